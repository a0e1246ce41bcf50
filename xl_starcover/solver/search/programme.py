"""A network as a mixed-integer programme.

The first variables are the arcs. Once a rule's own choices are made the rest is a flow, so only those are whole.
"""

import time
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ...arrays import Floats, Ints
from ..errors import StarCoverError
from ..network.goals import Goal, LinearGoal
from ..network.graph import Network
from .budget import Budget
from .highs import Constraints, HighsResult, Model

_FEW_VARIABLES = 2000
_SCOUTED = 2  # variables of the quick first search, for each one that the relaxation uses
_MOST_STEPS = 2_000_000


class TooLargeError(Exception):
    """A rule needs more variables than HiGHS could make use of."""


@dataclass(frozen=True)
class Outcome:
    flow: Ints | None  # the best found, rounded
    bound: float  # no plan has a lower value
    finished: bool


class Programme:
    def __init__(self, network: Network, start: Ints | None, budget: Budget, is_packing: bool) -> None:
        """`start` is a flow that keeps every constraint to come."""
        self.network, self._budget, self._has_start = network, budget, start is not None
        self._is_packing = is_packing
        self.start = network.low if start is None else start
        self._variables = [np.array([network.low, network.high, self.start], dtype=float)]
        self._whole: list[Ints] = []
        self._constraints: list[Constraints] = []
        arcs, zeros = np.arange(len(network)), np.zeros(network.nodes)
        self.add_constraints(zeros, zeros, (network.heads, arcs, 1), (network.tails, arcs, -1))

    @property
    def variable_count(self) -> int:
        return sum(block.shape[1] for block in self._variables)

    def add_variables(self, low: Any, high: Any, start: Any) -> Ints:
        """Add variables and return their numbers. `start` is their value in the plan that the search starts from."""
        first = self.variable_count
        self._variables.append(np.array(np.broadcast_arrays(low, high, start), dtype=float))
        return first + np.arange(self._variables[-1].shape[1])

    def require_integers(self, variables: Ints) -> None:
        self._whole.append(variables)

    def add_constraints(self, least: Any, most: Any, *terms: tuple[Any, Ints, Any]) -> None:
        """Sums between `least` and `most`. A term gives, for each of its variables, the sum it joins and its weight."""
        sums, variables, weights = map(
            np.concatenate, zip(*(np.broadcast_arrays(*term) for term in terms), strict=True)
        )
        least, most = np.broadcast_arrays(np.atleast_1d(least), most)
        self._constraints.append(Constraints(sums, variables, *(x.astype(float) for x in (weights, least, most))))

    def cap(self, goal: Goal, most: int) -> None:
        """Allow only the plans in which the goal's value is at most this."""
        variables, weights, constant = self.expression(goal)
        self.add_constraints(-np.inf, most - constant, (0, variables, weights))

    def minimise(self, goal: Goal | None, deadline: float) -> Outcome:
        """The best plan that HiGHS finds by the deadline. With no goal, any plan will do."""
        if time.monotonic() >= deadline or self._budget.is_spent:
            return Outcome(None, -np.inf, finished=False)
        variables, weights, constant = (np.zeros(0, np.int64), 0, 0) if goal is None else self.expression(goal)
        low, high, start = np.hstack(self._variables)
        costs, whole = np.zeros(len(low)), np.unique(np.concatenate(self._whole))
        costs[variables] = weights
        model, best = (
            Model(costs, self._constraints, deadline, self._budget, self._is_packing),
            start if self._has_start else None,
        )

        if goal is not None and (low < high).sum() > _FEW_VARIABLES:
            result = _solve_with_fixing(model, low, high, whole, best)
        else:
            result = model.solve(low, high, whole, best)
        if result.values is None:
            # A known plan that HiGHS calls impossible shows that its floats have failed.
            is_sound = best is None or result.bound < np.inf
            return Outcome(None, result.bound + constant if is_sound else -np.inf, result.finished and is_sound)
        flow = np.rint(result.values[: len(self.network)]).astype(np.int64)
        return Outcome(flow, result.bound + constant, result.finished)

    def expression(self, goal: Goal) -> tuple[Ints, Any, int]:
        """Variables, weights and a constant that give the goal's value. A bent arc gets a variable for each piece."""
        if isinstance(goal, LinearGoal):
            return goal.arcs, goal.costs, 0
        low = self.network.low[goal.arcs]
        if goal.is_quadratic:
            steps = self.network.high[goal.arcs] - low
            if steps.sum() > _MOST_STEPS:
                raise StarCoverError(
                    f"{goal.name} with {self._budget.rules} is limited to tables of {_MOST_STEPS:,} places in all."
                )
            start = low + np.minimum(np.arange(steps.max(initial=0))[:, None], steps)
            end = np.minimum(start + 1, low + steps)
        else:
            start, end = goal.pieces(self.network, low)
        is_piece = end > start
        filled = np.clip(self.start[goal.arcs], start, end) - start
        pieces = self.add_variables(0, (end - start)[is_piece], filled[is_piece])
        self.add_constraints(low, low, (np.arange(len(low)), goal.arcs, 1), (np.nonzero(is_piece)[1], pieces, -1))
        return pieces, goal.slope(start, end)[is_piece], goal.value(self.network.low)


def _solve_with_fixing(model: Model, low: Floats, high: Floats, whole: Ints, best: Floats | None) -> HighsResult:
    """Solve with reduced-cost fixing, since each step of a search reads every variable. The costs are whole numbers.

    Take the relaxation, in which nothing has to be whole. A variable whose reduced cost there is more than a known plan
    lies above it stays at its bound in every better plan. Quick searches among the likeliest variables find that plan.
    """
    relaxed = model.solve(low, high)
    if relaxed.values is None or not relaxed.finished:
        return replace(relaxed, values=None)

    def within(reach: float) -> tuple[Any, Any]:
        return np.where(relaxed.reduced < -reach, high, low), np.where(relaxed.reduced > reach, low, high)

    doubts, scouted = np.sort(np.abs(relaxed.reduced[low < high])), _SCOUTED * int(np.count_nonzero(relaxed.values)) + 1
    while scouted < len(doubts):
        scout = model.solve(*within(doubts[scouted]), whole, quickly=True)
        if scout.values is not None:
            best = scout.values if best is None else min(best, scout.values, key=model.costs.dot)
            break
        scouted = max(2 * scouted, int(np.searchsorted(doubts, doubts[scouted], "right")))
    above = np.inf if best is None else float(model.costs @ best) - relaxed.bound
    if above < 0.5:
        return replace(relaxed, values=best)
    result = model.solve(*within(above + 0.5 + 1e-7 * abs(relaxed.bound)), whole, best)
    if result.values is None and best is not None:
        return replace(relaxed, values=best, finished=False)
    return replace(result, bound=max(result.bound, relaxed.bound))
