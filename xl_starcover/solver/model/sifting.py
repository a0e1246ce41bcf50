"""Which pairs of a roster can stay under today's rules, and what is wrong with the others."""

from bisect import bisect_left, insort
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from ...arrays import Ints
from ..calendar import Calendar
from ..measures import MEASURES
from ..measures.forms import Clause, DayPattern, Timer
from ..measures.judge import Excess, Judge
from ..measures.reading import split_by_bounds
from ..measures.short_ways import in_amounts
from ..problem import Pairs
from ..time_arguments import DAY
from .request import Request

_NEIGHBOURS = 8 * DAY  # a job that lies further off does not change what a timer says of another


@dataclass(frozen=True)
class Breach:
    """Why a pair cannot stand. Without a row and a column, it is a fault of the whole roster."""

    row: int | None
    column: int | None
    rule: str  # its keyword of `solve`, or "forbidden"
    reason: str  # of the person, such as "would pass their most hours". For the whole roster, a sentence
    other_row: int | None = None  # their other job that is in the way

    def within(self, height: int) -> "Breach":
        """A copy without the other job, if that lies past so many rows."""
        return replace(self, other_row=None) if (self.other_row or 0) >= height else self


class Sieve:
    """A roster that says what stops a pair from joining it.

    One that `is_growing` is being built in order of time, so it ignores the faults that later pairs may mend.
    """

    def __init__(self, request: Request, roster: Pairs, is_growing: bool = False) -> None:
        self._request, self._judge, self._is_growing = request, judge_of_all(request), is_growing
        limits = [limit for rule in request.rules for limit in rule.crew_limits(request) if limit.goal is None]
        self._sums = {limit: limit.sums(roster) for limit in limits if limit.is_a_cap or not is_growing}
        self._room = request.most_crews - roster.loads(request.shape)[0]
        self._lines = self._judge.lines_of(roster)
        self._starts: list[int] = self._judge.calendar.start_ms.tolist()
        self._musts = cache(lambda person: [c for c in self._judge.clauses_of(person) if c.forbids(1)])
        self._known: dict[tuple[object, ...], Excess | None] = {}

    def add(self, row: int, column: int) -> None:
        self._room[row] -= 1
        insort(self._lines[column], row, key=self._starts.__getitem__)
        for limit, sums in self._sums.items():
            if limit.sets[row] >= 0:
                sums[limit.sets[row]] += limit.shares[column]

    def is_full(self, row: int) -> bool:
        return bool(self._room[row] <= 0)

    def breaches(self, row: int, columns: Ints) -> list[Breach | None]:
        """For each of these people, the first thing that keeps them off the row, leaving aside that it may be full."""
        is_forbidden = self._request.costs_at(Pairs(np.full(len(columns), row), columns)) == np.inf
        return [
            Breach(row, column, "forbidden", "cannot take it")
            if forbidden
            else self._own_breach(row, column) or self._crew_breach(row, column)
            for column, forbidden in zip(columns.tolist(), is_forbidden.tolist(), strict=True)
        ]

    def _crew_breach(self, row: int, column: int) -> Breach | None:
        for limit, sums in self._sums.items():
            own, share = limit.sets[row], limit.shares[column]
            if own >= 0 and share and not limit.least[own] <= sums[own] + share <= limit.most[own]:
                return Breach(row, column, limit.keyword, limit.reason)
        return None

    def _own_breach(self, row: int, column: int) -> Breach | None:
        calendar, line = self._judge.calendar, self._lines[column]
        place = bisect_left(line, self._starts[row], key=self._starts.__getitem__)
        for other in line[max(place - 1, 0) : place + 1]:
            if self._starts[other] < calendar.end_ms[row] and self._starts[row] < calendar.end_ms[other]:
                return Breach(row, column, "starts", "is on another job then", other)
        for clause in self._musts(column):
            if excess := self._excess(clause, column, row, [*line[:place], row, *line[place:]]):
                other_row = next((job for job in excess.jobs if job != row), None)
                return Breach(row, column, clause.keyword, excess.hindrance, other_row)
        return None

    def _excess(self, clause: Clause, column: int, row: int, line: list[int]) -> Excess | None:
        """The first forbidden excess that the row brings into this line."""
        if isinstance(clause.measure, Timer):
            near = [job for job in line if abs(self._starts[job] - self._starts[row]) <= _NEIGHBOURS]
            return self._first_new(clause, column, row, near)
        if not clause.counts(row):
            return None
        # Jobs of one day and one length are all the same to a count or a pattern.
        length = 0 if isinstance(clause.measure, DayPattern) else self._judge.calendar.lengths[row, column]
        key = clause, column, len(line), self._judge.days[row], length
        if key not in self._known:
            self._known[key] = self._first_new(clause, column, row, line)
        return self._known[key]

    def _first_new(self, clause: Clause, column: int, row: int, line: list[int]) -> Excess | None:
        found = [excess for excess in self._judge.excesses_under(clause, column, line) if excess.is_forbidden]
        if self._is_growing:
            found = [excess for excess in found if excess.amount > 0 or excess.is_before(row, self._judge.days[row])]
        before = self._judge.excesses_under(clause, column, [job for job in line if job != row]) if found else ()
        return next(iter(sorted(set(found) - set(before), key=found.index)), None)


def judge_of_all(request: Request) -> Judge:
    """A judge of everything that limits one person's line, the rules that are flows included."""
    clauses = [clause for rule in request.rules for clause in rule.clauses(request)]
    if not request.counts_by_period:
        least = np.zeros_like(request.uses) if request.column_minimums is None else request.column_minimums
        reason = "has all the jobs that they may take"
        uses = Clause(MEASURES["duties"], goal="minimums", keyword="uses", reason=reason)
        clauses += split_by_bounds(uses, in_amounts(np.minimum(least, 10**6)), in_amounts(request.uses))
    if request.judge is not None:
        return request.judge.of(clauses)
    return Judge(
        Calendar.without_times(*request.shape), clauses, request.past, request.past_rows, np.zeros((0, 0), bool)
    )


def sifted(request: Request, roster: Pairs) -> tuple[Pairs, list[Breach]]:
    """The fixed pairs with those of the roster that can join them, earliest first, and what stops the others."""
    sieve, kept, breaches = Sieve(request, request.fixed, is_growing=True), [], []
    roster = roster.where(~roster.among(request.fixed, request.shape))
    if request.calendar is not None:
        roster = roster.where(np.argsort(request.calendar.start_ms[roster.rows], kind="stable"))
    for row, column in zip(roster.rows.tolist(), roster.columns.tolist(), strict=True):
        (breach,) = sieve.breaches(row, np.array([column]))
        if sieve.is_full(row) and (breach is None or breach.rule != "forbidden"):
            breach = Breach(row, column, "h", "is one person too many for the job")
        if breach is None:
            kept.append((row, column))
            sieve.add(row, column)
        else:
            breaches.append(breach)
    return request.fixed + Pairs.of(kept), breaches
