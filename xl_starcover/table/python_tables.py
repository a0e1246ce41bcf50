"""Python's tables as cells: a DataFrame, an array, or rows."""

import datetime
import math
import numbers
import sys
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import Any

import numpy as np

from ..solver import StarCoverError, is_pandas
from .cells.kinds import Duration
from .grid import EDGES, Grid, SheetCells


def grid_of(table: Any) -> tuple[Grid, str | None]:
    """The cells, and the option labels where the table's type settles it."""
    if is_pandas(table, "DataFrame"):
        return _grid_of_frame(table)
    rows = list(table) if isinstance(table, Iterable) and not isinstance(table, Mapping) else [table]
    if not all(isinstance(row, Iterable) and not isinstance(row, str | bytes | Mapping) for row in rows):
        raise StarCoverError("The table must be a path, a DataFrame, or a list of rows that are each a list of cells.")
    return SheetCells.of([[plain(cell) for cell in row] for row in rows]).grid(), None


def plain(cell: Any) -> Any:
    """The cell as a file would give it. As in `solve`, NaN and +inf are forbidden pairs."""
    if isinstance(cell, np.datetime64 | np.timedelta64):
        cell = cell.astype(f"{cell.dtype.name.partition('[')[0]}[us]")
    cell = cell.item() if isinstance(cell, np.generic) else cell
    pandas = sys.modules.get("pandas")
    if pandas and (cell is pandas.NA or cell is pandas.NaT):
        return None
    if isinstance(cell, datetime.time):
        cell = datetime.datetime.combine(datetime.date.min, cell, None) - datetime.datetime.min
    if isinstance(cell, datetime.timedelta):
        return Duration.of_days(cell / datetime.timedelta(days=1))
    if isinstance(cell, Decimal | numbers.Real) and not isinstance(cell, int | float):
        # A float could not hold all the digits of a huge whole number.
        cell = math.floor(cell) if 1e15 <= abs(float(cell)) < math.inf and cell == math.floor(cell) else float(cell)
    return None if isinstance(cell, float) and math.isnan(cell) else "inf" if cell == math.inf else cell


def _grid_of_frame(frame: Any) -> tuple[Grid, str | None]:
    are_numbers = [dtype.kind in "fiu" for dtype in frame.dtypes]
    # Filtering a list leaves whole numbers in its index, which label nothing.
    only_counts = frame.index.dtype.kind in "iu" and frame.index.name is None and not all(are_numbers)
    has_left = (
        not (is_pandas(frame.index, "RangeIndex") and frame.index.name is None and frame.index.start == 0)
        and not only_counts
    )
    has_top = not (is_pandas(frame.columns, "RangeIndex") and frame.columns.start == 0)
    top, left = frame.columns.nlevels * has_top, frame.index.nlevels * has_left
    sheet, rows = SheetCells(), np.arange(len(frame)) + top + 1
    for level in range(top):
        corner = (
            list(frame.index.names[:left])
            if level == top - 1
            else [frame.columns.names[level]] * (left > 0) + [None] * (left - 1)
        )
        headings = [
            None if str(name).startswith("Unnamed: ") else name for name in frame.columns.get_level_values(level)
        ]
        if not has_left and not all(are_numbers) and headings[-1] == 0:  # as stack() names its values
            headings[-1] = "Value"
        sheet.add(level + 1, range(1, left + len(headings) + 1), [plain(cell) for cell in (*corner, *headings)])
    lines = [frame.index.get_level_values(level) for level in range(left)] + [line for _, line in frame.items()]
    for column, line in enumerate(lines, 1):
        if column > left and line.dtype.kind == "f":
            values = line.to_numpy(dtype=float, na_value=np.nan)
            allowed = ~np.isnan(values) & (values != np.inf)
            sheet.add_numbers(rows[allowed], np.full(allowed.sum(), column), values[allowed])
        elif len(rows):
            sheet.add_batch(rows, np.full(len(rows), column), sheet.store.of_objects([plain(cell) for cell in line]))
    # With no index of its own, a frame may still keep its labels in its first column.
    is_open = not has_left and (not all(are_numbers) or (has_top and isinstance(frame.columns[0], str)))
    return sheet.grid(), None if is_open else next(
        name for name, edges in EDGES.items() if edges == (has_top, has_left)
    )
