"""What it costs to empty an arc that carries several places, which one cycle cannot tell.

Each ban is a minimum-cost flow from the best one. It starts on the cheapest arcs alone, and takes in others while the
potentials show that they could help (delayed column generation).
"""

from contextlib import suppress

import numpy as np

from ...arrays import Exact, Ints, exact_dot
from ..engines.flow import InfeasibleError, cheapest_flow
from .residual import Residual

_ARCS_A_NODE = 3  # that a ban starts with


class Bans:
    def __init__(self, residual: Residual) -> None:
        network = residual.network
        arcs = np.flatnonzero(network.low < network.high)
        # The arcs with flow come first, and then the empty ones, cheapest first.
        is_empty = (residual.flow == network.low)[arcs]
        arcs = arcs[np.argsort(np.where(is_empty, residual.costs[arcs], -1), kind="stable")]
        self._nodes, self._with_flow = network.nodes, len(arcs) - int(is_empty.sum())
        self._tails, self._heads, self._costs = network.tails[arcs], network.heads[arcs], residual.costs[arcs]
        self._capacity, self._flow = (network.high - network.low)[arcs], (residual.flow - network.low)[arcs]
        self._place_of = dict(zip(arcs[: self._with_flow].tolist(), range(self._with_flow), strict=True))

    def cost_of(self, arc: int) -> int | None:
        """What emptying an arc adds to the total, or None if no flow leaves it empty. Its lower bound must be 0."""
        banned, count = self._place_of[arc], self._with_flow + _ARCS_A_NODE * self._nodes
        while True:
            with suppress(InfeasibleError):
                return self._cost_from(banned, min(count, len(self._costs)))
            if count >= len(self._costs):
                return None
            count *= 4

    def _cost_from(self, banned: int, count: int) -> int:
        """The cost of a ban, starting from the first `count` arcs.

        Raises InfeasibleError if they cannot take its flow.
        """
        taken, amount = np.delete(np.arange(count), banned), int(self._flow[banned])
        surplus = np.zeros(self._nodes, dtype=np.int64)
        surplus[self._tails[banned]], surplus[self._heads[banned]] = amount, -amount
        while True:
            edges = (field[taken] for field in (self._tails, self._heads, self._capacity, self._costs, self._flow))
            flow, potentials = cheapest_flow(self._nodes, *edges, surplus=surplus)
            improving = np.setdiff1d(self._improving(count, potentials), taken[count - 1 :], assume_unique=True)
            if not len(improving):
                return exact_dot(self._costs[taken], flow - self._flow[taken]) - amount * int(self._costs[banned])
            taken = np.concatenate([taken, improving])

    def _improving(self, count: int, potentials: Exact) -> Ints:
        """The arcs after the first `count` whose reduced cost is below 0."""
        # An arc that costs more than the potentials lie apart cannot be one.
        stop = count + int(np.searchsorted(self._costs[count:], potentials.max() - potentials.min()))
        reduced = self._costs[count:stop] + potentials[self._tails[count:stop]] - potentials[self._heads[count:stop]]
        return count + np.flatnonzero(reduced < 0)
