"""The side constraints of rules about one person's jobs. Under them the search chooses every pair."""

from dataclasses import replace

import numpy as np

from ...arrays import Ints, runs_of
from ..model.flow_model import FlowModel
from ..model.quota import Quota
from ..model.request import Request
from ..network.graph import Network
from .programme import Programme
from .side_constraint import SideConstraint


class RosterConstraint(SideConstraint):
    def __init__(self, model: FlowModel) -> None:
        self._model = model

    def prepared(self, network: Network) -> Network:
        model = self._model
        _, offers = model.cells.loads(model.request.shape)
        return network.bounded(model.pair_arcs, high=1).bounded(model.column_arcs, high=offers)

    def constrain(self, programme: Programme) -> None:
        programme.require_integers(self._model.pair_arcs)

    def decided(self, request: Request, flow: Ints) -> Request:
        """The chosen pairs are fixed, and the others are gone."""
        model = self._model
        is_chosen = flow[model.pair_arcs] > 0
        fixed, others = model.cells.where(is_chosen), model.cells.where(np.flatnonzero(~is_chosen[: model.listed]))
        costs = model.request.costs.without(others.rows, others.columns)
        return replace(request, costs=costs, fixed=fixed, uses=fixed.loads(request.shape)[1], method="fast")

    def _by_person(self, sets: list[Ints]) -> tuple[Ints, Ints]:
        """The arcs of the pairs in these sets of rows, each after a key: its set's position × people + its person."""
        model, (height, people) = self._model, self._model.request.shape
        rows = np.concatenate([np.zeros(0, dtype=np.int64), *sets])
        owners = np.repeat(np.arange(len(sets)), [len(members) for members in sets])
        by_row = np.argsort(model.cells.rows, kind="stable")
        firsts = np.searchsorted(model.cells.rows[by_row], np.arange(height + 1))
        cells = by_row[runs_of(firsts[rows], firsts[rows + 1])]
        return np.repeat(owners, np.diff(firsts)[rows]) * people + model.cells.columns[cells], model.pair_arcs[cells]


class QuotaConstraint(RosterConstraint):
    def __init__(self, model: FlowModel, quota: Quota) -> None:
        super().__init__(model)
        cells = model.cells
        self._quota, self._keys, self._weights = quota, quota.keys(cells), quota.weights[cells.rows, cells.columns]

    def prepared(self, network: Network) -> Network:
        is_too_long = self._weights > self._quota.most.ravel()[self._keys]
        return super().prepared(network).bounded(self._model.pair_arcs[is_too_long], high=0)

    def constrain(self, programme: Programme) -> None:
        super().constrain(programme)
        quota, model = self._quota, self._model
        limited = np.flatnonzero(quota.sums(model.cells) > quota.most)
        programme.add_constraints(-np.inf, quota.most.ravel()[limited], self._sums_of(limited))
        # What counts towards a least is at most the sum.
        each = np.arange(len(quota.wanted))
        programme.add_constraints(0 * each, np.inf, self._sums_of(quota.wanted), (each, model.quota_arcs[quota], -1))

    def _sums_of(self, keys: Ints) -> tuple[Ints, Ints, Ints]:
        """The term that adds up the pairs of each of these rising keys."""
        counted = np.flatnonzero(np.isin(self._keys, keys) & (self._weights > 0))
        return np.searchsorted(keys, self._keys[counted]), self._model.pair_arcs[counted], self._weights[counted]
