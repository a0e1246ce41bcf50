"""`priority`: people choose in turns, as drivers pick their runs by seniority.

Those of one turn get as many places as they can, and then their best total, before any later turn counts. That is
serial dictatorship, but for one thing: someone who is as content with either of two jobs leaves the one that a later
turn wants.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ...arrays import Ints, fitted
from ...text import counted
from ..arguments import is_missing, is_number, read_entries, shown
from ..errors import StarCoverError
from ..model.flow_model import FlowModel, FlowRule
from ..model.request import Request
from ..model.wording import TableWords, Tags, Wording
from ..network.goals import Goal
from ..network.sequence import SequenceGoal


@dataclass(frozen=True, eq=False)
class Priority(FlowRule):
    name = "priority"
    noun = "Turn"
    goal_name = "priority"
    outranks_places = True
    missed_goal = "A turn can do better, at no loss to the earlier ones."

    given: list[Any]  # each column's turn, or None for the last
    turn_of_column: Ints  # the same, counted from 0
    turn_count: int

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        if given.get("priority") is None:
            return None
        people = request.labels.columns
        entries = read_entries("priority", given["priority"], people, "column", "a number or None")
        entries = [None if is_missing(entry) else entry for entry in entries]
        for person, entry in zip(people, entries, strict=True):
            if entry is not None and not is_number(entry):
                raise StarCoverError(
                    f"priority for column {shown(person)} must be a number or None, not {shown(entry)}."
                )
        numbers = [math.inf if entry is None else entry for entry in entries]
        turn_of = {number: turn for turn, number in enumerate(sorted(set(numbers)))}
        return cls(entries, np.array([turn_of[number] for number in numbers], dtype=np.int64), len(turn_of))

    @property
    def needs_network(self) -> bool:
        return True

    def goals(self, model: FlowModel) -> list[Goal]:
        """For each turn, its places and then its total."""
        paid_by = np.concatenate([model.cells.columns, model.hub_columns])
        goals: list[Goal] = []
        for columns, paid in zip(self.turns(), self._by_turn(paid_by), strict=True):
            goals.append(SequenceGoal("priority", model.column_arcs[columns], np.full(len(columns), -1)))
            goals.append(SequenceGoal("priority", model.paid_arcs[paid], fitted(model.total.costs[paid])))
        return goals

    def turns(self) -> list[Ints]:
        return self._by_turn(np.arange(len(self.given)))

    def wording(self, request: Request, words: TableWords) -> Wording:
        return Wording(
            in_force=[
                f"people choose in order of priority, lowest or earliest first, in {counted(self.turn_count, 'turn')}"
            ],
            condition="keeps to the pairs that the turns chose",
            first_claim="serves each turn as well",
            goal="result of one turn",
            worse="is worse for someone's turn",
            loses_places="choosing in turn",
            remark="The solver checked exactly that no turn could do better without an earlier one doing worse. "
            "The sheets cannot recheck that.",
        )

    @property
    def tags(self) -> Tags:
        return Tags(self.given, of_people=True)

    def _by_turn(self, columns: Ints) -> list[Ints]:
        """For each turn, the positions at which its people stand in `columns`."""
        turns = self.turn_of_column[columns]
        order = np.argsort(turns, kind="stable")
        return np.split(order, np.searchsorted(turns[order], np.arange(1, self.turn_count)))[: self.turn_count]
