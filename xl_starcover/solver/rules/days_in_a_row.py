"""`days_in_a_row`: the most days running on which a person starts a job."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ...arrays import Ints, Mask
from ...text import counted
from ..arguments import read_count, shown
from ..errors import StarCoverError
from ..model.flow_model import FlowModel
from ..model.request import Request
from ..model.rule import RosterRule, TableWords, Wording
from ..model.tally import Tally
from ..problem import Pairs
from ..search import Programme, RosterConstraint, SideConstraint
from .rest import Rest


@dataclass(frozen=True, eq=False)
class DaysInARow(RosterRule):
    name = "days_in_a_row"

    most: int
    rest: Rest
    day_of_row: Ints  # among the days on which any row starts
    long_runs: Ints  # a line for each run of those days that is one too long

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        if given.get("days_in_a_row") is None or (rest := request.rule(Rest)) is None:
            return None
        if not (most := read_count("days_in_a_row", given["days_in_a_row"])):
            raise StarCoverError("days_in_a_row must be a whole number from 1, not 0.")
        days, day_of_row = np.unique(rest.calendar.days, return_inverse=True)
        firsts = np.flatnonzero(days[most:] - days[:-most] == most)
        return cls(most, rest, day_of_row, firsts[:, None] + np.arange(min(most, len(days)) + 1))

    def side_constraint(self, model: FlowModel) -> SideConstraint:
        return _RunConstraint(model, self)

    def tally(self, request: Request) -> Tally:
        return _RunTally(self, request.shape[1])

    def violation(self, request: Request, chosen: Pairs, amounts: Ints) -> str | None:
        is_broken = self.runs_worked(chosen, request.shape[1]) & ~self.runs_worked(request.past, request.shape[1])
        for _, column in np.argwhere(is_broken)[:1].tolist():
            return (
                f"Column {shown(request.labels.columns[column])} works more than {counted(self.most, 'day')} running."
            )
        return None

    def wording(self, request: Request, words: TableWords) -> Wording:
        return Wording(in_force=[f"at most {counted(self.most, 'day')} running"])

    @property
    def day_count(self) -> int:
        return int(self.day_of_row.max(initial=-1)) + 1

    def days_worked(self, pairs: Pairs, people: int) -> Mask:
        """By day and person."""
        return Pairs(self.day_of_row[pairs.rows], pairs.columns).mask((self.day_count, people))

    def runs_worked(self, pairs: Pairs, people: int) -> Mask:
        """By long run and person, whether every day of it is worked."""
        return np.asarray(self.days_worked(pairs, people)[self.long_runs].all(axis=1))


class _RunConstraint(RosterConstraint):
    def __init__(self, model: FlowModel, rule: DaysInARow) -> None:
        super().__init__(model)
        self._rule = rule

    def constrain(self, programme: Programme) -> None:
        """A variable for each day and person is at least each sum of that day's jobs that cannot pass 1."""
        super().constrain(programme)
        rule, model, people = self._rule, self._model, self._model.request.shape[1]
        if not len(rule.long_runs):
            return
        at_start = rule.days_worked(model.cells.where(programme.start[model.pair_arcs] > 0), people)
        is_to_come, in_the_past = ~model.request.past_rows, rule.days_worked(model.request.past, people)
        works = programme.add_variables(in_the_past.ravel(), 1, at_start.ravel()).reshape(at_start.shape)
        days, cliques = [], []
        for day in np.unique(rule.long_runs).tolist():
            for clique in rule.rest.cliques_of_one_day(np.flatnonzero((rule.day_of_row == day) & is_to_come).tolist()):
                days.append(day)
                cliques.append(np.array(sorted(clique)))
        each = np.arange(len(cliques) * people)
        programme.add_constraints(-np.inf, 0 * each, (*self._by_person(cliques), 1), (each, works[days].ravel(), -1))
        runs = works[rule.long_runs].transpose(0, 2, 1).reshape(-1, rule.most + 1)
        most = rule.most + rule.runs_worked(model.request.past, people).ravel()
        programme.add_constraints(-np.inf, most, (np.arange(len(runs)).repeat(rule.most + 1), runs.ravel(), 1))


class _RunTally(Tally):
    keyword = "days_in_a_row"

    def __init__(self, rule: DaysInARow, people: int) -> None:
        self._rule, self._jobs = rule, np.zeros((rule.day_count, people), dtype=np.int64)
        self._first_days = rule.long_runs[:, 0]

    def count(self, pairs: Pairs, step: int) -> None:
        np.add.at(self._jobs.ravel(), self._rule.day_of_row[pairs.rows] * self._jobs.shape[1] + pairs.columns, step)

    def bars(self, rows: Ints) -> Mask:
        """Those whose one free day in a run that is too long is the row's day."""
        rule, days = self._rule, self._rule.day_of_row[rows]
        near = slice(*np.searchsorted(self._first_days, [days.min() - rule.most, days.max() + 1]))
        is_full = (self._jobs[rule.long_runs[near]] > 0).sum(axis=1) >= rule.most
        into_run = days[:, None] - self._first_days[near]
        is_in_run = (into_run >= 0) & (into_run <= rule.most)
        is_barred: Mask = (is_in_run @ is_full) & (self._jobs[days] == 0)
        return is_barred

    def hindrance(self, row: int, jobs: Ints) -> tuple[str, int | None]:
        return f"would work more than {counted(self._rule.most, 'day')} running", None
