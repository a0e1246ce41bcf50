"""Groups of jobs under one limit, and the slots that limit what one person takes."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from ...solver import StarCoverError
from ...text import Label, listed
from ..account import Part
from ..cells.kinds import key_of, label_of
from ..cells.stamps import is_dated
from ..fields import GROUP_LIMIT, GROUPS, SLOT_LIMIT, SLOTS, Role
from ..grid import read_whole_numbers
from ..headings import are_weekdays, mentions, says_only
from ..layouts import Attribute, filled_on, not_found
from ..layouts.typed_names import by_key, typed_entries, typed_names
from ..lexicon import Meaning
from .sides import Built, Sides, by_name


@dataclass(frozen=True)
class Grouping:
    names: list[Label | None]  # one for each line, each spelt one way
    heading: str = ""
    notes: tuple[str, ...] = ()
    attribute: Attribute | None = None  # where they stand, if in one

    @classmethod
    def of(cls, names: Sequence[Any], heading: str = "", notes: Sequence[str] = ()) -> "Grouping":
        spellings: dict[str, Label] = {}
        return cls([spellings.setdefault(key_of(n), n) if key_of(n) else None for n in names], heading, tuple(notes))

    @classmethod
    def from_attribute(cls, attribute: Attribute, runs_on: bool) -> "Grouping":
        """With `runs_on`, names that are each written once stand for the blanks after them, as outer ones do."""
        written = [label_of(cell) for cell in attribute.values if cell is not None]
        is_each_once = len(set(written)) == len(written) and bool(attribute.cells.kinds[0, 0])
        names = (
            filled_on(attribute.cells)
            if attribute.is_outer or (runs_on and is_each_once)
            else map(label_of, attribute.values)
        )
        return replace(cls.of(list(names), attribute.heading), attribute=attribute)

    @property
    def labels(self) -> list[Label]:
        return [name for name in dict.fromkeys(self.names) if name is not None]

    @property
    def keys(self) -> set[str]:
        return {key_of(name) for name in self.labels}

    @property
    def binds(self) -> bool:
        """Whether it has several groups, and some of several jobs."""
        return 1 < len(self.labels) < sum(name is not None for name in self.names)

    def built(self, sides: Sides, role: Role, limits: dict[str, Any]) -> Built:
        """With these other arguments of `solve`."""
        is_named = self.attribute is None or sides.pointed(role) is not None or sides.found(role) is not None
        used = [] if is_named or self.attribute is None else [self.attribute]
        parts = [Part(line.cells, role.name, note=f"{role} come from {line.place}.") for line in used]
        return Built({role.name: self.names, **limits}, {role.name: self.heading}, [*self.notes], parts, used)


def grouping_of(sides: Sides, role: Role) -> Grouping | None:
    """The name that an option gives each job, or each person."""
    side, reference = sides.side_of(role), role.reference_in(sides.options)
    if role.value_in(sides.options) is None or role.is_declined_in(sides.options):
        return None
    if attribute := sides.pointed(role):
        # Beside people a blank is nothing, as where just one is Senior.
        return Grouping.from_attribute(attribute, runs_on=not role.of_people)
    if (given := sides.given(role)) is None:
        assert reference is not None
        # The days above their shifts have no heading, so any one word for them will do.
        bare = [attribute for attribute in side.attributes if not attribute.heading and not sides.roles_of(attribute)]
        if len(bare) == 1 and reference.text.isalpha():
            return replace(Grouping.from_attribute(bare[0], runs_on=not role.of_people), heading=reference.text)
        if role is SLOTS and says_only(reference.text, Meaning.DAY) and are_days(side.labels):
            days = [re.split(r"[\s,_]|-(?=\D)", str(label))[0] for label in side.labels]
            return Grouping.of(days, reference.text, ["slots come from the day that each job's name starts with."])
        given = by_key(typed_entries(reference.text, {key_of(label) for label in side.labels}))
        given = given or typed_names(reference.text, len(side.labels))
        if isinstance(given, list) and len(given) == 1 < len(side.labels):
            raise not_found(role, reference)
    if isinstance(given, dict) and role.of_people:
        names, notes = sides.for_each_person(given, role)
        return Grouping.of(names, notes=notes)
    if isinstance(given, dict):
        found = sides.found(role)
        return Grouping.of(
            sides.in_order(side.labels, given, role, side.is_open), found.columns[0].heading if found else ""
        )
    assert isinstance(given, list)
    if len(given) not in (count := len(side.labels), count + 1):
        lines, line = ("people", "person") if role.of_people else ("jobs", "job")
        raise StarCoverError(f"{role} has {len(given)} entries for {count} {lines}. Give one for each {line}.")
    return Grouping.of(given[-count:], str(given[0]) if len(given) > count else "")


def build_groups(sides: Sides) -> Built:
    groups, options = grouping_of(sides, GROUPS), sides.options
    if GROUPS.is_declined_in(options) or (groups is None and options.group_limit is None):
        return Built()
    if groups is None:
        raise _needs(GROUP_LIMIT, GROUPS)
    if options.group_limit is None:
        raise StarCoverError("groups needs group_limit: the most places that one group's jobs may fill together.")
    if attribute := sides.pointed(GROUP_LIMIT):
        sizes = read_whole_numbers(attribute.cells, GROUP_LIMIT.name, options.decimal)
        if not has_one_size_each(groups, sizes):
            raise StarCoverError(
                f"{attribute.place} gives different limits to the jobs of one group. "
                "Write the group's limit beside each of its jobs."
            )
        limits: object = {name: size for name, size in zip(groups.names, sizes, strict=True) if name is not None}
    elif isinstance(limits := sides.given(GROUP_LIMIT, groups.keys), dict):
        sizes = sides.in_order(groups.labels, limits, GROUP_LIMIT, GROUP_LIMIT.reference_in(options) is not None)
        limits = dict(zip(groups.labels, sizes, strict=True))
    return groups.built(sides, GROUPS, {GROUP_LIMIT.name: _by_label(limits, groups, GROUP_LIMIT, GROUPS)})


def build_slots(sides: Sides) -> Built:
    slots, options = grouping_of(sides, SLOTS), sides.options
    if options.slot_limit is None:
        return slots.built(sides, SLOTS, {}) if slots else Built()
    limits: object = sides.given(SLOT_LIMIT, slots.keys if slots else set())
    if isinstance(limits, dict) and options.slots is None:
        slots = _named_in_labels(sides.jobs.labels, [entry.label for entry in limits.values()])
    if slots is None:
        raise _needs(SLOT_LIMIT, SLOTS)
    if isinstance(limits, dict):
        limits = by_name(slots.labels, limits, SLOT_LIMIT, "no job is in that slot")
    return slots.built(
        sides, SLOTS, {SLOT_LIMIT.name: None if limits == 1 else _by_label(limits, slots, SLOT_LIMIT, SLOTS)}
    )


def has_one_size_each(grouping: Grouping, sizes: Sequence[object]) -> bool:
    return len(set(zip(grouping.names, sizes, strict=True))) == len(set(grouping.names))


def are_days(labels: Sequence[Label]) -> bool:
    return are_weekdays(labels) or all(map(is_dated, labels))


def _by_label(limits: object, grouping: Grouping, limit: Role, role: Role) -> object:
    if not isinstance(limits, list):
        return limits
    if len(limits) != len(grouping.labels):
        raise StarCoverError(f"{limit} has {len(limits)} entries for {len(grouping.labels)} {role}. Give one for each.")
    return dict(zip(grouping.labels, limits, strict=True))


def _needs(limit: Role, role: Role) -> StarCoverError:
    return StarCoverError(f"{limit} needs {role}: set that to the heading that gives each job's {role.name[:-1]}.")


def _named_in_labels(jobs: list[Label], names: list[Label]) -> Grouping | None:
    """The slots, if the jobs' own names hold them, as Mon night and Tue night hold Night."""
    found: list[Label | None] = []
    for label in jobs:
        if len(own := [name for name in names if mentions(label, name)]) > 1:
            raise StarCoverError(
                f"slot_limit puts {label} in both {own[0]} and {own[1]}, but a job has one slot. "
                "Name only one of the two, or set slots to the heading that gives each job's slot."
            )
        found.append(own[0] if own else None)
    if all(name is None for name in found):
        return None
    notes = ["slots come from the jobs' names."]
    outside = [label for label, name in zip(jobs, found, strict=True) if name is None]
    if near := [str(label) for label in outside if any(key_of(name) in key_of(label) for name in names)]:
        notes.append(f"No slot holds {listed(near)}: the slot's name must be a separate word in the job's name.")
    return Grouping.of(found, notes=notes)
