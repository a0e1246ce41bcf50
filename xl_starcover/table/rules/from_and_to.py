"""Columns that hold the two ends of something, as From and To do, or Monday start and Monday finish."""

from typing import NamedTuple

from ..cells.clock import HHMM, LATEST_START, times_in
from ..cells.days import trimmed
from ..cells.values import answer_in, any_days_in, has_day, says_nothing
from ..fields import ENDS, STARTS, TIME
from ..values import Values


class FromAndTo(NamedTuple):
    """The two ends of some stretches of time, of which at least one is there."""

    first: Values | None
    last: Values | None
    on: Values | None = None  # the day of each line, where the two are times of day

    @property
    def either(self) -> Values:
        return next(filter(None, self))

    @property
    def day(self) -> str:
        """The day that their headings name, if any."""
        return day_in(self.either.heading)

    def cells_at(self, entry: int) -> list[object]:
        """The two cells of a line, with None for one that says nothing, or only "off"."""
        cells = [values and values.cells[entry] for values in (self.first, self.last)]
        return [
            None if says_nothing(cell) or (answer_in(cell) is False and not times_in(cell)) else cell for cell in cells
        ]

    def hours_at(self, entry: int) -> tuple[float, float] | None:
        """The two cells of a line as times of one day. A missing one is midnight. None if both are missing."""
        hours = []
        for values, cell in zip((self.first, self.last), self.cells_at(entry), strict=True):
            times = None if cell is None else times_in(cell)
            times = times_in(cell, HHMM) if times and times.start >= LATEST_START else times
            if values and cell is not None and times is None:
                values.refuse([entry], f"A time must be {TIME.wanted}.")
            hours.append(times and times.start)
        return None if hours == [None, None] else (hours[0] or 0, hours[1] or 24)


def paired(whole: list[Values], firsts: list[Values], lasts: list[Values]) -> tuple[list[Values], list[FromAndTo]]:
    """The values that stand alone, and each From with the To of its table and its day. `whole` may hold such too."""
    alone = []
    for values in whole:
        is_an_end = bool(values.columns) and len(whole) > 1
        if is_an_end and STARTS.headed(values.heading):
            firsts = [*firsts, values]
        elif is_an_end and ENDS.headed(values.heading):
            lasts = [*lasts, values]
        else:
            alone.append(values)
    pairs = []
    for first in firsts:
        last = next((last for last in lasts if _whereabouts(last) == _whereabouts(first)), None)
        lasts = [other for other in lasts if other is not last]
        pairs.append(FromAndTo(first, last))
    pairs = [_with_its_days(pair, alone) for pair in (*pairs, *(FromAndTo(None, last) for last in lasts))]
    return [values for values in alone if not any(values is pair.on for pair in pairs)], pairs


def tables_of(values: Values) -> list[str]:
    return [column.table for column in values.columns]


def _with_its_days(pair: FromAndTo, days: list[Values]) -> FromAndTo:
    """In a list with a Date, a From and a To, the last two are hours of that day."""
    ends = pair.either
    are_hours = any(column.names for column in ends.columns) and not (pair.day or any(map(has_day, ends.cells)))
    return pair._replace(on=next((own for own in days if are_hours and tables_of(own) == tables_of(ends)), None))


def _whereabouts(values: Values) -> tuple[object, ...]:
    return tables_of(values), day_in(values.heading), list(values.owners)


def day_in(heading: str) -> str:
    days = any_days_in(heading)
    return trimmed(heading.replace(days.rest, "")) if days else ""
