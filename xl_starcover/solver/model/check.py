"""Checks anyone's answer and potentials under the rules that need the network.

The total is Σ amount × (wage + U + V), less Σ V × load and Σ U × load. The cover has to make both parts least: the
first among all sets of pairs that keep the layers' limits on pairs, and the second among the flows that meet the
earlier goals. That is a Lagrangian relaxation of the balance at the rows and the columns.
"""

import math

import numpy as np

from ...arrays import Exact, Floats, Ints, Mask
from ..costs import ROUNDING
from ..errors import ProofError
from ..network.goals import TwoSlopeGoal
from ..network.graph import Network
from ..network.stages import optimise
from ..problem import Pairs
from ..proof import refuse_cells
from .flow_model import FlowModel
from .flows import solve_network
from .request import Request


def check_network(request: Request, chosen: Pairs, amounts: Ints, v: Floats, u: Floats) -> None:
    """Raise ProofError unless the pairs meet the earlier goals, and V and U prove their total the least."""
    explicit = None if request.unlisted is None else FlowModel(request).explicit_lines_for(chosen)
    while True:
        best = solve_network(request, explicit)
        model, flow = best.model, best.model.flow_of(chosen, amounts)
        _check_lines(model, flow)
        _check_earlier_goals(model, flow, best.total_stage.flow)
        whole, narrowed = model.network, best.total_stage.network
        if best.prices.bars_unchosen:
            # The potentials then speak only of the chosen pairs, so they cannot show the total either.
            if model.total.value(flow) > model.total.value(best.total_stage.flow):
                raise ProofError("Another cover meets the earlier goals as well, and has a better total.")
            whole, narrowed = model.held_to(whole, flow), model.held_to(narrowed, flow)
        rows, columns = _doubtful_on_the_hub(model, _check_pairs(model, whole, flow, v, u), v, u)
        if not len(rows):
            return _check_loads(model, narrowed, flow, np.concatenate([v, u]))
        explicit = model.explicit.covering(rows, columns)


def _check_lines(model: FlowModel, flow: Ints) -> None:
    for line, arcs in (("Row", model.row_arcs), ("Column", model.column_arcs)):
        if (is_over := flow[arcs] > model.network.high[arcs]).any():
            raise ProofError(f"{line} {is_over.argmax()} has more pairs than places.")


def _check_earlier_goals(model: FlowModel, flow: Ints, best: Ints) -> None:
    missed = {rule.goal_name: rule.missed_goal for rule in model.request.rules}
    for goal in model.earlier_goals:
        if goal.value(flow) > goal.value(best):
            raise ProofError("A larger cover exists." if goal is model.size else missed[goal.name])


def _check_pairs(model: FlowModel, network: Network, flow: Ints, v: Floats, u: Floats) -> float:
    """Check the first part of the total. Returns the price of an unlisted pair.

    That price is not given. The highest that will do is found by Dinkelbach's method: each set of pairs that beats the
    chosen one by using fewer unlisted pairs lowers the price to where it does not.
    """
    cells, amounts = model.cells, flow[model.pair_arcs]
    reduced = model.paid_costs[: len(cells)] + v[cells.rows] + u[cells.columns]
    noise = ROUNDING * (np.abs(v[cells.rows]) + np.abs(u[cells.columns]) + np.abs(reduced))
    can_rise, can_fall = amounts < network.high[model.pair_arcs], amounts > network.low[model.pair_arcs]
    is_unlisted = np.arange(len(cells)) >= model.listed
    price = float((noise - reduced)[is_unlisted & can_fall].min(initial=np.inf))
    while True:
        extra = np.where(is_unlisted, price, 0)
        lowest, highest = reduced - noise + extra, reduced + noise + extra
        refuse_cells(cells, can_fall & (lowest > 0), "is chosen, but D is on the wrong side of 0 there")
        change = _best_change(model, network, flow, lowest, highest, can_fall, can_rise & (highest < 0))
        if (fewer_unlisted := -int(change[is_unlisted].sum())) <= 0:
            refuse_cells(cells, change > 0, "has D on the wrong side of 0")
            return price
        changed = np.flatnonzero(change)
        saving = -math.fsum(np.where(change > 0, highest, lowest)[changed] * change[changed])
        price -= max(saving / fewer_unlisted, ROUNDING * float(np.abs(reduced[changed]).max()), math.ulp(price))


def _best_change(
    model: FlowModel, network: Network, flow: Ints, lowest: Floats, highest: Floats, can_fall: Mask, is_tempting: Mask
) -> Ints:
    """For each cell, its part in the change that saves most if only the layers limit the pairs. All 0 if none saves.

    A unit less saves `lowest`, and a unit more costs `highest`.
    """
    if not is_tempting.any():
        return np.zeros(len(lowest), dtype=np.int64)
    cells = np.flatnonzero(can_fall | is_tempting)
    arcs, others = model.pair_arcs[cells], np.delete(model.pair_arcs, cells)
    # With the rows and the columns all made one node, they limit nothing.
    merged = np.where(np.arange(network.nodes) <= model.sink, model.source, np.arange(network.nodes))
    relaxed = Network(network.nodes, merged[network.tails], merged[network.heads], network.low, network.high)
    below, above = np.split(_as_whole_numbers(np.concatenate([lowest[cells], highest[cells]])), 2)
    goal = TwoSlopeGoal("pairs", arcs, flow[arcs], below, above)
    best = optimise(relaxed.bounded(others, flow[others], flow[others]), [goal], flow)[-1].flow
    return (best - flow)[model.pair_arcs] * (goal.value(best) < 0)


def _doubtful_on_the_hub(model: FlowModel, price: float, v: Floats, u: Floats) -> tuple[Ints, Ints]:
    """The rows and the columns between which an unlisted pair that has no arc could have D below 0."""
    rows, columns, unlisted = model.hub_rows, model.hub_columns, model.request.unlisted
    if unlisted is None or price == np.inf:
        return rows[:0], columns[:0]
    cost = unlisted.cost + price + ROUNDING * (abs(unlisted.cost) + abs(price))
    row_parts, column_parts = (part + ROUNDING * np.abs(part) for part in (v[rows], u[columns]))
    is_doubtful_row = cost + row_parts + np.min(column_parts, initial=np.inf) < 0
    return rows[is_doubtful_row], columns[cost + np.min(row_parts, initial=np.inf) + column_parts < 0]


def _check_loads(model: FlowModel, network: Network, flow: Ints, potentials: Floats) -> None:
    """Check the second part: no flow of `network` may gain from the potentials, beyond their rounding."""
    exact = -_as_whole_numbers(potentials)
    costs, toll = exact * int(1 / ROUNDING), np.abs(exact)
    arcs = np.concatenate([model.row_arcs, model.column_arcs])
    goal = TwoSlopeGoal("loads", arcs, flow[arcs], costs - toll, costs + toll)
    if goal.value(optimise(network, [goal], flow)[-1].flow) < 0:
        raise ProofError("The potentials favour other loads than these.")


def _as_whole_numbers(values: Floats) -> Exact:
    """Floats exactly, in one unit that divides them all."""
    ratios = [value.as_integer_ratio() for value in values.tolist()]
    scale = max((denominator for _, denominator in ratios), default=1)
    return np.array([numerator * (scale // denominator) for numerator, denominator in ratios], dtype=object)
