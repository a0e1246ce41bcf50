"""The table as a market: one side bids for the places of the other, at costs in 32-bit ticks."""

from functools import cached_property
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ...arrays import Exact, Ints, fitted, row_blocks
from ..costs import Costs, ListedCosts
from ..kernels import Kernel, helper, kernel_or
from ..kernels.scans import LANES, turn_square

Ticks: TypeAlias = NDArray[np.int32]

SPAN = 1 << 24  # ordinary costs lie between this many ticks and twice as many. Ticks are even.
LISTED_SPAN = SPAN >> 6  # a list's prices may have to part by thousands of times the range of its costs
FORBIDDEN = 1 << 30
HELD = FORBIDDEN  # added to an offer while its bidder holds that place, since a pair is made only once
# Columns that are rounded at a time before they are transposed. Lines a power of 2 apart would crowd the cache.
_STRIP = 33 * LANES
_CEILING = 4.0 * SPAN  # dearer offers are rounded down to this
_FAR_FINER = 16
_ALIGNED_FROM = 50_000
_NO_LIST = np.zeros(0, dtype=np.uint32)


class Offers(NamedTuple):
    """What each bidder would pay each seller. The last seller is the outside, who stands for staying idle."""

    ticks: Ticks  # by bidder; for a whole table, a line of `width` for each
    # For a list. Unsigned, which spares the compiled kernels a test for a negative index.
    first: NDArray[np.uint32]  # where each bidder's offers start
    seller: NDArray[np.uint32]
    bidder: NDArray[np.uint32]


class Sale(NamedTuple):
    """Who holds each seller's places, and at what price."""

    prices: Ticks
    first: Ints  # where each seller's places start
    least: Ints  # places that are filled first
    filled: Ints
    heaps: Ints  # for each filled place: its bid, above 32 bits that say where its offer stands. Lowest first.


class BiddingSides(NamedTuple):
    """Which side bids, and the places that each side has."""

    rows_bid: bool
    wanted: Ints  # places, by bidder
    demand: int  # their sum
    places: Ints  # by seller
    least: Ints | None  # how many of them are filled first
    size: int  # pairs to be made


