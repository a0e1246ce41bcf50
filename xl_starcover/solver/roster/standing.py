"""A roster that has been checked against every rule, with the exact values of its goals."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..model.flow_model import FlowModel
from ..model.request import Request
from ..problem import Pairs

WORST = "worst"


@dataclass(frozen=True, eq=False)
class Standing:
    roster: Pairs
    model: FlowModel  # of only the pairs that the goals look at
    values: tuple[float, ...]  # less is better

    @classmethod
    def of(cls, request: Request, roster: Pairs) -> "Standing | None":
        """The roster's standing, or None if it breaks a limit or a rule."""
        model = FlowModel(request, None, cells_for(request, roster), ledger=True)
        amounts = np.ones(len(roster), dtype=np.int64)
        flow = model.flow_of(roster, amounts)
        if not model.network.is_within_bounds(flow) or request.violation(roster, amounts):
            return None
        return cls(roster, model, model.ranking(flow))

    @cached_property
    def goals(self) -> list[str]:
        """The names of the values."""
        worst = [WORST] if self.model.request.minimises_worst else []
        return [*(goal.name for goal in self.model.earlier_goals), *worst, self.model.total.name]

    @property
    def total(self) -> float:
        """What is paid, with the penalties."""
        return self.values[-1] / (self.model.fineness * self.model.request.costs.scale)

    @property
    def smallest_gain(self) -> float:
        """No two totals differ by less."""
        costs, model = self.model.request.costs, self.model
        penalties = model.total.costs[len(model.paid_arcs) :].tolist()
        return math.gcd(model.fineness, *penalties) / (model.fineness * costs.scale)

    def is_perfect(self, rank: int) -> bool:
        """Whether an earlier goal has every place filled, or counts faults and has none."""
        if self.goals[rank] == self.model.size.name:
            return -self.values[rank] == int(self.model.request.h.sum())
        return self.goals[rank] not in ("priority", WORST) and self.values[rank] == 0


def cells_for(request: Request, pairs: Pairs) -> Pairs:
    """The cells that a model needs for these pairs: those of them, the fixed and the previous that have a wage."""
    keys = Pairs.joined([pairs, request.fixed, *(rule.first_roster for rule in request.rules)]).keys(request.shape)
    cells = Pairs(*np.divmod(np.unique(keys), request.shape[1]))
    return cells.where(request.costs.at(cells.rows, cells.columns) < np.inf)
