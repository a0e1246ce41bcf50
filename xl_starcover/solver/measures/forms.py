"""A clause, which is one line of Rules, and the three forms that its measure can have.

Every amount is a whole number, and ONE of them is an hour, a duty, a day or a weekend. An excess is how far a value
lies beyond the clause's bounds: above 0 where it is too large, and below 0 where it is too small.
"""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import numpy as np

from ...arrays import Floats, Ints, Mask
from ...text import counted, duration
from ..calendar import Calendar
from ..time_arguments import HOUR, NO_LIMIT

ONE = HOUR
SHORT = "hours"  # the goal of falling as little short as possible of the counts that must be reached


class Measure(ABC):
    name: ClassVar[str]
    unit: ClassVar[str]  # for one of its amounts
    is_count: ClassVar[bool] = False  # its amounts add up over a period, and a least that must hold is only a goal
    needs_times: ClassVar[bool] = True
    takes_then: ClassVar[bool] = False

    def told(self, amount: int) -> str:
        """An amount with its unit."""
        if self.unit == "hour":
            return duration(amount / ONE) if amount else "0 hours"
        return counted(amount // ONE, self.unit) if amount % ONE == 0 else f"{amount / ONE:,.4g} {self.unit}s"

    def hindrance(self, clause: "Clause", excess: int) -> str:
        """What stops a person from taking a job that would give this excess."""
        return f"would have {self.phrase(self.beyond(clause, excess))}"

    def beyond(self, clause: "Clause", excess: int) -> str:
        return f"more than {self.told(clause.most)}" if excess > 0 else f"less than {self.told(clause.least)}"

    def phrase(self, amount: str) -> str:
        """The measure in a sentence, round an amount such as "at most 5 days"."""
        return amount

    def only_keeps_apart(self, clause: "Clause") -> bool:
        """Whether a line has an excess just where two of its jobs alone would, or for a pattern, too many days running.

        Saying so is never needed, but makes a proof quicker.
        """
        return False

    def flaw(self, clause: "Clause") -> str | None:
        """Why the measure can make nothing of a clause's bounds."""
        return None


@dataclass(frozen=True, eq=False)
class Clause:
    """Bounds on one measure of each of some people's lines."""

    measure: Measure
    people: Ints | None = None  # None is everyone
    jobs: Ints | None = None  # those that count, in rising order. None is all
    then: Ints | None = None
    least: int = 0
    most: int = NO_LIMIT
    per: int | None = None  # days; None is the whole plan
    weight: float | None = None  # of ONE of excess. Without it the clause must hold
    goal: str = SHORT  # that a count's shortfall adds to, where the clause must hold
    is_pay: bool = False  # its weight is paid, as for overtime, and so is part of the total
    yields: bool = False  # the most is no limit either, and passing it adds to the goal
    keyword: str = "rules"  # of `solve`
    line: int | None = None  # its place in `rules`
    name: str = ""  # what a message calls it
    reason: str = ""  # a hindrance in its own words

    def counts(self, job: int) -> bool:
        return self.jobs is None or job in self._members

    def counted(self, height: int) -> Mask:
        """By job, whether it counts."""
        return mask_of(self.jobs, height)

    def excess(self, value: int) -> int:
        return max(value - self.most, 0) - max(self.least - value, 0)

    def forbids(self, excess: int) -> bool:
        """Whether a line with this excess is ruled out."""
        is_goal = self.yields or (excess < 0 and self.measure.is_count)
        return excess != 0 and self.weight is None and not is_goal

    @cached_property
    def _members(self) -> frozenset[int]:
        return frozenset(() if self.jobs is None else self.jobs.tolist())


class Total(Measure):
    """A sum over a person's jobs."""

    is_count = True
    needs_times = False

    @abstractmethod
    def amounts(self, calendar: Calendar, person: int) -> Ints:
        """What each job adds."""

    def credits(self, calendar: Calendar, person: int) -> Mapping[int, int]:
        """By day, what the person is counted as having without any job."""
        return {}


class DayPattern(Measure):
    """A state machine that reads, day by day, whether the person starts a job that counts.

    It begins in the state None, and reads one more day, without work, after the plan's last.
    """

    @abstractmethod
    def step(self, clause: Clause, plan: range, state: Hashable, day: int, works: bool) -> tuple[Hashable, int]:
        """The next state, and the excess that this day brings. A count gives ONE or 0 instead, for the day before.

        Few states make a quick search, so a state should forget whatever can no longer matter.
        """


class Timer(Measure):
    """A length of time within a spell of jobs, or between one spell and the next."""

    unit = "hour"

    @abstractmethod
    def timing(self, clause: Clause, calendar: Calendar) -> Floats:
        """The table that `timers.spells` or `timers.gaps` makes."""


def mask_of(positions: Ints | None, count: int) -> Mask:
    """The mask of these positions, where None is all."""
    mask = np.zeros(count, dtype=bool)
    mask[slice(None) if positions is None else positions] = True
    return mask
