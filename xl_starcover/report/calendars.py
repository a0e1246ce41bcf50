"""A calendar file for each person. Importing a later one changes the same events, and cancels those taken away."""

import re
from collections import Counter
from datetime import UTC, date, datetime, timedelta
from pathlib import Path

from icalendar import Calendar, Event

from .. import __version__
from ..answer import Answer
from ..solver import StarCoverError
from ..solver.clock_changes import read_zone
from ..storage import write_whole
from ..text import digest_of
from .clock import Clock

_PRODUCT = "-//Star Cover//Star Cover"
_FIRST_MINUTE = datetime(2026, 1, 1, tzinfo=UTC)  # from which an event's revision counts
_NOT_IN_A_NAME = re.compile(r'[<>:"/\\|?*\x00-\x1f]|^\.|[. ]$')


def save_calendars(answer: Answer, folder: Path) -> None:
    """Write each person's calendar. Raises StarCoverError rather than replace a file that is not one of ours."""
    clock = Clock.of(answer)
    assert clock is not None
    paths = [folder / f"{name}.ics" for name in _file_names(answer)]
    try:
        folder.mkdir(exist_ok=True)
        strangers = [path for path in paths if path.exists() and _PRODUCT.encode() not in path.read_bytes()]
    except OSError as error:
        raise StarCoverError(f"The folder {folder} cannot be written: {error.strerror}.") from None
    for path in strangers[:1]:
        raise StarCoverError(f"{path} exists, and is not a Star Cover calendar. Move it away first.")
    for path, calendar in zip(paths, _calendars(answer, clock), strict=True):
        write_whole(path, calendar.to_ical())


def _file_names(answer: Answer) -> list[str]:
    """The word in front keeps a name such as Con or Aux from meaning a device."""
    names, seen = [], Counter[str]()
    for label in answer.table.column_labels:
        name = f"Roster {_NOT_IN_A_NAME.sub('_', str(label))[:60]}"
        seen[name.casefold()] += 1
        names.append(name if seen[name.casefold()] == 1 else f"{name} ~{seen[name.casefold()]}")
    return names


def _calendars(answer: Answer, clock: Clock) -> list[Calendar]:
    labels, cover, now, identities = answer.table.column_labels, answer.cover, datetime.now(UTC), _identities(clock)
    calendars = [Calendar(prodid=f"{_PRODUCT} {__version__}//EN", version="2.0") for _ in labels]
    for status, pairs in (("CONFIRMED", cover.pairs), ("CANCELLED", cover.dropped)):
        for row, column in pairs:
            event = Event(uid=f"{digest_of((identities[row], str(labels[column])))}@xl-starcover", status=status)
            start, end = _times(answer, clock, row)
            revision = max((now - _FIRST_MINUTE) // timedelta(seconds=10), 0)
            details = {
                "summary": str(clock.names[row]),
                "dtstart": start,
                "dtend": end,
                "dtstamp": now,
                "sequence": revision,
            }
            for name, value in details.items():
                event.add(name, value)
            calendars[column].add_component(event)
    for calendar in calendars:
        calendar.add_missing_timezones()
    return calendars


def _identities(clock: Clock) -> list[tuple[str, str | None, int]]:
    """Each job's name, its date, and which of that name on that day it is. So it stays itself if its times change."""
    seen, found = Counter[tuple[str, int]](), {}
    for row in sorted(range(len(clock.days)), key=clock.starts.__getitem__):
        name, day = str(clock.names[row]), clock.days[row]
        seen[name, day] += 1
        found[row] = name, clock.iso_date(day), seen[name, day]
    return [found[row] for row in range(len(found))]


def _times(answer: Answer, clock: Clock, row: int) -> tuple[date, date]:
    """Clock times wherever the reader is, unless a time zone was named. A job without times takes whole days."""
    assert answer.cover.calendar is not None
    monday, zone = answer.cover.calendar.monday, answer.options.timezone
    assert monday is not None
    start, end = (monday + timedelta(seconds=round(3600 * hours[row])) for hours in (clock.starts, clock.ends))
    if not clock.has_starts:
        return start.date(), end.date()
    return (start.replace(tzinfo=read_zone(zone)), end.replace(tzinfo=read_zone(zone))) if zone else (start, end)
