"""The moments at which the clocks go forward or back."""

from datetime import datetime, timedelta, tzinfo
from typing import Any, NamedTuple
from zoneinfo import ZoneInfo, ZoneInfoNotFoundError

from .arguments import shown
from .errors import StarCoverError

LOCAL = "local"  # the computer's own zone
_STEP, _DAY, _MILLISECOND = timedelta(minutes=15), timedelta(days=1), timedelta(milliseconds=1)
_YEARS = range(1972, 3000)  # for which every system knows its own zone


class ClockChange(NamedTuple):
    """One change of the clocks, in milliseconds."""

    at: int  # the first clock time that follows it
    jump: int  # above 0 where the clocks go forward


def read_zone(value: Any) -> tzinfo | None:
    """The time zone that a value names. None is the computer's own."""
    if isinstance(value, tzinfo):
        return value
    try:
        return None if value == LOCAL else ZoneInfo(value)
    except (ZoneInfoNotFoundError, ValueError, TypeError, OSError):
        raise StarCoverError(f"timezone must be a name such as Europe/London, not {shown(value)}.") from None


def clock_changes(zone: tzinfo | None, monday: datetime, days: range) -> list[ClockChange]:
    """The changes on these days. Days and times count from that Monday's midnight."""

    def jump(before: datetime, after: datetime) -> int:
        seconds = after.replace(tzinfo=zone).timestamp() - before.replace(tzinfo=zone).timestamp()
        return round(1000 * ((after - before).total_seconds() - seconds))

    midnights = [monday + day * _DAY for day in days] if monday.year in _YEARS else []
    changing = [midnight for midnight in midnights if jump(midnight, midnight + _DAY)]
    moments = (midnight + step * _STEP for midnight in changing for step in range(1, _DAY // _STEP + 1))
    changes = (ClockChange((moment - monday) // _MILLISECOND, jump(moment - _STEP, moment)) for moment in moments)
    return [change for change in changes if change.jump]
