"""How much a row at the edge of a table differs from the wages beside it.

No weak sign is enough alone, since an apprentice is cheap, a short route pays little, and a driver may be called Max.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Floats
from .. import cutoffs
from ..cells.formats import GENERAL
from ..cells.kinds import DATE, NUMBER, TEXT, key_of, kind_of
from ..decision import SLIGHT_SIGN, STRONG_SIGN, WEAK_SIGN
from ..fields import heads_a_figure
from ..grid import Frame, Grid, are_counts, counts_in, rough_values, units_in
from ..headings import could_be_a_name, hint_of, is_weekday, names_people, resembles, says, shape_of
from ..lexicon import Meaning
from .rankings import are_rankings, could_be_rankings

_ROWS, _COLUMNS = 16, 100  # of the wages, which are enough to compare with
_OUTLIERS = 0.02  # the share of the lowest wages that may lie among a margin's numbers
_CENT, _HALF = 0.05, 0.5  # how far an average may have been rounded


@dataclass(frozen=True, eq=False)
class Evidence:
    frame: Frame
    row: int

    @cached_property
    def values(self) -> Floats:
        """The line's numbers, without the blanks."""
        values = rough_values(self.frame.line(self.row))[:, 0]
        return values[np.isfinite(values)]

    @cached_property
    def counts(self) -> Floats:
        """The line's numbers if it counts something."""
        line = self.frame.line(self.row)
        has_thousands = line.in_doubt.any() and not self._others.in_doubt.any()
        return counts_in(line)[line.kinds == NUMBER] if has_thousands else self.values

    @property
    def heading(self) -> object:
        return self.frame.heading(self.row)

    @property
    def hint(self) -> Meaning | None:
        return hint_of(self.heading)

    @property
    def only_informs(self) -> bool:
        return self.hint in (Meaning.MEASURE, Meaning.ID)

    @cached_property
    def could_count(self) -> bool:
        return len(self.counts) > 0 and bool(are_counts(self.counts).all()) and units_in(self._own) <= {""}

    @property
    def could_count_lines(self) -> bool:
        """Whether no number is more than there are rows to take."""
        return self.could_count and 0 < self.counts.max() < len(self.frame.rows)

    @property
    def fills_the_other_side(self) -> bool:
        return self.could_count and len(self.counts) > 1 and self.counts.sum() == len(self.frame.rows) - 1

    @property
    def is_about_people(self) -> bool:
        """Whether the corner says that its numbers stand beside people."""
        return bool(self.frame.top and names_people(self.frame.heading(self.frame.top[0])))

    @property
    def is_among_labels(self) -> bool:
        """Whether it comes before the names, with the wages after them."""
        return bool(self.frame.top and self.row < self.frame.top[0] < self.frame.rows[-1])

    @cached_property
    def is_one_of_a_kind(self) -> bool:
        """Whether its hint sets it apart, as it does not where every store's label mentions its stock."""
        return 2 * sum(hint_of(other) is self.hint for other in self._other_headings) <= len(self._other_headings)

    @cached_property
    def in_cells(self) -> float:
        if len(self.values) < 2 or len(self.frame.rows) <= 2:
            return 0
        if not len(self._wages):  # numbers beside ticks or words
            return 2 * STRONG_SIGN if self._others.filled.any() else 0
        if self._is_among_flags:
            return STRONG_SIGN
        whole = np.vstack([self._table, rough_values(self._own).T])
        if could_be_rankings(whole) or could_be_rankings(whole.T):
            return 0
        return self._by_size() + self._by_kind_of_number() + self._by_counts() + self._by_copies()

    @cached_property
    def in_heading(self) -> float:
        if not self.frame.left or not len(self.values):
            return 0
        if not self.hint and resembles(self.heading, self._other_headings):
            return -STRONG_SIGN
        return self._by_hint() + WEAK_SIGN * _is_out_of_series(self.heading, self._other_headings)

    @property
    def weight(self) -> float:
        return self.in_cells + self.in_heading

    @cached_property
    def _other_rows(self) -> list[int]:
        rows = self.frame.rows[self.frame.rows != self.row]
        return [int(row) for row in rows[:: len(rows) // _ROWS + 1]]

    @cached_property
    def _other_headings(self) -> list[object]:
        return [self.frame.heading(row) for row in self._other_rows]

    @cached_property
    def _others(self) -> Grid:
        return self.frame.grid.take_columns(self.frame.columns[:_COLUMNS]).take(self._other_rows)

    @cached_property
    def _own(self) -> Grid:
        return self.frame.line(self.row).take(slice(_COLUMNS))

    @cached_property
    def _table(self) -> Floats:
        return rough_values(self._others)

    @cached_property
    def _wages(self) -> Floats:
        return self._table[np.isfinite(self._table)]

    @property
    def _is_among_flags(self) -> bool:
        """Whether it has other numbers where the other rows, but for a few more margins, hold only 1 and 0."""
        flags = np.count_nonzero((np.isin(self._table, (0, 1)) | np.isnan(self._table)).all(axis=1))
        is_usual = flags > max(len(self._table) - cutoffs.MARGIN_DEPTH, len(self._table) / 2)
        is_unlike = len(self.values) >= cutoffs.LINES_OF_A_TREND and (self.values > 1).mean() > cutoffs.SOME
        return bool(is_usual and is_unlike and (self._wages == 0).any())

    def _by_hint(self) -> float:
        hint, is_one_word = self.hint, " " not in key_of(self.heading).partition(" (")[0]
        is_a_bound = hint in (Meaning.MOST, Meaning.LEAST)
        # A job may be called Code or Load, where a person hardly is.
        is_among_people = self.frame.grid.flipped and not self.is_about_people
        if is_among_people and heads_a_figure(self.heading) and not is_one_word:
            return STRONG_SIGN
        if hint is None or not self.is_one_of_a_kind:
            return 0
        if could_be_a_name(self.heading):
            return WEAK_SIGN * (is_a_bound and self._by_counts() > SLIGHT_SIGN)
        if hint in (Meaning.SUPPLY, Meaning.DEMAND):
            return WEAK_SIGN * is_one_word
        is_a_limit = is_a_bound and self.could_count_lines and " " in key_of(self.heading)
        if is_among_people or is_a_limit or says(self.heading, Meaning.UNIT):
            return STRONG_SIGN
        return WEAK_SIGN * (" " not in key_of(self.heading))

    def _by_size(self) -> float:
        own = np.abs(rough_values(self._own)[:, 0])
        own = own[np.isfinite(own)]
        lines = [positive for line in np.abs(self._table) if len(positive := line[line > 0])]
        # Zeros are a volunteer or a dummy, and one large number throughout means "cannot".
        if not (own > 0).any() or not lines:
            return 0
        middles = np.log([median(line.tolist()) for line in lines])
        middle, typical = math.log(median(own[own > 0].tolist())), median(middles.tolist())
        is_low, distance = middle < typical, abs(middle - typical)
        if not is_low and own.min() == own.max():
            return 0
        # Another margin may lie among the rest, so only the rows that are nearer to the typical one count.
        are_alike = (np.abs(middles - typical) <= distance / 2) | np.isclose(np.abs(middles - typical), distance / 2)
        if 2 * are_alike.sum() <= len(middles) and len(middles) > 2:
            return 0
        rest = np.concatenate([line for line, yes in zip(lines, are_alike, strict=True) if yes] or lines)
        chance = _chance_of_lying_apart(own, rest, math.exp(typical), is_low)
        is_a_job = not self.frame.grid.flipped and not (is_low and self.could_count_lines)  # as the rows usually are
        far = (cutoffs.FAR_BELOW if is_low else cutoffs.FAR_ABOVE) + cutoffs.FARTHER_FOR_A_JOB * is_a_job
        if chance < cutoffs.VERY_UNLIKELY and distance >= math.log(far):
            return STRONG_SIGN
        return SLIGHT_SIGN * (chance < cutoffs.CHANCE_OF_A_SLIGHT_SIGN and distance >= math.log(cutoffs.SOMEWHAT_APART))

    def _by_kind_of_number(self) -> float:
        own, rows = units_in(self._own), range(len(self._other_rows))
        if units_in(self._others) != own:
            others = [units_in(self._others.take([row])) for row in rows]
            if 2 * sum(bool(units) and not units & own for units in others) > len(others):
                return STRONG_SIGN
        formats = [_first_format(self._others, row) for row in rows]
        usual = max(formats, key=formats.count)
        has_own_format = 2 * formats.count(usual) > len(formats) and _first_format(self._own.T, 0) != usual
        # The other way round tells nothing, since half of a whole wage has a fraction too.
        is_whole = len(self.values) >= cutoffs.LINES_OF_A_PATTERN and (self.values % 1 == 0).all()
        lacks_cents = is_whole and (self._wages % 1 != 0).mean() > cutoffs.MOSTLY
        return WEAK_SIGN * has_own_format + SLIGHT_SIGN * bool(lacks_cents)

    def _by_copies(self) -> float:
        """The lowest bid beside the bids, or their average."""
        own, table, wages = rough_values(self._own)[:, 0], self._table, self._wages
        is_whole_table = len(self._other_rows) == len(self.frame.rows) - 1
        if (
            not is_whole_table
            or min(table.shape) < cutoffs.LINES_OF_A_PATTERN
            or 2 * len(set(wages.tolist())) < len(wages)
        ):
            return 0
        means = np.nansum(table, axis=0) / np.maximum(np.isfinite(table).sum(axis=0), 1)
        rounding = _HALF if (own % 1 == 0).all() else _CENT
        is_mean = (np.abs(own - means) <= rounding).all() and np.ptp(wages) > cutoffs.SPREAD_OF_AN_AVERAGE * rounding
        is_extreme = any((extreme.reduce(table) == own).all() for extreme in (np.fmin, np.fmax))
        return STRONG_SIGN * bool(is_mean or is_extreme)

    def _by_counts(self) -> float:
        """Among ranks or other small numbers, a count does not stand out by its size."""
        if not self.could_count_lines:
            return 0
        own, table = rough_values(self._own).T, self._table
        if table.shape[1] > 2 and are_rankings(table.T) and not are_rankings(np.vstack([table, own]).T):
            return STRONG_SIGN
        is_constant = len(self.values) >= cutoffs.LINES_OF_A_TREND and self.values.min() == self.values.max()
        is_no_ranking = len(table) > 2 and are_rankings(table) and not are_rankings(own)
        return WEAK_SIGN * self.fills_the_other_side + SLIGHT_SIGN * is_constant + WEAK_SIGN * is_no_ranking


def median(values: list[float]) -> float:
    """NumPy's would load its masked arrays, which takes longer than reading a small table."""
    ordered = sorted(values)
    return (ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) / 2


def _chance_of_lying_apart(own: Floats, rest: Floats, typical: float, is_low: bool) -> float:
    """How likely a line of ordinary wages is to lie so far below the rest, or above them."""
    gap = np.sort(rest)[int(len(rest) * _OUTLIERS)] / own.max() if is_low else own.min() / rest.max()
    if gap > 1:  # of all the orders that these numbers could have, one puts the line's at that end
        orders = math.lgamma(len(rest) + len(own) + 1) - math.lgamma(len(rest) + 1) - math.lgamma(len(own) + 1)
        return math.exp(-orders - len(own) * math.log(gap))
    return float(min(1.0, own.max() / (2 * typical)) ** len(own) * cutoffs.TRIES_AT_A_LOW_LINE) if is_low else 1


def _first_format(grid: Grid, row: int) -> str:
    numbers = grid.kinds[row] == NUMBER
    return grid.sheet.format_at(*grid.place(row, int(numbers.argmax()))) if numbers.any() else GENERAL


def _is_out_of_series(heading: object, others: list[object]) -> bool:
    """Total among Mon, Tue and Wed, or a phrase among single names."""

    def form(label: object) -> str:
        if kind_of(label) in (NUMBER, DATE) or is_weekday(label):
            return "#"
        return shape if "#" in (shape := shape_of(label)) else ""

    forms, nearly_all = [form(other) for other in others], max(2, len(others) - 1)
    usual = max(forms, key=forms.count, default="")
    if usual and forms.count(usual) >= nearly_all and form(heading) != usual:
        return True
    is_phrase = kind_of(heading) == TEXT and not key_of(heading).isalpha()
    return is_phrase and sum(key_of(other).isalpha() for other in others) >= nearly_all
