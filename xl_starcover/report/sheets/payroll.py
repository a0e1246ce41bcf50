"""The Payroll sheet: a line for each person, with their hours and their pay in whole cents."""

from ..clock import Clock
from ..payroll import payslips, shows_pay
from ..sheet import LEFT, STRONG, Cell, Sheet, Style
from .context import PAYROLL, Context
from .measures import WIDEST_UPRIGHT, text_width

_HEADER_ROW = 4


def payroll_sheet(context: Context) -> Sheet:
    answer, table, sheet, clock = context.answer, context.answer.table, context.sheet(PAYROLL), Clock.of(context.answer)
    assert clock is not None
    jobs, hours, leave, overtime, wages, more = zip(*payslips(context.roster), strict=True)
    figures = {table.nouns[0].many.capitalize(): jobs, "Hours": hours}
    figures |= {name: own for name, own in (("Of them overtime", overtime), ("Hours of leave", leave)) if any(own)}
    if shows_pay(answer):
        figures |= {"At the usual rate": wages, "More for overtime": more} if any(more) else {}
        figures["Pay"] = tuple(map(sum, zip(wages, more, strict=True)))
    about = {table.terms.person: table.column_labels, **table.particulars}
    columns: list[list[Cell]] = [[*cells, None] for cells in about.values()]
    columns += [[*map(float, own), round(float(sum(own)), 7)] for own in figures.values()]
    columns[0][-1] = "In all"
    body = sheet.table(_HEADER_ROW, [*about, *figures], list(zip(*columns, strict=True)))
    sheet.style(LEFT, [body._replace(top=_HEADER_ROW, right=len(about))])
    sheet.style(Style(number_format="#,##0.00"), [body._replace(left=len(about) + 2)])
    sheet.style(STRONG, [body._replace(top=body.bottom)])
    texts = [[heading, *cells] for heading, cells in about.items()] + [[heading] for heading in figures]
    sheet.widths += [(column, column, text_width(own, least=12)) for column, own in enumerate(texts, 1)]
    said = f"From {clock.day_in_full(clock.first_day)} to {clock.day_in_full(clock.last_day)}, as rostered."
    said += " Hours leave out unpaid breaks. Pay is rounded once for each person, and has nothing for leave in it."
    context.introduce(sheet, said + " After a swap by hand, re-plan to bring this up to date.", body.right)
    sheet.frozen, sheet.heading_row = (_HEADER_ROW, 1), _HEADER_ROW
    sheet.portrait = sum(width for *_, width in sheet.widths) <= WIDEST_UPRIGHT
    return sheet
