"""Numbers among the wages, such as 9999 and 1e99, that may only stand for "cannot".

Such a number does no harm until the roster has to use it, so only then is it asked about.
"""

import math
import re

import numpy as np

from ..arrays import Floats
from ..option_values import FORBIDDEN
from .grid import Grid, first_address
from .questions import Choice, Question

_MOST_STAND_INS = 4  # different ones in a table
_LEAST_STAND_IN = 99
# A gap is a ratio to the next wage down.
_GAP_UNDER_NINES = 1.5  # as 999 is
_GAP_UNDER_A_ROUND_NUMBER = 5  # as 99 and 5,000 are
_GAP_UNDER_ANY_NUMBER = 1000


def stand_ins_among(wages: Floats) -> list[float]:
    """The wages, of either sign, that lie beyond a gap which is suspiciously wide for a number of their look."""
    sizes = np.abs(wages).ravel()
    largest = [float(np.fmax.reduce(sizes, initial=0))]
    least_stand_in = math.inf
    while len(largest) <= _MOST_STAND_INS and largest[-1] >= _LEAST_STAND_IN:
        size, next_size = largest[-1], float(sizes.max(where=sizes < largest[-1], initial=0))
        gap = _suspicious_gap(size)
        if size >= gap * next_size and (next_size or gap == _GAP_UNDER_NINES):
            least_stand_in = size
        elif gap == _GAP_UNDER_ANY_NUMBER:
            break
        largest.append(next_size)
    return [] if least_stand_in == math.inf else np.unique(wages.ravel()[sizes >= least_stand_in]).tolist()


def question_about(number: float, grid: Grid) -> Question:
    """The question to ask if the roster uses this number, which stands among these cells."""
    written = _written(number)
    holding = grid.cells.values == number
    cells = first_address(grid, holding) if holding.any() else str(grid.area)
    return Question(
        cells,
        f"The best roster would use {written}, as in {cells}, which is far beyond the others. What does it mean?",
        (
            Choice.of("The pair is not allowed", words=[(written, FORBIDDEN)]),
            Choice.of("It counts like any other number", words=[(written, written)]),
        ),
    )


def question_about_rate(rate: float, person: str) -> Question:
    """The question to ask if the roster gives work to someone at this rate."""
    written = _written(rate)
    return Question(
        "rates",
        f"The best roster would use {person}, whose rate of {written} is far beyond the others. What does it mean?",
        (
            Choice.of(f"{person} cannot work", leave_out=person),
            Choice.of("It counts like any other rate", words=[(written, written)]),
        ),
    )


def _written(number: float) -> str:
    return repr(number).removesuffix(".0")


def _suspicious_gap(size: float) -> float:
    """How many times the next size down this one must be, to be taken for a possible stand-in."""
    digits = re.sub(r"e.*|\.", "", f"{size:.14e}").rstrip("0")
    if re.fullmatch("9{3,}", digits):
        return _GAP_UNDER_NINES
    return _GAP_UNDER_A_ROUND_NUMBER if digits == "99" or len(digits) == 1 else _GAP_UNDER_ANY_NUMBER
