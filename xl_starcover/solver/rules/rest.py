"""`rest`, `turnaround` and `working_day`: a person's jobs have a gap between them, and a day's lie close together."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from itertools import zip_longest
from typing import Any, Self

import numpy as np

from ...arrays import Ints, Mask
from ...text import duration
from ..arguments import shown
from ..calendar import Calendar
from ..model.flow_model import FlowModel
from ..model.request import Request
from ..model.rule import RosterRule, TableWords, Wording
from ..model.tally import Tally
from ..network.graph import Network
from ..problem import Pairs
from ..search import Programme, RosterConstraint, SideConstraint
from ..time_arguments import DAY, HOUR, NO_LIMIT, read_length


@dataclass(frozen=True, eq=False)
class Rest(RosterRule):
    name = "starts"

    calendar: Calendar
    rest_ms: int  # between jobs that start on different days
    turnaround_ms: int  # between those of one day
    working_day_ms: int  # the most from one job's start to the end of another on its day, or NO_LIMIT
    is_given: bool  # the caller set a rest

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        if request.calendar is None or not request.calendar.has_times:
            return None
        names = [name for name in ("rest", "turnaround", "working_day") if given.get(name) is not None]
        lengths = {name: read_length(name, given[name]) for name in names}
        rest = lengths.get("rest", lengths.get("turnaround", 0))
        turnaround, working_day = lengths.get("turnaround", rest), lengths.get("working_day", NO_LIMIT)
        return cls(request.calendar, rest, turnaround, working_day, "rest" in lengths)

    @property
    def rest(self) -> float:
        """In hours."""
        return self.rest_ms / HOUR

    @property
    def turnaround(self) -> float:
        return self.turnaround_ms / HOUR

    @property
    def working_day(self) -> float | None:
        return self.working_day_ms / HOUR if self.working_day_ms < NO_LIMIT else None

    def side_constraint(self, model: FlowModel) -> SideConstraint:
        return _RestConstraint(model, self)

    def tally(self, request: Request) -> Tally:
        return _RestTally(self, request.shape)

    def violation(self, request: Request, chosen: Pairs, amounts: Ints) -> str | None:
        """Each job is checked against the one before it and the first of its day, and against all of the past."""
        coming, labels = chosen.where(~request.past_rows[chosen.rows]), request.labels
        clashes = []
        for earlier in (self.calendar.jobs_before(coming), self._firsts_of_the_day(coming)):
            is_clash = (earlier >= 0) & (earlier != coming.rows) & self.clash(earlier, coming.rows)
            clashes += [(earlier[at], coming.rows[at], coming.columns[at]) for at in np.flatnonzero(is_clash)[:1]]
        for first, column in self.recent(request).to_list():
            own = coming.rows[coming.columns == column]
            clashes += [(first, second, column) for second in own[self.clash(first, own)]]
        for first, second, column in clashes[:1]:
            fault = f"are less than {self.gap_between(first, second)} apart"
            if not self.is_too_soon(first, second):
                fault = f"make a working day of over {duration(self.working_day_ms / HOUR)}"
            return (
                f"Column {shown(labels.columns[column])} has rows {shown(labels.rows[first])} and "
                f"{shown(labels.rows[second])}, which {'overlap' if self.overlap(first, second) else fault}."
            )
        return None

    def recent(self, request: Request) -> Pairs:
        """The pairs of the past that may still be in the way of a job to come."""
        next_start = self.calendar.start_ms[~request.past_rows].min(initial=NO_LIMIT)
        return request.past.where(self._clear_from[request.past.rows] > next_start)

    def wording(self, request: Request, words: TableWords) -> Wording:
        in_force = ["nobody in two places at once"]
        if self.rest_ms:
            in_force.append(f"{duration(self.rest)} {'of rest ' * self.is_given}before a person's next {words.job}")
        if self.turnaround_ms != self.rest_ms:
            same_day = f"{duration(self.turnaround)} before their next {words.job} on the same day"
            in_force.append(same_day if self.turnaround_ms else "no gap needed within one day")
        if self.working_day is not None:
            in_force.append(f"a working day of at most {duration(self.working_day)}, unless one {words.job} is longer")
        return Wording(in_force=in_force)

    def clash(self, earlier: Ints | int, later: Ints | int) -> Mask:
        """Whether nobody can take the row that starts later beside the other."""
        calendar = self.calendar
        is_one_day = calendar.days[earlier] == calendar.days[later]
        is_too_long = calendar.end_ms[later] - calendar.start_ms[earlier] > self.working_day_ms
        clash: Mask = self.is_too_soon(earlier, later) | (is_one_day & is_too_long)
        return clash

    def is_too_soon(self, earlier: Ints | int, later: Ints | int) -> Mask:
        """Whether the row that starts later leaves too little time after the other."""
        calendar = self.calendar
        needed = np.where(calendar.days[earlier] == calendar.days[later], self.turnaround_ms, self.rest_ms)
        is_too_soon: Mask = calendar.start_ms[later] - calendar.end_ms[earlier] < needed
        return is_too_soon

    def overlap(self, one: int, other: int) -> bool:
        starts, ends = self.calendar.start_ms, self.calendar.end_ms
        return bool(starts[one] < ends[other] and starts[other] < ends[one])

    def gap_between(self, one: int, other: int) -> str:
        """The time that these two rows need between them, in words."""
        return duration(self.turnaround if self.calendar.days[one] == self.calendar.days[other] else self.rest)

    @cached_property
    def rivals(self) -> list[Ints]:
        """For each row, the others that nobody can take beside it."""
        order, starts = self._in_order, self.calendar.start_ms[self._in_order]
        reaches = np.searchsorted(starts, self._clear_from[order])
        later = [order[place + 1 : reach] for place, reach in enumerate(reaches.tolist())]
        later = [rows[self.clash(row, rows)] for row, rows in zip(order.tolist(), later, strict=True)]
        firsts, seconds = np.repeat(order, [len(rows) for rows in later]), np.concatenate([order[:0], *later])
        owners, others = np.concatenate([firsts, seconds]), np.concatenate([seconds, firsts])
        return np.split(
            others[np.argsort(owners, kind="stable")], np.cumsum(np.bincount(owners, None, len(order)))[:-1]
        )

    def cliques(self) -> list[Ints]:
        """Large sets of rows of which a person takes one at most. Any two rivals lie in one of them.

        A row's earlier rivals of its own day that are under way when it starts are rivals of one another. Those of an
        earlier day may not be, and are taken a clique at a time. So are those that would make its day too long.
        """
        days, ends, ranks = self.calendar.days, self.calendar.end_ms, np.argsort(self._in_order)
        cliques: list[frozenset[int]] = []
        waiting: list[frozenset[int]] = []
        for row in self._in_order.tolist():
            rivals = self.rivals[row][ranks[self.rivals[row]] < ranks[row]]
            is_too_soon, by_day = self.is_too_soon(rivals, row), defaultdict(list)
            for rival in rivals[is_too_soon].tolist():
                by_day[days[rival]].append(rival)
            today = frozenset([row, *by_day.pop(days[row], [])])
            earlier = zip_longest(*map(self.cliques_of_one_day, by_day.values()), fillvalue=frozenset[int]())
            own = [today.union(*parts) for parts in earlier] or [today]
            if too_early := rivals[~is_too_soon].tolist():
                as_late = frozenset(job for job in today if ends[job] >= ends[row])
                own += [as_late | clique for clique in self.cliques_of_one_day(too_early)]
            cliques += [clique for clique in waiting if not any(clique <= larger for larger in own)]
            waiting = own
        return [np.array(sorted(clique)) for clique in [*cliques, *waiting] if len(clique) > 1]

    def cliques_of_one_day(self, rows: list[int]) -> Iterator[frozenset[int]]:
        """The largest sets of mutual rivals among rows that start on one day, as for any interval graph."""
        starts, free_at = self.calendar.start_ms[rows], self.calendar.end_ms[rows] + self.turnaround_ms
        # Such a set is complete at the last start before someone becomes free.
        moments = np.unique(starts)
        for moment in moments[np.unique(np.searchsorted(moments, free_at)) - 1].tolist():
            yield frozenset(np.array(rows)[(starts <= moment) & (free_at > moment)].tolist())

    def _firsts_of_the_day(self, pairs: Pairs) -> Ints:
        """For each pair, the row that its person starts first on that day."""
        order, days = np.argsort(self.calendar.start_ms[pairs.rows]), self.calendar.days[pairs.rows]
        person_days = (days * self.calendar.people + pairs.columns)[order]
        _, firsts, own = np.unique(person_days, return_index=True, return_inverse=True)
        return pairs.rows[order][firsts][own][np.argsort(order)]

    @cached_property
    def _clear_from(self) -> Ints:
        """For each row, the time from which no row that starts can clash with it."""
        rested = self.calendar.end_ms + max(self.rest_ms, self.turnaround_ms)
        return rested if self.working_day is None else np.maximum(rested, (self.calendar.days + 1) * DAY)

    @cached_property
    def _in_order(self) -> Ints:
        return np.argsort(self.calendar.start_ms, kind="stable")


class _RestConstraint(RosterConstraint):
    def __init__(self, model: FlowModel, rest: Rest) -> None:
        super().__init__(model)
        self._rest = rest

    def prepared(self, network: Network) -> Network:
        """Pairs that clash with the past are closed, so the cliques can leave the past out."""
        model, request = self._model, self._model.request
        is_closed = np.zeros(request.shape, dtype=bool)
        for row, column in self._rest.recent(request).to_list():
            is_closed[self._rest.rivals[row], column] = True
        is_closed[request.past_rows] = False
        return (
            super().prepared(network).bounded(model.pair_arcs[is_closed[model.cells.rows, model.cells.columns]], high=0)
        )

    def constrain(self, programme: Programme) -> None:
        super().constrain(programme)
        sums, arcs = self._terms
        programme.add_constraints(-np.inf, np.ones(sums.max(initial=-1) + 1), (sums, arcs, 1))

    @cached_property
    def _terms(self) -> tuple[Ints, Ints]:
        is_to_come = ~self._model.request.past_rows
        keys, arcs = self._by_person([clique[is_to_come[clique]] for clique in self._rest.cliques()])
        can_bind = np.bincount(keys) > 1
        return (np.cumsum(can_bind) - 1)[keys[can_bind[keys]]], arcs[can_bind[keys]]


class _RestTally(Tally):
    keyword = "starts"

    def __init__(self, rest: Rest, shape: tuple[int, int]) -> None:
        self._rest, self._clashes = rest, np.zeros(shape, dtype=np.int64)
        self._rival_counts = np.array([len(rivals) for rivals in rest.rivals], dtype=np.int64)

    def count(self, pairs: Pairs, step: int) -> None:
        rivals = self._rest.rivals
        rows = np.concatenate([pairs.rows[:0], *[rivals[row] for row in pairs.rows.tolist()]])
        columns = np.repeat(pairs.columns, self._rival_counts[pairs.rows])
        np.add.at(self._clashes.ravel(), rows * self._clashes.shape[1] + columns, step)

    def bars(self, rows: Ints) -> Mask:
        return self._clashes[rows] > 0

    def hindrance(self, row: int, jobs: Ints) -> tuple[str, int | None]:
        rest, starts = self._rest, self._rest.calendar.start_ms
        clashing = np.intersect1d(jobs, rest.rivals[row]).tolist()
        for job in clashing:
            if rest.overlap(row, job):
                return "is on another job then", job
        for job in clashing:
            if rest.is_too_soon(*sorted((row, job), key=starts.item)):
                return f"would have less than {rest.gap_between(row, job)} between jobs", job
        return f"would have a working day of over {duration(rest.working_day_ms / HOUR)}", clashing[0]
