"""`duties`: how many jobs a person has."""

import numpy as np

from ...arrays import Ints
from ..calendar import Calendar
from .forms import ONE, Total


class Duties(Total):
    name = "duties"
    unit = "job"

    def amounts(self, calendar: Calendar, person: int) -> Ints:
        return np.broadcast_to(ONE, len(calendar.days))
