"""Builds a draft from the cells and the settled options. Nothing here guesses: what no option explains is refused."""

from . import duties, forms, matrix, pairs
from .draft import Attribute, Draft, Side, numbered_labels
from .forms import Form, has_people_across
from .lines import Lines, filled_on, label_lines, lines_of
from .neighbours import Entry, Found, Given, given_value, not_found, references_in
from .pairs import LISTED, PairList
from .region import Region
from .wages import WAGE_RULE, WageCells, given_numbers, given_words, read_wages, shift_codes, unit_of

__all__ = [
    "LISTED",
    "WAGE_RULE",
    "Attribute",
    "Draft",
    "Entry",
    "Form",
    "Found",
    "Given",
    "Lines",
    "PairList",
    "Region",
    "Side",
    "WageCells",
    "duties",
    "filled_on",
    "forms",
    "given_numbers",
    "given_value",
    "given_words",
    "has_people_across",
    "label_lines",
    "lines_of",
    "matrix",
    "not_found",
    "numbered_labels",
    "pairs",
    "read_wages",
    "references_in",
    "shift_codes",
    "unit_of",
]
