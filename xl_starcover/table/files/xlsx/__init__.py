""".xlsx and .xlsm, streamed.

No library serves here. calamine, which is under pandas and fastexcel, cannot tell a formula that was never calculated
from a blank or a zero, and allocates the whole rectangle up to a stray cell. openpyxl gives a formula or its value but
never both. So NumPy lifts out the cells that are written in the usual way (`usual_cells`), and an XML parser reads all
that remains (`sheet_parser`).
"""

from collections.abc import Iterator
from xml.etree import ElementTree

import numpy as np

from ....progress import announce
from ...address import Area, parse_area
from ...cells.kinds import PLACEHOLDER_BLANK, PLACEHOLDER_ZERO, UNSAVED_FORMULA
from ...grid import MOST_CELLS, SheetCells, refuse_size
from ..book import Book
from ..package import Package, unescaped
from ..styles import Styles
from .sheet_parser import Shared, SheetParser
from .usual_cells import UsualCells

_BLOCK_BYTES = 1 << 20
_LEAST_CELL_BYTES = len("<c><v>1</v></c>")


class XlsxBook(Book):
    def __init__(self, package: Package, part: str) -> None:
        super().__init__()
        self._package = package
        workbook, links = package.xml(part), package.links(part)
        self._parts = {}
        self._notes: list[str] = []
        listed_sheets = workbook.findall("{*}sheets/{*}sheet")
        names = [unescaped(sheet.get("name", "")) for sheet in listed_sheets]
        for name, sheet in zip(names, listed_sheets, strict=True):
            link = links.get(next((value for key, value in sheet.attrib.items() if key.endswith("}id")), ""))
            is_visible = sheet.get("state") not in ("hidden", "veryHidden")
            # Charts and macros are listed as sheets too, and old macro modules have no part at all.
            if link and link.kind == "worksheet" and link.part in package:
                self._parts[name], self.sheets[name] = link.part, is_visible
                self._add_tables(name, link.part)
            elif link and link.kind == "worksheet" and is_visible:
                self._notes.append(f"The sheet {name!r} is listed in the file, but its cells are missing from it.")
        if self._notes and not self.sheets:
            raise KeyError("every sheet's part is missing")
        scopes = {str(index): name for index, name in enumerate(names)}
        for defined in workbook.findall("{*}definedNames/{*}definedName"):
            scope = scopes.get(defined.get("localSheetId", ""), "")
            self.names[scope.casefold(), unescaped(defined.get("name", "")).casefold()] = defined.text or ""
        calculation = workbook.find("{*}calcPr")
        self._is_manual = calculation is not None and calculation.get("calcMode") == "manual"
        self._shared = Shared(
            [text for name in package.linked(part, "sharedstrings", "sharedStrings.xml") for text in self._texts(name)],
            self._styles(part, _is_set(workbook.find("{*}workbookPr"), "date1904")),
            _is_set(calculation, "fullCalcOnLoad"),
        )

    def read(self, sheet: str) -> SheetCells:
        self._count_first(self._parts[sheet])
        cells = SheetCells(sheet, notes=[*self._notes])
        parser, usual = SheetParser(cells, self._shared), UsualCells(cells, self._shared)
        size, done = self._package.size(self._parts[sheet]), 0
        for block in self._blocks(self._parts[sheet]):
            parser.feed(usual.lift_from(block))
            done += len(block)
            announce(f"Reading {sheet}: {done / size:.0%}")
        parser.finish()
        if self._shared.awaits_calculation:
            _mark_placeholders(cells, parser, parser.has_saved_values or usual.has_saved_values)
        if self._is_manual and (parser.has_formulas or usual.has_formulas):
            cells.notes.append("The workbook is calculated by hand (F9), so its formulas' values may be out of date.")
        return cells

    def _blocks(self, part: str) -> Iterator[bytes]:
        """No tag's name is cut in two."""
        with self._package.stream(part) as stream:
            rest = b""
            while block := stream.read(_BLOCK_BYTES):
                block = rest + block
                cut = last_tag if (last_tag := block.rfind(b"<", -100)) >= 0 else len(block)
                rest = block[cut:]
                yield block[:cut]
            yield rest

    def _count_first(self, part: str) -> None:
        """Counting cells is many times quicker than reading them, so a sheet past the limit is refused promptly."""
        count = 0
        for block in self._blocks(part) if self._package.size(part) > _LEAST_CELL_BYTES * MOST_CELLS else ():
            data = np.frombuffer(block, np.uint8)
            is_end = (data[1:-1] == ord("c")) & (data[2:] == ord(">")) & (data[:-2] != ord("<"))
            refuse_size(count := count + int(np.count_nonzero(is_end)))
            announce(f"Counting cells: {count:,}")

    def _add_tables(self, sheet: str, part: str) -> None:
        for table in map(self._package.xml, self._package.linked(part, "table")):
            if area := parse_area(table.get("ref", "")):
                data = Area(area.top, area.left, area.bottom - int(table.get("totalsRowCount", 0)), area.right)
                self._add_name("", unescaped(table.get("displayName") or table.get("name", "")), sheet, data)

    def _texts(self, part: str) -> Iterator[str]:
        if not self._package.size(part):
            return
        with self._package.stream(part) as stream:
            for _, element in ElementTree.iterparse(stream):
                if element.tag.rpartition("}")[2] in ("si", "sstItem"):
                    is_plain = len(element) == 1 and not len(element[0])
                    runs = element[:] if is_plain else [*element.findall("{*}t"), *element.findall("{*}r/{*}t")]
                    yield unescaped("".join(run.text or "" for run in runs))
                    element.clear()

    def _styles(self, workbook: str, from_1904: bool) -> Styles:
        for styles in map(self._package.xml, self._package.linked(workbook, "styles", "styles.xml")):
            own = {int(f.attrib["numFmtId"]): f.get("formatCode", "") for f in styles.findall("{*}numFmts//{*}numFmt")}
            return Styles(_format_ids(styles), {key: code for key, code in own.items() if code}, from_1904)
        return Styles([], {}, from_1904)


def _format_ids(styles: ElementTree.Element) -> Iterator[int]:
    for style in styles.findall("{*}cellXfs/*"):
        # Where a style is given twice, for newer and for older programs, either will do.
        found = style if style.tag.endswith("xf") else style.find(".//{*}xf")
        yield 0 if found is None else int(found.get("numFmtId") or 0)


def _mark_placeholders(cells: SheetCells, parser: SheetParser, has_saved_values: bool) -> None:
    """A 0 or an empty text may be a formula's true value, but hardly that of every one of several."""
    found = parser.possible_placeholders
    if parser.array_formulas:  # only the first cell of one says that it is one
        whole = cells.grid()
        for grid in map(whole.within, parser.array_formulas):
            found = found + [(*grid.place(row, column), True) for row, column in np.argwhere(grid.numbers == 0)]
    may_be_true = has_saved_values or len(found) == 1
    for row, column, is_zero in found:
        doubtful = PLACEHOLDER_ZERO if is_zero else PLACEHOLDER_BLANK
        cells.add(row, (column,), (doubtful if may_be_true else UNSAVED_FORMULA,))


def _is_set(element: ElementTree.Element | None, attribute: str) -> bool:
    return element is not None and element.get(attribute) in ("1", "true")
