"""`full_crews`: a row gets its whole crew or nobody. Which rows run is an NP-hard choice."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ...arrays import Ints, Mask
from ..arguments import read_flag, shown
from ..errors import StarCoverError
from ..model.crew_limit import CrewLimit, each_alone
from ..model.flow_model import FlowModel
from ..model.flows import solve_flows
from ..model.request import Request
from ..model.wording import TableWords, Wording
from ..network.goals import Goal, TwoSlopeGoal
from ..network.graph import Network
from ..network.stages import nearest_flow
from ..problem import Pairs
from ..search import Programme, SideConstraint
from ..search.side_constraint import SearchedRule

_TIGHTENED = 12  # cells of each column
_SMALLEST_CLUSTER, _MOST_CLUSTERED = 4, 300  # rows


@dataclass(frozen=True, eq=False)
class FullCrews(SearchedRule):
    name = "full_crews"
    bars = ("what_if", "optimal_covers")

    crews: Ints  # what each row needs in order to run
    are_minimums: bool

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        if not read_flag("full_crews", given.get("full_crews", False)):
            return None
        minimums = request.row_minimums
        return cls(request.h if minimums is None else minimums, minimums is not None)

    def imposed_on(self, request: Request) -> Request:
        """A row's minimum is now its crew, and no longer a goal."""
        return replace(request, row_minimums=None, least_crews=self.crews)

    def side_constraint(self, model: FlowModel) -> SideConstraint:
        return _CrewConstraint(model, self.crews)

    def crew_limits(self, request: Request) -> list[CrewLimit]:
        sets, everyone = each_alone((self.crews > 1) & ~request.past_rows), np.ones_like(request.uses)
        reason, most = "is free, but the job runs only with a full crew", np.maximum(request.h, self.crews)
        return [CrewLimit(self.name, sets, everyone, self.crews, most, reason, allows_none=True)]

    def violation(self, request: Request, chosen: Pairs, amounts: Ints) -> str | None:
        loads, _ = chosen.loads(request.shape, amounts)
        if (is_part := _is_part_crew(loads, self.crews)).any():
            return f"Row {shown(request.labels.rows[int(is_part.argmax())])} has only part of its crew."
        return None

    def wording(self, request: Request, words: TableWords) -> Wording:
        return Wording(
            in_force=["at least the minimum crew, or none" if self.are_minimums else "a full crew or none"],
            choice="which jobs run",
            below_minimum=("does not run", "Not running, for want of a crew"),
        )


