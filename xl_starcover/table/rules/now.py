"""The option now: which jobs have begun, and so stay as the previous roster has them."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from ...option_values import place_of
from ...solver import StarCoverError
from ...text import Label, counted, listed, shortened
from ..cells.clock import is_a_bare_time, times_in
from ..cells.days import DATES, NUMBERS, WEEKDAYS, Span, date_of, days_in
from ..cells.kinds import key_of
from ..grid import cut
from ..headings import says
from ..layouts import Draft
from ..lexicon import Meaning
from ..schedule import Schedule
from ..table import Bar
from .previous import PreviousRoster, build_previous
from .sides import Built, Sides
from .times import moments

_EXAMPLES = {
    DATES: "2027-03-03 06:00",
    WEEKDAYS: "Wed 14:00 or Week 2 Wed 14:00",
    NUMBERS: "Day 3 14:00",
    None: "14:00",
}


def past_rows(sides: Sides) -> set[int]:
    if sides.options.now is None:
        return set()
    now, schedule = _now(sides)
    return {row for row, start in enumerate(schedule.starts) if start < now}


def left_out_with_a_past(sides: Sides) -> list[Label]:
    """The people whom leave_out names, though they had jobs before now."""
    if not sides.options.leave_out or not (past := past_rows(sides)):
        return []
    gone = {key_of(g.person): g.person for g in build_previous(sides).gone if g.column is None and g.row in past}
    return [name for _, name in cut(sides.options.leave_out, lambda entry: gone.get(key_of(entry))) if name is not None]


def with_the_past(
    sides: Sides, draft: Draft, previous: PreviousRoster, left_out: Sequence[Label], locked: Sequence[tuple[int, int]]
) -> tuple[Draft, list[Bar], Built]:
    """The draft in which those who are `left_out` take no more jobs, the reasons for that, and the rule."""
    if sides.options.now is None:
        return draft, [], Built()
    (now, schedule), past = _now(sides), past_rows(sides)
    kept = [pair for pair in previous.pairs if pair[0] in past]
    notes = [f"{counted(len(past), 'job')} began before {sides.options.now}, and nothing changes there."]
    if not schedule.has_clock and now % 24:
        notes.append("The jobs have no times, so all those of that day count as begun.")
    if lost := [str(gone.person) for gone in previous.gone if gone.column is None and gone.row in past]:
        notes.append(
            f"{counted(len(lost), 'past place')} of {listed(list(dict.fromkeys(lost)))} must show as empty, "
            "since the table no longer has the name. "
            "To keep those, put the name back into the table, and use away or leave_out."
        )
    rows, keys = frozenset(range(len(schedule.starts))), set(map(key_of, left_out))
    columns = frozenset(column for column, label in enumerate(sides.people.labels) if key_of(label) in keys)
    bars = [Bar("is left out", rows - past, columns)] if columns else []
    if columns:
        notes.append(f"Left out {listed([*map(str, left_out)])} from then on, as asked.")
    arguments: dict[str, object] = {"now": moments(schedule, [now])[0]}
    if not schedule.binds:  # the solver has no starts, so locks and bars say the same
        crews = {row: {column for job, column in kept if job == row} for row in past}
        everyone = frozenset(range(len(sides.people.labels)))
        bars += [Bar("did not have it, and it has begun", frozenset([r]), everyone - crews[r]) for r in sorted(past)]
        allowed = ~np.isnan(draft.dense_wages)
        arguments = {"locked": sorted({*(p for p in locked if p[0] not in past), *(p for p in kept if allowed[p])})}
    if bars:
        wages = draft.dense_wages
        for bar in bars:
            wages[np.ix_(sorted(bar.rows), sorted(bar.columns))] = np.nan
        draft = replace(draft, wages=wages)
    return draft, bars, Built(arguments, notes=notes)


def _now(sides: Sides) -> tuple[float, Schedule]:
    """The option now, in hours from the schedule's Monday."""
    options, schedule = sides.options, sides.schedule
    text, where = options.now or "", place_of(options.now)
    if options.previous is None:
        raise StarCoverError(
            f"{where}now needs the roster in force. Set previous to it, or in Excel click Re-plan and not Solve."
        )
    if schedule is None:
        raise StarCoverError(f"{where}now needs each job's start or day: set starts or dates to the heading for it.")
    wanted = f"{where}now must be a moment, with its day written as in the table, such as {_EXAMPLES[schedule.kind]}"
    refusal = StarCoverError(f"{wanted}, not {shortened(text)!r}.")
    cell: object = float(text) if text.replace(".", "", 1).isdecimal() and not is_a_bare_time(text) else text
    times = None if is_a_bare_time(text) and schedule.kind == NUMBERS else times_in(cell, options.clock)
    if times and not times.rest:
        if not times.is_plain and schedule.kind != DATES and times.start <= max(schedule.starts) + 24:
            return times.start, schedule  # hours since the Monday, as bare starts are
        if not times.is_plain or len(set(schedule.days)) > 1:
            raise refusal
        return 24 * schedule.days[0] + times.start, schedule
    times = times if times and times.end is None else None
    calendar = schedule.calendar
    if schedule.kind == DATES and calendar.near is None:
        calendar = calendar._replace(near=date_of(min(schedule.days)))
    days = days_in(times.rest if times else cell, calendar)
    if days is None or len(days.spans) > 1 or days.spans[0].first != days.spans[0].last:
        raise refusal
    if days.rest and not (times := times or times_in(days.rest, options.clock or "hhmm")):
        raise refusal
    if any(map(str.isdigit, days.rest)) and times and times.rest:
        raise refusal
    found = _days_of(days.spans[0], schedule, says(text, Meaning.WEEK))
    if len(found) > 1:
        raise StarCoverError(f"{wanted}. The plan has more than one {shortened(text)}.")
    if not found:
        raise refusal
    return 24 * found[0] + (times.start if times else 0), schedule


def _days_of(span: Span, schedule: Schedule, names_week: bool) -> list[int]:
    """The days of the schedule that it may mean."""
    if span.kind == schedule.kind == DATES and span.has_year and not schedule.has_years:
        days = days_in(f"{date_of(span.first):%d.%m.}", schedule.calendar)
        return [days.spans[0].first] if days else []
    if (span.kind, schedule.kind) == (DATES, WEEKDAYS) and span.has_year:
        span = Span(WEEKDAYS, span.first % 7, span.first % 7)
    if span.kind != WEEKDAYS or names_week:
        return [span.first] if span.kind == schedule.kind else []
    if schedule.kind in (None, NUMBERS) or not schedule.has_weekdays:
        return []
    planned = range(min(schedule.days), max(schedule.days) + 1)
    if found := [day for day in planned if day % 7 == span.first]:
        return found
    return [planned[-1] - planned[-1] % 7 + span.first]  # before or after the plan, in its own week
