"""`uses` and `uses_at_least` where they count over each day or week."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ...arrays import Ints
from ..arguments import LARGEST_COUNT, read_counts, shown
from ..calendar import Calendar
from ..model.flow_model import FlowModel
from ..model.quota import Quota
from ..model.request import Request
from ..model.rule import RosterRule, TableWords, Wording
from ..model.tally import QuotaTally, Tally, jobs_quota
from ..problem import Pairs
from ..search import QuotaConstraint, SideConstraint


@dataclass(frozen=True, eq=False)
class PeriodLoads(RosterRule):
    name = "period"

    calendar: Calendar
    # By person:
    most: Ints
    least: Ints
    jobs: Quota

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        calendar, minimums = request.calendar, given.get("uses_at_least")
        if calendar is None or not request.counts_by_period or (given.get("uses") is None and minimums is None):
            return None
        least = read_counts("uses_at_least", 0 if minimums is None else minimums, request.labels.columns, "column")
        quota = jobs_quota(calendar.periods, request.uses, np.outer(calendar.is_whole, least))
        return cls(calendar, request.uses, least, quota.allowing(request.past))

    def imposed_on(self, request: Request) -> Request:
        """The network knows only the sum over all periods."""
        return replace(request, uses=np.minimum(self.jobs.most.sum(axis=0), LARGEST_COUNT))

    @property
    def quota(self) -> Quota:
        return self.jobs

    def side_constraint(self, model: FlowModel) -> SideConstraint:
        return QuotaConstraint(model, self.jobs)

    def tally(self, request: Request) -> Tally:
        return QuotaTally(self.jobs, "uses", f"has all the jobs that they may take that {self.calendar.period}")

    def violation(self, request: Request, chosen: Pairs, amounts: Ints) -> str | None:
        if (excess := self.jobs.first_excess(chosen)) is None:
            return None
        period, column = excess
        return (
            f"Column {shown(request.labels.columns[column])} has {self.jobs.sums(chosen)[period, column]:,} rows"
            f"{self.calendar.in_each_period}, but uses is {self.most[column]:,} there."
        )

    def wording(self, request: Request, words: TableWords) -> Wording:
        each, has_least = self.calendar.in_each_period, bool(len(self.jobs.wanted))
        in_force = [f"each person's limit of jobs{each}"] if (self.most < LARGEST_COUNT).any() else []
        if in_force and (self.most == self.most[0]).all():
            in_force = [f"no more jobs than {self.most[0]:,}{each} for anyone"]
        return Wording(
            in_force=in_force + [f"each person's minimum{each} is met first"] * has_least,
            first_claim="meets as many of people's minimums" if has_least else None,
            worse="meets fewer of people's minimums",
        )
