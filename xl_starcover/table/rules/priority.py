"""The order in which people choose: from numbers, from dates, or from their names in that order."""

import re
from collections.abc import Container, Iterable
from typing import Any

from ...option_values import Reference
from ...solver import StarCoverError
from ...text import Label, shortened
from ..cells.kinds import NUMBER, key_of, label_of
from ..cells.numerals import read_numeral
from ..cells.stamps import is_dated, readings_of_dates
from ..detect.orientation import suggested_by_words
from ..draft import Draft, Side
from ..grid.pointers import cut
from ..headings import names_turns
from ..questions import Choice
from ..reading import Reading
from .counts import for_each_person, own_margin
from .groupings import is_declined, typed_entries
from .side_tables import Entry, Given, not_found


def demand_whose_turns(draft: Draft, reading: Reading) -> None:
    """A line that priority names turns its side into the people. But it may be one person's wages, or rank the jobs."""
    if draft.people_down is not None or reading.options.transpose is not None:
        return
    suggested = suggested_by_words(draft)
    for side, is_down in ((draft.down, True), (draft.across, False)):
        if (margin := own_margin(side, "priority")) is None or not margin.heading or suggested == is_down:
            continue
        could_be_wages = (margin.cells.kinds == NUMBER).any() and not names_turns(margin.heading)
        if suggested is None and not could_be_wages:
            continue
        names = ", ".join(map(str, side.labels[:2]))
        other = (
            Choice.of(f"{margin.heading} is a person, who chooses first", priority=f"{margin.heading}:1")
            if could_be_wages
            else Choice.of("Nobody: leave it out", priority="none", leave_out=margin.pointer)
        )
        by_line = Choice.of(f"{names} and so on are the people, and choose by {margin.heading}", transpose=is_down)
        reading.demand(margin.cells.area, "priority is the order in which people choose. Who does?", [other, by_line])


def with_names_as_turns(given: Given, known: Container[str], reading: Reading) -> Given:
    """Where the option lists people in their order, a turn for each by name. Anything else stays as it is."""
    value = reading.options.priority
    if given is None and isinstance(value, Reference):
        if entries := typed_entries(value.text, known):
            return entries
        names: list[Label | None] = [name for name, _ in cut([value.text], lambda name: key_of(name) in known or None)]
    else:
        names = given if isinstance(given, list) else []
    if not any(isinstance(name, str) and key_of(name) in known for name in names):
        return given
    has_heading = given is not None and isinstance(value, Reference) and key_of(names[0]) not in known
    return _by_place(names[has_heading:])


def turns_of(people: Side, given: Given, reading: Reading) -> list[Label | None] | None:
    """Each person's turn, lowest first. None is the last."""
    value = reading.options.priority
    if value is None or is_declined(value):
        return None
    if margin := own_margin(people, "priority"):
        reading.notes.append(f"priority comes from {margin.place}.")
        places = [margin.cells.address(line, 0) for line in range(len(people.labels))]
        return _as_turns([*margin.cells.cells[:, 0]], places)
    if given is None:
        assert isinstance(value, Reference)
        raise not_found("priority", value)
    if isinstance(given, dict):
        given = for_each_person(people, given, "priority", reading)
    entries = given if isinstance(given, list) else [given]
    if len(entries) == len(people.labels) + 1 and isinstance(entries[0], str):
        entries = entries[1:]
    if len(entries) != len(people.labels):
        raise StarCoverError(f"priority has {len(entries)} entries for {len(people.labels)} people. Give one for each.")
    return _as_turns(entries, [f"The entry for {person}" for person in people.labels])


def _by_place(names: Iterable[Label | None]) -> dict[str, Entry]:
    """A turn for each name, in their order."""
    turns: dict[str, Entry] = {}
    for name in filter(None, names):
        if key_of(name) in turns:
            raise StarCoverError(f"priority names {name} twice.")
        turns[key_of(name)] = Entry(name, len(turns) + 1)
    return turns


def _as_turns(entries: list[Any], places: list[str]) -> list[Label | None]:
    """`places` say where each entry stands, for a refusal."""
    filled = [line for line, entry in enumerate(entries) if label_of(entry) != ""]
    if filled and all(is_dated(entries[line]) and not isinstance(entries[line], float) for line in filled):
        turns: list[Label] = [*_turns_by_date([entries[line] for line in filled], places[filled[0]])]
    else:
        turns = [_as_number(label_of(entries[line]), places[line]) for line in filled]
    turn_of = dict(zip(filled, turns, strict=True))
    return [turn_of.get(line) for line in range(len(entries))]


def _turns_by_date(dates: list[Any], first_place: str) -> tuple[int, ...]:
    """Refused unless every way to read the dates gives one order."""
    orders = set()
    for moments in readings_of_dates(dates):
        turn_of = {moment: turn for turn, moment in enumerate(sorted(set(moments)), 1)}
        orders.add(tuple(turn_of[moment] for moment in moments))
    if len(orders) != 1:
        raise StarCoverError(
            f"{first_place} is {shortened(str(dates[0]))!r}, and the order of such dates is in doubt. "
            "Write those of priority with the year first, such as 2019-04-30."
        )
    return orders.pop()


def _as_number(entry: Label, place: str) -> Label:
    if isinstance(entry, int | float):
        return entry
    numeral = read_numeral(re.sub(r"(?i)(?<=\d)(st|nd|rd|th|\.)$", "", str(entry)))
    readings = {numeral.with_point, numeral.with_comma} - {None} if numeral else set()
    if len(readings) != 1:
        raise StarCoverError(
            f"{place} is {shortened(str(entry))!r}. priority takes a number for each person, lowest first, "
            "or a date for each, such as 2019-04-30."
        )
    return label_of(readings.pop())
