"""What the result sheets share: the answer, their names, how much to show, and where earlier tables landed."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...answer import Answer
from ...arrays import Floats, Ints, Mask
from ...solver import LARGEST_COUNT, ListedWages
from ...table.address import LAST_ROW, Area, column_letters, quoted
from ...table.cells.formats import GENERAL, clock_kind
from ..roster import Roster
from ..sheet import HEADER, LABEL, MUTED, REMARK, RIGHT, Cell, Formula, Sheet, Style
from ..terms import has_amounts
from .measures import number_width, text_width

ASSIGNMENT, POTENTIALS, NEUTRAL, STEPS = "Assignment", "Potentials", "Neutral matrix", "Steps"
PEOPLE, SUMMARY, TIMETABLE, LOADS, FURTHER = "People", "Summary", "Timetable", "Loads", "More potentials"
WHAT_IF, OPTIMAL_COVERS, NEXT_BEST, READING = "What if", "Optimal covers", "Next best", "Reading"
CHECKS, EMPTY_PLACES, CHANGES = "Checks", "Empty places", "Changes"
FAIRNESS, COMPROMISES, OWN_PAGES, PAYROLL = "Fairness", "Compromises", "Own pages", "Payroll"
FORBIDDEN = "–"
FORMULA_CELLS = 10_000  # larger tables and longer lists get values instead of formulas
TABLE_CELLS = 250_000  # past this the wages are left out
WIDEST_TABLE = 16_000  # a sheet ends at column 16,384


def shows_tables(answer: Answer) -> bool:
    """Whether the sheets show a cell for every job and person."""
    cells, (_, across) = math.prod(answer.table.shape), answer.turned(*answer.table.shape)
    is_long_list = isinstance(answer.table.wages, ListedWages) and cells > max(
        FORMULA_CELLS, 4 * answer.cover.allowed_count
    )
    return across <= WIDEST_TABLE and not is_long_list and (cells <= TABLE_CELLS or answer.options.sheets == "all")


def lists_pairs(answer: Answer) -> bool:
    """Whether the proof has a line for each allowed pair instead."""
    most = LAST_ROW * 9 // 10 if answer.options.sheets == "all" else TABLE_CELLS
    return not shows_tables(answer) and 0 < answer.cover.allowed_count <= most


@dataclass(frozen=True)
class Placed:
    """Where a table's body lies. Positions are the solver's; margins lie just past the last row and column."""

    sheet: str
    body: Area
    transposed: bool

    def place(self, row: int, column: int) -> tuple[int, int]:
        down, across = (column, row) if self.transposed else (row, column)
        return self.body.top + down, self.body.left + across

    def area(self, first: tuple[int, int], last: tuple[int, int]) -> Area:
        return Area(*self.place(*first), *self.place(*last))

    def ref(self, row: int, column: int, fix_row: bool = False, fix_column: bool = False) -> str:
        top, left = self.place(row, column)
        fix_down, fix_across = (fix_column, fix_row) if self.transposed else (fix_row, fix_column)
        return f"{'$' * fix_across}{column_letters(left)}{'$' * fix_down}{top}"

    @cached_property
    def prefix(self) -> str:
        return f"{quoted(self.sheet)}!"

    def far_ref(self, row: int, column: int) -> str:
        """A cell's reference for use on another sheet."""
        return self.prefix + self.ref(row, column)

    def put(self, sheet: Sheet, row: int, column: int, block: Sequence[Sequence[Cell]], *styles: Style) -> Area:
        cells = list(zip(*block, strict=True)) if self.transposed else block
        return sheet.put(*self.place(row, column), cells, *styles)

    def mark(self, sheet: Sheet, style: Style, cells: Mask) -> None:
        sheet.mark(style, self.body, cells.T if self.transposed else cells)


