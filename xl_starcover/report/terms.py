"""Figures and headings in the table's own terms: choices, scores or times, and not always wages and cost."""

import re

from ..answer import Answer
from ..table.cells.formats import CENTS, clock_kind
from ..table.cells.kinds import Duration, label_of
from ..table.table import Table

OUTSIDE = "outside their choices"
HOURS_FORMAT = "0.00"
_OUR_HEADINGS = ("Wage", "Rate", "Choice", "Score", "Time")  # the only ones whose plural is known
_SECONDS_A_DAY = 86_400


def figure(value: float, number_format: str = "") -> str:
    """A number as the table would show it."""
    if clock_kind(number_format) == "time":
        return "-" * (value < 0) + _time(abs(value), number_format)
    is_in_cents = value == round(value, 2) or (number_format == CENTS and abs(value) >= 1)
    return f"{value:.2f}" if ".00" in number_format and is_in_cents and abs(value) < 1e13 else f"{value:.15g}"


def _time(days: float, number_format: str) -> str:
    if not (fraction := re.search(r"s\.(0+)", number_format)):
        return str(label_of(Duration(days)))
    digits = len(fraction[1])
    minutes, seconds = divmod(round(days * _SECONDS_A_DAY, digits), 60)
    hours, minutes = divmod(int(minutes), 60)
    return (f"{hours}:{minutes:02}" if hours else f"{minutes}") + f":{seconds:0{digits + 3}.{digits}f}"


def ordinal(rank: float) -> str:
    suffix = {1: "st", 2: "nd", 3: "rd"}.get(int(rank) % 10 if not 10 < rank % 100 < 14 else 0, "th")
    return f"{rank:g}{suffix}"


def is_ranked(table: Table) -> bool:
    return table.terms.kind == "choices"


def is_money(answer: Answer) -> bool:
    """Whether the total is a cost."""
    return _holds_wages(answer.table) and not answer.cover.maximize


def is_pay(answer: Answer) -> bool:
    """Whether the cells may be what people earn. Those of goods that are sent are not."""
    return _holds_wages(answer.table) and not has_amounts(answer)


def _holds_wages(table: Table) -> bool:
    return table.terms.kind == "wages" and table.terms.value == "Wage"


def has_amounts(answer: Answer) -> bool:
    return answer.cover.request.pair_limit != 1


def places_are_offers(table: Table) -> bool:
    """Whether an empty place is no fault, as with a seat in a club or a pallet left in stock."""
    return is_ranked(table) or table.terms.supply == "h"


def spare_jobs(answer: Answer) -> list[int]:
    """The jobs that are left over where jobs and people pair off one to one, and everybody has a job."""
    cover = answer.cover
    is_one_to_one = (cover.h == 1).all() and (cover.uses == 1).all() and not places_are_offers(answer.table)
    if not is_one_to_one or not cover.column_loads.all() or cover.below_minimum:
        return []
    return [int(row) for row in (cover.loads == 0).nonzero()[0]]


def as_written(table: Table, wage: float) -> str:
    """One cell as its writer would say it: a word, a place in a ranking, or a figure."""
    return table.terms.words.get(wage) or (ordinal(wage) if is_ranked(table) else figure(wage, table.number_format))


def in_prose(heading: str) -> str:
    """A heading as it stands inside a sentence. One such as NPV keeps its capitals."""
    return heading.lower() if heading[1:].islower() else heading


def cell_heading(table: Table) -> str:
    """The heading for one cell. In a transportation table that is a rate, not a wage."""
    return "Rate" if table.terms.supply and table.terms.value == "Wage" else table.terms.value


def cell_noun(table: Table) -> str:
    return in_prose(cell_heading(table))


def table_heading(table: Table) -> str:
    return (heading := cell_heading(table)) + "s" * (heading in _OUR_HEADINGS)


def crew_heading(answer: Answer) -> str:
    """The heading over the sum of each job's cells."""
    if answer.table.terms.value == "Wage":
        return "Value" if answer.cover.maximize else "Cost"
    return {"choices": "Sum of choices", "marks": "Points"}.get(answer.table.terms.kind, answer.table.terms.value)


def total_heading(table: Table) -> str:
    if is_ranked(table):
        return "Sum of choices"
    return "Total" if table.terms.value == "Wage" or table.terms.kind == "marks" else f"Total {cell_noun(table)}"
