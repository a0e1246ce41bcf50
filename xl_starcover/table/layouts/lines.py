"""What each row and column of a table of wages is for, as the options say."""

import re
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...option_values import TOTALS_BY_EDGE, Reference
from ...options import Options
from ...solver import StarCoverError
from ...text import Label
from ..cells.kinds import DATE, NUMBER, TEXT, label_of
from ..cells.numerals import TIME
from ..fields import FIELDS, SLOT_LIMIT, Field, heads_a_margin
from ..grid import EDGES, Column, Frame, Grid, NamedLines, holds_stamps, line_named, lines_named, units_in
from ..headings import halves_of_a_name
from ..source import Source
from ..values import could_give
from .region import Region


@dataclass(frozen=True)
class Edge:
    """The rows of a frame that an option names, by their positions in the grid."""

    names: list[int]  # those that label the columns
    details: list[int]
    totals: list[int]
    left_out: list[int]
    factors: list[int]
    kept: list[int]
    pointed: dict[int, list[Field]]  # each with the fields whose options point at it

    @property
    def attributes(self) -> list[int]:
        return list(dict.fromkeys([*self.pointed, *self.details]))


@dataclass(frozen=True, eq=False)
class Lines:
    """A table's rows and columns by their roles. As in a frame, `T` lets the methods for rows serve the columns."""

    region: Region
    frame: Frame
    rows: Edge
    columns: Edge
    unknown: dict[str, list[str]]  # by option, the entries that name no line

    @cached_property
    def T(self) -> "Lines":
        return Lines(self.region, self.frame.T, self.columns, self.rows, self.unknown)

    @property
    def both_ways(self) -> tuple["Lines", "Lines"]:
        return self, self.T

    def labels(self) -> list[Label]:
        """The labels of the columns, as they are written."""
        lines = [self.frame.line(row) for row in sorted(self.rows.names)]
        if len(lines) == 1:
            return [label_of(cell) for cell in lines[0].cells[:, 0]]
        parts = [map(label_of, line.cells[:, 0]) if self.are_whole_names else filled_on(line) for line in lines]
        return [" ".join(map(str, words)).strip() for words in zip(*parts, strict=True)]

    @property
    def are_whole_names(self) -> bool:
        """Whether the columns' labels are a given name and a family name."""
        return len(self.rows.names) == 2 and bool(halves_of_a_name([*map(self.frame.heading, self.rows.names)]))

    @cached_property
    def question(self) -> tuple[str, list[Label]] | None:
        """A form heads its grid "Rank the clubs [Chess]": the question, and the names in brackets."""
        if len(self.frame.columns) < 2 or not self.frame.top:
            return None
        parts = []
        for column in self.frame.columns.tolist():
            if not (found := re.fullmatch(r"(?s)(.*?)\s*\[(.+)\]\s*", str(self.frame.T.heading(column)))):
                return None
            parts.append(found.groups())
        stems, names = zip(*parts, strict=True)
        return (
            (stems[0], [name.strip() for name in names]) if len({*stems}) == 1 < len({*names}) == len(names) else None
        )

    @cached_property
    def is_form(self) -> bool:
        """Whether it is a form's grid, or has times of sending before the names. An address may be a job's contact."""
        before = [column for column in self.frame.left[1:] if column < self.frame.left[0]]
        return self.question is not None or any(holds_stamps(self.frame.T.line(column)) for column in before)


def lines_of(region: Region, options: Options) -> Lines:
    has_top, has_left = EDGES[options.labels or "both"]
    region.remembered(("long lines", has_top), lambda: _refuse_long_lines(region.grid, has_top))
    frame = region.frame(has_top, has_left)
    name_rows, name_columns = label_lines(frame, options)
    frame = _with_names(_with_names(frame, name_rows).T, name_columns).T
    names = name_rows or list(frame.top), name_columns or list(frame.left)

    # Details may be headed in a line that is itself among the details.
    details = lines_named(frame, options.details)
    frame = _with_details(frame, details.rows, details.columns)
    later = lines_named(frame, details.unknown)
    frame = _with_details(frame, later.rows, later.columns)
    details = NamedLines(details.rows + later.rows, details.columns + later.columns, later.unknown)
    pointed = pointed_lines(frame, options, region.source)
    frame = _with_details(frame, [*pointed[0]], [*pointed[1]])

    left_out, kept = _labelled(frame, region.labels_to_leave_out), lines_named(frame, options.keep)
    totals = lines_named(frame, [] if options.totals in TOTALS_BY_EDGE else [options.totals])
    factors, edges = _factors(frame, options.wages), []
    for way, are_columns in enumerate((False, True)):
        named = details.of(are_columns)
        unnamed = [row for row in frame.top if row not in (*names[way], *named, *pointed[way])]
        gone = totals.of(are_columns), left_out.of(are_columns), factors.of(are_columns)
        edges.append(Edge(names[way], named + unnamed, *gone, kept.of(are_columns), pointed[way]))
        frame = frame.without([row for rows in gone for row in rows]).T
    unknown = {"details": details, "totals": totals, "keep": kept, "leave_out": left_out}
    return Lines(region, frame, edges[0], edges[1], {option: named.unknown for option, named in unknown.items()})


