"""The further potentials that prove a cover under the rules that need the network.

docs/dev/method.md states the proof.
"""

from functools import cached_property

import numpy as np

from ...arrays import Exact, Floats, Ints, fitted
from ..network.goals import Goal
from ..network.stages import MetGoal, combined_potentials, optimise, plus_times
from ..problem import Pairs
from .flow_model import FlowModel
from .layer import PricedLimits
from .request import Rule


class Prices:
    """The floats are in the wages' own sign, and each is worked out exactly and then rounded once."""

    def __init__(self, model: FlowModel, stages: list[MetGoal]) -> None:
        self._model, self._request, self._flow = model, model.request, stages[-1].flow
        self.fineness = model.fineness
        # No potentials can show an unpriced goal. They then speak only of the pairs that it left: the chosen ones.
        self.bars_unchosen = not all(goal.is_priced for goal in model.goals)
        if self.bars_unchosen:
            priced = [goal for goal in model.goals if goal.is_priced]
            stages = optimise(model.held_to(model.network, self._flow), priced, self._flow)
        weights, potentials = combined_potentials(stages)
        self._weights = {stage.goal: weight for stage, weight in zip(stages[:-1], weights, strict=False)}
        height = self._request.shape[0]
        # Potentials are fixed up to a constant. The middle V becomes 0, so one huge wage does not swell them all.
        self._potentials = fitted(potentials - (np.sort(potentials[:height])[height // 2] if height else 0))
        self.exact_v: Exact = self._potentials[:height]
        self.exact_u: Exact = -self._potentials[height : model.source]

    @property
    def row_base(self) -> float:
        return self._to_wage(self._base(0))

    @property
    def column_base(self) -> float:
        return self._to_wage(self._base(1))

    def weight(self, goal_name: str) -> float:
        """What a unit of an earlier goal counts for, beside the wages. 0 for a goal that is not in use."""
        return self._to_wage(self._exact_weight(goal_name))

    @cached_property
    def limits(self) -> dict[Rule, PricedLimits]:
        """The prices of each layer's limits."""
        model = self._model
        return {rule: layer.priced_limits(model, self._potentials) for rule, layer in model.layers.items()}

    @cached_property
    def row_range(self) -> tuple[Floats, Floats]:
        """The price of each row's last place and of its next, NaN where there is none. V - G lies between them."""
        return self._range(0)

    @cached_property
    def column_range(self) -> tuple[Floats, Floats]:
        """The price of each column's last place and of its next, NaN where there is none. U lies between them."""
        return self._range(1)

    def place_slopes(self, side: int, step: int) -> dict[str, Exact]:
        """By earlier goal, what it counts for a place of each row (side 0) or column (1).

        A `step` of 0 is the line's last filled place, and 1 its first empty one.
        """
        arcs = self._line_arcs(side)
        return {goal.name: self._slopes(goal, step)[arcs] for goal, weight in self._weights.items() if weight}

    def exact_extras(self, cells: Pairs) -> Exact:
        """What D holds beyond wage + U + V."""
        request, extras = self._request, np.zeros(len(cells), dtype=np.int64)
        for limits in self.limits.values():
            if not limits.are_on_rows:
                extras = fitted(extras + limits.price_at(cells))
        if request.unlisted is not None:
            is_unlisted = request.costs.at(cells.rows, cells.columns) == np.inf
            extras = plus_times(extras, self._exact_weight(request.unlisted.goal_name), is_unlisted.astype(np.int64))
        return extras

    def _exact_weight(self, goal_name: str) -> int:
        return sum(weight for goal, weight in self._weights.items() if goal.name == goal_name)

    def _line_arcs(self, side: int) -> Ints:
        return self._model.column_arcs if side else self._model.row_arcs

    def _base(self, side: int) -> int:
        return int(-self._potentials[self._model.sink] if side else self._potentials[self._model.source])

    def _slopes(self, goal: Goal, step: int) -> Exact:
        """For every arc, what the goal counts for its last unit, or its next."""
        amounts = self._flow[goal.arcs] + step
        slopes = np.zeros(len(self._flow), dtype=np.int64)
        slopes[goal.arcs] = goal.slope(amounts - 1, amounts)
        return slopes

    def _range(self, side: int) -> tuple[Floats, Floats]:
        request, network, arcs = self._request, self._model.network, self._line_arcs(side)

        def price(step: int) -> Floats:
            units = np.full(len(arcs), self._base(side), dtype=object)
            for goal_name, slopes in self.place_slopes(side, step).items():
                units += self._exact_weight(goal_name) * slopes.astype(object)
            return request.costs.to_wages(units)

        loads = self._flow[arcs]
        can_fall = loads > np.maximum(network.low[arcs], request.fixed.loads(request.shape)[side])
        return np.where(can_fall, price(0), np.nan), np.where(loads < network.high[arcs], price(1), np.nan)

    def _to_wage(self, units: int) -> float:
        return float(self._request.costs.to_wages(np.array([units], dtype=object))[0])
