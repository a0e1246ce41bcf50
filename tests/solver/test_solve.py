import re
import subprocess
import sys
from dataclasses import replace
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

from tests.shared import PAPER_PAIRS, shared_file, shared_json
from tests.solver.brute_force import best_covers
from tests.solver.oracles import assert_potentials_prove, by_scipy, random_table
from xl_starcover import ProofError, StarCoverError, check_proof, paper, solve
from xl_starcover.solver.engines.fast import solve_fast

both_methods = pytest.mark.parametrize("method", ["fast", "normalize"])
X = None


@both_methods
def test_the_papers_table(method):
    cover = solve(paper.WAGES, method=method)
    assert (cover.total, cover.pairs, cover.method) == (155, PAPER_PAIRS, method)


@both_methods
@pytest.mark.parametrize("turn", ["as given", "transposed", "negated"])
@pytest.mark.parametrize(
    ("wages", "assigned", "total"),
    [
        pytest.param([[X, X], [3, 5]], 1, 3, id="a row with no allowed cell"),
        pytest.param([[7, X, X], [6, X, X], [1, 9, 8]], 2, 14, id="two rows share their only column"),
        pytest.param([[0.5, X, X, X], [0.25, X, X, X], [X, 0.125, 2, X], [X, 1, X, X]], 3, 3.25, id="sparse"),
        pytest.param([[X, X], [X, X], [X, X]], 0, 0, id="no allowed cell"),
        pytest.param([[X, X], [X, 2]], 1, 2, id="one allowed cell"),
        pytest.param([[-900, 5], [5, X]], 2, 10, id="a penalty would be too small"),
        pytest.param([[3] * 5] * 5, 5, 15, id="every cell equal"),
        pytest.param([[0.1, 0.7], [0.9, 0.2]], 2, 0.3, id="decimals add as decimals"),
        pytest.param([[1e-300, 1e300], [1e300, 1e-300]], 2, 2e-300, id="the widest range"),
    ],
)
def test_hard_small_tables(wages, assigned, total, turn, method):
    table = np.array(wages, dtype=float)
    sign = -1 if turn == "negated" else 1
    cover = solve(table.T if turn == "transposed" else sign * table, 1, sign < 0, method)
    assert (cover.assigned, cover.total) == (assigned, sign * total)


@both_methods
def test_tables_that_broke_other_solvers(method):
    for case in shared_json("cases/solver-faults.json"):
        cover = solve(case["wages"], case["h"], method=method)
        assert (cover.assigned, cover.total) == (case["assigned"], case["total"]), case["kind"]


@pytest.mark.parametrize(
    ("name", "rows", "h", "total"),
    [("assign100", 100, 1, 305), ("assign100", 25, 4, 542), ("assign100", 20, 3, 218), ("assign500", 500, 1, 991)],
)
def test_or_library(name, rows, h, total):
    size = int(name[-3:])
    numbers = np.array(shared_file(f"data/{name}.txt").read_text().split(), dtype=float)
    assert solve(numbers[-size * size :].reshape(size, size)[:rows], h).total == total


def test_near_ties():
    wages = np.loadtxt(shared_file("data/cost_eps.csv.gz"), delimiter=",")
    assert solve(wages).total == pytest.approx(224.8899507294651, rel=1e-15)


@both_methods
@pytest.mark.parametrize("seed", range(8))
def test_small_tables_of_every_shape_agree_with_scipy(seed, method):
    rng = np.random.default_rng(seed)
    for _ in range(30):
        wages = random_table(rng, rng.integers(1, 9), rng.integers(1, 13))
        h = rng.integers(0, 4, len(wages)) if rng.random() < 0.5 else int(rng.integers(0, 5))
        maximize = bool(rng.integers(2))
        cover = solve(wages, h, maximize, method)
        assert (cover.assigned, cover.total) == pytest.approx(by_scipy(wages, h, maximize))
        assert_potentials_prove(wages, h, cover, maximize)
        check_proof(wages, cover.pairs, cover.row_potentials, cover.column_potentials, h, maximize)


