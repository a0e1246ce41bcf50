"""The lines that the user's options name: to leave out, to keep, or to take a rule from."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

import numpy as np

from ...option_values import Reference
from ...solver import StarCoverError
from ...text import listed, shortened
from ..cells.kinds import NUMBER, TEXT, key_of, kind_of
from ..draft import COUNT_ROLES, JOB_ROLES, PERSON_ROLES
from ..reading import Reading
from .frame import Frame
from .grid import Grid
from .vocabulary import Vocabulary

Found = TypeVar("Found")


def cut(texts: Iterable[str], find: Callable[[str], Found | None]) -> Iterator[tuple[str, Found | None]]:
    """The entries of a list. Labels may hold commas themselves, so it is cut wherever that gives something known."""
    for text in texts:
        pieces = re.split(r"(?=[,;])", f",{text}")[1:]
        while pieces:
            tries = (("".join(pieces[:length])[1:].strip(), length) for length in range(1, min(len(pieces), 8) + 1))
            hits = ((entry, found, length) for entry, length in tries if entry and (found := find(entry)) is not None)
            entry, found, length = next(hits, (pieces[0][1:].strip(), None, 1))
            del pieces[:length]
            if entry:
                yield entry, found


def lines_named(frame: Frame, texts: Iterable[str]) -> tuple[list[int], list[int], list[str]]:
    """The rows, the columns, and the entries that are neither."""
    rows, columns, unknown = [], [], []
    for entry, found in cut(texts, lambda entry: lines if any(lines := frame.find(entry)) else None):
        if found is None:
            unknown.append(entry)
        else:
            rows += found[0]
            columns += found[1]
    return rows, columns, unknown


def columns_named(frame: Frame, option: str, text: str) -> list[int]:
    _, columns, unknown = lines_named(frame, [text])
    if unknown or not columns:
        raise no_such_line(option, [*unknown, text][0])
    return columns


def no_such_line(option: str, entry: str) -> StarCoverError:
    return StarCoverError(
        f"{option}: the table has no {shortened(entry, 50)!r}. Name a line by its heading, or as column H or row 7."
    )


def grid_without_left_out(grid: Grid, reading: Reading) -> Grid:
    """Before the layout is known. A number, or a name that stands among the cells, waits for the labels."""
    if not reading.options.leave_out:
        return grid
    frame, names = Frame.of(grid, True, True), set(Vocabulary.of(grid, grid.kinds == TEXT).keys)
    now: list[str] = []
    for entry, _ in cut(reading.options.leave_out, lambda entry: key_of(entry) in names or None):
        is_heading = frame.rows_headed(entry) or frame.T.rows_headed(entry)
        waits = kind_of(entry) == NUMBER or (key_of(entry) in names and not is_heading)
        (reading.labels_to_leave_out if waits else now).append(entry)
    rows, columns, unknown = lines_named(frame, now)
    reading.labels_to_leave_out += unknown
    _note_left_out(frame, rows, columns, reading)
    grid = grid.take(np.delete(np.arange(len(grid.rows)), rows))
    return grid.take_columns(np.delete(np.arange(len(grid.columns)), columns)).compacted()


def without_left_out(frame: Frame, reading: Reading) -> Frame:
    """Once the labels are known."""
    waiting, reading.labels_to_leave_out = reading.labels_to_leave_out, []
    for entry in waiting:
        rows, columns = frame.rows_headed(entry), frame.T.rows_headed(entry)
        _note_left_out(frame, rows, columns, reading)
        frame = frame.without(rows).T.without(columns).T
        reading.labels_to_leave_out += [] if rows or columns else [entry]
    return frame


def _note_left_out(frame: Frame, rows: list[int], columns: list[int], reading: Reading) -> None:
    for side, lines in ((frame, rows), (frame.T, columns)):
        if lines:
            reading.assume(f"Left out {listed([side.whole_line(line) for line in dict.fromkeys(lines)], 6)}, as asked.")


def pointed_lines(frame: Frame, reading: Reading) -> tuple[dict[str, int], dict[str, int]]:
    """For each rule that points into the table, its row or else its column."""
    rows: dict[str, int] = {}
    columns: dict[str, int] = {}
    for role in (*JOB_ROLES, *PERSON_ROLES):
        if not isinstance(value := getattr(reading.options, role), Reference):
            continue
        found = frame.find(value.text)
        # A row of words has joined the labels by now, so its heading seems to head the first column too.
        if role not in ("jobs", "people") and (beside := set(frame.rows_headed(value.text)) & set(frame.top[1:])):
            found = (sorted(beside), []) if found[1] == list(frame.left[:1]) else found
        # A defined name, or a formula's second range, may lie inside the table too.
        if not any(found) and role in COUNT_ROLES and (cells := reading.cells(value.text)) and cells.kinds.size:
            is_here = cells.sheet.name == frame.grid.sheet.name != "array" and cells.frame is not None
            found = frame.find(str(cells.area)) if is_here else found
        for side, lines, taken in zip((frame, frame.T), found, (rows, columns), strict=True):
            if len(lines) == 1 and (role not in COUNT_ROLES or (side.line(lines[0]).kinds == NUMBER).any()):
                taken[role] = lines[0]
                break
    return rows, columns
