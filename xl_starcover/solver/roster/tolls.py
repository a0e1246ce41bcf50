"""Moves a person's tolls so that their relaxed line comes closer to keeping the counters.

Each step grows while its sign holds and shrinks when it turns, as in Riedmiller and Braun's Rprop (1993).
"""

from ..kernels import helper
from .beam import added_to, rebate
from .tables import HARD, NONE, Beam, State, Tables, Turn

_GROWTH, _SHRINKAGE = 1.4, 0.5


@helper
def total_rebates(tables: Tables, state: State, turn: Turn, person: int) -> None:
    """Fill in `turn.unspent`."""
    counters, days = tables.counters, len(tables.jobs.dawns)
    for day in range(days):
        turn.unspent[day] = 0.0
    for counter in range(counters.firsts[person], counters.firsts[person + 1]):
        if counters.first_day[counter]:
            turn.unspent[counters.first_day[counter] - 1] += rebate(counters, counter, state.tolls[counter])
    for day in range(days - 2, -1, -1):
        turn.unspent[day] += turn.unspent[day + 1]


@helper
def count_line(tables: Tables, turn: Turn, beam: Beam, person: int, label: int) -> None:
    """Put in `turn.by_counter` what the line that ends at this label adds up to."""
    counters, patterns, first = tables.counters, tables.patterns, tables.counters.firsts[person]
    for counter in range(counters.firsts[person + 1] - first):
        turn.by_counter[counter] = 0.0
    while label:
        parent, job = beam.parent[label], NONE if beam.position[label] == NONE else turn.jobs[beam.position[label]]
        at = patterns.firsts[patterns.of_person[person], beam.day[parent]] + beam.state[parent]
        for track in range(counters.first_tracks[person], counters.first_tracks[person + 1]):
            counter = counters.on_day[track, beam.day[parent]]
            if counter != NONE:
                turn.by_counter[counter - first] += added_to(
                    tables, counter, job, patterns.marks[at, beam.symbol[parent]]
                )
        label = parent


@helper
def move_tolls(tables: Tables, state: State, turn: Turn, person: int, least_step: float) -> None:
    """Step each toll towards the bound that the counted line misses, or towards 0. `least_step` is for a usual job."""
    counters, first = tables.counters, tables.counters.firsts[person]
    for counter in range(first, counters.firsts[person + 1]):
        used, toll, usual = turn.by_counter[counter - first], state.tolls[counter], counters.usual[counter]
        rises = used > (counters.least[counter] if toll < 0 else counters.most[counter])
        falls = used < (counters.most[counter] if toll > 0 else counters.least[counter])
        if rises or falls:
            sign, last = 1.0 if rises else -1.0, state.toll_steps[counter]
            step = sign * max(abs(last) * (_GROWTH if sign * last > 0 else _SHRINKAGE), least_step / usual)
            lowest = 0.0 if toll > 0 or not counters.least[counter] else -counters.under[counter]
            highest = 0.0 if toll < 0 else min(counters.over[counter], HARD / usual)
            state.tolls[counter] = min(max(toll + step, lowest), highest)
            state.toll_steps[counter] = step if lowest < toll + step < highest else _SHRINKAGE * step
