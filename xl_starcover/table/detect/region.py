"""The separate tables on one sheet, and which of them holds the wages.

An empty row alone parts nothing, since tables have spacer rows. A new table starts where new headings do.
"""

import numpy as np

from ..address import Area
from ..cells.kinds import DATE, MARK, NUMBER, TEXT, key_of
from ..grid import Grid
from ..grid.vocabulary import Vocabulary
from ..headings import hint_of, role_of
from ..questions import Choice
from ..reading import Reading
from .solver_model import has_relations, holds_decisions, limits_beside

_WIDEST_SIDE_TABLE = 12
_MOST_GAPS = 200  # more than a sheet of separate tables has


def table_among(grid: Grid, selected: tuple[int, int] | None, reading: Reading) -> Grid:
    if len(pieces := pieces_of(grid)) == 1:
        return _around(grid, selected, reading)
    tables = [piece for piece in pieces if _could_hold_wages(piece)]
    tables = [table for table in tables if not holds_decisions(table)] or tables
    tables = [table for table in tables if not any(describes(table, other) for other in tables)] or tables
    if selected:
        tables = [table for table in tables if _holds(table.area, selected)] or tables
    if not tables:
        return grid
    if len(tables) > 1:
        answers = [
            Choice(_caption(table), (("range", str(table.area)), *limits_beside(table, grid, reading)))
            for table in tables
        ]
        reading.demand(grid.area, "There are several tables here. Which holds the wages?", answers)
    (table,) = tables
    if limits := limits_beside(table, grid, reading):
        reading.take(limits)
    elif reading.options.h is None and (model := next(filter(has_relations, pieces), table)) is not table:
        reading.demand(
            model.area,
            f"The limits for Solver in {model.area} do not match the wages. Point h and uses at them, or choose:",
            [Choice.of("One on each job", h=1), Choice.of("Ignore them", range=table.area)],
        )
    for piece in pieces:
        if piece is not table:
            is_title = piece.area.bottom < table.area.top and not _could_hold_wages(piece)
            reading.titles += [str(cell) for cell in piece.cells[piece.kinds == TEXT]] if is_title else []
            reading.notes.append(f"Left out {piece.area} ({_where(piece.area, table.area)} the table).")
            reading.is_plain &= is_title or not _could_hold_wages(piece)
            reading.asides += [] if _could_hold_wages(piece) and holds_decisions(piece) else [piece]
    return table


def pieces_of(grid: Grid) -> list[Grid]:
    for lines, is_flipped in ((grid, False), (grid.T, True)):
        if starts := _new_headings(lines):
            parts = [lines.take(slice(start, end)) for start, end in zip([0, *starts], [*starts, None], strict=True)]
            return [piece for part in parts for piece in pieces_of((part.T if is_flipped else part).compacted())]
    return [grid]


def describes(side: Grid, table: Grid) -> bool:
    """Whether `side` only says something, such as a capacity, about the names in another table."""
    if side is table or min((side.kinds == NUMBER).any(axis=axis).sum() for axis in (0, 1)) > 4:
        return False
    words = Vocabulary.of(table, np.isin(table.kinds, (TEXT, DATE, MARK)))
    mentions = dict(zip(words.keys, words.counts.tolist(), strict=True))
    is_smaller, has_choices = side.filled.sum() < table.filled.sum(), (table.kinds == NUMBER).sum() <= len(table.rows)

    def are_known(line: Grid) -> bool:
        names = Vocabulary.of(line, line.kinds == TEXT)
        counts = [mentions[key] for key in names.keys if key in mentions]
        are_chosen = has_choices and sum(counts) > 1.5 * len(counts) and names.counts.max(initial=0) == 1
        is_enough = len(counts) >= max(2, len(names.keys) / (4 if are_chosen else 2))
        return is_enough and bool(is_smaller or (are_chosen and (side.kinds == NUMBER).any()))

    def gives_counts(lines: Grid) -> bool:
        """Names in one column, and beside them too few unexplained numbers to be wages."""
        if len(lines.columns) > _WIDEST_SIDE_TABLE:
            return False
        columns = [lines.take_columns([column]) for column in range(len(lines.columns))]
        headings = [column.cells[column.filled][0] for column in columns if (column.kinds == NUMBER).sum() > 1]
        unexplained = sum(not (role_of(heading) or hint_of(heading)) for heading in headings)
        is_ranked = has_choices and (table.kinds == NUMBER).sum() < len(table.rows) / 2
        return unexplained <= 1 + is_ranked and sum(map(are_known, columns)) in ((1, 2) if headings else (1,))

    return gives_counts(side if len(side.rows) > 2 or len(side.columns) < 3 else side.T)


