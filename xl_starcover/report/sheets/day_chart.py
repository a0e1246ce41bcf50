"""The Timetable of one day: each person's trips as bars along the clock."""

import math
from collections import defaultdict
from typing import NamedTuple

from ...table.address import Area
from ...text import Label
from ..clock import Clock, clock_time
from ..sheet import HEADER, LABEL, LEAD, REMARK, RIGHT, ROWS_ON_A_PAGE, Cell, Sheet, Style
from ..terms import HOURS_FORMAT
from .context import Context
from .duty_kinds import BAND, UNFILLED, UNFILLED_STYLE, DutyKind, add_key, darker, kinds_of
from .measures import text_width
from .paging import MOST_LINES, ROUND_THE_LINES, fitted
from .timetable_entries import DutyEntry, entries, key_of_marks

_LONGEST = 36  # hours from the first start to the last end
_STEPS_AN_HOUR, _MOST_STEPS = (12, 6, 4, 2), 100  # a step is a column
_WIDTH, _TOTAL_WIDTH = 150, 7  # characters
_LETTER = 0.9  # of a character, in the bars' small type


class _Bar(NamedTuple):
    left: int  # in steps
    right: int
    reach: int  # where it ends, or its text if that runs on
    lines: list[str]
    style: Style


class _Band(NamedTuple):
    """One person's day, or the unfilled trips."""

    label: Label
    hours: float | None
    lanes: list[list[_Bar]]
    is_unfilled: bool = False

    @property
    def rows(self) -> int:
        return sum(len(lane[0].lines) for lane in self.lanes) or 1


def is_one_day(clock: Clock) -> bool:
    """Whether the jobs have times and make one day's work, which may run past midnight."""
    is_short = max(clock.ends) - min(clock.starts) <= _LONGEST
    return clock.has_times and is_short and (clock.first_day == clock.last_day or clock.days_are is None)


def add_day_chart(context: Context, sheet: Sheet, clock: Clock, top: int) -> int:
    """Lay the day out from row `top`. Returns the last column."""
    table, (kinds, key) = context.answer.table, kinds_of(clock)
    hours = range(math.floor(min(clock.starts)), math.floor(max(clock.ends)) + 1)
    steps = next(steps for steps in _STEPS_AN_HOUR if steps * len(hours) <= _MOST_STEPS)
    # A bar's name goes above its times, unless the page is full and one line for both saves rows.
    choices = (_bands(context, clock, kinds, hours, steps, is_flat) for is_flat in (False, True))
    bands = min(choices, key=lambda bands: max(ROWS_ON_A_PAGE, sum(band.rows for band in bands)))

    columns = max([steps * len(hours), *(lane[-1].reach for band in bands for lane in band.lanes)])
    first, last = text_width([*table.column_labels, table.terms.person], least=12), columns + 2
    lines = ROUND_THE_LINES + sum(band.rows for band in bands)
    fit = fitted(first + _WIDTH * columns / (steps * len(hours)) + _TOTAL_WIDTH, lines if lines <= MOST_LINES else 1)
    step_width = (fit.width - first - _TOTAL_WIDTH) / columns
    sheet.widths += [(1, 1, first), (2, last - 1, _without_padding(step_width)), (last, last, _TOTAL_WIDTH)]
    sheet.portrait = fit.portrait

    sheet.write(
        top, 1, clock.day_in_full(clock.first_day) if clock.days_are else "The day's work", LEAD._replace(size=13)
    )
    marks: list[Cell] = [None] * columns
    for hour in hours[:: math.ceil(6 / (steps * step_width))]:
        marks[(hour - hours[0]) * steps] = clock_time(hour % 24)
    heading = sheet.put(top + 1, 1, [[table.terms.person, *marks, "Hours"]], HEADER)
    body = _add_bands(sheet, top + 2, bands, last)
    sheet.style(Style(size=9), [Area(heading.top, 2, body.bottom, last - 1)])
    sheet.style(RIGHT, [heading._replace(left=last)])
    sheet.style(REMARK._replace(number_format=HOURS_FORMAT), [body._replace(left=last)])
    add_key(sheet, body.bottom + 2, [*key, *key_of_marks(entries(context))], bands[0].is_unfilled, last - 1)
    sheet.frozen, sheet.heading_row = (heading.top, 1), heading.top
    return last


