"""Excel keeps dates and times as numbers, and only a cell's style tells them apart."""

from collections.abc import Iterable, Mapping

import numpy as np

from ...arrays import Floats, Ints
from ..cells.formats import BUILT_IN_FORMATS, GENERAL, clock_kind, formatted
from ..grid import BATCH_CELLS, SheetCells, numbered


class Styles:
    def __init__(self, format_ids: Iterable[int], own_formats: Mapping[int, str], from_1904: bool) -> None:
        """`format_ids` has one for each style."""
        codes = {**BUILT_IN_FORMATS, **own_formats}
        # The last one stands for any style that the file does not define.
        self._formats = [*(codes.get(format_id) or GENERAL for format_id in format_ids), GENERAL]
        self._is_clock = np.array([clock_kind(code) is not None for code in self._formats])
        self._is_general = np.array([code.lower() == GENERAL.lower() for code in self._formats])
        self.from_1904 = from_1904

    def format_of(self, style: int) -> str:
        return self._formats[min(style, len(self._formats) - 1)]

    def add_numbers(self, sheet: SheetCells, rows: Ints, columns: Ints, numbers: Floats, styles: Ints) -> None:
        styles = np.minimum(styles, len(self._formats) - 1)
        own = ~self._is_general.take(styles)
        sheet.add_formats(rows[own], columns[own], styles[own], self._formats)
        if (clock := self._is_clock.take(styles)).any():
            choices, pairs = numbered(list(zip(numbers[clock].tolist(), styles[clock].tolist(), strict=True)))
            cells = [formatted(number, self._formats[style], self.from_1904) for number, style in pairs]
            sheet.add_repeated(rows[clock], columns[clock], choices, cells)
            rows, columns, numbers = rows[~clock], columns[~clock], numbers[~clock]
        sheet.add_numbers(rows, columns, numbers)


class StyledCells:
    """Gathers cells one at a time, for a reader that cannot do better. Call `finish` after the last."""

    def __init__(self, sheet: SheetCells, styles: Styles) -> None:
        self._sheet, self._styles = sheet, styles
        self._numbers: list[tuple[int, int, float, int]] = []

    def add(self, row: int, column: int, cell: object, style: int) -> None:
        if type(cell) is float:
            self._numbers.append((row, column, cell, style))
            if len(self._numbers) >= BATCH_CELLS:
                self.finish()
        else:
            self._sheet.add(row, (column,), (cell,))

    def finish(self) -> None:
        if self._numbers:
            rows, columns, numbers, styles = map(np.array, zip(*self._numbers, strict=True))
            self._styles.add_numbers(self._sheet, rows, columns, numbers, styles)
            self._numbers = []
