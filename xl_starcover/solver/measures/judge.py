"""Judges each person's line by running the measures over it. It trusts no search."""

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Mask
from ..calendar import Calendar
from ..problem import Pairs
from .forms import ONE, SHORT, Clause, DayPattern, Timer, Total
from .timers import IS_EXCUSED, NOTHING, START, after_taking, after_waiting


class Excess(NamedTuple):
    """One value of a measure that lies beyond a clause's bounds."""

    clause: Clause
    person: int
    amount: int  # below 0 where the value is too small
    day: int  # on which that shows. For a count, the first of its period
    jobs: tuple[int, ...] = ()  # for a timer, the job that it is measured from and the one that it is measured to

    @property
    def is_forbidden(self) -> bool:
        return self.clause.forbids(self.amount)

    @property
    def is_a_shortfall(self) -> bool:
        """Whether, in a roster that keeps the rules, it is a missed minimum that has no weight."""
        return self.clause.weight is None and self.clause.goal == SHORT

    @property
    def hindrance(self) -> str:
        """What stops a person from having it."""
        clause = self.clause
        said = clause.reason or clause.measure.hindrance(clause, self.amount)
        return said if clause.line is None else f"{said} ({clause.name})"

    def is_before(self, job: int, day: int) -> bool:
        """Whether it lies before this job of this day, so that no later job can mend it."""
        return self.jobs[0] != job if self.jobs else self.day <= day

    @property
    def penalty(self) -> Fraction:
        return price_of(self.clause) * abs(self.amount)


class RuleBreach(NamedTuple):
    """An excess as a caller sees it."""

    line: int | None  # its place in `rules`
    rule: str
    column: int
    day: int  # counted as the calendar's are. For a count, the first of its period
    amount: float  # in hours, jobs, days or weekends. Below 0 where the value is too small
    penalty: float

    @classmethod
    def of(cls, excess: Excess) -> "RuleBreach":
        clause = excess.clause
        return cls(
            clause.line, clause.measure.name, excess.person, excess.day, excess.amount / ONE, float(excess.penalty)
        )


def price_of(clause: Clause) -> Fraction:
    """What the smallest amount of excess costs, with the weight as it was written."""
    return Fraction(f"{clause.weight or 0:.15g}") / ONE


