"""Each measure as a must and with a weight, alone and in mixes, against brute force."""

import os
import zlib

import numpy as np
import pytest

from tests.shared import shared_module
from tests.solver.line_rules import COUNTS, best_goals, goals_of_pairs, verdict
from xl_starcover import StarCoverError, solve
from xl_starcover.solver.measures import MEASURES

TABLES = int(os.environ.get("STARCOVER_TABLES", "3"))  # for each mix
BOUNDS = {  # for each measure, the values to draw its least and its most from
    "duties": ([1, 2, 3], [0, 1, 2, 3]),
    "hours": ([4, 12, 20.5], [8, 16.5, 24]),
    "weekends": ([1, 2], [0, 1]),
    "split weekends": ([1], [0, 1]),
    "days in a row": ([2, 3], [1, 2, 3]),
    "days off in a row": ([2, 3], [2, 4, 6]),
    "rest": ([2, 11, 30], [20, 50]),
    "weekly rest": ([24, 35, 60], []),
    "working day": ([3, 9], [5, 10, 13]),
    "change of start": ([1, 6], [0, 3, 8]),
}
PUBLISHED = list(BOUNDS)[:10]  # which shared/measures.py knows too. A new measure goes after them


def mixes():
    rng = np.random.default_rng(0)
    every = [((name, is_weighted),) for name in MEASURES for is_weighted in (False, True)]
    for size in (2, 3, 5):
        every += [tuple((str(n), bool(rng.integers(2))) for n in rng.choice(list(MEASURES), size)) for _ in range(10)]
    return pytest.mark.parametrize("mix", every, ids=lambda mix: "+".join(n + "~" * weighs for n, weighs in mix))


def some_of(rng, count, share):
    return [int(place) for place in np.flatnonzero(rng.random(count) < share)]


def random_rule(rng, name, is_weighted, shape):
    leasts, mosts = BOUNDS[name]
    rule, sides = {"rule": name}, rng.choice(["least", "most", "both"], p=[0.35, 0.45, 0.2]) if mosts else "least"
    if sides != "most":
        rule["least"] = float(rng.choice(leasts))
    if sides != "least":
        rule["most"] = max(float(rng.choice(mosts)), rule.get("least", 0))
    extras = {
        "people": some_of(rng, shape[1], 0.6),
        **({"jobs": some_of(rng, shape[0], 0.6)} if name != "weekly rest" else {}),
        **({"then": some_of(rng, shape[0], 0.6)} if name == "rest" else {}),
        **({"per": int(rng.choice([1, 2, 3, 7, 14]))} if name in COUNTS else {}),
    }
    rule |= {key: value for key, value in extras.items() if rng.random() < 0.35}
    return rule | ({"weight": float(rng.choice([0.25, 1, 3.5, 40]))} if is_weighted else {})


def problems(mix):
    rng = np.random.default_rng(zlib.crc32(str(mix).encode()))
    for _ in range(TABLES):
        shape = [(8, 2), (9, 1), (5, 3)][rng.integers(3)]
        steps = rng.choice([0, 1, 2], shape[0], p=[[0.1, 0.6, 0.3], [0.5, 0.4, 0.1]][rng.integers(2)])
        starts = 24 * (rng.integers(7) + steps.cumsum()) + rng.choice([0, 6, 6.5, 9, 14, 18, 22], shape[0])
        starts, wages = rng.permutation(starts), rng.integers(0, 20, shape) / rng.choice([1, 4])
        wages[rng.random(shape) < 0.1] = np.nan
        problem = {"wages": wages, "h": rng.choice([0, 1, 1, 1, 1, 2], shape[0]), "starts": starts}
        problem["ends"] = starts + rng.choice([2, 3, 8, 8.5, 30], shape[0], p=[0.25, 0.2, 0.3, 0.2, 0.05])
        problem["rules"] = [random_rule(rng, name, is_weighted, shape) for name, is_weighted in mix]
        costs = {"empty_cost": float(rng.choice([0, 7.5, 50])), "extra_cost": float(rng.choice([0, 1.125, 9]))}
        yield problem | {name: cost for name, cost in costs.items() if rng.random() < 0.25}


def solved(problem):
    """The cover and the best goals, or None for both where no roster keeps the rules and the solver says so."""
    if (best := best_goals(problem)) is None:
        with pytest.raises(StarCoverError, match=r"rules\[\d\]"):
            solve(**problem)
        return None, None
    return solve(**problem), best