@dataclass(frozen=True, eq=False)
class Context:
    answer: Answer
    names: Mapping[str, str]  # each role's sheet name
    printed: Sequence[str] = ()  # the names of the sheets that printing the workbook gives

    @property
    def shape(self) -> tuple[int, int]:
        return self.answer.cover.shape

    @cached_property
    def roster(self) -> Roster:
        return Roster(self.answer)

    @cached_property
    def has_formulas(self) -> bool:
        answer = self.answer
        shown = math.prod(self.shape) if shows_tables(answer) else answer.cover.allowed_count
        is_small = shown <= FORMULA_CELLS or answer.options.sheets == "all"
        return is_small and (shows_tables(answer) or lists_pairs(answer))

    @property
    def places(self) -> int | None:
        return self.answer.cover.decimals

    @property
    def signed_format(self) -> str:
        """The number format for potentials. It is never a time, since Excel cannot show a negative one."""
        number_format = self.answer.table.number_format
        return "0.0000" if clock_kind(number_format) else number_format if ";;" not in number_format else GENERAL

    @property
    def limit_format(self) -> str | None:
        """The number format for people's limits and room under time rules, where a huge count stands for none."""
        is_timed = self.answer.cover.calendar is not None
        return f'[>={LARGEST_COUNT // 2}]"any";0' if is_timed else None

    @property
    def load_heading(self) -> str:
        return "Amount" if has_amounts(self.answer) else "Pairs"

    @cached_property
    def rooms(self) -> tuple[Ints | None, Ints | None]:
        """The empty places of jobs and of people, where the proof is that their lines have the extreme potential."""
        cover, scope = self.answer.cover, self.answer.cover.scope
        rows, columns = scope.h - scope.loads, scope.uses - scope.column_loads
        is_plain = cover.prices is None
        return (
            rows if is_plain and rows.any() and not scope.has_minimums else None,
            columns if is_plain and columns.any() else None,
        )

    @cached_property
    def amounts(self) -> Floats:
        cover = self.answer.cover
        amounts = np.zeros_like(cover.wages)  # which refuses a table too large to hold
        amounts[cover.chosen.rows, cover.chosen.columns] = cover.amounts
        return amounts

    @cached_property
    def chosen(self) -> Mask:
        return self.amounts > 0

    @cached_property
    def locked(self) -> Mask:
        return self.answer.cover.request.fixed.mask(self.shape)

    @cached_property
    def forbidden(self) -> Mask:
        return np.isnan(self.answer.cover.wages)

    @cached_property
    def unranked(self) -> Mask:
        """Pairs that the table does not list, but that take whoever is left."""
        return ~self.forbidden & ~self.answer.cover.allowed.mask(self.shape)

    @cached_property
    def in_play(self) -> Mask:
        """The cells that the potentials speak about: not forbidden, fixed or barred."""
        return self.answer.cover.scope.in_play

    def sheet(self, role: str) -> Sheet:
        return Sheet.titled(self.names[role], role)

    def introduce(self, sheet: Sheet, purpose: str, last_column: int | None = None) -> None:
        """Say in row 2 what a sheet shows, once its widths are set."""
        purpose += "" if sheet.name in self.printed else " To print this sheet, choose Ignore Print Area."
        sheet.paragraph(2, purpose, REMARK, last_column=last_column)

    def live(self, text: str, value: float | str) -> Cell:
        return Formula(f"={text}", value) if self.has_formulas else value

    def cells(self, values: Floats, only_in_play: bool = False) -> NDArray[Any]:
        cells = values.astype(object)
        if only_in_play:
            cells[~self.in_play] = "barred"
            cells[~self.in_play & self.chosen] = "fixed"
            cells[~self.in_play & self.locked] = "locked"
        cells[self.forbidden] = FORBIDDEN
        return cells

    def frame(self, sheet: Sheet, top: int, left: int, padded_to: tuple[int, ...] | None = None) -> Placed:
        """Write a table's labels, with its corner at (top, left), and say where its body goes."""
        table = self.answer.table
        rows, columns = (
            [*labels, *["(dummy)"] * (count - len(labels))]
            for labels, count in zip((table.row_labels, table.column_labels), padded_to or self.shape, strict=True)
        )
        down, across = self.answer.turned(rows, columns)
        sheet.put(top, left, [[None, *across]], HEADER, RIGHT)
        sheet.put(top + 1, left, [[label] for label in down], LABEL)
        return Placed(sheet.name, Area(top + 1, left + 1, top + len(down), left + len(across)), table.transposed)

    def fill(self, sheet: Sheet, placed: Placed, cells: NDArray[Any], number_format: str) -> None:
        placed.put(sheet, 0, 0, cells.tolist(), Style(align="right", number_format=number_format))
        placed.mark(sheet, MUTED, self.forbidden)

    def fit_columns(
        self, sheet: Sheet, left: int, numbers: Floats, number_format: str, extra: int = 0, least_first: float = 8
    ) -> None:
        """Set the widths for a table whose labels are in column `left`, with `extra` columns after its body."""
        down, across = self.answer.turned(self.answer.table.row_labels, self.answer.table.column_labels)
        width = max(number_width(numbers, number_format), text_width(across, least=7, most=22))
        sheet.widths += [(left, left, text_width(down, least_first)), (left + 1, left + len(across) + extra, width)]
        sheet.fits_page_width = (len(across) + extra) * width < 260
