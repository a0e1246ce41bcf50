"""The Timetable of several days: people down the side, days across, and a week to a printed page."""

from collections import defaultdict
from typing import NamedTuple

from ...table.address import Area
from ...text import Label
from ..clock import Clock
from ..periods import has_hours
from ..sheet import HEADER, LABEL, LEAD, LINE_HEIGHT, REMARK, Cell, Sheet, Style
from ..terms import HOURS_FORMAT
from .context import Context
from .duty_kinds import BAND, UNFILLED, UNFILLED_STYLE, DutyKind, add_key, kinds_of
from .measures import text_width
from .paging import ROUND_THE_LINES, fitted
from .timetable_entries import STILL_ON, DutyEntry, days_without_a_start, entries, key_of_marks

_TOTAL_WIDTH, _WIDEST_DAY = 8, 36
_MOST_ROWS = 44  # of people on a page, which a notice board can still show
_FREE_DAY = "–"
_AWAY_STYLE, _STILL_ON_STYLE = Style(fill="#FFFFFF", color="#7F4F00", italic=True), Style(fill="#D9D9D9", bold=True)


class _Cell(NamedTuple):
    times: str
    name: str
    style: Style


class _Band(NamedTuple):
    """One person's week, or its unfilled duties. It has a row for each duty of its busiest day."""

    label: Label
    days: dict[int, list[_Cell]]
    total: float | None
    is_unfilled: bool = False

    @property
    def rows(self) -> int:
        return max(map(len, self.days.values()), default=1)


class _Page(NamedTuple):
    monday: int
    bands: list[_Band]


def add_weeks(context: Context, sheet: Sheet, clock: Clock, top: int) -> int:
    """Lay the weeks out from row `top`. Returns the last column."""
    (kinds, key), shown = kinds_of(clock), entries(context)
    key = [*key, *key_of_marks(shown)]
    pages = [page for week in _weeks(context, clock, kinds, shown) for page in _split(week)]
    if any(
        cell.name == STILL_ON for page in pages for band in page.bands for day in band.days.values() for cell in day
    ):
        key.append(DutyKind(f"{STILL_ON} still on duty", _STILL_ON_STYLE))
    is_one_week = clock.first_day // 7 == clock.last_day // 7
    weekdays = range(clock.first_day % 7, clock.last_day % 7 + 1) if is_one_week else range(7)
    joint = _set_widths(context, sheet, pages, len(weekdays))
    last = len(weekdays) + 2
    total, number_format = ("Hours", HOURS_FORMAT) if has_hours(context.answer) else ("In all", "#,##0")
    styled: dict[Style, list[Area]] = defaultdict(list, {BAND: []})  # first, so as to lie under the duties
    for page in pages:
        if page is not pages[0]:
            sheet.page_starts.append(top)
        sheet.write(top, 1, clock.week_name(page.monday, with_year=True), LEAD._replace(size=13))
        days = [page.monday + weekday for weekday in weekdays]
        names = [clock.day_name(day, in_its_week=True) or None for day in days]
        heading = sheet.put(top + 1, 1, [[context.answer.table.terms.person, *names, total]], HEADER)
        top = _add_bands(sheet, top + 2, page.bands, days, range(clock.first_day, clock.last_day + 1), joint, styled)
        sheet.style(Style(align="center", wrap=True), [heading._replace(left=2, bottom=top - 1)])
        sheet.style(REMARK._replace(number_format=number_format), [Area(heading.top + 1, last, top - 1, last)])
        sheet.frozen = (heading.top if len(pages) == 1 else 0, 1)
        top = add_key(sheet, top + 1, key, any(band.is_unfilled for band in page.bands), last - 1) + 1
    for style, areas in styled.items():
        sheet.style(style, areas)
    return last