@pytest.mark.parametrize("shape", [(110, 110), (60, 240), (12, 900), (400, 30), (1, 10_001), (10_001, 1)])
def test_large_tables_of_every_shape_agree_with_scipy(shape):
    rng = np.random.default_rng(shape)
    for _ in range(14):
        wages = random_table(rng, *shape, forbidden=rng.choice([0, 0.5, 0.97]))
        even = min(max(1, shape[1] // shape[0]), 80)
        h = rng.integers(0, 2 * even + 1, len(wages)) if rng.random() < 0.5 else even
        maximize = bool(rng.integers(2))
        cover = solve(wages, h, maximize)
        assert (cover.assigned, cover.total) == pytest.approx(by_scipy(wages, h, maximize))
        assert_potentials_prove(wages, h, cover, maximize)


@pytest.mark.parametrize("cannot", [1e9, 1e15, 1e99, sys.float_info.max])
@pytest.mark.parametrize(("shape", "method"), [((5, 10), "fast"), ((5, 10), "normalize"), ((80, 160), "fast")])
def test_a_large_number_for_cannot_keeps_the_cents(cannot, shape, method):
    wages = random_table(np.random.default_rng(3), *shape, kind="cents", forbidden=0.3)
    cover = solve(np.nan_to_num(wages, nan=cannot), method=method)
    assert (cover.assigned, cover.total) == (shape[1], round(by_scipy(wages, 2)[1], 2))
    assert np.abs(cover.row_potentials).max() < 1e10


@pytest.mark.parametrize("shape", [(5, 10), (80, 160)])
def test_a_large_number_that_must_be_paid_keeps_the_other_pairs_best(shape):
    wages = random_table(np.random.default_rng(4), *shape, kind="cents", forbidden=0)
    wages[:, 0] = np.nan
    cover = solve(np.nan_to_num(wages, nan=1e99))
    assert np.nansum([wages[pair] for pair in cover.pairs]) == pytest.approx(by_scipy(wages, 2)[1], abs=1e-6)


@both_methods
def test_the_last_bit_of_a_float_counts(method):
    rng = np.random.default_rng(5)
    for _ in range(40):
        wages = np.pi + rng.integers(0, 4, (3, 4)) * 2.0**-51
        wages[rng.integers(3)] *= 2.0 ** rng.integers(-80, 80)
        assert solve(wages, 1, method=method).pairs in best_covers(wages, 1, exact=Fraction)


def test_the_last_bit_counts_in_a_large_table_too():
    steps = np.random.default_rng(6).integers(0, 50, (120, 120))
    wages = np.pi + steps * 2.0**-51
    wages[0, 0], steps[0, 0] = 1e-30, -10_000
    assert sum(steps[pair] for pair in solve(wages).pairs) == by_scipy(steps * 1.0, 1)[1]


def test_one_odd_cell_in_a_large_table_is_not_rounded_away():
    wages = np.ones((101, 101))
    wages[57, 33] = 0.999
    assert solve(wages).total == 100.999


def test_the_same_input_gives_the_same_answer_interpreted_or_compiled():
    script = "from xl_starcover import solve; import sys; print(solve([[i * j % 3 for j in range(40)] for i in range(20)]).pairs, 'numba' in sys.modules, 'pandas' in sys.modules)"  # noqa: E501
    fresh = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    solve(random_table(np.random.default_rng(0), 100, 200, "product", 0.1))
    assert fresh == f"{solve([[i * j % 3 for j in range(40)] for i in range(20)]).pairs} False False\n"


def test_a_huge_h_costs_nothing():
    cover = solve([[1, 5, 2], [4, 3, 6]], 10**9)
    assert (cover.pairs, cover.why_short[0].needed) == ([(0, 0), (0, 2), (1, 1)], 2 * 10**9)


@both_methods
@pytest.mark.parametrize("shape", [(0, 0), (0, 3), (3, 0)])
def test_empty_tables(shape, method):
    cover = solve(np.zeros(shape), 1, method=method)
    assert (cover.pairs, cover.total, cover.unique) == ([], 0, True)


def test_a_data_frame_keeps_its_labels_and_aligns_a_series():
    frame = pd.DataFrame({"Ann": [1, 9], "Bo": [2, pd.NA], "Cy": [Decimal(3), 4]}, index=["north", "south"])
    cover = solve(frame, pd.Series({"south": 1, "north": 2}))
    assert cover.to_frame().values.tolist() == [["north", "Ann", 1], ["north", "Bo", 2], ["south", "Cy", 4]]


def test_the_input_is_neither_changed_nor_kept():
    wages = np.array([[1.0, np.nan], [2.0, 3.0]])
    cover = solve(wages, maximize=True)
    wages[0, 0] = 50
    assert wages.flags.writeable and np.isnan(wages[0, 1]) and cover.wages[0, 0] == 1


def test_masked_cells_are_forbidden():
    assert solve(np.ma.array([[1, 5], [5, 1]], mask=[[1, 0], [0, 0]])).total == 10


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"wages": [[1, "2"]]}, "row 0, column 1 is '2'"),
        ({"wages": [[1, True]]}, "row 0, column 1 is True"),
        ({"wages": [[1, [2]]]}, "row 0, column 1"),
        ({"wages": np.array([[1j]])}, "row 0, column 0"),
        ({"wages": pd.DataFrame({"Ann": ["x"]}, index=["north"])}, "row 'north', column 'Ann'"),
        ({"wages": [[1, -np.inf]]}, "column 1 is -inf"),
        ({"wages": [[1, 10**400]]}, "column 1 is beyond"),
        ({"wages": [[1e308, 1e308]]}, "sums pass"),
        ({"wages": [[1, 2], [3]]}, "row 1 has 1 cells"),
        ({"wages": [1, 2]}, "must be a table"),
        ({"wages": None}, "must be a table"),
        ({"wages": [[1, 2, 3], [4, 5, 6]]}, "Give h"),
        *(({"h": h}, "h must be a whole number") for h in (-1, 1.5, "2", True, np.nan, np.inf)),
        ({"h": [1]}, "1 entries for 2 rows"),
        ({"h": [1, -2]}, "h for row 1"),
        ({"maximize": "no"}, "maximize"),
        ({"method": "simplex"}, "method"),
        ({"objective": "mean"}, "objective"),
        ({"time_limit": 0}, "time_limit"),
        ({"order": "r3"}, "'r3'"),
        ({"order": "r1", "method": "fast"}, "order"),
        ({"uses": 2, "method": "normalize"}, "no uses"),
        ({"locked": [0, 1]}, "list of"),
        ({"locked": [(2, 0)]}, "outside"),
        ({"locked": [(0, 0), (1, 0)]}, "Column 0 is locked into 2"),
        ({"locked": [(0, 0), (0, 1)]}, "Row 0 is locked into 2"),
        ({"wages": [[X, 1]], "locked": [(0, 0)]}, "row 0, column 0 is locked, but it is forbidden"),
    ],
)
def test_bad_arguments_are_named(arguments, words):
    with pytest.raises(StarCoverError, match=words):
        solve(**{"wages": [[1, 2], [3, 4]], **arguments})


