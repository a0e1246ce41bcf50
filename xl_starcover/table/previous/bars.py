"""Our Timetable of one day as a roster. It has a bar for each job, with its name beside its times or above them."""

import re

from .lines import Mention, RosterLines, Shape
from .names import When

_ROWS_OF_A_TOP = 8  # down to the hours
_KEY = "Key"


def row_of_hours(lines: RosterLines) -> int | None:
    """The row that marks the hours along the clock. None on a Timetable of any other kind."""
    for row, line in enumerate(lines.rows[:_ROWS_OF_A_TOP]):
        if sum(bool(re.fullmatch(r"\d\d:\d\d", str(cell))) for cell in line) > 1:
            return row
    return None


def shape_of_bars(lines: RosterLines, top: int) -> Shape:
    """`top` is the row of hours. The first column has the people, and the last their hours."""
    rows, numbers = lines.rows, lines.grid.rows.tolist()
    gaps = (row for row in range(top + 1, len(rows)) if numbers[row] > numbers[row - 1] + 1)
    end = next((row for row in gaps if rows[row][0] == _KEY), len(rows))
    mentions, person_row = [], top
    times_taken: set[tuple[int, int]] = set()
    for row in range(top + 1, end):
        person_row = person_row if rows[row][0] is None else row
        for column, cell in enumerate(rows[row][1:-1], 1):
            if cell is None or (row, column) in times_taken:
                continue
            below = rows[row + 1][column] if row + 1 < end and rows[row + 1][0] is None else None
            when = When()
            if not lines.is_only_a_time(cell) and lines.is_only_a_time(below):
                when = lines.day_in(below)
                times_taken.add((row + 1, column))
            for person in lines.people.names_in(rows[person_row][0]):
                for job in lines.jobs.names_in(cell):
                    mentions.append(Mention(person, job, when, frozenset(), (person_row, 0), (row, column)))
    return Shape(lines.grid, (0,), mentions)
