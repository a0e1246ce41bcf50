"""Which sheet of a file holds the table. Covers, notes, our own results and tables of capacities do not."""

from collections.abc import Callable, Iterable, Mapping

from ...text import listed
from .. import cutoffs
from ..cells.kinds import NUMBER
from ..decision import Candidate, Doubt
from ..grid import RESULT_TITLE, Grid, chief_tables, describes, pieces_of
from ..headings import says, value_kind
from ..lexicon import Meaning
from ..options_block import split_options_block


def among_sheets(file: str, sheets: Mapping[str, Grid]) -> Doubt:
    sheets = _those(sheets, is_users_own)
    tables = {name: split_options_block(grid)[0] for name, grid in sheets.items()} if len(sheets) > 1 else {}
    chief = chief_tables(list(tables.values()))
    sheets = _those(
        {name: grid for name, grid in sheets.items() if not tables or tables[name] in chief}, _has_rows_of_values
    )
    names = list(sheets) if any(grid.kinds.size for grid in sheets.values()) else list(sheets)[:1]
    if len(names) > 1:
        names = [name for name in names if not _only_describes(sheets[name], sheets.values())] or names
    text = f"The sheets {listed([*map(repr, names)])} could each hold the table. Which does (--sheet)?"
    names.sort(key=lambda name: not _is_headed_as_values(name, sheets[name]))
    return Doubt(file, text, [Candidate.of(name, sheet=name) for name in names])


def _those(sheets: Mapping[str, Grid], holds_table: Callable[[Grid], bool]) -> Mapping[str, Grid]:
    return {name: grid for name, grid in sheets.items() if len(sheets) == 1 or holds_table(grid)} or sheets


def is_users_own(grid: Grid) -> bool:
    return bool(grid.kinds.size) and not str(grid.cells[0, 0]).startswith(RESULT_TITLE)


def _is_headed_as_values(name: str, grid: Grid) -> bool:
    """Whether its name or its first cell says that it holds costs, scores, choices or the like."""
    headings = [name, *grid.cells[:1, :1].ravel()]
    return any(value_kind(heading) or says(heading, Meaning.CHOICE) for heading in headings)


def _only_describes(grid: Grid, sheets: Iterable[Grid]) -> bool:
    others = [other for other in sheets if other is not grid]
    pieces = pieces_of(split_options_block(grid)[0])
    return all(any(describes(piece, other) for other in others) for piece in pieces if len(piece.rows) > 1)


def _has_rows_of_values(grid: Grid) -> bool:
    """A sheet with rows of words alone might hold ranked choices, so it counts too."""
    wide_rows = grid.kinds[grid.filled.sum(axis=1) > 1]
    headings = grid.cells[0, 1 : cutoffs.SAMPLE_OF_LINES] if len(wide_rows) > 1 else ()
    has_choices = any(says(heading, Meaning.CHOICE) for heading in headings)
    return has_choices or len(wide_rows) >= cutoffs.LINES_OF_A_WORDED_TABLE or int((wide_rows == NUMBER).sum()) > 1
