"""Our own result sheets as a roster. Every release wrote Assignment, and all but 0.1 wrote People."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property

from ...text import digest_of
from ..address import Area, parse_area, split_reference
from ..cells.kinds import Duration, key_of
from ..grid import RESULT_TITLE, Grid, Workbook
from .record import Record

PEOPLE, ASSIGNMENT, TIMETABLE, CHECKS = "People", "Assignment", "Timetable", "Checks"
ROSTER_SHEETS = PEOPLE, ASSIGNMENT, CHECKS, TIMETABLE  # those that show the roster, the plainest first
LINE_HEADING = f"{RESULT_TITLE}line"  # cell A1 of People
CREW_HEADING = "Assigned"  # on Assignment
CHECK_HEADING, NUMBER_HEADING = "Check", "No."  # on Checks


@dataclass(frozen=True, eq=False)
class Result:
    """The sheets of one run that show its roster, by role. Those with a frame are only their top left corner."""

    sheets: dict[str, Grid]

    @property
    def roster(self) -> Grid:
        """The sheet to read if none has been edited."""
        return self.in_order[0]

    @property
    def in_order(self) -> list[Grid]:
        return [self.sheets[role] for role in ROSTER_SHEETS if role in self.sheets]

    @cached_property
    def record(self) -> Record:
        if (options := self.roster.sheet.solved_with) is not None:
            return Record.of_options(options)
        return Record.on(self.sheets[ASSIGNMENT]) if ASSIGNMENT in self.sheets else Record()

    @property
    def table(self) -> tuple[str, Area] | None:
        """The sheet and the cells that it was solved from."""
        sheet, address = split_reference(self.record.table)
        return (sheet or "", area) if (area := parse_area(address)) else None

    @cached_property
    def touched(self) -> list[Grid]:
        """The sheets whose roster may have been edited. Without seals, that is all of them."""
        if self.roster.sheet.solved_with is not None:  # it never was a sheet
            return []
        return [grid for grid in self.in_order if self.record.seals.get(role_of_sheet(grid) or "") != seal_of(grid)]

    def in_full(self, book: Workbook) -> "Result":
        corners = {role: grid for role, grid in self.sheets.items() if grid.frame is not None}
        return Result(self.sheets | {role: book.cells(grid.sheet.name) or grid for role, grid in corners.items()})


def role_of_sheet(grid: Grid) -> str | None:
    """Which of our sheets these cells start, whatever it has been renamed to."""
    corner = str(grid.cells[0, 0]) if grid.kinds.size else ""
    if not corner.startswith(RESULT_TITLE):
        return None
    return PEOPLE if corner == LINE_HEADING else corner.removeprefix(RESULT_TITLE)


def results_among(sheets: Sequence[Grid]) -> list[Result]:
    """The results on these sheets, in the workbook's order, in which new sheets come last.

    The sheets of one run end in one number. One that was renamed goes with the nearest run that lacks its role.
    """
    runs: dict[object, dict[str, int]] = {}  # the place of each role's sheet
    renamed = []
    for place, grid in enumerate(sheets):
        if (role := role_of_sheet(grid) or "") not in ROSTER_SHEETS:
            continue
        if found := re.fullmatch(rf"{role}( \d+)?", grid.sheet.name):
            runs.setdefault(found[1], {})[role] = place
        else:
            renamed.append((role, place))
    for role, place in renamed:
        distances = {
            key: min(abs(place - other) for other in run.values()) for key, run in runs.items() if role not in run
        }
        runs.setdefault(min(distances, key=distances.__getitem__, default=place), {})[role] = place
    listed = [run for run in runs.values() if run.keys() & {PEOPLE, ASSIGNMENT}]
    listed.sort(key=lambda run: run[PEOPLE if PEOPLE in run else ASSIGNMENT])
    return [Result({role: sheets[place] for role, place in run.items()}) for run in listed]


def roster_cells(grid: Grid) -> Grid:
    """The part of a result sheet that says who does what. On Assignment and Checks: jobs and people, under headings."""
    role = role_of_sheet(grid)
    if role not in (ASSIGNMENT, CHECKS):
        return grid
    lines = enumerate(grid.cells[:, :2] if role == ASSIGNMENT else grid.cells)
    wanted = {CREW_HEADING} if role == ASSIGNMENT else {CHECK_HEADING, NUMBER_HEADING}
    top, last = next((row for row, line in lines if wanted <= set(line[1:])), 0), len(grid.rows) - 1
    if role == CHECKS:  # each person's limits follow, after a gap
        last = next((row for row in range(top, last) if grid.rows[row + 1] > grid.rows[row] + 1), last)
    return grid.within(Area(int(grid.rows[top]), 1, int(grid.rows[last]), 2))


def seal_of(grid: Grid) -> str:
    """A digest that changes when a result sheet's roster is edited. Saving may round a fraction, so none counts."""
    cells = roster_cells(grid)
    return digest_of(
        [
            (row, column, key)
            for row, line in zip(cells.rows.tolist(), cells.cells[:, :].tolist(), strict=True)
            for column, cell in zip(cells.columns.tolist(), line, strict=True)
            if (isinstance(cell, str) or _is_a_whole_number(cell)) and (key := key_of(cell))
        ]
    )


def _is_a_whole_number(cell: object) -> bool:
    return isinstance(cell, int | float) and not isinstance(cell, Duration) and cell % 1 == 0
