"""The ways that only tables of over 10,000 cells take, against the ways that smaller ones do."""

import math
from contextlib import contextmanager

import numpy as np
import pytest

from tests.solver.oracles import random_table
from xl_starcover import check_proof, solve
from xl_starcover.solver.costs import forms
from xl_starcover.solver.engines import fast


@contextmanager
def counted_as(size):
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(forms, "_CELLS_OF_A_SMALL_TABLE", {"large": 0, "small": math.inf}[size])
        yield


def exact_total(cover):
    return cover.assigned, sum(cover.request.units_at(cover.chosen).tolist())


def awkward_table(rng, kind, shape):
    distances = ((rng.normal(size=(shape[0], 1, 4)) - rng.normal(size=(shape[1], 4))) ** 2).sum(axis=2)
    cents, offsets = rng.integers(1000, 9000, shape) / 100, rng.integers(0, 10**9, (shape[0], 1))
    return {
        "similarity": -np.exp(-distances),
        "narrow similarity": -np.exp(-60 * distances),
        "tiny to huge": rng.choice([-1, 1], shape) * 10.0 ** rng.uniform(-300, 300, shape),
        "offsets": 1.0 * offsets + rng.integers(1, 4, shape),
        "offsets and cents": (1000 * offsets + cents).round(2),
        "offsets and thirds": offsets + rng.integers(1, 4, shape) / 3,
        "mostly 1e99": np.where(rng.random(shape) < 0.93, 1e99, cents),
        "1e20 among floats": np.where(rng.random(shape) < 0.8, 1e20, rng.normal(size=shape)),
    }[kind]


KINDS = ["similarity", "narrow similarity", "tiny to huge", "offsets", "offsets and cents", "offsets and thirds"]


@pytest.mark.parametrize("kind", [*KINDS, "mostly 1e99", "1e20 among floats"])
def test_wages_over_many_powers_of_ten_reach_the_exact_optimum(kind, monkeypatch):
    rng, solved, engine = np.random.default_rng(len(kind)), [], fast.solve_wide_range
    monkeypatch.setattr(fast, "suits_wide_range", lambda problem: problem.costs.is_dense and problem.costs.is_large)
    monkeypatch.setattr(fast, "solve_wide_range", lambda problem: solved.append(engine(problem)) or solved[-1])
    for _ in range(25):
        height, width = rng.integers(1, 25, 2)
        wages = awkward_table(rng, kind, (height, width))
        wages[rng.random(wages.shape) < rng.choice([0, 0, 0.3, 0.8])] = np.nan
        rules = {
            "h": [1, 2, rng.integers(0, 4, height)][rng.integers(3)],
            "uses": [1, 1, 3, rng.integers(0, 3, width)][rng.integers(4)],
            "at_least": [None, None, 1][rng.integers(3)],
            "maximize": rng.random() < 0.2,
            "method": "fast",
        }
        with counted_as("large"):
            cover = solve(wages, **rules)
        with counted_as("small"):
            assert exact_total(cover) == exact_total(solve(wages, **rules))
    assert sum(solution is not None for solution in solved) >= 8


@pytest.mark.parametrize("kind", ["narrow similarity", "offsets", "mostly 1e99"])
def test_such_tables_are_told_from_ordinary_ones(kind, monkeypatch):
    rng, ordinary_engine, calls = np.random.default_rng(0), fast._solve_in_ticks, []
    monkeypatch.setattr(fast, "_solve_in_ticks", lambda problem: calls.append(problem) or ordinary_engine(problem))
    wages = awkward_table(rng, kind, (150, 150))
    solve(np.where(rng.random(wages.shape) < 0.8, 1e99, wages) if "1e99" in kind else wages)
    assert not calls
    solve(np.outer(rng.uniform(4, 40, 150), rng.uniform(15, 45, 150)))
    assert calls


@pytest.mark.parametrize("seed", range(30))
def test_peoples_minimums_on_a_shortlist(seed):
    rng = np.random.default_rng(seed)
    height, width = rng.integers(8, 40, 2)
    wages = random_table(
        rng, height, width, ["ties", "cents", "floats", "product"][seed % 4], rng.choice([0, 0.4, 0.8])
    )
    rules = {
        "h": [1, 3, rng.integers(0, 5, height)][seed % 3],
        "uses": [3, 6, rng.integers(0, 5, width)][rng.integers(3)],
        "uses_at_least": [1, 2, rng.integers(1, 4, width)][rng.integers(3)],
        "at_least": [None, 1][rng.integers(2)],
    }
    with counted_as("large"):
        cover = solve(wages, **rules)
        found = exact_total(cover), cover.unique, [other.total for other in cover.next_best(5)]
    with counted_as("small"):
        whole = solve(wages, **rules)
        assert found == (exact_total(whole), whole.unique, [other.total for other in whole.next_best(5)])
    assert not cover._answer.model.is_whole
    check_proof(wages, cover.pairs, cover.row_potentials, cover.column_potentials, **rules)


@pytest.mark.parametrize("kind", ["ties", "cents", "floats", "product", "narrow similarity"])
def test_the_next_best_are_found_among_the_cheap_pairs_first(kind, monkeypatch):
    rng = np.random.default_rng(1)
    wages = awkward_table(rng, kind, (9, 20)) if " " in kind else random_table(rng, 9, 20, kind, 0.2)
    in_parts = list(solve(wages, 2, method="fast").next_best(150))
    monkeypatch.setattr("xl_starcover.solver.analysis.ranking._rising_bounds", lambda *_: iter(()))
    whole = list(solve(wages, 2, method="fast").next_best(150))
    assert [other.total for other in in_parts] == [other.total for other in whole]
    assert len(set(map(tuple, in_parts))) == 150


def test_a_ban_on_a_pair_with_an_amount_costs_what_solving_again_does():
    rng = np.random.default_rng(3)
    wages = random_table(rng, 25, 40, "cents", 0.2)
    rules = {"h": rng.integers(20, 80, 25), "uses": rng.integers(10, 50, 40), "per_pair": math.inf}
    cover = solve(wages, **rules)
    for pair in cover.pairs:
        banned = wages.copy()
        banned[pair] = np.nan
        assert cover.what_if[pair] == pytest.approx(solve(banned, **rules).total - cover.total, abs=1e-6)
