"""When each job is: its day, and its start and end."""

from dataclasses import dataclass, field
from functools import cached_property

from ..text import Label
from .cells.clock import as_clock
from .cells.days import DATES, NUMBERS, WEEKDAYS, DateContext
from .table import DutyDetails

_MONDAY_TO_FRIDAY = {0, 1, 2, 3, 4}


@dataclass(frozen=True, eq=False)
class Schedule:
    """A job that is written once for several days has an entry for each. Days and hours count from a Monday."""

    origins: list[int]  # the line on which each job is written
    names: list[Label]
    days: list[int]
    starts: list[float]
    ends: list[float] | None
    kind: str | None  # how the table names its days, if it does
    calendar: DateContext
    has_clock: bool  # or else each job starts at midnight
    binds: bool  # it is a rule, and not only there to say who is away
    has_years: bool = True
    has_weekdays: bool = True  # it is known which day of the week each is
    takes_whole_days: bool = False  # each job has a first and a last day, and no times
    lines: int = 0  # on which the jobs are written. Some may have no job in this plan
    notes: list[str] = field(default_factory=list)
    written_days: list[str] | None = None  # of dates without a year

    @property
    def duties(self) -> DutyDetails:
        is_yearless = self.kind == DATES and not self.has_years
        # A job that has only its times goes by its start.
        names = [
            name if name != "" else as_clock(start % 24) for name, start in zip(self.names, self.starts, strict=True)
        ]
        days_are = (WEEKDAYS if self.has_weekdays else NUMBERS) if is_yearless else self.kind
        days, (first, last) = self._start_days, self.workweek
        has_a_whole_week = min(days) + (first - min(days)) % 7 + last - first <= max(days)
        return DutyDetails(names, days_are, self.written_days, has_a_whole_week)

    @property
    def workweek(self) -> tuple[int, int]:
        """The first and last weekday that has any job. A plan too short to show that works Monday to Friday too."""
        weekdays = {day % 7 for day in self._start_days}
        if self.length < 7 and len(weekdays) < len(_MONDAY_TO_FRIDAY):
            weekdays |= _MONDAY_TO_FRIDAY
        return min(weekdays), max(weekdays)

    @property
    def _start_days(self) -> set[int]:
        """The days on which a job starts, counted from `first_monday`."""
        return {int(start // 24) - self.first_monday for start in self.starts}

    @cached_property
    def first_monday(self) -> int:
        """The day from which weeks are counted. Where weekdays are not known, that is the first one."""
        first = min(self.days)
        return first - first % 7 if self.has_weekdays or self.kind == NUMBERS else first

    @property
    def length(self) -> int:
        """The days from the first start to the last."""
        return int(max(self.starts) // 24 - min(self.starts) // 24) + 1

    @property
    def spans_weeks(self) -> bool:
        """Seven days that are only named are one week, whichever comes first."""
        if self.kind != DATES:
            return max(self.days) - min(self.days) >= 7
        return max(self.starts) >= 24 * (self.first_monday + 7)
