"""The plans that a search chooses among: a request's flow model with its rules' side constraints."""

import numpy as np

from ...arrays import Ints
from ..model.flow_model import FlowModel
from ..model.flows import FlowSolution, NoFlowError, solve_flows
from ..model.hub import ExplicitLines, hub_is_exact
from ..model.request import Request
from ..network.graph import Network
from ..problem import Pairs
from .budget import Budget
from .programme import Programme
from .side_constraint import SearchedRule


class SearchSpace:
    def __init__(self, request: Request, hub: bool = True, cells: Pairs | None = None) -> None:
        """Lay out the model. Without `hub` every unlisted pair has an arc, and `cells` may leave listed pairs out."""
        inexact = ~hub_is_exact(request.uses, request.pair_limit) | (not hub)
        explicit = ExplicitLines.nothing(request.shape).with_columns(inexact)
        rules = [rule for rule in request.rules if isinstance(rule, SearchedRule)]
        for rule in rules:
            explicit = explicit.with_columns(rule.searched_columns(request))
        self.model = model = FlowModel(request, explicit, cells, ledger=True)
        self.constraints = [rule.side_constraint(model) for rule in rules]
        self.is_packing = request.is_roster and not (request.calendar and request.calendar.has_times)
        self.network = model.network
        for constraint in self.constraints:
            self.network = constraint.prepared(self.network)

    def programme(self, network: Network, start: Ints | None, budget: Budget) -> Programme:
        """The flows of `network` that keep the side constraints."""
        programme = Programme(network, start, budget, self.is_packing)
        for constraint in self.constraints:
            constraint.constrain(programme)
        return programme

    def flow_of(self, roster: Pairs) -> Ints:
        return self.model.flow_of(roster, np.ones(len(roster), dtype=np.int64))

    def checked_flow(self, roster: Pairs) -> Ints | None:
        """A roster's flow, or None if it breaks a limit or a rule."""
        flow, amounts = self.flow_of(roster), np.ones(len(roster), dtype=np.int64)
        return (
            flow if self.network.is_within_bounds(flow) and not self.model.request.violation(roster, amounts) else None
        )

    def answer_of(self, flow: Ints) -> FlowSolution | None:
        """The best cover with this flow's choices, which every rule has checked. None if they give none."""
        request = decided = self.model.request
        for constraint in self.constraints:
            decided = constraint.decided(decided, flow)
        try:
            answer = solve_flows(decided)
        except NoFlowError:
            return None
        return None if request.violation(answer.chosen, answer.amounts) else answer
