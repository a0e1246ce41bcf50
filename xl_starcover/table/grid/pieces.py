"""The separate tables on one sheet.

An empty row alone parts nothing, since tables have spacer rows. A new table starts where new headings do.
"""

import numpy as np

from .. import cutoffs
from ..cells.kinds import DATE, MARK, NUMBER, TEXT, key_of
from ..cells.words import level_of
from ..fields import STARTS, heads_a_margin, roster_fields_headed
from ..headings import hint_of, is_heading, names_people
from .grid import Grid
from .surroundings import rows_after_gaps
from .vocabulary import Vocabulary

_ROWS_TO_THE_HEADINGS = 3  # a table's title may take the rest


def pieces_of(grid: Grid) -> list[Grid]:
    for lines in (grid, grid.T):
        if starts := _new_headings(lines):
            parts = [lines.take(slice(start, end)) for start, end in zip([0, *starts], [*starts, None], strict=True)]
            return [piece for part in parts for piece in pieces_of(part.upright.compacted())]
    return [grid]


def describes(side: Grid, table: Grid) -> bool:
    """Whether `side` only says something, such as a capacity, about the names in another table."""
    numeric_lines = min((side.kinds == NUMBER).any(axis=axis).sum() for axis in (0, 1))
    if side is table or numeric_lines > cutoffs.NUMERIC_COLUMNS_OF_A_SIDE_TABLE:
        return False
    words = Vocabulary.of(table, np.isin(table.kinds, (TEXT, DATE, MARK)))
    mentions = dict(zip(words.keys, words.counts.tolist(), strict=True))
    numbers = int((table.kinds == NUMBER).sum())
    is_smaller, has_choices = side.filled.sum() < table.filled.sum(), numbers <= len(table.rows)

    def are_known(line: Grid) -> bool:
        names = Vocabulary.of(line, line.kinds == TEXT)
        counts = [mentions[key] for key in names.keys if key in mentions]
        do_recur = sum(counts) > cutoffs.MENTIONS_OF_A_CHOICE * len(counts)
        are_chosen = has_choices and do_recur and names.counts.max(initial=0) == 1
        # Many of the things on offer may have been chosen by nobody.
        is_enough = len(counts) >= max(2, len(names.keys) * (1 - cutoffs.MOSTLY) if are_chosen else len(names.keys) / 2)
        return is_enough and bool(is_smaller or not numeric_lines or (are_chosen and (side.kinds == NUMBER).any()))

    lines = side if len(side.rows) > 2 or len(side.columns) <= 2 else side.T
    if len(lines.columns) > cutoffs.NUMERIC_COLUMNS_OF_A_LIST:
        return False
    # Names in one column, and beside them too few unexplained numbers to be wages.
    columns = [lines.take_columns([column]) for column in range(len(lines.columns))]
    headings = [column.cells[column.filled][0] for column in columns if (column.kinds == NUMBER).sum() > 1]
    unexplained = sum(not (heads_a_margin(heading) or hint_of(heading)) for heading in headings)
    is_ranked = has_choices and 2 * numbers < len(table.rows)
    return unexplained <= 1 + is_ranked and sum(map(are_known, columns)) in ((1, 2) if headings else (1,))


def _new_headings(grid: Grid) -> list[int]:
    """The rows, each after a gap, at which another table starts."""
    after_gaps = rows_after_gaps(grid)
    if not 0 < len(after_gaps) <= cutoffs.SAMPLE_OF_RECORDS:
        return []
    starts, top = [], 0
    for start, end in zip(after_gaps, [*after_gaps[1:], len(grid.rows)], strict=True):
        above, block = grid.take(slice(top, start)), grid.take(slice(start, end))
        if (above.filled.sum(axis=1) > 1).sum() > 1 and (
            _has_own_headings(block, above) or _are_two_lists(block, above)
        ):
            starts.append(top := start)
    return starts


