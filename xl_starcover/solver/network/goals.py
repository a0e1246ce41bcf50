"""What a flow should make least: a convex, piecewise linear cost on each of some arcs."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from ...arrays import Exact, Ints, exact_dot
from .graph import Network


@dataclass(frozen=True, eq=False)
class Goal(ABC):
    name: str
    arcs: Ints
    is_quadratic: ClassVar[bool] = False  # every whole amount is a breakpoint
    # Whether the goal has a weight in the one set of potentials that proves the total. Hundreds of goals cannot have
    # one, since each weight is a multiple of the next.
    is_priced: ClassVar[bool] = True

    @abstractmethod
    def slope(self, start: Ints, end: Ints) -> Exact:
        """The cost of a unit on the way from `start` to `end`. The last axis runs along `arcs`."""

    @abstractmethod
    def value(self, flow: Ints) -> int:
        """The cost of a flow of the whole network."""

    def breakpoints(self, around: Ints) -> Ints:
        """Rising rows of amounts, between which the cost may be taken as linear. Exact next to `around`."""
        return np.zeros((0, len(self.arcs)), dtype=np.int64)

    def likely_amounts(self, network: Network, flow: Ints) -> Ints:
        """What the best flow is likely to carry on `arcs`."""
        return flow[self.arcs]

    def first_potentials(self, network: Network, around: Ints) -> Exact | None:
        """Potentials under which the arcs would stay at `around`, if some are known."""
        return None

    def pieces(self, network: Network, around: Ints) -> tuple[Ints, Ints]:
        """The starts and ends of the linear pieces within the bounds. Many are empty."""
        low, high = network.low[self.arcs], network.high[self.arcs]
        points = np.vstack([low, np.minimum(np.maximum(self.breakpoints(around), low), high), high])
        return points[:-1], points[1:]


@dataclass(frozen=True, eq=False)
class LinearGoal(Goal):
    """One cost a unit on each arc."""

    costs: Exact

    def slope(self, start: Ints, end: Ints) -> Exact:
        return self.costs if start.ndim == 1 else self.costs[None, :]

    def value(self, flow: Ints) -> int:
        return exact_dot(self.costs, flow[self.arcs])


@dataclass(frozen=True, eq=False)
class TwoSlopeGoal(Goal):
    """A cost of 0 at `kink`, with one slope below it and a larger one above."""

    kink: Ints
    below: Exact
    above: Exact

    @classmethod
    def shortfall(cls, name: str, arcs: Ints, wanted: Ints) -> "TwoSlopeGoal":
        """The goal of falling as little short of `wanted` as possible."""
        return cls(name, arcs, wanted, np.full(len(arcs), -1), np.zeros(len(arcs), dtype=np.int64))

    def slope(self, start: Ints, end: Ints) -> Exact:
        return np.where(end <= self.kink, self.below, self.above)

    def value(self, flow: Ints) -> int:
        beyond = flow[self.arcs] - self.kink
        return exact_dot(np.where(beyond < 0, self.below, self.above), beyond)

    def breakpoints(self, around: Ints) -> Ints:
        return self.kink[None, :]
