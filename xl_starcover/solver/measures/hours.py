"""`hours`: what the lengths of a person's jobs add up to."""

from collections.abc import Mapping

from ...arrays import Ints
from ..calendar import Calendar
from .forms import Total


class Hours(Total):
    name = "hours"
    unit = "hour"

    def amounts(self, calendar: Calendar, person: int) -> Ints:
        return calendar.lengths[:, person]

    def credits(self, calendar: Calendar, person: int) -> Mapping[int, int]:
        return calendar.leave_ms.get(person, {})
