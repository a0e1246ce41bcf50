"""Takes away what stands around a table: titles above, notes below and beside, stray cells."""

import numpy as np

from ...arrays import Mask
from ..cells.kinds import DATE, FAULT, MARK, NUMBER, TEXT, key_of
from ..headings import is_note, resembles, role_of
from ..questions import Choice
from ..reading import Reading
from .frame import Frame
from .grid import Grid
from .vocabulary import Vocabulary

_TITLE_ROWS = 30
_FAR = 50  # empty lines, past which a lone cell is a stray


def without_surroundings(grid: Grid, reading: Reading) -> Grid:
    grid = without_strays(grid, reading)
    titles = _title_rows(grid)
    while titles and _belongs_to_the_next(grid, titles - 1):
        titles -= 1
    reading.titles += [str(cell) for cell in grid.cells[:titles][grid.kinds[:titles] == TEXT]]
    grid = leave_out(grid, np.arange(len(grid.rows)) < titles, "above the table", reading)
    grid = _without_tail(grid, "below the table", reading)
    return _without_tail(grid.T, "beside the table", reading).T


def without_strays(grid: Grid, reading: Reading) -> Grid:
    for _ in range(2):
        far = np.flatnonzero(np.diff(grid.rows) > _FAR) + 1
        strays = [start for start in far if grid.filled[start:].sum() <= min(3, grid.filled[:start].sum() // 2)]
        if strays:
            grid = leave_out(grid, np.arange(len(grid.rows)) >= strays[0], "far from the table", reading)
        grid = grid.T
    return grid


def leave_out(grid: Grid, rows: Mask, what: str, reading: Reading) -> Grid:
    if not rows.any():
        return grid
    reading.notes.append(f"Left out {grid.take(rows).compacted().area} ({what}).")
    return grid.take(~rows).compacted()


def _title_rows(grid: Grid) -> int:
    counts = grid.filled.sum(axis=1)
    width = int(counts.max())
    head = grid.kinds[:_TITLE_ROWS]
    words = np.isin(head, (TEXT, DATE)).sum(axis=1)
    amounts = np.isin(head, (NUMBER, MARK)).sum(axis=1)
    opens_with_word = np.isin(head[np.arange(len(head)), (head != 0).argmax(axis=1)], (TEXT, DATE))
    # A gap and then a full row of names ends the titles, however many cells they fill.
    for row in (np.flatnonzero(np.diff(grid.rows[: len(head)]) > 1) + 1).tolist():
        if words[row] >= max(3, width - 1) and counts[:row].max() < width - 1 and row < len(counts) - 1:
            return int(row)
    titles = 0
    for row in range(min(len(head), len(counts) - 1)):
        is_wide = counts[row] >= max(2, width - 1 if width <= 4 else width / 2 + 0.5)
        if is_wide:
            return row if words[row] > max(1, amounts[row]) else titles
        if not opens_with_word[row]:
            break
        # Without a row of names to end them, only rows that hold no amount can be titles.
        heads_a_column = width <= 2 and (width == 1 or (not head[row, 0] and row + 1 < len(head) and head[row + 1, 0]))
        in_series = resembles(grid.cells[row, 0], list(grid.cells[row + 1 : row + 3, 0]))
        if titles == row and not amounts[row] and not heads_a_column and not in_series:
            titles += 1
    return titles


def _belongs_to_the_next(grid: Grid, row: int) -> bool:
    """Days above their shifts, or someone who made fewer choices than the others."""
    if grid.rows[row + 1] - grid.rows[row] > 1:
        return False
    own = {key_of(cell) for cell in grid.cells[row, 1:] if cell is not None}
    below = grid.take(slice(row + 1, row + _TITLE_ROWS)).take_columns(slice(1, None))
    if own and (below.kinds == TEXT).sum() > 2 * (below.kinds == NUMBER).sum() + len(below.columns):
        return (bool(grid.kinds[row, 0]) and own <= set(Vocabulary.of(below).keys)) or _spans(grid, row)
    return _spans(grid, row)


def _spans(grid: Grid, row: int) -> bool:
    """Whether its labels stand over a row of names that come round again, or over runs of them."""
    filled, names = np.flatnonzero(grid.kinds[row, 1:]), [key_of(cell) for cell in grid.cells[row + 1, 1:]]
    is_over_names = len(filled) > 1 and all(names[column] for column in filled) and filled[0] <= 1
    return is_over_names and (len(set(names)) < len(names) or not grid.kinds[row, 0])


def _without_tail(grid: Grid, what: str, reading: Reading) -> Grid:
    """Works on rows; the columns get the same treatment flipped."""
    end = len(grid.rows)
    after_gaps = (np.flatnonzero(np.diff(grid.rows) > 1) + 1).tolist()
    is_labelled = np.isin(grid.kinds[1 : (after_gaps or [end])[0], 0], (TEXT, DATE)).any()
    while end > 2:
        start = max((row for row in after_gaps if 1 < row < end), default=None)
        if start is not None and _is_aside(grid, start, end, bool(is_labelled), reading):
            end = start
        elif _is_note_row(grid, end - 1):
            end -= 1
        else:
            break
    return leave_out(grid, np.arange(len(grid.rows)) >= end, what, reading)


def _is_note_row(grid: Grid, row: int) -> bool:
    filled = np.flatnonzero(grid.kinds[row])
    if len(filled) != 1 or grid.kinds[row, filled[0]] != TEXT or (filled[0] and grid.kinds[row - 1, 0] != TEXT):
        return False
    return is_note(grid.cells[row, filled[0]]) and not is_note(grid.cells[1, 0])


def _is_aside(grid: Grid, start: int, end: int, is_labelled: bool, reading: Reading) -> bool:
    """Whether the rows from `start`, which follows a gap, are something other than more of the table."""
    kinds = grid.kinds[start:end]
    in_series = resembles(grid.cells[start, 0], list(grid.cells[max(0, start - 3) : start, 0]))
    if in_series and kinds[0, 0] == TEXT:
        return False
    is_sparse = (kinds != 0).sum(axis=1).max() <= 2 and grid.filled[:start].sum(axis=1).max() >= 4
    if not np.isin(kinds, (NUMBER, MARK, FAULT)).any():
        return bool(is_sparse or (kinds != 0).sum(axis=1).max() == 1 or not kinds[:, 0].any())
    if is_labelled and not kinds[:, 0].any() and (kinds != 0).sum() == 1:
        return True
    if is_sparse and is_labelled and grid.filled[1:start, 1:].all() and role_of(grid.cells[start, 0]) is None:
        lines = [Frame.of(grid, False, False).coordinate(row) for row in range(start, end)]
        told = {
            entry.strip() for text in (*reading.options.keep, *reading.options.leave_out) for entry in text.split(",")
        }
        if not told.issuperset(lines):
            area = grid.take(slice(start, end)).compacted().area
            answers = [Choice.of("No", leave_out=lines), Choice.of("Yes", keep=lines)]
            reading.demand(area, f"{area} stands apart. Does it belong to the table?", answers)
    return False
