"""Lexicographic minimum-cost flow: meets goals one after another, and proves each.

Source: the reduced-cost optimality conditions and complementary slackness, as in Ahuja, Magnanti and Orlin, "Network
Flows" (1993), chapter 9. It takes one minimum-cost flow for each goal, and O(arcs) to check it.

The engine gives a flow and a potential for each node. Potentials cancel round a cycle, so adding their differences to
the costs changes no flow's value. If each arc, taken alone, then carries an amount that costs it least, no flow is
better. The amounts that cost each arc least are the bounds of all the best flows, and the next goal gets those.
So no goal needs a weight large enough to outrank the next.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np

from ...arrays import Exact, Ints, fitted, largest_size
from ..engines.flow import cheapest_flow
from ..errors import ProofError
from .goals import Goal, TwoSlopeGoal
from .graph import Network

# Amounts within a network's bounds that need not balance, and potentials, both likely to be near the best.
WarmStarter: TypeAlias = Callable[[Network], tuple[Ints, Exact] | None]


@dataclass(frozen=True, eq=False)
class MetGoal:
    """One goal, its best flow, and the potentials that prove it."""

    goal: Goal
    network: Network  # the flows that meet the earlier goals
    flow: Ints
    potentials: Exact

    def reduced(self, flow: Ints) -> tuple[Exact, Exact]:
        """The reduced cost of one more unit on each arc, and of its last one."""
        arcs, amounts = self.goal.arcs, flow[self.goal.arcs]
        rise, fall = self.goal.slope(amounts, amounts + 1), self.goal.slope(amounts - 1, amounts)
        up = self._differences.astype(np.result_type(self._differences, rise))
        up[arcs] += rise
        if rise is fall:
            return up, up
        down = up.copy()
        down[arcs] += fall - rise
        return up, down

    @cached_property
    def is_proved(self) -> bool:
        return is_least(self.network, self.flow, *self._reduced)

    @cached_property
    def best(self) -> Network:
        """The flows that meet this goal too."""
        network, flow, arcs = self.network, self.flow, self.goal.arcs
        up, down = self._reduced
        low, high = np.where(down < 0, flow, network.low), np.where(up > 0, flow, network.high)
        amounts = flow[arcs]
        if len(breakpoints := self.goal.breakpoints(amounts)):
            low[arcs] = np.maximum(low[arcs], np.where(breakpoints < amounts, breakpoints, 0).max(axis=0))
            high[arcs] = np.minimum(high[arcs], np.where(breakpoints > amounts, breakpoints, high[arcs]).min(axis=0))
        return network.within(low, high)

    @cached_property
    def _reduced(self) -> tuple[Exact, Exact]:
        return self.reduced(self.flow)

    @cached_property
    def _differences(self) -> Exact:
        return self.network.potential_differences(self.potentials)


def is_least(network: Network, flow: Ints, up: Exact, down: Exact) -> bool:
    """Whether no arc would gain by carrying a unit more or a unit less."""
    return not (((up < 0) & (flow < network.high)).any() or ((down > 0) & (flow > network.low)).any())


def optimise(network: Network, goals: Sequence[Goal], flow: Ints, starter: WarmStarter | None = None) -> list[MetGoal]:
    """A stage for each goal, starting from any flow of the network. The last one's flow is the best, and is checked.

    `starter` may give the last goal a warm start.
    """
    stages: list[MetGoal] = []
    start = flow
    for goal in goals:
        if stages:
            network = stages[-1].best
        warm_start = starter(network) if starter is not None and goal is goals[-1] else None
        stage = _solve(network, goal, flow, goal.likely_amounts(network, flow), warm_start)
        while not stage.is_proved:
            # The pieces were too coarse. Those next to the flow are exact, so it improves unless it is the best.
            flow = stage.flow
            stage = _solve(network, goal, flow, flow[goal.arcs])
            if goal.value(stage.flow) >= goal.value(flow):
                stage = MetGoal(goal, network, flow, stage.potentials)
                if not stage.is_proved:
                    raise ProofError(f"The potentials do not prove the goal {goal.name!r}.")
        flow = stage.flow
        stages.append(stage)
    if not network.is_within_bounds(flow) or network.excess(flow - start).any():
        raise ProofError("The assignment breaks a limit.")
    return stages


def nearest_flow(network: Network) -> Ints:
    """A flow of the network, or where there is none, one that falls least short of the lower bounds."""
    nothing = np.zeros(len(network), dtype=np.int64)
    arcs = np.flatnonzero(network.low)
    if not len(arcs):
        return nothing
    goal = TwoSlopeGoal.shortfall("required", arcs, network.low[arcs])
    return optimise(network.within(nothing, network.high), [goal], nothing)[-1].flow


def combined_potentials(stages: list[MetGoal]) -> tuple[list[int], Exact]:
    """A weight for each goal, and potentials that prove the flow least in their weighted sum on the whole network.

    The last goal has weight 1. Each earlier one gets the least that will do, so the numbers stay near the wages.
    """
    flow = stages[-1].flow
    up, down = stages[-1].reduced(flow)
    weights, potentials = [1], stages[-1].potentials
    for stage in reversed(stages[:-1]):
        own_up, own_down = stage.reduced(flow)
        rising = np.flatnonzero((up < 0) & (flow < stage.network.high))
        falling = np.flatnonzero((down > 0) & (flow > stage.network.low))
        weight = -int(
            min((up[rising] // own_up[rising]).min(initial=0), (down[falling] // own_down[falling]).min(initial=0))
        )
        weights.insert(0, weight)
        if weight:
            up, down = plus_times(up, weight, own_up), plus_times(down, weight, own_down)
            potentials = plus_times(potentials, weight, stage.potentials)
    if not is_least(stages[0].network, flow, up, down):
        raise ProofError("The potentials do not prove the goals together.")
    return weights, potentials


def plus_times(numbers: Exact, weight: int, others: Exact) -> Exact:
    """numbers + weight × others, without overflow."""
    fits = weight * (largest_size(others) + 1) < 1 << 61
    return fitted(numbers + weight * (others if fits else others.astype(object)))


def _solve(
    network: Network, goal: Goal, flow: Ints, around: Ints, warm_start: tuple[Ints, Exact] | None = None
) -> MetGoal:
    """The stage that the engine finds. Each linear piece of an arc is an edge, and arcs with no choice are left out."""
    potentials, surplus = goal.first_potentials(network, around), None
    if warm_start is not None:
        surplus = network.excess(warm_start[0] - flow)
        flow, potentials = warm_start
    start, end = goal.pieces(network, around)
    pieces = np.flatnonzero(end > start)
    costs = goal.slope(start, end).ravel()[pieces]
    is_other = network.low < network.high
    is_other[goal.arcs] = False
    others = np.flatnonzero(is_other)
    arcs = np.concatenate([goal.arcs[pieces % max(len(goal.arcs), 1)], others])
    low = np.concatenate([start.ravel()[pieces], network.low[others]])
    capacity = np.concatenate([end.ravel()[pieces], network.high[others]]) - low
    before = np.minimum(np.maximum(flow[arcs] - low, 0), capacity)
    costs = np.concatenate([costs, np.zeros(len(others), dtype=np.int64)])
    after, potentials = cheapest_flow(
        network.nodes, network.tails[arcs], network.heads[arcs], capacity, costs, before, potentials, surplus=surplus
    )
    changed = np.flatnonzero(after != before)
    flow = flow.copy()
    np.add.at(flow, arcs[changed], after[changed] - before[changed])
    return MetGoal(goal, network, flow, potentials)
