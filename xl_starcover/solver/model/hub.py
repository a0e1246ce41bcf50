"""One hub node that stands for all the pairs without a wage, where those are allowed.

Any row may send to the hub, and it to any column. For a person with several uses that promises too much, since the
hub may join a pair twice or fill a slot twice. Where the places that passed through it cannot be dealt out as true
pairs, the lines at fault leave the hub, and their pairs get explicit arcs.
"""

from collections import Counter
from dataclasses import dataclass

import numpy as np

from ...arrays import Ints, Mask
from ..costs import Costs
from ..errors import StarCoverError
from ..problem import Pairs

_MOST_EXPLICIT = 10_000_000
_SWAPS_TRIED = 50


@dataclass(frozen=True)
class UnlistedCost:
    """What a pair without a wage costs, as a float and exactly."""

    cost: float
    units: int
    goal_name: str  # of the goal that counts such pairs


@dataclass(frozen=True, eq=False)
class ExplicitLines:
    """The lines that have left the hub."""

    rows: Mask
    columns: Mask

    @classmethod
    def nothing(cls, shape: tuple[int, int]) -> "ExplicitLines":
        return cls(np.zeros(shape[0], dtype=bool), np.zeros(shape[1], dtype=bool))

    def with_columns(self, columns: Mask | None) -> "ExplicitLines":
        return self if columns is None else ExplicitLines(self.rows, self.columns | columns)

    def covering(self, rows: Ints, columns: Ints) -> "ExplicitLines":
        """A copy with either `rows` or `columns` too, whichever makes fewer pairs."""
        more_rows, more_columns = self.rows.copy(), self.columns.copy()
        more_rows[rows], more_columns[columns] = True, True
        return min(
            ExplicitLines(more_rows, self.columns), ExplicitLines(self.rows, more_columns), key=ExplicitLines._size
        )

    def unlisted(self, costs: Costs) -> Pairs:
        """The pairs of these lines that have no wage."""
        if self._size() > _MOST_EXPLICIT:
            raise StarCoverError(
                f"With unranked, this needs {self._size():,} of the unranked pairs weighed one by one, and the most is "
                f"{_MOST_EXPLICIT:,}. Rank more choices, or leave unranked out."
            )
        cells = _crossing(self.rows, np.ones_like(self.columns)) + _crossing(~self.rows, self.columns)
        return cells.where(costs.at(cells.rows, cells.columns) == np.inf)

    def _size(self) -> int:
        return int(self.rows.sum()) * len(self.columns) + int((~self.rows).sum()) * int(self.columns.sum())


def hub_is_exact(uses: Ints, pair_limit: int | float) -> Mask:
    """The columns whose own limit keeps them from overfilling a pair or a slot."""
    return uses <= pair_limit


def deal(sent: Ints, received: Ints) -> tuple[Pairs, Ints]:
    """Pairs and amounts with these sums for each row and column, by the north-west corner rule."""
    row_ends, column_ends = np.cumsum(sent), np.cumsum(received)
    ends = np.union1d(row_ends, column_ends)
    ends = ends[ends > 0]
    return Pairs(np.searchsorted(row_ends, ends), np.searchsorted(column_ends, ends)), np.diff(ends, prepend=0)


def deal_singly(
    sent: Ints, received: Ints, taken: Pairs, costs: Costs, exclusive_sets: Ints | None
) -> tuple[Pairs, Mask]:
    """Pairs of one place each with these sums, and which of them clash with one another or with the `taken` ones."""
    columns = np.repeat(np.arange(len(received)), received)
    # Dealing round by round puts a person's places far apart, and so mostly in different rows.
    columns = columns[np.argsort(np.arange(len(columns)) - (np.cumsum(received) - received)[columns], kind="stable")]
    rows = np.repeat(np.arange(len(sent)), sent)
    # A row in no exclusive set is a set of its own, so one count finds both kinds of clash.
    times = np.arange(len(sent))
    if exclusive_sets is not None:
        times = np.where(exclusive_sets < 0, times, -1 - exclusive_sets)
    time, person = times[rows].tolist(), columns.tolist()
    busy = Counter(
        [*zip(times[taken.rows].tolist(), taken.columns.tolist(), strict=True), *zip(time, person, strict=True)]
    )
    for one in range(len(person)):
        for attempt in range(1, _SWAPS_TRIED):
            if busy[time[one], person[one]] == 1:
                break
            other = (one + attempt * 7919) % len(person)
            swapped = [(time[one], person[other]), (time[other], person[one])]
            if not busy[swapped[0]] and not busy[swapped[1]]:
                busy.subtract([(time[one], person[one]), (time[other], person[other])])
                busy.update(swapped)
                person[one], person[other] = person[other], person[one]
    pairs = Pairs(rows, np.array(person, dtype=np.int64))
    clashing = np.array([busy[turn] > 1 for turn in zip(time, person, strict=True)], dtype=bool)
    return pairs, clashing | (costs.at(pairs.rows, pairs.columns) < np.inf)


def _crossing(rows: Mask, columns: Mask) -> Pairs:
    down, across = np.flatnonzero(rows), np.flatnonzero(columns)
    return Pairs(np.repeat(down, len(across)), np.tile(across, len(down)))
