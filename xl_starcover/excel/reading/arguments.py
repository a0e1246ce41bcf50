"""From the arrays that StarCoverCells.bas sends to cells."""

from collections.abc import Sequence
from typing import Any, TypeAlias

import numpy as np

from ...solver import StarCoverError
from ...table.address import Area, parse_area
from ...table.cells.formats import clock_kind, formatted
from ...table.cells.kinds import FaultyCell, error_cell, label_of
from ...table.grid import Grid, SheetCells

# None where left out, ("value", value or array), or ("cells", ...) as `_range_cells` unpacks it.
Argument: TypeAlias = Sequence[Any] | None

# An error cell crosses COM as this plus Excel's number for the error. Every real number crosses as a float.
ERROR_BASE = -0x7FF60000
_HIGHEST_ERROR = -2_000_000_000  # any other of COM's error codes must not pass for a wage either
_ERRORS = {
    **{2000: "#NULL!", 2007: "#DIV/0!", 2015: "#VALUE!", 2023: "#REF!", 2029: "#NAME?", 2036: "#NUM!", 2042: "#N/A"},
    **{2043: "#GETTING_DATA", 2045: "#SPILL!", 2046: "#CONNECT!", 2047: "#BLOCKED!", 2049: "#FIELD!", 2050: "#CALC!"},
}


def single_value(argument: Argument, name: str) -> object:
    if argument is None:
        return None
    cells = grid_of(argument).cells
    if cells.size > 1:
        raise StarCoverError(f"{name} must be one word, not {cells.size} cells.")
    value = next(cells.flat, None)
    if isinstance(value, FaultyCell):
        raise StarCoverError(f"{name} {value.cause}.")
    return value


def is_scalar(argument: Sequence[Any]) -> bool:
    return argument[0] == "value" and not isinstance(argument[1], list | tuple)


def grid_of(argument: Sequence[Any]) -> Grid:
    cells, frame = cells_of(argument)
    return cells.grid(frame)


def cells_of(argument: Sequence[Any]) -> tuple[SheetCells, Area]:
    if argument[0] == "cells":
        return _range_cells(*argument[1:])
    rows = [[_cell(value) for value in row] for row in _rows(argument[1])]
    return SheetCells.of(rows, name="array"), Area(1, 1, len(rows), len(rows[0]))


def values_of(argument: Sequence[Any]) -> list[object]:
    """An argument's size and cells, wherever it lies and however it is shown. A time is not a plain number."""
    cells, frame = cells_of(argument)
    grid = cells.grid(frame)
    places = (grid.rows - frame.top).tolist(), (grid.columns - frame.left).tolist()
    lines = grid.cells[:, :].tolist()
    values = [[cell if type(cell) in (float, str) else str(label_of(cell)) for cell in line] for line in lines]
    return [frame.bottom - frame.top, frame.right - frame.left, places, values]


def _range_cells(
    name: str, frame: str, from_1904: bool, has_hidden_lines: bool, blocks: Any, formats: Any, merged: Any
) -> tuple[SheetCells, Area]:
    sheet = SheetCells(name, merged=[_area(address) for address in dict.fromkeys(merged or ())])
    sheet.has_hidden_lines = has_hidden_lines
    lines: dict[int, dict[int, object]] = {}
    for top, left, values in blocks or ():
        for row, line in enumerate(_rows(values), int(top)):
            if filled := {column: value for column, value in enumerate(line, int(left)) if value is not None}:
                lines.setdefault(row, {}).update(filled)
    for address, code in formats or ():
        top, left, bottom, right = _area(address)
        rows = lines.keys() & range(top, bottom + 1)
        places = [(row, column) for row in rows for column in range(left, right + 1) if column in lines[row]]
        at_rows, at_columns = np.array(places, np.int64).reshape(-1, 2).T
        sheet.add_formats(at_rows, at_columns, np.zeros_like(at_rows), [code])
        for row, column in places if clock_kind(code) else ():
            if isinstance(number := lines[row][column], float):
                lines[row][column] = formatted(number, code, from_1904)
    for row, filled in sorted(lines.items()):
        columns = sorted(filled)
        sheet.add(row, columns, [_cell(filled[column]) for column in columns])
    return sheet, _area(frame)


def _rows(values: Any) -> Sequence[Sequence[object]]:
    """Excel hands over one cell as a value, and a one-row array as a flat one."""
    if not isinstance(values, list | tuple):
        return [[values]]
    return values if isinstance(values[0], list | tuple) else [values]


def _cell(value: object) -> object:
    if type(value) is int and value < _HIGHEST_ERROR:
        return error_cell(_ERRORS.get(value - ERROR_BASE, f"{value & 0xFFFFFFFF:#x}"))
    return value


def _area(address: str) -> Area:
    area = parse_area(address)
    assert area is not None, address  # Excel wrote it
    return area
