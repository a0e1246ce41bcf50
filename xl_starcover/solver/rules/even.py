"""`even`: the least sum of squared loads on one side."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ...arrays import Exact, Floats, Ints
from ..arguments import read_choice
from ..model.flow_model import FlowModel
from ..model.request import Request
from ..model.rule import Rule, TableWords, Wording
from ..model.tally import Tally
from ..network.goals import Goal, exact_dot
from ..network.graph import Network
from ..problem import Pairs


@dataclass(frozen=True, eq=False)
class EvenLoads(Rule):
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

    def tally(self, request: Request) -> Tally:
        return _PeopleTally(request.shape[1]) if self.side == "people" else _JobsTally(request.shape[0])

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


class _PeopleTally(Tally):
    keyword = goal_name = "even"

    def __init__(self, people: int) -> None:
        self._loads = np.zeros(people)

    def count(self, pairs: Pairs, step: int) -> None:
        np.add.at(self._loads, pairs.columns, step)

    def gains(self, rows: Ints) -> Floats:
        return -self._loads[None, :] / max(1.0, self._loads.mean())


class _JobsTally(Tally):
    keyword = goal_name = "even"
    looks_at_crews = True

    def __init__(self, jobs: int) -> None:
        self._loads = np.zeros(jobs)

    def count(self, pairs: Pairs, step: int) -> None:
        np.add.at(self._loads, pairs.rows, step)

    def gains(self, rows: Ints) -> Floats:
        return -self._loads[rows, None] / max(1.0, self._loads.mean())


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
