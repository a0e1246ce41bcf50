"""The Reading sheet: the user's own cells coloured by their roles, and why anything was left out."""

from collections import defaultdict

import numpy as np

from ...table import account
from ...table.account import Excerpt
from ...table.address import column_letters
from ...table.cells.formats import GENERAL, clock_kind
from ...table.cells.kinds import Duration, label_of
from ...table.fields import BY_NAME
from ...table.table import Table
from ...text import listed, shortened
from ..problem import problem
from ..sheet import HEADER, LEFT, REMARK, STRONG, Cell, Sheet, Style
from .context import READING, Context
from .measures import text_width

_RULE = "rule"  # any role that is the name of one
_STYLES = {  # in the order of the legend
    account.JOBS: Style(fill="#CFE2F8", color="#1F3864", bold=True),
    account.PEOPLE: Style(fill="#E4D7F5", color="#3F1F6B", bold=True),
    account.WAGES: Style(fill="#C6EFCE", color="#006100"),
    account.CHOICES: Style(fill="#C6EFCE", color="#006100"),
    _RULE: Style(fill="#FFE699", color="#7F4F00"),
    account.HEADINGS: Style(fill="#E8EDF5", bold=True),
    account.DETAILS: Style(fill="#FDF0E0", color="#7F4F00"),
    account.OPTIONS: Style(fill="#E8EDF5"),
    account.LEFT_OUT: Style(fill="#D9D9D9", color="#595959", italic=True),
}
_PLAIN_ROLES = {account.JOBS, account.PEOPLE, account.WAGES, account.HEADINGS, account.OPTIONS}
_LONGEST_TEXT, _WIDEST_COLUMN, _MOST_REASONS = 60, 24, 30
_CUT = "…"


def has_reading(table: Table) -> bool:
    """Whether there was more to the table than labels and wages."""
    if table.account is None:
        return False
    others = [found for found in table.account.ranges if found.role not in _PLAIN_ROLES]
    return dict(table.settings)["layout"] != "table" or any(found.why != account.OUTSIDE_THE_RANGE for found in others)


def reading_sheet(context: Context) -> Sheet:
    table, sheet = context.answer.table, context.sheet(READING)
    assert table.account is not None
    excerpt = table.account.excerpt
    rows = _with_cuts(excerpt)
    sheet.widths.append((1, 1, max(text_width(_name_of(found.role, table) for found in table.account.ranges), 22)))
    for column, cells in enumerate(list(zip(*rows, strict=True))[1:], 2):
        sheet.widths.append(
            (column, column, text_width((_shown(cell) for cell in cells), least=9, most=_WIDEST_COLUMN))
        )

    sheet.paragraph(2, problem(table), STRONG)
    corners = " It is large, so only its corners are shown." if excerpt.row_cut or excerpt.column_cut else ""
    sheet.paragraph(3, f"Your cells, coloured by what each was taken for.{corners}", REMARK)
    row = _legend(sheet, table, 5) + 1
    row = _cells(sheet, excerpt, rows, row) + 1
    _decisions(sheet, table, row)
    return sheet


def _kind_of(role: str) -> str:
    return role if role in _STYLES else _RULE


def _name_of(role: str, table: Table) -> str:
    job, person = table.nouns
    if role in BY_NAME:
        return table.terms.headings.get(role, "Rule")
    own = {account.JOBS: job.many, account.PEOPLE: person.many, account.WAGES: f"{table.terms.value}s"}
    return own.get(role, role).capitalize()


def _legend(sheet: Sheet, table: Table, row: int) -> int:
    """A line for each role and reason, from `row` on. Returns the next free row."""
    assert table.account is not None
    ranges: dict[tuple[str, str], list[str]] = defaultdict(list)
    for found in table.account.ranges:
        ranges[found.role, found.why].append(found.range)
    for role, why in sorted(ranges, key=lambda key: list(_STYLES).index(_kind_of(key[0]))):
        sheet.write(row, 1, _name_of(role, table), LEFT, _STYLES[_kind_of(role)])
        why_or_what = why or (f"{BY_NAME[role].words} ({role})" if role in BY_NAME else "")
        sheet.paragraph(row, listed(ranges[role, why]) + (f": {why_or_what}" if why_or_what else ""), first_column=2)
        row += 1
    return row


def _with_cuts(excerpt: Excerpt) -> list[list[Cell]]:
    """The cells after their rows' numbers and under their columns' letters, with dots where lines are missing."""
    rows: list[list[Cell]] = [[None, *map(column_letters, excerpt.columns)]]
    rows += [[number, *map(_as_cell, cells)] for number, cells in zip(excerpt.rows, excerpt.cells, strict=True)]
    if excerpt.row_cut:
        rows.insert(excerpt.row_cut + 1, [_CUT] * len(rows[0]))
    for cells in rows if excerpt.column_cut else ():
        cells.insert((excerpt.column_cut or 0) + 1, _CUT)
    return rows


def _cells(sheet: Sheet, excerpt: Excerpt, rows: list[list[Cell]], top: int) -> int:
    whole = sheet.put(top, 1, rows)
    sheet.style(HEADER._replace(align="center"), [whole._replace(bottom=top)])
    sheet.style(REMARK._replace(align="right"), [whole._replace(top=top + 1, right=1)])
    own_formats = [list(map(_own_format, *line)) for line in zip(excerpt.cells, excerpt.formats, strict=True)]
    roles, formats = np.array(excerpt.roles, object), np.array(own_formats, object)
    for axis, cut in enumerate((excerpt.row_cut, excerpt.column_cut)):
        if cut:
            roles, formats = (np.insert(plane, cut, "", axis) for plane in (roles, formats))
    body = whole._replace(top=top + 1, left=2)
    for role in filter(None, dict.fromkeys(roles.flat)):
        sheet.mark(_STYLES[_kind_of(role)], body, roles == role)
    for code in filter(None, dict.fromkeys(formats.flat)):
        sheet.mark(Style(number_format=code), body, formats == code)
    return whole.bottom + 1


def _decisions(sheet: Sheet, table: Table, row: int) -> None:
    if table.reasons:
        sheet.write(row, 1, "What was worked out, as options that you can set otherwise", STRONG)
    for line, (options, reason) in enumerate(table.reasons[:_MOST_REASONS], row + 1):
        sheet.paragraph(line, f"{shortened(options, 200)}. {reason}")


def _as_cell(cell: object) -> Cell:
    if cell is None or (isinstance(cell, int | float) and not isinstance(cell, bool | Duration) and abs(cell) < 1e300):
        return cell
    return shortened(str(label_of(cell)), _LONGEST_TEXT)


def _shown(cell: Cell) -> str:
    return "" if cell is None else f"{cell:.10g}" if isinstance(cell, float) else str(cell)


def _own_format(cell: object, code: str) -> str | None:
    is_number = isinstance(_as_cell(cell), int | float)
    return code if is_number and code not in (GENERAL, "@") and not clock_kind(code) else None
