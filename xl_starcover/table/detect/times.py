"""Which lines give the jobs their starts, ends, days and lengths, and how bare numbers and dates are to be read."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...options import Options
from .. import cutoffs
from ..cells import clock as clocks
from ..cells.clock import as_clock, times_in
from ..cells.days import Calendar, date_of, days_in
from ..cells.kinds import key_of
from ..decision import IMPLAUSIBLE, PLAUSIBLE, SURE, Candidate, Doubt
from ..grid import has_day, is_day, is_plain_time, mostly
from ..headings import says, says_only
from ..lexicon import Meaning
from ..roles import (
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
from ..rules import Facts, Sides, counts_of, day_cells, facts_of, needs_days
from .counts import about_crews, places_in_all
from .groupings import slots
from .rosters import free_lines, is_asked_for, lines_for, taking, which

_LONGEST_SHIFT = 14  # hours; a later time in a second column of times is no length


def starts(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Times count where a person may take several jobs. With one job each they cannot clash, and only describe."""
    if options.starts is not None or options.per_pair is not None or not (found := _starts_at_hand(sides)):
        return
    line = found[0]
    has_end = (
        _has_spans(line)
        or options.ends is not None
        or options.hours is not None
        or bool(_ends_at_hand(sides, line) or lines_for(sides, HOURS))
    )
    if not is_asked_for(options):
        jobs, people = len(sides.jobs.labels), len(sides.people.labels)
        is_open = options.h is None and places_in_all(sides) % jobs > 0
        if np.max(counts_of(sides, USES) or 1) > 1:
            yield from _as_without_times(sides, options, is_open) if has_end else ()
        elif options.uses is None and is_open and has_end and len(found) == 1:
            doubt, text = (
                about_crews(sides, options),
                "One on each job, and as many jobs for each person as the times allow",
            )
            roster = Candidate.of(text, h=1, starts=line.pointer)
            roster = roster.weighing(
                SURE if jobs > people else PLAUSIBLE, "There are times, and more jobs than people."
            )
            yield replace(doubt, candidates=[*doubt.candidates, roster])
            return
        else:
            return
    if has_end or options.rest is not None or options.turnaround is not None:
        yield which(STARTS, found)
        return
    idle = Candidate.of("Leave the times out", starts="none")
    lengths = [Candidate.of(text, starts=line.pointer, hours=n) for text, n in (("An hour", 1), ("8 hours", 8))]
    text = f"{line.place} says when each job starts, but not when it ends. Set ends or hours, or say: how long is one?"
    candidates = [idle, taking(STARTS, line, "The rest of its day"), *lengths]
    yield Doubt(line.place.partition(" (")[0], text, candidates, idle, is_minor=not is_asked_for(options))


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
        line = found[0]
        is_late = any((times := times_in(cell)) and times.start > _LONGEST_SHIFT for cell in line.values)
        as_ends = taking(ENDS, line, ENDS.answer).weighing(
            SURE if is_late and len(found) == 1 else PLAUSIBLE, "It is the other line of times."
        )
        others = [taking(ENDS, other, f"Nothing: {other.place} gives the ends") for other in found[1:]]
        yield Doubt(
            line.place.partition(" (")[0],
            f"What does {line.place} hold?",
            [as_ends, taking(HOURS, line, HOURS.answer), *others],
        )


