"""`rest`: the time from the end of a job that counts to the start of the person's next, if that is one of `then`."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ..calendar import Calendar
from ..time_arguments import DAY, NO_LIMIT
from .forms import Clause, Timer, mask_of
from .timers import MARK, gaps


@dataclass(frozen=True)
class Rest(Timer):
    name = "rest"
    takes_then = True

    # Between which jobs it is measured:
    within_a_day: bool = True
    between_days: bool = True

    def timing(self, clause: Clause, calendar: Calendar) -> Floats:
        height, midnights = len(calendar.days), (calendar.days + 1) * DAY
        lost = max([0, *(change.jump for change in calendar.clock_changes)])
        until = calendar.end_ms + (clause.least + lost if clause.most == NO_LIMIT else NO_LIMIT)
        until = until if self.between_days else np.minimum(until, midnights)
        reach = -np.inf if self.within_a_day else midnights, np.where(clause.counted(height), until, -np.inf)
        bounds = clause.least, clause.most
        table = gaps(calendar, np.ones(height, dtype=bool), calendar.real(calendar.end_ms), reach, bounds)
        table[:, MARK] = np.where(mask_of(clause.then, height), calendar.real(calendar.start_ms), np.nan)
        return table

    def only_keeps_apart(self, clause: Clause) -> bool:
        return clause.most == NO_LIMIT and clause.then is None

    def phrase(self, amount: str) -> str:
        return f"{amount} between jobs"
