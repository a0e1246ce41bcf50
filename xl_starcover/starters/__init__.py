"""Small workbooks to type over. Each solves as it stands, with no question. Their names and figures are invented."""

from collections.abc import Callable
from datetime import date, timedelta

from ..report.sheet import Sheet
from .rosters import depot, ward
from .tables import choices, wages

STARTERS: dict[str, Callable[[date], list[Sheet]]] = {"wages": wages, "depot": depot, "ward": ward, "choices": choices}


def starter(kind: str, today: date) -> list[Sheet]:
    """The first sheet is the one to solve. A roster is for four weeks from next month's first Monday."""
    next_month = (today.replace(day=1) + timedelta(31)).replace(day=1)
    return STARTERS[kind](next_month + timedelta(-next_month.weekday() % 7))
