"""How the pull moves: one cycle for everyone, and then many for a few people at a time."""

import math
from dataclasses import dataclass

import numpy as np

from ...arrays import Floats, Ints
from ..search import Budget
from .market import EVERY_DAY, WORK_A_STEP, Effort, LineMarket
from .tables import ROUNDING, State

USUAL, VARIED, THOROUGH = Effort(few=10, width=8), Effort(few=16, width=4), Effort(few=24, width=40)


@dataclass(frozen=True)
class Tuning:
    """The search's parameters. Pulls, noise and toll steps are in grains: typical differences between two choices."""

    many_counts: int = 8  # of one person at once. A day's cheapest jobs may then all be of kinds that are used up
    stride: float = 0.3  # of the pull, by which a potential moves
    noise: float = 0.01  # on each price, so that people who are alike choose differently
    toll_step: float = 0.03  # at least
    toll_step_a_pull: float = 0.03  # on top of that
    # Finding the potentials' level:
    level_share: float = 0.2  # of the first cycle's work
    warming_rounds: int = 10
    level_pull: float = 5.0
    most_leaps: int = 60
    rounds_a_leap: int = 4
    momentum: float = 0.9
    # A cycle:
    first_pull: float = 3.0
    lowest_pull: float = 0.25
    last_pull: float = 8.0
    falling_share: float = 0.3
    stages: int = 30  # each with one pull
    still_stages: int = 3  # that end it early, if the lines fit
    most_rounds: int = 2000
    # A long line is seldom found exactly, and a weak pull then changes nothing. So the pulls are stronger by as much
    # as a plan both has more days than this, and gets fewer rounds than that. That factor is the haste.
    usual_days: int = 84
    ample_rounds: int = 800
    # Such a plan's cycle is short, and then everyone plans each stretch of days again.
    haste_for_stretches: float = 1.2
    share_before_stretches: float = 0.15
    stretch_days: int = 56
    overlap_days: int = 3
    # After the first cycle:
    share_for_everyone: float = 0.6  # of the work, up to which further cycles are for everyone
    group_sizes: tuple[int, int] = (4, 12)
    group_rounds: int = 120
    group_days: int = 42  # that a group plans again, in a longer plan
    # Which places stay empty changes only by a long chain of people, so everyone then also plans a few days again.
    share_of_short_stretches: float = 0.3
    short_stretch_days: int = 2


TUNING = Tuning()
_WORK_A_JOB = 2e-6  # of saving and costing everyone's lines, over one short cycle
_WORK_BETWEEN_LOOKS = 2e-3  # at whether the lines are the best so far


