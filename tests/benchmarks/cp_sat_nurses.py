"""Curtois and Qu's nurse rosters as a model for CP-SAT, after the integer programme that they published with them."""

import itertools

import numpy as np
from ortools.sat.python import cp_model


def build(problem):
    model, (height, width) = cp_model.CpModel(), problem["wages"].shape
    days = (problem["starts"] // 24).astype(int)
    on_day = [np.flatnonzero(days == day).tolist() for day in range(days.max() + 1)]
    takes = {pair: model.new_bool_var("") for pair in map(tuple, np.argwhere(problem["wages"] == 0).tolist())}
    own = [{job: takes[job, person] for job in range(height) if (job, person) in takes} for person in range(width)]
    works = [[model.new_bool_var("") for _ in on_day] for _ in range(width)]
    for jobs, working in zip(own, works, strict=True):
        for today, tomorrow, is_at_work in zip(on_day, [*on_day[1:], []], working, strict=True):
            model.add_exactly_one([~is_at_work, *(jobs[job] for job in today if job in jobs)])
            for end in np.unique(problem["ends"][today]):
                rivals = [job for job in today if problem["ends"][job] >= end]
                rivals += [job for job in tomorrow if problem["starts"][job] < end + problem["rest"]]
                model.add_at_most_one(jobs[job] for job in rivals if job in jobs)
    cost = []
    for rule in (rule for rule in problem["rules"] if "people" in rule):
        (person,) = rule["people"]
        cost += add_rule(model, problem, rule, own[person], works[person])
    for job, needed in enumerate(problem["h"].tolist()):
        empty, extra = model.new_int_var(0, needed, ""), model.new_int_var(0, width, "")
        model.add(sum(jobs[job] for jobs in own if job in jobs) + empty - extra == needed)
        cost += [problem["empty_cost"] * empty, problem["extra_cost"] * extra]
    model.minimize(sum(cost))
    return model, takes


def add_rule(model, problem, rule, jobs, works):
    """Returns what the rule adds to the cost."""
    count = sum(jobs[job] for job in rule.get("jobs", ()) if job in jobs)
    if "weight" in rule:
        return [rule["weight"] * (1 - count if "least" in rule else count)]
    if rule["rule"] == "duties":
        model.add(count <= rule["most"])
    elif rule["rule"] == "hours":
        minutes = sum(round(60 * (problem["ends"][job] - problem["starts"][job])) * jobs[job] for job in jobs)
        model.add_linear_constraint(minutes, round(60 * rule["least"]), round(60 * rule["most"]))
    elif rule["rule"] == "weekends":
        weekends = [model.new_bool_var("") for _ in works[5::7]]
        for weekend, *both in zip(weekends, works[5::7], works[6::7], strict=True):
            model.add_max_equality(weekend, both)
        model.add(sum(weekends) <= rule["most"])
    else:
        add_runs(model, works if rule["rule"] == "days in a row" else [~day for day in works], rule)
    return []


def add_runs(model, days, rule):
    for first, length in itertools.product(range(1, len(days)), range(1, rule["least"])):
        if first + length < len(days):
            model.add_bool_or([days[first - 1], *(~day for day in days[first : first + length]), days[first + length]])
    most = rule.get("most", len(days))
    for first in range(len(days) - most):
        model.add_bool_or([~day for day in days[first : first + most + 1]])
