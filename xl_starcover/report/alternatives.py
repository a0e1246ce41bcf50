"""Other assignments than the best: the equally good, and the next best with what differs in each."""

from functools import lru_cache
from typing import NamedTuple

from ..answer import Answer
from ..solver import StarCoverError
from .roster import Pair, Roster, tidied

MOST_LISTED = 1000


class Change(NamedTuple):
    """How one job differs from the best. Each pair's amount is how much of it goes or comes."""

    row: int
    dropped: list[Pair]
    added: list[Pair]


class Alternative(NamedTuple):
    roster: Roster
    total: float
    difference: float  # its total less the best
    changes: list[Change]


def equally_good(answer: Answer, limit: int) -> tuple[list[Roster], bool]:
    """The first `limit` equally good rosters, and whether there are more."""
    covers = list(answer.cover.optimal_covers(_checked("optimal_covers", limit) + 1))
    return [Roster(answer, pairs) for pairs in covers[:limit]], len(covers) > limit


@lru_cache(maxsize=1)  # the terminal and the sheet show the same search
def next_best(answer: Answer, limit: int) -> list[Alternative]:
    """The first `limit` rosters in order of their totals, the best first."""
    best, found = Roster(answer), []
    for pairs in answer.cover.next_best(_checked("next_best", limit)):
        roster = Roster(answer, pairs)
        changes = [
            Change(row, _beyond(before, after), _beyond(after, before))
            for row, (before, after) in enumerate(zip(best.crews, roster.crews, strict=True))
            if before != after
        ]
        found.append(Alternative(roster, pairs.total, tidied(answer, pairs.total - answer.cover.total), changes))
    return found


def _beyond(crew: list[Pair], other: list[Pair]) -> list[Pair]:
    amounts = {pair.column: pair.amount for pair in other}
    return [pair._replace(amount=more) for pair in crew if (more := pair.amount - amounts.get(pair.column, 0)) > 0]


def _checked(option: str, limit: int) -> int:
    if limit > MOST_LISTED:
        raise StarCoverError(f"{option} lists up to {MOST_LISTED:,} assignments, not {limit:,}.")
    return limit