def label_lines(frame: Frame, options: Options) -> tuple[list[int], list[int]]:
    """The rows and the columns that the options name as labels."""
    rows, columns = (_named(frame, option, options) for option in ("column_labels", "row_labels"))
    for text in (options.jobs, options.people):
        named = lines_named(frame, [text])
        rows, columns = rows or _if_labels(frame, named.rows), columns or _if_labels(frame.T, named.columns)
    return rows, columns


def pointed_lines(frame: Frame, options: Options, source: Source) -> tuple[dict[int, list[Field]], ...]:
    """The rows, and the columns, that the fields' options point at."""
    pointed: tuple[dict[int, list[Field]], ...] = {}, {}
    for field in FIELDS:
        for reference in (value for value in options.given(field) if isinstance(value, Reference)):
            for way, taken in zip((frame, frame.T), pointed, strict=True):
                lines = line_named(way, reference.text, source.cells)
                if len(lines) == 1 and field is not SLOT_LIMIT and could_give(Column(way, lines[0]), field):
                    taken.setdefault(lines[0], []).append(field)
                    break
    return pointed


def filled_on(line: Grid) -> list[Label]:
    """A day is written once, or merged, over all its shifts."""
    labels: list[Label] = []
    for cell in line.cells[:, 0]:
        labels.append(labels[-1] if cell is None and labels else label_of(cell))
    return labels


def _named(frame: Frame, option: str, options: Options) -> list[int]:
    rows, columns, unknown = lines_named(frame, [text := getattr(options, option)])
    lines = columns if option == "row_labels" else rows
    if text and (unknown or not lines):
        wanted = "columns, such as column A" if option == "row_labels" else "rows, such as row 1"
        raise StarCoverError(f"{option} must name {wanted}, not {[*unknown, text][0]!r}.")
    return lines


def _if_labels(frame: Frame, rows: list[int]) -> list[int]:
    """The rows, unless they are only some of the lines of wages, as with people=Ann, Bo."""
    return rows if 0 in rows or len(rows) == 1 or any(_is_worded(frame.line(row)) for row in rows) else []


def _with_names(frame: Frame, names: list[int]) -> Frame:
    if not names:
        return frame
    # Beside the names, a first line of numbers labels nothing, and may be a margin.
    first = [row for row in frame.top if row not in names]
    if first and np.isfinite(frame.line(0).numbers).sum() >= len(frame.columns) - 1 > 0:
        return replace(frame, top=tuple(names), rows=np.append(0, frame.rows)).without(names)
    return replace(frame, top=(*names, *first)).without(names)


def _with_details(frame: Frame, rows: list[int], columns: list[int]) -> Frame:
    """Lines of words join the labels, since their cells can head other lines."""
    for lines in (rows, columns) if rows or columns else ():
        worded = [row for row in lines if not heads_a_margin(frame.heading(row)) and _is_worded(frame.line(row))]
        frame = replace(frame.without(lines), top=tuple(dict.fromkeys((*frame.top, *worded)))).T
    return frame


def _labelled(frame: Frame, labels: list[str]) -> NamedLines:
    named = NamedLines([], [], [])
    for label in labels:
        rows, columns = frame.rows_headed(label), frame.T.rows_headed(label)
        named.rows.extend(rows)
        named.columns.extend(columns)
        named.unknown.extend([] if rows or columns else [label])
    return named


def _is_worded(line: Grid) -> bool:
    return np.isin(line.kinds, (TEXT, DATE)).sum() > (line.kinds == NUMBER).sum() or units_in(line) == {TIME}


def _factors(frame: Frame, wages: str | None) -> NamedLines:
    """The row and the column of wages=Hours * Rate."""
    if "*" not in (wages or ""):
        return NamedLines([], [], [])
    named = lines_named(frame, (wages or "").split("*"))
    if named.unknown or (len(named.rows), len(named.columns)) != (1, 1):
        raise StarCoverError(f"wages must name a row and a column to multiply, such as Hours * Rate, not {wages!r}.")
    return named


def _refuse_long_lines(grid: Grid, has_top: bool) -> None:
    """In a text file, a field too many shifts the rest of its line under other people's names."""
    if not grid.sheet.field_counts:
        return
    fields = np.array([grid.sheet.field_counts[row] for row in grid.rows.tolist()])
    lengths, counts = np.unique(fields, return_counts=True)
    usual = fields[0] if has_top else lengths[counts.argmax()]
    beyond = grid.take_columns(grid.columns > usual)
    if beyond.filled.any():  # as from an unquoted 1,200
        row, column = np.argwhere(beyond.filled)[0]
        raise StarCoverError(
            f"Line {grid.rows[row]} has {fields[row]} cells where {usual} are expected, so "
            f"{beyond.address(row, column)} has no column. "
            "Put quotes round any number or name with a comma, and give every line all its cells."
        )
