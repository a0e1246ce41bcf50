"""The mark that a formula leaves on each of its sheets. Users' workbooks store it, so its format is kept readable.

Format 1, as the text of the hidden name StarCover_Mark:

    1|generation|role|sheet name|answer digest|extent|fingerprint/request digest

A formula's sheets of the highest generation are its current ones. A sheet that holds only a note has no digests and no
fingerprint. Releases before 0.3 end the mark with the fingerprint.
"""

import dataclasses
import hashlib
from collections.abc import Sequence
from typing import NamedTuple

from ...answer import Answer
from ...options import Options
from ...report.sheets.reading import has_reading
from ...table.address import parse_area
from ...table.cells.kinds import key_of

FORMAT = "1"


class Mark(NamedTuple):
    generation: int
    role: str
    sheet: str
    digest: str = ""
    extent: str = "A1"
    fingerprint: str = ""
    request_digest: str = ""

    def __str__(self) -> str:
        return "|".join(map(str, (FORMAT, *self[:-1]))) + (f"/{self.request_digest}" if self.request_digest else "")

    @classmethod
    def parse(cls, text: str) -> "Mark | None":
        """None for anything else, a later format included. Such a sheet is left alone."""
        version, *fields = text.split("|")
        if version != FORMAT or len(fields) != len(cls._fields) - 1 or not fields[0].isdecimal():
            return None
        generation, role, sheet, digest, extent, last = fields
        fingerprint, _, request_digest = last.partition("/")
        mark = cls(int(generation), role, sheet, digest, extent, fingerprint, request_digest)
        return mark if parse_area(mark.extent) else None


def current_marks(found: Sequence[Sequence[str]]) -> dict[str, Mark]:
    """The latest generation, by each sheet's present name. A user's copy of a sheet carries its mark, but is theirs."""
    marks = {sheet: mark for sheet, text in found if (mark := Mark.parse(text))}
    latest = max((mark.generation for mark in marks.values()), default=0)
    marks = {sheet: mark for sheet, mark in marks.items() if mark.generation == latest}
    return {sheet: mark for sheet, mark in marks.items() if sheet == mark.sheet or mark.sheet not in marks}


def answer_digest(answer: Answer) -> str:
    """Changes exactly when the sheets would have to: with the table, how it was read, the options or the pairs."""
    table, digest = answer.table, digest_without_reading(answer)
    if answer.cover.calendar is not None:
        # The sheets show these too, and they can change while the wages and the rules stay.
        bars = [(why, sorted(rows), sorted(columns)) for why, rows, columns in table.bars]
        digest = digest_of((digest, table.duties, bars))
    if table.gone:
        digest = digest_of((digest, table.gone))
    return digest_of((digest, table.account)) if has_reading(table) else digest


def digest_without_reading(answer: Answer) -> str:
    """The digest of release 0.2, which had no Reading sheet to show the cells that are left out."""
    table, terms = answer.table, answer.table.terms
    # Stored digests hold these two headings, whether or not their rules are in use.
    headings = {"groups": "Group", "slots": "Slot"} | terms.headings
    nouns = terms.kind, terms.value, terms.job, terms.person, *headings.values()
    said = nouns, _words_as_stored(answer), table.particulars, [question.text for question in table.questions]
    return digest_of((first_digest(answer, answer.cover.pairs), said, [*map(int, answer.cover.amounts)]))


def _words_as_stored(answer: Answer) -> dict[float, str]:
    """Stored digests hold the wage of a word as an int if the reader chose it, and as a float if an option did."""
    final = Options().with_settings(setting for setting in answer.table.settings if setting[0] == "words")
    chosen = {key_of(word) for word, _ in final.words} - {key_of(word) for word, _ in answer.options.words}
    return {int(wage) if key_of(word) in chosen else wage: word for wage, word in answer.table.terms.words.items()}


def first_digest(answer: Answer, pairs: list[tuple[int, int]]) -> str:
    """The digest of release 0.1, whose sheets showed less."""
    table = answer.table
    # Only options in use count, so that a release with a new option does not rewrite every stored workbook.
    options = [
        (option.name, value)
        for option in dataclasses.fields(answer.options)
        if (value := getattr(answer.options, option.name)) != option.default
    ]
    labels = table.row_labels, table.column_labels
    read = table.fingerprint, labels, table.range, table.number_format, table.counts
    return digest_of((*read, options, pairs))


def fingerprint(formulas: object, looks: str) -> str:
    """Of a sheet as Excel reports it, to tell later whether the user has edited it."""
    rows = [list(row) for row in formulas] if isinstance(formulas, list | tuple) else formulas
    return digest_of((rows, looks))


def digest_of(contents: object) -> str:
    return hashlib.sha256(ascii(contents).encode()).hexdigest()[:24]
