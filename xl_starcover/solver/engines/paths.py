"""The inner loops of `flow`: shortest paths that carry every surplus to a shortfall, on 64-bit costs.

A search is Dijkstra's method with a binary heap, in O(edges × log nodes). There are three ways to search, and each is
far the quickest on some networks: from one surplus to the nearest shortfall, from one shortfall back to the nearest
surplus, and from every surplus at once, followed by a blocking flow on the paths that then cost nothing (Dinic's
method). They take turns, and the one that has lately found paths most cheaply goes next. Work is counted in arcs and
not in seconds, so the same input always gives the same flow.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from ...arrays import Ints
from ...progress import announce
from ..kernels import Kernel, helper

_UNSEEN = (1 << 63) - 1
_FORWARDS, _BACKWARDS, _ALL_AT_ONCE = range(3)
_NEXT_SOURCE, _WORK, _PATHS = 0, 2, 3  # in `tally`; there is a next source for each direction
_INFEASIBLE = -1
_NODE_WORK = 6  # settling a node takes about as long as reading this many arcs
_MOST_WORK_A_TURN = 1_500_000


class InfeasibleError(Exception):
    """A surplus has no way to any shortfall."""


class _Arcs(NamedTuple):
    """Both directions of every edge, sorted by the node that they leave."""

    first: NDArray[np.int32]  # by node
    end: NDArray[np.int32]
    twin: NDArray[np.int32]
    cost: Ints
    room: Ints  # of each arc, and then of each arc's twin
    of_edge: NDArray[np.int32]


class _Nodes(NamedTuple):
    surplus: Ints
    move: Ints  # of the potential
    distance: Ints
    via: NDArray[np.int32]  # the arc by which a search came
    depth: NDArray[np.int32]  # arcs from the start of that search
    resume: NDArray[np.int32]  # the arc at which to start reading
    seen: NDArray[np.int32]
    settled: NDArray[np.int32]
    heap_key: Ints
    heap_node: NDArray[np.int32]
    tally: Ints


def settle(
    count: int, tails: Ints, heads: Ints, capacity: Ints, cost: Ints, flow: Ints, surplus: Ints | None, backwards: bool
) -> tuple[Ints, Ints]:
    """The best flow for these reduced costs, and how far each of the `count` potentials moved."""
    edges = len(tails)
    wide, narrow = np.zeros((3, count), dtype=np.int64), np.zeros((6, count + 1), dtype=np.int32)
    by_arc, costs_and_room = np.empty((4, 2 * edges + 2), dtype=np.int32), np.empty(8 * edges + 2, dtype=np.int64)
    cost_by_arc, room, keys = costs_and_room[: 2 * edges], costs_and_room[2 * edges :], costs_and_room[6 * edges :]
    arcs = _Arcs(narrow[0], by_arc[0], by_arc[1], cost_by_arc, room, by_arc[2])
    tally = np.zeros(4, dtype=np.int64)
    nodes = _Nodes(
        wide[0], wide[1], wide[2], narrow[1], narrow[2], narrow[3], narrow[4], narrow[5], keys, by_arc[3], tally
    )
    if surplus is not None:
        nodes.surplus[:] = surplus
    given = [np.ascontiguousarray(array, dtype=np.int64) for array in (tails, heads, capacity, cost, flow)]
    unbalanced = _lay_arcs(*given, int(count), edges, arcs, nodes)

    ways = [_BACKWARDS, _FORWARDS, _ALL_AT_ONCE] if backwards else [_FORWARDS, _BACKWARDS, _ALL_AT_ONCE]
    work_a_path = dict.fromkeys(ways, 0.0)
    budget = min(6 * edges + 1000, _MOST_WORK_A_TURN)
    while unbalanced:
        # Between one surplus and one shortfall the search is the same either way, and may as well yield every path.
        way = _ALL_AT_ONCE if unbalanced == 2 else min(ways, key=work_a_path.__getitem__)
        unbalanced = _take_turn(arcs, nodes, int(count), way, budget)
        if unbalanced == _INFEASIBLE:
            raise InfeasibleError
        work_a_path[way] = int(tally[_WORK]) / max(1, int(tally[_PATHS]))
        announce(f"Solving: {unbalanced:,} lines left to settle")
    return room[2 * edges :][arcs.of_edge[:edges]], nodes.move


@Kernel
def _lay_arcs(
    tails: Ints, heads: Ints, capacity: Ints, cost: Ints, flow: Ints, count: int, edges: int, arcs: _Arcs, nodes: _Nodes
) -> int:
    """Build the residual graph, with each flow made to agree with its cost's sign. Returns the nodes out of balance."""
    first, end, twin, arc_cost, room, of_edge = arcs
    surplus = nodes.surplus
    for edge in range(edges):
        first[tails[edge]] += 1
        first[heads[edge]] += 1
    for node in range(count):
        first[node + 1] += first[node]
    for edge in range(edges - 1, -1, -1):
        tail, head = tails[edge], heads[edge]
        agreed = capacity[edge] if cost[edge] < 0 else 0 if cost[edge] > 0 else flow[edge]
        surplus[tail] += flow[edge] - agreed
        surplus[head] -= flow[edge] - agreed
        first[tail] -= 1
        out = first[tail]
        first[head] -= 1
        back = first[head]
        end[out], end[back] = head, tail
        twin[out], twin[back] = back, out
        arc_cost[out], arc_cost[back] = cost[edge], -cost[edge]
        room[out] = room[2 * edges + back] = capacity[edge] - agreed
        room[back] = room[2 * edges + out] = agreed
        of_edge[edge] = out
    unbalanced = 0
    for node in range(count):
        nodes.distance[node] = _UNSEEN
        nodes.resume[node] = first[node]
        unbalanced += surplus[node] != 0
    return unbalanced


