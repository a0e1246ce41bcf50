"""One person's cheapest line: an A* search over labels, which keeps only so many at each stage of each day.

A label's key is a cost that no line through it is below. Labels leave the heap in the order of their keys, so the first
whole line is the best of those that were kept, and the first label that was not kept bounds all the others.
"""

import math

from ..kernels import helper
from ..measures.forms import ONE
from ..measures.timers import KIND, LEAST, NOTHING, SPELL, WEIGHT, after_taking, after_waiting
from .tables import LONG_PERIOD, NONE, ROUNDING, Beam, Counters, State, Tables, Turn

_BITS = 62
DUSK = NONE  # the way on from a label that takes no more jobs that day


@helper
def search_labels(
    tables: Tables, state: State, turn: Turn, beam: Beam, person: int, width: int, ceiling: float, is_exact: bool
) -> tuple[int, float]:
    """The last label of the best line below the ceiling, or NONE, and a cost that no line is below.

    Unless `is_exact`, counters pay their tolls and have no bounds.
    """
    days, ways = len(tables.jobs.dawns), len(turn.jobs) + 1
    _begin(tables, turn, beam, person)
    label, waiting, floor, key = 0, 0, ceiling, -math.inf
    while True:
        # Here `label` has just been filled in, and `key` is what it waited under.
        tolled = _tolled(tables, state, turn, beam, person, label, is_exact)
        bound = tolled + _to_end(tables, turn, beam, person, label)
        if bound > key + ROUNDING and waiting and beam.keys[0] < bound < ceiling:
            waiting = _push(beam, waiting, bound, beam.parent[label] * ways + beam.position[label] + 1)
        elif bound < ceiling and beam.day[label] == days:
            return label, min(floor, bound)
        elif bound < ceiling and _is_admitted(tables, state, turn, beam, person, label):
            if label + 2 > len(beam.day) or waiting + ways > len(beam.keys):
                return NONE, min(floor, bound)
            least = max(bound, key)
            for way in range(_next_position(tables, turn, beam, label), turn.firsts[beam.day[label] + 1] + 1):
                position = DUSK if way == turn.firsts[beam.day[label] + 1] else way
                onward = max(least, tolled + _way_on(tables, turn, beam, person, label, position))
                if onward < ceiling and _has_room(tables, turn, beam, person, label, position, width):
                    waiting = _push(beam, waiting, onward, label * ways + position + 1)
                else:
                    floor = min(floor, onward)
            label += 1
        while True:
            if not waiting:
                return NONE, floor
            key, (parent, position) = beam.keys[0], divmod(beam.ways[0], ways)
            waiting = _pop(beam, waiting)
            turn.work[0] += 25
            if _has_room(tables, turn, beam, person, parent, position - 1, width):
                break
            floor = min(floor, key)
        _extend(tables, state, turn, beam, person, parent, position - 1, label, is_exact)


@helper
def _begin(tables: Tables, turn: Turn, beam: Beam, person: int) -> None:
    """Empty the nodes and the stages, and make label 0 the plan's first dawn."""
    patterns, days, pattern = tables.patterns, len(tables.jobs.dawns), tables.patterns.of_person[person]
    for node in range(turn.firsts[days] + patterns.firsts[pattern, days + 1] - patterns.firsts[pattern, 0]):
        beam.latest[node] = NONE
    for stage in range(turn.firsts[days] + days + 1):
        beam.filled[stage] = beam.states_met[stage] = 0
    beam.parent[0] = beam.position[0] = NONE
    beam.day[0] = beam.state[0] = beam.symbol[0] = beam.depth[0] = 0
    beam.paid[0] = 0.0
    for track in range(beam.used.shape[1]):
        beam.used[0, track] = 0.0
    for timer in range(beam.firsts.shape[1]):
        beam.firsts[0, timer] = beam.lasts[0, timer] = NOTHING


@helper
def _stage(turn: Turn, beam: Beam, parent: int, position: int) -> int:
    """The stages of a day are its dawn, its first job, its second and so on."""
    day = beam.day[parent]
    if position == DUSK:
        return int(turn.firsts[day + 1] + day + 1)
    return int(turn.firsts[day] + day + beam.depth[parent] + 1)


