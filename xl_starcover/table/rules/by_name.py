"""Options rewritten by people's names, since a later re-plan may have them in another order, and has no DataFrame."""

import re
from dataclasses import replace
from typing import Any

from ...option_values import Listing, Reference
from ...options import Options, adds_up
from ..cells.kinds import key_of, label_of
from ..fields import POINTING, Role, Values
from ..grid import Frame, lines_named
from .sides import Sides
from .values import facts_of


def with_names_for_positions(options: Options, sides: Sides) -> Options:
    """These options, with names where they go by the people's positions or point at a Python program's frame."""
    for role in (role for role in POINTING if role.of_people and role.values_in(options)):
        values = tuple(_value_by_name(role, value, sides) for value in role.values_in(options))
        options = _with(options, role, values if adds_up(role.name) else values[0])
    return replace(options, leave_out=tuple(_by_heading(text, sides) for text in options.leave_out))


def _with(options: Options, role: Role, value: Any) -> Options:
    return replace(options, **{role.name: value})


def _value_by_name(role: Role, value: object, sides: Sides) -> object:
    people = sides.people.labels
    if role.values is not Values.CELLS:
        is_in_order = isinstance(value, list) and len(value) == len(people) and not set(value) <= set(people)
        return dict(zip(people, value, strict=True)) if isinstance(value, list) and is_in_order else value
    is_a_frame = isinstance(value, Reference) and value.text == f"the {role} frame"
    if not is_a_frame and not isinstance(value, list | Listing):
        return value
    (facts,) = facts_of(replace(sides, options=_with(sides.options, role, (value,))), role)
    is_in_order = isinstance(facts.owners, range) and len(set(map(key_of, facts.values))) > 1
    entries = zip(facts.owners, facts.values, strict=True)
    text = ", ".join(f"{people[person]}:{label_of(cell)}" for person, cell in entries if cell is not None)
    return Listing(text) if text and (is_a_frame or is_in_order) else value


def _by_heading(text: str, sides: Sides) -> str:
    """The heading of the line that an entry such as column B names, or else the entry as it is."""
    if not re.fullmatch(r"(?i)(column|row) \w+", text):
        return text
    frame = Frame.of(sides.region.whole, True, True)
    rows, columns, _ = lines_named(frame, [text])
    return next(iter([*map(frame.pointer, rows), *map(frame.T.pointer, columns)]), text)
