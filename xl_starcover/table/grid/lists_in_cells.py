"""A form's answer that puts several names into one cell: a whole ranking, or the boxes that were ticked."""

import re
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from ...text import tidy
from ..cells.kinds import key_of, label_of
from ..reading import Reading
from .pointers import columns_named
from .records import Column, Records

_SEPARATORS = ";", "\n", "|", ">", ","
_SAMPLE = 300


@dataclass(frozen=True, eq=False)
class Lists:
    column: Column
    entries: list[list[str]]  # of each line

    @property
    def keeps_one_order(self) -> bool:
        """Ticked boxes come in the form's own order, and rankings in each person's."""
        return not any(pair[::-1] in self._orders for pair in self._orders)

    @property
    def is_telling(self) -> bool:
        """Whether so many pairs recur that rankings would hardly all agree."""
        return sum(self._orders.values()) - len(self._orders) >= 5

    @cached_property
    def _orders(self) -> dict[tuple[str, str], int]:
        orders: dict[tuple[str, str], int] = {}
        for entry in self.entries[:_SAMPLE]:
            for pair in combinations(list(dict.fromkeys(map(key_of, entry)))[:20], 2):
                orders[pair] = orders.get(pair, 0) + 1
        return orders


def lists_in_cells(records: Records, reading: Reading) -> list[Lists]:
    if reading.options.choices:
        named = [records.columns[index] for index in columns_named(records.frame, "choices", reading.options.choices)]
        return [lists for lists in map(_split, named) if lists] if len(named) == 1 else []
    if records.numeric_columns > 3:
        return []
    found = [_split(column) for column in records.columns if not (column.is_numbers or column.is_added)]
    beside_wages = any(column.is_numbers and not column.is_serial for column in records.columns)
    recurring = [lists for lists in found if lists and _recur(lists, must_move=beside_wages or lists is found[0])]
    return recurring or [lists for lists in found[1:] if lists and reading.options.layout == "ticked"]


def _split(column: Column) -> Lists | None:
    sample = [cell for cell in column.cells.cells[:_SAMPLE, 0] if isinstance(cell, str)]
    separator = next((mark for mark in _SEPARATORS if 4 * sum(mark in text for text in sample) > len(sample)), None)
    if separator is None:
        return None
    texts = [cell if isinstance(cell, str) else str(label_of(cell)) for cell in column.cells.cells[:, 0]]
    entries = [[re.sub(r"^\d{1,2}[.)] ", "", tidy(name)) for name in text.split(separator)] for text in texts]
    return Lists(column, [[name for name in entry if name] for entry in entries])


def _recur(lists: Lists, must_move: bool) -> bool:
    """In "Lee, Ann" or "Room 1, first floor" the parts keep their places, where choices move about."""
    places: dict[str, set[int]] = {}
    for entry in lists.entries:
        for place, name in enumerate(entry):
            places.setdefault(key_of(name), set()).add(place)
    mentions = sum(map(len, lists.entries))
    moves = sum(len(found) > 1 for found in places.values())
    return len(places) <= 0.75 * mentions and (4 * moves >= len(places) or not must_move)
