"""The cheapest way from each point of a line to its end, by dynamic programming backwards through the days.

The pattern is kept exactly. Counters only pay their tolls, and timers see no further than from one job to the next.
So no line does better, which makes these figures both a guide for the beam and a bound.
"""

import math

from ..kernels import helper
from ..measures.forms import ONE
from ..measures.timers import COUNTS, JOINS_UNTIL, KIND, OPENS, SPELL, UNTIL, WEIGHT, after_taking
from .tables import NONE, JobTables, State, Tables, Turn

_DAYS_AHEAD = 3  # beyond which a timer is left to the beam


@helper
def relax(tables: Tables, state: State, turn: Turn, person: int) -> None:
    """Fill in the ways to the end, for the shortlist that `turn` holds."""
    patterns, days = tables.patterns, len(tables.jobs.dawns)
    pattern = patterns.of_person[person]
    origin = patterns.firsts[pattern, 0]
    for final in range(patterns.firsts[pattern, days], patterns.firsts[pattern, days + 1]):
        turn.from_dawn[final - origin] = 0.0
    for day in range(days - 1, -1, -1):
        _find_leaders(tables.jobs, turn, person, day)
        _toll_dusks(tables, state, turn, person, day)
        for position in range(turn.firsts[day + 1] - 1, turn.firsts[day] - 1, -1):
            _from_night(tables, turn, person, day, position)
            _from_job(tables, turn, person, day, position)
        dawn, next_dawn = patterns.firsts[pattern, day], patterns.firsts[pattern, day + 1]
        for at in range(dawn, next_dawn):
            best = turn.dusk_costs[at - origin, 0] + turn.from_dawn[next_dawn - origin + patterns.following[at, 0]]
            if turn.firsts[day] < turn.firsts[day + 1]:
                best = min(best, turn.from_choice[turn.firsts[day], 0, at - dawn])
            turn.from_dawn[at - origin] = best
        _find_headroom(tables, state, turn, person, day)
        turn.work[0] += (next_dawn - dawn) * (4 + 4 * (turn.firsts[day + 1] - turn.firsts[day])) + 30


@helper
def _link(jobs: JobTables, turn: Turn, person: int, earlier: int, later: int) -> float:
    """The least that the timers charge where the job at one position follows that at another."""
    one, other, cost, timer = turn.jobs[earlier], turn.jobs[later], 0.0, 0
    if jobs.starts[other] < jobs.ends[one] and not jobs.is_past[other]:
        return math.inf
    while jobs.timers[person, timer] != NONE and cost < math.inf:
        table, first, job = jobs.timing, jobs.timers[person, timer] + one, jobs.timers[person, timer] + other
        is_spell = table[first, KIND] >= SPELL
        is_known = is_spell or turn.leads[earlier] or table[first, JOINS_UNTIL] < jobs.starts[one]
        is_near = jobs.starts[other] < table[first, JOINS_UNTIL if is_spell else UNTIL]
        if is_near and is_known and table[first, COUNTS] and table[first, OPENS]:
            excess = after_taking(table, first, first, job)[2]
            if excess:
                cost += abs(excess) * table[job, WEIGHT]
        timer += 1
    turn.work[0] += 4 + 5 * timer
    return cost


@helper
def _reach(jobs: JobTables, person: int, job: int) -> float:
    """The time from which `_link` charges nothing after this job."""
    reach, timer = jobs.ends[job], 0
    while jobs.timers[person, timer] != NONE:
        row = jobs.timers[person, timer] + job
        if jobs.timing[row, COUNTS] and jobs.timing[row, OPENS]:
            reach = max(reach, jobs.timing[row, UNTIL])
        timer += 1
    return float(reach)


@helper
def _find_leaders(jobs: JobTables, turn: Turn, person: int, day: int) -> None:
    turn.is_single[day] = True
    for position in range(turn.firsts[day], turn.firsts[day + 1]):
        turn.leads[position], earlier = True, turn.firsts[day]
        while earlier < position and turn.leads[position] and not jobs.is_one_a_day[person]:
            if _link(jobs, turn, person, earlier, position) < math.inf:
                turn.leads[position] = turn.is_single[day] = False
            earlier += 1


@helper
def _toll_dusks(tables: Tables, state: State, turn: Turn, person: int, day: int) -> None:
    patterns, counters, pattern = tables.patterns, tables.counters, tables.patterns.of_person[person]
    for at in range(patterns.firsts[pattern, day], patterns.firsts[pattern, day + 1]):
        for symbol in range(patterns.symbol_counts[pattern]):
            cost = patterns.costs[at, symbol]
            if patterns.marks[at, symbol]:
                for track in range(counters.first_tracks[person], counters.first_tracks[person + 1]):
                    counter = counters.on_day[track, day]
                    if counter != NONE and counters.mark[counter] & patterns.marks[at, symbol]:
                        cost += state.tolls[counter] * ONE
            turn.dusk_costs[at - patterns.firsts[pattern, 0], symbol] = cost


