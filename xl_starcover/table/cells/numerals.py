"""Numbers as people type them: $1,200.50, 1 200,50 грн, (15), −3, 12%, 8:30, 1:05.32, $ -."""

import math
import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

from ..lexicon import CURRENCIES


class Numeral(NamedTuple):
    with_point: float | None  # its value if the decimal mark is a point; None if it cannot be read so
    with_comma: float | None
    unit: str = ""  # a currency, PERCENT, TIME or RACE


PERCENT = "%"
TIME, RACE = ":", ":."  # both count in days, as Excel does; RACE has fractions of a second
_WHOLE = re.compile(r"-?[0-9]{1,15}")
_PLAIN_DECIMAL = re.compile(r"-?[0-9]{1,15}\.(?:[0-9]{1,2}|[0-9]{4,20})")  # three places could be thousands
_PLAIN_AMOUNT = re.compile(r"([$€£])([0-9]{1,15}\.[0-9]{2})")
_NAME = re.compile(r"[^\W\d]+$|[^\W\d]{8}")  # no currency is so long
_TIME = re.compile(r"([0-9]{1,6}):([0-5][0-9])(?::([0-5][0-9]))?")
_RACE = re.compile(r"(?:([0-9]{1,3}):)?([0-9]{1,3}):([0-5][0-9][.,][0-9]{1,9})")
_ACCOUNTING_ZERO = re.compile(r"(?P<before>[^\d\s-]+)? ?- ?(?P<after>[^\d\s-]+)?")
_PARTS = re.compile(
    r"(?P<sign>[-+]?) ?(?P<before>[^\d\s.,+-]+\.?)? ?(?P<inner_sign>-?)"
    r"(?P<digits>[.,]?\d(?:[\d.,'’ ]*\d)?)(?:[eE](?P<exponent>[-+]?\d{1,4}))?"
    r" ?(?P<after>[^\d\s.,+-]+\.?)?(?P<last_sign>-?)"
)
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}  # as Japanese and Chinese keyboards type
_MINUSES = str.maketrans("−–", "--")


def _spelling(mark: str, group: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:(?P<gap>[{group} '’])\d{{3}})(?:(?P=gap)\d{{3}})*"
    lakhs = r"|[1-9]\d?(?:,\d\d)+,\d{3}" if group == "," else ""
    return re.compile(rf"(?P<whole>\d*|{grouped}{lakhs})(?:[{mark}](?P<fraction>\d+))?")


_SPELLINGS = _spelling(".", ","), _spelling(",", ".")


@lru_cache(maxsize=1 << 17)
def read_numeral(text: str) -> Numeral | None:
    """`text` has been tidied. None means that it is no number under either decimal mark."""
    if _WHOLE.fullmatch(text):
        return Numeral(float(text), float(text))
    if _PLAIN_DECIMAL.fullmatch(text):
        return Numeral(float(text), None)
    if amount := _PLAIN_AMOUNT.fullmatch(text):
        return Numeral(float(amount[2]), None, amount[1])
    if len(text) > 400 or _NAME.match(text):
        return None
    text = text.translate(_FULL_WIDTH)
    if time := _TIME.fullmatch(text):
        days = (3600 * int(time[1]) + 60 * int(time[2]) + int(time[3] or 0)) / 86_400
        return Numeral(days, days, TIME)
    if race := _RACE.fullmatch(text):
        days = (3600 * int(race[1] or 0) + 60 * int(race[2]) + float(race[3].replace(",", "."))) / 86_400
        return Numeral(days, days, RACE)
    text = text.translate(_MINUSES).removeprefix("'")
    if (zero := _ACCOUNTING_ZERO.fullmatch(text)) and bool(zero["before"]) != bool(zero["after"]):
        return Numeral(0.0, 0.0, unit) if (unit := _unit(zero["before"], zero["after"])) else None
    # The currency may stand inside the brackets of a negative amount or outside them.
    text, bracketed = re.subn(r"^([^\d()]*)\( ?([^()]+?) ?\)([^\d()]*)$", r"\1\2\3", text)
    parts = _PARTS.fullmatch(text)
    if not parts:
        return None
    signs = parts["sign"] + parts["inner_sign"] + parts["last_sign"] + "-" * bracketed
    unit = _unit(parts["before"], parts["after"])
    if unit is None or len(signs) > 1:
        return None
    exponent = int(parts["exponent"] or 0) - 2 * (unit == PERCENT)
    with_point, with_comma = (_value(spelling, signs, parts["digits"], exponent) for spelling in _SPELLINGS)
    return None if with_point is None and with_comma is None else Numeral(with_point, with_comma, unit)


def _value(spelling: re.Pattern[str], sign: str, digits: str, exponent: int) -> float | None:
    match = spelling.fullmatch(digits)
    if not match:
        return None
    whole = "".join(filter(str.isdigit, match["whole"]))
    value = float(f"{sign}0{whole}.{match['fraction'] or 0}e{exponent}")
    return value if math.isfinite(value) else None


def _unit(before: str | None, after: str | None) -> str | None:
    if not before and after in (None, PERCENT):
        return after or ""
    # A lone letter in front makes a code, such as route Р12, not an amount.
    if before and len(before) == 1 and before.isalpha():
        return None
    units = {_currency(word) for word in (before, after) if word}
    return units.pop() if len(units) == 1 else None


def _currency(word: str) -> str | None:
    is_sign = len(word) == 1 and unicodedata.category(word) == "Sc"
    return word if is_sign else CURRENCIES.get(word.casefold().rstrip("."))
