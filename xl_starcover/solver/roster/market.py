"""The lines, tolls and potentials of one layout, and the ways to move them."""

import math
import time
from copy import deepcopy
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Ints, Mask
from ..calendar import Calendar
from ..problem import Pairs
from ..search import Budget
from .layout import Layout
from .rounds import END_OF_ROUND, STRICT, take_turns
from .shortlist import EVERY_JOB, NOISE_LENGTH
from .tables import HARD, NONE, ROUNDING, Beam, State, Tables, Turn

WORK_A_STEP = 1.3e-9  # of the kernel, in the unit of `Budget`
_SECONDS_A_CALL = 0.05
_PEOPLE_AT_ONCE = 20  # between looks at the clock
_MOST_LABELS, _MOST_WAYS = 400_000, 4_000_000
EVERY_DAY = (0, 1 << 30)
NO_DAY = (0, 0)


class Effort(NamedTuple):
    """How hard a person looks for their line."""

    few: int  # jobs of each day
    width: int  # labels at each stage
    leeway: float = 4.0  # jobs by which a count over a long period may stray from their own line's


class LineMarket:
    def __init__(self, layout: Layout, calendar: Calendar, budget: Budget) -> None:
        self.layout, self.tables, self._calendar, self._budget = layout, layout.tables, calendar, budget
        self.random = np.random.default_rng(0)
        self.everyone = np.arange(calendar.people)
        self.state, self._turn = _new_state(self.tables), _new_turn(self.tables, self.random)
        self._beam = _new_beam(self.tables)
        open_days = calendar.days[calendar.in_order][~self.tables.jobs.is_past]
        self._first_open_day = int(open_days[0]) - calendar.plan.start if len(open_days) else 0
        self._steps, self._turns_a_call = np.zeros((2, len(self.state.loads))), 4

    @property
    def work(self) -> int:
        return int(self._turn.work[0])

    def load(self, roster: Pairs) -> None:
        """Give everyone as much of this roster as their own rules allow."""
        state, jobs = self.state, self._calendar.ranks[roster.rows]
        order = np.lexsort((jobs, roster.columns))
        jobs, people = jobs[order], roster.columns[order]
        state.lengths[:], state.penalties[:] = np.bincount(people, minlength=len(self.everyone)), math.inf
        state.lines[people, np.arange(len(jobs)) - np.searchsorted(people, people)] = jobs
        state.loads[:] = self._loads_of(self.everyone)
        self.play(self.everyone, 0.0, Effort(few=0, width=8, leeway=math.inf), days=NO_DAY)

    def roster(self) -> Pairs:
        jobs, people = self._held()
        return Pairs(self._calendar.in_order[jobs], people)

    def cost(self) -> float:
        """The weighted sum of the goals, with HARD for each fault."""
        limits, loads, (jobs, people) = self.tables.limits, self.state.loads, self._held()
        lacking = np.where(limits.may_be_empty, loads, limits.least - loads) * (loads < limits.least)
        fines = limits.under @ lacking + limits.over @ np.maximum(loads - limits.most, 0)
        lines = math.fsum([*self.tables.jobs.costs[people, jobs].tolist(), self.layout.constant])
        return float(lines + self.state.penalties.sum() + fines)

    def saved(self) -> State:
        longest = self.state.lengths.max(initial=0)
        return deepcopy(self.state._replace(lines=self.state.lines[:, :longest]))

    def restore(self, saved: State) -> None:
        for field, own in zip(self.state, saved, strict=True):
            field[..., : own.shape[-1]] = own

    def rounds(self, people: Ints, count: int) -> Ints:
        """Play so many rounds of these people, each in another order."""
        orders = self.random.permuted(np.broadcast_to(people, (count, len(people))), axis=1)
        return np.column_stack([orders, np.full(count, END_OF_ROUND)]).ravel()

    def play(
        self,
        people: Ints,
        pull: float,
        effort: Effort,
        stride: float = 0.0,
        noise: float = 0.0,
        toll_step: float = 0.0,
        days: tuple[int, int] = EVERY_DAY,
    ) -> int:
        """Give these people their turns, and return how many lines changed. See `take_turns`."""
        changes, done = 0, 0
        if effort.leeway < math.inf:  # the days that are wholly past need no look
            days = max(days[0], self._first_open_day), days[1]
        settings = float(pull), float(stride), float(noise), float(toll_step), *effort, *days
        while done < len(people):
            some, start, before = people[done : done + self._turns_a_call], time.perf_counter(), self.work
            changes += take_turns(self.tables, self.state, self._turn, self._beam, self._steps, some, *settings)
            # Where the calls are cut makes no difference to their outcome.
            rate = len(some) / max(time.perf_counter() - start, 1e-5)
            done, self._turns_a_call = (
                done + len(some),
                max(1, min(int(_SECONDS_A_CALL * rate), 4 * self._turns_a_call, 9999)),
            )
            self._budget.spend(WORK_A_STEP * (self.work - before))
            self._budget.announce()
        return changes

    def settle(
        self, people: Ints, effort: Effort, toll_step: float, days: tuple[int, int] = EVERY_DAY, most: int = 8
    ) -> None:
        """Let these people improve their lines at true costs, until none can."""
        for _ in range(most):
            changes = self.play(self.random.permutation(people), STRICT, effort, toll_step=toll_step, days=days)
            if not changes or self._budget.is_late:
                return

    def has_a_line_for_everyone(self, effort: Effort) -> bool:
        """Whether each person could keep their own rules, if nobody else wanted any job."""
        saved = self.saved()
        self.play(np.flatnonzero(self.state.penalties == math.inf), 0.0, effort)
        has_lines = bool((self.state.penalties < math.inf).all())
        self.restore(saved)
        return has_lines

    @property
    def is_legal(self) -> bool:
        """A quick look at whether no crew is too large. The cost tells of the rest."""
        return not ((self.state.loads > self.tables.limits.most) & (self.tables.limits.over == HARD)).any()

    @property
    def has_empty_places(self) -> bool:
        """Whether any place is empty that it is a goal to fill."""
        return bool(self._unfilled.any())

    @property
    def _unfilled(self) -> Mask:
        """By limit, whether its load is too low where that costs more than any wage."""
        limits = self.tables.limits
        return (self.state.loads < limits.least) & (limits.under > 1)

    @property
    def fits(self) -> bool:
        """Whether every load is within its limit, but for those that have a price or are given up for lost."""
        limits, loads, potentials = self.tables.limits, self.state.loads, self.state.potentials
        is_low = self._unfilled & (potentials < 0.9 * limits.under)
        return self.is_legal and not (is_low & ~(limits.may_be_empty & (loads == 0))).any()

    def guess_potentials(self) -> None:
        """Start each job's potential at its middle cost, as far as the fines allow."""
        costs, limits = np.sort(self.tables.jobs.costs, axis=0), self.tables.limits
        jobs = np.arange(costs.shape[1])
        middles = costs[(costs < math.inf).sum(axis=0) // 2, jobs]
        middles[np.abs(middles) > 2] = 0  # barred or fixed
        middles -= self._guess_scarcity()
        self.state.potentials[jobs] = np.clip(middles, -limits.over[jobs], limits.under[jobs])

    def _guess_scarcity(self) -> Floats:
        """What each job is worth to those who lack work, where there is too little to meet everyone's minimum.

        The tolls are set to match. Rounds alone would take most of the search to carry both so far.
        """
        counters, limits, firsts = self.tables.counters, self.tables.limits, self.tables.jobs.firsts
        count, minimums = len(self.tables.jobs.starts), np.flatnonzero((counters.least > 0) & (counters.mark == 0))
        takes_extras = (limits.over[:count] < HARD).any()
        if takes_extras or not len(minimums):
            return np.zeros(count)
        by_person = np.zeros_like(self.tables.jobs.costs)
        for counter, person in zip(minimums, np.searchsorted(counters.firsts, minimums, "right") - 1, strict=True):
            jobs = np.arange(firsts[counters.first_day[counter]], firsts[counters.last_day[counter] + 1])
            by_person[person, jobs] += counters.under[counter] * counters.amounts[counters.offset[counter] + jobs]
        worth: Floats = by_person.max(axis=0)
        if counters.under[minimums] @ counters.least[minimums] <= worth @ limits.most[:count]:
            return np.zeros(count)
        self.state.tolls[minimums] = -counters.under[minimums]
        return worth

    def reopen(self, people: Ints, potentials: Floats) -> None:
        """Set the potentials for a cycle of just these people. What the others have filled charges its whole fine."""
        limits = self.tables.limits
        is_filled = (self.state.loads - self._loads_of(people) >= limits.most) & (limits.most > 0)
        self.state.potentials[:] = np.where(is_filled, -limits.over, potentials)

    def floor(self, potentials: Floats, toll_step: float, work: float) -> float:
        """A cost that no roster is below: the Lagrangian bound at these potentials.

        While the work lasts, those whose cheapest line is in doubt look again with a wider beam. It is -inf if
        the clock leaves no time for everyone to look once.
        """
        saved, limits, until = self.saved(), self.tables.limits, self._budget.work_done + work
        self.state.potentials[:], floors = potentials, np.full(len(self.everyone), -math.inf)
        people, width, last_work = self.everyone, 8, 0.0
        while len(people) and width <= _MOST_LABELS and (width == 8 or self._budget.work_done + 2 * last_work < until):
            last_work = -self._budget.work_done
            for some in np.array_split(people, math.ceil(len(people) / _PEOPLE_AT_ONCE)):
                if not self._budget.is_late:
                    self.play(some, 0.0, Effort(EVERY_JOB, width, math.inf), toll_step=toll_step)
                    floors[some] = np.maximum(floors, self.state.floors)[some]
            people, width = people[self.state.doubts[people] > 10 * ROUNDING], 3 * width
            last_work = math.inf if self._budget.is_late else last_work + self._budget.work_done
        self.restore(saved)
        places = np.where(potentials > 0, limits.least * ~limits.may_be_empty, limits.most)
        return math.fsum([*floors.tolist(), *(potentials * places).tolist(), self.layout.constant])

    def _held(self) -> tuple[Ints, Ints]:
        """The jobs of all the lines, and their people."""
        lengths = self.state.lengths
        people, places = np.nonzero(np.arange(lengths.max(initial=0)) < lengths[:, None])
        return self.state.lines[people, places], people

    def _loads_of(self, some: Ints) -> Floats:
        """What the lines of these people add to each limit."""
        limits, (jobs, people) = self.tables.limits, self._held()
        own, shares = limits.of_job[:, jobs], limits.shares[people].T * np.isin(people, some)
        return np.bincount(own[own != NONE], shares[own != NONE], len(self.state.loads)).astype(float)


def _new_state(tables: Tables) -> State:
    (people, _), counters, limits = tables.jobs.costs.shape, len(tables.counters.least), len(tables.limits.least)
    return State(
        lines=np.zeros((people, len(tables.jobs.starts)), dtype=np.int64),
        lengths=np.zeros(people, dtype=np.int64),
        penalties=np.full(people, math.inf),
        floors=np.zeros(people),
        doubts=np.zeros(people),
        tolls=np.zeros(counters),
        toll_steps=np.zeros(counters),
        loads=np.zeros(limits),
        potentials=np.zeros(limits),
    )


def _sizes(tables: Tables) -> tuple[int, int, int, int]:
    """The most that anyone has: states on one day and on all, symbols, and tracks."""
    firsts, tracks = tables.patterns.firsts, np.diff(tables.counters.first_tracks)
    return (
        int(np.diff(firsts).max()),
        int(np.ptp(firsts, axis=1).max()),
        tables.patterns.costs.shape[1],
        int(tracks.max()),
    )


def _new_turn(tables: Tables, random: np.random.Generator) -> Turn:
    jobs, days, (on_a_day, states, symbols, tracks) = len(tables.jobs.starts), len(tables.jobs.dawns), _sizes(tables)
    return Turn(
        firsts=np.zeros(days + 2, dtype=np.int64),
        is_single=np.zeros(days, dtype=bool),
        unspent=np.zeros(days),
        jobs=np.zeros(jobs, dtype=np.int64),
        prices=np.zeros(jobs),
        tolled=np.zeros(jobs),
        leads=np.zeros(jobs, dtype=bool),
        from_dawn=np.zeros(states),
        from_job=np.zeros((jobs, symbols, on_a_day)),
        from_choice=np.zeros((jobs, symbols, on_a_day)),
        from_night=np.zeros((jobs, on_a_day)),
        dusk_costs=np.zeros((states, symbols)),
        headroom=np.zeros((tracks, states)),
        lowest=np.zeros((tracks, days)),
        highest=np.zeros((tracks, days)),
        by_job=np.zeros((3, jobs)),
        by_state=np.zeros(max(on_a_day, symbols)),
        by_counter=np.zeros(np.diff(tables.counters.firsts).max()),
        noise=random.random(NOISE_LENGTH + jobs),
        work=np.zeros(1, dtype=np.int64),
    )


def _new_beam(tables: Tables) -> Beam:
    """Pages that are never written take no memory, so the room is generous."""
    jobs, days, (_, states, _, tracks) = len(tables.jobs.starts), len(tables.jobs.dawns), _sizes(tables)
    labels, timers = _MOST_LABELS, tables.jobs.timers.shape[1]

    def whole(*shape: int) -> Ints:
        return np.empty(shape, dtype=np.int64)

    return Beam(
        parent=whole(labels),
        day=whole(labels),
        state=whole(labels),
        symbol=whole(labels),
        position=whole(labels),
        depth=whole(labels),
        paid=np.empty(labels),
        used=np.empty((labels, tracks)),
        firsts=whole(labels, timers),
        lasts=whole(labels, timers),
        rival=whole(labels),
        keys=np.empty(_MOST_WAYS),
        ways=whole(_MOST_WAYS),
        latest=whole(jobs + states),
        filled=whole(jobs + days + 1),
        states_met=whole(jobs + days + 1),
        line=whole(2, jobs),
    )
