"""The jobs that people cannot take because they are away, or not available."""

import re
from collections import defaultdict
from dataclasses import replace

import numpy as np

from ...arrays import Floats, Mask
from ...solver import StarCoverError
from ...text import listed
from ..cells import days as calendar_of
from ..cells.clock import Times, times_in
from ..cells.days import NUMBERS, WEEKDAYS, Span, date_of, days_in
from ..cells.kinds import key_of
from ..cells.values import has_day, says_nothing, spans_in
from ..cells.words import NO, is_ticked, level_of, shifts_in
from ..fields import (
    ABSENCES,
    AVAILABLE,
    AWAY,
    BACK_ON,
    DAYS,
    LEAVE_STATUS,
    TIME_OFF,
    TIME_ON,
    Field,
)
from ..grid import heads_a_day
from ..headings import says, terms_of
from ..lexicon import Meaning
from ..questions import Choice, OpenQuestion, Question
from ..schedule import Schedule
from ..table import Bar
from ..values import Values
from .diary import Absence, Diary, Windows
from .from_and_to import FromAndTo, day_in, paired, tables_of
from .hours import hours_of
from .owning import owned
from .sides import Sides
from .status import is_out

_WORDS_OF_ABSENCE = (Meaning.AWAY, Meaning.NEGATIVE)


def absences(sides: Sides) -> tuple[list[Bar], dict[int, list[Absence]]]:
    """A bar for each person who is kept from some job, and by person, their whole days away."""
    if not (given := [field for field in ABSENCES if sides.options.gives(field)]):
        return [], {}
    if (schedule := sides.schedule) is None or schedule.kind is None:
        raise StarCoverError(f"{given[0]} needs each job's day: set dates to the heading that gives it.")
    starts, ends = np.array(schedule.starts), ends_of(sides, schedule)
    plan = range(min(schedule.days), int(np.ceil(ends.max() / 24)))
    _refuse_typed_days_outside(plan, sides, schedule)

    def new_diary() -> Diary:
        return Diary(starts, ends, sides.options.whole_days_off)

    # Someone who works on Mondays, and only from June, must meet both. So each has a diary of its own.
    diaries, employment = defaultdict[int, Diary](new_diary), defaultdict[int, Diary](new_diary)
    for field, first, *last in (TIME_OFF, TIME_ON):
        lasts = [values for one in last for values in in_force(sides, one)]
        whole, pairs = paired(in_force(sides, field), in_force(sides, first), lasts)
        for values in whole:
            _enter_days(diaries, values, field, plan, schedule)
        for pair in pairs:
            _enter_stretches(employment if field is AVAILABLE else diaries, pair, field, plan, schedule, sides)
    missed = defaultdict[int, set[int]](set)
    for person, diary in (*diaries.items(), *employment.items()):
        missed[person].update(np.flatnonzero(diary.missed).tolist())
    bars = [Bar("is away", frozenset(jobs), frozenset([person])) for person, jobs in sorted(missed.items()) if jobs]
    return bars, {person: diary.absences for person, diary in diaries.items()}


def in_force(sides: Sides, field: Field) -> list[Values]:
    """A field's values, less the lines of a list of leave that were rejected or cancelled."""
    statuses, found = owned(sides, LEAVE_STATUS), []
    for values in owned(sides, field):
        own = [status for status in statuses if values.columns and tables_of(status) == tables_of(values)]
        kept = [e for e in range(len(values.cells)) if not any(is_out(status.cells[e], sides) for status in own)]
        found.append(values.taken(kept, [values.owners[entry] for entry in kept]))
    return found


def _enter_days(diaries: dict[int, Diary], values: Values, field: Field, plan: range, schedule: Schedule) -> None:
    # There may be a column for each day, as with Tue or Off Tue.
    named_day = "" if any(map(has_day, values.cells)) else day_in(values.heading)
    is_a_day = heads_a_day(values.heading) or bool(named_day)
    heading = values.heading if heads_a_day(values.heading) else named_day
    topics = [values.heading, *(column.topic for column in values.columns)]
    lists_leave = is_a_day and field is AWAY and any(map(AWAY.headed, topics))
    for entry, (person, cell) in enumerate(zip(values.owners, values.cells, strict=True)):
        is_blank = says_nothing(cell) or key_of(cell) == "0"
        is_there = says(cell, Meaning.AVAILABLE) or level_of(key_of(cell)) == NO
        if lists_leave and (is_blank or (is_there and not says(cell, *_WORDS_OF_ABSENCE))):
            continue
        if field is AVAILABLE and values.columns and not is_a_day and key_of(cell) == "none":
            values.refuse([entry], "For every day, leave it blank. For no day, leave that person out.")
        if is_a_day and field is AVAILABLE:
            day = _windows(heading, plan, schedule, values, entry, field)
            diaries[person].offers(day, _offered(cell, schedule, values, entry))
        elif is_a_day and (spans := spans_in(cell)):
            days = _days_of(heading, plan, schedule, values, entry, field)
            for span in spans:
                diaries[person].away(Windows.on(days, (span.start, span.end or 0)))
        elif cell is not None and (is_a_day or not is_blank):
            windows = _windows(heading if is_a_day else cell, plan, schedule, values, entry, field)
            (diaries[person].away if field is AWAY else diaries[person].available)(windows)
            if field is AWAY:
                named = _spans(heading if is_a_day else cell, schedule, values, entry, field)[0]
                length = sum(len(days_among(plan, s)) if _recurs(s) else s.last - s.first + 1 for s in named)
                diaries[person].note(windows, values, entry, length)