def _weeks(context: Context, clock: Clock, kinds: list[DutyKind], shown: list[list[DutyEntry]]) -> list[_Page]:
    """Each week that has a duty. Its unfilled duties come first, where they cannot be missed."""
    answer, cover, roster = context.answer, context.answer.cover, context.roster
    weeks = {
        week: [_Band(UNFILLED, {}, None, True), *(_Band(label, {}, None) for label in answer.table.column_labels)]
        for week in sorted({day // 7 for day in clock.days})
    }

    def enter(entry: DutyEntry, band: int, places: int = 1) -> None:
        row, day = entry.row, clock.days[entry.row]
        cell = _Cell(entry.marked(clock.times(row)), clock.title(row, places), entry.style or kinds[row].style)
        weeks[day // 7][band].days.setdefault(day, []).append(cell)

    lacks = cover.lacking.tolist()
    for row in sorted(range(len(lacks)), key=clock.starts.__getitem__):
        if lacks[row]:
            enter(DutyEntry(row, style=UNFILLED_STYLE), 0, lacks[row])
    counts_hours = has_hours(answer)
    for person, (own, pairs) in enumerate(zip(shown, roster.duties, strict=True), 1):
        for entry in own:
            enter(entry, person)
        for pair in pairs:
            bands = weeks[clock.days[pair.row] // 7]
            more = roster.hours[pair] if counts_hours else 1
            bands[person] = bands[person]._replace(total=round((bands[person].total or 0) + more, 7))
    for person, marks in enumerate(days_without_a_start(context, clock), 1):
        for day in (day for day in marks if clock.first_day <= day <= clock.last_day and day // 7 in weeks):
            style = _STILL_ON_STYLE if marks[day] == STILL_ON else _AWAY_STYLE
            weeks[day // 7][person].days.setdefault(day, [_Cell("", marks[day], style)])
    return [_Page(7 * week, bands if bands[0].days else bands[1:]) for week, bands in weeks.items()]


def _split(week: _Page) -> list[_Page]:
    """The week on as many pages as it needs to stay readable, evenly filled."""
    rows = sum(band.rows for band in week.bands)
    count = -(-rows // _MOST_ROWS)
    pages, before = [_Page(week.monday, []) for _ in range(count)], 0
    for band in week.bands:
        pages[before * count // rows].bands.append(band)
        before += band.rows
    return [page for page in pages if page.bands]


def _set_widths(context: Context, sheet: Sheet, pages: list[_Page], days: int) -> str:
    """Set the widths and the way up that print a page largest. Returns what parts a duty's times from its name."""
    table = context.answer.table
    cells = {entry for page in pages for band in page.bands for day in band.days.values() for entry in day}
    first = text_width([*table.column_labels, table.terms.person], least=12)
    fits, widths = {}, {}
    for joint in ("\n", " "):
        texts = [_text(entry, joint) for entry in cells]
        width = text_width((line for text in texts for line in text.splitlines()), least=14, most=_WIDEST_DAY)
        tallest = max((_lines(text, width) for text in texts), default=1)
        rows = max(sum(band.rows for band in page.bands) for page in pages)
        widths[joint] = width
        fits[joint] = fitted(first + days * width + _TOTAL_WIDTH, ROUND_THE_LINES + rows * tallest)
    joint = max(fits, key=lambda joint: fits[joint].scale)
    # A single page is scaled to its width, so it is widened until its rows fit. Several have a scale of their own.
    width = min(255, (fits[joint].width - first - _TOTAL_WIDTH) / days) if len(pages) == 1 else widths[joint]
    sheet.largest_scale = int(100 * fits[joint].scale)
    sheet.widths += [(1, 1, first), (2, days + 1, width), (days + 2, days + 2, _TOTAL_WIDTH)]
    sheet.portrait = fits[joint].portrait
    return joint


def _text(entry: _Cell, joint: str) -> str:
    return joint.join(filter(None, (entry.times, entry.name)))


def _lines(text: str, width: float) -> int:
    return sum(1 + int(1.1 * len(line) / width) for line in text.splitlines())


def _add_bands(
    sheet: Sheet,
    top: int,
    bands: list[_Band],
    days: list[int],
    planned: range,
    joint: str,
    styled: dict[Style, list[Area]],
) -> int:
    """Write the lines, and note their styles in `styled`. Returns the next row."""
    for number, band in enumerate(bands):
        cells: list[list[Cell]] = [[None] * (len(days) + 2) for _ in range(band.rows)]
        cells[0] = [
            band.label,
            *(_FREE_DAY if day in planned and not band.is_unfilled else None for day in days),
            band.total,
        ]
        for column, day in enumerate(days, 2):
            for line, entry in enumerate(band.days.get(day, ())):
                cells[line][column - 1] = _text(entry, joint)
                styled[entry.style].append(Area(top + line, column, top + line, column))
        area = sheet.put(top, 1, cells)
        for row, line_cells in enumerate(cells, top):
            # Not every program fits a row to its text by itself.
            if (lines := max(_lines(str(cell or ""), sheet.width_of(2)) for cell in line_cells[1:-1])) > 1:
                sheet.paragraphs.append((Area(row, 1, row, 1), min(409, lines * LINE_HEIGHT)))
        styled[UNFILLED_STYLE if band.is_unfilled else LABEL._replace(fill=None)].append(area._replace(right=1))
        if number % 2:
            styled[BAND].append(area)
        top = area.bottom + 1
    return top
