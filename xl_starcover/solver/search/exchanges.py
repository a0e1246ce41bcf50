"""Improves a roster by exchanging jobs among many people at once.

Take at most one job from each person, add some empty places, and deal them all out again so that nobody gets two.
What each person may take then depends on the jobs that they kept and on nothing else, so the best deal is an assignment
problem. It searches every cycle and chain of exchanges among those jobs: a very large neighbourhood, in the sense of
Ahuja, Ergun, Orlin and Punnen, "A survey of very large-scale neighborhood search techniques" (2002).

Noise on the wages, which dies down as in simulated annealing, lets a roster leave a local optimum.
"""

import numpy as np

from ...arrays import Ints, Mask
from ..problem import Pairs
from ..time_arguments import HOUR
from .budget import Budget
from .deal import NOBODY, cheapest_deal
from .precision import scaled_costs
from .space import SearchSpace

_GOAL_STEP = 100.0  # how far each goal outweighs the next
_FIRST_NOISE, _LAST_NOISE = 5.0, 1e-4  # in typical differences between the wages of one job
_COOLING_SHARE = 0.93  # of the deals. The rest have next to no noise
_SHARE_AT_TWO_TIMES = 0.5
_NEAR = HOUR  # starts that differ by less are about equally near
_FEWEST_GIVERS = 0.7  # as a share of the people
_MOST_PLACES = 60  # in one deal
_WORK_A_DEAL, _WORK_A_CELL, _WORK_A_LOOK = 4e-4, 2e-7, 2e-7


class Exchanges:
    def __init__(self, space: SearchSpace, budget: Budget) -> None:
        model, request = space.model, space.model.request
        assert request.calendar is not None
        self._request, self._budget, self._random = request, budget, np.random.default_rng(0)
        is_open = space.network.high[model.pair_arcs] > 0
        cells = model.cells.where(is_open)
        self._costs = np.full(request.shape, np.inf)
        self._costs[cells.rows, cells.columns], self._noise = scaled_costs(cells.rows, model.paid_costs[is_open])
        self._costs[request.fixed.rows, request.fixed.columns] = np.inf

        names = list(dict.fromkeys(goal.name for goal in model.earlier_goals))
        self._weights = {name: _GOAL_STEP ** (len(names) - rank) for rank, name in enumerate(names)}
        self._costs -= self._weights[model.size.name]

        self._most_people = np.minimum(request.h, cells.loads(request.shape)[0])
        self._calendar = request.calendar

    def improved(self, roster: Pairs, people: Mask, work: float) -> Pairs:
        """The roster after these people have filled what they can, and then exchanged jobs for so much work.

        It keeps every rule that has a tally, and is mostly better.
        """
        self._start_from(roster, people)
        self._fill()
        budget, before = self._budget, self._budget.work_done
        while len(self._rows) and work > 0 and (progress := budget.hurried((budget.work_done - before) / work)) < 1:
            self._deal(self._choose(), self._noise * max(_FIRST_NOISE * (1 - progress / _COOLING_SHARE), _LAST_NOISE))
        return Pairs(*np.nonzero(self._is_held))

    def _start_from(self, roster: Pairs, people: Mask) -> None:
        """List the places that these people hold or could take, in the order of their starts."""
        request = self._request
        self._tallies, self._people = request.tallies(), people
        self._is_one_a_job = any(tally.looks_at_crews for tally in self._tallies)
        self._is_held = np.zeros(request.shape, dtype=bool)
        self._count(roster, 1)
        moving = roster.where(people[roster.columns] & ~roster.among(request.fixed, request.shape))
        empty_rows = np.repeat(np.arange(request.shape[0]), self._most_people - roster.loads(request.shape)[0])
        places = moving + Pairs(empty_rows, np.full(len(empty_rows), NOBODY))
        places = places.where(np.lexsort((places.rows, self._calendar.start_ms[places.rows])))
        self._rows, self._holders = places.rows, places.columns
        self._days, self._starts = self._calendar.days[self._rows], self._calendar.start_ms[self._rows]

    def _fill(self) -> None:
        """Deal out the empty places, a day at a time."""
        for places in np.split(np.arange(len(self._rows)), np.flatnonzero(np.diff(self._days)) + 1):
            while len(waiting := places[self._holders[places] == NOBODY]):
                dealt = self._one_each(waiting)
                self._deal(dealt, 0.0)
                if (self._holders[dealt] == NOBODY).all():
                    places = np.setdiff1d(places, dealt)

    def _choose(self) -> Ints:
        """Places at one or two times of one week, since it is jobs at one time that take each other's room."""
        random, days, starts = self._random, self._days, self._starts
        focus = random.integers(len(days))
        monday = days[focus] // 7 * 7
        first, last = np.searchsorted(days, [monday, monday + 7])
        other = random.integers(first, last) if random.random() < _SHARE_AT_TWO_TIMES else focus
        places = first + np.flatnonzero((days[first:last] == days[focus]) | (days[first:last] == days[other]))
        away = np.abs(starts[places] - np.where(days[places] == days[focus], starts[focus], starts[other]))
        # Of someone's jobs of one day, the nearest mostly goes first.
        nearness = random.random(len(places)) * (away + _NEAR)
        places = self._one_each(places[np.argsort(nearness)])
        # Only someone who gives no job up can end with one more.
        is_held = self._holders[places] != NOBODY
        givers = max(1, random.uniform(_FEWEST_GIVERS, 1) * np.count_nonzero(self._people))
        return np.compress(~is_held | (np.cumsum(is_held) <= givers), places)

    def _one_each(self, places: Ints) -> Ints:
        """The first of these places that each person holds, and the empty ones, in their order."""
        if self._is_one_a_job:
            places = places[np.sort(np.unique(self._rows[places], return_index=True)[1])]
        holders = self._holders[places]
        is_taken = holders == NOBODY
        is_taken[np.unique(holders, return_index=True)[1]] = True
        return np.compress(is_taken, places)[:_MOST_PLACES]

    def _deal(self, places: Ints, noise: float) -> None:
        rows = self._rows[places]
        self._count(self._pairs_at(places), -1)
        costs, is_barred = self._costs[rows], self._is_held[rows] | ~self._people
        costs += noise * self._random.random(costs.shape)
        for tally in self._tallies:
            if (barred := tally.bars(rows)) is not None:
                is_barred |= barred
            if tally.goal_name in self._weights and (gains := tally.gains(rows)) is not None:
                costs -= self._weights[tally.goal_name] * gains
        self._holders[places], looked_at = cheapest_deal(np.where(is_barred, np.inf, costs))
        self._count(self._pairs_at(places), 1)
        self._budget.spend(_WORK_A_DEAL + _WORK_A_CELL * costs.size + _WORK_A_LOOK * looked_at)
        self._budget.announce()

    def _pairs_at(self, places: Ints) -> Pairs:
        places = places[self._holders[places] != NOBODY]
        return Pairs(self._rows[places], self._holders[places])

    def _count(self, pairs: Pairs, step: int) -> None:
        self._is_held[pairs.rows, pairs.columns] = step > 0
        for tally in self._tallies:
            tally.count(pairs, step)