def dates(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Wanted by the times, by days off, and by limits that may be for a week."""
    if options.dates is not None or not (
        needs_days(sides) or any(map(sides.is_set, (STARTS, AWAY, AVAILABLE, MAX_HOURS, MIN_HOURS)))
    ):
        return
    if day_cells(sides) or not (found := days_at_hand(sides)):
        return
    weeks = [
        line for line in free_lines(sides, sides.jobs) if says_only(line.heading, Meaning.WEEK) and line not in found
    ]
    if len(weeks) == 1 == len(found) and not _holds_dates(found[0]):
        yield Doubt.none("Their headings say so.", dates=f"{weeks[0].pointer}, {found[0].pointer}")
    yield which(DATES, found)


def days_at_hand(sides: Sides) -> list[Facts]:
    """The lines that could give each job its day. Dates come before weekdays, and a line of days before a name."""
    lines = [line for line in free_lines(sides, sides.jobs) if ENDS not in roster_roles_of(line.heading)]
    lines = [line for line in lines if not says_only(line.heading, Meaning.WEEK) or _holds_only_days(line)]
    found = [line for line in lines if line.role(of_people=False) is DATES or _holds_only_days(line)]
    named = [
        line
        for line in lines
        if line.attribute in sides.jobs.naming
        or line.role(of_people=False) is STARTS
        or line.pointer in (a.pointer for a in sides.jobs.naming)
    ]
    found = found or [line for line in named if mostly(line.values, has_day) and len({*map(key_of, line.values)}) > 1]
    found = [line for line in found if _holds_dates(line)] or found
    return [line for line in found if line.attribute] or found


def hours(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Wanted by limits and rates, and by starts that have no ends."""
    is_open_ended = sides.is_set(STARTS) and not sides.is_set(ENDS) and not _has_spans(facts_of(sides, STARTS)[0])
    if options.hours is None and (is_open_ended or any(map(sides.is_set, (MAX_HOURS, MIN_HOURS, RATES)))):
        yield which(HOURS, lines_for(sides, HOURS))


def clock(sides: Sides, options: Options) -> Iterator[Doubt]:
    """630 is half past six, and so are 6.30, 6.5 and Excel's 0.27."""
    lines = [line for role in (STARTS, ENDS) for line in facts_of(sides, role)]
    cells = [cell for line in lines for cell in line.values if re.fullmatch(r"[0-9]{1,4}([.,][0-9]+)?", key_of(cell))]
    numbers = np.array([float(key_of(cell).replace(",", ".")) for cell in cells])
    if (
        options.clock
        or not len(numbers)
        or ((numbers % 1 == 0).all() and numbers.max() < 48 and not _are_padded(cells))
    ):
        return
    fits = {
        name: np.mean([times_in(cell, name) is not None for cell in cells]) > cutoffs.MOSTLY
        for name in (clocks.HHMM, clocks.H_MM)
    }
    hundredths = np.round(numbers % 1 * 100, 6)
    if numbers.max() < 2 and (numbers % 1).any():
        likely = [clocks.DAYS]
    elif not hundredths.any():
        are_hours = _are_lengths_in_hours(lines) and not _are_padded(cells)
        likely = [clocks.HOURS if are_hours else clocks.HHMM]
    elif not fits[clocks.H_MM] or ((hundredths >= 60).any() and np.isin(hundredths, (0, 25, 50, 75)).all()):
        likely = [clocks.HOURS]
    else:
        has_two_places = any(isinstance(cell, str) and re.search(r"[.,]00$", cell) for cell in cells)
        could_be_hours = np.isin(hundredths, (0, 25, 50)).all()
        has_one_place = any(isinstance(cell, str) and re.search(r"[.,]5$", cell) for cell in cells)
        likely = [clocks.HOURS] * bool(could_be_hours) + [clocks.H_MM] * (
            not (could_be_hours and has_one_place and not has_two_places)
        )
    example = cells[int(hundredths.argmax())]
    line = next(line for line in lines if example in line.values)
    candidates = [
        Candidate.of(as_clock(found.start) if (found := times_in(example, name)) else name, clock=name).weighing(
            PLAUSIBLE, "Only so are the numbers times of day."
        )
        for name in likely
    ]
    place = line.place_of(line.values.index(example))
    yield Doubt(place, f"{place} is {key_of(example)}. Which time is that?", candidates)


def order_of_dates(sides: Sides, options: Options) -> Iterator[Doubt]:
    """02/03/2027 may be in February or in March. Another date, or a weekday beside it, may show which."""
    if (
        options.day_first is not None
        or not (sides.is_set(STARTS) or sides.is_set(DATES))
        or not (own := day_cells(sides))
    ):
        return
    lines = [own, *facts_of(sides, AWAY), *facts_of(sides, AVAILABLE)]
    texts = {
        cell: (line, entry) for line in lines[::-1] for entry, cell in enumerate(line.values) if isinstance(cell, str)
    }
    read = {way: [days_in(text, Calendar(way)) for text in texts] for way in (True, False)}
    if read[True] == read[False]:
        return
    text = next(text for text, first, second in zip(texts, read[True], read[False], strict=True) if first != second)
    faults = {way: found.count(None) + _wrong_weekdays(sides, own, way) for way, found in read.items()}
    spreads = {
        way: np.ptp([days.spans[0].first for days in found if days and days.spans[0].first > 366] or [0])
        for way, found in read.items()
    }
    candidates = []
    for way in sorted(read, key=lambda way: spreads[way]):
        day = days_in(text, Calendar(way))
        date = date_of(next((span.first for span in day.spans[::-1] if span.first > 366), 0) if day else 0)
        weight = PLAUSIBLE if faults[way] == min(faults.values()) else IMPLAUSIBLE
        candidates.append(
            Candidate.of(f"{date.day} {date:%B}", day_first=way).weighing(
                weight, "Only so do all the dates exist, on their weekdays."
            )
        )
    line, entry = texts[text]
    place = line.place_of(entry)
    yield Doubt(
        place,
        f"{place} is {text!r}. Which day is that?",
        candidates,
        candidates[0] if faults[True] == faults[False] else None,
    )


def _wrong_weekdays(sides: Sides, dated: Facts, day_first: bool) -> int:
    """How often another line of the table names another weekday than the date's."""
    wrong = 0
    for line in free_lines(sides, sides.jobs):
        if line.attribute and _holds_only_days(line) and not _holds_dates(line):
            for cells in zip(dated.values, line.values, strict=True):
                date, weekday = (days_in(cell, Calendar(day_first)) for cell in cells)
                wrong += bool(
                    date and weekday and date.spans[0].has_year and date.spans[0].first % 7 != weekday.spans[0].first
                )
    return wrong


def _as_without_times(sides: Sides, options: Options, is_open: bool) -> Iterator[Doubt]:
    """Where only `uses` brings the times in, h keeps its default, and a sheet's earlier answers still count."""
    if options.h is None and not is_open:
        yield Doubt.none(
            "That shares out the jobs that the people may take.", h=places_in_all(sides) // len(sides.jobs.labels)
        )
    elif options.h is None:
        yield _settled(about_crews(sides, options), ("h", "1"), "Nothing says that a duty takes more than one.")
    for doubt in slots(sides, options) if options.slot_limit is None else ():
        yield _settled(doubt, ("slots", "none"), "The times say which jobs one person can take together.")


def _settled(doubt: Doubt, setting: tuple[str, str], reason: str) -> Doubt:
    answer = next(candidate for candidate in doubt.candidates if setting in candidate.settings)
    return replace(
        doubt, candidates=[c.weighing(SURE, reason) if c is answer else c for c in doubt.candidates], default=None
    )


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
    return mostly(line.values, lambda cell: is_plain_time(cell) and not key_of(cell).isdigit()) and not says(
        line.heading, Meaning.BREAK
    )


def _has_spans(line: Facts) -> bool:
    return mostly(line.values, lambda cell: (found := times_in(cell)) and found.end is not None)


def _holds_only_days(line: Facts) -> bool:
    return mostly(line.values, is_day) and not any(map(is_plain_time, line.values[: cutoffs.SAMPLE_OF_LINES]))


def _holds_dates(line: Facts) -> bool:
    return mostly(
        line.values,
        lambda cell: any(
            (found := days_in(cell, Calendar(way))) and found.spans[0].first > 366 for way in (True, False)
        ),
    )


def _are_padded(cells: list[object]) -> bool:
    """As 0030 is."""
    return any(isinstance(cell, str) and re.fullmatch(r"0[0-9]{2,3}", cell.strip()) for cell in cells)


def _are_lengths_in_hours(lines: list[Facts]) -> bool:
    """Whether whole numbers count the hours since the plan began: then each end is within a day of its start."""
    times = [
        [found.start if (found := times_in(cell, clocks.HOURS)) else np.nan for cell in line.values] for line in lines
    ]
    if len(times) < 2 or len(times[0]) != len(times[1]):
        return not np.nanmedian(times[0]) >= 100 or bool(np.any(np.array(times[0]) % 100 >= 60))
    lengths = np.subtract(times[1], times[0])
    return bool(
        np.mean((lengths > 0) & (lengths <= 24)) > cutoffs.NEARLY_ALL
        and (np.nanmin(times[0]) < 100 or np.any(np.array(times) % 100 >= 60))
    )
