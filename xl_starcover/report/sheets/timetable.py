"""The Timetable sheet: a line for each person, and their jobs by the day, along the clock or in each slot."""

from collections.abc import Hashable, Sequence

import numpy as np

from ...answer import Answer
from ...table.address import Area
from .. import replanning, sentences
from ..clock import Clock
from ..compromises import shortfalls
from ..empty_places import has_empty_places
from ..problem import problem
from ..rule_words import tags
from ..sheet import GREEN, REMARK, WARNING, Cell, Sheet, Style
from ..terms import figure, total_heading
from ..verdict import claim, ended_by_clock, is_near_enough
from .context import ASSIGNMENT, EMPTY_PLACES, TABLE_CELLS, TIMETABLE, WIDEST_TABLE, Context
from .day_chart import add_day_chart, is_one_day
from .duty_kinds import add_key
from .measures import text_width
from .timetable_entries import NEW, entries, key_of_marks
from .weeks import add_weeks

_FIRST_ROW = 5  # of what is pinned up


def has_timetable(answer: Answer) -> bool:
    if clock := Clock.of(answer):
        return 7 * len({day // 7 for day in clock.days}) * answer.cover.shape[1] <= TABLE_CELLS
    times = _times(answer)
    return times is not None and len(set(times) - {None}) <= min(WIDEST_TABLE, TABLE_CELLS // answer.cover.shape[1])


def timetable_sheet(context: Context) -> Sheet:
    clock = Clock.of(context.answer)
    return _in_slots(context) if clock is None else _in_clock_time(context, clock)


def _in_clock_time(context: Context, clock: Clock) -> Sheet:
    answer, table, sheet = context.answer, context.answer.table, context.sheet(TIMETABLE)
    add_body = add_day_chart if is_one_day(clock) else add_weeks
    last = add_body(context, sheet, clock, _FIRST_ROW)
    context.introduce(sheet, problem(table), last)
    said = [
        f"{total_heading(table)} {figure(answer.cover.total, table.number_format)}.",
        f"{': '.join(sentences.filled(answer))}.",
        claim(answer),
        *replanning.headline(answer),
        f"The sheet {context.names[ASSIGNMENT]} has more.",
    ]
    sheet.paragraph(3, " ".join(said), REMARK if is_near_enough(answer) else WARNING, last_column=last)
    warnings = [*ended_by_clock(answer), *shortfalls(answer), *sentences.unset_rest(answer)]
    if has_empty_places(answer):
        warnings.append(f"The sheet {context.names[EMPTY_PLACES]} says why each unfilled place is empty.")
    if warnings:
        sheet.paragraph(4, " ".join(warnings), WARNING, last_column=last)
    # The total and the verdict are for the dispatcher, and not for the notice board.
    sheet.print_area = Area(_FIRST_ROW, 1, len(sheet.rows), last)
    return sheet


def _in_slots(context: Context) -> Sheet:
    table, times, sheet = context.answer.table, _times(context.answer), context.sheet(TIMETABLE)
    assert times is not None
    distinct = sorted(dict.fromkeys(times), key=lambda time: time is None)
    names = ["Any time" if time is None else str(time) for time in distinct]
    column_of = {time: column for column, time in enumerate(distinct)}
    jobs = [_within(str(label), names[column_of[time]]) for label, time in zip(table.row_labels, times, strict=True)]
    lines: list[list[Cell]] = []
    shown, marks = entries(context), {}
    for line, (label, pairs) in enumerate(zip(table.column_labels, context.roster.duties, strict=True)):
        held: list[list[str]] = [[] for _ in names]
        # What is kept comes first, so that a mark cannot be read as covering it.
        for entry in sorted(shown[line], key=lambda entry: entry.mark):
            held[column := column_of[times[entry.row]]].append(entry.marked(jobs[entry.row]))
            if entry.mark == NEW or len(held[column]) == 1:
                marks[line, column] = entry.style
        lines.append([label, *(", ".join(cell) or None for cell in held), sum(pair.amount for pair in pairs)])
    body = sheet.table(4, [table.terms.person, *names, "In all"], lines)
    sheet.style(Style(align="center"), [body._replace(top=4, left=2)])
    days = body._replace(left=2, right=body.right - 1)
    sheet.mark(GREEN._replace(wrap=True), days, np.array([[bool(c) for c in line[1:-1]] for line in lines]))
    key = key_of_marks(shown)
    for _, style in key:
        cells = [[marks.get((line, column)) == style for column in range(len(names))] for line in range(len(lines))]
        sheet.mark(style, days, np.array(cells))
    width = text_width([*names, *jobs], least=20 if key else 9, most=24)
    sheet.widths += [(1, 1, text_width([*table.column_labels, table.terms.person], least=14)), (2, days.right, width)]
    add_key(sheet, body.bottom + 2, key, False, days.right)
    context.introduce(sheet, "Who does what, and when.", body.right)
    sheet.frozen, sheet.heading_row, sheet.fits_page_width = (4, 1), 4, len(names) * width < 260
    return sheet


def _times(answer: Answer) -> Sequence[Hashable | None] | None:
    """Each job's time, if a rule gives it one."""
    return next((tag.names for _, tag in tags(answer) if tag.are_times), None)


def _within(job: str, slot: str) -> str:
    """A job's name without its slot: under the heading Mon, "Mon Early" is just "Early"."""
    rest = job.removeprefix(slot)
    return (rest.lstrip(" ,:/·–-") or job) if rest[:1] in " ,:/·–-" else job
