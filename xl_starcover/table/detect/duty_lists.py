"""Whether the table only lists duties, which list nearby holds its people, and which column names the duties."""

from collections.abc import Iterator

import numpy as np

from ...options import Options
from ...solver import StarCoverError
from .. import cutoffs
from ..cells.kinds import TEXT, key_of
from ..cells.values import is_plain_time
from ..decision import IMPLAUSIBLE, PLAUSIBLE, SURE, Candidate, Doubt
from ..fields import (
    BY_NAME,
    ENDS,
    KIND_AT_LEAST,
    KIND_AT_MOST,
    KINDS,
    OF_DUTIES,
    OF_STAFF,
    ROLES,
    STARTS,
    H,
    roster_fields_headed,
)
from ..grid import (
    Column,
    Grid,
    Records,
    as_a_list,
    as_records,
    has_times,
    heads_a_day,
    lists_duties,
    lists_staff,
    names_of_staff,
    pieces_of,
    pointers_to,
    possible_keys,
    rules_in,
    unexplained,
)
from ..headings import has_digits, mentions, says
from ..layouts import Region, duties, joined_labels
from ..lexicon import Meaning
from ..options_block import split_options_block
from .list_columns import fit_of_list


def duties_and_staff(region: Region, options: Options) -> Iterator[Doubt]:
    grid = region.grid
    if options.layout not in (None, "duties") or options.wages or options.choices:
        return
    if options.previous:  # a column that says who has each duty would pass for the people
        grid = grid.take_columns(np.array([key_of(cell) != key_of(options.previous) for cell in grid.cells[0]]))
    if options.staff is not None:
        names = (
            _names_in(staff)
            if (staff := duties.staff_of(region, options))
            else {*map(key_of, duties.typed_staff(options))}
        )
        if options.layout is None and not _has_wages_for(as_a_list(grid), names):
            yield Doubt.none("The table has no wages for the people that staff lists.", layout="duties")
        return
    if not (options.layout or _could_list_a_roster(grid)):
        return
    if (own := as_records(grid)) is None:
        return
    is_clear = bool(options.layout) or lists_duties(own)
    if not is_clear and lists_staff(own) and not unexplained(own, of_people=True):
        _refuse_the_staff_alone(region, own)
    if not (is_clear or has_times(own)):
        return
    candidates = []
    for reference, other in _lists_at_hand(region):
        is_staff = lists_staff(other)
        could_be = is_staff or (is_clear and other.columns[0].variety == 1 and not lists_duties(other))
        if could_be and not _has_wages_for(own.grid, _names_in(other)):
            weight = SURE if is_staff and is_clear else PLAUSIBLE
            text = f"A list of duties, and the people are those of {reference}"
            reason = "It gives jobs their times or days and nobody a wage, and a list of people is at hand."
            candidates.append(Candidate.of(text, layout="duties", staff=reference).weighing(weight, reason).borrowed())
    table = Candidate.of("A table with a wage in each cell", layout="table")
    if candidates:
        rival = table.weighing(IMPLAUSIBLE if options.layout else PLAUSIBLE)
        yield Doubt(grid.area, "What does this table hold?", [*candidates, rival], None if is_clear else table)
    elif is_clear and options.layout is None and _lacks_people(own, options):
        raise StarCoverError(
            f"{own.grid.area} lists duties, but no list of people was found. Put the people on another sheet, or set "
            "the option staff to their sheet, range or file. In a terminal, that is --staff drivers.csv."
        )


def names_of_duties(region: Region, options: Options) -> Iterator[Doubt]:
    """The column that is headed as the jobs' names, or else the first that is nothing else."""

    records = duties.duties_of(region, options)

    def merit(column: Column) -> tuple[bool, ...]:
        is_a_count = column.is_counts and (_could_count_people(column) or _is_spoken_for(column, options))
        is_a_name = not (column.heads_a_margin or is_a_count or _describes_the_work(column))
        is_full = column.filled == records.count
        return (
            is_a_name and is_full,
            is_a_name and is_full and column.names_people is False and not roster_fields_headed(column.heading),
        )

    first, best = records.columns[0], max(records.columns, key=merit)
    if not options.jobs and best is not first and not _holds_duty_numbers(first, rival=best):
        yield Doubt.none("Of its columns, this one names the jobs best.", jobs=best.pointer)


def kinds_in_crews(region: Region, options: Options) -> Iterator[Doubt]:
    """Counts under a grade or role of the staff list: Min Senior, or just Senior beside the size of the whole crew."""
    records, staff = duties.duties_of(region, options), duties.staff_of(region, options)
    has_crews = bool(duties.head_counts_of(records))
    grades = [column for column in (staff.columns if staff else ()) if column.variety < 1 and not column.is_numbers]
    for column in records.columns if not options.declines(KINDS) else ():
        is_least, is_most = says(column.heading, Meaning.LEAST), says(column.heading, Meaning.MOST)
        if not column.is_counts or _is_spoken_for(column, options) or not (is_least or is_most or has_crews):
            continue
        for grade in (grade for grade in grades if not grade.is_answers):
            kinds = [kind for kind in grade.words.cells if mentions(column.heading, kind)]
            if len(kinds) == 1 and not heads_a_day(column.heading):
                limit = {(KIND_AT_MOST if is_most else KIND_AT_LEAST).name: column.pointer}
                yield Doubt.none("It counts those of one kind in each crew.", kinds=grade.pointer, **limit)


