"""Small programmes that are cut from a roster's whole one, by holding most of its pairs as they are."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints, Mask, fitted, largest_size, runs_of
from ..network.goals import Goal, LinearGoal
from .budget import Budget
from .highs import Constraints, Model
from .precision import LARGEST_COST, integer_bound, largest_useful
from .space import SearchSpace

_WORK_A_CUT, _WORK_A_VARIABLE = 2e-3, 1e-7


class _Objective(NamedTuple):
    """A goal's value is at least (weights · variables + constant) × unit."""

    weights: Floats
    constant: int
    unit: int


class Parts:
    """The whole programme, laid out once, with each of these goals."""

    def __init__(self, space: SearchSpace, goals: Sequence[Goal], budget: Budget) -> None:
        self._space, self._arcs, self._budget = space, space.model.pair_arcs, budget
        # The goals count from 0, since a part may leave out pairs that the whole must have.
        network = space.network
        programme = space.programme(network.within(np.zeros_like(network.low), network.high), None, budget)
        rounded = {goal: _in_units(goal) for goal in goals}
        self._terms = {goal: programme.expression(lowered) for goal, (lowered, _) in rounded.items()}
        self._units = {goal: unit for goal, (_, unit) in rounded.items()}
        self._low, self._high, self._is_whole, whole = programme.laid_out()
        self._low[: len(network)] = network.low
        order = np.argsort(whole.variables, kind="stable")
        self._matrix = whole._replace(
            sums=whole.sums[order], variables=whole.variables[order], weights=whole.weights[order]
        )
        self._firsts = np.searchsorted(self._matrix.variables, np.arange(len(self._low) + 1))
        budget.spend(3 * _WORK_A_VARIABLE * len(order))

    def window(self, is_free: Mask, is_held: Mask) -> "Part":
        """The programme in which these pairs are open, and of the others just the held ones are chosen."""
        is_variable, values = np.ones(len(self._low), dtype=bool), np.zeros(len(self._low))
        is_variable[self._arcs], values[self._arcs] = is_free, is_held & ~is_free
        return self._cut(is_variable, values, self._low)

    def alone(self, is_free: Mask) -> "Part":
        """The programme of these pairs, as if there were no others. What only the others could raise stays at 0."""
        is_variable, matrix = np.zeros(len(self._low), dtype=bool), self._matrix
        arcs = len(self._space.network)
        is_variable[:arcs] = self._space.flow_of(self._space.model.cells.where(is_free)) > 0
        # The rules' own variables follow from arcs, or from variables that do.
        own = slice(self._firsts[arcs], None)
        for _ in range(2):
            is_touched = np.zeros(len(matrix.most), dtype=bool)
            is_touched[matrix.sums[self._entries_of(np.flatnonzero(is_variable))]] = True
            is_variable[matrix.variables[own][is_touched[matrix.sums[own]]]] = True
        low = self._low.copy()
        low[np.delete(np.arange(arcs), self._arcs)] = 0  # their floors may be for the other pairs to meet
        return self._cut(is_variable, np.zeros(len(low)), low)

    def _cut(self, is_variable: Mask, values: Floats, low: Floats) -> "Part":
        """The programme in these variables. The others keep their `values`, which are 0 or 1."""
        matrix, variables = self._matrix, np.flatnonzero(is_variable)
        held, free = self._entries_of(np.flatnonzero(values)), self._entries_of(variables)
        taken = np.bincount(matrix.sums[held], matrix.weights[held], len(matrix.most))
        sums, renumbered = np.unique(matrix.sums[free], return_inverse=True)
        positions = np.cumsum(is_variable) - 1
        constraints = Constraints(
            renumbered,
            positions[matrix.variables[free]],
            matrix.weights[free],
            (matrix.least - taken)[sums],
            (matrix.most - taken)[sums],
        )
        objectives = {}
        for goal, (own, weights, constant) in self._terms.items():
            dense = np.zeros(len(variables))
            dense[positions[own[is_variable[own]]]] = weights[is_variable[own]]
            objectives[goal] = _Objective(dense, constant + int(weights[values[own] > 0].sum()), self._units[goal])
        self._budget.spend(_WORK_A_CUT + _WORK_A_VARIABLE * len(self._low))
        model = Model(np.zeros(len(variables)), [constraints], self._budget.deadline, self._budget)
        whole, pairs = np.flatnonzero(self._is_whole[variables]), positions[self._arcs[is_variable[self._arcs]]]
        return Part(model, low[variables], self._high[variables], whole, pairs, objectives)

    def _entries_of(self, variables: Ints) -> Ints:
        return runs_of(self._firsts[variables], self._firsts[variables + 1])


