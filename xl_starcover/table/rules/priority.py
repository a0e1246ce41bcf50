"""The order in which people choose: from numbers, from dates, or from their names in that order."""

import re
from collections.abc import Iterable
from typing import Any

from ...solver import StarCoverError
from ...text import Label, shortened
from ..cells.kinds import key_of, label_of
from ..cells.numerals import read_numeral
from ..cells.stamps import is_dated, readings_of_dates
from ..cells.words import number_in
from ..fields import PRIORITY
from ..grid import cut
from ..headings import ordinal_of
from ..layouts import Entry, Given, not_found
from ..layouts.typed_names import by_key, typed_entries
from .sides import Built, Sides


def build_priority(sides: Sides) -> Built:
    """Each person's turn, lowest first. None is the last."""
    options, people = sides.options, sides.people.labels
    if options.priority is None or PRIORITY.is_declined_in(options):
        return Built()
    if attribute := sides.pointed(PRIORITY):
        places = [attribute.cells.address(line, 0) for line in range(len(people))]
        return Built({PRIORITY.name: _as_turns(attribute.values, places)})
    given, notes = given_turns(sides), list[str]()
    if given is None and (reference := PRIORITY.reference_in(options)):
        raise not_found(PRIORITY, reference)
    if isinstance(given, dict):
        given, notes = sides.for_each_person(given, PRIORITY)
    entries = given if isinstance(given, list) else [given]
    if len(entries) == len(people) + 1 and isinstance(entries[0], str):
        entries = entries[1:]
    if len(entries) != len(people):
        raise StarCoverError(f"priority has {len(entries)} entries for {len(people)} people. Give one for each.")
    return Built({PRIORITY.name: _as_turns(entries, [f"The entry for {person}" for person in people])}, notes=notes)


def given_turns(sides: Sides) -> Given:
    """The option's value. Where it lists people in their order, that is a turn for each by name."""
    given, reference, known = sides.given(PRIORITY), PRIORITY.reference_in(sides.options), sides.draft
    if sides.pointed(PRIORITY) or PRIORITY.is_declined_in(sides.options):
        return None
    if given is None and reference:
        if entries := typed_entries(reference.text, known):
            return by_key(entries)
        names: list[Label | None] = [
            name for name, _ in cut([reference.text], lambda name: key_of(name) in known or None)
        ]
    else:
        names = given if isinstance(given, list) else []
    if not any(isinstance(name, str) and key_of(name) in known for name in names):
        return given
    has_heading = given is not None and reference is not None and key_of(names[0]) not in known
    return _by_place(names[has_heading:])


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
    if number_in(key_of(entry)) and (turn := ordinal_of(entry)):
        return turn
    numeral = read_numeral(re.sub(r"(?<=\d)\.$", "", str(entry)))
    readings = {numeral.with_point, numeral.with_comma} - {None} if numeral else set()
    if len(readings) != 1:
        raise StarCoverError(
            f"{place} is {shortened(str(entry))!r}. priority takes a number for each person, lowest first, "
            "or a date for each, such as 2019-04-30."
        )
    return label_of(readings.pop())
