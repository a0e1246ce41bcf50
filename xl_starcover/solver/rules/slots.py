"""`slots` and `slot_limit`: a person takes only so many rows in a slot, and one unless the limit says more."""

from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ...arrays import Exact, Ints, Mask, sums_by
from ...text import listed
from ..arguments import LARGEST_COUNT, read_limits, read_names, shown
from ..errors import StarCoverError
from ..measures import MEASURES
from ..measures.forms import ONE, Clause
from ..model.flow_model import FlowRule
from ..model.layer import LaidOut, Layer, Obstacles, PricedLimits, Routes
from ..model.request import Request
from ..model.wording import TableWords, Tags, Wording
from ..network.graph import Builder
from ..problem import Pairs, positions


@dataclass(frozen=True, eq=False)
class Slots(FlowRule):
    name = "slots"
    noun = "Slot"
    counts_pairs = True

    names: list[Hashable]
    of_row: Ints  # -1 for a row in no slot
    limits: Ints  # LARGEST_COUNT for a slot that has none
    past: Pairs  # a person's limit gives way as far as these have passed it

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        slots, slot_limit = given.get("slots"), given.get("slot_limit")
        if slots is None:
            if slot_limit is not None and (type(slot_limit) is not int or slot_limit != 1):
                raise StarCoverError("slot_limit needs slots, which gives each row's slot.")
            return None
        names, of_row = read_names("slots", slots, request.labels.rows, "row")
        slot_limit, unlimited = 1 if slot_limit is None else slot_limit, np.full(len(names), LARGEST_COUNT)
        limits = read_limits("slot_limit", slot_limit, names, unlimited, "no row is in that slot")
        return cls(names, of_row, limits, request.past)

    def imposed_on(self, request: Request) -> Request:
        return replace(request, exclusive_sets=self.of_row) if self._is_one_each else request

    def refuse_conflicts(self, request: Request) -> None:
        super().refuse_conflicts(request)
        if len(crowd := self._first_crowd(request.fixed, request.shape[1])):
            labels, slot = request.labels, self.of_row[crowd.rows[0]]
            column = shown(labels.columns[int(crowd.columns[0])])
            rows = listed([shown(labels.rows[row]) for row in crowd.rows.tolist()])
            limit = "" if self.limits[slot] == 1 else f", where slot_limit is {self.limits[slot]}"
            them = {1: "it", 2: "both"}.get(len(crowd), "all")
            raise StarCoverError(
                f"Column {column} is locked into row{'s' * (len(crowd) > 1)} {rows}, but slots puts "
                f"{them} in {shown(self.names[slot])}{limit}."
            )

    @property
    def needs_network(self) -> bool:
        return True

    def add_layer(self, builder: Builder, routes: Routes, request: Request) -> Layer:
        return _SlotLayer(self, builder, routes, request)

    def explicit_columns(self, request: Request) -> Mask | None:
        """The hub can keep to one row in each slot, but cannot count further."""
        return None if self._is_one_each else request.uses > self.limits.min()

    def clauses(self, request: Request) -> list[Clause]:
        each = Clause(MEASURES["duties"], keyword=self.name, reason="has all the jobs that they may take in that slot")
        return [
            replace(each, jobs=np.flatnonzero(self.of_row == slot), most=limit * ONE)
            for slot, limit in enumerate(self.limits.tolist())
            if limit < len(self.of_row)
        ]

    def violation(self, request: Request, chosen: Pairs, amounts: Ints) -> str | None:
        if not len(crowd := self._first_crowd(chosen, request.shape[1])):
            return None
        rows = "two" if len(crowd) == 2 else len(crowd)
        return f"Column {crowd.columns[0]} has {rows} rows in slot {self.names[self.of_row[crowd.rows[0]]]!r}."

    def wording(self, request: Request, words: TableWords) -> Wording:
        if self._is_one_each:
            where = self.names[0] if len(self.names) == 1 else f"one {words.noun}"
            return Wording(in_force=[f"nobody twice in {where}"], condition=f"has nobody twice in one {words.noun}")
        limits = zip(self.names, self.limits.tolist(), strict=True)
        told = [f"{limit:,} in {name}" for name, limit in limits if limit < LARGEST_COUNT]
        if len(told) == len(self.names) > 1 and (self.limits == self.limits[0]).all():
            told = [f"{self.limits[0]:,} in one {words.noun}"]
        in_force = [f"nobody takes more than {listed(told, joint='or')}"] if told else []
        return Wording(in_force=in_force, condition=f"keeps the limits for each {words.noun}")

    def in_the_way(self, names: Sequence[Hashable]) -> str:
        by_limit: dict[int, list[str]] = {}
        for name in names:
            by_limit.setdefault(int(self.limits[self.names.index(name)]), []).append(str(name))
        too_many = {0: "any", 1: "two"}
        return " ".join(
            f"Nobody may take {too_many.get(limit, f'more than {limit:,}')} in {listed(slots, joint='or')}."
            for limit, slots in by_limit.items()
        )

    @property
    def tags(self) -> Tags:
        return Tags.of(self.names, self.of_row, of_people=False, are_times=True)

    def person_slots(self, cells: Pairs, width: int) -> Ints:
        """Each cell's person and slot, numbered slot × width + column. Below 0 where the row has no slot."""
        numbers: Ints = self.of_row[cells.rows] * width + cells.columns
        return numbers

    def limits_at(self, numbers: Ints, width: int) -> Ints:
        """The limit of each of these `person_slots`, which rise."""
        used = sums_by(
            positions(numbers, self.person_slots(self.past, width)), np.ones_like(self.past.rows), len(numbers)
        )
        limits: Ints = np.maximum(self.limits[numbers // max(width, 1)], used)
        return limits

    @property
    def _is_one_each(self) -> bool:
        return bool((self.limits == 1).all())

    def _first_crowd(self, pairs: Pairs, width: int) -> Pairs:
        """The pairs of the first person and slot that are over the limit, if any are."""
        numbers = self.person_slots(pairs, width)
        distinct, counts = np.unique(numbers[numbers >= 0], return_counts=True)
        return pairs.where(np.isin(numbers, distinct[counts > self.limits_at(distinct, width)][:1]))


class _SlotLayer(Layer):
    """pair ─▶ (person, slot) ─▶ column, for each person and slot with enough pairs to pass the limit."""

    def __init__(self, slots: Slots, builder: Builder, routes: Routes, request: Request) -> None:
        self._slots, (height, self._width) = slots, request.shape
        cells, limit_of_row = routes.cells, np.append(slots.limits, LARGEST_COUNT)[slots.of_row]
        limited = np.flatnonzero(request.uses[cells.columns] > limit_of_row[cells.rows])
        numbers = slots.person_slots(cells, self._width)[limited]
        numbers, which, counts = np.unique(numbers, return_inverse=True, return_counts=True)
        can_pass = counts > slots.limits_at(numbers, self._width)
        self._numbers = numbers[can_pass]
        self._slot_of_arc, self._column_of_arc = np.divmod(self._numbers, max(self._width, 1))
        self._nodes = builder.add_nodes(len(self._numbers))
        self.arcs = builder.add_arcs(
            self._nodes, height + self._column_of_arc, slots.limits_at(self._numbers, self._width)
        )
        # The cells that pass through the layer, and by which of its arcs.
        self._through, self._by = limited[can_pass[which]], (np.cumsum(can_pass) - 1)[which[can_pass[which]]]
        routes.heads[self._through] = self._nodes[self._by]

    def carry(self, model: LaidOut, flow: Ints) -> None:
        flow[self.arcs] = sums_by(self._by, flow[model.pair_arcs[self._through]], len(self.arcs))

    def warm_start(self, model: LaidOut, potentials: Exact, chosen: Pairs, reduced: Exact) -> Mask:
        """Keep the best of the pairs that crowd a slot, and price the slot at what the next best would gain."""
        potentials[self._nodes] = potentials[model.network.heads[self.arcs]]
        gates = positions(self._numbers, self._slots.person_slots(chosen, self._width))
        order = np.lexsort((reduced, gates))
        gates = gates[order]
        limits = np.append(model.network.high[self.arcs], len(chosen))[gates]
        beyond_limit = np.arange(len(order)) - np.searchsorted(gates, gates) - limits
        potentials[self._nodes[gates[beyond_limit == 0]]] += reduced[order[beyond_limit == 0]]
        kept = np.ones(len(chosen), dtype=bool)
        kept[order[beyond_limit >= 0]] = False
        return kept

    def priced_limits(self, model: LaidOut, potentials: Exact) -> PricedLimits:
        prices = self._shadow_prices(model, potentials)
        priced = np.flatnonzero(prices)
        return PricedLimits(
            letter="W",
            are_on_rows=False,
            names=self._slots.names,
            subjects=self._slot_of_arc[priced],
            limits=model.network.high[self.arcs[priced]],
            prices=prices[priced],
            over=lambda cells: positions(self._numbers[priced], self._slots.person_slots(cells, self._width))[None],
            columns=self._column_of_arc[priced],
        )

    def obstacles(self, model: LaidOut, flow: Ints, is_reached: Mask) -> Obstacles:
        full = self._is_cut(model, is_reached)
        return Obstacles(self._nodes[full], self._slot_of_arc[full], self._slots.names)
