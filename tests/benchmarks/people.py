"""Rosters with rules about people's lives: the published nurse rosters, and the invented depots and wards."""

import numpy as np

from tests.shared import shared_module

from . import cp_sat, cp_sat_nurses
from .depots import gap_of, timed
from .timing import heading, line

_OF_AN_INSTANCE = "instance", "staff × days", "best known", "ours", "above it", "gap", "took, s"


def last_goal(problem, pairs):
    """The wages and the penalties of a roster that keeps every rule. inf if anyone is short of their minimum."""
    judge = shared_module("rosters")
    assert not judge.broken_rules(problem, pairs)
    *_, short, total = judge.goals(problem, pairs)
    return np.inf if short else total


def nurses(_):
    heading(*_OF_AN_INSTANCE, "CP-SAT in 30 s")
    misses = []
    for instance in range(1, 20):
        problem, best = shared_module("rosters").read_nurses(instance)
        miss, cells = against_the_best(problem, best, 30)
        theirs, _ = cp_sat.solved(*cp_sat_nurses.build(problem), 30)
        line(instance, *cells, "none" if theirs is None else f"{last_goal(problem, theirs):,.0f}")
        misses.append(miss)
    line("mean", "", "", "", f"{np.mean(misses):.2%}", "", "", "")


def long_nurses(_):
    heading(*_OF_AN_INSTANCE)
    for instance in range(20, 25):
        line(instance, *against_the_best(*shared_module("rosters").read_nurses(instance), 300)[1])


def against_the_best(problem, best, seconds):
    """By what share we miss the best known value, and the cells of a line that says so."""
    cover, took, _ = timed(problem, time_limit=seconds)
    ours, size = last_goal(problem, cover.pairs), f"{problem['wages'].shape[1]} × {len(cover.calendar.plan)}"
    return ours / best - 1, (size, f"{best:,}", f"{ours:,.0f}", f"{ours / best - 1:.2%}", gap_of(cover), f"{took:.0f}")


def depots_and_wards(seed):
    heading("problem", "first roster, s", "total and penalties", "gap", "took, s")
    judge = shared_module("rosters")
    problems = {
        "{} duties × {}, {} days".format(*size): judge.make_kind_depot(*size, seed) for size in judge.KIND_DEPOTS
    }
    problems |= {"{} nurses, {} weeks".format(*size): judge.make_ward(*size, seed) for size in judge.WARDS}
    for name, problem in problems.items():
        cover, seconds, first = timed(problem)
        line(name, f"{first:.2f}", f"{last_goal(problem, cover.pairs):,.0f}", gap_of(cover), f"{seconds:.1f}")
