"""Which edges of a table hold labels, where numbers could be either labels or wages."""

from collections.abc import Iterator
from functools import cached_property

import numpy as np

from ...arrays import Floats
from ...options import Options
from .. import cutoffs
from ..cells.kinds import DATE, EMPTY, NUMBER, TEXT, Duration
from ..decision import Candidate, Doubt
from ..fields import heads_a_margin
from ..grid import EDGES, Grid, are_counts, rough_values, with_units
from ..headings import has_digits, is_heading, resembles
from ..layouts import Region, label_lines

_ANSWERS = {
    "both": "The top row and the left column are labels",
    "top": "Only the top row holds labels",
    "left": "Only the left column holds labels",
    "none": "There are no labels: every cell is a wage",
}


def label_edges(region: Region, options: Options) -> Iterator[Doubt]:
    if options.labels:
        return
    grid = region.grid
    corner, corner_kind = grid.cells[0, 0], grid.kinds[0, 0]
    if min(grid.kinds.shape) == 1:
        is_word = corner_kind in (TEXT, DATE)
        yield _found(is_word and len(grid.rows) > 1, is_word and len(grid.columns) > 1, "By its first cell.")
        return
    told_rows, told_columns = label_lines(region.frame(True, True), options)
    top, left = _Edge(grid, is_told=0 in told_rows), _Edge(grid.T, is_told=0 in told_columns)
    if (top.is_words and left.is_words) or (corner_kind in (EMPTY, TEXT) and _holds_no_numbers(grid)):
        yield _found(True, True, "Both edges hold names.")
    elif top.is_words or left.is_words:
        yield _beside_names(grid, *((top, left) if top.is_words else (left, top)))
    elif corner_kind == TEXT:
        both = is_heading(corner) or (top.is_distinct and left.is_distinct and not has_digits(corner))
        yield _found(
            both, both, "The corner heads numbered lines." if both else "The edges hold numbers like the rest."
        )
    else:
        yield _among_numbers(grid, top, left)


def is_time(cell: object) -> bool:
    return isinstance(cell, Duration) or (isinstance(cell, str) and cell.replace(":", "", 2).isdigit() and ":" in cell)


def _found(has_top: bool, has_left: bool, reason: str) -> Doubt:
    return Doubt.none(reason, labels=next(name for name, edges in EDGES.items() if edges == (has_top, has_left)))


def _beside_names(grid: Grid, names: "_Edge", numbers: "_Edge") -> Doubt:
    """One edge holds names. Are the numbers along the other labels too?"""
    is_top, corner, is_blank = names.grid is grid, grid.cells[0, 0], grid.kinds[0, 0] == EMPTY
    if not is_blank and resembles(corner, names.cells):
        return _found(is_top, not is_top, "The corner is one of the names.")
    if is_blank or is_heading(corner) or (numbers.counts_up and numbers.is_unlike_wages):
        return _found(True, True, "The corner is blank or a heading, or the numbers beside it count the lines.")
    one_edge = "top" if is_top else "left"
    if numbers.is_unlike_wages and 2 * (names.grid.kinds[1:, 1] == TEXT).sum() < len(names.grid.rows):
        return numbers.doubt("both", one_edge)
    height, width = len(grid.rows) - 1, len(grid.columns)
    is_one_too_many = is_top and numbers.is_distinct and height > 2 and width % height == 1 < width - 1
    if is_one_too_many or (numbers.counts_up and numbers.numbers[0] == 1 and len(numbers.numbers) > 1):
        return numbers.doubt("both", one_edge, default=one_edge)
    return _found(is_top, not is_top, "One edge holds names, and the other numbers like the rest.")


def _among_numbers(grid: Grid, top: "_Edge", left: "_Edge") -> Doubt:
    if grid.kinds[0, 0] == EMPTY and top.is_distinct and left.is_distinct:
        if (top.counts_up and left.counts_up) or (top.is_unlike_wages and (left.is_unlike_wages or left.counts_up)):
            return _found(True, True, "The corner is blank, and the numbers along the edges are unlike the rest.")
        if top.is_unlike_wages or left.is_unlike_wages or grid.filled[1:, 1:].all():
            return top.doubt("both", "none")
    for edge, name in ((top, "top"), (left, "left")):
        is_long = len(edge.numbers) >= cutoffs.LINES_OF_A_PATTERN
        if is_long and edge.counts_up and edge.is_unlike_wages and edge.follows_the_corner:
            return edge.doubt(name, "none", "both")
    return _found(False, False, "The edges hold numbers like the rest.")


