"""Why places stay empty: the rows that break Hall's condition (the paper's theorem 1), or a rule's limit.

By the max-flow min-cut theorem, what the source still reaches beside a largest flow is the smallest side of a minimum
cut. Its connected parts are the shortages. That takes one maximum flow, and O(arcs).
"""

from collections.abc import Hashable, Iterator
from dataclasses import dataclass, fields, replace

import numpy as np

from ...arrays import Ints, Mask
from ..engines.matching import largest_cover
from ..model.flow_model import FlowModel
from ..model.request import Request
from ..network.graph import joined_components, reached
from ..network.stages import nearest_flow, optimise
from ..proof import alternating_reach


@dataclass(frozen=True)
class Shortage:
    """Rows that compete for too few columns. No cover fills more than `available` of their `needed` places."""

    rows: tuple[int, ...]
    columns: tuple[int, ...]  # all that any of these rows can take
    needed: int
    available: int
    # What is in the way, each under the name of its rule:
    groups: tuple[Hashable, ...] = ()  # the group of these rows, where it is at its limit
    slots: tuple[Hashable, ...] = ()  # those in which someone could take another of these rows, but for the slot
    kinds: tuple[Hashable, ...] = ()  # those that empty places are kept for, or that are at their most

    @property
    def obstacles(self) -> dict[str, tuple[Hashable, ...]]:
        """What is in the way, by the name of the rule."""
        return {field.name: getattr(self, field.name) for field in fields(self) if field.default == ()}


def find_shortages(request: Request) -> list[Shortage]:
    """The smallest set of rows that accounts for every place that no cover fills, split into those that do not compete.

    Locked pairs are counted out of both sides.
    """
    request = replace(request, empty_cost=None, extra_cost=None)
    is_table = request.costs.is_dense and not request.needs_network
    shortages = _in_table(request) if is_table else _in_network(*_largest_flow(request))
    return sorted(shortages, key=lambda shortage: (len(shortage.rows), shortage.rows))


def _largest_flow(request: Request) -> tuple[FlowModel, Ints]:
    """A largest flow with the fewest unlisted pairs, since only then does the hub make no pair that is listed."""
    model = FlowModel(request)
    while True:
        wanted = model.size.name, request.unlisted and request.unlisted.goal_name
        goals = [goal for goal in model.earlier_goals if goal.name in wanted]
        flow = optimise(model.network, goals, nearest_flow(model.network))[-1].flow
        if not len(faulty := model.assignment(flow)[2]):
            return model, flow
        model = FlowModel(request, model.explicit.covering(faulty.rows, faulty.columns))


def _in_network(model: FlowModel, flow: Ints) -> Iterator[Shortage]:
    request, network, cells = model.request, model.network, model.cells
    height, width = request.shape
    _, starts, ends, _ = network.residual_arcs(flow, network.tails != model.sink)
    is_reached = reached(network.nodes, starts, ends, np.array([model.source]))
    fixed_in_rows, fixed_in_columns = request.fixed.loads(request.shape)
    needed, filled = request.h - fixed_in_rows, flow[model.row_arcs] - fixed_in_rows
    has_room = request.uses > fixed_in_columns
    part = _parts(model, is_reached, has_room)
    part[~np.isin(part, part[:height][filled < needed])] = -1

    usable = cells.where((network.low < network.high)[model.pair_arcs] & has_room[cells.columns])
    columns = _members(part[usable.rows], usable.columns, width)
    in_the_way: dict[int, dict[str, tuple[Hashable, ...]]] = {}
    for rule, layer in model.layers.items():
        nodes, subjects, names = layer.obstacles(model, flow, is_reached)
        for number, found in _members(part[nodes], subjects, len(names)).items():
            in_the_way.setdefault(number, {})[rule.name] = tuple(names[subject] for subject in found)
    for number, rows in _members(part[:height], np.arange(height), height).items():
        people = columns.get(number, []) if request.unlisted is None else np.flatnonzero(has_room).tolist()
        wanted, available = int(needed[rows].sum()), int(filled[rows].sum())
        yield Shortage(tuple(rows), tuple(people), wanted, available, **in_the_way.get(number, {}))


def _parts(model: FlowModel, is_reached: Mask, has_room: Mask) -> Ints:
    """For each node, the number of the shortage that it may belong to, or -1."""
    network, height = model.network, model.request.shape[0]
    is_open = is_reached.copy()
    is_open[height : model.source] &= has_room
    links = np.concatenate([model.pair_arcs, model.layer_arcs, model.into_hub, model.out_of_hub])
    links = links[(network.low < network.high)[links] & (network.tails[links] != model.source)]
    links = links[is_reached[network.tails[links]] & is_open[network.heads[links]]]
    part = np.where(is_reached, joined_components(network.nodes, network.tails[links], network.heads[links]), -1)
    # Rows that the source cannot feed are short together with what feeds them.
    feeders = network.tails[model.row_arcs]
    starved = np.flatnonzero(~is_reached[feeders])
    part[starved] = part[feeders[starved]] = network.nodes + feeders[starved]
    return part


def _members(parts: Ints, members: Ints, count: int) -> dict[int, list[int]]:
    """The distinct members of each part from 0 up, in order. Members are below `count`."""
    found: dict[int, list[int]] = {}
    for key in np.unique((parts * count + members)[parts >= 0]).tolist():
        found.setdefault(key // count, []).append(key % count)
    return found


def _in_table(request: Request) -> Iterator[Shortage]:
    """The shortages of a dense table with no layers, at a byte for each cell where a network needs some eighty."""
    problem = request.table_problem()
    needed = request.h - request.fixed.loads(request.shape)[0]
    pairs = largest_cover(problem)
    loads, _ = pairs.loads(problem.shape)
    culprits, contested = alternating_reach(problem.costs, pairs, loads < problem.h)
    allowed = problem.costs.allowed & (problem.uses > 0)
    rivalry = allowed & contested & culprits[:, None]
    while culprits.any():
        group: Mask = np.arange(len(culprits)) == culprits.argmax()
        frontier = group
        while frontier.any():
            frontier = rivalry[:, rivalry[frontier].any(axis=0)].any(axis=1) & ~group
            group = group | frontier
        culprits &= ~group
        rows, columns = np.flatnonzero(group), np.flatnonzero(allowed[group].any(axis=0))
        yield Shortage(tuple(rows.tolist()), tuple(columns.tolist()), int(needed[rows].sum()), int(loads[rows].sum()))
