"""Excel 97 to 2003 workbooks that xlrd gives up on. calamine reads the values.

It turns an error into a blank, passes over what it cannot read, and tells nothing of names, formats or hidden lines. So
the records are also skimmed for those, and a file whose values do not fit its records counts as damaged. Records are as
[MS-XLS] numbers them, and the compound file around them is as [MS-CFB] lays it out.
"""

import datetime
import math
import pickle
import struct
import subprocess
import sys
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import xlrd

from ...solver import StarCoverError
from ..address import Area
from ..cells.kinds import UNSAVED_FORMULA, Fault, error_cell
from ..grid import MOST_CELLS, SheetCells
from .book import WholeBook, encrypted
from .styles import StyledCells, Styles

_NOTE = "The file has faults, and was read in spite of them. If cells look wrong, open it in Excel and save it again."
_UNREAD = Fault("cannot be read from this file (save it as .xlsx)")

_START, _END, _PASSWORD, _FROM_1904, _FORMAT, _STYLE, _SHEET = 0x809, 0x0A, 0x2F, 0x22, 0x41E, 0xE0, 0x85
_NAME, _BOOK, _SHEET_SPANS, _STRINGS, _CONTINUED = 0x18, 0x1AE, 0x17, 0xFC, 0x3C
_ROW, _COLUMNS, _MERGED = 0x208, 0x7D, 0xE5
_NUMBER, _SHORT_NUMBER, _SHORT_NUMBERS, _FORMULA, _TRUTH_OR_ERROR = 0x203, 0x27E, 0xBD, 0x06, 0x205
_SHARED_TEXT, _TEXT, _RICH_TEXT, _FORMULA_TEXT = 0xFD, 0x204, 0xD6, 0x207
_CELLS = {_NUMBER, _SHORT_NUMBER, _FORMULA, _TRUTH_OR_ERROR, _SHARED_TEXT, _TEXT, _RICH_TEXT}
_OLDER_CELLS = {0x02, 0x03, 0x04, 0x05, 0x206, 0x406}  # of Excel 2 to 4; calamine would pass over them
_EXCEL_97, _THIS_BOOK, _NO_NUMBER = b"\x00\x06", b"\x01\x04", b"\xff\xff"
_EMPTY_STRINGS = (b"\0\0\0", b"\0\0\1")  # in narrow and in wide letters
_WORKSHEET, _GIVES_ERROR, _GIVES_EMPTY_TEXT = 0, 2, 3
_HIDDEN_ROW, _CELL_3D, _AREA_3D = 0x20, 0x1A, 0x1B
_MOST_COLUMNS = 256
_SHEET_START = struct.pack("<2H", _START, 16)  # the kind and size of a sheet's first record
_SHEET_START_SIZE = 20

_SECTOR_SIZES = {9: 512, 12: 4096}  # by the power of two that the header gives
_SMALL_SECTOR, _SMALL_STREAM, _ENTRY_SIZE = 64, 4096, 128
_WORKBOOK_NAMES = ("workbook", "book")  # a file for both Excel 97 and 95 has the two, and the first is the newer

_PATIENCE = 120  # seconds
_CALAMINE_PROGRAM = """
import io, pickle, sys
from python_calamine import CalamineWorkbook

book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
sheets = map(book.get_sheet_by_name, book.sheet_names)
pickle.dump([(sheet.name, sheet.start or (0, 0), sheet.to_python()) for sheet in sheets], sys.stdout.buffer)
"""

_Records = list[tuple[int, bytes]]
_Values = dict[tuple[int, int], Any]  # by row and column, both counted from 0


class _Cell(NamedTuple):
    kind: int  # of record
    style: int
    stored: bytes  # the rest of the record


@dataclass
class _Outline:
    """What a sheet's records say."""

    cells: dict[tuple[int, int], _Cell] = field(default_factory=dict)
    merged: list[Area] = field(default_factory=list)
    has_hidden_lines: bool = False

    @property
    def spread(self) -> int:
        """How many cells the rectangle around them all has."""
        if not self.cells:
            return 0
        rows, columns = zip(*self.cells, strict=True)
        if max(columns) >= _MOST_COLUMNS:
            raise ValueError("A cell lies beyond the last column")
        return int((max(rows) - min(rows) + 1) * (max(columns) - min(columns) + 1))


