"""The best cover of rows and columns alone, checked against its potentials."""

from dataclasses import dataclass

import numpy as np

from ...arrays import Exact, Ints
from ..engines.fast import solve_fast
from ..method.normalise import Trace, is_small_enough_to_show, solve_normalising
from ..problem import Pairs, Problem, Solution
from ..proof import verify
from .request import Request


@dataclass(frozen=True, eq=False)
class TableSolution:
    request: Request  # with what was decided on the way
    problem: Problem
    solution: Solution
    trace: Trace | None
    prices: None = None

    @property
    def chosen(self) -> Pairs:
        return self.solution.pairs + self.request.fixed if len(self.request.fixed) else self.solution.pairs

    @property
    def amounts(self) -> Ints:
        return np.ones(len(self.solution.pairs) + len(self.request.fixed), dtype=np.int64)

    @property
    def potentials(self) -> tuple[Exact, Exact]:
        return self.solution.v, self.solution.u


def solve_as_table(request: Request) -> TableSolution:
    problem, trace, method = request.table_problem(), None, request.method
    if method == "normalize" or (method == "auto" and (request.order or is_small_enough_to_show(problem))):
        solution, trace = solve_normalising(problem, request.order)
    else:
        solution = solve_fast(problem)
    verify(problem, solution)
    return TableSolution(request, problem, solution, trace)
