"""Lays a request out as the kernel's tables, with one weight for each goal."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Floats, Ints
from ..measures import MEASURES
from ..measures.forms import ONE, SHORT, Clause, Timer, mask_of
from ..measures.timers import COLUMNS, WEIGHT
from ..model.crew_limit import CrewLimit
from ..model.flow_model import FlowModel
from ..model.ledger import TOTAL
from ..model.request import Request
from ..model.sifting import judge_of_all
from ..time_arguments import DAY
from .counters import CounterLayout
from .patterns import lay_out_patterns
from .standing import cells_for
from .tables import FORCED, HARD, NONE, JobTables, Limits, Tables

PLACES = "assignments"
_HUGE = 6  # times the dearest of the other wages and the penalties
_MANY_JOBS_A_DAY = 60  # up to which the beam needs no implied counts
_STEP = 2.0  # how far a goal outweighs the next, for one job
_STEP_WITHOUT_RIVALS = 32.0  # for what people are short of, where nobody's job is another's loss


@dataclass(frozen=True, eq=False)
class Layout:
    tables: Tables
    constant: float  # what every roster pays beside the tables' costs
    weights: Mapping[str, float]
    keeps_implied_counts: bool  # its bound then holds only where nobody is short

    @property
    def top_weight(self) -> float:
        return max(1.0, *self.weights.values())


class Layouts:
    """What the layouts of one request share."""

    def __init__(self, request: Request) -> None:
        self.request, self.judge = request, judge_of_all(request)
        self.calendar = self.judge.calendar
        wages = request.costs.table
        self._wages = wages if request.unlisted is None else np.where(wages < np.inf, wages, request.unlisted.cost)

    @cached_property
    def usual_hours(self) -> float:
        lengths = self.calendar.lengths[:, :1]
        return float(lengths.sum()) / max(lengths.size, 1) / ONE or 1.0

    @cached_property
    def dearest_wage(self) -> float:
        """Wages that are so huge that the rest would look alike beside them are taken as this."""
        sizes = np.unique(np.abs(self._wages[self._wages < np.inf]))
        upper = sizes[(len(sizes) - 1) // 2 :]
        for smaller in upper[:-1][(upper[:-1] > 0) & (upper[:-1] < upper[1:] / 1e4)][:1].tolist():
            return float(min(_HUGE * max(smaller, self._dearest_penalty), sizes[-1]))
        return float(sizes.max(initial=0))

    @cached_property
    def _dearest_penalty(self) -> float:
        """The largest penalty that about one job can bring."""
        penalties = [
            clause.weight * (self.usual_hours if clause.measure.unit == "hour" else 1)
            for clause in self.judge.clauses
            if clause.weight
        ]
        return max(float(self.request.empty_cost or 0), float(self.request.extra_cost or 0), *penalties)

    @cached_property
    def _usual_wage(self) -> float:
        sizes = np.abs(self._wages[self._wages < np.inf])
        return float(np.median(sizes)) if len(sizes) else 0.0

    @cached_property
    def unit(self) -> float:
        """About the most that one job adds to the total or takes from it."""
        return max(self.dearest_wage, -float(self._wages.min(initial=0)), self._dearest_penalty) or 1.0

    @cached_property
    def grain(self) -> float:
        """A typical difference between two choices, in that unit.

        What a job costs everyone, and what a person costs for every job, go into the potentials and the tolls. So it
        is what the wages differ by beyond those, or a typical weight if that is less.
        """
        wages = np.where(np.abs(self._wages) <= self.dearest_wage, self._wages, np.nan)[
            : 1 + 10**6 // self.calendar.people
        ]
        for axis in (1, 0, 1, 0):
            wages -= np.nansum(wages, axis, keepdims=True) / np.maximum((wages == wages).sum(axis, keepdims=True), 1)
        weights = [clause.weight for clause in self.judge.clauses if clause.weight]
        sizes = float(np.nansum(np.abs(wages))) / max((wages == wages).sum(), 1), float(np.median(weights or [0]))
        usual = min(self.unit, 10 * self._usual_wage or math.inf)
        return min((size for size in sizes if size > usual / 1000), default=usual / 100) / self.unit

    @cached_property
    def goals(self) -> list[str]:
        """The names of the goals that can be weighed, in their order."""
        model = FlowModel(self.request, cells=cells_for(self.request, self.request.fixed), ledger=True)
        return [goal.name for goal in model.goals if goal.name != "priority"]

    @property
    def goals_of_a_turn(self) -> list[str]:
        return [*(goal for goal in self.goals if goal == "minimums"), PLACES, TOTAL]

    def ladder(self, goals: list[str], heavier: float = 1.0) -> dict[str, float]:
        """Weights under which each of these goals outweighs the later ones for most jobs. The last has 1 for a job.

        The lighter they are the better the last goal is met, so they are made `heavier` only where that proves wise.
        """
        weights: dict[str, float] = {}
        weight = 1.0
        for goal in reversed(goals):
            if weights:
                weight *= _STEP_WITHOUT_RIVALS if goal == SHORT and self.request.extra_cost is not None else _STEP
                weight = min(weight * heavier, HARD / 100)
            weights[goal] = weight / {TOTAL: self.unit, SHORT: self.usual_hours}.get(goal, 1)
        return weights

    def prices(self, potentials: Floats) -> Floats:
        """The potentials of the jobs' own limits, by row and as costs."""
        return potentials[self.calendar.ranks] * self.unit

    @cached_property
    def implied_counts(self) -> list[Clause]:
        """Lines that a roster keeps if nobody is short: 12 hours take two jobs, where none is longer than 10.

        A toll lets a relaxed line meet a minimum with a part of a job, and among many jobs the beam cannot mend that.
        """
        calendar, found = self.calendar, []
        if len(calendar.days) <= _MANY_JOBS_A_DAY * len(calendar.plan):
            return []
        for clause in self.judge.clauses:
            if clause.measure is MEASURES["hours"] and clause.least and clause.weight is None:
                people = np.setdiff1d(np.flatnonzero(mask_of(clause.people, calendar.people)), list(calendar.leave_ms))
                least = -(-clause.least // max(int(calendar.lengths.max()), 1)) * ONE
                jobs = Clause(MEASURES["duties"], people, clause.jobs, least=least, per=clause.per, weight=self.unit)
                found.append(jobs)
        wanted = sum(c.least * len(np.asarray(c.people)) * len(calendar.whole_periods(c.per)) for c in found)
        return found if wanted <= int(self.request.h.clip(max=calendar.people).sum()) * ONE else []

    def weighted(
        self, weights: Mapping[str, float], ceiling: float = math.inf, keeps_implied_counts: bool = False
    ) -> Layout:
        """A goal that has no weight counts for nothing. Pairs that cost more than the ceiling are barred.

        With `keeps_implied_counts`, the `implied_counts` are added to the request's own clauses.
        """

        def price(clause: Clause, sign: int) -> float:
            if clause.forbids(sign):
                return math.inf
            weight = weights.get(clause.goal, 0) if clause.weight is None else clause.weight * weights.get(TOTAL, 0)
            return weight / ONE

        calendar, costs = self.calendar, self._costs(weights, ceiling)
        days = np.arange(calendar.plan.start, calendar.plan.stop + 2)
        first_jobs = np.searchsorted(calendar.days[calendar.in_order], days)
        judge = self.judge.of([*self.judge.clauses, *self.implied_counts]) if keeps_implied_counts else self.judge
        counters = CounterLayout(judge, price, first_jobs, costs)
        clauses = [clause for clause in self.judge.clauses if isinstance(clause.measure, Timer)]
        timing = np.zeros((len(clauses), len(calendar.days), COLUMNS))
        for table, clause in zip(timing, clauses, strict=True):
            table[:] = self.judge.timing(clause)[calendar.in_order]
            table[:, WEIGHT] = price(clause, 1)
        jobs = JobTables(
            firsts=first_jobs,
            dawns=(days[:-1] * DAY).astype(float),
            starts=calendar.start_ms[calendar.in_order].astype(float),
            ends=calendar.end_ms[calendar.in_order].astype(float),
            is_past=self.request.past_rows[calendar.in_order],
            costs=costs,
            is_one_a_day=counters.is_one_a_day,
            timers=self._timers(clauses),
            timing=timing.reshape(-1, COLUMNS),
        )
        tables = Tables(jobs, lay_out_patterns(self.judge, price), counters.counters, self._limits(weights))
        return Layout(tables, counters.constant + FORCED * len(self.request.fixed), weights, keeps_implied_counts)

    def _costs(self, weights: Mapping[str, float], ceiling: float) -> Floats:
        request = self.request
        costs = np.minimum(self._wages, self.dearest_wage) * weights.get(TOTAL, 0)
        for rule in request.rules:
            if rule.goal_name and rule.goal_name in weights and (charges := rule.charges(request)) is not None:
                costs += weights[rule.goal_name] * charges
        fixed = costs[request.fixed.rows, request.fixed.columns]
        costs[(self._wages == np.inf) | (self._wages > ceiling)] = np.inf
        costs[request.past_rows | (request.most_crews == 0)] = np.inf
        costs[request.fixed.rows, request.fixed.columns] = fixed - FORCED
        return np.ascontiguousarray(costs[self.calendar.in_order].T)

    def _timers(self, clauses: list[Clause]) -> Ints:
        rows = {clause: number * len(self.calendar.days) for number, clause in enumerate(clauses)}
        own = [[rows[c] for c in self.judge.clauses_of(person) if c in rows] for person in range(self.calendar.people)]
        width = max(map(len, own)) + 1
        return np.array([firsts + [NONE] * (width - len(firsts)) for firsts in own])

    def _limits(self, weights: Mapping[str, float]) -> Limits:
        """The first family is the jobs' own h, with a limit for each job in order of time."""
        request, in_order, money = self.request, self.calendar.in_order, weights.get(TOTAL, 0)
        h = np.minimum(request.h, request.shape[1])[in_order]
        families = [CrewLimit("h", self.calendar.ranks, np.ones_like(request.uses), h, h)]
        empty = weights.get(PLACES, 0) if request.empty_cost is None else float(request.empty_cost) * money
        prices = [(empty, HARD if request.extra_cost is None else float(request.extra_cost) * money)]
        for family in (family for rule in request.rules for family in rule.crew_limits(request)):
            price = HARD if family.goal is None else weights.get(family.goal, 0)
            families.append(family)
            prices.append((0 if family.is_a_cap else price, price))
        of_job, first, fields = [], 0, []
        for family, (under, over) in zip(families, prices, strict=True):
            # Only the sets that hold a job become limits.
            used = np.unique(family.sets[family.sets >= 0])
            of_job.append(np.where(family.sets < 0, NONE, first + np.searchsorted(used, family.sets))[in_order])
            may_be_empty = family.allows_none & (family.sums(request.fixed) == 0)
            fields.append(np.broadcast_arrays(family.least[used], family.most[used], under, over, may_be_empty[used]))
            first += len(used)
        least, most, unders, overs, emptiable = (
            np.concatenate(field, dtype=float) for field in zip(*fields, strict=True)
        )
        shares = np.column_stack([family.shares for family in families])
        return Limits(np.array(of_job), shares, least, most, unders, overs, emptiable > 0)
