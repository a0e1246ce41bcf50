"""Excel 2 to 2003 workbooks, through xlrd. calamine gives no formats, and would read 0.5 shown as 0.0 h as noon."""

import io
from functools import partial
from pathlib import Path

import xlrd

from ..address import Area, quoted
from ..cells.formats import BUILT_IN_FORMATS, GENERAL, formatted
from ..cells.kinds import UNSAVED_FORMULA, error_cell
from ..grid import SheetCells
from .book import Book, encrypted

_XLWT_AUTHOR = b"\x5c\x00\x70\x00None  "  # the record that names a file's author, as xlwt alone writes it


class XlsBook(Book):
    def __init__(self, path: Path) -> None:
        super().__init__()
        contents = path.read_bytes()
        self._is_from_xlwt = _XLWT_AUTHOR in contents
        try:
            self._book = book = xlrd.open_workbook(
                file_contents=contents, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
            )
        except Exception as error:
            # A password wraps an .xlsx in this older container too.
            if "encrypted" in str(error) or "EncryptedPackage".encode("utf-16-le") in contents:
                raise encrypted(path) from None
            raise
        self.sheets = {sheet.name: not sheet.visibility for sheet in book.sheets()}
        codes = BUILT_IN_FORMATS | {key: own.format_str for key, own in book.format_map.items() if own.format_str}
        self._formats = {number: codes.get(style.format_key, GENERAL) for number, style in enumerate(book.xf_list)}
        sheets = book.sheet_names()
        for name in book.name_obj_list:
            if name.result is not None and name.result.kind == xlrd.oREF and len(name.result.value or ()) == 1:
                sheet, _, top, bottom, left, right = name.result.value[0].coords
                if 0 <= sheet < len(sheets):
                    reference = f"{quoted(sheets[sheet])}!{Area(top + 1, left + 1, bottom, right)}"
                    self._add_name(sheets[name.scope] if name.scope >= 0 else "", name.name, reference)

    def read(self, sheet: str) -> SheetCells:
        source = self._book.sheet_by_name(sheet)
        cells = SheetCells(sheet)
        cells.merged = [Area(top + 1, left + 1, bottom, right) for top, bottom, left, right in source.merged_cells]
        cells.has_hidden_lines = any(
            line.hidden for line in [*source.rowinfo_map.values(), *source.colinfo_map.values()]
        )
        cells.find_format = partial(self._format_at, source)
        for row in range(source.nrows):
            cells.add(row + 1, range(1, source.row_len(row) + 1), [self._value(cell) for cell in source.row(row)])
        return cells

    def _format_at(self, source: xlrd.sheet.Sheet, row: int, column: int) -> str:
        is_stored = row <= source.nrows and column <= source.row_len(row - 1)
        return self._formats.get(source.cell_xf_index(row - 1, column - 1), GENERAL) if is_stored else GENERAL

    def _value(self, cell: xlrd.sheet.Cell) -> object:
        if cell.ctype in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
            return formatted(float(cell.value), self._formats.get(cell.xf_index, GENERAL), bool(self._book.datemode))
        if cell.ctype == xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        # xlwt stores empty text as every formula's value, and never otherwise.
        if cell.ctype == xlrd.XL_CELL_TEXT and not cell.value and self._is_from_xlwt:
            return UNSAVED_FORMULA
        return bool(cell.value) if cell.ctype == xlrd.XL_CELL_BOOLEAN else cell.value
