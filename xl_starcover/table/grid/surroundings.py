"""What stands round a table: titles above, notes below and beside, stray cells."""

import numpy as np

from .. import cutoffs
from ..cells.kinds import DATE, FAULT, MARK, NUMBER, TEXT, key_of
from ..fields import heads_a_margin
from ..headings import is_note, resembles
from .grid import Grid
from .vocabulary import Vocabulary


def without_surroundings(grid: Grid) -> Grid:
    grid = _without_strays(_without_strays(grid).T).T
    titles = _title_rows(grid)
    while titles and _belongs_to_the_next(grid, titles - 1):
        titles -= 1
    grid = grid.take(slice(titles, None)).compacted() if titles else grid
    return _without_tail(_without_tail(grid).T).T


def rows_after_gaps(grid: Grid) -> list[int]:
    return [int(row) for row in np.flatnonzero(np.diff(grid.rows) > 1) + 1]


def rows_apart(grid: Grid) -> list[int]:
    """The last rows, if they follow a gap and are so sparse beside a full table that they may not belong to it."""
    start = max(rows_after_gaps(grid), default=0)
    if start < 2 or _goes_on(grid, start) or not np.isin(grid.kinds[start:], (NUMBER, MARK, FAULT)).any():
        return []
    is_apart = _is_sparse(grid, start, len(grid.rows)) and _is_labelled(grid) and grid.filled[1:start, 1:].all()
    return list(range(start, len(grid.rows))) if is_apart and not heads_a_margin(grid.cells[start, 0]) else []


def _without_strays(grid: Grid) -> Grid:
    for start in (np.flatnonzero(np.diff(grid.rows) > cutoffs.GAP_TO_A_STRAY) + 1).tolist():
        if grid.filled[start:].sum() <= min(cutoffs.CELLS_OF_A_STRAY, grid.filled[:start].sum() // 2):
            return grid.take(slice(start)).compacted()
    return grid


def _title_rows(grid: Grid) -> int:
    counts = np.count_nonzero(grid.kinds, axis=1)
    width = int(counts.max())
    head = grid.kinds[: cutoffs.SAMPLE_OF_LINES]
    words, amounts = np.isin(head, (TEXT, DATE)).sum(axis=1), np.isin(head, (NUMBER, MARK)).sum(axis=1)
    opens_with_word = np.isin(head[np.arange(len(head)), (head != 0).argmax(axis=1)], (TEXT, DATE))
    # A gap and then a full row of names ends the titles, however many cells they fill.
    for row in rows_after_gaps(grid.take(slice(len(head)))):
        is_full = words[row] >= max(cutoffs.NAMES_OF_A_HEADING_ROW, width - 1)
        if is_full and counts[:row].max() < width - 1 and row < len(counts) - 1:
            return row
    titles = 0
    for row in range(min(len(head), len(counts) - 1)):
        is_narrow_table = width <= cutoffs.COLUMNS_OF_A_NARROW_TABLE
        if counts[row] >= max(2, width - 1) if is_narrow_table else 2 * counts[row] > width:
            return row if words[row] > max(1, amounts[row]) else titles
        if not opens_with_word[row]:
            break
        # Without a row of names to end them, only rows that hold no amount can be titles.
        heads_a_column = width <= 2 and (width == 1 or (not head[row, 0] and row + 1 < len(head) and head[row + 1, 0]))
        in_series = resembles(grid.cells[row, 0], list(grid.take(slice(row + 1, None)).cells[:2, 0]))
        if titles == row and not amounts[row] and not heads_a_column and not in_series:
            titles += 1
    return titles


def _belongs_to_the_next(grid: Grid, row: int) -> bool:
    """Days above their shifts, or someone who made fewer choices than the others."""
    if grid.rows[row + 1] - grid.rows[row] > 1:
        return False
    own = {key_of(cell) for cell in grid.cells[row, 1:] if cell is not None}
    below = grid.take(slice(row + 1, row + cutoffs.SAMPLE_OF_LINES)).take_columns(slice(1, None))
    if own and (below.kinds == TEXT).sum() > 2 * (below.kinds == NUMBER).sum() + len(below.columns):
        return (bool(grid.kinds[row, 0]) and own <= set(Vocabulary.of(below).keys)) or _spans(grid, row)
    return _spans(grid, row)


def _spans(grid: Grid, row: int) -> bool:
    """Whether its labels stand over a row of names that come round again, or over runs of them."""
    filled = np.flatnonzero(grid.kinds[row, 1:])
    if len(filled) < 2 or filled[0] > cutoffs.MARGIN_DEPTH:
        return False
    names = [key_of(cell) for cell in grid.cells[row + 1, 1:]]
    are_over_names = sum(bool(names[column]) for column in filled) > cutoffs.NEARLY_ALL * len(filled)
    do_recur = len(set(names)) < len(names)
    return are_over_names and (do_recur or (filled[0] <= 1 and not grid.kinds[row, 0]))


def _without_tail(grid: Grid) -> Grid:
    """Works on rows; the columns get the same treatment flipped."""
    end, after_gaps = len(grid.rows), rows_after_gaps(grid)
    while end > 2:
        start = max((row for row in after_gaps if 1 < row < end), default=None)
        if start is not None and _is_aside(grid, start, end):
            end = start
        elif _is_note_row(grid, end - 1):
            end -= 1
        else:
            break
    return grid.take(slice(end)).compacted() if end < len(grid.rows) else grid


def _is_note_row(grid: Grid, row: int) -> bool:
    filled = np.flatnonzero(grid.kinds[row])
    if len(filled) != 1 or grid.kinds[row, filled[0]] != TEXT or (filled[0] and grid.kinds[row - 1, 0] != TEXT):
        return False
    cell = grid.cells[row, filled[0]]
    is_a_rule = not any(map(str.isalnum, key_of(cell))) and len(key_of(cell)) > 2  # such as ``` or ===
    return (is_a_rule or is_note(cell)) and not is_note(grid.cells[1, 0])


def _is_aside(grid: Grid, start: int, end: int) -> bool:
    """Whether the rows from `start`, which follows a gap, are something other than more of the table."""
    kinds = grid.kinds[start:end]
    if _goes_on(grid, start):
        return False
    if not np.isin(kinds, (NUMBER, MARK, FAULT)).any():
        return bool(_is_sparse(grid, start, end) or (kinds != 0).sum(axis=1).max() == 1 or not kinds[:, 0].any())
    return _is_labelled(grid) and not kinds[:, 0].any() and np.count_nonzero(kinds) == 1


def _goes_on(grid: Grid, start: int) -> bool:
    """Whether a row's label is one of a series with those before it."""
    before = grid.cells[max(0, start - cutoffs.LINES_OF_A_PATTERN) : start, 0]
    return grid.kinds[start, 0] == TEXT and resembles(grid.cells[start, 0], list(before))


def _is_sparse(grid: Grid, start: int, end: int) -> bool:
    widths = np.count_nonzero(grid.kinds[:end], axis=1)
    return bool(widths[start:].max() <= 2 and widths[:start].max() >= cutoffs.COLUMNS_OF_A_NARROW_TABLE)


def _is_labelled(grid: Grid) -> bool:
    return bool(np.isin(grid.kinds[1 : min(rows_after_gaps(grid), default=len(grid.rows)), 0], (TEXT, DATE)).any())
