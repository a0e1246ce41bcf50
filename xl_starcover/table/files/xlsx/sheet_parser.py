"""A worksheet's XML, however it is written, one cell at a time."""

import re
from typing import NamedTuple
from xml.parsers import expat

from ...address import Area, column_number, parse_area
from ...cells.formats import clock_kind
from ...cells.kinds import UNSAVED_FORMULA, error_cell
from ...grid import SheetCells
from ..iso_times import excel_day_zero, iso_time
from ..package import unescaped
from ..styles import StyledCells, Styles

_ADDRESS = re.compile(r"\$?([A-Za-z]{1,3})\$?([0-9]{0,9})")


class Shared(NamedTuple):
    """What a workbook's sheets have in common."""

    strings: list[str]
    styles: Styles
    # Programs that cannot calculate store 0 or nothing for a formula, and ask Excel to calculate on opening.
    awaits_calculation: bool


class SheetParser:
    def __init__(self, sheet: SheetCells, shared: Shared) -> None:
        self._sheet, self._shared, self._cells = sheet, shared, StyledCells(sheet, shared.styles)
        self.array_formulas: list[Area] = []
        self.possible_placeholders: list[tuple[int, int, bool]] = []  # each row and column, and whether it holds 0
        self.has_formulas = self.has_saved_values = False
        self._row = self._column = 0
        self._attributes: dict[str, str] = {}
        self._texts: dict[str, str] = {}  # the cell's value (v) and inline string (t), if it has them
        self._open_text: str | None = None
        self._is_formula = self._in_phonetic = self._in_data = False
        self._parser = expat.ParserCreate()
        self._parser.buffer_text = True
        self._parser.StartElementHandler, self._parser.EndElementHandler = self._start, self._end
        self._parser.CharacterDataHandler = self._text

    def feed(self, xml: bytes) -> None:
        self._parser.Parse(xml, False)

    def finish(self) -> None:
        self._parser.Parse(b"", True)
        self._cells.finish()

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c":
            self._attributes, self._texts, self._is_formula = attributes, {}, False
            self._column += 1
            if address := attributes.get("r"):
                if not (parts := _ADDRESS.fullmatch(address)):
                    raise ValueError(f"{address!r} is no cell's address")
                self._row, self._column = int(parts[2] or self._row), column_number(parts[1])
        elif tag in ("v", "t") and not self._in_phonetic:
            self._open_text = tag
            self._texts.setdefault(tag, "")
        elif tag == "f" and self._in_data:
            self._is_formula = self.has_formulas = True
            if attributes.get("t") in ("array", "dataTable") and ":" in attributes.get("ref", ""):
                self.array_formulas += filter(None, [parse_area(attributes["ref"])])
        elif tag in ("row", "col"):
            self._sheet.has_hidden_lines |= attributes.get("hidden") in ("1", "true")
            if tag == "row" and self._in_data:
                self._row, self._column = int(attributes.get("r", self._row + 1)), 0
        elif tag == "rPh":
            self._in_phonetic = True
        elif tag == "sheetData":
            self._in_data = True
        elif tag == "mergeCell" and (area := parse_area(attributes.get("ref", ""))):
            self._sheet.merged.append(area)

    def _text(self, data: str) -> None:
        if self._open_text:
            self._texts[self._open_text] += data

    def _end(self, tag: str) -> None:
        self._open_text = None
        if ":" in tag:
            tag = tag.rpartition(":")[2]
        if tag == "c" and (self._texts or self._is_formula):
            style = abs(int(self._attributes.get("s") or 0))
            cell = self._value(self._attributes.get("t", "n"), style)
            if self._is_formula and cell is None:
                cell = UNSAVED_FORMULA
            elif self._is_formula and self._shared.awaits_calculation and cell in (0, "", "0"):
                self.possible_placeholders.append((self._row, self._column, cell != ""))
            elif self._is_formula:
                self.has_saved_values = True
            self._cells.add(self._row, self._column, cell, style)
        elif tag == "rPh":
            self._in_phonetic = False
        elif tag == "sheetData":
            self._in_data = False

    def _value(self, kind: str, style: int) -> object:
        """None if nothing is stored, which for a formula is not the same as empty text."""
        inline, text = self._texts.get("t"), self._texts.get("v")
        if inline is not None and (kind == "inlineStr" or not text):
            return unescaped(inline)
        if text is not None and kind in ("str", "inlineStr"):
            return unescaped(text)
        if not (text := (text or "").strip()):
            return error_cell("#N/A") if kind == "e" else None
        if kind == "s":
            return self._shared.strings[int(text)] if text.isdecimal() else error_cell("#REF!")
        if kind == "d":
            is_time = clock_kind(self._shared.styles.format_of(style)) == "time"
            return iso_time(text, excel_day_zero(text, self._shared.styles.from_1904) if is_time else None)
        if kind in ("b", "e"):
            return text in ("1", "true") if kind == "b" else error_cell(text)
        try:
            return float(text)
        except ValueError:
            return text
