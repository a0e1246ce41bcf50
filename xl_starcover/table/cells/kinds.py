"""What one cell can hold, whichever door it came through."""

import datetime
import math
import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from ...text import Label, shortened, tidy
from ..lexicon import CellMeaning, cell_words
from .numerals import TIME, Numeral, read_numeral

EMPTY, NUMBER, MARK, TEXT, DATE, FAULT = range(6)


@dataclass(frozen=True)
class FaultyCell:
    """A cell that is neither a value nor blank: an error, or a formula that was never calculated."""

    cause: str
    shown: str = "(unread)"  # in place of the cell

    def __str__(self) -> str:
        return self.shown


class Duration(float):
    """A time, in days as Excel holds it."""

    @classmethod
    def of_days(cls, days: float) -> "Duration":
        # Programs store a time to different numbers of digits. To the millisecond they agree.
        return cls(round(days * 86_400, 3) / 86_400)


UNSAVED_FORMULA = FaultyCell("is a formula with no saved value (open the file in Excel and save it)", "(formula)")
# A program that cannot calculate stores 0 or empty text for a formula, and a true one looks no different.
_PLACEHOLDER = "is a formula whose saved value may only hold its place (open the file in Excel and save it)"
PLACEHOLDER_ZERO, PLACEHOLDER_BLANK = (
    FaultyCell(_PLACEHOLDER, "(formula 0)"),
    FaultyCell(_PLACEHOLDER, "(formula blank)"),
)
_MARKS = cell_words(CellMeaning.NO_WAGE) | cell_words(CellMeaning.CROSS)
_BLANKS_OF_A_DATABASE = ("NULL", "(null)", "\\N")  # Null is a surname
_DASHES = "-‐‑‒–—―−"


def error_cell(code: str) -> FaultyCell:
    return FaultyCell(f"is the error {code}", code)


def kind_of(cell: object) -> int:
    if isinstance(cell, str):
        return _kind_of_text(cell)
    if cell is None:
        return EMPTY
    if isinstance(cell, bool | FaultyCell):
        return FAULT
    if isinstance(cell, int | float):
        return NUMBER if math.isfinite(cell) else FAULT
    return DATE if isinstance(cell, datetime.date) else TEXT


@lru_cache(maxsize=1 << 17)
def _kind_of_text(raw: str) -> int:
    text = tidy(raw)
    if not text or text in _BLANKS_OF_A_DATABASE:
        return EMPTY
    if read_numeral(text) is not None:
        return NUMBER
    if text.casefold() in _MARKS or not text.strip(_DASHES):
        return MARK
    return FAULT if re.fullmatch(r"#(N/A|[A-ZА-Я/0_]+[!?]|Н/Д)", text) else TEXT


def numeral_of(cell: object) -> Numeral:
    """The numeral in a cell of the kind NUMBER."""
    if isinstance(cell, int | float):
        return Numeral(float(cell), float(cell), TIME if isinstance(cell, Duration) else "")
    numeral = read_numeral(tidy(str(cell)))
    assert numeral is not None
    return numeral


def why_not_a_number(cell: object) -> str:
    if isinstance(cell, FaultyCell):
        return cell.cause
    if isinstance(cell, bool):
        return f"is {str(cell).upper()}"
    if isinstance(cell, datetime.date):
        return "is a date"
    if kind_of(cell) == EMPTY:
        return "is blank"
    return f"is the error {cell}" if kind_of(cell) == FAULT else f"is {shortened(str(label_of(cell)))!r}"


def label_of(cell: object) -> Label:
    """Numbers stay numbers, so that a lookup finds them. Everything else becomes text."""
    if isinstance(cell, str):
        return tidy(cell)
    if isinstance(cell, Duration):
        minutes, seconds = divmod(round(cell * 86_400, 3), 60)
        return f"{minutes // 60:.0f}:{minutes % 60:02.0f}" + f":{seconds:06.3f}".rstrip("0").rstrip(".") * bool(seconds)
    if isinstance(cell, bool):
        return str(cell).upper()
    if isinstance(cell, int | float):
        return int(cell) if abs(cell) < 1e15 and cell == int(cell) else cell
    if isinstance(cell, datetime.datetime):
        return cell.strftime("%Y-%m-%d %H:%M").removesuffix(" 00:00")
    return "" if cell is None else tidy(str(cell))


def key_of(label: object) -> str:
    """What two spellings of one label have in common."""
    return _key_of_text(label if isinstance(label, str) else str(label_of(label)))


@lru_cache(maxsize=1 << 17)
def _key_of_text(text: str) -> str:
    return unicodedata.normalize("NFC", tidy(text)).casefold()
