"""A grid's lines by what they do: label the others, or lie among the wages."""

import re
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ...arrays import Ints
from ...text import tidy
from ..address import LAST_COLUMN, LAST_ROW, column_letters, column_number, parse_area, split_reference
from ..cells.kinds import key_of, label_of
from .grid import Grid

EDGES = {"both": (True, True), "top": (True, False), "left": (False, True), "none": (False, False)}
_SAFE_POINTER = re.compile(r"[^\W\d][\w .()/#?'’-]{0,39}")


@dataclass(frozen=True, eq=False)
class Frame:
    """A grid with its labels set apart. The methods are written for rows, and `T` lets each serve the columns."""

    grid: Grid
    rows: Ints  # the positions in the grid of the lines that are taken for wages
    columns: Ints
    top: tuple[int, ...] = ()  # the rows of words that label or describe the columns, the chief one first
    left: tuple[int, ...] = ()
    # For each line that has been searched, where each key stands in it. All frames of a grid share this.
    _keys: dict[tuple[bool, int], dict[str, list[int]]] = field(default_factory=dict)

    @classmethod
    def of(cls, grid: Grid, has_top: bool, has_left: bool) -> "Frame":
        rows, columns = np.arange(int(has_top), len(grid.rows)), np.arange(int(has_left), len(grid.columns))
        return cls(grid, rows, columns, (0,) * has_top, (0,) * has_left)

    @cached_property
    def T(self) -> "Frame":
        return Frame(self.grid.T, self.columns, self.rows, self.left, self.top, self._keys)

    @cached_property
    def body(self) -> Grid:
        return self.grid.take(self.rows).take_columns(self.columns)

    @property
    def line_word(self) -> str:
        return "column" if self.grid.flipped else "row"

    def without(self, rows: list[int]) -> "Frame":
        is_kept = np.ones(len(self.grid.rows), bool)
        is_kept[rows] = False
        return replace(self, rows=self.rows[is_kept[self.rows]]) if rows else self

    def line(self, row: int) -> Grid:
        """A row's cells beside the wages, as a grid of one column."""
        return self.grid.take(slice(row, row + 1)).take_columns(self.columns).T

    def whole_line(self, row: int) -> str:
        """A line's address, heading included."""
        return str(self.grid.take([row]).compacted().area)

    def heading(self, row: int) -> object:
        return next((self.grid.cells[row, column] for column in self.left if self.grid.kinds[row, column]), None)

    @cached_property
    def headings(self) -> list[object]:
        """The headings of the rows of wages."""
        if len(self.left) != 1:
            return [self.heading(row) for row in self.rows.tolist()] if self.left else []
        return list(self.grid.cells[self.rows, self.left[0]])

    @property
    def corner(self) -> object:
        """The heading over the rows' labels."""
        return self.T.heading(self.left[0]) if self.left and self.top else None

    def coordinate(self, row: int) -> str:
        """How an option names the row by its place: "row 7", or "7:7" if a line is called Row 7."""
        number = int(self.grid.rows[row])
        place = column_letters(number) if self.grid.flipped else str(number)
        spelled = f"{self.line_word} {place}"
        return f"{place}:{place}" if self.rows_headed(spelled) or self.T.rows_headed(spelled) else spelled

    def coordinates(self, rows: list[int]) -> str:
        return ", ".join(map(self.coordinate, rows))

    def name(self, row: int) -> str:
        """A row's name, for a sentence."""
        return str(label_of(self.heading(row))) or self.coordinate(row)

    def pointer(self, row: int) -> str:
        """How an option names the row: by heading where that is safe, since a heading outlives inserted lines."""
        heading = str(label_of(self.heading(row)))
        own = [row], list[int]()
        return heading if self.is_safe_in_options(heading) and self.find(heading) == own else self.coordinate(row)

    @staticmethod
    def is_safe_in_options(heading: str) -> bool:
        return (
            bool(_SAFE_POINTER.fullmatch(heading))
            and key_of(heading) not in ("auto", "none", "no")
            and not parse_area(heading)
        )

    def rows_headed(self, text: str) -> list[int]:
        return sorted({row for column in self.left for row in self._rows_by_key(column).get(key_of(text), ())})

    def rows_at(self, text: str) -> list[int]:
        """The rows that "row 7", "7:9" or "B7:K7" names; for columns also a bare letter."""
        sheet, address = split_reference(tidy(text))
        first = last = 0
        # A text file may be wider than Excel's three letters go.
        letters = re.fullmatch(r"(?i)col(?:umn)? ([a-z]{1,6})|([a-z]{1,3})", address)
        if self.grid.flipped and letters:
            first = last = column_number(letters[1] or letters[2])
        elif not self.grid.flipped and (digits := re.fullmatch(r"(?i)(?:row|line) ([0-9]{1,9})", address)):
            first = last = int(digits[1])
        elif (area := parse_area(address)) and sheet in (None, self.grid.sheet.name):
            spans = [(area.top, area.bottom, LAST_ROW), (area.left, area.right, LAST_COLUMN)]
            (start, end, limit), (other_start, other_end, other_limit) = spans[::-1] if self.grid.flipped else spans
            is_whole = other_end - other_start + 1 == other_limit and end - start + 1 < limit
            is_along = start == end and other_start < other_end and other_start <= self.grid.columns[-1]
            if is_whole or (is_along and other_end >= self.grid.columns[0]):
                first, last = start, end
        return list(range(*np.searchsorted(self.grid.rows, [first, last + 1]).tolist()))

    def find(self, text: str) -> tuple[list[int], list[int]]:
        """The rows and the columns that an option's text names. A heading comes before a letter."""
        if self.grid.flipped:
            return self.T.find(text)[::-1]
        rows, columns = self.rows_headed(text), self.T.rows_headed(text)
        # The corner heads the labels beneath it, not those beside it.
        if columns and set(rows) <= set(self.top):
            rows = []
        return (rows, columns) if rows or columns else (self.rows_at(text), self.T.rows_at(text))

    def _rows_by_key(self, column: int) -> dict[str, list[int]]:
        if (line := (self.grid.flipped, column)) not in self._keys:
            rows = self._keys.setdefault(line, {})
            for row, cell in enumerate(self.grid.cells[:, column]):
                rows.setdefault(key_of(cell), []).append(row)
        return self._keys[line]
