"""The one join by name: which job or person each line of another table, or each typed entry, is about."""

from collections import defaultdict
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from ..cells.kinds import key_of
from ..fields import DATES, HOURS, OF_DUTIES, STARTS
from ..grid import Column
from ..headings import says, terms_of
from ..layouts import Side
from ..lexicon import Meaning


class Join(NamedTuple):
    owners: list[int]  # lines of the side
    entries: list[int]  # for each of those, the place of a name that goes with it
    strangers: list[int]  # the places of the names that no line has
    is_by_label: bool  # and not by something that several lines may share, such as their shift


def join(side: Side, names: Sequence[object], beside: Column | None = None) -> Join:
    """Each line of the side with each of the names that it goes by.

    A line goes by its label, or else by one of its other names. Where the names are a column, given as `beside`, they
    may instead match a column of the side, such as its shift or its staff number, if that matches more lines.
    """
    places: dict[str, list[int]] = defaultdict(list)
    for place, name in enumerate(names):
        if key_of(name):
            places[key_of(name)].append(place)
    own_keys = [side.keys_of(line) for line in range(len(side.labels))]
    by_label = [next((key for key in keys if key in places), "") for keys in own_keys]
    ways = [by_label, *(_other_ways(side, places, beside) if beside else ())]
    if beside and len(places) < len(names) and side.other_names:  # a duty and its day, perhaps
        ways = [*_in_pairs(side, places, beside), *ways]
    keys = max(ways, key=lambda keys: sum(key in places for key in keys))
    pairs = [(owner, place) for owner, key in enumerate(keys) for place in places.get(key, ())]
    met = {place for _, place in pairs} | {place for own in own_keys for key in own for place in places.get(key, ())}
    strangers = [place for place, name in enumerate(names) if place not in met and key_of(name)]
    return Join([owner for owner, _ in pairs], [place for _, place in pairs], strangers, keys is by_label)


def _other_ways(side: Side, places: dict[str, list[int]], beside: Column) -> list[list[str]]:
    """Adds to `places` the initials of shifts, since E may stand for Early."""
    shifts = {key[0]: found for key, found in places.items() if says(key, Meaning.SHIFT_NAME)}
    if len(shifts) == len(places):
        places |= shifts
    if not any(other.likeliest(OF_DUTIES) in (STARTS, HOURS) for other in _others_beside(beside)):
        return side.spellings
    # A key of shifts may go by one word of a label, as by the Early of Ward 3 Early.
    words = ([term.text for term in terms_of(label) if term.text in places] for label in side.labels)
    return [*side.spellings, [found[0] if len(found) == 1 else "" for found in words]]


def _in_pairs(side: Side, places: dict[str, list[int]], beside: Column) -> list[list[str]]:
    """Adds to `places` each name together with each other word or day on its line."""
    for other in _others_beside(beside):
        if not other.is_numbers and other.likeliest(OF_DUTIES) in (DATES, None):
            for place, cells in enumerate(zip(beside.contents, other.contents, strict=True)):
                places[_both(*map(key_of, cells))].append(place)
    return [list(map(_both, first, second)) for first, second in combinations(side.spellings, 2)]


def _both(first: str, second: str) -> str:
    return "\n".join(sorted((first, second)))


def _others_beside(column: Column) -> list[Column]:
    return [Column(column.frame, index) for index in column.frame.rows.tolist() if index != column.index]
