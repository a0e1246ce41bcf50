"""The wishes that were refused, the weighted rules that were bent, and the minimums that were missed."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..answer import Answer
from ..arrays import Floats
from ..solver.measures.forms import ONE, Total
from ..solver.measures.judge import Excess
from ..table.lines.line import RuleLine
from ..text import counted, listed
from .clock import Clock
from .payroll import overtime_pay
from .terms import figure


class Compromise(NamedTuple):
    line: RuleLine
    excess: Excess

    @property
    def outcome(self) -> str:
        """What came of it, such as "refused" or "2 hours over"."""
        measure, amount = self.excess.clause.measure, self.excess.amount
        return "refused" if self.line.is_a_wish else f"{measure.told(abs(amount))} {'over' if amount > 0 else 'short'}"


def has_weights(answer: Answer) -> bool:
    return any(line.weight is not None and not line.is_pay for line in answer.table.lines)


def has_penalties(answer: Answer) -> bool:
    """Whether anything but the wages counts in what is made least."""
    return has_weights(answer) or answer.cover.request.has_place_costs


def compromises(answer: Answer) -> list[Compromise]:
    """Everything that had to give, by person and then in order of time."""
    lines, excesses = answer.table.lines, sorted(answer.cover.excesses, key=lambda each: (each.person, each.day))
    return [
        Compromise(lines[each.clause.line], each)
        for each in excesses
        if each.clause.line is not None and not each.clause.is_pay
    ]


def when(clock: Clock | None, compromise: Compromise) -> str:
    """The day or the period that it is about. Nothing where that is the whole plan."""
    excess, clause = compromise.excess, compromise.excess.clause
    if clock is None:
        return ""
    if not clause.measure.is_count:
        # A run that is too short shows on the day after it.
        has_ended = excess.amount < 0 and not excess.jobs
        return "to " * (has_ended and clause.least + excess.amount > ONE) + clock.day_name(excess.day - has_ended)
    if clause.per is not None:
        return "from " * (clause.per > 1) + clock.day_name(max(excess.day, clock.first_day))
    is_of_some_jobs = isinstance(clause.measure, Total) and clause.jobs is not None
    jobs = np.asarray(clause.jobs).tolist() if is_of_some_jobs else []
    days = {clock.days[job] for job in jobs if job < len(clock.days)}  # the others are of the history
    return clock.day_name(*days) if len(days) == 1 else ""


def wishes_by_person(answer: Answer) -> tuple[Floats, Floats]:
    """How many wishes each person has, and how many of them are granted."""
    asked = np.zeros(answer.cover.shape[1])
    for line in answer.table.lines:
        if line.is_a_wish:
            asked += 1 if line.people is None else line.people
    refused = [each.excess.person for each in compromises(answer) if each.line.is_a_wish]
    return asked, asked - np.bincount(refused, minlength=len(asked)).astype(float)


def summary(answer: Answer) -> list[str]:
    """How the wishes and the weighted rules came out, and what the penalties come to."""
    asked, granted = (int(counts.sum()) for counts in wishes_by_person(answer))
    said = [f"Wishes granted: {granted:,} of {asked:,}."] if asked else []
    if any(line.weight is not None and not (line.is_a_wish or line.is_pay) for line in answer.table.lines):
        bent = sum(each.line.weight is not None and not each.line.is_a_wish for each in compromises(answer))
        said.append(f"Rules with a weight are bent {counted(bent, 'time')}." if bent else "No rule is bent.")
    if overtime := overtime_pay(answer):
        said.append(f"The total has {_amount(answer, overtime)} in it for overtime, on top of the usual rates.")
    if penalty := answer.cover.penalty:
        said.append(f"The penalties, which are no part of the total, come to {_amount(answer, penalty)}.")
    return said


def shortfalls(answer: Answer) -> Iterator[str]:
    """For each measure, who gets less than a minimum that has no weight, and by how much."""
    missed = [each for each in answer.cover.excesses if each.is_a_shortfall]
    for measure in dict.fromkeys(each.clause.measure for each in missed):
        lacks: Counter[int] = Counter()
        for each in missed:
            lacks[each.person] -= each.amount * (each.clause.measure is measure)
        names = [f"{answer.table.column_labels[one]} ({measure.told(lack)})" for one, lack in (+lacks).most_common()]
        yield f"Short of their minimum, by {measure.told(lacks.total())} in all: {listed(names)}."


def _amount(answer: Answer, value: float) -> str:
    return figure(round(value, 2) or value, answer.table.number_format)
