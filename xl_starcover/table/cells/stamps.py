"""The cells that a form adds by itself: when it was sent, and from which address."""

import datetime
import re
from collections.abc import Sequence

from ..lexicon import CellMeaning, cell_words
from .clock import times_in
from .days import DATES, DateContext, days_in

_STAMP = re.compile(
    r"(?P<date>\d{1,4}[-/.] ?\d{1,2}[-/.] ?\d{1,4})\.?,?[ T]+(?P<early>[^\d\s]{1,6} )?"
    r"(?P<time>\d{1,2}[:.]\d\d(?:[:.]\d\d)?)(?P<rest>.{0,25})"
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
    has_centuries = all(isinstance(cell, datetime.date) or re.search(r"\d{4}", str(cell)) for cell in cells)
    return _readings(cells) if has_centuries else []  # 99 could come before 05, or after


def _readings(cells: Sequence[object]) -> list[list[float]]:
    """The moments as they read with the day first, and with the month first."""
    readings = [[_moment(cell, DateContext(day_first)) for cell in cells] for day_first in (True, False)]
    return [[moment for moment in reading if moment is not None] for reading in readings if None not in reading]


def _moment(cell: object, calendar: DateContext) -> float | None:
    """The moment, in days."""
    times = times_in(cell := _without_extras(cell))
    days = days_in(times.rest if times and times.rest else cell, calendar)
    if days is None or days.spans[0].kind != DATES:
        return None
    return days.spans[0].first + (times.start / 24 if times and times.rest else 0)


def _without_extras(cell: object) -> object:
    """A form may add a time zone, put its word for pm before the time, or write that with points."""
    if not isinstance(cell, str) or not (parts := _STAMP.fullmatch(cell.strip())):
        return cell
    words = {
        (parts["early"] or "").strip(),
        *re.findall(r"^\W*([^\W\d](?:\.? ?m\b|[^\W\d]*))", parts["rest"].casefold()),
    }
    halves = {"am": CellMeaning.MORNING, "pm": CellMeaning.AFTERNOON}
    half = next((name for name, meaning in halves.items() if words & cell_words(meaning)), "")
    return f"{parts['date'].replace(' ', '')} {parts['time'].replace('.', ':')} {half}".strip()