@helper
def _has_room(tables: Tables, turn: Turn, beam: Beam, person: int, parent: int, position: int, width: int) -> bool:
    """A full stage still takes one label for each state. Its others may all be bound to a run that a count forbids."""
    stage, state, patterns = _stage(turn, beam, parent, position), beam.state[parent], tables.patterns
    if beam.filled[stage] < width:
        return True
    if position == DUSK:
        at = patterns.firsts[patterns.of_person[person], beam.day[parent]] + state
        state = patterns.following[at, beam.symbol[parent]]
    return width > 1 and not beam.states_met[stage] >> state % _BITS & 1


@helper
def _next_position(tables: Tables, turn: Turn, beam: Beam, label: int) -> int:
    if beam.position[label] == NONE:
        return int(turn.firsts[beam.day[label]])
    return int(turn.firsts[beam.day[label] + 1] if turn.is_single[beam.day[label]] else beam.position[label] + 1)


@helper
def _way_on(tables: Tables, turn: Turn, beam: Beam, person: int, label: int, position: int) -> float:
    """The cheapest relaxed way from a label to the end that goes on by this position."""
    jobs, patterns, pattern = tables.jobs, tables.patterns, tables.patterns.of_person[person]
    day, symbol, last = beam.day[label], beam.symbol[label], beam.position[label]
    turn.work[0] += 25
    if position == DUSK:
        at, origin = patterns.firsts[pattern, day] + beam.state[label], patterns.firsts[pattern, 0]
        following, dusk = patterns.following[at, symbol], turn.dusk_costs[at - origin, symbol]
        if last == NONE:
            return float(dusk + turn.from_dawn[patterns.firsts[pattern, day + 1] - origin + following])
        return float(dusk + turn.from_night[last, following])
    job = turn.jobs[position]
    if last != NONE and (
        turn.leads[position] or (jobs.starts[job] < jobs.ends[turn.jobs[last]] and not jobs.is_past[job])
    ):
        return math.inf
    both = patterns.joined[pattern, symbol, patterns.symbols[pattern, job]]
    cost, timer = turn.tolled[position] + turn.from_job[position, both, beam.state[label]], 0
    while jobs.timers[person, timer] != NONE and cost < math.inf:
        if beam.firsts[label, timer] != NOTHING:
            cost += _timer_takes(tables, beam, person, label, timer, job)[2]
            turn.work[0] += 8
        timer += 1
    return float(cost)


@helper
def _to_end(tables: Tables, turn: Turn, beam: Beam, person: int, label: int) -> float:
    if beam.position[label] != NONE:
        return float(turn.from_job[beam.position[label], beam.symbol[label], beam.state[label]])
    if label and beam.position[beam.parent[label]] != NONE:
        return float(turn.from_night[beam.position[beam.parent[label]], beam.state[label]])
    firsts, pattern = tables.patterns.firsts, tables.patterns.of_person[person]
    return float(turn.from_dawn[firsts[pattern, beam.day[label]] - firsts[pattern, 0] + beam.state[label]])


@helper
def _timer_takes(tables: Tables, beam: Beam, person: int, label: int, timer: int, job: int) -> tuple[int, int, float]:
    """What a label's timer remembers after this job, and what it charges."""
    table, row = tables.jobs.timing, tables.jobs.timers[person, timer] + job
    first, last, lack = after_waiting(
        table, beam.firsts[label, timer], beam.lasts[label, timer], tables.jobs.starts[job]
    )
    first, last, excess = after_taking(table, first, last, row)
    return first, last, (abs(excess) - lack) * table[row, WEIGHT] if excess or lack else 0.0


