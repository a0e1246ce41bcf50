"""The table's own cells, once `range` and `leave_out` have been applied, and what stands round them."""

from collections.abc import Callable, Hashable, Iterable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeVar

import numpy as np

from ...options import Options
from ...solver import StarCoverError
from ...text import listed
from .. import cutoffs
from ..account import LEFT_OUT, OUTSIDE_THE_RANGE, Part
from ..address import Area
from ..cells.kinds import NUMBER, TEXT, key_of, kind_of
from ..grid import Column, Frame, Grid, Records, Vocabulary, cut, lines_named
from ..neighbours import Neighbours
from ..source import Source

Built = TypeVar("Built")
_LINES_NAMED = 6  # in a note


@dataclass(frozen=True, eq=False)
class Region:
    source: Source
    whole: Grid  # with the lines that leave_out names
    grid: Grid
    labels_to_leave_out: list[str]  # the entries of leave_out that must wait until the labels are known
    left_out: list[Part]
    _built: dict[Hashable, Any] = field(default_factory=dict)

    @classmethod
    def of(cls, source: Source, options: Options) -> "Region":
        whole = source.in_range(options)
        if not options.leave_out:
            return cls(source, whole, whole, [], [])
        frame, names = Frame.of(whole, True, True), set(Vocabulary.of(whole, whole.kinds == TEXT).keys)
        now: list[str] = []
        later: list[str] = []
        for entry, _ in cut(options.leave_out, lambda entry: key_of(entry) in names or None):
            is_heading = frame.rows_headed(entry) or frame.T.rows_headed(entry)
            waits = kind_of(entry) == NUMBER or (key_of(entry) in names and not is_heading)
            (later if waits else now).append(entry)
        rows, columns, unknown = lines_named(frame, now)
        grid = whole.take(np.delete(np.arange(len(whole.rows)), rows))
        grid = grid.take_columns(np.delete(np.arange(len(whole.columns)), columns)).compacted()
        if not grid.kinds.size:
            raise StarCoverError("leave_out leaves nothing of the table. Leave out fewer rows or columns.")
        return cls(source, whole, grid, later + unknown, [*as_asked(frame, rows), *as_asked(frame.T, columns)])

    def filled_down(self, options: Options) -> "Region":
        if not options.fill_down:
            return self
        columns = [column.index for column in self.records(True).named("fill_down", options.fill_down)]
        return replace(self, grid=self.grid.filled_down(columns), _built={})

    @property
    def is_all_that_was_pointed_at(self) -> bool:
        return self.grid is self.source.pointed_at

    @cached_property
    def titles(self) -> list[str]:
        """The texts just above the table, in rows that are narrower than it and hold no wages."""
        sheet, area = self.source.grid, self.whole.area
        if sheet.sheet is not self.whole.sheet or sheet.rows[0] >= area.top:
            return []
        on_the_left = sheet.within(area._replace(left=0, right=area.left - 1)).columns
        above = sheet.within(Area(1, max(on_the_left, default=0) + 1, area.top - 1, area.right))
        above = above.take(slice(-cutoffs.SAMPLE_OF_LINES, None))
        is_wide = (above.filled.sum(axis=1) >= len(self.whole.columns)) | ((above.kinds == NUMBER).sum(axis=1) > 1)
        above = above.take(slice(max(np.flatnonzero(is_wide), default=-1) + 1, None))
        return [str(cell) for cell in above.cells[above.kinds == TEXT]]

    @cached_property
    def neighbours(self) -> Neighbours:
        return Neighbours(self.source, self.whole.area)

    @cached_property
    def without_asides(self) -> Grid:
        """All that was handed in, less the other tables on the sheet."""
        grid = self.source.grid
        for aside in self.neighbours.asides if grid.sheet is self.whole.sheet else ():
            grid = grid.without(aside.area)
        return grid

    def remembered(self, key: Hashable, build: Callable[[], Built]) -> Built:
        """What `build` gives, which is built once for each key: every stage looks at the cells anew."""
        if key not in self._built:
            self._built[key] = build()
        found: Built = self._built[key]
        return found

    def frame(self, has_top: bool, has_left: bool) -> Frame:
        return self.remembered((has_top, has_left), lambda: Frame.of(self.grid, has_top, has_left))

    def records(self, has_heading: bool, are_turned: bool = False, without: tuple[int, ...] = ()) -> Records:
        """The cells as a line for each record, less the rows at these positions."""

        def build() -> Records:
            grid = self.grid.T if are_turned else self.grid
            grid = grid.take(np.delete(np.arange(len(grid.rows)), without)).compacted() if without else grid
            return Records(Frame.of(grid, has_heading, False))

        return self.remembered((has_heading, are_turned, without), build)

    def records_left_out(self, lines: Grid, names: Iterable[Column]) -> Part:
        """The records among `lines` on which one of these columns has a name that leave_out has too."""
        keys, is_named = set(map(key_of, self.labels_to_leave_out)), np.zeros(len(lines.rows), bool)
        for column in names if keys else ():
            is_named |= column.words.where(keys)[:, 0]
        return Part(lines.take(is_named), LEFT_OUT, "as asked")

    def parts(self) -> Iterator[Part]:
        """Everything that was handed in, as left out. What is read is laid over it."""
        source, area = self.source, self.whole.area
        yield Part(source.grid, LEFT_OUT, OUTSIDE_THE_RANGE if source.given.range else "not a part of the table")
        if self.whole is not source.pointed_at:
            asides = self.neighbours.asides_in_range
            rest = source.pointed_at
            for aside in asides:
                rest = rest.without(aside.area)
            above, below = rest.rows < area.top, rest.rows > area.bottom
            beside = rest.take(~above & ~below)
            around = [rest.take(above), rest.take(below), beside.take_columns(beside.columns < area.left)]
            for cells in (*around, beside.take_columns(beside.columns > area.right)):
                if (cells := cells.compacted()).kinds.size:
                    yield left_out(cells, f"{_where(cells.area, area)} the table")
            for aside in asides:
                part = left_out(aside, f"{_where(aside.area, area)} the table")
                yield replace(part, why=f"another table, {_where(aside.area, area)} the one that is read")
        yield from self.left_out


def left_out(cells: Grid, why: str) -> Part:
    return Part(cells, LEFT_OUT, why, f"Left out {cells.area} ({why}).")


def as_asked(frame: Frame, rows: list[int]) -> list[Part]:
    """The part of the rows that leave_out names, if there are any."""
    lines = listed([frame.whole_line(row) for row in dict.fromkeys(rows)], _LINES_NAMED)
    return [Part(frame.grid.take(sorted(set(rows))), LEFT_OUT, "as asked", f"Left out {lines}, as asked.")] * bool(rows)


def _where(piece: Area, table: Area) -> str:
    return "above" if piece.bottom < table.top else "below" if piece.top > table.bottom else "beside"
