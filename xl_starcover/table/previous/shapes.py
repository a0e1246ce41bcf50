"""The ways in which cells may hold a roster: as lines of people and jobs, or as a grid of marks.

A list, a timetable and a sheet of crews are all lines. They differ only in how many columns name people or jobs, and
in whether a heading adds the day or the job.
"""

import re
from collections.abc import Iterator
from itertools import takewhile

from .. import cutoffs
from ..cells.kinds import key_of
from ..grid import Grid
from ..headings import is_heading, says, terms_of, value_kind
from ..lexicon import Meaning
from .bars import row_of_hours, shape_of_bars
from .lines import Lines, Shape
from .marks import marked_shapes
from .mentions import listed_shape
from .names import Jobs, People, is_blank
from .results import ASSIGNMENT, CHECKS, PEOPLE, TIMETABLE, role_of_sheet, roster_cells


def shapes_of(grid: Grid, people: People, jobs: Jobs, job_heading: str, people_down: bool) -> Iterator[Shape]:
    """Every reading in which some person is known, the upright ones first."""
    role = role_of_sheet(grid)
    people = people.one_to_a_cell() if role == PEOPLE else people
    lines = Lines(roster_cells(grid), people, jobs, job_heading, people_down, has_amounts=role == ASSIGNMENT)
    if role in (ASSIGNMENT, CHECKS):
        yield from [listed_shape(lines, (1,), [0], 0)] if len(lines.columns) > 1 else []
    elif role == PEOPLE:
        yield from _of_people_sheet(lines)
    elif role == TIMETABLE and (top := row_of_hours(lines)) is not None:
        yield shape_of_bars(lines, top)
    else:
        for way in (grid, grid.T):
            yield from _shapes(Lines(way, people, jobs, job_heading, people_down))


def _of_people_sheet(lines: Lines) -> Iterator[Shape]:
    """Whatever else it says of a person, such as a partner or a home route, stands after their name."""
    person = next((c for c, count in enumerate(lines.people_in) if c and 2 * count > max(lines.people_in[1:])), 1)
    others = [column for column in range(1, len(lines.columns)) if column != person]
    headed = [c for c in others if key_of(lines.rows[0][c]) == key_of(lines.job_heading)]
    known = [c for c in headed if lines.count(lines.jobs, c, 0)]
    if found := known or sorted(others, key=lambda c: -lines.count(lines.jobs, c, 0))[:1]:
        yield listed_shape(lines, (person,), found, 0)


def _shapes(lines: Lines) -> Iterator[Shape]:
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
        elif found := _job_columns(lines, group, top):
            yield (shape := listed_shape(lines, group, found, top))
            lists += [(shape, found, top)] * shape.is_a_list
    if len(lists) > 1 and all(found == lists[0][1] for _, found, _ in lists):
        yield listed_shape(lines, tuple(sorted(shape.people[0] for shape, _, _ in lists)), *lists[0][1:])


def _heading_row(lines: Lines, column: int) -> int:
    """Above the first known person may stand titles, the headings, and the lines of people who have gone."""

    def merit(row: int) -> int:
        line = lines.rows[row]
        is_clue = line[column] is not None and (lines.day_in(line[column]).days or lines.jobs.knows(line[column]))
        if not is_clue and any(lines.jobs.are_in(cell) and not lines.day_in(cell).days for cell in line):
            return -1
        return sum(is_heading(c) or bool(lines.day_in(c).days) or lines.jobs.are_in(c) for c in line if c is not None)

    first = next(row for row, cell in enumerate(lines.columns[column]) if lines.people.are_in(cell))
    wide = [row for row in range(first) if sum(cell is not None for cell in lines.rows[row]) > 1]
    return max(takewhile(lambda row: merit(row) >= 0, wide[: cutoffs.SAMPLE_OF_LINES]), key=merit, default=-1)


def _is_headed_by_a_job(lines: Lines, column: int, top: int) -> bool:
    return (heading := lines.headings(top)[column]) is not None and lines.jobs.knows(heading)


def _fellows(lines: Lines, column: int, top: int) -> tuple[int, ...]:
    """The columns that name people as this one does: one for each day, for each job, or for each of a crew."""
    headings, everywhere = lines.headings(top), range(len(lines.columns))
    if _is_headed_by_a_job(lines, column, top):
        return tuple(
            c for c in everywhere if _is_headed_by_a_job(lines, c, top) or (lines.people_in[c] and headings[c])
        )
    if lines.day_in(headings[column]).days:
        return tuple(c for c in everywhere if lines.day_in(headings[c]).days)
    alike = (c for c in everywhere if headings[c] is None or _stem(headings[c]) == _stem(headings[column]))
    return tuple(c for c in alike if c == column or (lines.people_in[c] and not lines.are_bare_numbers(c, top)))


def _job_columns(lines: Lines, people: tuple[int, ...], top: int) -> list[int]:
    headings, others = lines.headings(top), [c for c in range(len(lines.columns)) if c not in people]
    counts = {c: count for c in others if (count := lines.count(lines.jobs, c, top))}
    if any(lines.jobs.are_named_in(cell) for c in counts for cell in lines.columns[c][top + 1 :]):
        counts = {c: n for c, n in counts.items() if not lines.mostly(c, top, lines.is_only_a_time)} or counts
    elif starts := {c: n for c, n in counts.items() if not says(headings[c], Meaning.END, Meaning.HOURS)}:
        counts = starts
    if not counts:
        return []

    def merit(column: int) -> tuple[bool, bool, bool, int, int]:
        is_a_day = lines.mostly(column, top, lambda cell: bool(lines.day_in(cell).days))
        is_of_jobs = key_of(headings[column]) == key_of(lines.job_heading)
        is_likely = 2 * counts[column] > max(counts.values()) and not value_kind(headings[column])
        # Route is the job, and Preferred route only says something about it.
        words = len(terms_of(headings[column])) if says(headings[column], Meaning.JOB) else len(lines.columns) + 2
        return is_likely, not is_a_day, is_of_jobs, -words, counts[column]

    best = max(counts, key=merit)
    if lines.day_in(headings[best]).days:
        return [c for c in others if lines.day_in(headings[c]).days]
    if lines.are_bare_numbers(best, top) or lines.mostly(best, top, lines.is_only_a_time):
        return [best]
    fellows = [c for c in counts if c == best or (merit(c)[1] and not lines.are_bare_numbers(c, top))]
    if are_labels := lines.mostly(best, top, lines.jobs.are_labelled_in):  # so others hold only a part, as Early is
        fellows = [c for c in fellows if any(map(lines.jobs.are_labelled_in, lines.columns[c][top + 1 :]))]
    is_headed = any(lines.sign_of(headings[c]) < 0 and not lines.jobs.knows(headings[c]) for c in fellows)
    if is_headed or (lines.jobs.by_part and not are_labels):
        return [c for c in fellows if c == best or (top >= 0 and _stem(headings[c]) == _stem(headings[best]))]
    return [c for c in fellows if c == best or lines.mostly(c, top, lambda x: lines.jobs.are_in(x) or is_blank(x))]


def _stem(heading: object) -> str:
    return re.sub(r"[\d ]+", "", key_of(heading))
