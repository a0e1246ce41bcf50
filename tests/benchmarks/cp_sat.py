"""A roster as a model for CP-SAT, written for this benchmark alone. Times are in quarters of an hour."""

import itertools
import time

import numpy as np
from ortools.sat.python import cp_model

PLACE, CHANGE, QUARTER_SHORT = 10**8, 2 * 10**6, 2 * 10**4  # in cents, as weights that rank the goals


def rival_sets(problem):
    """Sets of jobs of which a person takes one at most: those under way at each start, and then any other two."""
    starts, ends = problem["starts"], problem["ends"]
    rest = problem.get("rest", problem.get("turnaround", 0))
    turnaround = problem.get("turnaround", rest)
    under_way = [
        frozenset(np.flatnonzero((starts <= t) & (t < ends + min(rest, turnaround)))) for t in np.unique(starts)
    ]
    largest = [one for one, later in zip(under_way, [*under_way[1:], frozenset()], strict=True) if not one <= later]
    gaps, same_day = starts - ends[:, None], starts // 24 == starts[:, None] // 24
    return [*largest, *np.argwhere(~same_day & (gaps >= turnaround) & (gaps < rest))]


def build(problem, insists):
    """With `insists`, every place and every minimum is a constraint, which is the stronger model where it is true."""
    model, wages, h = cp_model.CpModel(), problem["wages"], problem["h"]
    takes = {(job, person): model.new_bool_var("") for job, person in np.argwhere(wages == wages).tolist()}
    quarters, days = (
        np.rint(4 * (problem["ends"] - problem["starts"])).astype(int),
        (problem["starts"] // 24).astype(int),
    )
    periods = days // 7 if problem.get("period") == "week" else 0 * days
    cost = [(round(100 * wages[pair]) - PLACE * (not insists)) * chosen for pair, chosen in takes.items()]
    previous = {pair: takes[pair] for pair in problem.get("previous", ()) if pair in takes}
    cost += [-CHANGE * chosen for chosen in previous.values()]
    for pair, chosen in takes.items() if previous else ():
        model.add_hint(chosen, pair in previous)
        if problem["starts"][pair[0]] < problem["now"]:
            model.add(chosen == (pair in previous))
    for job in range(len(wages)):
        crew = {person: takes[job, person] for person in np.flatnonzero(wages[job] == wages[job])}
        model.add_linear_constraint(sum(crew.values()), h * insists, h)
        for kind, least in problem.get("kind_at_least", {}).items():
            model.add(sum(chosen for person, chosen in crew.items() if problem["kinds"][person] != kind) <= h - least)
    rivals = rival_sets(problem)
    for person in range(wages.shape[1]):
        own = {job: takes[job, person] for job in np.flatnonzero(wages[:, person] == wages[:, person])}
        for jobs in rivals:
            model.add_at_most_one(own[job] for job in jobs if job in own)
        for period in np.unique(periods):
            worked = sum(int(quarters[job]) * chosen for job, chosen in own.items() if periods[job] == period)
            least = round(4 * problem.get("min_hours", 0))
            short = model.new_int_var(0, least * (not insists), "")
            model.add_linear_constraint(worked + short, least, round(4 * problem["max_hours"]))
            cost.append(QUARTER_SHORT * short)
        if most := problem.get("days_in_a_row"):
            works = [model.new_bool_var("") for _ in range(days.max() + 1)]
            for day, jobs in itertools.groupby(sorted(own, key=days.__getitem__), days.__getitem__):
                jobs = list(jobs)
                if problem["starts"][jobs].max() < problem["ends"][jobs].min() + problem.get(
                    "turnaround", problem["rest"]
                ):
                    model.add(sum(own[job] for job in jobs) == works[day])
                else:
                    model.add_max_equality(works[day], [own[job] for job in jobs])
            for first in range(len(works) - most):
                model.add(sum(works[first : first + most + 1]) <= most)
    model.minimize(sum(cost))
    return model, takes


class _Stopper(cp_model.CpSolverSolutionCallback):
    def __init__(self, takes, is_enough):
        super().__init__()
        self.takes, self.is_enough = takes, is_enough

    def on_solution_callback(self):
        if self.is_enough([pair for pair, chosen in self.takes.items() if self.value(chosen)]):
            self.stop_search()


def roster(problem, seconds, insists, is_enough=None):
    return solved(*build(problem, insists), seconds, is_enough)


def solved(model, takes, seconds, is_enough=None):
    """The pairs of CP-SAT's best roster, or None, and the seconds that it searched. Building is not on its clock."""
    solver, start = cp_model.CpSolver(), time.perf_counter()
    solver.parameters.max_time_in_seconds, solver.parameters.num_workers = seconds, 2
    is_found = solver.solve(model, is_enough and _Stopper(takes, is_enough)) in (cp_model.OPTIMAL, cp_model.FEASIBLE)
    pairs = [pair for pair, chosen in takes.items() if solver.value(chosen)] if is_found else None
    return pairs, time.perf_counter() - start
