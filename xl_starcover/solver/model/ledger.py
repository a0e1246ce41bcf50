"""Arcs that carry what the lines of a roster fall short and pay in penalties, so that goals can speak of those.

No flow can work them out. Each is in a loop of its own, and the integer programme ties it to the pairs.
"""

import math
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ...arrays import Ints
from ..measures.forms import ONE, Clause
from ..measures.judge import Judge, price_of
from ..network.graph import Builder
from ..problem import Pairs
from ..time_arguments import NO_LIMIT

TOTAL = "total"
_ROOM = 10**10


class Tariff(NamedTuple):
    goal: str
    price: Fraction  # of the smallest amount, where the goal is the total


class Ledger:
    def __init__(self, judge: Judge, builder: Builder) -> None:
        self._judge, calendar = judge, judge.calendar
        lengths = () if calendar.length_ms is None else (calendar.length_ms.ravel(),)
        tick = int(np.gcd.reduce(np.concatenate([calendar.start_ms, calendar.end_ms, *lengths]), initial=ONE))
        tick = math.gcd(tick, *(length for own in calendar.leave_ms.values() for length in own.values()))
        self.units: dict[Tariff, int] = {}  # of amount, in a unit of flow
        for clause in judge.clauses:
            if tariff := self.tariff_of(clause):
                grains = tick if clause.measure.unit == "hour" else ONE, clause.least, clause.most % NO_LIMIT
                self.units[tariff] = math.gcd(self.units.get(tariff, 0), *grains)
        room = np.full(len(self.units), _ROOM)
        starts, ends = builder.add_nodes(len(room)), builder.add_nodes(len(room))
        self.arcs = dict(zip(self.units, builder.add_arcs(starts, ends, room).tolist(), strict=True))
        self._returns = builder.add_arcs(ends, starts, room)

    @staticmethod
    def tariff_of(clause: Clause) -> Tariff | None:
        """The tariff that the clause's excesses go to, if it allows any that matter."""
        if clause.weight is None:
            return Tariff(clause.goal, Fraction(0)) if clause.measure.is_count and clause.least else None
        return Tariff(TOTAL, price_of(clause)) if clause.weight else None

    def arcs_for(self, goal: str) -> Ints:
        return np.array([arc for tariff, arc in self.arcs.items() if tariff.goal == goal], dtype=np.int64)

    @property
    def prices(self) -> list[Fraction]:
        """The price of a unit of flow on each of `arcs_for(TOTAL)`."""
        return [tariff.price * unit for tariff, unit in self.units.items() if tariff.goal == TOTAL]

    def carry(self, chosen: Pairs, flow: Ints) -> None:
        for excess in self._judge.excesses(chosen) if self.arcs else ():
            if not excess.is_forbidden and (tariff := self.tariff_of(excess.clause)):
                flow[self.arcs[tariff]] += abs(excess.amount) // self.units[tariff]
        flow[self._returns] = flow[list(self.arcs.values())]
