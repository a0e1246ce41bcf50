"""A column of hours and a row of rates with nothing between them: each wage is their product."""

from dataclasses import replace

import numpy as np

from ..cells.kinds import EMPTY, MARK, NUMBER
from ..grid.amounts import read_amounts
from ..grid.frame import Frame
from ..reading import Reading
from ..table import Terms
from ..values.wages import Wages


def find_factors(frame: Frame) -> tuple[int, int] | None:
    """The row and the column, if they alone hold numbers."""
    numbers = frame.body.kinds == NUMBER
    if min(numbers.shape) < 3 or numbers.sum() != sum(numbers.shape) - 2:
        return None
    row, column = int(numbers.sum(axis=1).argmax()), int(numbers.sum(axis=0).argmax())
    are_outer = row in (0, numbers.shape[0] - 1) and column in (0, numbers.shape[1] - 1)
    if not are_outer or numbers[row, column] or numbers[row].sum() + numbers[:, column].sum() != numbers.sum():
        return None
    inside = np.delete(np.delete(frame.body.kinds, row, axis=0), column, axis=1)
    is_blank = np.isin(inside, (EMPTY, MARK)).all() and (inside == EMPTY).mean() > 0.5
    return (int(frame.rows[row]), int(frame.columns[column])) if is_blank else None


def read_products(frame: Frame, row: int, column: int, reading: Reading) -> Wages:
    """`frame` no longer has the factors among its wages."""
    in_hours = replace(reading, options=replace(reading.options, times=reading.options.times or "hours"))
    across, down = read_amounts(frame.line(row), in_hours), read_amounts(frame.T.line(column), in_hours)
    # To 15 digits, so that 7.1 × 3 is 21.3 as it is in Excel.
    values = np.char.mod("%.15g", down.values * across.values.T).astype(float)
    values[frame.body.kinds == MARK] = np.nan
    reading.assume(f"Each wage is {frame.T.name(column)} times {frame.name(row)}, as the cells between them are empty.")
    return Wages(values, "0.00" if (values % 1 > 0).any() else "General", Terms())
