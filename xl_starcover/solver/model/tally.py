"""A rule's running count over a roster that changes, which says who could take a job beside those that they have."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import ClassVar

import numpy as np

from ...arrays import Floats, Ints, Mask
from ..problem import Pairs
from .quota import Quota


class Tally(ABC):
    """It starts from an empty roster. Its tables have a line for each of `rows`, and a column for each person."""

    keyword: str  # of `solve`
    goal_name: str | None = None  # of the goal that `gains` speaks of
    looks_at_crews: ClassVar[bool] = False  # its tables hold only while a job takes one more person at a time

    @abstractmethod
    def count(self, pairs: Pairs, step: int) -> None:
        """Count these pairs in, with a step of 1, or out, with -1."""

    def bars(self, rows: Ints) -> Mask | None:
        """Who would break the rule by taking the row as one more job."""
        return None

    def gains(self, rows: Ints) -> Floats | None:
        """How much nearer that would bring the goal, where a usual job brings it 1 nearer."""
        return None

    def hindrance(self, row: int, jobs: Ints) -> tuple[str, int | None]:
        """Why a person with these jobs is barred from the row, and the job that is in the way if one is."""
        return f"is ruled out by {self.keyword}", None


class QuotaTally(Tally):
    def __init__(self, quota: Quota, keyword: str, reason: str) -> None:
        self._quota, self.keyword, self._reason = quota, keyword, reason
        self._sums = np.zeros(quota.most.shape, dtype=np.int64)
        self._usual_weight = max(1.0, float(quota.weights.max(initial=0)))
        self.goal_name = quota.goal_name if len(quota.wanted) else None

    def count(self, pairs: Pairs, step: int) -> None:
        quota = self._quota
        np.add.at(self._sums.ravel(), quota.keys(pairs), step * quota.weights[pairs.rows, pairs.columns])

    def bars(self, rows: Ints) -> Mask:
        sets = self._quota.sets[rows]
        is_over: Mask = self._sums[sets] + self._quota.weights[rows] > self._quota.most[sets]
        return is_over

    def gains(self, rows: Ints) -> Floats:
        sets = self._quota.sets[rows]
        lacking = np.maximum(self._quota.least[sets] - self._sums[sets], 0)
        gains: Floats = np.minimum(self._quota.weights[rows], lacking) / self._usual_weight
        return gains

    def hindrance(self, row: int, jobs: Ints) -> tuple[str, int | None]:
        return self._reason, None


class PairGoalTally(Tally):
    """For a goal that is a sum over the chosen pairs, so that what a pair gains never changes."""

    def __init__(self, keyword: str, goal_name: str, gains: Callable[[Ints], Floats]) -> None:
        self.keyword, self.goal_name, self._gains = keyword, goal_name, gains

    def count(self, pairs: Pairs, step: int) -> None:
        """There is nothing to count."""

    def gains(self, rows: Ints) -> Floats:
        return self._gains(rows)


def jobs_quota(sets: Ints, most: Ints, least: Ints) -> Quota:
    """A quota that counts jobs. Its least are among the minimum places."""
    return Quota.of(sets, np.ones((len(sets), 1), dtype=np.int64), most, least, "minimums")