class Part:
    """A programme in some of the pairs. `pairs` are their positions among its variables."""

    def __init__(
        self, model: Model, low: Floats, high: Floats, whole: Ints, pairs: Ints, objectives: dict[Goal, _Objective]
    ) -> None:
        self._model, self._low, self._high, self._whole = model, low, high, whole
        self._pairs, self._objectives = pairs, objectives

    def cap(self, goal: Goal, most: int) -> None:
        """Allow only the plans in which the goal's value is at most this, and perhaps a few more."""
        weights, constant, unit = self._objectives[goal]
        used, limit = np.flatnonzero(weights), np.array([float(most // unit - constant)])
        capped = Constraints(np.zeros_like(used), used, weights[used], np.array([-np.inf]), limit)
        self._model = replace(self._model, constraints=[*self._model.constraints, capped])

    def can_change(self, goal: Goal) -> bool:
        return bool(self._objectives[goal].weights.any())

    def proposal(self, importance: Mapping[Goal, float], is_chosen: Mask) -> Mask | None:
        """The open pairs of a good plan for a weighted sum of goals, unchecked. It starts from the chosen ones."""
        costs = np.zeros(len(self._low))
        for goal, weight in importance.items():
            weights = self._objectives[goal].weights
            costs += weight * weights / self._step_of(goal)
        values = replace(self._model, costs=costs).propose(self._low, self._high, self._whole, self._pairs, is_chosen)
        return None if values is None else values[self._pairs] > 0.5

    def linear_bound(self, goal: Goal, work: float) -> float:
        """A value of the goal that no plan is below, from the linear relaxation as far as this work solves it."""
        weights, constant, unit = self._objectives[goal]
        scale = max(1.0, np.abs(weights).max(initial=0) / 1e3)
        model = replace(self._model, costs=weights / scale)
        bound = integer_bound(scale * model.linear_bound(self._low, self._high, len(self._pairs), work))
        return bound if bound == -np.inf else (bound + constant) * unit

    def _step_of(self, goal: Goal) -> float:
        """What one job counts for in the goal, at most. An arc of hours has a weight of 1, and a job adds many."""
        weights, (matrix, *_) = self._objectives[goal].weights, self._model.constraints
        beside_goal = np.isin(matrix.sums, matrix.sums[weights[matrix.variables] != 0])
        is_on_pairs = weights[self._pairs].any()
        return float(np.abs(weights).max() * (1 if is_on_pairs else np.abs(matrix.weights[beside_goal]).max()))


def _in_units(goal: Goal) -> tuple[Goal, int]:
    """A goal whose costs HiGHS can tell apart, and their unit. They are only ever lowered, so a bound on it holds."""
    if not isinstance(goal, LinearGoal):
        return goal, 1
    ceiling = largest_useful(np.unique(np.abs(goal.costs)).tolist())
    costs = np.minimum(goal.costs, fitted(np.array([ceiling], dtype=object)))
    unit = largest_size(costs) // LARGEST_COST + 1
    return LinearGoal(goal.name, goal.arcs, (costs // unit).astype(np.int64)), unit
