"""The different things that some cells say, with two spellings of one label counted as one."""

from collections.abc import Container
from dataclasses import dataclass

import numpy as np

from ...arrays import Ints, Mask
from ...text import Label
from ..cells.kinds import key_of, label_of
from .grid import Grid
from .planes import numbered


@dataclass(frozen=True, eq=False)
class Vocabulary:
    """The words of some cells, in order of first mention."""

    codes: Ints  # each cell's word, or -1
    keys: list[str]
    cells: list[object]  # each word as it was first written

    @classmethod
    def of(cls, grid: Grid, counted: Mask | None = None) -> "Vocabulary":
        counted = grid.filled if counted is None else counted
        if not counted.any():
            return cls(np.broadcast_to(-1, counted.shape), [], [])
        spellings, cells = grid.cells.distinct(counted)
        words, keys = numbered([key_of(cell) for cell in cells])
        codes = np.full(counted.shape, -1, np.int64)
        codes[counted] = words[spellings]
        return cls(codes, keys, [cells[first] for first in np.unique(words, return_index=True)[1]])

    @property
    def labels(self) -> list[Label]:
        return [label_of(cell) for cell in self.cells]

    @property
    def counts(self) -> Ints:
        return np.bincount(self.codes[self.codes >= 0], minlength=len(self.keys))

    def where(self, keys: Container[str]) -> Mask:
        """The cells that hold one of these keys."""
        return np.asarray(np.array([*(key in keys for key in self.keys), False])[self.codes])

    def first_place(self, key: str) -> tuple[int, int]:
        row, column = np.argwhere(self.where([key]))[0].tolist()
        return row, column
