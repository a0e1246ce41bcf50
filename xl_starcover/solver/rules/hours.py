"""`max_hours` and `min_hours`: what each person's jobs add up to in each period. The minimum is a goal."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from ...arrays import Floats, Ints
from ...text import duration
from ..arguments import shown
from ..calendar import Calendar
from ..errors import StarCoverError
from ..model.flow_model import FlowModel
from ..model.quota import Quota
from ..model.request import Request
from ..model.rule import RosterRule, TableWords, Wording
from ..model.tally import QuotaTally, Tally
from ..network.goals import Goal, TwoSlopeGoal
from ..problem import Pairs
from ..search import QuotaConstraint, SideConstraint
from ..time_arguments import HOUR, NO_LIMIT, read_lengths


@dataclass(frozen=True, eq=False)
class HourLimits(RosterRule):
    name = "max_hours"
    goal_name = "hours"

    calendar: Calendar
    # By person:
    most: Floats  # inf where there is none
    least: Floats
    hours: Quota

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        named = [name for name in ("max_hours", "min_hours") if given.get(name) is not None]
        if not named:
            return None
        calendar, people = request.calendar, request.labels.columns
        if calendar is None or calendar.length_ms is None:
            raise StarCoverError(f"{named[0]} needs each row's length: give hours, or starts and ends.")
        most = read_lengths("max_hours", given.get("max_hours"), people, "column", NO_LIMIT)
        least = read_lengths("min_hours", given.get("min_hours"), people, "column", 0)
        quota = Quota.of(calendar.periods, calendar.length_ms, most, np.outer(calendar.is_whole, least), "hours")
        return cls(calendar, np.where(most < NO_LIMIT, most / HOUR, np.inf), least / HOUR, quota.allowing(request.past))

    @property
    def keywords(self) -> list[str]:
        limits = {"max_hours": np.isfinite(self.most).any(), "min_hours": self.least.any()}
        return [name for name, binds in limits.items() if binds] or [self.name]

    @property
    def quota(self) -> Quota:
        return self.hours

    def goals(self, model: FlowModel) -> list[Goal]:
        arcs, least = model.wanted_for("hours")
        return [TwoSlopeGoal.shortfall("hours", arcs, least)] if len(arcs) else []

    def side_constraint(self, model: FlowModel) -> SideConstraint:
        return QuotaConstraint(model, self.hours)

    def tally(self, request: Request) -> Tally:
        return QuotaTally(self.hours, "max_hours", "would go over their maximum hours")

    def violation(self, request: Request, chosen: Pairs, amounts: Ints) -> str | None:
        if (excess := self.hours.first_excess(chosen)) is None:
            return None
        period, column = excess
        return (
            f"Column {shown(request.labels.columns[column])} has "
            f"{duration(self.calendar.hours_worked(chosen)[column, period])}{self.calendar.in_each_period}, "
            f"but max_hours is {self.most[column]:g} there."
        )

    def hours_short(self, chosen: Pairs) -> float:
        """What all the people lack of their minimums, over all the whole periods."""
        lacking = np.maximum(self.least[:, None] - self.calendar.hours_worked(chosen), 0)
        return round(float(lacking[:, self.calendar.is_whole].sum()), 9)

    def wording(self, request: Request, words: TableWords) -> Wording:
        in_force = [self._told("at most", self.most, "maximum")] if np.isfinite(self.most).any() else []
        if has_least := bool(len(self.hours.wanted)):
            in_force.append(f"{self._told('at least', self.least, 'minimum')} where that can be done")
        elif self.least.any() and not self.calendar.is_whole.any():
            in_force.append(f"minimum hours do NOT count, since no whole {self.calendar.period} is planned")
        return Wording(
            in_force=in_force,
            claim="brings people closer to their minimum hours" if has_least else None,
            goal="shortfall in minimum hours",
            worse="leaves people further below their minimum hours",
        )

    def _told(self, bound: str, limits: Floats, extreme: str) -> str:
        told = (
            f"{bound} {duration(limits[0])} each" if (limits == limits[0]).all() else f"each person's {extreme} hours"
        )
        return told + self.calendar.in_each_period
