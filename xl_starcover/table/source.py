"""All that the reader is handed: the cells, the user's options, and what those may point at."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property

from ..options import Options
from ..solver import StarCoverError
from .address import parse_area, split_reference
from .grid import Grid, Workbook, pieces_of


@dataclass(frozen=True, eq=False)
class Source:
    grid: Grid
    given: Options
    workbook: Workbook
    selected: tuple[int, int] | None = None  # the one cell that the user clicked, by row and column
    carried: frozenset[str] = frozenset()  # the options in `given` that come from the result in force
    watch: Callable[[object, Options], None] = lambda view, options: None  # is shown each step of the reading
    _found: dict[str, Grid | None] = field(default_factory=dict)

    @cached_property
    def pointed_at(self) -> Grid:
        """The cells that the user asks to have read."""
        if (grid := self.grid if self.given.range is None else self.cells(self.given.range)) is None:
            raise StarCoverError(f"range {self.given.range!r} is not one block of cells, such as A1:K6, or its name.")
        if not grid.kinds.size:
            where = grid.qualified(grid.frame) if grid.frame else grid.sheet.name or "The file"
            raise StarCoverError(f"{where} is empty.")
        return grid

    @cached_property
    def pieces(self) -> list[Grid]:
        """The separate tables on the sheet, inside the user's range or not."""
        is_here = self.pointed_at.sheet is self.grid.sheet
        return pieces_of(self.grid if is_here else self.pointed_at)

    def in_range(self, options: Options) -> Grid:
        """The cells of the option range, which may have narrowed since the user gave it."""
        if options.range == self.given.range:
            return self.pointed_at
        return self.pointed_at.within(parse_area(options.range or ""))

    def cells(self, reference: str) -> Grid | None:
        """What an option points at, on this sheet or elsewhere."""
        if reference not in self._found:
            sheet, address = split_reference(reference)
            area, frame = parse_area(address), self.grid.frame
            is_here = area and sheet in (None, self.grid.sheet.name) and (frame is None or frame.holds(area))
            here = self.grid.within(area) if is_here else None
            # A short name such as Cap2 is an address too, of an empty cell.
            self._found[reference] = here if here and here.kinds.size else self.workbook.cells(reference) or here
        return self._found[reference]
