"""The best cover under the rules that are flows, checked against its potentials."""

from dataclasses import dataclass, replace
from functools import partial
from typing import TypeAlias

import numpy as np

from ...arrays import Exact, Ints
from ..arguments import LARGEST_COUNT
from ..engines.fast import solve_fast
from ..errors import ProofError, StarCoverError
from ..method.normalise import Trace, is_small_enough_to_show, solve_normalising
from ..network.graph import Network
from ..network.sequence import best_flows
from ..network.stages import MetGoal, nearest_flow, optimise
from ..problem import Pairs, Problem, Solution
from ..proof import verify
from .bottleneck import best_worst_cost, best_worst_in
from .flow_model import FlowModel
from .hub import ExplicitLines
from .prices import Prices
from .request import Request
from .shortlist import solve_on_shortlist, suits_shortlist
from .warm_start import warm_start


class NoFlowError(ProofError):
    """Choices that were proposed for a request cannot be carried out."""


@dataclass(frozen=True, eq=False)
class TableSolution:
    """Of rows and columns alone, which the engines take as they are."""

    request: Request  # with what was decided on the way
    problem: Problem
    solution: Solution
    trace: Trace | None

    @property
    def chosen(self) -> Pairs:
        return self.solution.pairs + self.request.fixed if len(self.request.fixed) else self.solution.pairs

    @property
    def amounts(self) -> Ints:
        return np.ones(len(self.solution.pairs) + len(self.request.fixed), dtype=np.int64)

    @property
    def potentials(self) -> tuple[Exact, Exact]:
        return self.solution.v, self.solution.u


@dataclass(frozen=True, eq=False)
class NetworkSolution:
    """Of a request that needs the whole flow model."""

    model: FlowModel
    total_stage: MetGoal
    chosen: Pairs
    amounts: Ints
    prices: Prices

    @property
    def request(self) -> Request:
        """With what was decided on the way."""
        return self.model.request

    @property
    def potentials(self) -> tuple[Exact, Exact]:
        return self.prices.exact_v, self.prices.exact_u


FlowSolution: TypeAlias = TableSolution | NetworkSolution


def solve_flows(request: Request) -> FlowSolution:
    """The best cover, leaving aside the rules that need a search."""
    if not request.needs_network:
        return _solve_table(request)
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


def _solve_table(request: Request) -> TableSolution:
    if request.minimises_worst:
        request = replace(request, ceiling=best_worst_cost(request))
    problem, trace, method = request.table_problem(), None, request.method
    if method == "normalize" or (method == "auto" and (request.order or is_small_enough_to_show(problem))):
        solution, trace = solve_normalising(problem, request.order)
    else:
        solution = solve_fast(problem)
    verify(problem, solution)
    return TableSolution(request, problem, solution, trace)


def _refuse_uncountable(model: FlowModel, flow: Ints) -> None:
    """A larger limit was read as the largest count, so a load that reaches it may have been cut short."""
    if flow[np.concatenate([model.row_arcs, model.column_arcs, model.layer_arcs])].max(initial=0) >= LARGEST_COUNT:
        raise StarCoverError(f"A line's amounts must add up to less than {LARGEST_COUNT:,}. Count in larger units.")
