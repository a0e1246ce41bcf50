"""Array types, and whole numbers that never overflow."""

from collections.abc import Iterator
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]
Ints: TypeAlias = NDArray[np.int64]
Mask: TypeAlias = NDArray[np.bool_]
# int64 while the sum of a few entries still fits, Python integers (dtype object) beyond that.
Exact: TypeAlias = NDArray[Any]

BLOCK_CELLS = 1 << 16
_ROOMY = 1 << 59


def largest_size(numbers: Exact) -> int:
    return max(int(numbers.max()), -int(numbers.min())) if numbers.size else 0


def fitted(numbers: Exact) -> Exact:
    """The same numbers in the quickest dtype that leaves room to add them."""
    return numbers.astype(np.int64 if largest_size(numbers) < _ROOMY else object, copy=False)


def exact_dot(costs: Exact, amounts: Ints) -> int:
    """The sum of the products, which never overflows."""
    used = np.flatnonzero(amounts)
    costs, amounts = costs[used], amounts[used]
    if largest_size(costs) * largest_size(amounts) * len(used) >= 1 << 63:
        costs = costs.astype(object)
    return int(np.dot(costs, amounts))


def tally(lines: Ints, count: int) -> Ints:
    """How often each of `count` lines occurs."""
    return np.bincount(lines, minlength=count).astype(np.int64, copy=False)


def sums_by(lines: Ints, amounts: Ints, count: int) -> Ints:
    """The sum of the amounts of each of `count` lines. Those of line -1 are left out."""
    sums = np.zeros(count + 1, dtype=np.int64)
    np.add.at(sums, lines, amounts)
    return sums[:-1]


def runs_of(firsts: Ints, ends: Ints) -> Ints:
    """The numbers from each first up to its end, one run after another."""
    counts = ends - firsts
    numbers: Ints = np.arange(counts.sum()) + np.repeat(ends - np.cumsum(counts), counts)
    return numbers


def cells_of(mask: Mask) -> tuple[Ints, Ints]:
    """Rows and columns of the true cells, in reading order. Several times quicker than `np.nonzero`."""
    return np.divmod(np.flatnonzero(mask), max(mask.shape[1], 1))


def row_blocks(table: NDArray[Any]) -> Iterator[tuple[int, NDArray[Any]]]:
    """The table in slices that keep temporary arrays small, each with its first row."""
    height = max(1, BLOCK_CELLS // max(table.shape[1], 1))
    for first in range(0, len(table) if table.size else 0, height):
        yield first, table[first : first + height]


def even_sample(entries: Ints, wanted: int) -> Ints:
    """All of them, or about `wanted`: one from each stretch, at a place that no table's pattern is likely to share."""
    stretch = len(entries) // wanted
    if stretch < 2:
        return entries
    steps = np.arange(len(entries) // stretch)
    return entries[steps * stretch + (steps * steps * 2_654_435_761 >> 13) % stretch]
