"""Short ways into the shared reader."""

import csv
import io

import numpy as np
import pytest

from xl_starcover import OpenQuestion, StarCoverError
from xl_starcover.answer import solve_table
from xl_starcover.options import Options
from xl_starcover.report.plain import as_json
from xl_starcover.solver import ListedWages
from xl_starcover.table.address import parse_area
from xl_starcover.table.grid import Grid, SheetCells
from xl_starcover.table.pipeline import read_table

WAGES = [[4, 1, 3, 9], [2, 0, 5, 1]]
CLEAN = [["Bus", "Ann", "Bo", "Cy", "Di"], ["North", *WAGES[0]], ["South", *WAGES[1]]]


def cells(text):
    """Rows from comma-separated lines."""
    return [[cell.strip() for cell in line] for line in csv.reader(io.StringIO(text.strip("\n")))]


def read(rows, options="", **corner):
    rows = cells(rows) if isinstance(rows, str) else rows
    grid = rows if isinstance(rows, Grid) else SheetCells.of(rows, **corner).grid()
    table = read_table(grid, Options().with_text(options))
    assert_repeats(table, read_table(grid, Options().with_settings(table.settings)))
    assert_every_cell_has_one_role(table, grid)
    return table


def assert_repeats(table, again):
    """`again` was read with nothing but the options that the reading gave."""

    def problem_of(found):
        rules = {name: rule for name, rule in found.rules.items() if name in table.rules}
        return found.row_labels, found.column_labels, found.transposed, found.range, found.nouns, rules

    assert problem_of(again) == problem_of(table)
    assert set(again.rules) - set(table.rules) <= {"h"}
    np.testing.assert_array_equal(stored(again.wages), stored(table.wages))


def stored(wages):
    return [wages.rows, wages.columns, wages.values] if isinstance(wages, ListedWages) else wages


def assert_every_cell_has_one_role(table, grid):
    roles = np.zeros(grid.kinds.shape, int)
    for found in table.account.ranges:
        area = parse_area(found.range)
        rows, columns = (
            (area.top <= grid.rows) & (grid.rows <= area.bottom),
            (area.left <= grid.columns) & (grid.columns <= area.right),
        )
        roles[np.ix_(rows, columns)] += 1
        assert found.why or found.role != "left out"
    assert (roles[grid.filled] == 1).all()


def outcome(rows, options=""):
    """The table, or else the refusal or the question that stops it."""
    try:
        return read(rows, options)
    except StarCoverError as error:
        return error


def solved(rows, options=""):
    return solve_table(read(rows, options))


def pairs(rows, options=""):
    """Each as "row:column"."""
    found = as_json(solved(rows, options))
    return {f"{pair['row']}:{pair['column']}" for pair in found["pairs"]}


def question(rows, options=""):
    """The first one, or None if there is none."""
    try:
        read(rows, options)
    except OpenQuestion as error:
        return error.question
    return None


def offered(rows, options=""):
    return [choice.options for choice in question(rows, options).answers]


def readings(rows, options="", most_questions=2):
    """Every table that the answers to so many questions lead to."""
    if (asked := question(rows, options)) is None:
        yield read(rows, options)
    elif most_questions:
        for choice in asked.answers:
            try:
                yield from readings(rows, f"{options}; {choice.options}", most_questions - 1)
            except StarCoverError:
                continue


def refusal(rows, options=""):
    with pytest.raises(StarCoverError) as caught:
        solved(rows, options)
    return str(caught.value)


def dense(table):
    if not isinstance(table.wages, ListedWages):
        return table.wages
    wages = np.full(table.shape, np.nan)
    wages[table.wages.rows, table.wages.columns] = table.wages.values
    return wages


def assert_wages(table, expected):
    np.testing.assert_array_equal(dense(table), np.array(expected, dtype=float))
