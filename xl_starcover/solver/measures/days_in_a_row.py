"""`days in a row`: the length of each run of days on which a person starts a job.

A run that touches an end of the plan may go on beyond it, so it is never too short.
"""

from collections.abc import Hashable
from typing import Any

from .forms import ONE, Clause, DayPattern


class DaysInARow(DayPattern):
    name = "days in a row"
    unit = "day"

    def step(self, clause: Clause, plan: range, state: Any, day: int, works: bool) -> tuple[Hashable, int]:
        """The state is the run's length so far, and whether it would be too short if it ended now."""
        length, is_short = state or (0, day != plan[0])
        if day not in plan:
            return None, 0
        if not works:
            return None, length - clause.least if length and is_short else 0
        excess = min(max(length + ONE - clause.most, 0), ONE)
        is_short = is_short and length + ONE < clause.least
        if clause.most >= len(plan) * ONE and not is_short:
            return (ONE, False), 0
        return (length + ONE if length < clause.most else length, is_short), excess

    def only_keeps_apart(self, clause: Clause) -> bool:
        return not clause.least

    def phrase(self, amount: str) -> str:
        return f"{amount} running"

    def hindrance(self, clause: Clause, excess: int) -> str:
        return f"would work {self.phrase(self.beyond(clause, excess))}"
