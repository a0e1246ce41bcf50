"""From bytes in any encoding to text."""

import codecs
import re
from typing import NamedTuple

from ...solver import StarCoverError
from ...text import shortened

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


class Decoded(NamedTuple):
    text: str
    notes: tuple[str, ...] = ()


def decoded(data: bytes, name: str, given: str | None, declared: str | None = None) -> Decoded:
    """`given` is the user's word, which must fit. `declared` is the file's own, which is often a template's."""
    if given and not is_known(given):
        raise StarCoverError(f"--encoding {given!r} is not known. Try utf-8, cp1250, cp1251 or cp1252.")
    if encoding := given or marked_encoding(data):
        if (text := _in(data, encoding)) is None:
            raise StarCoverError(f"{name} is not in {encoding}. Give the right --encoding.")
        return Decoded(text)
    # Browsers take Latin-1 to mean Windows' own Western code page, and so do the programs that write for them.
    declared = "cp1252" if declared and codecs.lookup(declared).name in ("iso8859-1", "ascii") else declared
    if (text := _in(data, "utf-8")) is not None or (declared and (text := _in(data, declared)) is not None):
        return Decoded(text)
    if data.startswith(codecs.BOM_UTF8) or _is_mostly_utf8(data):
        note = "The text is in utf-8, but some letters could not be read and show as \ufffd. Check the names."
        return Decoded(data.decode("utf-8-sig", "replace"), (note,))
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


def _in(data: bytes, encoding: str) -> str | None:
    try:
        return data.decode(encoding).lstrip("\ufeff")
    except UnicodeError:
        return None


def _is_mostly_utf8(data: bytes) -> bool:
    """One stray byte should spoil one letter, not every name in the file."""
    text = data.decode(errors="replace")
    return len(text) - len(text.encode("ascii", "ignore")) > 4 * text.count("\ufffd")


def _guessed(data: bytes) -> Decoded:
    """The text in the encoding that chardet finds, with a note in which a wrong guess shows."""
    import chardet  # loading its models takes a while

    encoding = codecs.lookup(chardet.detect(data, prefer_superset=True)["encoding"] or "cp1252").name
    text = data.decode(encoding, "replace")
    word = re.search(r"\b\w*[^\x00-\x7f]\w*|[^\x00-\x7f]", text)
    example = f", as in {shortened(word[0], 30)}" if word else ""
    note = f"The text was taken to be in {encoding}{example}. If that is wrong, give --encoding."
    return Decoded(text, (note,))
