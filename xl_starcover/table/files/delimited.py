"""Splits UTF-8 text into fields, many at a time. It follows RFC 4180; a quote in mid-field is only a letter."""

import re
from collections.abc import Iterator

import numpy as np

from ...arrays import Ints, Mask
from ...solver import StarCoverError
from ..cells.kinds import NUMBER, kind_of
from ..grid import BATCH_CELLS, SheetCells, numbered
from .digits import PADDING, Bytes, plain_numbers

_NEWLINE, _QUOTE, _SPACE = b'\n" '
_BLOCK_BYTES = 8 * BATCH_CELLS
_MOST_PADDING = 40  # spaces round a number; with more it is still read, only not in bulk
_QUOTED = re.compile(r'=?"((?:""|\\"(?!$)|[^"])*+)"', re.S)  # with = in front, Excel keeps the zeros of 007


class Delimited:
    """`text` has \\n for every line end, and one at its own end. `name` is the file's."""

    def __init__(self, text: bytes, separator: bytes, name: str) -> None:
        self._size, self._text, self._separator, self._name = len(text), text + PADDING, separator, name
        self._data = np.frombuffer(self._text, np.uint8)
        self._quotes = self._find_quotes() if b'"' in text else np.zeros(0, np.int64)

    def read_into(self, sheet: SheetCells, first_column: int = 1) -> None:
        """`first_column` is where the first line starts."""
        row, column, start, filled_row = 1, first_column, 0, 0
        for ends in self._field_ends():
            starts = np.append(start, ends[:-1] + 1)
            closes_line = self._data.take(ends) == _NEWLINE
            line_ends = np.flatnonzero(closes_line)
            lines = np.cumsum(closes_line) - closes_line
            line_starts = np.append(-column, line_ends)
            rows, columns = row + lines, np.arange(len(ends)) - line_starts.take(lines)
            is_filled = ends > starts
            self._add(sheet, rows[is_filled], columns[is_filled], starts[is_filled], ends[is_filled])

            is_used = np.bincount(lines[is_filled], minlength=len(line_ends) + 1) > 0
            is_used[0] |= filled_row == row
            counted = line_ends[is_used[:-1]]
            sheet.field_counts.update(zip(rows[counted].tolist(), columns[counted].tolist(), strict=True))
            row, column, start = row + len(line_ends), len(ends) - int(line_starts[-1]), int(ends[-1]) + 1
            filled_row = row if is_used[-1] else 0

    def _field_ends(self) -> Iterator[Ints]:
        for start in range(0, self._size, _BLOCK_BYTES):
            ends = start + np.flatnonzero(self._is_delimiter(self._data[start : start + _BLOCK_BYTES]))
            before, until = np.searchsorted(self._quotes, [start, start + _BLOCK_BYTES])
            if until > before or before % 2:
                ends = ends[(before + np.searchsorted(self._quotes[before:until], ends)) % 2 == 0]
            if len(ends):
                yield ends

    def _is_delimiter(self, data: Bytes) -> Mask:
        return np.asarray((data == self._separator[0]) | (data == _NEWLINE))

    def _add(self, sheet: SheetCells, rows: Ints, columns: Ints, starts: Ints, ends: Ints) -> None:
        numbers = plain_numbers(self._data, *self._unwrapped(starts, ends))
        found = numbers.found
        sheet.add_batch(rows[found], columns[found], sheet.store.of_numerals(*numbers[1:]))
        text, rest = self._text, ~found
        spans = zip(starts[rest].tolist(), ends[rest].tolist(), strict=True)
        choices, fields = numbered([text[start:end] for start, end in spans])
        sheet.add_repeated(rows[rest], columns[rest], choices, [_unquoted(field.decode()) for field in fields])

    def _unwrapped(self, starts: Ints, ends: Ints) -> tuple[Ints, Ints]:
        """Without the spaces and the quotes round each field."""
        for _ in range(_MOST_PADDING):
            in_front, behind = self._data.take(starts) == _SPACE, self._data.take(ends - 1) == _SPACE
            if not (in_front.any() or behind.any()):
                break
            starts, ends = starts + in_front, ends - (behind & (ends > starts + 1))
        if len(self._quotes):
            is_quoted = (self._data.take(starts) == _QUOTE) & (self._data.take(ends - 1) == _QUOTE)
            starts, ends = starts + is_quoted, ends - is_quoted
        return starts, ends

    def _find_quotes(self) -> Ints:
        """Where quoted text opens and closes, in turn."""
        quotes = np.flatnonzero(self._data == _QUOTE)
        beside = self._data.take(np.append(quotes[::2] - 1, quotes[1::2] + 1))  # before the first byte lies a zero
        if len(quotes) % 2 or not (self._is_delimiter(beside) | (beside == _QUOTE) | (beside == 0)).all():
            quotes = np.fromiter(self._quotes_one_by_one(), np.int64)
        self._refuse_swallowed_lines(quotes)
        return quotes

    def _quotes_one_by_one(self) -> Iterator[int]:
        delimiters = re.escape(self._separator) + rb"\n"
        opened = rb'(?<![^%b]) *+(?:("(?:[^"]++|"")*+") *(?=[%b])|("[^%b]*))' % (delimiters, delimiters, delimiters)
        for field in re.finditer(opened, self._text):
            if field[1]:
                yield from (field.start(1), field.end(1) - 1)
            elif field[2].count(b'"') == 1:  # with two, it is a name such as "Big" Al
                raise self._stray_quote(field.start(2), "is never closed")

    def _refuse_swallowed_lines(self, quotes: Ints) -> None:
        """Two stray quotes look like one field, and the lines between them would vanish into it."""
        line_ends = np.flatnonzero(self._data == _NEWLINE)
        quotes_before = np.searchsorted(quotes, line_ends)
        for index in dict.fromkeys(quotes_before[quotes_before % 2 == 1].tolist()):
            start, end = quotes[index - 1 : index + 1].tolist()
            pieces = self._text[start + 1 : end].split(self._separator)
            line = self._text[self._text.rfind(b"\n", 0, start) + 1 : self._text.find(b"\n", end)]
            separators_outside = line.count(self._separator) - (len(pieces) - 1)
            fields = (field for piece in pieces for field in piece.decode().split("\n"))
            if len(pieces) > max(separators_outside, 1) and any(kind_of(field) == NUMBER for field in fields):
                raise self._stray_quote(start, "takes in the next line")

    def _stray_quote(self, place: int, fault: str) -> StarCoverError:
        line = self._text.count(b"\n", 0, place) + 1
        return StarCoverError(f"Line {line} of {self._name} opens a quote that {fault}. Remove the quote, or close it.")


def _unquoted(field: str) -> str:
    field = field.strip(" ")
    quoted = field.endswith('"') and _QUOTED.fullmatch(field)
    return quoted[1].replace('""', '"').replace('\\"', '"') if quoted else field
