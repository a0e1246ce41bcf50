"""The search for a roster under rules about times and hours, where every pair is a choice that no flow can make.

1. A pass through the days gives a first roster.
2. Rounds of exchanges and of windows improve it, each with twice the work of the last. Bounds say how near it is.
3. A small roster goes to the exact search before and after that. A large one stops when it is near enough.

Nothing here reads the clock except to stop, so the same table gives the same roster unless the clock ends the search.
"""

from dataclasses import replace
from functools import cached_property

import numpy as np

from ...arrays import Ints, Mask
from ..errors import ProofError
from ..model.flows import FlowSolution
from ..model.request import Request
from ..model.sifting import sifted
from ..network.goals import Goal, LinearGoal
from ..problem import Pairs
from .bounds import Bounds
from .budget import Budget
from .exchanges import Exchanges
from .parts import Parts
from .precision import scaled_costs
from .search import Gap, Search
from .space import SearchSpace
from .windows import Windows

_NEAR_ENOUGH, _NEAR_FOR_EXCHANGES = 0.0005, 0.005
_TINY, _SMALL = 150, 1000  # pairs: the exact search needs no help, and it is always tried
_EXACT_WORK_A_PAIR = 0.005  # that makes it worth trying on more
_WORK_A_PAIR_BEFORE_EXACT = 2e-4
_SHORT_TRY, _LONG_TRY, _SHARE_TO_IMPROVE = 0.1, 0.7, 0.85  # of the work that is left
_FIRST_WORK_A_PAIR, _FIRST_SHARE = 2e-5, 0.15
_MOST_ROUNDS, _MOST_IDLE_ROUNDS = 12, 2
_LONG_ROUND = 1.0  # of work. A shorter one that finds nothing shows little


