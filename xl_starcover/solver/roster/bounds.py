"""How far a roster may lie from the best one.

Goals are taken in their order, and each is bounded among the rosters that meet the earlier ones as this one does. At
any potentials, everyone's cheapest lines add up to a bound on the weighted goals, which is Lagrange's. The roster's own
weighted goals lie some way above it, and a rival that differs only in the last goal can gain no more than that.
"""

import math
from fractions import Fraction

import numpy as np

from ...arrays import Floats
from ..measures.forms import ONE, SHORT
from ..model.bottleneck import best_worst_in
from ..model.flow_model import FlowModel
from ..model.ledger import TOTAL, Tariff
from ..network.stages import optimise
from ..search import Budget, Gap, SearchSpace
from .annealing import Annealer
from .layout import PLACES, Layout, Layouts
from .market import LineMarket
from .standing import WORST, Standing

_MOST_PAIRS_IN_A_FLOW = 100_000
_WORK_A_PAIR = 1e-5  # of a flow
_SHARE_FOR_A_GOAL = 0.15  # of the work
_SLACK = 1e-5  # of a dear job, for the rounding of the search's floats


class Bounds:
    def __init__(self, layouts: Layouts, budget: Budget, work: float) -> None:
        self._layouts, self._request, self._budget, self._work = layouts, layouts.request, budget, work
        self._floors: list[tuple[Layout, float, float]] = []
        self._earlier: dict[tuple[float, ...], float] = {}  # the bound on a goal, by the values of those before it

    def add(self, market: LineMarket, potentials: Floats, floor: float) -> None:
        """Take in the floor that these potentials give."""
        dearest_place = potentials[: self._request.shape[0]].max(initial=0)
        self._floors.append((market.layout, floor, max(market.layout.weights.get(PLACES, 0) - dearest_place, 0)))

    def gap(self, standing: Standing) -> Gap | None:
        """How far the roster may be from the best, or None if it is proved."""
        for rank, (name, value) in enumerate(zip(standing.goals[:-1], standing.values, strict=False)):
            if not standing.is_perfect(rank):
                if standing.values[:rank] not in self._earlier:
                    self._earlier[standing.values[:rank]] = self._bound_on(standing, rank)
                if value > (bound := self._earlier[standing.values[:rank]]):
                    return Gap.between(name, value, bound) if math.isfinite(bound) else Gap(name, 1.0)
        gain = min((self._gain(standing, *floor) for floor in self._floors), default=math.inf)
        if gain < standing.smallest_gain:
            return None
        return Gap.between(TOTAL, standing.total, standing.total - gain) if gain < math.inf else Gap(TOTAL, 1.0)

    def _gain(self, standing: Standing, layout: Layout, floor: float, spare_weight: float) -> float:
        """The most by which the total of a rival could be lower.

        The floor would be the same if an empty place weighed less by `spare_weight`, since no potential came so high.
        """
        roster, rules = standing.roster, self._request.rules
        if not all(rule.is_told_exactly(self._request, roster) for rule in rules if rule.goal_name in layout.weights):
            return math.inf
        if layout.keeps_implied_counts and not standing.is_perfect(standing.goals.index(SHORT)):
            return math.inf
        floor += (
            spare_weight
            * np.maximum(
                np.minimum(self._request.h, self._request.shape[1]) - roster.loads(self._request.shape)[0], 0
            ).sum()
        )
        unseen = np.maximum(self._request.costs_at(roster) - self._layouts.dearest_wage, 0).sum()
        return float((self._market(layout, standing).cost() - floor + _SLACK) / layout.weights[TOTAL] + unseen)

    def _bound_on(self, standing: Standing, rank: int) -> float:
        name, value = standing.goals[rank], standing.values[rank]
        bound = self._flow_bound(standing, rank)
        if bound < value and name not in ("priority", "even", WORST) and not self._budget.is_spent:
            bound = max(bound, self._lagrangian_bound(standing, rank))
        return bound

    def _flow_bound(self, standing: Standing, rank: int) -> float:
        """A bound from the rules that are flows.

        Each earlier goal that the roster meets as well as a flow narrows them.
        """
        if self._request.costs.count > _MOST_PAIRS_IN_A_FLOW:
            return -math.inf
        space = SearchSpace(self._request)
        model, network, flow = space.model, space.network, space.flow_of(standing.roster)
        self._budget.spend(_WORK_A_PAIR * len(model.cells))
        for goal, value in zip(model.earlier_goals[:rank], standing.values, strict=False):
            (stage,) = optimise(network, [goal], flow)
            if goal.value(stage.flow) == value:
                network = stage.best
            elif goal is model.size:
                network = network.bounded(goal.arcs, low=-int(value))
        if standing.goals[rank] == WORST:
            return best_worst_in(model, network, flow)
        goal = model.earlier_goals[rank]
        return goal.value(optimise(network, [goal], flow)[-1].flow)

    def _lagrangian_bound(self, standing: Standing, rank: int) -> float:
        """A bound from a search of its own, in which the later goals weigh nothing."""
        name, layouts = standing.goals[rank], self._layouts
        weights = layouts.ladder([goal for goal in layouts.goals if goal in standing.goals[: rank + 1]])
        market = self._market(layouts.weighted(weights), standing)
        cost, annealer = market.cost(), Annealer(market, 0.2, self._budget)
        annealer.find_level(_SHARE_FOR_A_GOAL * self._work / 4)
        annealer.cycle(_SHARE_FOR_A_GOAL * self._work / 2)
        guesses = [annealer.refine_potentials(_SHARE_FOR_A_GOAL * self._work / 2)]
        step = weights[name]
        if name == SHORT:
            # Where there is too little work for all, each job is worth just its hours.
            lengths = layouts.calendar.lengths.max(axis=1)[layouts.calendar.in_order]
            guesses.append(np.append(-step * lengths / ONE, np.zeros(len(guesses[0]) - len(lengths))))
            step *= _unit_of_short(standing.model) / ONE
        floor = max(
            market.floor(potentials, annealer.toll_step, _SHARE_FOR_A_GOAL * self._work / 4) for potentials in guesses
        )
        return standing.values[rank] - float(np.floor((cost - floor + _SLACK) / step))

    def _market(self, layout: Layout, standing: Standing) -> LineMarket:
        market = LineMarket(layout, self._layouts.calendar, self._budget)
        market.load(standing.roster)
        return market


def _unit_of_short(model: FlowModel) -> int:
    assert model.ledger is not None
    return model.ledger.units[Tariff(SHORT, Fraction(0))]
