"""The pairs on a previous roster's lines, once it is known which columns name people and which jobs."""

import re
from collections.abc import Iterator

from ..cells.kinds import key_of, label_of
from ..cells.values import is_date, is_plain_time
from ..decision import SURE
from ..fields import AVAILABLE, AWAY, DATES, ENDS, OF_DUTIES, STARTS
from ..grid import Column
from ..headings import is_total, says, says_only
from ..lexicon import Meaning
from .lines import Mention, RosterLines, Shape, is_a_mark
from .names import is_blank, when_in


def listed_shape(lines: RosterLines, people: tuple[int, ...], jobs: list[int], top: int) -> Shape:
    """`top` is the row of headings, or -1. With no columns of jobs, the headings over the people name them."""
    headings = lines.headings(top)
    sign = lines.sign_of(headings[people[0]]) - (lines.sign_of(headings[jobs[0]]) if jobs else 0)
    is_single = len(people) == len(jobs) == 1
    is_worded = len((names := lines.under(top)[people[0]]).values) < names.filled
    return Shape(lines.grid, people, list(_mentions(lines, people, jobs, top)), sign, is_single and is_worded)


def _mentions(lines: RosterLines, people: tuple[int, ...], jobs: list[int], top: int) -> Iterator[Mention]:
    others = [column for column in lines.under(top) if column.index not in (*people, *jobs)]
    days, start, week = _day_column(lines, others), _start_column(others), _week_column(others)
    worded = [column.index for column in others if lines.jobs.by_part or not column.is_numbers]
    headings, title = lines.headings(top), lines.week_above(top)
    by_day = [c for c in (*people, *jobs) if lines.has_a_day(headings[c])]
    goes_on = _column_written_once(lines, people, jobs, top, by_day)
    chosen = [column.index for column in others if says_only(column.heading, Meaning.CHOSEN)]
    # Lists that stand side by side have a column of jobs for each one of people.
    are_apart = len(people) == len(jobs) > 1 and max(people[0], jobs[0]) < min(people[1], jobs[1])
    partners = {p: [jobs[place]] if are_apart else jobs for place, p in enumerate(people)}
    day = next(filter(None, (lines.day_alone(line) for line in lines.rows[: top + 1][::-1])), None)
    weeks: object = ""
    last, is_past_a_gap = -1, False
    for row in range(top + 1, len(lines.rows)):
        line = lines.rows[row]
        has_person = any(lines.people.are_in(line[c]) for c in people)
        is_past_a_gap = not has_person and (is_past_a_gap or lines.grid.rows[row] > lines.grid.rows[row - 1] + 1)
        if not has_person and _heads_again(lines, line, headings, by_day, people):
            if by_day and row == top + 1:  # dates under their weekdays
                line = [f"{label_of(a)} {label_of(b)}".strip() for a, b in zip(headings, line, strict=True)]
            headings, title, top, last, is_past_a_gap = line, lines.week_above(row), row, -1, False
            continue
        if not (has_person or by_day) and (section := lines.day_alone(line)):
            day = section
            continue
        if any(line[c] is not None and is_blank(line[c]) and not is_a_mark(line[c]) for c in chosen):
            continue
        if not has_person and (is_total(line[0]) or (is_past_a_gap and bool(by_day))):
            last = -1
            continue
        day = line[days] if days is not None and line[days] is not None else day
        weeks = line[week] if week is not None and line[week] is not None else weeks
        when = lines.day_in(day, f"Week {key_of(weeks)}" if key_of(weeks).isdecimal() else str(weeks), is_sure=True)
        if start is not None:
            when = when._replace(start=when_in(line[start], lines.jobs.calendar).start)
        last = row if goes_on is None or line[goes_on] is not None else last
        source = {goes_on: last} if last >= 0 else {}
        beside = frozenset(key_of(line[c]) for c in worded)
        for p in people:
            person_at = source.get(p, row), p
            for job_at in [(source.get(j, row), j) for j in partners[p]] or [(top, p)]:
                above = [headings[p], headings[job_at[1]]]
                dated = lines.day_in(above[0], title).at(lines.day_in(above[1], title)).at(when) if by_day else when
                near = beside | {key_of(cell) for cell in above}
                for person in _persons(lines, lines.rows[person_at[0]][p]):
                    for job in lines.jobs.names_in(lines.rows[job_at[0]][job_at[1]]):
                        yield Mention(person, job, dated, near, person_at, job_at)


def _day_column(lines: RosterLines, columns: list[Column]) -> int | None:
    """Dates come before weekdays."""
    usable = [column for column in columns if column.likeliest((ENDS, AWAY, AVAILABLE)) is None]
    days = [column for column in usable if column.weight_as(DATES) >= SURE or column.holds(lines.has_a_day)]
    days = [column for column in days if not says_only(column.heading, Meaning.WEEK) or column.holds(lines.has_a_day)]
    days.sort(key=lambda column: (not column.holds(is_date), not DATES.headed(column.heading)))
    return days[0].index if days else None


def _start_column(columns: list[Column]) -> int | None:
    times = [column for column in columns if column.holds(is_plain_time)]
    headed = [column for column in times if column.likeliest(OF_DUTIES) is STARTS]
    others = [column for column in times if column.likeliest(OF_DUTIES) is None]
    return next((column.index for column in headed + others), None)


def _week_column(columns: list[Column]) -> int | None:
    headed = (column for column in columns if says(column.heading, Meaning.WEEK))
    return next((column.index for column in headed if not says(column.heading, Meaning.HOURS, Meaning.MOST)), None)


def _persons(lines: RosterLines, cell: object) -> list[object]:
    if lines.has_amounts and isinstance(cell, str) and re.search(r"\([\d,]+\)$", cell):
        bare = re.sub(r" \([\d,]+\)(?=[,;] |$)", "", cell)
        return lines.people.names_in(cell if lines.people.knows(cell) else bare)
    return lines.people.names_in(cell)


def _column_written_once(
    lines: RosterLines, people: tuple[int, ...], jobs: list[int], top: int, by_day: list[int]
) -> int | None:
    """The one in which a blank repeats the name above: beside days, or where a job stands over its crew."""
    if by_day and jobs:
        return jobs[0] if people[0] in by_day else people[0]
    if len(people) != 1 or len(jobs) != 1 or jobs[0] > people[0]:
        return None
    names = [line[jobs[0]] for line in lines.rows[top + 1 :] if line[people[0]] is not None]
    filled = sum(name is not None for name in names)
    return jobs[0] if None in names[:filled] else None


def _heads_again(
    lines: RosterLines, line: list[object], headings: list[object], by_day: list[int], people: tuple[int, ...]
) -> bool:
    if by_day:
        return any(lines.has_a_day(line[column]) for column in by_day)
    return line[people[0]] is not None and key_of(line[people[0]]) == key_of(headings[people[0]])
