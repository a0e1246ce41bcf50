"""A sheet as plain data. It is laid out once, and the two writers only carry it out."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple, TypeAlias

import numpy as np

from ..arrays import Mask
from ..table.address import LAST_ROW, Area
from ..table.grid import RESULT_TITLE

LINE_HEIGHT = 15  # points
ROWS_ON_A_PAGE = 32  # landscape, at full size
_USUAL_WIDTH = 8.43  # characters
# A column's width counts in digits of the workbook's font. These are DejaVu Sans's, which stands in for a missing
# Calibri and is a quarter wider, since smaller print does less harm than a weekend on a page of its own.
_POINTS_A_CHARACTER, _POINTS_OF_PADDING = 7.0, 5.25
_UPRIGHT_PAGE_WIDTH, _WIDE_PAGE_WIDTH = 494, 691  # points within the margins, on the narrower of A4 and Letter
_LEAST_SCALE = 10  # that Excel takes


class Formula(NamedTuple):
    text: str  # in English, from its "="
    value: float | str


# A str is always text, whatever it looks like.
Cell: TypeAlias = Formula | str | float | None


class Style(NamedTuple):
    """Laid over earlier styles: None leaves a property as it is."""

    fill: str | None = None
    color: str | None = None
    bold: bool | None = None
    italic: bool | None = None
    size: int | None = None
    align: str | None = None
    wrap: bool | None = None
    number_format: str | None = None


TITLE = Style(bold=True, size=14, color="#1F3864")
REMARK = Style(color="#595959")
LEAD = Style(color="#1F3864", bold=True)
FINE_PRINT = Style(color="#7F7F7F", size=9)
STRONG = Style(bold=True)
HEADER = Style(fill="#1F3864", color="#FFFFFF", bold=True)
LABEL = Style(fill="#E8EDF5", bold=True, align="left")
MARGIN = Style(fill="#E8EDF5")
LEFT, RIGHT = Style(align="left"), Style(align="right")
WRAPPED = Style(wrap=True)
GREEN = Style(fill="#C6EFCE", color="#006100", bold=True)
RED = Style(fill="#FFC7CE", color="#9C0006")
AMBER = Style(fill="#FFE699", color="#7F4F00")
BLUE = Style(fill="#CFE2F8", color="#1F3864")
MUTED = Style(fill="#F2F2F2", color="#8C8C8C")
WARNING = Style(color="#9C0006", bold=True)
SCALE_COLOURS = ("#C6EFCE", "#FFF2CC", "#F8A5A0")
EDGE_COLOUR, NODE_COLOUR = "#2E8B57", "#1F3864"
BAR_COLOURS = ("#2F5597", "#A9B8D0")


@dataclass(frozen=True)
class Graph:
    """A scatter chart drawn as a bipartite graph. Each data area holds x and y, and the nodes' also a label."""

    place: Area
    edges: Area
    left_nodes: Area
    right_nodes: Area


@dataclass(frozen=True)
class Bars:
    """A column chart. The data's first column holds the categories, and its first row names one or two series."""

    place: Area
    data: Area
    title: str


class DropDown(NamedTuple):
    cells: Area
    choices: Area | str | tuple[str, ...]  # cells of the same sheet, a formula for others, or words without commas

    @property
    def source(self) -> str:
        """The choices as Excel's validation takes them."""
        if isinstance(self.choices, Area):
            return f"={self.choices.absolute}"
        return self.choices if isinstance(self.choices, str) else ",".join(self.choices)


