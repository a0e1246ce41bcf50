"""What a rule can say and do. The solver and the report ask each rule in use, and name none."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, ClassVar, NamedTuple, Self

import numpy as np

from ...arrays import Floats, Ints, Mask
from ..arguments import shown
from ..errors import StarCoverError
from ..measures.forms import Clause
from ..network.goals import Goal
from ..network.graph import Builder
from ..problem import NO_PAIRS, Pairs
from .crew_limit import CrewLimit
from .layer import Layer, Routes
from .request import Request

if TYPE_CHECKING:
    from ..search.side_constraint import SideConstraint
    from .flow_model import FlowModel


class TableWords(NamedTuple):
    """What a rule's sentences take from the user's table."""

    job: str  # its word for one job
    noun: str  # its heading for the rule's `noun`, as it stands inside a sentence
    worst_cell: str | None  # the worst chosen cell, as the table writes it


@dataclass(frozen=True)
class Wording:
    """A rule's parts of the result's sentences. The comments show where each goes."""

    in_force: Sequence[str] = ()  # "That is under these rules: …"
    condition: str | None = None  # "They prove that no assignment has a lower total, if it …"
    first_claim: str | None = None  # of a goal that outranks the places: "Proved: no assignment that … fills more"
    claim: str | None = None  # of a later goal: "and none that fills as many …"
    goal: str | None = None  # "NOT proved the best: the … may be up to 1% from the best"
    worse: str | None = None  # of any goal with a claim: "no roster is more than 1% cheaper, unless it …"
    price: str | None = None  # the heading of its goal's weight among the potentials
    choice: str | None = None  # "The choice of … rests on a search"
    loses_places: str | None = None  # "… leaves 2 places empty"
    below_minimum: tuple[str, str] | None = None  # a job's flag, and "…: North and South"
    remark: str | None = None  # a sentence of its own, beside the claim and beside the potentials


class Tags(NamedTuple):
    """What a rule calls each job, or each person."""

    names: Sequence[Hashable | None]
    of_people: bool
    are_times: bool = False  # they can head the columns of a timetable

    @classmethod
    def of(cls, names: Sequence[Hashable], places: Ints, of_people: bool, are_times: bool = False) -> "Tags":
        """From each line's place among the names, or -1."""
        return cls([None if place < 0 else names[place] for place in places.tolist()], of_people, are_times)


class SharedLoads(NamedTuple):
    """Limits that several jobs or people share, and how much of each is used."""

    names: Sequence[Hashable]
    loads: Ints
    limits: Ints


class Rule(ABC):
    """A rule overrides what applies to it. `rules.RULES` lists them all."""

    name: ClassVar[str]  # its chief keyword of `solve`
    noun: ClassVar[str] = ""  # for one of its things, such as Slot, where the table has no heading of its own

    is_searched: ClassVar[bool] = False  # no flow can keep it, so it has a `side_constraint`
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

    # The network

    @property
    def needs_network(self) -> bool:
        """False if the engines for plain rows and columns can keep it."""
        return False

    def add_layer(self, builder: Builder, routes: Routes, request: Request) -> Layer | None:
        """Add this rule's nodes and arcs, and lead `routes` through them."""
        return None

    def explicit_columns(self, request: Request) -> Mask | None:
        """The people whose unlisted pairs need arcs of their own, since the hub would get round this rule."""
        return None

    def goals(self, model: "FlowModel") -> list[Goal]:
        """What it makes least, in order, before the worst cell and the total."""
        return []

    # The integer programme

    def searched_columns(self, request: Request) -> Mask | None:
        """The people whose pairs the search chooses itself. Each of their pairs needs an arc."""
        return None

    def side_constraint(self, model: "FlowModel") -> "SideConstraint | None":
        """What the search needs of a rule that `is_searched`."""
        return None

    # The search for a roster

    def clauses(self, request: Request) -> list[Clause]:
        """What it asks of each person's own line."""
        return []

    def crew_limits(self, request: Request) -> list[CrewLimit]:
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
    def wording(self, request: Request, words: TableWords) -> Wording:
        """Its parts of the result's sentences."""

    def in_the_way(self, names: Sequence[Hashable]) -> str:
        """A sentence on a shortage that its layer has these obstacles in."""
        return ""

    @property
    def tags(self) -> Tags | None:
        """A column for the list of people and their jobs."""
        return None

    @property
    def shows_loads_of(self) -> str | None:
        """ "people" or "jobs", if the result should say how their loads came out."""
        return None

    def shared_loads(self, row_loads: Ints) -> SharedLoads | None:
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
