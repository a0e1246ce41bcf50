"""What a number format says about its cell."""

import datetime
import re
from functools import lru_cache

from .kinds import Duration

GENERAL, CENTS = "General", "0.00"
_LONGEST_DURATION = 25_569  # days; as a date that is 1970
_LAST_DAY = 2_957_000  # near the end of the year 9999
# The formats that a workbook names only by number (ECMA-376, part 1, 18.8.30). From 27 on they differ by country:
# 27-36 and 50-58 are Chinese, Japanese or Korean, and 59-81 Thai. One that is a date anywhere counts as a date.
BUILT_IN_FORMATS = {
    **{9: "0%", 10: "0.00%", 11: "0.00E+00", 49: "@", 67: "0%", 68: "0.00%"},
    **dict.fromkeys((1, 59), "0"),
    **dict.fromkeys((2, 60), "0.00"),
    **dict.fromkeys((3, 5, 6, 37, 38, 41, 42, 61), "#,##0"),
    **dict.fromkeys((4, 7, 8, 39, 40, 43, 44, 62), "#,##0.00"),
    **dict.fromkeys((*range(14, 18), 22, *range(27, 32), 34, 35, 36, *range(50, 59)), "yyyy-mm-dd"),
    **dict.fromkeys((*range(71, 75), 77, 81), "yyyy-mm-dd"),
    **dict.fromkeys((18, 20, 32, 75), "[h]:mm"),
    **dict.fromkeys((19, 21, 33, 45, 46, 76, 78, 79), "[h]:mm:ss"),
    **dict.fromkeys((47, 80), "[h]:mm:ss.0"),
}
# Quoted and escaped text, padding, colours, conditions and locales; but not [h], which is elapsed time.
_NOT_CODES = re.compile(r'"[^"]*"|\\.|_.|\*.|\[(?!(?:h+|m+|s+)\])[^\]]*\]')
_SHOWS_DIGITS = re.compile(r"[0#?@]|general|standar|estándar")
_SURELY_CLOCK = re.compile(r"yy|[hm]\]?:[ms]|s\]?[.,]0")


@lru_cache(maxsize=1024)
def clock_kind(number_format: str) -> str | None:
    """ "date", "time", or None for a plain number."""
    sections = _NOT_CODES.sub("", number_format.lower()).split(";")
    codes = next((section for section in sections if section.strip()), "")
    # Beside digits, bare letters are a unit, as in 0.00 USD or 0 CHF.
    if _SHOWS_DIGITS.search(codes) and not _SURELY_CLOCK.search(codes):
        return None
    codes = re.sub(r"am/pm|a/p", "h", codes)
    if re.search(r"[dy]|aaa|ge|bb", codes) or ("m" in codes and not re.search(r"[hs]|\[m", codes)):
        return "date"
    return "time" if re.search(r"[hms]", codes) else None


def is_day_number(number: float) -> bool:
    """Whether it is as large as the number by which Excel holds a date."""
    return _LONGEST_DURATION < number < _LAST_DAY


def formatted(number: float, number_format: str, from_1904: bool) -> object:
    """The number as the date or duration that its format shows, to the millisecond."""
    kind = clock_kind(number_format)
    # A format such as h:mm may show only the time of a moment, whose day is still there.
    if kind == "time" and abs(number) < 1e9 and not is_day_number(number):
        return Duration.of_days(number)
    if kind and 0 <= number < _LAST_DAY:
        # Excel counts a 29 February 1900 that never was.
        start = datetime.datetime(1904, 1, 1) if from_1904 else datetime.datetime(1899, 12, 30 + (1 <= number < 60))
        return start + datetime.timedelta(milliseconds=round(number * 86_400_000))
    return number
