"""`working day`: the time from a person's first start on a day to their last end."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ..calendar import Calendar
from ..time_arguments import DAY
from .forms import Clause, Timer
from .timers import SPELL, SPELL_OF_SEVERAL, spells


@dataclass(frozen=True)
class WorkingDay(Timer):
    name = "working day"

    spares_one_job: bool = False  # a day's only job may be longer

    def timing(self, clause: Clause, calendar: Calendar) -> Floats:
        _, day_of_job = np.unique(calendar.days, return_inverse=True)
        last_ends = np.full(len(day_of_job), -np.inf)
        np.maximum.at(last_ends, day_of_job, calendar.end_ms)
        can_matter = (last_ends[day_of_job] - calendar.start_ms > clause.most) | (clause.least > 0)
        kind, midnights = SPELL_OF_SEVERAL if self.spares_one_job else SPELL, (calendar.days + 1) * DAY
        return spells(
            calendar, clause.counted(len(midnights)), midnights, can_matter, (clause.least, clause.most), kind
        )

    def only_keeps_apart(self, clause: Clause) -> bool:
        return not clause.least

    def phrase(self, amount: str) -> str:
        return f"a working day of {amount}"

    def beyond(self, clause: Clause, excess: int) -> str:
        return f"over {self.told(clause.most)}" if excess > 0 else f"under {self.told(clause.least)}"
