"""Chooses among the engines for a table with capacities on both sides and minimum places for the rows.

    huge_wage    puts a moderate wage in place of a 1e99, for any of the others
    wide_range   for wages that 32-bit ticks cannot tell apart
    direct       shortest paths in ticks, which solve an easy table outright
    auction      otherwise estimates the potentials,
    finish       and an exact flow on its shortlist ends the work

The number of pairs is first guessed from the counts of places, and comes from a largest cover (`matching`) only if that
guess is in doubt. Each engine gives its source and its complexity.
"""

from contextlib import suppress

import numpy as np

from ...arrays import tally
from ..costs import ListedCosts
from ..kernels.scans import LANES
from ..problem import Pairs, Problem, Solution
from .auction import warm_start
from .direct import fill_directly, solution_of
from .finish import finish
from .flow import InfeasibleError
from .huge_wage import solve_with_moderate_wage
from .market import BiddingSides, Market
from .matching import largest_cover
from .wide_range import solve_wide_range, suits_wide_range

_FEW_PAIRS = 400  # up to here an auction saves nothing
_WITH_SPARE_PLACES = 2  # a side bids this many times as long
_A_BID = 25  # takes about as long as reading this many offers, or vectors of them, beside its own


def solve_fast(problem: Problem) -> Solution:
    """The best cover and its exact potentials, by whichever engine suits the wages."""
    return solve_with_moderate_wage(problem, _solve_moderate) or _solve_moderate(problem)


def _solve_moderate(problem: Problem) -> Solution:
    return (solve_wide_range(problem) if suits_wide_range(problem) else None) or _solve_in_ticks(problem)


def _solve_in_ticks(problem: Problem) -> Solution:
    costs, start = problem.costs, None
    sides, shares = _plan(problem)
    by_auction = costs.count > _FEW_PAIRS and sides.size > 0
    covers: list[Pairs] = []

    def largest() -> Pairs:
        if not covers:
            covers.append(largest_cover(problem))
        return covers[0]

    if sides.size and (costs.is_dense or by_auction):
        market, lacking = Market(costs, sides), sides.wanted.copy()
        is_filled = costs.is_dense and sides.demand == sides.size and fill_directly(market, lacking)
        if is_filled and market.ticks_a_unit and _is_whole_problem(sides, problem):
            return solution_of(market)
        if by_auction and (is_filled or not _is_tight(sides, problem) or len(largest()) == sides.size):
            start = warm_start(market, lacking, lambda: len(largest()) == sides.size)
    if start is not None or not by_auction:
        with suppress(InfeasibleError):
            return finish(problem, shares, sides.rows_bid, start)

    cover = largest()
    sides, shares = _plan(problem, cover)
    start = warm_start(Market(costs, sides), sides.wanted, lambda: True) if by_auction and len(cover) else None
    return finish(problem, shares, sides.rows_bid, start, cover)


def _is_tight(sides: BiddingSides, problem: Problem) -> bool:
    """Whether a row of a list has too few pairs for its places, and the two sides have little room to spare."""
    costs = problem.costs
    if not isinstance(costs, ListedCosts) or (np.diff(costs.row_starts) >= problem.h).all():
        return False
    return 10 * abs(int(problem.h.sum()) - int(problem.uses.sum())) < sides.size


def _plan(problem: Problem, cover: Pairs | None = None) -> tuple[BiddingSides, list[int]]:
    """The market, and how many places of each tier are filled: as in a largest cover, or else as a guess."""
    costs, (height, width) = problem.costs, problem.shape
    # No line fills more places than it has pairs.
    most = (
        (np.diff(costs.row_starts), tally(costs.columns, width)) if isinstance(costs, ListedCosts) else (width, height)
    )
    h, uses = np.minimum(problem.h, most[0]), np.minimum(problem.uses, most[1])
    row_places, column_places = int(np.add.reduce(h)), int(np.add.reduce(uses))
    size = first_tier = min(row_places, column_places) if cover is None else len(cover)
    if problem.has_minimums:
        least = np.minimum(problem.at_least, h if cover is None else tally(cover.rows, height))
        first_tier = min(size, int(least.sum()))
    shares = [first_tier, size - first_tier]
    if problem.has_minimums and size < row_places:
        # Only sellers have tiers.
        if first_tier == size:
            return BiddingSides(False, uses, column_places, problem.at_least, None, size), shares
        return BiddingSides(False, uses, column_places, np.minimum(problem.h, most[0] + 1), least, size), shares
    # The side bids that gets through a round of bids sooner. One that has places to spare also bids to stay idle.
    reading = height * width / LANES if costs.is_dense else costs.count
    by_rows, by_columns = (
        places * (reading / max(lines, 1) + _A_BID) * (_WITH_SPARE_PLACES if places > size else 1)
        for places, lines in ((row_places, height), (column_places, width))
    )
    if by_rows < by_columns:
        return BiddingSides(True, h, row_places, np.minimum(problem.uses, most[1] + 1), None, size), shares
    return BiddingSides(False, uses, column_places, np.minimum(problem.h, most[0] + 1), None, size), shares


def _is_whole_problem(sides: BiddingSides, problem: Problem) -> bool:
    """Whether direct paths solve the problem as it is. They know no tiers, closed lines or bidders with places left."""
    has_closed_lines = np.count_nonzero(problem.h) + np.count_nonzero(problem.uses) < sum(problem.shape)
    is_whole = sides.wanted.tobytes() == (problem.h if sides.rows_bid else problem.uses).tobytes()
    return bool(is_whole and not has_closed_lines and (sides.rows_bid or not problem.has_minimums))
