"""The Loads sheet: how much each group, person and job has, against its limits."""

import numpy as np

from ...answer import Answer
from .. import sentences
from ..loads import DEMAND, SUPPLY, Load, LoadTable, sides, watched_sides
from ..periods import period_names, tallies
from ..sheet import AMBER, RED, Cell, Sheet, Style
from ..terms import places_are_offers
from .context import LOADS, Context
from .measures import WIDEST_UPRIGHT, number_width, text_width
from .periods import add_tally

_HEADINGS = {None: ("Load", "Limit", "Left"), SUPPLY: ("Sent", SUPPLY, "Unused"), DEMAND: ("Received", DEMAND, "Unmet")}


def loads_sheet(context: Context) -> Sheet:
    answer, sheet = context.answer, context.sheet(LOADS)
    found = [side for side in sides(answer) if _is_shown(answer, side)]
    lines = [line for side in found for line in side.lines]
    has_minimums = any(line.at_least for line in lines)
    last, top, rights = 5 + has_minimums, 4, []
    for tally in tallies(answer):
        rights.append(add_tally(context, sheet, top, tally))
        top = len(sheet.rows) + 2
    for side in found:
        load, limit, left = _HEADINGS[side.limit_is]
        notes = [_note(side, line, places_are_offers(answer.table)) for line in side.lines]
        cells: list[list[Cell]] = [
            [line.label, line.load, *[line.at_least or None] * has_minimums, line.limit, line.left, note]
            for line, note in zip(side.lines, notes, strict=True)
        ]
        body = sheet.table(top, [side.heading, load, *["At least"] * has_minimums, limit, left, "Note"], cells)
        sheet.style(Style(number_format="#,##0"), [body._replace(left=2, right=last - 1)])
        sheet.style(Style(align="center"), [body._replace(top=top, left=last)])
        sheet.mark(RED, body._replace(left=last), np.array([[note not in (None, "full")] for note in notes]))
        sheet.mark(AMBER, body._replace(left=last), np.array([[note == "full"] for note in notes]))
        top = body.bottom + 2
    labels = [*(line.label for line in lines), *(side.heading for side in found)]
    figures = max(12, number_width(np.array([line.limit for line in lines], float), "#,##0"))
    if rights:
        labels, last = [*labels, *answer.table.column_labels], max(*rights, last * bool(found))
        figures = text_width(period_names(answer), least=max(14, figures))
    sheet.widths += [(1, 1, text_width(labels, least=18)), (2, last - 1, figures), (last, last, 17)]
    context.introduce(sheet, " ".join(["Loads against their limits.", *sentences.loads(answer)]), last)
    sheet.portrait = not rights or last * figures <= 1.4 * WIDEST_UPRIGHT
    sheet.frozen, sheet.fits_page_width = (0, int(not sheet.portrait)), sheet.portrait or last * figures < 260
    return sheet


def _is_shown(answer: Answer, side: LoadTable) -> bool:
    if answer.cover.calendar is not None:
        # The people have their tallies, and Assignment has each job's empty places.
        return side.is_shared or (side.key == "jobs" and "jobs" in watched_sides(answer))
    # Where everyone takes one job or none, the People sheet says it all.
    has_more = any((line.limit or 0) > 1 or line.at_least for line in side.lines)
    return side.key != "people" or bool(side.limit_is) or has_more


def _note(side: LoadTable, line: Load, are_offers: bool) -> str | None:
    if line.load < line.at_least:
        return "below minimum"
    # A job is meant to be filled, and a person or a group only allowed to be.
    if side.limit_is == DEMAND or (side.key == "jobs" and not are_offers):
        return "short" if line.left else None
    return "full" if line.left == 0 and line.load else None
