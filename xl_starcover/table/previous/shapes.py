"""The ways in which cells may hold a roster: as lines of people and jobs, or as a grid of marks.

A list, a timetable and a sheet of crews are all lines. They differ only in how many columns name people or jobs, and
in whether a heading adds the day or the job.
"""

import re
from collections.abc import Iterator
from itertools import takewhile

from .. import cutoffs
from ..cells.kinds import key_of
from ..fields import ENDS, HOURS
from ..grid import Column, Grid
from ..headings import is_heading, says, terms_of, value_kind
from ..lexicon import Meaning
from .bars import row_of_hours, shape_of_bars
from .lines import RosterLines, Shape
from .marks import marked_shapes
from .mentions import listed_shape
from .names import Jobs, People, is_blank
from .results import ASSIGNMENT, CHECKS, PEOPLE, TIMETABLE, role_of_sheet, roster_cells


def shapes_of(grid: Grid, people: People, jobs: Jobs, job_heading: str, people_down: bool) -> Iterator[Shape]:
    """Every reading in which some person is known, the upright ones first."""
    role = role_of_sheet(grid)
    people = people.one_to_a_cell() if role == PEOPLE else people
    lines = RosterLines(roster_cells(grid), people, jobs, job_heading, people_down, has_amounts=role == ASSIGNMENT)
    if role in (ASSIGNMENT, CHECKS):
        yield from [listed_shape(lines, (1,), [0], 0)] if len(lines.columns) > 1 else []
    elif role == PEOPLE:
        yield from _of_people_sheet(lines)
    elif role == TIMETABLE and (top := row_of_hours(lines)) is not None:
        yield shape_of_bars(lines, top)
    else:
        for way in (grid, grid.T):
            yield from _shapes(RosterLines(way, people, jobs, job_heading, people_down))


def _of_people_sheet(lines: RosterLines) -> Iterator[Shape]:
    """Whatever else it says of a person, such as a partner or a home route, stands after their name."""
    person = next((c for c, count in enumerate(lines.people_in) if c and 2 * count > max(lines.people_in[1:])), 1)
    others = [column for column in lines.under(0)[1:] if column.index != person]
    headed = [column for column in others if key_of(column.heading) == key_of(lines.job_heading)]
    if found := [*filter(lines.jobs.count_in, headed)] or sorted(others, key=lines.jobs.count_in, reverse=True)[:1]:
        yield listed_shape(lines, (person,), [column.index for column in found], 0)


def _shapes(lines: RosterLines) -> Iterator[Shape]:
    likeliest = sorted((c for c, count in enumerate(lines.people_in) if count), key=lambda c: -lines.people_in[c])
    seen: set[int] = set()
    lists: list[tuple[Shape, list[int], int]] = []
    for column in likeliest[: cutoffs.SAMPLE_OF_NAMING_LINES]:
        yield from marked_shapes(lines, column)
        if column in seen:
            continue
        top = _heading_row(lines, column)
        group = _fellows(lines, column, top)
        seen.update(group)
        if _is_headed_by_a_job(lines, column, top):
            yield listed_shape(lines, group, [], top)
        elif found := [jobs.index for jobs in _job_columns(lines, group, top)]:
            yield (shape := listed_shape(lines, group, found, top))
            lists += [(shape, found, top)] * shape.is_a_list
    if len(lists) > 1 and all(found == lists[0][1] for _, found, _ in lists):
        yield listed_shape(lines, tuple(sorted(shape.people[0] for shape, _, _ in lists)), *lists[0][1:])


def _heading_row(lines: RosterLines, column: int) -> int:
    """Above the first known person may stand titles, the headings, and the lines of people who have gone."""

    def merit(row: int) -> int:
        line = lines.rows[row]
        is_clue = line[column] is not None and (lines.has_a_day(line[column]) or lines.jobs.knows(line[column]))
        if not is_clue and any(lines.jobs.are_in(cell) and not lines.has_a_day(cell) for cell in line):
            return -1
        return sum(is_heading(c) or lines.has_a_day(c) or lines.jobs.are_in(c) for c in line if c is not None)

    first = lines.first_person_in(column)
    wide = [row for row in range(first) if sum(cell is not None for cell in lines.rows[row]) > 1]
    return max(takewhile(lambda row: merit(row) >= 0, wide[: cutoffs.SAMPLE_OF_LINES]), key=merit, default=-1)


def _is_headed_by_a_job(lines: RosterLines, column: int, top: int) -> bool:
    return (heading := lines.headings(top)[column]) is not None and lines.jobs.knows(heading)


def _fellows(lines: RosterLines, column: int, top: int) -> tuple[int, ...]:
    """The columns that name people as this one does: one for each day, for each job, or for each of a crew."""
    headings, everywhere = lines.headings(top), range(len(lines.columns))
    if _is_headed_by_a_job(lines, column, top):
        return tuple(
            c for c in everywhere if _is_headed_by_a_job(lines, c, top) or (lines.people_in[c] and headings[c])
        )
    if lines.has_a_day(headings[column]):
        return tuple(c for c in everywhere if lines.has_a_day(headings[c]))
    alike = (c for c in everywhere if headings[c] is None or _stem(headings[c]) == _stem(headings[column]))
    return tuple(c for c in alike if c == column or (lines.people_in[c] and not _are_bare_numbers(lines.under(top)[c])))


def _job_columns(lines: RosterLines, people: tuple[int, ...], top: int) -> list[Column]:
    jobs, others = lines.jobs, [column for column in lines.under(top) if column.index not in people]
    counts = {column: count for column in others if (count := jobs.count_in(column))}
    if any(jobs.are_named_in(cell) for column in counts for cell in column.contents):
        counts = {column: n for column, n in counts.items() if not column.holds(lines.is_only_a_time)} or counts
    else:
        counts = {column: n for column, n in counts.items() if column.likeliest((ENDS, HOURS)) is None} or counts
    if not counts:
        return []

    def merit(column: Column) -> tuple[bool, bool, bool, int, int]:
        is_of_jobs = key_of(column.heading) == key_of(lines.job_heading)
        is_likely = 2 * counts[column] > max(counts.values()) and not value_kind(column.heading)
        # Route is the job, and Preferred route only says something about it.
        words = len(terms_of(column.heading)) if says(column.heading, Meaning.JOB) else len(lines.columns) + 2
        return is_likely, not column.holds(lines.has_a_day), is_of_jobs, -words, counts[column]

    best = max(counts, key=merit)
    if lines.has_a_day(best.heading):
        return [column for column in others if lines.has_a_day(column.heading)]
    if _are_bare_numbers(best) or best.holds(lines.is_only_a_time):
        return [best]
    fellows = [c for c in counts if c is best or not (c.holds(lines.has_a_day) or _are_bare_numbers(c))]
    if are_labels := best.holds(jobs.are_labelled_in):  # so others hold only a part, as Early is
        fellows = [column for column in fellows if any(map(jobs.are_labelled_in, column.contents))]
    is_headed = any(lines.sign_of(column.heading) < 0 and not jobs.knows(column.heading) for column in fellows)
    if is_headed or (jobs.by_part and not are_labels):
        return [c for c in fellows if c is best or (top >= 0 and _stem(c.heading) == _stem(best.heading))]
    return [c for c in fellows if c is best or c.holds(lambda cell: jobs.are_in(cell) or is_blank(cell))]


def _are_bare_numbers(column: Column) -> bool:
    """Whether a column has only numbers. It may then hold wages, which only happen to be names too."""
    return not column.heading and column.is_numbers


def _stem(heading: object) -> str:
    return re.sub(r"[\d ]+", "", key_of(heading))
