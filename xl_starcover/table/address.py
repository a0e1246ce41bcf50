"""A1 addresses. Rows and columns count from 1 here, as on a sheet."""

import re
from functools import cache
from typing import NamedTuple

LAST_ROW, LAST_COLUMN = 1_048_576, 16_384
_CORNER = r"\$?([A-Za-z]{1,3})?\$?([0-9]{1,7})?"


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int

    def __str__(self) -> str:
        first, last = cell_name(self.top, self.left), cell_name(self.bottom, self.right)
        return first if first == last else f"{first}:{last}"

    def overlaps(self, other: "Area") -> bool:
        return (
            self.top <= other.bottom
            and other.top <= self.bottom
            and self.left <= other.right
            and other.left <= self.right
        )

    def holds(self, other: "Area") -> bool:
        return (
            self.top <= other.top <= other.bottom <= self.bottom
            and self.left <= other.left <= other.right <= self.right
        )

    @property
    def absolute(self) -> str:
        return re.sub(r"([A-Z]+)([0-9]+)", r"$\1$\2", str(self))


@cache
def column_letters(column: int) -> str:
    return column_letters((column - 1) // 26) + chr(ord("A") + (column - 1) % 26) if column else ""


@cache
def column_number(letters: str) -> int:
    return 26 * column_number(letters[:-1]) + ord(letters[-1].upper()) - ord("A") + 1 if letters else 0


def cell_name(row: int, column: int) -> str:
    return f"{column_letters(column)}{row}"


def parse_area(text: str) -> Area | None:
    """B2, B2:K6, B:K or 2:6; None for anything else."""
    match = re.fullmatch(f"{_CORNER}(:{_CORNER})?", text.strip())
    if not match:
        return None
    left, top, is_span, right, bottom = match.groups()
    if not is_span:
        right, bottom = left, top
    if bool(left) != bool(right) or bool(top) != bool(bottom) or not ((left or top) if is_span else (left and top)):
        return None
    rows = sorted((int(top), int(bottom))) if top else [1, LAST_ROW]
    columns = sorted((column_number(left), column_number(right))) if left else [1, LAST_COLUMN]
    return Area(rows[0], columns[0], rows[1], columns[1]) if rows[0] >= 1 and columns[1] <= LAST_COLUMN else None


def split_reference(reference: str) -> tuple[str | None, str]:
    """The sheet, if one is named, and the rest."""
    sheet, _, rest = reference.lstrip("=").rpartition("!")
    if sheet.startswith("'") and sheet.endswith("'"):
        sheet = sheet[1:-1].replace("''", "'")
    return sheet or None, rest


def quoted(sheet: str) -> str:
    """A sheet's name as a formula needs it."""
    is_plain = re.fullmatch(r"[^\W\d]\w*", sheet) and not parse_area(sheet)
    return sheet if is_plain else "'" + sheet.replace("'", "''") + "'"
