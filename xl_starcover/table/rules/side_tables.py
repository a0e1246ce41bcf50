"""Tables beside the main one that give something for each name: capacities, most jobs, supervisors."""

import re
from collections.abc import Container, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from ...option_values import COUNTS_WANTED, Counts, Reference, place_of
from ...options import Options
from ...solver import StarCoverError
from ...text import Label, shortened
from ..cells.kinds import EMPTY, FAULT, NUMBER, TEXT, key_of, label_of
from ..cells.stamps import is_dated
from ..detect.region import pieces_of
from ..draft import COUNT_ROLES, LINE_ROLES, PERSON_ROLES
from ..grid import Grid
from ..grid.amounts import read_whole_numbers, refuse
from ..grid.frame import Frame
from ..grid.records import Column
from ..grid.surroundings import without_surroundings
from ..grid.workbook import NO_WORKBOOK
from ..headings import hint_of, names_turns, role_of
from ..options_block import split_options_block
from ..questions import Choice, OpenQuestion
from ..reading import Reading

_MOST_COLUMNS = 40
_HINTS = {"h": ("limit", "demand"), "uses": ("limit", "supply"), "group_limit": ("limit",), "slot_limit": ("limit",)}


@dataclass(frozen=True)
class Entry:
    label: Label
    value: Any
    cell: str = ""  # of the label
    heading: str = ""  # over the label


Given: TypeAlias = int | list[Any] | dict[str, Entry] | None  # for all, in order, or by key


@dataclass(frozen=True, eq=False)
class SideTable:
    reference: str  # how an option names it
    frame: Frame  # a line for each name
    names: Column

    @classmethod
    def of(cls, grid: Grid, known: Container[str], reference: str) -> "SideTable | None":
        """The names are whichever line, down or across, has most of the `known` keys."""
        runs_across = len(grid.rows) == 2 < len(grid.columns) and (grid.kinds[1, 1:] == NUMBER).all()
        found = []
        for lines in (grid.T, grid) if runs_across else (grid, grid.T):
            if 1 < len(lines.columns) <= _MOST_COLUMNS:
                for column in Frame.of(lines, False, False).columns.tolist():
                    words = Column(Frame.of(lines, False, False).T, column).words
                    is_headed_as_count = role_of(lines.cells[0, column]) is not None
                    merit = not is_headed_as_count, sum(key in known for key in words.keys)
                    found.append((merit, lines, column))
        if not found:
            return None
        _, lines, column = max(found, key=lambda entry: entry[0])
        numeric = (lines.kinds[1:] == NUMBER).any(axis=0)
        has_heading = bool((lines.kinds[0, numeric] == TEXT).any()) or (
            not numeric.any() and key_of(lines.cells[0, column]) not in known
        )
        frame = Frame.of(lines, has_heading, False)
        frame = frame.without([row for row in frame.rows.tolist() if role_of(lines.cells[row, column]) == "total"])
        return cls(reference, frame, Column(frame.T, column))

    @cached_property
    def columns(self) -> list[Column]:
        return [Column(self.names.frame, index) for index in self.frame.columns.tolist() if index != self.names.index]

    def covers(self, labels: list[Label]) -> float:
        """The share of these that it has a line for. 0, unless each of its lines has a name of its own."""
        keys = set(self.names.words.keys)
        if len(keys) < len(self.frame.rows) or (self.names.cells.kinds == FAULT).any():
            return 0
        return sum(key_of(label) in keys for label in labels) / max(len(labels), 1)

    def pointer(self, column: Column) -> str:
        is_only = [other for other in self.columns if other.is_numbers == column.is_numbers] == [column]
        return self.reference if is_only else self.full_pointer(column)

    def full_pointer(self, column: Column) -> str:
        """How an option names the column whatever others there are, such as Staff[Grade]."""
        return f"{self.reference}[{column.pointer}]"

    def headed(self, heading: str) -> Column | None:
        found = self.frame.T.rows_headed(heading) or self.frame.T.rows_at(heading)
        return next((column for column in self.columns if column.index in found), None)

    def column_for(self, role: str, reading: Reading) -> Column:
        found = [column for column in self.columns if _could_give(column, role)]
        found = found or (self.columns if role == "kinds" else [])  # grades may be numbers
        for suits in (_is_named_for, _is_hinted_for):
            found = [column for column in found if suits(column, role)] or found
        area = self.frame.grid.qualified(self.frame.grid.area)
        if not found:
            wanted = "a column of numbers" if role in COUNT_ROLES else f"a column with their {role}"
            raise StarCoverError(f"{area} must hold names, and {wanted}.")
        if len(found) > 1:
            answers = [Choice.of(str(column), **{role: self.full_pointer(column)}) for column in found]
            reading.demand(area, f"Which column of {area} gives {role}?", answers)
        return found[0]

    def entries(self, column: Column, role: str) -> dict[str, Entry]:
        names = self.names.cells
        refuse(names, np.isin(names.kinds, (EMPTY, FAULT)), f"Each line that gives {role} needs a name.")
        values: list[Any] = [None if cell is None else label_of(cell) for cell in column.cells.cells[:, 0]]
        if role == "priority":  # the label of a time has no seconds
            values = [*column.cells.cells[:, 0]]
        if role in COUNT_ROLES:
            values = [*read_whole_numbers(column.cells, role, blank=0 if role.endswith("at_least") else None)]
        entries: dict[str, Entry] = {}
        for line, (name, value) in enumerate(zip(names.cells[:, 0], values, strict=True)):
            entry = Entry(label_of(name), value, names.qualified(names.take([line]).area), self.names.heading)
            if (first := entries.setdefault(key_of(name), entry)).value != value:
                raise StarCoverError(f"{first.cell} and {entry.cell} give one name two values of {role}.")
        return entries


