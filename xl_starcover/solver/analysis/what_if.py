"""What forcing or banning each pair would cost: the cheapest cycle through its arc, for all arcs at once.

That takes the shortest paths between all nodes, by Floyd, "Algorithm 97: Shortest path" (1962). One side of the table
is eliminated first, so the time is O(k³ + k × cells) for the k nodes that are left.
"""

import numpy as np

from ...arrays import Floats, Ints, Mask
from ...progress import announce
from ..costs import Costs
from ..errors import StarCoverError
from ..model.flows import FlowSolution
from ..model.hub import ExplicitLines
from ..problem import Pairs
from .bans import Bans
from .residual import Residual

_MOST_DISTANCES = 50_000_000


def what_if_costs(answer: FlowSolution) -> tuple[Pairs, Floats]:
    """The cells that have an arc, and what it costs to have each the other way; inf where no flow has it so."""
    request, costs = answer.request, answer.request.costs
    every_line = None if request.unlisted is None else ExplicitLines(*(np.ones(n, dtype=bool) for n in request.shape))
    residual = Residual.of(answer, explicit=every_line)
    figures = _cycle_costs(residual, costs)
    if costs.places is not None:
        # The true figures are whole units, so rounding takes off what adding floats put on.
        ordinary = figures < 2.0**50 / costs.scale
        figures[ordinary] = np.round(figures[ordinary], costs.places)
    return residual.cells, figures


def _cycle_costs(residual: Residual, costs: Costs) -> Floats:
    network, flow, arcs = residual.network, residual.flow, residual.arcs
    moved, starts, ends, _ = network.residual_arcs(flow)
    is_minor = _minor_nodes(residual, costs.shape[0])
    if (pairs := int(is_minor.sum()) * int((~is_minor).sum())) > max(
        _MOST_DISTANCES, 2 * costs.shape[0] * costs.shape[1]
    ):
        raise StarCoverError(
            f"This table is too large for what_if under these rules: it needs {pairs:,} comparisons, "
            f"and the limit is {_MOST_DISTANCES:,}."
        )
    lengths = costs.to_floats(np.abs(residual.costs[moved]))
    with np.errstate(over="ignore"):
        # The search is quick where few moves leave the minor nodes. Reversing every move keeps the cycles.
        if is_minor[starts].sum() > is_minor[ends].sum():
            starts, ends = ends, starts
        through = _cycles_through(starts, ends, lengths, is_minor)
    figures = np.full(len(network), np.inf)
    figures[moved] = through
    # A pair that carries several places, or could, has to lose them all, and one cycle does not tell what that costs.
    if len(carrying := arcs[(flow[arcs] > 0) & (network.high[arcs] > 1)]):
        figures[carrying], bans = np.inf, Bans(residual)
        for arc in carrying[network.low[carrying] == 0].tolist():
            announce("What if: banning each chosen pair")
            if (extra := bans.cost_of(arc)) is not None:
                figures[arc] = costs.to_floats(np.array([extra], dtype=object))[0]
    return figures[arcs]


def _minor_nodes(residual: Residual, height: int) -> Mask:
    """The nodes to eliminate, of which no two are joined: the rows, or the last nodes at which pairs end."""
    network = residual.network
    is_end = np.zeros(network.nodes, dtype=bool)
    is_end[network.heads[residual.arcs]] = True
    is_end[network.heads[is_end[network.tails]]] = False
    return is_end if is_end.sum() >= height else np.arange(network.nodes) < height


def _cycles_through(starts: Ints, ends: Ints, lengths: Floats, is_minor: Mask) -> Floats:
    """The shortest cycle through each residual arc. The cubic part runs only on the nodes that are not minor."""
    place = np.where(is_minor, np.cumsum(is_minor), np.cumsum(~is_minor)) - 1
    majors, minors = int((~is_minor).sum()), int(is_minor.sum())
    inward, outward = is_minor[ends], is_minor[starts]
    direct = ~inward & ~outward
    starts, ends = place[starts], place[ends]
    enter, distance = np.full((majors, minors), np.inf), np.full((majors, majors), np.inf)
    enter[starts[inward], ends[inward]] = lengths[inward]
    np.minimum.at(distance, (starts[direct], ends[direct]), lengths[direct])
    leaving = np.flatnonzero(outward)
    leaving = leaving[np.argsort(ends[leaving], kind="stable")]
    exits = np.split(leaving, np.searchsorted(ends[leaving], np.arange(1, majors)))[:majors]
    for node, moves in enumerate(exits):
        by_minor = (enter[:, starts[moves]] + lengths[moves]).min(axis=1, initial=np.inf)
        distance[:, node] = np.minimum(distance[:, node], by_minor)
    np.fill_diagonal(distance, 0)
    for via in range(majors):
        announce(f"What if: {via / majors:.0%}")
        np.minimum(distance, distance[:, via, None] + distance[via], out=distance)

    way_back, from_minor = np.empty(len(lengths)), np.full((minors, majors), np.inf)
    for node, moves in enumerate(exits):
        held = starts[moves]
        from_minor[held] = np.minimum(from_minor[held], lengths[moves, None] + distance[node])
        way_back[moves] = (distance[node, :, None] + enter[:, held]).min(axis=0)
    way_back[inward] = from_minor[ends[inward], starts[inward]]
    way_back[direct] = distance[ends[direct], starts[direct]]
    return lengths + way_back
