"""What the engines take and give."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ..arrays import Exact, Floats, Ints, Mask, sums_by, tally
from .costs import Costs


@dataclass(frozen=True, eq=False)
class Problem:
    """Fill as many minimum places as possible, then as many places as possible, then pay least."""

    costs: Costs
    h: Ints  # places in each row
    at_least: Ints  # how many of them come first
    uses: Ints  # places in each column
    has_minimums: bool  # some places come before others. If all are minimum places, none does

    @classmethod
    def of(cls, costs: Costs, h: Ints, at_least: Ints | None, uses: Ints) -> "Problem":
        # One place more than a line can ever fill says "always free" as well as a billion more.
        rows, columns = costs.shape
        h = np.minimum(h, columns + 1)
        first = np.zeros(rows, dtype=np.int64) if at_least is None else np.minimum(at_least, h)
        has_minimums = at_least is not None and bool(first.any() and (first < h).any())
        return cls(costs, h, first, np.minimum(uses, rows + 1), has_minimums)

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.h), len(self.uses)

    @cached_property
    def is_plain(self) -> bool:
        """Whether this is the paper's problem."""
        return not self.has_minimums and bool((self.uses <= 1).all())

    def tiers(self, loads: Ints) -> list[tuple[Ints, Ints]]:
        """For each rank of row places: how many a row has, and how many it has filled."""
        if not self.has_minimums:
            return [(self.h, loads)]
        first = np.minimum(loads, self.at_least)
        return [(self.at_least, first), (self.h - self.at_least, loads - first)]


@dataclass(frozen=True, eq=False)
class Pairs:
    """Cells of the table, as positions from 0."""

    rows: Ints
    columns: Ints

    @classmethod
    def of(cls, cells: Sequence[tuple[int, int]]) -> "Pairs":
        if not cells:
            return NO_PAIRS
        return cls(*np.array(cells, dtype=np.int64).T)

    @classmethod
    def joined(cls, parts: Iterable["Pairs"]) -> "Pairs":
        listed = [NO_PAIRS, *parts]
        return cls(np.concatenate([part.rows for part in listed]), np.concatenate([part.columns for part in listed]))

    def __len__(self) -> int:
        return len(self.rows)

    def __add__(self, other: "Pairs") -> "Pairs":
        return Pairs(np.concatenate([self.rows, other.rows]), np.concatenate([self.columns, other.columns]))

    def where(self, keep: Mask | Ints | slice) -> "Pairs":
        return Pairs(self.rows[keep], self.columns[keep])

    def loads(self, shape: tuple[int, int], amounts: Ints | None = None) -> tuple[Ints, Ints]:
        """The places that these pairs fill in each row, and in each column."""
        if amounts is None:
            return tally(self.rows, shape[0]), tally(self.columns, shape[1])
        return sums_by(self.rows, amounts, shape[0]), sums_by(self.columns, amounts, shape[1])

    def keys(self, shape: tuple[int, int]) -> Ints:
        """Each cell's position in reading order."""
        return self.rows * shape[1] + self.columns

    def among(self, others: "Pairs", shape: tuple[int, int]) -> Mask:
        """Whether each of these pairs is one of the others."""
        return positions(np.sort(others.keys(shape)), self.keys(shape)) >= 0

    def mask(self, shape: tuple[int, int]) -> Mask:
        chosen = np.zeros(shape, dtype=bool)
        chosen[self.rows, self.columns] = True
        return chosen

    def to_list(self) -> list[tuple[int, int]]:
        return sorted(zip(self.rows.tolist(), self.columns.tolist(), strict=True))


NO_PAIRS = Pairs(np.zeros(0, dtype=np.int64), np.zeros(0, dtype=np.int64))


def positions(rising: Ints, wanted: Ints) -> Ints:
    """The place of each wanted number among the rising ones, or -1."""
    if not len(rising):
        return np.full(len(wanted), -1)
    found = np.minimum(np.searchsorted(rising, wanted), len(rising) - 1)
    return np.where(rising[found] == wanted, found, -1)


@dataclass(frozen=True, eq=False)
class Solution:
    """Pairs with exact potentials, in the units and sign of `costs`."""

    costs: Costs
    pairs: Pairs
    v: Exact
    u: Exact

    @cached_property
    def float_v(self) -> Floats:
        return self.costs.to_floats(self.v)

    @cached_property
    def float_u(self) -> Floats:
        return self.costs.to_floats(self.u)

    def reduced_at(self, cells: Pairs) -> Exact:
        reduced: Exact = self.costs.units_at(cells.rows, cells.columns) + self.v[cells.rows] + self.u[cells.columns]
        return reduced

    @cached_property
    def reduced(self) -> Exact:
        """Cost + U + V on each of the pairs."""
        return self.reduced_at(self.pairs)

    @cached_property
    def improving_pairs(self) -> Pairs:
        """The pairs that are not chosen, though cost + U + V is below 0 there."""
        return Pairs.joined(Pairs(*cells) for cells in self.costs.below_zero(self.v, self.u, self._is_unchosen))

    @cached_property
    def is_dual_feasible(self) -> bool:
        """Whether there is no improving pair. An engine and the proof both ask, and one pass serves them both."""
        if (below_zero := self.costs.count_below_zero(self.v, self.u)) is None:
            return not len(self.improving_pairs)
        return bool(below_zero == np.count_nonzero(self.reduced < 0))

    def _is_unchosen(self, rows: Ints, columns: Ints) -> Mask:
        return positions(self._rising_keys, Pairs(rows, columns).keys(self.costs.shape)) < 0

    @cached_property
    def _rising_keys(self) -> Ints:
        return np.sort(self.pairs.keys(self.costs.shape))
