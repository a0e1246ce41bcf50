"""What to call a job that comes again on several days: by its own name, its day and its start."""

import re
from collections import Counter
from dataclasses import replace

from ...text import Label
from ..cells import days as calendar_of
from ..cells.clock import as_clock, times_in
from ..cells.days import NUMBERS, WEEKDAYS, DateContext, date_of, days_in
from ..cells.kinds import key_of, label_of
from ..fields import (
    DATES,
    NEEDS,
    OF_DUTIES,
    roster_fields_headed,
)
from ..grid import Column
from ..headings import says
from ..layouts import Side, joined_labels, numbered_labels, shift_codes
from ..lexicon import Meaning, english
from ..schedule import Schedule
from ..values import Values
from .sides import Sides

DAY_NAMES = [names.split(", ")[0].capitalize() for names in english.WEEKDAYS.split("; ")]
_MONTH_NAMES = [names.split(", ")[0].capitalize() for names in english.MONTHS.split("; ")]


def day_and_month(day: int) -> str:
    date = date_of(day)
    return f"{date.day} {_MONTH_NAMES[date.month - 1]}"


def own_names(sides: Sides, used: list[Values], calendar: DateContext) -> list[Label]:
    """Each job's own name, without its day and its times."""
    jobs, keys = sides.jobs, {column.key for values in used for column in values.columns}
    if shift_codes(sides.options):
        return [names[0] for names in jobs.other_names]

    def bare(cell: object) -> Label:
        found = times_in(cell)
        cell = found.rest if found and (found.is_plain or found.end is not None) else cell
        days = days_in(cell, calendar)
        return label_of(days.rest if days else cell)

    def is_free(column: Column) -> bool:
        return column.key not in keys and not says(column.heading, Meaning.WEEK)

    inside = [[bare(cell) for cell in column.contents] for column in jobs.naming if column.key in keys]
    naming = [
        column for column in jobs.naming if is_free(column) and column.likeliest(OF_DUTIES) in (None, DATES, NEEDS)
    ]
    parts = [part for part in inside if any(part)] + [joined_labels([column]) for column in naming]
    others = [
        c for c in jobs.columns if is_free(c) and not (c.heads_a_margin or c.likeliest(OF_DUTIES) or sides.fields_of(c))
    ]
    others = sorted((c for c in others if c.cells.filled.all()), key=lambda column: column.names_people is not False)
    parts = parts or [
        joined_labels([column]) for column in others[:1] if column.names_people is False or not column.is_numbers
    ]
    if not parts:
        return [""] * len(jobs.labels) if jobs.naming else jobs.labels
    return parts[0] if len(parts) == 1 else [" ".join(map(str, words)).strip() for words in zip(*parts, strict=True)]


def name_of_day(schedule: Schedule, day: int, written: object) -> str:
    """`written` is the cell, where that names just this day."""
    if schedule.kind is None:
        return ""
    if schedule.kind == calendar_of.DATES and (schedule.has_years or written is None):
        return date_of(day).isoformat() if schedule.has_years else f"{date_of(day):%m-%d}"
    if schedule.kind == NUMBERS:
        return str(written) if isinstance(written, str) and not written.strip().isdigit() else f"Day {day + 1}"
    name = str(label_of(written)) if written else DAY_NAMES[day % 7]
    is_in_doubt = schedule.kind == WEEKDAYS and schedule.spans_weeks and not any(map(str.isdigit, name))
    return f"Week {day // 7 + 1} {name}" if is_in_doubt else name


def _marks(jobs: Side, schedule: Schedule, labels: list[Label]) -> list[str]:
    """What best tells apart jobs of one name on one day: their starts, or else a line of words such as their ward."""
    times = zip(schedule.starts, schedule.days, strict=True)
    starts = [as_clock(start - 24 * day) if schedule.has_clock else "" for start, day in times]
    worded = [line for line in jobs.all_columns if not (line.is_numbers or roster_fields_headed(line.heading))]
    ways = [starts, *([str(label_of(cell)) for cell in line.contents] for line in worded)]
    return max(ways, key=lambda marks: len(set(zip(labels, marks, strict=True))))


def relabelled(jobs: Side, schedule: Schedule, day_names: list[str]) -> Side:
    """The jobs labelled by name; with the day where names recur, and with the start where that is not enough.

    Labels that say as much already are kept. Options may name a job in either way, or all of one name at once.
    """
    names = schedule.names
    labels: list[Label] = list(names)
    if len(set(map(key_of, names))) < len(names) or "" in names:
        labels = [f"{day} {name}".strip() for day, name in zip(day_names, names, strict=True)]
        counts = Counter(map(key_of, labels))
        for job, (label, mark) in enumerate(zip(labels, _marks(jobs, schedule, labels), strict=True)):
            labels[job] = f"{label} {mark}".strip() if counts[key_of(label)] > 1 or names[job] == "" else label
    written = [key_of(label) for label in jobs.labels]
    keys = set(written)
    are_distinct = len(keys) == len(written) and not any(key.rpartition(" (")[0] in keys for key in written)
    words = (set(re.split(r"[ ()]", key)) for key in written)
    is_enough = are_distinct and all(
        set(key_of(label).split()) <= own for label, own in zip(labels, words, strict=True)
    )
    others = jobs.other_names or list(zip(jobs.labels, labels, names, strict=True))
    own = next((column for column in jobs.all_columns if joined_labels([column]) == names), None)
    if own and not own.is_made_up:
        jobs = replace(jobs, heading=own.heading, label_cells=[own.all_cells])
    return replace(jobs, labels=jobs.labels if is_enough else numbered_labels(labels), other_names=others)
