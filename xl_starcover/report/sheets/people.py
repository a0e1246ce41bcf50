"""The People sheet: a plain list under one row of headings, so that it sorts, filters and mail-merges as it is."""

import numpy as np

from ...table.grid import RESULT_TITLE
from ..people import PeopleColumn, people_columns
from ..sheet import AMBER, HEADER, LEFT, REMARK, RIGHT, STRONG, Sheet, Style
from .context import PEOPLE, Context
from .measures import WIDEST_UPRIGHT, number_width, text_width


def people_sheet(context: Context) -> Sheet:
    sheet, columns = Sheet(context.names[PEOPLE]), people_columns(context.answer)
    # A mail merge wants its headings in row 1, and A1 is how a result sheet is known. So A numbers the lines.
    columns.insert(0, PeopleColumn(f"{RESULT_TITLE}line", list(range(1, len(columns[0].cells) + 1))))
    whole = sheet.put(1, 1, list(zip(*([column.heading, *column.cells] for column in columns), strict=True)), LEFT)
    for position, (heading, cells, number_format) in enumerate(columns, 1):
        filled = [cell for cell in cells if cell is not None]
        width = text_width(filled)
        if number_format:
            width = number_width(np.array(filled, dtype=float), number_format)
            figures = RIGHT._replace(number_format=number_format)
            sheet.style(figures, [whole._replace(left=position, right=position)])
        # The filter's button covers the end of a heading.
        sheet.widths.append((position, position, max(width, text_width([heading]) + 2 * (position > 1))))
    sheet.style(REMARK, [whole._replace(right=1)])
    sheet.style(STRONG, [whole._replace(left=2, right=2)])
    notes = whole._replace(left=whole.right)
    sheet.style(Style(align="center"), [notes])
    sheet.mark(AMBER, notes._replace(top=2), np.array([[cell is not None] for cell in columns[-1].cells]))
    sheet.style(HEADER, [whole._replace(bottom=1)])
    sheet.filter, sheet.frozen, sheet.heading_row = whole, (1, 2), 1
    sheet.portrait = sum(width for _, _, width in sheet.widths) <= WIDEST_UPRIGHT
    return sheet
