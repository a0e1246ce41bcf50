"""A file as the reader's workbook: which of its sheets holds the table, and what options can point at."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from ..options import Options, Setting
from ..solver import StarCoverError
from .address import parse_area, split_reference
from .cells.kinds import key_of
from .decision import decide
from .detect import among_sheets, is_users_own
from .files import Book, is_utf8, locate, open_book
from .grid import Grid, Workbook, split_file
from .options_block import split_options_block, with_block
from .previous.result_json import people_in_json
from .previous.results import ROSTER_SHEETS, role_of_sheet
from .setup.lines import Setup, is_a_setup

_OF_THE_PROOF = (
    "Potentials",
    "More potentials",
    "Neutral matrix",
    "Steps",
    "What if",
    "Empty places",
    "Compromises",
    "Own pages",
)


class FileWorkbook(Workbook):
    """Sheets are read when first asked for, so the file is opened anew each time."""

    def __init__(self, path: Path, encoding: str | None = None, name: str = "") -> None:
        """`name` is how an option names the file, if it is not the table's own."""
        self.path, self.encoding, self._name = path, encoding, name
        self.inputs = [path]  # with any other file that an option has named
        self._sheets: dict[str, Grid] = {}
        self._own = ""
        self._others: list[str] = []
        self._files: dict[str, FileWorkbook] = {}

    @property
    def has_other_sheets(self) -> bool:
        return bool(self._others)

    def table(
        self, sheet: str | None = None, cells: str | None = None, previous: str | None = None
    ) -> tuple[Grid, Grid | None]:
        """The table's whole sheet, and apart from it the options block. `cells` may name the sheet too."""
        with open_book(self.path, self.encoding) as book:
            sheet, _ = locate(book, sheet, cells)
            self._own = self._sheet_of_the_table(book, previous) if sheet is None else sheet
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
        return list(filter(is_users_own, self._other_grids()))

    def setups(self) -> list[Grid]:
        return list(filter(is_a_setup, self._visible_sheets() if self._name else self._other_grids()))

    def users_sheets(self) -> Iterable[Grid]:
        return list(filter(is_users_own, self._visible_sheets()))

    def results(self) -> list[Grid]:
        if self.path.suffix.lower() == ".json":
            cells = people_in_json(self.path)
            cells.file = self._name
            return [cells.grid()]
        with open_book(self.path, self.encoding) as book:
            # The proof's sheets are large, so those that have kept their names are not read.
            names = [name for name in book.sheets if not name.startswith(_OF_THE_PROOF)]
            return [grid for name in names if role_of_sheet(grid := self._sheet(book, name)) in ROSTER_SHEETS]

    def file(self, name: str) -> "FileWorkbook":
        if name not in self._files:
            paths = [path for path in (Path(name), self.path.parent / name) if _is_file(path)]
            # The table's encoding need not be this file's too.
            encoding = None if paths and is_utf8(paths[0]) else self.encoding
            self._files[name] = FileWorkbook([*paths, Path(name)][0], encoding, name)
            self.inputs.append(self._files[name].path)
        return self._files[name]

    def _visible_sheets(self) -> list[Grid]:
        with open_book(self.path, self.encoding) as book:
            return [self._sheet(book, name) for name, is_visible in book.sheets.items() if is_visible]

    def _other_grids(self) -> list[Grid]:
        if unread := [name for name in self._others if name not in self._sheets]:
            try:
                with open_book(self.path, self.encoding) as book:
                    for name in unread:
                        self._sheet(book, name)
            except StarCoverError:  # a sheet that nobody asked for need not be readable
                self._others = [name for name in self._others if name in self._sheets]
        return [self._sheets[name] for name in self._others]

    def _in_another_file(self, reference: str) -> Grid | None:
        """The cells of a reference such as clubs.csv, or staff.xlsx!Limits for one of its sheets or names."""
        found = split_file(reference)
        name, inside = found or (reference, "")
        if not found and not any(map(_is_file, (Path(name), self.path.parent / name))):
            return None
        other = self.file(name)
        return other.cells(inside) if inside else other.table()[0]

    def _sheet(self, book: Book, name: str) -> Grid:
        if name not in self._sheets:
            cells = book.read(name)
            cells.file = self._name
            self._sheets[name] = cells.grid()
        return self._sheets[name]

    def _sheet_of_the_table(self, book: Book, previous: str | None) -> str:
        sheets = {name: self._sheet(book, name) for name, is_visible in book.sheets.items() if is_visible}
        if not sheets:
            raise StarCoverError("The file has no visible sheet. Choose one with --sheet.")
        set_up = {Setup.on(grid).sheet for grid in sheets.values() if is_a_setup(grid)}
        if len(set_up) == 1 and set_up <= sheets.keys():
            return set_up.pop()
        named = [previous, *(_previous_in_block(grid) for grid in sheets.values() if len(sheets) > 1)]
        for text in filter(None, named):
            rest = {name: _without_roster(name, grid, text) for name, grid in sheets.items()}
            sheets = {name: grid for name, grid in rest.items() if grid.kinds.size} or sheets
        decision = decide(among_sheets(self.path.name, sheets))
        assert decision is not None  # some sheet is always plausible
        return dict(decision.chosen.settings)["sheet"]


class LooseFiles(FileWorkbook):
    """The files that options name, for a table that is in no file itself."""

    def __init__(self, encoding: str | None) -> None:
        super().__init__(Path(), encoding)
        self.inputs.clear()

    def cells(self, reference: str) -> Grid | None:
        return self._in_another_file(reference)

    def results(self) -> list[Grid]:
        return []


class OpenedFile(NamedTuple):
    grid: Grid  # the table's sheet, without any options block
    options: Options
    workbook: FileWorkbook
    option_cells: list[Grid]


def open_file(path: Path, settings: Sequence[Setting]) -> OpenedFile:
    """The table's sheet, and the options: those of its block, overridden by `settings`."""
    given = Options().with_settings(settings)
    workbook = FileWorkbook(path, given.encoding)
    grid, block = workbook.table(given.sheet, given.range, given.previous)
    options = with_block(Options(), block).with_settings(settings)
    options = replace(options, sheet=grid.sheet.name) if workbook.has_other_sheets else options
    return OpenedFile(grid, options, workbook, [block] if block else [])


def _previous_in_block(grid: Grid) -> str | None:
    try:
        return with_block(Options(), split_options_block(grid)[1]).previous
    except StarCoverError:  # it is refused later, if this is the table's sheet
        return None


def _without_roster(name: str, grid: Grid, previous: str) -> Grid:
    """A sheet less the cells that the option previous names."""
    sheet, address = split_reference(previous)
    if key_of(previous.strip("'")) == key_of(name):
        return grid.take([]).compacted()
    area = parse_area(address) if key_of(sheet) == key_of(name) else None
    return grid.without(area) if area else grid


def _is_file(path: Path) -> bool:
    try:
        return path.is_file()
    except (OSError, ValueError):  # an option's text need not be a possible name
        return False