class Market:
    def __init__(self, costs: Costs, sides: BiddingSides, sample: NDArray[Any] | None = None) -> None:
        """Ticks are fitted to `sample`, which is some of the stored costs, or else to the whole table."""
        self.costs, self.sides, self._sample, self.outside = costs, sides, sample, len(sides.places)
        self.width = -(-(self.outside + 1) // LANES) * LANES if costs.is_dense else 0
        span = SPAN if self.width else LISTED_SPAN
        self.ticks_a_unit = ticks_a_unit(costs)
        if costs.bounds and self.ticks_a_unit:
            self._lowest, self._per_stored = float(costs.bounds[0]), float(self.ticks_a_unit)
        else:
            self._lowest, self._per_stored = self._ordinary[0], span / self._ordinary[1]
        self.offers = self._listed_offers(costs) if isinstance(costs, ListedCosts) else self._whole_offers()
        counts = np.zeros((3, self.outside + 2), dtype=np.int64)
        first, least, filled = counts[0], counts[1], counts[2]
        np.add.accumulate(sides.places, out=first[1:-1])
        first[-1] = self.supply = first.item(-2) + sides.demand - sides.size
        if sides.least is not None:
            least[:-2] = sides.least
        prices = np.zeros(max(self.width, self.outside + 1), dtype=np.int32)
        self.sale = Sale(prices, first, least, filled, np.empty(self.supply, dtype=np.int64))

    def closer(self, bidders: Ints, sellers: Ints) -> "Market | None":
        """A market with its ticks fitted to these offers, or None if that would not make them far finer."""
        if self.ticks_a_unit:
            return None
        market = Market(self.costs, self.sides, self.costs.stored_at(*self._pairs(bidders, sellers)))
        return market if market._per_stored > _FAR_FINER * self._per_stored else None

    @property
    def spread(self) -> tuple[int, int]:
        """In ticks: the range of the ordinary costs, and the least difference between two of a sample."""
        _, extent, spacing = self._ordinary
        span = SPAN if self.width else LISTED_SPAN
        return min(span, int(extent * self._per_stored)), min(span, int(spacing * self._per_stored))

    def in_units(self, ticks: Ticks, bidders: Ints, sellers: Ints) -> Exact:
        """Prices in the units of the costs, nearly. The offers hold a place. The outside's includes its cost."""
        ceiling = self._lowest + (_CEILING - SPAN) / self._per_stored
        amounts = np.append(ticks / self._per_stored, self._lowest)
        units = np.rint(amounts).astype(np.int64) if self.costs.bounds else self.costs.to_units(amounts)
        prices: Exact = units[:-1]
        prices[-1] += units[-1]
        if self.ticks_a_unit:
            return prices
        pairs = self._pairs(bidders[sellers < self.outside], sellers[sellers < self.outside])
        dearest = self.costs.stored_at(*pairs).max(initial=0)
        if not dearest > max(ceiling, 0):
            return prices
        # A huge wage for "cannot" has to be paid. Prices that are apart by its rounded size are apart by its true one.
        ends = np.array([dearest, ceiling])
        true, rounded = (ends.astype(np.int64) if self.costs.bounds else self.costs.to_units(ends)).tolist()
        times = np.rint((ticks - ticks.min()) / (_CEILING - SPAN)).astype(np.int64)
        return fitted(prices + times.astype(object) * (true - rounded))

    def _pairs(self, bidders: Ints, sellers: Ints) -> tuple[Ints, Ints]:
        return (bidders, sellers) if self.sides.rows_bid else (sellers, bidders)

    @cached_property
    def _ordinary(self) -> tuple[float, float, float]:
        return ordinary_range(self.costs, self.costs.sample() if self._sample is None else self._sample)

    def _listed_offers(self, costs: ListedCosts) -> Offers:
        bidders = len(self.sides.wanted)
        own, others = (costs.rows, costs.columns) if self.sides.rows_bid else (costs.columns, costs.rows)
        ticks, unsorted = np.empty((2, costs.count + bidders), dtype=np.int32)
        sellers, owners = np.empty((2, costs.count + bidders), dtype=np.uint32)
        offers = Offers(ticks, np.zeros(bidders + 1, dtype=np.uint32), sellers, owners)
        _round(costs.stored, 1, costs.count, np.inf, self._lowest, self._per_stored, unsorted, costs.count)
        _sort_by_bidder(own, others, unsorted, costs.count, bidders, self.outside, offers)
        return offers

    def _whole_offers(self) -> Offers:
        costs, width = self.costs, self.width
        ticks = _aligned(-(-len(self.sides.wanted) // LANES) * LANES * width)
        rounding = (costs.stored, *costs.shape, float(costs.absent), self._lowest, self._per_stored)
        if self.sides.rows_bid:
            _round(*rounding, ticks, width)
        else:
            _round_and_turn(*rounding, ticks, width, np.empty(LANES * _STRIP, dtype=np.int32))
        ticks.reshape(-1, width)[:, self.outside :] = FORBIDDEN
        if self.sides.demand > self.sides.size:
            ticks[self.outside :: width] = SPAN
        return Offers(ticks, _NO_LIST, _NO_LIST, _NO_LIST)


def ticks_a_unit(costs: Costs) -> int:
    """The ticks in a unit, where that leaves every cost exact. Otherwise 0."""
    span = SPAN if costs.is_dense else LISTED_SPAN
    return span // max(1, costs.bounds[1] - costs.bounds[0]) & ~1 if costs.bounds else 0


def ordinary_range(costs: Costs, sample: NDArray[Any]) -> tuple[float, float, float]:
    """The lowest, the range and the least spacing of some stored costs, less any far off, such as 1e9 for "cannot"."""
    values = np.sort(sample)
    values = values[values.searchsorted(-1e200) : values.searchsorted(1e200)] if not costs.bounds else values
    values = np.concatenate([values[:1], values[1:][values[1:] > values[:-1]]], dtype=np.float64)
    count, lowest = len(values), values.item(0) if len(values) else 0.0
    if count > 1:
        middle, reach = values.item((count - 1) // 2), 100 * (values.item(3 * count // 4) - values.item(count // 4))
        near = values[values.searchsorted(middle - reach) : values.searchsorted(middle + reach, "right")]
        if (extent := near.item(-1) - near.item(0)) > 1e-200:
            return near.item(0), extent, float((near[1:] - near[:-1]).min())
    return lowest, max(1.0, abs(lowest)), max(1.0, abs(lowest))


def _aligned(count: int) -> Ticks:
    """An empty array that starts on a line of the processor's cache."""
    # A vector that lies across two such lines takes twice as long to read.
    if count < _ALIGNED_FROM:
        return np.empty(count, dtype=np.int32)
    spare = np.empty(count + LANES, dtype=np.int32)
    return spare[-spare.ctypes.data // 4 % LANES :][:count]


def _rounded_blocks(cells: Any, height: int, width: int, absent: float, lowest: float, per_cell: float) -> Any:
    for first, block in row_blocks(cells.reshape(height, width)):
        with np.errstate(over="ignore"):
            amounts = np.clip((block - lowest) * per_cell + SPAN, 0.0, _CEILING)
        yield slice(first, first + len(block)), np.where(block < absent, amounts, FORBIDDEN).astype(np.int32) & ~1


def _round_in_numpy(
    cells: Any, height: int, width: int, absent: float, lowest: float, per_cell: float, ticks: Ticks, stride: int
) -> int:
    for rows, block in _rounded_blocks(cells, height, width, absent, lowest, per_cell):
        ticks[: height * stride].reshape(height, stride)[rows, :width] = block
    return 0


def _round_and_turn_in_numpy(
    cells: Any,
    height: int,
    width: int,
    absent: float,
    lowest: float,
    per_cell: float,
    ticks: Ticks,
    stride: int,
    _: Any,
) -> int:
    for rows, block in _rounded_blocks(cells, height, width, absent, lowest, per_cell):
        ticks.reshape(-1, stride)[:width, rows] = block.T
    return 0


@helper
def _in_ticks(cell: float, absent: float, lowest: float, per_cell: float) -> Any:
    amount = (cell - lowest) * per_cell + SPAN
    amount = amount if amount > 0.0 else 0.0
    amount = amount if amount < _CEILING else _CEILING
    return np.int32(amount if cell < absent else float(FORBIDDEN)) & np.int32(~1)


@kernel_or(_round_in_numpy)
def _round(
    cells: Any, height: int, width: int, absent: float, lowest: float, per_cell: float, ticks: Ticks, stride: int
) -> int:
    for row in range(height):
        source, target = cells[row * width :], ticks[row * stride :]
        for column in range(width):
            target[column] = _in_ticks(source[column], absent, lowest, per_cell)
    return 0


@kernel_or(_round_and_turn_in_numpy)
def _round_and_turn(
    cells: Any,
    height: int,
    width: int,
    absent: float,
    lowest: float,
    per_cell: float,
    ticks: Ticks,
    stride: int,
    strip: Ticks,
) -> int:
    for left in range(0, width, _STRIP):
        columns = min(_STRIP, width - left)
        for top in range(0, height, LANES):
            for row in range(min(LANES, height - top)):
                source, target = cells[(top + row) * width + left :], strip[row * _STRIP :]
                for column in range(columns):
                    target[column] = _in_ticks(source[column], absent, lowest, per_cell)
            for column in range(0, columns, LANES):
                turn_square(strip, column, _STRIP, ticks, (left + column) * stride + top, stride)
    return 0


@Kernel
def _sort_by_bidder(
    own: Ints, others: Ints, costs: Ticks, count: int, bidders: int, outside: int, offers: Offers
) -> int:
    ticks, first, sellers, owners = offers
    for pair in range(count):
        first[own[pair]] += 1
    laid = 0
    for bidder in range(bidders):
        place = first[bidder] = laid + first[bidder]
        ticks[place], sellers[place], owners[place] = SPAN, outside, bidder
        laid = place + 1
    first[bidders] = laid
    for pair in range(count - 1, -1, -1):
        place = first[own[pair]] = first[own[pair]] - 1
        ticks[place], sellers[place], owners[place] = costs[pair], others[pair], own[pair]
    return 0
