"""Overtime: what an hour past the contract costs on top of the usual rate. It is a line whose weight is pay."""

import numpy as np

from ...solver import StarCoverError
from ...solver.calendar import DAYS_A_PERIOD
from ..fields import MIN_HOURS, OVERTIME_RATES, RATES
from ..rules.hours import contracts_of
from ..rules.owning import one_each, parsed
from ..rules.sides import Sides
from .line import RuleLine

_LARGEST_FACTOR = 3  # as in time and a half


def overtime_lines(sides: Sides) -> list[RuleLine]:
    """One for each amount that an hour costs more."""
    if (overtime := parsed(sides, OVERTIME_RATES)) is None or (values := one_each(sides, OVERTIME_RATES)) is None:
        return []
    rates, contracts, place = parsed(sides, RATES), contracts_of(sides), values.place or OVERTIME_RATES.name
    if rates is None or all(contract is None for contract in contracts):
        wanted = f"{RATES} to each person's pay for an hour" if rates is None else f"{MIN_HOURS} to their contract"
        raise StarCoverError(f"{place} gives the pay past the contract. Set {wanted}, or leave that out.")
    premiums = np.zeros(len(rates))
    for person, (own, rate) in enumerate(zip(overtime, rates, strict=True)):
        if own and contracts[person] is not None:
            premiums[person] = round((own * rate if own <= _LARGEST_FACTOR < rate else own) - rate, 9)
    values.refuse(np.flatnonzero(premiums < 0).tolist(), "That is less than their usual rate.")
    per = DAYS_A_PERIOD[sides.options.period or "all"]
    return [
        RuleLine("hours", place, "overtime", most=contracts, weight=more, per=per, people=premiums == more, is_pay=True)
        for more in np.unique(premiums[premiums > 0]).tolist()
    ]
