"""`locked`: pairs that must be chosen. Each takes one place, whatever `per_pair` allows."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ...arrays import Ints
from ...text import counted
from ..arguments import read_cells
from ..errors import StarCoverError
from ..model.request import Request, Rule, refuse_too_many_fixed
from ..model.wording import TableWords, Wording
from ..problem import Pairs


@dataclass(frozen=True, eq=False)
class Locks(Rule):
    name = "locked"

    pairs: Pairs

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        if given.get("locked") is None:
            return None
        pairs = Pairs.of(read_cells("locked", given["locked"], request.shape))
        pairs = pairs.where(~request.past_rows[pairs.rows])  # no lock can change the past
        return cls(pairs) if len(pairs) else None

    def imposed_on(self, request: Request) -> Request:
        return replace(request, fixed=request.fixed + self.pairs)

    def refuse_conflicts(self, request: Request) -> None:
        fixed, labels = request.fixed, request.labels
        if forbidden := fixed.where(request.costs_at(fixed) == np.inf).to_list():
            raise StarCoverError(f"The pair in {labels.cell(*forbidden[0])} is locked, but it is forbidden.")
        row_loads, column_loads = fixed.loads(request.shape)
        refuse_too_many_fixed("Row", labels.rows, row_loads, "h", request.most_crews)
        refuse_too_many_fixed("Column", labels.columns, column_loads, "uses", request.uses)

    def violation(self, request: Request, chosen: Pairs, amounts: Ints) -> str | None:
        missing = self.pairs.where(~self.pairs.among(chosen, request.shape)).to_list()
        return f"Cell {missing[0]} is locked but not chosen." if missing else None

    def wording(self, request: Request, words: TableWords) -> Wording:
        return Wording(in_force=[counted(len(self.pairs), "locked pair")], condition="keeps the locked pairs")
