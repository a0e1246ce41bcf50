"""The other tables that a rule can draw on, and what an option finds in them."""

import re
from collections.abc import Container, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ...option_values import COUNTS_WANTED, Reference, place_of
from ...options import Options
from ...solver import StarCoverError
from ...text import Label, listed, shortened
from ..address import Area
from ..cells.kinds import EMPTY, FAULT, NUMBER, TEXT, key_of, label_of
from ..fields import RULES, Role, Values
from ..grid import (
    Column,
    Grid,
    Piece,
    SideTable,
    pieces_of,
    read_whole_numbers,
    refuse,
    without_surroundings,
)
from ..options_block import split_options_block
from ..source import Source

_MOST_BLANKS = 1000  # after the last name of a range, such as a whole column


@dataclass(frozen=True)
class Entry:
    label: Label
    value: Any
    cell: str = ""  # of the label
    heading: str = ""  # over the label


Given: TypeAlias = int | list[Any] | dict[str, Entry] | None  # for all, in order, or by key


class Found(NamedTuple):
    """Where an option points: a bare line of values, or a table and those of its columns that may be meant."""

    cells: Grid
    table: SideTable | None = None
    columns: tuple[Column, ...] = ()


@dataclass(frozen=True, eq=False)
class Neighbours:
    source: Source
    own_area: Area
    _pieces: dict[tuple[Grid, str], list[Piece]] = field(default_factory=dict)

    @cached_property
    def asides(self) -> list[Grid]:
        """The other tables on the same sheet."""
        return [piece for piece in self.source.pieces if not piece.area.overlaps(self.own_area)]

    @cached_property
    def asides_in_range(self) -> list[Grid]:
        return [piece for piece in self.asides if self.source.pointed_at.area.holds(piece.area)]

    def at_hand(self, known: Container[str], references: Iterable[str], anywhere: bool = False) -> Iterator[SideTable]:
        """Those that these texts point at, then the others in the user's range, or `anywhere`, and in the workbook."""
        texts = dict.fromkeys(_split(text)[0] for text in references)
        named = [(grid, text) for text in texts if (grid := self.source.cells(text))]
        others = (*(self.asides if anywhere else self.asides_in_range), *self.source.workbook.other_sheets())
        seen = set()
        for grid, text in [*named, *((grid, "") for grid in others)]:
            try:
                tables = self._tables_in(grid, known, text)
            except StarCoverError:  # what nobody has pointed at need not be readable
                continue
            for table in tables:
                if table.place not in seen:
                    seen.add(table.place)
                    yield table

    def find(self, role: Role, reference: Reference, known: Container[str], references: Iterable[str]) -> Found | None:
        """None if the reference points at nothing. `references` are those of the other options."""
        where, heading = _split(reference.text)
        if (grid := self.source.cells(reference.text)) is not None:
            heading = None
        elif heading is not None:
            grid = self.source.cells(where)
        if grid is None:  # it may be a heading in one of the other tables
            for table in self.at_hand(known, references, anywhere=True):
                if table.frame.T.rows_headed(reference.text) and (column := table.headed(reference.text)):
                    return Found(table.frame.grid, table, (column,))
            return None
        if not grid.kinds.size:
            raise StarCoverError(f"{place_of(reference)}{role} points at {reference}, which is empty.")
        if _is_one_line(grid):
            return Found(grid)
        if not (tables := self._tables_in(grid, known, where)):
            raise StarCoverError(f"{grid.qualified(grid.area)} must hold names, and {role} beside them.")
        if heading is None:
            return Found(grid, tables[0], tuple(tables[0].columns_for(role)))
        if (column := tables[0].headed(heading)) is None:
            raise StarCoverError(f"{place_of(reference)}{role}: {where} has no column {shortened(heading)!r}.")
        return Found(grid, tables[0], (column,))

    def _tables_in(self, grid: Grid, known: Container[str], reference: str) -> list[SideTable]:
        """Those on a sheet or in a range, with the one that knows most names first."""
        if (grid, reference) not in self._pieces:
            rest = split_options_block(grid)[0]
            pieces = pieces_of(rest) if rest.kinds.size else []
            names = [reference if reference and len(pieces) == 1 else grid.qualified(piece.area) for piece in pieces]
            self._pieces[grid, reference] = list(map(Piece, map(without_surroundings, pieces), names))
        tables = filter(None, (piece.as_table(known) for piece in self._pieces[grid, reference]))
        return sorted(tables, key=lambda table: -sum(key in known for key in table.names.words.keys))


