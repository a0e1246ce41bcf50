"""The other tables that a field can draw on: on the same sheet, on other sheets, and wherever an option points."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from functools import cached_property

from ..option_values import Reference
from ..options import Options
from ..solver import StarCoverError
from .address import Area
from .grid import Grid, Piece, SideTable, pieces_of, rules_in, without_surroundings
from .options_block import split_options_block
from .source import Source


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

    def at_hand(self, known: Container[str], anywhere: bool = False) -> Iterator[SideTable]:
        """The tables that the user's options point at, then the others in the user's range, or `anywhere` on its
        sheet, then those of other sheets. A table's names are whichever of its lines has most of the `known` keys.
        """
        others = (*(self.asides if anywhere else self.asides_in_range), *self.source.workbook.other_sheets())
        seen: list[Grid] = []
        for grid, reference in [*self._pointed_at, *((grid, "") for grid in others if not rules_in(grid))]:
            try:
                tables = self.tables_in(grid, known, reference)
            except StarCoverError:  # what nobody has pointed at need not be readable
                continue
            for table in tables:
                cells = table.records.grid
                if not any(map(cells.overlaps, seen)) and not self._is_own(cells):
                    seen.append(cells)
                    yield table

    def tables_in(self, grid: Grid, known: Container[str], reference: str) -> list[SideTable]:
        """The tables on a sheet or in a range, with the one that knows most names first."""
        if (grid, reference) not in self._pieces:
            rest = split_options_block(grid)[0]
            pieces = pieces_of(rest) if rest.kinds.size else []
            is_a_sheet = grid.frame is None or grid.sheet is not self.source.grid.sheet
            whole = reference or (grid.sheet.name if is_a_sheet and grid not in self.asides else "")
            names = [whole if whole and len(pieces) == 1 else grid.qualified(piece.area) for piece in pieces]
            self._pieces[grid, reference] = list(map(Piece, map(without_surroundings, pieces), names))
        tables = filter(None, (piece.as_table(known) for piece in self._pieces[grid, reference]))
        return sorted(tables, key=lambda table: -sum(key in known for key in table.names.words.keys))

    def is_named_by(self, text: str) -> bool:
        """Whether the text names another sheet, file or range, or a column of one, as Staff[Grade] does."""
        return self.source.cells(table_and_heading(text)[0]) is not None and (
            text[-1:] == "]" or self._is_a_sheet(text)
        )

    def is_pointed_at(self, grid: Grid) -> bool:
        return any(other.sheet.is_same_as(grid.sheet) for other, _ in self._pointed_at)

    @cached_property
    def _pointed_at(self) -> list[tuple[Grid, str]]:
        texts = dict.fromkeys(table_and_heading(text)[0] for text in _references_in(self.source.given))
        return [(grid, text) for text in texts if (grid := self.source.cells(text))]

    def _is_a_sheet(self, text: str) -> bool:
        return any(grid.sheet.name.casefold() == text.casefold() for grid in self.source.workbook.other_sheets())

    def _is_own(self, grid: Grid) -> bool:
        return grid.sheet.is_same_as(self.source.pointed_at.sheet) and grid.area.overlaps(self.own_area)


def table_and_heading(text: str) -> tuple[str, str | None]:
    """Projects[Supervisor] is a column of Projects."""
    found = re.fullmatch(r"(.+?) ?\[(.+)\]", text)
    return (found[1], found[2]) if found else (text, None)


def _references_in(options: Options) -> list[str]:
    values = [*(value for own in options.by_field.values() for value in own), options.staff]
    return [value.text for value in values if isinstance(value, Reference)]
