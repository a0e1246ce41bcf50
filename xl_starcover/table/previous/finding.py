"""The cells that the option previous points at: a range, a sheet, a file, or the latest of our results."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ...option_values import Listing, for_each, place_of
from ...solver import StarCoverError
from ...text import shortened
from ..address import Area, quoted
from ..cells.kinds import key_of
from ..grid import Grid, SheetCells, Workbook, WrappedWorkbook, cut, pieces_of, split_file
from ..options_block import split_options_block
from ..source import Source
from .names import People
from .results import PEOPLE, ROSTER_SHEETS, Result, results_among, role_of_sheet

LATEST = "latest"


class Located(NamedTuple):
    grids: list[Grid]  # the roster is in one of them
    result: Result | None = None  # that they are a sheet of, if they are ours
    file: str = ""  # that holds the result, if it is not the table's own
    is_whole_result: bool = False  # the option names none of its sheets
    is_typed: bool = False

    def pointer_to(self, sheet: Grid) -> str:
        """How the option previous names this sheet of the result."""
        return "!".join(filter(None, (self.file, sheet.sheet.name)))


def without_previous(source: Source) -> Source:
    """The source with the previous roster out of sight, since its names would pass for a table or a staff list.

    So would those of the history.
    """
    for text in (source.given.previous, *source.given.history):
        source = _without(source, text)
    return source


def _without(source: Source, text: str | None) -> Source:
    grid = source.grid
    if not text or key_of(text) == LATEST or _is_typed(text) or split_file(text):
        return source
    if (roster := source.cells(text)) is None or not roster.kinds.size:
        return source
    if roster.sheet.is_same_as(grid.sheet):
        rest = grid.without(roster.area)
        has_pairs = min(roster.kinds.shape) > 1 and rest.kinds.size > 1
        is_apart = not any(rest.columns == roster.area.left - 1) or not any(rest.rows == roster.area.top)
        grid = rest if has_pairs and is_apart else grid
    return replace(source, grid=grid, workbook=_Without(source.workbook, roster), _found=source._found | {text: roster})


def locate(source: Source, text: str, table: Grid, people: People) -> Located:
    if _is_typed(text):
        return Located([_typed_pairs(text, people)], is_typed=True)
    if (located := locate_cells(source, text, table)) is None:
        raise StarCoverError(
            f"{place_of(text)}previous: there is no heading, sheet, range or file {shortened(text, 120)!r}."
        )
    return located


def locate_cells(source: Source, text: str, table: Grid) -> Located | None:
    """The cells that a text names. None if it is a heading, or has the pairs typed in."""
    if _is_typed(text):
        return None
    book, file, inside = source.workbook, "", text
    if key_of(text) == LATEST:
        latest = _latest(book, table).in_full(book)
        return Located([latest.roster], latest, is_whole_result=True)
    if (parts := split_file(text)) and (other := book.file(parts[0])):
        book, (file, inside) = other, parts
    if not inside:
        if not (results := results_among(book.results())):
            return Located([piece for grid in book.users_sheets() for piece in _pieces(grid)])
        latest = ([result for result in results if _is_for(result, table)] or results)[-1]
        return Located([latest.roster], latest, file, is_whole_result=True)
    if (grid := source.cells(text) if book is source.workbook else book.cells(inside)) is None:
        return None
    if not grid.kinds.size:
        raise StarCoverError(f"{place_of(text)}previous points at {text}, which is empty.")
    if (role := role_of_sheet(grid)) is None:
        return Located(_pieces(grid))
    if role not in ROSTER_SHEETS:
        raise StarCoverError(f"{place_of(text)}previous points at a result's {role} sheet. Use its {PEOPLE} sheet.")
    results = [result for result in results_among(book.results()) if role in result.sheets]
    own = next((r.in_full(book) for r in results if r.sheets[role].sheet.name == grid.sheet.name), Result({}))
    return Located([grid], Result(own.sheets | {role: grid}), file)


def results_for(book: Workbook, table: Grid) -> list[Result]:
    """The table's own results, the latest last."""
    results = results_among(book.results())
    own = [result for result in results if _is_for(result, table)]
    return own or [result for result in results if _has_lost_its_table(result, book)]


def _latest(book: Workbook, table: Grid) -> Result:
    if not (own := results_for(book, table)):
        raise StarCoverError(
            "There is no earlier roster for this table in the workbook. Solve it first, or set the option previous "
            "to the cells of a roster."
        )
    return own[-1]


def _pieces(grid: Grid) -> list[Grid]:
    """The whole first, since a timetable may have a block for each week."""
    grid = split_options_block(grid)[0]
    pieces = pieces_of(grid) if grid.kinds.size else []
    return [grid, *pieces] if len(pieces) > 1 else pieces


def _is_for(result: Result, table: Grid) -> bool:
    return (place := result.table) is not None and place[0] == table.sheet.name and place[1].overlaps(table.area)


def _has_lost_its_table(result: Result, workbook: Workbook) -> bool:
    """Whether a result's table is no longer there, as when its sheet has been renamed."""
    return (place := result.table) is None or workbook.cells(f"{quoted(place[0])}!{Area(1, 1, 1, 1)}") is None


def _is_typed(text: str) -> bool:
    are_columns = re.fullmatch(r"\$?[A-Z]{1,2}:\$?[A-Z]{1,2}", text)
    return ":" in text and isinstance(for_each(text), Listing) and not are_columns and "(given for" not in text


def _typed_pairs(text: str, people: People) -> Grid:
    """A line for each job:person entry. A job's name may hold a colon, as its start does."""

    def halves(entry: str) -> list[str] | None:
        ways = ([entry[: colon.start()], entry[colon.end() :]] for colon in re.finditer(":", entry))
        return next((way for way in ways if any(map(people.knows, way))), None)

    def one_pair(entry: str) -> list[str] | None:
        return None if re.search(r":.*[,;].*:", entry) else halves(entry)

    lines = []
    for entry, found in cut([text], one_pair):
        if ":" not in entry:
            raise StarCoverError(f"{place_of(text)}previous: write {shortened(entry)!r} as job:person.")
        lines.append(sorted(found, key=people.knows) if found else entry.rsplit(":", 1))
    return SheetCells.of(lines, name="previous").grid()


class _Without(WrappedWorkbook):
    def __init__(self, workbook: Workbook, hidden: Grid) -> None:
        super().__init__(workbook)
        self._hidden = hidden

    def other_sheets(self) -> Iterable[Grid]:
        for grid in super().other_sheets():
            rest = grid.without(self._hidden.area) if grid.sheet.name == self._hidden.sheet.name else grid
            if rest.kinds.size:
                yield rest
