"""The lines that an option's text names."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeVar

from ...solver import StarCoverError
from ...text import shortened
from ..cells.kinds import key_of
from .frame import Frame
from .grid import Grid

Found = TypeVar("Found")
_MOST_PIECES = 8  # of one label with commas in it


class NamedLines(NamedTuple):
    rows: list[int]
    columns: list[int]
    unknown: list[str]  # the entries that are neither

    def of(self, are_columns: bool) -> list[int]:
        return self.columns if are_columns else self.rows


class NoSuchLine(StarCoverError):
    """An entry of an option names no row, column, job or person."""

    def __init__(self, option: str, entry: str) -> None:
        super().__init__(option, entry)
        self.option, self.entry = option, entry

    def __str__(self) -> str:
        advice = "Name a line by its heading, or as column H or row 7."
        return f"{self.option}: the table has no {shortened(self.entry, 50)!r}. {advice}"


def cut(texts: Iterable[str], find: Callable[[str], Found | None]) -> Iterator[tuple[str, Found | None]]:
    """The entries of a list. Labels may hold commas themselves, so it is cut wherever that gives something known."""
    for text in texts:
        pieces, start = _pieces_of(text), 0
        while start < len(pieces):
            tries = _entries_from(pieces, start)
            hits = ((entry, found, end) for entry, end in tries if (found := find(entry)) is not None)
            entry, found, start = next(hits, (pieces[start][1:].strip(), None, start + 1))
            if entry:
                yield entry, found


def possible_keys(texts: Iterable[str]) -> set[str]:
    """The key of everything that may be an entry of these lists, for when the names with commas are not known."""
    return {
        key_of(entry)
        for pieces in map(_pieces_of, texts)
        for start in range(len(pieces))
        for entry, _ in _entries_from(pieces, start)
    }


def without_entries(texts: Iterable[str], unwanted: Iterable[object]) -> str:
    """One list of the entries of these, less the unwanted ones."""
    keys = set(map(key_of, unwanted))
    return ", ".join(entry for entry, found in cut(texts, lambda entry: key_of(entry) in keys or None) if not found)


def lines_named(frame: Frame, texts: Iterable[str | None]) -> NamedLines:
    named = NamedLines([], [], [])
    for entry, found in cut(filter(None, texts), lambda entry: lines if any(lines := frame.find(entry)) else None):
        if found is None:
            named.unknown.append(entry)
        else:
            named.rows.extend(found[0])
            named.columns.extend(found[1])
    return named


def columns_named(frame: Frame, option: str, text: str) -> list[int]:
    """The columns that the option names. Refuses anything else."""
    _, columns, unknown = lines_named(frame, [text])
    if unknown or not columns:
        raise NoSuchLine(option, [*unknown, text][0])
    return columns


def _pieces_of(text: str) -> list[str]:
    """Each opens with its comma or semicolon."""
    return re.split(r"(?=[,;])", f",{text}")[1:]


def _entries_from(pieces: list[str], start: int) -> Iterator[tuple[str, int]]:
    """The entries that could begin at this piece, the shortest first, each with the place of the next piece."""
    for end in range(start + 1, min(len(pieces), start + _MOST_PIECES) + 1):
        if entry := "".join(pieces[start:end])[1:].strip():
            yield entry, end


def line_named(frame: Frame, text: str, cells_of: Callable[[str], Grid | None]) -> list[int]:
    """The rows that a field's option names: by heading, by place, or as other cells that lie inside the table."""
    rows, columns = frame.find(text)
    # The heading of a line of words stands among the labels, and so seems to head the first line across it too.
    if (beside := set(frame.rows_headed(text)) & set(frame.top[1:])) and columns == [*frame.left[:1]]:
        return sorted(beside)
    if rows or columns or not (cells := cells_of(text)) or not cells.kinds.size:
        return rows
    is_here = cells.sheet.name == frame.grid.sheet.name != "array" and not cells.sheet.file and cells.frame
    return line_named(frame, str(cells.area), lambda _: None) if is_here else []
