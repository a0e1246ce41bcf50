"""What the numbers among the wages mean: their decimal mark and unit of time, a 0 or a dash, what they measure."""

import math
from collections.abc import Iterator

import numpy as np

from ...arrays import Floats
from ...option_values import FORBIDDEN
from ...options import Options
from .. import cutoffs
from ..cells.kinds import MARK, NUMBER
from ..cells.numerals import RACE, TIME
from ..decision import IMPLAUSIBLE, PLAUSIBLE, SURE, Candidate, Doubt
from ..grid import AN_HOUR, DECIMAL_MARKS, PER_DAY, first_address, first_place, shown
from ..headings import says, value_kind
from ..layouts import WageCells, given_numbers, given_words, read_wages, shift_codes
from ..lexicon import Meaning
from .rankings import are_mostly_rankings, are_rankings

_POINT_CURRENCIES = ("$", "£")  # $1,200 is hardly ever a dollar and twenty cents


def decimal_mark(cells: WageCells | None, options: Options) -> Iterator[Doubt]:
    if cells is None or options.decimal or not (amounts := cells.amounts).doubtful.any():
        return
    values = {mark: amounts.values(mark) for mark in DECIMAL_MARKS}
    is_english = bool(amounts.numerals) and all(numeral.unit in _POINT_CURRENCIES for numeral in amounts.numerals)
    usual = cells.grid.sheet.decimal or (
        "point" if is_english and not (values["point"] < values["comma"]).any() else None
    )
    candidates = [
        Candidate.of(f"{values[mark][first_place(amounts.doubtful)]:.15g}", decimal=mark).weighing(
            IMPLAUSIBLE if amounts.misfits[mark].any() else SURE if mark == usual else PLAUSIBLE,
            "The other numbers, their currency or the kind of file imply it.",
        )
        for mark in DECIMAL_MARKS
    ]
    yield Doubt(first_address(cells.grid, amounts.doubtful), amounts.doubt(), candidates)


def unit_of_times(cells: WageCells | None, options: Options) -> Iterator[Doubt]:
    if cells is None or options.times or [*(amounts := cells.amounts).units] != [TIME]:
        return
    if any(numeral.unit == RACE for numeral in amounts.numerals):
        yield Doubt.none("They have fractions of a second.", times="seconds")
    values, times = amounts.values(options.decimal), amounts.have_units
    # Beside 8:30, a plain 8 would count as eight days. Only 0, and a large number for "cannot", are safe.
    plain = ~times & (values != 0) & (np.abs(values) < cutoffs.LARGE_NUMBER_FOR_CANNOT)
    if not plain.any():
        return
    seconds = np.round(values[times] * PER_DAY["seconds"], 3)
    if (seconds % 1).any() and seconds.max() < AN_HOUR:  # Excel makes a time of 1:05.32, and leaves 57.91 a number
        yield Doubt.none("They have fractions of a second.", times="seconds")
    units = sorted(PER_DAY, key=lambda unit: abs(values[times].mean() * PER_DAY[unit] - values[plain].mean()))
    yield Doubt(
        first_address(cells.grid, plain),
        f"{shown(cells.grid, times)} but {shown(cells.grid, plain)}. "
        "Give all wages in one unit, or say: what are plain numbers?",
        [Candidate.of(unit.capitalize(), times=unit) for unit in units],
    )


def zeros(cells: WageCells | None, options: Options) -> Iterator[Doubt]:
    """A 0 may mean "not available", and taking it for a wage would give the cheapest pair away."""
    if cells is None or options.values or given_numbers(options).keys() & {0, 1}:
        return
    values = cells.grid.cells.values
    if cells.amounts.depend_on_the_mark:
        values = np.where(cells.grid.kinds == NUMBER, read_wages(cells, options).values, np.nan)
    if not (is_zero := values == 0).any() or (values < 0).any() or not len(others := values[values > 0]):
        return
    if (others == 1).all():
        yield from [_about_ones_and_zeros(cells)] if options.maximize is None else []
        return
    # A whole line of zeros is a volunteer, or a textbook's dummy.
    if min(is_zero.shape) > 1:
        is_zero &= ~is_zero.all(axis=0) & ~is_zero.all(axis=1, keepdims=True)
    if not is_zero.any():
        return
    if _are_far_below(others) or (not options.maximize and _are_many(int(is_zero.sum()), others, values)):
        cell, is_a_wage = first_address(cells.grid, is_zero), Candidate.of("It is a wage of 0", words=[(0, 0)])
        text = (
            f"{cell} is 0, and the other wages run from {others.min():.15g} to {others.max():.15g}. What does 0 mean?"
        )
        cannot, meanings = Candidate.of("The pair is not allowed", words=[(0, FORBIDDEN)]), cells.meanings(options)
        if any(math.isnan(meanings[key]) for key in cells.words.keys):
            yield Doubt(cell, text, [cannot, is_a_wage.weighing(SURE, "The table has another way to forbid a pair.")])
        yield Doubt(cell, text, [cannot, is_a_wage])


