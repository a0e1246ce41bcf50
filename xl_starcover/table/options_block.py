"""Options as cells: the block under the title "Star Cover options", or any range of names and values."""

import numpy as np

from ..options import Options, adds_up, resembles_an_option
from ..solver import StarCoverError
from .address import Area
from .cells.kinds import EMPTY, FAULT, kind_of, label_of, why_not_a_number
from .grid import OPTIONS_TITLE, Grid

_BLOCK_WIDTH = 3  # name, value, hint


def split_options_block(grid: Grid) -> tuple[Grid, Grid | None]:
    """The cells without the block, and the block: its title, names, values and hints."""
    if not len(titles := grid.cells.places_of(lambda cell: cell == OPTIONS_TITLE)):
        return grid, None
    row, column = titles[0].tolist()
    top, left = grid.place(row, column)
    bottom = top
    for line in (row + 1 + np.flatnonzero(grid.filled[row + 1 :, column])).tolist():
        if grid.rows[line] > bottom + 1 and not _holds_an_option(grid, line, column):
            break
        bottom = _last_row_of_option(grid, line, column)
    area = Area(top, left, bottom, left + _BLOCK_WIDTH - 1)
    return grid.without(area), grid.within(area)


def _last_row_of_option(grid: Grid, row: int, column: int) -> int:
    """Pairs and other entries may go on in the cells below, beside no name."""
    last = int(grid.rows[row])
    if (
        adds_up(str(grid.cells[row, column]))
        and (beside := np.flatnonzero(grid.columns == grid.columns[column] + 1)).size
    ):
        going_on = set(grid.rows[grid.filled[:, beside[0]] & ~grid.filled[:, column]].tolist())
        while last + 1 in going_on:
            last += 1
    return last


def _holds_an_option(grid: Grid, row: int, column: int) -> bool:
    """Whether a row under a gap is an option. Another table's first row is wider, or starts with another word."""
    name = str(label_of(grid.cells[row, column])).partition("=")[0]
    beside = grid.columns[grid.filled[row]] - grid.columns[column]
    is_narrow = not np.isin((-1, _BLOCK_WIDTH), beside).any()
    return is_narrow and resembles_an_option(name)


def with_block(options: Options, block: Grid | None) -> Options:
    """A name and its value on each line. A blank value leaves the option as it is."""
    if block is None:
        return options
    if (area := block.frame) and area.right - area.left + 1 == _BLOCK_WIDTH and OPTIONS_TITLE in block.cells[:1, :1]:
        block = block.within(area._replace(top=area.top + 1, right=area.left + 1))
    name = None
    for line, (written, *values) in enumerate(block.cells):
        name = name if written is None and adds_up(str(name)) else written
        for column in range(len(block.columns)):
            _refuse_fault(block, line, column)
        value = values[0] if values and block.columns[1] == block.columns[0] + 1 else None
        if name != OPTIONS_TITLE and kind_of(value) != EMPTY:
            options = options.with_value(str(label_of(name)), str(label_of(value)), block.address(line, 0))
        elif block.frame is None or block.frame.left == block.frame.right:
            options = options.with_text(str(label_of(name)))
    return options


def _refuse_fault(block: Grid, row: int, column: int) -> None:
    cell = block.cells[row, column]
    if block.kinds[row, column] == FAULT and not isinstance(cell, bool):
        raise StarCoverError(f"{block.address(row, column)} {why_not_a_number(cell)}, so the options cannot be read.")
