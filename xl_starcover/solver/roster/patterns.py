"""Each person's state machines over the days, multiplied out into one table. People who have the same share it."""

import math
from collections.abc import Callable, Hashable
from functools import cache
from typing import NamedTuple

import numpy as np

from ...arrays import Ints
from ..errors import StarCoverError
from ..measures.forms import Clause, DayPattern
from ..measures.judge import Judge
from .tables import Patterns

_MOST_STATES = 4000  # on one day, times the symbols
_MOST_MACHINES = 60  # a bit each


class _Pattern(NamedTuple):
    symbols: Ints
    joined: list[list[int]]
    firsts: list[int]
    moves: list[list[tuple[int, float, int]]]  # by state and symbol: the next state, the cost and the marks


def machines_of(judge: Judge, person: int) -> list[Clause]:
    """The clauses of a person's pattern. Each has the bit of its place."""
    return [clause for clause in judge.clauses_of(person) if isinstance(clause.measure, DayPattern)]


def lay_out_patterns(judge: Judge, price: Callable[[Clause, int], float]) -> Patterns:
    """`price` gives what a unit of a clause's excess costs, from the excess's sign."""
    numbers: dict[Hashable, int] = {}
    patterns: list[_Pattern] = []
    of_person = []
    for person in range(judge.calendar.people):
        machines = machines_of(judge, person)
        key = tuple(_key(judge, clause, person) for clause in machines)
        if key not in numbers:
            numbers[key] = len(patterns)
            patterns.append(_multiplied(judge, machines, person, price))
        of_person.append(numbers[key])
    widest = max(len(pattern.joined) for pattern in patterns)
    joined = np.zeros((len(patterns), widest, widest), dtype=np.int64)
    for own, pattern in zip(joined, patterns, strict=True):
        own[: len(pattern.joined), : len(pattern.joined)] = pattern.joined
    moves = [own + [(0, math.inf, 0)] * (widest - len(own)) for pattern in patterns for own in pattern.moves]
    offsets = np.cumsum([0, *(len(pattern.moves) for pattern in patterns[:-1])])
    return Patterns(
        of_person=np.array(of_person),
        symbols=np.array([pattern.symbols for pattern in patterns]),
        symbol_counts=np.array([len(pattern.joined) for pattern in patterns]),
        joined=joined,
        firsts=np.array([pattern.firsts for pattern in patterns]) + offsets[:, None],
        following=np.array([[move[0] for move in own] for own in moves]),
        costs=np.array([[move[1] for move in own] for own in moves]),
        marks=np.array([[move[2] for move in own] for own in moves]),
    )


def _key(judge: Judge, clause: Clause, person: int) -> Hashable:
    """All that a machine's part of the pattern depends on. A count's bounds are its counters' business."""
    jobs = None if clause.jobs is None else clause.jobs.tobytes()
    if clause.measure.is_count:
        return clause.measure, jobs
    return clause.measure, jobs, clause.least, clause.most, clause.weight, tuple(judge.excused(clause, person))


def _multiplied(judge: Judge, machines: list[Clause], person: int, price: Callable[[Clause, int], float]) -> _Pattern:
    calendar, too_many = judge.calendar, _too_many(machines)
    if len(machines) > _MOST_MACHINES:
        raise too_many
    bits = np.zeros(len(calendar.days), dtype=np.int64)
    for bit, clause in enumerate(machines):
        bits |= clause.counted(len(bits))[calendar.in_order].astype(np.int64) << bit
    masks = {0}
    for mask in np.unique(bits).tolist():
        masks |= {mask | other for other in masks}
        if len(masks) ** 2 > _MOST_STATES:
            raise too_many
    symbols = sorted(masks)
    steps = [_stepper(judge, clause, person, 1 << bit, price) for bit, clause in enumerate(machines)]
    states: list[tuple[Hashable, ...]] = [(None,) * len(machines)]
    firsts, moves = [0], []
    for day in range(calendar.plan.start, calendar.plan.stop + 1):
        next_states: dict[tuple[Hashable, ...], int] = {}
        for state in states:
            own = []
            for symbol in symbols:
                parts = [step(state[bit], day, bool(symbol >> bit & 1)) for bit, step in enumerate(steps)]
                cost, marks = sum(part[1] for part in parts), sum(part[2] for part in parts)
                then = tuple(part[0] for part in parts)
                own.append(
                    (next_states.setdefault(then, len(next_states)) if cost < math.inf else 0, float(cost), marks)
                )
            moves.append(own)
        firsts.append(len(moves))
        states = list(next_states) or states[:1]
        if len(states) * len(symbols) > _MOST_STATES:
            raise too_many
    moves += [[] for _ in states]
    joined = [[symbols.index(one | other) for other in symbols] for one in symbols]
    return _Pattern(np.searchsorted(symbols, bits), joined, [*firsts, len(moves)], moves)


def _stepper(
    judge: Judge, clause: Clause, person: int, bit: int, price: Callable[[Clause, int], float]
) -> Callable[[Hashable, int, bool], tuple[Hashable, float, int]]:
    """The machine's step, giving its cost and its mark."""
    measure, excused = clause.measure, judge.excused(clause, person)
    assert isinstance(measure, DayPattern)

    @cache
    def step(state: Hashable, day: int, works: bool) -> tuple[Hashable, float, int]:
        state, amount = measure.step(clause, judge.calendar.plan, state, day, works)
        if measure.is_count:
            return state, 0.0, bit if amount else 0
        return state, abs(amount) * price(clause, amount) if amount and day not in excused else 0.0, 0

    return step


def _too_many(machines: list[Clause]) -> StarCoverError:
    names = ", ".join(dict.fromkeys(clause.name for clause in machines))
    return StarCoverError(
        f"The rules about runs of days and weekends are too many to follow at once for one person ({names}). "
        "Drop some, or let them count the same duties."
    )
