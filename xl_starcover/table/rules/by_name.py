"""Options rewritten by people's names, since a later re-plan may have them in another order, and has no DataFrame."""

import re
from dataclasses import replace

from ...option_values import Listing, Reference, for_each
from ...options import Options
from ..cells.kinds import key_of, label_of
from ..fields import FIELDS, Field
from ..grid import Frame, lines_named
from .owning import owned
from .sides import Sides


def with_names_for_positions(options: Options, sides: Sides) -> Options:
    """The options, with names where they go by the people's positions or point at a Python program's frame."""
    for field in (field for field in FIELDS if field.of_people and options[field.name]):
        options = options.having(field.name, tuple(_by_name(field, value, sides) for value in options[field.name]))
    return replace(options, leave_out=tuple(_by_heading(text, sides) for text in options.leave_out))


def _by_name(field: Field, value: object, sides: Sides) -> object:
    is_a_frame = isinstance(value, Reference) and value.text == f"the {field} frame"
    if not is_a_frame and not isinstance(value, list | Listing):
        return value
    values = owned(replace(sides, options=sides.options.having(field.name, (value,))), field)[-1]
    if not is_a_frame and (values.names is not None or len(set(map(key_of, values.cells))) < 2):
        return value
    entries = [(sides.people.labels[person], cell) for person, cell in zip(values.owners, values.cells, strict=True)]
    if field.kind.typed is not for_each:
        return {name: cell for name, cell in entries if cell is not None} or value
    text = ", ".join(f"{name}:{label_of(cell)}" for name, cell in entries if cell is not None)
    return Listing(text) if text else value


def _by_heading(text: str, sides: Sides) -> str:
    """The heading of the line that an entry such as column B names, or else the entry as it is."""
    if not re.fullmatch(r"(?i)(column|row) \w+", text):
        return text
    frame = Frame.of(sides.region.whole, True, True)
    rows, columns, _ = lines_named(frame, [text])
    return next(iter([*map(frame.pointer, rows), *map(frame.T.pointer, columns)]), text)
