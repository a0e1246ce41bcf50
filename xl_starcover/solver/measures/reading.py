"""From the `rules` of `solve` to clauses. Every refusal names the line."""

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from ...arrays import Ints
from ...text import listed
from ..arguments import is_missing, is_number, is_sequence, lined_up, read_count, shown
from ..calendar import LONGEST_PLAN, Calendar
from ..errors import StarCoverError
from ..time_arguments import NO_LIMIT, read_lengths
from . import MEASURES
from .forms import Clause, mask_of

FAIR = "fair"
_KEYS = ("rule", "people", "jobs", "then", "least", "most", "per", "weight", "pay", "name")


def read_lines(value: Any, calendar: Calendar, people: Sequence[Hashable]) -> Iterator[tuple[Clause, Any, Any]]:
    """For each line, its clause without bounds, and then its least and its most: each FAIR, or one for each person."""
    if not is_sequence(value):
        raise StarCoverError(
            f"rules must be a list of dicts, such as [{{'rule': 'hours', 'most': 48}}], not {value!r}."
        )
    for number, line in enumerate(value):
        if not isinstance(line, Mapping):
            raise StarCoverError(f"rules[{number}] must be a dict, not {shown(line)}.")
        given = {key: entry for key, entry in line.items() if entry is not None}
        clause = _clause(given, number, calendar)
        if "least" not in given and "most" not in given:
            raise StarCoverError(f"{clause.name} needs a least or a most.")
        yield clause, _bound(clause, given, "least", people, 0), _bound(clause, given, "most", people, NO_LIMIT)


def split_by_bounds(clause: Clause, least: Ints, most: Ints) -> list[Clause]:
    """The clause once for each pair of bounds that some of its people have. The bounds are by person."""
    by_bounds: dict[tuple[int, int], list[int]] = {}
    for person in range(len(least)) if clause.people is None else clause.people.tolist():
        low, high = int(least[person]), int(most[person])
        # A minimum above the maximum is missed, and must not hide that the maximum is passed.
        for bounds in [(low, high)] if low <= high else [(low, NO_LIMIT), (0, high)]:
            by_bounds.setdefault(bounds, []).append(person)
    return [
        replace(clause, least=low, most=high, people=None if len(own) == len(least) else np.array(own))
        for (low, high), own in by_bounds.items()
        if low or high < NO_LIMIT
    ]


def bounded(clause: Clause, least: Ints, most: Ints, people: Sequence[Hashable]) -> list[Clause]:
    """The same, for a line whose bounds have yet to be checked."""
    for person in np.flatnonzero((least > most) & mask_of(clause.people, len(least)))[:1].tolist():
        whose = "" if (least > most).all() else f" for {shown(people[person])}"
        raise StarCoverError(f"{clause.name} has a least above its most{whose}.")
    clauses = split_by_bounds(clause, least, most)
    for one in clauses:
        if flaw := clause.measure.flaw(one):
            raise StarCoverError(f"{clause.name}: {clause.measure.name} {flaw}.")
    return clauses


def _clause(given: dict[str, Any], number: int, calendar: Calendar) -> Clause:
    name = str(given.get("name", f"rules[{number}]"))
    if unknown := [key for key in given if key not in _KEYS]:
        raise StarCoverError(f"{name} has the key {shown(unknown[0])}. The keys are {listed(list(_KEYS), len(_KEYS))}.")
    if not isinstance(wanted := given.get("rule"), str) or (measure := MEASURES.get(wanted)) is None:
        raise StarCoverError(f"{name}: the rule must be one of {', '.join(MEASURES)}, not {shown(wanted)}.")
    if not calendar.has_times and (measure.needs_times or "per" in given):
        raise StarCoverError(f"{name} needs starts, which gives the time at which each row begins.")
    if measure.unit == "hour" and calendar.length_ms is None:
        raise StarCoverError(f"{name} needs each row's length: give hours, or starts and ends.")
    if "then" in given and not measure.takes_then:
        raise StarCoverError(f"{name}: {measure.name} takes no then.")
    if "per" in given and not measure.is_count:
        raise StarCoverError(f"{name}: {measure.name} is not added up, so it takes no per.")
    per, weight = None if "per" not in given else read_count(f"{name}: per", given["per"]), given.get("weight")
    if per is not None and not 0 < per <= LONGEST_PLAN:
        raise StarCoverError(f"{name}: per must be a number of days from 1 to {LONGEST_PLAN:,}, not {per}.")
    if weight is not None and not (is_number(weight) and 0 <= weight < math.inf):
        raise StarCoverError(f"{name}: weight must be a number from 0, not {shown(weight)}.")
    height = len(calendar.days)
    return Clause(
        measure,
        people=_positions(f"{name}: people", given.get("people"), calendar.people),
        jobs=_positions(f"{name}: jobs", given.get("jobs"), height),
        then=_positions(f"{name}: then", given.get("then"), height),
        per=per,
        weight=None if weight is None else float(weight),
        is_pay=bool(given.get("pay")),
        line=number,
        name=name,
    )


def _bound(clause: Clause, given: dict[str, Any], key: str, people: Sequence[Hashable], missing: int) -> Any:
    name, value = f"{clause.name}: {key}", given.get(key)
    if isinstance(value, str) and value == FAIR:
        if not clause.measure.is_count:
            raise StarCoverError(f"{name} cannot be fair, since nobody has a share of {clause.measure.name}.")
        return FAIR
    entries = lined_up(name, value, people, "column")
    for entry in entries if is_sequence(entries) else [entries]:
        if clause.measure.unit != "hour" and not is_missing(entry) and not (is_number(entry) and entry >= 0):
            raise StarCoverError(f"{name} must be a number from 0, not {shown(entry)}.")
    return read_lengths(name, entries, people, "column", missing)


def _positions(name: str, value: Any, count: int) -> Ints | None:
    """The positions in rising order. None stands for all of them."""
    if value is None:
        return None
    entries = np.array(list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [None])
    if entries.ndim != 1 or (len(entries) and entries.dtype.kind not in "iu"):
        raise StarCoverError(f"{name} must be a list of positions, not {shown(value)}.")
    positions = np.unique(entries).astype(np.int64)
    for outside in positions[(positions < 0) | (positions >= count)][:1].tolist():
        raise StarCoverError(f"{name} has the position {outside}, but there are only {count:,}, counted from 0.")
    return None if len(positions) == count else positions
