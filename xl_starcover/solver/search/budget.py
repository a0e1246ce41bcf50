"""What a search may spend: counted work, which is the same on every run, with the clock as a backstop."""

import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

from ...progress import announce
from ...text import listed
from ..model.request import Request


class Budget:
    """Work is counted in the seconds that it takes on the slow machine of docs/performance.md."""

    def __init__(self, rules: str, seconds: float, work: float = math.inf) -> None:
        self.rules = rules  # those that need the search, by name
        self.deadline = time.monotonic() + seconds
        self.work, self.work_done = work, 0.0
        self.best_total: float | None = None

    @classmethod
    def of(cls, request: Request, work: float = math.inf) -> "Budget":
        return cls(listed(request.searched), request.time_limit, work)

    @property
    def work_left(self) -> float:
        return self.work - self.work_done

    @property
    def is_late(self) -> bool:
        return time.monotonic() >= self.deadline

    @property
    def is_spent(self) -> bool:
        return self.work_left <= 0 or self.is_late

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
