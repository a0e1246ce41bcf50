"""Which columns of a list name the two sides of each pair."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np

from ...arrays import Ints
from ..headings import hint_of, role_of, value_kind
from .records import Column

_MOST_CANDIDATES = 8


@dataclass(frozen=True, eq=False)
class Key:
    """One side's names: a column, or a few together, such as a day and a shift."""

    columns: tuple[Column, ...]

    @property
    def codes(self) -> Ints:
        """Each line's label, numbered in order of first mention."""
        codes = self.columns[0].codes
        for column in self.columns[1:]:
            _, firsts, places = np.unique(_joint(codes, column.codes), return_index=True, return_inverse=True)
            codes = np.argsort(np.argsort(firsts))[places]
        return codes

    @property
    def pointer(self) -> str:
        return ", ".join(column.pointer for column in self.columns)

    def __str__(self) -> str:
        return " and ".join(map(str, self.columns))

    def settles(self, column: Column) -> bool:
        """Whether the column says one thing about each label, wherever it is filled."""
        codes, filled = self.codes, column.codes >= 0
        return _count(_joint(codes[filled], column.codes[filled])) == _count(codes[filled])


def likely_keys(columns: list[Column], must_repeat: bool) -> list[tuple[float, Key, Key]]:
    """The pairs of keys that no two lines share, each with its merit, best first."""
    candidates: list[Column] = []
    for column in sorted(filter(_could_name, columns), key=_merit, reverse=True)[:_MOST_CANDIDATES]:
        is_twin = any(
            len(c.words.keys) == len(column.words.keys) < column.filled and Key((c,)).settles(column)
            for c in candidates
        )
        if not is_twin and (column.variety < 1 or not must_repeat):
            candidates.append(column)
    candidates.sort(key=lambda column: column.index)
    pairs = [(Key((a,)), Key((b,))) for a, b in combinations(candidates, 2) if _are_apart(a, b)]
    if not any(not (a.columns[0].is_numbers or b.columns[0].is_numbers) for a, b in pairs):
        for three in combinations([column for column in candidates if not column.is_numbers], 3):
            if _are_apart(*three):
                pairs += [(Key(tuple(c for c in three if c is not alone)), Key((alone,))) for alone in three[::-1]]
    return sorted(((_pair_merit(a, b), a, b) for a, b in pairs), key=lambda found: -found[0])


def _could_name(column: Column) -> bool:
    is_full = column.filled >= 0.8 * len(column.cells.rows)
    is_other = (
        column.is_answers or column.is_prose or role_of(column.heading) or (column.is_serial and column.variety == 1)
    )
    return is_full and not is_other and (column.is_counts or not column.is_numbers) and len(column.words.keys) > 1


def _merit(column: Column) -> float:
    heading = column.heading
    is_value = column.names_people is None and (value_kind(heading) or hint_of(heading) == "measure")
    is_grouped = np.count_nonzero(np.diff(column.codes)) + 1 == len(column.words.keys) < column.filled
    return (
        2 * (not column.is_numbers)
        + 2 * (column.names_people is not None)
        + (column.is_id and column.is_numbers)
        + is_grouped
        + 2 * (1 - column.variety)
        - 3 * column.is_added
        - 4 * bool(is_value)
    )


def _pair_merit(first: Key, second: Key) -> float:
    if len(first.columns) > 1:  # the one that stands alone should name the people
        return sum(map(_merit, (*first.columns, *second.columns))) + 2 * bool(second.columns[0].names_people)
    return _merit(first.columns[0]) + _merit(second.columns[0])


def _are_apart(*columns: Column) -> bool:
    """Nearly so: a line that is there twice must not hide a list."""
    codes, lines = Key(columns).codes, len(columns[0].codes)
    return _count(codes) >= lines - max(lines > 4, lines // 20)


def _joint(first: Ints, second: Ints) -> Ints:
    return (first + 1) * (int(second.max(initial=0)) + 2) + second + 1


def _count(codes: Ints) -> int:
    return int(np.count_nonzero(np.diff(np.sort(codes)))) + bool(len(codes))