def _enter_stretches(
    diaries: dict[int, Diary], pair: FromAndTo, field: Field, plan: range, schedule: Schedule, sides: Sides
) -> None:
    """From a From and a To, which are hours of a day or else days. Either may be missing."""
    values = pair.either
    is_back_on = any(BACK_ON in sides.fields_of(column) for column in (pair.last.columns if pair.last else ()))
    for entry, person in enumerate(values.owners):
        diary, (first, last) = diaries[person], pair.cells_at(entry)
        if pair.day or not any(map(has_day, (first, last))):
            day = pair.day or (pair.on and pair.on.cells[entry])
            days = _days_of(day, plan, schedule, pair.on or values, entry, field) if day else list(plan)
            hours = pair.hours_at(entry) or ((0, 24) if pair.on and day else None)
            if field is AVAILABLE and (hours or pair.day):
                diary.offers(Windows.on(days), _within([hours], schedule) if hours else False)
            elif hours:
                diary.away(Windows.on(days, hours))
            continue
        opens = 24.0 * plan.start if first is None else _moment(pair.first or values, entry, plan, schedule, field)
        rest = range(int(opens // 24), plan.stop)
        if last is not None:
            closes = _moment(pair.last or values, entry, rest, schedule, field, is_last=not is_back_on)
        elif field is AWAY and len(rest) > 1 and not _is_open_ended(pair, entry, sides):
            closes = 24.0 * (rest.start + 1)
        else:
            closes = 24.0 * plan.stop
        if first is not None and last is not None and closes < opens + 24 * (not closes % 24):
            (pair.last or values).refuse([entry], "That is before the first day beside it.")
        if opens % 24 or closes % 24:
            windows = Windows(np.array([opens]), np.array([closes]), are_days=False)
        else:
            windows = Windows.on(list(range(max(int(opens // 24), plan.start), min(int(closes // 24), plan.stop))))
        (diary.away if field is AWAY else diary.available)(windows)
        if field is AWAY:
            diary.note(windows, values, entry, round((closes - opens) / 24))


def _is_open_ended(pair: FromAndTo, entry: int, sides: Sides) -> bool:
    """Whether an absence with no last day goes on. Raises OpenQuestion unless a staff list gives only its start."""
    if sides.options.open_ended is not None:
        return sides.options.open_ended
    if pair.last is None and not any(column.names for column in pair.either.columns):
        return True
    answers = Choice.of("That one day", open_ended=False), Choice.of("Until further notice", open_ended=True)
    place = pair.either.place_of(entry)
    text = f"The absence that starts at {place} has no last day. Give it one, or say: how long is such an absence?"
    raise OpenQuestion(Question(place, text, answers))


def _moment(values: Values, entry: int, plan: range, schedule: Schedule, field: Field, is_last: bool = False) -> float:
    """The hour at which a day, with or without a time, begins or ends. A weekday is the plan's first such day."""
    cell = values.cells[entry]
    times = times_in(cell)
    times = times if times and times.is_plain and times.rest and times.start else None
    span = _spans(times.rest if times else cell, schedule, values, entry, field)[0][0]
    day = days_among(range(plan.start, plan.start + 7), span)[0] if _recurs(span) else span.first
    return 24 * day + (times.start if times else 24 * is_last)


def _refuse_typed_days_outside(plan: range, sides: Sides, schedule: Schedule) -> None:
    """A table's column may hold a whole year's leave, but days that were typed for this plan and miss it are a slip."""
    given = sides.region.source.given
    as_given = replace(sides, options=replace(given, transpose=sides.options.transpose))
    for field in (AWAY, AVAILABLE):
        for values in (values for values in owned(as_given, field) if values.is_typed):
            for entry, cell in enumerate(values.cells):
                spans, times = ([], None) if says_nothing(cell) else _spans(cell, schedule, values, entry, field)
                first_day = plan.start - bool(times and times.end is not None and times.end <= times.start)
                once = [span for span in spans if not _recurs(span)]
                is_in_the_plan = any(days_among(range(first_day, plan.stop), span) for span in spans)
                if field is AWAY and spans and not once and not is_in_the_plan:
                    raise StarCoverError(
                        f"{values.place_of(entry)} has {cell}, but the plan has no such day. Mend it, or take it out."
                    )
                if outside := [span for span in once if span.last < first_day or span.first >= plan.stop]:
                    first, last = (_named(day, schedule) for day in (min(schedule.days), max(schedule.days)))
                    raise StarCoverError(
                        f"{values.place_of(entry)} has {_named(outside[0].first, schedule)}, but the plan runs from "
                        f"{first} to {last}. Mend that day, or take it out."
                    )


def _named(day: int, schedule: Schedule) -> str:
    if schedule.kind == calendar_of.DATES:
        return date_of(day).isoformat() if schedule.has_years else f"{date_of(day):%m-%d}"
    return f"day {day + 1}" if schedule.kind == NUMBERS else f"week {day // 7 + 1}"


def ends_of(sides: Sides, schedule: Schedule) -> Floats:
    starts = np.array(schedule.starts)
    if schedule.ends:
        return np.array(schedule.ends)
    hours = hours_of(sides) if schedule.has_clock else None
    return np.asarray(starts // 24 * 24 + 24 if hours is None else starts + hours.reshape(len(starts), -1).max(axis=1))


def _offered(cell: object, schedule: Schedule, values: Values, entry: int) -> Mask | bool:
    """The jobs that a cell under a day offers to take: all, none, the shifts that it names, or those in its hours."""
    key, names = key_of(cell), [key_of(name) for name in schedule.names]
    shifts = list(dict.fromkeys(names))
    initials = [shift[:1] for shift in shifts]
    for codes in (shifts, initials) if len(set(initials)) == len(initials) else (shifts,):
        if all(codes) and (named := shifts_in(key, codes)):
            return np.isin(names, [shifts[place] for place in named])
    if (spans := spans_in(cell)) and schedule.ends:
        return _within([(span.start, span.end or 0) for span in spans], schedule)
    if not (is_ticked(key) or says_nothing(cell) or level_of(key) == NO or key == "0"):
        known = listed([*map(str, dict.fromkeys(schedule.names))])
        values.refuse([entry], f"Under a day, write yes, no, hours such as 06:00-14:00, or some of {known}.")
    return is_ticked(key)


def _within(hours: list[tuple[float, float]], schedule: Schedule) -> Mask:
    """The jobs that lie inside one of these stretches of their own day."""
    starts, ends = np.array(schedule.starts), np.array(schedule.ends or schedule.starts)
    windows = [Windows.on(schedule.days, stretch) for stretch in hours]
    return np.asarray(np.any([(window.opens <= starts) & (ends <= window.closes) for window in windows], axis=0))


def _spans(
    cell: object, schedule: Schedule, values: Values, entry: int, field: Field
) -> tuple[list[Span], Times | None]:
    """The days that a cell names, and any hours on them."""
    times = times_in(cell)
    times = times if times and times.is_plain and times.rest and (times.end is not None or not times.start) else None
    days = days_in(times.rest if times else cell, schedule.calendar)
    if days is None or not _is_idle(days.rest):
        values.refuse([entry], f"{field} must be {DAYS.wanted}.")
    spans = list(days.spans if days else ())
    if not all(is_written_alike(span, schedule) for span in spans):
        values.refuse(
            [entry], f"The jobs' days are {schedule.duties.days_are}, so write the days for {field} in the same way."
        )
    return spans, times


def _windows(cell: object, plan: range, schedule: Schedule, values: Values, entry: int, field: Field) -> Windows:
    times = _spans(cell, schedule, values, entry, field)[1]
    hours = None if times is None or times.end is None else (times.start, times.end)
    return Windows.on(_days_of(cell, plan, schedule, values, entry, field), hours)


def _days_of(cell: object, plan: range, schedule: Schedule, values: Values, entry: int, field: Field) -> list[int]:
    near = range(plan.start - 1, plan.stop)  # hours on the day before may reach into the plan
    return [day for span in _spans(cell, schedule, values, entry, field)[0] for day in days_among(near, span)]


def _is_idle(words: str) -> bool:
    """Whether what stands beside the days only says why, as "(dentist)" and "holiday" do."""
    terms = terms_of(re.sub(r"\([^()\d]*\)", "", words))
    return all((level_of(term.text) == NO and len(term.text) > 2) or Meaning.AWAY in term.meanings for term in terms)


def is_written_alike(span: Span, schedule: Schedule) -> bool:
    """Whether it can be matched with the jobs' days."""
    if span.kind != WEEKDAYS:
        is_yearless = span.kind == calendar_of.DATES and span.has_year and not schedule.has_years
        return span.kind == schedule.kind and not is_yearless
    names_its_week = span.first >= 7
    return schedule.kind != NUMBERS and schedule.has_weekdays and (schedule.kind == WEEKDAYS or not names_its_week)


def days_among(days: range, span: Span) -> list[int]:
    """The days among these that the span covers."""
    if _recurs(span):
        return [day for day in days if (day - span.first) % 7 <= span.last - span.first]
    return list(range(max(span.first, days.start), min(span.last + 1, days.stop)))


def _recurs(span: Span) -> bool:
    """Weekdays come round again, unless they name their week."""
    return span.kind == WEEKDAYS and span.first < 7