@helper
def _extend(
    tables: Tables,
    state: State,
    turn: Turn,
    beam: Beam,
    person: int,
    parent: int,
    position: int,
    label: int,
    is_exact: bool,
) -> None:
    """Make `label` the one that follows its parent by this position."""
    jobs, patterns, counters = tables.jobs, tables.patterns, tables.counters
    pattern, day, symbol = patterns.of_person[person], beam.day[parent], beam.symbol[parent]
    first_track, at = counters.first_tracks[person], patterns.firsts[pattern, day] + beam.state[parent]
    beam.parent[label], beam.position[label] = parent, position
    if position == DUSK:
        job, paid = NONE, beam.paid[parent] + patterns.costs[at, symbol]
        beam.day[label], beam.state[label] = day + 1, patterns.following[at, symbol]
        beam.symbol[label] = beam.depth[label] = 0
    else:
        job, paid = turn.jobs[position], beam.paid[parent] + turn.prices[position]
        beam.day[label], beam.state[label], beam.depth[label] = day, beam.state[parent], beam.depth[parent] + 1
        beam.symbol[label] = patterns.joined[pattern, symbol, patterns.symbols[pattern, job]]
    for track in range(counters.first_tracks[person + 1] - first_track):
        counter, used = counters.on_day[first_track + track, day], beam.used[parent, track]
        if counter != NONE:
            used += added_to(tables, counter, job, patterns.marks[at, symbol])
            if position == DUSK and day == counters.last_day[counter]:
                toll = state.tolls[counter]
                paid += _penalty(counters, counter, used) if is_exact else toll * used - rebate(counters, counter, toll)
                used = 0.0
        beam.used[label, track] = used
    timer, next_dawn = 0, jobs.dawns[day + 1] if day + 1 < len(jobs.dawns) else math.inf
    while jobs.timers[person, timer] != NONE:
        if position == DUSK:
            first, last, lack = after_waiting(
                jobs.timing, beam.firsts[parent, timer], beam.lasts[parent, timer], next_dawn
            )
            cost = -lack * jobs.timing[jobs.timers[person, timer], WEIGHT] if lack else 0.0
        else:
            first, last, cost = _timer_takes(tables, beam, person, parent, timer, job)
        beam.firsts[label, timer], beam.lasts[label, timer], paid = first, last, paid + cost
        timer += 1
    beam.paid[label] = paid
    turn.work[0] += 40 + 12 * (counters.first_tracks[person + 1] - first_track) + 8 * timer


@helper
def added_to(tables: Tables, counter: int, job: int, marks: int) -> float:
    """What a job adds to a counter, or with NONE, what a dusk with these marks does."""
    counters = tables.counters
    if job == NONE:
        return float(ONE if counters.mark[counter] & marks else 0)
    return 0.0 if counters.mark[counter] else float(counters.amounts[counters.offset[counter] + job])


@helper
def _penalty(counters: Counters, counter: int, used: float) -> float:
    if used > counters.most[counter]:
        return float(counters.over[counter] * (used - counters.most[counter]))
    return float(counters.under[counter] * max(counters.least[counter] - used, 0.0))


@helper
def rebate(counters: Counters, counter: int, toll: float) -> float:
    """What a counter pays in tolls at the bound that its toll stands for."""
    return float(toll * (counters.most[counter] if toll > 0 else counters.least[counter]))


@helper
def _tolled(tables: Tables, state: State, turn: Turn, beam: Beam, person: int, label: int, is_exact: bool) -> float:
    """What a label has paid, and the least that its counters add to any tolled way on from it."""
    patterns, counters, day = tables.patterns, tables.counters, beam.day[label]
    if day == len(tables.jobs.dawns):
        return float(beam.paid[label])
    pattern, first_track, cost = patterns.of_person[person], counters.first_tracks[person], beam.paid[label]
    origin, at = patterns.firsts[pattern, 0], patterns.firsts[pattern, day] + beam.state[label]
    is_done = beam.position[label] != NONE and turn.is_single[day]
    tomorrow = patterns.firsts[pattern, day + 1] + patterns.following[at, beam.symbol[label]]
    for track in range(counters.first_tracks[person + 1] - first_track):
        counter, used = counters.on_day[first_track + track, day], beam.used[label, track]
        if counter == NONE:
            continue
        toll, final = state.tolls[counter], used
        if not is_exact:
            cost += toll * used - rebate(counters, counter, toll)
            continue
        best = counters.most[counter] if toll > 0 else counters.least[counter]
        if best > used:
            room = turn.headroom[track, at - origin]
            if is_done:
                room = added_to(tables, counter, NONE, patterns.marks[at, beam.symbol[label]])
                room += turn.headroom[track, tomorrow - origin] if day < counters.last_day[counter] else 0.0
            final = min(best, used + room)
        cost += _penalty(counters, counter, final) - toll * (final - used)
        if counters.last_day[counter] - counters.first_day[counter] >= LONG_PERIOD:
            if used > turn.highest[track, day]:
                cost += counters.over[counter] * (used - turn.highest[track, day])
            elif used < turn.lowest[track, day]:
                cost += counters.under[counter] * (turn.lowest[track, day] - used)
    return float(cost - turn.unspent[day])


