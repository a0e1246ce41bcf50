"""How much a row at the edge of a table differs from the wages beside it.

Each sign is worth some points, and DOUBT points make a question. No weak sign is enough alone, since an apprentice is
cheap, a short route pays little, and a driver may be called Max.
"""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Floats
from ..cells.formats import GENERAL
from ..cells.kinds import DATE, NUMBER, TEXT, key_of, kind_of
from ..grid import Grid
from ..grid.amounts import are_counts, rough_values, units_in
from ..grid.frame import Frame
from ..headings import could_be_a_name, hint_of, is_a_unit, is_weekday, names_people, resembles, shape_of

DOUBT = 3
_ROWS, _COLUMNS = 16, 100  # of the wages, which are enough to compare with
_BY_CHANCE = 3e-4  # how often an ordinary line may look far from the others


@dataclass(frozen=True, eq=False)
class Evidence:
    frame: Frame
    row: int

    @cached_property
    def values(self) -> Floats:
        """Its numbers, without the blanks."""
        values = rough_values(self.frame.line(self.row))[:, 0]
        return values[np.isfinite(values)]

    @property
    def hint(self) -> str | None:
        return hint_of(self.frame.heading(self.row))

    @property
    def only_informs(self) -> bool:
        return self.hint in ("measure", "id")

    @property
    def could_count(self) -> bool:
        return len(self.values) > 0 and bool(are_counts(self.values).all()) and units_in(self._own) <= {""}

    @property
    def could_count_lines(self) -> bool:
        """Whether no number is more than there are rows to take."""
        return self.could_count and 0 < self.values.max() < len(self.frame.rows)

    @property
    def fills_the_other_side(self) -> bool:
        return self.could_count and len(self.values) > 1 and self.values.sum() == len(self.frame.rows) - 1

    @cached_property
    def in_cells(self) -> float:
        if len(self.values) < 2 or len(self.frame.rows) < 3:
            return 0
        if not len(self._wages):  # numbers beside ticks or words
            return 2 * DOUBT if self._others.filled.any() else 0
        whole = np.vstack([self._table, rough_values(self._own).T])
        if _could_be_ranks(whole) or _could_be_ranks(whole.T):
            return 0
        return self._scale() + self._kind_of_number() + self._counts() + self._copies()

    @cached_property
    def in_heading(self) -> float:
        if not self.frame.left or not len(self.values):
            return 0
        heading = self.frame.heading(self.row)
        others = [self.frame.heading(row) for row in self._other_rows]
        if not (hint := self.hint) and resembles(heading, others):
            return -DOUBT
        known: float
        if sum(hint_of(other) == hint for other in others) > len(others) / 2:
            known = 0
        elif could_be_a_name(heading):
            known = DOUBT / 2 * (hint in ("limit", "minimum") and self._counts() > 1)
        elif hint in ("supply", "demand"):
            known = DOUBT / 2 * (" " not in key_of(heading).partition(" (")[0])
        elif hint:  # a job may be called Code or Load, where a person hardly is
            is_among_people = self.frame.grid.flipped and not (
                self.frame.top and names_people(self.frame.heading(self.frame.top[0]))
            )
            is_a_limit = hint in ("limit", "minimum") and self.could_count_lines and " " in key_of(heading)
            known = (
                DOUBT
                if is_among_people or is_a_limit or is_a_unit(heading)
                else DOUBT / 2 * (" " not in key_of(heading))
            )
        else:
            known = 0
        return known + _out_of_series(heading, others)

    @property
    def weight(self) -> float:
        return self.in_cells + self.in_heading

    @cached_property
    def _other_rows(self) -> list[int]:
        rows = self.frame.rows[self.frame.rows != self.row]
        return [int(row) for row in rows[:: len(rows) // _ROWS + 1]]

    @cached_property
    def _others(self) -> Grid:
        return self.frame.grid.take(self._other_rows).take_columns(self.frame.columns[:_COLUMNS])

    @cached_property
    def _own(self) -> Grid:
        return self.frame.line(self.row).take(slice(_COLUMNS))

    @cached_property
    def _table(self) -> Floats:
        return rough_values(self._others)

    @cached_property
    def _wages(self) -> Floats:
        return self._table[np.isfinite(self._table)]

    def _scale(self) -> float:
        own = np.abs(rough_values(self._own)[:, 0])
        own = own[np.isfinite(own)]
        lines = [line[line > 0] for line in np.abs(self._table)]
        # Zeros are a volunteer or a dummy, and one large number throughout means "cannot".
        if not (own > 0).any() or not any(map(len, lines)):
            return 0
        middles = np.log([median(line.tolist()) for line in lines if len(line)])
        middle, typical = math.log(median(own[own > 0].tolist())), median(middles.tolist())
        is_low, distance = middle < typical, abs(middle - typical)
        if not is_low and own.min() == own.max():
            return 0
        # Another margin may lie among the rest, so only the rows that are nearer to the typical one count.
        alike = np.abs(middles - typical) <= distance / 2 + 1e-9
        if 2 * alike.sum() <= len(middles) and len(middles) > 2:
            return 0
        rest = np.concatenate([line for line, yes in zip(filter(len, lines), alike, strict=True) if yes] or [*lines])
        gap = np.sort(rest)[len(rest) // 50] / own.max() if is_low else own.min() / rest.max()
        if gap > 1:
            orders = math.lgamma(len(rest) + len(own) + 1) - math.lgamma(len(rest) + 1) - math.lgamma(len(own) + 1)
            chance = math.exp(-orders - len(own) * math.log(gap))
        else:
            chance = min(1.0, own.max() / (2 * math.exp(typical))) ** len(own) * 10 if is_low else 1
        # Jobs differ in size more than people do in pay, and jobs are usually the rows.
        far = 3 if self.frame.grid.flipped or (is_low and self.could_count_lines) else 6
        if chance < _BY_CHANCE and distance >= math.log(far if is_low else far + 1):
            return DOUBT
        return 1 if chance < 0.02 and distance >= math.log(1.7) else 0

    def _kind_of_number(self) -> float:
        own, rows = units_in(self._own), range(len(self._other_rows))
        if units_in(self._others) != own:
            others = [units_in(self._others.take([row])) for row in rows]
            if sum(bool(units) and not units & own for units in others) > len(others) / 2:
                return DOUBT
        formats = [_first_format(self._others, row) for row in rows]
        usual = max(formats, key=formats.count)
        has_own_format = formats.count(usual) > len(formats) * 0.6 and _first_format(self._own.T, 0) != usual
        # The other way round tells nothing, since half of a whole wage has a fraction too.
        lacks_cents = len(self.values) > 2 and (self.values % 1 == 0).all() and (self._wages % 1 == 0).mean() < 0.25
        return 1.5 * has_own_format + 1 * bool(lacks_cents)

    def _copies(self) -> float:
        """The lowest bid beside the bids, or their average."""
        own, table = rough_values(self._own)[:, 0], self._table
        is_whole_table = len(self._other_rows) == len(self.frame.rows) - 1
        if not is_whole_table or min(table.shape) < 3 or len(set(self._wages.tolist())) < len(self._wages) / 2:
            return 0
        means = np.nansum(table, axis=0) / np.maximum(np.isfinite(table).sum(axis=0), 1)
        rounding = 0.5 if (own % 1 == 0).all() else 0.05
        is_mean = (np.abs(own - means) <= rounding).all() and np.ptp(self._wages) > 40 * rounding
        is_extreme = any((extreme.reduce(table) == own).all() for extreme in (np.fmin, np.fmax))
        return DOUBT * bool(is_mean or is_extreme)

    def _counts(self) -> float:
        """Among ranks or other small numbers, a count does not stand out by its size."""
        if not self.could_count_lines:
            return 0
        own = rough_values(self._own).T
        if self._table.shape[1] > 2 and _are_ranks(self._table) and not _are_ranks(np.vstack([self._table, own])):
            return DOUBT
        is_constant = len(self.values) > 3 and self.values.min() == self.values.max()
        is_no_ranking = len(self._table) > 2 and _are_ranks(self._table.T) and not _are_ranks(own.T)
        return 1.5 * self.fills_the_other_side + 1 * is_constant + 1.5 * is_no_ranking


def median(values: list[float]) -> float:
    """NumPy's would load its masked arrays, which takes longer than reading a small table."""
    ordered = sorted(values)
    return (ordered[len(ordered) // 2] + ordered[(len(ordered) - 1) // 2]) / 2


def _could_be_ranks(table: Floats) -> bool:
    """Whether no column has a number twice, or one that is no place in it."""
    ordered = np.sort(table, axis=0)
    are_places = np.isnan(table) | np.isin(table, np.arange(1, len(table) + 1))
    return bool(are_places.all() and not (np.diff(ordered, axis=0) == 0).any())


def _are_ranks(table: Floats) -> bool:
    """Whether each column holds 1, 2, 3 and so on, once each."""
    ordered = np.sort(table, axis=0)
    return len(table) > 2 and bool((np.isnan(ordered) | (ordered == np.arange(1, len(table) + 1)[:, None])).all())


def _first_format(grid: Grid, row: int) -> str:
    numbers = grid.kinds[row] == NUMBER
    return grid.sheet.format_at(*grid.place(row, int(numbers.argmax()))) if numbers.any() else GENERAL


def _out_of_series(heading: object, others: list[object]) -> float:
    """Total among Mon, Tue and Wed, or a phrase among single names."""

    def form(label: object) -> str:
        if kind_of(label) in (NUMBER, DATE) or is_weekday(label):
            return "#"
        return shape if "#" in (shape := shape_of(label)) else ""

    forms = [form(other) for other in others]
    usual = max(forms, key=forms.count, default="")
    if usual and forms.count(usual) >= max(2, len(forms) - 1) and form(heading) != usual:
        return 1.5
    is_phrase = kind_of(heading) == TEXT and not key_of(heading).isalpha()
    return (
        1.5
        if is_phrase and len(others) > 1 and sum(key_of(o).isalpha() for o in others) >= max(2, len(others) - 1)
        else 0
    )
