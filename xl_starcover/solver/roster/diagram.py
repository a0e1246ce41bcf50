"""Any patterns and timers as constraints for HiGHS.

They are unrolled into a decision diagram, in which each line is a path and each job a choice to take it or not:
Bergman, Cire, van Hoeve and Hooker, "Decision Diagrams for Optimization" (2016). One unit flows through it.
"""

import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from functools import cache, partial
from typing import Any, TypeAlias

from ..measures.forms import Clause, DayPattern, Timer
from ..measures.judge import Judge
from ..measures.timers import NOTHING, after_taking, after_waiting
from ..time_arguments import DAY
from .sums import Sums, Terms

_Move: TypeAlias = tuple[Hashable, int]  # a machine's next state, and the amount that it gives


class Diagram:
    """One person's diagram, built in order of time. Each state that can be reached has the arcs that lead into it."""

    def __init__(
        self, judge: Judge, sums: Sums, person: int, pair_arcs: dict[int, int], machines: list[Clause]
    ) -> None:
        self._judge, self._sums, self._person, self._pair_arcs = judge, sums, person, pair_arcs
        self._machines = machines
        first = tuple((NOTHING, NOTHING) if isinstance(c.measure, Timer) else (None, False) for c in self._machines)
        self._states: dict[tuple[Hashable, ...], list[int]] = {first: [sums.variable(1, 1, 1)]}
        self.marks: defaultdict[Clause, list[tuple[int, int, int]]] = defaultdict(list)  # day, variable and amount

    def build(self) -> None:
        calendar, by_day = self._judge.calendar, defaultdict(list)
        for job in self._pair_arcs:
            by_day[self._judge.days[job]].append(job)
        for day in range(calendar.plan.start, calendar.plan.stop + 1):
            for job in by_day[day]:
                self._move(partial(self._waited, time=int(calendar.start_ms[job])), day)
                self._offer(job, day)
            self._move(partial(self._at_dusk, day=day), day)

    def _waited(self, clause: Clause, state: Any, time: float) -> _Move:
        if not isinstance(clause.measure, Timer):
            return state, 0
        first, last, lack = after_waiting(self._judge.timing(clause).data, state[0], state[1], time)
        return (first, last), round(lack)

    def _at_dusk(self, clause: Clause, state: Any, day: int) -> _Move:
        plan = self._judge.calendar.plan
        if not isinstance(clause.measure, DayPattern):
            return self._waited(clause, state, (day + 1) * DAY if day in plan else math.inf)
        state, amount = clause.measure.step(clause, plan, state[0], day, state[1])
        is_excused = not clause.measure.is_count and day in self._judge.excused(clause, self._person)
        return (state, False), 0 if is_excused else amount

    def _taken(self, clause: Clause, state: Any, job: int) -> _Move:
        if not isinstance(clause.measure, Timer):
            return (state[0], state[1] or clause.counts(job)), 0
        first, last, excess = after_taking(self._judge.timing(clause).data, state[0], state[1], job)
        return (first, last), round(excess)

    def _outcomes(self, step: Callable[[Clause, Any], _Move]) -> Iterable[tuple[Any, list[int], list[_Move] | None]]:
        """Each state and its arcs, with what this step does to each machine. None where that is forbidden."""
        step, states, self._states = cache(step), self._states, {}
        for state, arcs in states.items():
            moves = [step(clause, own) for clause, own in zip(self._machines, state, strict=True)]
            amounts = ((c, amount) for c, (_, amount) in zip(self._machines, moves, strict=True) if amount)
            is_forbidden = any(not clause.measure.is_count and clause.forbids(amount) for clause, amount in amounts)
            yield state, arcs, None if is_forbidden else moves

    def _enter(self, arcs: list[int], moves: list[_Move] | None, day: int) -> None:
        """Lead these arcs into the state that the moves give, or close them."""
        if moves is None:
            self._sums.require(0, 0, [(arc, 1) for arc in arcs])
            return
        self._states.setdefault(tuple(state for state, _ in moves), []).extend(arcs)
        for clause, (_, amount) in zip(self._machines, moves, strict=True):
            if amount and clause.measure.is_count:
                self.marks[clause] += [(day - 1, arc, amount) for arc in arcs]
            elif amount:
                self._sums.charge(clause, [(arc, abs(amount)) for arc in arcs])

    def _move(self, step: Callable[[Clause, Any], _Move], day: int) -> None:
        for _, arcs, moves in self._outcomes(step):
            self._enter(arcs, moves, day)

    def _offer(self, job: int, day: int) -> None:
        """Let each state take the job or leave it."""
        sums, pair_arc, takes = self._sums, self._pair_arcs[job], []
        if sums.network.low[pair_arc]:
            return self._move(partial(self._taken, job=job), day)
        for state, arcs, moves in self._outcomes(partial(self._taken, job=job)):
            if moves is not None:
                inflow: Terms = [(arc, 1) for arc in arcs]
                reached, chosen = sums.at_start(inflow), sums.at_start([(pair_arc, 1)])
                take, leave = sums.variable(0, 1, reached * chosen), sums.variable(0, 1, reached * (1 - chosen))
                sums.require(0, 0, [*inflow, (take, -1), (leave, -1)])
                self._enter([take], moves, day)
                takes.append((take, 1.0))
                arcs = [leave]
            self._states.setdefault(state, []).extend(arcs)
        sums.require(0, 0, [*takes, (pair_arc, -1)])
