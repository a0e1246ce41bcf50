"""Covers in the order of their totals: first the ties, then the next best.

The partition method of Murty, "An algorithm for ranking all the assignments in order of increasing cost" (1968), here
with two parts at each step. The second best flow of a set is its best flow and the cheapest cycle, and one arc of that
cycle splits the set. Each cover costs two searches for a cheapest cycle and one minimum-cost flow.
"""

import heapq
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import count

import numpy as np

from ...arrays import Exact, Ints
from ...progress import announce
from ..model.flows import FlowSolution
from ..model.hub import ExplicitLines, hub_is_exact
from ..model.table_flow import TableSolution
from ..network.goals import LinearGoal
from ..network.graph import Network
from ..network.stages import optimise
from ..problem import Pairs
from .cycles import Cycle, cheapest_cycle, free_cycle, free_to_change
from .residual import Residual

_MANY_PAIRS = 1_000_000
_ARCS_A_NODE = 1  # that cost something, in the first part of a large table that is ranked


def is_tied(answer: FlowSolution) -> bool:
    """Whether another cover is as good."""
    request = answer.request
    if request.unlisted is not None and not hub_is_exact(request.uses, request.pair_limit).all():
        return len(swappable_cells(answer)) > 0
    is_huge = request.costs.count > _MANY_PAIRS
    if is_huge and isinstance(answer, TableSolution) and _has_free_cycle(Residual.sample_of(answer)):
        return True
    if _has_free_cycle(residual := Residual.of(answer, only_ties=True)):
        return True
    # Two people with unlisted pairs in different rows can trade places, which the hub does not see.
    used = residual.hub_arcs[residual.flow[residual.hub_arcs] > 0]
    senders = np.count_nonzero(residual.network.tails[used] < request.shape[0])
    return bool(min(senders, len(used) - senders) > 1)


def swappable_cells(answer: FlowSolution) -> Pairs:
    """The cells whose amount differs between equally good covers."""
    explicit = None
    while True:
        residual = Residual.of(answer, only_ties=True, explicit=explicit)
        free = free_to_change(residual.network, residual.flow, residual.costs)
        if (wider := _off_the_hub(answer, residual, explicit, free + residual.flow)) is None:
            return residual.cells.where(free[residual.arcs])
        explicit = wider


def ranked_covers(answer: FlowSolution, only_ties: bool) -> Iterator[tuple[Pairs, Ints]]:
    """Pairs and amounts, this cover first. Where a flow uses the hub, its lines leave it and the list starts again."""
    request, explicit, seen = answer.request, None, set()
    while True:
        whole = Residual.of(answer, only_ties, explicit)
        for residual, flow in _ranked_in_parts(whole, only_ties):
            if (wider := _off_the_hub(answer, residual, explicit, flow)) is not None:
                explicit = wider
                break
            cells, amounts = residual.assignment(flow)
            if request.unlisted is not None:
                mark = frozenset(zip(cells.keys(request.shape).tolist(), amounts.tolist(), strict=True))
                if mark in seen:
                    continue
                seen.add(mark)
            yield cells, amounts
        else:
            return


def _has_free_cycle(residual: Residual) -> bool:
    return bool((free_to_change(residual.network, residual.flow, residual.costs) & residual.is_deciding).any())


def _off_the_hub(
    answer: FlowSolution, residual: Residual, explicit: ExplicitLines | None, flow: Ints
) -> ExplicitLines | None:
    """The explicit lines and those that use the hub in this flow. None if none does."""
    used = residual.hub_arcs[flow[residual.hub_arcs] > 0]
    if isinstance(answer, TableSolution) or not len(used):
        return None
    height, tails, heads = answer.request.shape[0], residual.network.tails[used], residual.network.heads[used]
    return (explicit or answer.model.explicit).covering(tails[tails < height], heads[tails >= height] - height)


