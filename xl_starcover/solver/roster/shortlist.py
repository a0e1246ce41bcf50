"""The jobs that a person looks at in one turn: their own, and each day's cheapest few at today's prices."""

import math

from ...arrays import Floats
from ..kernels import helper
from .tables import HARD, NONE, State, Tables, Turn

NOISE_LENGTH = 1 << 14
EVERY_JOB = 1 << 20  # as the few of a day


@helper
def make_shortlist(
    tables: Tables, state: State, turn: Turn, steps: Floats, person: int, few: int, days: tuple[int, int], noise: float
) -> float:
    """Fill in the positions, and return the price of the person's own jobs.

    Outside `days` they keep their jobs. `steps` has what each limit charges for a place more, and for a place less.
    """
    jobs, line, count, own, own_price = tables.jobs, state.lines, 0, 0, 0.0
    for day in range(len(jobs.dawns)):
        first, end, own_end = jobs.firsts[day], jobs.firsts[day + 1], own
        while own_end < state.lengths[person] and line[person, own_end] < end:
            own_end += 1
        turn.firsts[day] = count
        if days[0] <= day < days[1]:
            _price_jobs(tables, turn, steps, person, first, end, noise)
            _toll_jobs(tables, state, turn, person, day, first, end)
            dearest, ties = _threshold(turn, first, end, few * max(own_end - own, 1) + own_end - own)
            for job in range(first, end):
                is_own = own < own_end and line[person, own] == job
                ties -= turn.by_job[1, job] == dearest
                is_cheap = turn.by_job[1, job] < dearest or (turn.by_job[1, job] == dearest and ties >= 0)
                if is_own or (is_cheap and (turn.by_job[0, job] < HARD / 2 or few == EVERY_JOB)):
                    count = _add(turn, count, job)
                if is_own:
                    own_price, own = own_price + turn.by_job[0, job], own + 1
        while own < own_end:
            job = line[person, own]
            turn.by_job[0, job] = jobs.costs[person, job] - HARD
            _toll_jobs(tables, state, turn, person, day, job, job + 1)
            own_price, own, count = own_price + turn.by_job[0, job], own + 1, _add(turn, count, job)
    turn.firsts[len(jobs.dawns)] = count
    return own_price


@helper
def _price_jobs(tables: Tables, turn: Turn, steps: Floats, person: int, first: int, end: int, noise: float) -> None:
    limits, shift = tables.limits, turn.work[0] % NOISE_LENGTH
    for job in range(first, end):
        turn.by_job[0, job] = tables.jobs.costs[person, job] + noise * turn.noise[shift + job]
    for family in range(len(limits.of_job)):
        if limits.shares[person, family]:
            way = 0 if limits.shares[person, family] > 0 else 1
            for job in range(first, end):
                if limits.of_job[family, job] != NONE:
                    turn.by_job[0, job] += steps[way, limits.of_job[family, job]]
    turn.work[0] += 3 * (end - first) * (len(limits.of_job) + 1) + 20


@helper
def _toll_jobs(tables: Tables, state: State, turn: Turn, person: int, day: int, first: int, end: int) -> None:
    counters = tables.counters
    for job in range(first, end):
        turn.by_job[1, job] = turn.by_job[0, job]
    for track in range(counters.first_tracks[person], counters.first_tracks[person + 1]):
        counter = counters.on_day[track, day]
        if counter != NONE and state.tolls[counter] and not counters.mark[counter]:
            toll, offset = state.tolls[counter], counters.offset[counter]
            for job in range(first, end):
                turn.by_job[1, job] += toll * counters.amounts[offset + job]
            turn.work[0] += end - first


@helper
def _threshold(turn: Turn, first: int, end: int, wanted: int) -> tuple[float, int]:
    """The dearest tolled price of the cheapest so many of these jobs, and how many of them have it."""
    if end - first <= wanted:
        return math.inf, 0
    wanted -= 1
    for place in range(wanted + 1):
        turn.by_job[2, place] = math.inf
    for job in range(first, end):
        place, price = wanted, turn.by_job[1, job]
        if price < turn.by_job[2, wanted]:
            while place and turn.by_job[2, place - 1] > price:
                turn.by_job[2, place] = turn.by_job[2, place - 1]
                place -= 1
            turn.by_job[2, place] = price
            turn.work[0] += 12 + wanted - place
    ties = 1
    while ties <= wanted and turn.by_job[2, wanted - ties] == turn.by_job[2, wanted]:
        ties += 1
    return turn.by_job[2, wanted], ties


@helper
def _add(turn: Turn, count: int, job: int) -> int:
    if turn.by_job[0, job] == math.inf:
        return count
    turn.jobs[count], turn.prices[count], turn.tolled[count] = job, turn.by_job[0, job], turn.by_job[1, job]
    return count + 1
