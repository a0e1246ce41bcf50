"""From the cells of the jobs' days and times to a schedule."""

import datetime
from collections import Counter
from dataclasses import replace
from itertools import groupby, pairwise

import numpy as np

from ...options import Options
from ...solver.calendar import LONGEST_PLAN
from ...text import Label, Routine, counted, listed
from .. import cutoffs
from ..cells import clock as clocks
from ..cells import days as calendar_of
from ..cells.clock import LATEST_START, Times, in_whole_seconds, is_a_bare_time, times_in, zone_in
from ..cells.days import NUMBERS, WEEKDAYS, YEARS_TO_TRY, DateContext, Days, Span, date_of, days_in
from ..cells.kinds import key_of, label_of
from ..cells.values import is_day
from ..fields import (
    DATES,
    ENDS,
    LIMITS_OF_HOURS,
    OWN_LIMITS,
    REQUESTS,
    STARTS,
    TIME,
    USES,
)
from ..layouts import shift_codes
from ..schedule import Schedule
from ..values import Values
from .job_labels import DAY_NAMES, day_and_month, name_of_day, own_names
from .owning import one_each
from .plan import days_in_plan, plan_of
from .sides import Sides

_TIME_RULE = f"A time must be {TIME.wanted}."
_DAY_RULE = "A day must be a date such as 2027-03-01, a weekday, or several such as Mon-Fri."
_FAR_RULE = "That is too far off for a plan. Write the job's real day."
_END_OF_TIME = datetime.date(9999, 1, 1).toordinal() - 1  # as a day's number
_EVERY_DAY = Span(WEEKDAYS, 0, 6)
_LONG_JOB = 16  # hours, beyond which an end on the next day is pointed out


def has_rules(options: Options) -> bool:
    """Whether the option rules says anything but none."""
    return bool(options.rules) and key_of(options.rules[-1]) != "none"


def needs_days(sides: Sides) -> bool:
    """Whether the jobs' days are a rule even without times, so that a person takes one job a day."""
    options = sides.options
    has_limits = options.gives(USES, *LIMITS_OF_HOURS)
    is_by_day = (options.layout == "duties" or bool(shift_codes(options))) and not has_limits
    has_lines = has_rules(options) or options.gives(REQUESTS, OWN_LIMITS) or bool(options.plan or options.history)
    return is_by_day or has_lines or options.days_in_a_row is not None or options.period in ("day", "week")


def day_cells(sides: Sides) -> Values | None:
    """What says each job's day: the option dates, or else what stands before its start."""
    starts = one_each(sides, STARTS)
    if starts:
        beside = [found.rest if (found := times_in(cell)) else cell for cell in starts.cells]
        starts = replace(starts, cells=[None if cell == "" else cell for cell in beside])
    if (dates := one_each(sides, DATES)) is None:
        has_days = starts and any(
            days_in(cell, DateContext(way)) for cell in starts.cells if cell for way in (True, False)
        )
        return starts if has_days else None
    values = [
        found.rest if (found := times_in(cell)) and found.is_plain and found.rest else cell for cell in dates.cells
    ]
    written = [key_of(cell) for cell in values if cell is not None]
    if len(set(written)) == len(written) or any(column.is_outer for column in dates.columns):
        for line in range(1, len(values)):  # a day is written once, or merged, over all its jobs
            values[line] = values[line - 1] if values[line] is None else values[line]
    return replace(dates, cells=values)


