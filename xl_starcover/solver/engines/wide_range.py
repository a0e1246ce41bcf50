"""The engine for a large table whose wages span too many powers of ten for 32-bit ticks, such as similarity scores.

`float_paths` finds a cover and prices in floats. Only the offers that come within rounding of their bidder's level
can be wrong, so `exact_paths` solves again on just those. Any other pair that the exact prices then show could help is
added, until there is none (delayed column generation). The time is that of those two, and O(cells) for each round.
"""

import numpy as np

from ...arrays import Exact, Floats, even_sample, tally
from ..costs import EXACT_IN_FLOAT, ROUNDING, Costs
from ..problem import Pairs, Problem, Solution
from .exact_paths import ExactMarket
from .float_paths import fill_by_float_paths
from .market import ordinary_range, ticks_a_unit

_PROBED_LINES = 20
_GAPS_IN_THE_TICKS = 1 << 18  # a market cannot tell offers apart if the best ones lie more gaps apart than this
_MOSTLY, _RARE = 0.7, 0.05
_OFFERS_A_LINE = 8  # that a round takes in, at first


def suits_wide_range(problem: Problem) -> bool:
    """Whether a few lines show that ticks would blur the offers that matter, or that bidders seldom compete."""
    costs = problem.costs
    if not costs.is_dense or not costs.is_large or not costs.count or ticks_a_unit(costs):
        return False
    table = costs.stored.reshape(costs.shape)
    table = table if _do_rows_bid(problem) else table.T
    lines = table[even_sample(np.arange(len(table)), _PROBED_LINES)]
    best, most = lines.min(axis=1), _MOSTLY * len(lines)
    # A bidder's favourite seller is seldom contested if that bidder is its favourite too.
    is_one_each = problem.h.max() == problem.uses.max() == 1
    if is_one_each and np.count_nonzero(table[:, lines.argmin(axis=1)].min(axis=0) == best) > most:
        return True
    # Ticks are fitted to a sample, which misses the wages that matter if they are rare.
    sample = costs.sample()
    lowest, extent, _ = ordinary_range(costs, sample)
    is_mostly_one_wage = np.count_nonzero(sample < sample.max()) < _RARE * len(sample)
    if is_mostly_one_wage or np.count_nonzero(best >= lowest - extent) < most:
        return True
    second = np.where(lines > best[:, None], lines, costs.absent).min(axis=1)
    if not (has_choice := second < costs.absent).any():
        return False
    best = best[has_choice].astype(np.float64)
    with np.errstate(over="ignore"):
        gaps = np.sort(second[has_choice] - best)
        return bool(np.ptp(best) > _GAPS_IN_THE_TICKS * gaps[len(gaps) // 2])


def solve_wide_range(problem: Problem) -> Solution | None:
    """The best cover. None unless one side can fill all its places, and the other has no minimums."""
    rows_bid = _do_rows_bid(problem)
    return None if problem.has_minimums and not rows_bid else _TwoStepSolver(problem, rows_bid).solve()


def _do_rows_bid(problem: Problem) -> bool:
    return bool(problem.h.sum() <= problem.uses.sum())


class _TwoStepSolver:
    """The problem with the side that has fewer places as the bidders. `Pairs` here are bidders and sellers."""

    def __init__(self, problem: Problem, rows_bid: bool) -> None:
        self._costs, self._rows_bid = problem.costs, rows_bid
        self._wanted, self._places = (problem.h, problem.uses) if rows_bid else (problem.uses, problem.h)
        self._shape = len(self._wanted), len(self._places)

    def solve(self) -> Solution | None:
        table, is_in_units = _as_floats(self._costs)
        table = table if self._rows_bid else table.T.copy()
        holdings = fill_by_float_paths(table, self._wanted, self._places)
        if holdings is None or not (np.isfinite(holdings.prices).all() and np.isfinite(holdings.levels).all()):
            return None
        held, batch = Pairs(*holdings.pairs), _OFFERS_A_LINE * sum(self._shape)
        if is_in_units:  # whole numbers add without rounding
            doubtful, prices = held.where(slice(0)), holdings.prices.astype(np.int64)
        else:
            doubtful = self._unheld(self._nearly_tight(table, held, holdings.prices), held, batch)
            held, prices = self._settle(held, doubtful)
        while not (solution := self._solution(held, prices)).is_dual_feasible:
            # What was held stays on offer, so that every round has more offers than the last.
            doubtful, batch = doubtful + held + self._unheld(solution.improving_pairs, held, batch), 2 * batch
            held, prices = self._settle(held, doubtful.where(~doubtful.among(held, self._shape)))
        return solution

    def _nearly_tight(self, table: Floats, held: Pairs, prices: Floats) -> Pairs:
        """The cells that floats cannot show to be worse than what their bidder holds."""
        # The search's own levels and prices have the rounding of the largest wages that it met.
        values = table[held.rows, held.columns] + prices[held.columns]
        levels = np.full(self._shape[0], values.min(initial=0))
        np.maximum.at(levels, held.rows, values)
        prices = np.maximum(prices - ROUNDING * np.abs(values).max(initial=0), 0.0)
        v, u = (-levels, prices) if self._rows_bid else (prices, -levels)
        return Pairs.joined(Pairs(*cells) for cells in self._costs.suspects(v, u))

    def _turned(self, pairs: Pairs) -> Pairs:
        """Rows and columns as bidders and sellers, or the reverse."""
        return pairs if self._rows_bid else Pairs(pairs.columns, pairs.rows)

    def _units_at(self, offers: Pairs) -> Exact:
        cells = self._turned(offers)
        return self._costs.units_at(cells.rows, cells.columns)

    def _unheld(self, cells: Pairs, held: Pairs, most: int) -> Pairs:
        """The offers among these cells that nobody holds, or an even sample of about `most`."""
        offers = self._turned(cells)
        return offers.where(even_sample(np.flatnonzero(~offers.among(held, self._shape)), most))

    def _settle(self, held: Pairs, others: Pairs) -> tuple[Pairs, Exact]:
        """The best choice among the held offers and the others, and the least prices that prove it."""
        has_choice = (tally(others.rows, self._shape[0]) > 0) & (self._wanted > 0)
        staying, offers = held.where(~has_choice[held.rows]), held + others
        offers = offers.where(has_choice[offers.rows])
        costs, room = self._units_at(offers), self._places - tally(staying.columns, self._shape[1])
        is_open = room[offers.columns] > 0
        market = ExactMarket(offers.where(is_open), costs[is_open], room, self._shape[0])
        for bidder in np.repeat(np.flatnonzero(has_choice), self._wanted[has_choice]).tolist():
            market.place(bidder)
        # A seller whose holders have no choice only has to be priced out of the others' reach.
        prices, levels = np.array(market.prices, object), np.array(market.levels, object)
        closed = offers.where(~is_open)
        np.maximum.at(prices, closed.columns, levels[closed.rows] - costs[~is_open])
        return staying + market.held, prices

    def _solution(self, held: Pairs, prices: Exact) -> Solution:
        """The cover with its exact potentials."""
        # A bidder's potential makes its worst pair tight. A seller of one place then makes its own pair tight.
        costs = self._units_at(held)
        values = costs + prices[held.columns]
        levels: Exact = np.zeros(self._shape[0], dtype=values.dtype)
        levels[held.rows] = values
        if self._wanted.max() > 1:
            np.maximum.at(levels, held.rows, values)
            single, prices = self._places[held.columns] == 1, prices.astype(values.dtype)
            prices[held.columns[single]] = (levels[held.rows] - costs)[single]
        if not self._wanted.all():  # a bidder that wants nothing must find every offer too dear
            lowest = self._costs.to_units(self._costs.values().min(keepdims=True))
            levels = np.where(self._wanted > 0, levels, lowest)
        v, u = (-levels, prices) if self._rows_bid else (prices, -levels)
        return Solution(self._costs, self._turned(held), v, u)


def _as_floats(costs: Costs) -> tuple[Floats, bool]:
    """The table, and whether it is in units. It is wherever floats can add those exactly."""
    if costs.bounds:
        units = costs.stored.reshape(costs.shape).astype(np.float64)
        return units if costs.complete else np.where(costs.allowed, units, np.inf), True
    if costs.places is not None and costs.largest_other_than(np.inf) * costs.scale < EXACT_IN_FLOAT:
        return np.rint(costs.table * costs.scale), True
    return costs.table, False