@pytest.mark.parametrize(
    ("pairs", "v", "u", "words"),
    [
        ([(0, 0)], [0, 0], [-1, -1, -1], "larger cover"),
        ([(0, 0), (0, 1)], [0, 0], [-1, -2, -2], "Row 0 has more pairs"),
        ([(0, 0), (0, 0)], [0, 0], [-1, -2, -2], "twice"),
        ([(0, 0), (1, 2)], [0, 0], [-1, -2, -2], "forbidden"),
        ([(0, 0), (1, 5)], [0, 0], [-1, -2, -2], "outside"),
        ([(0, 0), (1, 1)], [0, 0], [-1, -1.999999, -2], "not 0"),
        ([(0, 1), (1, 0)], [0, 0], [-4, -5, -5], "wrong side"),
        ([(0, 0), (1, 1)], [0, 0], [-1, -2, 0], "Column 2 has a free place"),
        ([(0, 0), (1, 1)], [0, np.nan], [-1, -2, -2], "finite"),
    ],
)
def test_the_checker_rejects_false_proofs(pairs, v, u, words):
    wages = [[1, 5, 6], [4, 2, X]]
    check_proof(wages, [(0, 0), (1, 1)], [0, 0], [-1, -2, -2], h=1)
    with pytest.raises(ProofError, match=words):
        check_proof(wages, pairs, v, u, h=1)


def test_no_answer_leaves_without_its_proof(monkeypatch):
    def spoiled(problem):
        solution = solve_fast(problem)
        return replace(solution, v=solution.v + 1)

    monkeypatch.setattr("xl_starcover.solver.model.table_flow.solve_fast", spoiled)
    with pytest.raises(ProofError):
        solve(paper.WAGES, method="fast")


def test_a_table_without_rules_loads_no_rule_and_no_search():
    script = "import sys; from xl_starcover import solve; solve([[1, 2], [2, 1]]).pairs; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert "solver.engines.fast" in loaded
    assert not re.findall(r"solver\.(?:rules|roster|search|analysis|measures|calendar)", loaded)
