"""A grid's lines by what they do: label the others, or lie among the wages."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...arrays import Ints
from ...text import tidy
from ..address import LAST_COLUMN, LAST_ROW, column_letters, column_number, parse_area, split_reference
from ..cells.kinds import key_of, label_of
from ..draft import Margin
from .grid import Grid

_SAFE_POINTER = re.compile(r"[^\W\d][\w .()/#?'’-]{0,39}")


@dataclass(frozen=True, eq=False)
class Frame:
    """Its rules are written for rows. `T` lets the same rule serve the columns."""

    grid: Grid
    rows: Ints  # the positions in the grid of the lines still taken for wages
    columns: Ints
    top: tuple[int, ...] = ()  # the rows that label the columns, the chief one first
    left: tuple[int, ...] = ()

    @classmethod
    def of(cls, grid: Grid, has_top: bool, has_left: bool) -> "Frame":
        rows, columns = np.arange(int(has_top), len(grid.rows)), np.arange(int(has_left), len(grid.columns))
        return cls(grid, rows, columns, (0,) * has_top, (0,) * has_left)

    @property
    def T(self) -> "Frame":
        return Frame(self.grid.T, self.columns, self.rows, self.left, self.top)

    @cached_property
    def body(self) -> Grid:
        return self.grid.take(_as_slice(self.rows)).take_columns(_as_slice(self.columns))

    @property
    def line_word(self) -> str:
        return "column" if self.grid.flipped else "row"

    def without(self, rows: list[int]) -> "Frame":
        return replace(self, rows=self.rows[~np.isin(self.rows, rows)]) if rows else self

    def line(self, row: int) -> Grid:
        """A row's cells beside the wages, as a grid of one column."""
        return self.grid.take(slice(row, row + 1)).take_columns(_as_slice(self.columns)).T

    def whole_line(self, row: int) -> str:
        """Its address, heading included."""
        return str(self.grid.take([row]).compacted().area)

    def heading(self, row: int) -> object:
        return next((self.grid.cells[row, column] for column in self.left if self.grid.kinds[row, column]), None)

    def headings(self) -> list[object]:
        if len(self.left) != 1:
            return [self.heading(row) for row in self.rows.tolist()] if self.left else []
        return list(self.grid.cells[self.rows, self.left[0]])

    def coordinate(self, row: int) -> str:
        number = int(self.grid.rows[row])
        return f"column {column_letters(number)}" if self.grid.flipped else f"row {number}"

    def name(self, row: int) -> str:
        """For a sentence."""
        return str(label_of(self.heading(row))) or self.coordinate(row)

    def pointer(self, row: int) -> str:
        """How an option names the row: by heading where that is safe, since a heading outlives inserted lines."""
        heading = str(label_of(self.heading(row)))
        is_safe = (
            _SAFE_POINTER.fullmatch(heading) and key_of(heading) not in ("auto", "none") and not parse_area(heading)
        )
        own = [row], list[int]()
        return heading if is_safe and self.find(heading) == own else self.coordinate(row)

    def margin(self, row: int, role: str | None = None, is_pointed_at: bool = False) -> Margin:
        return Margin(str(label_of(self.heading(row))), self.pointer(row), self.line(row), role, is_pointed_at)

    def rows_headed(self, text: str) -> list[int]:
        key = key_of(text)
        found = {
            row for column in self.left for row, cell in enumerate(self.grid.cells[:, column]) if key_of(cell) == key
        }
        return sorted(found)

    def rows_at(self, text: str) -> list[int]:
        """Those that "row 7", "7:9" or "B7:K7" names; for columns also a bare letter."""
        sheet, address = split_reference(tidy(text))
        first = last = 0
        if self.grid.flipped and (letters := re.fullmatch(r"(?i)(?:col(?:umn)? )?([a-z]{1,3})", address)):
            first = last = column_number(letters[1])
        elif not self.grid.flipped and (digits := re.fullmatch(r"(?i)(?:row|line) ([0-9]{1,9})", address)):
            first = last = int(digits[1])
        elif (area := parse_area(address)) and sheet in (None, self.grid.sheet.name):
            spans = [(area.top, area.bottom, LAST_ROW), (area.left, area.right, LAST_COLUMN)]
            (start, end, limit), (other_start, other_end, other_limit) = spans[::-1] if self.grid.flipped else spans
            is_whole = other_end - other_start + 1 == other_limit and end - start + 1 < limit
            is_along = start == end and other_start < other_end and other_start <= self.grid.columns[-1]
            if is_whole or (is_along and other_end >= self.grid.columns[0]):
                first, last = start, end
        return [int(row) for row in np.flatnonzero((first <= self.grid.rows) & (self.grid.rows <= last))]

    def find(self, text: str) -> tuple[list[int], list[int]]:
        """The rows and the columns that an option's text names. A heading comes before a letter."""
        if self.grid.flipped:
            return self.T.find(text)[::-1]
        rows, columns = self.rows_headed(text), self.T.rows_headed(text)
        # The corner heads the labels beneath it, not those beside it.
        if columns and set(rows) <= set(self.top):
            rows = []
        return (rows, columns) if rows or columns else (self.rows_at(text), self.T.rows_at(text))


def _as_slice(positions: Ints) -> slice | Ints:
    """A slice takes no copy of a large table."""
    if len(positions) and positions[-1] - positions[0] == len(positions) - 1:
        return slice(int(positions[0]), int(positions[-1]) + 1)
    return positions
