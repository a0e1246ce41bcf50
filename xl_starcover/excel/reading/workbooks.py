"""Where an option such as h=Clubs is looked up: among a formula's arguments, or for the button in the open workbook."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cached_property
from typing import Any, TypeAlias

from ...solver import StarCoverError
from ...table.address import parse_area, split_reference
from ...table.grid import Grid, Workbook
from ...table.questions import OpenQuestion
from ...table.setup.lines import is_a_setup
from ...text import tidy
from .arguments import grid_of

Ask: TypeAlias = Callable[..., Any]  # gives VBA an order, and returns its reply


class GivenRanges(Workbook):
    """A formula reads nothing but its arguments, since Excel would not calculate it again when other cells change."""

    def __init__(self) -> None:
        self._found: dict[str, Grid | None] = {}

    def add(self, grid: Grid, option: str) -> str:
        """The name under which the option finds these cells. A bare address could pass for part of the table."""
        name = tidy(f"{grid.qualified(grid.frame or grid.area)} (given for {option})")
        self._found[name] = grid
        return name

    def cells(self, reference: str) -> Grid | None:
        return self._found.setdefault(reference, None)

    @contextmanager
    def blamed(self) -> Iterator[None]:
        """Adds to a refusal how to pass the cells that were looked for."""
        try:
            yield
        except StarCoverError as error:
            missed = [name for name, grid in self._found.items() if grid is None and name in str(error)]
            if not missed or isinstance(error, OpenQuestion):
                raise
            raise StarCoverError(
                f"{error} A formula reads only its arguments. If {missed[-1]} means cells, give them after options "
                'with the name of their option, as in =STARCOVER(A1:K6,,,,"uses",Staff!A1:B9).'
            ) from None


class OpenWorkbook(GivenRanges):
    """No file is ever read, so that a workbook cannot draw one into its results."""

    def __init__(self, ask: Ask) -> None:
        super().__init__()
        self._ask = ask

    def cells(self, reference: str) -> Grid | None:
        if reference not in self._found:
            sheet, rest = split_reference(reference)
            area = parse_area(rest)
            found = self._ask("cells", reference, sheet or "", str(area) if area else "", rest)
            self._found[reference] = found and grid_of(found)
        return self._found[reference]

    def other_sheets(self) -> list[Grid]:
        return self._others

    def results(self) -> list[Grid]:
        return self._results

    def setups(self) -> list[Grid]:
        return [self.cells(corner.sheet.name) or corner for corner in self._results if is_a_setup(corner)]

    @cached_property
    def _results(self) -> list[Grid]:
        return [grid_of(found) for found in self._ask("results") or ()]

    @cached_property
    def _others(self) -> list[Grid]:
        return [grid_of(found) for found in self._ask("sheets") or ()]
