"""The Compromises sheet: a line for each wish that was refused, and for each time that a rule was bent."""

from ..clock import Clock
from ..compromises import compromises, shortfalls, summary, when
from ..sheet import Cell, Sheet, Style
from .context import COMPROMISES, Context
from .listing import add_listing


def compromises_sheet(context: Context) -> Sheet:
    answer, sheet, clock = context.answer, context.sheet(COMPROMISES), Clock.of(context.answer)
    lines: list[list[Cell]] = [
        [
            answer.table.column_labels[each.excess.person],
            when(clock, each) or None,
            "wish: " * each.line.is_a_wish + each.line.words,
            each.outcome,
            None if each.line.weight is None else round(float(each.excess.penalty), 2),
            each.line.place,
        ]
        for each in compromises(answer)
    ]
    headings = [answer.table.terms.person, "When", "What was asked", "What came of it", "Penalty", "Written in"]
    advice = "To have something kept, give it more weight, or none so that it must hold." * bool(lines)
    body = add_listing(
        context, sheet, headings, lines, " ".join([*summary(answer), *shortfalls(answer), advice]).strip()
    )
    sheet.style(Style(number_format="0.00"), [body._replace(left=5, right=5)] if lines else [])
    return sheet