@helper
def _from_night(tables: Tables, turn: Turn, person: int, day: int, position: int) -> None:
    """Work back from the last day that this job bears on, with `by_state` holding the day after."""
    jobs, patterns, pattern = tables.jobs, tables.patterns, tables.patterns.of_person[person]
    origin, reach, clear = patterns.firsts[pattern, 0], _reach(jobs, person, turn.jobs[position]), day + 1
    while clear < len(jobs.dawns) and clear <= day + _DAYS_AHEAD and jobs.dawns[clear] < reach:
        clear += 1
    for at in range(patterns.firsts[pattern, clear + 1] - patterns.firsts[pattern, clear]):
        turn.from_night[position, at] = turn.from_dawn[patterns.firsts[pattern, clear] - origin + at]
    for later_day in range(clear - 1, day, -1):
        dawn = patterns.firsts[pattern, later_day]
        states = patterns.firsts[pattern, later_day + 1] - dawn
        for at in range(states):
            idle = turn.from_night[position, patterns.following[dawn + at, 0]]
            turn.by_state[at] = turn.dusk_costs[dawn - origin + at, 0] + idle
        _take_next(tables, turn, person, position, reach, turn.firsts[later_day], turn.firsts[later_day + 1], 0, states)
        for at in range(states):
            turn.from_night[position, at] = turn.by_state[at]
        turn.work[0] += 3 * states + 10


@helper
def _from_job(tables: Tables, turn: Turn, person: int, day: int, position: int) -> None:
    patterns, pattern, end = tables.patterns, tables.patterns.of_person[person], turn.firsts[day + 1]
    dawn, own = patterns.firsts[pattern, day], patterns.symbols[pattern, turn.jobs[position]]
    states, local = patterns.firsts[pattern, day + 1] - dawn, dawn - patterns.firsts[pattern, 0]
    for symbol in range(patterns.symbol_counts[pattern]):
        if symbol == own or (not turn.leads[position] and patterns.joined[pattern, symbol, own] == symbol):
            for at in range(states):
                night = turn.from_night[position, patterns.following[dawn + at, symbol]]
                turn.by_state[at] = turn.dusk_costs[local + at, symbol] + night
            if not turn.is_single[day]:
                reach = _reach(tables.jobs, person, turn.jobs[position])
                _take_next(tables, turn, person, position, reach, position + 1, end, symbol, states)
            for at in range(states):
                turn.from_job[position, symbol, at] = turn.by_state[at]
    for symbol in range(1 if turn.is_single[day] else patterns.symbol_counts[pattern]):
        both = patterns.joined[pattern, symbol, own]
        price = turn.tolled[position] if symbol == 0 or not turn.leads[position] else math.inf
        for at in range(states):
            later = turn.from_choice[position + 1, symbol, at] if position + 1 < end else math.inf
            turn.from_choice[position, symbol, at] = min(later, price + turn.from_job[position, both, at])


@helper
def _take_next(
    tables: Tables, turn: Turn, person: int, position: int, reach: float, first: int, end: int, symbol: int, states: int
) -> None:
    """Lower `by_state` to the best of taking one of these jobs next, on a day that has this symbol so far."""
    patterns, pattern = tables.patterns, tables.patterns.of_person[person]
    for later in range(first, end):
        if tables.jobs.starts[turn.jobs[later]] >= reach:
            for at in range(states):
                turn.by_state[at] = min(turn.by_state[at], turn.from_choice[later, symbol, at])
            return
        price = _link(tables.jobs, turn, person, position, later) + turn.tolled[later]
        if price < math.inf:
            both = patterns.joined[pattern, symbol, patterns.symbols[pattern, turn.jobs[later]]]
            for at in range(states):
                turn.by_state[at] = min(turn.by_state[at], price + turn.from_job[later, both, at])
            turn.work[0] += states


@helper
def _find_headroom(tables: Tables, state: State, turn: Turn, person: int, day: int) -> None:
    """Find the headroom, which only a counter that loses by ending low needs."""
    patterns, counters, pattern = tables.patterns, tables.counters, tables.patterns.of_person[person]
    origin, next_dawn = patterns.firsts[pattern, 0], patterns.firsts[pattern, day + 1]
    for track in range(counters.first_tracks[person + 1] - counters.first_tracks[person]):
        counter = counters.on_day[counters.first_tracks[person] + track, day]
        if counter == NONE or not (counters.least[counter] or state.tolls[counter] > 0):
            continue
        _find_gains(tables, turn, pattern, counter, day)
        for at in range(patterns.firsts[pattern, day], next_dawn):
            most = 0.0
            for symbol in range(patterns.symbol_counts[pattern]):
                if patterns.costs[at, symbol] < math.inf:
                    gain = turn.by_state[symbol] + (ONE if patterns.marks[at, symbol] & counters.mark[counter] else 0)
                    if day < counters.last_day[counter]:
                        gain += turn.headroom[track, next_dawn - origin + patterns.following[at, symbol]]
                    most = max(most, gain)
            turn.headroom[track, at - origin] = most
        turn.work[0] += 10 + 3 * (next_dawn - patterns.firsts[pattern, day]) * patterns.symbol_counts[pattern]


@helper
def _find_gains(tables: Tables, turn: Turn, pattern: int, counter: int, day: int) -> None:
    """Put in `by_state`, for each symbol, the most that a day with it adds to the counter. -inf if it cannot be had."""
    counters, symbols, in_all = tables.counters, tables.patterns.symbol_counts[pattern], 0.0
    for symbol in range(symbols):
        turn.by_state[symbol] = -math.inf if symbol else 0.0
    for position in range(turn.firsts[day], turn.firsts[day + 1]):
        job = turn.jobs[position]
        amount = 0.0 if counters.mark[counter] else counters.amounts[counters.offset[counter] + job]
        symbol, in_all = tables.patterns.symbols[pattern, job], in_all + amount
        turn.by_state[symbol] = max(turn.by_state[symbol], amount)
    if not turn.is_single[day]:
        for symbol in range(symbols):
            turn.by_state[symbol] = in_all
