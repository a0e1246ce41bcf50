"""Which lines give the jobs their starts, ends, days and lengths, and how bare numbers and dates are to be read."""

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
from ..cells.days import Calendar, date_of, days_in
from ..cells.kinds import key_of
from ..decision import IMPLAUSIBLE, PLAUSIBLE, SURE, Candidate, Doubt
from ..fields import (
    AVAILABLE,
    AWAY,
    DATES,
    ENDS,
    HOURS,
    MAX_HOURS,
    MIN_HOURS,
    RATES,
    STARTS,
    USES,
    roster_roles_of,
)
from ..grid import has_day, heads_a_day, is_day, is_plain_time, mostly
from ..headings import says, says_only
from ..lexicon import Meaning
from ..rules import Facts, Sides, counts_of, day_cells, facts_of, needs_days
from .counts import about_crews, places_in_all
from .rosters import free_lines, is_asked_for, lines_for, taking, which


def starts(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Times count where a person may take several jobs. With one job each they cannot clash, and only describe."""
    jobs, people = len(sides.jobs.labels), len(sides.people.labels)
    if options.starts is not None or options.per_pair is not None or not jobs:
        return
    takes_several = np.max(counts_of(sides, USES) or 1) > 1
    is_open = options.h is None and places_in_all(sides) % jobs > 0
    is_open = is_open and (options.previous is None or jobs > people)  # or else that roster tells the crews
    is_wanted = is_asked_for(options) or takes_several or is_open or options.now is not None
    if not is_wanted or not (found := _starts_at_hand(sides)):
        return
    line = found[0]
    has_end = (
        _has_spans(line)
        or options.ends is not None
        or options.hours is not None
        or bool(_ends_at_hand(sides, line) or lines_for(sides, HOURS))
    )
    if not is_asked_for(options) and not takes_several:
        is_clear = has_end and len(found) == 1
        if is_clear and options.uses is None and is_open:
            doubt = about_crews(sides, options)
            text = "One on each job, and as many jobs for each person as the times allow"
            roster = Candidate.of(text, h=1, starts=line.pointer)
            roster = roster.weighing(
                SURE if jobs > people else PLAUSIBLE, "There are times, and more jobs than people."
            )
            yield replace(doubt, candidates=[*doubt.candidates, roster])
        elif is_clear and options.now is not None:
            once = {"uses": 1} if options.uses is None else {}
            yield Doubt.none(
                "now goes by the starts, and each person still takes one job.", starts=line.pointer, **once
            )
        return
    if has_end or options.rest is not None or options.turnaround is not None:
        yield which(STARTS, found)
        return
    idle = Candidate.of("Leave the times out", starts="none")
    lengths = [Candidate.of(text, starts=line.pointer, hours=n) for text, n in (("An hour", 1), ("8 hours", 8))]
    text = f"{line.place} says when each job starts, but not when it ends. Set ends or hours, or say: how long is one?"
    candidates = [idle, taking(STARTS, line, "The rest of its day"), *lengths]
    yield Doubt(line.address, text, candidates)


def ends(sides: Sides, options: Options) -> Iterator[Doubt]:
    if options.ends is not None or not sides.is_set(STARTS) or _has_spans(start := facts_of(sides, STARTS)[0]):
        return
    found = _ends_at_hand(sides, start)
    if found and found[0].role(of_people=False) is ENDS:
        days = [line for line in lines_for(sides, ENDS) if line not in found and _holds_only_days(line)]
        if len(days) == 1 == len(found):  # as End date beside End time
            yield Doubt.none("Their headings say so.", ends=f"{days[0].pointer}, {found[0].pointer}")
        yield which(ENDS, found)
    elif found and options.hours is None:
        line, *others = found
        is_late = any((times := times_in(cell)) and times.start > cutoffs.HOURS_OF_A_SHIFT for cell in line.values)
        weight = SURE if is_late and not others else PLAUSIBLE
        as_ends = taking(ENDS, line, ENDS.answer).weighing(weight, "It is the other line of times.")
        candidates = [as_ends, taking(HOURS, line, HOURS.answer)]
        candidates += [taking(ENDS, other, f"Nothing: {other.place} gives the ends") for other in others]
        yield Doubt(line.address, f"What does {line.place} hold?", candidates)


def dates(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Wanted by the times, by days off, by now, and by limits that may be for a week."""
    is_wanted = needs_days(sides) or any(map(sides.is_set, (STARTS, AWAY, AVAILABLE, MAX_HOURS, MIN_HOURS)))
    is_wanted = is_wanted or options.now is not None
    if options.dates is not None or not is_wanted or day_cells(sides) or not (found := days_at_hand(sides)):
        return
    if all(heads_a_day(line.heading) for line in found):
        yield Doubt.none("It has a column for each day.", dates=[line.pointer for line in found])
    weeks = [line for line in free_lines(sides, sides.jobs) if _counts_weeks(line)]
    if len(weeks) == 1 == len(found) and not _holds_dates(found[0]):
        yield Doubt.none("Their headings say so.", dates=f"{weeks[0].pointer}, {found[0].pointer}")
    yield which(DATES, found)


def days_at_hand(sides: Sides) -> list[Facts]:
    """The lines that could give each job its day. Dates come before weekdays, and the table's own before others."""
    lines = [line for line in free_lines(sides, sides.jobs) if ENDS not in roster_roles_of(line.heading)]
    lines, labels = [line for line in lines if not _counts_weeks(line)], {a.pointer for a in sides.jobs.naming}
    named = [line for line in lines if line.pointer in labels and len({*map(key_of, line.values)}) > 1]
    found = (
        [line for line in lines if line.role(of_people=False) is DATES or _holds_only_days(line)]
        or [line for line in named if mostly(line.values, has_day)]
        # A line that is headed as the days must not be passed over because its cells cannot be read.
        or [line for line in lines if line.attribute and says_only(line.heading, Meaning.DATE) and line.values[0]]
        or [line for line in lines if heads_a_day(line.heading) and sides.options.layout == "duties"]
    )
    found = [line for line in found if _holds_dates(line)] or found
    return [line for line in found if line.attribute] or found


def hours(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Wanted by limits and rates, and by starts that have no ends."""
    is_open_ended = sides.is_set(STARTS) and not sides.is_set(ENDS) and not _has_spans(facts_of(sides, STARTS)[0])
    if options.hours is None and (is_open_ended or any(map(sides.is_set, (MAX_HOURS, MIN_HOURS, RATES)))):
        yield which(HOURS, lines_for(sides, HOURS))


def clock(sides: Sides, options: Options) -> Iterator[Doubt]:
    """630 is half past six, and so are 6.30, 6.5 and Excel's 0.27."""
    lines = [] if options.clock else [line for role in (STARTS, ENDS) for line in facts_of(sides, role)]
    cells = [cell for line in lines for cell in line.values if is_a_bare_time(cell)]
    if not cells or not (likely := _clocks_for(cells, lines)):
        return
    example = next((cell for cell in cells if not key_of(cell).isdigit()), cells[0])
    line = next(line for line in lines if example in line.values)
    reason = "Only so are the numbers times."
    candidates = [
        Candidate.of(as_clock(found.start) if (found := times_in(example, name)) else name, clock=name).weighing(
            PLAUSIBLE, reason
        )
        for name in likely
    ]
    place = line.place_of(line.values.index(example))
    yield Doubt(place, f"{place} is {key_of(example)}. Which time is that?", candidates)


def _clocks_for(cells: list[object], lines: list[Facts]) -> list[str]:
    """The values of the option clock that suit these bare numbers. None is needed for whole hours of one day."""
    numbers = np.array([float(key_of(cell).replace(",", ".")) for cell in cells])
    texts, hundredths = [cell.strip() for cell in cells if isinstance(cell, str)], np.round(numbers % 1 * 100, 6)
    is_from_python = not texts and all(line.cells is None for line in lines)  # where they are as `solve` takes them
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
    has_days = sides.is_set(STARTS) or sides.is_set(DATES)
    if options.day_first is not None or not has_days or not (own := day_cells(sides)):
        return
    lines = [*facts_of(sides, AVAILABLE), *facts_of(sides, AWAY), own]
    places = {cell: (line, entry) for line in lines for entry, cell in reversed([*enumerate(line.values)])}
    cells = [cell for cell in dict.fromkeys([*own.values, *places]) if cell is not None]
    read = {way: [_date_in(cell, way) for cell in cells] for way in (True, False)}
    if read[True] == read[False]:
        return
    first = next(place for place, dates in enumerate(zip(*read.values(), strict=True)) if dates[0] != dates[1])
    faults = {way: found.count(None) + _wrong_weekdays(sides, own, way) for way, found in read.items()}
    candidates = []
    for way in sorted(read, key=lambda way: np.ptp([date.toordinal() for date in read[way] if date] or [0])):
        weight, date = PLAUSIBLE if faults[way] == min(faults.values()) else IMPLAUSIBLE, read[way][first]
        candidate = Candidate.of(f"{date.day} {date:%B}" if date else "None", day_first=way)
        candidates.append(candidate.weighing(weight, "Only so do all the dates exist, on their weekdays."))
    line, entry = places[cells[first]]
    text = f"{line.place_of(entry)} is {cells[first]!r}. Which day is that?"
    yield Doubt(line.place_of(entry), text, candidates)


def _date_in(cell: object, day_first: bool) -> datetime.date | None:
    """The last that it names."""
    found = days_in(cell, Calendar(day_first))
    return next((date_of(span.last) for span in found.spans[::-1] if span.kind == days.DATES), None) if found else None


def _wrong_weekdays(sides: Sides, dated: Facts, day_first: bool) -> int:
    """How often another line of the table names another weekday than the date's."""
    wrong = 0
    for line in free_lines(sides, sides.jobs):
        if line.attribute and _holds_only_days(line) and not _holds_dates(line):
            for cells in set(zip(dated.values, line.values, strict=True)):
                date, weekday = (found.spans[0] if (found := days_in(c, Calendar(day_first))) else None for c in cells)
                wrong += bool(date and weekday and date.has_year and date.first % 7 != weekday.first)
    return wrong


def _starts_at_hand(sides: Sides) -> list[Facts]:
    """By their headings, or else the first of several lines of times. The table's own come before a key's."""
    lines = free_lines(sides, sides.jobs)
    found = [line for line in lines if line.role(of_people=False) is STARTS]
    found = [line for line in found if not _holds_only_days(line)] or [line for line in found if lines_for(sides, ENDS)]
    if not found:
        found = [line for line in lines if line.role(of_people=False) in (None, DATES) and _holds_times(line)][:1]
    return [line for line in found if line.attribute] or found


def _ends_at_hand(sides: Sides, start: Facts) -> list[Facts]:
    lines = [line for line in free_lines(sides, sides.jobs) if line.pointer != start.pointer]
    found = [line for line in lines if line.role(of_people=False) is ENDS]
    found = [line for line in found if _holds_only_days(line) == _holds_only_days(start)] or found
    found = found or [line for line in lines if line.role(of_people=False) in (None, DATES) and _holds_times(line)]
    return [line for line in found if bool(line.attribute) == bool(start.attribute)] or found


def _holds_times(line: Facts) -> bool:
    is_a_break = says(line.heading, Meaning.BREAK)
    return not is_a_break and mostly(line.values, lambda cell: is_plain_time(cell) and not key_of(cell).isdigit())


def _has_spans(line: Facts) -> bool:
    return mostly(line.values, lambda cell: (found := times_in(cell)) and found.end is not None)


def _holds_only_days(line: Facts) -> bool:
    return mostly(line.values, is_day) and not any(map(is_plain_time, line.values[: cutoffs.SAMPLE_OF_LINES]))


def _holds_dates(line: Facts) -> bool:
    return mostly(line.values, lambda cell: _date_in(cell, True) or _date_in(cell, False))


def _counts_weeks(line: Facts) -> bool:
    return says_only(line.heading, Meaning.WEEK) and not _holds_only_days(line)


def _count_hours(lines: list[Facts]) -> bool:
    """Whether whole numbers are hours since the plan began, and not such as 630."""
    starts, *ends = ([found.start if (found := times_in(cell)) else np.nan for cell in line.values] for line in lines)
    if np.nanmedian(starts) < 100 or np.mean(np.array(starts) % 100 >= 60) > 1 - cutoffs.MOSTLY:
        return True
    lengths = np.subtract(ends[0], starts) if ends and len(ends[0]) == len(starts) else np.zeros(1)
    return bool(((lengths > 0) & (lengths <= 24)).all() and np.nanmin(starts) < 24 * 7)
