"""The tables of a web page, which is what many systems hand out under the name .xls. Each table is a sheet."""

import email
import re
from html.parser import HTMLParser
from pathlib import Path

from ...solver import StarCoverError
from ..address import LAST_COLUMN, LAST_ROW, Area
from ..cells.kinds import NUMBER, error_cell, kind_of
from ..grid import SheetCells
from .book import WholeBook
from .encodings import decoded, is_known

_BLOCK_LETTERS = 1 << 18
_UNSEEN = ("script", "style")
_BREAKS = ("br", "p", "div", "li")


class WebPageBook(WholeBook):
    def __init__(self, path: Path, encoding: str | None) -> None:
        super().__init__()
        data = path.read_bytes()
        if re.match(rb"\s*mime-version:", data, re.I):  # a "single file web page"
            parts = (part for part in email.message_from_bytes(data).walk() if part.get_content_type() == "text/html")
            data = b"".join(page for part in parts if isinstance(page := part.get_payload(decode=True), bytes))
        declared = re.search(rb"""<meta[^>]*charset=["']?([-\w]+)""", data[:5000], re.I)
        said = declared[1].decode() if declared and is_known(declared[1].decode()) else None
        text = decoded(data, path.name, encoding, said)
        parser, page = _Page(), text.utf8.decode()
        try:
            for start in range(0, len(page), _BLOCK_LETTERS):
                parser.feed(page[start : start + _BLOCK_LETTERS])
            parser.close()
        except AssertionError as error:  # how html.parser meets a broken declaration
            raise ValueError(str(error)) from error
        sheets = [table.finished() for table in parser.tables]
        if not sheets:
            raise StarCoverError(f"{path.name} is a web page with no table in it. Save the table as .xlsx or .csv.")
        for number, sheet in enumerate(sheets, 1):
            sheet.name = f"Table {number}" if len(sheets) > 1 else ""
            sheet.notes += text.notes
            self._add_sheet(sheet)


class _Table:
    def __init__(self) -> None:
        self._sheet = SheetCells()
        self._row = self._next_column = 0
        self._from_above: list[Area] = []
        self._cell: tuple[int, dict[str, str | None]] | None = None  # its column and attributes
        self._in_row = False
        self.pieces: list[str] = []

    def start_row(self) -> None:
        self.end_cell()
        self._row, self._next_column, self._in_row = self._row + 1, 1, True
        self._from_above = sorted((area for area in self._from_above if area.bottom >= self._row), key=lambda a: a.left)

    def end_row(self) -> None:
        self.end_cell()
        self._in_row = False

    def start_cell(self, attributes: dict[str, str | None]) -> None:
        self.end_cell()
        if not self._in_row:
            self.start_row()
        column = self._next_column
        for area in self._from_above:
            if area.left <= column <= area.right:
                column = area.right + 1
        height, width = _span(attributes.get("rowspan"), LAST_ROW), _span(attributes.get("colspan"), LAST_COLUMN)
        if height * width > 1:
            self._sheet.merged.append(area := Area(self._row, column, self._row + height - 1, column + width - 1))
            self._from_above.append(area)
        self._cell, self._next_column, self.pieces = (column, attributes), column + width, []

    def end_cell(self) -> None:
        if self._cell:
            column, attributes = self._cell
            self._sheet.add(self._row, (column,), (_value("".join(self.pieces).strip(), attributes),))
            self._cell = None

    def finished(self) -> SheetCells:
        self.end_cell()
        return self._sheet


class _Page(HTMLParser):
    """HTML lets the end tags of cells and rows be left out, so each also ends where the next one starts."""

    def __init__(self) -> None:
        super().__init__()
        self.tables: list[_Table] = []
        self._open: list[_Table] = []
        self._is_unseen = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._is_unseen = tag in _UNSEEN
        if tag == "table":
            self.tables.append(_Table())
            self._open.append(self.tables[-1])
        elif self._open and tag == "tr":
            self._open[-1].start_row()
        elif self._open and tag in ("td", "th"):
            self._open[-1].start_cell(dict(attrs))
        elif tag in _BREAKS:
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        self._is_unseen = False
        if self._open and tag in ("td", "th"):
            self._open[-1].end_cell()
        elif self._open and tag == "tr":
            self._open[-1].end_row()
        elif self._open and tag == "table":
            self._open.pop().end_row()

    def handle_data(self, data: str) -> None:
        if self._open and not self._is_unseen:
            self._open[-1].pieces.append(data)


def _span(text: str | None, most: int) -> int:
    return min(max(int(text), 1), most) if text and text.strip().isdecimal() else 1


def _value(text: str, attributes: dict[str, str | None]) -> object:
    """The text shows a number rounded. Excel and LibreOffice add the number itself."""
    if error := attributes.get("x:err"):
        return error_cell(error)
    exact = attributes.get("x:num") or attributes.get("sdval") or ""
    is_amount = ":" not in text and (kind_of(text) == NUMBER or (exact == "0" and "-" in text))
    return float(exact) if is_amount and re.fullmatch(r"-?\d+(\.\d+)?([eE][-+]?\d+)?", exact) else text
