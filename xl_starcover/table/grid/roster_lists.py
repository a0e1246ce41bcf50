"""What a line gives a roster, by its heading and its cells; and tables that list duties, people or shifts."""

import datetime
from collections.abc import Callable, Iterable, Sequence
from itertools import islice

import numpy as np

from .. import cutoffs
from ..cells.clock import hours_in, times_in
from ..cells.days import NUMBERS, Calendar, days_in
from ..cells.kinds import DATE, MARK, NUMBER, TEXT, key_of, kind_of
from ..cells.words import number_in
from ..fields import (
    AVAILABLE,
    AWAY,
    DATES,
    ENDS,
    HOURS,
    MAX_HOURS,
    MIN_HOURS,
    NEEDS,
    RATES,
    SKILLS,
    STARTS,
    Role,
    role_of,
    roster_roles_of,
)
from ..headings import could_be_a_name, halves_of_a_name, says, says_only, terms_of
from ..lexicon import Meaning
from .columns import Column, Records
from .frame import Frame
from .grid import Grid
from .surroundings import without_surroundings
from .vocabulary import Vocabulary


def mostly(cells: Iterable[object], test: Callable[[object], object]) -> bool:
    """Of the first that hold something. One bad cell must be refused, and not hide its line."""
    sample = list(
        islice((cell for cell in cells if cell is not None and kind_of(cell) != MARK), cutoffs.SAMPLE_OF_LINES)
    )
    return bool(sample) and 2 * sum(bool(test(cell)) for cell in sample) >= len(sample) + (len(sample) > 2)


def is_plain_time(cell: object) -> bool:
    """A time of day that could be no other number."""
    is_a_date = isinstance(cell, datetime.datetime) and cell.time() == datetime.time()
    found = times_in(cell)
    return found is not None and found.is_plain and not is_a_date and (not found.rest or is_day(found.rest))


def is_span(cell: object) -> bool:
    """Such as 06:00-14:00, alone or in a name."""
    return (found := times_in(cell)) is not None and found.end is not None and found.is_plain


def is_day(cell: object) -> bool:
    """A date or a weekday, or several, and nothing else. A bare number is none."""
    found = days_in(cell, Calendar()) or days_in(cell, Calendar(day_first=False))
    return found is not None and not found.rest and (found.spans[0].kind != NUMBERS or kind_of(cell) == TEXT)


def heads_a_day(heading: object) -> bool:
    """Whether a column is that of one day, or of the weekend. The Ukrainian for that also heads days off."""
    return AWAY not in roster_roles_of(heading) and is_day(heading)


def has_day(cell: object) -> bool:
    """As Mon Early has, and 2027-03-01 06:00."""
    found = times_in(cell)
    cell = found.rest if found and found.is_plain else cell
    return is_day(cell) or (kind_of(cell) == TEXT and any(days_in(cell, Calendar(way)) for way in (True, False)))


def role_for_jobs(heading: object, cells: Sequence[object]) -> Role | None:
    """STARTS, ENDS, DATES, HOURS or NEEDS."""
    headed = roster_roles_of(heading)
    if mostly(cells, is_span):
        return None if says(heading, Meaning.BREAK) else STARTS
    for role in (STARTS, ENDS):
        if role in headed and mostly(cells, lambda cell: times_in(cell) or is_day(cell)):
            return None if says(heading, Meaning.BREAK) else role
    is_about_time = HOURS in headed or says(heading, Meaning.TIMES, Meaning.SHIFT_NAME)
    if is_about_time and mostly(cells, lambda cell: (found := times_in(cell)) and found.end is not None):
        return STARTS
    if mostly(cells, is_day) or (DATES in headed and mostly(cells, lambda cell: days_in(cell, Calendar()))):
        return None if headed & {AWAY, AVAILABLE} and DATES not in headed else DATES
    if HOURS in headed and mostly(cells, lambda cell: hours_in(cell) is not None):
        return None if says(heading, Meaning.BREAK) else HOURS
    return NEEDS if NEEDS in headed and not role_of(heading) and mostly(cells, _is_a_word) else None


