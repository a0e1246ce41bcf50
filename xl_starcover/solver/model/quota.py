"""A most and a least for what each person adds up, such as hours or jobs, in each of some sets of rows."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...arrays import Ints, sums_by
from ..problem import Pairs
from ..time_arguments import NO_LIMIT


@dataclass(frozen=True, eq=False)
class Quota:
    sets: Ints  # each row's set, such as its week
    weights: Ints  # what a pair adds, by row and person
    # By set and person:
    most: Ints
    least: Ints
    goal_name: str  # of falling as little short of `least` as possible

    @classmethod
    def of(cls, sets: Ints, weights: Ints, most: Ints, least: Ints, goal_name: str) -> "Quota":
        """The quota in the largest unit that divides it, which keeps the numbers small for HiGHS.

        `weights` may have one column for everyone, and `most` one line for all sets.
        """
        unit = max(1, int(np.gcd(np.gcd.reduce(weights, axis=None), np.gcd.reduce(least, axis=None))))
        most = np.where(most < NO_LIMIT, most // unit, NO_LIMIT)
        weights = np.broadcast_to(weights // unit, (len(sets), least.shape[1]))
        return cls(sets, weights, np.broadcast_to(most, least.shape), least // unit, goal_name)

    def allowing(self, past: Pairs) -> "Quota":
        """The quota, with its most raised wherever these pairs have passed it."""
        return replace(self, most=np.maximum(self.most, self.sums(past)))

    @cached_property
    def wanted(self) -> Ints:
        """The `keys` that have a least."""
        return np.flatnonzero(self.least)

    def keys(self, pairs: Pairs) -> Ints:
        """Each pair's set and person, as a position in the flattened `most`."""
        keys: Ints = self.sets[pairs.rows] * self.most.shape[1] + pairs.columns
        return keys

    def sums(self, pairs: Pairs) -> Ints:
        """What these pairs add up to, by set and person."""
        amounts = self.weights[pairs.rows, pairs.columns]
        return sums_by(self.keys(pairs), amounts, self.most.size).reshape(self.most.shape)

    def shortfalls(self, pairs: Pairs) -> Ints:
        """By set and person."""
        shortfalls: Ints = np.maximum(self.least - self.sums(pairs), 0)
        return shortfalls

    def first_excess(self, pairs: Pairs) -> tuple[int, int] | None:
        """The first set and person in which these pairs pass the most."""
        over = np.argwhere(self.sums(pairs) > self.most)
        return (int(over[0, 0]), int(over[0, 1])) if len(over) else None
