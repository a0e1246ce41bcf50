"""Solves a request: as a flow, and by a search only if that answer breaks or bends a rule that no flow can see."""

from .decided import Decided
from .errors import ProofError
from .model.flows import FlowSolution, solve_flows
from .model.request import Request
from .problem import Pairs
from .roster.constraints import with_only
from .roster.search import RosterSearch
from .search import Budget, Search, SearchSpace

_MOST_PAIRS_IN_A_TRIAL = 200_000  # of a roster's network. With more, the flow seldom serves and takes too long


def decide(request: Request) -> Decided:
    if request.with_history is not None:
        return without_history(request, decide(request.with_history))
    for rule in request.rules:
        request = rule.presolved(request)
    budget = Budget.with_work(request)  # its clock runs from here
    if is_worth_a_flow(request):
        answer = solve_flows(request)
        violation = request.violation(answer.chosen, answer.amounts)
        if violation is None and not request.falls_short(answer.chosen):
            return Decided(answer)
        if not request.searched:
            raise ProofError(violation)
    if not request.is_roster:
        exact = Search(SearchSpace(request), Budget.of(request))
        return Decided(exact.best(), True, exact.gap)
    search = RosterSearch(request, budget)
    roster, gap = search.run()
    return Decided(as_answer(request, roster), True, gap, search.prices)


def without_history(request: Request, longer: Decided) -> Decided:
    roster = longer.answer.chosen
    return Decided(as_answer(request, roster.where(roster.rows < request.shape[0])), True, longer.gap, None, longer)


def is_worth_a_flow(request: Request) -> bool:
    return not (request.is_roster and request.needs_network and request.costs.count > _MOST_PAIRS_IN_A_TRIAL)


def as_answer(request: Request, roster: Pairs) -> FlowSolution:
    """The answer that has just these pairs."""
    return solve_flows(with_only(request, roster))
