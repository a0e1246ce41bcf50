"""`history`: the jobs that were worked before the plan.

The search runs on a longer table, in which they are rows of the past after the plan's own. So every rule sees across
the join, and knows nothing of history but that a count over the whole plan leaves it out. The answer drops those rows.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

import numpy as np

from ..arrays import Floats, Ints
from .arguments import LARGEST_COUNT, is_sequence, lined_up, read_cells, read_counts, shown
from .calendar import Calendar
from .errors import StarCoverError
from .measures.judge import Excess, Judge
from .model.request import Request
from .time_arguments import HOUR, read_length
from .wages import LabelledWages

PLAN_ROWS = "plan_rows"  # among the arguments of the longer table: how many of its rows are the plan's
_KEYS = ("column", "like", "start", "end", "hours")


@dataclass(frozen=True, eq=False)
class History:
    """The jobs before the plan, with times in the milliseconds of the plan's calendar."""

    columns: Ints
    likes: Ints  # the row of the plan that the job counts as, where a line of Rules is about some rows only
    starts: Ints
    ends: Ints
    lengths: Ints

    @classmethod
    def read(cls, jobs: Any, request: Request) -> "History":
        if (calendar := request.calendar) is None or not calendar.has_times:
            raise StarCoverError("history needs starts, which gives the time at which each row begins.")
        if not is_sequence(jobs) or not all(isinstance(job, Mapping) and {*job} == {*_KEYS} for job in jobs):
            raise StarCoverError(f"history must be a list of dicts with the keys {', '.join(_KEYS)}.")
        likes, columns = np.array([read_cells("history", [(j["like"], j["column"])], request.shape)[0] for j in jobs]).T
        starts, ends = (
            np.array([calendar.read_moment(f"history: {key}", job[key]) for job in jobs]) for key in _KEYS[2:4]
        )
        for job in np.flatnonzero((starts >= calendar.start_ms.min()) | (ends <= starts))[:1].tolist():
            raise StarCoverError(f"A job of history must start before the plan and before its end: {shown(jobs[job])}.")
        return cls(
            columns, likes, starts, ends, np.array([read_length("history: hours", job["hours"]) for job in jobs])
        )

    def added_to(self, given: Mapping[str, Any], request: Request) -> dict[str, Any]:
        """The arguments of `solve` for the longer table."""
        calendar, (height, _), labels = request.calendar, request.shape, request.labels
        assert calendar is not None

        def longer(name: str, value: Any, filler: object) -> Any:
            own = lined_up(name, value, labels.rows, "row")
            return [*own, *[filler] * len(self.columns)] if is_sequence(own) else own

        now = calendar.start_ms.min() if given.get("now") is None else calendar.read_moment("now", given["now"])
        previous = read_cells("previous", given.get("previous") or (), request.shape)
        wages = np.vstack([request.costs.wages, np.tile(self._usual_wages(request), (len(self.columns), 1))])
        arguments = {
            "wages": LabelledWages(
                wages, [*labels.rows, *["a job before the plan"] * len(self.columns)], labels.columns
            ),
            "h": longer("h", request.h, 1),
            "starts": _moments(calendar, np.append(calendar.start_ms, self.starts)),
            "ends": _moments(calendar, np.append(calendar.end_ms, self.ends)),
            "hours": self._hours(calendar),
            "previous": [*previous, *enumerate(self.columns.tolist(), height)],
            "now": _moments(calendar, np.array([max(now, calendar.start_ms.min())]))[0],
            "rules": [self._line(line, height) for line in given.get("rules") or ()],
            "history": None,
            PLAN_ROWS: height,
        }
        arguments |= {
            name: longer(name, given.get(name), 0 if name == "at_least" else None)
            for name in ("at_least", "groups", "slots")
        }
        for name in ("kind_at_least", "kind_at_most"):
            if isinstance(limits := given.get(name), Mapping):
                arguments[name] = {kind: longer(name, limit, 0) for kind, limit in limits.items()}
        for name in () if request.counts_by_period else ("uses", "uses_at_least"):
            if given.get(name) is not None:
                counts = read_counts(name, given[name], labels.columns, "column")
                arguments[name] = np.minimum(counts + np.bincount(self.columns, minlength=len(counts)), LARGEST_COUNT)
        return {**given, **arguments}

    def _usual_wages(self, request: Request) -> Floats:
        """Wages for the history. They count for nothing, but show that a person could have worked, for fair shares."""
        wages = request.costs.wages
        usual = np.where(np.isnan(wages).all(axis=0), 0.0, np.fmin.reduce(wages, axis=0))
        return np.where(np.isin(np.arange(len(usual)), self.columns), usual, np.nan)

    def _hours(self, calendar: Calendar) -> Floats:
        own = calendar.lengths[:, :1] if calendar.length_ms is None else calendar.length_ms
        hours: Floats = np.vstack([own, np.tile(self.lengths[:, None], own.shape[1])]) / HOUR
        return hours if hours.shape[1] > 1 else hours.ravel()

    def _line(self, line: Mapping[str, Any], height: int) -> dict[str, Any]:
        chosen = {key: list(line[key]) for key in ("jobs", "then") if line.get(key) is not None}
        alike = {key: (height + np.flatnonzero(np.isin(self.likes, rows))).tolist() for key, rows in chosen.items()}
        return {**line, **{key: rows + alike[key] for key, rows in chosen.items()}}


def excesses_in_plan(judge: Judge, excesses: list[Excess], height: int) -> Iterator[Excess]:
    """The longer table's excesses, less what the history alone had settled. The plan has `height` rows."""
    past, first_day = judge.past_pairs, min(judge.days[:height])
    settled = {each._replace(amount=0): each.amount for each in judge.excesses(past.where(past.rows >= height))}
    for excess in excesses:
        clause = excess.clause
        if excess.amount > 0:
            if (amount := excess.amount - max(settled.get(excess._replace(amount=0), 0), 0)) > 0:
                yield excess._replace(amount=amount)
        elif clause.measure.is_count:
            if clause.per is None or excess.day + clause.per > first_day:
                yield excess
        elif excess.day >= first_day:
            yield excess


def _moments(calendar: Calendar, milliseconds: Ints) -> list[Any]:
    if (monday := calendar.monday) is None:
        return list(milliseconds / HOUR)
    return [monday + timedelta(milliseconds=moment) for moment in milliseconds.tolist()]
