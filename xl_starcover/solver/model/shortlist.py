"""Solves a large table with minimums for its columns, without laying out a network of all its pairs.

The table engines take minimums on one side. Only the side with places to spare can mostly fall short of them, so the
table is solved with that side as its rows. The network then gets just the pairs that were chosen, to prove the goals in
turn. Other pairs are taken in while the potentials show that they could help (delayed column generation).
"""

from functools import partial

import numpy as np

from ...arrays import Exact, Ints, cells_of, even_sample
from ...progress import announce
from ..costs import DenseCosts
from ..engines.fast import solve_fast
from ..network.graph import Network
from ..network.stages import MetGoal, combined_potentials, optimise
from ..problem import Pairs, Problem, Solution
from .flow_model import FlowModel
from .request import Request
from .warm_start import start_from

_TAKEN_IN_A_LINE = 3  # in the first round


def suits_shortlist(request: Request) -> bool:
    """Whether the table is large, and the columns' minimums are all that it needs a network for."""
    has_minimums = request.column_minimums is not None and bool(request.column_minimums.any())
    need_nothing_else = sum(rule.needs_network for rule in request.rules) == 1 and request.row_floors is None
    is_large = request.costs.is_dense and request.costs.is_large
    return has_minimums and need_nothing_else and is_large and not request.minimises_worst


def solve_on_shortlist(request: Request) -> tuple[FlowModel, list[MetGoal]]:
    """A model with only some of the pairs, and its stages. Their potentials hold for all the pairs."""
    start = _table_solution(request)
    cells, chosen, batch = start.pairs, start.pairs, _TAKEN_IN_A_LINE * sum(request.shape)
    while True:
        model = FlowModel(request, cells=cells)
        flow = model.flow_of(chosen, np.ones(len(chosen), dtype=np.int64))
        stages = optimise(model.network, model.goals, flow, partial(_warm_start, start, model))
        if not len(missing := _improving_pairs(model, stages)):
            return model, stages
        announce("Solving: checking the remaining pairs")
        cells += missing.where(even_sample(np.arange(len(missing)), batch))
        chosen, batch = model.assignment(stages[-1].flow)[0], 2 * batch


def _table_solution(request: Request) -> Solution:
    """The best cover, fixed pairs included, with the minimums of the side that has places to spare."""
    problem = request.table_problem()
    assert request.column_minimums is not None and isinstance(problem.costs, DenseCosts)
    if problem.h.sum() >= problem.uses.sum():
        found = solve_fast(problem)
        return Solution(request.costs, found.pairs + request.fixed, found.v, found.u)
    least = np.maximum(request.column_minimums - request.fixed.loads(request.shape)[1], 0)
    turned = solve_fast(Problem.of(problem.costs.transposed(), problem.uses, least, problem.h))
    return Solution(request.costs, Pairs(turned.pairs.columns, turned.pairs.rows) + request.fixed, turned.u, turned.v)


def _warm_start(start: Solution, model: FlowModel, network: Network) -> tuple[Ints, Exact]:
    """The source and the sink share one potential: that of the last place on the side that has some to spare."""
    request = model.request
    row_loads, column_loads = start.pairs.loads(request.shape)
    if request.h.sum() <= request.uses.sum():
        level = -_last_place(start.u, column_loads, request.column_minimums)
    else:
        level = _last_place(start.v, row_loads, request.row_minimums)
    return start_from(start, level, level, model, network)


def _last_place(potentials: Exact, loads: Ints, minimums: Ints | None) -> int:
    """The least potential of the lines that could give up a place, or the greatest of all if none could."""
    least = 0 if minimums is None else minimums
    is_short = (loads < least).any() and not (loads > least).any()
    return int(potentials[loads > (0 if is_short else least)].min(initial=potentials.max()))


def _improving_pairs(model: FlowModel, stages: list[MetGoal]) -> Pairs:
    """The pairs without an arc that could better the first goal that any of them could."""
    costs, height = model.request.costs, model.request.shape[0]
    for count in range(1, len(stages) + 1):
        potentials = combined_potentials(stages[:count])[1]
        v, u = potentials[:height], -potentials[height : model.source]
        if count == len(stages):
            cells = Pairs.joined(Pairs(*batch) for batch in costs.below_zero(v, u))
        elif v.min() + u.min() < 0:  # the earlier goals have no cost on a pair
            cells = Pairs(*cells_of(costs.allowed & (v[:, None] < -u)))
        else:
            continue
        if len(cells := cells.where(model.arcs_at(cells) < 0)):
            break
    return cells
