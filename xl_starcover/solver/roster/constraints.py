"""The clauses as constraints for HiGHS.

A count is a sum. A clause that only keeps some jobs or days apart becomes sums too, and HiGHS is about ten times as
quick on those as on the diagram that serves any other.
"""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace
from functools import cache

from ...arrays import Ints
from ..measures.forms import ONE, Clause, DayPattern, Timer, Total
from ..measures.judge import Judge
from ..measures.timers import NOTHING, after_taking, after_waiting
from ..model.flow_model import FlowModel
from ..model.request import Request
from ..network.graph import Network
from ..problem import Pairs
from ..search import Programme, SideConstraint
from ..search.programme import TooLargeError
from ..time_arguments import NO_LIMIT
from .diagram import Diagram
from .sums import Sums, Terms

_MOST_OPEN_PAIRS = 30_000


class LineConstraint(SideConstraint):
    def __init__(self, model: FlowModel, judge: Judge) -> None:
        self._model, self._judge = model, judge

    def prepared(self, network: Network) -> Network:
        model = self._model
        _, offers = model.cells.loads(model.request.shape)
        return network.bounded(model.pair_arcs, high=1).bounded(model.column_arcs, high=offers)

    def constrain(self, programme: Programme) -> None:
        model, network, cells = self._model, programme.network, self._model.cells
        programme.require_integers(model.pair_arcs)
        is_fixed = network.low[model.pair_arcs] > 0
        has_room = cells.where(is_fixed).loads(model.request.shape)[0] < model.request.most_crews
        is_open = is_fixed | ((network.high[model.pair_arcs] > 0) & has_room[cells.rows])
        if is_open.sum() > _MOST_OPEN_PAIRS and self._judge.calendar.has_times:
            raise TooLargeError
        assert model.ledger is not None
        sums = Sums(programme, model.ledger)
        for person, jobs in enumerate(self._judge.lines_of(cells.where(is_open))):
            arcs = model.arcs_at(Pairs.of([(job, person) for job in jobs])).tolist()
            _Person(self._judge, sums, person, dict(zip(jobs, arcs, strict=True))).constrain()
        sums.finish()

    def decided(self, request: Request, flow: Ints) -> Request:
        return with_only(request, self._model.cells.where(flow[self._model.pair_arcs] > 0))


def with_only(request: Request, roster: Pairs) -> Request:
    """The request with these pairs fixed, and the others gone."""
    others = Pairs(*request.costs.cells())
    others = others.where(~roster.mask(request.shape)[others.rows, others.columns])
    costs = request.costs.without(others.rows, others.columns)
    return replace(request, costs=costs, fixed=roster, uses=roster.loads(request.shape)[1], method="fast")


