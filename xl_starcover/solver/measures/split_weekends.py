"""`split weekends`: those on which a person works one day and not the other. Both days must be in the plan."""

from collections.abc import Hashable

from ..calendar import SATURDAY
from .forms import ONE, Clause, DayPattern


class SplitWeekends(DayPattern):
    name = "split weekends"
    unit = "split weekend"
    is_count = True

    def step(self, clause: Clause, plan: range, state: Hashable, day: int, works: bool) -> tuple[Hashable, int]:
        """The state says whether the Saturday was worked."""
        if day % 7 == SATURDAY and day + 1 in plan:
            return works, 0
        return None, ONE if state is not None and state != works else 0
