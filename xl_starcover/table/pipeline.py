"""The one way in from cells: find the table, read it in its layout, and settle its rules."""

from ..options import Options
from ..solver import StarCoverError
from .detect.region import table_among
from .grid import Grid
from .grid.pointers import grid_without_left_out
from .grid.records import Records
from .grid.surroundings import without_surroundings
from .grid.workbook import NO_WORKBOOK, Workbook
from .layouts import choose_layout
from .questions import OpenQuestion
from .reading import Reading
from .rules.build import settle
from .table import Table


def read_table(
    grid: Grid, options: Options, workbook: Workbook = NO_WORKBOOK, selected: tuple[int, int] | None = None
) -> Table:
    """`selected` is the one cell that the user clicked, by row and column, where the grid is what lies around it.

    Raises OpenQuestion where no reading may stand. Otherwise the table carries the first open question, if any: its
    answer may change what else there is to ask.
    """
    reading = Reading(options, workbook, grid, [*grid.sheet.notes], [*grid.sheet.questions])
    try:
        table = _read(grid, selected, reading)
    except StarCoverError:
        if reading.questions and grid.kinds.size:  # the plain reading failed, and the answer may be why
            raise OpenQuestion(reading.questions[0], grid.qualified(grid.area)) from None
        raise
    if reading.questions and not reading.is_plain:
        raise OpenQuestion(reading.questions[0], grid.qualified(grid.area))
    del table.questions[1:]
    return table


def _read(grid: Grid, selected: tuple[int, int] | None, reading: Reading) -> Table:
    if (cells := reading.options.range) is not None:
        if (found := reading.cells(cells)) is None:
            raise StarCoverError(f"range {cells!r} is not one block of cells, such as A1:K6, or its name.")
        grid, selected = found, None
    if not grid.kinds.size:
        where = grid.qualified(grid.frame) if grid.frame else grid.sheet.name or "The file"
        raise StarCoverError(f"{where} is empty.")
    if reading.options.labels != "none":
        grid = without_surroundings(table_among(grid, selected, reading), reading)
    if not (grid := grid_without_left_out(grid, reading)).kinds.size:
        raise StarCoverError("leave_out leaves nothing of the table.")
    records = Records(grid, reading)
    table = settle(choose_layout(records, reading).read(records, reading), reading)
    if grid.sheet.has_hidden_lines:
        table.notes.append("Hidden and filtered cells are read like the others.")
    return table
