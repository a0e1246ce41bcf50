"""`empty_cost` and `extra_cost`: a price on each place that stays empty, and on each person beyond a job's h."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any, Self

from ..arguments import is_number, shown
from ..errors import StarCoverError
from ..model.request import Request, Rule
from ..model.wording import TableWords, Wording

# These goals are best met by leaving every place empty.
_AGAINST_EMPTY = ("even", "unranked", "objective worst")
# These count on h as a job's most people.
_AGAINST_EXTRA = (*_AGAINST_EMPTY, "full_crews", "priority", "groups", "kinds", "per_pair")


@dataclass(frozen=True, eq=False)
class PlaceCosts(Rule):
    name = "empty_cost"
    bars = ("what_if", "optimal_covers", "next_best")

    empty: Fraction | None
    extra: Fraction | None

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        empty, extra = (_read_cost(name, given.get(name)) for name in ("empty_cost", "extra_cost"))
        return None if empty is None and extra is None else cls(empty, extra)

    @property
    def keywords(self) -> list[str]:
        return [name for name, cost in (("empty_cost", self.empty), ("extra_cost", self.extra)) if cost is not None]

    def imposed_on(self, request: Request) -> Request:
        return replace(request, empty_cost=self.empty, extra_cost=self.extra)

    def refuse_conflicts(self, request: Request) -> None:
        for rule in request.rules:
            is_in_use = rule.name != "kinds" or rule.needs_network
            if is_in_use and rule.name in (_AGAINST_EMPTY if self.extra is None else _AGAINST_EXTRA):
                raise StarCoverError(f"{self.keywords[-1]} cannot be mixed with {rule.keywords[0]}.")

    @property
    def needs_network(self) -> bool:
        return True

    def wording(self, request: Request, words: TableWords) -> Wording:
        in_force = [] if self.empty is None else [f"an empty place costs {float(self.empty):,.15g}"]
        if self.extra is not None:
            in_force.append(f"a {words.job} may take extra people, each for {float(self.extra):,.15g} on top")
        return Wording(in_force=in_force, loses_places=None if self.empty is None else "the cost of filling them")


def _read_cost(name: str, value: Any) -> Fraction | None:
    if value is not None and not (is_number(value) and 0 <= value < math.inf):
        raise StarCoverError(f"{name} must be a number from 0, not {shown(value)}.")
    return None if value is None else Fraction(f"{float(value):.15g}")