def _holds_no_numbers(grid: Grid) -> bool:
    """Whether the rest holds only ticks or words, beside which a number can only be a label."""
    inside = grid.kinds[1 : cutoffs.SAMPLE_OF_LINES, 1 : cutoffs.SAMPLE_OF_LINES]
    return bool(inside.any() and (inside != NUMBER).all() and (grid.kinds[0, 1:] != EMPTY).all() and len(inside) > 1)


class _Edge:
    """The grid's first row, less the corner and any headings such as Total. `is_told` says that it holds labels."""

    def __init__(self, grid: Grid, is_told: bool) -> None:
        named = np.flatnonzero(grid.kinds[0] == TEXT)
        is_ordinary = np.arange(len(grid.columns)) > 0
        is_ordinary[named] &= np.array([not heads_a_margin(cell) for cell in grid.cells[0, named]], bool)
        ordinary = np.flatnonzero(is_ordinary)
        line = grid.take(slice(1)).take_columns(ordinary)
        self.grid, self.cells = grid, list(line.cells[0, : cutoffs.SAMPLE_OF_RECORDS])
        self.numbers: Floats = rough_values(line)[0]
        self._body = grid.take(slice(1, cutoffs.SAMPLE_OF_LINES)).take_columns(ordinary[: cutoffs.SAMPLE_OF_LINES])
        # Start times head the columns of a table whose wages are not times.
        times = _count_times(line) if not _count_times(self._body) else 0
        words = int(np.isin(line.kinds, (TEXT, DATE)).sum()) + times
        amounts = int((line.kinds == NUMBER).sum()) - times
        has_corner = grid.kinds[0, 0] == EMPTY or is_heading(grid.cells[0, 0])
        # One mistyped wage must not turn a row of wages into labels.
        is_mostly_words = words > 0 and words >= (1 if has_corner else cutoffs.WORDS_PER_SLIP) * amounts
        self.is_words = is_told or is_mostly_words or (len(ordinary) < len(grid.columns) - 1 and not amounts)

    @cached_property
    def is_distinct(self) -> bool:
        return bool(are_counts(self.numbers).all()) and len(set(self.numbers.tolist())) == len(self.numbers) > 0

    @cached_property
    def counts_up(self) -> bool:
        return bool(len(self.numbers) and self.numbers[0] in (0, 1, 2) and (np.diff(self.numbers) == 1).all())

    @property
    def follows_the_corner(self) -> bool:
        return bool(rough_values(self.grid.take(slice(1)).take_columns(slice(1)))[0, 0] == self.numbers[0] - 1)

    @cached_property
    def is_unlike_wages(self) -> bool:
        numbers, wages = self.numbers, rough_values(self._body)
        wages = wages[np.isfinite(wages)]
        if len(numbers) < 2 or not len(wages) or not self.is_distinct:
            return False
        are_codes = any(isinstance(cell, str) and cell[:1] == "0" and cell[1:2].isdigit() for cell in self.cells)
        ratio = cutoffs.LABEL_SIZE_RATIO
        are_far = numbers.min() > ratio * wages.max() or ratio * numbers.max() < wages.min()
        do_rise = len(numbers) >= cutoffs.LINES_OF_A_TREND and (np.diff(numbers) > 0).all()
        # In a table of ranks, 1, 2, 3 is a row like any other.
        are_ranks = self.counts_up and wages.max() <= numbers.max() + 1
        are_among_cents = len(numbers) >= cutoffs.LINES_OF_A_PATTERN and (wages % 1 != 0).mean() > cutoffs.MOSTLY
        return bool(are_codes or are_far or are_among_cents or (do_rise and not are_ranks))

    def doubt(self, *edges: str, default: str | None = None) -> Doubt:
        area = self.grid.take(slice(1)).area
        candidates = {name: Candidate.of(_ANSWERS[name], labels=name) for name in edges}
        return Doubt(
            area, f"Are the numbers in {area} labels or wages?", [*candidates.values()], candidates.get(default or "")
        )


def _count_times(grid: Grid) -> int:
    return sum(map(is_time, grid.cells[with_units(grid)]))
