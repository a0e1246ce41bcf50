"""Cells with their addresses, and the ways to look at them. Nothing here reads an option or asks a question."""

from .amounts import (
    AN_HOUR,
    DECIMAL_MARKS,
    PER_DAY,
    Amounts,
    are_counts,
    counts_in,
    first_address,
    first_place,
    marks_that_leave_whole,
    numeral_of,
    read_whole_numbers,
    refuse,
    rough_values,
    shown,
    units_in,
    with_units,
)
from .frame import EDGES, Frame
from .grid import (
    BATCH_CELLS,
    MOST_CELLS,
    OPTIONS_TITLE,
    OUT_OF_MEMORY,
    RESULT_TITLE,
    TOO_LARGE,
    Grid,
    SheetCells,
    refuse_size,
)
from .keys import Key, count_different
from .lists_in_cells import Lists
from .pieces import describes, pieces_of
from .planes import COMMA, COMMA_OR_THOUSANDS, NO_MARK, POINT, POINT_OR_THOUSANDS, Small, numbered
from .pointers import NamedLines, cut, lines_named, no_such_line
from .records import Column, Records, holds_emails, holds_stamps, pointers_to
from .side_tables import Piece, SideTable
from .submissions import Submissions, keys_in
from .surroundings import rows_apart, without_surroundings
from .vocabulary import Vocabulary
from .workbook import NO_WORKBOOK, Workbook

__all__ = [
    "AN_HOUR",
    "BATCH_CELLS",
    "COMMA",
    "COMMA_OR_THOUSANDS",
    "DECIMAL_MARKS",
    "EDGES",
    "MOST_CELLS",
    "NO_MARK",
    "NO_WORKBOOK",
    "OPTIONS_TITLE",
    "OUT_OF_MEMORY",
    "PER_DAY",
    "POINT",
    "POINT_OR_THOUSANDS",
    "RESULT_TITLE",
    "TOO_LARGE",
    "Amounts",
    "Column",
    "Frame",
    "Grid",
    "Key",
    "Lists",
    "NamedLines",
    "Piece",
    "Records",
    "SheetCells",
    "SideTable",
    "Small",
    "Submissions",
    "Vocabulary",
    "Workbook",
    "are_counts",
    "count_different",
    "counts_in",
    "cut",
    "describes",
    "first_address",
    "first_place",
    "holds_emails",
    "holds_stamps",
    "keys_in",
    "lines_named",
    "marks_that_leave_whole",
    "no_such_line",
    "numbered",
    "numeral_of",
    "pieces_of",
    "pointers_to",
    "read_whole_numbers",
    "refuse",
    "refuse_size",
    "rough_values",
    "rows_apart",
    "shown",
    "units_in",
    "with_units",
    "without_surroundings",
]
