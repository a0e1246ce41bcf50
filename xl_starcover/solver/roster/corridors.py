"""Keeps a count over a long period near the pace of the person's own line.

A toll is never just right. Over months, a beam that only followed it would use up a maximum far too soon, or put off a
minimum until it is out of reach. Within a corridor, each turn moves the count a little at a time instead, as in
Heidari and others' discrete differential dynamic programming (1971).
"""

import math

from ..kernels import helper
from .beam import added_to
from .tables import LONG_PERIOD, NONE, State, Tables, Turn


@helper
def set_corridors(tables: Tables, state: State, turn: Turn, person: int, leeway: float, days: tuple[int, int]) -> None:
    """Fill in `turn.lowest` and `turn.highest`. `leeway` is in usual jobs. Unless it is inf, no floor is true."""
    counters, first_track = tables.counters, tables.counters.first_tracks[person]
    for track in range(counters.first_tracks[person + 1] - first_track):
        day = 0
        while day < len(tables.jobs.dawns):
            counter = counters.on_day[first_track + track, day]
            if counter != NONE and counters.last_day[counter] - day >= LONG_PERIOD:
                _set_corridor(tables, state, turn, person, track, counter, leeway, days)
            day = day + 1 if counter == NONE else counters.last_day[counter] + 1


@helper
def _set_corridor(
    tables: Tables,
    state: State,
    turn: Turn,
    person: int,
    track: int,
    counter: int,
    leeway: float,
    days: tuple[int, int],
) -> None:
    """What lies between the own line's count and each bound is spread evenly over the days that are open."""
    counters, patterns, pattern = tables.counters, tables.patterns, tables.patterns.of_person[person]
    first, last = counters.first_day[counter], counters.last_day[counter]
    own, place, at = 0.0, 0, 0
    for day in range(last + 1):
        turn.lowest[track, day] = own if day >= first else turn.lowest[track, day]
        symbol, dawn = 0, patterns.firsts[pattern, day]
        while place < state.lengths[person] and state.lines[person, place] < tables.jobs.firsts[day + 1]:
            job = state.lines[person, place]
            symbol, place = patterns.joined[pattern, symbol, patterns.symbols[pattern, job]], place + 1
            own += added_to(tables, counter, job, 0) if day >= first else 0.0
        own += added_to(tables, counter, NONE, patterns.marks[dawn + at, symbol]) if day >= first else 0.0
        at = patterns.following[dawn + at, symbol]
    opens, closes = max(first, days[0]), min(last + 1, days[1])
    for day in range(first, last + 1):
        so_far, share = turn.lowest[track, day], max((day + 1 - opens) / max(closes - opens, 1), 0.0)
        next_so_far = turn.lowest[track, day + 1] if day < last else own
        share, room = (share, leeway * counters.usual[counter]) if day < closes else (1.0, 0.0)
        turn.lowest[track, day] = so_far + share * (counters.least[counter] - own) - room
        turn.highest[track, day] = next_so_far + share * (counters.most[counter] - own) + room
        if not counters.least[counter]:
            turn.lowest[track, day] = -math.inf
    turn.work[0] += 12 * (last + 1)
