"""A warm start for the total: the best cover without the layers, which the table engines find far more quickly."""

import numpy as np

from ...arrays import Exact, Ints, fitted
from ..engines.fast import solve_fast
from ..network.graph import Network
from ..problem import Problem, Solution
from .flow_model import FlowModel

# With fewer pairs than both of these, shortest paths from nothing measure as quick.
_PAIRS_A_LINE, _MANY_PAIRS = 10, 15_000


def warm_start(model: FlowModel, network: Network) -> tuple[Ints, Exact] | None:
    """Amounts within the bounds of `network`, not yet balanced, and potentials that nearly prove them."""
    request, (height, width) = model.request, model.request.shape
    if not model.is_whole:  # the table's best cover may use pairs that it lacks
        return None
    if request.pair_limit != 1 or len(model.cells) <= min(_PAIRS_A_LINE * (height + width), _MANY_PAIRS):
        return None
    costs, closed = request.costs, model.cells.where(network.high[model.pair_arcs] == 0)
    if len(closed):
        costs = costs.without(closed.rows, closed.columns)
    solution = solve_fast(Problem.of(costs, network.high[model.row_arcs], None, network.high[model.column_arcs]))
    return start_from(solution, int(solution.v.min()), -int(solution.u.min()), model, network)


def start_from(solution: Solution, source: int, sink: int, model: FlowModel, network: Network) -> tuple[Ints, Exact]:
    """A warm start from this solution of the table, with these potentials for the source and the sink."""
    chosen, reduced = solution.pairs, solution.reduced
    potentials = np.zeros(network.nodes, dtype=reduced.dtype)
    potentials[: model.source] = np.concatenate([solution.v, -solution.u])
    potentials[model.source] = potentials[network.heads[model.into_hub]] = source
    potentials[model.sink] = sink
    for layer in model.layers.values():
        kept = layer.warm_start(model, potentials, chosen, reduced)
        chosen, reduced = chosen.where(kept), reduced[kept]
    flow = model.flow_of(chosen, np.ones(len(chosen), dtype=np.int64))
    return np.minimum(np.maximum(flow, network.low), network.high), fitted(potentials)