def _about_ones_and_zeros(cells: WageCells) -> Doubt:
    has_marks = bool((cells.grid.kinds == MARK).any())
    lower_is_better = Candidate.of("Both are allowed, and 0 is better", maximize=False)
    candidates = [
        Candidate.of("1 is allowed and 0 is not", words=[(0, FORBIDDEN)]),
        Candidate.of("0 is allowed and 1 is not", words=[(1, FORBIDDEN)]),
        Candidate.of("Both are allowed, and 1 is better", maximize=True),
        lower_is_better,
    ]
    # Beside a mark that forbids a pair, the 0 and the 1 are wages like any others.
    usual = lower_is_better if has_marks else None
    return Doubt(cells.grid.area, "The table holds only 1 and 0. What do they mean?", candidates, usual=usual)


def dashes(cells: WageCells | None, options: Options) -> Iterator[Doubt]:
    """Excel's Accounting format saves 0 as a dash, and pads every amount with spaces."""
    if cells is None or "-" not in cells.words.keys or "-" in given_words(options) or not cells.has_numbers:
        return
    grid, dash = cells.grid, cells.words.first_place("-")
    samples = (grid.cells[place] for place in (dash, first_place(grid.kinds == NUMBER)))
    if any(isinstance(cell, str) and cell[0] == cell[-1] == " " for cell in samples):
        cell, cannot = grid.address(*dash), Candidate.of("The pair is not allowed", words=[("-", FORBIDDEN)])
        text = f"{cell} is a dash, which is how the Accounting format shows 0. What does it mean here?"
        yield Doubt(cell, text, [Candidate.of("A wage of 0", words=[("-", 0)]), cannot])


def kind_of_values(cells: WageCells | None, options: Options) -> Iterator[Doubt]:
    """What the cells are, which gives the results their words and may raise the question of which way is better."""
    if cells is None or options.values:
        return
    kind, reason = _kind_of_values(cells, options)
    if kind != "wages":
        yield Doubt.none(reason, values=kind)


def _kind_of_values(cells: WageCells, options: Options) -> tuple[str, str]:
    def values() -> Floats:
        return read_wages(cells, options).values

    if TIME in cells.amounts.units:
        return "times", "The cells hold times."
    are_words = (options.words or shift_codes(options)) and not cells.has_numbers and not options.unit
    if are_words or (given_numbers(options) and not (np.abs(values() - 1) > 0).any()):
        return "marks", "The cells hold answers."
    if says(cells.heading, Meaning.PREFERENCE):  # ranks, or marks of which the highest may be the best
        are_ranks = are_mostly_rankings(found := values()) or are_mostly_rankings(found.T)
        return "choices" if are_ranks else "scores", "They are headed as preferences."
    # Numbers under Bids may be money or scores, and under a title about ranks they may be anything.
    told = next(filter(None, map(value_kind, (cells.heading, *cells.titles))), "wages")
    told = "wages" if told == "marks" or (told == "choices" and value_kind(cells.heading) != told) else told
    if cells.are_from_a_form and told in ("wages", "distances"):
        return "choices" if are_mostly_rankings(values()) else "scores", "They are the answers to a form."
    if told == "wages" and not (options.maximize or says(cells.heading, Meaning.WAGES)) and _are_ranks(cells):
        return "choices", "Each row counts 1, 2, 3 and so on."
    return told, "A heading or a title says so."


def _are_ranks(cells: WageCells) -> bool:
    first = cells.grid.take(slice(cutoffs.LINES_OF_A_TREND))
    is_long = len(cells.grid.rows) > max(len(cells.grid.columns), cutoffs.LINES_OF_A_TREND)
    return is_long and are_rankings(first.numbers) and are_rankings(cells.grid.numbers) and cells.has_numbers


def _sample(others: Floats) -> Floats:
    return others[:: len(others) // cutoffs.SAMPLE_OF_CELLS + 1]


def _usual_top(others: Floats) -> float:
    """The highest of the wages, but for a few that may be far out."""
    return float(np.quantile(_sample(others), cutoffs.NEARLY_ALL))


def _are_far_below(others: Floats) -> bool:
    """Whether it is unlikely that no wage falls below the least, if they could fall anywhere from 0 up."""
    least, most, are_whole = others.min(), _usual_top(others), bool((_sample(others) % 1 == 0).all())
    chance = (1 - (least - are_whole) / most) ** min(len(others), cutoffs.WAGES_THAT_SHOW_A_GAP)
    is_narrow = least > most * (1 - cutoffs.MOSTLY)
    return bool(least > 2 and chance < (cutoffs.UNLIKELY if is_narrow else cutoffs.CHANCE_OF_A_WIDE_GAP))


def _are_many(count: int, others: Floats, values: Floats) -> bool:
    """Are so many zeros unlikely, if 0 is as common as the other numbers? Among ranks even one is."""
    sample = _sample(others)
    commonest = (np.unique(sample, return_counts=True)[1].max() - 1) * len(others) / len(sample)
    expected = max(len(others) / (_usual_top(others) + 1) * (sample % 1 == 0).all(), commonest, cutoffs.UNLIKELY)
    surprise = count * math.log(count / expected) - count + expected if count > expected else 0
    are_ranks = (
        sample.min() == 1 and min(values.shape) > 2 and (are_mostly_rankings(values) or are_mostly_rankings(values.T))
    )
    return bool(surprise > cutoffs.SURPRISE_OF_MANY_ZEROS or are_ranks)
