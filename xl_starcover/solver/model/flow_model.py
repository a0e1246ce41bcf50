"""The one network that serves every rule that is a flow, and the goals on it.

    source ─▶ ··· ─▶ row ─▶ ··· ─▶ pair ─▶ ··· ─▶ column ─▶ sink ─▶ source
                      └──────────▶ hub ─────────────┘

Empty places that have a cost go straight from the source to the sink, and extra people from the sink to their row.
The rules' layers go at the dots. Rows are nodes 0 to height - 1, and the columns follow them.
"""

import math
from fractions import Fraction
from functools import cached_property

import numpy as np

from ...arrays import Floats, Ints, Mask, fitted
from ..arguments import LARGEST_COUNT
from ..errors import ProofError
from ..network.goals import Goal, LinearGoal
from ..network.graph import Builder, Network
from ..network.stages import plus_times
from ..problem import Pairs, positions
from .hub import ExplicitLines, deal, deal_singly
from .layer import Layer, Routes
from .ledger import TOTAL, Ledger
from .request import Request, Rule

_NONE = np.zeros(0, dtype=np.int64)


class FlowRule(Rule):
    """A rule that adds nodes, arcs or goals to the network."""

    def add_layer(self, builder: Builder, routes: Routes, request: Request) -> Layer | None:
        """Add this rule's nodes and arcs, and lead `routes` through them."""
        return None

    def explicit_columns(self, request: Request) -> Mask | None:
        """The people whose unlisted pairs need arcs of their own, since the hub would get round this rule."""
        return None

    def goals(self, model: "FlowModel") -> list[Goal]:
        """What it makes least, in order, before the worst cell and the total."""
        return []


