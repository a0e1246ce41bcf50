"""What a result keeps for a later re-plan. Users' workbooks store it, so every format must stay readable.

Assignment's cell F4 holds the options as text that users can copy. The rest is hidden in its cell F1, as JSON:

    {"format": 1, "table": "June!A1:E3", "seals": {"People": "…"}, "found": "h=Clubs", "days": ["2027-06-01", …]}

`days` are the first and the last of a roster with dates.
Releases before 0.4 wrote no such cell, and 0.1 no options either.
"""

import json
import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date

from ...options import OPTIONS, READING, Options, Setting, as_text
from ...solver import StarCoverError
from ..address import Area
from ..grid import Grid

RECORD_CELL, OPTIONS_CELL = Area(1, 6, 1, 6), Area(4, 6, 4, 6)
_FORMAT = 1
_FOUND_BY_THE_READER = re.compile(r"\[|\b[A-Z]{1,3}\d+:[A-Z]{1,3}\d+\b|^(row|column) \w+")


@dataclass(frozen=True)
class Record:
    table: str = ""  # the cells that were solved, after their sheet
    seals: dict[str, str] = field(default_factory=dict)  # by role, of each sheet that shows the roster
    settings: list[Setting] = field(default_factory=list)  # the options that the user gave
    used: list[Setting] = field(default_factory=list)  # and with them those that the reader found
    days: tuple[int, ...] = ()  # the first and the last, if it has dates

    @classmethod
    def of_options(cls, text: str) -> "Record":
        return cls(settings=_settings_in(text))

    @classmethod
    def on(cls, grid: Grid) -> "Record":
        """The record on an Assignment sheet."""
        used = _settings_in(_text_in(grid, OPTIONS_CELL).replace('""', '"'))
        with suppress(ValueError, LookupError, TypeError):
            if (stored := json.loads(_text_in(grid, RECORD_CELL)))["format"] == _FORMAT:
                found = _settings_in(str(stored["found"]))
                days = tuple(date.fromisoformat(day).toordinal() - 1 for day in stored.get("days", ()))
                given = [one for one in used if one not in found]
                return cls(str(stored["table"]), dict(stored["seals"]), given, used, days)
        sentences = (re.match(r"Read (.+?): [\d,]+ rows? ×", str(cell)) for cell in grid.cells[:, 0])
        return cls(next((sentence[1] for sentence in sentences if sentence), ""), {}, given_among(used), used)


def record_text(table: str, seals: dict[str, str], found: list[Setting], days: list[str]) -> str:
    """The text of cell F1. `found` are those of the options in F4 that the reader found by itself."""
    return json.dumps({"format": _FORMAT, "table": table, "seals": seals, "found": as_text(found), "days": days})


def given_among(settings: list[Setting]) -> list[Setting]:
    """The rules that a user is likely to have given, where a release before 0.4 lists them with the reader's own."""
    return [
        (name, text)
        for name, text in settings
        if (OPTIONS[name].topic != READING or name in ("leave_out", "words")) and not _FOUND_BY_THE_READER.search(text)
    ]


def _text_in(grid: Grid, cell: Area) -> str:
    return str(next(grid.within(cell).cells.flat, None) or "")


def _settings_in(text: str) -> list[Setting]:
    try:
        return Options().with_text(text).as_settings()
    except StarCoverError as error:
        raise StarCoverError(f"The previous roster's options, in cell F4 of Assignment, are spoilt. {error}") from None