class _CrewConstraint(SideConstraint):
    def __init__(self, model: FlowModel, crews: Ints) -> None:
        self._model, self._arcs, self._crew = model, model.row_arcs, crews

    def prepared(self, network: Network) -> Network:
        """Rows that can never have a crew are closed, and rows with a lock have to run."""
        model, request = self._model, self._model.request
        cells = model.cells
        offered, _ = cells.loads(request.shape, np.minimum(network.high[model.pair_arcs], request.uses[cells.columns]))
        offered[model.hub_rows] += request.uses[model.hub_columns].sum()
        is_viable = self._crew <= np.minimum(request.h, offered)
        must_run = request.fixed.loads(request.shape)[0] > 0
        network = network.bounded(self._arcs[must_run & is_viable], low=self._crew[must_run & is_viable])
        flow = nearest_flow(network)
        if (must_run & ~is_viable).any() or not network.is_within_bounds(flow):
            lacking = must_run & (flow[self._arcs] < self._crew)
            rows = np.flatnonzero(lacking if lacking.any() else must_run)[:8].tolist()
            names = ", ".join(str(request.labels.rows[row]) for row in rows)
            raise StarCoverError(f"With full_crews a locked row has to run, and there is no full crew for row {names}.")
        return network.bounded(self._arcs[~is_viable], high=0)

    def size_step(self, network: Network) -> int:
        """Crews of fixed size can only add up to a multiple of their common divisor."""
        h = network.high[self._arcs]
        return max(1, int(np.gcd.reduce(h))) if ((self._crew == h) | (h == 0)).all() else 1

    @property
    def repair_goal(self) -> Goal:
        return TwoSlopeGoal.shortfall("crews", self._arcs, self._crew)

    def repaired(self, network: Network, flow: Ints, is_first: bool) -> Network | None:
        """The network with some of the rows closed that lack most."""
        loads = flow[self._arcs]
        if not _is_part_crew(loads, self._crew).any():
            return None
        closed = _neediest((self._crew - loads) * (network.high[self._arcs] > 0) * (not is_first))
        return network.bounded(self._arcs[closed], high=0)

    def greedy_flow(self) -> Ints:
        """Closes rows too, but from the cheapest cover each time. That may fill fewer places, and mostly costs less."""
        request = replace(self._model.request, minimises_worst=False, method="fast", order=None)
        is_closable = request.fixed.loads(request.shape)[0] == 0
        while True:
            answer = solve_flows(request)
            loads, _ = answer.chosen.loads(request.shape, answer.amounts)
            closed = _neediest((self._crew - loads) * (request.h > 0) * is_closable)
            if not len(closed) or not _is_part_crew(loads, self._crew).any():
                return self._model.flow_of(answer.chosen, answer.amounts)
            request = replace(request, h=request.h * ~np.isin(np.arange(len(loads)), closed))

    def constrain(self, programme: Programme) -> None:
        model, network, each = self._model, programme.network, np.arange(len(self._arcs))
        low, high = network.low[self._arcs], network.high[self._arcs]
        runs = programme.add_variables(low > 0, 1, programme.start[self._arcs] > 0)
        programme.require_integers(runs)
        programme.add_constraints(-np.inf, 0 * each, (each, self._arcs, 1), (each, runs, -high))
        programme.add_constraints(0 * each, np.inf, (each, self._arcs, 1), (each, runs, -self._crew))
        # That a pair needs its row to run follows from those. Saying so tightens the relaxation, on the cheap pairs.
        cells, request = model.cells, model.request
        order = np.lexsort((model.paid_costs[: len(cells)], cells.columns))
        ranks = np.arange(len(order)) - np.searchsorted(cells.columns[order], cells.columns[order])
        cheap = order[ranks < _TIGHTENED]
        each, most = np.arange(len(cheap)), np.minimum(request.uses[cells.columns[cheap]], request.pair_limit)
        programme.add_constraints(
            -np.inf, 0 * each, (each, model.pair_arcs[cheap], 1), (each, runs[cells.rows[cheap]], -most)
        )
        # Closing one row mostly opens its neighbour. Asking how many of a cluster run parts the plans far better.
        for rows in _clusters(cells.where(cheap), _TIGHTENED - ranks[ranks < _TIGHTENED], request.shape):
            running = programme.add_variables([0], len(rows), np.count_nonzero(programme.start[self._arcs[rows]]))
            programme.require_integers(running)
            programme.add_constraints(0, 0, (0, runs[rows], 1), (0, running, -1))

    def decided(self, request: Request, flow: Ints) -> Request:
        is_running = (flow[self._arcs] > 0) | (self._crew == 0)
        return replace(request, h=request.h * is_running, row_floors=self._crew * is_running)


def _is_part_crew(loads: Ints, crews: Ints) -> Mask:
    return (loads > 0) & (loads < crews)


def _neediest(lacking: Ints) -> Ints:
    """An eighth of the rows that lack any, those that lack most."""
    rows = np.flatnonzero(lacking > 0)
    return rows[np.argsort(-lacking[rows], kind="stable")[: 1 + len(rows) // 8]]


def _clusters(cells: Pairs, weights: Ints, shape: tuple[int, int]) -> list[list[int]]:
    """Nested sets of rows that want the same columns, by average-linkage clustering."""
    height, width = shape
    if height > _MOST_CLUSTERED or width > 100 * _MOST_CLUSTERED:
        return []
    wants = np.zeros(shape, dtype=np.float32)
    wants[cells.rows, cells.columns] = weights
    shared, sizes, is_left = (wants @ wants.T).astype(float), np.ones(height), ~np.eye(height, dtype=bool)
    members, clusters = [[row] for row in range(height)], []
    for _ in range(height - 2):
        one, other = divmod(int(np.where(is_left, shared / np.outer(sizes, sizes), -1).argmax()), height)
        shared[one] += shared[other]
        shared[:, one] = shared[one]
        is_left[other] = is_left[:, other] = False
        members[one] = members[one] + members[other]
        sizes[one] = len(members[one])
        clusters.append(members[one])
    return [rows for rows in clusters if len(rows) >= _SMALLEST_CLUSTER]
