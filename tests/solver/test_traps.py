"""Input and circumstances that could give a wrong answer without a word, or no answer at all."""

import sys
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal
from fractions import Fraction

import highspy
import numpy as np
import pandas as pd
import pytest
from scipy.sparse import csr_array

from tests.solver.oracles import random_table
from xl_starcover import StarCoverError, assign, check_proof, solve
from xl_starcover.solver import ListedWages

X, B = None, 10**17
CLOSE = [[B + 2, B + 1], [B + 1, B + 2]]
FRAME = pd.DataFrame([[1, 2, 3], [4, 6, 9]], index=["North", "South"], columns=["Ann", "Bo", "Cy"])


def test_the_table_that_older_versions_of_highs_got_wrong():
    wages = [[X] * 7, [X, X, 10, X, X, X, X], [2, 8, X, X, 18, X, X], [X, X, X, X, 10, X, X], [X] * 7]
    wages.append([X, X, X, 12, 12, 6, X])
    cover = solve(wages, [5, 4, 4, 5, 4, 2], at_least=[3, 4, 4, 1, 2, 2], full_crews=True, together=[(0, 1), (2, 3)])
    assert (cover.assigned, cover.total, cover.proved) == (2, 18, True)


def test_such_a_version_is_refused(monkeypatch):
    monkeypatch.setattr(highspy, "HIGHS_VERSION_MINOR", 11)
    with pytest.raises(StarCoverError, match=r"version 1\.11 can give a wrong answer"):
        solve(random_table(np.random.default_rng(2), 30, 50, "cents", 0.8), 3, full_crews=True)


def test_several_threads_can_search_at_once():
    tables = [random_table(np.random.default_rng(seed), 30, 50, "cents", 0.8) for seed in range(8)]

    def crews(wages):
        return solve(wages, 3, full_crews=True).pairs

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(crews, tables)) == list(map(crews, tables))


@pytest.mark.parametrize(
    "wages",
    [
        CLOSE,
        np.array(CLOSE),
        -np.array(CLOSE),
        np.array(CLOSE, dtype=np.uint64),
        pd.DataFrame(CLOSE),
        pd.DataFrame(CLOSE, dtype="Int64"),
        pd.DataFrame({"Ann": [B + 2, B + 1], "Bo": [0.5, np.nan]}),
        csr_array(CLOSE),
        ListedWages((2, 2), [0, 1], [0, 1], [B + 2, B + 1]),
        [[Decimal(wage) for wage in row] for row in CLOSE],
        [[2**60, 2**60 + 256], [1, 2]],
        [[2**53 + 1, 2**53 - 1], [2**53 - 1, 2**53 - 2]],
    ],
)
def test_whole_wages_that_a_float_would_round_are_refused(wages):
    with pytest.raises(StarCoverError, match=r"row 0, column .*more digits than can be counted"):
        solve(wages)


@pytest.mark.parametrize("exact", [Decimal, Fraction])
def test_fractions_that_become_one_float_are_refused(exact):
    with pytest.raises(StarCoverError, match=r"row 0, column 1.*more digits"):
        solve([[exact("1.00000000000000002"), exact("1.00000000000000001")], [2, 2]])


@pytest.mark.parametrize("spelling", [int, Decimal, str, "{:,}".format, "${}.00".format])
def test_the_reader_refuses_them_by_address(spelling):
    rows = [["Bus", "Ann", "Bo"], ["North", *map(spelling, CLOSE[0])], ["South", *map(spelling, CLOSE[1])]]
    with pytest.raises(StarCoverError, match="B2 has more digits"):
        assign(rows)


@pytest.mark.parametrize("door", [solve, lambda wages: assign(wages, words="1e20:1e20, 1e25:1e25").cover])
def test_huge_wages_that_lose_nothing_that_matters_are_solved(door):
    assert door([[1, sys.maxsize], [sys.maxsize, 2]]).total == 3
    assert door([[10**30, 10**20], [10**25, 10**30]]).pairs == [(0, 1), (1, 0)]
    assert door([[2**53 - 1, 2**53 - 2], [2**53 - 2, 2**53 - 1]]).pairs == [(0, 1), (1, 0)]


@pytest.mark.parametrize(
    ("rules", "words"),
    [
        ({"h": pd.Series({"South": 2, "Nort": 1})}, "h names 'Nort', which is no row"),
        ({"h": pd.Series({"East": 2, "West": 1})}, "h names 'East'"),
        ({"h": pd.Series({"South": 2})}, "h has nothing for row 'North'"),
        ({"h": pd.Series([1, 2, 1], ["North", "South", "South"])}, "h has a label twice"),
        ({"at_least": pd.Series({"South": 1, "north": 0})}, "at_least names 'north'"),
        ({"uses": pd.Series({"Cy": 0, "Bo": 1, "Anne": 2})}, "uses names 'Anne', which is no column"),
        ({"slots": pd.Series({"South": "Mon", "Nort": "Tue"})}, "slots names 'Nort'"),
        ({"priority": pd.Series({"Cy": 1, "Bo": 2, "Anne": 3})}, "priority names 'Anne'"),
    ],
)
def test_a_series_with_other_labels_is_refused(rules, words):
    with pytest.raises(StarCoverError, match=words):
        solve(FRAME, **{"h": 1, **rules})


def test_a_series_goes_by_label_unless_it_or_the_table_has_none():
    by_label = pd.Series({"South": 2, "North": 1})
    assert solve(FRAME, by_label).loads.tolist() == [1, 2]
    assert solve(FRAME, pd.Series([2, 1])).loads.tolist() == solve(FRAME.to_numpy(), by_label).loads.tolist() == [2, 1]
    cover = solve(FRAME, by_label)
    check_proof(FRAME, cover.pairs, pd.Series(cover.row_potentials, FRAME.index)[::-1], cover.column_potentials, [1, 2])


@pytest.mark.parametrize(
    "form", [np.array, np.ndarray.tolist, pd.DataFrame, lambda x: pd.DataFrame(x, dtype="boolean"), csr_array]
)
def test_a_table_of_booleans_counts_as_ones_and_noughts(form):
    cover = solve(form(np.array([[False, True], [True, True]])), maximize=True)
    assert (cover.pairs, cover.total) == ([(0, 1), (1, 0)], 2)


@pytest.mark.parametrize("door", [solve, lambda *table, **rules: assign(*table, **rules).cover])
def test_a_mask_can_give_the_counts(door):
    assert door(FRAME, 1, uses=np.array([False, True, True])).pairs == [(0, 2), (1, 1)]
