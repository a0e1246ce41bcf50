"""The Changes sheet: the people to ring, with what each loses and gets, and what was wrong with the previous roster."""

import re

from ...table.address import Area
from ...table.table import Table
from ...text import Label
from .. import replanning, sentences
from ..changes import GETS, LOSES, headings, moves, told
from ..compromises import shortfalls
from ..empty_places import has_empty_places
from ..sheet import GREEN, HEADER, LEAD, LEFT, LINE_HEIGHT, RED, REMARK, STRONG, WARNING, WRAPPED, Cell, Sheet
from ..terms import places_are_offers, spare_jobs
from ..verdict import claim, ended_by_clock, is_near_enough
from .context import ASSIGNMENT, CHANGES, EMPTY_PLACES, Context
from .duty_kinds import BAND
from .measures import text_width

_HEADER_ROW = 6
_MOST_FAULTS, _MOST_CONTACTS = 200, 2
_WIDEST = 60  # characters of a column, past which it wraps
_CONTACT = re.compile(r"\S+@\S+|(?!\d{4}-\d\d-\d\d)[+(]?(\d[ ()/-]*){7,}")


def changes_sheet(context: Context) -> Sheet:
    answer, sheet = context.answer, context.sheet(CHANGES)
    if moves(answer):
        body = _add_list(context, sheet)
        sheet.print_area = body._replace(top=_HEADER_ROW)  # the rest has totals, and names other sheets
        row, last = body.bottom + 2, body.right if sum(width for *_, width in sheet.widths) > 80 else None
    else:
        row, last = _HEADER_ROW, None
    sheet.paragraph(2, " ".join(replanning.headline(answer)), LEAD, last_column=last)
    proved = [*(replanning.fewest(answer) or [claim(answer)]), *ended_by_clock(answer), *replanning.past(answer)]
    is_sure = replanning.is_fewest(answer) and is_near_enough(answer)
    proved.append(f"The sheet {context.names[ASSIGNMENT]} has more.")
    sheet.paragraph(3, " ".join(proved), REMARK if is_sure else WARNING, last_column=last)
    if warnings := _warnings(context):
        sheet.paragraph(4, " ".join(warnings), WARNING, last_column=last)
    wrong = replanning.what_was_wrong(answer, _MOST_FAULTS)
    rules = [["Rules and absences", *carried]] if (carried := replanning.carried(answer)) else []
    for heading, *said in (*rules, ["Totals", replanning.totals(answer)], wrong):
        sheet.paragraph(row, heading, LEAD, last_column=last)
        for line, sentence in enumerate(said, row + 1):
            sheet.paragraph(line, sentence, last_column=last)
        row += len(said) + 2
    sheet.print_area = sheet.print_area or sheet.paragraphs[0][0]._replace(top=1)
    return sheet


def _warnings(context: Context) -> list[str]:
    """What is still lacking after the changes."""
    answer, said = context.answer, []
    if (answer.cover.loads < answer.cover.h).any() and not (places_are_offers(answer.table) or spare_jobs(answer)):
        where = context.names[EMPTY_PLACES if has_empty_places(answer) else ASSIGNMENT]
        said.append(f"{': '.join(sentences.filled(answer))}. The sheet {where} says why.")
    return [*said, *shortfalls(answer)]


def _add_list(context: Context, sheet: Sheet) -> Area:
    """Write a line for each move, with each person's lines together. Returns the body."""
    answer, contacts = context.answer, _contacts(context.answer.table)
    person, *rest = headings(answer)
    lines: list[list[Cell]] = [[person, *contacts, *rest]]
    for move, (person, *rest) in zip(moves(answer), told(answer), strict=True):
        own = ["" if move.column is None else cells[move.column] for cells in contacts.values()]
        lines.append([None if cell == "" else cell for cell in (person, *own, *rest)])
    columns = [cells for cells in zip(*lines, strict=True) if any(cell is not None for cell in cells[1:])]
    whole = sheet.put(_HEADER_ROW, 1, list(zip(*columns, strict=True)), LEFT)
    body = whole._replace(top=_HEADER_ROW + 1)
    widths = [2 + text_width((cell or "" for cell in cells), most=_WIDEST) for cells in columns]
    sheet.widths += [(column, column, width) for column, width in enumerate(widths, 1)]

    people = {person: number for number, person in enumerate(dict.fromkeys(columns[0][1:]))}
    rows = list(enumerate(told(answer), body.top))
    sheet.style(BAND, [Area(row, 1, row, body.right) for row, line in rows if people[line.person] % 2])
    place = columns.index((headings(answer).change, *(line.change for _, line in rows))) + 1
    for change, style in ((LOSES, RED), (GETS, GREEN)):
        sheet.style(style, [Area(row, place, row, place) for row, line in rows if line.change == change])
    sheet.style(STRONG, [body._replace(right=1)])
    sheet.style(WRAPPED, [body])
    sheet.style(HEADER, [whole._replace(bottom=_HEADER_ROW)])
    for row, cells in enumerate(sheet.rows[_HEADER_ROW:], body.top):
        # Not every program fits a row to its text by itself.
        tall = max(1 + int(len(str(cell or "")) / width) for cell, width in zip(cells, widths, strict=True))
        if tall > 1:
            sheet.paragraphs.append((Area(row, 1, row, 1), min(409, tall * LINE_HEIGHT)))
    sheet.filter, sheet.heading_row = whole, _HEADER_ROW
    return body


def _contacts(table: Table) -> dict[str, list[Label]]:
    """What the table says of its people that looks like telephone numbers or e-mail addresses."""
    found = [
        (heading, cells)
        for heading, cells in table.particulars.items()
        if 2 * sum(bool(_CONTACT.fullmatch(str(cell))) for cell in cells) > sum(cell != "" for cell in cells)
    ]
    return dict(found[:_MOST_CONTACTS])
