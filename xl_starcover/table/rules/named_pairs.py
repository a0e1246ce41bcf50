"""Pairs that options name: a job and a person to lock, or people to keep together or apart."""

import re
from collections.abc import Callable, Iterator
from itertools import combinations, pairwise, product

from ...option_values import place_of
from ...solver import StarCoverError
from ...text import Label, listed, shortened
from ..cells.kinds import key_of, label_of
from ..grid import Grid
from ..grid.pointers import cut
from ..reading import Reading


def locked_pairs(jobs: list[Label], people: list[Label], is_turned: bool, reading: Reading) -> list[tuple[int, int]]:
    rows, columns = _positions(jobs), _positions(people)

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

    return [(row, column) for row, column in _entries("locked", pair_in, fault, reading)]


def pairs_of_people(option: str, people: list[Label], reading: Reading) -> list[tuple[int, int]]:
    """Ann:Bo:Cy keeps all three together, or each from the others."""
    positions = _positions(people)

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

    sets = _entries(option, people_in, fault, reading)
    return [pair for found in sets for pair in (pairwise(found) if option == "together" else combinations(found, 2))]


def _positions(labels: list[Label]) -> dict[str, int]:
    return {key_of(label): position for position, label in enumerate(labels)}


def _entries(
    option: str, find: Callable[[str], list[int] | None], fault: Callable[[str], str], reading: Reading
) -> Iterator[list[int]]:
    """An entry that is no pair may point at cells with a pair on each line, under a heading or not."""
    for text in getattr(reading.options, option):
        for entry, found in cut([text], find):
            if found is not None:
                yield found
                continue
            if not (grid := reading.cells(entry)) or not grid.kinds.size:
                raise StarCoverError(f"{place_of(text)}{option}: {shortened(entry, 50)!r} {fault(entry)}")
            for row, cells in enumerate(grid.cells):
                line = ":".join(str(label_of(cell)) for cell in cells if cell is not None)
                if found := find(line):
                    yield found
                elif row or not _heads(grid, find):
                    raise StarCoverError(f"{option}: {grid.qualified(grid.take([row]).area)} {fault(line)}")


def _heads(grid: Grid, find: Callable[[str], list[int] | None]) -> bool:
    """Whether the first line is headings: none of its cells makes a pair with one of the next line."""
    pairs = product(grid.cells[0], grid.cells[1]) if len(grid.rows) > 1 else None
    return pairs is not None and not any(find(f"{a}:{b}") or find(f"{b}:{a}") for a, b in pairs)
