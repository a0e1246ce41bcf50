"""h, uses and their minimums: from the options, from a margin, or from another table."""

from collections.abc import Container
from typing import Any

from ...option_values import Reference, place_of
from ...solver import StarCoverError
from ...text import Label, listed
from ..cells.kinds import key_of
from ..draft import COUNT_ROLES, Draft, Margin, Side
from ..grid import Grid
from ..grid.amounts import read_whole_numbers
from ..grid.frame import Frame
from ..grid.pointers import cut
from ..grid.vocabulary import Vocabulary
from ..reading import Reading
from .side_tables import Entry, Given, look_up, not_found

_BY_EDGE = {"h": "limit", "uses": "limit", "at_least": "least", "uses_at_least": "least"}


def given_value(role: str, known: Container[str], reading: Reading) -> Given:
    """An option's value, fetched if it lies in another table."""
    value = getattr(reading.options, role)
    if isinstance(value, Reference):
        if (found := look_up(role, value, known, reading)) is None and role in COUNT_ROLES:
            raise not_found(role, value)
        return found
    if isinstance(value, dict):
        return {key_of(name): Entry(name, entry, place_of(name).removesuffix(": ")) for name, entry in value.items()}
    return value  # type: ignore[no-any-return]


def names_with_capacities(grid: Grid, reading: Reading) -> list[Label] | None:
    """What can be chosen, if h names it."""
    h = reading.options.h
    if isinstance(h, Reference) and Frame.of(grid, True, False).T.rows_headed(h.text) and not reading.cells(h.text):
        return None
    found = given_value("h", set(Vocabulary.of(grid).keys), reading.aside())
    return [entry.label for entry in found.values()] if isinstance(found, dict) else None


def pointed_margin(draft: Draft, role: str) -> Margin | None:
    return next((m for m in (*draft.down.margins, *draft.across.margins) if m.role == role and m.is_pointed_at), None)


def own_margin(side: Side, role: str) -> Margin | None:
    """The margin that gives a count. A capacity is h for jobs, and uses for people."""
    found = [m for m in side.margins if m.role == role or m.role == _BY_EDGE.get(role, role)]
    found = [margin for margin in found if margin.is_pointed_at] or found
    if len(found) > 1:
        raise StarCoverError(f"{found[0]} and {found[1]} both give {role}. Set {role} to the one that you mean.")
    return found[0] if found else None


def counts_of(side: Side, role: str, given: Given, reading: Reading) -> int | list[int] | None:
    margin = own_margin(side, role)
    if margin and given is None:
        reading.notes.append(f"{role} comes from {margin.place}.")
        return read_whole_numbers(margin.cells, role, blank=0 if role.endswith("at_least") else None)
    if margin:
        reading.notes.append(f"The {role} that you gave is used instead of the table's own.")
    if not isinstance(given, dict):
        return given
    return in_order(side.labels, given, role, unnamed={"h": None, "uses": 1}.get(role, 0), is_open=side.is_open)


def in_order(labels: list[Label], given: dict[str, Entry], role: str, unnamed: object, is_open: bool) -> list[Any]:
    """`unnamed` is the value of a label that is left out; None if each one must be there."""
    keys = [key_of(label) for label in labels]
    missing = [str(label) for label, key in zip(labels, keys, strict=True) if key not in given]
    unknown = [given[key] for key in given.keys() - keys] if not is_open or len(missing) == len(keys) else []
    unknown = [entry for entry in given.values() if entry in unknown[:100]]
    if missing and unnamed is None and role in COUNT_ROLES:
        raise StarCoverError(f"{role} gives no number for {listed(missing, 4)}.")
    if unknown:
        names = listed([f"{entry.label} ({entry.cell})" if entry.cell else str(entry.label) for entry in unknown], 4)
        raise StarCoverError(f"{role} names {names}, which the table does not have on that edge.")
    return [given[key].value if key in given else unnamed for key in keys]


def for_each_person(people: Side, given: dict[str, Entry], role: str, reading: Reading) -> list[Any]:
    """Each person's entry, or None. A staff list may name more people than the table, or fewer, but not both."""
    keys = {key_of(label) for label in people.labels}
    left_out = {key_of(name) for name, _ in cut(reading.options.leave_out, lambda name: given.get(key_of(name)))}
    given = {key: entry for key, entry in given.items() if key in keys or key not in left_out}
    has_headed_names = any(entry.heading for entry in given.values())
    is_staff_list = isinstance(getattr(reading.options, role), Reference) and has_headed_names
    if not is_staff_list:
        return in_order(people.labels, given, role, None, people.is_open)
    missing = listed([str(label) for label in people.labels if key_of(label) not in given], 6)
    others = [f"{entry.label} ({entry.cell})" for key, entry in given.items() if key not in keys]
    if missing and others:  # a name may be misspelt
        raise StarCoverError(f"{role} has no line for {missing}, and names {listed(others, 4)}, whom the table lacks.")
    if missing:
        reading.notes.append(f"{role} has no line for {missing}, which counts as a blank.")
    return in_order(people.labels, given, role, None, is_open=True)


def by_name(names: list[Label], given: dict[str, Entry], role: str, if_unknown: str) -> dict[Label, Any]:
    """The entries under the table's own spelling of their names. Each must be one of `names`."""
    spellings = {key_of(name): name for name in names}
    for key, entry in given.items():
        if key not in spellings:
            named = f"{entry.label} ({entry.cell})" if entry.cell else entry.label
            known = f" The table has {listed([*map(str, names)], 6)}." if names else ""
            raise StarCoverError(f"{role} names {named}, but {if_unknown}.{known}")
    return {spellings[key]: entry.value for key, entry in given.items()}
