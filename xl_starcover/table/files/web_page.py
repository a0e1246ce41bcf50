"""The tables of a web page, which is what many systems hand out under the name .xls. Each table is a sheet."""

import email
import re
from pathlib import Path

from lxml import etree, html

from ...solver import StarCoverError
from ..address import LAST_COLUMN, LAST_ROW, Area
from ..cells.kinds import NUMBER, error_cell, kind_of
from ..grid import SheetCells
from .book import Book
from .encodings import decoded, is_known


class WebPageBook(Book):
    def __init__(self, path: Path, encoding: str | None) -> None:
        super().__init__()
        data = path.read_bytes()
        if re.match(rb"\s*mime-version:", data, re.I):  # a "single file web page"
            parts = (part for part in email.message_from_bytes(data).walk() if part.get_content_type() == "text/html")
            data = b"".join(page for part in parts if isinstance(page := part.get_payload(decode=True), bytes))
        declared = re.search(rb"""<meta[^>]*charset=["']?([-\w]+)""", data[:5000], re.I)
        said = declared[1].decode() if declared and is_known(declared[1].decode()) else None
        text, self._notes = decoded(data, path.name, encoding, said)
        parser = html.HTMLParser(encoding="utf-8", huge_tree=True, no_network=True)
        page = html.document_fromstring(text.encode(), parser)
        if parser.error_log.filter_from_fatals():
            raise ValueError("lxml has left out the rest of the page")
        etree.strip_elements(page, "script", "style", with_tail=False)
        for line_break in page.iter("br", "p", "div", "li"):
            line_break.text = f" {line_break.text or ''}"
        tables = list(page.iter("table"))
        if not tables:
            raise StarCoverError(f"{path.name} is a web page with no table in it. Save the table as .xlsx or .csv.")
        self._tables = {f"Table {number}" if len(tables) > 1 else "": table for number, table in enumerate(tables, 1)}
        self.sheets = dict.fromkeys(self._tables, True)

    def read(self, sheet: str) -> SheetCells:
        cells, table = SheetCells(sheet, notes=[*self._notes]), self._tables[sheet]
        from_above: list[Area] = []
        for row, line in enumerate(_own(table, "tr"), 1):
            from_above = sorted((area for area in from_above if area.bottom >= row), key=lambda area: area.left)
            column = 1
            for cell in _own(line, "td", "th"):
                for area in from_above:
                    if area.left <= column <= area.right:
                        column = area.right + 1
                height, width = _span(cell.get("rowspan"), LAST_ROW), _span(cell.get("colspan"), LAST_COLUMN)
                if height * width > 1:
                    cells.merged.append(Area(row, column, row + height - 1, column + width - 1))
                    from_above.append(cells.merged[-1])
                cells.add(row, [column], [_value(cell)])
                column += width
        return cells


def _own(parent: html.HtmlElement, *tags: str) -> list[html.HtmlElement]:
    """A table's rows or a row's cells, without those of any table inside it."""
    return [part for part in parent.iter(*tags) if next(part.iterancestors(parent.tag)) is parent]


def _span(text: str | None, most: int) -> int:
    return min(max(int(text), 1), most) if text and text.strip().isdecimal() else 1


def _value(cell: html.HtmlElement) -> object:
    """The text shows a number rounded. Excel and LibreOffice add the number itself."""
    if error := cell.get("x:err"):
        return error_cell(error)
    text = "" if cell.find(".//table") is not None else str(cell.text_content()).strip()
    exact = cell.get("x:num") or cell.get("sdval") or ""
    is_amount = ":" not in text and (kind_of(text) == NUMBER or (exact == "0" and "-" in text))
    return float(exact) if is_amount and re.fullmatch(r"-?\d+(\.\d+)?([eE][-+]?\d+)?", exact) else text
