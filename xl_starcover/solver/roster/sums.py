"""Variables and constraints for HiGHS, gathered one at a time and then added to the programme at once."""

import math
from collections import defaultdict
from typing import TypeAlias

import numpy as np

from ..measures.forms import Clause
from ..model.ledger import Ledger, Tariff
from ..search import Programme
from ..search.programme import TooLargeError

_MOST_VARIABLES = 60_000
Terms: TypeAlias = list[tuple[int, float]]  # variables with their weights


class Sums:
    def __init__(self, programme: Programme, ledger: Ledger) -> None:
        self._programme, self._ledger, self.network = programme, ledger, programme.network
        self._first = programme.variable_count
        self._variables: list[tuple[float, float, float]] = []
        self._constraints: list[tuple[float, float, Terms]] = []
        self._by_tariff: defaultdict[Tariff, Terms] = defaultdict(list)

    def variable(self, low: float, high: float, start: float) -> int:
        if len(self._variables) >= _MOST_VARIABLES:
            raise TooLargeError
        self._variables.append((low, high, start))
        return self._first + len(self._variables) - 1

    def at_start(self, terms: Terms) -> float:
        """The terms' sum in the plan that the search starts from."""
        starts, first = self._programme.start, self._first
        return float(sum(weight * (starts[v] if v < first else self._variables[v - first][2]) for v, weight in terms))

    def require(self, least: float, most: float, terms: Terms) -> None:
        self._constraints.append((least, most, terms))

    def charge(self, clause: Clause, terms: Terms) -> None:
        """Enter amounts of the clause's excess under its tariff."""
        if tariff := self._ledger.tariff_of(clause):
            self._by_tariff[tariff] += [(variable, amount / self._ledger.units[tariff]) for variable, amount in terms]

    def finish(self) -> None:
        for tariff, terms in self._by_tariff.items():
            self.require(-math.inf, 0, [*terms, (self._ledger.arcs[tariff], -1)])
        self._programme.add_variables(*np.array(self._variables).reshape(-1, 3).T)
        entries: defaultdict[tuple[int, int], float] = defaultdict(float)
        for number, (_, _, terms) in enumerate(self._constraints):
            for variable, weight in terms:
                entries[number, variable] += weight
        sums, variables = np.array(list(entries), dtype=np.int64).reshape(-1, 2).T
        least, most = (np.array([constraint[side] for constraint in self._constraints]) for side in (0, 1))
        self._programme.add_constraints(least, most, (sums, variables, np.array(list(entries.values()))))