class _Person:
    """`pair_arcs` has the arc of each job that is open to them, in order of time."""

    def __init__(self, judge: Judge, sums: Sums, person: int, pair_arcs: dict[int, int]) -> None:
        self._judge, self._sums, self._person, self._pair_arcs = judge, sums, person, pair_arcs

    def constrain(self) -> None:
        clauses = self._judge.clauses_of(self._person)
        plain = [clause for clause in clauses if clause.weight is None and clause.measure.only_keeps_apart(clause)]
        cliques = self._cliques([clause for clause in plain if isinstance(clause.measure, Timer)])
        for clique in cliques:
            self._sums.require(-math.inf, 1, self._terms(clique))
        for clause in plain:
            if isinstance(clause.measure, DayPattern):
                self._bound_runs(clause, cliques)
        machines = [clause for clause in clauses if clause not in plain and not isinstance(clause.measure, Total)]
        diagram = Diagram(self._judge, self._sums, self._person, self._pair_arcs, machines)
        if machines:
            diagram.build()
        for clause in clauses:
            if clause.measure.is_count:
                self._bound_count(clause, diagram.marks[clause])

    def _terms(self, jobs: Iterable[int]) -> Terms:
        return [(self._pair_arcs[job], 1) for job in sorted(jobs)]

    def _cliques(self, timers: list[Clause]) -> list[set[int]]:
        """Large sets of jobs of which one can be taken at most. Any two that these timers keep apart lie in one."""
        jobs, calendar = list(self._pair_arcs), self._judge.calendar
        rivals: dict[int, set[int]] = {job: set() for job in jobs}
        for clause in timers:
            table = self._judge.timing(clause).data
            for place, job in enumerate(jobs):
                first, last, excess = after_taking(table, NOTHING, NOTHING, job)
                if excess:
                    self._sums.require(0, 0, self._terms([job]))
                for later in jobs[place + 1 :]:
                    if after_waiting(table, first, last, calendar.start_ms[later])[0] == NOTHING:
                        break
                    if after_taking(table, first, last, later)[2]:
                        rivals[job].add(later)
                        rivals[later].add(job)
        cliques, uncovered = [], {job: set(others) for job, others in rivals.items()}
        for job in jobs:
            while uncovered[job]:
                clique, candidates = {job}, set(rivals[job])
                while candidates:
                    clique.add(other := min(candidates & uncovered[job] or candidates, key=calendar.ranks.item))
                    candidates &= rivals[other]
                for member in clique:
                    uncovered[member] -= clique
                cliques.append(clique)
        return cliques

    def _bound_runs(self, clause: Clause, cliques: list[set[int]]) -> None:
        """No run of days that is one too long has work on them all."""
        by_day, most = defaultdict(set), clause.most // ONE
        for job in filter(clause.counts, self._pair_arcs):
            by_day[self._judge.days[job]].add(job)
        works = cache(lambda day: self._works(by_day[day], cliques))
        for day in [day for day in by_day if day not in self._judge.excused(clause, self._person)]:
            if most < len(by_day) and all(earlier in by_day for earlier in range(day - most, day)):
                self._sums.require(
                    -math.inf, most, [term for each in range(day - most, day + 1) for term in works(each)]
                )

    def _works(self, jobs: set[int], cliques: list[set[int]]) -> Terms:
        """A sum that is 1 if any of these jobs is taken."""
        if len(jobs) == 1 or any(jobs <= clique for clique in cliques):
            return self._terms(jobs)
        works = self._sums.variable(0, 1, min(self._sums.at_start(self._terms(jobs)), 1))
        parts = {frozenset(clique & jobs) for clique in cliques} | {frozenset([job]) for job in jobs}
        for part in sorted((part for part in parts if not any(part < larger for larger in parts)), key=sorted):
            self._sums.require(-math.inf, 0, [*self._terms(part), (works, -1)])
        return [(works, 1)]

    def _bound_count(self, clause: Clause, entries: list[tuple[int, int, int]]) -> None:
        """`entries` are a pattern's marks: each a day, a variable and an amount."""
        calendar = self._judge.calendar
        if isinstance(clause.measure, Total):
            amounts, days = clause.measure.amounts(calendar, self._person), self._judge.days
            entries = [
                (days[job], arc, amounts.item(job)) for job, arc in self._pair_arcs.items() if clause.counts(job)
            ]
        whole = calendar.whole_periods(clause.per) if clause.least else []
        periods: dict[int, list[tuple[int, int]]] = {first: [] for first in whole}
        for day, variable, amount in entries:
            for first in calendar.periods_with(day, clause.per) if amount else ():
                periods.setdefault(first, []).append((variable, amount))
        credited = self._judge.credited(clause, self._person)
        for first, own in periods.items():
            # The largest unit that divides them keeps the numbers small and whole.
            unit = math.gcd(*(amount for _, amount in own)) or ONE
            terms: Terms = [(variable, amount / unit) for variable, amount in own]
            most = max(clause.most - credited[first], 0) + self._judge.excused(clause, self._person).get(first, 0)
            if first in whole and (least := clause.least - credited[first]) > 0:
                self._at_most(clause, [(variable, -weight) for variable, weight in terms], -least / unit, unit)
            if clause.most < NO_LIMIT and sum(amount for _, amount in own) > most:
                if clause.forbids(1):
                    self._sums.require(-math.inf, most // unit, terms)
                else:
                    self._at_most(clause, terms, most / unit, unit)

    def _at_most(self, clause: Clause, terms: Terms, most: float, unit: int) -> None:
        """Charge the clause for as much as the terms pass this by."""
        beyond = self._sums.variable(0, math.inf, max(self._sums.at_start(terms) - most, 0))
        self._sums.require(-math.inf, most, [*terms, (beyond, -1)])
        self._sums.charge(clause, [(beyond, unit)])
