""".xlsx and .xlsm. calamine reads the values, from a copy of one sheet with plain number formats.

It tells nothing of names, formats, hidden lines or uncalculated formulas, so the XML is searched for those.
"""

import re
from functools import cached_property, partial

from ..address import cell_name, column_number, parse_area, quoted
from ..cells.formats import BUILT_IN_FORMATS, GENERAL
from ..grid import SheetCells
from . import calamine
from .book import Book
from .package import Package
from .xlsx_formulas import ADDRESS, has_formulas, mark_uncalculated

_YES = ("1", "true")
_ROOT = re.compile(rb"<(\w+:)?worksheet[\s>]")
_HIDDEN = re.compile(rb""" hidden=["'](?:1|true)""")
_MERGED = re.compile(rb"""<mergeCell ref=["']([\w:]+)""")
_STYLE = re.compile(rb"""\ss=["'](\d+)""")
_LINK = '<Relationships><Relationship Id="a" Type="{}" Target="{}"/></Relationships>'
_KINDS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


class XlsxBook(Book):
    def __init__(self, package: Package, part: str) -> None:
        super().__init__()
        self._package, self._part = package, part
        workbook, links = package.xml(part), package.links(part, "worksheet")
        sheets = workbook.findall("{*}sheets/{*}sheet")
        self._parts = {}
        for sheet in sheets:
            name = sheet.get("name", "")
            link = next((value for key, value in sheet.items() if key.endswith("}id")), "")
            if link in links:  # charts and macros are listed as sheets too
                self._parts[name] = links[link]
                self.sheets[name] = sheet.get("state") not in ("hidden", "veryHidden")
                self._add_tables(name)
        for defined in workbook.iterfind("{*}definedNames/{*}definedName"):
            number = defined.get("localSheetId")
            scope = sheets[int(number)].get("name", "") if number and int(number) < len(sheets) else ""
            self._add_name(scope, defined.get("name", ""), defined.text or "")
        self._settings = {
            key: value
            for tag in ("{*}workbookPr", "{*}calcPr")
            for element in workbook.iterfind(tag)
            for key, value in element.items()
        }

    def read(self, sheet: str) -> SheetCells:
        xml = _without_prefixes(self._package.contents(self._parts[sheet]))
        rows, right = _filled_rows(xml)
        calamine.refuse_far_corner(sheet, max(rows, default=0), right)
        cells = SheetCells(sheet, has_hidden_lines=bool(_HIDDEN.search(xml)))
        after_cells = xml[max(xml.rfind(b"</sheetData>"), 0) :]
        cells.merged = [area for address in _MERGED.findall(after_cells) if (area := parse_area(address.decode()))]
        if set(self._formats) - {GENERAL}:
            cells.find_format = partial(_format_at, xml, rows, self._formats)
        from_1904 = self._settings.get("date1904") in _YES
        with calamine.workbook_of(self._plain_parts(xml, from_1904), "xlsx") as copy:
            calamine.add_values(cells, copy, "a", from_1904, has_iso_times=b' t="d"' in xml)
        if has_formulas(xml):
            mark_uncalculated(cells, xml, awaits_calculation=self._settings.get("fullCalcOnLoad") in _YES)
            if self._settings.get("calcMode") == "manual":
                cells.notes.append(
                    "The workbook is calculated by hand (F9), so its formulas' values may be out of date."
                )
        return cells

    def _add_tables(self, sheet: str) -> None:
        for table in map(self._package.xml, self._package.linked(self._parts[sheet], "table")):
            if area := parse_area(table.get("ref", "")):
                data = area._replace(bottom=area.bottom - int(table.get("totalsRowCount", 0)))
                self._add_name("", table.get("displayName") or table.get("name", ""), f"{quoted(sheet)}!{data}")

    @cached_property
    def _formats(self) -> list[str]:
        """The number format of each style."""
        for styles in map(self._package.xml, self._package.linked(self._part, "styles", "styles.xml")):
            codes = dict(BUILT_IN_FORMATS)
            for own in styles.iterfind("{*}numFmts//{*}numFmt"):
                codes[int(own.attrib["numFmtId"])] = own.get("formatCode", "")
            # Where a style is given twice, for newer and for older programs, either will do.
            found = [next(e for e in style.iter() if e.tag.endswith("xf")) for style in styles.iterfind("{*}cellXfs/*")]
            return [codes.get(int(style.get("numFmtId") or 0)) or GENERAL for style in found]
        return []

    def _plain_parts(self, xml: bytes, from_1904: bool) -> dict[str, bytes | str]:
        """A workbook whose one sheet is called a."""
        strings = self._package.linked(self._part, "sharedstrings", "sharedStrings.xml")
        styles = "".join(f'<xf numFmtId="{calamine.plain_format_id(code)}"/>' for code in self._formats)
        return {
            "_rels/.rels": _LINK.format(f"{_KINDS}/officeDocument", "xl/workbook.xml"),
            "xl/workbook.xml": f'<workbook xmlns:r="{_KINDS}"><workbookPr date1904="{from_1904:d}"/>'
            '<sheets><sheet name="a" r:id="a"/></sheets></workbook>',
            "xl/_rels/workbook.xml.rels": _LINK.format(f"{_KINDS}/worksheet", "worksheets/a.xml"),
            "xl/worksheets/a.xml": xml,
            "xl/styles.xml": f"<styleSheet><cellXfs>{styles}</cellXfs></styleSheet>",
            "xl/sharedStrings.xml": b"".join(map(self._package.contents, strings)) or "<sst></sst>",
        }


def _without_prefixes(xml: bytes) -> bytes:
    """Microsoft's own SDK writes <x:c> for <c>."""
    root = _ROOT.search(xml)
    if root is None or (b"[" in xml and b"<v><![CDATA[" in xml):
        raise ValueError("calamine would read this sheet's cells as blanks")
    return xml.replace(b"<" + root[1], b"<").replace(b"</" + root[1], b"</") if root[1] else xml


def _filled_rows(xml: bytes) -> tuple[dict[int, slice], int]:
    """The place of each row that holds something, and the last column that does. A row lists its cells in order."""
    rows, columns, start = {}, set(), 0
    for row_end in re.finditer(b"</row>", xml):
        end = row_end.start()
        last_value = xml.rfind(b"</v>", start, end)
        last_value = max(last_value, xml.rfind(b"</is>", max(last_value, start), end))
        address = ADDRESS.search(xml, xml.rfind(b"<c", start, last_value), last_value) if last_value > 0 else None
        if address:
            rows[int(address[2])] = slice(start, end)
            columns.add(address[1].decode())
        start = end
    return rows, max(map(column_number, columns), default=0)


def _format_at(xml: bytes, rows: dict[int, slice], formats: list[str], row: int, column: int) -> str:
    cell = re.search(rf"""<c [^>]*r=["']{cell_name(row, column)}["'][^>]*""".encode(), xml[rows.get(row, slice(0))])
    style = _STYLE.search(cell[0]) if cell else None
    number = int(style[1]) if style else 0
    return formats[number] if number < len(formats) else GENERAL