def roles_of_duties(region: Region, options: Options) -> Iterator[Doubt]:
    """Head counts under a role that the staff list names too, as a heading or in its cells."""
    staff = duties.staff_of(region, options) if not options.declines(ROLES) else None
    known = {key for column in (staff.columns if staff else ()) for key in (key_of(column.heading), *column.words.keys)}
    records = duties.duties_of(region, options)
    columns = [c for c in records.columns if key_of(c.heading) in known and c.is_counts]
    columns = [c for c in columns if not _is_spoken_for(c, options)]
    if columns := [c for c in columns if not (c.likeliest((H, *OF_DUTIES)) or c.hint or heads_a_day(c.heading))]:
        yield Doubt.none("They count people, under roles that the staff list names.", roles=pointers_to(columns))


def _could_count_people(column: Column) -> bool:
    is_headed_as_a_name = column.names_people is False or (column.is_id and not column.names_people)
    is_headed_as_a_name = is_headed_as_a_name and not says(column.heading, Meaning.CREW)
    is_small = column.is_small_counts and not column.is_serial
    return bool(is_small and (len(column.words.keys) == 1 < column.filled or not is_headed_as_a_name))


def _is_spoken_for(column: Column, options: Options) -> bool:
    """Whether an option makes it a field."""
    said = possible_keys(text for name, text in options.as_settings() if name in BY_NAME)
    return not said.isdisjoint(map(key_of, (column.heading, column.pointer, column.frame.coordinate(column.index))))


def _holds_duty_numbers(column: Column, rival: Column) -> bool:
    """Whether it holds duty numbers under an unknown heading, such as Turn, and tells as many apart as `rival`."""
    is_other = column.hint is not None or column.is_serial or _describes_the_work(column)
    is_as_telling = column.filled >= rival.filled and len(column.words.keys) >= len(rival.words.keys)
    return is_as_telling and not is_other and column.holds(has_digits)


def _describes_the_work(column: Column) -> bool:
    """Whether it gives each duty's time, day, length or licence."""
    return column.likeliest(OF_DUTIES) is not None or column.holds(is_plain_time)


def _lacks_people(duties: Records, options: Options) -> bool:
    """Whether no column could hold a person's wages, or name the people of a list of pairs."""

    def is_about_the_duty(column: Column) -> bool:
        is_a_name = column.names_people is False and not (column.is_numbers and has_digits(column.heading))
        field = column.likeliest(OF_DUTIES)
        if field in (STARTS, ENDS):  # under a person who is called Fin, 121 is a wage
            return column.holds(is_plain_time)
        return bool(not column.filled or field or column.heads_a_margin or column.is_id or is_a_name)

    if options.people or options.column_labels or duties.is_from_a_form or not has_times(duties):
        return False
    others = [column for column in duties.columns[1:] if not is_about_the_duty(column)]
    if len(others) > 1 or any(c.is_numbers or c.is_answers or c.holds(is_plain_time) for c in others):
        return False
    return not others or fit_of_list(duties, options) < SURE


def _could_list_a_roster(grid: Grid) -> bool:
    """By the first two lines, which spares every other table a closer look."""
    if min(grid.kinds.shape) > cutoffs.COLUMNS_OF_A_LIST or len((grid := as_a_list(grid)).rows) < 2:
        return False
    first, second = grid.cells[:2, : cutoffs.COLUMNS_OF_A_LIST]
    return any(map(roster_fields_headed, first)) or any(":" in key_of(cell) for cell in second)


def _lists_at_hand(region: Region) -> Iterator[tuple[str, Records]]:
    """Each with the text by which an option names it."""
    for grid in region.neighbours.asides_in_range:
        if not rules_in(grid) and (records := as_records(grid)):
            yield str(records.grid.area), records
    for sheet in region.source.workbook.other_sheets():
        if says(sheet.sheet.name, Meaning.LEAVE, Meaning.WISH) and not says(sheet.sheet.name, Meaning.AND):
            continue  # its lines are no people, however like a staff list it looks
        sheet = split_options_block(sheet)[0]
        for piece in (pieces := pieces_of(sheet) if sheet.kinds.size and not rules_in(sheet) else []):
            if records := as_records(piece):
                yield sheet.sheet.name if len(pieces) == 1 else piece.qualified(records.grid.area), records


def _names_in(staff: Records) -> set[str]:
    """The keys of its people's names, and of any codes that another table may call them by."""
    names = joined_labels(names_of_staff(staff) or staff.columns[:1])
    codes = (key for column in staff.columns if column.is_id and not column.is_numbers for key in column.words.keys)
    return {*map(key_of, names), *codes} - {""}


def _has_wages_for(grid: Grid, names: set[str]) -> bool:
    """Whether these people head its columns, or fill one that has wages beside it."""
    top = grid.take(slice(cutoffs.LINES_OF_A_PATTERN))
    if any(key_of(cell) in names for cell in top.cells[0][top.kinds[0] == TEXT]):
        return True
    if max(sum(key_of(cell) in names for cell in row) for row in top.cells) > 1:
        return True
    sample = grid.take(slice(1, cutoffs.SAMPLE_OF_LINES)).take_columns(slice(cutoffs.COLUMNS_OF_A_LIST))
    columns = ([key_of(cell) for cell in column] for column in sample.cells.T)
    return any(
        sum(key in names for key in keys) > len(keys) / 2 and not all(map(str.isdigit, keys)) for keys in columns
    )


def _refuse_the_staff_alone(region: Region, staff: Records) -> None:
    if any(column.likeliest(OF_STAFF) for column in staff.columns):
        for reference, other in _lists_at_hand(region):
            if lists_duties(other):
                place = staff.grid.qualified(staff.grid.area)
                raise StarCoverError(
                    f"{place} lists the people. Solve the duties in {reference} instead: they use this list."
                )
