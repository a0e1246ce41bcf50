"""`weekends`: those on which a person starts a job. One counts for its first day in the plan."""

from collections.abc import Hashable

from ..calendar import SATURDAY, SUNDAY
from .forms import ONE, Clause, DayPattern


class Weekends(DayPattern):
    name = "weekends"
    unit = "weekend"
    is_count = True

    def step(self, clause: Clause, plan: range, state: Hashable, day: int, works: bool) -> tuple[Hashable, int]:
        """The state says whether the weekend's first day was worked."""
        if day % 7 == SATURDAY or (day % 7 == SUNDAY and day == plan[0]):
            return works, 0
        return None, ONE if state or (works and day % 7 == SUNDAY) else 0
