"""A file as the reader's workbook: which of its sheets holds the table, and what options can point at."""

import re
from collections.abc import Iterable, Sequence
from pathlib import Path

from ..options import Options, Setting
from ..solver import StarCoverError
from ..text import listed
from .address import parse_area, split_reference
from .cells.kinds import NUMBER
from .detect.region import describes, pieces_of
from .files import locate, open_book
from .files.book import Book
from .grid import RESULT_TITLE, Grid
from .grid.workbook import Workbook
from .headings import mentions_choice
from .options_block import split_options_block, with_block
from .questions import MOST_ANSWERS, Choice, OpenQuestion, Question


class FileWorkbook(Workbook):
    """Sheets are read when first asked for, so the file is opened anew each time."""

    def __init__(self, path: Path, encoding: str | None = None) -> None:
        self.path, self.encoding = path, encoding
        self.inputs = [path]  # with any other file that an option has named
        self._sheets: dict[str, Grid] = {}
        self._own = ""
        self._others: list[str] = []

    def table(self, sheet: str | None = None, cells: str | None = None) -> tuple[Grid, Grid | None]:
        """The table's whole sheet, and apart from it the options block. `cells` may name the sheet too."""
        with open_book(self.path, self.encoding) as book:
            sheet, _ = locate(book, sheet, cells)
            self._own = self._only_table_sheet(book) if sheet is None else sheet
            self._others = [name for name, is_visible in book.sheets.items() if is_visible and name != self._own]
            return split_options_block(self._sheet(book, self._own))

    def cells(self, reference: str) -> Grid | None:
        with open_book(self.path, self.encoding) as book:
            names = {name.casefold(): name for name in book.sheets if name}
            sheet, address = split_reference(reference)
            is_named = any(name == address.casefold() for _, name in book.names)
            if not is_named and (whole := names.get(reference.strip("'").casefold())):
                return self._sheet(book, whole)
            if is_named or (parse_area(address) and (sheet is None or sheet.casefold() in names)):
                sheet, area = locate(book, self._own or None, reference)
                return split_options_block(self._sheet(book, sheet or self._own))[0].within(area)
        return self._in_another_file(reference)

    def other_sheets(self) -> Iterable[Grid]:
        if unread := [name for name in self._others if name not in self._sheets]:
            try:
                with open_book(self.path, self.encoding) as book:
                    for name in unread:
                        self._sheet(book, name)
            except StarCoverError:  # a sheet that nobody asked for need not be readable
                self._others = [name for name in self._others if name in self._sheets]
        return [grid for name in self._others if _is_users_own(grid := self._sheets[name])]

    def _in_another_file(self, reference: str) -> Grid | None:
        """Such as clubs.csv, or staff.xlsx!Limits for one of its sheets or names."""
        found = re.fullmatch(r"(.+?\.[A-Za-z]{3,4})(?:!(.+))?", reference)
        name, inside = (found[1], found[2]) if found else (reference, None)
        paths = [path for path in (Path(name), self.path.parent / name) if _is_file(path)]
        if not paths and not found:
            return None
        other = FileWorkbook([*paths, Path(name)][0], self.encoding)
        self.inputs.append(other.path)
        return other.cells(inside) if inside else other.table()[0]

    def _sheet(self, book: Book, name: str) -> Grid:
        if name not in self._sheets:
            self._sheets[name] = book.read(name).grid()
        return self._sheets[name]

    def _only_table_sheet(self, book: Book) -> str:
        """Covers, notes, our own results and tables of capacities do not count."""
        sheets = {name: self._sheet(book, name) for name, is_visible in book.sheets.items() if is_visible}
        if not sheets:
            raise StarCoverError("The file has no visible sheet. Choose one with --sheet.")
        for holds_table in (_is_users_own, _has_rows_of_numbers):
            if len(sheets) > 1:
                sheets = {name: grid for name, grid in sheets.items() if holds_table(grid)} or sheets
        if len(sheets) > 1 and any(grid.kinds.size for grid in sheets.values()):
            self.has_chosen_the_sheet = True
            tables = {name: grid for name, grid in sheets.items() if not _only_describes(grid, sheets.values())}
            if len(sheets := tables or sheets) > 1:
                names = listed([repr(name) for name in sheets])
                answers = tuple(Choice.of(name, sheet=name) for name in sheets)[:MOST_ANSWERS]
                text = f"The sheets {names} could each hold the table. Which does (--sheet)?"
                raise OpenQuestion(Question(self.path.name, text, answers))
        return next(iter(sheets))


def read_file(path: Path, settings: Sequence[Setting]) -> tuple[Grid, Options, FileWorkbook]:
    """The table's sheet, and the options: those of its block, overridden by `settings`."""
    given = Options().with_settings(settings)
    workbook = FileWorkbook(path, given.encoding)
    grid, block = workbook.table(given.sheet, given.range)
    return grid, with_block(Options(), block).with_settings(settings), workbook


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):  # an option's text need not be a possible name
        return False


def _only_describes(grid: Grid, sheets: Iterable[Grid]) -> bool:
    others = [other for other in sheets if other is not grid]
    pieces = pieces_of(split_options_block(grid)[0])
    return all(any(describes(piece, other) for other in others) for piece in pieces if len(piece.rows) > 1)


def _is_users_own(grid: Grid) -> bool:
    return bool(grid.kinds.size) and not str(grid.cells[0, 0]).startswith(RESULT_TITLE)


def _has_rows_of_numbers(grid: Grid) -> bool:
    """A sheet with rows of words alone might hold ranked choices, so it counts too."""
    wide_rows = grid.kinds[grid.filled.sum(axis=1) > 1]
    has_choices = len(wide_rows) > 1 and any(map(mentions_choice, grid.cells[0, 1:20]))
    return has_choices or len(wide_rows) > 3 or int((wide_rows == NUMBER).sum()) > 1
