"""Cycles in a residual graph where no arc costs less than 0. Going along an arc and back is not one.

The cycles that cost nothing lie within strongly connected components, which take O(arcs). The cheapest other cycle
takes one search by Dijkstra's method for each arc that could be on it.
"""

from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ...arrays import Exact, Ints, Mask, largest_size
from ...progress import announce
from ..kernels import Kernel, helper
from ..network.graph import Network, joined_components, strong_components

Cycle: TypeAlias = list[tuple[int, int]]  # arcs, each with +1 or -1

_NEXT_CANDIDATE, _PATH_LENGTH = range(2)  # in `progress`
_ARCS_A_CALL = 1_000_000


def free_to_change(network: Network, flow: Ints, costs: Exact) -> Mask:
    """The arcs on a cycle that costs nothing."""
    arcs, starts, ends, _ = network.residual_arcs(flow, costs == 0)
    component = strong_components(network.nodes, starts, ends)
    free = np.zeros(len(network), dtype=bool)
    free[arcs[component[starts] == component[ends]]] = True
    # An arc that can go both ways joins its ends by itself. It is on a cycle unless it is all that joins them.
    arcs = np.flatnonzero(free)
    if ((network.low[arcs] < flow[arcs]) & (flow[arcs] < network.high[arcs])).any():
        tails, heads = network.tails[arcs], network.heads[arcs]
        component = joined_components(network.nodes, tails, heads, twice=True)
        free[arcs] = component[tails] == component[heads]
    return free


def free_cycle(network: Network, flow: Ints, costs: Exact, deciding: Mask) -> Cycle | None:
    """A cycle through a deciding arc that costs nothing, if there is one."""
    free = free_to_change(network, flow, costs)
    if not (free & deciding).any():
        return None
    graph = _ResidualGraph(network, flow, costs, free)
    found = graph.cheapest_through(np.flatnonzero(graph.arcs == (free & deciding).argmax()), None)
    return found and found[1]


def cheapest_cycle(network: Network, flow: Ints, costs: Exact, are_all_cheap: bool) -> tuple[int, Cycle] | None:
    """The cheapest cycle that costs something, after its cost.

    Only arcs cheaper than a known cycle can be on it, so it is first sought among the cheapest, unless all are cheap.
    """
    sizes = np.abs(costs)
    ladder = sizes[(network.low < network.high) & (sizes > 0)]
    ladder = ladder.max(initial=1, keepdims=True) if are_all_cheap else np.unique(ladder)
    best: tuple[int, Cycle] | None = None
    rung = 0
    while rung < len(ladder) and (best is None or ladder[rung] < best[0]):
        rung = min(len(ladder), 4 * rung + 1) if best is None else int(np.searchsorted(ladder, best[0]))
        among = sizes <= ladder[rung - 1]
        arcs, starts, ends, _ = network.residual_arcs(flow, among)
        component = strong_components(network.nodes, starts, ends)
        among[arcs[component[starts] != component[ends]]] = False
        graph = _ResidualGraph(network, flow, costs, among)
        best = graph.cheapest_through(graph.dear_arcs(), best and best[0]) or best
    return best


class _Graph(NamedTuple):
    """A residual graph. Its arcs are numbered apart from the network's."""

    network_arc: Ints
    start: Ints
    end: Ints
    cost: Exact
    next_from_start: Ints  # the next arc with the same start, or -1
    first_from: Ints  # by node


class _Search(NamedTuple):
    distance: Exact  # by node
    via: Ints  # by node
    # Each time that a node's distance falls it gets an entry. Of equal entries the earlier is taken first.
    entry_distance: Exact
    entry_node: Ints
    heap: Ints  # of entries
    path: Ints  # of the best cycle so far, from its last arc back to its first
    limit: Exact  # one number: only cheaper cycles are wanted
    progress: Ints


