"""The answer. It has been proved; whatever is read off it is worked out when first asked for.

The code for that is imported then too, since loading it takes far longer than solving most tables.
"""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from fractions import Fraction
from functools import cached_property
from itertools import chain, islice
from typing import TYPE_CHECKING

import numpy as np

from ..arrays import Floats, Ints, Mask
from .arguments import read_count
from .decided import Decided
from .errors import StarCoverError
from .method.normalise import Trace
from .method.steps import Step
from .model.request import Request
from .model.scope import Scope
from .model.table_flow import solve_as_table
from .problem import NO_PAIRS, Pairs

if TYPE_CHECKING:
    import pandas as pd

    from .analysis.hindrances import EmptyPlaces
    from .analysis.shortage import Shortage
    from .calendar import Calendar
    from .measures.judge import Excess, RuleBreach
    from .model.prices import Prices
    from .model.sifting import Breach
    from .search import Gap

_SECONDS_AFRESH = 3.0


class Assignment(list[tuple[int, int]]):
    """A list of pairs in reading order, with the amounts that line up with it and their total."""

    def __init__(self, request: Request, cells: Pairs, amounts: Ints) -> None:
        super().__init__(cells.to_list())
        self.amounts: Ints = amounts[np.argsort(cells.keys(request.shape))]
        self.total: float = request.total_of(cells, amounts)


