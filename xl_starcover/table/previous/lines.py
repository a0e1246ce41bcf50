"""A previous roster's cells as lines and as columns, and what a reading of them is."""

import re
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from ..address import Area
from ..cells.days import DATES, days_in
from ..cells.kinds import FAULT, NUMBER, key_of, kind_of, label_of, numeral_of
from ..cells.words import is_ticked
from ..grid import Column, Frame, Grid, Records
from ..headings import names_people, says, value_kind
from ..lexicon import Meaning
from .names import Jobs, People, When, when_in


class Mention(NamedTuple):
    """A person and a job as the roster writes them."""

    person: object
    job: object
    when: When  # what the rest of the line, and the headings, say
    beside: frozenset[str]  # their other cells
    person_at: tuple[int, int]  # by position in the shape's grid
    job_at: tuple[int, int]


@dataclass(frozen=True, eq=False)
class Shape:
    grid: Grid  # turned so that its rows are the lines
    people: tuple[int, ...]  # the columns that name them
    mentions: list[Mention]
    sign: int = 0  # above 0 where the headings speak for it, and below where they speak against
    is_a_list: bool = False  # of one column of names and one of jobs
    is_marked: bool = False

    @property
    def pointer(self) -> str:
        """A line's name, as the option previous_people names it."""
        frame = Frame.of(self.grid.T, False, False)
        return ", ".join(frame.coordinate(column) for column in self.people)

    def place(self, at: tuple[int, int]) -> str:
        return self.grid.qualified(Area(*self.grid.place(*at) * 2))


@dataclass(frozen=True, eq=False)
class RosterLines:
    grid: Grid
    people: People
    jobs: Jobs
    job_heading: str  # as today's results would write it
    people_down: bool
    has_amounts: bool = False  # a name may have one after it, in brackets

    @cached_property
    def rows(self) -> list[list[object]]:
        rows: list[list[object]] = self.grid.cells[:, :].tolist()
        return rows

    @cached_property
    def columns(self) -> list[Column]:
        """Whole, since it is not yet known where the headings are."""
        return self.under(-1)

    def under(self, top: int) -> list[Column]:
        """The columns as this row heads them, or with no headings for -1."""
        if top not in self._columns:
            whole = Frame.of(self.grid, False, False)
            self._columns[top] = Records(replace(whole, rows=whole.rows[top + 1 :], top=(top,) * (top >= 0))).columns
        return self._columns[top]

    @cached_property
    def _columns(self) -> dict[int, list[Column]]:
        return {}

    @cached_property
    def people_in(self) -> list[int]:
        return [self.people.count_in(column) for column in self.columns]

    def first_person_in(self, column: int) -> int:
        return next(row for row, line in enumerate(self.rows) if self.people.are_in(line[column]))

    def headings(self, top: int) -> list[object]:
        return self.rows[top] if top >= 0 else [None] * len(self.columns)

    def sign_of(self, heading: object) -> int:
        """1 for a heading over people, and -1 for one over anything else."""
        if (key := key_of(heading)) in ("row", "column"):  # as to_frame writes them
            return 1 if (key == "row") == self.people_down else -1
        return -1 if value_kind(heading) else {True: 1, False: -1, None: 0}[names_people(heading)]

    def day_in(self, cell: object, week: str = "", is_sure: bool = False) -> When:
        """What a cell says if it holds nothing but days and times. A bare number is a day only if that `is_sure`."""
        if cell is None or kind_of(cell) == FAULT:
            return When()
        when = when_in(cell, self.jobs.calendar)
        if when.name and is_sure and (days := days_in(cell, self.jobs.calendar)) and not days.rest:
            return When("", days.spans)
        if week and when.days and when.days[0].kind != DATES:
            when = when_in(f"{week} {label_of(cell)}", self.jobs.calendar)
        return When() if when.name else when

    def day_alone(self, line: list[object]) -> object:
        """A day that stands by itself over the lines that belong to it."""
        cells = [cell for cell in line if cell is not None]
        return cells[0] if len(cells) == 1 and self.has_a_day(cells[0]) and not self.jobs.knows(cells[0]) else None

    def is_only_a_time(self, cell: object) -> bool:
        return self.day_in(cell).start is not None

    def has_a_day(self, cell: object) -> bool:
        return bool(self.day_in(cell).days)

    def week_above(self, top: int) -> str:
        """A title such as Week 2, over a block of weekdays."""
        title = str(label_of(self.rows[top - 1][0])) if top > 0 else ""
        return title if says(title, Meaning.WEEK) and re.fullmatch(r"\w+ \d+", title) else ""


def is_a_mark(cell: object) -> bool:
    if kind_of(cell) == NUMBER:
        numeral = numeral_of(cell)
        return bool(numeral.with_point or numeral.with_comma)
    return cell is not None and is_ticked(key_of(cell))
