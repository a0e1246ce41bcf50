"""The kernel: people take turns to choose their cheapest line, and after each round the potentials move."""

import math

from ...arrays import Floats, Ints
from ..kernels import Kernel, helper
from .beam import search_labels
from .corridors import set_corridors
from .relaxed import relax
from .shortlist import make_shortlist
from .tables import HARD, NONE, ROUNDING, Beam, Limits, State, Tables, Turn
from .tolls import count_line, move_tolls, total_rebates

END_OF_ROUND = NONE
STRICT = math.inf  # the pull at which the limits charge just what breaking them costs


@Kernel
def take_turns(
    tables: Tables,
    state: State,
    turn: Turn,
    beam: Beam,
    steps: Floats,
    people: Ints,
    pull: float,
    stride: float,
    noise: float,
    toll_step: float,
    few: int,
    width: int,
    leeway: float,
    first_day: int,
    end_day: int,
) -> int:
    """Give each of `people` a turn, in order, and return how many changed their line.

    At each END_OF_ROUND a potential moves by `stride` for each person too few or too many. A pull of 0 leaves the
    potentials alone as prices.
    """
    limits, changes = tables.limits, 0
    for limit in range(len(state.loads)):
        _price(limits, state, steps, limit, pull)
    for place in range(len(people)):
        person = people[place]
        if person != END_OF_ROUND:
            before = _shift(tables, state, steps, person, -1, pull)
            changes += _choose(
                tables,
                state,
                turn,
                beam,
                steps,
                person,
                before,
                pull,
                noise,
                toll_step,
                few,
                width,
                leeway,
                (first_day, end_day),
            )
            turn.work[0] += 60 * state.lengths[person] + 100
            continue
        for limit in range(len(state.loads)):
            load, potential = state.loads[limit], state.potentials[limit]
            potential -= stride * (load - _target(limits, limit, load, potential, pull))
            state.potentials[limit] = min(max(potential, -limits.over[limit]), limits.under[limit])
            _price(limits, state, steps, limit, pull)
        turn.work[0] += 15 * len(state.loads)
    return changes


@helper
def _choose(
    tables: Tables,
    state: State,
    turn: Turn,
    beam: Beam,
    steps: Floats,
    person: int,
    saved: float,
    pull: float,
    noise: float,
    toll_step: float,
    few: int,
    width: int,
    leeway: float,
    days: tuple[int, int],
) -> int:
    """One turn of a person whose line is off the limits, which `saved` so much. Returns 1 if the line changes."""
    ceiling = make_shortlist(tables, state, turn, steps, person, few, days, noise) + state.penalties[person]
    total_rebates(tables, state, turn, person)
    relax(tables, state, turn, person)
    set_corridors(tables, state, turn, person, leeway, days)
    label, has_tolls = NONE, toll_step > 0 and tables.counters.firsts[person] < tables.counters.firsts[person + 1]
    is_counted = False
    for is_exact in range(0 if has_tolls else 1, 2):
        top = ceiling - ROUNDING if is_exact else math.inf
        label, floor = search_labels(tables, state, turn, beam, person, width if is_exact else 1, top, is_exact > 0)
        state.floors[person], state.doubts[person] = floor, (top if label == NONE else beam.paid[label]) - floor
        if label != NONE and not is_exact:
            count_line(tables, turn, beam, person, label)
            is_counted = True
    if is_counted:
        move_tolls(tables, state, turn, person, toll_step)
    if label == NONE:
        _shift(tables, state, steps, person, 1, pull)
        return 0
    return _adopt(tables, state, turn, beam, steps, person, label, saved, pull)


@helper
def _adopt(
    tables: Tables,
    state: State,
    turn: Turn,
    beam: Beam,
    steps: Floats,
    person: int,
    label: int,
    saved: float,
    pull: float,
) -> int:
    """Give the person the line that ends at this label. Returns 0 if they are better off with their old one after all.

    That can be so under a strict pull, where several of the line's jobs draw on one limit.
    """
    length, penalty, gain = 0, beam.paid[label], state.penalties[person] - saved
    while label:
        position = beam.position[label]
        if position != NONE:
            beam.line[0, length], penalty = turn.jobs[position], penalty - turn.prices[position]
            gain, length = gain - tables.jobs.costs[person, turn.jobs[position]], length + 1
        label = beam.parent[label]
    old_length = state.lengths[person]
    for place in range(old_length):
        beam.line[1, old_length - 1 - place] = state.lines[person, place]
        gain += tables.jobs.costs[person, state.lines[person, place]]
    for attempt in range(2):
        state.lengths[person] = length
        for place in range(length):
            state.lines[person, place] = beam.line[attempt, length - 1 - place]
        gain -= _shift(tables, state, steps, person, 1, pull) + penalty
        if attempt:
            return 0
        if pull != STRICT or not gain < -HARD / 2:
            break
        _shift(tables, state, steps, person, -1, pull)
        length = old_length
    state.penalties[person] = penalty
    return 1


@helper
def _shift(tables: Tables, state: State, steps: Floats, person: int, sign: int, pull: float) -> float:
    """Put the person's line on the limits, or with a sign of -1 take it off. Returns what they charge for that."""
    limits, cost = tables.limits, 0.0
    for family in range(len(limits.of_job)):
        share = sign * limits.shares[person, family]
        for place in range(state.lengths[person] if share else 0):
            limit = limits.of_job[family, state.lines[person, place]]
            if limit != NONE:
                cost += steps[0 if share > 0 else 1, limit]
                state.loads[limit] += share
                _price(limits, state, steps, limit, pull)
    return cost


@helper
def _price(limits: Limits, state: State, steps: Floats, limit: int, pull: float) -> None:
    """Work out what a limit charges for a place more, and for a place less."""
    load, potential = state.loads[limit], state.potentials[limit]
    if not pull:
        steps[0, limit], steps[1, limit] = -potential, potential
        return
    now = _charge(limits, limit, load, potential, pull)
    for way in range(2):
        steps[way, limit] = _charge(limits, limit, load + 1 - 2 * way, potential, pull) - now


@helper
def _charge(limits: Limits, limit: int, load: float, potential: float, pull: float) -> float:
    """The limit's part of the augmented Lagrangian."""
    if pull == STRICT:
        return _fine(limits, limit, load)
    target = _target(limits, limit, load, potential, pull)
    return _fine(limits, limit, target) + (load - target) * (pull * (load - target) / 2 - potential)


@helper
def _fine(limits: Limits, limit: int, load: float) -> float:
    """What it costs to leave a limit at this load."""
    if load >= limits.least[limit]:
        return float(limits.over[limit] * max(load - limits.most[limit], 0.0))
    return float(limits.under[limit] * (abs(load) if limits.may_be_empty[limit] else limits.least[limit] - load))


@helper
def _target(limits: Limits, limit: int, load: float, potential: float, pull: float) -> float:
    """The load that the limit pulls towards: the proximal point of its fine."""
    wanted = load - potential / pull
    if wanted > limits.most[limit]:
        return float(max(wanted - limits.over[limit] / pull, limits.most[limit]))
    if limits.may_be_empty[limit] and 2 * wanted < limits.least[limit]:
        return 0.0
    return float(max(wanted, min(wanted + limits.under[limit] / pull, limits.least[limit])))
