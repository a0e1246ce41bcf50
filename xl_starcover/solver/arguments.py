"""From what a caller passes to checked arrays. Every refusal names the cell or argument."""

import math
import numbers
import sys
from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any

import numpy as np

from ..arrays import Ints
from .errors import StarCoverError

LARGEST_COUNT = 10**12
OBJECTIVES = ("total", "worst")


@dataclass(frozen=True)
class Labels:
    """A DataFrame's labels, or positions."""

    rows: Sequence[Hashable]
    columns: Sequence[Hashable]

    def cell(self, row: int, column: int) -> str:
        return f"row {shown(self.rows[row])}, column {shown(self.columns[column])}"


def read_flag(name: str, value: object) -> bool:
    if isinstance(value, bool | np.bool_) or (isinstance(value, int) and value in (0, 1)):
        return bool(value)
    raise StarCoverError(f"{name} must be True or False, not {value!r}.")


def read_choice(name: str, value: object, choices: tuple[str, ...]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    raise StarCoverError(f"{name} must be one of {', '.join(choices)}, not {value!r}.")


def read_seconds(name: str, value: Any) -> float:
    if isinstance(value, float | numbers.Real) and not isinstance(value, bool) and float(value) > 0:
        return float(value)
    raise StarCoverError(f"{name} must be a number of seconds above 0, not {value!r}.")


def read_h(h: Any, labels: Labels, uses: Ints) -> Ints:
    if h is not None:
        return read_counts("h", h, labels.rows, "row")
    rows, column_places = len(labels.rows), int(uses.sum())
    if rows and column_places % rows:
        raise StarCoverError(
            f"Give h, the number of columns that each row takes: {column_places} places do not divide among "
            f"{rows} rows."
        )
    return read_counts("h", column_places // max(rows, 1), labels.rows, "row")


def read_counts(name: str, value: Any, labels: Sequence[Hashable], line: str) -> Ints:
    """One whole number for every line, from one number or one a line. A Boolean for each counts as 1 or 0."""
    if type(value) is int or not is_sequence(value := lined_up(name, value, labels, line)):
        return np.full(len(labels), read_count(name, value), dtype=np.int64)
    values = list(value)
    if len(values) != len(labels):
        raise StarCoverError(f"{name} has {len(values)} entries for {len(labels)} {line}s. Give one, or one a {line}.")
    is_mask = all(isinstance(entry, bool | np.bool_) for entry in values)
    if is_mask or all(type(entry) is int and 0 <= entry <= LARGEST_COUNT for entry in values):
        return np.array(values, dtype=np.int64)
    named = zip(labels, values, strict=True)
    return np.array([read_count(f"{name} for {line} {shown(label)}", entry) for label, entry in named], dtype=np.int64)


def read_count(name: str, value: Any) -> int:
    if (type(value) is int or is_number(value)) and value == value and 0 <= value < math.inf and value == int(value):
        return min(int(value), LARGEST_COUNT)
    raise StarCoverError(f"{name} must be a whole number from 0, not {shown(value)}.")


def read_entries(name: str, value: Any, labels: Sequence[Hashable], line: str, entry: str) -> list[Any]:
    """One entry for each line. `entry` says what one is, such as "a name or None"."""
    if not is_sequence(value := lined_up(name, value, labels, line)):
        raise StarCoverError(f"{name} must be a list with {entry} for each {line}, not {value!r}.")
    entries = list(value)
    if len(entries) != len(labels):
        raise StarCoverError(f"{name} has {len(entries)} entries for {len(labels)} {line}s. Give {entry} for each.")
    return entries


def read_names(name: str, value: Any, labels: Sequence[Hashable], line: str) -> tuple[list[Hashable], Ints]:
    """From a name or None for each line: the names as they first occur, and each line's place among them or -1."""
    entries = read_entries(name, value, labels, line, "a name or None")
    try:
        names = [entry for entry in dict.fromkeys(entries) if not is_missing(entry)]
    except TypeError:
        place = next((place for place, entry in enumerate(entries) if not isinstance(entry, Hashable)), 0)
        raise StarCoverError(
            f"{name} for {line} {shown(labels[place])} must be one name or None, not {entries[place]!r}."
        ) from None
    places = {entry: place for place, entry in enumerate(names)}
    return names, np.array([places.get(entry, -1) for entry in entries], dtype=np.int64)


def read_by_name(name: str, value: Any, names: Sequence[Hashable], if_unknown: str) -> dict[int, Any]:
    """What a mapping gives for some of `names`, by their places. Anything else is given for all of them."""
    if not isinstance(value, Mapping) and not is_pandas(value, "Series"):
        if is_sequence(value):
            raise StarCoverError(f"{name} must be one number, or a dict with a number for each name, not {value!r}.")
        return dict.fromkeys(range(len(names)), read_count(name, value))
    places = {known: place for place, known in enumerate(names)}
    for key, _ in value.items():
        if key not in places:
            raise StarCoverError(f"{name} names {shown(key)}, but {if_unknown}.")
    return {places[key]: entry for key, entry in value.items()}


def read_limits(name: str, value: Any, names: Sequence[Hashable], unnamed: Ints, if_unknown: str) -> Ints:
    """A whole number for each name, from one number or a mapping. A name that is left out keeps its `unnamed`."""
    limits = unnamed.copy()
    for place, limit in read_by_name(name, value, names, if_unknown).items():
        limits[place] = read_count(f"{name} for {shown(names[place])}", limit)
    return limits


def read_couples(name: str, value: Any, first: str, second: str) -> list[tuple[int, int]]:
    """Couples of positions, each once. `first` and `second` say what they count: rows or columns."""
    try:
        listed = [(one, other) for one, other in (() if value is None else value)]
    except (TypeError, ValueError):
        raise StarCoverError(f"{name} must be a list of ({first}, {second}) positions.") from None
    return sorted({(read_count(f"A {first} in {name}", a), read_count(f"A {second} in {name}", b)) for a, b in listed})


def read_cells(name: str, value: Any, shape: tuple[int, int]) -> list[tuple[int, int]]:
    """(row, column) positions within the table, each once."""
    cells = read_couples(name, value, "row", "column")
    for row, column in cells:
        if row >= shape[0] or column >= shape[1]:
            raise StarCoverError(f"The {name} pair ({row}, {column}) is outside the {shape[0]} × {shape[1]} table.")
    return cells


def lined_up(name: str, value: Any, labels: Sequence[Hashable], line: str) -> Any:
    """A Series in the order of the table's labels. It goes by position only where it, or the table, has no labels."""
    if isinstance(value, np.ndarray):
        return value.tolist()
    if not is_pandas(value, "Series") or list(value.index) == list(labels):
        return value
    if value.index.is_unique and set(value.index) == set(labels):
        return value.loc[list(labels)]
    if _counts_from_0(value.index) or _counts_from_0(labels):
        return value
    known, given = set(labels), set(value.index)
    faults = [f"names {shown(label)}, which is no {line} of the table" for label in value.index if label not in known]
    faults += [f"has nothing for {line} {shown(label)}" for label in labels if label not in given]
    fault = faults[0] if faults else "has a label twice"
    raise StarCoverError(f"{name} {fault}. A Series goes by label; give a list to go by position.")


def _counts_from_0(labels: Sequence[Hashable]) -> bool:
    return list(labels) == list(range(len(labels)))


def is_sequence(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping | set)


def is_missing(value: object) -> bool:
    return value is None or is_pandas(value, "NA") or value != value


def is_number(value: object) -> bool:
    return isinstance(value, numbers.Real | Decimal) and not isinstance(value, bool | np.timedelta64)


def is_pandas(value: object, name: str) -> bool:
    """Whether `value` is pandas' object of this name, or one of its class of this name."""
    # Whoever holds one of its objects has imported pandas already, and nobody else should wait for that.
    thing = getattr(sys.modules.get("pandas"), name, None)
    return thing is not None and (isinstance(value, thing) if isinstance(thing, type) else value is thing)


def shown(value: object) -> str:
    """A label or value as a message quotes it."""
    return repr(value.item() if isinstance(value, np.generic) else value)
