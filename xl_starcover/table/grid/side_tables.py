"""Tables beside the main one that give something for each name: capacities, most jobs, supervisors."""

from collections.abc import Container
from dataclasses import dataclass
from functools import cached_property

from ...text import Label
from .. import cutoffs
from ..cells.kinds import FAULT, NUMBER, TEXT, key_of
from ..cells.stamps import is_dated
from ..fields import KINDS, MOST, TOTALS, H, Role, Values, role_of
from ..headings import says
from ..lexicon import Meaning
from .columns import Column, Records
from .frame import Frame
from .grid import Grid


@dataclass(frozen=True, eq=False)
class SideTable:
    reference: str  # how an option names it
    frame: Frame  # a line for each name
    names: Column

    @cached_property
    def columns(self) -> list[Column]:
        """All but the names."""
        return [Column(self.names.frame, index) for index in self.frame.columns.tolist() if index != self.names.index]

    @property
    def place(self) -> str:
        return self.frame.grid.qualified(self.frame.grid.area)

    def covers(self, labels: list[Label]) -> float:
        """The share of these that it has a line for. 0, unless each of its lines has a name of its own."""
        keys = set(self.names.words.keys)
        if len(keys) < len(self.frame.rows) or (self.names.cells.kinds == FAULT).any():
            return 0
        return sum(key_of(label) in keys for label in labels) / max(len(labels), 1)

    def pointer(self, column: Column) -> str:
        """How an option names the column: by the table alone, if it has no other of numbers, or of words."""
        is_only = [other for other in self.columns if other.is_numbers == column.is_numbers] == [column]
        return self.reference if is_only else self.full_pointer(column)

    def full_pointer(self, column: Column) -> str:
        """How an option names the column whatever others there are, such as Staff[Grade]."""
        return f"{self.reference}[{column.pointer}]"

    def headed(self, heading: str) -> Column | None:
        found = self.frame.T.rows_headed(heading) or self.frame.T.rows_at(heading)
        return next((column for column in self.columns if column.index in found), None)

    def columns_for(self, role: Role) -> list[Column]:
        """Those that suit a role best."""
        found = [column for column in self.columns if _could_give(column, role.values)]
        found = found or (self.columns if role is KINDS else [])  # grades may be numbers
        named = (role, MOST, H) if Meaning.MOST in role.hints else (role,)
        found = [column for column in found if column.role in named] or found
        return [column for column in found if _is_hinted_for(column, role)] or found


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

        def merit(line: Column) -> tuple[bool, int]:
            return role_of(line.cells.cells[0, 0]) is None, sum(key in known for key in line.words.keys)

        if not self._lines:
            return None
        best = max(self._lines, key=merit)
        grid, names = best.frame.grid.T, best.index
        numeric = (grid.kinds[1:] == NUMBER).any(axis=0)
        has_heading = bool((grid.kinds[0, numeric] == TEXT).any()) or (
            not numeric.any() and key_of(grid.cells[0, names]) not in known
        )
        frame = Frame.of(grid, has_heading, False)
        frame = frame.without([row for row, cell in enumerate(grid.cells[:, names]) if role_of(cell) is TOTALS])
        return SideTable(self.reference, frame, Column(frame.T, names))


def _could_give(column: Column, values: Values) -> bool:
    has_numbers = bool((column.cells.kinds == NUMBER).any())
    if values is Values.CELLS:
        return True
    if values is Values.TURNS:
        return has_numbers or any(map(is_dated, column.cells.cells[:, 0]))
    return has_numbers == (values is Values.COUNTS)


def _is_hinted_for(column: Column, role: Role) -> bool:
    return column.hint in role.hints if role.values is Values.COUNTS else says(column.heading, *role.hints)
