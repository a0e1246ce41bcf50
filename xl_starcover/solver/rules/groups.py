"""`groups` and `group_limit`: the rows of a group share a limit, so they draw their places through one node."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ...arrays import Exact, Ints, Mask, sums_by
from ...text import listed
from ..arguments import read_limits, read_names
from ..errors import StarCoverError
from ..model.crew_limit import CrewLimit
from ..model.flow_model import FlowRule
from ..model.layer import LaidOut, Layer, Obstacles, PricedLimits, Routes
from ..model.request import Request, refuse_too_many_fixed
from ..model.wording import SharedLoads, TableWords, Tags, Wording
from ..network.graph import Builder
from ..problem import Pairs


@dataclass(frozen=True, eq=False)
class Groups(FlowRule):
    name = "groups"
    noun = "Group"

    names: list[Hashable]
    of_row: Ints  # -1 for a row in no group
    limits: Ints  # for a group that was given none, all the places of its rows

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        groups, group_limit = given.get("groups"), given.get("group_limit")
        if groups is None and group_limit is None:
            return None
        if groups is None:
            raise StarCoverError("group_limit needs groups, which gives each row's group.")
        if group_limit is None:
            raise StarCoverError("groups needs group_limit: the most places that the rows of a group fill together.")
        names, of_row = read_names("groups", groups, request.labels.rows, "row")
        unlimited = sums_by(of_row, request.h, len(names))
        limits = read_limits("group_limit", group_limit, names, unlimited, "no row is in that group")
        return cls(names, of_row, np.maximum(limits, sums_by(of_row, request.h * request.past_rows, len(names))))

    def refuse_conflicts(self, request: Request) -> None:
        loads = self._loads(request.fixed.loads(request.shape)[0])
        refuse_too_many_fixed("Group", self.names, loads, "group_limit", self.limits)

    @property
    def needs_network(self) -> bool:
        return True

    def add_layer(self, builder: Builder, routes: Routes, request: Request) -> Layer:
        return _GroupLayer(self, builder, routes)

    def violation(self, request: Request, chosen: Pairs, amounts: Ints) -> str | None:
        is_over = self._loads(chosen.loads(request.shape, amounts)[0]) > self.limits
        return f"Group {self.names[is_over.argmax()]!r} is over its limit." if is_over.any() else None

    def crew_limits(self, request: Request) -> list[CrewLimit]:
        everyone, reason = np.ones_like(request.uses), "would take the job's group past its limit"
        return [CrewLimit(self.name, self.of_row, everyone, np.zeros_like(self.limits), self.limits, reason)]

    def wording(self, request: Request, words: TableWords) -> Wording:
        return Wording(in_force=[f"a limit for each {words.noun}"], condition=f"keeps each {words.noun}'s limit")

    def in_the_way(self, names: Sequence[Hashable]) -> str:
        limits = [f"{name} ({self.limits[self.names.index(name)]:,})" for name in names]
        return f"In the way: the limit{'s' * (len(limits) > 1)} of {listed(limits)}."

    @property
    def tags(self) -> Tags:
        return Tags.of(self.names, self.of_row, of_people=False)

    def shared_loads(self, row_loads: Ints) -> SharedLoads:
        return SharedLoads(self.names, self._loads(row_loads), self.limits)

    def _loads(self, row_loads: Ints) -> Ints:
        return sums_by(self.of_row, row_loads, len(self.names))


class _GroupLayer(Layer):
    """source ─▶ group ─▶ row"""

    def __init__(self, groups: Groups, builder: Builder, routes: Routes) -> None:
        self._groups, self._nodes = groups, builder.add_nodes(len(groups.names))
        self.arcs = builder.add_arcs(routes.source, self._nodes, groups.limits)
        routes.feeders = np.append(self._nodes, routes.source)[groups.of_row]

    def carry(self, model: LaidOut, flow: Ints) -> None:
        flow[self.arcs] = sums_by(self._groups.of_row, flow[model.row_arcs], len(self.arcs))

    def warm_start(self, model: LaidOut, potentials: Exact, chosen: Pairs, reduced: Exact) -> Mask:
        potentials[self._nodes] = potentials[model.source]
        return np.ones(len(chosen), dtype=bool)

    def priced_limits(self, model: LaidOut, potentials: Exact) -> PricedLimits:
        groups = self._groups
        return PricedLimits(
            letter="G",
            are_on_rows=True,
            names=groups.names,
            subjects=np.arange(len(groups.names)),
            limits=groups.limits,
            prices=self._shadow_prices(model, potentials),
            over=lambda cells: groups.of_row[None, cells.rows],
        )

    def obstacles(self, model: LaidOut, flow: Ints, is_reached: Mask) -> Obstacles:
        full = np.flatnonzero(self._is_cut(model, is_reached))
        return Obstacles(self._nodes[full], full, self._groups.names)