@Kernel
def _take_turn(arcs: _Arcs, nodes: _Nodes, count: int, way: int, budget: int) -> int:
    """Search in one way until about `budget` arcs are read. Returns the nodes out of balance, or _INFEASIBLE."""
    surplus, settled, tally = nodes.surplus, nodes.settled, nodes.tally
    tally[_WORK] = tally[_PATHS] = 0
    sign = -1 if way == _BACKWARDS else 1
    source, passed = tally[_NEXT_SOURCE + (way & 1)], 0
    while tally[_WORK] < budget and passed < count:
        if way == _ALL_AT_ONCE:
            sources = targets = 0
            for node in range(count):
                settled[sources] = node
                sources += surplus[node] > 0
                targets += surplus[node] < 0
            if sources == 0:
                break
        elif sign * surplus[source] > 0:
            settled[0], sources, targets, passed = source, 1, 1, 0
        else:
            source, passed = source + 1 if source + 1 < count else 0, passed + 1
            continue
        target = _search(arcs, nodes, count, sign, sources, targets)
        if target < 0:
            return _INFEASIBLE
        _augment(arcs, nodes, count, sign, target)
        if way == _ALL_AT_ONCE:
            _send_blocking_flow(arcs, nodes, count, sources)
            break
    tally[_NEXT_SOURCE + (way & 1)] = source
    unbalanced = 0
    for node in range(count):
        unbalanced += surplus[node] != 0
    return unbalanced


