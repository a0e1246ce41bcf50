"""A sheet that is one list, which can be sorted and filtered."""

from collections.abc import Sequence

from ...table.address import Area
from ..sheet import HEADER, LEFT, Cell, Sheet
from .context import Context
from .measures import WIDEST_UPRIGHT, text_width

HEADER_ROW = 4


def add_listing(
    context: Context,
    sheet: Sheet,
    headings: Sequence[str],
    lines: Sequence[Sequence[Cell]],
    purpose: str,
    top: int = HEADER_ROW,
) -> Area:
    """Write the purpose, and the lines under their headings in row `top`. Returns where the lines are."""
    heading = sheet.put(top, 1, [[*headings]], HEADER)
    body = sheet.put(top + 1, 1, lines, LEFT)
    for column, cells in enumerate(zip(headings, *lines, strict=True), 1):
        sheet.widths.append((column, column, 2 + text_width((cell or "" for cell in cells), least=6, most=60)))
    context.introduce(sheet, purpose, heading.right)
    sheet.filter, sheet.frozen, sheet.heading_row = heading._replace(bottom=body.bottom), (top, 0), top
    sheet.portrait = sum(width for _, _, width in sheet.widths) <= WIDEST_UPRIGHT * 1.2
    return body
