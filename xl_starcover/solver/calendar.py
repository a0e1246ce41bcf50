"""When each job is, how long it counts for, and the periods that limits count over."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import datetime
from functools import cached_property
from itertools import combinations_with_replacement
from typing import Any

import numpy as np

from ..arrays import Floats, Ints, Mask, sums_by
from .arguments import Labels, is_sequence, read_choice, read_count, shown
from .clock_changes import ClockChange, clock_changes, read_zone
from .costs import Costs
from .errors import StarCoverError
from .problem import Pairs
from .time_arguments import (
    DAY,
    HOUR,
    datetime_at,
    read_hours,
    read_length,
    read_moments,
    since_first_monday,
    since_midnight,
)

DAYS_A_PERIOD = {"day": 1, "week": 7, "all": None}
PERIODS = tuple(DAYS_A_PERIOD)
_NEED_STARTS = ("ends", "rest", "turnaround", "working_day", "days_in_a_row", "leave")
LONGEST_PLAN = 20 * 366  # days
SATURDAY, SUNDAY = 5, 6
_WHOLE_WEEK = (0, SUNDAY)


@dataclass(frozen=True, eq=False)
class Calendar:
    """Times are local clock times, counted from a Monday's midnight. A row belongs to the day on which it starts."""

    # In milliseconds:
    start_ms: Ints  # all 0 where only hours were given
    end_ms: Ints
    length_ms: Ints | None  # a column for each person, or one for all. None where rows just last their day
    has_times: bool
    monday: datetime | None  # that midnight, where dates were given
    period: str
    people: int
    workweek: tuple[int, int] = _WHOLE_WEEK  # its first and last weekday, with 0 for Monday
    clock_changes: Sequence[ClockChange] = ()
    leave_ms: Mapping[int, Mapping[int, int]] = field(default_factory=dict)  # what it counts for, by person and day

    @classmethod
    def without_times(cls, height: int, people: int, lengths: Ints | None = None) -> "Calendar":
        no_times = np.zeros(height, dtype=np.int64)
        return cls(no_times, no_times, lengths, False, None, "all", people)

    @property
    def starts(self) -> Floats | None:
        """Each row's start, in hours."""
        return self.start_ms / HOUR if self.has_times else None

    @property
    def ends(self) -> Floats | None:
        return self.end_ms / HOUR if self.has_times else None

    @cached_property
    def days(self) -> Ints:
        return self.start_ms // DAY

    @cached_property
    def plan(self) -> range:
        """The days from the first row's to the last one's."""
        return range(int(self.days.min()), int(self.days.max()) + 1) if len(self.days) else range(1)

    @cached_property
    def in_order(self) -> Ints:
        """The rows in order of time."""
        return np.argsort(self.start_ms, kind="stable")

    @cached_property
    def ranks(self) -> Ints:
        """Each row's place in that order."""
        return np.argsort(self.in_order)

    @cached_property
    def lengths(self) -> Ints:
        """Each pair's length in milliseconds, by row and person."""
        lengths = (self.end_ms - self.start_ms)[:, None] if self.length_ms is None else self.length_ms
        return np.broadcast_to(lengths, (len(lengths), self.people))

    def real(self, moments: Ints) -> Ints:
        """Clock times as they would be if the clocks never changed."""
        real = moments.copy()
        for change in self.clock_changes:
            real[moments >= change.at] -= change.jump
        return real

    def periods_with(self, day: int, per: int | None) -> range:
        """The first days of the periods of so many days that hold this one. None is the whole plan.

        A period begins on every day, or on every Monday if it is of whole weeks.
        """
        if per is None:
            return self.plan[:1]
        step = 1 if per % 7 else 7
        return range((day - per + step) // step * step, day + 1, step)

    def all_periods(self, per: int | None) -> range:
        """The first days of the periods that hold any day of the plan."""
        first = self.periods_with(self.plan.start, per)
        return first if per is None else range(first.start, self.plan.stop, first.step)

    def whole_periods(self, per: int | None) -> list[int]:
        """The first days of the periods all of whose working days the plan spans. A minimum counts only in those."""
        if per is None:
            return [self.plan.start]
        first, last = (0, per - 1) if per % 7 else (self.workweek[0], per - 7 + self.workweek[1])
        return [day for day in self.all_periods(per) if day + first in self.plan and day + last in self.plan]

    @cached_property
    def first_days(self) -> Ints:
        """The day on which each of the periods that `period` names begins."""
        return np.array(self.all_periods(DAYS_A_PERIOD[self.period]))

    @cached_property
    def periods(self) -> Ints:
        """Each row's period, counted from 0."""
        return np.searchsorted(self.first_days, self.days, "right") - 1

    @cached_property
    def is_whole(self) -> Mask:
        """Whether a minimum counts in each of them."""
        return np.isin(self.first_days, self.whole_periods(DAYS_A_PERIOD[self.period]))

    @property
    def in_each_period(self) -> str:
        """ " in a week", to end a phrase with. Nothing where limits count over the whole plan."""
        return "" if self.period == "all" else f" in a {self.period}"

    def read_moment(self, name: str, value: Any) -> int:
        """A time of the same kind as the starts, in milliseconds."""
        moment = since_first_monday(value) if self.monday is not None else since_midnight(value)
        if moment is None:
            wanted = "a datetime" if self.monday is not None else "hours since a Monday's midnight"
            raise StarCoverError(f"{name} must be {wanted}, as starts are, not {shown(value)}.")
        return moment - (since_first_monday(self.monday) or 0)

    def hours_at(self, pairs: Pairs) -> Floats:
        return self.lengths[pairs.rows, pairs.columns] / HOUR

    def hours_worked(self, pairs: Pairs) -> Floats:
        """The hours of these pairs, by person and period."""
        return self._by_person_and_period(pairs, self.lengths[pairs.rows, pairs.columns]) / HOUR

    def hours_of_leave(self) -> Floats:
        """The hours that leave counts for, by person and period."""
        hours = np.zeros((self.people, len(self.first_days)))
        for person, own in self.leave_ms.items():
            for day, length in own.items():
                if day in self.plan:
                    hours[person, np.searchsorted(self.first_days, day, "right") - 1] += length / HOUR
        return hours

    def jobs_worked(self, pairs: Pairs) -> Ints:
        """The number of these pairs, by person and period."""
        return self._by_person_and_period(pairs, np.ones(len(pairs), dtype=np.int64))

    def jobs_before(self, pairs: Pairs) -> Ints:
        """For each pair, the row that its person starts last before it, or -1."""
        order = np.lexsort((self.start_ms[pairs.rows], pairs.columns))
        follows = pairs.columns[order[1:]] == pairs.columns[order[:-1]]
        before = np.full(len(pairs), -1)
        before[order[1:][follows]] = pairs.rows[order[:-1][follows]]
        return before

    def rest_before(self, pairs: Pairs) -> Floats:
        """For each pair, the hours since its person's last job ended. NaN for their first."""
        before = self.jobs_before(pairs)
        rests = self.real(self.start_ms[pairs.rows]) - self.real(self.end_ms[before])
        return np.where((before >= 0) & self.has_times, rests / HOUR, np.nan)

    def shortest_rest(self, pairs: Pairs) -> float | None:
        """The fewest hours that anyone has between jobs that start on different days."""
        before = self.jobs_before(pairs)
        rests = self.rest_before(pairs)[(before >= 0) & (self.days[before] != self.days[pairs.rows])]
        return float(rests.min()) if len(rests) else None

    def _by_person_and_period(self, pairs: Pairs, amounts: Ints) -> Ints:
        count = len(self.first_days)
        return sums_by(pairs.columns * count + self.periods[pairs.rows], amounts, self.people * count).reshape(
            -1, count
        )


def at_night(start_ms: Ints, end_ms: Ints) -> Mask:
    """Whether each stretch of time has three hours or more between 23:00 and 06:00."""

    def night_so_far(moments: Ints) -> Ints:
        nights, into_night = np.divmod(moments + HOUR, DAY)
        so_far: Ints = nights * 7 * HOUR + np.minimum(into_night, 7 * HOUR)
        return so_far

    return night_so_far(end_ms) - night_so_far(start_ms) >= 3 * HOUR


def read_calendar(given: Mapping[str, Any], costs: Costs, labels: Labels) -> Calendar | None:
    """The checked calendar, from the arguments of `solve`. None without starts and hours."""
    period, people = read_choice("period", given.get("period", "all"), PERIODS), len(labels.columns)
    lengths = None if given.get("hours") is None else _read_lengths(given, costs, labels)
    if given.get("starts") is None:
        for name in [name for name in _NEED_STARTS if given.get(name) is not None] + ["period"] * (period != "all"):
            raise StarCoverError(f"{name} needs starts, which gives the time at which each row begins.")
        return None if lengths is None else Calendar.without_times(len(labels.rows), people, lengths)

    starts, are_dates = read_moments("starts", given["starts"], labels.rows)
    _refuse_long_span(starts, labels)
    if given.get("ends") is not None:
        ends = _read_ends(given["ends"], starts, are_dates, labels)
        lengths = (ends - starts)[:, None] if lengths is None else lengths
    else:
        ends = (starts // DAY + 1) * DAY if lengths is None else starts + _one_length_a_row(lengths, labels)
    monday = int(starts.min()) // (7 * DAY) * (7 * DAY) if are_dates else 0
    origin = datetime_at(monday) if are_dates else None
    calendar = Calendar(starts - monday, ends - monday, lengths, True, origin, period, people, _read_workweek(given))
    return replace(calendar, clock_changes=_read_clock_changes(given, calendar), leave_ms=_read_leave(given, calendar))


def _read_clock_changes(given: Mapping[str, Any], calendar: Calendar) -> list[ClockChange]:
    if given.get("timezone") is None:
        return []
    zone = read_zone(given["timezone"])
    if calendar.monday is None:
        raise StarCoverError("timezone needs starts with their dates.")
    return clock_changes(zone, calendar.monday, calendar.plan)


def _read_leave(given: Mapping[str, Any], calendar: Calendar) -> dict[int, Counter[int]]:
    entries = [] if given.get("leave") is None else given["leave"]
    if not is_sequence(entries) or not all(is_sequence(entry) and len(entry) == 3 for entry in entries):
        raise StarCoverError("leave must be a list of (column, day, hours).")
    leave: defaultdict[int, Counter[int]] = defaultdict(Counter)
    for column, day, hours in entries:
        if (person := read_count("leave: a column", column)) >= calendar.people:
            raise StarCoverError(f"leave has the column {person}, but there are only {calendar.people:,}.")
        leave[person][calendar.read_moment("leave: a day", day) // DAY] += read_length("leave: hours", hours)
    return dict(leave)


def _read_workweek(given: Mapping[str, Any]) -> tuple[int, int]:
    workweek = _WHOLE_WEEK if given.get("workweek") is None else given["workweek"]
    if workweek not in combinations_with_replacement(range(7), 2):
        raise StarCoverError(f"workweek must be a first and a last weekday, such as (0, 4), not {shown(workweek)}.")
    return workweek


def _read_lengths(given: Mapping[str, Any], costs: Costs, labels: Labels) -> Ints:
    lengths = read_hours(given["hours"], labels)
    if (lengths < 0).any():
        for row, column in np.argwhere((lengths < 0) & (costs.allowed | bool(given.get("unranked"))))[:1].tolist():
            raise StarCoverError(f"hours has nothing for {labels.cell(row, column)}, though that pair is allowed.")
    return np.maximum(lengths, 0)


def _read_ends(value: Any, starts: Ints, are_dates: bool, labels: Labels) -> Ints:
    ends, are_dates_too = read_moments("ends", value, labels.rows)
    if are_dates != are_dates_too:
        raise StarCoverError("starts and ends must both be datetimes, or both be hours since a Monday's midnight.")
    for row in np.flatnonzero(ends <= starts)[:1].tolist():
        when = "when" if ends[row] == starts[row] else "before"
        raise StarCoverError(
            f"Row {shown(labels.rows[row])} ends {when} it starts. An end past midnight belongs to the next day."
        )
    return ends


def _one_length_a_row(lengths: Ints, labels: Labels) -> Ints:
    if lengths.shape[1] != 1:
        raise StarCoverError("starts with a table of hours needs ends too, since a row has one end.")
    for row in np.flatnonzero(lengths[:, 0] == 0)[:1].tolist():
        raise StarCoverError(f"Row {shown(labels.rows[row])} ends when it starts, since its hours are 0.")
    return lengths[:, 0]


def _refuse_long_span(starts: Ints, labels: Labels) -> None:
    if len(starts) and starts.max() - starts.min() > LONGEST_PLAN * DAY:
        first, last = (shown(labels.rows[int(row)]) for row in (starts.argmin(), starts.argmax()))
        raise StarCoverError(f"Rows {first} and {last} start more than twenty years apart. Check their dates.")
