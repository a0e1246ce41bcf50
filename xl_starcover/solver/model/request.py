"""A checked table with its rules, and what every rule can say and do."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

import numpy as np
from numpy.typing import NDArray

from ...arrays import Exact, Floats, Ints, Mask, cells_of, exact_dot, fitted
from ..arguments import Labels, shown
from ..costs import Costs
from ..errors import StarCoverError
from ..problem import NO_PAIRS, Pairs, Problem

if TYPE_CHECKING:  # a table without rules does not wait for these to load
    from ..calendar import Calendar
    from ..measures.forms import Clause
    from ..measures.judge import Judge
    from .crew_limit import CrewLimit
    from .hub import UnlistedCost
    from .wording import SharedLoads, TableWords, Tags, Wording

AnyRule = TypeVar("AnyRule", bound="Rule")

_BLOCK_CELLS = 1 << 18  # keeps temporary arrays small


@dataclass(frozen=True, eq=False)
class Request:
    """The fields with defaults are bounds in the model's own terms. Rules and the search set them."""

    costs: Costs
    labels: Labels
    h: Ints
    uses: Ints
    method: str
    order: object
    time_limit: float
    calendar: "Calendar | None" = None
    rules: tuple["Rule", ...] = ()

    least_crews: Ints | None = None  # a row with fewer is reported as below its minimum
    row_minimums: Ints | None = None  # places that are filled before any others
    column_minimums: Ints | None = None
    row_floors: Ints | None = None  # places that must be filled
    fixed: Pairs = NO_PAIRS  # pairs that must be chosen. Each takes one place
    previous: Pairs | None = None  # the roster in force
    closed_rows: Mask | None = None  # those of the past. Their fixed pairs stand, whatever rules they break
    pair_limit: int | float = 1  # the most places that one pair fills
    unlisted: "UnlistedCost | None" = None  # of a pair without a wage, if such pairs are allowed
    exclusive_sets: Ints | None = None  # for each row, a set of which a person takes one row at most, or -1
    minimises_worst: bool = False
    ceiling: float = np.inf  # pairs that cost more are barred
    judge: "Judge | None" = None  # of each person's line, where there are rules about time
    empty_cost: Fraction | None = None  # of a place. With one, filling places is no goal
    extra_cost: Fraction | None = None  # of a person beyond h. Without one there are none
    history_likes: Ints | None = None  # for each job of the history, the row that it counts as
    with_history: "Request | None" = None  # the longer table, which is the one to search

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.h), len(self.uses)

    @property
    def unlisted_wage(self) -> float | None:
        return None if self.unlisted is None else self.costs.sign * self.unlisted.cost + 0.0

    @property
    def possible(self) -> Mask:
        """By row and column, whether the pair may be chosen."""
        return self.costs.allowed | (self.unlisted is not None)

    @property
    def needs_network(self) -> bool:
        """Whether some rule needs more than rows and columns."""
        return any(rule.needs_network for rule in self.rules)

    @property
    def searched(self) -> list[str]:
        """The keywords of the rules in use that no flow can keep."""
        return [keyword for rule in self.rules if rule.is_searched for keyword in rule.keywords]

    @property
    def past_rows(self) -> Mask:
        return np.zeros(len(self.h), dtype=bool) if self.closed_rows is None else self.closed_rows

    @property
    def past(self) -> Pairs:
        return self.fixed.where(self.past_rows[self.fixed.rows])

    @property
    def history_pairs(self) -> Pairs:
        """Who worked each job of the history, in the rows that `with_history` adds after the plan's."""
        past = NO_PAIRS if self.with_history is None else self.with_history.past
        return past.where(past.rows >= self.shape[0])

    @property
    def is_roster(self) -> bool:
        """Whether a rule about times or hours is in use."""
        return any(rule.is_about_time for rule in self.rules)

    @property
    def counts_by_period(self) -> bool:
        """Whether the caller's `uses` and `uses_at_least` are for each day or week."""
        return self.calendar is not None and self.calendar.period != "all"

    @property
    def turns(self) -> list[Ints] | None:
        """The people of each turn, in order, if a rule serves them in turns."""
        return next(filter(None, (rule.turns() for rule in self.rules)), None)

    @property
    def has_place_costs(self) -> bool:
        return self.empty_cost is not None or self.extra_cost is not None

    @property
    def most_crews(self) -> Ints:
        """The most people that each row may take."""
        return (
            self.h if self.extra_cost is None else np.where(self.past_rows, self.h, np.maximum(self.h, len(self.uses)))
        )

    def falls_short(self, chosen: Pairs) -> bool:
        """Whether an assignment misses a minimum, or bends a rule, that no flow sees."""
        return self.judge is not None and any(excess.clause.weight != 0 for excess in self.judge.excesses(chosen))

    def cost_of_places(self, loads: Ints) -> Fraction:
        """What the empty places and the extra people cost, where the rows have these loads."""
        empty, extra = (int((sign * (self.h - loads)).clip(0).sum()) for sign in (1, -1))
        return Fraction(self.empty_cost or 0) * empty + (self.extra_cost or 0) * extra

    def rule(self, kind: type[AnyRule]) -> AnyRule | None:
        """The rule of this class, if it is in use."""
        return next((rule for rule in self.rules if isinstance(rule, kind)), None)

    def refuse_conflicts(self) -> None:
        """Raise StarCoverError where the rules contradict one another."""
        for rule in self.rules:
            rule.refuse_conflicts(self)

    def violation(self, chosen: Pairs, amounts: Ints) -> str | None:
        """How an assignment breaks the first rule that it breaks."""
        return next(filter(None, (rule.violation(self, chosen, amounts) for rule in self.rules)), None)

    def costs_at(self, cells: Pairs) -> Floats:
        """The costs of these cells, to be minimised; inf where forbidden."""
        costs = self.costs.at(cells.rows, cells.columns)
        return costs if self.unlisted is None else np.where(costs < np.inf, costs, self.unlisted.cost)

    def units_at(self, cells: Pairs) -> Exact:
        """The exact costs of cells that are not forbidden."""
        if self.unlisted is None:
            return self.costs.units_at(cells.rows, cells.columns)
        costs = self.costs.at(cells.rows, cells.columns)
        units = self.costs.to_units(np.where(costs < np.inf, costs, 0.0))
        return np.where(costs < np.inf, units, fitted(np.array([self.unlisted.units], dtype=object)))

    def total_of(self, cells: Pairs, amounts: Ints | None = None) -> float:
        """The wages of these pairs, added exactly and then rounded once."""
        if amounts is None and self.unlisted is None:
            return self.costs.total_at(cells.rows, cells.columns)
        units = self.units_at(cells)
        total = sum(units.tolist()) if amounts is None else exact_dot(units, amounts)
        return float(self.costs.to_wages(np.array([total], dtype=object))[0])

    def tabulated(self, figures: Callable[[Pairs], NDArray[Any]], forbidden: object) -> NDArray[Any]:
        """A figure for each cell that is not forbidden, in the shape of the table."""
        height, width = self.shape
        is_possible = self.costs.allowed  # which refuses a list that is too large to hold as a table
        table = np.full(self.shape, forbidden)
        step = max(1, _BLOCK_CELLS // max(width, 1))
        for first in range(0, height, step):
            rows, columns = cells_of(is_possible[first : first + step] | (self.unlisted is not None))
            table[rows + first, columns] = figures(Pairs(rows + first, columns))
        return table

    def table_problem(self) -> Problem:
        """The rows and columns alone, once the fixed pairs have taken their places."""
        costs = self.costs if self.ceiling == np.inf else self.costs.up_to(self.ceiling)
        h, uses = self.h, self.uses
        first = self.row_minimums if self.row_floors is None else self.row_floors
        if len(self.fixed):
            fixed_in_rows, fixed_in_columns = self.fixed.loads(self.shape)
            costs = costs.without(self.fixed.rows, self.fixed.columns)
            h, uses = h - fixed_in_rows, uses - fixed_in_columns
            first = None if first is None else np.maximum(first - fixed_in_rows, 0)
        return Problem.of(costs, h, first, uses)


class Rule(ABC):
    """A rule overrides what applies to it. The solver and the report ask each rule in use, and name none.

    One that takes part in the network is a `FlowRule`, and one that no flow can keep is a `SearchedRule`.
    """

    name: ClassVar[str]  # its chief keyword of `solve`
    noun: ClassVar[str] = ""  # for one of its things, such as Slot, where the table has no heading of its own

    is_searched: ClassVar[bool] = False
    is_about_time: ClassVar[bool] = False  # the search has to choose every pair
    counts_pairs: ClassVar[bool] = False  # it asks whether a pair is used, so a pair cannot carry several places
    bars: ClassVar[tuple[str, ...]] = ()  # the further answers that cannot be given under it

    goal_name: ClassVar[str | None] = None
    outranks_places: ClassVar[bool] = False  # its goals come before filling all places, and not after
    missed_goal: ClassVar[str] = ""  # what `check_proof` says of an assignment that could meet it better

    # Reading

    @classmethod
    @abstractmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        """The rule, checked, from the arguments of `solve`. None if they do not call for it.

        `request` has the rules that come before this one.
        """

    @property
    def keywords(self) -> list[str]:
        """How a refusal names it."""
        return [self.name]

    def imposed_on(self, request: Request) -> Request:
        """The request with the bounds that this rule sets."""
        return request

    def refuse_conflicts(self, request: Request) -> None:
        """Raise StarCoverError if the other rules, or the fixed pairs, cannot go with this one."""
        if self.counts_pairs and request.pair_limit != 1:
            raise StarCoverError(
                f"{self.keywords[0]} cannot be mixed with a per_pair above 1: it asks whether a pair is used, "
                "not how much."
            )

    def refuse_locks_that_break_it(self, request: Request) -> None:
        """Raise StarCoverError if the fixed pairs alone break this rule. For rules that more pairs cannot mend."""
        if fault := self.violation(request, request.fixed, np.ones(len(request.fixed), dtype=np.int64)):
            raise StarCoverError(f"The locked pairs cannot all be kept. {fault}")

    def presolved(self, request: Request) -> Request:
        """The request with whatever follows from this rule before anything is solved."""
        return request

    @property
    def needs_network(self) -> bool:
        """False if the engines for plain rows and columns can keep it."""
        return False

    # The search for a roster

    def clauses(self, request: Request) -> list["Clause"]:
        """What it asks of each person's own line."""
        return []

    def crew_limits(self, request: Request) -> list["CrewLimit"]:
        """What it asks of people together."""
        return []

    def charges(self, request: Request) -> Floats | None:
        """By job and person, what a pair adds to its goal."""
        return None

    def is_told_exactly(self, request: Request, chosen: Pairs) -> bool:
        """Whether those three give its goal's value for this roster, and no more than that for any other."""
        return True

    @property
    def first_roster(self) -> Pairs:
        """Pairs to start from, as far as the other rules allow."""
        return NO_PAIRS

    def turns(self) -> list[Ints] | None:
        """The people in the order in which the search should serve them."""
        return None

    # The finished assignment

    def violation(self, request: Request, chosen: Pairs, amounts: Ints) -> str | None:
        """How an assignment breaks this rule, found from its pairs alone. None if it keeps the rule."""
        return None

    @abstractmethod
    def wording(self, request: Request, words: "TableWords") -> "Wording":
        """The rule's parts of the result's sentences."""

    def in_the_way(self, names: Sequence[Hashable]) -> str:
        """A sentence on a shortage that its layer has these obstacles in."""
        return ""

    @property
    def tags(self) -> "Tags | None":
        """A column for the list of people and their jobs."""
        return None

    @property
    def shows_loads_of(self) -> str | None:
        """ "people" or "jobs", if the result should say how their loads came out."""
        return None

    def shared_loads(self, row_loads: Ints) -> "SharedLoads | None":
        """A table for the result's loads."""
        return None


def refuse_too_many_fixed(line: str, names: Sequence[Hashable], loads: Ints, keyword: str, limits: Ints) -> None:
    """Raise StarCoverError if the fixed pairs alone, with these loads, pass a limit."""
    if (is_over := loads > limits).any():
        over = int(is_over.argmax())
        raise StarCoverError(
            f"{line} {shown(names[over])} is locked into {loads[over]} of the pairs, but {keyword} is "
            f"{limits[over]} there."
        )
