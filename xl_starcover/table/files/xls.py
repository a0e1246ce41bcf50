"""Excel 2 to 2003 workbooks, through xlrd, which keeps error cells apart from blanks."""

import io
import struct
from bisect import bisect
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any
from unittest.mock import patch

import xlrd
import xlrd.book
import xlrd.sheet

from ...progress import announce
from ...solver import StarCoverError
from ..address import Area
from ..cells.kinds import UNSAVED_FORMULA, error_cell
from ..grid import SheetCells
from .book import Book, encrypted
from .styles import StyledCells, Styles
from .xls_rescue import RescuedBook

_XLWT_AUTHOR = b"\x5c\x00\x70\x00None  "  # the record that names a file's author, as xlwt alone writes it


class XlsBook(Book):
    def __init__(self, path: Path) -> None:
        super().__init__()
        announce(f"Reading {path.name}")
        contents = path.read_bytes()
        self._is_from_xlwt = _XLWT_AUTHOR in contents
        self._rescued: Book | None = None
        self._book = book = _opened(path, contents)
        if book is None:
            self._rescued = _rescued(path, contents, self._is_from_xlwt)
            self.sheets, self.names = self._rescued.sheets, self._rescued.names
            return
        self.sheets = {sheet.name: not sheet.visibility for sheet in book.sheets()}
        own = {key: number_format.format_str for key, number_format in book.format_map.items()}
        own = {key: code for key, code in own.items() if code}
        self._styles = Styles((style.format_key for style in book.xf_list), own, bool(book.datemode))
        sheets = book.sheet_names()
        for name in book.name_obj_list:
            if name.result is not None and name.result.kind == xlrd.oREF and len(name.result.value or ()) == 1:
                sheet, _, top, bottom, left, right = name.result.value[0].coords
                if 0 <= sheet < len(sheets):
                    scope = sheets[name.scope] if name.scope >= 0 else ""
                    self._add_name(scope, name.name, sheets[sheet], Area(top + 1, left + 1, bottom, right))

    def read(self, sheet: str) -> SheetCells:
        if self._rescued is not None:
            return self._rescued.read(sheet)
        source = self._book.sheet_by_name(sheet)
        cells = SheetCells(sheet)
        cells.merged = [Area(top + 1, left + 1, bottom, right) for top, bottom, left, right in source.merged_cells]
        lines = [*source.rowinfo_map.values(), *source.colinfo_map.values()]
        cells.has_hidden_lines = any(line.hidden for line in lines)
        styled = StyledCells(cells, self._styles)
        for row in range(source.nrows):
            for column, (kind, value) in enumerate(zip(source.row_types(row), source.row_values(row), strict=True)):
                if kind not in (xlrd.XL_CELL_EMPTY, xlrd.XL_CELL_BLANK):
                    styled.add(row + 1, column + 1, self._value(kind, value), source.cell_xf_index(row, column))
        styled.finish()
        return cells

    def _value(self, kind: int, value: Any) -> object:
        if kind == xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(value, "#N/A"))
        if kind == xlrd.XL_CELL_TEXT:
            # xlwt stores empty text as every formula's value, and never otherwise.
            return UNSAVED_FORMULA if not value and self._is_from_xlwt else value
        return bool(value) if kind == xlrd.XL_CELL_BOOLEAN else float(value)


def _opened(path: Path, contents: bytes) -> Any:
    """xlrd's workbook, or None if it gives up."""
    try:
        with _overlooking_trifles():
            log = io.StringIO()
            return xlrd.open_workbook(file_contents=contents, formatting_info=True, ragged_rows=True, logfile=log)
    except Exception as error:  # xlrd meets damage with whatever error its parsing happens on
        # A password wraps an .xlsx in this older container too.
        if "encrypted" in str(error) or "EncryptedPackage".encode("utf-16-le") in contents:
            raise encrypted(path) from None
        return None


def _rescued(path: Path, contents: bytes, is_from_xlwt: bool) -> Book:
    try:
        return RescuedBook(path, contents, is_from_xlwt)
    except StarCoverError:
        raise
    except (ValueError, LookupError, struct.error) as error:
        raise StarCoverError(f"{path.name} is damaged, or is not a workbook. Save it as .xlsx or .csv.") from error


@contextmanager
def _overlooking_trifles() -> Iterator[None]:
    """xlrd gives up a whole file over an odd comment, a name's formula or a wrong count of strings. Excel does not."""
    evaluate, unpack = xlrd.book.evaluate_name_formula, xlrd.book.unpack_SST_table

    def evaluate_if_possible(*arguments: Any, **named: Any) -> None:
        with suppress(Exception):
            evaluate(*arguments, **named)

    def strings_if_there(records: list[bytes], count: int) -> Any:
        with suppress(AssertionError, struct.error):
            return unpack(records, count)

    def strings_that_are_there(records: list[bytes], count: int) -> Any:
        return strings_if_there(records, count) or unpack(
            records, bisect(range(count), False, key=lambda fewer: not strings_if_there(records, fewer)) - 1
        )

    with (
        patch.multiple(xlrd.book, evaluate_name_formula=evaluate_if_possible, unpack_SST_table=strings_that_are_there),
        patch.object(xlrd.sheet.Sheet, "handle_note", lambda *_: None),
    ):
        yield
