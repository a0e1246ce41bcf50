"""How far a roster may lie from the best one, by bounds from relaxations of the problem.

Goals are taken in their order. Each is bounded among the plans that meet the earlier ones as the roster does, first by
a flow, which leaves the time rules out, and then by the linear programme. That is solved a week at a time where the
weeks hardly bear on each other, which leaves out only the rest and the runs of days across a Sunday night.
"""

from collections.abc import Callable

import numpy as np

from ...arrays import Ints, Mask
from ..model.bottleneck import best_worst_in
from ..network.goals import Goal, LinearGoal
from ..network.sequence import SequenceGoal
from ..network.stages import optimise
from .budget import Budget
from .parts import Parts
from .search import Gap
from .space import SearchSpace

_SHARE_OF_WORK = 0.7  # of what is left, for one goal
_LOOSE = 0.02  # a gap so wide may come of a linear programme that was cut short
_WORK_A_PAIR = 5e-5  # of a flow, until it is compiled
_LEAST_WORK_A_PAIR = 2e-5  # with less, a linear programme does not get far


class Bounds:
    def __init__(self, space: SearchSpace, parts: Callable[[], Parts], budget: Budget) -> None:
        """`parts` lays out the programme, which a very large roster never asks for."""
        self._space, self._model, self._parts, self._budget = space, space.model, parts, budget
        self._network, self._stretches = space.network, _stretches(space)
        self._rank = 0  # so many goals are proved
        self._bound: float | None = None  # on the next
        self._by_stretch: list[float] = []  # its parts, where the linear programmes gave them
        self._caps: list[tuple[Goal, list[int]]] = []  # what the proved goals come to in each stretch

    def gap(self, flow: Ints) -> Gap | None:
        """None if the roster is proved the best. It must be no worse than any that was asked about before."""
        model, values = self._model, self._model.ranking(flow)
        goals: list[Goal | None] = [*model.earlier_goals, *[None] * model.request.minimises_worst, model.total]
        while self._rank < len(goals):
            goal, value = goals[self._rank], values[self._rank]
            if self._bound is None:
                self._bound = best_worst_in(model, self._network, flow) if goal is None else self._bound_on(goal, flow)
            if value > self._bound:
                return Gap.between("worst" if goal is None else goal.name, value, self._bound)
            self._hold_to(goal, flow, value)
            self._rank, self._bound, self._by_stretch = self._rank + 1, None, []
        return None

    def _bound_on(self, goal: Goal, flow: Ints) -> float:
        if self._is_perfect(goal, flow):
            return goal.value(flow)
        value, is_total = goal.value(flow), goal is self._model.total
        # For the total, a flow is seldom of use. For the earlier goals it mostly settles the matter.
        bound = -np.inf if is_total else self._flow_bound(goal, flow)
        if bound < value:
            self._by_stretch = self._linear_bounds(goal, _SHARE_OF_WORK * self._budget.work_left)
            bound = max(bound, self._added_up(goal, self._by_stretch)) if self._by_stretch else bound
        is_loose = value - bound > _LOOSE * abs(value)
        return max(bound, self._flow_bound(goal, flow)) if is_total and is_loose else bound

    def _linear_bounds(self, goal: Goal, work: float) -> list[float]:
        """One for each stretch, or none if they cannot all be had for this work."""
        if work < _LEAST_WORK_A_PAIR * len(self._model.cells):
            return []
        parts = self._parts()
        until = self._budget.work_done + work
        bounds: list[float] = []
        for count in range(len(self._stretches)):
            left, is_last = until - self._budget.work_done, count + 1 == len(self._stretches)
            at_this_rate = (work - left) / max(count, 1) * (len(self._stretches) - count)
            if at_this_rate > self._budget.work_left and not is_last:
                return []
            bounds.append(self._linear_bound(parts, goal, count, max(left, at_this_rate)))
        return bounds

    def _flow_bound(self, goal: Goal, flow: Ints) -> int:
        self._budget.spend(min(_WORK_A_PAIR * len(self._model.cells), 0.5))
        return goal.value(optimise(self._network, [goal], flow)[-1].flow)

    def _linear_bound(self, parts: Parts, goal: Goal, count: int, work: float) -> float:
        is_open = self._stretches[count] & (self._network.high[self._model.pair_arcs] > 0)
        part = parts.alone(is_open)
        for capped, values in self._caps:
            part.cap(capped, values[count])
        return part.linear_bound(goal, work)

    def _hold_to(self, goal: Goal | None, flow: Ints, value: float) -> None:
        """Bound the later goals among the plans that meet this one too, as far as that can be said."""
        model = self._model
        if goal is None:
            self._network = model.up_to(self._network, value)
            return
        if goal is model.size:
            self._network = self._network.bounded(goal.arcs, low=-int(value))
        # Another plan as good could share the goal out otherwise among the stretches, unless each is at its best.
        is_best_in_each = bool(self._by_stretch) and self._added_up(goal, self._by_stretch) == value
        if len(self._stretches) == 1 or is_best_in_each or self._is_perfect(goal, flow):
            is_held = flow[model.pair_arcs] > 0
            flows = (self._space.flow_of(model.cells.where(is_held & stretch)) for stretch in self._stretches)
            self._caps.append((goal, [goal.value(own) for own in flows]))

    def _is_perfect(self, goal: Goal, flow: Ints) -> bool:
        """Whether every place is filled, or a goal that counts faults has none."""
        model = self._model
        if goal is model.size:
            return bool((flow[model.row_arcs] == model.request.h).all())
        return goal is not model.total and not isinstance(goal, SequenceGoal) and goal.value(flow) == 0

    def _added_up(self, goal: Goal, by_stretch: list[float]) -> float:
        """Each stretch's value also counts what the other stretches lack while they are empty."""
        return sum(by_stretch) - (len(by_stretch) - 1) * goal.value(np.zeros(len(self._network), dtype=np.int64))


def _stretches(space: SearchSpace) -> list[Mask]:
    """The pairs of each week, or all of them at once where a person's limits or goals reach across the weeks."""
    model, request = space.model, space.model.request
    assert request.calendar is not None
    has_limits = bool(model.quota_arcs) or bool((request.uses < request.shape[0]).any())
    bends_on_loads = any(
        not isinstance(goal, LinearGoal) and np.isin(goal.arcs, model.column_arcs).any() for goal in model.goals
    )
    weeks = request.calendar.days[model.cells.rows] // 7
    if bends_on_loads or (has_limits and not request.counts_by_period):
        weeks = np.zeros_like(weeks)
    return [weeks == week for week in np.unique(weeks).tolist()]
