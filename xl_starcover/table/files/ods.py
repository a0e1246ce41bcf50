"""OpenDocument spreadsheets. calamine reads the values, and the XML is skimmed for what it misses."""

import io
import re
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook, SheetVisibleEnum

from ..address import Area
from ..cells.kinds import UNSAVED_FORMULA, Duration, error_cell
from ..grid import SheetCells
from . import calamine
from .book import Book
from .package import Package

_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"
_LIBREOFFICE_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SHEET, _ROW, _COLUMN, _FORMULA = (_TABLE + name for name in ("table", "table-row", "table-column", "formula"))
_TYPE, _VALUE = f"{_OFFICE}value-type", f"{_OFFICE}value"
_DURATION = re.compile(r"(-?)P(?:0+Y)?(?:0+M)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?)?")
# The standard has no type for an error. OpenOffice stores 0, and only the text shows it, in the user's language.
_ERROR_TEXT = re.compile(r"#[^\W\d][\w/.]*[!?]?|#[¡¿]\S+|\w+\.? ?: ?5\d\d")
_RANGE = re.compile(r"\$?('(?:[^']|'')*'|[^.']+)\.([$\w]+)(?::(?:\$?\1)?\.([$\w]+))?")


class OdsBook(Book):
    def __init__(self, package: Package) -> None:
        super().__init__()
        self._skims: dict[str, _Skim] = {}
        skim = _Skim()
        for _, element in ElementTree.iterparse(io.BytesIO(package.contents("content.xml"))):
            if element.tag in (_ROW, _COLUMN):
                skim.has_hidden_lines |= element.get(f"{_TABLE}visibility", "visible") != "visible"
            if element.tag == _ROW:
                skim.add_row(element)
                element.clear()
            elif element.tag == _SHEET:
                name = element.get(f"{_TABLE}name", "")
                calamine.refuse_far_corner(name, skim.bottom, skim.right)
                self._skims[name], skim = skim, _Skim()
                self._add_ranges(name, element)
            elif element.tag == f"{_OFFICE}spreadsheet":
                self._add_ranges("", element)
        with calamine.panic_as_error():
            self._values = CalamineWorkbook.from_filelike(io.BytesIO(package.packed))
        self.sheets = {sheet.name: sheet.visible == SheetVisibleEnum.Visible for sheet in self._values.sheets_metadata}

    def read(self, sheet: str) -> SheetCells:
        skim = self._skims[sheet]
        cells = SheetCells(sheet, skim.merged, skim.has_hidden_lines)
        calamine.add_values(cells, self._values, sheet)
        for area, cell in skim.misread:
            for row in range(area.top, area.bottom + 1):
                cells.add(row, range(area.left, area.right + 1), [cell] * (area.right - area.left + 1))
        return cells

    def _add_ranges(self, scope: str, owner: ElementTree.Element) -> None:
        for named in [*owner.iterfind("{*}named-expressions/*"), *owner.iterfind("{*}database-ranges/*")]:
            address = named.get(f"{_TABLE}cell-range-address") or named.get(f"{_TABLE}target-range-address", "")
            if match := _RANGE.fullmatch(address):
                self._add_name(scope, named.get(f"{_TABLE}name", ""), f"{match[1]}!{match[2]}:{match[3] or match[2]}")


class _Skim:
    """What calamine does not tell of one sheet, gathered row by row."""

    def __init__(self) -> None:
        self.merged: list[Area] = []
        self.misread: list[tuple[Area, object]] = []
        self.has_hidden_lines = False
        self.bottom = self.right = 0  # of the cells that hold something
        self._last_row = 0

    def add_row(self, row: ElementTree.Element) -> None:
        top, right = self._last_row + 1, 0
        self._last_row += int(row.get(f"{_TABLE}number-rows-repeated", 1))
        for cell in row:
            left = right + 1
            right += int(cell.get(f"{_TABLE}number-columns-repeated", 1))
            height = int(cell.get(f"{_TABLE}number-rows-spanned", 1))
            width = int(cell.get(f"{_TABLE}number-columns-spanned", 1))
            if height * width > 1:
                self.merged.append(Area(top, left, top + height - 1, left + width - 1))
            if len(cell) or _FORMULA in cell.attrib or _TYPE in cell.attrib:
                self.bottom, self.right = self._last_row, max(self.right, right)
            if (meant := _misread(cell)) is not None:
                self.misread.append((Area(top, left, self._last_row, right), meant))


def _misread(cell: ElementTree.Element) -> object:
    """What the cell holds, where calamine would give something else. None elsewhere."""
    kind, stored, is_formula = cell.get(_TYPE), cell.get(_VALUE), _FORMULA in cell.attrib
    if kind and kind != "time" and not is_formula and stored not in ("0", "1"):
        return None
    if time := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", "")):  # calamine knows none past 24 hours
        days, hours, minutes, seconds = (float(part or 0) for part in time.groups()[1:])
        days += hours / 24 + minutes / 1440 + seconds / 86_400
        return Duration.of_days(-days if time[1] else days)
    paragraphs = cell.findall("{*}p")
    if not paragraphs:
        has_value = any(key.endswith("value") and value != "0" for key, value in cell.items())
        return UNSAVED_FORMULA if is_formula and not has_value else None
    text = " ".join("".join(paragraph.itertext()) for paragraph in paragraphs)
    # A formula may well give the text #Team, but not as a number's look.
    if cell.get(_LIBREOFFICE_TYPE) == "error" or (is_formula and kind != "string" and _ERROR_TEXT.fullmatch(text)):
        return error_cell(text)
    # A truth value that came from Excel is stored as a number, and only its text gives it away.
    if stored in ("0", "1") and text.isalpha():
        return stored == "1"
    return None if kind else text