@helper
def _search(arcs: _Arcs, nodes: _Nodes, count: int, sign: int, sources: int, targets: int) -> int:
    """Search from the first `sources` of `settled` to `targets`, and move the potentials to make those paths free.

    Returns the last target, or -1. With a sign of -1, arcs are followed against their direction.
    """
    first, end, _, cost, room, _ = arcs
    surplus, move, distance, via, depth, resume, seen, settled, heap_key, heap_node, tally = nodes
    rooms = 0 if sign > 0 else first[count]
    for place in range(sources):
        node = seen[place] = settled[place]
        distance[node], via[node], depth[node] = 0, -1, 0
    seen_count = settled_count = sources
    done = heap_size = reach = work = 0
    target, nearest = -1, _UNSEEN
    while reach < nearest:
        if done == settled_count:
            if heap_size == 0 or heap_key[0] >= nearest:
                break
            key, node = heap_key[0], heap_node[0]
            heap_size -= 1
            _drop_top(heap_key, heap_node, heap_size)
            if key > distance[node]:
                continue
            reach = key
            settled[settled_count] = node
            settled_count += 1
        node = settled[done]
        done += 1
        if sign * surplus[node] < 0:
            targets -= 1
            if targets == 0:
                target, nearest = node, reach
                break
        start, stop, arc, own_move = first[node], first[node + 1], resume[node], move[node]
        work += _NODE_WORK
        for _ in range(stop - start):
            work += 1
            if room[rooms + arc] > 0:
                other = end[arc]
                length = reach + sign * (cost[arc] + own_move - move[other])
                if length < nearest and length < distance[other]:
                    seen[seen_count] = other
                    seen_count += distance[other] == _UNSEEN
                    distance[other], via[other], depth[other] = length, arc, depth[node] + 1
                    if targets == 1 and sign * surplus[other] < 0:
                        target, nearest = other, length
                        if length == reach:
                            # Otherwise a node with many arcs would be read from its start for each path through it.
                            resume[node] = arc
                            break
                    elif length == reach:
                        # Ties skip the heap and go first in, first out, which keeps paths short.
                        settled[settled_count] = other
                        settled_count += 1
                    else:
                        _push(heap_key, heap_node, heap_size, length, other)
                        heap_size += 1
            arc = arc + 1 if arc + 1 < stop else start
    tally[_WORK] += work
    if target >= 0:
        for place in range(settled_count):
            move[settled[place]] += sign * (distance[settled[place]] - nearest)
    for place in range(seen_count):
        distance[seen[place]] = _UNSEEN
    return target


@helper
def _augment(arcs: _Arcs, nodes: _Nodes, count: int, sign: int, target: int) -> None:
    """Augment: send as much as fits along the path by which `target` was reached."""
    first, end, twin, _, room, _ = arcs
    surplus, via = nodes.surplus, nodes.via
    twins = first[count]
    amount, source = -sign * surplus[target], target
    while via[source] >= 0:
        amount = min(amount, room[via[source] + (0 if sign > 0 else twins)])
        source = end[twin[via[source]]]
    amount = sign * min(amount, sign * surplus[source])
    surplus[source] -= amount
    surplus[target] += amount
    while target != source:
        arc = via[target]
        room[arc] = room[twins + twin[arc]] = room[arc] - amount
        room[twins + arc] = room[twin[arc]] = room[twins + arc] + amount
        target = end[twin[arc]]
    nodes.tally[_PATHS] += 1


@helper
def _send_blocking_flow(arcs: _Arcs, nodes: _Nodes, count: int, sources: int) -> None:
    """Send a blocking flow, depth first, along arcs of no reduced cost that lead deeper into the last search."""
    first, end, twin, cost, room, _ = arcs
    surplus, move, via, depth, next_arc = nodes.surplus, nodes.move, nodes.via, nodes.depth, nodes.seen
    for node in range(count):
        next_arc[node] = first[node]
    work = count
    for place in range(sources):
        source = node = nodes.settled[place]
        while surplus[source] > 0:
            if surplus[node] < 0:
                _augment(arcs, nodes, count, 1, node)
                node = source
                continue
            arc, stop = next_arc[node], first[node + 1]
            while arc < stop and not (
                room[arc] > 0 and cost[arc] + move[node] == move[end[arc]] and depth[end[arc]] > depth[node]
            ):
                arc += 1
            work += 2 + arc - next_arc[node]
            next_arc[node] = arc
            if arc < stop:
                node = end[arc]
                via[node] = arc
            elif node == source:
                break
            else:
                depth[node] = -1
                node = end[twin[via[node]]]
    nodes.tally[_WORK] += work


@helper
def _push(keys: Ints, nodes: NDArray[np.int32], size: int, key: int, node: int) -> None:
    while size > 0 and keys[(size - 1) >> 1] > key:
        parent = (size - 1) >> 1
        keys[size], nodes[size] = keys[parent], nodes[parent]
        size = parent
    keys[size], nodes[size] = key, node


@helper
def _drop_top(keys: Ints, nodes: NDArray[np.int32], last: int) -> None:
    hole, child = 0, 1
    while child < last:
        child += keys[child + 1] < keys[child]
        if keys[child] >= keys[last]:
            break
        keys[hole], nodes[hole] = keys[child], nodes[child]
        hole, child = child, 2 * child + 1
    keys[hole], nodes[hole] = keys[last], nodes[last]
