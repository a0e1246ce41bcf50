"""Each person's fair share of a count: the work that there is, divided by their contracts and their days."""

from dataclasses import replace

import numpy as np

from ...arrays import Floats, Ints, Mask
from ..time_arguments import NO_LIMIT
from .forms import ONE, Clause, Total, mask_of
from .judge import Judge


def contracts(judge: Judge) -> Floats:
    """Each person's hours in a day of the plan: the least that they must get, or else the most. 1 if nobody has any.

    Someone who has neither counts as the middle one of those who have.
    """
    least, most = np.zeros(judge.calendar.people), np.full(judge.calendar.people, np.inf)
    for clause in judge.clauses:
        if clause.measure.name == "hours" and clause.jobs is None:
            people, days = slice(None) if clause.people is None else clause.people, len(judge.calendar.plan)
            least[people] = np.maximum(least[people], clause.least / (clause.per or days))
            if clause.most < NO_LIMIT:
                most[people] = np.minimum(most[people], clause.most / (clause.per or days))
    # A minimum that is the same for all says nothing of who works part time.
    hours = least if least.all() and (np.ptp(least) or not np.isfinite(most).all()) else most
    is_known = np.isfinite(hours)
    return np.where(is_known, hours, np.median(hours[is_known]) if is_known.any() else 1.0)


def parts_of(judge: Judge, clause: Clause, h: Ints, allowed: Mask) -> Floats:
    """By person, their part of whatever the clause counts. The parts add up to 1. `allowed` is by job and person."""
    calendar, jobs = judge.calendar, np.flatnonzero(clause.counted(len(h)) & (h > 0))
    can_work = np.zeros((len(calendar.plan), calendar.people), dtype=bool)
    allowed = _without_bans(judge, allowed)
    np.logical_or.at(can_work, calendar.days[jobs] - calendar.plan.start, allowed[jobs])
    parts: Floats = contracts(judge) * can_work.sum(axis=0)
    if len(to_come := jobs[~judge.past_rows[jobs]]):
        # Someone who is at work, but can take none of these and has had none, had no share of the past ones either.
        has_had_some = judge.past_pairs.mask(allowed.shape)[jobs].any(axis=0)
        parts[allowed[~judge.past_rows].any(axis=0) & ~allowed[to_come].any(axis=0) & ~has_had_some] = 0
    for ban in filter(_is_a_ban, judge.clauses):
        if ban.measure is clause.measure and ban.jobs is None:
            parts[mask_of(ban.people, calendar.people)] = 0
    return parts / (parts.sum() or 1)


def fair_shares(judge: Judge, clause: Clause, h: Ints, allowed: Mask) -> Floats:
    """By person, their share of the clause's count in one of its periods."""
    days = len(judge.calendar.plan)
    work = _all_the_work(judge, clause, np.minimum(h, judge.calendar.people), allowed)
    return work * min((clause.per or days) / days, 1) * parts_of(judge, clause, h, allowed)


def fair_bound(clause: Clause, shares: Floats, is_most: bool) -> Ints:
    """The shares rounded outwards, to whole numbers or to quarters of an hour."""
    step = ONE // 4 if clause.measure.unit == "hour" else ONE
    steps = np.round(shares / step, 6)
    bounds: Ints = (np.ceil(steps) if is_most else np.floor(steps)).astype(np.int64) * step
    return bounds


def _all_the_work(judge: Judge, clause: Clause, h: Ints, allowed: Mask) -> float:
    calendar, crews = judge.calendar, h * clause.counted(len(h))
    if isinstance(clause.measure, Total):
        amounts = np.column_stack([clause.measure.amounts(calendar, person) for person in range(calendar.people)])
        return float(crews @ ((amounts * allowed).sum(axis=1) / np.maximum(allowed.sum(axis=1), 1)))
    # The least that a pattern comes to: the first person works every day that needs one, the second every day that
    # needs two, and so on.
    _, day_of_job = np.unique(calendar.days, return_inverse=True)
    heads, whole_plan = np.bincount(day_of_job, crews)[day_of_job], replace(clause, per=None)
    levels = np.unique(np.append(heads, 0))
    counts = [judge.count(whole_plan, 0, np.flatnonzero(heads >= level).tolist()).total() for level in levels[1:]]
    return float(np.diff(levels) @ counts)


def _is_a_ban(clause: Clause) -> bool:
    return clause.most == 0 and clause.measure.is_count and clause.forbids(1)


def _without_bans(judge: Judge, allowed: Mask) -> Mask:
    """Someone who may have no nights has no share of them."""
    allowed, (height, people) = allowed.copy(), allowed.shape
    for ban in filter(_is_a_ban, judge.clauses):
        if isinstance(ban.measure, Total):
            allowed[np.ix_(ban.counted(height), mask_of(ban.people, people))] = False
    return allowed