class RosterSearch:
    def __init__(self, request: Request, budget: Budget) -> None:
        self._request, self._budget, self._space = request, budget, SearchSpace(request)
        self._model = self._space.model
        self._pairs = len(self._model.cells)
        self._is_small = self._pairs <= max(_SMALL, budget.work / _EXACT_WORK_A_PAIR)
        self._wanted = Pairs.joined(rule.first_roster for rule in request.rules)
        teams = [people for rule in request.rules if (people := rule.teams(request)) is not None]
        self._teams = np.logical_or.reduce([np.zeros(request.shape[1], dtype=bool), *teams])
        self._flow: Ints | None = self._space.checked_flow(request.fixed)
        self.gap: Gap | None = None

    def best(self) -> FlowSolution:
        """The best roster that the budget allows. `gap` then says what is not proved, and why the search stopped."""
        self._start()
        if (gap := self._search_small() if self._is_small else self._search_large()) is not None:
            self.gap = replace(gap, stopped_by=self._what_stopped_it(gap))
        if (checked := self._space.answer_of(self._roster)) is None:
            raise ProofError("The roster breaks a rule.")
        return checked

    @property
    def _roster(self) -> Ints:
        assert self._flow is not None
        return self._flow

    def _start(self) -> None:
        """Find a first roster. Where the locks alone break a rule, as half a crew does, HiGHS has to complete them."""
        kept, _ = sifted(self._request, self._wanted)
        self._adopt(self._trimmed(kept))
        if self._flow is None:
            self._adopt(self._trimmed(self._exchanges.improved(kept, ~self._teams, 0)))
        if self._flow is None:
            self._adopt(Search(self._space, self._budget).any_flow())
        if self._teams.any() and self._pairs > _TINY:
            is_open = self._open_pairs(self._roster, False) & self._teams[self._model.cells.columns]
            self._adopt(self._windows.built(self._roster, self._goals(False), is_open))
        self._exchange(0)

    def _search_small(self) -> Gap | None:
        """Most small rosters are proved at once. For the others, a better start is what the exact search needs most."""
        budget, is_tiny = self._budget, self._pairs <= _TINY
        if not is_tiny:
            self._exchange(min(_WORK_A_PAIR_BEFORE_EXACT * self._pairs, _FIRST_SHARE * budget.work))
        with budget.limited_to(_LONG_TRY if is_tiny or self._space.is_packing else _SHORT_TRY):
            if (gap := self._search_exactly()) is None:
                return None
        with budget.limited_to(_SHARE_TO_IMPROVE):
            gap = self._nearer(gap, self._improve())
        return gap if gap is None or budget.is_spent else self._nearer(gap, self._search_exactly())

    def _search_large(self) -> Gap | None:
        """Where all that is still allowed of an earlier roster stays, the exact search can often prove the rest."""
        gap, wanted = self._improve(), self._model.arcs_at(self._wanted)
        kept = self._roster[wanted[wanted >= 0]]
        new_places = self._request.h.sum() - len(kept)
        if gap is None or self._budget.is_spent or not kept.all() or new_places * self._request.shape[1] > _SMALL:
            return gap
        return self._nearer(gap, self._search_exactly())

    def _search_exactly(self) -> Gap | None:
        search = Search(self._space, self._budget)
        self._adopt(self._space.flow_of(search.best(self._flow).chosen))
        return search.gap

    def _improve(self) -> Gap | None:
        """Improve the roster until it is near enough to the bounds, or gets no better, or the budget is spent."""
        budget, idle_rounds = self._budget, 0
        needs_windows = self._is_small or any(rule.eludes_exchanges for rule in self._request.rules)
        work = min(_FIRST_WORK_A_PAIR * self._pairs, _FIRST_SHARE * budget.work)
        for _ in range(_MOST_ROUNDS):
            before = self._roster
            self._exchange(work / 2 if needs_windows else work)
            if needs_windows:
                self._solve_windows(work / 2)
            gap = self._bounds.gap(self._roster)
            idle_rounds = idle_rounds + 1 if self._roster is before else 0
            if (
                gap is None
                or self._is_near(gap)
                or budget.is_spent
                or (idle_rounds >= _MOST_IDLE_ROUNDS and work > _LONG_ROUND)
            ):
                break
            needs_windows |= idle_rounds > 0 and not self._is_near(gap, _NEAR_FOR_EXCHANGES)
            # Slow cooling pays, so the last round gets all that is left.
            work = budget.work_left if budget.work_left < 6 * work else 2 * work
        return gap

    def _exchange(self, work: float) -> bool:
        """Whether so much work on exchanges has given a better roster. Turns are served afresh, one after another."""
        request, roster = self._request, self._space.pairs_of(self._roster)
        work, people = min(work, self._budget.work_left), request.shape[1]
        if turns := request.turns:
            roster = roster.where(self._teams[roster.columns] | roster.among(request.fixed, request.shape))
        for turn in turns or [np.arange(people)]:
            is_served = np.isin(np.arange(people), turn) & ~self._teams
            roster = self._exchanges.improved(roster, is_served, work * len(turn) / people)
        return self._adopt(self._trimmed(roster))

    def _trimmed(self, roster: Pairs) -> Ints | None:
        """The roster without the pairs that break a rule that eludes the exchanges. None if that does not mend it."""
        request, count = self._request, -1
        while count != len(roster):
            count = len(roster)
            for rule in request.rules:
                if (is_dropped := rule.trimmed(request, roster)) is not None:
                    roster = roster.where(~is_dropped | roster.among(request.fixed, request.shape))
        return self._space.checked_flow(roster)

    def _solve_windows(self, work: float) -> None:
        """The worst cell is mended in the first half of the budget, and kept in the second."""
        mends_worst = self._budget.work_done < self._budget.work / 2
        is_open = self._open_pairs(self._roster, not mends_worst)
        self._adopt(self._windows.improved(self._roster, self._goals(mends_worst), is_open, work))

    def _adopt(self, flow: Ints | None) -> bool:
        """Keep a roster that keeps the rules, if it leads. Whether it does."""
        leads = flow is not None and (self._flow is None or self._model.ranking(flow) < self._model.ranking(self._flow))
        if leads:
            self._flow = flow
        if self._flow is not None and self._flow[self._model.size_arc].any():
            self._budget.best_total = self._space.total_of(self._flow)
        return leads

    def _goals(self, mends_worst: bool) -> list[Goal]:
        """What the windows make least."""
        return [*self._model.earlier_goals, *self._stand_ins[0 if mends_worst else -1 :]]

    def _open_pairs(self, flow: Ints, keeps_worst: bool) -> Mask:
        model = self._model
        is_open: Mask = self._space.network.high[model.pair_arcs] > 0
        if keeps_worst and self._request.minimises_worst:
            is_open &= model.paid_costs[: self._pairs] <= model.ranking(flow)[-2]
        return is_open

    def _what_stopped_it(self, gap: Gap) -> str:
        if self._budget.has_heeded_clock:
            return "clock"
        return "gap" if self._is_near(gap) and not self._budget.is_spent else "work"

    def _is_near(self, gap: Gap, share: float = _NEAR_ENOUGH) -> bool:
        return gap.goal == self._model.total.name and gap.share <= share

    def _nearer(self, exact: Gap | None, relaxed: Gap | None) -> Gap | None:
        """Of two true statements about one roster, the one that says more."""
        if exact is None or relaxed is None:
            return None
        names = [*(goal.name for goal in self._model.earlier_goals), "worst", self._model.total.name]
        return min(exact, relaxed, key=lambda gap: (-names.index(gap.goal), gap.share))

    @cached_property
    def _stand_ins(self) -> list[Goal]:
        """Goals that a window can weigh: one that rises steeply to the worst cells, if they count, and the total."""
        model = self._model
        costs, _ = scaled_costs(model.cells.rows, model.paid_costs[: self._pairs])
        total = LinearGoal(model.total.name, model.pair_arcs, np.rint(1e8 * costs).astype(np.int64))
        if not self._request.minimises_worst:
            return [total]
        ranks = np.unique(costs, return_inverse=True)[1]
        steep = np.rint(1e4 * (ranks / max(ranks.max(initial=0), 1)) ** 12).astype(np.int64)
        return [LinearGoal("worst", model.pair_arcs, steep), total]

    @cached_property
    def _exchanges(self) -> Exchanges:
        return Exchanges(self._space, self._budget)

    @cached_property
    def _parts(self) -> Parts:
        return Parts(self._space, [*self._model.goals, *self._stand_ins], self._budget)

    @cached_property
    def _windows(self) -> Windows:
        return Windows(self._space, self._parts, self._budget)

    @cached_property
    def _bounds(self) -> Bounds:
        return Bounds(self._space, lambda: self._parts, self._budget)
