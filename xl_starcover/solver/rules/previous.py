"""`previous`: the roster in force. As few of its pairs as possible are dropped."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, ClassVar, Self

import numpy as np

from ...arrays import Floats, Mask
from ..arguments import read_cells
from ..model.flow_model import FlowModel, FlowRule
from ..model.request import Request
from ..model.wording import TableWords, Wording
from ..network.goals import Goal, TwoSlopeGoal
from ..problem import Pairs


@dataclass(frozen=True, eq=False)
class Previous(FlowRule):
    name = "previous"
    goal_name = "changes"
    missed_goal = "Fewer pairs of previous can be dropped."

    pairs: Pairs

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        if given.get("previous") is None:
            return None
        return cls(Pairs.of(read_cells("previous", given["previous"], request.shape)))

    def imposed_on(self, request: Request) -> Request:
        return replace(request, previous=self.pairs)

    @property
    def needs_network(self) -> bool:
        return bool(len(self.pairs))

    def explicit_columns(self, request: Request) -> Mask:
        """The hub cannot tell one pair without a wage from another."""
        is_unlisted = request.costs.at(self.pairs.rows, self.pairs.columns) == np.inf
        return self.pairs.where(is_unlisted).loads(request.shape)[1] > 0

    def goals(self, model: FlowModel) -> list[Goal]:
        """A pair that is forbidden has no arc. Every roster drops it, so it is not counted here."""
        arcs = model.arcs_at(self.pairs)
        arcs = arcs[arcs >= 0]
        return [_Dropped.shortfall("changes", arcs, np.ones_like(arcs))] if len(arcs) else []

    def charges(self, request: Request) -> Floats:
        return -self.pairs.mask(request.shape).astype(float)

    @property
    def first_roster(self) -> Pairs:
        return self.pairs

    def wording(self, request: Request, words: TableWords) -> Wording:
        checked = "The solver checked exactly that the changes are as few as can be, and the total the best for so few."
        return Wording(
            remark=None if request.searched else f"{checked} The sheets cannot recheck that.",
            in_force=["as few changes to the previous roster as can be"],
            condition="keeps to the pairs that the fewest changes left",
            claim="drops fewer pairs of the previous roster",
            goal="number of changes",
            worse="makes more changes",
        )


class _Dropped(TwoSlopeGoal):
    """The solver checks it against potentials of its own. Those on the sheets speak only of the pairs that it left."""

    is_priced: ClassVar[bool] = False
