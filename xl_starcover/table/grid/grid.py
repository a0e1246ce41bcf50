"""Cells that remember their addresses. Empty rows and columns are not stored, so a stray far-off cell is cheap."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import chain
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats, Ints, Mask
from ...progress import announce
from ...solver import StarCoverError
from ..address import Area, cell_name, quoted
from ..cells.formats import GENERAL
from ..cells.kinds import EMPTY, NUMBER
from .planes import COMMA, COMMA_OR_THOUSANDS, OWN_FLOAT, POINT, POINT_OR_THOUSANDS, Batch, Cells, Codes, Store

Places: TypeAlias = NDArray[np.integer[Any]]

MOST_CELLS = 25_000_000
BATCH_CELLS = 1 << 15  # few enough for the processor's cache, and for progress to move
TOO_LARGE = f"The table has more than {MOST_CELLS:,} cells, which is the limit."
OUT_OF_MEMORY = "The table needs more memory than this computer has free."
OPTIONS_TITLE = "Star Cover options"
RESULT_TITLE = "Star Cover: "  # how cell A1 of every result sheet begins
_FARTHEST_LINE = 100_000_000
_MARKS = {"point": (POINT, POINT_OR_THOUSANDS), "comma": (COMMA, COMMA_OR_THOUSANDS)}


def refuse_size(cells: int) -> None:
    if cells > MOST_CELLS:
        raise StarCoverError(TOO_LARGE)


@dataclass
class SheetCells:
    """A sheet as a file reader or Excel hands it over. Where a cell is added twice, the later one counts."""

    name: str = ""
    merged: list[Area] = field(default_factory=list)
    has_hidden_lines: bool = False
    file: str = ""  # its name, if it is not the table's own
    field_counts: dict[int, int] = field(default_factory=dict)  # of each line that holds something, in a text file
    decimal: str | None = None  # the mark to assume where the cells leave it open
    notes: list[str] = field(default_factory=list)
    solved_with: str | None = None  # the options, where the cells stand for a result that is in no workbook
    cell_count: int = 0
    find_format: Callable[[int, int], str] | None = None  # by row and column, for a file, where few are ever asked for

    def __post_init__(self) -> None:
        self.store = Store()
        self._batches: list[tuple[Codes, Codes, Batch]] = []
        self._formatted: list[tuple[Ints, Places, Sequence[str]]] = []  # sorted places, and a choice of format for each
        self._waiting: tuple[list[int], list[int], list[object]] = [], [], []

    @classmethod
    def of(cls, rows: Sequence[Sequence[object]], top: int = 1, left: int = 1, name: str = "") -> "SheetCells":
        sheet = cls(name)
        for row, values in enumerate(rows, top):
            sheet.add(row, range(left, left + len(values)), values)
        return sheet

    def add(self, row: int, columns: Sequence[int], values: Sequence[object]) -> None:
        rows, all_columns, cells = self._waiting
        rows += [row] * len(values)
        all_columns += columns
        cells.extend(values)
        if len(cells) >= BATCH_CELLS:
            self._add_waiting()

    def is_same_as(self, other: "SheetCells") -> bool:
        """A formula's ranges arrive one by one, even from one sheet. Its arrays are on no sheet."""
        is_named = bool(self.file) or self.name not in ("", "array")
        return self is other or (is_named and (self.name, self.file) == (other.name, other.file))

    def add_lines(self, top: int, left: int, lines: Sequence[Sequence[object]]) -> None:
        """A block of equally long lines, with its first cell at this row and column."""
        width = len(lines[0]) if lines else 1
        step = max(BATCH_CELLS // width, 1)
        for start in range(0, len(lines), step):
            cells = list(chain.from_iterable(lines[start : start + step]))
            rows, columns = np.divmod(np.arange(len(cells)), width)
            self.add_batch(rows + top + start, columns + left, self.store.of_objects(cells))

    def add_numbers(self, rows: Places, columns: Places, numbers: Floats) -> None:
        """Each number at its row and column."""
        is_finite = np.isfinite(numbers)
        kinds, codes = np.full(len(numbers), NUMBER, np.int8), np.full(len(numbers), OWN_FLOAT, np.int32)
        self.add_batch(rows, columns, Batch(kinds, numbers, np.zeros(len(numbers), np.int8), codes))
        if not is_finite.all():
            self.add_batch(rows[~is_finite], columns[~is_finite], self.store.of_objects(numbers[~is_finite].tolist()))

    def add_repeated(self, rows: Places, columns: Places, choices: Places, cells: Sequence[object]) -> None:
        """Put at each row and column, the one of `cells` that `choices` points to."""
        self.add_batch(rows, columns, self.store.of_objects(cells).at(choices))

    def add_batch(self, rows: Places, columns: Places, batch: Batch) -> None:
        self._add_waiting()
        if not (filled := batch.kinds != EMPTY).all():
            rows, columns, batch = rows[filled], columns[filled], batch.at(filled)
        if len(rows):
            self.cell_count += len(rows)
            refuse_size(self.cell_count)
            if min(rows.min(), columns.min()) < 1 or max(rows.max(), columns.max()) > _FARTHEST_LINE:
                raise StarCoverError(
                    f"A cell lies outside rows and columns 1 to {_FARTHEST_LINE:,}, which is the limit."
                )
            self._batches.append((rows.astype(np.int32), columns.astype(np.int32), batch))
            announce(f"Reading row {rows[-1]:,}")

    def _add_waiting(self) -> None:
        rows, columns, cells = self._waiting
        if cells:
            self._waiting = [], [], []
            self.add_batch(np.array(rows), np.array(columns), self.store.of_objects(cells))

    def add_formats(self, rows: Places, columns: Places, choices: Places, formats: Sequence[str]) -> None:
        """Put at each row and column, the one of `formats` that `choices` points to."""
        if len(rows):
            places = rows.astype(np.int64) * _FARTHEST_LINE + columns
            order = np.argsort(places, kind="stable")
            self._formatted.append((places[order], choices[order].astype(np.int32), formats))

    def format_at(self, row: int, column: int) -> str:
        if self.find_format:
            return self.find_format(row, column)
        place = row * _FARTHEST_LINE + column
        for places, choices, formats in self._formatted:
            if places[0] <= place <= places[-1] and places[index := np.searchsorted(places, place)] == place:
                return formats[int(choices[index])]
        return GENERAL

    def grid(self, area: Area | None = None) -> "Grid":
        """The whole sheet, or the part that the user pointed at."""
        self._add_waiting()
        batches = self._batches if area is None else [_inside(area, *batch) for batch in self._batches]
        rows, row_places = _lines_in_use([batch[0] for batch in batches])
        columns, column_places = _lines_in_use([batch[1] for batch in batches])
        refuse_size(size := len(rows) * len(columns))
        whole = Batch(np.zeros(size, np.int8), np.full(size, np.nan), np.zeros(size, np.int8), np.zeros(size, np.int32))
        for batch_rows, batch_columns, batch in batches:
            places = row_places.take(batch_rows).astype(np.intp) * len(columns) + column_places.take(batch_columns)
            whole.put(places, batch)
        shape = len(rows), len(columns)
        cells = Cells(whole.values.reshape(shape), whole.marks.reshape(shape), whole.codes.reshape(shape), self.store)
        return Grid(cells, whole.kinds.reshape(shape), rows, columns, self, area)


def _inside(area: Area, rows: Codes, columns: Codes, batch: Batch) -> tuple[Codes, Codes, Batch]:
    kept = (area.top <= rows) & (rows <= area.bottom) & (area.left <= columns) & (columns <= area.right)
    return rows[kept], columns[kept], batch.at(kept)


def _lines_in_use(batches: list[Codes]) -> tuple[Ints, Codes]:
    """The numbers of the lines in use, and for each number its place among them."""
    is_used = np.zeros(max((int(lines.max(initial=0)) for lines in batches), default=0) + 1, bool)
    for lines in batches:
        is_used[lines] = True
    used = np.flatnonzero(is_used)
    places = np.zeros(len(is_used), np.int32)
    places[used] = np.arange(len(used))
    return used, places


@dataclass(frozen=True, eq=False)
class Grid:
    cells: Cells
    kinds: NDArray[np.int8]
    rows: Ints  # each line's number on the sheet
    columns: Ints
    sheet: SheetCells
    frame: Area | None  # what the user pointed at, blank edges included
    flipped: bool = False  # the grid's rows are the sheet's columns, so that one rule can serve both edges

    @property
    def T(self) -> "Grid":
        return Grid(self.cells.T, self.kinds.T, self.columns, self.rows, self.sheet, self.frame, not self.flipped)

    @property
    def upright(self) -> "Grid":
        return self.T if self.flipped else self

    @property
    def filled(self) -> Mask:
        return np.asarray(self.kinds != EMPTY)

    @cached_property
    def numbers(self) -> Floats:
        """Each NUMBER cell that is a bare number, with no unit and no doubt about its decimal mark. NaN elsewhere."""
        return np.where(self.in_doubt, np.nan, self.cells.values)

    @property
    def in_doubt(self) -> Mask:
        """The bare numbers whose value depends on the decimal mark, such as 1.200."""
        return np.asarray(self.cells.marks >= POINT_OR_THOUSANDS)

    def numbers_with(self, decimal: str) -> Floats:
        """Each bare number if the decimal mark is a "point" or a "comma". NaN where it cannot be read so."""
        other_mark, thousands = _MARKS["comma" if decimal == "point" else "point"]
        numbers = np.where(self.cells.marks == other_mark, np.nan, self.cells.values)
        grouped = self.cells.marks == thousands
        numbers[grouped] = np.round(numbers[grouped] * 1000)
        return numbers

    def take(self, rows: slice | Mask | Ints | list[int]) -> "Grid":
        part = _as_slice(rows)
        return Grid(
            self.cells.part(part), self.kinds[part], self.rows[part], self.columns, self.sheet, self.frame, self.flipped
        )

    def take_columns(self, columns: slice | Mask | Ints | list[int]) -> "Grid":
        part = _as_slice(columns)
        cells, kinds = self.cells.part((slice(None), part)), self.kinds[:, part]
        return Grid(cells, kinds, self.rows, self.columns[part], self.sheet, self.frame, self.flipped)

    def within(self, area: Area | None) -> "Grid":
        """The part of an upright grid that the user pointed at."""
        if area is None:
            return self
        rows = (area.top <= self.rows) & (self.rows <= area.bottom)
        columns = (area.left <= self.columns) & (self.columns <= area.right)
        return replace(self.take(rows).take_columns(columns).compacted(), frame=area)

    def without(self, area: Area) -> "Grid":
        """An upright grid with these cells emptied."""
        rows = (area.top <= self.rows) & (self.rows <= area.bottom)
        inside = rows[:, None] & (area.left <= self.columns) & (self.columns <= area.right)
        kinds = np.where(inside, np.int8(EMPTY), self.kinds)
        return replace(self, cells=self.cells.emptied(inside), kinds=kinds).compacted()

    def filled_down(self, columns: list[int]) -> "Grid":
        """A copy with each blank of these columns as the cell above it."""
        height, width = self.kinds.shape
        sources = np.repeat(np.arange(height)[:, None], width, axis=1)
        sources[:, columns] = np.maximum.accumulate(np.where(self.filled, sources, 0)[:, columns], axis=0)
        places = sources, np.arange(width)
        return replace(self, cells=self.cells.part(places), kinds=self.kinds[places])

    def compacted(self) -> "Grid":
        filled = self.filled
        rows, columns = np.asarray(filled.any(axis=1)), np.asarray(filled.any(axis=0))
        return self if rows.all() and columns.all() else self.take(rows).take_columns(columns)

    def place(self, row: int, column: int) -> tuple[int, int]:
        place = int(self.rows[row]), int(self.columns[column])
        return place[::-1] if self.flipped else place

    def address(self, row: int, column: int) -> str:
        return cell_name(*self.place(row, column))

    @property
    def area(self) -> Area:
        return Area(*self.place(0, 0), *self.place(-1, -1))

    def overlaps(self, other: "Grid") -> bool:
        return self.sheet.is_same_as(other.sheet) and self.area.overlaps(other.area)

    def qualified(self, area: Area) -> str:
        """An address in this grid, after its sheet and any file other than the table's."""
        places = [self.sheet.file, self.sheet.name and quoted(self.sheet.name), str(area)]
        return "!".join(filter(None, places))


def _as_slice(lines: slice | Mask | Ints | list[int]) -> slice | Ints:
    """A slice where the lines follow one another, since that takes no copy of a large table."""
    if isinstance(lines, slice):
        return lines
    positions = np.asarray(lines)
    positions = np.flatnonzero(positions) if positions.dtype == bool else positions.astype(np.int64, copy=False)
    is_run = len(positions) > 0 and positions[0] >= 0 and bool((positions[1:] - positions[:-1] == 1).all())
    return slice(int(positions[0]), int(positions[-1]) + 1) if is_run else positions
