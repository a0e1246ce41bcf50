"""The nodes and arcs that one rule adds to the network, to limit a sum of places."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple, Protocol

import numpy as np

from ...arrays import Exact, Ints, Mask, sums_by
from ..network.graph import Network
from ..problem import Pairs
from .request import Request


@dataclass(eq=False)
class Routes:
    """Where the arcs of the rows and of the pairs will be joined. A layer puts its own nodes in their way."""

    cells: Pairs
    source: int
    feeders: Ints  # for each row, the node that its places come from
    tails: Ints  # for each cell; at first its row
    heads: Ints  # for each cell; at first its column


@dataclass(frozen=True, eq=False)
class PricedLimits:
    """Limits on sums of places, each with its dual price: at least 0, and 0 unless the limit is reached."""

    letter: str
    # Limits on whole rows are priced within V. Those on pairs add their price to D.
    are_on_rows: bool
    names: Sequence[Hashable]  # of the things that are limited, such as the slots
    subjects: Ints  # for each limit, its place in `names`
    limits: Ints
    prices: Exact
    # For some cells: lines of the limits that each counts towards, or -1.
    over: Callable[[Pairs], Ints]
    rows: Ints | None = None  # the job that each limit belongs to, if it is one job's
    columns: Ints | None = None  # likewise the person

    def price_at(self, cells: Pairs) -> Exact:
        """For each cell, the sum of the prices of its limits."""
        prices: Exact = np.append(self.prices, 0)[self.over(cells)].sum(axis=0)
        return prices

    def loads(self, cells: Pairs, amounts: Ints) -> Ints:
        """What these pairs use of each limit."""
        over = self.over(cells)
        return sums_by(over.ravel(), np.tile(amounts, len(over)), len(self.limits))


class Obstacles(NamedTuple):
    """What a layer has in the way of a larger flow."""

    nodes: Ints  # for each, a node of the shortage that it belongs to
    subjects: Ints  # for each, its place in `names`
    names: Sequence[Hashable]


class LaidOut(Protocol):
    """What a layer reads of the finished flow model."""

    request: Request
    network: Network
    source: int
    cells: Pairs
    pair_arcs: Ints
    row_arcs: Ints


class Layer(ABC):
    arcs: Ints

    @abstractmethod
    def carry(self, model: LaidOut, flow: Ints) -> None:
        """Fill in the flow of `arcs`, from that of the pairs and the rows."""

    @abstractmethod
    def warm_start(self, model: LaidOut, potentials: Exact, chosen: Pairs, reduced: Exact) -> Mask:
        """Fill in the potentials of its nodes, from a best cover without any layer. Returns the pairs to keep."""

    @abstractmethod
    def priced_limits(self, model: LaidOut, potentials: Exact) -> PricedLimits:
        """The layer's part of the proof, from the potentials of a best flow."""

    @abstractmethod
    def obstacles(self, model: LaidOut, flow: Ints, is_reached: Mask) -> Obstacles:
        """The layer's part in a shortage, from a largest flow and the nodes that the source still reaches beside it."""

    def _shadow_prices(self, model: LaidOut, potentials: Exact) -> Exact:
        """What one more place on each of `arcs` would save."""
        network = model.network
        prices: Exact = np.maximum(potentials[network.heads[self.arcs]] - potentials[network.tails[self.arcs]], 0)
        return prices

    def _is_cut(self, model: LaidOut, is_reached: Mask) -> Mask:
        """Which of `arcs` lie in the minimum cut."""
        network = model.network
        return is_reached[network.tails[self.arcs]] & ~is_reached[network.heads[self.arcs]]
