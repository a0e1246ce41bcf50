"""The only place that talks to HiGHS, which need not be installed until a rule calls for it."""

import threading
import time
from collections.abc import Mapping
from concurrent.futures import Future, wait
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np

from ...arrays import Floats, Ints
from ..errors import StarCoverError
from .budget import Budget

_SETTINGS = {
    "output_flag": False,
    "mip_rel_gap": 0.0,
    "parallel": "off",
    # With so few choices, plain branching ends sooner than HiGHS's sub-searches, restarts and later cuts do.
    "mip_heuristic_effort": 0.0,
    **{f"mip_heuristic_run_{name}": False for name in ("rins", "rens", "root_reduced_cost", "feasibility_jump")},
    "mip_pscost_minreliable": 2,
    "mip_allow_restart": False,
    "mip_allow_cut_separation_at_nodes": False,
    "mip_pool_soft_limit": 50,
    "mip_detect_symmetry": False,
}
# For a good plan without its proof, the sub-searches are the quicker way.
_QUICKLY = {
    "mip_max_nodes": 20,
    "mip_heuristic_effort": 0.05,
    "mip_heuristic_run_rins": True,
    "mip_heuristic_run_rens": True,
}
# Hours without times make a generalised assignment problem, whose public samples these prove ten times sooner.
_FOR_PACKING = {
    "mip_heuristic_effort": 0.1,
    "mip_heuristic_run_rins": True,
    "mip_heuristic_run_rens": True,
    "mip_allow_restart": True,
}
# In the unit of `Budget`. Looks count for each entry of the matrix, and the first are those before any branching.
_WORK_A_RUN, _WORK_AN_ENTRY, _WORK_A_FIRST_LOOK, _WORK_A_LOOK = 3e-3, 1e-6, 2e-6, 8e-7
_WORK_A_STEP = 3e-8  # of the simplex method, for each variable that has a choice
_WORK_A_BRANCHING_STEP = 8e-5  # known only afterwards
_SECONDS_BETWEEN_NEWS, _SECONDS_TO_STOP = 0.05, 2.0
_OLDEST_VERSION = (1, 13)  # up to 1.11 it calls some plans the best that are not, and 1.12 prints into our JSON


class Constraints(NamedTuple):
    """A block of sparse constraints: for each entry its sum, variable and weight, and then each sum's bounds."""

    sums: Ints
    variables: Ints
    weights: Floats
    least: Floats
    most: Floats


@dataclass(frozen=True)
class HighsResult:
    values: Floats | None  # the best found
    reduced: Floats  # costs, where nothing had to be whole
    bound: float  # nothing costs less
    finished: bool


@dataclass(frozen=True)
class Model:
    costs: Floats
    constraints: list[Constraints]
    deadline: float
    budget: Budget
    is_packing: bool = False

    def solve(
        self, low: Floats, high: Floats, whole: Ints | None = None, start: Floats | None = None, quickly: bool = False
    ) -> HighsResult:
        """The least cost within these bounds, with the variables in `whole` as integers. `quickly` seeks no proof."""
        highspy, is_linear = _import_highspy(self.budget.rules), whole is None or not len(whole)
        highs = self._loaded(low, high, whole, _QUICKLY if quickly else _FOR_PACKING if self.is_packing else {})
        if start is not None:
            solution = highspy.HighsSolution()
            solution.col_value = start
            highs.setSolution(solution)
        self._run(highs)

        info, statuses, solution = highs.getInfo(), highspy.HighsModelStatus, highs.getSolution()
        finished = highs.getModelStatus() in (statuses.kOptimal, statuses.kInfeasible)
        if info.primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
            return HighsResult(None, np.zeros(0), np.inf if finished else -np.inf, finished)
        bound = info.mip_dual_bound if not is_linear else info.objective_function_value if finished else -np.inf
        return HighsResult(np.array(solution.col_value), np.array(solution.col_dual), bound, finished)

    def _loaded(self, low: Floats, high: Floats, whole: Ints | None, settings: Mapping[str, object]) -> Any:
        highs = _import_highspy(self.budget.rules).Highs()
        for option, value in {**_SETTINGS, **settings}.items():
            highs.setOptionValue(option, value)
        highs.addVars(len(low), low, high)
        highs.changeColsCost(len(low), np.arange(len(low), dtype=np.int32), self.costs)
        for sums, variables, weights, least, most in self.constraints:
            order = np.argsort(sums, kind="stable")
            starts = np.searchsorted(sums[order], np.arange(len(most))).astype(np.int32)
            highs.addRows(len(most), least, most, len(order), starts, variables[order].astype(np.int32), weights[order])
        if whole is not None:
            highs.changeColsIntegrality(len(whole), whole.astype(np.int32), np.ones(len(whole), dtype=np.uint8))
        return highs

    def _run(self, highs: Any) -> None:
        """Run until it is done, the work has been counted out, or the deadline has come."""
        meter = _Meter(highs, self.budget.work_left)
        highs.setOptionValue("time_limit", max(0.0, self.deadline - time.monotonic()))
        highs.HandleUserInterrupt = True
        # A thread of our own, since highspy's startSolve allows a process only one search at a time.
        outcome: Future[None] = Future()
        threading.Thread(target=_search, args=(highs, outcome), daemon=True).start()
        try:
            while not outcome.done():
                self.budget.announce()
                wait([outcome], _SECONDS_BETWEEN_NEWS)
        except BaseException:
            highs.cancelSolve()
            wait([outcome], _SECONDS_TO_STOP)
            raise
        outcome.result()
        self.budget.spend(meter.work(highs, _WORK_A_STEP * highs.getNumCol()))


class _Meter:
    """Counts HiGHS's work. A branch and cut looks at its limits at the same points on every run, and stops there."""

    def __init__(self, highs: Any, most: float) -> None:
        self._most, self._entries, self._has_looked = most, highs.getNumNz(), False
        self._counted = _WORK_A_RUN + _WORK_AN_ENTRY * self._entries
        highs.cbMipInterrupt += self._look

    def work(self, highs: Any, step: float) -> float:
        """The work of the finished run.

        `step` is that of one simplex step, which counts where nothing had to be whole.
        """
        steps = max(highs.getInfo().simplex_iteration_count, 0)
        return max(self._counted, _WORK_A_BRANCHING_STEP * steps) if self._has_looked else self._counted + step * steps

    def _look(self, event: Any) -> None:
        self._has_looked = True
        self._counted += self._entries * (_WORK_A_LOOK if event.data_out.mip_node_count else _WORK_A_FIRST_LOOK)
        if self._counted > self._most:
            event.interrupt()


def _search(highs: Any, outcome: Future[None]) -> None:
    try:
        highs.run()
        # As highspy does itself: on Windows, a thread that ends with HiGHS's workers alive can hang.
        (getattr(highs, "resetThreadScheduler", None) or highs.resetGlobalScheduler)(False)
    except Exception as error:
        outcome.set_exception(error)
    else:
        outcome.set_result(None)


def _import_highspy(rules: str) -> Any:
    try:
        import highspy
    except ImportError:
        raise StarCoverError(
            f"This table needs HiGHS for {rules}, and it is not installed. Run: pip install highspy"
        ) from None
    if (version := (highspy.HIGHS_VERSION_MAJOR, highspy.HIGHS_VERSION_MINOR)) < _OLDEST_VERSION:
        raise StarCoverError(
            f"This table needs HiGHS for {rules}, and version {version[0]}.{version[1]} can give a wrong answer. "
            "Run: pip install --upgrade highspy"
        )
    return highspy
