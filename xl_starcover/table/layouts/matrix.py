"""The usual layout: a wage in each cell, with or without labels and margins along the edges."""

import re
from dataclasses import replace

import numpy as np

from ...arrays import Floats, Ints
from ...solver import StarCoverError
from ...text import Label, counted
from ..address import Area
from ..cells.kinds import TEXT
from ..detect.edges import EDGES, find_label_edges
from ..detect.labels import read_side, with_chief_labels, with_describing_lines
from ..detect.margins import (
    MarginLines,
    find_bounds,
    find_supply_or_demand,
    without_headed_margins,
    without_other_margins,
)
from ..detect.totals import without_totals
from ..detect.zeros import are_rankings
from ..draft import Draft, Margin, Side
from ..grid import Grid, refuse_size
from ..grid.frame import Frame
from ..grid.pointers import lines_named, no_such_line, pointed_lines, without_left_out
from ..grid.records import Records
from ..grid.submissions import counting_lines, holds_stamps
from ..headings import hint_of, names_people, resembles
from ..lines.lengths import ask_about_short_lines, refuse_long_lines
from ..lines.products import find_factors, read_products
from ..questions import Choice
from ..reading import Reading
from ..values.wages import read_wages
from . import USUAL

NAME, MEANING = "table", "A table with a wage in each cell"


def fit(records: Records, reading: Reading) -> float:
    return USUAL


def read(records: Records, reading: Reading) -> Draft:
    grid = records.grid
    frame = Frame.of(grid, *find_label_edges(grid, reading))
    refuse_long_lines(grid, bool(frame.top))
    frame = with_describing_lines(frame, reading)
    frame = without_left_out(with_chief_labels(with_chief_labels(frame.T, reading).T, reading), reading)
    frame, rows, columns = _without_margins(frame, reading)
    if not frame.body.kinds.size:
        raise StarCoverError(f"{grid.qualified(grid.area)} holds labels but no wages.")
    factors = find_factors(frame)
    if factors:
        frame = frame.without([factors[0]]).T.without([factors[1]]).T
    else:
        frame = without_other_margins(frame, rows, columns, reading)
        ask_about_short_lines(frame, rows.kept, reading)
    questions, question = _bracketed(frame)
    is_form = bool(questions) or any(_is_added_by_a_form(frame.T, column) for column in frame.left[1:])
    if is_form and frame.left:
        frame = _without_earlier_submissions(frame, columns, reading)
    corner = frame.T.heading(frame.left[0]) if frame.left and frame.top else None
    wages = read_products(frame, *factors, reading) if factors else read_wages(frame.body, reading, question or corner)
    terms = wages.terms
    if is_form and terms.kind == "wages":
        terms = (
            replace(terms, kind="choices", value="Choice")
            if are_rankings(wages.values)
            else replace(terms, kind="scores", value="Score")
        )
    is_untrimmed = reading.notes == grid.sheet.notes
    down, values = _side(frame.T, wages.values.T, columns, is_untrimmed, reading)
    across, values = _side(frame, values.T, rows, is_untrimmed, reading)
    if questions:
        reading.assume()
        across = replace(across, labels=questions)
    across = replace(across, heading="" if across.heading == down.heading else across.heading)
    if reading.options.h is None and not any(margin.role in ("h", "limit") for margin in down.margins):
        _ask_about_bare_rows(frame, wages.values, rows.kept, reading)
    edges = next(name for name, found in EDGES.items() if found == (bool(frame.top), bool(frame.left)))
    area = _area_read(grid, values.shape if edges == "none" else None)
    hints = {hint_of(m.heading) for m in (*down.margins, *across.margins) if m.role}
    people_down = True if is_form and reading.options.transpose is None and not names_people(question) else None
    return Draft(
        values, down, across, area, edges, wages.number_format, terms, people_down, {"supply", "demand"} <= hints
    )


def _without_margins(frame: Frame, reading: Reading) -> tuple[Frame, MarginLines, MarginLines]:
    """Totals, notes, and the margins that need no weighing."""
    kept_rows, kept_columns, unknown = lines_named(frame, reading.options.keep)
    if unknown:
        raise no_such_line("keep", unknown[0])
    rows, columns = map(MarginLines, pointed_lines(frame, reading), (kept_rows, kept_columns))
    for edge in (rows, columns):
        find_bounds(frame, edge)
        frame = without_totals(frame, [*edge.kept, *edge.lines], reading).T
    for edge in (rows, columns):
        frame = without_headed_margins(frame, edge).T
    for edge, other in ((rows, columns), (columns, rows)):
        find_supply_or_demand(frame, edge, other)
        frame = frame.without(edge.lines).T
    return frame, rows, columns


