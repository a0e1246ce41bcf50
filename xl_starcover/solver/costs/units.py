"""Wages as exact whole numbers of one small unit.

Where every wage is a decimal of up to 15 digits (or a whole number of any size), the unit is the last decimal
place, so 0.1 + 0.2 ties with 0.3. In any other table each float counts at its exact binary value, and the unit is
the last binary place in use.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from ...arrays import BLOCK_CELLS, Exact, Floats, fitted, largest_size
from ..errors import StarCoverError

MOST_PLACES = 15
EXACT_IN_FLOAT = float(1 << 50)


@dataclass(frozen=True, eq=False)
class Units:
    sign: int  # -1 where the wages are maximised
    places: int | None  # decimal places, or None where wages count at their binary value
    scale: int  # units in one wage

    def to_units(self, values: Floats) -> Exact:
        """The values in units: exactly for entries of the table, and to a nearby unit for any other finite number."""
        if self.places is None:
            fractions, exponents = np.frexp(values)
            mantissas = np.ldexp(fractions, 53).astype(np.int64)
            shifts = exponents.astype(np.int64) - 53 + self.scale.bit_length() - 1
            mantissas >>= np.minimum(np.maximum(-shifts, 0), 63)
            shifts = np.maximum(shifts, 0)
            if shifts.max(initial=0) < 6:
                return mantissas << shifts
            return np.asarray(mantissas.astype(object) << shifts.astype(object))
        huge = np.abs(values) >= EXACT_IN_FLOAT / self.scale
        units = np.rint(np.where(huge, 0.0, values) * self.scale).astype(np.int64)
        if not huge.any():
            return np.asarray(units)
        distinct, which = np.unique(values[huge], return_inverse=True)
        wide = units.astype(object)
        # Through the printed form, so that 1e99 is a one and 99 noughts.
        wide[huge] = np.array([int(Decimal(repr(v))) * self.scale for v in distinct.tolist()], dtype=object)[which]
        return fitted(wide)

    def to_floats(self, units: Exact) -> Floats:
        """The nearest floats to amounts in units."""
        # Dividing by a power of 2 adds no rounding of its own.
        is_binary = self.places is None and self.scale < 1 << 900
        if units.dtype != object and (is_binary or (self.scale < 1 << 53 and largest_size(units) < 1 << 53)):
            return np.asarray(units / float(self.scale), dtype=np.float64)
        try:
            return np.asarray(units.astype(object) / self.scale, dtype=np.float64)
        except OverflowError:
            raise StarCoverError(
                "The wages are so large that their sums pass 1e308. Leave impossible pairs blank instead."
            ) from None

    def to_wages(self, units: Exact) -> Floats:
        """Amounts in units as the user reads them. Adding 0.0 turns -0.0 into 0.0."""
        return self.sign * self.to_floats(units) + 0.0


def decimal_places(values: Floats, at_least: int = 0) -> int | None:
    """The fewest decimal places that write every value of a flat array, or None. Infinities need none."""
    with np.errstate(over="ignore"):
        for places in range(at_least, MOST_PLACES + 1):
            if all(_fits(block, 10.0**places) for block in _blocks(values)):
                return places
    return None


def _fits(values: Floats, scale: float) -> bool:
    units = np.rint(values * scale)
    return bool(((np.rint(values) == values) | ((units / scale == values) & (np.abs(units) < EXACT_IN_FLOAT))).all())


def _blocks(values: Floats) -> Iterator[Floats]:
    return (values[first : first + BLOCK_CELLS] for first in range(0, len(values), BLOCK_CELLS))