def role_for_people(heading: object, cells: Sequence[object]) -> Role | None:
    """MAX_HOURS, MIN_HOURS, RATES, AWAY, AVAILABLE or SKILLS; or HOURS, which could be either limit."""
    headed = roster_roles_of(heading)
    if RATES in headed and mostly(cells, _is_an_amount) and not could_be_a_name(heading):
        return RATES
    for role in (MAX_HOURS, MIN_HOURS, HOURS):
        if role in headed and mostly(cells, lambda cell: hours_in(cell) is not None):
            return role
    if AWAY in headed and mostly(cells, lambda cell: kind_of(cell) != NUMBER or is_day(cell)):
        return AWAY
    if AVAILABLE in headed and mostly(cells, has_day):
        return AVAILABLE
    return SKILLS if SKILLS in headed and mostly(cells, _is_a_word) else None


def cells_of(column: Column) -> list[object]:
    """The first that hold something."""
    return list(column.cells.take(column.cells.filled[:, 0]).cells[: cutoffs.SAMPLE_OF_LINES, 0])


def runs_across(grid: Grid) -> bool:
    """Whether a list has its headings, such as Start or Rate, down its first column."""

    def headed_lines(lines: Grid) -> int:
        """Duties may be called Day, and drivers Van, so the cells must agree."""
        named = [
            row for row, name in enumerate(lines.cells[: cutoffs.COLUMNS_OF_A_LIST, 0]) if row and roster_roles_of(name)
        ]
        found = (lines.cells[row, : cutoffs.SAMPLE_OF_LINES].tolist() for row in named)
        return sum(
            bool(role_for_jobs(name, cells) or role_for_people(name, cells)) and not says_only(name, Meaning.NAMELIKE)
            for name, *cells in found
        )

    down = headed_lines(grid) if len(grid.rows) <= cutoffs.COLUMNS_OF_A_LIST else 0
    return 0 < len(grid.rows) - 1 <= 2 * down and down > headed_lines(grid.T)


def as_a_list(grid: Grid) -> Grid:
    return grid.T if runs_across(grid) else grid


def as_records(grid: Grid) -> Records | None:
    """None unless it is narrow enough for a list, and has a line of headings."""
    if not grid.kinds.size or min(grid.kinds.shape) > cutoffs.COLUMNS_OF_A_LIST:
        return None
    if len((grid := as_a_list(without_surroundings(grid))).columns) > cutoffs.COLUMNS_OF_A_LIST:
        return None
    is_headed = len(grid.rows) > 1 and 2 * np.isin(grid.kinds[0], (TEXT, DATE)).sum() > len(grid.columns) / 2
    return Records(Frame.of(grid, True, False)) if is_headed else None


def has_times(records: Records) -> bool:
    """Whether its lines have a start, under a heading that says so or not."""
    columns = [(column.heading, cells_of(column)) for column in records.columns]
    is_headed = any(role_for_jobs(*column) is STARTS for column in columns)
    return is_headed or sum(mostly(cells, is_plain_time) for _, cells in columns) > 1


def unexplained(records: Records, of_people: bool) -> list[Column]:
    """The columns after the first that could hold somebody's wages."""

    def is_explained(column: Column) -> bool:
        role = (role_for_people if of_people else role_for_jobs)(column.heading, cells := cells_of(column))
        is_a_name = could_be_a_name(column.heading)
        is_known = (column.hint and not is_a_name) or says(column.heading, Meaning.BREAK, Meaning.WEEK, Meaning.WAGES)
        is_a_clock = mostly(cells, lambda cell: is_plain_time(cell) and ":" in key_of(cell))
        is_a_crew = says_only(column.heading, Meaning.PERSON) and not of_people
        return bool(
            role
            or is_a_crew
            or column.role
            or is_known
            or heads_a_day(column.heading)
            or (is_a_clock and not of_people)
        )

    return [c for c in records.columns[1:] if c.filled and (c.is_numbers or c.is_answers) and not is_explained(c)]


def lists_duties(records: Records) -> bool:
    """Whether it gives jobs their times or days, and nobody a wage."""
    if any(column.filled == records.count and not column.is_numbers for column in names_of_staff(records)):
        return False
    others = len(unexplained(records, of_people=False))
    roles = {role_for_jobs(column.heading, cells_of(column)) for column in records.columns} - {None}
    is_of_jobs = any(column.names_people is False for column in records.columns)
    return others <= 1 if has_times(records) else bool(roles and is_of_jobs and not others)


