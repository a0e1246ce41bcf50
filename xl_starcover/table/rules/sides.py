"""The table of jobs and the table of people, and where each rule's option finds its values."""

from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from ...option_values import Reference
from ...options import Options
from ...solver import StarCoverError
from ...text import Label, listed
from ..account import Part
from ..cells.kinds import key_of
from ..fields import POINTING, H, Role, Values
from ..grid import SideTable, Vocabulary, cut, possible_keys
from ..layouts import Attribute, Draft, Entry, Found, Given, Region, Side, given_value
from ..schedule import Schedule

_NAMES_TOLD = 4  # in a refusal


@dataclass(frozen=True)
class Built:
    """What one rule adds to a table."""

    arguments: dict[str, Any] = field(default_factory=dict)  # of `solve`
    headings: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)
    used: Sequence[Attribute] = ()  # beyond those that its options point at


@dataclass(frozen=True, eq=False)
class Sides:
    draft: Draft  # the user's way round
    region: Region
    options: Options
    schedule: Schedule | None = None  # once the jobs have been laid out by day
    _found: dict[Role, Found | None] = field(default_factory=dict)

    @property
    def are_people_down(self) -> bool:
        return bool(self.options.transpose if self.draft.people_down is None else self.draft.people_down)

    @cached_property
    def turned(self) -> Draft:
        """With the jobs down the side. A club that nobody chose still has its places, unless it is left out."""
        draft, h = self.draft.T if self.are_people_down else self.draft, self.given(H)
        if not h or not isinstance(h, dict) or not draft.down.is_open or draft.down.attributes or self.schedule:
            return draft
        left_out = [name for name, _ in cut(self.options.leave_out, lambda name: h.get(key_of(name)))]
        keys = set(map(key_of, [*draft.down.labels, *left_out]))
        draft = replace(draft, down=replace(draft.down, heading=draft.down.heading or next(iter(h.values())).heading))
        return draft.with_more_rows([entry.label for key, entry in h.items() if key not in keys])

    @property
    def jobs(self) -> Side:
        return self.turned.down

    @property
    def people(self) -> Side:
        return self.turned.across

    @property
    def is_timed(self) -> bool:
        """Whether the solver is given the jobs' starts."""
        return self.schedule is not None and self.schedule.binds

    def is_set(self, role: Role) -> bool:
        return bool(role.values_in(self.options)) and not role.is_declined_in(self.options)

    def side_of(self, role: Role) -> Side:
        return self.people if role.of_people else self.jobs

    def pointed(self, role: Role) -> Attribute | None:
        """The attribute that a rule's option names."""
        if (reference := role.reference_in(self.options)) is None or role.of_people is None:
            return None
        sides = self.draft.sides
        attributes = [
            line for side in sides for line in (side.lines if role.values is Values.CELLS else side.attributes)
        ]
        # A list of duties and a list of people may share a heading.
        for attribute in sorted(attributes, key=lambda attribute: attribute.is_elsewhere != role.of_people):
            is_of_words = attribute.cells.filled.any() and not attribute.has_numbers and attribute.headed_as is None
            is_named = reference.text in (attribute.pointer, *attribute.aliases)
            if is_named and not (is_of_words and role.values is Values.COUNTS):
                return attribute
        return None

    def roles_of(self, attribute: Attribute) -> list[Role]:
        """By the options, or else by its heading."""
        pointing = [role for role in POINTING if self.pointed(role) is attribute]
        return pointing or ([attribute.headed_as] if attribute.headed_as else [])

    def headed(self, side: Side, role: Role) -> list[Attribute]:
        """The attributes that could give a count. A capacity is h for jobs, and uses for people."""
        return [a for a in side.attributes if not {role, role.bound}.isdisjoint(self.roles_of(a))]

    def found(self, role: Role, known: Container[str] | None = None) -> Found | None:
        """The other table that a rule's option points at. Its names are the `known` keys, by default the labels."""
        reference = role.reference_in(self.options)
        if reference is None or self.pointed(role) or role.is_declined_in(self.options):
            return None
        if role not in self._found or known is not None:
            names = self.draft if known is None else known
            self._found[role] = self.region.neighbours.find(role, reference, names, self.references)
        return self._found[role]

    def given(self, role: Role, known: Container[str] | None = None) -> Given:
        """An option's value, fetched if it lies in another table. None if it is an attribute."""
        if self.pointed(role) or role.is_declined_in(self.options):
            return None
        return given_value(role, self.options, self.found(role, known))

    def tables_at_hand(self, known: Container[str]) -> Iterator[SideTable]:
        return self.region.neighbours.at_hand(known, self.references)

    def attributes_nearby(self, side: Side) -> list[Attribute]:
        """The columns that other tables add to a side's table."""
        keys = {key_of(label) for label in side.labels}
        return [attribute for table in self.tables_at_hand(keys) for attribute in side.attributes_in(table)]

    def in_order(self, labels: list[Label], given: dict[str, Entry], role: Role, is_open: bool) -> list[Any]:
        """The value for each label. Unless it `is_open`, each entry must be one of them or be left out."""
        keys = [key_of(label) for label in labels]
        own = set(keys)
        if labels is self.jobs.labels and self.jobs.other_names:
            each = [self.jobs.keys_of(line) for line in range(len(labels))]
            keys = [next((key for key in found if key in given), found[0]) for found in each]
            own = {key for found in each for key in found}
        missing = [label for label, key in zip(labels, keys, strict=True) if key not in given]
        if missing and role.unnamed is None and role.values is Values.COUNTS:
            names = [*map(self._with_cell, missing[:_NAMES_TOLD]), *map(str, missing[_NAMES_TOLD:])]
            strangers = [] if is_open else [described(entry) for key, entry in given.items() if key not in own]
            advice = (
                f"It names {listed(strangers, _NAMES_TOLD)}, which the table lacks."
                if strangers
                else "Give one for each, or use leave_out."
            )
            raise StarCoverError(f"{role} gives no number for {listed(names, _NAMES_TOLD)}. {advice}")
        left_out = possible_keys(self.options.leave_out)
        known = own | left_out if not is_open or len(missing) == len(keys) else given.keys()
        if unknown := [described(entry) for key, entry in given.items() if key not in known]:
            told = listed(unknown, _NAMES_TOLD)
            among = f" among {listed([*map(str, labels)], _NAMES_TOLD)}" if labels else ""
            raise StarCoverError(f"{role} names {told}, which the table does not have{among}. Check the spelling.")
        return [given[key].value if key in given else role.unnamed for key in keys]

    def for_each_person(self, given: dict[str, Entry], role: Role) -> tuple[list[Any], list[str]]:
        """Each person's entry or None, and notes. A staff list may name more people than we have, or fewer."""
        people = self.people
        keys = {key_of(label) for label in people.labels}
        left_out = possible_keys(self.options.leave_out)
        given = {key: entry for key, entry in given.items() if key in keys or key not in left_out}
        if not (role.reference_in(self.options) and any(entry.heading for entry in given.values())):
            return self.in_order(people.labels, given, role, people.is_open), []
        missing = listed([str(label) for label in people.labels if key_of(label) not in given])
        others = listed([described(entry) for key, entry in given.items() if key not in keys], _NAMES_TOLD)
        if missing and others:  # a name may be misspelt
            raise StarCoverError(
                f"{role} has no line for {missing}, and names {others}, whom the table lacks. "
                "Spell each name the same way in both places."
            )
        notes = [f"{role} has no line for {missing}, which counts as a blank."] if missing else []
        return self.in_order(people.labels, given, role, is_open=True), notes

    @cached_property
    def references(self) -> list[str]:
        """The texts of the options that point outside the table."""
        staff = [self.options.staff.text] if isinstance(self.options.staff, Reference) else []
        outside = (role for role in POINTING if not (self.pointed(role) or role.is_declined_in(self.options)))
        return [*(reference.text for role in outside if (reference := role.reference_in(self.options))), *staff]

    def _with_cell(self, label: Label) -> str:
        """The label with the first cell that says it, or that lists it among others."""
        words, key = Vocabulary.of(self.region.grid), key_of(label)
        holding = [key] if key in words.keys else [other for other in words.keys if key in other]
        return f"{label} ({self.region.grid.address(*words.first_place(holding[0]))})" if holding else str(label)


def described(entry: Entry) -> str:
    return f"{entry.label} ({entry.cell})" if entry.cell else str(entry.label)


def by_name(names: list[Label], given: dict[str, Entry], role: Role, if_unknown: str) -> dict[Label, Any]:
    """The entries under the table's own spelling of their names. Each must be one of `names`."""
    spellings = {key_of(name): name for name in names}
    for key, entry in given.items():
        if key not in spellings:
            known = f" The table has {listed([*map(str, names)])}." if names else ""
            raise StarCoverError(f"{role} names {described(entry)}, but {if_unknown}.{known}")
    return {spellings[key]: entry.value for key, entry in given.items()}
