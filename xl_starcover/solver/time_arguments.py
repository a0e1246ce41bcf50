"""From the times and lengths that a caller passes to whole milliseconds, in which sums and gaps are exact."""

import math
from collections.abc import Hashable, Sequence
from datetime import date, datetime, time, timedelta
from typing import Any

import numpy as np

from ..arrays import Ints
from .arguments import Labels, is_missing, is_number, is_pandas, is_sequence, lined_up, read_entries, shown
from .errors import StarCoverError

HOUR = 3_600_000
DAY = 24 * HOUR
NO_LIMIT = 1 << 61

_MOST_HOURS = 10**8  # so that thousands of them still add up in 64 bits
_FIRST_MONDAY = datetime(1, 1, 1)


def read_length(name: str, value: Any) -> int:
    """A number of hours, or a timedelta."""
    hours = _as_hours(value)
    if hours is None or not 0 <= hours <= _MOST_HOURS:
        raise StarCoverError(f"{name} must be a number of hours from 0 to {_MOST_HOURS:,}, not {shown(value)}.")
    return round(hours * HOUR)


def read_lengths(name: str, value: Any, labels: Sequence[Hashable], line: str, missing: int | None = None) -> Ints:
    """A length for every line, from one or one a line. `missing` stands for None, if that is allowed."""

    def read(entry_name: str, entry: Any) -> int:
        is_open = is_missing(entry) or (missing == NO_LIMIT and is_number(entry) and entry == math.inf)
        return missing if missing is not None and is_open else read_length(entry_name, entry)

    if not is_sequence(value := lined_up(name, _with_python_times(value), labels, line)):
        return np.full(len(labels), read(name, value), dtype=np.int64)
    entries = zip(labels, read_entries(name, value, labels, line, "a number of hours"), strict=True)
    return np.array([read(f"{name} for {line} {shown(label)}", entry) for label, entry in entries], dtype=np.int64)


def read_hours(value: Any, labels: Labels) -> Ints:
    """Each row's length as one column, or a table of lengths with -1 where it has none."""
    if is_pandas(value, "DataFrame"):
        if set(value.index) == set(labels.rows) and set(value.columns) == set(labels.columns):
            is_in_order = list(value.index) == list(labels.rows) and list(value.columns) == list(labels.columns)
            value = value if is_in_order else value.loc[list(labels.rows), list(labels.columns)]
        value = value.to_numpy()
    if is_pandas(value, "Series") or not is_sequence(value):
        return read_lengths("hours", value, labels.rows, "row")[:, None]
    entries = read_entries("hours", _with_python_times(value), labels.rows, "row", "a number of hours")
    if not any(map(is_sequence, entries)):
        return read_lengths("hours", entries, labels.rows, "row")[:, None]
    rows = zip(labels.rows, entries, strict=True)
    return np.array(
        [read_lengths(f"hours in row {shown(row)}", own, labels.columns, "column", -1) for row, own in rows]
    )


def read_moments(name: str, value: Any, labels: Sequence[Hashable]) -> tuple[Ints, bool]:
    """Each row's time since a Monday's midnight, and whether they are dates. For dates it is the calendar's first."""
    entries = read_entries(name, _with_python_times(value), labels, "row", "a time")
    are_dates = bool(entries) and isinstance(entries[0], date | np.datetime64)
    moments: list[int] = []
    for label, entry in zip(labels, entries, strict=True):
        if (moment := since_first_monday(entry) if are_dates else since_midnight(entry)) is None:
            wanted = "a datetime, as the first is" if are_dates else "hours since a Monday's midnight"
            wanted = wanted if moments else "a datetime, or hours since a Monday's midnight"
            raise StarCoverError(f"{name} for row {shown(label)} must be {wanted}, not {shown(entry)}.")
        moments.append(moment)
    return np.array(moments, dtype=np.int64), are_dates


def datetime_at(moment: int) -> datetime:
    """The datetime that `read_moments` gives this moment for."""
    return _FIRST_MONDAY + timedelta(milliseconds=moment)


def since_first_monday(entry: Any) -> int | None:
    """The milliseconds of a date or datetime since the calendar's first Monday. None for anything else."""
    if is_missing(entry := _with_python_times(entry)) or not isinstance(entry, date):
        return None
    clock = since_midnight(entry.time()) if isinstance(entry, datetime) else 0
    return (entry.toordinal() - _FIRST_MONDAY.toordinal()) * DAY + (clock or 0)


def since_midnight(entry: Any) -> int | None:
    """The milliseconds of a number of hours, a timedelta or a time of day. None for anything else."""
    if isinstance(entry, time):
        entry = timedelta(hours=entry.hour, minutes=entry.minute, seconds=entry.second, microseconds=entry.microsecond)
    hours = _as_hours(entry)
    return round(hours * HOUR) if hours is not None and abs(hours) <= _MOST_HOURS else None


def _as_hours(value: Any) -> float | None:
    value = _with_python_times(value)
    if isinstance(value, timedelta):
        return value / timedelta(hours=1)
    return float(min(max(value, -1e300), 1e300)) if is_number(value) and value == value else None


def _with_python_times(value: Any) -> Any:
    """NumPy would hand out its nanoseconds as plain numbers."""
    if isinstance(value, np.ndarray | np.generic) and value.dtype.kind in "mM":
        return value.astype(f"{value.dtype.kind}8[us]").tolist()
    return value
