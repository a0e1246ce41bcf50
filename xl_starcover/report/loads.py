"""Loads against their limits, for people, jobs and groups. In a transportation table they are supply and demand."""

from collections.abc import Sequence
from typing import NamedTuple

from ..answer import Answer
from ..arrays import Ints
from ..solver import LARGEST_COUNT
from ..text import Label
from .rule_words import heading_of
from .terms import has_amounts

SUPPLY, DEMAND = "Supply", "Demand"


class Load(NamedTuple):
    label: Label
    load: int
    at_least: int
    limit: int | None  # None for a person under time rules who has no limit over the whole plan

    @property
    def left(self) -> int | None:
        return None if self.limit is None else max(self.limit - self.load, 0)


class LoadTable(NamedTuple):
    key: str  # "people", "jobs", or the name of a rule with limits of its own
    heading: str
    limit_is: str | None  # SUPPLY or DEMAND, where the table says so
    lines: list[Load]

    @property
    def is_shared(self) -> bool:
        """Whether its limits are each over several jobs or people."""
        return self.key not in ("people", "jobs")


def watched_sides(answer: Answer) -> set[str]:
    """ "people" and "jobs", as far as a rule is about their loads."""
    return {side for rule in answer.cover.request.rules if (side := rule.shows_loads_of)}


def has_loads(answer: Answer) -> bool:
    """Whether the loads say more than the roster does."""
    cover = answer.cover
    has_shared_limits = any(rule.shared_loads(cover.loads) for rule in cover.request.rules)
    if cover.calendar is not None:
        return True
    return bool((cover.uses > 1).any() or has_shared_limits or watched_sides(answer) or has_amounts(answer))


def sides(answer: Answer) -> list[LoadTable]:
    """The loads under each rule's own limits, then the people's and the jobs'."""
    table, terms, cover, request = answer.table, answer.table.terms, answer.cover, answer.cover.request
    found = []
    for rule in request.rules:
        if (shared := rule.shared_loads(cover.loads)) and shared.names:
            lines = _lines([*map(str, shared.names)], shared.loads, None, shared.limits)
            found.append(LoadTable(rule.name, heading_of(answer, rule), None, lines))
    of_people, of_jobs = {"uses": (SUPPLY, DEMAND), "h": (DEMAND, SUPPLY)}.get(terms.supply or "", (None, None))
    people = _lines(table.column_labels, cover.column_loads, request.column_minimums, cover.uses)
    if cover.calendar is not None:
        is_by_period = request.counts_by_period  # then `uses` is only a loose sum
        people = [line._replace(limit=None) if is_by_period or line.limit == LARGEST_COUNT else line for line in people]
    jobs = _lines(table.row_labels, cover.loads, request.least_crews, cover.h)
    return [*found, LoadTable("people", terms.person, of_people, people), LoadTable("jobs", terms.job, of_jobs, jobs)]


def _lines(labels: Sequence[Label], loads: Ints, minimums: Ints | None, limits: Ints) -> list[Load]:
    least = [0] * len(labels) if minimums is None else minimums.tolist()
    return list(map(Load, labels, loads.tolist(), least, limits.tolist()))


def left_over(answer: Answer, limit_is: str) -> dict[str, int]:
    """Unused supply or unmet demand, by label."""
    if not answer.table.terms.supply:
        return {}
    (side,) = (side for side in sides(answer) if side.limit_is == limit_is)
    return {str(line.label): line.left for line in side.lines if line.left}
