"""Days as people write them: 2027-03-01, 1.3.2027, Mon 1 Mar, Mon-Fri, Sat Sun, weekends, Day 3, Week 2 Tue."""

import datetime
import re
from collections.abc import Iterator
from functools import cache, lru_cache
from typing import NamedTuple

from ...text import tidy
from ..lexicon import (
    CellMeaning,
    Meaning,
    are_weekdays_of_one_language,
    cell_words,
    heading_words,
    month_of,
    terms_in,
    weekday_of,
)
from .formats import is_day_number
from .kinds import Duration, label_of

DATES, WEEKDAYS, NUMBERS = "dates", "weekdays", "numbers"
FULL_DATE = (
    r"(?<!\d)(?<!\d[.:])(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?(?:-\d\d?-|/\d\d?/|\. ?\d\d?\. ?)(?:\d{4}|\d\d))(?![\d:])"
)
YEARS_TO_TRY = range(2001, 2029)  # after which the calendar repeats
_DASH = "[-–—−~→]|\\.\\.+"
_WORD = r"[^\W\d_]+"
_YEAR = r"(?:(?:,? (?:de )?|[-/])(?P<year>\d{4}|(?<=[-/])\d\d)(?![\d:]))?"
_DAY_OF_MONTH = r"(?P<day>\d\d?)(?:st|nd|rd|th|er)?"
_SPELT_DATES = (
    re.compile(rf"(?:(?P<first>\d\d?)\.? ?[-–] ?)?{_DAY_OF_MONTH}\.?[ /-]?(?:de |of )?(?P<month>{_WORD})\.?{_YEAR}"),
    re.compile(rf"(?P<first>)(?P<month>{_WORD})\.? {_DAY_OF_MONTH}(?![\d:]){_YEAR}"),
)
_FULL_DATE = re.compile(rf"{FULL_DATE}|20\d{{6}}(?!\d)")
_SHORT_DATE = re.compile(r"(\d\d?)(?:/(\d\d?)|\.(\d\d?)\.)(?![\d/])")
COUNTED = re.compile(rf"({_WORD})\.? ?(\d{{1,3}})(?![\d:./]|(?i: ?[ap]\.?m\b|h\b)|[-–]\d)")
_PIECE = re.compile(rf"{_WORD}(?:['’]{_WORD}|-feira|/m\b)?\.?|\d+|{_DASH}|\S", re.IGNORECASE)
_GROUPS = {CellMeaning.EVERY: (0, 6), CellMeaning.WORKDAYS: (0, 4), CellMeaning.WEEKEND: (5, 6)}
_DAY_ZERO = datetime.date(1899, 12, 30)  # of Excel's day numbers
_DAYS_OF_A_YEAR = 366


class DateContext(NamedTuple):
    """What a date may leave unsaid."""

    day_first: bool = True
    near: datetime.date | None = None  # a date with no year is the one nearest to this; None takes any year


class Span(NamedTuple):
    """Days in a row, counted from a Monday: that of 1 January of the year 1 for dates, and day 1 for numbers."""

    kind: str
    first: int
    last: int
    has_year: bool = True
    has_weekday: bool = False  # beside a date


class Days(NamedTuple):
    spans: tuple[Span, ...]
    rest: str  # what else the cell says


class _Token(NamedTuple):
    start: int
    end: int
    span: Span | None = None
    week: int | None = None
    joint: Meaning | None = None  # UNTIL or AND


def date_of(day: int) -> datetime.date:
    return datetime.date.fromordinal(day + 1)


def days_in(cell: object, calendar: DateContext) -> Days | None:
    """The days in a cell. None if it names no day, or one that the calendar does not have."""
    if isinstance(cell, datetime.date):
        return Days((_on(cell),), "")
    if isinstance(cell, int | float) and not isinstance(cell, bool | Duration) and is_day_number(cell):
        return Days((_on(_DAY_ZERO + datetime.timedelta(int(cell))),), "")
    return _days_in(str(label_of(cell)), calendar)


@lru_cache(maxsize=1 << 14)
def _days_in(text: str, calendar: DateContext) -> Days | None:
    if re.fullmatch(r"[0-9]{1,3}(?: ?[-–,;] ?[0-9]{1,3})*", text):
        found = [(int(a) - 1, int(b or a) - 1) for a, b in re.findall(r"(\d+)(?: ?[-–] ?(\d+))?", text)]
        are_days = all(0 <= first <= last < _DAYS_OF_A_YEAR for first, last in found)
        return Days(tuple(Span(NUMBERS, *ends) for ends in found), "") if are_days else None
    try:
        tokens = _with_weekdays_joined(list(_tokens(text, calendar)), calendar)
    except ValueError:
        return None
    spans: list[Span] = []
    rest, week = list(text), None
    for place, token in enumerate(tokens):
        before, after = tokens[place - 1] if place else token, tokens[min(place + 1, len(tokens) - 1)]
        if token.span or token.week or (token.joint and before.span and after.span):
            rest[token.start : token.end] = " " * (token.end - token.start)
        week = token.week or week
        if token.span is None:
            continue
        if before.joint is not Meaning.UNTIL or place < 2 or not tokens[place - 2].span:
            spans.append(token.span)
        elif token.span.kind == spans[-1].kind == WEEKDAYS:
            spans[-1] = spans[-1]._replace(last=spans[-1].first + (token.span.last - spans[-1].first) % 7)
        elif token.span.kind == spans[-1].kind and token.span.last >= spans[-1].first:
            spans[-1] = spans[-1]._replace(last=token.span.last)
        else:
            return None
    if week:
        shift = 7 * (week - 1)
        spans = [s._replace(first=s.first + shift, last=s.last + shift) if s.kind == WEEKDAYS else s for s in spans]
    return Days(tuple(spans), trimmed("".join(rest))) if spans else None


