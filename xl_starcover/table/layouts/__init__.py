"""Builds a draft from the cells and the settled options. Nothing here guesses: what no option explains is refused."""

from . import duties, forms, matrix, pairs
from .draft import Draft, Side, joined_labels, numbered_labels
from .forms import Form, has_people_across
from .lines import Lines, filled_on, label_lines, lines_of
from .pairs import LISTED, PairList
from .region import Region
from .wages import WAGE_RULE, WageCells, given_numbers, given_words, read_wages, shift_codes, unit_of
