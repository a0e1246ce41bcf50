"""A 0 that may mean "not available", and a dash that may mean 0. Either mistake would give the cheapest wage away."""

import math
from collections.abc import Container

import numpy as np

from ...arrays import Floats
from ...option_values import FORBIDDEN
from ..cells.kinds import NUMBER
from ..grid import Grid
from ..grid.amounts import first_address
from ..grid.vocabulary import Vocabulary
from ..questions import Choice
from ..reading import Reading

_SAMPLE = 20_000


def ask_about_zeros(grid: Grid, values: Floats, has_marks: bool, reading: Reading) -> None:
    """`has_marks` says that the table has a way of its own to forbid a pair."""
    zeros = values == 0
    if has_marks or not zeros.any():
        return
    others = values[~zeros & ~np.isnan(values)]
    if not len(others) or others.min() < 0:
        return
    cannot = Choice.of("The pair is not allowed", words=[(0, FORBIDDEN)])
    if (others == 1).all():
        if reading.options.maximize is None:
            reading.ask(
                grid.area,
                "The table holds only 1 and 0. What do they mean?",
                [
                    Choice("1 is allowed and 0 is not", cannot.settings),
                    Choice.of("0 is allowed and 1 is not", words=[(1, FORBIDDEN)]),
                    Choice.of("Both are allowed, and 1 is better", maximize=True),
                    Choice.of("Both are allowed, and 0 is better", maximize=False),
                ],
            )
        return
    # A whole line of zeros is a volunteer, or a textbook's dummy.
    if min(zeros.shape) > 1:
        zeros &= ~zeros.all(axis=0) & ~zeros.all(axis=1, keepdims=True)
    if zeros.any() and _stand_apart(int(zeros.sum()), others, values, bool(reading.options.maximize)):
        cell = first_address(grid, zeros)
        reading.ask(
            cell,
            f"{cell} is 0, and the other wages run from {others.min():.15g} to {others.max():.15g}. What does 0 mean?",
            [cannot, Choice.of("It is a wage of 0", words=[(0, 0)])],
        )


def _stand_apart(zeros: int, others: Floats, values: Floats, maximize: bool) -> bool:
    """Whether the zeros are far below the rest, or far more common, for numbers of one kind."""
    sample = others[:: len(others) // _SAMPLE + 1]
    different, counts = np.unique(sample, return_counts=True)
    least, most, are_whole = others.min(), np.quantile(sample, 0.9), bool((sample == np.floor(sample)).all())
    # If wages fell anywhere from 0 up, how likely is it that none falls below the least?
    chance = (1 - (least - are_whole) / most) ** min(len(others), 50)
    if least > 2 and chance < (0.05 if least > most / 4 else 0.003):
        return True
    if maximize:
        return False
    # And how likely are so many zeros, if 0 is as common as the other numbers?
    expected = max(len(others) / (most + 1) * are_whole, (counts.max() - 1) * len(others) / len(sample), 0.05)
    surprise = zeros * math.log(zeros / expected) - zeros + expected if zeros > expected else 0
    return bool(
        surprise > 5
        or (different[0] == 1 and min(values.shape) > 2 and (are_rankings(values) or are_rankings(values.T)))
    )


def are_rankings(values: Floats) -> bool:
    """Whether each row ranks some of its cells from 1, with 0 or a blank for the rest."""
    ranked = np.sort(np.where(values > 0, values, np.nan)[:200], axis=1)
    is_ranking = (np.isnan(ranked) | (ranked == np.arange(1, ranked.shape[1] + 1))).all(axis=1)
    return bool(is_ranking.mean() > 0.8)


def ask_about_dashes(grid: Grid, words: Vocabulary, given: Container[str], reading: Reading) -> None:
    """Excel's Accounting format saves 0 as a dash, and pads every amount with spaces."""
    if "-" not in words.keys or "-" in given or not (numbers := grid.kinds == NUMBER).any():
        return
    dash, amount = words.first_place("-"), divmod(int(numbers.argmax()), numbers.shape[1])
    if any(isinstance(cell := grid.cells[place], str) and cell[0] == cell[-1] == " " for place in (dash, amount)):
        reading.ask(
            grid.address(*dash),
            f"{grid.address(*dash)} is a dash, which is how the Accounting format shows 0. What does it mean here?",
            [
                Choice.of("A wage of 0", words=[("-", 0)]),
                Choice.of("The pair is not allowed", words=[("-", FORBIDDEN)]),
            ],
        )
