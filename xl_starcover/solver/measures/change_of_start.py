"""`change of start`: how much earlier or later a person's day begins than it did the day before."""

from ...arrays import Floats
from ..calendar import Calendar
from ..time_arguments import DAY
from .forms import Clause, Timer
from .timers import GAP_EITHER_WAY, JOINS_UNTIL, gaps


class ChangeOfStart(Timer):
    name = "change of start"

    def timing(self, clause: Clause, calendar: Calendar) -> Floats:
        midnights, counts = (calendar.days + 1) * DAY, clause.counted(len(calendar.days))
        next_day, bounds = (midnights, midnights + DAY), (clause.least, clause.most)
        table = gaps(calendar, counts, calendar.start_ms + DAY, next_day, bounds, GAP_EITHER_WAY)
        table[:, JOINS_UNTIL] = midnights
        return table

    def phrase(self, amount: str) -> str:
        return f"a change of start of {amount} from one day to the next"
