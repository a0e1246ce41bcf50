"""`weekly rest`: a rest of at least so many hours comes after six days of work at most.

The excess is the hours by which the work between two such rests passes those six days.
"""

import numpy as np

from ...arrays import Floats
from ..calendar import Calendar
from ..time_arguments import DAY, NO_LIMIT
from .forms import Clause, Timer
from .timers import spells

_LONGEST_SPELL = 6 * DAY


class WeeklyRest(Timer):
    name = "weekly rest"

    def timing(self, clause: Clause, calendar: Calendar) -> Floats:
        can_be_too_long = calendar.start_ms + _LONGEST_SPELL < calendar.end_ms.max(initial=0)
        every_job = np.ones(len(calendar.days), dtype=bool)
        by_the_clock = calendar.end_ms + clause.least
        lost = clause.least - (calendar.real(by_the_clock) - calendar.real(calendar.end_ms))
        return spells(calendar, every_job, by_the_clock + lost, can_be_too_long, (0, _LONGEST_SPELL))

    def phrase(self, amount: str) -> str:
        return f"a weekly rest of {amount}"

    def hindrance(self, clause: Clause, excess: int) -> str:
        return f"would go more than six days without {self.told(clause.least)} of rest"

    def flaw(self, clause: Clause) -> str | None:
        if clause.most != NO_LIMIT or not clause.least:
            return "takes only a least, which is the length of that rest"
        return None if clause.jobs is None else "is a rest from every job, so it takes no choice of jobs"
