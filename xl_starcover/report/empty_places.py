"""For each empty place under time rules, what stops the people who might have taken it."""

from collections.abc import Iterator
from itertools import groupby, islice
from typing import NamedTuple

from ..answer import Answer
from ..text import listed
from .clock import Clock

NOBODY_ELSE = "nobody else is allowed to take it"
_JOBS_TOLD, _NAMES_TOLD = 3, 2


class Stop(NamedTuple):
    """What keeps one person from one job."""

    column: int
    rule: str  # a keyword of `solve`, or "forbidden"
    reason: str  # such as "lacks DE"
    other_row: int | None  # their job that is in the way


class EmptyJob(NamedTuple):
    row: int
    places: int
    stops: list[Stop]  # those with one reason stand together, and those whom the table forbids come last


def has_empty_places(answer: Answer) -> bool:
    return answer.cover.calendar is not None and bool((answer.cover.loads < answer.cover.h).any())


def empty_jobs(answer: Answer) -> Iterator[EmptyJob]:
    """The jobs with empty places, in order of time."""
    if not has_empty_places(answer):
        return
    table, clock = answer.table, Clock.of(answer)
    for empty in sorted(answer.cover.why_empty, key=lambda empty: clock.starts[empty.row] if clock else 0):
        stops = [Stop(one.column, one.rule, one.reason, one.row) for one in empty.hindrances]
        barred = sorted({column for bar in table.bars if empty.row in bar.rows for column in bar.columns})
        forbidden = [Stop(column, "forbidden", table.why_barred(empty.row, column) or "", None) for column in barred]
        by_reason = [stop for part in (stops, forbidden) for stop in sorted(part, key=lambda stop: stop.reason)]
        yield EmptyJob(empty.row, empty.places, by_reason)


def job_name(answer: Answer, clock: Clock | None, row: int) -> str:
    return clock.told(row) if clock else str(answer.table.row_labels[row])


def why_empty(answer: Answer) -> list[str]:
    """A sentence for each of the first few jobs with an empty place, with the people grouped by what stops them."""
    clock, sentences = Clock.of(answer), dict[str, str]()  # by their reasons, so that none is told twice
    for row, places, stops in islice(empty_jobs(answer), _JOBS_TOLD):
        groups = [
            f"{_who(answer, [stop.column for stop in alike])} {reason}"
            for reason, alike in groupby(stops, key=lambda stop: stop.reason)
        ]
        why = "; ".join(groups) or NOBODY_ELSE
        sentences.setdefault(why, f"{job_name(answer, clock, row)} is {places:,} short: {why}.")
    said = list(sentences.values())
    if said and (more := len(answer.cover.why_empty) - len(said)):
        job = answer.table.nouns[0]
        said.append(f"{more:,} more {f'{job.one} is' if more == 1 else f'{job.many} are'} short.")
    return [*said, *_skill_in_the_way(answer)] if said else []


def _skill_in_the_way(answer: Answer) -> Iterator[str]:
    """One licence often covers another in the planner's mind, which the table does not say."""
    cover, people = answer.cover, answer.table.nouns[1]
    short_jobs = set(cover.lacking.nonzero()[0].tolist())
    have_time = set((2 * cover.column_loads < cover.column_loads.max()).nonzero()[0].tolist())
    bars = [bar for bar in answer.table.bars if bar.skill and bar.rows & short_jobs]
    if (bar := max(bars, key=lambda bar: len(bar.columns & have_time), default=None)) and bar.columns & have_time:
        names = listed([str(answer.table.column_labels[column]) for column in sorted(bar.columns & have_time)], 4)
        yield (
            f"Some {people.many} have little work but lack {bar.skill}: {names}. "
            f"If they may take those jobs, add {bar.skill} to their cells, after a comma."
        )


def _who(answer: Answer, columns: list[int]) -> str:
    """The people as a singular subject, such as "each of Ann and Bo", to go before a reason such as "is away"."""
    if len(columns) > _NAMES_TOLD:
        return f"each of {len(columns):,} {answer.table.nouns[1].many}"
    return "each of " * (len(columns) > 1) + listed([str(answer.table.column_labels[column]) for column in columns])
