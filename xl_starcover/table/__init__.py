"""From a grid of cells, or a file, to a labelled problem. All three doors read through here."""

from .grid import Grid, SheetCells
from .pipeline import read_table
from .table import Table

__all__ = ["Grid", "SheetCells", "Table", "read_table"]
