"""Days, times and hours as a dispatcher writes them."""

from datetime import datetime, timedelta

from ..answer import Answer
from ..text import Label

# Not from strftime, whose names follow the computer's language while the sentences round them do not.
_WEEKDAYS = ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")
_MONTHS = ("Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec")


class Clock:
    """The jobs' times. Days count from the calendar's Monday, and times are hours since its midnight."""

    def __init__(self, answer: Answer) -> None:
        table, calendar = answer.table, answer.cover.calendar
        assert calendar is not None
        assert calendar.starts is not None
        assert calendar.ends is not None
        self.starts: list[float] = calendar.starts.tolist()
        self.ends: list[float] = calendar.ends.tolist()
        self.days: list[int] = calendar.days.tolist()
        self.first_day, self.last_day = min(self.days), max(self.days)
        self.names: list[Label] = table.duties.names if table.duties else table.row_labels
        self.days_are = table.duties.days_are if table.duties else "dates" if calendar.monday else "weekdays"
        # For the solver a job with no times starts at midnight, and one with no end lasts its day. Nobody said so.
        self.has_starts = table.rules.get("ends") is not None or any(start % 24 for start in self.starts)
        self.has_times = self.has_starts and calendar.length_ms is not None
        self._monday = calendar.monday
        written = table.duties.written_days if table.duties else None
        self._written = dict(zip(self.days, written, strict=True)) if written else {}  # dates without a year

    @classmethod
    def of(cls, answer: Answer) -> "Clock | None":
        """The answer's clock, or None unless the jobs have starts."""
        calendar = answer.cover.calendar
        return None if calendar is None or calendar.starts is None else cls(answer)

    def weekday(self, day: int) -> str | None:
        return _WEEKDAYS[day % 7] if self.days_are in ("dates", "weekdays") else None

    def iso_date(self, day: int) -> str | None:
        return date.date().isoformat() if (date := self._date(day)) else None

    def day_name(self, day: int, in_its_week: bool = False) -> str:
        """A day's name, such as Mon 1 Mar, Mon or Day 1. `in_its_week` is for where the week is named already."""
        if date := self._date(day):
            return f"{self.weekday(day)} {date.day} {_MONTHS[date.month - 1]}"
        weekday = self.weekday(day)
        if written := self._written.get(day):
            return written
        if not weekday:
            # Between dates without a year, a day with no job has no known name.
            return "" if self._written and in_its_week else f"Day {day + 1}"
        has_weeks = self.last_day - self.first_day >= 7
        return f"{weekday}, week {day // 7 + 1}" if has_weeks and not in_its_week else weekday

    def day_in_full(self, day: int) -> str:
        return self.day_name(day) + (f" {date.year}" if (date := self._date(day)) else "")

    def week_name(self, day: int, with_year: bool = False) -> str:
        """The name of the week that holds this day."""
        if monday := self._date(day - day % 7):
            return f"Week of {monday.day} {_MONTHS[monday.month - 1]}" + f" {monday.year}" * with_year
        if (first := day - day % 7) in self._written:
            return f"Week of {self._written[first]}"
        return f"Week {day // 7 + 1}"

    def start(self, row: int) -> str:
        return clock_time(self.starts[row] - self._midnight(row))

    def end(self, row: int) -> str:
        """An end before the start is on the next day. After a day or more, the days are counted."""
        end, length = self.ends[row] - self._midnight(row), self.ends[row] - self.starts[row]
        if end <= 24 or self.starts[row] - self._midnight(row) >= 24:
            return clock_time(end)
        return clock_time(end % 24) + (f" (+{int(end // 24)})" if length >= 24 else "")

    def times(self, row: int) -> str:
        """A job's times, such as 22:00–06:00, or as much of that as the table says."""
        return f"{self.start(row)}–{self.end(row)}" if self.has_times else self.start(row) if self.has_starts else ""

    def title(self, row: int, places: int = 1) -> str:
        """What stands beside a job's times: its name, unless that only repeats them, and several places as ×2."""
        name = str(self.names[row])
        is_own = name.replace("-", "–") not in (self.times(row), self.start(row))
        return (name * is_own + f" ×{places:,}" * (places > 1)).strip()

    def when(self, row: int) -> str:
        """The day, where the table names one, and the times."""
        return f"{self.day_name(self.days[row]) if self.days_are else ''} {self.times(row)}".strip()

    def told(self, row: int) -> str:
        """The job as a sentence names it, such as Harbour, Mon 1 Mar 05:30–13:30."""
        return ", ".join(filter(None, (self.title(row), self.when(row))))

    def _date(self, day: int) -> datetime | None:
        return self._monday + timedelta(days=day) if self._monday and self.days_are == "dates" else None

    def _midnight(self, row: int) -> int:
        """What a job's times count from. Where no day is named, 25:10 stays as it was written."""
        return 24 * (self.days[row] if self.days_are else self.first_day)


def clock_time(hours: float) -> str:
    """A time such as 05:30, with seconds only where there are any."""
    minutes, seconds = divmod(round(hours * 3600), 60)
    return f"{minutes // 60:02}:{minutes % 60:02}" + f":{seconds:02}" * bool(seconds)


def tidy_hours(hours: float) -> float:
    """The hours without the noise of floating point, and still to the millisecond."""
    return round(hours, 7) + 0.0
