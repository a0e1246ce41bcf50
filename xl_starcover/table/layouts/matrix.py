"""The usual layout: a wage in each cell, with or without labels and margins along the edges."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...arrays import Floats, Ints
from ...options import Options
from ...solver import StarCoverError
from ...text import Label, Routine, counted, listed
from ..account import HEADINGS, LEFT_OUT, WAGES, Part
from ..address import Area
from ..cells.kinds import label_of
from ..fields import STARTS, heads_a_margin, roster_fields_headed
from ..grid import EDGES, Column, Frame, Grid, NoSuchLine, Submissions, lines_named, refuse_size
from ..headings import hint_of, is_remark, names_people
from ..lexicon import Meaning
from .draft import Draft, Side, distinct_labels
from .forms import earlier_submissions
from .lines import Lines, lines_of
from .region import Region, as_asked
from .shifts import by_shift
from .wages import WageCells, read_products, read_wages, shift_codes


def submissions_of(region: Region, options: Options) -> Submissions | None:
    return _submissions(lines_of(region, options))


def wage_cells_of(region: Region, options: Options) -> WageCells:
    return _wage_cells(_counting(lines_of(region, options), options))


def build(region: Region, options: Options) -> Draft:
    every_line = lines_of(region, options)
    for option in ("details", "totals", "keep"):
        if unknown := [entry for entry in every_line.unknown[option] if not region.neighbours.is_named_by(entry)]:
            raise NoSuchLine(option, unknown[0])
    lines = _counting(every_line, options)
    frame, cells = lines.frame, _wage_cells(lines)
    if lines.rows.factors:
        wages = read_products(frame, lines.rows.factors[0], lines.columns.factors[0], options)
    else:
        wages = read_wages(cells, options)
    hints = {hint_of(way.frame.heading(row)) for way in lines.both_ways for row in way.rows.attributes}
    down, values, notes_down = _side(lines.T, wages.values.T, options)
    across, values, notes_across = _side(lines, values.T, options)
    question, names = lines.question or ("", across.labels)
    across = replace(across, labels=names, heading="" if across.heading == down.heading else across.heading)

    submissions = _submissions(every_line)
    earlier = earlier_submissions(submissions, every_line.frame.grid.take(every_line.frame.rows), options)
    parts = [Part(frame.grid, HEADINGS), *_parts(lines), *_parts(lines.T), Part(frame.body, WAGES)]
    edges = next(name for name, found in EDGES.items() if found == (bool(frame.top), bool(frame.left)))
    draft = Draft(
        values,
        down,
        across,
        _area_read(region.grid, values.shape if edges == "none" else None),
        edges,
        wages.number_format,
        wages.terms,
        [*parts, *earlier],
        [*wages.notes, *notes_down, *notes_across],
        people_down=True if lines.is_form and options.transpose is None and not names_people(question) else None,
        is_transport={Meaning.SUPPLY, Meaning.DEMAND} <= hints,
    )
    draft = by_shift(draft, cells, options) if shift_codes(options) else draft
    return draft.without_labels(lines.unknown["leave_out"], region.neighbours)


def _submissions(lines: Lines) -> Submissions | None:
    if not (lines.is_form and lines.frame.left):
        return None
    across = lines.frame.T
    particulars = [across.line(column) for column in sorted(lines.columns.attributes)]
    return Submissions([str(label) for label in lines.T.labels()], across.line(across.top[0]), particulars)


def _counting(lines: Lines, options: Options) -> Lines:
    """The lines without the earlier of two submissions."""
    if (submissions := _submissions(lines)) is None:
        return lines
    return replace(lines, frame=replace(lines.frame, rows=lines.frame.rows[submissions.counting(options.repeats)]))


def _wage_cells(lines: Lines) -> WageCells:
    frame, region = lines.frame, lines.region
    if not frame.body.kinds.size:
        has_times = any(STARTS in roster_fields_headed(heading) for heading in frame.grid.cells[0])
        advice = " If it lists duties, set the option staff to the list of people." * has_times
        raise StarCoverError(f"{frame.grid.qualified(frame.grid.area)} holds labels but no wages.{advice}")
    rows, columns = (
        np.union1d(way.frame.rows, way.rows.factors).astype(int) if way.rows.factors else way.frame.rows
        for way in lines.both_ways
    )
    heading = (lines.question and lines.question[0]) or frame.corner
    return region.remembered(
        (rows.tobytes(), columns.tobytes()),
        lambda: WageCells(frame.grid.take(rows).take_columns(columns), heading, region.titles, lines.is_form),
    )


def _side(lines: Lines, values: Floats, options: Options) -> tuple[Side, Floats, list[str]]:
    """The columns' side, the wages with any blank column of the user's range put back, and notes."""
    frame, names = lines.frame, sorted(lines.rows.names)
    columns = _columns(lines)
    if not names:
        positions, count, notes = _positions(lines.T)
        if count > values.shape[1]:
            refuse_size(count * len(values))
            spread = np.full((len(values), count), np.nan)
            spread[:, positions] = values
            values = spread
        return (
            Side(list[Label](range(1, count + 1) if count else (positions + 1).tolist()), "", [*columns.values()]),
            values,
            notes,
        )
    labels, notes = distinct_labels(lines.labels(), frame.line(frame.top[0]))
    if len(names) > 1:
        notes.insert(
            0, Routine(f"Labels are joined from {listed([*map(frame.whole_line, names)])}, as in {labels[0]}.")
        )
    heading = "Name" if lines.are_whole_names else str(label_of(frame.heading(names[-1])))
    told = [
        role == "people"
        for role in ("jobs", "people")
        if {*names} & {*lines_named(frame, [getattr(options, role)]).of(frame.grid.flipped)}
    ]
    naming = [columns.get(row) or Column(frame, row) for row in names]
    side = Side(labels, heading, [*columns.values()], naming, [*map(frame.line, names)], notes=notes)
    return replace(side, are_people=told[0] if told else None), values, notes


def _columns(lines: Lines) -> dict[int, Column]:
    """The rows that say something about the columns of wages: the numbers first, and then the words."""
    frame, edge = lines.frame, lines.rows
    joined = sorted(edge.names) if len(edge.names) > 1 and not lines.are_whole_names else []
    of_numbers = [row for row in edge.attributes if row not in frame.top]
    of_words = {*edge.attributes, *joined} - {*of_numbers} - ({*edge.names} - {*joined, *edge.pointed})
    rows = [row for row in (*of_numbers, *sorted(of_words)) if row in edge.pointed or not _is_a_note(frame, row)]
    return {row: Column(frame, row, is_outer=joined[:1] == [row]) for row in rows}


def _is_a_note(frame: Frame, row: int) -> bool:
    heading = frame.heading(row)
    is_empty = row not in frame.top and not frame.line(row).filled.any()
    return is_remark(heading) or (is_empty and not heads_a_margin(heading))


def _parts(lines: Lines) -> Iterator[Part]:
    """The account of the rows that are neither labels nor attributes."""
    frame, edge = lines.frame, lines.rows
    notes = [row for row in edge.details if _is_a_note(frame, row) and row not in edge.pointed]
    for rows, why in ((edge.totals, "totals"), (notes, "notes")):
        for row in rows:
            yield Part(frame.grid.take([row]), LEFT_OUT, why, f"Left out {frame.line(row).area} ({why}).")
    yield from as_asked(frame, edge.left_out)
    yield from (Part(frame.line(row), WAGES) for row in edge.factors)


def _positions(lines: Lines) -> tuple[Ints, int, list[str]]:
    """Each unlabelled row's place from 0; how many rows there are, or 0 if the empty ones are left out; and notes.

    In a range that the user pointed at, an empty row is a row whose pairs are all forbidden, unless the range is
    mostly empty or holds more than labels and wages. In a file it is only a gap.
    """
    frame = lines.frame
    rows, area = frame.body.rows, frame.grid.frame
    holds_more = any(way.rows.totals or way.rows.left_out or way.rows.details for way in lines.both_ways)
    if area and lines.region.is_all_that_was_pointed_at and not holds_more and not lines.columns.pointed:
        first, last = (area.left, area.right) if frame.grid.flipped else (area.top, area.bottom)
        first = int(frame.grid.rows[frame.top[0]]) + 1 if frame.top else first
        if last - first + 1 <= 2 * max(len(rows), 2) and not lines.rows.pointed:
            return rows - first, last - first + 1, []
    gaps = int(rows[-1] - rows[0]) + 1 - int(((rows[0] <= frame.grid.rows) & (frame.grid.rows <= rows[-1])).sum())
    return rows - rows[0], 0, [f"Left out {counted(gaps, f'empty {frame.line_word}')}."] * bool(gaps)


def _area_read(grid: Grid, bare_shape: tuple[int, ...] | None) -> Area:
    """The cells in use, or the user's own range where its blank edges count as lines."""
    frame = grid.frame
    if frame and bare_shape == (frame.bottom - frame.top + 1, frame.right - frame.left + 1):
        return frame
    return grid.area
