"""Finds the formulas of an .xlsx sheet that were never calculated. calamine gives them as blanks or zeros."""

import re

import numpy as np

from ..address import column_number, parse_area
from ..cells.kinds import PLACEHOLDER_BLANK, PLACEHOLDER_ZERO, UNSAVED_FORMULA
from ..grid import SheetCells

ADDRESS = re.compile(rb"""\sr=["']([A-Za-z]+)(\d+)""")
_FORMULA = rb"<f(?:\s[^>]*+)?(?:(?<=/)>|/>|>[^<]*+</f>)\s*+"
_ANY_FORMULA = re.compile(_FORMULA)
_WITHOUT_RESULT = re.compile(_FORMULA + rb"(?P<value><v\s*/>|<v>\s*(?P<zero>0(?:\.0*)?)?\s*</v>)?\s*</c>")
_ARRAY = re.compile(rb"""<f\s(?=[^>]*t=["'](?:array|dataTable))[^>]*ref=["'](\w+:\w+)""")
_HOLDS_TEXT = re.compile(rb"""\st=["']str""")


def has_formulas(xml: bytes) -> bool:
    return bool(_ANY_FORMULA.search(xml))


def mark_uncalculated(cells: SheetCells, xml: bytes, awaits_calculation: bool) -> None:
    """Programs that cannot calculate store nothing, 0 or empty text, and may ask Excel to calculate on opening."""
    placeholders, without_result = [], 0
    for formula in _WITHOUT_RESULT.finditer(xml):
        without_result += 1
        tag = xml[xml.rfind(b"<c", 0, formula.start()) : formula.start()]
        if not formula["zero"] and not (formula["value"] and _HOLDS_TEXT.search(tag)):
            row, column = _place(tag)
            cells.add(row, [column], [UNSAVED_FORMULA])
        elif awaits_calculation:
            placeholders.append((*_place(tag), PLACEHOLDER_ZERO if formula["zero"] else PLACEHOLDER_BLANK))
    if not awaits_calculation:
        return
    arrays = _ARRAY.findall(xml)
    if arrays:  # only the first cell of one says that it is a formula
        whole = cells.grid()
        for grid in (whole.within(parse_area(address.decode())) for address in arrays):
            placeholders += [(*grid.place(*place), PLACEHOLDER_ZERO) for place in np.argwhere(grid.numbers == 0)]
    # A 0 or an empty text may be a formula's true value, but hardly that of every one of several.
    may_be_true = len(placeholders) <= 1 or len(_ANY_FORMULA.findall(xml)) > without_result
    for row, column, placeholder in placeholders:
        cells.add(row, [column], [placeholder if may_be_true else UNSAVED_FORMULA])


def _place(tag: bytes) -> tuple[int, int]:
    address = ADDRESS.search(tag)
    if address is None:
        raise ValueError("a formula with no result has no address either")
    return int(address[2]), column_number(address[1].decode())
