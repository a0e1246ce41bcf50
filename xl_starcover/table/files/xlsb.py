"""Binary workbooks. calamine reads the values, from a copy with plain number formats, and fastexcel the names.

The records are skimmed for the rest. They and their fields are as [MS-XLSB] numbers them.
"""

import re
import struct
from collections.abc import Iterator
from functools import cache

import fastexcel

from ...solver import StarCoverError
from ..address import Area, split_reference
from ..cells.formats import BUILT_IN_FORMATS, GENERAL
from ..grid import SheetCells
from . import calamine
from .book import Book
from .package import Package

_ROW, _FORMAT, _STYLE, _COLUMNS, _PROPERTIES, _SHEET, _MERGED, _CELL_STYLES = 0, 44, 47, 60, 153, 156, 176, 617
_CELLS = range(2, 12)
_CELLS_THAT_CALAMINE_SKIPS = (*range(13, 19), 62)
# Any blank cells, of which a formatted sheet can have millions. Then a record's kind and size, seven bits to a byte.
_RECORD_HEAD = re.compile(rb"(?:\x01\x08.{8})*+([\x80-\xff]?.)([\x80-\xff]{0,3}.)", re.S)


class XlsbBook(Book):
    def __init__(self, package: Package, part: str) -> None:
        super().__init__()
        self._package, self._parts, self._from_1904 = package, {}, False
        links = package.links(part, "worksheet")
        for kind, record in _records(package.contents(part)):
            if kind == _PROPERTIES:
                self._from_1904 = bool(record[0] & 1)
            elif kind == _SHEET and (link := _text(record, 8)) in links:
                name = _text(record, 12 + 2 * len(link))
                self._parts[name], self.sheets[name] = links[link], not record[0]
        with calamine.panic_as_error():
            names = fastexcel.read_excel(package.packed).defined_names()
        for defined in names:  # it does not tell a name's scope, which is nearly always the sheet that it points at
            self._add_name(split_reference(defined.formula)[0] or "", defined.name, defined.formula)
        styles = bytearray(package.contents("xl/styles.bin"))
        self._formats = _make_formats_plain(styles)
        self._styles = bytes(styles)

    def read(self, sheet: str) -> SheetCells:
        cells = SheetCells(sheet)
        styles, row = {}, 0
        for kind, record in _records(self._package.contents(self._parts[sheet])):
            if kind in _CELLS:
                column, style = struct.unpack_from("<IH", record)
                styles[row, column + 1] = style
            elif kind == _ROW:
                row = struct.unpack_from("<I", record)[0] + 1
                cells.has_hidden_lines |= bool(record[11] & 0x10)
            elif kind == _COLUMNS:
                cells.has_hidden_lines |= bool(record[16] & 1)
            elif kind == _MERGED:
                top, bottom, left, right = struct.unpack_from("<4I", record)
                cells.merged.append(Area(top + 1, left + 1, bottom + 1, right + 1))
            elif kind in _CELLS_THAT_CALAMINE_SKIPS:
                raise StarCoverError(f"Row {row} of {sheet} cannot be read from an .xlsb file. Save it as .xlsx.")
        if styles:
            calamine.refuse_far_corner(sheet, max(row for row, _ in styles), max(column for _, column in styles))
        formats = dict(enumerate(self._formats))
        cells.find_format = lambda row, column: formats.get(styles.get((row, column), 0), GENERAL)
        other_sheets = set(self._parts.values()) - {self._parts[sheet]}
        parts = {name: self._package.contents(name) for name in self._package.parts.keys() - other_sheets}
        with calamine.workbook_of(parts | {"xl/styles.bin": self._styles}, "xlsb") as copy:
            calamine.add_values(cells, copy, sheet, self._from_1904)
        return cells


def _make_formats_plain(styles: bytearray) -> list[str]:
    """Gives each style a plain number format, and returns the formats that they had."""
    codes, formats, in_cell_styles = dict(BUILT_IN_FORMATS), [], False
    for kind, record in _records(styles):
        in_cell_styles |= kind == _CELL_STYLES
        if kind == _FORMAT:
            codes[struct.unpack_from("<H", record)[0]] = _text(record, 2)
        elif kind == _STYLE and in_cell_styles:
            formats.append(codes.get(struct.unpack_from("<H", record, 2)[0]) or GENERAL)
            struct.pack_into("<H", record, 2, calamine.plain_format_id(formats[-1]))
    return formats


def _records(data: bytes | bytearray) -> Iterator[tuple[int, memoryview]]:
    view, end = memoryview(data), 0
    while head := _RECORD_HEAD.match(view, end):
        end = head.end() + _number(head[2])
        yield _number(head[1]), view[head.end() : end]


@cache
def _number(digits: bytes) -> int:
    return sum((digit & 0x7F) << 7 * place for place, digit in enumerate(digits))


def _text(record: memoryview, at: int) -> str:
    length = max(struct.unpack_from("<i", record, at)[0], 0)
    return str(record[at + 4 : at + 4 + 2 * length], "utf-16-le", "replace")
