"""The jobs laid out by day, and the rules about their times and rest."""

import datetime
from dataclasses import replace

import numpy as np

from ...solver import StarCoverError
from ...solver.clock_changes import LOCAL, clock_changes, read_zone
from ..cells import days as calendar_of
from ..cells.clock import in_whole_seconds
from ..cells.values import is_span
from ..fields import (
    DATES,
    ENDS,
    MAX_HOURS,
    OWN_LIMITS,
    RUNS_FROM,
    RUNS_UNTIL,
    STARTS,
    USES,
    roster_fields_headed,
)
from ..schedule import Schedule
from .job_labels import relabelled
from .scheduling import needs_days, schedule_of
from .sides import Built, Sides

_CLOCKS_CHANGE = "The clocks change during the plan, and rest is counted in real hours."
_RULES_OF_REST = ("rest", "turnaround", "days_in_a_row")


def by_day(sides: Sides) -> Sides:
    """The sides with a job for each day on which it runs, and labels that tell those apart."""
    if not sides.options.gives(STARTS, DATES) and sides.options.plan is None:
        return sides
    options = sides.options
    settings = (
        [options.given(field) for field in (STARTS, ENDS, DATES, RUNS_FROM, RUNS_UNTIL)],
        options.plan,
        options.clock,
        options.day_first,
        needs_days(sides),
    )

    def build() -> Sides:
        schedule, day_names = schedule_of(sides)
        draft = sides.turned
        if is_spread := schedule.origins != list(range(schedule.lines)):
            lines = np.array(schedule.origins)
            draft = replace(draft, wages=draft.dense_wages[lines], down=draft.down.taken(lines))
        if is_spread or schedule.binds:
            draft = replace(draft, down=relabelled(draft.down, schedule, day_names))
            gone = sides.jobs.notes if draft.down.labels != sides.jobs.labels else []
            draft = replace(draft, notes=[note for note in draft.notes if note not in gone])
        return Sides(draft.T if sides.are_people_down else draft, sides.region, options, schedule)

    found = sides.region.remembered(("by day", sides.draft, sides.are_people_down, repr(settings)), build)
    return Sides(found.draft, sides.region, options, found.schedule)


def build_times(sides: Sides) -> Built:
    options, schedule = sides.options, sides.schedule
    rules = {name: value for name in _RULES_OF_REST if (value := getattr(options, name)) is not None}
    if sides.options.gives(ENDS) and not sides.options.gives(STARTS):
        raise StarCoverError("ends needs starts: set that to the heading that gives each job's start.")
    if (timed := [name for name in rules if name != "days_in_a_row"]) and not (schedule and schedule.has_clock):
        raise StarCoverError(f"{timed[0]} needs each job's times: set starts and ends to the headings that give them.")
    by_days = "days_in_a_row" if "days_in_a_row" in rules else "period" if options.period in ("day", "week") else None
    if by_days and not (schedule and (schedule.kind or (by_days == "period" and schedule.binds))):
        raise StarCoverError(f"{by_days} needs each job's day: set dates to the heading that gives it.")
    if options.calendars and not (schedule and schedule.binds and schedule.duties.days_are == calendar_of.DATES):
        raise StarCoverError("calendars needs the jobs' dates. Set plan, such as 2027-02-01 - 2027-02-28.")
    if schedule is None:
        return Built(notes=_notes_on_idle_times(sides))
    if not schedule.binds:
        return Built(notes=[*schedule.notes, *_notes_on_idle_times(sides)])
    arguments: dict[str, object] = {
        "starts": moments(schedule, schedule.starts),
        "ends": schedule.ends and moments(schedule, schedule.ends),
    }
    arguments |= {name: value if isinstance(value, int) else float(value) for name, value in rules.items()}
    is_weekly = options.period == "week" or bool(options.rules) or options.gives(OWN_LIMITS)
    arguments |= {"period": options.period, "workweek": schedule.workweek if is_weekly else None}
    if zone := _zone_that_matters(sides, schedule):
        return Built(arguments | {"timezone": zone}, notes=[*schedule.notes, _CLOCKS_CHANGE])
    return Built(arguments, notes=schedule.notes)


def _zone_that_matters(sides: Sides, schedule: Schedule) -> str | None:
    """The time zone, if its clocks change during the plan or just before it."""
    name = sides.options.timezone or LOCAL
    zone, first = read_zone(name), min(schedule.days) - 2 * bool(sides.options.history)
    if not (schedule.kind == calendar_of.DATES and schedule.has_years and schedule.has_clock):
        return None
    midnight = datetime.datetime.min + datetime.timedelta(first)
    return name if clock_changes(zone, midnight, range(max(schedule.days) + 1 - first)) else None


def _notes_on_idle_times(sides: Sides) -> list[str]:
    columns, options = sides.jobs.columns, sides.options
    headed = {field for column in sides.jobs.all_columns for field in roster_fields_headed(column.heading)}
    has_times = {STARTS, ENDS} <= headed or any(column.holds(is_span) for column in columns)
    is_idle = has_times and options.leaves_open(STARTS) and not options.gives(USES, MAX_HOURS)
    return ["Each person takes one job, so the times cannot clash. For several each, set rest or uses."] * is_idle


def moments(schedule: Schedule, hours: list[float]) -> list[datetime.datetime] | list[float]:
    """The times as `solve` takes them."""
    if schedule.kind == calendar_of.DATES and schedule.has_years:
        return [datetime.datetime.min + datetime.timedelta(seconds=round(3600 * hour)) for hour in hours]
    return [in_whole_seconds(hour - 24 * schedule.first_monday) for hour in hours]
