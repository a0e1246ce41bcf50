"""What is said of one person's days and hours, and the jobs that it keeps them from."""

from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Mask
from ..headings import says
from ..lexicon import Meaning
from ..values import Values


class Windows(NamedTuple):
    """Stretches of time, in hours."""

    opens: Floats
    closes: Floats
    are_days: bool

    @classmethod
    def on(cls, days: list[int], hours: tuple[float, float] | None = None) -> "Windows":
        """The windows of these whole days, or of these hours of each. An end before its start is on the next day."""
        midnights, (first, last) = 24.0 * np.array(days), hours or (0, 24)
        return cls(midnights + first, midnights + last + 24 * (last <= first), are_days=hours is None)


class Absence(NamedTuple):
    """Whole days on which someone is away, and the entry that says so."""

    values: Values
    entry: int
    days: list[int]  # those in or near the plan
    length: int  # in days, with any outside it

    @property
    def is_leave(self) -> bool:
        """Whether it is leave, as a holiday or sickness is, and a plain day off is not."""
        titles = [self.values.heading, *(column.topic for column in self.values.columns)]
        return any(says(title, Meaning.LEAVE) and not says(title, Meaning.UNPAID) for title in titles)


class Diary:
    def __init__(self, starts: Floats, ends: Floats, keeps_whole_days: bool) -> None:
        self._starts, self._ends, self._keeps_whole_days = starts[:, None], ends[:, None], keeps_whole_days
        self._missed, self._asked_for, self._running_over = (np.zeros(len(starts), bool) for _ in range(3))
        self._days_available: list[float] | None = None  # their midnights. None is every day
        self.absences: list[Absence] = []

    def away(self, windows: Windows) -> None:
        is_by_start = windows.are_days and not self._keeps_whole_days
        self._missed |= (self._starting_in(windows) if is_by_start else self._overlapping(windows)).any(axis=1)

    def note(self, windows: Windows, values: Values, entry: int, length: int = 0) -> None:
        """Keep what an absence of whole days came from. `length` is that of one which reaches beyond the plan."""
        if windows.are_days and (days := [round(opens / 24) for opens in windows.opens.tolist()]):
            self.absences.append(Absence(values, entry, days, length or len(days)))

    def available(self, windows: Windows) -> None:
        self._days_available = [*(self._days_available or []), *(windows.opens.tolist() if windows.are_days else [])]
        if not windows.are_days:
            self._asked_for |= (self._starting_in(windows) & (self._ends <= windows.closes)).any(axis=1)

    def offers(self, day: Windows, jobs: Mask | bool) -> None:
        """Note what is offered under a day's heading. A night asked for by its name or hours may run into a day off."""
        is_that_day = self._starting_in(day).any(axis=1)
        self._missed |= is_that_day & ~np.asarray(jobs)
        if jobs is False and self._keeps_whole_days:
            self._running_over |= self._overlapping(day).any(axis=1)
        elif not isinstance(jobs, bool):
            self._asked_for |= is_that_day & jobs

    @property
    def missed(self) -> Mask:
        is_outside = self._running_over
        if self._days_available is not None:
            midnights = np.unique(self._days_available)
            days = Windows(midnights, midnights + 24, are_days=True)
            is_outside = is_outside | ~self._starting_in(days).any(axis=1)
            if self._keeps_whole_days:
                days_taken = (np.ceil(self._ends / 24) - self._starts // 24)[:, 0]
                is_outside |= self._overlapping(days).sum(axis=1) < days_taken
        return self._missed | (is_outside & ~self._asked_for)

    def _starting_in(self, windows: Windows) -> Mask:
        return (windows.opens <= self._starts) & (self._starts < windows.closes)

    def _overlapping(self, windows: Windows) -> Mask:
        return (self._starts < windows.closes) & (windows.opens < self._ends)
