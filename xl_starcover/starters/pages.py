"""The sheets that the starters are made of."""

from collections.abc import Mapping, Sequence
from datetime import date, time

from ..report.sheet import HEADER, LEFT, REMARK, STRONG, Cell, DropDown, Sheet, Style
from ..report.sheets.measures import text_width
from ..table.address import Area
from ..table.grid import OPTIONS_TITLE

LAST_LINE = 200  # that is ready to be typed in
DATE, TIME, MONEY, TEXT = "yyyy-mm-dd", "hh:mm", "0.00", "@"
_DAY_ZERO = date(1899, 12, 30)  # of Excel's day numbers
_TO_SOLVE = (
    "In Excel, click a cell of the list on {sheet}, and click Solve. "
    "In a terminal, type starcover solve and this file's name."
)


def list_sheet(
    name: str,
    rows: Sequence[Sequence[object]],
    formats: Mapping[str, str] | None = None,
    choices: Mapping[str, str | tuple[str, ...]] | None = None,
) -> Sheet:
    """A list under its headings, by which the number formats and the drop-downs go."""
    sheet, headings = Sheet(name), [str(heading) for heading in rows[0]]
    lines = [[*map(_as_cell, row), *[None] * (len(headings) - len(row))] for row in rows]
    sheet.put(1, 1, [*lines, *[[None] * len(headings)] * (LAST_LINE - len(lines))], LEFT)
    sheet.style(HEADER, [Area(1, 1, 1, len(headings))])
    for column, (heading, *cells) in enumerate(zip(*lines, strict=True), 1):
        body, texts = Area(2, column, LAST_LINE, column), [cell for cell in cells if isinstance(cell, str)]
        sheet.widths.append((column, column, text_width([heading, *texts], least=12, most=50)))
        if formats and heading in formats:
            sheet.style(Style(number_format=formats[str(heading)]), [body])
        if choices and heading in choices:
            sheet.drop_downs.append(DropDown(body, choices[str(heading)]))
    sheet.frozen, sheet.print_area = (1, 0), None
    return sheet


def first_column_of(sheet: Sheet) -> str:
    """A page's first column, as the source of a drop-down."""
    return f"={sheet.name}!{Area(2, 1, LAST_LINE, 1).absolute}"


def with_options(sheet: Sheet, options: Sequence[tuple[str, str | None]]) -> Sheet:
    """The page with an options block to the right of its list."""
    left = sheet.width + 2
    sheet.write(1, left, OPTIONS_TITLE, STRONG)
    block = sheet.put(2, left, options)
    sheet.style(Style(fill="#FFF2CC", number_format=TEXT), [block._replace(left=left + 1)])
    sheet.widths += [(left - 1, left - 1, 3), (left, left, 19), (left + 1, left + 1, 26)]
    return sheet


def read_me(first: Sheet, *paragraphs: str) -> Sheet:
    """The sheet of instructions. Its title keeps it from being taken for a table."""
    sheet = Sheet.titled("Read me", "how to use this workbook")
    sheet.widths.append((1, 1, 100))
    for row, text in enumerate([_TO_SOLVE.format(sheet=first.name), *paragraphs], 3):
        sheet.paragraph(row, text, STRONG if row == 3 else REMARK, last_column=1)
    sheet.portrait = True
    return sheet


def _as_cell(value: object) -> Cell:
    if isinstance(value, date):
        return (value - _DAY_ZERO).days
    if isinstance(value, time):
        return (value.hour + value.minute / 60) / 24
    assert value is None or isinstance(value, str | int | float)
    return value
