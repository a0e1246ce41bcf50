"""h, uses, their minimums, and the most that one pair may carry."""

import math

from ...solver import LARGEST_COUNT
from ...text import Routine
from ..fields import AT_LEAST, REFUSED, USES, USES_AT_LEAST, Field, H
from ..grid import Column
from ..headings import says, spaced
from ..lexicon import Meaning
from .owning import is_for_all, parsed
from .sides import Built, Sides


def build_counts(sides: Sides) -> Built:
    fields, notes = (H, AT_LEAST, USES, USES_AT_LEAST), []
    for column in (*_upper_limits(sides, H), *_upper_limits(sides, USES)):
        if not column.cells.filled.all():
            notes.append(f"A blank under {column.heading} is no limit.")
    if sides.draft.is_transport and sides.options.per_pair == math.inf:
        notes.append(Routine("With supply and demand, any amount may go by one pair."))
    counts = {field.name: counts_of(sides, field) for field in fields}
    return Built({**counts, "per_pair": sides.options.per_pair}, notes=notes)


def counts_of(sides: Sides, field: Field) -> int | list[int] | None:
    """One for all, or one for each job or person."""
    others = sides.jobs if field.of_people else sides.people
    no_limit = len(others.labels) if sides.options.per_pair in (None, 1) else LARGEST_COUNT
    if is_for_all(sides, field) and isinstance(count := sides.found(field)[-1].cells[0], int):
        return count
    counts = parsed(sides, field, blank=no_limit if _upper_limits(sides, field) else REFUSED)
    return counts[0] if counts and is_for_all(sides, field) else counts


def is_an_upper_limit(column: Column) -> bool:
    """Whether it is headed such as Max shifts, so that a blank in it sets no limit."""
    return says(spaced(column.heading), Meaning.MOST)


def _upper_limits(sides: Sides, field: Field) -> list[Column]:
    return [column for values in sides.found(field) for column in values.columns if is_an_upper_limit(column)]
