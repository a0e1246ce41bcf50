"""`kinds`, `kind_at_least` and `kind_at_most`: places in each job that are kept for, or closed to, a kind of person."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, NamedTuple, Self

import numpy as np

from ...arrays import Exact, Ints, Mask, sums_by
from ...text import listed
from ..arguments import LARGEST_COUNT, read_by_name, read_counts, read_names, shown
from ..errors import StarCoverError
from ..model.crew_limit import CrewLimit, each_alone
from ..model.flow_model import FlowRule
from ..model.layer import LaidOut, Layer, Obstacles, PricedLimits, Routes
from ..model.request import Request
from ..model.wording import TableWords, Tags, Wording
from ..network.graph import Builder
from ..problem import Pairs


@dataclass(frozen=True, eq=False)
class Kinds(FlowRule):
    name = "kinds"
    noun = "Kind"

    people: Tags
    names: list[Hashable]  # the kinds that have a limit
    of_column: Ints  # each person's place among them. Everyone else has the place after the last
    # By row and kind:
    least: Ints
    most: Ints  # LARGEST_COUNT where there is none
    shared: Ints  # by row, the places that are kept for nobody

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        limits = {key: given[key] for key in ("kind_at_least", "kind_at_most") if given.get(key) is not None}
        if given.get("kinds") is None:
            if limits:
                raise StarCoverError(f"{next(iter(limits))} needs kinds, which gives each column's kind.")
            return None
        names, of_column = read_names("kinds", given["kinds"], request.labels.columns, "column")
        least = _read_limits("kind_at_least", limits.get("kind_at_least", {}), names, 0, request)
        most = _read_limits("kind_at_most", limits.get("kind_at_most", {}), names, LARGEST_COUNT, request)
        least[(request.h == 0) | request.past_rows] = 0  # a job that is closed keeps nothing
        most[request.past_rows] = LARGEST_COUNT
        if (is_over := least.sum(axis=1) > request.h).any():
            row = int(is_over.argmax())
            raise StarCoverError(
                f"kind_at_least keeps {least[row].sum():,} places in row {shown(request.labels.rows[row])}, "
                f"but h is {request.h[row]:,} there."
            )
        limited = np.flatnonzero((least > 0).any(axis=0) | (most < LARGEST_COUNT).any(axis=0))
        place_of_kind = np.full(len(names) + 1, len(limited))
        place_of_kind[limited] = np.arange(len(limited))
        return cls(
            people=Tags.of(names, of_column, of_people=True),
            names=[names[kind] for kind in limited],
            of_column=place_of_kind[of_column],
            least=least[:, limited],
            most=most[:, limited],
            shared=request.h - least.sum(axis=1),
        )

    def refuse_conflicts(self, request: Request) -> None:
        self.refuse_locks_that_break_it(request)

    @property
    def needs_network(self) -> bool:
        return bool(self.names)

    def add_layer(self, builder: Builder, routes: Routes, request: Request) -> Layer | None:
        return _KindLayer(self, builder, routes) if self.names else None

    def explicit_columns(self, request: Request) -> Mask:
        """The hub knows no kinds, and where places are kept, it could give them to anyone."""
        return (self.of_column < len(self.names)) | self.least.any()

    def crew_limits(self, request: Request) -> list[CrewLimit]:
        """Each kind has its most, and the places that are kept for some kinds are closed to everyone else."""
        caps = [(self.of_column == kind, most) for kind, most in enumerate(self.most.T)]
        kept = np.flatnonzero(self.least.any(axis=0)).tolist()
        # Where no place is shared, all but one kind, and all of them, say everything.
        sizes = range(1, len(kept) + 1) if self.shared[self.least.any(axis=1)].any() else (len(kept) - 1, len(kept))
        for some in (list(some) for size in sizes if size > 0 for some in combinations(kept, size)):
            caps.append((~np.isin(self.of_column, some), request.h - self.least[:, some].sum(axis=1)))
        reason, nothing = "is not of the kind that the place is for", np.zeros_like(request.h)
        return [
            CrewLimit(self.name, each_alone(most < request.h), people.astype(np.int64), nothing, most, reason)
            for people, most in caps
            if (most < request.h).any()
        ]

    def violation(self, request: Request, chosen: Pairs, amounts: Ints) -> str | None:
        counts, rows = self.counts(chosen, amounts), request.labels.rows
        for row, kind in np.argwhere(counts[:, :-1] > self.most)[:1].tolist():
            return (
                f"Row {shown(rows[row])} has {counts[row, kind]:,} of kind {shown(self.names[kind])}, "
                f"but kind_at_most is {self.most[row, kind]:,} there."
            )
        beyond_kept = np.maximum(counts[:, :-1] - self.least, 0).sum(axis=1) + counts[:, -1]
        lacking = counts[:, :-1] < self.least
        for row, kind in np.argwhere(lacking & (beyond_kept > self.shared)[:, None])[:1].tolist():
            return f"Row {shown(rows[row])} gives away a place that kind_at_least keeps for {shown(self.names[kind])}."
        return None

    def wording(self, request: Request, words: TableWords) -> Wording:
        kinds, is_open = range(len(self.names)), request.h > 0
        kept = [self._told(kind, self.least[is_open, kind]) for kind in kinds if self.least[:, kind].any()]
        capped = [self._told(kind, self.most[:, kind]) for kind in kinds if (self.most[:, kind] < LARGEST_COUNT).any()]
        in_force = [f"places kept in each {words.job} for {listed(kept)}"] if kept else []
        in_force += [f"at most {listed(capped)} in each {words.job}"] if capped else []
        return Wording(in_force=in_force, condition=f"keeps the limits for each {words.noun}" if in_force else None)

    def in_the_way(self, names: Sequence[Hashable]) -> str:
        def limit_on(name: Hashable) -> str:
            kind = self.names.index(name)
            is_kept, is_capped = self.least[:, kind].any(), (self.most[:, kind] < LARGEST_COUNT).any()
            if is_kept and is_capped:
                return f"the least and the most for {name}"
            return f"the places kept for {name}" if is_kept else f"the limit on {name}"

        return f"In the way: {listed([limit_on(name) for name in names])}."

    @property
    def tags(self) -> Tags:
        return self.people

    def counts(self, pairs: Pairs, amounts: Ints) -> Ints:
        """By row, the places that each kind fills, and last those of everyone else."""
        height, classes = len(self.shared), len(self.names) + 1
        numbers = pairs.rows * classes + self.of_column[pairs.columns]
        return sums_by(numbers, amounts, height * classes).reshape(height, classes)

    def _told(self, kind: int, numbers: Ints) -> str:
        name = self.names[kind]
        if (numbers == numbers[0]).all():
            return f"{numbers[0]:,} {name}" if str(name)[:1].isalpha() else f"{numbers[0]:,} of kind {name}"
        return f"the given number of kind {name}"


def _read_limits(keyword: str, value: Any, names: list[Hashable], unnamed: int, request: Request) -> Ints:
    """A number for each row and kind."""
    limits = np.full((request.shape[0], len(names)), unnamed)
    for kind, numbers in read_by_name(keyword, value, names, "nobody is of that kind").items():
        limits[:, kind] = read_counts(f"{keyword} for {shown(names[kind])}", numbers, request.labels.rows, "row")
    return limits


class _Limit(NamedTuple):
    """A limit on the places that some classes of people fill in one row."""

    name: str
    classes: list[int]
    most: int
    price: int


class _KindLayer(Layer):
    """row ────── kept ─────▶ (row, kind) ─▶ the pairs of that kind
    └─ shared ─▶ pool ─ extra ─┘
                   └─▶ the pairs of everyone else
    """

    def __init__(self, kinds: Kinds, builder: Builder, routes: Routes) -> None:
        self._kinds, (height, count) = kinds, kinds.least.shape
        # The last node of a row is its pool.
        self._nodes = builder.add_nodes(height * (count + 1)).reshape(height, count + 1)
        rows, own, pools = np.arange(height), self._nodes[:, :-1].ravel(), self._nodes[:, -1]
        # A pool that limits nothing has room to spare, so that it never takes a price from its row.
        self._shared = builder.add_arcs(rows, pools, kinds.shared + ~kinds.least.any(axis=1))
        kept = builder.add_arcs(rows.repeat(count), own, np.minimum(kinds.least, kinds.most).ravel())
        extra = builder.add_arcs(pools.repeat(count), own, np.maximum(kinds.most - kinds.least, 0).ravel())
        self._kept, self._extra = kept.reshape(height, count), extra.reshape(height, count)
        self.arcs = np.concatenate([self._shared, kept, extra])
        routes.tails = self._nodes[routes.cells.rows, kinds.of_column[routes.cells.columns]]

    def carry(self, model: LaidOut, flow: Ints) -> None:
        counts = self._kinds.counts(model.cells, flow[model.pair_arcs])
        flow[self._kept] = np.minimum(counts[:, :-1], self._kinds.least)
        flow[self._extra] = counts[:, :-1] - flow[self._kept]
        flow[self._shared] = flow[self._extra].sum(axis=1) + counts[:, -1]

    def warm_start(self, model: LaidOut, potentials: Exact, chosen: Pairs, reduced: Exact) -> Mask:
        potentials[self._nodes] = potentials[: len(self._nodes), None]
        return np.ones(len(chosen), dtype=bool)

    def priced_limits(self, model: LaidOut, potentials: Exact) -> PricedLimits:
        prices = np.maximum(potentials[self._nodes] - potentials[: len(self._nodes), None], 0)
        priced_rows = np.flatnonzero((prices > 0).any(axis=1)).tolist()
        found = [(row, limit) for row in priced_rows for limit in self._limits_of(row, prices[row].tolist())]
        # For each row and class, the limits over it, filled up with -1.
        over, depths = np.full((1, *self._nodes.shape), -1), np.zeros(self._nodes.shape, dtype=np.int64)
        for number, (row, limit) in enumerate(found):
            if depths[row, limit.classes].max() == len(over):
                over = np.concatenate([over, np.full_like(over[:1], -1)])
            over[depths[row, limit.classes], row, limit.classes] = number
            depths[row, limit.classes] += 1
        return PricedLimits(
            letter="K",
            are_on_rows=False,
            names=[limit.name for _, limit in found],
            subjects=np.arange(len(found)),
            limits=np.array([limit.most for _, limit in found], dtype=np.int64),
            prices=np.array([limit.price for _, limit in found], dtype=prices.dtype),
            over=lambda cells: over[:, cells.rows, self._kinds.of_column[cells.columns]],
            rows=np.array([row for row, _ in found], dtype=np.int64),
        )

    def obstacles(self, model: LaidOut, flow: Ints, is_reached: Mask) -> Obstacles:
        """In a row that is short: a kind with a kept place empty, and a kind at its most that has more to offer."""
        kinds, height = self._kinds, len(self._nodes)
        counts = kinds.counts(model.cells, flow[model.pair_arcs])[:, :-1]
        has_room = flow[model.pair_arcs] < np.minimum(model.network.high[model.pair_arcs], model.request.pair_limit)
        has_room &= model.request.uses[model.cells.columns] > 0
        offers = kinds.counts(model.cells, has_room.astype(np.int64))[:, :-1]
        is_capped = (counts >= kinds.most) & (offers > 0) & ~is_reached[self._nodes[:, :-1]]
        is_capped &= is_reached[self._nodes[:, -1:]]
        is_fed = is_reached[:height] & is_reached[model.network.tails[model.row_arcs]]
        rows, subjects = np.nonzero(((counts < kinds.least) | is_capped) & is_fed[:, None])
        return Obstacles(rows, subjects, kinds.names)

    def _limits_of(self, row: int, prices: list[int]) -> Iterator[_Limit]:
        """Limits that the row has reached, whose prices add up to `prices` for each class.

        Keeping places for some kinds limits everyone else to the rest. The dearer a kind, the more such limits it is
        under, so their sets are nested. What a kind costs beyond the pool is the price of its own most.
        """
        names, least, most = self._kinds.names, self._kinds.least[row].tolist(), self._kinds.most[row].tolist()
        *of_kinds, of_pool = prices
        levels = [min(price, of_pool) if most[kind] > least[kind] else 0 for kind, price in enumerate(of_kinds)]
        for kind, level in enumerate(levels):
            if of_kinds[kind] > level:
                yield _Limit(str(names[kind]), [kind], most[kind], of_kinds[kind] - level)
        below = 0
        for level in sorted({*levels, of_pool} - {0}):
            inside = [kind for kind, own in enumerate(levels) if own >= level]
            outside = [str(names[kind]) for kind, own in enumerate(levels) if own < level]
            room = int(self._kinds.shared[row]) + sum(least[kind] for kind in inside)
            name = f"not {listed(outside, len(outside), 'or')}" if outside else "anyone"
            yield _Limit(name, [*inside, len(names)], room, level - below)
            below = level
