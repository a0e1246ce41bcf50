"""What the search for a roster runs, and when it stops.

1. One round at true costs gives a first roster.
2. Where few choices are open, the exact search goes first, and mostly ends the matter.
3. Cycles for everyone, and then for a few at a time, improve the roster until it is near enough to the bound.
4. A small roster goes to the exact search once more.

Nothing here reads the clock except to stop, so the same table gives the same roster unless the clock ends the search.
"""

import math
from contextlib import nullcontext
from dataclasses import replace

import numpy as np

from ...arrays import Floats
from ..errors import StarCoverError
from ..kernels import compiling_at_once
from ..measures.judge import Excess
from ..model.bottleneck import first_sufficient, thresholds
from ..model.ledger import TOTAL
from ..model.request import Request
from ..problem import Pairs
from ..search import Budget, Gap, Search, SearchSpace
from .annealing import THOROUGH, TUNING, USUAL, Annealer
from .bounds import Bounds
from .layout import Layouts
from .market import Effort, LineMarket
from .standing import WORST, Standing, cells_for

_NEAR_ENOUGH = 0.0002
_TINY, _SMALL, _MEDIUM = 150, 300, 1000  # open pairs
_LONG_TRY, _SHORT_TRY, _LAST_TRY = 0.7, 0.1, 0.04  # of the work, for the exact search
_PLACES_FOR_ALL_THE_WORK = 200  # with fewer, the work goes by their square
_FIRST_SHARE, _SHARE_FOR_SHORTFALLS, _SHARE_FOR_THE_BOUND = 0.85, 0.08, 0.06  # of the work, at most
_FEW_SHORTFALLS, _TRIES_A_SHORTFALL = 0.5, 4  # with more for each person, there is too little work for all
_WORK_WORTH_COMPILING = 0.05
_HEAVIER = 8.0
_MORE_FOR_PLACES = 2.0  # times the work
_AT_FIRST, _EXHAUSTIVE = Effort(few=3, width=4), Effort(few=1000, width=1000, leeway=math.inf)


