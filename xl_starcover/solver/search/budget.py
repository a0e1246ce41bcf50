"""What a search may spend: counted work, which is the same on every run, with the clock as a backstop."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

from ...progress import announce
from ...text import listed
from ..kernels import seconds_compiling
from ..model.request import Request

_WORK_A_SECOND = 0.55  # of the time limit. The rest is for slower machines, and busy ones
_HURRIED_SHARE = 0.15  # of the time limit, at its end


class Budget:
    """Work is counted in the seconds that it takes on a computer a little slower than that of docs/performance.md."""

    def __init__(self, rules: str, seconds: float, work: float) -> None:
        self.rules = rules  # those that need the search, by name
        self._end = time.monotonic() + seconds - seconds_compiling()
        self.work, self.work_done = work, 0.0
        self._seconds, self._was_hurried = seconds, False
        self.best_total: float | None = None

    @classmethod
    def of(cls, request: Request) -> "Budget":
        """The clock alone."""
        return cls(listed(request.searched), request.time_limit, math.inf)

    @classmethod
    def with_work(cls, request: Request) -> "Budget":
        return cls(listed(request.searched), request.time_limit, _WORK_A_SECOND * request.time_limit)

    @property
    def deadline(self) -> float:
        """Compiling is off the clock, so that a computer's first roster is like every later one."""
        return self._end + seconds_compiling()

    @property
    def work_left(self) -> float:
        return self.work - self.work_done

    @property
    def is_late(self) -> bool:
        return time.monotonic() >= self.deadline

    @property
    def is_spent(self) -> bool:
        return self.work_left <= 0 or self.is_late

    @property
    def has_heeded_clock(self) -> bool:
        """Whether another run might have gone otherwise."""
        return self._was_hurried or self.is_late

    def hurried(self, progress: float) -> float:
        """A task's progress from 0 to 1, pushed on where the clock would end it before it has borne fruit."""
        by_clock = 1 - (self.deadline - time.monotonic()) / (_HURRIED_SHARE * self._seconds)
        self._was_hurried |= progress < min(by_clock, 1)
        return by_clock if by_clock > progress else progress

    @contextmanager
    def limited_to(self, share: float) -> Iterator[None]:
        """Allow only this share of the work that is left, meanwhile."""
        whole, self.work = self.work, self.work_done + share * self.work_left
        try:
            yield
        finally:
            self.work = whole

    def spend(self, work: float) -> None:
        self.work_done += work

    def announce(self) -> None:
        """Tell the door how the search stands. The door may stop it here, by raising."""
        best = "" if self.best_total is None else f"best total so far {self.best_total:,.10g}, "
        announce(f"Searching under {self.rules}: {best}up to {max(0, self.deadline - time.monotonic()):.0f} s more")
