"""From a file to a grid. The format is told by content, not by name."""

import re
import struct
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from xml.parsers.expat import ExpatError
from zipfile import BadZipFile

from ...solver import StarCoverError
from ...text import listed
from ..address import Area, parse_area, split_reference
from .book import MOST_BYTES, Book, not_a_table
from .encodings import marked_encoding

__all__ = ["Book", "is_utf8", "locate", "open_book"]

# SyntaxError is ElementTree's, and LookupError includes an XML declaration's unknown encoding.
_DAMAGE = (BadZipFile, zlib.error, struct.error, SyntaxError, ExpatError, EOFError, NotImplementedError, RecursionError)
_MALFORMED = (LookupError, ValueError, OverflowError)
# A compound file, or the bare records of Excel 2 to 5.
_XLS = re.compile(
    rb"\xd0\xcf\x11\xe0|\x09[\x00\x02\x04\x08][\x04-\x14]\x00[\x00-\x08]{2}[\x05\x10]\x00|\x09\x04\x06\x00"
)
_WEB_PAGE = re.compile(r"mime-version:|(?=<).*?<(!doctype html|html|head|meta|style|body|table|div)[\s>]", re.I | re.S)
_OTHER_DOCUMENT = re.compile(r'%PDF|<\?xml|\{\\rtf|[\[{]\s*["\[{]')


@contextmanager
def open_book(path: Path, encoding: str | None = None) -> Iterator[Book]:
    """Damage that is met while the book is open is told in a sentence."""
    try:
        with ExitStack() as opened:
            yield opened.enter_context(_open(path, encoding, opened))
    except StarCoverError:
        raise
    except FileNotFoundError:
        raise StarCoverError(f"There is no file {path}.") from None
    except OSError as error:
        reason = "it is a folder" if path.is_dir() else error.strerror or "it is damaged"
        raise StarCoverError(f"{path} cannot be read: {reason}.") from None
    except (*_DAMAGE, *_MALFORMED) as error:
        raise StarCoverError(f"{path.name} is damaged. Open it in Excel and save it again.") from error


def _open(path: Path, encoding: str | None, opened: ExitStack) -> Book:
    """Each format is imported only when it is met, to keep start-up short."""
    file = opened.enter_context(path.open("rb"))
    if not (start := file.read(4096)):
        raise StarCoverError(f"{path.name} is empty.")
    if path.stat().st_size > MOST_BYTES:
        raise StarCoverError(f"{path.name} is larger than {MOST_BYTES / 1e9} GB, which is the limit.")
    if start.startswith(b"PK\x03\x04"):
        return _open_package(path, opened)
    if _XLS.match(start):
        from .xls import XlsBook

        return XlsBook(path)
    text = start.decode(marked_encoding(start) or "utf-8-sig", "replace").lstrip()
    file.seek(len(start) - len(start.lstrip()))  # XML may have nothing before its declaration, but often does
    if text.startswith("<") and re.search(r"<(\w+:)?Workbook\s[^>]*office:spreadsheet", text):
        from .xml_2003 import Xml2003Book

        return Xml2003Book(file)
    if text.startswith("<") and "<office:document" in text:
        from .ods import OdsBook

        return OdsBook(file)
    if _WEB_PAGE.match(text):
        from .web_page import WebPageBook

        return WebPageBook(path, encoding)
    if _OTHER_DOCUMENT.match(text):
        raise not_a_table(path)
    from .text import TextBook

    return TextBook(path, encoding)


def _open_package(path: Path, opened: ExitStack) -> Book:
    from .package import Package

    package = opened.enter_context(Package(path))
    if "content.xml" in package:
        from .ods import OdsBook

        return OdsBook(opened.enter_context(package.stream("content.xml")))
    for part in package.linked("", "officedocument", "xl/workbook.xml", "xl/workbook.bin"):
        if part.lower().endswith(".bin"):
            from .xlsb import XlsbBook

            return XlsbBook(path, package, part)
        if any(link.kind.endswith("sheet") for link in package.links(part).values()):
            from .xlsx import XlsxBook

            return XlsxBook(package, part)
    raise StarCoverError(f"{path.name} is not a kind of workbook that can be read. Save it as .xlsx or .csv.")


def is_utf8(path: Path) -> bool:
    try:
        return "\0" not in path.read_text(encoding="utf-8")
    except (OSError, UnicodeError):
        return False


def locate(book: Book, sheet: str | None, cells: str | None) -> tuple[str | None, Area | None]:
    area = None
    if cells is not None:
        named_sheet, address = split_reference(cells)
        sheet = named_sheet or sheet
        scoped = {scope: target for (scope, name), target in book.names.items() if name == address.casefold()}
        if scoped:
            target = scoped.get((sheet or "").casefold()) or scoped.get("")
            if target is None and len(scoped) > 1:
                raise StarCoverError(f"Several sheets have a range named {address}. Choose one with --sheet.")
            sheet, address = split_reference(target or next(iter(scoped.values())))
        if (area := parse_area(address)) is None:
            names = listed(sorted({name for _, name in book.names if not name.startswith("_")}))
            known = f" The names in this file are {names}." if names and not scoped else ""
            raise StarCoverError(f"--range {cells!r} is not one block of cells, such as A1:K6, or its name.{known}")
    if sheet is None:
        return None, area
    for name in book.sheets:
        if name.casefold() == sheet.casefold():
            return name, area
    has = f"This file has {listed([repr(name) for name in book.sheets])}." if any(book.sheets) else "Leave it out."
    raise StarCoverError(f"There is no sheet {sheet!r}. {has}")
