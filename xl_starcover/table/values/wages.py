"""From cells to wages. Whatever is not clearly a wage or a forbidden pair is asked about, or refused by address."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Floats
from ...option_values import BLANK
from ..cells.kinds import DATE, EMPTY, FAULT, MARK, NUMBER, key_of, kind_of
from ..detect.words import meanings_of
from ..detect.zeros import are_rankings, ask_about_dashes, ask_about_zeros
from ..grid import Grid
from ..grid.amounts import numeral_of, read_amounts
from ..grid.vocabulary import Vocabulary
from ..headings import value_kind
from ..reading import Reading
from ..table import Terms

_VALUE_NAMES = {"choices": "Choice", "scores": "Score", "times": "Time", "marks": "Answer", "distances": "Distance"}


@dataclass(frozen=True)
class Wages:
    values: Floats  # NaN where forbidden
    number_format: str
    terms: Terms


def read_wages(grid: Grid, reading: Reading, heading: object = "") -> Wages:
    """`heading` may say what the cells are, and so may the table's title."""
    given = {key_of(word): np.nan if wage is None else wage for word, wage in reading.options.words}
    words = Vocabulary.of(grid, (grid.kinds != NUMBER) & grid.filled)
    meanings, kind = meanings_of(grid, words, given, heading, reading)
    amounts = read_amounts(grid, reading)
    values = amounts.values
    numbers = {_number(key): wage for key, wage in given.items() if kind_of(key) == NUMBER}
    for cells, wage in [(values == number, wage) for number, wage in numbers.items()]:
        values[cells] = wage
    if kind is None and not numbers:
        has_marks = bool(np.isin(grid.kinds, (MARK, FAULT, DATE)).any())
        ask_about_zeros(grid, values, has_marks, reading)
    ask_about_dashes(grid, words, given, reading)
    if words.keys:
        values[words.codes >= 0] = np.array([meanings[key] for key in words.keys])[words.codes[words.codes >= 0]]
    if BLANK in meanings:
        values[grid.kinds == EMPTY] = meanings[BLANK]
    if given:
        reading.assume()
    if numbers and not (np.abs(values - 1) > 0).any():
        kind = "marks"
    spelled: dict[float, str] = {}
    if kind == "marks":
        for key, label in zip(words.keys[::-1], words.labels[::-1], strict=True):
            spelled |= {} if np.isnan(meanings[key]) else {meanings[key]: str(label)}
    if kind is None and "pref" in key_of(heading):  # ranks, or marks of which the highest may be the best
        kind = "choices" if are_rankings(values) or are_rankings(values.T) else "scores"
    return Wages(values, amounts.number_format, _terms(kind, amounts.are_times, spelled, [heading, *reading.titles]))


def _number(key: str) -> float:
    point, comma, _ = numeral_of(key)
    return point if point is not None else comma or 0.0


def _terms(kind: str | None, are_times: bool, words: dict[float, str], headings: list[object]) -> Terms:
    told = next(filter(None, map(value_kind, headings)), None)
    # Numbers under Bids or Preferences may be money or scores, and under a title about ranks they may be anything.
    if kind is None and told != "marks" and (told != "choices" or value_kind(headings[0]) == told):
        kind = told
    kind = "times" if are_times else kind or "wages"
    value = "Profit" if kind == "scores" and "profit" in key_of(headings[0]) else _VALUE_NAMES.get(kind, "Wage")
    return Terms("wages" if kind == "distances" else kind, value, words=words)