def _are_two_lists(block: Grid, above: Grid) -> bool:
    """Whether one is headed as duties with their times, and the other as people or as a key of shifts."""

    def headings(grid: Grid) -> list[object]:
        upright = (
            grid.upright.compacted().take(slice(_ROWS_TO_THE_HEADINGS)).take_columns(slice(cutoffs.COLUMNS_OF_A_LIST))
        )
        row = int((upright.kinds == TEXT).sum(axis=1).argmax())
        return list(upright.cells[row][upright.kinds[row] == TEXT]) if not (upright.kinds[row] == NUMBER).any() else []

    lists = [headings(grid) for grid in (block, above)]
    have_times = [any(STARTS in roster_fields_headed(heading) for heading in found) for found in lists]
    are_people = [bool(found) and is_heading(found[0]) and bool(names_people(found[0])) for found in lists]
    is_a_key = (
        have_times == [True, False] and is_heading(lists[0][0]) and STARTS not in roster_fields_headed(lists[0][0])
    )
    return (have_times[0] != have_times[1] and are_people[have_times[0]] and not are_people[have_times[1]]) or is_a_key


def _has_own_headings(block: Grid, above: Grid) -> bool:
    for row in range(min(_ROWS_TO_THE_HEADINGS, len(block.rows))):
        texts = [key_of(cell) for cell in block.cells[row][np.isin(block.kinds[row], (TEXT, DATE))]]
        are_words = all(any(map(str.isalnum, text)) for text in texts) and not (block.kinds[row] == NUMBER).any()
        if len(set(texts)) < 2 or not are_words:
            continue
        rest = block.take(np.arange(len(block.rows)) != row)
        known = set(Vocabulary.of(above, above.kinds == TEXT).keys)
        names = Vocabulary.of(rest, rest.kinds == TEXT).keys
        has_own_numbers = bool((rest.kinds == NUMBER).sum() > 1)
        if known.issuperset(texts[1:]) and len(texts) > 2 and not block.flipped:
            # The same headings again: over the same labels it is a second table, and over new ones a second page.
            first_lines = above.cells[:_ROWS_TO_THE_HEADINGS].ravel()
            is_first_line = set(texts[1:]) <= {key_of(cell) for cell in first_lines}
            are_names_known = sum(name in known for name in names) >= max(2, len(names) / 2)
            is_titled_anew = has_own_numbers and texts[0] not in known
            return is_first_line and (
                is_titled_anew or (are_names_known and (has_own_numbers or not rest.filled[:, 1:].any()))
            )
        is_among_records = (
            not block.flipped and (above.kinds[-1] == TEXT).sum() > 1 and (above.kinds[-1] != NUMBER).all()
        )
        if has_own_numbers:
            return not is_among_records or bool((rest.kinds[row:] == NUMBER).any(axis=1).all())
        is_headed = not is_among_records and not block.flipped and is_heading(texts[0])
        return is_headed and (_lists_names_of(rest, known) or _holds_names_under_numbers(block, above))
    return False


def _holds_names_under_numbers(block: Grid, above: Grid) -> bool:
    """Whether several rows hold only names where the rows above hold wages."""
    wages, cells = above.take(slice(1, None)).take_columns(slice(1, None)), block.take_columns(slice(1, None))
    are_words = len(block.rows) > 2 and (cells.kinds[cells.filled] == TEXT).all()
    are_names = are_words and all(level_of(key) is None for key in Vocabulary.of(cells).keys)
    return bool(are_names and (wages.kinds == NUMBER).sum() > cutoffs.MOSTLY * wages.filled.sum())


def _lists_names_of(rows: Grid, known: set[str]) -> bool:
    """Whether its first column mostly holds known names, as that of a staff list under the wages does."""
    rows = rows.compacted()
    return len(rows.rows) > 1 and 2 * sum(key_of(cell) in known for cell in rows.cells[:, 0]) > len(rows.rows)
