"""Times of day and lengths of time as people write them: 6:30, 6.30 pm, 0630, 25:10, 06:00-14:00, 7h30, 450 min."""

import datetime
import re
from functools import cache, lru_cache
from typing import NamedTuple

from ...option_values import duration
from ..lexicon import CellMeaning, Meaning, cell_words, terms_in
from .days import COUNTED, FULL_DATE, counts_days, trimmed, until_words
from .formats import is_day_number
from .kinds import Duration, key_of, label_of
from .words import number_in

# The values of the option clock, which says what a bare number is: 630, 6.30, 6.5, or Excel's share of a day.
HHMM, H_MM, HOURS, DAYS = "hhmm", "h.mm", "hours", "days"
LATEST_START = 48  # hours after the midnight of a job's day
_HOLE = "\0"  # stands for a date while the times round it are looked for
_NAMED = {CellMeaning.NOON: 12.0, CellMeaning.MIDNIGHT: 0.0}
_FIRST_REAL_YEAR = 1905  # before it, a date is how a program shows a time past 24:00
_ZONE = re.compile(r"(\d(?:T\d\d:\d\d(?::[\d.]+)?| \d\d:\d\d:[\d.]+))(Z| ?UTC|[+-](?:0\d|1[0-4]):?(?:00|30|45))$")


class Times(NamedTuple):
    """The times in a cell, in hours from the midnight of their day."""

    start: float
    end: float | None = None  # where the cell holds a span
    rest: object = ""  # what else it says, such as a day or a name
    is_plain: bool = True  # it could be nothing but a time, unlike 630 or 12-14


def times_in(cell: object, clock: str | None = None) -> Times | None:
    """The one time or the one span in a cell. None if it has none, or several."""
    if isinstance(cell, Duration):
        return Times(in_whole_seconds(24 * cell)) if cell >= 0 else None
    if isinstance(cell, datetime.datetime):
        hours = cell.hour + cell.minute / 60 + (cell.second + cell.microsecond / 1e6) / 3600
        if cell.year < _FIRST_REAL_YEAR:
            return Times(
                in_whole_seconds(hours + 24 * max(cell.toordinal() - datetime.date(1899, 12, 31).toordinal(), 0))
            )
        return Times(in_whole_seconds(hours), rest=cell.date())
    if isinstance(cell, int | float) and not isinstance(cell, bool):
        if is_day_number(cell):  # as a formula's array hands it over, with no number format
            return Times(in_whole_seconds(cell % 1 * 24), rest=int(cell), is_plain=False)
        return None if (bare := _bare(cell, clock)) is None else Times(bare, is_plain=False)
    return _times_in(str(label_of(cell)), clock) if isinstance(cell, str) else None


def zone_in(cell: object) -> str:
    """The +01:00 or the Z after a date and a time, as programs write them."""
    return found[2].strip() if isinstance(cell, str) and (found := _ZONE.search(cell.strip())) else ""


def is_a_bare_time(cell: object) -> bool:
    """A number whose meaning depends on the option clock."""
    return bool(re.fullmatch(r"[0-9]{1,4}(?:[.,][0-9]+)?", key_of(cell)))


def hours_in(cell: object) -> float | None:
    """A length of time. A bare number is hours."""
    if isinstance(cell, datetime.datetime):
        return found.start if (found := times_in(cell)) and not found.rest else None
    if isinstance(cell, int | float) and not isinstance(cell, bool | Duration):
        return float(cell) if cell >= 0 else None
    try:
        return float(duration(key_of(cell)))
    except ValueError:
        number, words = number_in(key_of(cell)) or (0.0, "")
    meanings = {meaning for term in terms_in(words) for meaning in term.meanings} if words.startswith("#") else set()
    return number if Meaning.HOURS in meanings else number / 60 if Meaning.MINUTES in meanings else None


def in_whole_seconds(hours: float) -> float:
    return round(hours * 3600) / 3600


def as_clock(hours: float) -> str:
    minutes = round(hours * 60)
    return f"{minutes // 60:02}:{minutes % 60:02}"


def _bare(number: float, clock: str | None) -> float | None:
    if number < 0:
        return None
    if clock in (HHMM, H_MM):
        digits = round(number * (100 if clock == H_MM else 1), 6)
        hours, minutes = divmod(digits, 100)
        return hours + minutes / 60 if minutes < 60 and digits == int(digits) else None
    return in_whole_seconds(number * (24 if clock == DAYS else 1))


