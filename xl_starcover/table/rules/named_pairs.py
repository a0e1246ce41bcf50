"""Pairs that options name: a job and a person to lock, or people to keep together or apart."""

import re
from collections import Counter
from collections.abc import Callable
from itertools import combinations, pairwise, product
from typing import TypeAlias

from ...option_values import place_of
from ...solver import StarCoverError
from ...text import Label, Routine, listed, shortened
from ..account import Part
from ..cells.kinds import key_of, label_of
from ..fields import TAKEN_BY
from ..grid import Grid, cut
from ..previous import People
from .owning import owned
from .sides import Built, Sides

Pairs: TypeAlias = tuple[list[tuple[int, int]], list[Part]]  # and the cells that they come from


def build_named_pairs(sides: Sides) -> Built:
    found = {
        name: _locked_pairs(sides) if name == "locked" else _pairs_of_people(name, sides)
        for name in ("locked", "together", "apart")
        if sides.options[name]
    }
    arguments = {name: pairs for name, (pairs, _) in found.items()}
    if taken := _taken(sides):
        arguments["locked"] = list(dict.fromkeys([*arguments.get("locked", ()), *taken]))
    return Built(arguments, parts=[part for _, parts in found.values() for part in parts])


def _taken(sides: Sides) -> list[tuple[int, int]]:
    """The pairs from a column of the jobs that names people."""
    pairs = []
    for values in owned(sides, TAKEN_BY):
        people = People(sides.people.labels, ())
        for entry, (job, cell) in enumerate(zip(values.owners, values.cells, strict=True)):
            for name in (name for name in people.names_in(cell) if key_of(name) not in sides.left_out):
                if (person := people.column_of(name)) is None:
                    values.refuse([entry], f"{name} is not among the people.")
                else:
                    pairs.append((job, person))
    return pairs


def _locked_pairs(sides: Sides) -> Pairs:
    jobs, people, is_turned = sides.jobs.labels, sides.people.labels, sides.are_people_down
    others = Counter(key for line in range(len(jobs)) for key in set(sides.jobs.keys_of(line)[1:]))
    rows = {key: line for line in range(len(jobs)) for key in sides.jobs.keys_of(line)[1:] if others[key] == 1}
    rows, columns = rows | _positions(jobs), _positions(people)

    def pair_in(entry: str) -> list[int] | None:
        cuts = [(key_of(entry[: colon.start()]), key_of(entry[colon.end() :])) for colon in re.finditer(":", entry)]
        # The user's own order is tried first, which matters where both edges are numbered.
        for step in (-1, 1) if is_turned else (1, -1):
            for row, column in (halves[::step] for halves in cuts):
                if row in rows and column in columns and (step < 0) <= (is_turned or row not in columns):
                    return [rows[row], columns[column]]
        return None

    def fault(_: str) -> str:
        return "is not a row and a column of the table. Write each pair as row:column."

    pairs, parts = _entries("locked", pair_in, fault, sides)
    return [(row, column) for row, column in pairs], parts


def _pairs_of_people(option: str, sides: Sides) -> Pairs:
    """Ann:Bo:Cy keeps all three together, or each from the others."""
    positions = _positions(sides.people.labels)

    def people_in(entry: str, least: int = 2) -> list[int] | None:
        if least == 1 and key_of(entry) in positions:
            return [positions[key_of(entry)]]
        for joint in re.finditer("[:+&]", entry):
            if (first := key_of(entry[: joint.start()])) in positions and (rest := people_in(entry[joint.end() :], 1)):
                return [positions[first], *rest]
        return None

    def fault(entry: str) -> str:
        unknown = [repr(name.strip()) for name in re.split("[:+&]", entry) if key_of(name) not in positions]
        return f"names {listed(unknown)}, who is not among the people." if unknown else "needs a partner, as in Ann:Bo."

    sets, parts = _entries(option, people_in, fault, sides)
    pairs = [pair for found in sets for pair in (pairwise(found) if option == "together" else combinations(found, 2))]
    return pairs, parts


def _positions(labels: list[Label]) -> dict[str, int]:
    return {key_of(label): position for position, label in enumerate(labels)}


def _entries(
    option: str, find: Callable[[str], list[int] | None], fault: Callable[[str], str], sides: Sides
) -> tuple[list[list[int]], list[Part]]:
    """An entry that is no pair may point at cells with a pair on each line, under a heading or not."""
    entries, parts = [], []
    for text in sides.options[option]:
        for entry, found in cut([text], find):
            if found is not None:
                entries.append(found)
                continue
            if not (grid := sides.region.source.cells(entry)) or not grid.kinds.size:
                # A pair that was carried over may name someone who has gone since.
                if key_of(entry) in ("none", "auto") or (option in sides.region.source.carried and ":" in entry):
                    continue
                raise StarCoverError(f"{place_of(text)}{option}: {shortened(entry, 50)!r} {fault(entry)}")
            parts.append(Part(grid, option, note=Routine(f"{option} comes from {grid.qualified(grid.area)}.")))
            for row, cells in enumerate(grid.cells):
                line = ":".join(str(label_of(cell)) for cell in cells if cell is not None)
                if found := find(line):
                    entries.append(found)
                elif row or not _heads(grid, find):
                    raise StarCoverError(f"{option}: {grid.qualified(grid.take([row]).area)} {fault(line)}")
    return entries, parts


def _heads(grid: Grid, find: Callable[[str], list[int] | None]) -> bool:
    """Whether the first line is headings: none of its cells makes a pair with one of the next line."""
    pairs = product(grid.cells[0], grid.cells[1]) if len(grid.rows) > 1 else None
    return pairs is not None and not any(find(f"{a}:{b}") or find(f"{b}:{a}") for a, b in pairs)
