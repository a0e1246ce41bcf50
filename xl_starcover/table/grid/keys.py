"""The names of one side of a list: a column, or a few together, such as a day and a shift."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Ints
from .columns import Column


@dataclass(frozen=True, eq=False)
class Key:
    columns: tuple[Column, ...]

    @cached_property
    def codes(self) -> Ints:
        """Each line's label, numbered in order of first mention."""
        codes = self.columns[0].codes
        for column in self.columns[1:]:
            _, firsts, places = np.unique(_joint(codes, column.codes), return_index=True, return_inverse=True)
            codes = np.argsort(np.argsort(firsts))[places]
        return codes

    def __str__(self) -> str:
        return " and ".join(map(str, self.columns))

    def settles(self, column: Column) -> bool:
        """Whether the column says one thing about each label, wherever it is filled."""
        filled = column.codes >= 0
        codes, said = self.codes[filled], column.codes[filled]
        last_said = np.zeros(int(self.codes.max(initial=0)) + 2, said.dtype)
        last_said[codes] = said
        return bool((last_said[codes] == said).all())


def count_different(*columns: Column) -> int:
    """How many lines differ in these columns."""
    codes = Key(columns[:-1]).codes
    return int(np.count_nonzero(np.diff(np.sort(_joint(codes, columns[-1].codes))))) + bool(len(codes))


def _joint(first: Ints, second: Ints) -> Ints:
    return (first + 1) * (int(second.max(initial=0)) + 2) + second + 1
