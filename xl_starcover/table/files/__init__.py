"""From a file to a grid. The format is told by content, not by name."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ...solver import StarCoverError
from ...text import listed
from ..address import Area, parse_area, split_reference
from .book import MOST_BYTES, Book, not_a_table
from .encodings import marked_encoding

__all__ = ["Book", "is_utf8", "locate", "open_book"]

# A compound file, or the bare records of Excel 2 to 5.
_XLS = re.compile(
    rb"\xd0\xcf\x11\xe0|\x09[\x00\x02\x04\x08][\x04-\x14]\x00[\x00-\x08]{2}[\x05\x10]\x00|\x09\x04\x06\x00"
)
_WEB_PAGE = re.compile(r"mime-version:|(?=<).*?<(!doctype html|html|head|meta|style|body|table|div)[\s>]", re.I | re.S)
_XML_WORKBOOK = re.compile(r"(?=<).*?<(office:document|(\w+:)?Workbook\s[^>]*office:spreadsheet)", re.S)
_OTHER_DOCUMENT = re.compile(r'%PDF|<\?xml|\{\\rtf|[\[{]\s*["\[{]')


@contextmanager
def open_book(path: Path, encoding: str | None = None) -> Iterator[Book]:
    """Damage that is met while the book is open is told in a sentence."""
    try:
        yield _open(path, encoding)
    except (StarCoverError, MemoryError):
        raise
    except FileNotFoundError:
        raise StarCoverError(f"There is no file {path}.") from None
    except Exception as error:  # the libraries meet damage with whatever error their parsing happens on
        if isinstance(error, OSError) and error.strerror:
            reason = "it is a folder" if path.is_dir() else error.strerror
            raise StarCoverError(f"{path} cannot be read: {reason}.") from None
        raise StarCoverError(f"{path.name} cannot be opened. Open it in Excel and save it again as .xlsx.") from error


def _open(path: Path, encoding: str | None) -> Book:
    """Each format is imported only when it is met, to keep start-up short."""
    with path.open("rb") as file:
        start = file.read(4096)
    if not start:
        raise StarCoverError(f"{path.name} is empty.")
    if path.stat().st_size > MOST_BYTES:
        raise StarCoverError(f"{path.name} is larger than {MOST_BYTES / 1e9} GB, which is the limit.")
    if start.startswith(b"PK\x03\x04"):
        return _open_package(path)
    if _XLS.match(start):
        from .xls import XlsBook

        return XlsBook(path)
    text = start.decode(marked_encoding(start) or "utf-8-sig", "replace").lstrip()
    if _WEB_PAGE.match(text) and not _XML_WORKBOOK.match(text):
        from .web_page import WebPageBook

        return WebPageBook(path, encoding)
    if _XML_WORKBOOK.match(text) or _OTHER_DOCUMENT.match(text):
        raise not_a_table(path)
    from .text import TextBook

    return TextBook(path, encoding)


def _open_package(path: Path) -> Book:
    from .package import Package

    package = Package(path)
    if "content.xml" in package:
        from .ods import OdsBook

        return OdsBook(package)
    for part in package.linked("", "officedocument", "xl/workbook.xml"):
        if part.endswith(".bin"):
            from .xlsb import XlsbBook

            return XlsbBook(package, part)
        if package.links(part, "worksheet"):
            from .xlsx import XlsxBook

            return XlsxBook(package, part)
    raise not_a_table(path)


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
