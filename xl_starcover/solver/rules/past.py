"""`now`: the rows that start before it stay as they are in `previous`, whatever rules they broke.

Their pairs are fixed, so they count towards hours and rest. Every limit gives way as far as the past has passed it.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ...arrays import Ints, Mask
from ...text import counted
from ..arguments import read_cells
from ..costs import Costs
from ..errors import StarCoverError
from ..model.request import Request, Rule
from ..model.wording import TableWords, Wording
from ..problem import Pairs


@dataclass(frozen=True, eq=False)
class Past(Rule):
    name = "now"

    rows: Mask
    pairs: Pairs

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        if given.get("now") is None:
            return None
        if request.calendar is None or not request.calendar.has_times:
            raise StarCoverError("now needs starts, which gives the time at which each row begins.")
        if given.get("previous") is None:
            raise StarCoverError("now needs previous, the roster in force, which says what the past was.")
        rows = request.calendar.start_ms < request.calendar.read_moment("now", given["now"])
        pairs = Pairs.of(read_cells("previous", given["previous"], request.shape))
        return cls(rows, pairs.where(rows[pairs.rows]))

    def imposed_on(self, request: Request) -> Request:
        crews, loads = self.pairs.loads(request.shape)
        uses = request.uses if request.counts_by_period else np.maximum(request.uses, loads)
        h, costs = np.where(self.rows, crews, request.h), self._with_wages(request.costs)
        return replace(request, costs=costs, h=h, uses=uses, fixed=self.pairs, closed_rows=self.rows)

    def violation(self, request: Request, chosen: Pairs, amounts: Ints) -> str | None:
        is_kept = chosen.where(self.rows[chosen.rows]).to_list() == self.pairs.to_list()
        return None if is_kept else "A row that starts before now is not as it was."

    def wording(self, request: Request, words: TableWords) -> Wording:
        begun = counted(int(self.rows.sum()), "job")
        return Wording(in_force=[f"the past as it was ({begun})"], condition="keeps the past as it was")

    def _with_wages(self, costs: Costs) -> Costs:
        """A past pair that is forbidden today was worked all the same. Its wage is not known, and counts as 0."""
        if not len(unpaid := self.pairs.where(costs.at(self.pairs.rows, self.pairs.columns) == np.inf)):
            return costs
        wages = costs.wages.copy()
        wages[unpaid.rows, unpaid.columns] = 0.0
        return Costs.of(wages, costs.sign < 0)