class RescuedBook(WholeBook):
    """Raises ValueError, LookupError or struct.error if the file is beyond rescue."""

    def __init__(self, path: Path, contents: bytes, is_from_xlwt: bool) -> None:
        super().__init__()
        self._is_from_xlwt = is_from_xlwt
        stream = _workbook_stream(contents)
        records = list(_records(stream, 0))
        if _of_kind(records, _PASSWORD):
            raise encrypted(path)
        if not stream.startswith(_EXCEL_97, 4) or not (entries := _of_kind(records, _SHEET)):
            raise ValueError("It is no workbook of Excel 97 to 2003")
        outlines = [_outline(stream, struct.unpack_from("<I", entry)[0]) for entry in entries]
        # calamine holds the whole rectangle of every sheet at once.
        if sum(outline.spread for outline in outlines) > MOST_CELLS:
            raise StarCoverError(f"{path.name} has faults, and its cells spread too far to be read. Save it as .xlsx.")
        sheets = _read_by_calamine(contents)
        _check_strings(records, outlines, list(sheets.values()))
        self._styles = _styles(records)
        for entry, outline, (name, values) in zip(entries, outlines, sheets.items(), strict=True):
            hidden, sheet_kind = entry[4:6]
            if sheet_kind == _WORKSHEET:
                self._add_sheet(self._sheet(name, outline, values), not hidden)
        self._add_names(records, list(sheets))

    def _sheet(self, name: str, outline: _Outline, values: _Values) -> SheetCells:
        if not values.keys() <= outline.cells.keys():
            raise ValueError("calamine found cells that the records do not have")
        cells = SheetCells(name, outline.merged, outline.has_hidden_lines, notes=[_NOTE])
        styled = StyledCells(cells, self._styles)
        for (row, column), cell in outline.cells.items():
            styled.add(row + 1, column + 1, self._value(cell, values.get((row, column), "")), cell.style)
        styled.finish()
        return cells

    def _value(self, cell: _Cell, value: Any) -> object:
        """calamine's value, with what it lost put back."""
        if (number := _number(cell)) is not None:
            # calamine misses other countries' dates and takes 0.00 USD for one, so dates are left to the styles.
            is_clock = isinstance(value, datetime.date | datetime.time | datetime.timedelta)
            if value != number and not is_clock and not math.isnan(number):
                raise ValueError("calamine found another number than the record has")
            return number
        if cell.kind == _TRUTH_OR_ERROR and cell.stored[1]:
            return error_cell(xlrd.error_text_from_code.get(cell.stored[0], "#N/A"))
        if cell.kind == _FORMULA and cell.stored[0] == _GIVES_ERROR:
            return error_cell(xlrd.error_text_from_code.get(cell.stored[2], "#N/A"))
        if cell.kind == _FORMULA and value == "" and (self._is_from_xlwt or cell.stored[0] != _GIVES_EMPTY_TEXT):
            return UNSAVED_FORMULA
        if cell.kind in (_TEXT, _RICH_TEXT):
            # calamine cuts off text that goes on in a further record.
            is_whole = len(str(value).encode("utf-16-le")) == 2 * struct.unpack_from("<H", cell.stored)[0]
            return value if is_whole else _UNREAD
        return value

    def _add_names(self, records: _Records, sheets: list[str]) -> None:
        """Those that stand for one block of this workbook's cells."""
        own_books = {place for place, book in enumerate(_of_kind(records, _BOOK)) if book[2:] == _THIS_BOOK}
        spans = b"".join(_continued(records, _SHEET_SPANS))[2:]
        own_sheets = {
            span: sheets[first]
            for span, (book, first, last) in enumerate(struct.iter_unpack("<3H", spans[: len(spans) // 6 * 6]))
            if book in own_books and first == last < len(sheets)
        }
        for record in _of_kind(records, _NAME):
            length, formula_size, scope = struct.unpack_from("<3xBH2xH", record)
            name, end = _text(record, 14, length)
            formula = record[end : end + formula_size]
            if len(formula) == 11 and formula[0] & 0x1F == _AREA_3D:
                span, top, bottom, left, right = struct.unpack("<x5H", formula)
            elif len(formula) == 7 and formula[0] & 0x1F == _CELL_3D:
                span, top, left = struct.unpack("<x3H", formula)
                bottom, right = top, left
            else:
                continue
            is_absolute = max(left, right) < _MOST_COLUMNS
            # A built-in name, such as the print area, is stored as one control character.
            if is_absolute and name.isprintable() and span in own_sheets:
                area = _area(top, bottom, left, right)
                self._add_name(sheets[scope - 1] if scope else "", name, own_sheets[span], area)


def _read_by_calamine(contents: bytes) -> dict[str, _Values]:
    """The values of each sheet, without blanks."""
    # A failed allocation in calamine ends the process and cannot be caught, so it gets a process of its own.
    command = [sys.executable, "-P", "-c", _CALAMINE_PROGRAM]
    try:
        done = subprocess.run(command, input=contents, capture_output=True, timeout=_PATIENCE, check=True)
    except (subprocess.SubprocessError, OSError) as error:
        raise ValueError("calamine cannot read it") from error
    return {
        name: {
            (row, column): value
            for row, line in enumerate(lines, top)
            for column, value in enumerate(line, left)
            if value != ""
        }
        for name, (top, left), lines in pickle.loads(done.stdout)
    }


def _check_strings(records: _Records, outlines: list[_Outline], sheets: list[_Values]) -> None:
    """calamine leaves a cell blank if the list of strings ends before the cell's string."""
    last_wanted = last_found = -1
    for outline, values in zip(outlines, sheets, strict=True):
        for place, cell in outline.cells.items():
            if cell.kind == _SHARED_TEXT:
                index = struct.unpack_from("<I", cell.stored)[0]
                last_wanted = max(last_wanted, index)
                last_found = max(last_found, index) if isinstance(values.get(place), str) else last_found
    ends_in_empty_string = b"".join(_continued(records, _STRINGS)).endswith(_EMPTY_STRINGS)
    if last_wanted > last_found + ends_in_empty_string:
        raise ValueError("Some strings are missing")


def _records(stream: bytes, at: int) -> Iterator[tuple[int, bytes]]:
    """Those of the workbook or sheet that starts here, without those of its charts. Fails if it is cut short."""
    if struct.unpack_from("<H", stream, at)[0] != _START:
        raise ValueError("Nothing starts here")
    depth = 0
    while True:
        kind, size = struct.unpack_from("<HH", stream, at)
        depth += (kind == _START) - (kind == _END)
        if not depth:
            return
        if not kind:
            raise ValueError("The records run into a stretch of zeros")
        if depth == 1:
            yield kind, stream[at + 4 : at + 4 + size]
        at += 4 + size


def _of_kind(records: _Records, wanted: int) -> list[bytes]:
    return [record for kind, record in records if kind == wanted]


def _continued(records: _Records, wanted: int) -> Iterator[bytes]:
    """A record that may be too long for one, piece by piece."""
    is_inside = False
    for kind, record in records:
        if is_inside := kind == wanted or (is_inside and kind == _CONTINUED):
            yield record


def _outline(stream: bytes, at: int) -> _Outline:
    if stream.startswith(_SHEET_START, at - _SHEET_START_SIZE):  # some programs point past the first record
        at -= _SHEET_START_SIZE
    outline, formula = _Outline(), None
    for kind, record in _records(stream, at):
        if kind in _CELLS:
            row, column, style = struct.unpack_from("<3H", record)
            outline.cells[row, column] = _Cell(kind, style, record[6:])
            formula = (row, column) if kind == _FORMULA else None
        elif kind == _FORMULA_TEXT and formula:
            outline.cells[formula] = _Cell(_TEXT, outline.cells[formula].style, record)
        elif kind == _SHORT_NUMBERS:
            row, first = struct.unpack_from("<2H", record)
            for column, (style, stored) in enumerate(struct.iter_unpack("<H4s", record[4:-2]), first):
                outline.cells[row, column] = _Cell(_SHORT_NUMBER, style, stored)
        elif kind in _OLDER_CELLS:
            raise ValueError("A cell is stored as an older version of Excel stores it")
        elif kind == _ROW:
            outline.has_hidden_lines |= bool(record[12] & _HIDDEN_ROW)
        elif kind == _COLUMNS:
            outline.has_hidden_lines |= bool(record[8] & 1)
        elif kind == _MERGED:
            outline.merged += [_area(*edges) for edges in struct.iter_unpack("<4H", record[2:])]
    return outline


def _number(cell: _Cell) -> float | None:
    if cell.kind == _NUMBER or (cell.kind == _FORMULA and cell.stored[6:8] != _NO_NUMBER):
        return float(struct.unpack_from("<d", cell.stored)[0])
    if cell.kind != _SHORT_NUMBER:
        return None
    # Two flags, below an integer or the upper 30 bits of a float.
    (bits,) = struct.unpack_from("<i", cell.stored)
    is_hundredths, is_integer = bits & 1, bits & 2
    number = bits >> 2 if is_integer else struct.unpack("<d", struct.pack("<4xi", bits & ~3))[0]
    return float(number / 100 if is_hundredths else number)


def _styles(records: _Records) -> Styles:
    own = {}
    for record in _of_kind(records, _FORMAT):
        format_id, length = struct.unpack_from("<2H", record)
        if length:
            own[format_id] = _text(record, 4, length)[0]
    format_ids = [struct.unpack_from("<2xH", record)[0] for record in _of_kind(records, _STYLE)]
    return Styles(format_ids, own, any(record[0] for record in _of_kind(records, _FROM_1904)))


def _text(record: bytes, at: int, length: int) -> tuple[str, int]:
    """The text, and where it ends."""
    width, encoding = (2, "utf-16-le") if record[at] & 1 else (1, "latin-1")
    end = at + 1 + width * length
    return record[at + 1 : end].decode(encoding, "replace"), end


def _area(top: int, bottom: int, left: int, right: int) -> Area:
    return Area(top + 1, left + 1, bottom + 1, right + 1)


def _workbook_stream(contents: bytes) -> bytes:
    """The records, out of the compound file. Faults in its other parts do not matter."""
    power, table_sectors, directory_start, small_table_start, more = struct.unpack_from("<30xH12xII8xI4xI", contents)
    size = _SECTOR_SIZES[power]
    sectors = _pieces(contents[size:], size)
    # The header lists the first sectors of the allocation table. Each further list ends with the place of the next.
    places = _integers(contents[76:512])
    while len(places) < min(table_sectors, len(sectors)):
        *further, more = _integers(sectors[more])
        places += further
    table = _integers(b"".join(sectors[place] for place in places[:table_sectors] if place < len(sectors)))
    directory = _pieces(_chain(sectors, table, directory_start), _ENTRY_SIZE)
    start, length = _extent(_workbook_entry(directory))
    if length < _SMALL_STREAM:  # then it lies in small sectors, within the stream of the root entry
        small_sectors = _pieces(_chain(sectors, table, _extent(directory[0])[0]), _SMALL_SECTOR)
        sectors, table = small_sectors, _integers(_chain(sectors, table, small_table_start))
    return _chain(sectors, table, start)[:length]


def _workbook_entry(directory: list[bytes]) -> bytes:
    """The one at the top level. An embedded workbook has the same name further down."""
    waiting = [struct.unpack_from("<76xI", directory[0])[0]]
    names: dict[int, str] = {}
    while waiting:
        if (place := waiting.pop()) < len(directory) and place not in names:
            name, *siblings = struct.unpack_from("<64s4x2I", directory[place])
            names[place] = name.decode("utf-16-le", "replace").partition("\0")[0].lower()
            waiting += siblings
    for wanted in _WORKBOOK_NAMES:
        for place, name in names.items():
            if name == wanted:
                return directory[place]
    raise ValueError("There is no workbook in it")


def _extent(entry: bytes) -> tuple[int, int]:
    """The first sector of a directory entry's stream, and its length."""
    return struct.unpack_from("<116x2I", entry)


def _chain(sectors: list[bytes], table: Sequence[int], place: int) -> bytes:
    """The sectors that follow one another from this place, until they end or come round again."""
    found: dict[int, bytes] = {}
    while place < min(len(sectors), len(table)) and place not in found:
        found[place], place = sectors[place], table[place]
    return b"".join(found.values())


def _pieces(data: bytes, size: int) -> list[bytes]:
    return [data[at : at + size] for at in range(0, len(data), size)]


def _integers(data: bytes) -> list[int]:
    return list(struct.unpack_from(f"<{len(data) // 4}I", data))