def _bands(
    context: Context, clock: Clock, kinds: list[DutyKind], hours: range, steps: int, is_flat: bool
) -> list[_Band]:
    """The unfilled trips, if there are any, and then each person. A flat bar has its times and name on one line."""
    cover, roster = context.answer.cover, context.roster

    def bar(entry: DutyEntry, places: int = 1) -> _Bar:
        row, style = entry.row, entry.style or kinds[entry.row].style
        left, right = (round((time - hours[0]) * steps) for time in (clock.starts[row], clock.ends[row]))
        title, times = clock.title(row, places), clock.times(row)
        lines = [entry.marked(f"{times} {title}")] if is_flat else [entry.marked(title), times]
        text = min(_MOST_STEPS, math.ceil(_LETTER * max(map(len, lines)) * steps * len(hours) / _WIDTH))
        return _Bar(left, max(left + 1, right), max(left + text, right), lines, style)

    lacks = enumerate(cover.lacking.tolist())
    unfilled = [bar(DutyEntry(row, style=UNFILLED_STYLE), lack) for row, lack in lacks if lack]
    bands = [_Band(UNFILLED, None, _lanes(unfilled), is_unfilled=True)] if unfilled else []
    for label, pairs, own in zip(context.answer.table.column_labels, roster.duties, entries(context), strict=True):
        worked = round(math.fsum(roster.hours[pair] for pair in pairs), 7) or None
        bands.append(_Band(label, worked, _lanes([*map(bar, own)])))
    return bands


def _lanes(bars: list[_Bar]) -> list[list[_Bar]]:
    """The bars in as few lanes as leave every text whole."""
    lanes: list[list[_Bar]] = []
    for bar in sorted(bars, key=lambda bar: bar.left):
        lane = next((lane for lane in lanes if lane[-1].reach <= bar.left), None)
        if lane is None:
            lanes.append([bar])
        else:
            lane.append(bar)
    return lanes


def _told_apart(lane: list[_Bar]) -> list[_Bar]:
    """The lane, with a darker shade for each bar that would merge with the one before."""
    bars = lane[:1]
    for bar in lane[1:]:
        merges = bars[-1].right == bar.left and bars[-1].style.fill == bar.style.fill
        bars.append(bar._replace(style=darker(bar.style)) if merges else bar)
    return bars


def _without_padding(width: float) -> float:
    """The width that gives a column this much room: Excel adds 5 pixels to 7 a character, or scales below 1."""
    return width - 5 / 7 if width >= 12 / 7 else width * 7 / 12


def _add_bands(sheet: Sheet, first_row: int, bands: list[_Band], last: int) -> Area:
    styled: dict[Style, list[Area]] = defaultdict(list, {BAND: []})  # first, so as to lie under the bars
    top = first_row
    for number, band in enumerate(bands):
        cells: list[list[Cell]] = [[None] * last for _ in range(band.rows)]
        cells[0][0], cells[0][-1] = band.label, band.hours
        area = sheet.put(top, 1, cells)
        for place, lane in enumerate(band.lanes):
            for bar in _told_apart(lane):
                text = sheet.put(top + place * len(bar.lines), bar.left + 2, [[line or None] for line in bar.lines])
                styled[bar.style].append(text._replace(right=bar.right + 1))
        styled[UNFILLED_STYLE if band.is_unfilled else LABEL._replace(fill=None)].append(area._replace(right=1))
        if number % 2:
            styled[BAND].append(area)
        top = area.bottom + 1
    for style, areas in styled.items():
        sheet.style(style, areas)
    return Area(first_row, 1, top - 1, last)
