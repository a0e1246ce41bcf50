"""Each person's kind, and the least and the most of each kind in a job."""

from dataclasses import replace
from typing import Any

from ...option_values import Reference
from ...solver import StarCoverError
from ...text import Label, listed
from ..fields import KIND_AT_LEAST, KIND_AT_MOST, KINDS, Field
from ..grid import Column
from ..headings import mentions
from .groupings import Grouping, grouping_of, limits_of
from .owning import is_for_all, parsed
from .sides import Built, Sides


def build_kinds(sides: Sides) -> Built:
    kinds = grouping_of(sides, KINDS)
    limited = [field for field in (KIND_AT_LEAST, KIND_AT_MOST) if sides.options.gives(field)]
    if kinds is None:
        if limited:
            raise StarCoverError(f"{limited[0]} needs kinds: set that to the heading that gives each person's kind.")
        return Built()
    if not limited:
        raise StarCoverError("kinds needs kind_at_least or kind_at_most, such as Senior:1.")
    limits = {field.name: _limits(sides, field, kinds) for field in limited}
    return Built({KINDS.name: kinds.names, **limits}, {KINDS.name: kinds.heading})


def _limits(sides: Sides, field: Field, kinds: Grouping) -> Any:
    """One number for all kinds, or by kind one number or one for each job."""
    if columns := [column for values in sides.found(field) for column in values.columns if column.names is None]:
        return dict(_of_a_column(sides, field, kinds, column) for column in columns)
    if not is_for_all(sides, field) and any(values.names is None and not values.lost for values in sides.found(field)):
        raise StarCoverError(f"{field} must name the kind, as with Senior:1, or with kinds beside their numbers.")

    def for_each_job(limit: object) -> object:
        alone = replace(sides, options=sides.options.having(field.name, (limit,)))
        return parsed(alone, field) if isinstance(limit, dict) else limit

    limits = limits_of(sides, field, kinds.as_a_side(KINDS))
    return {kind: for_each_job(limit) for kind, limit in limits.items()} if isinstance(limits, dict) else limits


def _of_a_column(sides: Sides, field: Field, kinds: Grouping, column: Column) -> tuple[Label, Any]:
    """The kind that a column of the jobs is headed with, and its number for each job."""
    if len(headed := [kind for kind in kinds.labels if mentions(column.heading, kind)]) != 1:
        known = listed([*map(str, kinds.labels)], joint="or")
        raise StarCoverError(f"{column.place} gives {field}, so its heading must name one kind: {known}.")
    alone = replace(sides, options=sides.options.having(field.name, (Reference(column.pointer),)))
    return headed[0], parsed(alone, field)
