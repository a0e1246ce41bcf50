"""Makes the choices that no flow can make, such as which rows run.

They are NP-hard, so the search has a time limit. It is lexicographic optimisation: goals are settled in their order,
and each then bounds the later ones. A goal is settled by a flow where the best plan so far is as good as if the side
constraints were not there, and otherwise by HiGHS's branch and cut. HiGHS only proposes the choices: the pairs and
their total always come from our exact engine, and every rule checks them.
"""

import math
import time
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

import numpy as np

from ...arrays import Ints, exact_dot, largest_size
from ..errors import ProofError, StarCoverError
from ..model.bottleneck import best_worst_in, first_sufficient, thresholds
from ..model.flows import FlowSolution, meet_goals
from ..model.request import Request
from ..model.warm_start import warm_start
from ..network.goals import Goal, LinearGoal
from ..network.graph import Network
from ..network.stages import nearest_flow, optimise
from ..problem import Pairs
from .budget import Budget
from .precision import LARGEST_COST, integer_bound, magnitudes
from .programme import Outcome, TooLargeError
from .space import SearchSpace


@dataclass(frozen=True)
class Gap:
    goal: str  # the first goal that is not proved
    share: float  # how far the best possible may lie from the answer, as a share of the larger of the two
    stopped_by: str = "clock"

    @classmethod
    def between(cls, goal: str, found: float, bound: float) -> "Gap":
        return cls(goal, (found - bound) / max(abs(found), abs(bound)))


@dataclass(frozen=True, eq=False)
class _Plan:
    answer: FlowSolution
    flow: Ints
    values: tuple[float, ...]  # of the goals, in their order


