"""The cells that a form adds by itself: when it was sent, and from which address."""

import datetime
import re
from collections.abc import Sequence
from functools import cache

from ..lexicon import CellMeaning, cell_words

_STAMP = re.compile(
    r"(?P<a>\d{1,4})[-/.] ?(?P<b>\d{1,2})[-/.] ?(?P<c>\d{1,4})\.?,?[ T]+(?P<early>[^\d\s]{1,6} )?"
    r"(?P<hour>\d{1,2})[:.](?P<minute>\d\d)(?:[:.](?P<second>\d\d))?(?P<rest>.{0,25})"
)
_SPELLED_STAMP = re.compile(r"(?=.*\b20\d\d\b)(?=.*\b\d{1,2}:\d\d).{12,60}")
_FIRST_SERIAL, _LAST_SERIAL = 40_000, 60_000  # Excel's day numbers from 2009 to 2064


def is_email(cell: object) -> bool:
    return isinstance(cell, str) and bool(re.fullmatch(r"\s*[^@\s]+@[^@\s]+\.[^@\s]+\s*", cell))


def is_stamp(cell: object) -> bool:
    """A date with a time of day."""
    if isinstance(cell, str):
        return bool(_STAMP.fullmatch(cell.strip()) or _SPELLED_STAMP.fullmatch(cell))
    if isinstance(cell, float):  # as a formula's array hands it over, with no number format
        return _FIRST_SERIAL < cell < _LAST_SERIAL and cell != round(cell, 3)
    return isinstance(cell, datetime.datetime) and cell.time() != datetime.time()


def is_dated(cell: object) -> bool:
    """A date, with a time of day or without."""
    is_written = isinstance(cell, str) and re.match(r"\s*\d{1,4}[-/.] ?\d{1,2}[-/.] ?\d{2,4}\b", cell)
    return bool(is_written) or isinstance(cell, datetime.date) or is_stamp(cell)


def moments(cells: Sequence[object]) -> list[float] | None:
    """Numbers that put the stamps in order, or None if one cannot be read.

    9/1/26 does not say which number is the day. A form is open for a short while, so the reading with the shortest
    span wins.
    """
    return min(_readings(cells), key=lambda reading: max(reading) - min(reading), default=None)


def readings_of_dates(cells: Sequence[object]) -> list[list[float]]:
    """Numbers that put the dates in order, for each way to read all of them. Dates may lie decades apart."""

    def as_stamp(cell: object) -> object:
        if isinstance(cell, datetime.date):
            return cell if isinstance(cell, datetime.datetime) else f"{cell} 0:00"
        if not isinstance(cell, str) or not re.search(r"\d{4}", cell):  # 99 could come before 05, or after
            return None
        return cell if _STAMP.fullmatch(cell.strip()) else f"{cell.strip()} 0:00"

    return _readings([as_stamp(cell) for cell in cells])


def _readings(cells: Sequence[object]) -> list[list[float]]:
    """With the year, the day or the month first."""
    readings = [[_moment(cell, order) for cell in cells] for order in ("abc", "cba", "cab")]
    return [[moment for moment in reading if moment is not None] for reading in readings if None not in reading]


def _holds(text: str, meaning: CellMeaning) -> bool:
    return bool(_finder(meaning).search(text))


@cache
def _finder(meaning: CellMeaning) -> re.Pattern[str]:
    words = "|".join(map(re.escape, sorted(cell_words(meaning))))
    return re.compile(rf"(?<![a-z])(?:{words})(?![a-z])", re.IGNORECASE)


def _moment(cell: object, order: str) -> float | None:
    if isinstance(cell, str) and (parts := _STAMP.fullmatch(cell.strip())):
        hour, marks = int(parts["hour"]), f"{parts['early'] or ''}{parts['rest']}"
        if _holds(marks, CellMeaning.AFTERNOON):
            hour = hour % 12 + 12
        elif hour == 12 and _holds(marks, CellMeaning.MORNING):
            hour = 0
        year, month, day = (int(parts[name]) for name in order)
        year = year if year >= 1900 else year % 100 + 2000
        try:
            cell = datetime.datetime(year, month, day, hour, int(parts["minute"]), int(parts["second"] or 0))
        except ValueError:
            return None
    if isinstance(cell, datetime.datetime):
        return (cell.replace(tzinfo=None) - datetime.datetime(1899, 12, 30)) / datetime.timedelta(days=1)
    return cell if isinstance(cell, float) else None
