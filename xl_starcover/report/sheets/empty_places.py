"""The Empty places sheet: a line for each empty place and each person who might have taken it, with what stops them."""

from ...table.address import Area
from ..clock import Clock
from ..empty_places import NOBODY_ELSE, empty_jobs, job_name
from ..sheet import MARGIN, Cell, Sheet, Style
from .context import EMPTY_PLACES, Context
from .listing import HEADER_ROW, add_listing

_MOST_LINES = 20_000


def empty_places_sheet(context: Context) -> Sheet:
    answer, table, sheet = context.answer, context.answer.table, context.sheet(EMPTY_PLACES)
    clock, is_cut = Clock.of(answer), False
    lines: list[list[Cell]] = []
    firsts = []
    for row, places, stops in empty_jobs(answer):
        if is_cut := len(lines) >= _MOST_LINES and answer.options.sheets != "all":
            break
        firsts.append(HEADER_ROW + 1 + len(lines))
        told: list[list[Cell]] = [
            [table.column_labels[column], reason, None if other is None else job_name(answer, clock, other)]
            for column, _, reason, other in stops
        ]
        job = job_name(answer, clock, row)
        lines += [[job, places, *line] for line in told or [[None, NOBODY_ELSE, None]]]
    headings = [table.terms.job, "Short", table.terms.person, "What stops them", "In the way"]
    purpose = (
        "For each empty place, what stops each person from taking it as the roster stands. "
        "Anyone not listed has the job already, or the table does not allow them to take it."
    )
    cut = f" The list ends after {len(lines):,} lines. To get them all, set sheets=all." * is_cut
    body = add_listing(context, sheet, headings, lines, purpose + cut)
    sheet.style(MARGIN, [Area(row, 1, row, body.right) for row in firsts])
    sheet.style(Style(bold=True), [Area(row, 1, row, 2) for row in firsts])
    return sheet
