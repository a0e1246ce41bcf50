"""`days off in a row`: the length of each run of days on which a person starts no job."""

from collections.abc import Hashable

from .days_in_a_row import DaysInARow
from .forms import Clause, DayPattern


class DaysOffInARow(DayPattern):
    name = "days off in a row"
    unit = "day"

    def step(self, clause: Clause, plan: range, state: Hashable, day: int, works: bool) -> tuple[Hashable, int]:
        return DaysInARow().step(clause, plan, state, day, not works)

    def phrase(self, amount: str) -> str:
        return f"{amount} off in a row"