@helper
def _is_admitted(tables: Tables, state: State, turn: Turn, beam: Beam, person: int, label: int) -> bool:
    """Enter the label at its node and in its stage, unless one that is there does as well whatever follows."""
    firsts, pattern, node = tables.patterns.firsts, tables.patterns.of_person[person], beam.position[label]
    if node == NONE:
        node = turn.firsts[len(tables.jobs.dawns)] + firsts[pattern, beam.day[label]] - firsts[pattern, 0]
        node += beam.state[label]
    rival = beam.latest[node]
    while rival != NONE:
        turn.work[0] += 4
        is_alike = beam.state[rival] == beam.state[label] and beam.symbol[rival] == beam.symbol[label]
        if is_alike and _dominates(tables, beam, person, rival, label):
            return False
        rival = beam.rival[rival]
    beam.rival[label], beam.latest[node] = beam.latest[node], label
    if label:
        stage = _stage(turn, beam, beam.parent[label], beam.position[label])
        beam.filled[stage] += 1
        beam.states_met[stage] |= 1 << beam.state[label] % _BITS
    return True


@helper
def _dominates(tables: Tables, beam: Beam, person: int, one: int, other: int) -> bool:
    """Whether one label has paid so much less that no counter can make up for it, and has no worse timers."""
    counters, table, first_track = tables.counters, tables.jobs.timing, tables.counters.first_tracks[person]
    lead = beam.paid[other] - beam.paid[one] + ROUNDING
    for track in range(counters.first_tracks[person + 1] - first_track):
        if lead < 0:
            return False
        counter, used, theirs = (
            counters.on_day[first_track + track, beam.day[one]],
            beam.used[one, track],
            beam.used[other, track],
        )
        if used > theirs:
            lead -= counters.over[counter] * (used - theirs)
        elif used < theirs and used < counters.least[counter]:
            lead -= counters.under[counter] * (min(theirs, counters.least[counter]) - used)
    timer = 0
    while tables.jobs.timers[person, timer] != NONE and lead >= 0:
        first, theirs_first, row = beam.firsts[one, timer], beam.firsts[other, timer], tables.jobs.timers[person, timer]
        is_spell = table[row, KIND] >= SPELL
        if first == NOTHING:
            is_no_worse = theirs_first == NOTHING or (not is_spell and beam.position[one] == NONE)
        else:
            is_younger = is_spell and not table[row, LEAST] and first > theirs_first != NOTHING
            is_no_worse = beam.lasts[one, timer] == beam.lasts[other, timer] and (first == theirs_first or is_younger)
        if not is_no_worse:
            return False
        timer += 1
    return bool(lead >= 0)


@helper
def _push(beam: Beam, size: int, key: float, way: int) -> int:
    """Add to the heap, and return its new size. Of equal keys the latest comes out first."""
    place = size
    while place and beam.keys[(place - 1) // 2] >= key:
        beam.keys[place], beam.ways[place] = beam.keys[(place - 1) // 2], beam.ways[(place - 1) // 2]
        place = (place - 1) // 2
    beam.keys[place], beam.ways[place] = key, way
    return size + 1


@helper
def _pop(beam: Beam, size: int) -> int:
    """Take the first off the heap, and return its new size."""
    size -= 1
    key, way, place = beam.keys[size], beam.ways[size], 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        child += child + 1 < size and beam.keys[child + 1] < beam.keys[child]
        if beam.keys[child] >= key:
            break
        beam.keys[place], beam.ways[place] = beam.keys[child], beam.ways[child]
        place = child
    beam.keys[place], beam.ways[place] = key, way
    return size