class Search:
    def __init__(self, space: SearchSpace, budget: Budget) -> None:
        self._space, self._budget, self._names = space, budget, budget.rules
        self._model = model = space.model
        self._request, self._constraints = model.request, space.constraints
        # The flows that meet the goals settled so far, as far as bounds can say that, and then the caps.
        self._network = space.network
        self._caps: list[tuple[Goal, int]] = []
        self._has_loose_cap = False  # one on rounded wages, whose slack a fraction of a pair could use
        self._seen: list[Ints] = []
        self._found: _Plan | None = None
        self.gap: Gap | None = None

    def best(self, start: Ints | None = None) -> FlowSolution:
        """The best plan that the budget allows, and none worse than `start`. `gap` then says what is not proved."""
        self._adopt(start)
        if not self._network.is_within_bounds(flow := nearest_flow(self._network)):
            raise self._impossible()
        relaxed = meet_goals(self._model, self._network, flow)[-1]
        self._adopt(self._repair(self._network, relaxed.flow))
        if len(self._constraints) == 1:
            self._adopt(self._constraints[0].greedy_flow())
        if self._found is None:
            self._find_any()
        ideal = tuple(goal.value(relaxed.flow) for goal in self._model.earlier_goals)
        is_hopeful = all(constraint.mostly_costs_only_wages for constraint in self._constraints)
        if is_hopeful and self._plan.values[: len(ideal)] > ideal and self._try_ideal(relaxed.network):
            return self._plan.answer
        if self._settle_earlier_goals():
            self._settle_total()
        return self._plan.answer

    def any_flow(self) -> Ints:
        """The flow of some plan that keeps every rule."""
        self._find_any()
        return self._plan.flow

    @classmethod
    def after(cls, request: Request, first: FlowSolution) -> Iterator[tuple[Pairs, Ints]]:
        """The plans after `first`, which is proved the best. Each is a search of its own, with the whole time limit."""
        yield from cls(SearchSpace(request, hub=False), Budget.of(request))._following(first)

    def _following(self, first: FlowSolution) -> Iterator[tuple[Pairs, Ints]]:
        model = self._model
        self._found = self._plan_of(first)
        self._settle_earlier_goals()
        self._seen.append(self._plan.flow)
        while True:
            self._budget, caps, flow = Budget.of(self._request), list(self._caps), None
            for weights, unit, exact in magnitudes(model.total.costs, self._places_in(model.total)):
                goal = LinearGoal("total", model.total.arcs, weights)
                outcome = self._ask(goal, self._network, caps, flow)
                if self.gap is not None or not outcome.finished:
                    raise StarCoverError(f"next_best with {self._names} ran out of time. Raise time_limit.")
                if (flow := outcome.flow) is None:
                    return
                if not exact and self._is_coarse(model.total, unit, flow):
                    raise StarCoverError(
                        f"next_best with {self._names} cannot tell these wages apart beside the largest ones. "
                        "Leave impossible pairs blank."
                    )
                caps.append((goal, goal.value(flow)))
            if flow is None or not self._network.is_within_bounds(flow) or self._network.excess(flow).any():
                raise ProofError("The assignment breaks a limit.")
            self._seen.append(flow)
            yield model.assignment(flow)[:2]

    @property
    def _plan(self) -> _Plan:
        assert self._found is not None
        return self._found

    def _places_in(self, wages: LinearGoal) -> int:
        """How many places and penalties these wages are paid for. Mostly an earlier goal has settled that."""
        return int(self._plan.flow[wages.arcs].sum())

    def _find_any(self) -> None:
        outcome = self._ask(None, self._network, [], None)
        if not self._adopt(outcome.flow):
            if outcome.finished:
                raise self._impossible()
            raise StarCoverError(
                f"No assignment that keeps the locked pairs as well as {self._names} was found in time. "
                "Raise time_limit."
            )

    def _impossible(self) -> StarCoverError:
        cells = "; ".join(self._request.labels.cell(*cell) for cell in self._request.fixed.to_list()[:6])
        return StarCoverError(f"No assignment keeps {self._names} as well as the locked pairs, such as {cells}.")

    def _try_ideal(self, network: Network) -> bool:
        """Search among the flows that meet every earlier goal in full. Whether that has proved the best plan."""
        model = self._model
        weights, unit, _ = magnitudes(model.total.costs, self._places_in(model.total))[0]
        halfway = (time.monotonic() + self._budget.deadline) / 2
        outcome = self._ask(LinearGoal("total", model.total.arcs, weights), network, [], None, halfway)
        self._adopt(outcome.flow)
        is_whole_goal = unit == 1 and not self._request.minimises_worst
        return (
            is_whole_goal
            and outcome.flow is not None
            and self._plan.values[-1] <= integer_bound(outcome.bound)
            and network.is_within_bounds(self._plan.flow)
        )

    def _settle_earlier_goals(self) -> bool:
        """Settle them in order, and say whether all are proved. The first that is not has used up the time."""
        for goal in self._model.earlier_goals:
            if self.gap is None:
                self._settle(goal)
        if self.gap is None and self._request.minimises_worst:
            self._settle_worst()
        return self.gap is None

    def _settle(self, goal: Goal) -> None:
        """Find the best value of an earlier goal, and hold the later ones to it."""
        (stage,) = optimise(self._network, [goal], self._plan.flow)
        ideal = goal.value(stage.flow)
        # Costs of this size are wages, which HiGHS has to take a magnitude at a time.
        wages = goal if isinstance(goal, LinearGoal) and largest_size(goal.costs) > LARGEST_COST else None
        if wages is None:
            bound = self._least_value(goal, ideal)
        else:
            is_ideal = goal.value(self._plan.flow) == ideal
            bound = ideal if is_ideal else max(ideal, self._least_wages(wages, self._network))
        value = goal.value(self._plan.flow)
        self._note_gap(goal.name, value, bound)
        if value == ideal:
            self._network = stage.best
        elif goal is self._model.size:
            self._network = self._network.bounded(goal.arcs, low=-value)
        elif wages is None:
            self._caps.append((goal, value))
        else:
            places = self._places_in(wages)
            for weights, _, exact in magnitudes(wages.costs, places):
                level = LinearGoal(goal.name, goal.arcs, weights)
                self._caps.append((level, level.value(self._plan.flow) + (0 if exact else places)))
                self._has_loose_cap |= not exact

    def _least_value(self, goal: Goal, ideal: int) -> float:
        """Look for the plan with the least value of a goal of small costs. Returns a value that no plan is below."""
        step = max(each.size_step(self._network) for each in self._constraints) if goal is self._model.size else 1
        bound: float = -(-ideal // step) * step
        if goal.value(self._plan.flow) > bound:
            outcome = self._ask(goal, self._network, self._caps, self._plan.flow)
            self._adopt(outcome.flow)
            bound = -(-max(ideal, integer_bound(outcome.bound)) // step) * step
        return bound

    def _settle_worst(self) -> None:
        model, undecided = self._model, False
        ideal = best_worst_in(model, self._network, self._plan.flow)

        def suffices(threshold: float) -> bool:
            nonlocal undecided
            network = model.up_to(self._network, threshold)
            if self._plan.values[-2] > threshold:
                self._adopt(self._repair(network, nearest_flow(network)))
            if self._plan.values[-2] > threshold:
                outcome = self._ask(None, network, self._caps, None)
                self._adopt(outcome.flow)
                undecided |= self._plan.values[-2] > threshold and outcome.bound < np.inf
            return self._plan.values[-2] <= threshold

        candidates = thresholds(self._request, model.paid_costs)
        first_sufficient(candidates[candidates >= ideal], suffices)
        if undecided:
            self._note_gap("worst", self._plan.values[-2], max(ideal, model.paid_costs.min()))
        self._network = model.up_to(self._network, self._plan.values[-2])

    def _settle_total(self) -> None:
        """Find the best total, with reduced-cost fixing.

        Where HiGHS cannot tell the wages apart, a better plan may rule out the huge ones, and it is asked again.
        """
        total = self._model.total
        (relaxed,) = optimise(self._network, [total], self._plan.flow, partial(warm_start, self._model))
        ideal, doubts = total.value(relaxed.flow), np.abs(relaxed.reduced(relaxed.flow)[0])
        bound, above = ideal, math.inf
        while (found := total.value(self._plan.flow)) > bound:
            if 2 * (found - ideal) > above:
                return self._note_gap("total", found, bound)
            # Each unit by which an arc differs from the relaxed flow adds its reduced cost to the total.
            above = found - ideal
            settled = np.asarray(doubts > above)
            network = self._network.bounded(settled, relaxed.flow[settled], relaxed.flow[settled])
            bound = max(bound, self._least_wages(total, network))

    def _least_wages(self, wages: LinearGoal, network: Network) -> int:
        """Look for the plan with the least sum of these wages. Returns a sum that no plan is below."""
        caps, places = list(self._caps), self._places_in(wages)
        costs = wages.costs * (network.low < network.high)[wages.arcs]
        known = wages.value(network.low) - exact_dot(costs, network.low[wages.arcs])
        levels = magnitudes(costs, places)
        for level, (weights, unit, exact) in enumerate(levels, 1):
            goal = LinearGoal(wages.name, wages.arcs, weights)
            outcome = self._ask(goal, network, caps, self._plan.flow)
            self._adopt(outcome.flow)
            flow, least = self._plan.flow, integer_bound(outcome.bound)
            blur = 0 if exact else places
            is_coarse = not exact and self._is_coarse(wages, unit, flow)
            if is_coarse or goal.value(flow) > least + blur or not network.is_within_bounds(flow):
                is_last = level == len(levels) and math.isfinite(least)
                return known + (int(least) - blur) * unit if is_last else -largest_size(wages.costs) * places
            known += goal.value(flow) * unit
            caps.append((goal, goal.value(flow)))
        return wages.value(self._plan.flow)

    def _is_coarse(self, wages: LinearGoal, unit: int, flow: Ints) -> bool:
        """Whether rounding to this unit loses too much, as it does when a huge wage has made the unit large."""
        return self._places_in(wages) * unit * 10**5 > exact_dot(np.abs(wages.costs), flow[wages.arcs])

    def _ask(
        self,
        goal: Goal | None,
        network: Network,
        caps: list[tuple[Goal, int]],
        start: Ints | None,
        deadline: float | None = None,
    ) -> Outcome:
        """HiGHS's best flow of `network` that keeps the side constraints and the caps, and has not been seen."""
        try:
            programme, arcs = self._space.programme(network, start, self._budget), self._model.pair_arcs
        except TooLargeError:
            return Outcome(None, -np.inf, finished=False)
        for capped, most in caps:
            programme.cap(capped, most)
        if self._seen or self._has_loose_cap:
            programme.require_integers(arcs)
        for flow in self._seen:
            programme.add_constraints(-np.inf, flow[arcs].sum() - 1, (0, arcs[flow[arcs] > 0], 1))
        return programme.minimise(goal, deadline or self._budget.deadline)

    def _repair(self, network: Network, flow: Ints) -> Ints | None:
        """A flow that keeps the side constraints, found by closing arcs: a plan to start from and to fall back on."""
        is_first, goals = True, [goal for each in self._constraints if (goal := each.repair_goal) is not None]
        while True:
            before = network
            for constraint in self._constraints:
                if (repaired := constraint.repaired(network, flow, is_first)) is not None:
                    network = repaired
            if network is before:
                return flow
            is_first, flow = False, nearest_flow(network)
            if not network.is_within_bounds(flow):
                return None
            flow = optimise(network, [*goals, self._model.size], flow)[-1].flow

    def _adopt(self, flow: Ints | None) -> bool:
        """Take a flow's choices, make the best of the rest, and keep that if it leads. False if they give no plan."""
        if flow is None or (answer := self._space.answer_of(flow)) is None:
            return False
        plan = self._plan_of(answer)
        if self._found is None or plan.values < self._found.values:
            self._found = plan
            self._budget.best_total = self._request.total_of(answer.chosen, answer.amounts)
        return True

    def _plan_of(self, answer: FlowSolution) -> _Plan:
        flow = self._model.flow_of(answer.chosen, answer.amounts)
        return _Plan(answer, flow, self._model.ranking(flow))

    def _note_gap(self, goal: str, found: float, bound: float) -> None:
        if self.gap is None and found > bound:
            self.gap = Gap.between(goal, found, bound)
