"""Costs in two forms that answer alike: a whole table, or a list of only the allowed pairs."""

import math
import sys
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...arrays import Exact, Floats, Ints, Mask, cells_of, row_blocks
from ..errors import StarCoverError
from ..kernels import note_new_table
from .finding import count_cells, count_listed, find_columns, listed_at_most, scan
from .storing import ABSENT, sample_of, store, survey_sample
from .units import EXACT_IN_FLOAT, Units

CellTest: TypeAlias = Callable[[Ints, Ints], Mask]  # from rows and columns

# Several times the relative error of rounding two potentials and adding them to a wage.
ROUNDING = 2.0**-49
MOST_CELLS = 25_000_000  # of a table that is made out of a list
_CELLS_OF_A_SMALL_TABLE = 10_000
_LISTED_BELOW = 0.06  # the share of allowed cells below which a list measures faster


@dataclass(frozen=True, eq=False)
class Costs(Units, ABC):
    count: int  # allowed pairs
    bottomless: bool  # a wage was given as -inf, and counts as forbidden here
    # The costs, flat and in reading order: units in 32 bits where they fit, which halves every pass, or else floats.
    stored: NDArray[Any]
    bounds: tuple[int, int] | None  # that no cost passes, where `stored` holds units
    shape: tuple[int, int]

    @staticmethod
    def of(wages: Floats, maximize: bool) -> "Costs":
        """The costs of a table in which whatever is not finite is forbidden."""
        flat = _read_only(wages)
        share, places = survey_sample(flat)
        if share < _LISTED_BELOW:
            return _list_table(flat, wages.shape, maximize)
        note_new_table()
        return DenseCosts(*store(flat, maximize, places), wages.shape)

    @staticmethod
    def listed(shape: tuple[int, int], rows: Ints, columns: Ints, wages: Floats, maximize: bool) -> "ListedCosts":
        """The costs of a list of finite wages in reading order, each pair once."""
        note_new_table()
        wages = _read_only(wages)
        rows, columns = np.array(rows, dtype=np.int64), np.array(columns, dtype=np.int64)
        return ListedCosts(
            *store(wages, maximize, survey_sample(wages)[1]), (int(shape[0]), int(shape[1])), rows, columns
        )

    @property
    def complete(self) -> bool:
        return self.count == self.shape[0] * self.shape[1]

    @property
    def is_large(self) -> bool:
        """Whether the table has enough cells to repay a look at which shortcuts suit it."""
        return self.shape[0] * self.shape[1] > _CELLS_OF_A_SMALL_TABLE

    @property
    def is_dense(self) -> bool:
        return isinstance(self, DenseCosts)

    @property
    def absent(self) -> float:
        """What `stored` holds for a forbidden pair."""
        return ABSENT if self.bounds else math.inf

    @property
    @abstractmethod
    def table(self) -> Floats:
        """Every cell's cost, +inf where forbidden. It is built when first asked for, and must not be changed."""

    @property
    def allowed(self) -> Mask:
        return self.table < np.inf

    @property
    def wages(self) -> Floats:
        """The table as the user gave it, NaN where forbidden."""
        return np.where(self.allowed, self.sign * self.table + 0.0, np.nan)

    @cached_property
    def huge_cost(self) -> float | None:
        """In a large table, a common cost such as 1e99 beside which floats lose the last digits of the others."""
        if self.bounds or not self.is_large or not len(sample := self.sample()):
            return None
        huge = float(sample.max())
        is_huge = huge >= EXACT_IN_FLOAT / 10 ** (self.places or 0)
        return huge if is_huge and np.count_nonzero(sample == huge) > 1 else None

    def largest_other_than(self, cost: float) -> float:
        """The largest size of the stored costs that differ from this one, forbidden pairs aside."""
        blocks = (block for _, block in row_blocks(self.stored[:, None]))
        sizes = (np.abs(np.where((block == cost) | (block == self.absent), 0, block)).max() for block in blocks)
        return float(max(sizes, default=0))

    @cached_property
    def without_huge_cost(self) -> "Costs":
        """A copy with the pairs at `huge_cost` forbidden."""
        return self._where(self.stored != self.huge_cost)

    @abstractmethod
    def _where(self, kept: Mask) -> "Costs":
        """A copy with only the pairs that a mask over `stored` keeps."""

    @abstractmethod
    def cells(self) -> tuple[Ints, Ints]:
        """Rows and columns of the allowed pairs, in reading order."""

    def values(self) -> Floats:
        """The costs of `cells()`."""
        return self._as_costs(self.stored if len(self.stored) == self.count else self.stored[self.stored < self.absent])

    def sample(self) -> NDArray[Any]:
        """A few hundred stored costs from all over the table."""
        sample = sample_of(self.stored)
        return sample if self.complete else sample[sample < self.absent]

    def at(self, rows: Ints, columns: Ints) -> Floats:
        """The costs of these cells, +inf where forbidden."""
        return self._as_costs(self.stored_at(rows, columns))

    @abstractmethod
    def without(self, rows: Ints, columns: Ints) -> "Costs":
        """A copy with the given pairs forbidden too."""

    @abstractmethod
    def up_to(self, threshold: float) -> "Costs":
        """A copy with the pairs that cost more than `threshold` forbidden too."""

    def units_at(self, rows: Ints, columns: Ints) -> Exact:
        """The exact costs of these allowed pairs."""
        found = self.stored_at(rows, columns)
        return found.astype(np.int64) if self.bounds else self.to_units(found)

    def total_at(self, rows: Ints, columns: Ints) -> float:
        """The wages of these allowed pairs, added exactly and then rounded once."""
        if self.places is None:
            with suppress(OverflowError):
                return self.sign * math.fsum(self.stored_at(rows, columns).tolist()) + 0.0
        units = self.units_at(rows, columns)
        if self.bounds:
            return self.sign * int(units.sum()) / self.scale
        return float(self.to_wages(np.array([sum(units.tolist())], dtype=object))[0])

    def suspects(self, v: Floats, u: Floats, ties: bool = False) -> Iterator[tuple[Ints, Ints]]:
        """Pairs where cost + U + V may be below 0 (or, with `ties`, at 0), in reading order and in batches.

        Floats clear all others, rounding allowed for.
        """
        half_unit = (1 if ties else -1) / (2 * self.scale)
        offsets, limits = u - ROUNDING * np.abs(u), ROUNDING * np.abs(v) - v + half_unit
        return (
            self._at_most(offsets * self.scale, limits * self.scale) if self.bounds else self._at_most(offsets, limits)
        )

    def below_zero(self, v: Exact, u: Exact, among: CellTest | None = None) -> Iterator[tuple[Ints, Ints]]:
        """The pairs where cost + U + V is exactly below 0, for potentials in units, in batches.

        `among` picks the pairs to look at, since each takes exact arithmetic.
        """
        for rows, columns in self._maybe_below_zero(v, u):
            if among is not None:
                picked = among(rows, columns)
                rows, columns = rows[picked], columns[picked]
            below = np.flatnonzero(self.units_at(rows, columns) + v[rows] + u[columns] < 0)
            yield rows[below], columns[below]

    def count_below_zero(self, v: Exact, u: Exact) -> int | None:
        """How many pairs are below 0, if small whole numbers make that quicker to count than to list."""
        if not (self.bounds and v.dtype == u.dtype == np.int64):
            return None
        count = self._count_below_zero(np.ascontiguousarray(v), np.ascontiguousarray(u))
        return None if count < 0 else count

    def _maybe_below_zero(self, v: Exact, u: Exact) -> Iterator[tuple[Ints, Ints]]:
        return self.suspects(self.to_floats(v), self.to_floats(u))

    @abstractmethod
    def _count_below_zero(self, v: Ints, u: Ints) -> int:
        """How many pairs are below 0, for stored units. -1 if the potentials are too large to count so."""

    @abstractmethod
    def stored_at(self, rows: Ints, columns: Ints) -> NDArray[Any]:
        """The costs of these cells as `stored` holds them."""

    @abstractmethod
    def _at_most(self, offsets: Floats, limits: Floats) -> Iterator[tuple[Ints, Ints]]:
        """Pairs whose stored cost, with their column's offset, is at most their row's limit."""

    def _as_costs(self, stored: NDArray[Any]) -> Floats:
        if not self.bounds:
            return stored
        return stored / self.scale if self.complete else np.where(stored == ABSENT, np.inf, stored / self.scale)


