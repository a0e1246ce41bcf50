"""The words for a measure and for a period, as a line of Rules or a column's heading has them."""

import re
from typing import NamedTuple

from ...solver.measures import MEASURES
from ...text import counted
from ..cells.kinds import key_of
from ..headings import period_of, says, spaced
from ..lexicon import Meaning

MONTH = "month"
_SPELLINGS = {
    r"\b(?:shifts?|jobs?|duty)\b": "duties",
    r"\b(?:hrs?|hour)\b": "hours",
    r"\bweekend\b": "weekends",
    r"\bnight\b": "nights",
    r"\bconsecutive (?:working |work )?(days off|\w+)": r"\1 in a row",
    r"\b(days off|days|duties|nights) running\b": r"\1 in a row",
    r"\bduties in a row": "days in a row",
    r"\b(?:spread ?over|length of day)\b": "working day",
}
_AT_NIGHT = {"nights": "duties", "nights duties": "duties", "nights in a row": "days in a row"}
_DAYS = {Meaning.DAY: 1, Meaning.WEEK: 7, Meaning.FORTNIGHT: 14}
PER_RULE = "A period must be such as day, week, 2 weeks, 10 days or month. Leave it blank for the whole plan."


class Named(NamedTuple):
    measure: str
    is_at_night: bool


def measure_named(text: object, within: bool = False) -> Named | None:
    """The measure that a text is, or with `within`, the longest that it mentions."""
    words = re.sub(r"[\W_]+", " ", key_of(spaced(text))).strip()
    for pattern, spelling in _SPELLINGS.items():
        words = re.sub(pattern, spelling, words)
    names = [name for name in (*MEASURES, *_AT_NIGHT) if name == words or (within and f" {name} " in f" {words} ")]
    # Min rest hours is about rest.
    name = max(names, key=lambda name: (name not in ("hours", "duties"), len(name)), default=None)
    return None if name is None else Named(_AT_NIGHT.get(name, name), name in _AT_NIGHT)


def per_in(text: object) -> int | str | None:
    """A number of days, MONTH, or None for the whole plan. Raises ValueError if the text names no period."""
    key = key_of(spaced(text)).replace("_", " ")
    if key in ("", "all", "plan", "the plan", "whole plan", "the whole plan", "roster") or says(key, Meaning.TOTAL):
        return None
    count = int(found[1]) if (found := re.search(r"(?<![\d.,])(\d{1,4})(?![\d.,])", key)) else 1
    unit = Meaning.WEEK if says(key, Meaning.WEEK) else Meaning.DAY if re.search(r"\bdays\b", key) else period_of(key)
    if unit is Meaning.MONTH and count == 1:
        return MONTH
    if unit not in _DAYS or not count or re.search(r"\d[.,]\d", key):
        raise ValueError(PER_RULE)
    spelt_out = next((n for n, word in enumerate(("two", "three", "four", "five", "six"), 2) if word in key.split()), 1)
    return count * spelt_out * _DAYS[unit]


def in_words(measure: str, least: str, most: str, per: int | str | None, which: str = "") -> str:
    """A line in words, such as "hours: at most 90 in 2 weeks"."""
    bounds = [f"at {end} {bound}" for end, bound in (("least", least), ("most", most)) if bound]
    if least == most:
        bounds = ["a fair share" if key_of(least) == "fair" else f"exactly {least}"]
    if isinstance(per, int):
        per = {1: "day", 7: "week"}.get(per) or (counted(per, "day") if per % 7 else counted(per // 7, "week"))
    period = "" if per is None else f" in {per}" if per[0].isdigit() else f" a {per}"
    return f"{measure}{f' ({which})' * bool(which)}: {' and '.join(bounds)}{period}"