def references_in(options: Options) -> list[str]:
    return [reference.text for role in RULES if (reference := role.reference_in(options))]


def given_value(role: Role, options: Options, found: Found | None) -> Given:
    """An option's value, from where it was `found` if it points at another table."""
    value = role.value_in(options)
    if isinstance(value, Reference):
        if found is None and role.values is Values.COUNTS:
            raise not_found(role, value)
        return found and _values_in(found, role, options.decimal)
    if isinstance(value, dict):
        return {key_of(name): Entry(name, entry, place_of(name).removesuffix(": ")) for name, entry in value.items()}
    assert value is None or isinstance(value, int | list)
    return value


def not_found(role: Role, reference: Reference) -> StarCoverError:
    line = "person" if role.of_people else "job"
    names = f"a heading, a range, a name for each {line}, or {line}:name entries"
    return StarCoverError(
        f"{place_of(reference)}{role} must be {COUNTS_WANTED if role.values is Values.COUNTS else names}. "
        f"There is no heading, sheet, range or file {shortened(reference.text, 60)!r}."
    )


def _values_in(found: Found, role: Role, decimal: str | None) -> Given:
    if found.table is None:
        return _line_of(found.cells, role, decimal)
    if not found.columns:
        wanted = "a column of numbers" if role.values is Values.COUNTS else f"a column with their {role}"
        raise StarCoverError(f"{found.table.place} must hold names, and {wanted}.")
    if len(found.columns) > 1:
        pointers = listed([found.table.full_pointer(column) for column in found.columns], joint="or")
        raise StarCoverError(f"Several columns of {found.table.place} could give {role}. Set it to {pointers}.")
    return _entries(found.table, found.columns[0], role, decimal)


def _entries(table: SideTable, column: Column, role: Role, decimal: str | None) -> dict[str, Entry]:
    names = table.names.cells
    refuse(names, np.isin(names.kinds, (EMPTY, FAULT)), f"Each line that gives {role} needs a name.")
    values: list[Any] = [*column.cells.cells[:, 0]]  # turns stay as they are, since a label drops a time's seconds
    if role.values is Values.COUNTS:
        values = [*read_whole_numbers(column.cells, role.name, decimal, role.blank)]
    elif role.values is Values.NAMES:
        values = [None if cell is None else label_of(cell) for cell in values]
    entries: dict[str, Entry] = {}
    for line, (name, value) in enumerate(zip(names.cells[:, 0], values, strict=True)):
        entry = Entry(label_of(name), value, names.qualified(Area(*names.place(line, 0) * 2)), table.names.heading)
        if (first := entries.setdefault(key_of(name), entry)).value != value:
            raise StarCoverError(f"{first.cell} and {entry.cell} give one name two values of {role}. Keep only one.")
    return entries


def _split(text: str) -> tuple[str, str | None]:
    """Projects[Supervisor] is a column of Projects."""
    found = re.fullmatch(r"(.+?) ?\[(.+)\]", text)
    return (found[1], found[2]) if found else (text, None)


def _is_one_line(grid: Grid) -> bool:
    return min(grid.kinds.shape) == 1 and not (grid.kinds.shape == (1, 2) and grid.kinds[0].tolist() == [TEXT, NUMBER])


def _line_of(grid: Grid, role: Role, decimal: str | None) -> Given:
    line, frame = grid if len(grid.columns) == 1 else grid.T, grid.frame
    if role.values is not Values.COUNTS:
        first, last = (line.rows[0], line.rows[-1]) if frame is None else frame[line.flipped :: 2]
        names = dict(zip(line.rows.tolist(), map(label_of, line.cells[:, 0]), strict=True))
        return [names.get(row) for row in range(first, min(last, line.rows[-1] + _MOST_BLANKS) + 1)]
    has_heading = len(line.rows) > 1 and line.kinds[0, 0] == TEXT
    numbers = read_whole_numbers(line.take(slice(int(has_heading), None)), role.name, decimal)
    return numbers[0] if grid.kinds.size == 1 and (frame is None or frame[:2] == frame[2:]) else numbers
