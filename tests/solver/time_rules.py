"""The rules about times, hours and the past, written out again from docs/rules.md, and every roster of a tiny table."""

import itertools
import math
from collections import Counter
from fractions import Fraction

import numpy as np

from tests.solver.brute_force import ranked_covers

TIME_RULES = ("starts", "ends", "rest", "turnaround", "days_in_a_row", "hours", "max_hours", "min_hours", "period")
TIME_RULES += ("working_day",)


class Judge:
    """Of one person's jobs. Times are whole quarters of an hour, so floats are exact."""

    def __init__(self, problem):
        self.problem, (self.height, self.width) = problem, problem["wages"].shape
        self.days = [int(start // 24) for start in problem.get("starts", [0] * self.height)]
        length = {"day": 1, "week": 7, "all": None}[problem.get("period", "all")]
        first, last = min(self.days), max(self.days)
        spans = [range(first, last + 1)]
        if length:
            spans = [range(day, day + length) for day in range(first - first % length, last + 1, length)]
        self.periods = [(span, first <= span[0] and span[-1] <= last) for span in spans]

    def of_person(self, name, person, default):
        return np.broadcast_to(self.problem.get(name, default), self.width)[person]

    def loads(self, person, jobs):
        """For each period: the jobs, their hours, and whether minimums count."""
        problem = self.problem
        hours = problem["hours"] if "hours" in problem else np.subtract(problem["ends"], problem["starts"])
        hours = np.broadcast_to(np.reshape(hours, (self.height, -1)), problem["wages"].shape)[:, person]
        for span, is_whole in self.periods:
            own = [job for job in jobs if self.days[job] in span]
            yield len(own), hours[own].sum(), is_whole

    def excesses(self, person, jobs):
        """By how much each limit is passed."""
        problem, found = self.problem, Counter()
        uses = self.of_person("uses", person, math.inf if "starts" in problem or "max_hours" in problem else 1)
        for period, (count, hours, _) in enumerate(self.loads(person, jobs)):
            found["uses", period] = count - uses
            found["hours", period] = hours - self.of_person("max_hours", person, math.inf)
        if "starts" in problem:
            rest = problem.get("rest", problem.get("turnaround", 0))
            for one, other in itertools.combinations(sorted(jobs, key=problem["starts"].__getitem__), 2):
                needed = problem.get("turnaround", rest) if self.days[one] == self.days[other] else rest
                found["rest", one, other] = needed - (problem["starts"][other] - problem["ends"][one])
                if self.days[one] == self.days[other]:
                    day = problem["ends"][other] - problem["starts"][one]
                    found["working day", one, other] = day - problem.get("working_day", math.inf)
            worked, most = {self.days[job] for job in jobs}, problem.get("days_in_a_row", self.height)
            found.update(("days", day) for day in worked if worked >= set(range(day, day + most + 1)))
        return +found

    def shortfalls(self, person, jobs):
        """Of jobs, and of hours."""
        whole = [(count, hours) for count, hours, is_whole in self.loads(person, jobs) if is_whole]
        least_jobs, least_hours = (self.of_person(name, person, 0) for name in ("uses_at_least", "min_hours"))
        return sum(max(least_jobs - n, 0) for n, _ in whole), sum(max(least_hours - hours, 0) for _, hours in whole)


def jobs_by_person(pairs, width):
    return [tuple(job for job, other in pairs if other == person) for person in range(width)]


def breaks_time_rules(problem, pairs):
    judge = Judge(problem)
    return any(judge.excesses(*entry) for entry in enumerate(jobs_by_person(pairs, judge.width)))


def ranked_rosters(problem):
    """As `ranked_covers`, under the time rules too. The past may break those, as long as nothing adds to it."""
    judge, wages = Judge(problem), problem["wages"]
    others = {name: value for name, value in problem.items() if name not in (*TIME_RULES, "uses_at_least", "now")}
    is_past = np.less(problem.get("starts", [0] * judge.height), problem.get("now", -math.inf))
    past = [pair for pair in problem.get("previous", ()) if is_past[pair[0]]]
    if past:
        wages = wages.copy()
        wages[tuple(np.transpose(past))] = np.nan_to_num(wages[tuple(np.transpose(past))])
    h = np.where(is_past, np.bincount([job for job, _ in past], minlength=judge.height), problem["h"])
    others |= {"wages": wages, "h": h, "uses": judge.height, "locked": [*problem.get("locked", ()), *past]}
    allowed = [judge.excesses(*entry) for entry in enumerate(jobs_by_person(past, judge.width))]
    verdicts, ranked = {}, []
    for (minimums, turns, size, changes, *later), pairs in ranked_covers(**others):
        entries = list(enumerate(jobs_by_person(pairs, judge.width)))
        for person, jobs in set(entries) - set(verdicts):
            verdicts[person, jobs] = judge.excesses(person, jobs) <= allowed[person] and judge.shortfalls(person, jobs)
        if all(verdicts[entry] for entry in entries):
            jobs_short, hours_short = np.sum([verdicts[entry] for entry in entries], axis=0).tolist()
            ranked.append(((minimums + jobs_short, turns, size, changes, Fraction(hours_short), *later), pairs))
    return sorted(ranked)
