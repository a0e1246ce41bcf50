"""Each person's jobs on the Timetable, and after re-planning which are new, off or past."""

import math
from typing import NamedTuple

from ..changes import moves, past_rows
from ..clock import Clock
from ..sheet import Style
from .context import Context
from .duty_kinds import DutyKind

# A word or the italics tell each of them in black and white.
NEW, OFF = "NEW", "OFF"
LEAVE, AWAY, STILL_ON = "Leave", "Away", "→"  # a re-plan must read each as no job
_MORNING = 10  # hours
_NEW_STYLE = Style(fill="#1E6B3A", color="#FFFFFF", bold=True)
_OFF_STYLE = Style(fill="#FFFFFF", color="#9C0006", bold=False)
_PAST_STYLE = Style(fill="#DDDDDD", color="#595959", italic=True)
_KEY = (
    DutyKind(f"{NEW}: given", _NEW_STYLE),
    DutyKind(f"{OFF}: taken away", _OFF_STYLE),
    DutyKind("Past, in italics", _PAST_STYLE),
)


class DutyEntry(NamedTuple):
    row: int
    mark: str = ""  # NEW or OFF
    style: Style | None = None  # in place of its kind's

    def marked(self, text: str) -> str:
        return f"{self.mark} {text}".strip()


def entries(context: Context) -> list[list[DutyEntry]]:
    """Each person's jobs in order of time. One that they lose comes before one that they get at the same time."""
    answer, clock = context.answer, Clock.of(context.answer)
    is_past, added = past_rows(answer), set(answer.cover.added)
    found: list[list[DutyEntry]] = [[] for _ in answer.table.column_labels]
    for move in moves(answer):
        if move.is_dropped and move.row is not None and move.column is not None:
            found[move.column].append(DutyEntry(move.row, OFF, _OFF_STYLE))
    for row, column, *_ in context.roster.pairs:
        kept = DutyEntry(row, "", _PAST_STYLE if is_past[row] else None)
        found[column].append(DutyEntry(row, NEW, _NEW_STYLE) if (row, column) in added else kept)
    return [sorted(own, key=lambda entry: clock.starts[entry.row]) for own in found] if clock else found


def days_without_a_start(context: Context, clock: Clock) -> list[dict[int, str]]:
    """For each person, the days that are no plain rest days, in case no job of theirs starts on them."""
    marks: list[dict[int, str]] = [{} for _ in context.answer.table.column_labels]
    for (person, day), is_leave in context.answer.table.days_away.items():
        marks[person][day] = LEAVE if is_leave else AWAY
    for row, person, *_ in context.roster.pairs:
        # A night that ends in the morning leaves its last day to rest.
        last = math.ceil((clock.ends[row] - _MORNING * (clock.ends[row] - clock.starts[row] < 24)) / 24)
        marks[person] |= dict.fromkeys(range(clock.days[row] + 1, last), STILL_ON)
    return marks


def key_of_marks(shown: list[list[DutyEntry]]) -> list[DutyKind]:
    styles = {entry.style for own in shown for entry in own}
    return [kind for kind in _KEY if kind.style in styles]
