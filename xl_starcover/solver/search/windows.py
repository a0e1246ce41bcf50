"""Improves a roster by solving a window of it again with HiGHS: a few days, for some of the people.

That is large neighbourhood search. It is slower than exchanging jobs, but it sees every rule, and it can move several
of one person's jobs at once.
"""

from collections.abc import Sequence

import numpy as np

from ...arrays import Ints, Mask
from ..network.goals import Goal
from .budget import Budget
from .parts import Parts
from .space import SearchSpace

_PAIRS_A_WINDOW = 700
_GOALS_AT_ONCE, _GOAL_STEP = 3, 100.0  # and how far each outweighs the next
_FEWEST_WINDOWS = 2  # so a window of a small roster has up to half its pairs
_FEWEST_PEOPLE = 6  # then a window is cut in time instead
_MOST_TURNS = 3  # in one window


class Windows:
    def __init__(self, space: SearchSpace, parts: Parts, budget: Budget) -> None:
        self._space, self._model, self._parts, self._budget = space, space.model, parts, budget
        request, self._random = space.model.request, np.random.default_rng(0)
        assert request.calendar is not None
        self._calendar = request.calendar
        self._turns = request.turns

    def built(self, flow: Ints, goals: Sequence[Goal], is_open: Mask) -> Ints:
        """The roster after one pass through the days, in which these pairs are open."""
        cells, (height, people) = self._model.cells, self._model.request.shape
        order = np.argsort(self._calendar.start_ms, kind="stable")
        windows = np.cumsum(np.bincount(cells.rows[is_open], minlength=height)[order]) // _PAIRS_A_WINDOW
        for rows in np.split(order, np.flatnonzero(np.diff(windows)) + 1):
            if not self._budget.is_spent:
                flow = self._solved(flow, goals, is_open & self._cells_of(rows, np.arange(people)))
        return flow

    def improved(self, flow: Ints, goals: Sequence[Goal], is_open: Mask, work: float) -> Ints:
        """The roster after so much work on windows at random. It is no worse in these goals."""
        until = self._budget.work_done + work
        while self._budget.work_done < until and not self._budget.is_spent:
            flow = self._solved(flow, goals, is_open & self._at_random(flow, is_open))
        return flow

    def _at_random(self, flow: Ints, is_open: Mask) -> Mask:
        """The jobs of a few days of one week, or those of one stretch of time, for as many people as fit."""
        random, calendar, cells = self._random, self._calendar, self._model.cells
        height, width = self._model.request.shape
        focus, people = random.integers(height), random.permutation(width)
        if self._turns:
            first = random.integers(len(self._turns))
            people = random.permutation(np.concatenate(self._turns[first : first + _MOST_TURNS]))
        in_week = np.flatnonzero(calendar.days // 7 == calendar.days[focus] // 7)
        days = random.permutation(np.unique(calendar.days[in_week]))[: random.integers(1, 7)]
        rows = in_week[np.isin(calendar.days[in_week], [calendar.days[focus], *days])]
        # Jobs that others hold are no choice here, so fewer people make a window smaller twice over.
        is_held = flow[self._model.pair_arcs] > 0
        is_short = flow[self._model.row_arcs] < self._model.request.h
        while True:
            window = self._cells_of(rows, people)
            has_room = is_short.copy()
            has_room[cells.rows[window & is_held]] = True
            window &= has_room[cells.rows]
            if np.count_nonzero(window & is_open) <= min(_PAIRS_A_WINDOW, max(len(cells) // _FEWEST_WINDOWS, 30)):
                return window
            if len(people) > _FEWEST_PEOPLE or len(rows) < 2:
                people = people[: len(people) * 7 // 8]
            else:
                nearest = np.argsort(np.abs(calendar.start_ms[rows] - calendar.start_ms[focus]), kind="stable")
                rows = rows[nearest[: len(rows) * 3 // 4]]

    def _cells_of(self, rows: Ints, people: Ints) -> Mask:
        cells = self._model.cells
        return np.isin(cells.rows, rows, kind="table") & np.isin(cells.columns, people, kind="table")

    def _solved(self, flow: Ints, goals: Sequence[Goal], is_free: Mask) -> Ints:
        """The best that HiGHS finds for the window, if that keeps every rule and is no worse."""
        arcs = self._model.pair_arcs
        part = self._parts.window(is_free, flow[arcs] > 0)
        changing = [goal for goal in goals if part.can_change(goal) and self._is_touched(goal, is_free)]
        for first in range(0, len(changing) if is_free.any() else 0, _GOALS_AT_ONCE):
            blend = changing[first : first + _GOALS_AT_ONCE]
            importance = {goal: _GOAL_STEP ** (len(blend) - rank) for rank, goal in enumerate(blend)}
            is_chosen = flow[arcs] > 0
            if (proposal := part.proposal(importance, is_chosen[is_free])) is not None:
                is_chosen[is_free] = proposal
                other = self._space.checked_flow(self._model.cells.where(is_chosen))
                if other is not None and [goal.value(other) for goal in goals] <= [goal.value(flow) for goal in goals]:
                    flow = other
            for goal in blend:
                part.cap(goal, goal.value(flow))
        self._budget.best_total = self._space.total_of(flow)
        return flow

    def _is_touched(self, goal: Goal, is_free: Mask) -> bool:
        """False for a goal that speaks only of the loads of people outside the window."""
        model = self._model
        outside = np.delete(model.column_arcs, model.cells.columns[is_free])
        return not np.isin(goal.arcs, outside).all()
