"""Tables beside the main one that give something for each name: capacities, most jobs, supervisors."""

from collections.abc import Container
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...text import Label
from .. import cutoffs
from ..cells.kinds import DATE, FAULT, NUMBER, TEXT, key_of
from ..cells.values import has_day, is_plain_time
from ..fields import heads_a_margin
from ..headings import is_heading, is_total, says
from ..lexicon import Meaning
from .columns import Column, Records, heads_a_day
from .frame import Frame
from .grid import Grid

_TOPICS = (Meaning.AWAY, Meaning.NEGATIVE, Meaning.WISH, Meaning.AVAILABLE)


@dataclass(frozen=True, eq=False)
class SideTable:
    records: Records
    names: Column

    @cached_property
    def columns(self) -> list[Column]:
        """All but the names. On a sheet called Leave, a column From is as good as headed Leave from."""
        columns = [replace(column, names=self.names) for column in self.records.columns if column is not self.names]
        dated, sheet = [column for column in columns if column.holds(has_day)], self.records.grid.sheet
        undated = [column.heading for column in columns if dated and column not in dated]
        titles = [sheet.name or sheet.file.rpartition("/")[2], *undated]
        topic = next((title for title in titles if says(title, *_TOPICS)), "")

        def is_about_it(column: Column) -> bool:
            """Whether the topic holds for it. Another date beside From and To, such as Booked on, is no day off."""
            is_an_end = says(column.heading, Meaning.START, Meaning.END, Meaning.RETURN)
            if column in dated:
                return is_an_end or len(dated) == 1 or says(column.heading, *_TOPICS)
            return heads_a_day(column.heading) or (is_an_end and column.holds(is_plain_time))

        return [replace(column, topic=topic) if is_about_it(column) else column for column in columns]

    @property
    def place(self) -> str:
        return self.records.grid.qualified(self.records.grid.area)

    def covers(self, labels: list[Label]) -> float:
        """The share of these that it has a line for. 0, unless each of its lines has a name of its own."""
        keys = set(self.names.words.keys)
        if len(keys) < self.records.count or (self.names.cells.kinds == FAULT).any():
            return 0
        return sum(key_of(label) in keys for label in labels) / max(len(labels), 1)

    def headed(self, heading: str) -> Column | None:
        frame = self.records.frame.T
        found = frame.rows_headed(heading) or frame.rows_at(heading)
        return next((column for column in self.columns if column.index in found), None)


@dataclass(frozen=True, eq=False)
class Piece:
    """Cells that may be a side table, whose names may run down or across."""

    grid: Grid
    reference: str

    @cached_property
    def _lines(self) -> list[Column]:
        grid = self.grid
        runs_across = len(grid.rows) == 2 < len(grid.columns) and (grid.kinds[1, 1:] == NUMBER).all()
        ways = [way for way in ((grid.T, grid) if runs_across else (grid, grid.T)) if len(way.columns) > 1]
        ways = [way for way in ways if len(way.columns) <= cutoffs.COLUMNS_OF_A_LIST]
        return [column for way in ways for column in Records(Frame.of(way, False, False)).columns]

    def as_table(self, known: Container[str]) -> SideTable | None:
        """The names are whichever line has most of the `known` keys."""

        def merit(line: Column) -> tuple[bool, bool, int, bool]:
            first, count = line.cells.cells[0, 0], sum(key in known for key in line.words.keys)
            return not heads_a_margin(first), bool(count and is_heading(first)), count, not line.is_numbers

        if not self._lines:
            return None
        best = max(self._lines, key=merit)
        grid, names = best.frame.grid.T, best.index
        numeric = (grid.kinds[1:] == NUMBER).any(axis=0)
        has_heading = bool(np.isin(grid.kinds[0, numeric], (TEXT, DATE)).any()) or (
            not numeric.any() and key_of(grid.cells[0, names]) not in known
        )
        frame = Frame.of(grid, has_heading, False)
        frame = frame.without([row for row, cell in enumerate(grid.cells[:, names]) if is_total(cell)])
        records = Records(frame, self.reference)
        return SideTable(records, records.columns[names]) if records.count else None