def schedule_of(sides: Sides) -> tuple[Schedule, list[str]]:
    """The jobs' schedule, and what to call each job's day."""
    options, count = sides.options, len(sides.jobs.labels)
    starts, ends, dated = one_each(sides, STARTS), one_each(sides, ENDS), day_cells(sides)
    _refuse_several_zones([values for values in (starts, ends) if values])
    plan = plan_of(sides)
    calendar, days = _days(dated, sides, plan) if dated else (DateContext(options.day_first is not False), [])
    spans = [span for found in days for span in found.spans]
    kind = spans[0].kind if spans else None
    times: list[Times | None]
    times = (
        _times(starts, options, may_be_days=bool(dated and not sides.options.gives(DATES)))
        if starts
        else [None] * count
    )
    has_clock = any(found and (found.start or found.end is not None or not found.rest) for found in times)
    names = own_names(sides, [values for values in (starts, ends, dated) if values], calendar)

    each = [sorted({day for span in found.spans for day in range(span.first, span.last + 1)}) for found in days]
    notes: list[str] = []
    if starts and not dated and all(map(is_a_bare_time, starts.cells)) and options.clock in (None, clocks.HOURS):
        kind = WEEKDAYS if any(found and found.start >= 24 for found in times) else None  # from a Monday, as in `solve`
    elif kind == WEEKDAYS and all(span.kind == WEEKDAYS for span in spans):
        each, notes = _in_running_order(each, [(name, t and t.start) for name, t in zip(names, times, strict=True)])
    if plan is not None:
        if {span.kind for span in spans} == {WEEKDAYS}:
            days = [Days(tuple(Span(WEEKDAYS, day, day) for day in own), "") for own in each]
        own_spans = [list(found.spans) for found in days] or [[_EVERY_DAY]] * count
        each, kind, spans, notes = days_in_plan(sides, plan, own_spans, calendar), calendar_of.DATES, [], []
        calendar, dated = calendar._replace(near=date_of(plan.start)), None
    origins = [line for line in range(count) for _ in (each[line] if each else [0])]
    numbers = [day for found in each for day in found] or [0] * count
    begins = [
        24 * day + (found.start if (found := times[line]) else 0) for line, day in zip(origins, numbers, strict=True)
    ]
    numbers = numbers if each or kind is None else [int(begin // 24) for begin in begins]
    finishes, takes_whole_days = None, bool(ends and _are_days(ends, times, options))
    if starts and (ends or any(found and found.end is not None for found in times)):
        finishes, long = _ends(starts, ends, times, origins, begins, calendar, kind == calendar_of.DATES, options)
        notes += long
    has_clock = has_clock or finishes is not None
    binds = starts is not None or needs_days(sides)
    if plan is not None:
        notes.append(
            Routine(f"From {date_of(plan[0])} to {date_of(plan[-1])} that makes {counted(len(origins), 'job')}.")
        )
    elif len(origins) > count:
        notes.append(
            Routine(f"A job that names several days is one job on each, which makes {counted(len(origins), 'job')}.")
        )
    if binds and not has_clock:
        notes.append("With days and no times, a person takes one job a day.")
    if binds and kind is None and len(set(map(key_of, names))) < len(names):
        notes.append("No days were found, so all jobs are on one day. If they are not, set dates to their heading.")
    has_years = all(span.has_year for span in spans)
    schedule = Schedule(
        origins,
        [names[line] for line in origins],
        numbers,
        begins,
        finishes,
        kind,
        calendar,
        has_clock,
        binds,
        has_years,
        has_weekdays=kind != NUMBERS and (has_years or any(span.has_weekday or span.has_year for span in spans)),
        takes_whole_days=takes_whole_days,
        lines=count,
        notes=notes,
    )
    written = [
        dated.cells[line] if dated and len(each[line]) == 1 and not days[line].rest else None for line in origins
    ]
    if kind == calendar_of.DATES and not has_years:
        as_written = {day: str(label_of(cell)) for day, cell in zip(numbers, written, strict=True) if cell}
        schedule = replace(schedule, written_days=[as_written.get(day) or day_and_month(day) for day in numbers])
    return schedule, [name_of_day(schedule, day, cell) for day, cell in zip(numbers, written, strict=True)]


def _refuse_several_zones(times: list[Values]) -> None:
    """Times are those of one clock. In several zones, the hours between them would be miscounted."""
    first = next((zone for values in times for cell in values.cells if (zone := zone_in(cell))), "")
    for values in times if first else ():
        others = [line for line, cell in enumerate(values.cells) if zone_in(cell) not in (first, "")]
        values.refuse(others, f"Other times are in the zone {first}. Give all times on one clock.")


def _days(values: Values, sides: Sides, plan: range | None) -> tuple[DateContext, list[Days]]:
    """Dates with no year are put into one in which their weekdays are right."""
    day_first = sides.options.day_first is not False
    is_a_name = not sides.options.gives(DATES) or not {c.key for c in values.columns}.isdisjoint(
        c.key for c in sides.jobs.naming
    )

    def read(calendar: DateContext) -> list[Days | None]:
        found = [days_in(cell, calendar) for cell in values.cells]
        return [days if days and (is_a_name or not days.rest) else None for days in found]

    found = read(calendar := DateContext(day_first))
    spans = [span for days in found if days for span in days.spans if span.kind == calendar_of.DATES]
    if plan is not None:
        found = read(calendar := DateContext(day_first, date_of(plan[len(plan) // 2])))
    elif known := [span for span in spans if span.has_year]:
        found = read(calendar := DateContext(day_first, date_of(known[0].first)))
    elif spans:
        tries = (DateContext(day_first, date_of(spans[0].first).replace(year=year, day=1)) for year in YEARS_TO_TRY)
        calendar = min(tries, key=lambda calendar: read(calendar).count(None))
        found = read(calendar)
    values.refuse([line for line, days in enumerate(found) if days is None], _DAY_RULE)
    read_days = [days for days in found if days]
    usual = Counter(days.spans[0].kind for days in read_days).most_common(1)[0][0]
    odd = [line for line, days in enumerate(read_days) if any(span.kind != usual for span in days.spans)]
    advice = f"The other jobs' days are {usual}, so write them all in that way, or set plan to the roster's dates."
    values.refuse(odd if plan is None else [], advice)
    far = [line for line, days in enumerate(read_days) if any(map(_is_beyond_any_plan, days.spans))]
    values.refuse(far, _FAR_RULE)
    return calendar, read_days


def _is_beyond_any_plan(span: Span) -> bool:
    """Other programs write the year 9999 for "no end"."""
    return span.kind == calendar_of.DATES and (span.last >= _END_OF_TIME or span.last - span.first > LONGEST_PLAN)


def _in_running_order(each: list[list[int]], jobs: list[tuple[Label, object]]) -> tuple[list[list[int]], list[str]]:
    """Weekdays run from Monday, unless the table goes through them day by day from another, or into a second week."""
    if any(day >= 7 for days in each for day in days) and all(len(days) == 1 for days in each):
        return each, []  # they are numbered by week
    each = [sorted({day % 7 for day in days}) if len(days) > 1 and days[0] < 7 else days for days in each]
    if any(len(days) > 1 for days in each):
        return each, []
    days = [found[0] for found in each]
    runs = [(day, len(list(run))) for day, run in groupby(days)]
    steps = [(later - earlier) % 7 for (earlier, _), (later, _) in pairwise(runs)]
    recurs = 2 * len(set(zip(days, jobs, strict=True))) <= len(days) + len(days) // 2
    firsts = list(dict.fromkeys(days))
    if (
        recurs
        and len(runs) > len(firsts) > 1
        and all(day == firsts[n % len(firsts)] for n, (day, _) in enumerate(runs))
    ):
        numbers = np.repeat(np.cumsum([days[0], *steps]), [length for _, length in runs]).tolist()
        return [[day] for day in numbers], ["Where the weekdays come round again, a new week begins."]
    if firsts != sorted(firsts) and all((later - earlier) % 7 == 1 for earlier, later in pairwise(firsts)):
        note = f"The days run from {DAY_NAMES[firsts[0]]} to {DAY_NAMES[firsts[-1]]}, as in the table."
        return [[day + 7 * (day < firsts[0])] for day in days], [note]
    return each, []


def _times(values: Values, options: Options, may_be_days: bool) -> list[Times | None]:
    """Each cell's times. None for one that holds only a day, as all then must."""
    found = [times_in(cell, options.clock) for cell in values.cells]
    if not (may_be_days and not any(found)):
        values.refuse([line for line, times in enumerate(found) if times is None], _TIME_RULE)
    is_a_clock = options.clock != clocks.HOURS
    values.refuse([line for line, t in enumerate(found) if t and is_a_clock and t.start >= LATEST_START], _TIME_RULE)
    return found


def _are_days(ends: Values, starts: list[Times | None], options: Options) -> bool:
    """Whether the starts and the ends name only days."""
    read = (times_in(cell, options.clock) for cell in ends.cells)
    has_end_times = any(found and (found.start or not found.rest) for found in read)
    return not has_end_times and not any(found and found.start for found in starts)


def _ends(
    starts: Values,
    ends: Values | None,
    times: list[Times | None],
    origins: list[int],
    begins: list[float],
    calendar: DateContext,
    is_dated: bool,
    options: Options,
) -> tuple[list[float], list[str]]:
    """The ends in hours from the same Monday as `begins`, and notes. One before its start is on the next day."""
    values = ends or starts
    if ends:
        read = [times_in(cell, options.clock) for cell in ends.cells]
        if _are_days(ends, times, options):  # a job that ends on a day takes all of it
            read = [Times(24, rest=cell) if is_day(cell) else None for cell in ends.cells]
        read = [found and found._replace(start=found.start if found.end is None else found.end) for found in read]
    else:
        read = [Times(found.end) if found and found.end is not None else None for found in times]
    values.refuse(
        [line for line, found in enumerate(read) if found is None],
        _TIME_RULE if ends else f"It has no end. {_TIME_RULE}",
    )
    finishes, backwards, empty, long = [], [], [], []
    for line, begin in zip(origins, begins, strict=True):
        end, start = read[line], own.start if (own := times[line]) else 0.0
        assert end is not None
        named = days_in(end.rest, calendar) if end.rest and is_day(end.rest) else None
        if named and named.spans[0].kind == calendar_of.DATES and is_dated:
            is_far = _is_beyond_any_plan(named.spans[0]._replace(first=int(begin // 24)))
            values.refuse([line] if is_far else [], _FAR_RULE)
            length = 24 * named.spans[0].first + end.start - begin
        elif named and named.spans[0].kind == WEEKDAYS:
            length = 24 * ((named.spans[0].first - round((begin - start) / 24)) % 7) + end.start - start
        elif (length := end.start - start) < 0:
            length %= 24
            long += [line] * (length > _LONG_JOB)
        length = in_whole_seconds(length)
        empty += [line] * (length == 0)
        backwards += [line] * (length < 0 or (length > LATEST_START and not named and options.clock != clocks.HOURS))
        finishes.append(begin + length)
    values.refuse(empty, "A job must not end when it starts. For a whole day, write 06:00 to 30:00.")
    values.refuse(backwards, "That is not within two days after the job's start. Check the start and the end.")
    places = listed(list(dict.fromkeys(map(values.place_of, long))), cutoffs.LINES_OF_A_TREND)
    note = f"An end before its start is on the next day, so the job at {places} lasts over {_LONG_JOB} hours."
    return finishes, [note] * bool(long)