@lru_cache(maxsize=1 << 14)
def _times_in(text: str, clock: str | None) -> Times | None:
    if is_a_bare_time(text):
        hours = _bare(float(text.replace(",", ".")), clock)
        return None if hours is None else Times(hours, is_plain=False)
    text = _ZONE.sub(r"\1", text)
    is_named = any(word in text.casefold() for meaning in _NAMED for word in cell_words(meaning))
    if not is_named and not re.search(r"\d\D", text):  # which spares labels such as Bus 1 the patterns
        return None
    masked = re.sub(rf"{FULL_DATE}(?:T(?=\d))?", lambda date: _HOLE * len(date[0]), text)
    masked = COUNTED.sub(lambda count: _HOLE * len(count[0]) if counts_days(count[1]) else count[0], masked)
    spans = [span for span in _patterns()[1].finditer(masked) if _is_plain(span["a"]) or _is_plain(span["b"])]
    spans = spans or list(_patterns()[1].finditer(masked))
    found = spans or [time for time in _patterns()[0].finditer(masked) if not re.fullmatch(r"(?i)\d+[ap]?", time[0])]
    if len(found) != 1:
        return None
    (match,) = found
    rest = trimmed(re.sub(r"(?<=\d)T$", "", text[: match.start()]) + " " + text[match.end() :])
    if not spans:
        return None if (hours := _hours(match[0], clock)) is None else Times(hours, None, rest, _is_plain(match[0]))
    start, end = _hours(match["a"], clock), _hours(match["b"], clock)
    if start is None or end is None:
        return None
    if _half_of_day(match["b"]) and not _half_of_day(match["a"]) and start + 12 < end:  # as in 2-10 pm
        start += 12
    are_round = all(len(match[name]) == 4 and match[name][-1] in "05" for name in "ab")  # unlike 2026-2027
    return Times(start, end, rest, _is_plain(match["a"]) or _is_plain(match["b"]) or are_round)


@cache
def _patterns() -> tuple[re.Pattern[str], re.Pattern[str]]:
    """The patterns of a time, and of a span."""

    def either(*meanings: CellMeaning) -> str:
        return "|".join(re.escape(word) for m in meanings for word in sorted(cell_words(m), key=len, reverse=True))

    half = rf" ?(?:{either(CellMeaning.MORNING, CellMeaning.AFTERNOON)})\.?|[ap]"
    digits = r"\d{1,3}:\d\d(?::\d\d(?:\.\d+)?)?|\d\d? ?[hu] ?\d\d|\d\d?[.,]\d\d?|\d{1,4}"
    time = rf"(?:(?:{digits})(?:{half}| ?h)?|{either(*_NAMED)})(?: ?\(?\+1\)?)?"
    before, after = r"(?<![\w:.])", r"(?![\w:]|\.\d)"
    span = rf"{before}(?P<a>{time}) ?(?:{until_words()}) ?(?:{_HOLE}+ ?)?(?P<b>{time}){after}"
    return re.compile(f"{before}{time}{after}", re.IGNORECASE), re.compile(span, re.IGNORECASE)


def _is_plain(time: str) -> bool:
    return not re.fullmatch(r"[1-9]\d*|\d+[.,]\d", time)


def _half_of_day(time: str) -> CellMeaning | None:
    letters = re.sub(r"^[\d:.,]+ ?|\.$", "", re.sub(r" ?\(?\+1\)?$", "", time.casefold()))
    halves = (CellMeaning.MORNING, CellMeaning.AFTERNOON)
    return next((half for half in halves if {letters, f"{letters}m"} & cell_words(half)), None)


def _hours(time: str, clock: str | None) -> float | None:
    time, is_next_day = re.subn(r" ?\(?\+1\)?$", "", time)
    if named := [hours for meaning, hours in _NAMED.items() if time.casefold() in cell_words(meaning)]:
        return named[0] + 24 * is_next_day
    parts, half = re.findall(r"\d+", time)[:3], _half_of_day(time)
    if len(parts) == 2 and re.search(r"^\d+[.,]", time) and (len(parts[1]) == 1 or (clock == HOURS and not half)):
        parts = [parts[0], str(round(60 * float(f".{parts[1]}")))]
    if len(parts) == 1 and len(parts[0]) > 2:
        parts = [parts[0][:-2], parts[0][-2:]]
    hour, minute, second = (*map(int, parts), 0, 0)[:3]
    if max(minute, second) >= 60 or (half and hour > (23 if half is CellMeaning.AFTERNOON else 12)):
        return None
    hour = hour % 12 + 12 * (half is CellMeaning.AFTERNOON) if half else hour
    return hour + minute / 60 + second / 3600 + 24 * is_next_day
