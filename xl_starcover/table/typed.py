"""Values that are typed into an option: "Mon, Mon, Tue", or "Maps:Lee, Robots:Lee". A name may hold a comma itself."""

import re
from collections.abc import Container
from typing import NamedTuple

from ..option_values import names_in
from .cells.kinds import key_of
from .grid import cut


class Entry(NamedTuple):
    label: str
    value: str

    def __str__(self) -> str:
        return f"{self.label}:{self.value}"


def typed_entries(typed: str, keys: Container[str]) -> list[Entry]:
    """The label:value entries of a text. Empty unless one of the labels is among the `keys`."""

    def label_in(text: str) -> str | None:
        starts = [text[:place] for place, mark in enumerate(text) if mark == ":"]
        return next((label for label in starts[::-1] if key_of(label) in keys), None)

    pieces = list(cut([typed], label_in))
    if not any(label for _, label in pieces):
        return []
    spans: list[tuple[str, int, int]] = []  # each label, and where its value starts and ends
    end = 0
    for text, label in pieces:
        start = typed.index(text, end)
        end = start + len(text)
        if label is None and ":" not in text and key_of(text) not in keys and spans:  # the Ann of "Maps:Lee, Ann"
            spans[-1] = (*spans[-1][:2], end)
        else:
            label = label or text.rpartition(":")[0] or text
            spans.append((label, start + len(label) + 1, end))
    return [Entry(label.strip(), _unquoted(typed[start:end].strip())) for label, start, end in spans]


def default_and_exceptions(typed: str, keys: Container[str]) -> tuple[str | None, str]:
    """Splits "48, Bo:20" into the value for everyone else and the exceptions. The first is None if there is none."""
    found = re.fullmatch(r"((\d+)(?:[.:]\d+)?), (.*:.*)", typed)
    has_default = found and not (":" in found[1] and key_of(found[2]) in keys) and typed_entries(found[3], keys)
    return (found[1], found[3]) if found and has_default else (None, typed)


def typed_in_order(typed: str, count: int) -> list[str]:
    """The values of a list. Commas and semicolons both part them, unless just one of the two gives `count` values."""
    if re.fullmatch(r"[^,:]*\d,\d[^,:]*", typed):  # as 7,5 is
        return [typed]
    readings = [names_in(typed, separators) for separators in (",;", ";", ",")]
    return next((names for names in readings if len(names) in (count, count + 1)), readings[0])


def _unquoted(name: str) -> str:
    return name[1:-1].replace('""', '"') if re.fullmatch(r'".*"', name) else name