class FlowModel:
    def __init__(
        self, request: Request, explicit: ExplicitLines | None = None, cells: Pairs | None = None, ledger: bool = False
    ) -> None:
        """`explicit` are the lines whose unlisted pairs get arcs of their own. `cells` may leave pairs out.

        `ledger` is for a search, which alone can tell what the lines fall short and pay.
        """
        self.request = request
        self._rules = [rule for rule in request.rules if isinstance(rule, FlowRule)]
        height, width = request.shape
        self.source, self.sink = height + width, height + width + 1
        self.cells = Pairs(*request.costs.cells()) if cells is None else cells
        self.is_whole = cells is None
        self.listed = len(self.cells)  # so many of the cells come first, and have a wage
        self.explicit = ExplicitLines.nothing(request.shape) if explicit is None else explicit
        if request.unlisted is not None:
            for rule in self._rules:
                self.explicit = self.explicit.with_columns(rule.explicit_columns(request))
            self.explicit = self.explicit_lines_for(request.fixed)
            self.cells += self.explicit.unlisted(request.costs)

        builder, cells = Builder(self.sink + 1), self.cells
        routes = Routes(cells, self.source, np.full(height, self.source), cells.rows, height + cells.columns)
        layers = ((rule, rule.add_layer(builder, routes, request)) for rule in self._rules)
        self.layers: dict[Rule, Layer] = {rule: layer for rule, layer in layers if layer is not None}
        self.pair_arcs = builder.add_arcs(routes.tails, routes.heads, self._pair_capacities())
        self.row_arcs = builder.add_arcs(routes.feeders, np.arange(height), request.h)
        self.column_arcs = builder.add_arcs(np.arange(height, self.source), self.sink, request.uses)
        places = min(request.h.sum(keepdims=True), request.uses.sum(keepdims=True), key=sum)
        self.size_arc = builder.add_arcs(
            self.sink, self.source, places + 1 if request.empty_cost is None else request.h.sum(keepdims=True)
        )
        self.empty_arc = self.extra_arcs = _NONE
        if request.empty_cost is not None:
            self.empty_arc = builder.add_arcs(self.source, self.sink, request.h.sum(keepdims=True))
        if request.extra_cost is not None:
            self.extra_arcs = builder.add_arcs(self.sink, np.arange(height), request.most_crews - request.h)
        self.hub_rows = self.hub_columns = self.into_hub = self.out_of_hub = _NONE
        if request.unlisted is not None:
            self._add_hub(builder)
        self.ledger = Ledger(request.judge, builder) if ledger and request.judge is not None else None
        self.paid_arcs = np.concatenate([self.pair_arcs, self.out_of_hub])
        self.network = self._with_bounds(builder.network())

    @property
    def layer_arcs(self) -> Ints:
        return np.concatenate([_NONE, *(layer.arcs for layer in self.layers.values())])

    @cached_property
    def paid_costs(self) -> Floats:
        """The cost of each of `paid_arcs`."""
        costs, unlisted = self.request.costs_at(self.cells), self.request.unlisted
        return costs if unlisted is None else np.append(costs, np.full(len(self.out_of_hub), unlisted.cost))

    @cached_property
    def size(self) -> Goal:
        """The goal of filling the most places."""
        return LinearGoal("assignments", self.size_arc, np.array([-1]))

    @cached_property
    def earlier_goals(self) -> list[Goal]:
        """The goals that outrank the worst cell and the total, in their order."""
        before = [goal for rule in self._rules if rule.outranks_places for goal in rule.goals(self)]
        after = [goal for rule in self._rules if not rule.outranks_places for goal in rule.goals(self)]
        return [*before, self.size, *after] if self.request.empty_cost is None else [*before, *after]

    @cached_property
    def total(self) -> LinearGoal:
        """The goal of paying least, penalties included. Its unit is that of the wages, divided by `fineness`."""
        units, unlisted = self.request.units_at(self.cells), self.request.unlisted
        if unlisted is not None:
            units = np.append(units, fitted(np.array([unlisted.units], dtype=object)).repeat(len(self.out_of_hub)))
        if not (priced := self._priced_arcs):
            return LinearGoal(TOTAL, self.paid_arcs, units)
        prices = np.array([int(price * self.fineness) for price in priced.values()], dtype=object)
        units = plus_times(np.zeros(len(units), dtype=np.int64), self.fineness, units)
        return LinearGoal(TOTAL, np.append(self.paid_arcs, list(priced)), np.append(units, fitted(prices)))

    @cached_property
    def fineness(self) -> int:
        """Into how many parts the wages' unit is cut, so that every penalty is whole."""
        return math.lcm(*(price.denominator for price in self._priced_arcs.values()))

    @cached_property
    def _priced_arcs(self) -> dict[int, Fraction]:
        """The arcs that pay a penalty, each with its price in the wages' units."""
        request = self.request
        prices = dict.fromkeys(self.empty_arc.tolist(), request.empty_cost or Fraction(0))
        prices |= dict.fromkeys(self.extra_arcs.tolist(), request.extra_cost or Fraction(0))
        if self.ledger is not None:
            prices |= dict(zip(self.ledger.arcs_for(TOTAL).tolist(), self.ledger.prices, strict=True))
        return {arc: price * request.costs.scale for arc, price in prices.items()}

    @property
    def goals(self) -> list[Goal]:
        return [*self.earlier_goals, self.total]

    def ranking(self, flow: Ints) -> tuple[float, ...]:
        """The values of the goals in their order, with the worst cell where that is one. Less is better."""
        values: list[float] = [goal.value(flow) for goal in self.goals]
        if self.request.minimises_worst:
            values.insert(-1, float(self.paid_costs[flow[self.paid_arcs] > 0].max(initial=-np.inf)))
        return tuple(values)

    def ledger_arcs(self, goal_name: str) -> Ints:
        """The arcs that carry what the lines add to this goal."""
        return _NONE if self.ledger is None else self.ledger.arcs_for(goal_name)

    def up_to(self, network: Network, ceiling: float) -> Network:
        """`network` without the pairs that cost more."""
        return network.bounded(self.paid_arcs[self.paid_costs > ceiling], high=0)

    def held_to(self, network: Network, flow: Ints) -> Network:
        """`network` without the pairs that `flow` does not use, and with no more on those that it does."""
        arcs = self.paid_arcs if self.request.pair_limit != 1 else self.paid_arcs[flow[self.paid_arcs] == 0]
        return network.bounded(arcs, high=flow[arcs])

    def explicit_lines_for(self, cells: Pairs) -> ExplicitLines:
        """Enough lines off the hub that each of these cells has an arc."""
        cells = cells.where(~self.explicit.rows[cells.rows] & ~self.explicit.columns[cells.columns])
        cells = cells.where(self.request.costs.at(cells.rows, cells.columns) == np.inf)
        return self.explicit.covering(cells.rows, cells.columns)

    def arcs_at(self, cells: Pairs) -> Ints:
        """The arc of each cell, or -1 if it has none."""
        keys, arcs = self._arcs_by_key
        return arcs[positions(keys, cells.keys(self.request.shape))]

    def flow_of(self, chosen: Pairs, amounts: Ints) -> Ints:
        """The flow of an assignment, whether or not it keeps the limits."""
        flow, arcs = np.zeros(len(self.network), dtype=np.int64), self.arcs_at(chosen)
        if self.request.unlisted is None and (arcs < 0).any():
            raise ProofError(f"Cell {chosen.where(arcs < 0).to_list()[0]} is chosen but forbidden.")
        flow[arcs[arcs >= 0]] = amounts[arcs >= 0]
        sent, received = chosen.where(arcs < 0).loads(self.request.shape, amounts[arcs < 0])
        flow[self.into_hub], flow[self.out_of_hub] = sent[self.hub_rows], received[self.hub_columns]
        flow[self.row_arcs], flow[self.column_arcs] = chosen.loads(self.request.shape, amounts)
        if len(self.extra_arcs):
            flow[self.extra_arcs] = np.maximum(flow[self.row_arcs] - self.request.h, 0)
            flow[self.row_arcs] -= flow[self.extra_arcs]
        flow[self.empty_arc] = self.request.h.sum() - flow[self.row_arcs].sum()
        flow[self.size_arc] = flow[self.row_arcs].sum() + flow[self.empty_arc].sum()
        for layer in self.layers.values():
            layer.carry(self, flow)
        if self.ledger is not None:
            self.ledger.carry(chosen, flow)
        return flow

    def assignment(self, flow: Ints) -> tuple[Pairs, Ints, Pairs]:
        """The pairs of a flow and their amounts, and those of the pairs that the hub made against a rule."""
        request, used = self.request, np.flatnonzero(flow[self.pair_arcs])
        chosen, amounts = self.cells.where(used), flow[self.pair_arcs[used]]
        if not flow[self.into_hub].any():
            return chosen, amounts, chosen.where(slice(0))
        sent, received = np.zeros_like(request.h), np.zeros_like(request.uses)
        sent[self.hub_rows], received[self.hub_columns] = flow[self.into_hub], flow[self.out_of_hub]
        faulty: Mask
        if request.pair_limit == 1:
            dealt, faulty = deal_singly(sent, received, chosen, request.costs, request.exclusive_sets)
            more = np.ones(len(dealt), dtype=np.int64)
        else:
            dealt, more = deal(sent, received)
            faulty = (more > request.pair_limit) | (request.costs.at(dealt.rows, dealt.columns) < np.inf)
        return chosen + dealt, np.concatenate([amounts, more]), dealt.where(faulty)

    @cached_property
    def _arcs_by_key(self) -> tuple[Ints, Ints]:
        """The cells' keys in rising order, and their arcs with a -1 after them."""
        keys = self.cells.keys(self.request.shape)
        order = np.argsort(keys, kind="stable")
        return keys[order], np.append(self.pair_arcs[order], -1)

    def _pair_capacities(self) -> Ints:
        """Each pair's capacity, with room to spare where its line's limit binds first.

        D is then exactly 0 if it is chosen.
        """
        request, cells = self.request, self.cells
        limit = int(min(request.pair_limit, LARGEST_COUNT + 1))
        most = np.where(request.uses <= 1, 2, np.minimum(request.uses + 1, limit))[cells.columns]
        return most if limit == 1 else np.minimum(most, request.h[cells.rows] + 1)

    def _add_hub(self, builder: Builder) -> None:
        request, (height, width) = self.request, self.request.shape
        hub = int(builder.add_nodes(1)[0])
        self.hub_rows, self.hub_columns = np.flatnonzero(~self.explicit.rows), np.flatnonzero(~self.explicit.columns)
        sent = np.minimum(request.h[self.hub_rows], min(request.pair_limit * (width + 1), LARGEST_COUNT))
        received = np.minimum(request.uses[self.hub_columns], min(request.pair_limit * (height + 1), LARGEST_COUNT))
        self.into_hub = builder.add_arcs(self.hub_rows, hub, sent + 1)
        self.out_of_hub = builder.add_arcs(hub, height + self.hub_columns, received + 1)

    def _with_bounds(self, network: Network) -> Network:
        request = self.request
        if len(request.fixed):
            network = network.bounded(self.arcs_at(request.fixed), low=1, high=1 if request.pair_limit == 1 else None)
        if len(self.empty_arc):
            network = network.bounded(self.size_arc, low=request.h.sum())
        if request.row_floors is not None:
            network = network.bounded(self.row_arcs, low=request.row_floors)
        return network if request.ceiling == np.inf else self.up_to(network, request.ceiling)
