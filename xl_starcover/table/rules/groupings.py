"""Groups of jobs under one limit, and the slots that limit what one person takes."""

import re
from collections.abc import Container
from dataclasses import dataclass, replace
from typing import Any

from ...option_values import Reference
from ...solver import StarCoverError
from ...text import Label, listed
from ..cells.kinds import key_of, label_of
from ..cells.stamps import is_dated
from ..detect.labels import names_in
from ..draft import PERSON_ROLES, Margin, Side
from ..grid.amounts import read_whole_numbers
from ..grid.pointers import cut
from ..grid.records import Column
from ..headings import is_weekday, mentions
from ..questions import Choice
from ..reading import Reading
from .counts import by_name, for_each_person, given_value, in_order, own_margin
from .side_tables import Entry, Given, SideTable, not_found, tables_at_hand


@dataclass(frozen=True)
class Grouping:
    names: list[Label | None]  # one for each line, each spelt one way
    heading: str = ""
    pointer: str = ""
    cells: str = ""

    @classmethod
    def of(cls, names: list[Any], heading: str = "", pointer: str = "", cells: object = "") -> "Grouping":
        spellings: dict[str, Label] = {}
        return cls(
            [spellings.setdefault(key_of(n), n) if key_of(n) else None for n in names], heading, pointer, str(cells)
        )

    @property
    def labels(self) -> list[Label]:
        return [name for name in dict.fromkeys(self.names) if name is not None]

    @property
    def binds(self) -> bool:
        """Whether it has several groups, and some of several jobs."""
        return 1 < len(self.labels) < sum(name is not None for name in self.names)


def is_declined(value: object) -> bool:
    return isinstance(value, Reference) and value.text.casefold() in ("none", "no")


def given_grouping(role: str, side: Side, given: Given, reading: Reading) -> Grouping | None:
    """The name that an option gives each line of a side."""
    value, of_people = getattr(reading.options, role), role in PERSON_ROLES
    if value is None or is_declined(value):
        return None
    if margin := own_margin(side, role):
        reading.notes.append(f"{role} come from {margin.place}.")
        return _of_margin(margin, of_people)
    # The days above their shifts have no heading, so any one word for them will do.
    bare = [margin for margin in side.margins if not margin.heading and margin.role is None]
    if given is None and len(bare) == 1 and value.text.isalpha():
        reading.notes.append(f"{role} come from {bare[0].place}.")
        return replace(_of_margin(bare[0], of_people), heading=value.text)
    if given is None and role == "slots" and key_of(value.text) == "day" and all(map(_is_day, side.labels)):
        reading.notes.append("slots come from the day that each job's name starts with.")
        return Grouping.of([re.split(r"[\s,_]|-(?=\D)", str(label))[0] for label in side.labels], value.text)
    if given is None:
        given = _typed_out(role, value, side)
    if isinstance(given, dict) and of_people:
        return Grouping.of(for_each_person(side, given, role, reading))
    if isinstance(given, dict):
        return Grouping.of(in_order(side.labels, given, role, None, side.is_open))
    assert isinstance(given, list)
    if len(given) not in (count := len(side.labels), count + 1):
        lines, line = ("people", "person") if of_people else ("jobs", "job")
        raise StarCoverError(f"{role} has {len(given)} entries for {count} {lines}. Give one for each {line}.")
    return Grouping.of(given[-count:], str(given[0]) if len(given) > count else "")