def _new_headings(grid: Grid) -> list[int]:
    """The rows, each after a gap, at which another table starts."""
    after_gaps = (np.flatnonzero(np.diff(grid.rows) > 1) + 1).tolist()
    if not 0 < len(after_gaps) <= _MOST_GAPS:
        return []
    starts, top = [], 0
    for start, end in zip(after_gaps, [*after_gaps[1:], len(grid.rows)], strict=True):
        above, block = grid.take(slice(top, start)), grid.take(slice(start, end))
        if (above.filled.sum(axis=1) > 1).sum() > 1 and _has_own_headings(block, above):
            starts.append(top := start)
    return starts


def _has_own_headings(block: Grid, above: Grid) -> bool:
    for row in range(min(3, len(block.rows))):
        texts = [key_of(cell) for cell in block.cells[row][np.isin(block.kinds[row], (TEXT, DATE))]]
        if (
            len(set(texts)) < 2
            or (block.kinds[row] == NUMBER).any()
            or not all(any(map(str.isalnum, t)) for t in texts)
        ):
            continue
        rest = block.take(np.arange(len(block.rows)) != row)
        known = set(Vocabulary.of(above, above.kinds == TEXT).keys)
        names = Vocabulary.of(rest, rest.kinds == TEXT).keys
        has_own_numbers = bool((rest.kinds == NUMBER).sum() > 1)
        if known.issuperset(texts[1:]) and len(texts) > 2 and not block.flipped:
            # The same headings again: over the same labels it is a second table, and over new ones a second page.
            is_first_line = set(texts[1:]) <= {key_of(cell) for cell in above.cells[:3].ravel()}
            are_names_known = sum(name in known for name in names) >= max(2, len(names) / 2)
            is_titled_anew = has_own_numbers and texts[0] not in known
            return is_first_line and (
                is_titled_anew or (are_names_known and (has_own_numbers or not rest.filled[:, 1:].any()))
            )
        is_among_records = (
            not block.flipped and (above.kinds[-1] == TEXT).sum() > 1 and (above.kinds[-1] != NUMBER).all()
        )
        return has_own_numbers and (not is_among_records or (rest.kinds[row:] == NUMBER).any(axis=1).all())
    return False


def _could_hold_wages(piece: Grid) -> bool:
    """A rate or two above a table could not, nor could names with one number each."""
    wide = piece.filled.sum(axis=1) > 2
    return bool(
        wide.sum() > 1
        or ((piece.kinds == NUMBER).sum(axis=1) > 1).sum() > 1
        or (piece.kinds == TEXT).sum(axis=0).min() > 3
    )


def _around(grid: Grid, selected: tuple[int, int] | None, reading: Reading) -> Grid:
    """Without labels, nothing tells a spacer row from the gap between two tables."""
    if selected and not (grid.kinds == TEXT).any():
        block = grid
        for line in selected:
            runs = np.cumsum(np.diff(block.rows, prepend=block.rows[0]) > 1)
            block = block.take(runs == runs[np.abs(block.rows - line).argmin()]).compacted().T
        if block.area != grid.area and block.kinds.size > 1:
            answers = [
                Choice.of(f"All of {grid.area}", range=grid.area),
                Choice.of(f"Only {block.area}", range=block.area),
            ]
            reading.demand(grid.area, "Does the table go on past the empty line?", answers)
    return grid


def _holds(area: Area, cell: tuple[int, int]) -> bool:
    return area.top <= cell[0] <= area.bottom and area.left <= cell[1] <= area.right


def _where(piece: Area, table: Area) -> str:
    return "above" if piece.bottom < table.top else "below" if piece.top > table.bottom else "beside"


def _caption(table: Grid) -> str:
    words = table.take(slice(3))
    return f"{table.area}" + "".join(f" ({cell})" for cell in words.cells[words.kinds == TEXT][:1])
