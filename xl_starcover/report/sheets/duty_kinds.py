"""The Timetable's colours: one for each kind of duty, and their key."""

from bisect import bisect_right
from typing import NamedTuple

from ...table.address import Area
from ..clock import Clock
from ..sheet import RED, REMARK, Sheet, Style
from .measures import text_width

# Pale enough for black lettering, in colour and in grey. None is near the red of an unfilled duty.
_FILLS = ("#FFE48C", "#C9E7BD", "#BDD7EE", "#BFB1DE", "#FAD2A5", "#A8DDD9", "#D9D2C5")
_PARTS_OF_THE_DAY = (
    "Early, from 04:00",
    "Day, from 08:00",
    "Late, from 12:00",
    "Night, from 20:00",
)
_PARTS_BEGIN = (4, 8, 12, 20)
UNFILLED, UNFILLED_STYLE = "Unfilled", RED._replace(bold=True)
BAND = Style(fill="#F2F2F2")  # under every other person, to lead the eye along the line


class DutyKind(NamedTuple):
    name: str
    style: Style


def kinds_of(clock: Clock) -> tuple[list[DutyKind], list[DutyKind]]:
    """Each job's kind, and the kinds for the key. They go by name where names are few, and otherwise by the start."""
    names = [str(name) for name in clock.names]
    distinct = list(dict.fromkeys(names))
    if len(distinct) <= len(_FILLS) and all(distinct):
        by_name = {name: DutyKind(name, Style(fill=fill)) for name, fill in zip(distinct, _FILLS, strict=False)}
        return [by_name[name] for name in names], list(by_name.values())
    if not clock.has_starts:
        return [DutyKind("", Style(fill=_FILLS[1]))] * len(names), []
    parts = [DutyKind(name, Style(fill=fill)) for name, fill in zip(_PARTS_OF_THE_DAY, _FILLS, strict=False)]
    kinds = [parts[bisect_right(_PARTS_BEGIN, start % 24) - 1] for start in clock.starts]
    return kinds, [part for part in parts if part in kinds]


def darker(style: Style) -> Style:
    """The same style in a shade that differs in grey too."""
    assert style.fill is not None
    return style._replace(fill="#" + bytes(round(0.85 * part) for part in bytes.fromhex(style.fill[1:])).hex().upper())


def add_key(sheet: Sheet, row: int, kinds: list[DutyKind], has_unfilled: bool, last_column: int) -> int:
    """Write the key from column B on, in as many rows as it needs. The widths must be set. Returns the next row."""
    if not (kinds := [*kinds, *[DutyKind(UNFILLED, UNFILLED_STYLE)] * has_unfilled]):
        return row
    sheet.write(row, 1, "Key", REMARK)
    left = 2
    for name, style in kinds:
        span = 1
        while span * sheet.width_of(2) < 0.85 * text_width([name]) and span < last_column - 1:
            span += 1
        if left + span - 1 > last_column:
            row, left = row + 1, 2
        sheet.put(row, left, [[name, *[None] * (span - 1)]])
        sheet.style(style._replace(size=9), [Area(row, left, row, left + span - 1)])
        left += span
    return row + 1