def groups_with_limits(jobs: Side, given: Given, reading: Reading) -> tuple[Grouping, dict[Label, int] | int] | None:
    options = reading.options
    groups = given_grouping("groups", jobs, given, reading)
    if is_declined(options.groups):
        return None
    if options.group_limit is None:
        if groups or not isinstance(options.slot_limit, Reference):  # or else a table of limits is accounted for
            _offer_limits(jobs, groups, reading)
        return None
    candidates = [groups] if groups else _groupings_at_hand(jobs, reading)
    if margin := own_margin(jobs, "group_limit"):
        sizes = read_whole_numbers(margin.cells, "group_limit")
        fitting = [g for g in candidates if len(set(zip(g.names, sizes, strict=True))) == len(set(g.names))]
        if groups and not fitting:
            raise StarCoverError(f"{margin.place} gives different limits to the jobs of one group.")
        groups = _only("groups", "group_limit", fitting, reading)
        return groups, {name: size for name, size in zip(groups.names, sizes, strict=True) if name is not None}
    limits = given_value("group_limit", {key_of(name) for found in candidates for name in found.labels}, reading)
    if isinstance(limits, dict):
        known = [found for found in candidates if any(key_of(name) in limits for name in found.labels)]
        groups = groups or _only("groups", "group_limit", known, reading)
        sizes = in_order(groups.labels, limits, "group_limit", None, isinstance(options.group_limit, Reference))
        return groups, dict(zip(groups.labels, sizes, strict=True))
    groups = _only("groups", "group_limit", candidates, reading)
    if isinstance(limits, list) and len(limits) != len(groups.labels):
        raise StarCoverError(f"group_limit has {len(limits)} entries for {len(groups.labels)} groups.")
    assert limits is not None
    return groups, dict(zip(groups.labels, limits, strict=True)) if isinstance(limits, list) else limits


def slots_with_limits(jobs: Side, given: Given, reading: Reading) -> tuple[Grouping, dict[Label, int] | int] | None:
    """The slots, if there are any, and the most jobs that a person takes in each."""
    slots = given_grouping("slots", jobs, given, reading)
    if reading.options.slot_limit is None:
        return None if slots is None else (slots, 1)
    candidates = [slots] if slots else [] if is_declined(reading.options.slots) else _groupings_at_hand(jobs, reading)
    limits = given_value("slot_limit", {key_of(name) for found in candidates for name in found.labels}, reading)
    if isinstance(limits, dict) and reading.options.slots is None:
        candidates = [found for found in candidates if any(key_of(name) in limits for name in found.labels)]
        candidates = candidates or _named_in_labels(jobs, [entry.label for entry in limits.values()], reading)
    slots = _only("slots", "slot_limit", candidates, reading)
    if isinstance(limits, dict):
        return slots, by_name(slots.labels, limits, "slot_limit", "no job is in that slot")
    if isinstance(limits, list) and len(limits) != len(slots.labels):
        raise StarCoverError(f"slot_limit has {len(limits)} entries for {len(slots.labels)} slots.")
    assert limits is not None
    return slots, dict(zip(slots.labels, limits, strict=True)) if isinstance(limits, list) else limits


def offer_slots(jobs: Side, reading: Reading) -> None:
    """Where people take several jobs, and the jobs lie under days."""
    outer = [margin.pointer for margin in jobs.margins if margin.is_outer]
    for slots in _groupings_at_hand(jobs, reading):
        if slots.pointer in outer or all(map(_is_day, slots.labels)):
            shared = next(name for name in slots.labels if slots.names.count(name) > 1)
            first, second = [job for job, name in zip(jobs.labels, slots.names, strict=True) if name == shared][:2]
            once = Choice.of(f"No: one job for each {slots.heading or 'of these'}", slots=slots.pointer)
            text = f"May one person take both {first} and {second}?"
            reading.ask(slots.cells, text, [once, Choice.of("Yes", slots="none")])
            return


def _is_day(label: Label) -> bool:
    return is_weekday(label) or is_dated(label)


def _of_margin(margin: Margin, of_people: bool = False) -> Grouping:
    """A name over jobs may run on through the blanks below it. Beside people a blank is nothing, as with one Senior."""
    names = [*map(label_of, margin.cells.cells[:, 0])] if of_people and not margin.is_outer else names_in(margin)
    return Grouping.of(names, margin.heading, margin.pointer, margin.cells.area)


def _typed_out(role: str, value: Reference, side: Side) -> list[Any] | dict[str, Entry]:
    """ "Mon, Mon, Tue", or "Maps:Smith, Robots:Smith"."""
    if entries := typed_entries(value.text, {key_of(label) for label in side.labels}):
        return entries
    if len(names := [name.strip() for name in re.split("[,;]", value.text)]) == 1 < len(side.labels):
        raise not_found(role, value)
    return names


