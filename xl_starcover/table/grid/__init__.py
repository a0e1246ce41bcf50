"""Cells with their addresses, and the ways to look at them. Nothing here reads an option or asks a question."""

from .amounts import (
    AN_HOUR,
    DECIMAL_MARKS,
    PER_DAY,
    GridNumbers,
    are_counts,
    counts_in,
    first_address,
    first_place,
    refuse,
    rough_values,
    shown,
    units_in,
    with_units,
)
from .columns import Column, Records, heads_a_day, holds_emails, holds_stamps, pointers_to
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
from .planes import COMMA, NO_MARK, POINT, POINT_OR_THOUSANDS, Small, numbered
from .pointers import NamedLines, NoSuchLine, cut, line_named, lines_named, possible_keys, without_entries
from .roster_lists import (
    as_a_list,
    as_records,
    chief_tables,
    has_times,
    lists_duties,
    lists_staff,
    names_of_staff,
    runs_across,
    unexplained,
)
from .rule_lists import rules_in
from .side_tables import Piece, SideTable
from .submissions import Submissions, keys_in
from .surroundings import rows_apart, without_surroundings
from .vocabulary import Vocabulary
from .workbook import NO_WORKBOOK, Workbook, WrappedWorkbook, split_file
