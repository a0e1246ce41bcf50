"""Why places stay empty in a roster: what stops each of the people who might have taken them."""

from dataclasses import dataclass, replace

import numpy as np

from ..model.request import Request
from ..model.sifting import Sieve
from ..problem import Pairs


@dataclass(frozen=True)
class Hindrance:
    """What stops one person, as long as the rest of the roster stays as it is."""

    column: int
    rule: str  # its keyword of `solve`
    reason: str  # such as "would pass their most hours"
    row: int | None = None  # their other job that is in the way


@dataclass(frozen=True)
class EmptyPlaces:
    row: int
    places: int
    hindrances: list[Hindrance]  # one for each person who is allowed on the job and is not on it

    def within(self, height: int) -> "EmptyPlaces":
        """A copy without the jobs in the way that lie past so many rows."""
        return replace(
            self, hindrances=[replace(h, row=None) if (h.row or 0) >= height else h for h in self.hindrances]
        )


def find_empty_places(request: Request, chosen: Pairs) -> list[EmptyPlaces]:
    """Each row that is short of people, with the first rule that stops each of them."""
    lacking = np.maximum(request.h - chosen.loads(request.shape)[0], 0)
    if not lacking.any():
        return []
    sieve, found = Sieve(request, chosen), []
    unhindered = "time_limit", "is free, but the search ended before it came to them"
    if request.empty_cost is not None:
        unhindered = "empty_cost", "is free, but would cost more than the empty place"
    is_open = request.possible & ~chosen.mask(request.shape)
    for row in np.flatnonzero(lacking).tolist():
        columns = np.flatnonzero(is_open[row])
        hindrances = [
            Hindrance(column, breach.rule, breach.reason, breach.other_row)
            if breach
            else Hindrance(column, *unhindered)
            for column, breach in zip(columns.tolist(), sieve.breaches(row, columns), strict=True)
        ]
        found.append(EmptyPlaces(row, int(lacking[row]), hindrances))
    return found
