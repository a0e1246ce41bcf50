"""`per_pair`: a pair may carry several places, as in a transportation table."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

from ...arrays import Ints
from ..arguments import is_number, read_count, shown
from ..errors import StarCoverError
from ..model.request import Request, Rule
from ..model.wording import TableWords, Wording
from ..problem import Pairs


@dataclass(frozen=True, eq=False)
class Amounts(Rule):
    name = "per_pair"

    most: int | float

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        value = given.get("per_pair", 1)
        if type(value) is not int and is_number(value) and value == math.inf:
            return cls(math.inf)
        try:
            if most := read_count("per_pair", value):
                return None if most == 1 else cls(most)
        except StarCoverError:
            pass
        raise StarCoverError(f"per_pair must be a whole number from 1, or math.inf for any amount, not {shown(value)}.")

    def imposed_on(self, request: Request) -> Request:
        return replace(request, pair_limit=self.most)

    @property
    def needs_network(self) -> bool:
        return True

    def violation(self, request: Request, chosen: Pairs, amounts: Ints) -> str | None:
        over = chosen.where(amounts > self.most).to_list()
        return f"Cell {over[0]} carries more than per_pair." if over else None

    def wording(self, request: Request, words: TableWords) -> Wording:
        amount = "any amount" if self.most == math.inf else f"up to {self.most:,}"
        return Wording(in_force=[f"{amount} by one pair"])
