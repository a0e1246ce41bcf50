"""The measures, written out again from docs/rules-sheet.md, and the best roster of a tiny table under such lines."""

import itertools
import math

import numpy as np

COUNTS = ("duties", "hours", "weekends", "split weekends")


class Diary:
    """One person's jobs as one line of Rules sees them."""

    def __init__(self, problem, rule, jobs):
        self.rule, self.starts, self.ends = rule, problem["starts"], problem["ends"]
        self.plan = range(int(min(self.starts) // 24), int(max(self.starts) // 24) + 1)
        self.jobs = sorted(jobs, key=self.starts.__getitem__)
        self.on_day = {day: [] for day in range(self.plan.start - 1, self.plan.stop + 1)}
        for job in self.jobs:
            if self.is_among("jobs", job):
                self.on_day[int(self.starts[job] // 24)].append(job)

    def is_among(self, key, job):
        return key not in self.rule or job in self.rule[key]

    def excesses(self):
        """How far the values lie under the least, and over the most."""
        least, most = self.rule.get("least", 0), self.rule.get("most", math.inf)
        if (name := self.rule["rule"]) == "weekly rest":
            return 0, sum(max(hours - 6 * 24, 0) for hours in self.between_rests(least))
        values = list(self.counts() if name in COUNTS else getattr(self, name.replace(" ", "_"))())
        return sum(max(least - v, 0) for v, has_least in values if has_least), sum(max(v - most, 0) for v, _ in values)

    def counts(self):
        if (per := self.rule.get("per")) is None:
            yield sum(map(self.amount_on, self.plan)), True
            return
        for first in range(self.plan.start - per + 1, self.plan.stop):
            if per % 7 or first % 7 == 0:
                days = [day for day in range(first, first + per) if day in self.plan]
                yield sum(map(self.amount_on, days)), len(days) == per

    def amount_on(self, day):
        today, tomorrow, is_saturday = self.on_day[day], self.on_day[day + 1], day % 7 == 5
        return {
            "duties": len(today),
            "hours": sum(self.ends[job] - self.starts[job] for job in today),
            "weekends": bool(today + tomorrow) if is_saturday else bool(today) and day % 7 == 6 and day == self.plan[0],
            "split weekends": is_saturday and day + 1 in self.plan and bool(today) != bool(tomorrow),
        }[self.rule["rule"]]

    def runs(self, sign):
        pieces = "".join("w" if self.on_day[day] else "o" for day in self.plan).split({"w": "o", "o": "w"}[sign])
        return [(len(piece), 0 < place < len(pieces) - 1) for place, piece in enumerate(pieces) if piece]

    def days_in_a_row(self):
        return self.runs("w")

    def days_off_in_a_row(self):
        return self.runs("o")

    def rest(self):
        for before, after in itertools.pairwise(self.jobs):
            if self.is_among("jobs", before) and self.is_among("then", after):
                yield self.starts[after] - self.ends[before], True

    def working_day(self):
        return [(self.ends[own[-1]] - self.starts[own[0]], True) for own in self.on_day.values() if own]

    def change_of_start(self):
        for today, tomorrow in itertools.pairwise(self.on_day.values()):
            if today and tomorrow:
                yield abs(self.starts[tomorrow[0]] % 24 - self.starts[today[0]] % 24), True

    def between_rests(self, rest):
        began, ended = 0, -math.inf
        for job in self.jobs:
            if self.starts[job] - ended >= rest:
                yield ended - began
                began = self.starts[job]
            ended = self.ends[job]
        yield ended - began


def verdict(problem, person, jobs):
    """What the person falls short and pays in penalties. Both are inf if their jobs break a rule."""
    in_order, short, penalty = sorted(jobs, key=problem["starts"].__getitem__), 0, 0
    if any(problem["starts"][b] < problem["ends"][a] for a, b in itertools.pairwise(in_order)):
        return math.inf, math.inf
    for rule in (rule for rule in problem["rules"] if person in rule.get("people", [person])):
        under, over = Diary(problem, rule, jobs).excesses()
        if "weight" in rule:
            penalty += rule["weight"] * (under + over)
        elif over or (under and rule["rule"] not in COUNTS):
            return math.inf, math.inf
        else:
            short += under
    return short, penalty


def goals_of(problem, lines):
    """The empty places that are a goal, the shortfall, and the wages with the penalties, for each choice of lines.

    `lines` has a list of sets of jobs for each person, and each of the three has an axis for each person.
    """
    height, width = problem["wages"].shape
    loads, short, cost = np.zeros([1] * width + [height]), 0, 0
    for person, own in enumerate(lines):
        shape = [len(own) if other == person else 1 for other in range(width)]
        verdicts = np.array([verdict(problem, person, jobs) for jobs in own], dtype=float)
        wages = np.array([problem["wages"][list(jobs), person].sum() for jobs in own])
        loads = loads + np.array([np.isin(range(height), jobs) for jobs in own]).reshape([*shape, height])
        short, cost = short + verdicts[:, 0].reshape(shape), cost + (wages + verdicts[:, 1]).reshape(shape)
    empty, extra = (np.maximum(sign * (problem["h"] - loads), 0).sum(axis=-1) for sign in (1, -1))
    cost = cost + problem.get("empty_cost", 0) * empty + problem.get("extra_cost", 0) * extra
    is_legal = np.isfinite(cost) & ((extra == 0) | ("extra_cost" in problem))
    return [np.where(is_legal, goal, math.inf) for goal in (empty * ("empty_cost" not in problem), short, cost)]


def best_goals(problem):
    """None if no roster keeps the rules."""
    height, width = problem["wages"].shape
    subsets = [jobs for size in range(height + 1) for jobs in itertools.combinations(range(height), size)]
    lines = [[jobs for jobs in subsets if verdict(problem, person, jobs)[0] < math.inf] for person in range(width)]
    if not all(lines):
        return None
    goals = [goal.ravel() for goal in goals_of(problem, lines)]
    best = np.lexsort(goals[::-1])[0]
    return tuple(goal[best] for goal in goals) if goals[0][best] < math.inf else None


def goals_of_pairs(problem, pairs):
    lines = [[[job for job, other in pairs if other == person]] for person in range(problem["wages"].shape[1])]
    return tuple(goal.item() for goal in goals_of(problem, lines))
