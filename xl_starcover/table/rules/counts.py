"""h, uses, their minimums, and the most that one pair may carry."""

import math

from ...solver import LARGEST_COUNT
from ..fields import AT_LEAST, USES, USES_AT_LEAST, H, Role
from ..grid import read_whole_numbers
from ..headings import says
from ..layouts import Attribute
from ..lexicon import Meaning
from .sides import Built, Sides


def build_counts(sides: Sides) -> Built:
    roles, notes = (H, AT_LEAST, USES, USES_AT_LEAST), []
    for role in roles:
        if attribute := sides.pointed(role):
            is_unlimited = is_an_upper_limit(attribute) and not attribute.cells.filled.all()
            notes += [f"A blank under {attribute.heading} is no limit."] if is_unlimited else []
        elif role.value_in(sides.options) is not None and sides.headed(sides.side_of(role), role):
            notes.append(f"The {role} that you gave is used instead of the table's own.")
    if sides.draft.is_transport and sides.options.per_pair == math.inf:
        notes.append("With supply and demand, any amount may go by one pair.")
    counts = {role.name: counts_of(sides, role) for role in roles}
    return Built({**counts, "per_pair": sides.options.per_pair}, notes=notes)


def counts_of(sides: Sides, role: Role) -> int | list[int] | None:
    """One for all, or one for each job or person."""
    side, options = sides.side_of(role), sides.options
    if attribute := sides.pointed(role):
        blank = role.blank
        if blank is None and is_an_upper_limit(attribute):
            others = sides.jobs if role.of_people else sides.people
            blank = len(others.labels) if options.per_pair in (None, 1) else LARGEST_COUNT
        return read_whole_numbers(attribute.cells, role.name, options.decimal, blank)
    given = sides.given(role)
    origins = sides.schedule.origins if sides.schedule and not role.of_people else []
    if isinstance(given, list) and origins and len(given) == origins[-1] + 1:  # one for each line as it is written
        return [given[line] for line in origins]
    return sides.in_order(side.labels, given, role, side.is_open) if isinstance(given, dict) else given


def is_an_upper_limit(attribute: Attribute) -> bool:
    """Whether it is headed such as Max shifts, so that a blank in it sets no limit."""
    return says(attribute.heading, Meaning.MOST)
