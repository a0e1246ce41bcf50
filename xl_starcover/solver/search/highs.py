"""The only place that talks to HiGHS, which need not be installed until a rule calls for it."""

import threading
import time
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
class Result:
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

    def solve(
        self, low: Floats, high: Floats, whole: Ints | None = None, start: Floats | None = None, quickly: bool = False
    ) -> Result:
        """The least cost within these bounds, with the variables in `whole` as integers. `quickly` seeks no proof."""
        highspy = _import_highspy(self.budget.rules)
        highs = highspy.Highs()
        for option, value in (_SETTINGS | _QUICKLY if quickly else _SETTINGS).items():
            highs.setOptionValue(option, value)
        self._load(highs, low, high)
        is_linear = whole is None or not len(whole)
        if whole is not None:
            highs.changeColsIntegrality(len(whole), whole.astype(np.int32), np.ones(len(whole), dtype=np.uint8))
        if start is not None:
            solution = highspy.HighsSolution()
            solution.col_value = start
            highs.setSolution(solution)
        self._run(highs)

        info, statuses, solution = highs.getInfo(), highspy.HighsModelStatus, highs.getSolution()
        finished = highs.getModelStatus() in (statuses.kOptimal, statuses.kInfeasible)
        if info.primal_solution_status != highspy.SolutionStatus.kSolutionStatusFeasible:
            return Result(None, np.zeros(0), np.inf if finished else -np.inf, finished)
        bound = info.mip_dual_bound if not is_linear else info.objective_function_value if finished else -np.inf
        return Result(np.array(solution.col_value), np.array(solution.col_dual), bound, finished)

    def _load(self, highs: Any, low: Floats, high: Floats) -> None:
        highs.addVars(len(low), low, high)
        highs.changeColsCost(len(low), np.arange(len(low), dtype=np.int32), self.costs)
        for sums, variables, weights, least, most in self.constraints:
            order = np.argsort(sums, kind="stable")
            starts = np.searchsorted(sums[order], np.arange(len(most))).astype(np.int32)
            highs.addRows(len(most), least, most, len(order), starts, variables[order].astype(np.int32), weights[order])

    def _run(self, highs: Any) -> None:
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
