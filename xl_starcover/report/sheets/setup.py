"""The Setup sheet: a line for each column with a drop-down of what it holds, then open questions, then options."""

from ...table.address import Area
from ...table.setup.lines import (
    COLUMN_HEADINGS,
    OPTION_HEADINGS,
    QUESTION_HEADINGS,
    SETUP,
    STAFF_ROW,
    TABLE_ROW,
    VALUE_COLUMN,
    WIDTH,
    Setup,
    SetupLine,
)
from ..sheet import AMBER, HEADER, LEFT, REMARK, STRONG, WARNING, DropDown, Sheet, Style
from .measures import text_width

_TO_FILL_IN = Style(fill="#FFFBEB", number_format="@")  # as text, or Excel would take the lock 1:2 for a time
_ADVICE = (
    "To put a column right, choose what it holds in column E, and solve again. Amber lines wait for your choice. "
    "In a terminal, add --setup and this file's name. Star Cover writes this sheet anew, and keeps only column E."
)


def setup_sheet(setup: Setup, name: str = SETUP) -> Sheet:
    sheet = Sheet.titled(name, SETUP)
    texts = [line[:4] for line in setup.columns] or [("",) * 4]
    widths = [text_width(cells, least=12, most=28) for cells in zip(*texts, strict=True)]
    sheet.widths += [(column, column, width) for column, width in enumerate([*widths, 58, 80], 1)]
    sheet.paragraph(2, _ADVICE, REMARK, last_column=VALUE_COLUMN)
    sheet.put(TABLE_ROW, 1, [["Your table", setup.sheet, setup.selection]])
    sheet.put(STAFF_ROW, 1, [["Staff list", setup.staff]] if setup.staff else [])
    sheet.style(STRONG, [Area(TABLE_ROW, 1, STAFF_ROW - (not setup.staff), 1)])
    if setup.refusal:
        sheet.paragraph(STAFF_ROW + 1, setup.refusal, WARNING, last_column=VALUE_COLUMN)
    row, lists = STAFF_ROW + 2, dict[tuple[str, ...], Area]()
    parts = (COLUMN_HEADINGS, setup.columns), (QUESTION_HEADINGS, setup.questions), (OPTION_HEADINGS, setup.options)
    for headings, lines in (part for part in parts if part[1]):
        sheet.put(row, 1, [list(headings)], HEADER, LEFT)
        for line in lines:
            row += 1
            _write_line(sheet, row, line, is_a_question=headings is QUESTION_HEADINGS)
            if line.choices and line.choices not in lists:
                lists[line.choices] = sheet.put(1, WIDTH + 1 + len(lists), [[choice] for choice in line.choices])
            if line.choices:
                sheet.drop_downs.append(DropDown(Area(row, VALUE_COLUMN, row, VALUE_COLUMN), lists[line.choices]))
        row += 2
    sheet.widths.append((WIDTH, WIDTH + len(lists), 0))
    sheet.print_area = Area(1, 1, row - 2, WIDTH - 1)
    return sheet


def _write_line(sheet: Sheet, row: int, line: SetupLine, is_a_question: bool) -> None:
    if is_a_question:
        sheet.paragraph(
            row, line.subject if line.place in line.subject else f"{line.place}: {line.subject}", last_column=4
        )
    else:
        sheet.put(row, 1, [[text or None for text in line[:4]]])
    sheet.put(row, VALUE_COLUMN, [[line.value or None, line.note or None, line.found or None]])
    sheet.style(_TO_FILL_IN, [Area(row, VALUE_COLUMN, row, VALUE_COLUMN)])
    sheet.style(REMARK, [Area(row, VALUE_COLUMN + 1, row, VALUE_COLUMN + 1)])
    sheet.style(AMBER, [Area(row, 1, row, VALUE_COLUMN)] * line.is_in_doubt)
