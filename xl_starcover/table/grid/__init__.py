"""Cells with their addresses, and the ways to look at them."""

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

__all__ = [
    "BATCH_CELLS",
    "MOST_CELLS",
    "OPTIONS_TITLE",
    "OUT_OF_MEMORY",
    "RESULT_TITLE",
    "TOO_LARGE",
    "Grid",
    "SheetCells",
    "refuse_size",
]
