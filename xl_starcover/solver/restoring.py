"""A cover from pairs that were found earlier. Nothing is searched for, and every rule checks them again."""

from dataclasses import replace

import numpy as np

from .cover import Cover
from .decide import as_answer, is_worth_a_flow, without_history
from .decided import Decided
from .errors import ProofError
from .model.flows import FlowSolution, solve_flows
from .model.request import Request
from .model.table_flow import TableSolution
from .problem import Pairs
from .proof import verify
from .roster.standing import Standing
from .search import Gap, SearchSpace


def restored(request: Request, pairs: Pairs, gap: Gap | None) -> Cover | None:
    """The cover that has these pairs, with the gap that their search left.

    None if they break a rule, or if no search is needed and they are not among the best.
    """
    if request.with_history is not None:
        longer = restored(request.with_history, pairs + request.history_pairs, None)
        return longer and Cover(request, without_history(request, longer.decision)._replace(gap=gap))
    for rule in request.rules:
        request = rule.presolved(request)
    if request.violation(pairs, np.ones(len(pairs), dtype=np.int64)):
        return None
    try:
        if is_worth_a_flow(request):
            best = solve_flows(request)
            is_searched = request.violation(best.chosen, best.amounts) or request.falls_short(best.chosen)
            if not is_searched and (tied := _as_a_tie(best, pairs)):
                return Cover(request, Decided(tied))
        if request.is_roster:
            answer = None if Standing.of(request, pairs) is None else as_answer(request, pairs)
        else:
            answer = _with_its_choices(request, pairs) if request.searched else None
    except ProofError:  # a pair is forbidden
        return None
    return None if answer is None else Cover(request, Decided(answer, True, gap))


def _with_its_choices(request: Request, pairs: Pairs) -> FlowSolution | None:
    """The answer with these pairs, if they are among the best for the choices that a search made."""
    space = SearchSpace(request)
    flow = space.checked_flow(pairs)
    decided = None if flow is None else space.answer_of(flow)
    return None if decided is None else _as_a_tie(decided, pairs)


def _as_a_tie(best: FlowSolution, pairs: Pairs) -> FlowSolution | None:
    """The answer with these pairs instead of its own, or None unless they are as good. Its potentials prove both."""
    request = best.request
    if sorted(best.chosen.to_list()) == sorted(pairs.to_list()):
        return best
    if isinstance(best, TableSolution):
        solution = replace(best.solution, pairs=pairs.where(~pairs.among(request.fixed, request.shape)))
        try:
            verify(best.problem, solution)
        except ProofError:
            return None
        return replace(best, solution=solution)
    model, amounts = best.model, np.ones(len(pairs), dtype=np.int64)
    flow = model.flow_of(pairs, amounts)
    if not model.network.is_within_bounds(flow) or model.ranking(flow) != model.ranking(best.total_stage.flow):
        return None
    return replace(best, total_stage=replace(best.total_stage, flow=flow), chosen=pairs, amounts=amounts)
