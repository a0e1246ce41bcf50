"""The Timetable of one day: each person's trips as bars along the clock."""

import math
from collections import defaultdict
from typing import NamedTuple

from ...table.address import Area
from ...text import Label
from ..clock import Clock, clock_time
from ..sheet import HEADER, LABEL, LEAD, REMARK, RIGHT, Cell, Sheet, Style
from ..terms import HOURS_FORMAT
from .context import Context
from .duty_kinds import BAND, UNFILLED, UNFILLED_STYLE, add_key, kinds_of
from .measures import text_width
from .paging import MOST_LINES, fitted

_LONGEST = 36  # hours from the first start to the last end
_COLUMNS_AN_HOUR, _MOST_COLUMNS = (12, 6, 4, 2), 100
_WIDTH, _TOTAL_WIDTH = 150, 7  # characters
_LETTER = 0.9  # of a character, in the bars' small type


class _Bar(NamedTuple):
    left: int  # in steps of the clock
    length: int
    lines: tuple[str, str]  # the trip's name, and under it the times
    style: Style


def is_one_day(clock: Clock) -> bool:
    """Whether the jobs have times and make one day's work, which may run past midnight."""
    is_short = max(clock.ends) - min(clock.starts) <= _LONGEST
    return clock.has_times and is_short and (clock.first_day == clock.last_day or clock.days_are is None)


def add_day_chart(context: Context, sheet: Sheet, clock: Clock, top: int, lines_above: int) -> int:
    """Lay the day out from row `top`, under `lines_above` printed lines. Returns the last column."""
    table, roster, cover = context.answer.table, context.roster, context.answer.cover
    kinds, key = kinds_of(clock)
    hours = range(math.floor(min(clock.starts)), math.floor(max(clock.ends)) + 1)
    steps = next(steps for steps in _COLUMNS_AN_HOUR if steps * len(hours) <= _MOST_COLUMNS)

    def bar(row: int, style: Style, places: int = 1) -> _Bar:
        left, right = (round((time - hours[0]) * steps) for time in (clock.starts[row], clock.ends[row]))
        return _Bar(left, max(1, right - left), (clock.title(row, places), clock.times(row)), style)

    lacks = (cover.h - cover.loads).tolist()
    unfilled = [bar(row, UNFILLED_STYLE, lack) for row, lack in enumerate(lacks) if lack]
    step_width = _WIDTH / (steps * len(hours))
    bands: list[tuple[Label, float | None, list[list[_Bar]]]] = []
    if unfilled:
        bands.append((UNFILLED, None, _lanes(unfilled, step_width)))
    for label, pairs in zip(table.column_labels, roster.duties, strict=True):
        worked = round(math.fsum(roster.hours[pair] for pair in pairs), 7) or None
        bands.append((label, worked, _lanes([bar(pair.row, kinds[pair.row].style) for pair in pairs], step_width)))

    reach = max(_reach(bar, step_width) for _, _, lanes in bands for lane in lanes for bar in lane)
    columns = max(steps * len(hours), reach)
    first = text_width([*table.column_labels, table.terms.person], least=12)
    lines = lines_above + 5 + sum(max(1, 2 * len(lanes)) for _, _, lanes in bands)
    fit = fitted(first + columns * step_width + _TOTAL_WIDTH, lines if lines <= MOST_LINES else 1)
    step_width = (fit.width - first - _TOTAL_WIDTH) / columns
    last = columns + 2
    sheet.widths += [(1, 1, first), (2, last - 1, _without_padding(step_width)), (last, last, _TOTAL_WIDTH)]
    sheet.portrait = fit.portrait

    title = clock.day_in_full(clock.first_day) if clock.days_are else "The day's work"
    sheet.write(top, 1, title, LEAD._replace(size=13))
    top += 1
    marks: list[Cell] = [None] * columns
    every = math.ceil(6 / (steps * step_width))
    for hour in hours[::every]:
        marks[(hour - hours[0]) * steps] = clock_time(hour % 24)
    heading = sheet.put(top, 1, [[table.terms.person, *marks, "Hours"]], HEADER)
    _add_bands(sheet, top + 1, bands, last, bool(unfilled))
    sheet.style(Style(size=9), [Area(top, 2, len(sheet.rows), last - 1)])
    sheet.style(RIGHT, [heading._replace(left=last)])
    sheet.style(REMARK._replace(number_format=HOURS_FORMAT), [Area(top + 1, last, len(sheet.rows), last)])
    add_key(sheet, len(sheet.rows) + 2, key, bool(unfilled), last - 1)
    sheet.frozen, sheet.heading_row = (top, 1), top
    return last


def _without_padding(width: float) -> float:
    """The width that gives a column this much room: Excel adds 5 pixels to 7 a character, or scales below 1."""
    return width - 5 / 7 if width >= 12 / 7 else width * 7 / 12


def _reach(bar: _Bar, step_width: float) -> int:
    """Where a bar ends, or its text if that runs on beyond it."""
    return bar.left + max(bar.length, min(_MOST_COLUMNS, math.ceil(_LETTER * max(map(len, bar.lines)) / step_width)))


def _lanes(bars: list[_Bar], step_width: float) -> list[list[_Bar]]:
    """The bars in as few lanes as leave every text whole."""
    lanes: list[list[_Bar]] = []
    for bar in sorted(bars, key=lambda bar: bar.left):
        lane = next((lane for lane in lanes if _reach(lane[-1], step_width) <= bar.left), None)
        if lane is None:
            lanes.append([bar])
        else:
            lane.append(bar)
    return lanes


def _add_bands(
    sheet: Sheet, top: int, bands: list[tuple[Label, float | None, list[list[_Bar]]]], last: int, has_unfilled: bool
) -> None:
    styled: dict[Style, list[Area]] = defaultdict(list, {BAND: []})  # first, so as to lie under the bars
    for number, (label, worked, lanes) in enumerate(bands):
        cells: list[list[Cell]] = [[None] * last for _ in range(max(1, 2 * len(lanes)))]
        cells[0][0], cells[0][-1] = label, worked
        for line, lane in zip(range(0, len(cells), 2), lanes, strict=False):
            for left, length, (name, times), style in lane:
                cells[line][left + 1], cells[line + 1][left + 1] = name or None, times
                styled[style].append(Area(top + line, left + 2, top + line + 1, left + length + 1))
        area = sheet.put(top, 1, cells)
        styled[UNFILLED_STYLE if has_unfilled and not number else LABEL._replace(fill=None)].append(
            area._replace(right=1)
        )
        if number % 2:
            styled[BAND].append(area)
        top = area.bottom + 1
    for style, areas in styled.items():
        sheet.style(style, areas)
