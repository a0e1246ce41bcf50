"""Our own result sheets as a roster. Every release wrote Assignment, and all but 0.1 wrote People."""

import re
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

from ...options import Options
from ...solver import StarCoverError
from ..address import Area, parse_area, split_reference
from ..grid import RESULT_TITLE, Grid

PEOPLE, ASSIGNMENT, TIMETABLE = "People", "Assignment", "Timetable"
LINE_HEADING = f"{RESULT_TITLE}line"  # cell A1 of People
_CREW_HEADING = "Assigned"
_ROWS_OF_A_TOP = 8  # down to the headings
_OPTIONS_CELL = Area(4, 6, 4, 6)  # F4
_ROSTER_WIDTH = 5  # the table of wages stands further right


class Result(NamedTuple):
    """The sheets of one run that hold its roster."""

    people: Grid | None
    assignment: Grid | None

    @property
    def roster(self) -> Grid:
        """People is the list that users edit, so it comes first."""
        found = self.people or self.assignment
        assert found is not None
        return found

    @property
    def table(self) -> tuple[str, Area] | None:
        """The sheet and the cells that it was solved from."""
        for cell in self.assignment.cells[:, 0] if self.assignment else ():
            if found := re.match(r"Read (.+?): [\d,]+ rows? ×", str(cell)):
                sheet, address = split_reference(found[1])
                return (sheet or "", area) if (area := parse_area(address)) else None
        return None


def role_of_sheet(grid: Grid) -> str | None:
    """Which of our sheets these cells start, whatever it has been renamed to."""
    corner = str(grid.cells[0, 0]) if grid.kinds.size else ""
    if not corner.startswith(RESULT_TITLE):
        return None
    return PEOPLE if corner == LINE_HEADING else corner.removeprefix(RESULT_TITLE)


def results_among(sheets: Sequence[Grid]) -> list[Result]:
    """In the workbook's order, in which new sheets come last."""
    assignments = {grid.sheet.name: grid for grid in sheets if role_of_sheet(grid) == ASSIGNMENT}
    lists = [grid for grid in sheets if role_of_sheet(grid) == PEOPLE]
    partners = {grid: assignments.pop(grid.sheet.name.replace(PEOPLE, ASSIGNMENT), None) for grid in lists}
    results: list[Result] = []
    for grid in sheets:
        if grid in partners:
            is_renamed = partners[grid] is None and bool(results) and results[-1].people is None
            results.append(Result(grid, results.pop().assignment if is_renamed else partners[grid]))
        elif grid.sheet.name in assignments:
            results.append(Result(None, grid))
    return results


def lists_a_roster(grid: Grid) -> bool:
    """Whether a sheet of ours does. A Timetable along the clock has bars, whose cells do not say it all."""
    if (role := role_of_sheet(grid)) != TIMETABLE:
        return role in (PEOPLE, ASSIGNMENT)
    hours = (sum(bool(re.fullmatch(r"\d\d:\d\d", str(cell))) for cell in line) for line in grid.cells[:_ROWS_OF_A_TOP])
    return all(count < 2 for count in hours)


def options_of_assignment(grid: Grid) -> Options:
    """Those that it was solved with. There are none on a sheet of release 0.1, or if the cell has been spoilt."""
    cell = grid.within(_OPTIONS_CELL).cells
    with suppress(StarCoverError):
        return Options().with_text(str(cell[0, 0] or "").replace('""', '"') if cell.size else "")
    return Options()


def roster_of_assignment(grid: Grid) -> Grid:
    """The list of jobs and crews, without the summary above it and the wages beside it."""
    rows = [row for row, line in enumerate(grid.cells[:, :_ROSTER_WIDTH]) if _CREW_HEADING in line[1:2]]
    top = int(grid.rows[rows[0]] if rows else grid.rows[0])
    return grid.within(Area(top, 1, int(grid.rows[-1]), _ROSTER_WIDTH))
