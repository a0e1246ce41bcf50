"""From bytes in any encoding to UTF-8, with a question where the names could be read two ways."""

import codecs
import re
from typing import NamedTuple

from ...solver import StarCoverError
from ...text import shortened
from ..decision import PLAUSIBLE, Candidate, Doubt
from ..grid import SheetCells
from ..questions import MOST_ANSWERS

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WORDS_SHOWN = 3


class Decoded(NamedTuple):
    utf8: bytes
    note: str | None = None
    candidates: tuple[Candidate, ...] = ()  # if the encoding was guessed; the first is the one taken
    doubtful_word: str = ""

    def tell(self, sheet: SheetCells) -> None:
        """Adds the note and the doubt to a sheet that has been read."""
        sheet.notes += [self.note] if self.note else []
        if len(self.candidates) == 1:
            sheet.doubts.append(Doubt("", "", self.candidates))
        elif self.candidates:
            grid = sheet.grid()
            places = grid.cells.places_of(lambda cell: self.doubtful_word in str(cell))
            cells = grid.address(*places[0]) if len(places) else "A1"
            text = "The file does not say which encoding it is in. Which of these spells the names rightly?"
            sheet.doubts.append(Doubt(cells, text, self.candidates, self.candidates[0]))


def decoded(data: bytes, name: str, given: str | None, declared: str | None = None) -> Decoded:
    """`given` is the user's word, which must fit. `declared` is the file's own, which is often a template's."""
    if given and not is_known(given):
        raise StarCoverError(f"--encoding {given!r} is not known. Try utf-8, cp1250, cp1251 or cp1252.")
    if encoding := given or marked_encoding(data):
        if (text := _in(data, encoding)) is None:
            raise StarCoverError(f"{name} is not in {encoding}. Give the right --encoding.")
        return Decoded(text)
    if data.isascii():
        return Decoded(data)
    # Browsers take Latin-1 to mean Windows' own Western code page, and so do the programs that write for them.
    declared = "cp1252" if declared and codecs.lookup(declared).name in ("iso8859-1", "ascii") else declared
    if (text := _in(data, "utf-8")) is not None or (declared and (text := _in(data, declared)) is not None):
        return Decoded(text)
    if data.startswith(codecs.BOM_UTF8) or _is_mostly_utf8(data):
        note = "The text is in utf-8, but some letters could not be read and show as \ufffd. Check the names."
        return Decoded(data.decode("utf-8-sig", "replace").encode(), note)
    return _guessed(data)


def is_known(encoding: str) -> bool:
    try:
        b"\0\0\0\0".decode(encoding, "ignore")
    except (LookupError, ValueError):
        return False
    return True


def marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero beside every digit and separator.
    even, odd = (data[start:2000:2].count(0) for start in (0, 1))
    if max(even, odd) > len(data[:2000]) / 8 and min(even, odd) < max(even, odd) / 8:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _in(data: bytes, encoding: str) -> bytes | None:
    try:
        return data.decode(encoding).lstrip("\ufeff").encode()
    except UnicodeError:
        return None


def _is_mostly_utf8(data: bytes) -> bool:
    """One stray byte should spoil one letter, not every name in the file."""
    text = data.decode(errors="replace")
    return len(text) - len(text.encode("ascii", "ignore")) > 4 * text.count("\ufffd")


def _guessed(data: bytes) -> Decoded:
    from .code_pages import CODE_PAGES, candidates  # loads the detector's models

    readings = candidates(data)[:MOST_ANSWERS]
    best = readings[0]
    text = data.decode(best.encoding, "replace").encode()
    note = f"The text was taken to be in {best.encoding}. If names look wrong, give --encoding."
    if len(readings) == 1:
        only = Candidate.of("", encoding=best.encoding).weighing(
            PLAUSIBLE, "Only in it are the names spelt as words are."
        )
        return Decoded(text, note, (only,))
    # The words that tell most readings apart.
    variety = [len(set(words)) for words in zip(*(reading.words for reading in readings), strict=False)]
    shown = sorted(range(len(variety)), key=lambda place: -variety[place])[:_WORDS_SHOWN]
    answers = []
    for encoding, words in readings:
        names = ", ".join(shortened(words[place], 20) for place in shown)
        answers.append(Candidate.of(f"{names} ({CODE_PAGES[encoding].title})", encoding=encoding))
    return Decoded(text, note, tuple(answers), re.split(r"[|]", best.words[shown[0]])[0])
