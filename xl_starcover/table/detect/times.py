"""What the jobs' times leave open: whether they make a roster, how long a job is, and how to read their cells."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...options import Options
from .. import cutoffs
from ..cells import clock as clocks
from ..cells import days
from ..cells.clock import LATEST_START, as_clock, is_a_bare_time, times_in
from ..cells.days import DateContext, date_of, days_in
from ..cells.kinds import key_of
from ..cells.values import is_date
from ..decision import IMPLAUSIBLE, PLAUSIBLE, SURE, Candidate, Doubt
from ..fields import ABSENCES, DATES, ENDS, HOURS, LIMITS_OF_HOURS, REQUESTS, RUNS_FROM, RUNS_UNTIL, STARTS, USES, H
from ..grid import pointers_to
from ..rules import Sides, day_cells
from ..values import Values
from .counts import about_crews, places_in_all
from .rosters import is_a_roster
from .signs import columns_sure_of


def times_make_a_roster(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Take the times as rules where they may show how to fill more jobs than there are people."""
    jobs, people = len(sides.jobs.labels), len(sides.people.labels)
    if is_a_roster(options) or not options.leaves_open(STARTS) or options.per_pair is not None or not jobs:
        return
    if len(ways := columns_sure_of(sides, STARTS)) != 1:
        return
    starts = pointers_to(ways[0])
    timed = replace(sides, options=options.with_value(STARTS.name, starts))
    if not (has_spans(timed) or options.gives(HOURS) or columns_sure_of(timed, ENDS) or columns_sure_of(timed, HOURS)):
        return
    # A previous roster tells the crews.
    is_open = not options.gives(H, USES) and places_in_all(sides) % jobs > 0 and (not options.previous or jobs > people)
    if is_open:
        doubt = about_crews(sides, options)
        roster = Candidate.of("A roster: each person takes as many jobs as the times allow", starts=starts)
        roster = roster.weighing(SURE if jobs > people else PLAUSIBLE, "There are times, and more jobs than people.")
        yield replace(doubt, candidates=[*doubt.candidates, roster])
    elif options.now is not None:
        once = {} if options.gives(USES) else {"uses": 1}
        yield Doubt.none("now goes by the starts, and each person still takes one job.", starts=starts, **once)


def lengths(sides: Sides, options: Options) -> Iterator[Doubt]:
    """How long a job is, where the reader has found starts or limits of hours, and nothing says."""
    given = sides.region.source.given
    if options.gives(ENDS, HOURS) or has_spans(sides):
        return
    if options.gives(STARTS) and not given.gives(STARTS) and options.rest is None and options.turnaround is None:
        (column, *_) = sides.found(STARTS)[0].columns
        idle, whole_day = (
            Candidate.of("Leave the times out", starts="none"),
            Candidate.of("The rest of its day", starts=column.pointer),
        )
        fixed = [Candidate.of(text, starts=column.pointer, hours=n) for text, n in (("An hour", 1), ("8 hours", 8))]
        text = f"{column.place} says when each job starts, but not when it ends. How long is one?"
        yield Doubt(column.address, text, [idle, whole_day, *fixed])
    for field in (field for field in LIMITS_OF_HOURS if options.gives(field) and not given.gives(field)):
        (column, *_) = sides.found(field)[0].columns
        idle, usual = (
            Candidate.of("Leave the limits out", **{field.name: "none"}),
            Candidate.of("Each job lasts 8 hours", hours=8),
        )
        text = f"{column.place} limits hours, but no job has a length. Set the option hours, or choose:"
        yield Doubt(column.address, text, [idle, usual])


def has_spans(sides: Sides) -> bool:
    starts = (times_in(cell) for values in sides.found(STARTS) for cell in values.cells[: cutoffs.SAMPLE_OF_LINES])
    return any(times and times.end is not None for times in starts)


def clock(sides: Sides, options: Options) -> Iterator[Doubt]:
    """630 is half past six, and so are 6.30, 6.5 and Excel's 0.27."""
    lines = [] if options.clock else [values for field in (STARTS, ENDS) for values in sides.found(field)]
    cells = [cell for values in lines for cell in values.cells if is_a_bare_time(cell)]
    if not cells or not (likely := _clocks_for(cells, lines)):
        return
    example = next((cell for cell in cells if not key_of(cell).isdigit()), cells[0])
    values = next(values for values in lines if example in values.cells)
    reason = "Only so are the numbers times."
    candidates = [
        Candidate.of(as_clock(found.start) if (found := times_in(example, name)) else name, clock=name).weighing(
            PLAUSIBLE, reason
        )
        for name in likely
    ]
    place = values.place_of(values.cells.index(example))
    yield Doubt(place, f"{place} is {key_of(example)}. Which time is that?", candidates)


