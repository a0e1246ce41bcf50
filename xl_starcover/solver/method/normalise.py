"""The Podolyakas' normalisation method, and our closing step for the tables on which it does not finish.

Source: O. Podolyaka and A. Podolyaka, "Transportation optimization based on star covering".
docs/dev/method.md follows it.
A step sorts every line, in O(cells × log line). The paper gives no bound on the steps, so we stop at four a line.
"""

from dataclasses import dataclass

import numpy as np

from ...arrays import Exact, Floats, cells_of, fitted, largest_size
from ...progress import announce
from ..engines.flow import cheapest_flow
from ..engines.matching import fill_places
from ..errors import StarCoverError
from ..problem import Pairs, Problem, Solution
from .steps import Line, Padded, Step, Tableau

SHOWN_CELLS = 200
# The method crawls if it is not done after this many steps for each line, or after reading this many cells.
STEPS_PER_LINE = 4
_CELLS_READ = 10_000_000


@dataclass(frozen=True)
class Trace:
    padded: Padded
    steps: list[Step]
    ending: str  # "neutral", "stalled" or "crawled"
    v: Floats  # the margins of the neutral matrix, padding included
    u: Floats


def is_small_enough_to_show(problem: Problem) -> bool:
    """Whether the table is small, and has numbers that a sheet can follow."""
    height, width = problem.shape
    if height * width > SHOWN_CELLS or not problem.is_plain:
        return False
    if not 0 < height * max(width, int(problem.h.sum())) <= SHOWN_CELLS:
        return False
    return fits_a_sheet(Padded.of(problem))


def fits_a_sheet(padded: Padded) -> bool:
    """Whether Excel's 15 digits hold the largest weight together with the last decimal place of the smallest."""
    costs = padded.costs
    if costs.places is not None:
        return largest_size(padded.weights) < 10**13
    sizes = np.abs(padded.weights[padded.weights != 0])
    return not len(sizes) or int(sizes.max()) < 10**6 * int(sizes.min())


def solve_normalising(problem: Problem, order: object) -> tuple[Solution, Trace]:
    if not problem.is_plain:
        raise StarCoverError("The paper's method has no at_least and no uses above 1. Leave out method and order.")
    padded = Padded.of(problem)
    tableau = Tableau(padded)
    for server in padded.lines("" if order is None else order):
        tableau.step(server, even_if_idle=True)
    ending = sweep(tableau, STEPS_PER_LINE * sum(padded.weights.shape))
    if ending != "neutral":
        tableau.close(*_optimal_potentials(tableau))
    if tableau.weights.size:
        tableau.subtract(Line(is_row=True, index=0))
        tableau.subtract(Line(is_row=False, index=0))
    v, u = tableau.v, tableau.u
    if len(v) and not fits_a_sheet(padded):
        # Subtracting a line that holds a 1e99 leaves that number in every potential, where floats would lose the rest.
        middle = np.sort(v)[len(v) // 2]
        v, u = v - middle, u + middle
    height, width = problem.shape
    pairs = _remove_anchor_edges(padded, v, u)
    pairs = pairs.where((pairs.rows < height) & (pairs.columns < width))
    pairs = pairs.where(problem.costs.allowed[pairs.rows, pairs.columns] & (problem.uses[pairs.columns] > 0))
    solution = Solution(problem.costs, pairs, fitted(v[:height]), _cover_closed_columns(problem, v[:height], u[:width]))
    return solution, Trace(padded, tableau.steps, ending, problem.costs.to_wages(v), problem.costs.to_wages(u))


def sweep(tableau: Tableau, most_steps: int) -> str:
    """Take steps in the default order, each class of rows and then of columns, round and round. Returns the ending."""
    limit = len(tableau.steps) + most_steps
    cells_read = 0
    while not tableau.all_equivalent:
        steps_before = len(tableau.steps)
        for is_row, count in zip((True, False), tableau.weights.shape, strict=True):
            served: set[int] = set()
            for index in range(count):
                if index in served:
                    continue
                if len(tableau.steps) >= limit or cells_read > _CELLS_READ:
                    return "neutral" if tableau.all_equivalent else "crawled"
                announce(f"Normalising: step {len(tableau.steps) + 1}")
                served.update(tableau.step(Line(is_row, index), even_if_idle=False).equivalent)
                cells_read += tableau.weights.size
        if len(tableau.steps) == steps_before:
            return "stalled"
    return "neutral"


def _optimal_potentials(tableau: Tableau) -> tuple[Exact, Exact]:
    """Optimal V and U for the weights as the steps left them, by shortest paths."""
    weights, h = tableau.weights, tableau.padded.h
    height, width = weights.shape
    rows, columns = np.divmod(np.arange(weights.size), width)
    start = np.concatenate([tableau.v, (weights + tableau.v[:, None]).min(axis=0)])
    edges = (rows, columns + height, np.full(weights.size, 2), weights.reshape(-1), np.zeros_like(rows))
    _, potentials = cheapest_flow(
        height + width, *edges, start, surplus=np.append(h, np.full(width, -1)), backwards=True
    )
    v, u = potentials[:height], -potentials[height:]
    return v.astype(weights.dtype), u.astype(weights.dtype)


def _remove_anchor_edges(padded: Padded, v: Exact, u: Exact) -> Pairs:
    """One full cover from the zeros of D. As the paper notes, that is a matching problem."""
    zeros = np.asarray(padded.weights + v[:, None] + u == 0)
    return fill_places(zeros, [padded.h], np.ones(len(u), dtype=np.int64))


def _cover_closed_columns(problem: Problem, v: Exact, u: Exact) -> Exact:
    """U, raised for each column with no place so that D is not negative on its wages."""
    # Such a column was padded as forbidden.
    cells = Pairs(*cells_of(problem.costs.allowed & (problem.uses == 0)))
    raised = u.astype(object)
    np.maximum.at(raised, cells.columns, -(problem.costs.units_at(cells.rows, cells.columns) + v[cells.rows]))
    return fitted(raised)
