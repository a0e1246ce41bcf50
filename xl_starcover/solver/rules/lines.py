"""`rules` and the time options: the clauses on each person's own line."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ...arrays import Ints, Mask
from ...text import counted, listed
from ..arguments import LARGEST_COUNT, shown
from ..errors import StarCoverError
from ..history import PLAN_ROWS
from ..measures.forms import SHORT, Clause
from ..measures.judge import Excess, Judge
from ..measures.reading import FAIR, bounded, read_lines
from ..measures.shares import fair_bound, fair_shares
from ..measures.short_ways import ShortWays
from ..model.flow_model import FlowModel
from ..model.request import Request
from ..model.wording import TableWords, Wording
from ..network.goals import Goal, LinearGoal
from ..problem import Pairs
from ..roster.constraints import LineConstraint
from ..search import SideConstraint
from ..search.side_constraint import SearchedRule
from ..time_arguments import NO_LIMIT

MOST_ROSTER_CELLS = 10_000_000  # jobs × people


@dataclass(frozen=True, eq=False)
class LineRules(SearchedRule):
    name = "starts"
    goal_name = SHORT
    is_about_time = True
    counts_pairs = True
    bars = ("what_if", "optimal_covers")

    options: ShortWays
    judge: Judge

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        calendar, limits = (
            request.calendar,
            [name for name in ("max_hours", "min_hours") if given.get(name) is not None],
        )
        if limits and (calendar is None or calendar.length_ms is None):
            raise StarCoverError(f"{limits[0]} needs each row's length: give hours, or starts and ends.")
        if calendar is None and given.get("rules") is not None and list(given["rules"]):
            raise StarCoverError("rules needs starts, which gives the time at which each row begins, or else hours.")
        if calendar is None or not (calendar.has_times or limits or given.get("rules") is not None):
            return None
        _refuse_too_large(request)
        options = ShortWays.read(given, calendar, request.labels, request.uses)
        allowed = request.costs.allowed | bool(given.get("unranked"))
        judge = Judge(calendar, options.clauses(), request.past, request.past_rows, allowed)
        return cls(options, _with_lines(judge, given.get("rules"), request, given.get(PLAN_ROWS), allowed))

    @property
    def keywords(self) -> list[str]:
        return list(dict.fromkeys(clause.keyword for clause in self.judge.clauses)) or ["max_hours"]

    def imposed_on(self, request: Request) -> Request:
        """The request with the judge. Of a limit for each period, the network knows only the sum over all periods."""
        if self.options.jobs is not None:
            past, most = self.judge.calendar.jobs_worked(request.past), self.options.jobs[1]
            request = replace(request, uses=np.minimum(np.maximum(past, most[:, None]).sum(axis=1), LARGEST_COUNT))
        return replace(request, judge=self.judge)

    def refuse_conflicts(self, request: Request) -> None:
        """More pairs may mend what the locks do to a line of Rules, so that is left to the search."""
        super().refuse_conflicts(request)
        for excess in self.judge.excesses(request.fixed) if len(request.fixed) > len(request.past) else ():
            if excess.is_forbidden and excess.clause.line is None:
                raise StarCoverError(f"The locked pairs cannot all be kept. {told(request, excess)}")

    def searched_columns(self, request: Request) -> Mask:
        return np.ones(request.shape[1], dtype=bool)

    def side_constraint(self, model: FlowModel) -> SideConstraint:
        return LineConstraint(model, self.judge)

    def goals(self, model: FlowModel) -> list[Goal]:
        arcs = model.ledger_arcs(SHORT)
        return [LinearGoal(SHORT, arcs, np.ones_like(arcs))] if len(arcs) else []

    def clauses(self, request: Request) -> list[Clause]:
        return list(self.judge.clauses)

    def violation(self, request: Request, chosen: Pairs, amounts: Ints) -> str | None:
        return next((told(request, excess) for excess in self.judge.excesses(chosen) if excess.is_forbidden), None)

    def wording(self, request: Request, words: TableWords) -> Wording:
        calendar, clauses = self.judge.calendar, self.judge.clauses
        wanted = [
            c for c in clauses if c.measure.is_count and c.least and c.weight is None and calendar.whole_periods(c.per)
        ]
        minimums = "minimum hours" if all(c.measure.name == "hours" for c in wanted if c.goal == SHORT) else "minimums"
        has_short, has_first = (any(clause.goal == goal for clause in wanted) for goal in (SHORT, "minimums"))
        worse = [f"leaves people further below their {minimums}"] if has_short else []
        worse += ["meets fewer of people's minimums"] if has_first else []
        return Wording(
            in_force=[*self.options.in_force(words.job), *self._lines_in_force()],
            first_claim="meets as many of people's minimums" if has_first else None,
            claim=f"brings people closer to their {minimums}" if has_short else None,
            goal=f"shortfall in {minimums}",
            worse=listed(worse, joint="or"),
        )

    def _lines_in_force(self) -> Iterator[str]:
        own = [clause for clause in self.judge.clauses if clause.line is not None and not clause.is_pay]
        lines = {clause.line: clause.weight is None for clause in own}
        if musts := sum(lines.values()):
            yield f"{counted(musts, 'further rule')} that must hold"
        if weighted := len(lines) - musts:
            yield f"{weighted:,} {'wish or rule' if weighted == 1 else 'wishes and rules'} with a weight"


def _with_lines(judge: Judge, lines: Any, request: Request, plan_rows: int | None, allowed: Mask) -> Judge:
    """The judge with the lines of `rules` too. Fair shares go by the contracts, so those lines come last."""
    people, clauses, fair = request.labels.columns, list(judge.clauses), []
    for clause, least, most in () if lines is None else read_lines(lines, judge.calendar, people):
        if least is FAIR or most is FAIR:
            fair.append((clause, least, most))
        else:
            clauses += bounded(clause, least, most, people)
    judge = judge.of(list(clauses))
    clauses = clauses if plan_rows is None else [_without_history(clause, plan_rows) for clause in clauses]
    for clause, least, most in fair:
        shares = fair_shares(judge, clause, request.h, allowed)
        least = (
            np.minimum(fair_bound(clause, shares, False), NO_LIMIT if most is FAIR else most)
            if least is FAIR
            else least
        )
        most = np.maximum(fair_bound(clause, shares, True), least) if most is FAIR else most
        clauses += bounded(clause, least, most, people)
    return judge.of(clauses)


def _without_history(clause: Clause, plan_rows: int) -> Clause:
    """A bound on the whole plan counts only the plan's own rows."""
    if not clause.measure.is_count or clause.per is not None:
        return clause
    return replace(clause, jobs=np.arange(plan_rows) if clause.jobs is None else clause.jobs[clause.jobs < plan_rows])


def told(request: Request, excess: Excess) -> str:
    """A forbidden excess in a sentence."""
    labels, rows = request.labels, [shown(request.labels.rows[job]) for job in dict.fromkeys(excess.jobs)]
    having = f", with row{'s' * (len(rows) > 1)} {listed(rows)}," if rows else ""
    return f"Column {shown(labels.columns[excess.person])}{having} {excess.hindrance}."


def _refuse_too_large(request: Request) -> None:
    jobs, people = request.shape
    if jobs * people > MOST_ROSTER_CELLS:
        raise StarCoverError(
            f"With times or hours, the jobs times the people may come to {MOST_ROSTER_CELLS:,}, and here they are "
            f"{jobs:,} × {people:,}. Plan fewer weeks at a time, or each depot by itself."
        )
