"""CSV and its kin, in whatever encoding and with whatever separator."""

import csv
import re
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np

from ...solver import StarCoverError
from ..cells.kinds import NUMBER, TEXT, key_of, kind_of
from ..grid import BATCH_CELLS, MOST_CELLS, SheetCells, numbered, refuse_size
from ..headings import is_heading
from .book import Book, not_a_table
from .digits import PADDING, plain_numbers
from .encodings import decoded
from .separators import with_separator

_CONTROLS = [chr(code) for code in range(9)]
_ESCAPED_QUOTE = re.compile(r'\\"(?![,;|\t\n])')  # as R and many scripts write one within quotes
_AS_FORMULA = re.compile(r'="([^"]*)"')  # with which Excel keeps the zeros of 007


class TextBook(Book):
    def __init__(self, path: Path, encoding: str | None) -> None:
        super().__init__()
        self._path, self._encoding = path, encoding
        self.sheets = {"": True}

    def read(self, sheet: str) -> SheetCells:
        text, encoding_notes = decoded(self._path.read_bytes(), self._path.name, self._encoding)
        text = text.rstrip("\x1a\0").replace("\r\n", "\n").replace("\r", "\n") + "\n"
        self._refuse_binary(text)
        cells = SheetCells()
        text, separator = with_separator(text, cells.notes)
        if '"' in text:
            text = _ESCAPED_QUOTE.sub('""', text)
        elif len(text) > 2 * MOST_CELLS:  # counting is much quicker than reading; at least so many cells are filled
            refuse_size(text.count(separator) - 2 * text.count(separator * 2))
        # Between commas, 1.200 is hardly ever twelve hundred.
        if separator == "," and not re.search(r'"[^",\n]*\d,\d[^"\n]*"', text):
            cells.decimal = "point"
        _add_lines(cells, self._lines(text, separator))
        if _lacks_corner(cells, text.startswith('"')):
            note = "The first line has no corner cell, so its names are taken as the headings of column B onwards."
            shifted_row = next(iter(cells.field_counts))
            cells = SheetCells(decimal=cells.decimal, notes=[*cells.notes, note])
            _add_lines(cells, self._lines(text, separator), shifted_row)
        cells.notes += encoding_notes
        return cells

    def _lines(self, text: str, separator: str) -> Iterator[list[str]]:
        """The fields of each line. The reader goes on past a stray quote, and whole lines would vanish into a field."""
        lines = text.split("\n")  # the last is empty, so only an open quote runs into it
        reader = csv.reader((line + "\n" for line in lines), delimiter=separator, skipinitialspace=True)
        line = 1
        with suppress(csv.Error):  # a field of over 131,072 letters
            for fields in reader:
                if reader.line_num > line:
                    is_never_closed = reader.line_num == len(lines)
                    if is_never_closed or any(_swallows_cells(field, separator, len(fields)) for field in fields):
                        break
                yield fields
                line = reader.line_num + 1
            else:
                return
        raise StarCoverError(
            f"Line {line} of {self._path.name} opens a quote that takes in what follows. Remove the quote, or close it."
        )

    def _refuse_binary(self, text: str) -> None:
        if places := [place for control in _CONTROLS if (place := text.find(control)) >= 0]:
            around = text[max(min(places) - 200, 0) : min(places) + 200]
            if sum(map(around.count, _CONTROLS)) > 2:
                raise not_a_table(self._path)
            line = text.count("\n", 0, min(places)) + 1
            raise StarCoverError(
                f"Line {line} of {self._path.name} holds a control character, which may be invisible. "
                "Type that line again."
            )


def _swallows_cells(field: str, separator: str, width: int) -> bool:
    """Whether a field of a line with so many fields holds the rest of that line and numbers, and is no mere text."""
    if "\n" not in field or field.count(separator) < max(width - 1, 1):
        return False
    return any(kind_of(piece) == NUMBER for piece in field.replace("\n", separator).split(separator))


def _add_lines(cells: SheetCells, lines: Iterator[list[str]], shifted_row: int = 0) -> None:
    fields: list[str] = []
    widths = {}
    for row, line in enumerate(lines, 1):
        if row == shifted_row:
            line.insert(0, "")
        if any(line):
            cells.field_counts[row] = widths[row] = len(line)
            fields += line
        if len(fields) >= BATCH_CELLS:
            _add_fields(cells, fields, widths)
            fields, widths = [], {}
    if fields:
        _add_fields(cells, fields, widths)


def _add_fields(cells: SheetCells, fields: list[str], widths: dict[int, int]) -> None:
    """`widths` says how many of the fields each row takes."""
    counts = np.array(list(widths.values()))
    rows = np.repeat(list(widths), counts)
    columns = np.arange(1, len(fields) + 1) - np.repeat(counts.cumsum() - counts, counts)
    data = np.frombuffer("\0".join(fields).encode() + PADDING, np.uint8)
    ends = np.flatnonzero(data == 0)[: len(fields)]
    found, values, marks, spellings = plain_numbers(data, np.append(0, ends[:-1] + 1), ends)
    cells.add_batch(rows[found], columns[found], cells.store.of_numerals(values, marks, spellings))
    choices, texts = numbered([fields[place] for place in np.flatnonzero(~found).tolist()])
    cells.add_repeated(rows[~found], columns[~found], choices, [_unwrapped(text.rstrip(" ")) for text in texts])


def _unwrapped(field: str) -> str:
    formula = _AS_FORMULA.fullmatch(field)
    return formula[1] if formula else field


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
