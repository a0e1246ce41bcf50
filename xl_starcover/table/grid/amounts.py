"""Cells that are numbers: their values under a decimal mark, and their units."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Floats, Mask
from ...solver import StarCoverError
from ...text import listed
from ..cells.kinds import NUMBER, numeral_of, why_not_a_number
from ..cells.numerals import RACE, TIME, Numeral
from .grid import Grid
from .planes import Codes

DECIMAL_MARKS = ("point", "comma")
PER_DAY = {"seconds": 86_400, "minutes": 1440, "hours": 24}
AN_HOUR = 3600  # seconds
_FAULTS_SHOWN = 6


@dataclass(frozen=True, eq=False)
class GridNumbers:
    """The numbers of a grid, before their decimal mark and their unit are settled."""

    grid: Grid

    @cached_property
    def have_units(self) -> Mask:
        return with_units(self.grid)

    @cached_property
    def _spellings(self) -> tuple[Codes, list[object]]:
        return self.grid.cells.distinct(self.have_units)

    @property
    def cells(self) -> list[object]:
        """The different ones that have a unit."""
        return self._spellings[1]

    @cached_property
    def numerals(self) -> list[Numeral]:
        """The numeral in each of `cells`."""
        return [numeral_of(cell) for cell in self.cells]

    @cached_property
    def units(self) -> dict[str, int]:
        """Each unit, with the place among `cells` of one that has it."""
        units = {TIME if numeral.unit == RACE else numeral.unit: place for place, numeral in enumerate(self.numerals)}
        return {unit: place for unit, place in units.items() if unit}

    @cached_property
    def depend_on_the_mark(self) -> bool:
        return bool(self.cells) or bool(self.grid.in_doubt.any())

    def each(self, figures: list[float] | list[float | None]) -> Floats:
        """From a figure for each of `cells`, one for each place that has a unit."""
        return np.asarray(np.array(figures, float)[self._spellings[0]])

    def where(self, place: int) -> Mask:
        """Where one of `cells` stands."""
        found = self.have_units.copy()
        found[self.have_units] = self._spellings[0] == place
        return found

    def values(self, mark: str | None) -> Floats:
        """NaN where there is no number, or none under this decimal mark. With no mark, whichever reading there is."""
        if mark is None and not self.depend_on_the_mark:
            return np.array(self.grid.cells.values)
        if mark is None:
            return np.where(np.isnan(point := self.values("point")), self.values("comma"), point)
        values = self.grid.numbers_with(mark)
        values[self.have_units] = self.each([n.with_point if mark == "point" else n.with_comma for n in self.numerals])
        return values

    @cached_property
    def misfits(self) -> dict[str, Mask]:
        """For each decimal mark, the numbers that cannot be read with it."""
        return {mark: (self.grid.kinds == NUMBER) & np.isnan(self.values(mark)) for mark in DECIMAL_MARKS}

    @cached_property
    def doubtful(self) -> Mask:
        """The numerals whose value depends on the decimal mark."""
        if not self.depend_on_the_mark:
            return np.zeros((0, 0), bool)
        return np.asarray(np.abs(self.values("point") - self.values("comma")) > 0)

    def doubt(self) -> str:
        """A sentence on the first of the doubtful ones."""
        least, most = sorted(self.values(mark)[first_place(self.doubtful)] for mark in DECIMAL_MARKS)
        return f"{shown(self.grid, self.doubtful)}, which could be {least:.15g} or {most:.15g}."


def rough_values(grid: Grid) -> Floats:
    """Good enough to tell labels and totals from wages: NaN for whatever is no number, and never a refusal."""
    values = np.array(grid.cells.values)
    if (have_units := with_units(grid)).any():
        codes, cells = grid.cells.distinct(have_units)
        numerals = map(_rough_numeral, cells)
        values[have_units] = np.array([n.with_comma if n.with_point is None else n.with_point for n in numerals])[codes]
    return values


def with_units(grid: Grid) -> Mask:
    return np.asarray((grid.kinds == NUMBER) & np.isnan(grid.cells.values))


def units_in(grid: Grid) -> set[str]:
    """The units of a grid's numbers; a bare one has the unit ""."""
    have_units = with_units(grid)
    units = {_rough_numeral(cell).unit for cell in grid.cells.distinct(have_units)[1]} if have_units.any() else set()
    return units | ({""} if ((grid.kinds == NUMBER) & ~have_units).any() else set())


def are_counts(values: Floats) -> Mask:
    return np.asarray((values >= 0) & (values == np.floor(values)))


def counts_in(grid: Grid) -> Floats:
    """The values of a line that is thought to count, in which 1,300 is thirteen hundred."""
    values = rough_values(grid)
    if grid.in_doubt.any():
        values[grid.in_doubt] = np.round(values[grid.in_doubt] * 1000)
    return values


def refuse(grid: Grid, faulty: Mask, rule: str) -> None:
    """Raise StarCoverError if there are any such cells, naming the first few and the rule that they break."""
    if faulty.any():
        places = np.argwhere(faulty)
        faults = [f"{grid.address(r, c)} {why_not_a_number(grid.cells[r, c])}" for r, c in places[:_FAULTS_SHOWN]]
        more = [f"{len(places) - len(faults):,} more cells cannot be read"] if len(places) > len(faults) else []
        where = f"In {grid.sheet.file}, " if grid.sheet.file else ""
        raise StarCoverError(f"{where}{listed(faults + more)}. {rule}")


def first_place(cells: Mask) -> tuple[int, int]:
    return divmod(int(cells.argmax()), int(cells.shape[1]))


def first_address(grid: Grid, cells: Mask) -> str:
    return grid.address(*first_place(cells))


def shown(grid: Grid, cells: Mask) -> str:
    """The first of these cells, as in "B2 is '1,200'"."""
    return f"{first_address(grid, cells)} {why_not_a_number(grid.cells[first_place(cells)])}"


def _rough_numeral(cell: object) -> Numeral:
    """A race time as the plain seconds that it will be compared with."""
    numeral = numeral_of(cell)
    seconds = round((numeral.with_point or 0) * PER_DAY["seconds"], 3)
    is_race = numeral.unit == RACE or (numeral.unit == TIME and seconds < AN_HOUR and bool(seconds % 60))
    return Numeral(seconds, seconds) if is_race else numeral
