"""A rule between people, as bounds on sums of places. The search gives each bound a potential."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Ints, Mask, sums_by
from ..problem import Pairs


@dataclass(frozen=True, eq=False)
class CrewLimit:
    """A sum for each of some sets of jobs. No job is in two."""

    keyword: str  # of `solve`
    sets: Ints  # each job's set, or -1
    shares: Ints  # by person, what a place of theirs adds: 1, 0 or -1
    # By set:
    least: Ints
    most: Ints
    reason: str = ""  # how it stops a person from taking a place
    goal: str | None = None  # that each place beyond a bound adds 1 to. Without one the bounds must hold
    allows_none: bool = False  # a sum of 0 is no fault, unless a pair is fixed

    @property
    def is_a_cap(self) -> bool:
        """Whether only too many places can break it."""
        return self.goal is None and not self.least.any() and bool((self.shares >= 0).all())

    def sums(self, pairs: Pairs) -> Ints:
        return sums_by(self.sets[pairs.rows], self.shares[pairs.columns], len(self.most))


def each_alone(jobs: Mask) -> Ints:
    """The sets in which each of these jobs is alone, under its own number."""
    return np.where(jobs, np.arange(len(jobs)), -1)