@dataclass(frozen=True, eq=False)
class DenseCosts(Costs):
    @cached_property
    def table(self) -> Floats:
        return self._as_costs(self.stored).reshape(self.shape)

    @property
    def allowed(self) -> Mask:
        return self.stored.reshape(self.shape) < self.absent

    def cells(self) -> tuple[Ints, Ints]:
        return cells_of(self.allowed)

    def without(self, rows: Ints, columns: Ints) -> Costs:
        kept = self.allowed
        kept[rows, columns] = False
        return self._where(kept)

    def transposed(self) -> "DenseCosts":
        return replace(self, stored=self.stored.reshape(self.shape).T.ravel(), shape=self.shape[::-1])

    def _where(self, kept: Mask) -> Costs:
        stored = np.where(kept.ravel(), self.stored, self.stored.dtype.type(self.absent))
        return replace(self, stored=stored, count=int(np.count_nonzero(stored < self.absent)))

    def up_to(self, threshold: float) -> Costs:
        return self._where(self.table <= threshold)

    def stored_at(self, rows: Ints, columns: Ints) -> NDArray[Any]:
        return self.stored.reshape(self.shape)[rows, columns]

    def _at_most(self, offsets: Floats, limits: Floats) -> Iterator[tuple[Ints, Ints]]:
        return (batch[:2] for batch in scan(self.stored, self.shape, float(self.absent), offsets, limits))

    def _maybe_below_zero(self, v: Exact, u: Exact) -> Iterator[tuple[Ints, Ints]]:
        if self.huge_cost is None or v.dtype == u.dtype == np.int64:
            yield from super()._maybe_below_zero(v, u)
            return
        # Floats could not clear the pairs at the huge cost. As they all cost the same, the order of U tells.
        rising, huge = np.sort(u), int(self.to_units(np.array([self.huge_cost]))[0])
        is_below = np.searchsorted(rising, u) < np.searchsorted(rising, -huge - v.astype(object))[:, None]
        yield cells_of(is_below & (self.table == self.huge_cost))
        yield from self.without_huge_cost._maybe_below_zero(v, u)

    def _count_below_zero(self, v: Ints, u: Ints) -> int:
        return count_cells(self.stored, *self.shape, v, u, np.empty(len(u), dtype=np.int32))


