"""Columns of the staff list that are lines of Rules, such as Nights?, Min rest and Max hours per fortnight."""

import re
from collections.abc import Iterator

import numpy as np

from ...solver import StarCoverError
from ...solver.measures import MEASURES
from ..cells.kinds import key_of
from ..fields import EXACT_HOURS, MAX_HOURS, MIN_HOURS, NIGHTS, OWN_LIMITS, USES, USES_AT_LEAST
from ..grid import Column
from ..headings import period_of, says, spaced
from ..lexicon import Meaning
from ..rules.owning import one_each, owned, parsed
from ..rules.sides import Sides
from .choosing import Chooser
from .line import RuleLine
from .listed import bounds_in
from .months import with_period
from .wording import Named, measure_named, per_in

_MOSTLY_A_LEAST = ("rest", "weekly rest", "days off in a row")


def lines_of_columns(sides: Sides, chooser: Chooser) -> Iterator[RuleLine]:
    yield from _about_nights(sides, chooser)
    for values in owned(sides, OWN_LIMITS):
        if not values.columns:
            raise StarCoverError(f"{OWN_LIMITS} must be the heading of a column, such as Max nights or Min rest.")
        try:
            yield from _limit(values.columns[0], sides, chooser)
        except StarCoverError:
            raise
        except ValueError as cause:
            raise StarCoverError(f"{values.place}: {cause}") from None


def _about_nights(sides: Sides, chooser: Chooser) -> Iterator[RuleLine]:
    """The lines from a column about nights. With only ticks a blank is a no, and a heading may turn it round."""
    if (answers := parsed(sides, NIGHTS)) is None or (values := one_each(sides, NIGHTS)) is None:
        return
    place, is_yes = values.place or NIGHTS.name, np.array([answer is True for answer in answers])
    is_no = (
        np.array([answer is False for answer in answers])
        if False in answers or values.is_typed
        else ~is_yes & is_yes.any()
    )
    if says(spaced(values.heading), Meaning.DENIAL, Meaning.NEGATIVE):
        yield RuleLine("duties", place, "no nights", most=0, people=is_yes, jobs=chooser.nights)
    elif re.search(r"\b(only|permanent)\b", key_of(values.heading)):
        yield RuleLine("duties", place, "only nights", most=0, people=is_yes, jobs=~chooser.nights)
    else:
        yield RuleLine("duties", place, "no nights", most=0, people=is_no, jobs=chooser.nights)


def _limit(column: Column, sides: Sides, chooser: Chooser) -> list[RuleLine]:
    """The heading says what is limited, on which side and over which period. So may another field that it gives."""
    heading, fields = spaced(column.heading), sides.fields_named_for(column)
    of_field = (
        "hours"
        if {MAX_HOURS, MIN_HOURS, EXACT_HOURS} & fields
        else "duties"
        if {USES, USES_AT_LEAST} & fields
        else None
    )
    if (named := Named(of_field, False) if of_field else measure_named(heading, within=True)) is None:
        raise ValueError(
            f"Its heading must say what it limits, with one of nights, {', '.join(MEASURES)}. "
            "Or write a line on the sheet Rules, with this heading as its bound."
        )
    is_least = bool({MIN_HOURS, EXACT_HOURS, USES_AT_LEAST} & fields)
    is_most = bool({MAX_HOURS, EXACT_HOURS, USES} & fields)
    if not (is_least or is_most):
        is_most = says(heading, Meaning.MOST) or not (says(heading, Meaning.LEAST) or named.measure in _MOSTLY_A_LEAST)
        is_least = not is_most
    bounds = bounds_in(column, named.measure, sides)
    if MEASURES[named.measure].unit == "hour" and re.search(r"\b(minutes|mins)\b", key_of(heading)):
        bounds = [None if bound is None else bound / 60 for bound in bounds]
    jobs = chooser.nights if named.is_at_night else None
    line = RuleLine(
        named.measure,
        column.place,
        column.heading,
        bounds if is_least else None,
        bounds if is_most else None,
        jobs=jobs,
    )
    is_added_up = MEASURES[named.measure].is_count and (period_of(heading) or re.search(r"\d", key_of(heading)))
    return with_period(line, per_in(heading) if is_added_up else None, sides, chooser)
