"""`at_least` and `uses_at_least`: places of each job and of each person that are filled before any others."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ...arrays import Ints
from ..arguments import read_counts
from ..model.crew_limit import CrewLimit, each_alone
from ..model.flow_model import FlowModel, FlowRule
from ..model.request import Request
from ..model.wording import TableWords, Wording
from ..network.goals import Goal, TwoSlopeGoal


@dataclass(frozen=True, eq=False)
class Minimums(FlowRule):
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
        of_columns = None if request.counts_by_period else of_columns  # they are then a clause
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
        by_period = model.ledger_arcs("minimums")
        arcs = np.append(np.flatnonzero(wanted), by_period)
        beyond = np.isin(arcs, by_period).astype(np.int64)  # those carry a shortfall, and the others places
        return [TwoSlopeGoal("minimums", arcs, wanted[arcs], np.full(len(arcs), -1), beyond)] if len(arcs) else []

    def crew_limits(self, request: Request) -> list[CrewLimit]:
        if (least := request.row_minimums) is None or not least.any():
            return []
        everyone, most = np.ones_like(request.uses), np.maximum(least, request.most_crews)
        return [
            CrewLimit(self.name, each_alone(least > 0), everyone, np.minimum(least, request.h), most, goal="minimums")
        ]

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


def _binds(minimums: Ints | None) -> bool:
    return minimums is not None and bool(minimums.any())
