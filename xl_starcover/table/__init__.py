"""From a grid of cells, or a file, to a labelled problem. Every door reads through here; `pipeline` has the stages."""

from . import account
from .account import Excerpt
from .file_workbook import open_file
from .grid import NO_WORKBOOK, OPTIONS_TITLE, OUT_OF_MEMORY, RESULT_TITLE, Grid, SheetCells, Workbook
from .options_block import split_options_block, with_block
from .pipeline import read_table
from .table import Duties, Gone, Noun, Table

__all__ = [
    "NO_WORKBOOK",
    "OPTIONS_TITLE",
    "OUT_OF_MEMORY",
    "RESULT_TITLE",
    "Duties",
    "Excerpt",
    "Gone",
    "Grid",
    "Noun",
    "SheetCells",
    "Table",
    "Workbook",
    "account",
    "open_file",
    "read_table",
    "split_options_block",
    "with_block",
]
