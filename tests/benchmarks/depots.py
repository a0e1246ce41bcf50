"""Rosters in clock time. The depots and the judge of a roster are those of ../shared/rosters.py."""

import csv
import time
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context

import numpy as np

from tests.shared import shared_file, shared_module
from tests.solver import depots
from xl_starcover import solve
from xl_starcover.progress import watching

from . import cp_sat
from .timing import heading, line

SECONDS = 10
LARGE_DEPOTS = ((6000, 40, 280), (5000, 400, 28), (5000, 500, 28), (20_000, 500, 84))
SMALL_DEPOTS = ((45, 12, 7, 1), (36, 18, 7, 2))


def problems(seed):
    judge = shared_module("rosters")
    for duties, drivers, days, h in (*judge.DEPOTS, *SMALL_DEPOTS):
        yield f"{duties} duties × {drivers}, {days} days, h = {h}", judge.make_depot(duties, drivers, days, h, seed)
    for make in (depots.shifts, depots.trips, depots.split_duties):
        problem = make(np.random.default_rng(seed))
        yield (
            "{} {} × {}".format(len(problem["wages"]), make.__name__.replace("_", " "), problem["wages"].shape[1]),
            problem,
        )


def judged(problem, pairs):
    """The goals of a roster that keeps every rule, and those in words."""
    judge = shared_module("rosters")
    assert not judge.broken_rules(problem, pairs)
    goals = places, _, short, total = judge.goals(problem, pairs)
    empty = problem["h"] * len(problem["wages"]) + places
    return goals, ", ".join(
        [f"{total:,.0f}", *[f"{empty} empty"] * (empty > 0), *[f"{short:g} h short"] * int(short > 0)]
    )


def timed(problem, **options):
    """The cover, its seconds, and those until the search first told of a roster."""
    start, told = time.perf_counter(), []
    with watching(lambda news: told.append(time.perf_counter()) if "best total" in news else None, 0):
        cover = solve(**problem, **options)
    end = time.perf_counter()
    return cover, end - start, [*told, end][0] - start


def gap_of(cover):
    return "proved" if cover.proved else f"{cover.gap:.2%}" + ("" if cover.gap_in == "total" else f" in {cover.gap_in}")


def race(seed):
    heading("depot", "first roster, s", "ours in 10 s", "gap", "took, s", "CP-SAT in 10 s", "gap by 30 s", "took, s")
    for name, problem in problems(seed):
        cover, seconds, first = timed(problem, time_limit=SECONDS)
        found = (cp_sat.roster(problem, SECONDS, insists)[0] for insists in (False, True))
        theirs = min((judged(problem, pairs) for pairs in found if pairs is not None), default=(None, "none"))
        longer, longer_seconds, _ = timed(problem)
        ours = judged(problem, cover.pairs)[1], gap_of(cover), f"{seconds:.1f}"
        line(name, f"{first:.2f}", *ours, theirs[1], gap_of(longer), f"{longer_seconds:.1f}")


def sick_calls(seed):
    heading("depot", "off for", "changes", "ours, s", "gap", "CP-SAT's changes", "its seconds to them")
    judge = shared_module("rosters")
    for duties, drivers, days, h in (depot for depot in judge.DEPOTS if depot[2] > 7):
        planned = judge.make_depot(duties, drivers, days, h, seed)
        before = solve(**planned, time_limit=SECONDS)
        for days_off in (3, 14):
            problem = with_a_sick_call(planned, before, days_off)
            cover, seconds, _ = timed(problem)
            is_enough = partial(is_as_good, problem, judged(problem, cover.pairs)[0])
            pairs, their_seconds = cp_sat.roster(problem, 3 * SECONDS, False, is_enough)
            theirs = "none" if pairs is None else judged(problem, pairs)[0][1]
            ours = len(cover.dropped), f"{seconds:.1f}", gap_of(cover)
            line(f"{duties} duties × {drivers}, h = {h}", f"{days_off} days", *ours, theirs, f"{their_seconds:.1f}")


def with_a_sick_call(problem, cover, days_off):
    """The busiest driver is off from the tenth day."""
    wages = problem["wages"].copy()
    wages[np.isin(problem["starts"] // 24, range(9, 9 + days_off)), cover.column_loads.argmax()] = np.nan
    return problem | {"wages": wages, "previous": cover.pairs, "now": 9 * 24}


def is_as_good(problem, goals, pairs):
    """In places and changes."""
    return (-len(pairs), len(set(problem["previous"]) - set(pairs))) <= goals[:2]


def large(seed):
    heading("duties × drivers", "days", "first roster, s", "took, s", "roster", "gap", "re-plan, s", "its gap", "MB")
    for size in LARGE_DEPOTS:
        with ProcessPoolExecutor(1, get_context("spawn")) as new_process:
            line("{:,} × {}".format(*size), size[2], *new_process.submit(in_its_own_process, size, seed).result())


def in_its_own_process(size, seed):
    """A plan, and a re-plan after a sick call."""
    import resource  # not on Windows

    problem = shared_module("rosters").make_depot(*size, 1, seed)
    cover, seconds, first = timed(problem, time_limit=60)
    again, again_seconds, _ = timed(with_a_sick_call(problem, cover, 3), time_limit=60)
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1e3
    plan = f"{first:.2f}", f"{seconds:.1f}", judged(problem, cover.pairs)[1], gap_of(cover)
    return *plan, f"{again_seconds:.1f}", gap_of(again), f"{peak:.0f}"


def generalised_assignment(_):
    heading("set", "solves", "at the published optimum", "proved", "furthest from it", "median, s", "slowest, s")
    sets = {}
    for entry in csv.DictReader(shared_file("data/gap/optima.csv").read_text().splitlines()):
        for column in ("least_total", "greatest_total"):
            if entry[column]:
                problem, best = shared_module("rosters").read_gap(entry["file"]), float(entry[column])
                cover, seconds, _ = timed(problem, maximize=column == "greatest_total")
                assert cover.assigned == len(problem["wages"]) and (cover.total == best or not cover.proved)
                name = "gap1 to gap12" if entry["file"].startswith("gap") else entry["file"][0]
                sets.setdefault(name, []).append((abs(cover.total / best - 1), cover.proved, seconds))
    for name, runs in sets.items():
        misses, proved, seconds = np.transpose(runs)
        counts = len(runs), (misses == 0).sum(), int(proved.sum())
        line(name, *counts, f"{misses.max():.2%}", f"{np.median(seconds):.2f}", f"{seconds.max():.1f}")