def _could_give(column: Column, role: str) -> bool:
    has_numbers = bool((column.cells.kinds == NUMBER).any())
    if role == "priority":
        return has_numbers or any(map(is_dated, column.cells.cells[:, 0]))
    return has_numbers == (role in COUNT_ROLES)


def _is_named_for(column: Column, role: str) -> bool:
    if role == "priority":
        return names_turns(column.heading)
    named = role_of(column.heading)
    return named == role or (named in ("limit", "h") and role in _HINTS)


def _is_hinted_for(column: Column, role: str) -> bool:
    return hint_of(column.heading) in _HINTS.get(role, ("minimum",))


def side_tables(grid: Grid, known: Container[str], reference: str = "") -> list[SideTable]:
    """Those on a sheet or in a range, with the one that knows most names first."""
    scratch, pieces = Reading(Options(), NO_WORKBOOK, grid), pieces_of(split_options_block(grid)[0])
    found = []
    for piece in (piece for piece in pieces if piece.kinds.size):
        name = reference if reference and len(pieces) == 1 else grid.qualified(piece.area)
        with suppress(OpenQuestion):  # a line that stands apart stays, and is refused if it has no place
            piece = without_surroundings(piece, scratch)
        found.append(SideTable.of(piece, known, name))
    tables = [table for table in found if table]
    return sorted(tables, key=lambda table: -sum(key in known for key in table.names.words.keys))


def tables_at_hand(known: Container[str], reading: Reading) -> Iterator[SideTable]:
    """Those that the options point at, then the others on this sheet and in the workbook."""
    values = (getattr(reading.options, role) for role in (*COUNT_ROLES, *LINE_ROLES))
    texts = dict.fromkeys(_split(value.text)[0] for value in values if isinstance(value, Reference))
    grids = [(grid, text) for text in texts if (grid := reading.cells(text))]
    seen = set()
    for grid, text in [*grids, *((grid, "") for grid in (*reading.asides, *reading.workbook.other_sheets()))]:
        try:
            tables = side_tables(grid, known, text) if grid.kinds.size else []
        except StarCoverError:  # what nobody has pointed at need not be readable
            continue
        for table in tables:
            if (place := (id(grid.sheet), grid.sheet.name, table.frame.grid.area)[bool(grid.sheet.name) :]) not in seen:
                seen.add(place)
                yield table


