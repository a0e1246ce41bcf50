"""Each person's hours and pay, in whole cents."""

from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from typing import NamedTuple

import numpy as np

from ..answer import Answer
from ..solver.measures.forms import ONE
from .clock import Clock
from .periods import has_hours
from .roster import Roster
from .terms import is_pay

_CENT = Decimal("0.01")
_PLACES_OF_HOURS = 4


class Payslip(NamedTuple):
    jobs: int
    hours: float
    hours_of_leave: float
    hours_of_overtime: float  # which are among the hours
    wages: Decimal
    for_overtime: Decimal  # on top of those


def has_payroll(answer: Answer) -> bool:
    clock = Clock.of(answer)
    return clock is not None and clock.days_are == "dates" and has_hours(answer) and clock.last_day > clock.first_day


def shows_pay(answer: Answer) -> bool:
    return is_pay(answer) and not answer.cover.maximize


def payslips(roster: Roster) -> list[Payslip]:
    """Each person's payslip. Their pay is added exactly, and then rounded once."""
    cover = roster.answer.cover
    assert cover.calendar is not None
    leave, overtime, premiums = (
        cover.calendar.hours_of_leave().sum(axis=1),
        np.zeros(cover.shape[1]),
        dict[int, Fraction](),
    )
    for excess in (excess for excess in cover.excesses if excess.clause.is_pay):
        overtime[excess.person] += excess.amount / ONE
        premiums[excess.person] = premiums.get(excess.person, Fraction(0)) + excess.penalty
    return [
        Payslip(
            len(pairs),
            round(sum(roster.hours[pair] for pair in pairs), _PLACES_OF_HOURS),
            round(float(leave[person]), _PLACES_OF_HOURS),
            round(float(overtime[person]), _PLACES_OF_HOURS),
            _in_cents(sum((Decimal(repr(pair.wage)) for pair in pairs), Decimal(0))),
            _in_cents(Decimal(repr(float(premiums.get(person, 0))))),
        )
        for person, pairs in enumerate(roster.duties)
    ]


def overtime_pay(answer: Answer) -> float:
    """What the total has in it beyond the wages."""
    return float(sum(excess.penalty for excess in answer.cover.excesses if excess.clause.is_pay))


def _in_cents(amount: Decimal) -> Decimal:
    return amount.quantize(_CENT, ROUND_HALF_UP) if abs(amount) < 10**20 else amount