class _ResidualGraph:
    def __init__(self, network: Network, flow: Ints, costs: Exact, among: Mask) -> None:
        self.arcs, self._starts, ends, self._rising = network.residual_arcs(flow, among)
        self._nodes, sizes = network.nodes, np.abs(costs[self.arcs])
        self._beyond_any_cycle = largest_size(sizes) * (network.nodes + 1) + 1
        self._costs = sizes.astype(np.int64 if self._beyond_any_cycle < 1 << 62 else object, copy=False)
        links = np.empty_like(ends), np.full(network.nodes, -1)
        self._graph = _Graph(self.arcs, self._starts, ends, self._costs, *links)
        _link(self._starts, *links)

    def dear_arcs(self) -> Ints:
        """The residual arcs that cost something, cheapest first."""
        dear = np.flatnonzero(self._costs > 0)
        dear = dear[np.argsort(self._starts[dear], kind="stable")]
        return dear[np.argsort(self._costs[dear], kind="stable")]

    def cheapest_through(self, candidates: Ints, below: int | None) -> tuple[int, Cycle] | None:
        """The cheapest cycle through any of these residual arcs, which rise in cost, if it costs less than `below`."""
        limit, numbers = min(below or self._beyond_any_cycle, self._beyond_any_cycle), self._costs.dtype
        entries, progress = len(self.arcs) + 1, np.zeros(2, dtype=np.int64)
        via, path = np.zeros((2, self._nodes + 1), dtype=np.int64)
        entry_node, heap = np.empty((2, entries), dtype=np.int64)
        distance, entry_distance = np.full(self._nodes, limit, dtype=numbers), np.zeros(entries, dtype=numbers)
        search = _Search(distance, via, entry_distance, entry_node, heap, path, np.full(1, limit, numbers), progress)
        try_candidates = _try_candidates.interpreted if numbers == np.dtype(object) else _try_candidates
        while try_candidates(self._graph, search, candidates):
            announce("Listing assignments")
        if not len(steps := path[: progress[_PATH_LENGTH]]):
            return None
        signs = np.where(steps < self._rising, 1, -1)
        return int(search.limit[0]), list(zip(self.arcs[steps].tolist(), signs.tolist(), strict=True))


@Kernel
def _link(starts: Ints, next_from_start: Ints, first_from: Ints) -> int:
    for arc in range(len(starts) - 1, -1, -1):
        next_from_start[arc] = first_from[starts[arc]]
        first_from[starts[arc]] = arc
    return 0


@Kernel
def _try_candidates(graph: _Graph, search: _Search, candidates: Ints) -> int:
    """Run Dijkstra's method from each candidate's end to its start. Returns 1 if some are left for another call."""
    network_arc, start, end, cost, next_from_start, first_from = graph
    distance, via, entry_distance, entry_node, heap, path, limit, progress = search
    work = 0
    while progress[_NEXT_CANDIDATE] < len(candidates) and cost[candidates[progress[_NEXT_CANDIDATE]]] < limit[0]:
        if work > _ARCS_A_CALL:
            return 1
        first = candidates[progress[_NEXT_CANDIDATE]]
        progress[_NEXT_CANDIDATE] += 1
        home, node = start[first], end[first]
        distance[node] = entry_distance[0] = cost[first]
        via[node], entry_node[0], heap[0] = first, node, 0
        entries = waiting = 1
        while waiting and entry_distance[heap[0]] < min(distance[home], limit[0]):
            node, reached = entry_node[heap[0]], entry_distance[heap[0]]
            waiting -= 1
            _sink(heap, entry_distance, waiting)
            arc = first_from[node] if reached == distance[node] else -1
            while arc >= 0:
                length, work = reached + cost[arc], work + 1
                if length < min(distance[end[arc]], limit[0]) and network_arc[arc] != network_arc[first]:
                    distance[end[arc]] = entry_distance[entries] = length
                    via[end[arc]], entry_node[entries] = arc, end[arc]
                    _rise(heap, entry_distance, waiting, entries)
                    entries, waiting = entries + 1, waiting + 1
                arc = next_from_start[arc]
        unreached = limit[0]
        if distance[home] < limit[0]:
            limit[0], path[0], steps = distance[home], via[home], 1
            while path[steps - 1] != first:
                path[steps], steps = via[start[path[steps - 1]]], steps + 1
            progress[_PATH_LENGTH] = steps
        for entry in range(entries):
            distance[entry_node[entry]] = unreached
    return 0


@helper
def _comes_before(distances: Any, entry: int, other: int) -> bool:
    return bool(distances[entry] < distances[other] or (distances[entry] == distances[other] and entry < other))


@helper
def _rise(heap: Ints, distances: Any, hole: int, entry: int) -> None:
    """Add an entry to a heap that ends at `hole`."""
    while hole > 0 and _comes_before(distances, entry, heap[(hole - 1) >> 1]):
        heap[hole], hole = heap[(hole - 1) >> 1], (hole - 1) >> 1
    heap[hole] = entry


@helper
def _sink(heap: Ints, distances: Any, last: int) -> None:
    """Drop the top of a heap whose last entry is at `last`."""
    hole, child = 0, 1
    while child < last:
        child += _comes_before(distances, heap[child + 1], heap[child])
        if not _comes_before(distances, heap[child], heap[last]):
            break
        heap[hole], hole, child = heap[child], child, 2 * child + 1
    heap[hole] = heap[last]
