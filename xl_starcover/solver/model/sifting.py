"""Which pairs of a roster can stay under today's rules, and what is wrong with the others."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Ints
from ..problem import Pairs
from .request import Request


@dataclass(frozen=True)
class Breach:
    """Why a pair cannot stand. Without a row and a column, it is a fault of the whole roster."""

    row: int | None
    column: int | None
    rule: str  # its keyword of `solve`, or "forbidden"
    reason: str  # of the person, such as "would pass their most hours". For the whole roster, a sentence
    other_row: int | None = None  # their other job that is in the way


class Sieve:
    """A roster that keeps the limits and the rules that have a tally, and says what stops a pair from joining it."""

    def __init__(self, request: Request, roster: Pairs) -> None:
        self._request, self._tallies = request, request.tallies()
        self._room = request.h.copy()
        self._jobs: list[list[int]] = [[] for _ in range(request.shape[1])]
        self.add(roster)

    def add(self, pairs: Pairs) -> None:
        np.subtract.at(self._room, pairs.rows, 1)
        for tally in self._tallies:
            tally.count(pairs, 1)
        for row, column in pairs.to_list():
            self._jobs[column].append(row)

    def is_full(self, row: int) -> bool:
        return bool(self._room[row] <= 0)

    def breaches(self, row: int, columns: Ints) -> list[Breach | None]:
        """For each of these people, the first thing that keeps them off the row, leaving aside that it may be full."""
        is_forbidden = self._request.costs_at(Pairs(np.full(len(columns), row), columns)) == np.inf
        bars = [(tally, barred[0]) for tally in self._tallies if (barred := tally.bars(np.array([row]))) is not None]

        def breach(column: int) -> Breach | None:
            for tally in (tally for tally, barred in bars if barred[column]):
                return Breach(row, column, tally.keyword, *tally.hindrance(row, np.array(self._jobs[column])))
            return None

        return [
            Breach(row, column, "forbidden", "cannot take it") if forbidden else breach(column)
            for column, forbidden in zip(columns.tolist(), is_forbidden.tolist(), strict=True)
        ]


def sifted(request: Request, roster: Pairs) -> tuple[Pairs, list[Breach]]:
    """The fixed pairs with those of the roster that can join them, earliest first, and what stops the others."""
    sieve, kept, breaches = Sieve(request, request.fixed), [], []
    roster = roster.where(~roster.among(request.fixed, request.shape))
    if request.calendar is not None:
        roster = roster.where(np.argsort(request.calendar.start_ms[roster.rows], kind="stable"))
    for row, column in zip(roster.rows.tolist(), roster.columns.tolist(), strict=True):
        (breach,) = sieve.breaches(row, np.array([column]))
        if sieve.is_full(row) and (breach is None or breach.rule != "forbidden"):
            breach = Breach(row, column, "h", "is one person too many for the job")
        if breach is None:
            kept.append((row, column))
            sieve.add(Pairs.of(kept[-1:]))
        else:
            breaches.append(breach)
    return request.fixed + Pairs.of(kept), breaches
