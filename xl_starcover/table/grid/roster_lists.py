"""Which tables list duties, people or shifts."""

from collections.abc import Sequence

import numpy as np

from .. import cutoffs
from ..cells.kinds import DATE, TEXT, key_of
from ..cells.values import has_day, is_day, is_plain_time
from ..fields import AWAY, DATES, FIELDS, MAX_HOURS, MIN_HOURS, OF_DUTIES, OF_STAFF, RATES, STARTS, roster_fields_headed
from ..headings import could_be_a_name, halves_of_a_name, says, says_only, terms_of
from ..lexicon import Meaning
from .columns import Column, Records, heads_a_day
from .frame import Frame
from .grid import Grid
from .rule_lists import rules_in
from .surroundings import without_surroundings
from .vocabulary import Vocabulary


def runs_across(grid: Grid) -> bool:
    """Whether a list has its headings, such as Start or Rate, down its first column."""

    def headed_rows(lines: Grid) -> int:
        """Duties may be called Day, and drivers Van, so the cells must agree."""
        frame, headings = Frame.of(lines, False, True), lines.cells[: cutoffs.COLUMNS_OF_A_LIST, 0]
        rows = [Column(frame, row) for row, heading in enumerate(headings) if row and roster_fields_headed(heading)]
        rows = [row for row in rows if not says_only(row.heading, Meaning.NAMELIKE)]
        return sum(row.likeliest((*OF_DUTIES, *OF_STAFF)) is not None for row in rows)

    down = headed_rows(grid) if len(grid.rows) <= cutoffs.COLUMNS_OF_A_LIST else 0
    return 0 < len(grid.rows) - 1 <= 2 * down and down > headed_rows(grid.T)


def as_a_list(grid: Grid) -> Grid:
    return grid.T if runs_across(grid) else grid


def as_records(grid: Grid) -> Records | None:
    """The grid as records, or None unless it is narrow enough for a list and has a line of headings."""
    if not grid.kinds.size or min(grid.kinds.shape) > cutoffs.COLUMNS_OF_A_LIST:
        return None
    if len((grid := as_a_list(without_surroundings(grid))).columns) > cutoffs.COLUMNS_OF_A_LIST:
        return None
    is_headed = len(grid.rows) > 1 and 2 * np.isin(grid.kinds[0], (TEXT, DATE)).sum() > len(grid.columns) / 2
    return Records(Frame.of(grid, True, False)) if is_headed else None


def has_times(records: Records) -> bool:
    """Whether its lines have a start, under a heading that says so or not."""
    is_headed = any(column.likeliest(OF_DUTIES) is STARTS for column in records.columns)
    return is_headed or sum(column.holds(is_plain_time) for column in records.columns) > 1


def unexplained(records: Records, of_people: bool) -> list[Column]:
    """The columns after the first that could hold somebody's wages."""
    fields = [field for field in FIELDS if field.of_people == of_people]

    def is_explained(column: Column) -> bool:
        is_a_clock = column.holds(lambda cell: is_plain_time(cell) and ":" in key_of(cell))
        if could_be_a_name(column.heading) and not is_a_clock:  # as Max Price could, and Max hours too
            return column.heads_a_margin or MAX_HOURS.headed(column.heading) or MIN_HOURS.headed(column.heading)
        is_known = column.hint or says(column.heading, Meaning.BREAK, Meaning.WEEK, Meaning.WAGES)
        is_of_a_duty = not of_people and (is_a_clock or says_only(column.heading, Meaning.PERSON))
        is_headed = column.likeliest(fields) or column.heads_a_margin or heads_a_day(column.heading)
        return bool(is_headed or is_known or is_of_a_duty)

    return [c for c in records.columns[1:] if c.filled and (c.is_numbers or c.is_answers) and not is_explained(c)]


def lists_duties(records: Records) -> bool:
    """Whether it gives jobs their times or days, and nobody a wage."""
    if any(column.filled == records.count and not column.is_numbers for column in names_of_staff(records)):
        return False
    others = len(unexplained(records, of_people=False))
    fields = {column.likeliest(OF_DUTIES) for column in records.columns} - {None}
    is_of_jobs = any(column.names_people is False for column in records.columns)
    return others <= 1 if has_times(records) else bool(fields and is_of_jobs and not others)


def names_of_staff(records: Records) -> list[Column]:
    """The columns that are headed as people's names: one, or a given name and a family name."""
    columns = [column for column in records.columns if not column.heads_a_margin and column.filled]
    if halves := halves_of_a_name([column.heading for column in columns]):
        return [columns[place] for place in halves]
    headed = [c for c in columns if c.names_people and not roster_fields_headed(c.heading) and not c.is_added]
    return sorted(headed, key=lambda column: (column.is_numbers, column.is_id))[:1]


def lists_staff(records: Records) -> bool:
    """Whether it has a line for each person, and no wages for jobs."""
    names = names_of_staff(records)
    fields = {column.likeliest(OF_STAFF) for column in records.columns} - {None}
    # Under a heading that is not known, names are those of people if a rate or a limit on hours stands beside them.
    is_about_people = bool(fields & {RATES, MAX_HOURS, MIN_HOURS, AWAY}) and records.columns[0].names_people is None
    if not names and (
        says(records.grid.sheet.name, Meaning.PERSON) or (is_about_people and _is_only_about_them(records))
    ):
        names = records.columns[:1]
    if any(_heads_a_choice(column) for column in records.columns) and not fields & {RATES, MAX_HOURS}:
        return False
    if not names or (len(names) == 1 and names[0].variety < cutoffs.DIFFERENT_NAMES):
        return False
    is_a_diary = says(records.grid.sheet.name, Meaning.AWAY, Meaning.NEGATIVE, Meaning.WISH)
    if not fields and (has_times(records) or is_a_diary):
        return False
    return len(unexplained(records, of_people=True)) <= len(fields) + 1


def chief_tables(grids: Sequence[Grid]) -> list[Grid]:
    """The tables that remain once a key of shifts, and the people who go with a list of duties, are set aside."""
    grids = [grid for grid in grids if len(grids) == 1 or not rules_in(grid)] or grids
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
    has_days = any(heads_a_day(c.heading) or c.likeliest(OF_DUTIES) is DATES for c in key.columns)
    if other and (lists_staff(other) or (has_days and len(unexplained(other, of_people=False)) < 2)):
        # People may list the routes that they know. Only under a day does a name stand for a shift.
        table = other.grid.take_columns([c.index for c in other.columns if heads_a_day(c.heading) and not has_days])
    said = Vocabulary.of(table, table.kinds == TEXT).keys[: cutoffs.SAMPLE_OF_CELLS]
    words = {*said, *(term.text for text in said for term in terms_of(text))}
    words |= {key_of(cell) for cell in table.cells[: cutoffs.SAMPLE_OF_RECORDS, :1].ravel()}
    letters = {letter for text in said if len(text) <= cutoffs.LETTERS_OF_A_CODE for letter in text}
    initials = letters if any(len(text) == 1 for text in said) else set()
    names = next((column for column in key.columns if not column.holds(is_day)), key.columns[0]).words.keys
    return 2 * sum(name in words or name[:1] in initials for name in names) >= len(names)


def _heads_a_choice(column: Column) -> bool:
    """Whether a heading is of a choice, as Choice 1 and First do, and Day off wishes does not."""
    is_a_rank = says(column.heading, Meaning.CHOICE) or says_only(column.heading, Meaning.FIRST, Meaning.SECOND)
    return is_a_rank and not column.holds(has_day)
