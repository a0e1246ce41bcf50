"""Each person's kind, and the least and the most of each kind in a job."""

from dataclasses import replace
from typing import Any

from ...option_values import Reference
from ...solver import LARGEST_COUNT, StarCoverError
from ...text import Label, listed
from ..cells.kinds import key_of
from ..draft import Draft, Margin, Side
from ..grid.amounts import read_whole_numbers
from ..headings import mentions
from ..questions import Choice
from ..reading import Reading
from .counts import by_name, given_value, in_order, own_margin
from .groupings import given_grouping
from .side_tables import Entry, Given, tables_at_hand

_LIMITS = ("kind_at_least", "kind_at_most")


def with_kinds_found(draft: Draft, reading: Reading) -> Draft:
    """Where a limit names a kind and `kinds` is not given, the line that holds that name gives the kinds."""
    limits = (getattr(reading.options, role) for role in _LIMITS)
    named = {key_of(kind) for limit in limits if isinstance(limit, dict) for kind in limit}
    if not named or reading.options.kinds is not None:
        return draft
    margins = [m for m in (*draft.down.margins, *draft.across.margins) if m.role is None and named & _keys_in(m)]
    pointers = [margin.pointer for margin in margins] or [
        table.full_pointer(column)
        for table in tables_at_hand(draft, reading)
        for column in table.columns
        if named & set(column.words.keys) and any(key in draft for key in table.names.words.keys)
    ]
    if len(pointers) > 1:
        answers = [Choice.of(pointer, kinds=pointer) for pointer in pointers]
        reading.demand(draft.area, "Which of these gives each person's kind?", answers)
    if not pointers:
        return draft
    reading.take([("kinds", pointers[0])])

    def marked(side: Side) -> Side:
        found = [replace(m, role="kinds", is_pointed_at=True) if m in margins else m for m in side.margins]
        return replace(side, margins=found)

    return replace(draft, down=marked(draft.down), across=marked(draft.across))


def kinds_with_limits(jobs: Side, people: Side, given: Given, reading: Reading) -> tuple[str, dict[str, Any]]:
    """The heading over the kinds, and their arguments of `solve`."""
    kinds = given_grouping("kinds", people, given, reading)
    limited = [role for role in _LIMITS if getattr(reading.options, role) is not None]
    if kinds is None:
        if limited:
            raise StarCoverError(f"{limited[0]} needs kinds: set that to the heading that gives each person's kind.")
        return "", {}
    if not limited:
        raise StarCoverError("kinds needs kind_at_least or kind_at_most, such as Senior:1.")
    limits = {role: _limits(role, kinds.labels, jobs, reading) for role in limited}
    return kinds.heading, {"kinds": kinds.names, **limits}


def _keys_in(margin: Margin) -> set[str]:
    return {key_of(cell) for cell in margin.cells.cells[:, 0]}


def _limits(role: str, kinds: list[Label], jobs: Side, reading: Reading) -> int | dict[Label, Any]:
    """One number for all kinds, or by kind one number or one for each job."""
    unnamed = 0 if role == "kind_at_least" else LARGEST_COUNT
    if margin := own_margin(jobs, role):
        if len(headed := [kind for kind in kinds if mentions(margin.heading, kind)]) != 1:
            known = listed([*map(str, kinds)], 6, "or")
            raise StarCoverError(f"{margin.place} gives {role}, so its heading must name one kind: {known}.")
        reading.notes.append(f"{role} for {headed[0]} comes from {margin.place}.")
        return {headed[0]: read_whole_numbers(margin.cells, role, blank=unnamed)}
    limits = given_value(role, {key_of(kind) for kind in kinds}, reading)
    if isinstance(limits, int):
        return limits
    if not isinstance(limits, dict):
        wanted = "kinds beside their numbers" if isinstance(getattr(reading.options, role), Reference) else "Senior:1"
        raise StarCoverError(f"{role} must name the kind, as with {wanted}.")

    def of_jobs(value: Any) -> Any:
        if not isinstance(value, dict):
            return value
        return in_order(jobs.labels, {key_of(job): Entry(job, n) for job, n in value.items()}, role, unnamed, False)

    return {kind: of_jobs(value) for kind, value in by_name(kinds, limits, role, "nobody is of that kind").items()}
