"""What the search needs of a rule that no flow can keep."""

from abc import ABC, abstractmethod
from typing import ClassVar

from ...arrays import Ints, Mask
from ..model.flow_model import FlowModel, FlowRule
from ..model.request import Request
from ..network.goals import Goal
from ..network.graph import Network
from .programme import Programme


class SideConstraint(ABC):
    """A rule on the arcs of one flow model."""

    # Whether it seldom costs an earlier goal, so that the search should first try the flows that meet them all.
    mostly_costs_only_wages: ClassVar[bool] = False

    @abstractmethod
    def prepared(self, network: Network) -> Network:
        """The network with the bounds that follow from the rule."""

    @abstractmethod
    def constrain(self, programme: Programme) -> None:
        """Add the rule's variables and constraints."""

    @abstractmethod
    def decided(self, request: Request, flow: Ints) -> Request:
        """The request with this flow's choices made, so that what is left is a flow."""

    @property
    def repair_goal(self) -> Goal | None:
        """A goal that draws a flow towards keeping the rule."""
        return None

    def repaired(self, network: Network, flow: Ints, is_first: bool) -> Network | None:
        """The network with some arcs closed that `flow` breaks the rule by. None if that is no help."""
        return None

    def greedy_flow(self) -> Ints | None:
        """Another plan to start from, where this is the only side constraint."""
        return None

    def size_step(self, network: Network) -> int:
        """A number that divides the places of every plan."""
        return 1


class SearchedRule(FlowRule):
    """A rule that no flow can keep."""

    is_searched = True

    @abstractmethod
    def side_constraint(self, model: FlowModel) -> SideConstraint:
        """What the search needs of it."""

    def searched_columns(self, request: Request) -> Mask | None:
        """The people whose pairs the search chooses itself. Each of their pairs needs an arc."""
        return None
