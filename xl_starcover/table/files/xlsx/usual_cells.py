"""Lifts the cells that are written in the usual way out of a worksheet's XML, many at a time.

    <c r="B2" s="1" t="s"><f>…</f><v>12</v></c>      <c r="B2" t="inlineStr"><is><t>Ann</t></is></c>      <c r="B2"/>

What is left is still the same sheet, only without those cells. So a cell that differs in the least is simply left in.
"""

import re
from xml.etree import ElementTree

import numpy as np

from ....arrays import Ints, Mask
from ...grid import COMMA, COMMA_OR_THOUSANDS, SheetCells, Small, numbered
from ..digits import PADDING, plain_numbers
from ..package import unescaped
from .sheet_parser import Shared

_NUMBER, _SHARED, _TEXT, _INLINE = range(4)
_TYPES = {b"n": _NUMBER, b"s": _SHARED, b"str": _TEXT, b"inlineStr": _INLINE}
# A row or cell without an address follows the one before it, so that one has to stay.
_EMPTY_ROW = re.compile(rb'<row r="[^>]*+>(?:(?<=/>)|</row>)\s*(?=<row r=")')
_HIDDEN_ROW = re.compile(rb"""<row [^>]*hidden=["'](?:1|true)""")
_ROOT = re.compile(rb"<(\w+:)?worksheet[\s>]")
_OTHER_ENCODING = re.compile(rb"""<\?xml[^>]*encoding=["'](?!utf-8)""", re.I)


class UsualCells:
    def __init__(self, sheet: SheetCells, shared: Shared) -> None:
        self._sheet, self._shared = sheet, shared
        self._is_plain_xml = True
        self._prefix: bytes | None = None  # Microsoft's own SDK writes <x:c>
        self.has_formulas = self.has_saved_values = False

    def lift_from(self, xml: bytes) -> bytes:
        """Adds the usual cells to the sheet, and returns the rest. `xml` is the next block of it."""
        if self._prefix is None and (root := _ROOT.search(xml)):
            self._prefix = root[1] or b""
        if self._prefix:
            xml = xml.replace(b"<" + self._prefix, b"<").replace(b"</" + self._prefix, b"</")
        block = _Block(xml)
        # In a comment or a CDATA section, anything may look like a cell.
        self._is_plain_xml &= not (block.tag_names == ord("!")).any() and not _OTHER_ENCODING.match(xml)
        if not self._is_plain_xml:
            return xml
        starts, ends = self._lift(block)
        kept_starts, kept_ends = np.append(0, ends), np.append(starts, len(xml))
        kept = kept_ends > kept_starts
        rest = b"".join(_slices(xml, kept_starts[kept], kept_ends[kept]))
        self._sheet.has_hidden_lines |= b"hidden" in rest and bool(_HIDDEN_ROW.search(rest))
        return _EMPTY_ROW.sub(b"", rest)

    def _lift(self, block: "_Block") -> tuple[Ints, Ints]:
        """Where each lifted cell starts and ends."""
        tag = np.flatnonzero(block.tag_names == ord("c"))
        starts = block.tags.take(tag)
        has_address = block.says(starts, b'<c r="')
        columns, at = block.count(starts + 6, b"A", 26, most=3)
        rows, at = block.count(at, b"0", 10, most=7)
        is_usual = has_address & np.append(has_address[1:], False)[: len(tag)] & (rows > 0) & (columns > 0)
        types, at = block.cell_types(at, np.zeros(len(at), np.int8))
        has_style = block.says(at, b'" s="')
        styles, after = block.count(at + 5, b"0", 10, most=6)
        styles *= has_style
        types, at = block.cell_types(np.where(has_style, after, at), types)
        empty_ends = sum(len(ending) * block.says(at, ending) for ending in (b'"/>', b'" />', b'"></c>'))
        is_empty = is_usual & (empty_ends > 0)
        is_usual &= block.says(at, b'"><')

        inner = block.tags.take(tag + 1)
        is_formula = is_usual & block.says(inner, b"<f")
        if is_formula.any():
            self.has_formulas = True
            if self._shared.awaits_calculation:  # the parser looks for placeholders and array formulas
                is_usual &= ~is_formula | block.says(inner, b"<f>") & (types == _NUMBER)
            tag = tag + is_formula + (is_formula & block.says(block.tags.take(tag + 2), b"</f>"))
            inner = block.tags.take(tag + 1)
        first, last = inner + 3, block.tags.take(tag + 2)
        is_whole, ends = block.says(inner, b"<v>") & block.says(last, b"</v></c>"), last + 8
        if (is_inline := types == _INLINE).any():
            first, last = first + 4 * is_inline, np.where(is_inline, block.tags.take(tag + 3), last)
            is_inline_whole = block.says(inner, b"<is><t>") & block.says(last, b"</t></is></c>")
            is_whole, ends = np.where(is_inline, is_inline_whole, is_whole), last + 8 + 5 * is_inline
        is_usual &= is_whole & (last > first)

        text = is_usual & (types >= _TEXT)
        choices, texts = numbered(_slices(block.xml, first[text], last[text]))
        self._sheet.add_repeated(rows[text], columns[text], choices, list(map(_decoded, texts)))

        cell = np.flatnonzero(is_usual & (types <= _SHARED))
        found, values, marks, _ = plain_numbers(block.data, first.take(cell), last.take(cell))
        cell = cell[found]
        is_read = (marks != COMMA) & (marks != COMMA_OR_THOUSANDS)
        if self._shared.awaits_calculation:
            is_read &= ~is_formula.take(cell) | (values != 0)
            self.has_saved_values |= bool((is_read & is_formula.take(cell)).any())
        is_shared = is_read & (types.take(cell) == _SHARED) & (values >= 0)
        is_number = is_read & (types.take(cell) == _NUMBER)
        shared, number = cell[is_shared], cell[is_number]
        choices, indexes = numbered(values[is_shared].tolist())
        strings = [self._shared.strings[int(index)] for index in indexes]
        self._sheet.add_repeated(rows[shared], columns[shared], choices, strings)
        self._shared.styles.add_numbers(self._sheet, rows[number], columns[number], values[is_number], styles[number])

        lifted = is_empty | text
        lifted[shared] = lifted[number] = True
        return starts[lifted], np.where(is_empty, at + empty_ends, ends)[lifted]


