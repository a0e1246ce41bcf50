"""The Empty places sheet: a line for each empty place and each person who might have taken it, with what stops them."""

from ...table.address import Area
from ..clock import Clock
from ..empty_places import NOBODY_ELSE, empty_jobs, job_name
from ..sheet import HEADER, LEFT, MARGIN, Cell, Sheet, Style
from .context import EMPTY_PLACES, Context
from .measures import WIDEST_UPRIGHT, text_width

_HEADER_ROW = 4
_MOST_LINES = 20_000


def empty_places_sheet(context: Context) -> Sheet:
    answer, table, sheet = context.answer, context.answer.table, context.sheet(EMPTY_PLACES)
    clock, is_cut = Clock.of(answer), False
    lines: list[list[Cell]] = []
    firsts = []
    for row, places, stops in empty_jobs(answer):
        if is_cut := len(lines) >= _MOST_LINES and answer.options.sheets != "all":
            break
        firsts.append(_HEADER_ROW + 1 + len(lines))
        told: list[list[Cell]] = [
            [table.column_labels[column], reason, None if other is None else job_name(answer, clock, other)]
            for column, _, reason, other in stops
        ]
        job = job_name(answer, clock, row)
        lines += [[job, places, *line] for line in told or [[None, NOBODY_ELSE, None]]]
    headings = [table.terms.job, "Short", table.terms.person, "What stops them", "In the way"]
    heading = sheet.put(_HEADER_ROW, 1, [headings], HEADER)
    body = sheet.put(_HEADER_ROW + 1, 1, lines, LEFT)
    sheet.style(MARGIN, [Area(row, 1, row, body.right) for row in firsts])
    sheet.style(Style(bold=True), [Area(row, 1, row, 2) for row in firsts])
    for column, cells in enumerate(zip([*headings], *lines, strict=True), 1):
        sheet.widths.append((column, column, 2 + text_width((cell or "" for cell in cells), least=6, most=60)))
    purpose = (
        "For each empty place, what stops each person from taking it as the roster stands. "
        "Anyone not listed has the job already, or the table does not allow them to take it."
    )
    cut = f" The list ends after {len(lines):,} lines. To get them all, set sheets=all." * is_cut
    context.introduce(sheet, purpose + cut, body.right)
    sheet.filter, sheet.frozen, sheet.heading_row = heading._replace(bottom=body.bottom), (_HEADER_ROW, 0), _HEADER_ROW
    sheet.portrait = sum(width for _, _, width in sheet.widths) <= WIDEST_UPRIGHT * 1.2
    return sheet
