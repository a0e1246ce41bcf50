"""Each person's counts, as a counter for each period in which one can bind.

A count that every job adds to at one price, as a wish mostly does, goes into the costs instead.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ..measures.forms import ONE, Clause, Total
from ..measures.judge import Judge
from ..time_arguments import NO_LIMIT
from .patterns import machines_of
from .tables import NONE, Counters


class _Counter(NamedTuple):
    """The fields that `Counters` has for each."""

    first_day: int
    last_day: int
    offset: int
    mark: int
    usual: float
    least: float
    most: float
    under: float
    over: float


class CounterLayout:
    def __init__(self, judge: Judge, price: Callable[[Clause, int], float], first_jobs: Ints, costs: Floats) -> None:
        """`costs` are by person and job, and are changed. `price` is as for the patterns."""
        self._judge, self._price, self._first_jobs, self._costs = judge, price, first_jobs, costs
        self._offsets: dict[tuple[int, bytes], int] = {}
        self._amounts, self._pooled = [np.zeros(1)], 1
        self.constant = 0.0  # what every roster pays beside the costs
        self.is_one_a_day = np.array([self._is_one_a_day(person) for person in range(len(costs))])
        self.counters = self._stacked([self._counters_of(person) for person in range(len(costs))])

    def _is_one_a_day(self, person: int) -> bool:
        return any(
            (clause.measure.name, clause.per, clause.jobs is None) == ("duties", 1, True)
            and clause.most < 2 * ONE
            and clause.forbids(ONE)
            and not self._judge.excused(clause, person)
            for clause in self._judge.clauses_of(person)
        )

    def _counters_of(self, person: int) -> list[_Counter]:
        counters = []
        for clause in self._judge.clauses_of(person):
            if isinstance(clause.measure, Total):
                counters += self._of_total(clause, clause.measure, person)
        for bit, clause in enumerate(machines_of(self._judge, person)):
            if clause.measure.is_count:
                counters += self._of_pattern(clause, person, 1 << bit)
        return counters

    def _of_pattern(self, clause: Clause, person: int, mark: int) -> list[_Counter]:
        """A pattern's marks come a day late."""
        plan = self._judge.calendar.plan
        first_days, last_days, least, most = self._periods(clause, person, 0, len(plan) - 1)
        prices = self._price(clause, -1), self._price(clause, 1)
        periods = zip(first_days.tolist(), last_days.tolist(), least.tolist(), most.tolist(), strict=True)
        return [_Counter(first + 1, last + 1, 0, mark, ONE, low, high, *prices) for first, last, low, high in periods]

    def _of_total(self, clause: Clause, measure: Total, person: int) -> list[_Counter]:
        calendar, first_jobs = self._judge.calendar, self._first_jobs
        under, over = self._price(clause, -1), self._price(clause, 1)
        jobs = np.arange(len(calendar.days)) if clause.jobs is None else clause.jobs
        days = calendar.days[jobs] - calendar.plan.start
        first_day, last_day = (int(days.min()), int(days.max())) if len(days) else (0, 0)
        span = slice(first_jobs[first_day], first_jobs[last_day + 1])
        amounts = np.zeros(span.stop - span.start)
        amounts[calendar.ranks[jobs] - span.start] = measure.amounts(calendar, person)[jobs]
        # The most that each period could come to.
        by_day = np.zeros(last_day - first_day + 2)
        offered = amounts[calendar.ranks[jobs] - span.start] * (self._costs[person, calendar.ranks[jobs]] < math.inf)
        (np.maximum if self.is_one_a_day[person] else np.add).at(by_day, days - first_day + 1, offered)
        first_days, last_days, least, most = self._periods(clause, person, first_day, last_day)
        possible = by_day.cumsum()[last_days + 1 - first_day] - by_day.cumsum()[first_days - first_day]
        if clause.least and (whole := calendar.whole_periods(clause.per)):
            # A period that has none of these jobs gets no counter, and always falls short by its whole minimum.
            credited = self._judge.credited(clause, person)
            self.constant += under * (sum(max(clause.least - credited[first], 0) for first in whole) - least.sum())
        counters = []
        for period in np.flatnonzero((least > 0) | (possible > most)).tolist():
            first, last = int(first_days[period]), int(last_days[period])
            own = amounts[first_jobs[first] - span.start : first_jobs[last + 1] - span.start]
            costs = self._costs[person, first_jobs[first] : first_jobs[last + 1]]
            if possible[period] <= least[period]:
                costs -= under * own
                self.constant += under * least[period]
            elif most[period] == 0:
                costs[own > 0] += over * own[own > 0]
            else:
                offset, usual = self._offset(amounts, span.start), offered.sum() / np.count_nonzero(offered)
                counters.append(_Counter(first, last, offset, 0, usual, least[period], most[period], under, over))
        return counters

    def _periods(self, clause: Clause, person: int, first_day: int, last_day: int) -> tuple[Ints, Ints, Floats, Floats]:
        """The periods that hold any of these days, cut to them: their first and last days, and their bounds."""
        calendar = self._judge.calendar
        start, length = calendar.plan.start, clause.per or len(calendar.plan)
        firsts = np.array(calendar.all_periods(clause.per))
        firsts = firsts[(firsts - start <= last_day) & (firsts - start + length > first_day)]
        least = np.zeros(len(firsts))
        if clause.least:
            least[np.isin(firsts, calendar.whole_periods(clause.per))] = clause.least
        excused = self._judge.excused(clause, person)
        most = np.full(len(firsts), clause.most if clause.most < NO_LIMIT else math.inf, dtype=float)
        if credited := self._judge.credited(clause, person):
            least, most = (
                np.maximum(bounds - [credited[day] for day in firsts.tolist()], 0) for bounds in (least, most)
            )
        if excused:
            most += [excused.get(day, 0) for day in firsts.tolist()]
        return np.maximum(firsts - start, first_day), np.minimum(firsts - start + length - 1, last_day), least, most

    def _offset(self, amounts: Floats, first_job: int) -> int:
        """Store the amounts of the jobs from this one on, unless they are there already."""
        key = first_job, amounts.tobytes()
        if key not in self._offsets:
            self._offsets[key] = self._pooled - first_job
            self._amounts.append(amounts)
            self._pooled += len(amounts)
        return self._offsets[key]

    def _stacked(self, by_person: list[list[_Counter]]) -> Counters:
        """Each counter takes the first of its person's tracks that is free on its days."""
        days, tracks, first_tracks = len(self._first_jobs) - 1, [], [0]
        counters: list[_Counter] = []
        for own in by_person:
            free_from: list[int] = []
            for counter in sorted(own):
                track = next((track for track, day in enumerate(free_from) if day <= counter.first_day), len(free_from))
                if track == len(free_from):
                    free_from.append(0)
                    tracks.append(np.full(days, NONE))
                tracks[first_tracks[-1] + track][counter.first_day : counter.last_day + 1] = len(counters)
                free_from[track] = counter.last_day + 1
                counters.append(counter)
            first_tracks.append(len(tracks))
        fields = {
            name: np.array([counter[place] for counter in counters], dtype=kind)
            for place, (name, kind) in enumerate(_Counter.__annotations__.items())
        }
        on_day = np.array(tracks, dtype=np.int64).reshape(-1, days)
        firsts = np.cumsum([0, *map(len, by_person)])
        return Counters(np.array(first_tracks), on_day, firsts, np.concatenate(self._amounts), **fields)
