"""The time options of `solve`, which are short ways to write lines of Rules."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ...arrays import Floats, Ints
from ...text import counted, duration
from ..arguments import LARGEST_COUNT, Labels, read_count, read_counts
from ..calendar import DAYS_A_PERIOD, Calendar
from ..errors import StarCoverError
from ..time_arguments import HOUR, NO_LIMIT, read_length, read_lengths
from . import MEASURES
from .forms import ONE, Clause
from .reading import split_by_bounds
from .rest import Rest
from .working_day import WorkingDay


@dataclass(frozen=True, eq=False)
class ShortWays:
    """The values of the time options. Lengths are in hours."""

    calendar: Calendar
    rest: float  # between jobs that start on different days
    turnaround: float  # between those of one day
    is_rest_given: bool
    working_day: float | None
    days_in_a_row: int | None
    # By person, in each period, with inf for no limit:
    least_hours: Floats
    most_hours: Floats
    jobs: tuple[Ints, Ints] | None  # the least and the most. None unless they count by the day or the week

    @classmethod
    def read(cls, given: Mapping[str, Any], calendar: Calendar, labels: Labels, uses: Ints) -> Self:
        names = [name for name in ("rest", "turnaround", "working_day") if given.get(name) is not None]
        lengths = {name: read_length(name, given[name]) / HOUR for name in names}
        rest = lengths.get("rest", lengths.get("turnaround", 0))
        days = None if given.get("days_in_a_row") is None else read_count("days_in_a_row", given["days_in_a_row"])
        if days == 0:
            raise StarCoverError("days_in_a_row must be a whole number from 1, not 0.")
        most = read_lengths("max_hours", given.get("max_hours"), labels.columns, "column", NO_LIMIT)
        jobs, minimums = None, given.get("uses_at_least")
        if calendar.period != "all" and (given.get("uses") is not None or minimums is not None):
            jobs = read_counts("uses_at_least", 0 if minimums is None else minimums, labels.columns, "column"), uses
        return cls(
            calendar,
            rest=rest,
            turnaround=lengths.get("turnaround", rest),
            is_rest_given="rest" in lengths,
            working_day=lengths.get("working_day"),
            days_in_a_row=days,
            least_hours=read_lengths("min_hours", given.get("min_hours"), labels.columns, "column", 0) / HOUR,
            most_hours=np.where(most < NO_LIMIT, most / HOUR, np.inf),
            jobs=jobs,
        )

    def clauses(self) -> list[Clause]:
        clauses, per = self._about_times(), DAYS_A_PERIOD[self.calendar.period]
        if self.jobs is not None:
            reason = f"has all the jobs that they may take that {self.calendar.period}"
            jobs = Clause(MEASURES["duties"], per=per, goal="minimums", keyword="uses", reason=reason)
            clauses += split_by_bounds(jobs, *map(in_amounts, self.jobs))
        hours = Clause(MEASURES["hours"], per=per, keyword="max_hours", reason="would go over their maximum hours")
        return clauses + split_by_bounds(hours, in_amounts(self.least_hours), in_amounts(self.most_hours))

    def _about_times(self) -> list[Clause]:
        if not self.calendar.has_times:
            return []
        clauses = [Clause(Rest(), least=round(self.rest * HOUR), keyword="starts")]
        if self.turnaround != self.rest:
            same_day = replace(clauses[0], measure=Rest(between_days=False), least=round(self.turnaround * HOUR))
            clauses = [replace(clauses[0], measure=Rest(within_a_day=False)), same_day]
        if self.working_day is not None:
            clauses.append(
                Clause(WorkingDay(spares_one_job=True), most=round(self.working_day * HOUR), keyword="starts")
            )
        if self.days_in_a_row is not None:
            most = min(self.days_in_a_row * ONE, NO_LIMIT)
            clauses.append(Clause(MEASURES["days in a row"], most=most, keyword="days_in_a_row"))
        return clauses

    def in_force(self, job: str) -> list[str]:
        """Each in words, with the table's word for a job."""
        return [*self._times_in_force(job), *self._jobs_in_force(), *self._hours_in_force()]

    def _times_in_force(self, job: str) -> list[str]:
        if not self.calendar.has_times:
            return []
        said = ["nobody in two places at once"]
        if self.rest:
            said.append(f"{duration(self.rest)} {'of rest ' * self.is_rest_given}before a person's next {job}")
        if self.turnaround != self.rest:
            same_day = f"{duration(self.turnaround)} before their next {job} on the same day"
            said.append(same_day if self.turnaround else "no gap needed within one day")
        if self.working_day is not None:
            said.append(f"a working day of at most {duration(self.working_day)}, unless one {job} is longer")
        if self.days_in_a_row is not None:
            said.append(f"at most {counted(self.days_in_a_row, 'day')} running")
        return said

    def _jobs_in_force(self) -> list[str]:
        if self.jobs is None:
            return []
        (least, most), each, said = self.jobs, self.calendar.in_each_period, []
        if (most < LARGEST_COUNT).any():
            is_shared = (most == most[0]).all()
            said.append(
                f"no more jobs than {most[0]:,}{each} for anyone" if is_shared else f"each person's limit of jobs{each}"
            )
        if least.any() and self.calendar.is_whole.any():
            said.append(f"each person's minimum{each} is met first")
        return said

    def _hours_in_force(self) -> list[str]:
        def told(bound: str, limits: Floats, extreme: str) -> str:
            is_shared = (limits == limits[0]).all()
            amount = f"{bound} {duration(limits[0])} each" if is_shared else f"each person's {extreme} hours"
            return amount + self.calendar.in_each_period

        said = [told("at most", self.most_hours, "maximum")] if np.isfinite(self.most_hours).any() else []
        if self.least_hours.any() and self.calendar.is_whole.any():
            said.append(f"{told('at least', self.least_hours, 'minimum')} where that can be done")
        elif self.least_hours.any():
            said.append(f"minimum hours do NOT count, since no whole {self.calendar.period} is planned")
        return said


def in_amounts(limits: Floats | Ints) -> Ints:
    """Hours or jobs as a clause counts them. A huge number is no limit."""
    is_limit = limits < 10**9
    return np.where(is_limit, np.rint(np.where(is_limit, limits, 0) * ONE).astype(np.int64), NO_LIMIT)
