"""Rosters with rules about people's lives: the published nurse rosters, and the invented depots and wards."""

import numpy as np

from tests.shared import shared_module

from . import cp_sat, cp_sat_nurses
from .depots import gap_of, timed
from .timing import heading, line


def last_goal(problem, pairs):
    """The wages and the penalties of a roster that keeps every rule. inf if anyone is short of their minimum."""
    judge = shared_module("rosters")
    assert not judge.broken_rules(problem, pairs)
    *_, short, total = judge.goals(problem, pairs)
    return np.inf if short else total


def nurses(_, instances=range(1, 20), seconds=30):
    heading("instance", "staff × days", "best known", "ours", "above it", "gap", "took, s", f"CP-SAT in {seconds} s")
    misses = []
    for instance in instances:
        problem, best = shared_module("rosters").read_nurses(instance)
        cover, took, _ = timed(problem, time_limit=seconds)
        theirs, _ = cp_sat.solved(*cp_sat_nurses.build(problem), seconds)
        misses.append((ours := last_goal(problem, cover.pairs)) / best - 1)
        size = f"{problem['wages'].shape[1]} × {len(cover.calendar.plan)}"
        rival = "none" if theirs is None else f"{last_goal(problem, theirs):,.0f}"
        line(instance, size, f"{best:,}", f"{ours:,.0f}", f"{misses[-1]:.2%}", gap_of(cover), f"{took:.0f}", rival)
    line("mean", "", "", "", f"{np.mean(misses):.2%}", "", "", "")


def long_nurses(seed):
    nurses(seed, range(20, 25), 300)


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