def _clocks_for(cells: list[object], lines: list[Values]) -> list[str]:
    """The values of the option clock that suit these bare numbers. None is needed for whole hours of one day."""
    numbers = np.array([float(key_of(cell).replace(",", ".")) for cell in cells])
    texts, hundredths = [cell.strip() for cell in cells if isinstance(cell, str)], np.round(numbers % 1 * 100, 6)
    is_from_python = not texts and all(values.is_typed for values in lines)  # where they are as `solve` takes them
    if any(re.fullmatch(r"0[0-9]{2,3}", text) for text in texts):
        return [clocks.HHMM]
    if not hundredths.any():
        return [] if numbers.max() < LATEST_START else [clocks.HOURS if _count_hours(lines) else clocks.HHMM]
    if numbers.max() < 2 and not is_from_python:
        return [clocks.DAYS]
    are_quarters = np.isin(hundredths, (0, 25, 50, 75)).all()
    have_minutes = np.mean((hundredths < 60) & (hundredths % 1 == 0)) > cutoffs.MOSTLY and numbers.max() < LATEST_START
    are_decimals = are_quarters and (75 in hundredths or any(text.endswith((".5", ",5")) for text in texts))
    if is_from_python or are_decimals or not have_minutes:
        return [clocks.HOURS]
    return [clocks.HOURS, clocks.H_MM] if are_quarters else [clocks.H_MM]


def order_of_dates(sides: Sides, options: Options) -> Iterator[Doubt]:
    """02/03/2027 may be in February or in March. Another date, or a weekday beside it, may show which."""
    own = day_cells(sides) if options.gives(STARTS, DATES) else None
    if options.day_first is not None or not (own or options.plan):
        return
    lines = [values for field in (*ABSENCES, REQUESTS, RUNS_FROM, RUNS_UNTIL) for values in sides.found(field)]
    lines += [own] if own else []
    places = {cell: (values, entry) for values in lines for entry, cell in reversed([*enumerate(values.cells)])}
    cells = [cell for cell in dict.fromkeys([*(own.cells if own else ()), *places]) if cell is not None]
    read = {way: [_date_in(cell, way) for cell in cells] for way in (True, False)}
    if read[True] == read[False]:
        return
    first = next(place for place, dates in enumerate(zip(*read.values(), strict=True)) if dates[0] != dates[1])
    faults = {way: found.count(None) + (_wrong_weekdays(sides, own, way) if own else 0) for way, found in read.items()}
    candidates = []
    for way in sorted(read, key=lambda way: np.ptp([date.toordinal() for date in read[way] if date] or [0])):
        weight, date = PLAUSIBLE if faults[way] == min(faults.values()) else IMPLAUSIBLE, read[way][first]
        candidate = Candidate.of(f"{date.day} {date:%B}" if date else "None", day_first=way)
        candidates.append(candidate.weighing(weight, "Only so do all the dates exist, on their weekdays."))
    values, entry = places[cells[first]]
    text = f"{values.place_of(entry)} is {cells[first]!r}. Which day is that?"
    yield Doubt(values.place_of(entry), text, candidates)


def _date_in(cell: object, day_first: bool) -> datetime.date | None:
    """The last that it names."""
    found = days_in(cell, DateContext(day_first))
    return next((date_of(span.last) for span in found.spans[::-1] if span.kind == days.DATES), None) if found else None


def _wrong_weekdays(sides: Sides, dated: Values, day_first: bool) -> int:
    """How often another line of the table names another weekday than the date's."""
    wrong = 0
    for column in sides.jobs.all_columns:
        if column.holds_days and not column.holds(is_date):
            for cells in set(zip(dated.cells, column.contents, strict=True)):
                date, weekday = (
                    found.spans[0] if (found := days_in(c, DateContext(day_first))) else None for c in cells
                )
                wrong += bool(date and weekday and date.has_year and date.first % 7 != weekday.first)
    return wrong


def _count_hours(lines: list[Values]) -> bool:
    """Whether whole numbers are hours since the plan began, and not such as 630."""
    starts, *ends = (
        [found.start if (found := times_in(cell)) else np.nan for cell in values.cells] for values in lines
    )
    if np.nanmedian(starts) < 100 or np.mean(np.array(starts) % 100 >= 60) > 1 - cutoffs.MOSTLY:
        return True
    lengths = np.subtract(ends[0], starts) if ends and len(ends[0]) == len(starts) else np.zeros(1)
    return bool(((lengths > 0) & (lengths <= 24)).all() and np.nanmin(starts) < 24 * 7)
