"""The What if sheet: what forcing or banning each pair would cost."""

import numpy as np

from ..sheet import Sheet, Style
from .context import WHAT_IF, Context


def what_if_sheet(context: Context) -> Sheet:
    sheet, figures = context.sheet(WHAT_IF), context.answer.cover.what_if
    number_format = context.answer.table.number_format
    placed = context.frame(sheet, 4, 1)
    cells = context.cells(figures)
    cells[np.isinf(figures)] = "inf"
    context.fill(sheet, placed, cells, number_format)
    # The colour scale takes the fill, so the chosen cells show by their lettering.
    placed.mark(sheet, Style(bold=True, italic=True, color="#0033CC"), context.chosen)
    context.fit_columns(sheet, 1, figures, number_format)
    context.introduce(
        sheet,
        "How much worse the total gets if you insist on a pair, or if you forbid a chosen one (bold blue). "
        "The word inf means that a place would go empty or a rule would break.",
    )
    sheet.colour_scale, sheet.frozen, sheet.heading_row = placed.body, (4, 1), 4
    return sheet