class Cover:
    """A best assignment and its proof. Rows and columns are positions, counted from 0."""

    def __init__(self, request: Request, decision: Decided) -> None:
        answer, gap = decision.answer, decision.gap
        self.decision, self._answer, self._searched = decision, answer, decision.is_searched
        self.request = request
        self.shape: tuple[int, int] = request.shape
        self.calendar: Calendar | None = request.calendar
        self.h: Ints = request.h
        self.uses: Ints = request.uses
        self.maximize: bool = request.costs.sign < 0
        self.decimals: int | None = request.costs.places  # None where wages count at their binary value
        # The cover of the longer table that has the history's jobs too, in rows after the plan's.
        self.with_history: Cover | None = None
        if request.with_history and decision.with_history:
            self.with_history = Cover(request.with_history, decision.with_history)
        self.total: float = request.total_of(answer.chosen, None if request.pair_limit == 1 else answer.amounts)
        if request.judge is not None and any(clause.is_pay for clause in request.judge.clauses):
            self.total = self._with_pay(self.total, self.excesses)
        gap = self._gap_without_history(gap)
        self.trace: Trace | None = answer.trace
        self.prices: Prices | None = answer.prices
        self.method: str = "fast" if self.trace is None else "normalize"
        self.steps: list[Step] = [] if self.trace is None else self.trace.steps
        # Only a search that ends early can leave an answer unproved.
        self.proved: bool = gap is None
        self.gap: float = 0.0 if gap is None else gap.share
        self.gap_in: str | None = None if gap is None else gap.goal
        self.stopped_by: str | None = None if gap is None else gap.stopped_by  # "gap", "work" or "clock"

    def __repr__(self) -> str:
        return f"Cover(total={self.total!r}, assigned={self.assigned}, method={self.method!r}, proved={self.proved})"

    @cached_property
    def chosen(self) -> Pairs:
        """The rows and the columns of `pairs`, as arrays."""
        return self._answer.chosen.where(self._reading_order)

    @cached_property
    def pairs(self) -> list[tuple[int, int]]:
        return self.chosen.to_list()

    @cached_property
    def amounts(self) -> Ints:
        """The places that each of `pairs` fills."""
        return self._answer.amounts[self._reading_order]

    @cached_property
    def unranked(self) -> Mask:
        """Whether each of `pairs` was not listed."""
        return np.isinf(self.request.costs.at(self.chosen.rows, self.chosen.columns))

    @cached_property
    def assigned(self) -> int:
        return int(self._answer.amounts.sum())

    @cached_property
    def loads(self) -> Ints:
        """How many places each row has filled."""
        return self.chosen.loads(self.shape, self.amounts)[0]

    @cached_property
    def column_loads(self) -> Ints:
        return self.chosen.loads(self.shape, self.amounts)[1]

    @property
    def group_loads(self) -> dict[Hashable, int]:
        shared = filter(None, (rule.shared_loads(self.loads) for rule in self.request.rules))
        return {name: load for each in shared for name, load in zip(each.names, each.loads.tolist(), strict=True)}

    @property
    def worst(self) -> float | None:
        """The dearest chosen wage, or the lowest when maximising."""
        return (
            self.request.costs.sign * float(self.request.costs_at(self.chosen).max()) + 0.0 if self.assigned else None
        )

    @property
    def below_minimum(self) -> list[int]:
        """Rows with fewer columns than `at_least`. With full crews, the rows that do not run."""
        least = self.request.least_crews
        return [] if least is None else np.flatnonzero(self.loads < least).tolist()

    @property
    def underused(self) -> list[int]:
        """Columns with fewer rows than `uses_at_least`, in some period."""
        if self.request.counts_by_period:
            return sorted({each.person for each in self._missed_minimums if each.clause.goal == "minimums"})
        least = self.request.column_minimums
        return [] if least is None else np.flatnonzero(self.column_loads < least).tolist()

    @cached_property
    def lacking(self) -> Ints:
        """The empty places of each row."""
        return (self.h - self.loads).clip(0)

    @property
    def hours_short(self) -> float:
        """What all the people lack of the hours that they must get, over all the whole periods."""
        from .measures.forms import ONE

        return sum(-each.amount for each in self._missed_minimums if each.clause.measure.name == "hours") / ONE

    @cached_property
    def penalty(self) -> float:
        """What the bent rules, the empty places and the extra people cost. It is no part of `total`."""
        of_rules = sum(each.penalty for each in self.excesses if not each.clause.is_pay)
        return float(self.request.cost_of_places(self.loads) + of_rules)

    @cached_property
    def breaches(self) -> list["RuleBreach"]:
        """Each value that lies beyond a line of `rules`, by person: a weighted one, or a count that falls short."""
        from .measures.judge import RuleBreach

        return [RuleBreach.of(each) for each in self.excesses if each.clause.line is not None]

    @cached_property
    def excesses(self) -> list["Excess"]:
        """The same in the solver's own terms, with the time options too."""
        return self._excesses_of(self.chosen)

    @property
    def bound(self) -> float | None:
        """What the total with its penalty cannot be better than. None while an earlier goal is not proved."""
        sign = self.request.costs.sign
        found = sign * self.total + self.penalty
        if self.gap_in not in (None, "total") or self.gap >= 1:
            return None
        return sign * (found * (1 - self.gap) if found > 0 else found / (1 - self.gap)) + 0.0

    @cached_property
    def job_prices(self) -> Floats | None:
        """What the search holds a place in each row to be worth, as a wage. None where potentials prove the answer."""
        from .roster.search import RosterSearch
        from .search import Budget

        request, searched = self.request, self.with_history or self
        if self._searched and request.is_roster:
            if (prices := searched.decision.job_prices) is None:
                prices = RosterSearch(searched.request, Budget.with_work(request)).quick_prices()
            return request.costs.sign * prices[: self.shape[0]] + 0.0
        if request.has_place_costs and self.prices is not None:
            return -(self.row_potentials + self.prices.column_base) / self.prices.fineness + 0.0
        return None

    @cached_property
    def allowed(self) -> Pairs:
        """The pairs that have a wage of their own, in reading order."""
        return Pairs(*self.request.costs.cells())

    @property
    def allowed_count(self) -> int:
        return self.request.costs.count

    def wages_at(self, rows: Ints, columns: Ints) -> Floats:
        """NaN where forbidden."""
        costs = self.request.costs_at(_cells(rows, columns))
        return np.where(costs < np.inf, self.request.costs.sign * costs + 0.0, np.nan)

    @cached_property
    def wages(self) -> Floats:
        """The table that was solved, NaN where forbidden."""
        wages, unranked = self.request.costs.wages, self.request.unlisted_wage
        return wages if unranked is None else np.nan_to_num(wages, nan=unranked)

    def total_of(self, rows: Ints, columns: Ints, amounts: Ints | None = None) -> float:
        """The wages of these pairs, added exactly and then rounded once."""
        cells = _cells(rows, columns)
        if (forbidden := self.request.costs_at(cells) == np.inf).any():
            raise StarCoverError(
                f"The pair in {self.request.labels.cell(*cells.where(forbidden).to_list()[0])} is forbidden."
            )
        return self.request.total_of(cells, None if amounts is None else np.asarray(amounts, dtype=np.int64))

    @cached_property
    def row_potentials(self) -> Floats:
        return self.request.costs.to_wages(self._answer.potentials[0])

    @cached_property
    def column_potentials(self) -> Floats:
        return self.request.costs.to_wages(self._answer.potentials[1])

    @cached_property
    def scope(self) -> Scope:
        bars_unchosen = self.prices is not None and self.prices.bars_unchosen
        return Scope(self._answer.request, self.chosen, self.amounts, self._searched, bars_unchosen)

    def reduced_at(self, rows: Ints, columns: Ints) -> Floats:
        """D = wage + U + V, with any further prices, worked out exactly and then rounded once; NaN where forbidden."""
        cells, (v, u) = _cells(rows, columns), self._answer.potentials
        reduced, is_possible = np.full(len(cells), np.nan), self.request.costs_at(cells) < np.inf
        cells = cells.where(is_possible)
        units = self.request.units_at(cells) + v[cells.rows] + u[cells.columns]
        reduced[is_possible] = self.request.costs.to_wages(
            units if self.prices is None else units + self.prices.exact_extras(cells)
        )
        return reduced

    @cached_property
    def reduced(self) -> Floats:
        """D, as a table."""
        return self.request.tabulated(lambda cells: self.reduced_at(cells.rows, cells.columns), np.nan)

    @cached_property
    def why_short(self) -> list["Shortage"]:
        """The sets of rows that no cover can fill, smallest first. Locked pairs are counted out of both sides."""
        from .analysis.shortage import find_shortages

        return [] if (self.loads >= self.h).all() else find_shortages(self.request)

    @cached_property
    def why_empty(self) -> list["EmptyPlaces"]:
        """Under rules about time, each row that is short of people, with what stops each who might have taken it."""
        from .analysis.hindrances import find_empty_places

        if self.with_history:
            return [empty.within(self.shape[0]) for empty in self.with_history.why_empty]
        return find_empty_places(self.request, self.chosen) if self.request.is_roster else []

    @cached_property
    def dropped(self) -> list[tuple[int, int]]:
        """The pairs of `previous` that are not kept."""
        return self._previous.where(~self._previous.among(self.chosen, self.shape)).to_list()

    @cached_property
    def added(self) -> list[tuple[int, int]]:
        """The pairs that `previous` does not have. None are, where it was not given."""
        if self.request.previous is None:
            return []
        return self.chosen.where(~self.chosen.among(self._previous, self.shape)).to_list()

    @cached_property
    def why_dropped(self) -> list["Breach"]:
        """The reason for each of `dropped`."""
        from .analysis.changes import explain_drops

        if self.with_history:
            return [breach.within(self.shape[0]) for breach in self.with_history.why_dropped]
        return explain_drops(self.request, self._previous, self.chosen, self.previous_faults) if self.dropped else []

    @cached_property
    def previous_faults(self) -> list["Breach"]:
        """What `previous` breaks under today's table and rules. Of two jobs that clash, the later is named."""
        from .analysis.changes import find_faults

        if self.request.previous is None:
            return []
        if self.with_history:
            return [breach.within(self.shape[0]) for breach in self.with_history.previous_faults]
        return find_faults(self.request, self._previous)

    @property
    def previous_total(self) -> float | None:
        """The total of the pairs of `previous` that still have a wage. None without it, or with amounts."""
        if self.request.previous is None or self.request.pair_limit != 1:
            return None
        paid = self._previous.where(self.request.costs_at(self._previous) < np.inf)
        return self._with_pay(self.request.total_of(paid), self._excesses_of(paid))

    @cached_property
    def afresh(self) -> "Cover":
        """The cover that pays no regard to `previous` after `now`. Any search for it is a short one."""
        return self if self.request.previous is None else best_cover(_afresh(self.request))

    @cached_property
    def untimed(self) -> "Cover | None":
        """The best cover without the rules that need a search, where its total is a bound on this roster's."""
        from .decide import is_worth_a_flow
        from .model.flow_model import FlowModel
        from .model.flows import solve_flows
        from .model.hub import ExplicitLines

        if (
            not (self._searched and self.request.is_roster and is_worth_a_flow(self.request))
            or self.request.has_place_costs
        ):
            return None
        rules = tuple(rule for rule in self.request.rules if not rule.is_searched)
        request = replace(self.request, rules=rules, judge=None, with_history=None)
        other = Cover(request, Decided(solve_flows(request)))
        # Its total is the least only among the covers that meet the earlier goals as it does.
        model = FlowModel(request, ExplicitLines.nothing(self.shape).with_columns(np.ones(self.shape[1], dtype=bool)))
        theirs, ours = (model.ranking(model.flow_of(each.chosen, each.amounts))[:-1] for each in (other, self))
        return other if theirs == ours else None

    @cached_property
    def unique(self) -> bool | None:
        """Whether no other cover is as good. None where a rule that needs a search leaves that open."""
        from .analysis.ranking import is_tied

        if self.request.has_place_costs or (self._searched and self.request.is_roster):
            return None
        tied = is_tied(self._answer)
        if self._searched:
            return False if tied else None
        return None if tied and self.request.searched else not tied

    @cached_property
    def swappable(self) -> Pairs:
        """The pairs that are in some equally good covers but not in all, or not with the same amount."""
        from .analysis.ranking import swappable_cells

        cells = swappable_cells(self._answer)
        return cells.where(np.argsort(cells.keys(self.shape)))

    @property
    def anchor_edges(self) -> list[tuple[int, int]]:
        """The zeros of D that are in no optimal cover."""
        cells = self.allowed.where(self.reduced_at(self.allowed.rows, self.allowed.columns) == 0)
        is_anchor = self.scope.in_play_at(cells.rows, cells.columns) & ~cells.among(
            self.chosen + self.swappable, self.shape
        )
        return cells.where(is_anchor).to_list()

    def optimal_covers(self, limit: int | None = None) -> Iterator[Assignment]:
        """Every equally good cover, this one first, each once and only when asked for."""
        from .analysis.ranking import ranked_covers

        self._refuse_if_barred("optimal_covers")
        return self._listed(ranked_covers(self._answer, only_ties=True), limit)

    def next_best(self, limit: int | None = None) -> Iterator[Assignment]:
        """The equally good covers, and then those with ever worse totals that meet the earlier goals as well."""
        from .analysis.ranking import ranked_covers
        from .search import Search

        self._refuse_if_barred("next_best")
        if not self.request.searched:
            return self._listed(ranked_covers(self._answer, only_ties=False), limit)
        if self.with_history or (self.request.judge and any(clause.weight for clause in self.request.judge.clauses)):
            raise StarCoverError("next_best is not available with history, wishes or weights.")
        if self.request.pair_limit != 1:
            raise StarCoverError(f"next_best is not available with both {self.request.searched[0]} and per_pair.")
        if not self.proved:
            raise StarCoverError("next_best needs an answer that is proved the best. Raise time_limit.")
        return self._listed(chain([(self.chosen, self.amounts)], Search.after(self.request, self._answer)), limit)

    @cached_property
    def what_if(self) -> Floats:
        """What the total worsens by if an unchosen pair is forced in, or a chosen one banned.

        inf where that would cost an earlier goal or break a lock. NaN where forbidden.
        """
        from .analysis.what_if import what_if_costs

        self._refuse_if_barred("what_if")
        figures = np.where(np.isnan(self.wages), np.nan, np.inf)
        cells, costs = what_if_costs(self._answer)
        figures[cells.rows, cells.columns] = costs
        return figures

    def to_frame(self) -> "pd.DataFrame":
        """A line for each pair, with a DataFrame's labels: row, column, wage, and any amount or unranked."""
        import pandas as pd

        labels, wages = self.request.labels, self.wages_at(self.chosen.rows, self.chosen.columns)
        lines = [(labels.rows[r], labels.columns[c], wage) for (r, c), wage in zip(self.pairs, wages, strict=True)]
        frame = pd.DataFrame(lines, columns=["row", "column", "wage"])
        if self.request.pair_limit != 1:
            frame["amount"] = self.amounts
        if self.request.unlisted is not None:
            frame["unranked"] = self.unranked
        return frame

    def _excesses_of(self, pairs: Pairs) -> list["Excess"]:
        longer, height = self.request.with_history, self.shape[0]
        if longer and longer.judge and self.calendar:
            from .history import excesses_in_plan

            found = longer.judge.excesses(pairs + self.request.history_pairs)
            shift = longer.judge.days[0] - int(self.calendar.days[0])
            return [each._replace(day=each.day - shift) for each in excesses_in_plan(longer.judge, found, height)]
        return [] if self.request.judge is None else self.request.judge.excesses(pairs)

    def _with_pay(self, wages: float, excesses: list["Excess"]) -> float:
        """The wages with what is paid on top of them, as for overtime."""
        more = sum(each.penalty for each in excesses if each.clause.is_pay)
        return float(Fraction(repr(wages)) + self.request.costs.sign * more)

    def _gap_without_history(self, gap: "Gap | None") -> "Gap | None":
        """The longer table's total has the history in it, so the same gain is a larger share of this one."""
        longer, sign = self.with_history, self.request.costs.sign
        if gap is None or not longer or longer.proved or longer.bound is None:
            return gap
        from .search import Gap

        found, gain = sign * self.total + self.penalty, sign * (longer.total - longer.bound) + longer.penalty
        return replace(gap, share=Gap.between(gap.goal, found, found - gain).share)

    @property
    def _missed_minimums(self) -> list["Excess"]:
        return [each for each in self.excesses if each.clause.weight is None]

    @property
    def _previous(self) -> Pairs:
        return self.request.previous or NO_PAIRS

    @cached_property
    def _reading_order(self) -> Ints:
        return np.argsort(self._answer.chosen.keys(self.shape))

    def _listed(self, covers: Iterator[tuple[Pairs, Ints]], limit: int | None) -> Iterator[Assignment]:
        wanted = islice(covers, None if limit is None else read_count("limit", limit))
        return (Assignment(self.request, cells, amounts) for cells, amounts in wanted)

    def _refuse_if_barred(self, answer: str) -> None:
        if obstacles := [keyword for rule in self.request.rules if answer in rule.bars for keyword in rule.keywords]:
            raise StarCoverError(f"{answer} is not available with {' or '.join(obstacles)}.")


def best_cover(request: Request) -> Cover:
    if not request.rules:
        return Cover(request, Decided(solve_as_table(request)))
    from .decide import decide

    return Cover(request, decide(request))


def _afresh(request: Request) -> Request:
    return replace(
        request,
        rules=tuple(rule for rule in request.rules if rule.name != "previous"),
        previous=None,
        time_limit=min(request.time_limit, _SECONDS_AFRESH),
        with_history=request.with_history and _afresh(request.with_history),
    )


def _cells(rows: Ints, columns: Ints) -> Pairs:
    return Pairs(np.asarray(rows, dtype=np.int64), np.asarray(columns, dtype=np.int64))