@mixes()
def test_a_small_roster_is_the_best_and_is_proved(mix):
    for problem in problems(mix):
        cover, best = solved(problem)
        if cover is not None:
            assert goals_of_pairs(problem, cover.pairs) == pytest.approx(best) and cover.proved
            assert cover.total + cover.penalty == pytest.approx(best[-1]) == cover.bound
            assert -sum(breach.amount for breach in cover.breaches if not breach.penalty) == pytest.approx(best[1])
            assert all(stop.rule != "time_limit" for empty in cover.why_empty for stop in empty.hindrances)


@mixes()
def test_the_rounds_alone_keep_the_rules_and_their_bounds_are_true(mix, rounds_alone):
    for problem in problems(mix):
        cover, best = solved(problem)
        if cover is not None:
            ours, proved = goals_of_pairs(problem, cover.pairs), {"assignments": 0, "hours": 1, "total": 2, None: 3}
            assert ours[: proved[cover.gap_in]] == pytest.approx(best[: proved[cover.gap_in]])
            assert cover.total + cover.penalty == pytest.approx(ours[-1])
            assert cover.bound is None or cover.bound <= best[-1] + 1e-9


@mixes()
def test_the_brute_force_agrees_with_the_meanings_that_reproduce_published_rosters(mix):
    if any(name not in PUBLISHED for name, _ in mix):
        pytest.skip("the shared meanings lack one of these measures")
    judge, rng = shared_module("measures").judge, np.random.default_rng(0)
    for problem in problems(mix):
        for jobs in (some_of(rng, len(problem["h"]), 0.5) for _ in range(20)):
            broken, *theirs = judge(problem, 0, jobs)
            if verdict(problem | {"rules": []}, 0, jobs) == (0, 0):
                assert verdict(problem, 0, jobs) == pytest.approx([np.inf] * 2 if broken else theirs)


WEEK = {"wages": np.tile([1.0, 2, 3], (6, 1)), "starts": 24 * np.arange(6) + 22, "hours": 8}


def test_fair_shares_go_by_contract_and_leave_out_whoever_may_have_none():
    fair = {"rule": "duties", "most": "fair"}
    assert solve(**WEEK, rules=[fair]).column_loads.tolist() == [2, 2, 2]
    assert solve(**WEEK, rules=[fair], max_hours=[48, 24, 24]).column_loads.tolist() == [3, 2, 1]
    assert solve(**WEEK, rules=[fair, {"rule": "duties", "people": [0], "most": 0}]).column_loads.tolist() == [0, 3, 3]


def test_an_empty_place_names_the_line_that_stops_each_person():
    rules = [{"rule": "duties", "most": 1, "name": "Rules!A2"}]
    (stop, *_), *_ = (empty.hindrances for empty in solve(**WEEK, rules=rules).why_empty)
    assert (stop.rule, stop.reason) == ("rules", "would have more than 1 job (Rules!A2)")


def test_the_potential_of_a_job_is_what_its_place_costs():
    cover = solve([[4, None], [9, None], [None, 2]], 1, uses=2, empty_cost=6.5)
    assert (cover.pairs, cover.total, cover.penalty, cover.bound) == ([(0, 0), (2, 1)], 6, 6.5, 12.5)
    assert 4 <= cover.job_prices[0] <= 6.5 <= cover.job_prices[1] <= 9


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ({"rule": "naps", "most": 1}, r"rules\[0\]: the rule must be one of duties, hours"),
        ({"rule": "duties", "max": 1}, "has the key 'max'"),
        ({"rule": "duties", "least": 3, "most": 2}, "a least above its most"),
        ({"rule": "duties", "most": -1}, "most must be a number from 0"),
        ({"rule": "duties", "most": 1, "people": [3]}, "people has the position 3"),
        ({"rule": "duties", "most": 1, "weight": "high"}, "weight must be a number from 0"),
        ({"rule": "duties", "most": 1, "then": [0]}, "takes no then"),
        ({"rule": "rest", "least": 1, "per": 7}, "takes no per"),
        ({"rule": "rest", "least": "fair"}, "cannot be fair"),
        ({"rule": "weekly rest", "most": 35}, "takes only a least"),
    ],
)
def test_a_bad_line_is_refused_by_name(rule, message):
    with pytest.raises(StarCoverError, match=message):
        solve(**WEEK, rules=[rule])


@pytest.mark.parametrize("people", [2, 12])
def test_someone_who_must_work_gets_a_job_that_a_cheaper_person_took_first(people):
    days = 2 * people + 1
    wages = np.tile(1.0 + np.arange(people), (days, 1))
    rules = [{"rule": "days off in a row", "most": people}]
    cover = solve(wages, starts=24.0 * np.arange(days) + 8, hours=8, rules=rules, time_limit=5)
    assert cover.assigned == days and cover.column_loads.all()
