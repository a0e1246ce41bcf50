"""The ways in which cells may hold a roster: as lines of people and jobs, or as a grid of marks.

A list, a timetable and a sheet of crews are all lines. They differ only in how many columns name people or jobs, and
in whether a heading adds the day or the job.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, reduce
from itertools import pairwise
from typing import NamedTuple

from .. import cutoffs
from ..address import Area
from ..cells.clock import times_in
from ..cells.days import DATES, days_in
from ..cells.kinds import FAULT, NUMBER, key_of, kind_of, label_of
from ..cells.words import is_ticked
from ..grid import Frame, Grid, numeral_of
from ..headings import is_heading, names_people, says, value_kind
from ..lexicon import Meaning
from ..roles import TOTALS, role_of
from .names import Jobs, Names, People, When, is_blank, when_in
from .results import ASSIGNMENT, PEOPLE, role_of_sheet, roster_of_assignment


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
        """As the option previous_people names it."""
        frame = Frame.of(self.grid.T, False, False)
        return ", ".join(frame.coordinate(column) for column in self.people)

    def place(self, at: tuple[int, int]) -> str:
        return self.grid.qualified(Area(*self.grid.place(*at) * 2))


def shapes_of(grid: Grid, people: People, jobs: Jobs, job_heading: str, people_down: bool) -> Iterator[Shape]:
    """Every reading in which some person is known, the upright ones first."""
    role = role_of_sheet(grid)
    if role == ASSIGNMENT:
        lines = _Lines(roster_of_assignment(grid), people, jobs, job_heading, people_down, has_amounts=True)
        yield from [lines.shape((1,), [0], 0)] if len(lines.columns) > 1 else []
    elif role == PEOPLE:
        yield from _Lines(grid, people, jobs, job_heading, people_down).of_people_sheet()
    else:
        for way in (grid, grid.T):
            yield from _Lines(way, people, jobs, job_heading, people_down).shapes()


@dataclass(frozen=True, eq=False)
class _Lines:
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
    def columns(self) -> list[tuple[object, ...]]:
        return list(zip(*self.rows, strict=True))

    @cached_property
    def people_in(self) -> list[int]:
        return [sum(map(self.people.are_in, cells)) for cells in self.columns]

    def of_people_sheet(self) -> Iterator[Shape]:
        """Whatever else it says of a person, such as a partner or a home route, stands after their name."""
        person = next((c for c, count in enumerate(self.people_in) if c and 2 * count > max(self.people_in[1:])), 1)
        others = [column for column in range(1, len(self.columns)) if column != person]
        headed = [c for c in others if key_of(self.rows[0][c]) == key_of(self.job_heading)]
        known = [c for c in headed if self._count(self.jobs, c, 0)]
        if found := known or sorted(others, key=lambda c: -self._count(self.jobs, c, 0))[:1]:
            yield self.shape((person,), found, 0)

    def shapes(self) -> Iterator[Shape]:
        likeliest = sorted((c for c, count in enumerate(self.people_in) if count), key=lambda c: -self.people_in[c])
        seen: set[int] = set()
        lists: list[tuple[Shape, list[int], int]] = []
        for column in likeliest[: cutoffs.SAMPLE_OF_NAMING_LINES]:
            yield from self._marked(column)
            if column in seen:
                continue
            top = self._heading_row(column)
            group = self._fellows(column, top)
            seen.update(group)
            if self._is_headed_by_a_job(column, top):
                yield self.shape(group, [], top)
            elif found := self._job_columns(group, top):
                yield (shape := self.shape(group, found, top))
                lists += [(shape, found, top)] * shape.is_a_list
        if len(lists) > 1 and all(found == lists[0][1] for _, found, _ in lists):
            yield self.shape(tuple(sorted(shape.people[0] for shape, _, _ in lists)), *lists[0][1:])

    def shape(self, people: tuple[int, ...], jobs: list[int], top: int) -> Shape:
        """`top` is the row of headings, or -1. With no columns of jobs, the headings over the people name them."""
        headings = self._headings(top)
        sign = self._sign(headings[people[0]]) - (self._sign(headings[jobs[0]]) if jobs else 0)
        is_single = len(people) == len(jobs) == 1
        is_worded = not all(kind_of(cell) == NUMBER for cell in self.columns[people[0]][top + 1 :] if cell is not None)
        return Shape(self.grid, people, list(self._mentions(people, jobs, top)), sign, is_single and is_worded)

    def _mentions(self, people: tuple[int, ...], jobs: list[int], top: int) -> Iterator[Mention]:
        others = [column for column in range(len(self.columns)) if column not in (*people, *jobs)]
        days, start, week = self._day_column(others, top), self._start_column(others, top), self._week(others, top)
        worded = [c for c in others if self.jobs.by_part or not self._mostly(c, top, lambda x: kind_of(x) == NUMBER)]
        headings, title = self._headings(top), self._week_above(top)
        by_day = [c for c in (*people, *jobs) if self._day(headings[c]).days]
        goes_on = self._column_written_once(people, jobs, top, by_day)
        day, weeks, last, is_past_a_gap = None, "", -1, False
        for row in range(top + 1, len(self.rows)):
            line = self.rows[row]
            has_person = any(self.people.are_in(line[c]) for c in people)
            is_past_a_gap = not has_person and (is_past_a_gap or self.grid.rows[row] > self.grid.rows[row - 1] + 1)
            if not has_person and self._heads_again(line, headings, by_day, people):
                headings, title, top, last, is_past_a_gap = line, self._week_above(row), row, -1, False
                continue
            if not has_person and (role_of(line[0]) is TOTALS or (is_past_a_gap and bool(by_day))):
                last = -1
                continue
            day = line[days] if days is not None and line[days] is not None else day
            weeks = line[week] if week is not None and line[week] is not None else weeks  # type: ignore[assignment]
            when = self._day(day, f"Week {key_of(weeks)}" if key_of(weeks).isdecimal() else str(weeks), is_sure=True)
            if start is not None:
                when = when._replace(start=self._start(line[start]))
            last = row if goes_on is None or line[goes_on] is not None else last
            source = {goes_on: last} if last >= 0 else {}
            beside = frozenset(key_of(line[c]) for c in worded)
            for p in people:
                person_at = source.get(p, row), p
                for job_at in [(source.get(j, row), j) for j in jobs] or [(top, p)]:
                    above = [headings[p], headings[job_at[1]]]
                    dated = self._day(above[0], title).at(self._day(above[1], title)).at(when) if by_day else when
                    near = beside | {key_of(cell) for cell in above}
                    for person in self._persons(self.rows[person_at[0]][p]):
                        for job in self.jobs.names_in(self.rows[job_at[0]][job_at[1]]):
                            yield Mention(person, job, dated, near, person_at, job_at)

    def _persons(self, cell: object) -> list[object]:
        if self.has_amounts and isinstance(cell, str) and re.search(r"\([\d,]+\)$", cell):
            bare = re.sub(r" \([\d,]+\)(?=[,;] |$)", "", cell)
            return self.people.names_in(cell if self.people.knows(cell) else bare)
        return self.people.names_in(cell)

    def _column_written_once(self, people: tuple[int, ...], jobs: list[int], top: int, by_day: list[int]) -> int | None:
        """The one in which a blank repeats the name above: beside days, or where a job stands over its crew."""
        if by_day and jobs:
            return jobs[0] if people[0] in by_day else people[0]
        if len(people) != 1 or len(jobs) != 1 or jobs[0] > people[0]:
            return None
        names = [line[jobs[0]] for line in self.rows[top + 1 :] if line[people[0]] is not None]
        filled = sum(name is not None for name in names)
        return jobs[0] if None in names[:filled] else None

    def _heads_again(
        self, line: list[object], headings: list[object], by_day: list[int], people: tuple[int, ...]
    ) -> bool:
        if by_day:
            return any(self._day(line[column]).days for column in by_day)
        return line[people[0]] is not None and key_of(line[people[0]]) == key_of(headings[people[0]])

    def _marked(self, column: int) -> Iterator[Shape]:
        """People down this column, jobs along a row above them, and a mark or an amount for each pair."""
        first = next(row for row, cell in enumerate(self.columns[column]) if self.people.are_in(cell))
        others = [c for c in range(len(self.columns)) if c != column]
        counts = [sum(self.jobs.knows(line[c]) for c in others if line[c] is not None) for line in self.rows[:first]]
        if not any(counts):
            return
        top = max(range(first), key=lambda row: (any(map(self.jobs.are_named_in, self.rows[row])), counts[row], -row))
        # A day is written once over its jobs, and a job once over its days.
        above = [row for row in range(first) if row <= top or not any(map(_is_a_mark, self.rows[row]))]
        headed = [c for c in others if any(self.rows[row][c] is not None for row in above)]
        over = {row: _filled_on(self.rows[row], headed) for row in above[-cutoffs.SAMPLE_OF_LINES :]}
        headings = over.pop(top, self.rows[top])
        known = [c for c in others if headings[c] is not None and self.jobs.knows(headings[c])]
        body = [row for row in range(top + 1, len(self.rows)) if self.people.names_in(self.rows[row][column])]
        body = [row for row in body if row not in above]
        body = [row for row in body if self.people.are_in(cell := self.rows[row][column]) or not role_of(cell)]
        cells = [self.rows[row][c] for row in body for c in known]
        marks = {key_of(cell) for cell in cells if _is_a_mark(cell)}
        figures = any(kind_of(cell) == NUMBER and key_of(cell) not in ("0", "1") for cell in cells)
        is_dense = sum(map(_is_a_mark, cells)) > cutoffs.MOSTLY * len(cells)
        if (figures and is_dense) or not all(_is_a_mark(c) or is_blank(c) for c in cells):
            return  # a table of wages, or of words
        gone = [c for c in others if c not in known and headings[c] is not None and not role_of(headings[c])]
        gone = [c for c in gone if all(key_of(x) in marks or is_blank(x) for x in (self.rows[r][c] for r in body))]
        mentions = []
        for c in sorted(known + gone):
            said = [line[c] for line in over.values()]
            when, near = reduce(When.at, map(self._day, said), When()), frozenset(map(key_of, said))
            for row in (row for row in body if _is_a_mark(self.rows[row][c])):
                mentions.append(Mention(self.rows[row][column], headings[c], when, near, (row, column), (top, c)))
        yield Shape(
            self.grid, (column,), mentions, 0 if self.grid.flipped else self._sign(headings[column]), is_marked=True
        )

    def _heading_row(self, column: int) -> int:
        """Above the first known person may stand titles, the headings, and the lines of people who have gone."""

        def merit(row: int) -> int:
            line = self.rows[row]
            is_clue = line[column] is not None and (self._day(line[column]).days or self.jobs.knows(line[column]))
            if not is_clue and any(self.jobs.are_in(cell) and not self._day(cell).days for cell in line):
                return -1
            return sum(is_heading(c) or bool(self._day(c).days) or self.jobs.are_in(c) for c in line if c is not None)

        first = next(row for row, cell in enumerate(self.columns[column]) if self.people.are_in(cell))
        wide = [row for row in range(first) if sum(cell is not None for cell in self.rows[row]) > 1]
        return max((row for row in wide[: cutoffs.SAMPLE_OF_LINES] if merit(row) >= 0), key=merit, default=-1)

    def _headings(self, top: int) -> list[object]:
        return self.rows[top] if top >= 0 else [None] * len(self.columns)

    def _is_headed_by_a_job(self, column: int, top: int) -> bool:
        return (heading := self._headings(top)[column]) is not None and self.jobs.knows(heading)

    def _fellows(self, column: int, top: int) -> tuple[int, ...]:
        """The columns that name people as this one does: one for each day, for each job, or for each of a crew."""
        headings, everywhere = self._headings(top), range(len(self.columns))
        if self._is_headed_by_a_job(column, top):
            return tuple(
                c for c in everywhere if self._is_headed_by_a_job(c, top) or (self.people_in[c] and headings[c])
            )
        if self._day(headings[column]).days:
            return tuple(c for c in everywhere if self._day(headings[c]).days)
        alike = (c for c in everywhere if headings[c] is None or _stem(headings[c]) == _stem(headings[column]))
        return tuple(c for c in alike if c == column or (self.people_in[c] and not self._are_bare_numbers(c, top)))

    def _job_columns(self, people: tuple[int, ...], top: int) -> list[int]:
        headings, others = self._headings(top), [c for c in range(len(self.columns)) if c not in people]
        counts = {c: count for c in others if (count := self._count(self.jobs, c, top))}
        if any(self.jobs.are_named_in(cell) for c in counts for cell in self.columns[c][top + 1 :]):
            counts = {c: n for c, n in counts.items() if not self._mostly(c, top, self._is_only_a_time)} or counts
        elif starts := {c: n for c, n in counts.items() if not says(headings[c], Meaning.END, Meaning.HOURS)}:
            counts = starts
        if not counts:
            return []

        def merit(column: int) -> tuple[bool, bool, bool, int]:
            is_a_day = self._mostly(column, top, lambda cell: bool(self._day(cell).days))
            is_of_jobs = key_of(headings[column]) == key_of(self.job_heading)
            is_likely = 2 * counts[column] > max(counts.values()) and not value_kind(headings[column])
            return is_likely, not is_a_day, is_of_jobs, counts[column]

        best = max(counts, key=merit)
        if self._day(headings[best]).days:
            return [c for c in others if self._day(headings[c]).days]
        if self._are_bare_numbers(best, top) or self._mostly(best, top, self._is_only_a_time):
            return [best]
        fellows = [c for c in counts if c == best or (merit(c)[1] and not self._are_bare_numbers(c, top))]
        if any(self._sign(headings[c]) < 0 for c in fellows) or self.jobs.by_part:
            return [c for c in fellows if c == best or (top >= 0 and _stem(headings[c]) == _stem(headings[best]))]
        return [c for c in fellows if c == best or self._mostly(c, top, self.jobs.are_in)]

    def _is_only_a_time(self, cell: object) -> bool:
        return self._day(cell).start is not None

    def _are_bare_numbers(self, column: int, top: int) -> bool:
        """Such a column may hold wages, which only happen to be names too."""
        return self._headings(top)[column] is None and self._mostly(column, top, lambda c: kind_of(c) == NUMBER)

    def _count(self, names: Names, column: int, top: int) -> int:
        return sum(map(names.are_in, self.columns[column][top + 1 :]))

    def _mostly(self, column: int, top: int, test: Callable[[object], bool]) -> bool:
        cells = [cell for cell in self.columns[column][top + 1 :] if cell is not None][: cutoffs.SAMPLE_OF_LINES]
        return 2 * sum(map(test, cells)) > len(cells)

    def _sign(self, heading: object) -> int:
        """1 for a heading over people, and -1 for one over anything else."""
        if (key := key_of(heading)) in ("row", "column"):  # as to_frame writes them
            return 1 if (key == "row") == self.people_down else -1
        return -1 if value_kind(heading) else {True: 1, False: -1, None: 0}[names_people(heading)]

    def _day(self, cell: object, week: str = "", is_sure: bool = False) -> When:
        """What a cell says if it holds nothing but days and times. A bare number is a day only if that `is_sure`."""
        if cell is None or kind_of(cell) == FAULT:
            return When()
        when = when_in(cell, self.jobs.calendar)
        if when.name and is_sure and (days := days_in(cell, self.jobs.calendar)) and not days.rest:
            return When("", days.spans)
        if week and when.days and when.days[0].kind != DATES:
            when = when_in(f"{week} {label_of(cell)}", self.jobs.calendar)
        return When() if when.name else when

    def _day_column(self, others: list[int], top: int) -> int | None:
        """Dates come before weekdays."""
        headings = self._headings(top)

        def holds(column: int, kind: str | None) -> bool:
            is_sure = says(headings[column], Meaning.DATE) and not says(headings[column], Meaning.AWAY)
            return self._mostly(
                column, top, lambda cell: any(kind in (None, s.kind) for s in self._day(cell, is_sure=is_sure).days)
            )

        usable = [c for c in others if not says(headings[c], Meaning.AWAY, Meaning.AVAILABLE, Meaning.END)]
        usable.sort(key=lambda column: not says(headings[column], Meaning.DATE, Meaning.START))
        return next((column for kind in (DATES, None) for column in usable if holds(column, kind)), None)

    def _start_column(self, others: list[int], top: int) -> int | None:
        headings = self._headings(top)
        headed = [c for c in others if says(headings[c], Meaning.START)]
        rest = [c for c in others if not says(headings[c], Meaning.END, Meaning.HOURS, Meaning.LENGTH, Meaning.DATE)]
        return next((c for c in headed + rest if self._mostly(c, top, lambda x: self._start(x) is not None)), None)

    @staticmethod
    def _start(cell: object) -> float | None:
        return times.start if cell is not None and (times := times_in(cell)) and times.is_plain else None

    def _week(self, others: list[int], top: int) -> int | None:
        headed = (c for c in others if says(self._headings(top)[c], Meaning.WEEK))
        return next((c for c in headed if not says(self._headings(top)[c], Meaning.HOURS, Meaning.MOST)), None)

    def _week_above(self, top: int) -> str:
        """A title such as Week 2, over a block of weekdays."""
        title = str(label_of(self.rows[top - 1][0])) if top > 0 else ""
        return title if says(title, Meaning.WEEK) and re.fullmatch(r"\w+ \d+", title) else ""


def _filled_on(line: list[object], columns: list[int]) -> list[object]:
    """With each blank in these columns as the cell before it."""
    filled = list(line)
    for before, column in pairwise(columns):
        filled[column] = filled[before] if line[column] is None else line[column]
    return filled


def _stem(heading: object) -> str:
    return re.sub(r"[\d ]+", "", key_of(heading))


def _is_a_mark(cell: object) -> bool:
    if kind_of(cell) == NUMBER:
        numeral = numeral_of(cell)
        return bool(numeral.with_point or numeral.with_comma)
    return cell is not None and is_ticked(key_of(cell))