def counts_days(word: str) -> bool:
    """Whether a number after this word is that of a day or a week, as in Day 3."""
    return _says(word, Meaning.DAY) or _says(word, Meaning.WEEK)


def trimmed(text: str) -> str:
    """What is left of a name once its day or its times have been cut out."""
    return tidy(re.sub(r"\([\s,;]*\)|\[[\s,;]*\]", " ", text)).strip(" ,;:_/|-–—")


@cache
def until_words() -> str:
    """A pattern for what stands between the two ends of a span."""
    return "|".join([_DASH, *(rf"(?<= ){re.escape(word)}(?= )" for word in sorted(heading_words(Meaning.UNTIL)))])


def _on(date: datetime.date) -> Span:
    return Span(DATES, date.toordinal() - 1, date.toordinal() - 1)


def _tokens(text: str, calendar: DateContext) -> Iterator[_Token]:
    if groups := [ends for meaning, ends in _GROUPS.items() if text.casefold() in cell_words(meaning)]:
        yield _Token(0, len(text), Span(WEEKDAYS, *groups[0]))
        return
    end = 0
    while piece := _PIECE.search(text, end):
        token = _date_at(text, piece.start(), calendar) or _count_at(text, piece.start()) or _word(piece)
        yield token
        end = token.end


def _word(piece: re.Match[str]) -> _Token:
    word, (start, end) = piece[0], piece.span()
    if (day := weekday_of(word) if word[0].isalpha() else None) is None and word.endswith("s"):
        day = weekday_of(word[:-1]) if _says(word[:-1], Meaning.WEEKDAY) else None  # as in Mondays
    before = re.findall(_WORD, piece.string[:start])[-1:] if _says(word, Meaning.UNTIL) else []
    if before and weekday_of(before[0]) is not None and not are_weekdays_of_one_language(word, *before):
        day = None  # the Polish for "to" is the German for Thursday
    if day is not None:
        return _Token(start, end, Span(WEEKDAYS, day, day))
    if word.casefold() in cell_words(CellMeaning.WEEKEND):
        return _Token(start, end, Span(WEEKDAYS, *_GROUPS[CellMeaning.WEEKEND]))
    if re.fullmatch(_DASH, word) or _says(word, Meaning.UNTIL):
        return _Token(start, end, joint=Meaning.UNTIL)
    return _Token(start, end, joint=Meaning.AND if word in ",;/&+|" or _says(word, Meaning.AND) else None)


def _says(word: str, meaning: Meaning) -> bool:
    return any(meaning in term.meanings for term in terms_in(word))


def _count_at(text: str, start: int) -> _Token | None:
    """Day 3, or Week 2."""
    if not (found := COUNTED.match(text, start)) or not (number := int(found[2])):
        return None
    if _says(found[1], Meaning.DAY):
        return _Token(start, found.end(), Span(NUMBERS, number - 1, number - 1))
    return _Token(start, found.end(), week=number) if _says(found[1], Meaning.WEEK) else None


def _date_at(text: str, start: int, calendar: DateContext) -> _Token | None:
    """The date that stands here, if any. Raises ValueError for one such as 31 February."""
    if found := _FULL_DATE.match(text, start):
        parts = re.findall(r"\d+", found[0]) if not found[0].isdigit() else re.findall(r"^\d{4}|\d\d", found[0])
        is_day_first = calendar.day_first or "." in found[0]
        year, month, day = parts if len(parts[0]) == 4 else parts[::-1] if is_day_first else (parts[2], *parts[:2])
        return _Token(start, found.end(), _dated(year, int(month), int(day), calendar))
    if found := _SHORT_DATE.match(text, start):
        numbers = int(found[1]), int(found[2] or found[3])
        in_order = numbers[::-1] if calendar.day_first or found[3] else numbers
        return _Token(start, found.end(), _dated(None, *in_order, calendar))
    for pattern in _SPELT_DATES:
        if (found := pattern.match(text, start)) and (number := month_of(found["month"])):
            # In Spanish, mar 2 mar is Tuesday the second of March.
            if not found["year"] and pattern is _SPELT_DATES[1] and _date_at(text, found.start("day"), calendar):
                return None
            span = _dated(found["year"], number, int(found["day"]), calendar)
            first = _dated(found["year"], number, int(found["first"]), calendar).first if found["first"] else span.first
            return _Token(start, found.end(), span._replace(first=min(first, span.first)))
    return None


def _dated(year: str | None, month: int, day: int, calendar: DateContext) -> Span:
    if year:
        return _on(datetime.date(int(year) + 2000 * (len(year) == 2), month, day))
    near = calendar.near or datetime.date(2000, 7, 1)
    months_on = month - near.month
    found = _on(datetime.date(near.year - (months_on > 6) + (months_on < -6), month, day))
    return found._replace(has_year=False)


def _with_weekdays_joined(tokens: list[_Token], calendar: DateContext) -> list[_Token]:
    """Mon 1 Mar is one day. Raises ValueError if 1 March is no Monday."""
    joined: list[_Token] = []
    for token in tokens:
        has_comma = len(joined) > 1 and joined[-1].joint is Meaning.AND
        before = joined[-1 - has_comma] if joined else token
        if not (token.span and before.span and (before.span.kind, token.span.kind) == (WEEKDAYS, DATES)):
            joined.append(token)
        elif token.span.first % 7 == before.span.first or not (token.span.has_year or calendar.near):
            joined[-1 - has_comma :] = [_Token(before.start, token.end, token.span._replace(has_weekday=True))]
        elif has_comma:
            joined.append(token)
        else:
            raise ValueError
    return joined
