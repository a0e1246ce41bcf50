"""Cells as planes."""

import datetime

import numpy as np

from xl_starcover.table.address import Area
from xl_starcover.table.cells.kinds import DATE, EMPTY, FAULT, MARK, NUMBER, TEXT, Duration
from xl_starcover.table.grid import SheetCells

NAN = np.nan


def test_each_cell_comes_back_as_it_went_in():
    row = [1, 1.0, True, Duration(1), "1", 2**60 + 1, "x", "Ann", datetime.date(2026, 1, 2), np.inf]
    grid = SheetCells.of([row, [" "] * 9 + [0]]).grid()
    assert [(type(cell), cell) for cell in grid.cells[0]] == [(type(cell), cell) for cell in row]
    assert grid.kinds[0].tolist() == [NUMBER, NUMBER, FAULT, NUMBER, NUMBER, NUMBER, MARK, TEXT, DATE, FAULT]
    assert (grid.kinds[1, 0], grid.cells[1, 0]) == (EMPTY, None)
    np.testing.assert_array_equal(grid.numbers[0], [1, 1, NAN, NAN, 1, 2.0**60, NAN, NAN, NAN, NAN])


def test_decimal_marks():
    grid = SheetCells.of([["1.5", "2,5", "1.200", "1,200", "$3", 4]]).grid()
    np.testing.assert_array_equal(grid.numbers, [[1.5, 2.5, NAN, NAN, NAN, 4]])
    np.testing.assert_array_equal(grid.numbers_with("point"), [[1.5, NAN, 1.2, 1200, NAN, 4]])
    np.testing.assert_array_equal(grid.numbers_with("comma"), [[NAN, 2.5, 1200, 1.2, NAN, 4]])
    assert grid.in_doubt.tolist() == [[False, False, True, True, False, False]]


def test_different_cells_are_numbered_by_first_mention():
    places, cells = SheetCells.of([["Bo", 3, "Ann"], [3.0, "Bo", None]]).grid().cells.distinct()
    assert (places.tolist(), cells) == ([[0, 1, 2], [1, 0, 3]], ["Bo", 3, "Ann", None])


def test_parts_keep_their_addresses():
    grid = SheetCells.of([["a", 1, 2], [], ["b", 3, 4]], top=2, left=3).grid()
    assert (grid.T.cells[1].tolist(), grid.T.address(1, 1)) == ([1, 3], "D4")
    assert grid.without(Area(2, 4, 4, 4)).cells.tolist() == [["a", 2], ["b", 4]]
    assert grid.within(Area(3, 4, 9, 9)).numbers.tolist() == [[3, 4]]


def test_numbers_added_in_bulk():
    sheet = SheetCells()
    sheet.add_numbers(np.array([1, 1, 9]), np.array([2, 5, 2]), np.array([1.5, np.inf, 3]))
    assert sheet.grid().kinds.tolist() == [[NUMBER, FAULT], [NUMBER, EMPTY]]
    assert sheet.grid(Area(2, 1, 9, 9)).cells.tolist() == [[3]]
