"""`at_least` and `uses_at_least`: places of each job and of each person that are filled before any others."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ...arrays import Floats, Ints
from ..arguments import read_counts
from ..model.flow_model import FlowModel
from ..model.request import Request
from ..model.rule import Rule, TableWords, Wording
from ..model.tally import Tally
from ..network.goals import Goal, TwoSlopeGoal
from ..problem import Pairs


@dataclass(frozen=True, eq=False)
class Minimums(Rule):
    name = "at_least"
    goal_name = "minimums"
    outranks_places = True
    missed_goal = "More of the minimum places can be filled."

    of_rows: Ints | None
    of_columns: Ints | None

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        of_rows, of_columns, labels = given.get("at_least"), given.get("uses_at_least"), request.labels
        if of_rows is None and of_columns is None:
            return None
        of_columns = None if request.counts_by_period else of_columns  # they are then a quota's
        if of_rows is not None:
            of_rows = np.where(request.past_rows, 0, read_counts("at_least", of_rows, labels.rows, "row"))
        return cls(
            of_rows,
            None if of_columns is None else read_counts("uses_at_least", of_columns, labels.columns, "column"),
        )

    @property
    def keywords(self) -> list[str]:
        return ["uses_at_least" if self.needs_network else "at_least"]

    def imposed_on(self, request: Request) -> Request:
        return replace(request, least_crews=self.of_rows, row_minimums=self.of_rows, column_minimums=self.of_columns)

    @property
    def needs_network(self) -> bool:
        """The table engines know the rows' minimums only."""
        return _binds(self.of_columns)

    def goals(self, model: FlowModel) -> list[Goal]:
        wanted = np.zeros(len(model.network), dtype=np.int64)
        sides = (model.row_arcs, model.request.row_minimums), (model.column_arcs, model.request.column_minimums)
        for arcs, minimums in sides:
            wanted[arcs] = 0 if minimums is None else minimums
        arcs, of_quotas = model.wanted_for("minimums")
        wanted[arcs] = of_quotas
        arcs = np.flatnonzero(wanted)
        return [TwoSlopeGoal.shortfall("minimums", arcs, wanted[arcs])] if len(arcs) else []

    def tally(self, request: Request) -> Tally | None:
        return None if request.row_minimums is None else _MinimumTally(request.row_minimums)

    @property
    def shows_loads_of(self) -> str | None:
        return "people" if _binds(self.of_columns) else None

    def wording(self, request: Request, words: TableWords) -> Wording:
        told = {
            "each job's minimum is filled first": request.row_minimums,
            "each person's minimum is met first": request.column_minimums,
        }
        in_force = [text for text, minimums in told.items() if _binds(minimums)]
        return Wording(
            in_force=in_force,
            condition="fills as many minimum places" if in_force else None,
            first_claim="meets as many minimums" if in_force else None,
            goal="number of minimum places filled",
            worse="fills fewer minimum places",
            price="Price of a minimum place",
        )


class _MinimumTally(Tally):
    keyword = "at_least"
    goal_name = "minimums"
    looks_at_crews = True

    def __init__(self, minimums: Ints) -> None:
        self._lacking = minimums.copy()

    def count(self, pairs: Pairs, step: int) -> None:
        np.add.at(self._lacking, pairs.rows, -step)

    def gains(self, rows: Ints) -> Floats:
        return (self._lacking[rows, None] > 0).astype(float)


def _binds(minimums: Ints | None) -> bool:
    return minimums is not None and bool(minimums.any())