class _Block:
    """Bytes that can be questioned at many places at once."""

    def __init__(self, xml: bytes) -> None:
        self.xml = xml + PADDING
        self.data = np.frombuffer(self.xml, np.uint8)
        self._words = np.ndarray(len(self.xml) - 7, "<u8", self.xml, strides=(1,))  # the eight bytes from each place
        self.tags = np.append(np.flatnonzero(self.data == ord("<")), [len(xml)] * 6)
        self.tag_names = self.data.take(self.tags + 1)  # only the first letter

    def says(self, places: Ints, text: bytes) -> Mask:
        head = text[:8]
        found = self._words[places] & np.uint64(256 ** len(head) - 1) == np.uint64(int.from_bytes(head, "little"))
        return np.asarray(found & self.says(places + 8, text[8:]) if text[8:] else found)

    def count(self, places: Ints, first: bytes, base: int, most: int) -> tuple[Ints, Ints]:
        """The number at each place, and where it ends. In a column's letters, A is 1."""
        numbers = np.zeros(len(places), np.int64)
        for _ in range(most):
            digits = self.data.take(places) - np.uint8(first[0])
            if not (goes_on := digits < base).any():
                break
            numbers = np.where(goes_on, numbers * base + (digits + np.uint8(first.isalpha())), numbers)
            places = places + goes_on
        return numbers, places

    def cell_types(self, places: Ints, types: Small) -> tuple[Small, Ints]:
        """Reads a t attribute wherever one follows the quote at these places, and moves on to its own last quote."""
        if (has_type := self.says(places, b'" t="')).any():
            typed = np.flatnonzero(has_type)
            starts, places = places.take(typed) + 5, places.copy()
            for name, number in _TYPES.items():
                cells = typed[self.says(starts, name + b'"')]
                types[cells] = number
                places[cells] += 5 + len(name)
        return types, places


def _slices(xml: bytes, starts: Ints, ends: Ints) -> list[bytes]:
    return [xml[start:end] for start, end in zip(starts.tolist(), ends.tolist(), strict=True)]


def _decoded(text: bytes) -> str:
    has_references = b"&" in text or b"\r" in text
    return unescaped(ElementTree.fromstring(b"<t>%b</t>" % text).text or "" if has_references else text.decode())
