"""A form's answer that puts several names into one cell: a whole ranking, or the boxes that were ticked."""

import re
from dataclasses import dataclass
from functools import cached_property

from ...text import tidy
from .. import cutoffs
from ..cells.kinds import label_of
from .columns import Column

_SEPARATORS = ";", "\n", "|", ">", ","
_NUMBERING = re.compile(r"^\d{1,2}[.)] ")


@dataclass(frozen=True, eq=False)
class Lists:
    column: Column
    separator: str

    @classmethod
    def of(cls, column: Column) -> "Lists | None":
        """The lists in a column, or None unless some of its cells have a separator."""
        sample = [cell for cell in column.cells.cells[: cutoffs.SAMPLE_OF_RECORDS, 0] if isinstance(cell, str)]
        least = cutoffs.CELLS_WITH_SEVERAL_NAMES * len(sample)
        return next((cls(column, mark) for mark in _SEPARATORS if sum(mark in text for text in sample) > least), None)

    @cached_property
    def sample(self) -> list[list[str]]:
        """The names on each of the first lines."""
        return self._split(slice(cutoffs.SAMPLE_OF_RECORDS))

    @cached_property
    def entries(self) -> list[list[str]]:
        """The names on each line."""
        return self._split(slice(None))

    def _split(self, lines: slice) -> list[list[str]]:
        codes, cells = self.column.cells.cells.distinct((lines, 0))
        pieces = [(cell if isinstance(cell, str) else str(label_of(cell))).split(self.separator) for cell in cells]
        names = {piece: _NUMBERING.sub("", tidy(piece)) for piece in {piece for line in pieces for piece in line}}
        entries = [[names[piece] for piece in line if names[piece]] for line in pieces]
        return [entries[code] for code in codes.tolist()]
