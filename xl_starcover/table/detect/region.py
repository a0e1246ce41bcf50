"""Which cells are the table: one of several on its sheet, without its titles and notes."""

from collections.abc import Iterator

import numpy as np

from ...options import Options
from .. import cutoffs
from ..address import Area
from ..cells.kinds import NUMBER, TEXT
from ..decision import PLAUSIBLE, Candidate, Doubt
from ..fields import H
from ..grid import Frame, Grid, chief_tables, describes, pieces_of, rows_apart, without_surroundings
from ..source import Source
from .solver_model import has_relations, holds_decisions, limits_beside

_CAPTION_ROWS = 3


def among_tables(source: Source, options: Options) -> Iterator[Doubt]:
    grid = source.in_range(options)
    if options.labels == "none" or len(pieces := source.pieces if grid is source.grid else pieces_of(grid)) == 1:
        return
    chief = chief_tables(pieces)
    tables = [piece for piece in chief if _could_hold_wages(piece) or len(chief) == 1]
    tables = [table for table in tables if not holds_decisions(table)] or tables
    tables = [table for table in tables if not any(describes(table, other) for other in tables)] or tables
    if source.selected and source.given.range is None:
        tables = [table for table in tables if table.area.holds(Area(*source.selected, *source.selected))] or tables
    limits = [limits_beside(table, grid, options) for table in tables]
    models = [piece.area for piece in pieces if has_relations(piece) and piece not in tables]
    if len(tables) == 1 and models and not limits[0] and not options.gives(H):
        yield Doubt(
            models[0],
            f"The limits for Solver in {models[0]} do not match the wages. Point h and uses at them, or choose:",
            [Candidate.of("One on each job", h=1), Candidate.of("Ignore them", range=tables[0].area)],
        )
    reason = "The other tables on the sheet hold no wages, or only say something about this one's names."
    candidates = [
        Candidate(_caption(table), (("range", str(table.area)), *own), PLAUSIBLE, reason, is_borrowed=bool(own))
        for table, own in zip(tables, limits, strict=True)
    ]
    yield Doubt(grid.area, "There are several tables here. Which holds the wages?", candidates)


def past_a_gap(source: Source, options: Options) -> Iterator[Doubt]:
    """Ask whether a table without labels goes on past an empty line, since nothing else can tell."""
    grid = source.grid
    if not source.selected or options.range or options.labels == "none" or (grid.kinds == TEXT).any():
        return
    block = grid
    for line in source.selected:
        runs = np.cumsum(np.diff(block.rows, prepend=block.rows[0]) > 1)
        block = block.take(runs == runs[np.abs(block.rows - line).argmin()]).compacted().T
    if block.area != grid.area and block.kinds.size > 1:
        whole, part = (
            Candidate.of(f"All of {grid.area}", range=grid.area),
            Candidate.of(f"Only {block.area}", range=block.area),
        )
        yield Doubt(grid.area, "Does the table go on past the empty line?", [whole, part])


def surroundings(source: Source, options: Options) -> Iterator[Doubt]:
    grid = source.in_range(options)
    if options.labels != "none" and (area := without_surroundings(grid).area) != grid.area:
        yield Doubt.none("What stands round it is titles, notes or stray cells.", range=area)


def lines_apart(source: Source, options: Options) -> Iterator[Doubt]:
    grid = source.in_range(options)
    told = {entry.strip() for text in (*options.keep, *options.leave_out) for entry in text.split(",")}
    for way in (grid, grid.T) if options.labels != "none" else ():
        rows = rows_apart(way)
        lines = [Frame.of(way, False, False).coordinate(row) for row in rows]
        if not told.issuperset(lines):
            area = way.take(rows).compacted().area
            candidates = [Candidate.of("No", leave_out=lines), Candidate.of("Yes", keep=lines)]
            yield Doubt(area, f"{area} stands apart. Does it belong to the table?", candidates)


def _could_hold_wages(piece: Grid) -> bool:
    """A rate or two above a table could not, nor could names with one number each."""
    return bool(
        (piece.filled.sum(axis=1) > 2).sum() > 1
        or ((piece.kinds == NUMBER).sum(axis=1) > 1).sum() > 1
        or (piece.kinds == TEXT).sum(axis=0).min() >= cutoffs.LINES_OF_A_WORDED_TABLE
    )


def _caption(table: Grid) -> str:
    words = table.take(slice(_CAPTION_ROWS))
    return f"{table.area}" + "".join(f" ({cell})" for cell in words.cells[words.kinds == TEXT][:1])
