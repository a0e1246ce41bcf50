"""The mark that a formula leaves on each of its sheets, as the text of the hidden name StarCover_Mark.

Users' workbooks store it, so every format must stay readable:

    2|generation|role|sheet name|roster digest|extent|fingerprint|request digest|values digest|gap
    1|generation|role|sheet name|answer digest|extent|fingerprint/request digest

Releases before 0.3 end format 1 with the fingerprint. Its answer digest is of no further use.
A formula's sheets of the highest generation are its current ones. A sheet that holds only a note has no fingerprint.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ...solver import Cover
from ...solver.search import Gap
from ...table.address import parse_area
from ...text import digest_of

FORMAT = "2"
_FIELDS_OF_FORMAT_1 = 6
_NOTHING_PROVED = "assignments;1;work"  # true of any roster


class Mark(NamedTuple):
    generation: int
    role: str
    sheet: str
    roster_digest: str = ""  # of the pairs, by their labels
    extent: str = "A1"
    fingerprint: str = ""  # of the sheet as it was written
    request_digest: str = ""  # of the formula's arguments, with their addresses and formats
    values_digest: str = ""  # of only their values
    gap_text: str = ""  # what the search left unproved: goal;share;why it stopped

    def __str__(self) -> str:
        return "|".join(map(str, (FORMAT, *self)))

    @classmethod
    def parse(cls, text: str) -> "Mark | None":
        """The mark in a text. None for anything else, a later format included, and such a sheet is left alone."""
        version, *fields = text.split("|")
        if version == "1" and len(fields) == _FIELDS_OF_FORMAT_1:
            generation, role, sheet, _, extent, last = fields
            fingerprint, _, request_digest = last.partition("/")
            fields = [generation, role, sheet, "", extent, fingerprint, request_digest, "", _NOTHING_PROVED]
        elif version != FORMAT or len(fields) != len(cls._fields):
            return None
        mark = cls(int(fields[0]), *fields[1:]) if fields[0].isdecimal() else None
        return mark if mark and parse_area(mark.extent) else None

    @property
    def gap(self) -> Gap | None:
        if not self.gap_text:
            return None
        goal, share, stopped_by = self.gap_text.split(";")
        return Gap(goal, float(share), stopped_by)


def gap_text(cover: Cover) -> str:
    return "" if cover.proved else f"{cover.gap_in};{float(cover.gap)!r};{cover.stopped_by}"


def marks_among(found: Sequence[Sequence[str]]) -> dict[str, Mark]:
    """The marks that can be read, by each sheet's present name."""
    return {sheet: mark for sheet, text in found if (mark := Mark.parse(text))}


def current_marks(found: Sequence[Sequence[str]]) -> dict[str, Mark]:
    """The latest generation of one formula's marks. A user's copy of a sheet carries its mark, but is theirs."""
    marks = marks_among(found)
    latest = max((mark.generation for mark in marks.values()), default=0)
    marks = {sheet: mark for sheet, mark in marks.items() if mark.generation == latest}
    return {sheet: mark for sheet, mark in marks.items() if sheet == mark.sheet or mark.sheet not in marks}


def fingerprint(formulas: object, looks: str) -> str:
    """A digest of a sheet as Excel reports it, to tell later whether the user has edited it."""
    rows = [list(row) for row in formulas] if isinstance(formulas, list | tuple) else formulas
    return digest_of((rows, looks))
