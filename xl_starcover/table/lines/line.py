"""One line of Rules, with its people and its jobs found."""

from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from ...arrays import Mask
from ..cells.kinds import key_of
from ..cells.values import amount_in

FAIR = "fair"
LOW, MEDIUM, HIGH = "low", "medium", "high"
_SHARES = {LOW: 1 / 20, MEDIUM: 1 / 4, HIGH: 1}  # of a typical duty's wage
_NO_WEIGHT = ("", "must", "hard", "always")
WEIGHT_RULE = "A weight must be low, medium, high or a number from 0. Leave it blank for a rule that must hold."

Bound: TypeAlias = float | str | list[float | None] | None  # one for all, FAIR, or one for each person
Weight: TypeAlias = float | str | None


@dataclass(frozen=True, eq=False)
class RuleLine:
    measure: str
    place: str  # where it is written, or what else a message calls it
    words: str  # what it asks, such as "at most 2 weekends in 4 weeks"
    least: Bound = None
    most: Bound = None
    weight: Weight = None
    per: int | None = None  # days
    # None is all:
    people: Mask | None = None
    jobs: Mask | None = None
    then: Mask | None = None
    is_a_wish: bool = False
    is_pay: bool = False  # its weight is paid, and so is part of the total

    @property
    def is_idle(self) -> bool:
        """Whether this plan has none of its people, or none of its jobs."""
        return any(mask is not None and not mask.any() for mask in (self.people, self.jobs, self.then))

    def as_argument(self, typical_wage: float) -> dict[str, Any]:
        """The line as `solve` takes it."""
        masks = {"people": self.people, "jobs": self.jobs, "then": self.then}
        weight = float(f"{_SHARES[self.weight] * typical_wage:.3g}") if isinstance(self.weight, str) else self.weight
        line = {"rule": self.measure, "least": self.least, "most": self.most, "per": self.per, "weight": weight}
        return (
            line
            | {"name": self.place, "pay": self.is_pay}
            | {k: np.flatnonzero(mask) for k, mask in masks.items() if mask is not None}
        )


def weight_in(cell: object) -> Weight:
    """The weight in a cell. Raises ValueError for a cell that is no weight."""
    key = key_of(cell)
    if key in _SHARES or key in _NO_WEIGHT:
        return key if key in _SHARES else None
    if (amount := amount_in(cell)) is None:
        raise ValueError(WEIGHT_RULE)
    return amount