def _is_added_by_a_form(frame: Frame, row: int) -> bool:
    """A time before the names. An address alone may be a job's contact."""
    return row < frame.top[0] and holds_stamps(frame.line(row))


def _bracketed(frame: Frame) -> tuple[list[Label], str]:
    """A form heads its grid "Rank the clubs [Chess]": the names in brackets, and the question."""
    found = [re.fullmatch(r"(?s)(.*?)\s*\[(.+)\]\s*", str(cell)) for cell in frame.T.headings()[:500]]
    parts = [match.groups() for match in found if match]
    if len(parts) < max(2, len(frame.columns)) or len({name for _, name in parts}) < len(parts):
        return [], ""
    return ([name.strip() for _, name in parts], parts[0][0]) if len({stem for stem, _ in parts}) == 1 else ([], "")


def _without_earlier_submissions(frame: Frame, columns: MarginLines, reading: Reading) -> Frame:
    side = read_side(frame.T, reading.aside(), numbered=False)
    margins = [*side.margins, *columns.margins(frame.T)]
    counting = counting_lines([str(label) for label in side.labels], frame.T.line(frame.left[0]), margins, reading)
    return replace(frame, rows=frame.rows[counting])


def _side(frame: Frame, values: Floats, edge: MarginLines, is_untrimmed: bool, reading: Reading) -> tuple[Side, Floats]:
    """The columns' side, and the wages with any blank column of the user's range put back."""
    margins: list[Margin] = edge.margins(frame)
    if frame.top:
        side = read_side(frame, reading)
        options = reading.options
        for role, text in (("jobs", options.jobs), ("people", options.people)):
            margins += [frame.margin(frame.top[0], role, True)] if text and frame.top[0] in frame.find(text)[0] else []
        return replace(side, margins=[*margins, *side.margins]), values
    positions, count = _positions(frame.T, is_untrimmed and not margins, reading)
    if count > values.shape[1]:
        refuse_size(count * len(values))
        spread = np.full((len(values), count), np.nan)
        spread[:, positions] = values
        values = spread
    return Side(list[Label](range(1, count + 1) if count else (positions + 1).tolist()), "", margins), values


def _positions(frame: Frame, is_untrimmed: bool, reading: Reading) -> tuple[Ints, int]:
    """Where each unlabelled row lies, from 0, and how many rows there are; 0 if the empty ones are left out.

    In a range that the user pointed at, an empty row is a row whose pairs are all forbidden, unless the range is
    mostly empty. In a file it is only a gap.
    """
    rows, area = frame.body.rows, frame.grid.frame
    if area and is_untrimmed:
        first, last = (area.left, area.right) if frame.grid.flipped else (area.top, area.bottom)
        first = int(frame.grid.rows[frame.top[0]]) + 1 if frame.top else first
        if last - first + 1 <= max(2 * len(rows), 4):
            return rows - first, last - first + 1
    if gaps := int(rows[-1] - rows[0]) + 1 - int(((rows[0] <= frame.grid.rows) & (frame.grid.rows <= rows[-1])).sum()):
        reading.notes.append(f"Left out {counted(gaps, f'empty {frame.line_word}')}.")
    return rows - rows[0], 0


def _area_read(grid: Grid, bare_shape: tuple[int, ...] | None) -> Area:
    """The cells in use, or the user's own range where its blank edges count as lines."""
    frame = grid.frame
    if frame and bare_shape == (frame.bottom - frame.top + 1, frame.right - frame.left + 1):
        return frame
    return grid.area


def _ask_about_bare_rows(frame: Frame, values: Floats, kept: list[int], reading: Reading) -> None:
    """A row with nothing but its label may be a note or a subheading, and counting it would change the default h."""
    has_wages = frame.body.filled.any(axis=1) | ~np.isnan(values).all(axis=1)
    if not frame.left or has_wages.all() or not has_wages.any() or len(frame.columns) % has_wages.sum():
        return
    others = [frame.heading(row) for row in frame.rows[has_wages][:20].tolist()]
    bare = [
        row
        for row in frame.rows[~has_wages].tolist()
        if row not in kept and frame.grid.kinds[row, frame.left[0]] == TEXT
    ]
    if bare := [row for row in bare if not resembles(frame.heading(row), others)]:
        lines = ", ".join(map(frame.pointer, bare))
        reading.ask(
            frame.whole_line(bare[0]),
            f"{frame.whole_line(bare[0])} ({frame.name(bare[0])}) has no wages. Is it a note or a heading?",
            [Choice.of("Yes, leave it out", leave_out=lines), Choice.of("No, it is a job", keep=lines)],
        )
