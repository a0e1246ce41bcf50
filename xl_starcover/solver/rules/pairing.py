"""`together` and `apart`: two people have the same jobs, or share none. No flow can say that."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from ...arrays import Ints, Mask, runs_of
from ...text import counted
from ..arguments import Labels, read_couples, shown
from ..errors import StarCoverError
from ..model.crew_limit import CrewLimit, each_alone
from ..model.flow_model import FlowModel
from ..model.request import Request
from ..model.wording import TableWords, Wording
from ..network.goals import Goal, LinearGoal
from ..network.graph import Network, joined_components
from ..problem import Pairs
from ..search import Programme, SideConstraint
from ..search.side_constraint import SearchedRule


@dataclass(frozen=True, eq=False)
class Pairing(SearchedRule):
    name = "together"
    counts_pairs = True
    bars = ("what_if", "optimal_covers")

    together: list[tuple[int, int]]
    apart: list[tuple[int, int]]

    @classmethod
    def read(cls, given: Mapping[str, Any], request: Request) -> Self | None:
        if given.get("together") is None and given.get("apart") is None:
            return None
        together, apart = (_read_people(name, given.get(name), request.labels) for name in ("together", "apart"))
        return cls(together, apart) if together or apart else None

    @property
    def keywords(self) -> list[str]:
        return [name for name, couples in (("together", self.together), ("apart", self.apart)) if couples]

    def presolved(self, request: Request) -> Request:
        """A lock holds for all who go together. Refuses couples that contradict one another."""
        leaders, people = self.leaders(request), request.labels.columns
        locks = request.fixed.where(~request.past_rows[request.fixed.rows]).to_list()
        cells = {(row, int(mate)) for row, column in locks for mate in np.flatnonzero(leaders == leaders[column])}
        shared = replace(request, fixed=request.past + Pairs.of(sorted(cells)))
        try:
            shared.refuse_conflicts()
        except StarCoverError as error:
            raise StarCoverError(
                f"Those who go together share their locks, and that cannot be done here. {error}"
            ) from None
        jobs = self._jobs_of_named(request, shared.fixed)
        for one, other in self.apart:
            both = f"Columns {shown(people[one])} and {shown(people[other])} are to be apart"
            if leaders[one] == leaders[other]:
                raise StarCoverError(f"{both}, but together joins them.")
            if common := jobs[one] & jobs[other]:
                raise StarCoverError(f"{both}, but both are locked into row {shown(request.labels.rows[min(common)])}.")
        return shared

    def searched_columns(self, request: Request) -> Mask:
        named = np.zeros(request.shape[1], dtype=bool)
        named[[column for couple in (*self.together, *self.apart) for column in couple]] = True
        return named

    def side_constraint(self, model: FlowModel) -> SideConstraint:
        return _PairingConstraint(self, model)

    def crew_limits(self, request: Request) -> list[CrewLimit]:
        sets, nothing, limits = each_alone(~request.past_rows), np.zeros_like(request.h), []
        for keyword, couples, sign, reason in (
            ("together", self.together, -1, "is kept together with someone who would have to come too"),
            ("apart", self.apart, 1, "is kept apart from someone on the job"),
        ):
            for couple in couples:
                shares = np.zeros_like(request.uses)
                shares[list(couple)] = 1, sign
                limits.append(CrewLimit(keyword, sets, shares, nothing, nothing + max(sign, 0), reason))
        return limits

    def violation(self, request: Request, chosen: Pairs, amounts: Ints) -> str | None:
        jobs = self._jobs_of_named(request, chosen)
        faults = [f"Columns {a} and {b} are not together." for a, b in self.together if jobs[a] != jobs[b]]
        faults += [f"Columns {a} and {b} are not apart." for a, b in self.apart if jobs[a] & jobs[b]]
        return faults[0] if faults else None

    def wording(self, request: Request, words: TableWords) -> Wording:
        couples = {"together": self.together, "apart": self.apart}
        return Wording(
            in_force=[f"{counted(len(couples[name]), 'pair')} of people {name}" for name in self.keywords],
            choice="jobs for the people kept together or apart",
            loses_places="keeping people together or apart",
        )

    def leaders(self, request: Request) -> Ints:
        """For each column, one of those that it goes together with, the same for all of them."""
        couples = Pairs.of(self.together)
        return joined_components(request.shape[1], couples.rows, couples.columns)

    def _jobs_of_named(self, request: Request, chosen: Pairs) -> dict[int, set[int]]:
        named = self.searched_columns(request)
        jobs: dict[int, set[int]] = {column: set() for column in np.flatnonzero(named).tolist()}
        for row, column in chosen.where(named[chosen.columns] & ~request.past_rows[chosen.rows]).to_list():
            jobs[column].add(row)
        return jobs


def _read_people(name: str, value: Any, labels: Labels) -> list[tuple[int, int]]:
    couples = read_couples(name, value, "column", "column")
    for couple in couples:
        if max(couple) >= len(labels.columns):
            raise StarCoverError(f"{name} names column {max(couple)}, outside the {len(labels.columns)} columns.")
        if couple[0] == couple[1]:
            raise StarCoverError(f"{name} pairs column {shown(labels.columns[couple[0]])} with itself.")
    return sorted({(min(couple), max(couple)) for couple in couples})


class _PairingConstraint(SideConstraint):
    mostly_costs_only_wages = True

    def __init__(self, pairing: Pairing, model: FlowModel) -> None:
        self._model, request = model, model.request
        self._named = pairing.searched_columns(request)
        self._cells = model.cells.where(self._named[model.cells.columns] & ~request.past_rows[model.cells.rows])
        self._arcs = model.arcs_at(self._cells)
        leaders = pairing.leaders(request)
        teams = [(int(leaders[mate]), int(mate)) for mate in np.flatnonzero(leaders != np.arange(len(leaders)))]
        self._leading, self._following = self._side_by_side(teams)
        self._one, self._other = self._side_by_side(pairing.apart)
        # A job is open to a team only if it is open to all of them.
        _, job, open_to = np.unique(
            Pairs(self._cells.rows, leaders[self._cells.columns]).keys(request.shape),
            return_inverse=True,
            return_counts=True,
        )
        self._unshared = self._arcs[open_to[job] < np.bincount(leaders)[leaders[self._cells.columns]]]

    def prepared(self, network: Network) -> Network:
        return network.bounded(self._unshared, high=0).bounded(self._arcs, high=1)

    @property
    def repair_goal(self) -> Goal:
        arcs = np.union1d(self._leading, self._following)
        return LinearGoal("together", arcs, np.full(len(arcs), -1))

    def repaired(self, network: Network, flow: Ints, is_first: bool) -> Network | None:
        """A team is held to its leader's jobs, and then to those that all of them get."""
        leads, follows = flow[self._leading] > 0, flow[self._following] > 0
        clash = (flow[self._one] > 0) & (flow[self._other] > 0)
        if (leads == follows).all() and not clash.any():
            return None
        dropped = ~leads if is_first else ~(leads & follows)
        parted = np.where(network.low[self._other] > 0, self._one, self._other)[clash]
        return network.bounded(np.concatenate([self._leading[dropped], self._following[dropped], parted]), high=0)

    def constrain(self, programme: Programme) -> None:
        programme.require_integers(self._arcs)
        each = np.arange(len(self._leading))
        programme.add_constraints(0 * each, 0, (each, self._leading, 1), (each, self._following, -1))
        each = np.arange(len(self._one))
        programme.add_constraints(0 * each, 1, (each, self._one, 1), (each, self._other, 1))

    def decided(self, request: Request, flow: Ints) -> Request:
        """The named people are locked into their jobs, and have no uses beyond them."""
        fixed = self._cells.where(flow[self._arcs] > 0)
        uses = np.where(self._named, fixed.loads(request.shape)[1], request.uses)
        return replace(request, fixed=request.fixed.where(~self._named[request.fixed.columns]) + fixed, uses=uses)

    def _side_by_side(self, couples: Any) -> tuple[Ints, Ints]:
        """The arcs of the two people of each couple, for each row that is open to both."""
        cells = self._cells.where(np.argsort(self._cells.columns, kind="stable"))
        people = Pairs.of(couples)
        first, last = np.searchsorted(cells.columns, [people.rows, people.rows + 1])
        own = cells.where(runs_of(first, last))
        theirs = self._model.arcs_at(Pairs(own.rows, np.repeat(people.columns, last - first)))
        return self._model.arcs_at(own)[theirs >= 0], theirs[theirs >= 0]
