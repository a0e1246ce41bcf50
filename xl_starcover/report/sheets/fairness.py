"""The Fairness sheet: each person's hours, nights, weekends, lone days and wishes, beside their fair share."""

import numpy as np

from ..fairness import scores
from ..sheet import AMBER, LINE_HEIGHT, REMARK, STRONG, WRAPPED, Cell, Sheet
from .context import FAIRNESS, Context
from .measures import text_width

_HEADER_ROW = 4
_WELL_OVER = 0.15  # of a share
_PURPOSE = (
    "A fair share divides the same work by each person's contract and the days on which they can take it. "
    "Amber is well above that. A split weekend has one day of work, and a lone day lies between two of the other kind."
)


def fairness_sheet(context: Context) -> Sheet:
    table, sheet = context.answer.table, context.sheet(FAIRNESS)
    headings: list[Cell] = [table.terms.person]
    columns, shares, is_over = [], [], []
    for heading, values, fair in scores(context.answer):
        headings.append(heading)
        columns.append(values.round(2))
        is_over.append(
            np.zeros(len(values), dtype=bool) if fair is None else values - fair > np.maximum(1, _WELL_OVER * fair)
        )
        if fair is not None:
            headings.append("Fair share")
            columns.append(fair.round(1))
            is_over.append(np.zeros(len(values), dtype=bool))
            shares.append(len(headings))
    figures = np.column_stack(columns)
    sums = [None if place in shares else total for place, total in enumerate(figures.sum(axis=0).round(2).tolist(), 2)]
    lines: list[list[Cell]] = [[label, *own] for label, own in zip(table.column_labels, figures.tolist(), strict=True)]
    body = sheet.table(_HEADER_ROW, headings, [*lines, ["In all", *sums]])
    sheet.style(REMARK._replace(number_format="0.0"), [body._replace(left=place, right=place) for place in shares])
    sheet.mark(AMBER, body._replace(left=2), np.column_stack(is_over))
    sheet.style(STRONG, [body._replace(top=body.bottom)])
    heading_row = body._replace(top=_HEADER_ROW, bottom=_HEADER_ROW)
    sheet.style(WRAPPED, [heading_row])
    sheet.widths += [(1, 1, text_width(table.column_labels, least=14)), (2, body.right, 12)]
    context.introduce(sheet, _PURPOSE, body.right)
    sheet.paragraphs.append((heading_row._replace(right=1), 3 * LINE_HEIGHT))
    sheet.frozen, sheet.heading_row = (_HEADER_ROW, 1), _HEADER_ROW
    return sheet
