"""Solves a request: as a flow, and by a search only if that answer breaks a rule that no flow can keep."""

from ..errors import ProofError
from ..model.flows import FlowSolution, solve_flows
from ..model.request import Request
from .budget import Budget
from .roster import RosterSearch
from .search import Gap, Search
from .space import SearchSpace


def decide(request: Request) -> tuple[FlowSolution, bool, Gap | None]:
    """The answer, whether it took a search, and what that left unproved. Every rule has checked the answer."""
    if not request.rules:
        return solve_flows(request), False, None
    for rule in request.rules:
        request = rule.presolved(request)
    budget = Budget.with_work(request)  # its clock runs from here
    answer = solve_flows(request)
    violation = request.violation(answer.chosen, answer.amounts)
    if violation is None and not request.falls_short(answer.chosen):
        return answer, False, None
    if not request.searched:
        raise ProofError(violation)
    search = RosterSearch(request, budget) if request.is_roster else Search(SearchSpace(request), Budget.of(request))
    return search.best(), True, search.gap
