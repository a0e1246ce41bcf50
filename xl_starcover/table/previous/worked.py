"""The jobs that an earlier roster shows as worked, each with its date and times."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from ...solver import StarCoverError
from ...text import Label, listed
from ..cells.clock import hours_in, times_in
from ..cells.days import DATES, DateContext, date_of, days_in
from ..cells.kinds import key_of, label_of
from ..cells.values import is_date, says_nothing
from ..fields import ENDS, HOURS, STARTS, Field
from ..grid import Column, Frame, Grid, Records, without_surroundings
from ..layouts import Side
from ..schedule import Schedule
from ..values import Values
from .matching import matched
from .names import Jobs, People, when_in
from .results import ASSIGNMENT, PEOPLE, Result, roster_cells
from .shapes import shapes_of


class Worked(NamedTuple):
    person: object
    label: Label
    name: str  # the job's, without its day
    day: int
    # In hours from that day's midnight. None where the roster does not say:
    start: float | None = None
    end: float | None = None
    hours: float | None = None


def worked_in_result(result: Result, people: People, jobs: Jobs) -> list[Worked]:
    """The jobs on a result's People sheet, or on the one on which names were typed over."""
    if PEOPLE not in result.sheets:
        raise StarCoverError(f"history: {result.roster.sheet.name} has no {PEOPLE} sheet beside it to give the times.")
    labels = (
        set(map(key_of, roster_cells(result.sheets[ASSIGNMENT]).cells[:, 0])) if ASSIGNMENT in result.sheets else set()
    )
    listed_jobs = worked_in_list(result.sheets[PEOPLE], people, jobs, labels)
    versions = {_pairs_of(listed_jobs): listed_jobs} if result.sheets[PEOPLE] in result.touched else {}
    for sheet in (sheet for sheet in result.touched if sheet is not result.sheets[PEOPLE] and listed_jobs):
        own = list(_as_on(sheet, listed_jobs, people, jobs.calendar))
        versions |= {_pairs_of(own): own} if own and _pairs_of(own) != _pairs_of(listed_jobs) else {}
    if len(versions) > 1:
        names = listed([sheet.sheet.name for sheet in result.touched])
        raise StarCoverError(f"history: the sheets {names} do not show the same roster. Make them agree.")
    return next(iter(versions.values()), listed_jobs)


def worked_in_list(grid: Grid, people: People, jobs: Jobs, labels: set[str]) -> list[Worked]:
    """A list has a person and a date on each line, and a job or its times. `labels` are keys of its own jobs."""
    columns = Records(Frame.of(without_surroundings(grid), True, False), grid.sheet.name).columns
    where = grid.qualified(grid.area)
    who = max(columns, key=people.count_in)
    if not people.count_in(who):
        raise StarCoverError(
            f"history: {where} has none of these people, such as {people.labels[0]}. Is it this depot's?"
        )

    def headed(field: Field) -> Column | None:
        return next((c for c in columns if field.headed(c.heading) and not c.holds(is_date) and c.filled), None)

    def jobs_in(column: Column) -> int:
        cells = column.words.cells
        return sum(key_of(cell) in labels or key_of(when_in(cell, jobs.calendar).name) in jobs.named for cell in cells)

    what, starts = max((column for column in columns if column is not who), key=jobs_in, default=who), headed(STARTS)
    dates = next((column for column in columns[::-1] if column.holds(is_date) and not jobs_in(column)), None)
    has_names = bool(jobs_in(what))
    if dates is None or not (has_names or starts):
        raise StarCoverError(
            f"history: {where} must have a name, a date, and a duty or its start and end on each line."
        )
    calendar = _as_written(dates, jobs.calendar)
    times, found = [starts, headed(ENDS), headed(HOURS)], []
    for line, (cell, job, date) in enumerate(zip(who.contents, what.contents, dates.contents, strict=True)):
        if says_nothing(date) and says_nothing(job if has_names or not starts else starts.contents[line]):
            continue
        if (days := days_in(date, calendar)) is None or days.spans[0].kind != DATES:
            Values.of(dates).refuse([line], "Each job of the history needs its date.")
            continue
        name, label = (when_in(job, jobs.calendar).name, label_of(job)) if has_names else ("", "")
        hours = _times(*(column and column.contents[line] for column in times))
        found += [Worked(person, label, name, days.spans[0].first, *hours) for person in people.names_in(cell)]
    return found


def _as_written(dates: Column, usual: DateContext) -> DateContext:
    """The order of day and month in which all the dates exist, and the last comes nearest before the plan."""

    def merit(context: DateContext) -> tuple[int, int]:
        found = [days.spans[0].first for cell in dates.words.cells if (days := days_in(cell, context))]
        is_before = usual.near is not None and bool(found) and date_of(max(found)) < usual.near
        return len(found), max(found) if is_before else 0

    return max((usual, usual._replace(day_first=not usual.day_first)), key=merit)


def _times(start: object, end: object, hours: object) -> tuple[float | None, float | None, float | None]:
    """An end may say on how many days later it is, as 06:00 (+2) does."""
    later = re.search(r" \(\+(\d+)\)$", end) if isinstance(end, str) else None
    first, last = times_in(start), times_in(end[: later.start()] if later and isinstance(end, str) else end)
    closes = last.start if last else first and first.end
    if first is None or closes is None:
        return first and first.start, None, hours_in(hours)
    return first.start, closes + 24 * (int(later[1]) if later else closes <= first.start), hours_in(hours)


def _as_on(sheet: Grid, listed_jobs: list[Worked], people: People, calendar: DateContext) -> Iterator[Worked]:
    """The roster on another sheet of the result. Its jobs are those of People, and any that have been filled since."""
    own = list({key_of(job.label): job for job in listed_jobs}.values())
    starts, has_clock = [24 * job.day + (job.start or 0) for job in own], own[0].start is not None
    names: list[Label] = [job.name for job in own]
    schedule = Schedule(
        [*range(len(own))], names, [job.day for job in own], starts, None, DATES, calendar, has_clock, True
    )
    jobs = Jobs(Side([job.label for job in own]), schedule, calendar, ())
    people = People(list(dict.fromkeys([*people.labels, *(label_of(job.person) for job in listed_jobs)])), ())
    ways = [matched(shape, people, jobs) for shape in shapes_of(sheet, people, jobs, "", False)]
    if (best := max(ways, key=lambda way: way.score, default=None)) is None:
        return
    for fault in [*best.unreadable, *best.unclear][:1]:
        raise StarCoverError(f"history: {fault}")
    yield from (own[row]._replace(person=people.labels[column]) for row, column in best.pairs)
    for gone in best.gone:
        if gone.row is not None:
            yield own[gone.row]._replace(person=gone.person)
        elif (when := when_in(gone.job, calendar)).days:
            yield Worked(gone.person, gone.job, when.name, when.days[0].first)


def _pairs_of(worked: list[Worked]) -> frozenset[tuple[str, str]]:
    return frozenset((key_of(job.label), key_of(job.person)) for job in worked)
