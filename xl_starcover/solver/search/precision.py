"""Between our exact whole numbers and the floats of HiGHS."""

import math

import numpy as np

from ...arrays import Exact, largest_size

# HiGHS works in floats to about 1e-6, so it tells whole costs apart up to this size.
LARGEST_COST = 10**9


def integer_bound(bound: float) -> float:
    """The least whole value that a bound of HiGHS's allows."""
    return math.ceil(bound - 0.01 - 1e-12 * abs(bound)) if math.isfinite(bound) else -math.inf


def magnitudes(units: Exact, size: int) -> list[tuple[Exact, int, bool]]:
    """Objectives to minimise in turn: weights, what one weight is worth in units, and whether they are exact.

    Wages such as 1e15 for "cannot" are split off as an earlier objective wherever no saving on the others could
    outweigh one step of theirs. Otherwise HiGHS would lose the cents beside them.
    """
    if largest_size(units) <= LARGEST_COST:
        return [(units.astype(np.int64), 1, True)]
    sizes = sorted({abs(amount) for amount in units.tolist()}, reverse=True)
    divisor = 0
    for smallest_large, next_down in zip(sizes, [*sizes[1:], 0], strict=True):
        divisor = math.gcd(divisor, smallest_large)
        if sizes[0] // divisor > LARGEST_COST:
            break
        if divisor > 2 * size * next_down:
            large = np.abs(units) >= smallest_large
            leading = np.where(large, units, 0).astype(object) // divisor
            return [(leading.astype(np.int64), divisor, True), *magnitudes(np.where(large, 0, units), size)]
    unit = sizes[0] // LARGEST_COST + 1
    return [((units.astype(object) // unit).astype(np.int64), unit, False)]
