"""The best cover under the rules that are flows, checked against its potentials."""

from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias

import numpy as np

from ...arrays import Exact, Ints
from ..arguments import LARGEST_COUNT
from ..errors import ProofError, StarCoverError
from ..network.graph import Network
from ..network.sequence import best_flows
from ..network.stages import MetGoal, nearest_flow, optimise
from ..problem import Pairs
from .bottleneck import best_worst_cost, best_worst_in
from .flow_model import FlowModel
from .hub import ExplicitLines
from .prices import Prices
from .request import Request
from .shortlist import solve_on_shortlist, suits_shortlist
from .table_flow import TableSolution, solve_as_table
from .warm_start import warm_start


class NoFlowError(ProofError):
    """Choices that were proposed for a request cannot be carried out."""


@dataclass(frozen=True, eq=False)
class NetworkSolution:
    """The solution of a request that needs the whole flow model."""

    model: FlowModel
    total_stage: MetGoal
    chosen: Pairs
    amounts: Ints
    prices: Prices
    trace: None = None

    @property
    def request(self) -> Request:
        """The request, with what was decided on the way."""
        return self.model.request

    @property
    def potentials(self) -> tuple[Exact, Exact]:
        return self.prices.exact_v, self.prices.exact_u


FlowSolution: TypeAlias = TableSolution | NetworkSolution


def solve_flows(request: Request) -> FlowSolution:
    """The best cover, leaving aside the rules that need a search."""
    if not request.needs_network:
        if request.minimises_worst:
            request = replace(request, ceiling=best_worst_cost(request))
        return solve_as_table(request)
    if not suits_shortlist(request):
        return solve_network(request)
    model, stages = solve_on_shortlist(request)
    return NetworkSolution(model, stages[-1], *model.assignment(stages[-1].flow)[:2], Prices(model, stages))


def solve_network(request: Request, explicit: ExplicitLines | None = None) -> NetworkSolution:
    """The best cover as a flow of the whole network. Lines leave the hub until it makes no pair against a rule."""
    while True:
        model = FlowModel(request, explicit)
        flow = nearest_flow(model.network)
        if not model.network.is_within_bounds(flow):
            raise NoFlowError("The rows that are to run cannot all have their crews.")
        if request.minimises_worst and request.ceiling == np.inf:
            ceiling = best_worst_in(model, *best_flows(model.network, model.earlier_goals, flow))
            model = FlowModel(replace(request, ceiling=ceiling), explicit)
            flow = nearest_flow(model.network)
        stages = meet_goals(model, model.network, flow)
        chosen, amounts, faulty = model.assignment(stages[-1].flow)
        if not len(faulty):
            _refuse_uncountable(model, stages[-1].flow)
            return NetworkSolution(model, stages[-1], chosen, amounts, Prices(model, stages))
        explicit = model.explicit.covering(faulty.rows, faulty.columns)


def meet_goals(model: FlowModel, network: Network, flow: Ints) -> list[MetGoal]:
    """The stages of the model's goals, from any flow of `network`. Those up to the last unpriced one leave none."""
    goals = model.goals
    first = max((place for place, goal in enumerate(goals, 1) if not goal.is_priced), default=0)
    network, flow = best_flows(network, goals[:first], flow)
    return optimise(network, goals[first:], flow, None if first else partial(warm_start, model))


def _refuse_uncountable(model: FlowModel, flow: Ints) -> None:
    """A larger limit was read as the largest count, so a load that reaches it may have been cut short."""
    if flow[np.concatenate([model.row_arcs, model.column_arcs, model.layer_arcs])].max(initial=0) >= LARGEST_COUNT:
        raise StarCoverError(f"A line's amounts must add up to less than {LARGEST_COUNT:,}. Count in larger units.")