def look_up(role: str, reference: Reference, known: Container[str], reading: Reading) -> Given:
    """What a reference holds: entries by key, or a bare line of values. None if it points at nothing."""
    where, heading = _split(reference.text)
    if (grid := reading.cells(reference.text)) is not None:
        heading = None
    elif heading is not None:
        grid = reading.cells(where)
    if grid is None:  # it may be a heading in one of the other tables
        for table in tables_at_hand(known, reading):
            if table.frame.T.rows_headed(reference.text) and (column := table.headed(reference.text)):
                return _noted_entries(table, column, role, reading)
        return None
    if not grid.kinds.size:
        raise StarCoverError(f"{place_of(reference)}{role} points at {reference}, which is empty.")
    if _is_one_line(grid):
        return _line_of(grid, role)
    if not (tables := side_tables(grid, known, where)):
        raise StarCoverError(f"{grid.qualified(grid.area)} must hold names, and {role} beside them.")
    column = tables[0].column_for(role, reading) if heading is None else tables[0].headed(heading)
    if column is None:
        raise StarCoverError(f"{place_of(reference)}{role}: {where} has no column {shortened(heading or '')!r}.")
    return _noted_entries(tables[0], column, role, reading)


def _noted_entries(table: SideTable, column: Column, role: str, reading: Reading) -> dict[str, Entry]:
    reading.notes.append(f"{role} comes from {column.cells.qualified(column.cells.area)}.")
    return table.entries(column, role)


def not_found(role: str, reference: Reference) -> StarCoverError:
    line = "person" if role in PERSON_ROLES else "job"
    names = f"a heading, a range, a name for each {line}, or {line}:name entries"
    wanted = COUNTS_WANTED if role in COUNT_ROLES else names
    return StarCoverError(
        f"{place_of(reference)}{role} must be {wanted}. There is no heading, sheet, range or file "
        f"{shortened(reference.text, 60)!r}."
    )


def read_capacities(grid: Grid) -> Counts | None:
    """h from cells alone: one number, a line of numbers, or names with capacities."""
    if not grid.kinds.size:
        return None
    reading = Reading(Options(), NO_WORKBOOK, replace(grid, frame=None))
    reading.found["h"] = grid
    found = look_up("h", Reference("h"), (), reading)
    return {entry.label: entry.value for entry in found.values()} if isinstance(found, dict) else found


def _split(text: str) -> tuple[str, str | None]:
    """Projects[Supervisor] is a column of Projects."""
    found = re.fullmatch(r"(.+?) ?\[(.+)\]", text)
    return (found[1], found[2]) if found else (text, None)


def _is_one_line(grid: Grid) -> bool:
    return min(grid.kinds.shape) == 1 and not (grid.kinds.shape == (1, 2) and grid.kinds[0].tolist() == [TEXT, NUMBER])


def _line_of(grid: Grid, role: str) -> Given:
    line = grid if len(grid.columns) == 1 else grid.T
    frame = grid.frame
    if role not in COUNT_ROLES:
        first, last = (line.rows[0], line.rows[-1]) if frame is None else frame[line.flipped :: 2]
        names = dict(zip(line.rows.tolist(), map(label_of, line.cells[:, 0]), strict=True))
        return [names.get(row) for row in range(first, min(last, line.rows[-1] + 1000) + 1)]
    has_heading = len(line.rows) > 1 and line.kinds[0, 0] == TEXT
    numbers = read_whole_numbers(line.take(slice(int(has_heading), None)), role)
    return numbers[0] if grid.kinds.size == 1 and (frame is None or frame[:2] == frame[2:]) else numbers