def typed_entries(typed: str, keys: Container[str]) -> dict[str, Entry]:
    """The label:value entries of a text. Empty unless one of the labels is among the `keys`."""

    def entry_in(text: str) -> Entry | None:
        cuts = [(text[:place], text[place + 1 :]) for place, mark in enumerate(text) if mark == ":"]
        return next((Entry(job.strip(), name.strip()) for job, name in cuts[::-1] if key_of(job) in keys), None)

    entries = list(cut([typed], entry_in))
    if not any(found for _, found in entries):
        return {}
    with_unknown = (found or Entry(text.rpartition(":")[0] or text, None) for text, found in entries)
    return {key_of(entry.label): entry for entry in with_unknown}


def _groupings_at_hand(jobs: Side, reading: Reading) -> list[Grouping]:
    found = [_of_margin(margin) for margin in jobs.margins if margin.role in (None, "slots")]
    for table in tables_at_hand({key_of(label) for label in jobs.labels}, reading):
        for column in table.columns if table.covers(jobs.labels) == 1 else ():
            if not column.is_numbers:
                names = in_order(jobs.labels, table.entries(column, "groups"), "groups", None, True)
                found.append(
                    Grouping.of(names, column.heading, table.pointer(column), column.cells.qualified(column.cells.area))
                )
    return [grouping for grouping in found if grouping.binds]


def _named_in_labels(jobs: Side, names: list[Label], reading: Reading) -> list[Grouping]:
    """The slots, if the jobs' own names hold them, as Mon night and Tue night hold Night."""
    found: list[Label | None] = []
    for label in jobs.labels:
        if len(own := [name for name in names if mentions(label, name)]) > 1:
            raise StarCoverError(f"slot_limit puts {label} in both {own[0]} and {own[1]}, but a job has one slot.")
        found.append(own[0] if own else None)
    if all(name is None for name in found):
        return []
    outside = [label for label, name in zip(jobs.labels, found, strict=True) if name is None]
    if near := [str(label) for label in outside if any(key_of(name) in key_of(label) for name in names)]:
        reading.notes.append(f"No slot holds {listed(near, 6)}: a slot's name counts only as a word of its own.")
    return [Grouping.of(found, pointer="the jobs' names")]


def _only(role: str, limit: str, candidates: list[Grouping], reading: Reading) -> Grouping:
    """The groups or slots that a limit is for. Asks if there are several."""
    if not candidates:
        raise StarCoverError(f"{limit} needs {role}: set that to the heading that gives each job's {role[:-1]}.")
    if len(candidates) > 1:
        answers = [Choice.of(found.heading or found.pointer, **{role: found.pointer}) for found in candidates]
        reading.demand(reading.everything.area, f"What are the {role} that {limit} is for?", answers)
    if getattr(reading.options, role) is None:
        reading.notes.append(f"{role} come from {candidates[0].pointer}.")
    return candidates[0]


def _is_about(table: SideTable, column: Column, groups: Grouping) -> bool:
    """A table of the groups, or a column such as Supervisor limit in a table of the jobs."""
    is_named = bool(groups.heading) and key_of(groups.heading) == key_of(table.names.heading)
    return table.covers(groups.labels) == 1 or (is_named and key_of(groups.heading) in key_of(column.heading))


def _offer_limits(jobs: Side, groups: Grouping | None, reading: Reading) -> None:
    for grouping in [groups] if groups else _groupings_at_hand(jobs, reading):
        chosen = {} if groups else {"groups": grouping.pointer}
        limits = [
            (table.pointer(column), f"{column} ({column.cells.qualified(column.cells.area)})")
            for table in tables_at_hand({key_of(name) for name in grouping.labels}, reading)
            for column in table.columns
            if column.is_counts and not column.is_id and _is_about(table, column, grouping)
        ]
        if limits:
            answers = [Choice.of(f"Yes, as in {name}", **chosen, group_limit=pointer) for pointer, name in limits]
            text = f"Is there a limit on all the jobs of {grouping.labels[0]} together, and so for the others?"
            reading.ask(grouping.cells or reading.everything.area, text, [*answers[:5], Choice.of("No", groups="none")])
            return
    if groups:
        raise StarCoverError("groups needs group_limit: the most places that one group's jobs may fill together.")
