"""Which edges of a table hold labels. Where numbers could be either labels or wages, it asks."""

import numpy as np

from ...arrays import Floats
from ..cells.kinds import DATE, EMPTY, NUMBER, TEXT, Duration
from ..grid import Grid
from ..grid.amounts import are_counts, rough_values, with_units
from ..headings import is_heading, resembles, role_of
from ..questions import Choice
from ..reading import Reading

EDGES = {"both": (True, True), "top": (True, False), "left": (False, True), "none": (False, False)}
_SAMPLE = 60  # lines of the body that are enough to show what its wages look like
_LABELS = 500
_ANSWERS = {
    "both": "The top row and the left column are labels",
    "top": "Only the top row holds labels",
    "left": "Only the left column holds labels",
    "none": "There are no labels: every cell is a wage",
}


def find_label_edges(grid: Grid, reading: Reading) -> tuple[bool, bool]:
    """Whether the top row holds labels, and whether the left column does."""
    if reading.options.labels:
        return EDGES[reading.options.labels]
    corner, corner_kind = grid.cells[0, 0], grid.kinds[0, 0]
    if min(grid.kinds.shape) == 1:
        is_word = corner_kind in (TEXT, DATE)
        return is_word and len(grid.rows) > 1, is_word and len(grid.columns) > 1
    top, left = _Edge(grid), _Edge(grid.T)
    if (top.is_words and left.is_words) or (corner_kind in (EMPTY, TEXT) and _holds_no_numbers(grid)):
        return True, True
    if top.is_words or left.is_words:
        words, numbers = (top, left) if top.is_words else (left, top)
        doubt = numbers.doubt("both", "top" if top.is_words else "left")
        if corner_kind != EMPTY and resembles(corner, words.cells):
            both = False
        elif corner_kind == EMPTY or is_heading(corner) or (numbers.counts_up and numbers.is_unlike_wages):
            both = True
        elif numbers.is_unlike_wages and not _has_names_next(grid if top.is_words else grid.T):
            reading.demand(*doubt)
        else:
            both = False
            height, width = len(grid.rows) - 1, len(grid.columns)
            is_one_too_many = top.is_words and left.is_distinct and height > 2 and width % height == 1 < width - 1
            if is_one_too_many or (numbers.counts_up and numbers.numbers[0] == 1 and len(numbers.numbers) > 1):
                reading.ask(*doubt)
        return top.is_words or both, left.is_words or both
    if corner_kind == TEXT:
        both = is_heading(corner) or (top.is_distinct and left.is_distinct and not any(map(str.isdigit, corner)))
        return both, both
    if corner_kind == EMPTY and top.is_distinct and left.is_distinct:
        if (top.counts_up and left.counts_up) or (top.is_unlike_wages and (left.is_unlike_wages or left.counts_up)):
            return True, True
        if top.is_unlike_wages or left.is_unlike_wages or grid.filled[1:, 1:].all():
            reading.demand(*top.doubt("both", "none"))
    for edge, name in ((top, "top"), (left, "left")):
        if edge.counts_up and edge.is_unlike_wages and len(edge.numbers) >= 3 and edge.follows(grid):
            reading.demand(*edge.doubt(name, "none", "both"))
    return False, False


def _holds_no_numbers(grid: Grid) -> bool:
    """Beside ticks or words, a number can only be a label."""
    inside = grid.kinds[1:_SAMPLE, 1:_SAMPLE]
    return bool(inside.any() and (inside != NUMBER).all() and (grid.kinds[0, 1:] != EMPTY).all() and len(inside) > 1)


def _has_names_next(grid: Grid) -> bool:
    return bool((grid.kinds[1:, 1] == TEXT).mean() > 0.5)


class _Edge:
    """The grid's first row, less the corner and any headings such as Total."""

    def __init__(self, grid: Grid) -> None:
        named = np.flatnonzero(grid.kinds[0] == TEXT)
        is_ordinary = np.arange(len(grid.columns)) > 0
        is_ordinary[named] &= np.array([not role_of(cell) for cell in grid.cells[0, named]], bool)
        ordinary = np.flatnonzero(is_ordinary)
        self._line = grid.take(slice(1))
        line = self._line.take_columns(ordinary)
        self.cells = list(line.cells[0, :_LABELS])
        self.numbers: Floats = rough_values(line)[0]
        body = grid.take(slice(1, _SAMPLE)).take_columns(ordinary[:_SAMPLE])
        wages = rough_values(body)
        self._wages = wages[np.isfinite(wages)]
        # Start times head the columns of a table whose wages are not times.
        times = _count_times(line) if not _count_times(body) else 0
        words = int(np.isin(line.kinds, (TEXT, DATE)).sum()) + times
        amounts = int((line.kinds == NUMBER).sum()) - times
        has_corner = grid.kinds[0, 0] == EMPTY or is_heading(grid.cells[0, 0])
        # One mistyped wage must not turn a row of wages into labels.
        self.is_words = words > 0 and words >= (1 if has_corner else 3) * amounts
        self.is_words |= len(ordinary) < len(grid.columns) - 1 and not amounts
        typed = [cell for cell in self.cells if isinstance(cell, str)]
        self._are_codes = any(cell[:1] == "0" and cell[1:2].isdigit() for cell in typed)

    @property
    def is_distinct(self) -> bool:
        return bool(are_counts(self.numbers).all()) and len(set(self.numbers)) == len(self.numbers) > 0

    @property
    def counts_up(self) -> bool:
        return self.is_distinct and self.numbers[0] in (0, 1, 2) and bool((np.diff(self.numbers) == 1).all())

    def follows(self, grid: Grid) -> bool:
        """Whether the corner comes just before this edge's first number."""
        return bool(rough_values(grid.take(slice(1)).take_columns(slice(1)))[0, 0] == self.numbers[0] - 1)

    @property
    def is_unlike_wages(self) -> bool:
        if not self.is_distinct or len(self.numbers) < 2 or not len(self._wages):
            return False
        beyond = self.numbers.min() > 3 * self._wages.max()
        below = 3 * self.numbers.max() < self._wages.min()
        rising = len(self.numbers) >= 4 and (np.diff(self.numbers) > 0).all()
        # In a table of ranks, 1, 2, 3 is a row like any other.
        are_ranks = self.counts_up and self._wages.max() <= self.numbers.max() + 1
        among_cents = len(self.numbers) >= 3 and (self._wages != np.floor(self._wages)).mean() > 0.7
        return bool(self._are_codes or beyond or below or among_cents or (rising and not are_ranks))

    def doubt(self, *edges: str) -> tuple[str, str, list[Choice]]:
        area = str(self._line.area)
        answers = [Choice.of(_ANSWERS[name], labels=name) for name in edges]
        return area, f"Are the numbers in {area} labels or wages?", answers


def _count_times(grid: Grid) -> int:
    return sum(map(is_time, grid.cells[with_units(grid)]))


def is_time(cell: object) -> bool:
    return isinstance(cell, Duration) or (isinstance(cell, str) and cell.replace(":", "", 2).isdigit() and ":" in cell)