@dataclass
class Sheet:
    name: str
    rows: list[list[Cell]] = field(default_factory=list)
    layers: list[tuple[Style, list[Area]]] = field(default_factory=list)
    widths: list[tuple[int, int, float]] = field(default_factory=list)  # first column, last column, characters; 0 hides
    paragraphs: list[tuple[Area, int]] = field(default_factory=list)  # cells to merge, and their height in points
    frozen: tuple[int, int] = (0, 0)  # rows, columns
    print_area: Area | None = None
    is_printed: bool = True
    heading_row: int = 0  # repeated on every page
    page_starts: list[int] = field(default_factory=list)  # rows that begin a printed page
    fits_page_width: bool = True
    largest_scale: int = 100  # in per cent, at which the rows between two page starts still fit one page
    portrait: bool = False
    filter: Area | None = None  # with its headings
    colour_scale: Area | None = None
    graph: Graph | None = None
    bars: list[Bars] = field(default_factory=list)
    drop_downs: list[DropDown] = field(default_factory=list)

    @classmethod
    def titled(cls, name: str, role: str) -> "Sheet":
        sheet = cls(name)
        sheet.write(1, 1, RESULT_TITLE + role, TITLE)
        return sheet

    @property
    def width(self) -> int:
        return max(map(len, self.rows), default=1)

    @property
    def extent(self) -> Area:
        return Area(1, 1, len(self.rows), self.width)

    @property
    def print_scale(self) -> int | None:
        """The scale in per cent, or None to fit the page's width. Fitting may override page breaks."""
        if not self.fits_page_width:
            return 100
        if not self.page_starts:
            return None
        columns = range(1, (self.print_area or self.extent).right + 1)
        points = sum(_POINTS_A_CHARACTER * self.width_of(column) + _POINTS_OF_PADDING for column in columns)
        room = _UPRIGHT_PAGE_WIDTH if self.portrait else _WIDE_PAGE_WIDTH
        return max(_LEAST_SCALE, min(self.largest_scale, int(100 * room / points)))

    def keep_off_paper(self) -> None:
        """Make the print area an empty cell, so that printing the workbook passes the sheet over."""
        below = min(len(self.rows) + 2, LAST_ROW)
        self.print_area, self.is_printed = Area(below, 1, below, 1), False
        self.heading_row, self.page_starts, self.fits_page_width = 0, [], True

    def width_of(self, column: int) -> float:
        return next((width for first, last, width in self.widths[::-1] if first <= column <= last), _USUAL_WIDTH)

    def put(self, top: int, left: int, block: Sequence[Sequence[Cell]], *styles: Style) -> Area:
        self.rows += [[] for _ in range(top - 1 + len(block) - len(self.rows))]
        for line, cells in zip(self.rows[top - 1 : top - 1 + len(block)], block, strict=True):
            line += [None] * (left - 1 + len(cells) - len(line))
            line[left - 1 : left - 1 + len(cells)] = cells
        area = Area(top, left, top + len(block) - 1, left + max(map(len, block), default=0) - 1)
        for style in styles:
            self.style(style, [area] if block else [])
        return area

    def write(self, row: int, column: int, cell: Cell, *styles: Style) -> Area:
        return self.put(row, column, [[cell]], *styles)

    def table(self, top: int, headings: Sequence[Cell], lines: Sequence[Sequence[Cell]]) -> Area:
        """Labels in column A and figures beside them, under a row of headings. Returns the body."""
        self.put(top, 1, [headings, *lines])
        body = Area(top + 1, 1, top + len(lines), len(headings))
        self.style(RIGHT, [body._replace(top=top, left=2)])
        self.style(LABEL, [body._replace(top=top, right=1)])
        self.style(HEADER, [body._replace(top=top, bottom=top)])
        return body

    def style(self, style: Style, areas: Iterable[Area]) -> None:
        if listed := list(areas):
            self.layers.append((style, listed))

    def mark(self, style: Style, body: Area, cells: Mask) -> None:
        """Style the true cells of a table, a run of neighbours at a time."""
        steps = np.diff(np.pad(cells, ((0, 0), (1, 1))).astype(np.int8))
        runs = zip(np.argwhere(steps > 0).tolist(), np.nonzero(steps < 0)[1].tolist(), strict=True)
        self.style(
            style, (Area(body.top + r, body.left + c, body.top + r, body.left + end - 1) for (r, c), end in runs)
        )

    def paragraph(
        self, row: int, text: str, *styles: Style, first_column: int = 1, last_column: int | None = None
    ) -> int:
        """Text wrapped across the first columns, whose widths must be set. Returns its number of lines."""
        right, room = first_column - 1, 0.0
        while right < (last_column or 0) or (
            last_column is None and room < 105 - sum(map(self.width_of, range(1, first_column)))
        ):
            right += 1
            room += self.width_of(right)
        lines = sum(1 + int(len(line) / room) for line in text.splitlines())
        self.write(row, first_column, text, *styles, WRAPPED)
        self.paragraphs.append((Area(row, first_column, row, right), min(409, LINE_HEIGHT * lines + 2)))
        return lines