def _ranked_in_parts(whole: Residual, only_ties: bool) -> Iterator[tuple[Residual, Ints]]:
    """Each flow once, with the part of `whole` that it is a flow of.

    A flow that is only a little dearer than the best uses only cheap arcs. So those are ranked first, and more are
    taken in when their flows run out.
    """
    listed_up_to = -1
    for bound in _rising_bounds(whole, only_ties):
        part = whole.up_to(bound)
        for extra, flow in _ranked_flows(part, only_ties, are_all_cheap=True):
            if extra > bound:
                break
            if extra > listed_up_to:
                yield part, flow
        listed_up_to = bound
    if not only_ties:
        flows = _ranked_flows(whole, only_ties, are_all_cheap=False)
        yield from ((whole, flow) for extra, flow in flows if extra > listed_up_to)


def _rising_bounds(residual: Residual, only_ties: bool) -> Iterator[int]:
    """Costs that each let in four times as many arcs as the last."""
    if only_ties:
        yield 0
        return
    costs, wanted = residual.costs[residual.costs > 0], _ARCS_A_NODE * residual.network.nodes
    while wanted < len(costs):
        yield (bound := int(np.partition(costs, wanted)[wanted]))
        wanted = max(4 * wanted, int(np.count_nonzero(costs <= bound)))


@dataclass(frozen=True, eq=False)
class _Subproblem:
    """Some of the flows, told by how they differ from the whole so that a long list stays small."""

    bounds: tuple[tuple[int, int, int], ...]  # arcs, each with its low and high
    changes: Cycle  # from the best flow of all to the best of these
    extra: int  # what that costs
    potentials: Exact  # that prove it the best of these

    def unfolded(self, residual: Residual) -> tuple[Network, Ints]:
        """The subproblem's network, and its best flow."""
        low, high, flow = residual.network.low.copy(), residual.network.high.copy(), residual.flow.copy()
        for arc, least, most in self.bounds:
            low[arc], high[arc] = least, most
        for arc, sign in self.changes:
            flow[arc] += sign
        return residual.network.within(low, high), flow


def _ranked_flows(residual: Residual, only_ties: bool, are_all_cheap: bool) -> Iterator[tuple[int, Ints]]:
    """Each flow once, after what it costs beyond the best."""
    yield 0, residual.flow
    deciding, order = residual.is_deciding, count()
    whole = _Subproblem((), [], 0, np.zeros(residual.network.nodes, dtype=np.int64))
    # Each subproblem waits under the cost of its second best flow, or until that is sought, of its best.
    waiting: list[tuple[int, int, _Subproblem, Cycle | None]] = [(0, next(order), whole, None)]
    while waiting:
        announce("Listing assignments")
        extra, place, part, cycle = heapq.heappop(waiting)
        network, flow = part.unfolded(residual)
        if cycle is None:
            costs = residual.costs + network.potential_differences(part.potentials)
            if (cycle := free_cycle(network, flow, costs, deciding)) is None:
                if not only_ties and (dearer := cheapest_cycle(network, flow, costs, are_all_cheap)) is not None:
                    heapq.heappush(waiting, (extra + dearer[0], place, part, dearer[1]))
                continue
        arc, sign = next(step for step in cycle if deciding[step[0]])
        cut = int(flow[arc]) - (sign < 0)
        kept, changed = [(arc, int(network.low[arc]), cut), (arc, cut + 1, int(network.high[arc]))][::sign]
        other = _Subproblem((*part.bounds, changed), part.changes + cycle, extra, part.potentials)
        network, flow = other.unfolded(residual)
        yield extra, flow
        if extra > part.extra:
            (stage,) = optimise(network, [LinearGoal("total", np.arange(len(network)), residual.costs)], flow)
            other = replace(other, potentials=stage.potentials)
        for fresh in (replace(part, bounds=(*part.bounds, kept)), other):
            heapq.heappush(waiting, (fresh.extra, next(order), fresh, None))