class Annealer:
    def __init__(self, market: LineMarket, grain: float, budget: Budget) -> None:
        self.market, self._grain, self._budget = market, grain, budget
        self.settled_potentials: Floats = market.state.potentials.copy()  # their mean while the pull was lowest
        self._best: tuple[float, State] | None = None  # of the present cycle
        self.toll_step, self._haste = TUNING.toll_step * grain, 1.0
        self._effort = VARIED if np.diff(market.tables.counters.first_tracks).max() > TUNING.many_counts else USUAL

    def cycle(self, work: float) -> None:
        """Let everyone plan again, for so much work or for the most rounds."""
        market, until = self.market, self._budget.work_done + work
        is_long = self._haste > TUNING.haste_for_stretches
        share = TUNING.share_before_stretches if is_long else 1.0
        samples = self._anneal(market.everyone, TUNING.most_rounds, share * work, EVERY_DAY, TUNING.stages)
        self.settled_potentials = np.mean(samples, axis=0) if samples else self.settled_potentials
        if is_long:
            self._sweep(until)
        market.settle(market.everyone, THOROUGH, self.toll_step, most=1 if is_long else 3)

    def plan_for(self, people: Ints, work: float) -> None:
        """Let just these people plan, round the others."""
        if len(people) > 1:
            self.market.reopen(people, self.settled_potentials)
            self._anneal(people, TUNING.most_rounds, work, EVERY_DAY, TUNING.stages)
        self.market.settle(people, THOROUGH, self.toll_step)

    def regroup(self, work: float) -> None:
        """Spend this work letting a few people at a time plan again round the others, and keep what is no worse."""
        market, budget, random = self.market, self._budget, self.market.random
        until, days = budget.work_done + work, len(market.tables.jobs.dawns)
        while budget.work_done < until and not budget.is_late:
            if market.has_empty_places and random.random() < TUNING.share_of_short_stretches:
                first_day = int(random.integers(max(days - TUNING.short_stretch_days, 1)))
                people, open_days = market.everyone, (first_day, first_day + TUNING.short_stretch_days)
            else:
                size = random.integers(*TUNING.group_sizes, endpoint=True)
                people, open_days = random.permutation(market.everyone)[:size], EVERY_DAY
                if self._groups_plan_a_part:
                    first_day = int(random.integers(days - TUNING.group_days))
                    open_days = first_day, first_day + TUNING.group_days
            self._try_again(people, TUNING.group_rounds, until - budget.work_done, open_days, TUNING.stages // 3)

    def regroup_with(self, person: int, day: int) -> None:
        """Let this person and a few others plan again, from this day of the plan if that is long."""
        market = self.market
        others = market.random.permutation(np.delete(market.everyone, person))[: TUNING.group_sizes[0] + 1]
        open_days = (max(day, 0), day + TUNING.group_days) if self._groups_plan_a_part else EVERY_DAY
        self._budget.spend(_WORK_A_JOB * len(market.tables.jobs.starts))
        self._try_again(np.append(others, person), TUNING.group_rounds // 2, math.inf, open_days, TUNING.stages // 3)

    @property
    def _groups_plan_a_part(self) -> bool:
        """Whether the plan is so long that a group plans only `group_days` of it again."""
        return len(self.market.tables.jobs.dawns) > 1.5 * TUNING.group_days

    def _sweep(self, until: float) -> None:
        """Let everyone plan each stretch of days again, until the budget has done so much work.

        The last stretch goes first, since that is where a count over the whole plan runs out.
        """
        days, budget = len(self.market.tables.jobs.dawns), self._budget
        edges = np.linspace(0, days, math.ceil(days / TUNING.stretch_days) + 1, dtype=int).tolist()
        for left in range(len(edges) - 1, 0, -1):
            if budget.work_done < until and not budget.is_late:
                open_days = max(edges[left - 1] - TUNING.overlap_days, 0), edges[left]
                work = (until - budget.work_done) / left
                self._try_again(self.market.everyone, TUNING.most_rounds, work, open_days, TUNING.stages // 2)

    def _try_again(self, people: Ints, rounds: int, work: float, days: tuple[int, int], stages: int) -> None:
        """Run a cycle for these people on these days, and undo it if it has made things worse."""
        market = self.market
        saved, cost = market.saved(), market.cost()
        market.reopen(people, self.settled_potentials)
        self._anneal(people, rounds, work, days, stages)
        if market.cost() > cost + ROUNDING:
            market.restore(saved)

    def refine_potentials(self, work: float) -> Floats:
        """Potentials that give a higher bound: those that a pull which dies away leaves. The lines are lost."""
        market, samples = self.market, []
        market.state.potentials[:] = self.settled_potentials
        pulls = self._grain * np.geomspace(TUNING.lowest_pull, TUNING.lowest_pull / 20, TUNING.stages)
        for stage, pull in enumerate(pulls):
            self._play(market.everyone, pull, TUNING.most_rounds / 3 / len(pulls), work / len(pulls), EVERY_DAY)
            if 2 * stage >= len(pulls):
                samples.append(market.state.potentials.copy())
        mean: Floats = np.mean(samples, axis=0)
        return mean

    def _anneal(self, people: Ints, rounds: int, work: float, days: tuple[int, int], stages: int) -> list[Floats]:
        """Lower the pull, and raise it until these people's lines fit. Returns the potentials of the lowest pulls."""
        market, budget, samples = self.market, self._budget, []
        haste = self._haste_for(people, days)
        turns = np.log([TUNING.first_pull * haste**0.5, TUNING.lowest_pull * haste, TUNING.last_pull * haste**0.5])
        began, progress, self._best, costs = budget.work_done, 0.0, None, []
        while progress < 1:
            pull, is_rising = (
                math.exp(np.interp(progress, [0, TUNING.falling_share, 1], turns)),
                progress > TUNING.falling_share,
            )
            self._play(people, pull * self._grain, rounds / stages, work / stages, days, is_rising)
            if pull < 3 * TUNING.lowest_pull * haste:
                samples.append(market.state.potentials.copy())
            costs.append(round(market.cost(), 6))
            if is_rising and market.fits and len(set(costs[-TUNING.still_stages :])) == 1:
                break
            progress = budget.hurried(max(progress + 1 / stages, (budget.work_done - began) / work))
        pull = math.exp(turns[-1]) * self._grain
        while pull < market.layout.top_weight and not market.fits and not budget.is_late:
            pull *= 1.5
            self._play(people, pull, rounds / stages / 3, work / stages / 3, days, True)
        market.settle(people, self._effort, self.toll_step, days)
        if self._best is not None and self._best[0] < market.cost():
            market.restore(self._best[1])
            market.settle(people, self._effort, self.toll_step, days)
        return samples

    def _haste_for(self, people: Ints, days: tuple[int, int]) -> float:
        return self._haste if len(people) == len(self.market.everyone) and days == EVERY_DAY else 1.0

    def find_level(self, work: float) -> None:
        """Bring the potentials near to where they belong, however far that is.

        Where people are too few for some jobs, the empty places pass from job to job, and all their potentials creep
        up together. So they get momentum, which is dropped when it leads them astray: O'Donoghue and Candès, "Adaptive
        restart for accelerated gradient schemes" (2015).
        """
        market, budget, pull = self.market, self._budget, TUNING.level_pull * self._grain
        potentials, limits, began = market.state.potentials, market.tables.limits, budget.work_done
        # The tolls come first, or the potentials would answer to lines that nobody wants.
        market.play(market.rounds(market.everyone, TUNING.warming_rounds), pull, self._effort, toll_step=pull)
        a_round = (budget.work_done - began) / TUNING.warming_rounds
        scarcity = TUNING.ample_rounds * a_round * TUNING.level_share / max(work, 1e-9)
        self._haste = max(min(scarcity, len(market.tables.jobs.dawns) / TUNING.usual_days), 1.0)
        pull, self.toll_step = pull * self._haste, self.toll_step / self._haste**0.5
        reached, momentum = potentials.copy(), np.zeros_like(potentials)
        for _ in range(TUNING.most_leaps):
            if budget.work_done >= began + work or budget.is_late:
                break
            self._play(market.everyone, pull, TUNING.rounds_a_leap, math.inf, EVERY_DAY)
            momentum, reached = potentials - reached, potentials.copy()
            potentials[:] = np.clip(reached + TUNING.momentum * momentum, -limits.over, limits.under)

    def _play(
        self, people: Ints, pull: float, rounds: float, work: float, days: tuple[int, int], keeps_best: bool = False
    ) -> int:
        """Play one round at this pull, and more until the rounds or the work are used up."""
        market, changes, played, began = self.market, 0, 0, self.market.work
        toll_step = TUNING.toll_step * self._grain + TUNING.toll_step_a_pull * pull
        toll_step /= self._haste_for(people, days) ** 0.5
        settings = self._effort, TUNING.stride * pull, TUNING.noise * self._grain, toll_step, days
        count = 1
        while count > 0 and not self._budget.is_late:
            changes, played = changes + market.play(market.rounds(people, count), pull, *settings), played + count
            if keeps_best and market.is_legal and (cost := market.cost()) < (self._best or (math.inf,))[0]:
                self._best = cost, market.saved()
            a_round = (market.work - began) * WORK_A_STEP / played
            count = min(round(min(rounds, work / a_round)) - played, math.ceil(_WORK_BETWEEN_LOOKS / a_round))
        return changes
