"""`even`: the least sum of squared loads on one side."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ...arrays import Exact, Ints, exact_dot
from ..arguments import read_choice
from ..measures import MEASURES
from ..measures.forms import ONE, Clause
from ..model.crew_limit import CrewLimit
from ..model.flow_model import FlowModel, FlowRule
from ..model.request import Request
from ..model.wording import TableWords, Wording
from ..network.goals import Goal
from ..network.graph import Network
from ..problem import Pairs

_BANDS = 5


@dataclass(frozen=True, eq=False)
class EvenLoads(FlowRule):
    name = "even"
    goal_name = "even"
    missed_goal = "The loads can be more even."

    side: str

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        return None if given.get("even") is None else cls(read_choice("even", given["even"], ("people", "jobs")))

    @property
    def needs_network(self) -> bool:
        return True

    def goals(self, model: FlowModel) -> list[Goal]:
        return [_SquaredLoads("even", model.column_arcs if self.side == "people" else model.row_arcs)]

    def clauses(self, request: Request) -> list[Clause]:
        if self.side != "people":
            return []
        even = Clause(MEASURES["duties"], goal="even", yields=True, keyword="even")
        return [replace(even, least=least * ONE, most=most * ONE) for least, most in self._bands(request)]

    def crew_limits(self, request: Request) -> list[CrewLimit]:
        if self.side != "jobs":
            return []
        sets, everyone, each = np.arange(request.shape[0]), np.ones_like(request.uses), np.ones_like(request.h)
        return [
            CrewLimit("even", sets, everyone, least * each, most * each, goal="even")
            for least, most in self._bands(request)
        ]

    def is_told_exactly(self, request: Request, chosen: Pairs) -> bool:
        loads, (least, most) = chosen.loads(request.shape)[self.side == "people"], self._bands(request)[-1]
        return bool(((loads >= least - 1) & (loads <= most + 1)).all())

    def _bands(self, request: Request) -> list[tuple[int, int]]:
        """Ever wider bounds round the even load. What a load lies beyond them all adds up to about half its square."""
        limits = np.minimum(request.h, request.shape[1]), np.minimum(request.uses, request.shape[0])
        places, own = min(int(side.sum()) for side in limits), limits[self.side == "people"]
        level = max(level for level in range(int(own.max(initial=0)) + 1) if np.minimum(own, level).sum() <= places)
        return [(max(level - band, 0), level + 1 + band) for band in range(_BANDS)]

    @property
    def shows_loads_of(self) -> str:
        return self.side

    def wording(self, request: Request, words: TableWords) -> Wording:
        return Wording(
            condition="has loads as even",
            claim="has more even loads",
            goal="evenness of the loads",
            worse="has less even loads",
            price="Price of unevenness",
        )


class _SquaredLoads(Goal):
    """Pieces double in length away from the load, so loads in the millions need few more than loads in the tens."""

    is_quadratic = True

    def slope(self, start: Ints, end: Ints) -> Exact:
        return start + end

    def value(self, flow: Ints) -> int:
        return exact_dot(flow[self.arcs], flow[self.arcs])

    def breakpoints(self, around: Ints) -> Ints:
        steps = 1 << np.arange(int(around.max(initial=0)).bit_length() + 1)
        breakpoints: Ints = around + np.concatenate([-steps[::-1], [0], steps])[:, None]
        return breakpoints

    def first_potentials(self, network: Network, around: Ints) -> Exact | None:
        """The arcs all leave the source, or all enter the sink. That node takes up the cost of the usual load."""
        potentials = np.zeros(network.nodes, dtype=np.int64)
        tails, heads = network.tails[self.arcs], network.heads[self.arcs]
        if len(around) > 1:
            slope = 2 * np.sort(around)[len(around) // 2] - 1
            node, sign = (heads[0], 1) if heads[0] == heads[1] else (tails[0], -1)
            potentials[node] = sign * slope
        return potentials

    def likely_amounts(self, network: Network, flow: Ints) -> Ints:
        """The level to which the places would fill the lines if any pair could be made."""
        low, high, places = network.low[self.arcs], network.high[self.arcs], flow[self.arcs].sum()
        least, most = 0, int(flow[self.arcs].max(initial=0))
        while least < most:
            level = (least + most) // 2
            is_enough = np.minimum(np.maximum(low, level), high).sum() >= places
            least, most = (least, level) if is_enough else (level + 1, most)
        return np.minimum(np.maximum(low, least), high)
