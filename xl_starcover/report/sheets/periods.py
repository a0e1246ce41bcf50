"""The part of the Loads sheet under time rules: each person's hours and jobs in each period, against their limits."""

import numpy as np

from ..periods import Tally, per_period, period_names
from ..sheet import AMBER, LEAD, RED, Cell, Sheet, Style
from .context import Context


def add_tally(context: Context, sheet: Sheet, top: int, tally: Tally) -> int:
    """Write a line for each person from row `top`. Returns the column of their notes."""
    table, calendar, names = context.answer.table, context.answer.cover.calendar, period_names(context.answer)
    assert calendar is not None
    short, is_full = tally.short, (tally.worked >= tally.most[:, None].round(7)) & (tally.worked > 0)
    has_periods, has_parts = len(names) > 1, tally.has_least and not tally.is_whole.all()
    has_limits = tally.has_least or tally.has_most
    title = tally.noun.capitalize() + per_period(calendar.period) + ", with leave" * bool(np.any(tally.leave))
    sheet.write(top, 1, title + " (* only a part of it is planned, so no minimum counts)" * has_parts, LEAD)
    lines: list[list[Cell]] = []
    for person, (label, worked) in enumerate(zip(table.column_labels, tally.worked.tolist(), strict=True)):
        least, most = float(tally.least[person]), float(tally.most[person])
        limits: list[Cell] = [*[least or None] * tally.has_least, *[most if most < np.inf else None] * tally.has_most]
        note = _note(names, short[person].tolist(), is_full[person].tolist())
        lines.append([label, *limits, *worked, *[round(sum(worked), 7)] * has_periods, *[note] * has_limits])
    periods = [name + " *" * (has_parts and not is_whole) for name, is_whole in zip(names, tally.is_whole, strict=True)]
    limit_names = [*["At least"] * tally.has_least, *["Limit"] * tally.has_most]
    body = sheet.table(
        top + 1, [table.terms.person, *limit_names, *periods, *["In all"] * has_periods, *["Note"] * has_limits], lines
    )
    sheet.style(Style(number_format=tally.number_format), [body._replace(left=2, right=body.right - has_limits)])
    if not has_limits:
        return body.right + 1
    sheet.style(Style(align="center"), [body._replace(top=top + 1, left=body.right)])
    worked = body._replace(left=2 + len(limit_names))
    sheet.mark(AMBER, worked, is_full)
    sheet.mark(RED._replace(bold=True), worked, short > 0)
    sheet.mark(RED, body._replace(left=body.right), short.sum(axis=1)[:, None] > 0)
    return body.right


def _note(names: list[str], short: list[float], is_full: list[bool]) -> str | None:
    """What the colours say, for a page in black and white."""
    if any(short):
        return f"{round(sum(short), 2):,.12g} short"
    if not (count := sum(is_full)):
        return None
    return "full" + f" in {count:,} of {len(names):,}" * (len(names) > 1)