class RosterSearch:
    def __init__(self, request: Request, budget: Budget) -> None:
        self._request, self._budget, self._layouts = request, budget, Layouts(request)
        self._best: Standing | None = None
        self._ceiling, self._keeps_implied_counts = math.inf, bool(self._layouts.implied_counts)
        places = int(np.minimum(request.h, request.shape[1])[~request.past_rows].sum())
        self._work = budget.work * min(1.0, (places / _PLACES_FOR_ALL_THE_WORK) ** 2)
        self._bounds = Bounds(self._layouts, budget, self._work)
        self.prices: Floats | None = None  # of a place in each job, where the search came to work them out

    def run(self) -> tuple[Pairs, Gap | None]:
        """The best roster that the budget allows, and what is not proved of it."""
        self._start()
        exact, is_packing = Gap(self._standing.goals[0], math.inf), not self._layouts.calendar.has_times
        if (count := len(self._open_pairs())) <= (_MEDIUM if is_packing or self._is_mostly_kept else _SMALL):
            if (found := self._search_exactly(_LONG_TRY if count <= _TINY or is_packing else _SHORT_TRY)) is None:
                return self._standing.roster, None
            exact = found
        with compiling_at_once() if self._work > _WORK_WORTH_COMPILING else nullcontext():
            gap = self._improve()
            # A small roster gets little work, which must not be why a place stays empty or someone is rung.
            if gap is not None and gap.goal in ("assignments", "changes") and self._work < self._budget.work_left:
                self._work = min(_MORE_FOR_PLACES * self._work, _FIRST_SHARE * self._budget.work_left)
                gap = self._improve()
        if gap is not None and (is_packing or len(self._open_pairs()) <= _MEDIUM) and not self._budget.is_spent:
            if (found := self._search_exactly(1.0 if is_packing else _LAST_TRY)) is None:
                return self._standing.roster, None
            gap, exact = self._bounds.gap(self._standing), found
        if gap is None:
            return self._standing.roster, None
        goals = self._standing.goals
        gap = min(gap, exact, key=lambda each: (-goals.index(each.goal), each.share))
        stopped_by = "clock" if self._budget.has_heeded_clock else "gap" if self._is_near(gap) else "work"
        return self._standing.roster, replace(gap, stopped_by=stopped_by)

    def quick_prices(self) -> Floats:
        """The prices of a short search, for a roster that was found without any."""
        annealer = self._annealer(self._layouts.ladder(self._layouts.goals))
        annealer.market.load(self._request.fixed)
        annealer.cycle(self._work / 200)
        return self._layouts.prices(annealer.settled_potentials)

    @property
    def _standing(self) -> Standing:
        assert self._best is not None
        return self._best

    def _start(self) -> None:
        """Find a first roster. Where the rounds cannot complete the locks, as of half a crew, HiGHS has to."""
        request, layouts = self._request, self._layouts
        annealer = self._annealer(layouts.ladder(layouts.goals, _HEAVIER))
        market, wanted = annealer.market, Pairs.joined(rule.first_roster for rule in request.rules)
        market.load(request.fixed + wanted.where(~wanted.among(request.fixed, request.shape)))
        for effort in (_AT_FIRST, USUAL, THOROUGH, _EXHAUSTIVE):
            market.settle(market.everyone, effort, annealer.toll_step, most=1 if effort is _AT_FIRST else 10)
            if self._adopt(market.roster()):
                return
        stuck = market.roster()
        if not market.has_a_line_for_everyone(_EXHAUSTIVE):
            self._refuse_a_person_without_a_line(stuck)
        annealer.cycle(_SHORT_TRY * self._work)  # someone who must work may have found every job taken
        if self._adopt(market.roster()):
            return
        space = SearchSpace(request)
        try:
            self._adopt(space.model.assignment(Search(space, self._budget).any_flow())[0])
        except StarCoverError:
            self._refuse_a_person_without_a_line(stuck)
            raise

    def _refuse_a_person_without_a_line(self, roster: Pairs) -> None:
        request, judge = self._request, self._layouts.judge
        for excess in judge.excesses(roster + request.fixed.where(~request.fixed.among(roster, request.shape))):
            if excess.is_forbidden and excess.clause.line is not None:
                raise StarCoverError(
                    f"No roster was found that keeps {excess.clause.name} for {request.labels.columns[excess.person]}, "
                    f"who {excess.clause.measure.hindrance(excess.clause, excess.amount)}. "
                    "Give that line a weight, or look at their locks and days off."
                )

    def _improve(self) -> Gap | None:
        budget, layouts = self._budget, self._layouts
        until = budget.work_done + min(self._work, budget.work_left)
        if self._request.turns:
            self._serve_turns(until - budget.work_done)
            return self._bounds.gap(self._standing)
        work = until - budget.work_done
        if self._request.minimises_worst:
            self._lower_the_worst(work / 2)
        annealer = self._cycle(layouts.ladder(layouts.goals), _FIRST_SHARE * (until - budget.work_done))
        self._make_up_shortfalls(annealer, _SHARE_FOR_SHORTFALLS * work)
        if self._keeps_implied_counts and self._shortfalls():
            self._keeps_implied_counts = False
            annealer = self._annealer_after(annealer, layouts.ladder(layouts.goals))
        self._bound_the_total(annealer, _SHARE_FOR_THE_BOUND * work)
        gap, heavier = self._bounds.gap(self._standing), 1.0
        while gap is not None and not self._is_near(gap) and budget.work_done < until and not budget.is_late:
            before, left = self._standing, until - budget.work_done
            if gap.goal != TOTAL and heavier < _HEAVIER**2:
                heavier *= _HEAVIER
                other = self._cycle(layouts.ladder(layouts.goals, heavier), left / 3)
                if self._standing.values[:-1] < before.values[:-1]:
                    annealer = other
            elif left > (1 - TUNING.share_for_everyone) * work:
                annealer.cycle(left / 2)
                self._adopt(annealer.market.roster())
            else:
                annealer.market.load(self._standing.roster)
                annealer.regroup(min(left, work / 10))
                self._adopt(annealer.market.roster())
            gap = self._bounds.gap(self._standing)
        return gap

    def _cycle(self, weights: dict[str, float], work: float) -> Annealer:
        """One cycle for everyone under these weights, from the best roster."""
        annealer = self._annealer(weights)
        annealer.market.load(self._standing.roster)
        annealer.find_level(TUNING.level_share * work)
        annealer.cycle((1 - TUNING.level_share) * work)
        self._adopt(annealer.market.roster())
        return annealer

    def _make_up_shortfalls(self, first: Annealer, work: float) -> None:
        """Let each person who is just short of a minimum plan again with a few others, under a heavier weight."""
        layouts, budget, until = self._layouts, self._budget, self._budget.work_done + work
        if not (missed := self._shortfalls()) or len(missed) > _FEW_SHORTFALLS * layouts.calendar.people:
            return
        annealer = self._annealer_after(first, layouts.ladder(layouts.goals, _HEAVIER**2))
        for _ in range(_TRIES_A_SHORTFALL):
            for excess in missed:
                if budget.work_done < until and not budget.is_late:
                    annealer.regroup_with(excess.person, excess.day - layouts.calendar.plan.start)
            self._adopt(annealer.market.roster())
            if not (missed := self._shortfalls()):
                return

    def _shortfalls(self) -> list[Excess]:
        excesses = self._layouts.judge.excesses(self._standing.roster)
        return [each for each in excesses if each.is_a_shortfall]

    def _bound_the_total(self, annealer: Annealer, work: float) -> None:
        market = annealer.market
        potentials = annealer.refine_potentials(work / 2)
        self._bounds.add(market, potentials, market.floor(potentials, annealer.toll_step, work / 2))
        self.prices = self._layouts.prices(potentials)

    def _serve_turns(self, work: float) -> None:
        """Each turn plans round the earlier ones, as if there were no later one."""
        request, layouts = self._request, self._layouts
        annealer = self._annealer(layouts.ladder(layouts.goals_of_a_turn, _HEAVIER))
        annealer.market.load(request.fixed)
        for people in request.turns or ():
            annealer.plan_for(people, work * len(people) / request.shape[1])
        annealer.market.settle(annealer.market.everyone, THOROUGH, annealer.toll_step)
        self._adopt(annealer.market.roster())

    def _lower_the_worst(self, work: float) -> None:
        """Bar ever cheaper pairs, by bisection, for as long as the earlier goals do not suffer."""
        request, layouts = self._request, self._layouts
        candidates = thresholds(request, request.costs.values())
        work /= 1 + math.log2(len(candidates))

        def suffices(ceiling: float) -> bool:
            if self._standing.values[-2] > ceiling:
                self._ceiling = ceiling
                self._cycle(layouts.ladder(layouts.goals), work)
            return self._standing.values[-2] <= ceiling

        self._cycle(layouts.ladder(layouts.goals), work)
        first_sufficient(candidates, suffices)
        self._ceiling = self._standing.values[self._standing.goals.index(WORST)]

    def _search_exactly(self, share: float) -> Gap | None:
        """Search among the rosters that might be as good, with this share of the work."""
        standing, request = self._standing, self._request
        space = SearchSpace(
            replace(request, fixed=self._kept_pairs), cells=cells_for(request, self._open_pairs() + standing.roster)
        )
        search = Search(space, self._budget)
        with self._budget.limited_to(share):
            self._adopt(search.best(space.flow_of(standing.roster)).chosen)
        return search.gap

    @property
    def _is_mostly_kept(self) -> bool:
        return len(self._kept_pairs) > len(self._request.fixed)

    @property
    def _kept_pairs(self) -> Pairs:
        """The pairs that every roster has if it is as good: the fixed ones, and all that is allowed of the previous."""
        standing, request = self._standing, self._request
        if "changes" not in standing.goals or not all(
            map(standing.is_perfect, range(standing.goals.index("changes") + 1))
        ):
            return request.fixed
        wanted = Pairs.joined([request.fixed, *(rule.first_roster for rule in request.rules)])
        return standing.roster.where(standing.roster.among(wanted, request.shape))

    def _open_pairs(self) -> Pairs:
        """The allowed pairs of the jobs that those leave room in."""
        request = self._request
        rows = np.flatnonzero(self._kept_pairs.loads(request.shape)[0] < request.most_crews)
        some, people = np.nonzero(request.possible[rows])
        return Pairs(rows[some], people)

    def _annealer(self, weights: dict[str, float]) -> Annealer:
        layout = self._layouts.weighted(weights, self._ceiling, self._keeps_implied_counts)
        market = LineMarket(layout, self._layouts.calendar, self._budget)
        market.guess_potentials()
        return Annealer(market, self._layouts.grain, self._budget)

    def _annealer_after(self, earlier: Annealer, weights: dict[str, float]) -> Annealer:
        """One that starts from the best roster, and from the potentials that an earlier one has settled on."""
        annealer = self._annealer(weights)
        annealer.settled_potentials = earlier.settled_potentials
        annealer.market.load(self._standing.roster)
        return annealer

    def _adopt(self, roster: Pairs) -> bool:
        """Keep a roster if it leads. False if it breaks a rule."""
        standing = Standing.of(self._request, roster)
        if standing is not None and (self._best is None or standing.values < self._best.values):
            self._best = standing
            self._budget.best_total = self._request.total_of(roster)
        return standing is not None

    def _is_near(self, gap: Gap) -> bool:
        return gap.goal == TOTAL and gap.share <= _NEAR_ENOUGH
