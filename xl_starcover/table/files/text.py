"""CSV and its kin, in whatever encoding and with whatever separator."""

import re
from pathlib import Path

import numpy as np

from ...progress import announce
from ...solver import StarCoverError
from ..cells.kinds import NUMBER, TEXT, key_of
from ..grid import MOST_CELLS, SheetCells, refuse_size
from ..headings import is_heading
from .book import Book, not_a_table
from .delimited import Delimited
from .encodings import decoded
from .separators import SPACES, likeliest_separator, spaces_to_tabs

_DECLARED = re.compile(rb'"?sep=([^"\n]{1,4}?)"?[,;\t]*\n', re.I)
_RULE = re.compile(rb"^[ |+:]*(?:[-=]{3,}[ |+:]*)+$", re.M)  # under the headings of a printed table
_QUOTED_LINES = re.compile(rb'(?=[^\n]*[,;][^\d\s])(?:"(?:[^"\n]++|"")*+"\n++)++')
_BLOCK_BYTES = 1 << 20
_CONTROLS = [bytes([code]) for code in range(9)]


class TextBook(Book):
    def __init__(self, path: Path, encoding: str | None) -> None:
        super().__init__()
        self._path, self._encoding = path, encoding
        self.sheets = {"": True}

    def read(self, sheet: str) -> SheetCells:
        self._count_first()
        cells = SheetCells()
        source = decoded(self._path.read_bytes(), self._path.name, self._encoding)
        text = source.utf8.rstrip(b"\x1a\0")
        self._refuse_binary(text)
        if b"\r" in text:
            text = text.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        text, separator = _with_separator(text if text.endswith(b"\n") else text + b"\n", cells.notes)
        # Between commas, 1.200 is hardly ever twelve hundred.
        if separator == b"," and not (b'"' in text and re.search(rb'"[^",\n]*\d,\d[^"\n]*"', text)):
            cells.decimal = "point"
        fields = Delimited(text, separator, self._path.name)
        fields.read_into(cells)
        if _lacks_corner(cells, text.startswith(b'"')):
            note = "The first line has no corner cell, so its names are taken as the headings of column B onwards."
            cells = SheetCells(decimal=cells.decimal, notes=[*cells.notes, note])
            fields.read_into(cells, first_column=2)
        cells.notes += source.notes
        return cells

    def _count_first(self) -> None:
        """Counting fields is many times quicker than reading them, so a file past the limit is refused promptly."""
        if self._path.stat().st_size <= 2 * MOST_CELLS:
            return
        count, in_quotes, separator = 0, False, b""
        with self._path.open("rb") as file:
            # Without its zeros, UTF-16 has the same separators as any other encoding.
            while block := file.read(_BLOCK_BYTES).replace(b"\0", b""):
                separator = separator or likeliest_separator(block.replace(b"\r", b"\n")).encode()
                data = np.frombuffer(block, np.uint8)
                is_gap = (data == separator[0]) | (data == ord("\n")) | (data == ord("\r"))
                if in_quotes or b'"' in block:
                    is_quoted = np.logical_xor.accumulate(data == ord('"')) ^ in_quotes
                    is_gap, in_quotes = is_gap & ~is_quoted, bool(is_quoted[-1])
                refuse_size(count := count + int(np.count_nonzero(is_gap[1:] > is_gap[:-1])))
                announce(f"Counting cells: {count:,}")

    def _refuse_binary(self, text: bytes) -> None:
        if places := [place for control in _CONTROLS if (place := text.find(control)) >= 0]:
            around = text[max(min(places) - 200, 0) : min(places) + 200]
            if sum(map(around.count, _CONTROLS)) > 2:
                raise not_a_table(self._path)
            line = text.count(b"\n", 0, min(places)) + 1
            raise StarCoverError(
                f"Line {line} of {self._path.name} holds a control character, which may be invisible. "
                "Type that line again."
            )


def _with_separator(text: bytes, notes: list[str]) -> tuple[bytes, bytes]:
    """The text, with one byte between its cells, and that byte."""
    if declared := _DECLARED.match(text):
        text, separator = text[declared.end() :], declared[1]
        return (text, separator) if len(separator) == 1 else (text.replace(separator, b"\t"), b"\t")
    # Excel saves a CSV so if it opened it with another separator, and took each line for one cell.
    if _QUOTED_LINES.fullmatch(text):
        text = b"\n".join(line[1:-1].replace(b'""', b'"') for line in text.split(b"\n"))
    separator = likeliest_separator(text).encode()
    if separator in (SPACES.encode(), b"|"):
        text = _RULE.sub(b"", text)
    if separator == SPACES.encode():
        notes.append("Spaces were taken to separate the columns.")
        return spaces_to_tabs(text.decode()).encode(), b"\t"
    return text, separator


def _lacks_corner(cells: SheetCells, is_quoted: bool) -> bool:
    """Whether the first line names every column but the first, and has not merely lost a field."""
    counts = iter(cells.field_counts.items())
    row, width = next(counts, (0, 0))
    if width < 2 or row + 1 not in cells.field_counts or any(count != width + 1 for _, count in counts):
        return False
    grid = cells.grid()
    if len(grid.columns) != width + 1 or not grid.filled[0, :-1].all() or not grid.filled[1:, 0].all():
        return False
    body = grid.take(slice(1, None)).take_columns(slice(1, None))
    names, row_names = grid.cells[0, :-1].tolist(), grid.cells.distinct((slice(1, None), 0))[1]
    if len(row_names) < len(body.rows) or (body.kinds[0] == TEXT).all() or not (body.kinds == NUMBER).any():
        return False
    if not is_quoted and (grid.kinds[0] == NUMBER).any():
        return False
    # Over numbered rows, as R writes a list, a heading such as Bus is in its right place.
    if (body.kinds[:, 0] == TEXT).all():
        is_numbered = is_quoted or bool((grid.kinds[1:, 0] == NUMBER).all())
        return is_numbered and not set(names) & set(body.cells.distinct(body.kinds == TEXT)[1])
    first, *others = (re.sub(r"\d+", "0", key_of(name)) for name in names)
    breaks_series = len(others) > 1 and len(set(others)) == 1 and first != others[0]
    names_the_rows = key_of(row_names[0]).startswith(f"{first} ") and key_of(row_names[-1]).startswith(f"{first} ")
    return not (breaks_series or names_the_rows or (is_heading(names[0]) and not is_heading(names[1])))
