"""The covers that meet the earlier goals as well as the best does, as the flows of one network.

Ties, next best covers and what-if figures are all cycles in its residual graph. Each arc costs its reduced cost, so no
way to change the best flow costs less than 0 and no sum cancels.
"""

import sys
from dataclasses import dataclass

import numpy as np

from ...arrays import Exact, Ints, Mask
from ..model.flow_model import FlowModel
from ..model.flows import FlowSolution, NetworkSolution, solve_network
from ..model.hub import ExplicitLines
from ..model.table_flow import TableSolution
from ..network.graph import Builder, Network
from ..network.stages import MetGoal, optimise
from ..problem import NO_PAIRS, Pairs

_SAMPLED_A_BATCH = 20_000


@dataclass(frozen=True, eq=False)
class Residual:
    network: Network
    flow: Ints
    costs: Exact
    cells: Pairs
    arcs: Ints  # of the cells
    hub_arcs: Ints  # each stands for many unlisted pairs
    fixed: Pairs  # the chosen pairs that have no arc

    @classmethod
    def of(cls, answer: FlowSolution, only_ties: bool = False, explicit: ExplicitLines | None = None) -> "Residual":
        """`only_ties` allows pairs that cost anything to be left out, which spares a large table most of its arcs."""
        if isinstance(answer, TableSolution):
            return _of_table(answer, only_ties)
        return _of_network(answer, explicit) if answer.model.is_whole else _of_shortlist(answer, only_ties)

    @classmethod
    def sample_of(cls, answer: TableSolution) -> "Residual":
        """One with only some of the pairs that cost nothing. Where there are millions, these mostly show a tie."""
        return _of_table(answer, only_ties=True, most_a_batch=_SAMPLED_A_BATCH)

    @property
    def is_deciding(self) -> Mask:
        """The arcs that tell one cover from another. The others follow from them."""
        deciding = np.zeros(len(self.network), dtype=bool)
        deciding[self.arcs] = deciding[self.hub_arcs] = True
        return deciding

    def assignment(self, flow: Ints) -> tuple[Pairs, Ints]:
        """The pairs of a flow, and their amounts."""
        used = flow[self.arcs] > 0
        return self.cells.where(used) + self.fixed, np.append(flow[self.arcs[used]], np.ones_like(self.fixed.rows))

    def up_to(self, bound: int) -> "Residual":
        """A copy without the empty arcs that cost more. It still has every flow that is no more than `bound` dearer."""
        network, is_kept = self.network, (self.costs <= bound) | (self.flow > 0)
        kept, new_number, has_arc = np.flatnonzero(is_kept), np.cumsum(is_kept) - 1, is_kept[self.arcs]
        return Residual(
            Network(network.nodes, network.tails[kept], network.heads[kept], network.low[kept], network.high[kept]),
            self.flow[kept],
            self.costs[kept],
            self.cells.where(has_arc),
            new_number[self.arcs[has_arc]],
            new_number[self.hub_arcs[is_kept[self.hub_arcs]]],
            self.fixed,
        )


def _of_network(answer: NetworkSolution, explicit: ExplicitLines | None) -> Residual:
    if explicit is None:
        return _of_stage(answer.model, answer.total_stage, answer.total_stage.flow)
    again = solve_network(answer.request, explicit)
    return _of_stage(again.model, again.total_stage, again.model.flow_of(answer.chosen, answer.amounts))


def _of_shortlist(answer: NetworkSolution, only_ties: bool) -> Residual:
    """Gives arcs to the pairs that the model left out, and proves the same flow again."""
    model, costs = answer.model, answer.request.costs
    if only_ties:
        v, u = answer.potentials
        batches = costs.suspects(costs.to_floats(v), costs.to_floats(u), ties=True)
        others = Pairs.joined(Pairs(*batch) for batch in batches)
    else:
        others = Pairs(*costs.cells())
    model = FlowModel(answer.request, cells=model.cells + others.where(model.arcs_at(others) < 0))
    flow = model.flow_of(answer.chosen, answer.amounts)
    total = optimise(model.network, model.goals, flow, lambda _: (flow, answer.total_stage.potentials))[-1]
    return _of_stage(model, total, flow)


def _of_stage(model: FlowModel, total: MetGoal, flow: Ints) -> Residual:
    """`flow` is any of the best flows, since the potentials of one prove every other."""
    network = total.network.bounded(model.pair_arcs, high=1) if model.request.pair_limit == 1 else total.network
    hub_arcs = np.concatenate([model.into_hub, model.out_of_hub])
    return Residual(network, flow, total.reduced(flow)[0], model.cells, model.pair_arcs, hub_arcs, NO_PAIRS)


def _of_table(answer: TableSolution, only_ties: bool, most_a_batch: int = sys.maxsize) -> Residual:
    """A node for each tier of row places, and one for the columns' places, lets a cycle change who stays idle."""
    problem, solution = answer.problem, answer.solution
    height, width = problem.shape
    chosen = solution.pairs
    if only_ties:
        batches = (Pairs(*batch) for batch in problem.costs.suspects(solution.float_v, solution.float_u, ties=True))
        others = Pairs.joined(cells.where(slice(None, None, 1 + len(cells) // most_a_batch)) for cells in batches)
    else:
        others = Pairs(*problem.costs.cells())
    cells = chosen + others.where(~others.among(chosen, problem.shape))

    builder = Builder(height + width)
    arcs = builder.add_arcs(cells.rows, height + cells.columns, np.ones(len(cells), dtype=np.int64))
    flows, costs = [(arcs < len(chosen)).astype(np.int64)], [solution.reduced_at(cells)]
    row_loads, column_loads = chosen.loads(problem.shape)
    sides = [(True, solution.v, *tier) for tier in problem.tiers(row_loads)]
    for is_row, potentials, places, filled in [*sides, (False, solution.u, problem.uses, column_loads)]:
        if (filled < places).any():
            node, lines = int(builder.add_nodes(1)[0]), np.arange(len(places))
            builder.add_arcs(node if is_row else height + lines, lines if is_row else node, places)
            flows.append(filled)
            costs.append(potentials[filled < places].max() - potentials)
    network = builder.network()
    return Residual(network, np.concatenate(flows), np.concatenate(costs), cells, arcs, arcs[:0], answer.request.fixed)
