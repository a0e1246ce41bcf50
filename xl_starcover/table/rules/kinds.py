"""Each person's kind, and the least and the most of each kind in a job."""

from typing import Any

from ...solver import StarCoverError
from ...text import Label, listed
from ..cells.kinds import key_of
from ..fields import KIND_AT_LEAST, KIND_AT_MOST, KINDS, Role
from ..grid import read_whole_numbers
from ..headings import mentions
from ..layouts import Entry
from .groupings import Grouping, grouping_of
from .sides import Built, Sides, by_name


def build_kinds(sides: Sides) -> Built:
    kinds = grouping_of(sides, KINDS)
    limited = [role for role in (KIND_AT_LEAST, KIND_AT_MOST) if role.value_in(sides.options) is not None]
    if kinds is None:
        if limited:
            raise StarCoverError(f"{limited[0]} needs kinds: set that to the heading that gives each person's kind.")
        return Built()
    if not limited:
        raise StarCoverError("kinds needs kind_at_least or kind_at_most, such as Senior:1.")
    return kinds.built(sides, KINDS, {role.name: _limits(sides, role, kinds) for role in limited})


def _limits(sides: Sides, role: Role, kinds: Grouping) -> int | dict[Label, Any]:
    """One number for all kinds, or by kind one number or one for each job."""
    if attribute := sides.pointed(role):
        if len(headed := [kind for kind in kinds.labels if mentions(attribute.heading, kind)]) != 1:
            known = listed([*map(str, kinds.labels)], joint="or")
            raise StarCoverError(f"{attribute.place} gives {role}, so its heading must name one kind: {known}.")
        return {headed[0]: read_whole_numbers(attribute.cells, role.name, sides.options.decimal, role.blank)}
    limits = sides.given(role, kinds.keys)
    if isinstance(limits, int):
        return limits
    if not isinstance(limits, dict):
        wanted = "kinds beside their numbers" if role.reference_in(sides.options) else "Senior:1"
        raise StarCoverError(f"{role} must name the kind, as with {wanted}.")

    def of_jobs(value: Any) -> Any:
        if not isinstance(value, dict):
            return value
        return sides.in_order(sides.jobs.labels, {key_of(job): Entry(job, n) for job, n in value.items()}, role, False)

    return {
        kind: of_jobs(value) for kind, value in by_name(kinds.labels, limits, role, "nobody is of that kind").items()
    }
