"""The order in which people choose: from numbers, from dates, or from their names in that order."""

from typing import Any

from ...solver import StarCoverError
from ..cells.stamps import readings_of_dates
from ..fields import PRIORITY, SENIORITY
from ..values import Values
from .owning import one_each, parsed
from .sides import Built, Sides


def build_priority(sides: Sides) -> Built:
    """Each person's turn, lowest first. None is the last."""
    if sides.options.gives(PRIORITY) and sides.options.gives(SENIORITY):
        raise StarCoverError("priority and seniority both say in which order people choose. Set only one of them.")
    if (seniority := parsed(sides, SENIORITY)) is not None:
        return Built({PRIORITY.name: _ranks([None if number is None else -number for number in seniority])})
    if (turns := parsed(sides, PRIORITY)) is None or (values := one_each(sides, PRIORITY)) is None:
        return Built()
    dated = [person for person, turn in enumerate(turns) if turn is not None and not isinstance(turn, int | float)]
    if dated and len(dated) < sum(turn is not None for turn in turns):
        values.refuse(dated[:1], "priority takes a number for each person, or a date for each, but not both.")
    return Built({PRIORITY.name: _by_date(values, dated) if dated else turns})


def _by_date(values: Values, dated: list[int]) -> list[int | None]:
    """Refused unless every way to read the dates gives one order."""
    orders = set()
    for moments in readings_of_dates([values.cells[person] for person in dated]):
        moment_of = dict(zip(dated, moments, strict=True))
        orders.add(tuple(_ranks([moment_of.get(person) for person in range(len(values.cells))])))
    if len(orders) != 1:
        advice = "Write those of priority with the year first, such as 2019-04-30."
        values.refuse(dated[:1], f"That leaves the order of such dates in doubt. {advice}")
    return list(orders.pop())


def _ranks(numbers: list[Any]) -> list[int | None]:
    rank_of = {number: rank for rank, number in enumerate(sorted(set(numbers) - {None}), 1)}
    return [rank_of.get(number) for number in numbers]
