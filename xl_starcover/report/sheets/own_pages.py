"""The Own pages sheet: a printed page for each person, with a line for each of their days. It shows no pay."""

from collections import defaultdict

from ...answer import Answer
from ...table.address import Area
from ..clock import Clock
from ..payroll import has_payroll
from ..roster import Pair
from ..sheet import HEADER, LEAD, LEFT, MUTED, STRONG, Cell, Sheet, Style
from ..terms import HOURS_FORMAT
from .context import OWN_PAGES, Context
from .measures import text_width
from .timetable_entries import STILL_ON, days_without_a_start

_MOST_LINES = 20_000
_MOST_PAGES = 1_000  # Excel takes 1,026 page breaks
_FIRST_ROW = 4
_NAMES_TOLD = 4  # of those who share a job


def has_own_pages(answer: Answer) -> bool:
    calendar, people = answer.cover.calendar, answer.cover.shape[1]
    return (
        calendar is not None
        and has_payroll(answer)
        and len(calendar.plan) * people <= _MOST_LINES
        and people <= _MOST_PAGES
    )


def own_pages_sheet(context: Context) -> Sheet:
    table, sheet, clock = context.answer.table, context.sheet(OWN_PAGES), Clock.of(context.answer)
    assert clock is not None
    span, top = f"{clock.day_in_full(clock.first_day)} to {clock.day_in_full(clock.last_day)}", _FIRST_ROW
    has_crews = any(len(crew) > 1 for crew in context.roster.crews)
    headings: list[Cell] = ["Day", table.terms.job, "Times", "Hours", *["With"] * has_crews]
    styled: dict[Style, list[Area]] = defaultdict(list)
    for person, (label, marks) in enumerate(
        zip(table.column_labels, days_without_a_start(context, clock), strict=True)
    ):
        lines = [line[: len(headings)] for line in _days_of(context, clock, person, marks)]
        hours = round(sum(context.roster.hours[pair] for pair in context.roster.duties[person]), 7)
        styled[LEAD._replace(size=13)].append(sheet.write(top, 1, f"{label}: {span}"))
        styled[HEADER].append(sheet.put(top + 1, 1, [headings]))
        body = sheet.put(top + 2, 1, [*lines, ["In all", None, None, hours]])
        styled[MUTED] += [
            body._replace(top=row, bottom=row) for row, line in enumerate(lines, body.top) if line[3] is None
        ]
        styled[STRONG].append(body._replace(top=body.bottom))
        sheet.page_starts += [top] * (top > _FIRST_ROW)
        top = body.bottom + 2
    whole = Area(_FIRST_ROW, 1, len(sheet.rows), len(headings))
    sheet.style(LEFT._replace(number_format=HOURS_FORMAT), [whole._replace(left=4, right=4)])
    for style, areas in styled.items():
        sheet.style(style, areas)
    full_rows = [row for row in sheet.rows[_FIRST_ROW:] if len(row) == len(headings)]
    for column, cells in enumerate(zip(*full_rows, strict=True), 1):
        sheet.widths.append((column, column, text_width((cell or "" for cell in cells), least=9)))
    context.introduce(sheet, "A page for each person, to print and hand out.", len(headings))
    sheet.print_area, sheet.portrait = whole, True
    return sheet


def _days_of(context: Context, clock: Clock, person: int, marks: dict[int, str]) -> list[list[Cell]]:
    roster, labels, lines = context.roster, context.answer.table.column_labels, list[list[Cell]]()
    by_day: dict[int, list[Pair]] = defaultdict(list)
    for pair in roster.duties[person]:
        by_day[clock.days[pair.row]].append(pair)
    for day in range(clock.first_day, clock.last_day + 1):
        for pair in by_day[day]:
            others = [str(labels[other.column]) for other in roster.crews[pair.row] if other.column != person]
            crew = ", ".join(others) if len(others) <= _NAMES_TOLD else f"{len(others):,} others"
            lines.append(
                [clock.day_name(day), clock.title(pair.row), clock.times(pair.row), roster.hours[pair], crew or None]
            )
        if not by_day[day]:
            mark = marks.get(day, "Rest day")
            lines.append([clock.day_name(day), "Still on duty" if mark == STILL_ON else mark, None, None, None])
    return lines