def names_of_staff(records: Records) -> list[Column]:
    """The columns that are headed as people's names: one, or a given name and a family name."""
    columns = [column for column in records.columns if not column.role and column.filled]
    if halves := halves_of_a_name([column.heading for column in columns]):
        return [columns[place] for place in halves]
    headed = [c for c in columns if c.names_people and not roster_roles_of(c.heading) and not c.is_added]
    return sorted(headed, key=lambda column: (column.is_numbers, column.is_id))[:1]


def lists_staff(records: Records) -> bool:
    """Whether it has a line for each person, and no wages for jobs."""
    names = names_of_staff(records)
    roles = {role_for_people(column.heading, cells_of(column)) for column in records.columns} - {None}
    # Under a heading that is not known, names are those of people if a rate or a limit on hours stands beside them.
    is_about_people = bool(roles & {RATES, MAX_HOURS, MIN_HOURS, AWAY}) and records.columns[0].names_people is None
    if not names and (
        says(records.grid.sheet.name, Meaning.PERSON) or (is_about_people and _is_only_about_them(records))
    ):
        names = records.columns[:1]
    if any(says(column.heading, Meaning.CHOICE) for column in records.columns):
        return False
    if not names or (len(names) == 1 and names[0].variety < cutoffs.DIFFERENT_NAMES):
        return False
    if not roles and (has_times(records) or says(records.grid.sheet.name, Meaning.AWAY, Meaning.NEGATIVE)):
        return False
    return len(unexplained(records, of_people=True)) <= len(roles) + 1


def chief_tables(grids: Sequence[Grid]) -> list[Grid]:
    """Those that remain once a key of shifts, and the people who go with a list of duties, are set aside."""
    lists = {grid: records for grid in grids if (records := as_records(grid))} if len(grids) > 1 else {}
    duties = [grid for grid, records in lists.items() if lists_duties(records)]
    keys = [grid for grid in duties if any(_is_a_key_to(lists[grid], other) for other in grids if other is not grid)]
    rest = [grid for grid in grids if grid not in keys] or list(grids)
    if not (duties := [grid for grid in duties if grid in rest]):
        return rest
    staff = [grid for grid, records in lists.items() if grid not in duties and lists_staff(records)]
    # Beside duties and their staff, only a table that could hold wages is a rival.
    is_rival = {grid: grid not in lists or len(unexplained(lists[grid], of_people=False)) > 1 for grid in rest}
    return [grid for grid in rest if grid in duties or (grid not in staff and (is_rival[grid] or not staff))]


def _is_only_about_them(records: Records) -> bool:
    return not (records.columns[0].is_numbers or has_times(records) or unexplained(records, of_people=True))


def _is_a_key_to(key: Records, table: Grid) -> bool:
    """Whether it gives the times of some names that the other table uses."""
    other = as_records(table)
    if not has_times(key) or (other and has_times(other)):
        return False
    has_days = any(heads_a_day(c.heading) or role_for_jobs(c.heading, cells_of(c)) is DATES for c in key.columns)
    if other and (lists_staff(other) or (has_days and len(unexplained(other, of_people=False)) < 2)):
        # People may list the routes that they know. Only under a day does a name stand for a shift.
        table = other.grid.take_columns([c.index for c in other.columns if heads_a_day(c.heading) and not has_days])
    said = Vocabulary.of(table, table.kinds == TEXT).keys[: cutoffs.SAMPLE_OF_CELLS]
    words = {*said, *(term.text for text in said for term in terms_of(text))}
    words |= {key_of(cell) for cell in table.cells[: cutoffs.SAMPLE_OF_RECORDS, :1].ravel()}
    letters = {letter for text in said if len(text) <= cutoffs.LETTERS_OF_A_CODE for letter in text}
    initials = letters if any(len(text) == 1 for text in said) else set()
    names = next((column for column in key.columns if not mostly(cells_of(column), is_day)), key.columns[0]).words.keys
    return 2 * sum(name in words or name[:1] in initials for name in names) >= len(names)


def _is_a_word(cell: object) -> bool:
    return kind_of(cell) != NUMBER


def _is_an_amount(cell: object) -> bool:
    return kind_of(cell) == NUMBER or number_in(key_of(cell)) is not None