class Judge:
    """A line is one person's jobs in order of time. What must hold gives way as far as the past has broken it."""

    def __init__(
        self, calendar: Calendar, clauses: Sequence[Clause], past: Pairs, past_rows: Mask, allowed: Mask
    ) -> None:
        """`allowed` is by job and person. Only a plan with a past needs it."""
        self.calendar, self.clauses, self.past_rows = calendar, clauses, past_rows
        self.days: list[int] = calendar.days.tolist()
        self.past_pairs, self._past, self._allowed = past, self.lines_of(past), allowed
        self._latest: dict[int, tuple[list[int], list[Excess]]] = {}
        self._timings: dict[Clause, Floats] = {}
        self._past_excesses: dict[tuple[Clause, int], dict[int, int]] = {}

    def of(self, clauses: Sequence[Clause]) -> "Judge":
        """A judge of the same plan under other clauses."""
        return Judge(self.calendar, clauses, self.past_pairs, self.past_rows, self._allowed)

    def lines_of(self, pairs: Pairs) -> list[list[int]]:
        lines: list[list[int]] = [[] for _ in range(self.calendar.people)]
        pairs = pairs.where(np.argsort(self.calendar.ranks[pairs.rows]))
        for job, person in zip(pairs.rows.tolist(), pairs.columns.tolist(), strict=True):
            lines[person].append(job)
        return lines

    def clauses_of(self, person: int) -> list[Clause]:
        return self._by_person[None] + self._by_person[person]

    def excesses(self, pairs: Pairs) -> list[Excess]:
        """The excesses of a whole roster, by person."""
        return [excess for person, line in enumerate(self.lines_of(pairs)) for excess in self._of_line(person, line)]

    def _of_line(self, person: int, line: list[int]) -> list[Excess]:
        """A roster is judged several times over, and most of its lines stay the same, so the latest is remembered."""
        if person not in self._latest or self._latest[person][0] != line:
            found = [
                excess for clause in self.clauses_of(person) for excess in self.excesses_under(clause, person, line)
            ]
            self._latest[person] = line, found
        return self._latest[person][1]

    def excesses_under(self, clause: Clause, person: int, line: list[int]) -> Iterator[Excess]:
        if isinstance(clause.measure, Timer):
            yield from self._timed(clause, person, line)
            return
        excused = self.excused(clause, person)
        for day, amount in self._by_day(clause, person, line).items():
            if clause.measure.is_count and amount > 0:
                amount = max(amount - excused.get(day, 0), 0)
            if amount and (clause.measure.is_count or day not in excused):
                yield Excess(clause, person, amount, day)

    def excused(self, clause: Clause, person: int) -> dict[int, int]:
        """By day, the forbidden excesses that the past has settled. For a count the day is the first of a period."""
        if not self._has_past or clause.weight is not None:
            return {}
        if (clause, person) not in self._past_excesses:
            found = self._by_day(clause, person, self._past[person])
            is_open = self._allowed[:, person] & ~self.past_rows
            first_choice = self.calendar.days[is_open].min(initial=self.calendar.plan.stop)
            begun = {self.days[job] for job in self._past[person] if clause.counts(job)}
            self._past_excesses[clause, person] = {
                day: amount
                for day, amount in found.items()
                if clause.forbids(amount) and (clause.measure.is_count or day < first_choice or day in begun)
            }
        return self._past_excesses[clause, person]

    def timing(self, clause: Clause) -> Floats:
        """The table of a timer's clause."""
        if clause not in self._timings:
            assert isinstance(clause.measure, Timer)
            self._timings[clause] = clause.measure.timing(clause, self.calendar)
            self._timings[clause][:, IS_EXCUSED] = self.past_rows & (clause.weight is None)
        return self._timings[clause]

    def count(self, clause: Clause, person: int, line: list[int]) -> Counter[int]:
        """What a count comes to in each period, by the period's first day."""
        if isinstance(clause.measure, Total):
            amounts = clause.measure.amounts(self.calendar, person)
            by_day: Iterable[tuple[int, int]] = (
                (self.days[job], amounts.item(job)) for job in line if clause.counts(job)
            )
        else:
            by_day = ((day - 1, amount) for day, amount in self._steps(clause, line))
        sums: Counter[int] = Counter()
        for day, amount in by_day:
            for first in self.calendar.periods_with(day, clause.per):
                sums[first] += amount
        return sums

    def credited(self, clause: Clause, person: int) -> Counter[int]:
        """What comes off both bounds of a count in each period, as leave does.

        A count of some jobs only has any if they are all the jobs of some days running.
        """
        sums: Counter[int] = Counter()
        credits = clause.measure.credits(self.calendar, person) if isinstance(clause.measure, Total) else {}
        days = self.calendar.days[clause.counted(len(self.days))] if credits else ()
        span = range(min(days), max(days) + 1) if len(days) else range(0)
        if span and len(days) == np.isin(self.calendar.days, span).sum():
            for day in filter(span.__contains__, credits):
                sums.update(dict.fromkeys(self.calendar.periods_with(day, clause.per), credits[day]))
        return sums

    def _by_day(self, clause: Clause, person: int, line: list[int]) -> dict[int, int]:
        """The excesses of a count or a pattern, with nothing excused."""
        if not clause.measure.is_count:
            return dict(self._steps(clause, line))
        sums = self.count(clause, person, line)
        whole = self.calendar.whole_periods(clause.per) if clause.least else []
        credited = self.credited(clause, person)
        mosts = {first: max(clause.most - credited[first], 0) for first in sums}
        found = {first: sums[first] - most for first, most in mosts.items() if sums[first] > most}
        lacks = {first: clause.least - credited[first] - sums[first] for first in whole}
        return found | {first: -lack for first, lack in lacks.items() if lack > 0}

    def _steps(self, clause: Clause, line: list[int]) -> Iterator[tuple[int, int]]:
        """The days on which a pattern gives an amount, with that amount."""
        assert isinstance(clause.measure, DayPattern)
        worked, plan = {self.days[job] for job in line if clause.counts(job)}, self.calendar.plan
        state: Hashable = None
        for day in range(plan.start, plan.stop + 1):
            state, amount = clause.measure.step(clause, plan, state, day, day in worked)
            if amount:
                yield day, amount

    def _timed(self, clause: Clause, person: int, line: list[int]) -> Iterator[Excess]:
        table, first, last = self.timing(clause).data, NOTHING, NOTHING
        for job in [*line, NOTHING]:
            spell = first, last
            first, last, amount = after_waiting(table, first, last, math.inf if job == NOTHING else table[job, START])
            if amount:
                yield Excess(clause, person, round(amount), self.days[spell[0]], spell)
            if job != NOTHING:
                origin = job if first == NOTHING else first
                first, last, amount = after_taking(table, first, last, job)
                if amount:
                    yield Excess(clause, person, round(amount), self.days[job], (origin, job))

    @cached_property
    def _has_past(self) -> bool:
        return bool(self.past_rows.any())

    @cached_property
    def _by_person(self) -> defaultdict[int | None, list[Clause]]:
        by_person: defaultdict[int | None, list[Clause]] = defaultdict(list)
        for clause in self.clauses:
            for person in [None] if clause.people is None else clause.people.tolist():
                by_person[person].append(clause)
        return by_person
