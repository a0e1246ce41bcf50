"""`unranked="last"`: any pair that has no wage may be made, but as few as possible are."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ...arrays import Floats
from ..arguments import read_choice
from ..model.flow_model import FlowModel, FlowRule
from ..model.hub import UnlistedCost
from ..model.request import Request
from ..model.wording import TableWords, Wording
from ..network.goals import Goal, LinearGoal


@dataclass(frozen=True, eq=False)
class Unranked(FlowRule):
    name = "unranked"
    goal_name = "unranked"
    missed_goal = "Fewer pairs can be unranked."

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        if given.get("unranked") is None:
            return None
        read_choice("unranked", given["unranked"], ("last",))
        return cls()

    def imposed_on(self, request: Request) -> Request:
        """The request with a cost for unranked pairs, which is 1 more than the worst that has a wage."""
        costs, listed = request.costs, request.costs.values()
        units = int(costs.to_units(np.array([listed.max() if len(listed) else 0.0]))[0]) + costs.scale
        cost = float(costs.to_floats(np.array([units], dtype=object))[0])
        return replace(request, unlisted=UnlistedCost(cost, units, "unranked"))

    @property
    def needs_network(self) -> bool:
        return True

    def goals(self, model: FlowModel) -> list[Goal]:
        arcs = model.paid_arcs[model.listed :]
        return [LinearGoal("unranked", arcs, np.ones(len(arcs), dtype=np.int64))]

    def charges(self, request: Request) -> Floats:
        return (~request.costs.allowed).astype(float)

    def wording(self, request: Request, words: TableWords) -> Wording:
        return Wording(
            condition="puts as few people outside their choices",
            claim="puts fewer people outside their choices",
            goal="number of people outside their choices",
            worse="puts more people outside their choices",
            price="Price of an unranked pair",
        )
