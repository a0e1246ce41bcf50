"""What re-planning changes: each pair that is dropped or added, and why a dropped one could not stay."""

import math
from functools import lru_cache
from typing import NamedTuple

from ..answer import Answer
from ..solver import Pairs
from ..solver.model.sifting import Breach
from ..text import Label, listed
from .clock import Clock
from .empty_places import job_name
from .terms import has_amounts

LOSES, GETS = "loses", "gets"


class Move(NamedTuple):
    """A job that a person loses or gets. A row or a column is None where the table no longer has it."""

    person: Label
    job: Label
    row: int | None
    column: int | None
    why: str | None = None  # it could not stay; None for a job that is added

    @property
    def is_dropped(self) -> bool:
        return self.why is not None


class Told(NamedTuple):
    """A move as the person is told it."""

    person: Label
    change: str  # LOSES or GETS
    job: Label
    when: str  # empty where the job has no day or time
    others: str  # who takes the job over, or who had it
    why: str


def is_replanned(answer: Answer) -> bool:
    return answer.cover.request.previous is not None


def previous_pairs(answer: Answer) -> Pairs:
    """The previous pairs that have a cell in today's table."""
    previous = answer.cover.request.previous
    assert previous is not None
    return previous


def past_rows(answer: Answer) -> list[bool]:
    """Whether each job starts before `now`."""
    is_past: list[bool] = answer.cover.request.past_rows.tolist()
    return is_past


@lru_cache(maxsize=1)  # the terminal and several sheets show the same
def moves(answer: Answer) -> list[Move]:
    """Every loss and gain, by person with those who have left last, then by time, and a loss before a gain."""
    if not is_replanned(answer):
        return []
    cover, clock, jobs, people = answer.cover, Clock.of(answer), answer.table.row_labels, answer.table.column_labels
    found = gone_moves(answer)
    for (row, column), breach in zip(cover.dropped, cover.why_dropped, strict=True):
        found.append(Move(people[column], jobs[row], row, column, reason_of(answer, clock, breach)))
    found += [Move(people[column], jobs[row], row, column) for row, column in cover.added]

    def order(move: Move) -> tuple[float, str, float, bool]:
        start = 0 if clock is None else -math.inf if move.row is None else clock.starts[move.row]
        return math.inf if move.column is None else move.column, str(move.person), start, not move.is_dropped

    return sorted(found, key=order)


def gone_moves(answer: Answer) -> list[Move]:
    """The previous pairs whose job or person the table no longer has."""
    no_job = f"had a {answer.table.nouns[0].one} that is no longer in the table"
    return [
        Move(one.person, one.job, one.row, one.column, "is no longer in the table" if one.column is None else no_job)
        for one in answer.table.gone
    ]


def reason_of(answer: Answer, clock: Clock | None, breach: Breach) -> str:
    """What is true of the person, such as "is away", with their other job if one is in the way."""
    if breach.rule == "forbidden" and breach.row is not None and breach.column is not None:
        return answer.table.why_barred(breach.row, breach.column) or breach.reason
    return breach.reason + ("" if breach.other_row is None else f" ({job_name(answer, clock, breach.other_row)})")


def told(answer: Answer) -> list[Told]:
    """A line for each of `moves`."""
    clock, crews = Clock.of(answer), dict[tuple[int | None, bool], list[str]]()
    for move in moves(answer):
        crews.setdefault((move.row, move.is_dropped), []).append(str(move.person))
    amounts: dict[tuple[int | None, int | None], int] = {}
    if has_amounts(answer):
        amounts.update(zip(answer.cover.pairs, answer.cover.amounts.tolist(), strict=True))
    lines = []
    for move in moves(answer):
        job, when, others = move.job, "", ""
        if move.row is not None:
            job, when = (clock.title(move.row) or job, clock.when(move.row)) if clock else (job, "")
            if names := crews.get((move.row, not move.is_dropped)):
                others = f"{'to' if move.is_dropped else 'from'} {listed(names, 3)}"
            elif move.is_dropped and answer.cover.loads[move.row] < answer.cover.h[move.row]:
                others = "to nobody"
        if amount := amounts.get((move.row, move.column)):
            job = f"{job} ({amount:,})"
        why = f"{move.person} {move.why}" if move.is_dropped else ""
        lines.append(Told(move.person, LOSES if move.is_dropped else GETS, job, when, others, why))
    return lines


def headings(answer: Answer) -> Told:
    terms = answer.table.terms
    return Told(terms.person, "Change", terms.job, "When", "To or from", "Why it could not stay")
