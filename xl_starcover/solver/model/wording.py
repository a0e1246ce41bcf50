"""What a rule gives the result: its parts of the sentences, its names for jobs or people, and its shared limits."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from ...arrays import Ints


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
        """The tags, from each line's place among the names, or -1."""
        return cls([None if place < 0 else names[place] for place in places.tolist()], of_people, are_times)


class SharedLoads(NamedTuple):
    """Limits that several jobs or people share, and how much of each is used."""

    names: Sequence[Hashable]
    loads: Ints
    limits: Ints