@dataclass(frozen=True, eq=False)
class ListedCosts(Costs):
    rows: Ints
    columns: Ints

    @cached_property
    def row_starts(self) -> Ints:
        return np.searchsorted(self.rows, np.arange(self.shape[0] + 1))

    @cached_property
    def table(self) -> Floats:
        height, width = self.shape
        if height * width > MOST_CELLS:
            raise StarCoverError(
                f"This needs the whole table of {height:,} × {width:,} cells, and the limit is {MOST_CELLS:,}. "
                "The pairs, the total and the potentials do not need it."
            )
        table = np.full(self.shape, np.inf)
        table[self.rows, self.columns] = self.values()
        return table

    def cells(self) -> tuple[Ints, Ints]:
        return self.rows, self.columns

    def without(self, rows: Ints, columns: Ints) -> Costs:
        kept = np.ones(self.count + 1, dtype=bool)
        kept[self._places(rows, columns)] = False
        return self._where(kept[:-1])

    def up_to(self, threshold: float) -> Costs:
        return self._where(self.values() <= threshold)

    def _where(self, kept: Mask) -> Costs:
        stored = self.stored[kept]
        return replace(self, count=len(stored), stored=stored, rows=self.rows[kept], columns=self.columns[kept])

    def _places(self, rows: Ints, columns: Ints) -> Ints:
        """Each pair's place in the list, or -1."""
        if np.shape(rows) != np.shape(columns):
            rows, columns = np.broadcast_arrays(rows, columns)
        if not self.count:
            return np.full(np.shape(rows), -1)
        starts, stops = self.row_starts[:-1][rows].ravel(), self.row_starts[1:][rows].ravel()
        wanted = np.ascontiguousarray(columns, dtype=np.int64).ravel()
        find_columns(self.columns, starts, stops, wanted, len(starts), int((stops - starts).max(initial=0)))
        return starts.reshape(np.shape(rows))

    def stored_at(self, rows: Ints, columns: Ints) -> NDArray[Any]:
        places = self._places(rows, columns)
        return np.where(places < 0, self.absent, self.stored[places] if self.count else 0)

    def _at_most(self, offsets: Floats, limits: Floats) -> Iterator[tuple[Ints, Ints]]:
        found = np.empty(self.count + 1, dtype=np.int64)
        if count := listed_at_most(self.stored, self.rows, self.columns, self.count, offsets, limits, found):
            yield self.rows[found[:count]], self.columns[found[:count]]

    def _count_below_zero(self, v: Ints, u: Ints) -> int:
        return count_listed(self.stored, self.rows, self.columns, self.count, v, u)


def _read_only(wages: Floats) -> Floats:
    """A flat view. A kernel is compiled for either read-only or writable arrays, and callers bring both."""
    flat: Floats = np.require(wages, np.float64, ["C", "A", "E"]).ravel()
    flat.flags.writeable = False
    return flat


def _list_table(flat: Floats, shape: tuple[int, ...], maximize: bool) -> Costs:
    height, width = shape
    nothing = np.zeros(0, dtype=np.int64)
    batches = scan(flat, (height, width), np.inf, np.zeros(width), np.full(height, sys.float_info.max))
    rows, columns, wages = map(np.concatenate, zip((nothing, nothing, flat[:0]), *batches, strict=True))
    if wages.min(initial=0) > -np.inf:
        return Costs.listed((height, width), rows, columns, wages, maximize)
    finite = wages > -np.inf
    return replace(
        Costs.listed((height, width), rows[finite], columns[finite], wages[finite], maximize), bottomless=True
    )
