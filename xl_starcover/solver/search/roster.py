"""The search for a roster under rules about times and hours."""

from ..model.flows import FlowSolution
from ..model.request import Request
from .budget import Budget
from .search import Gap, Search
from .space import SearchSpace


class RosterSearch:
    def __init__(self, request: Request, relaxed: FlowSolution, started: float) -> None:
        self._search = Search(SearchSpace(request), Budget.of(request))
        self.gap: Gap | None = None

    def best(self) -> FlowSolution:
        answer = self._search.best()
        self.gap = self._search.gap
        return answer
