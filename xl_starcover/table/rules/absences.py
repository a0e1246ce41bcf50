"""The jobs that people cannot take because they are away, or not available."""

import re
from collections import defaultdict
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Mask
from ...solver import StarCoverError
from ...text import listed
from ..cells import days as calendar_of
from ..cells.clock import Times, times_in
from ..cells.days import NUMBERS, WEEKDAYS, Span, date_of, days_in
from ..cells.kinds import MARK, key_of, kind_of
from ..cells.words import CROSSES, NO, is_ticked, level_of, shifts_in
from ..fields import AVAILABLE, AWAY, Role
from ..grid import heads_a_day
from ..headings import terms_of
from ..lexicon import CellMeaning, Meaning, cell_words
from ..schedule import Schedule
from ..table import Bar
from .hours import hours_of
from .sides import Sides
from .values import Facts, facts_of

_AWAY_RULE = "must be dates, weekdays or spans of them, such as 2027-03-02, Tue or Sat-Sun."


class _Windows(NamedTuple):
    """Stretches of time, in hours."""

    opens: Floats
    closes: Floats
    are_days: bool


class _Diary:
    """Collects what is said of one person's days, and finds the jobs that it keeps them from."""

    def __init__(self, starts: Floats, ends: Floats, keeps_whole_days: bool) -> None:
        self._starts, self._ends, self._keeps_whole_days = starts[:, None], ends[:, None], keeps_whole_days
        self._missed, self._asked_for, self._running_over = (np.zeros(len(starts), bool) for _ in range(3))
        self._days_available: list[float] | None = None  # their midnights. None is every day

    def away(self, windows: _Windows) -> None:
        is_by_start = windows.are_days and not self._keeps_whole_days
        self._missed |= (self._starting_in(windows) if is_by_start else self._overlapping(windows)).any(axis=1)

    def available(self, windows: _Windows) -> None:
        self._days_available = [*(self._days_available or []), *(windows.opens.tolist() if windows.are_days else [])]
        if not windows.are_days:
            self._asked_for |= (self._starting_in(windows) & (self._ends <= windows.closes)).any(axis=1)

    def offers(self, day: _Windows, jobs: Mask | bool) -> None:
        """Under a day's heading. A night that they ask for by its name or its hours may run into a day that is off."""
        is_that_day = self._starting_in(day).any(axis=1)
        self._missed |= is_that_day & ~np.asarray(jobs)
        if jobs is False and self._keeps_whole_days:
            self._running_over |= self._overlapping(day).any(axis=1)
        elif not isinstance(jobs, bool):
            self._asked_for |= is_that_day & jobs

    @property
    def missed(self) -> Mask:
        is_outside = self._running_over
        if self._days_available is not None:
            midnights = np.unique(self._days_available)
            days = _Windows(midnights, midnights + 24, are_days=True)
            is_outside = is_outside | ~self._starting_in(days).any(axis=1)
            if self._keeps_whole_days:
                days_taken = (np.ceil(self._ends / 24) - self._starts // 24)[:, 0]
                is_outside |= self._overlapping(days).sum(axis=1) < days_taken
        return self._missed | (is_outside & ~self._asked_for)

    def _starting_in(self, windows: _Windows) -> Mask:
        return (windows.opens <= self._starts) & (self._starts < windows.closes)

    def _overlapping(self, windows: _Windows) -> Mask:
        return (self._starts < windows.closes) & (windows.opens < self._ends)


def absences(sides: Sides, away: list[Facts], available: list[Facts]) -> list[Bar]:
    """A bar for each person whom these lines keep from some job."""
    if not away and not available:
        return []
    if (schedule := sides.schedule) is None or schedule.kind is None:
        role = AWAY if away else AVAILABLE
        raise StarCoverError(f"{role} needs each job's day: set dates to the heading that gives it.")
    starts, ends = np.array(schedule.starts), _ends(sides, schedule)
    plan = range(min(schedule.days), int(np.ceil(ends.max() / 24)))
    _refuse_typed_days_outside(plan, sides, schedule)
    diaries = defaultdict[int, _Diary](lambda: _Diary(starts, ends, sides.options.whole_days_off))
    for role, facts in [(AWAY, facts) for facts in away] + [(AVAILABLE, facts) for facts in available]:
        is_a_day = heads_a_day(facts.heading)  # there is a column for each
        for entry, (person, cell) in enumerate(zip(facts.owners, facts.values, strict=True)):
            if is_a_day and role is AVAILABLE:
                day = _windows(facts.heading, plan, schedule, facts, entry, role)
                diaries[person].offers(day, _offered(cell, schedule, facts, entry))
            elif cell is not None and (is_a_day or not says_nothing(cell)):
                windows = _windows(facts.heading if is_a_day else cell, plan, schedule, facts, entry, role)
                (diaries[person].away if role is AWAY else diaries[person].available)(windows)
    missed = {person: np.flatnonzero(diary.missed).tolist() for person, diary in sorted(diaries.items())}
    return [Bar("is away", frozenset(jobs), frozenset([person])) for person, jobs in missed.items() if jobs]


def says_nothing(cell: object) -> bool:
    is_a_mark = kind_of(cell) == MARK and key_of(cell) not in CROSSES
    return cell is None or is_a_mark or key_of(cell) in cell_words(CellMeaning.NO_CHOICE)


def _refuse_typed_days_outside(plan: range, sides: Sides, schedule: Schedule) -> None:
    """A table's column may hold a whole year's leave, but days that were typed for this plan and miss it are a slip."""
    given = sides.region.source.given
    as_given = replace(sides, options=replace(sides.options, away=given.away, available=given.available))
    for role in (AWAY, AVAILABLE):
        for facts in (facts for facts in facts_of(as_given, role) if facts.cells is None):
            for entry, cell in enumerate(facts.values):
                spans, times = ([], None) if says_nothing(cell) else _spans(cell, schedule, facts, entry, role)
                first_day = plan.start - bool(times and times.end is not None and times.end <= times.start)
                once = [span for span in spans if span.kind != WEEKDAYS or span.first >= 7]  # the others recur
                is_in_the_plan = any(_days_among(range(first_day, plan.stop), span) for span in spans)
                if role is AWAY and spans and not once and not is_in_the_plan:
                    raise StarCoverError(
                        f"{facts.place_of(entry)} has {cell}, but the plan has no such day. Mend it, or take it out."
                    )
                if outside := [span for span in once if span.last < first_day or span.first >= plan.stop]:
                    first, last = (_named(day, schedule) for day in (min(schedule.days), max(schedule.days)))
                    raise StarCoverError(
                        f"{facts.place_of(entry)} has {_named(outside[0].first, schedule)}, but the plan runs from "
                        f"{first} to {last}. Mend that day, or take it out."
                    )


def _named(day: int, schedule: Schedule) -> str:
    if schedule.kind == calendar_of.DATES:
        return date_of(day).isoformat() if schedule.has_years else f"{date_of(day):%m-%d}"
    return f"day {day + 1}" if schedule.kind == NUMBERS else f"week {day // 7 + 1}"


def _ends(sides: Sides, schedule: Schedule) -> Floats:
    starts = np.array(schedule.starts)
    if schedule.ends:
        return np.array(schedule.ends)
    hours = hours_of(sides) if schedule.has_clock else None
    return np.asarray(starts // 24 * 24 + 24 if hours is None else starts + hours.reshape(len(starts), -1).max(axis=1))


def _offered(cell: object, schedule: Schedule, facts: Facts, entry: int) -> Mask | bool:
    """The jobs that a cell under a day offers to take: all, none, the shifts that it names, or those in its hours."""
    key, names = key_of(cell), [key_of(name) for name in schedule.names]
    shifts = list(dict.fromkeys(names))
    initials = [shift[:1] for shift in shifts]
    for codes in (shifts, initials) if len(set(initials)) == len(initials) else (shifts,):
        if all(codes) and (named := shifts_in(key, codes)):
            return np.isin(names, [shifts[place] for place in named])
    if (times := times_in(cell)) and times.end is not None and schedule.ends:
        midnights, last = 24 * np.array(schedule.days), times.end + 24 * (times.end <= times.start)
        return np.asarray((midnights + times.start <= schedule.starts) & (schedule.ends <= midnights + last))
    if not (is_ticked(key) or says_nothing(cell) or level_of(key) == NO or key == "0"):
        known = listed([*map(str, dict.fromkeys(schedule.names))])
        facts.refuse([entry], f"Under a day, write yes, no, hours such as 06:00-14:00, or some of {known}.")
    return is_ticked(key)


def _spans(cell: object, schedule: Schedule, facts: Facts, entry: int, role: Role) -> tuple[list[Span], Times | None]:
    """The days that a cell names, and any hours on them."""
    times = times_in(cell)
    times = times if times and times.is_plain and times.rest and (times.end is not None or not times.start) else None
    days = days_in(times.rest if times else cell, schedule.calendar)
    if days is None or not _is_idle(days.rest):
        facts.refuse([entry], f"{role} {_AWAY_RULE}")
    spans = list(days.spans if days else ())
    if not all(_is_written_alike(span, schedule) for span in spans):
        facts.refuse(
            [entry], f"The jobs' days are {schedule.duties.days_are}, so write the days for {role} in the same way."
        )
    return spans, times


def _windows(cell: object, plan: range, schedule: Schedule, facts: Facts, entry: int, role: Role) -> _Windows:
    spans, times = _spans(cell, schedule, facts, entry, role)
    near = range(plan.start - 1, plan.stop)  # hours on the day before may reach into the plan
    midnights = 24.0 * np.array([day for span in spans for day in _days_among(near, span)])
    if times is None or times.end is None:
        return _Windows(midnights, midnights + 24, are_days=True)
    return _Windows(midnights + times.start, midnights + times.end + 24 * (times.end <= times.start), are_days=False)


def _is_idle(words: str) -> bool:
    """Whether what stands beside the days only says why, as "(dentist)" and "holiday" do."""
    terms = terms_of(re.sub(r"\([^()\d]*\)", "", words))
    return all((level_of(term.text) == NO and len(term.text) > 2) or Meaning.AWAY in term.meanings for term in terms)


def _is_written_alike(span: Span, schedule: Schedule) -> bool:
    """Whether it can be matched with the jobs' days."""
    if span.kind != WEEKDAYS:
        is_yearless = span.kind == calendar_of.DATES and span.has_year and not schedule.has_years
        return span.kind == schedule.kind and not is_yearless
    names_its_week = span.first >= 7
    return schedule.kind != NUMBERS and schedule.has_weekdays and (schedule.kind == WEEKDAYS or not names_its_week)


def _days_among(days: range, span: Span) -> list[int]:
    """Those of these days that the span covers. Weekdays come round again, unless they name their week."""
    if span.kind == WEEKDAYS and span.first < 7:
        return [day for day in days if (day - span.first) % 7 <= span.last - span.first]
    return list(range(max(span.first, days.start), min(span.last + 1, days.stop)))
