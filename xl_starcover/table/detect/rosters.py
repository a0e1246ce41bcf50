"""Whether a table is a roster in clock time; which side has its people; its crews; and the period of its limits."""

from collections.abc import Iterator

from ...options import Options
from ..cells.days import days_in
from ..cells.values import count_in, has_day, is_plain_time
from ..decision import PLAUSIBLE, SURE, Candidate, Doubt
from ..fields import (
    DATES,
    ENDS,
    EXACT_HOURS,
    HOURS,
    LIMITS_OF_HOURS,
    MAX_HOURS,
    MIN_HOURS,
    OF_DUTIES,
    OF_STAFF,
    STARTS,
    USES,
    USES_AT_LEAST,
    Field,
    H,
)
from ..grid import Column, heads_a_day, pointers_to
from ..headings import period_of, says, spaced
from ..layouts import Side, shift_codes
from ..lexicon import Meaning
from ..rules import Sides, counts_of, has_rules
from .counts import places_in_all
from .orientation import settled_orientation, suggested_by_labels, suggested_by_words

_DAYS_OF_A_WORKING_WEEK, _DAYS_OF_A_WEEK = 5, 7
_DAYS_OF = {Meaning.FORTNIGHT: 14, Meaning.MONTH: 31}
_PERIODS = {Meaning.DAY: "day", Meaning.WEEK: "week", Meaning.TOTAL: "all"}
_BOUNDS = (Meaning.MOST, Meaning.LEAST, Meaning.SUPPLY, Meaning.CAPACITY, Meaning.CONTRACT)


def is_a_roster(options: Options) -> bool:
    """Whether an option makes the table a roster, in which a person takes as many jobs as the rules allow."""
    others = options.rest, options.turnaround, options.days_in_a_row, options.period, options.staff, options.plan
    has_times = options.gives(STARTS, ENDS, *LIMITS_OF_HOURS)
    return has_times or has_rules(options) or bool(shift_codes(options)) or any(value is not None for value in others)


def sides_of_a_roster(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Limits of hours stand beside the people, and times and days beside the jobs."""
    draft = sides.draft
    if draft.people_down is not None or options.transpose is not None:
        return
    limits = [bool(limits_beside(sides, side)) for side in draft.sides]
    is_roster = is_a_roster(options) or any(limits)
    if not (is_roster or any(isinstance(uses, int) and uses > 1 for uses in options.given(USES))):
        return
    if settled_orientation(sides) is not None:
        return
    # Each sign is True where it puts the people down the side.
    times, days, lengths = (
        across if down != across else None
        for down, across in ([_has(sides, side, field) for side in draft.sides] for field in (STARTS, DATES, HOURS))
    )
    hint, reason = suggested_by_words(draft), "Times and days lie along the jobs, and limits of hours along the people."
    if limits[0] != limits[1] and (is_a_roster(options) or (times, lengths) != (None, None) or has_lengths(sides)):
        yield Doubt.none(reason, transpose=limits[0])
    elif times is not None:
        # Over rows of times, the corner heads the top row. But they may also be the hours at which each person is free.
        is_clear = times == days or (suggested_by_labels(draft) if is_roster else hint) in (None, times)
        names = [", ".join(map(str, side.labels[:2])) for side in draft.sides[::-1]]
        by_times, other = (Candidate.of(f"{names[way]} and so on", transpose=way) for way in (times, not times))
        candidates = [by_times.weighing(SURE if is_clear else PLAUSIBLE, reason), other]
        yield Doubt(draft.area, "Who are the people?", candidates, None if is_roster or is_clear else other)
    elif is_roster and (sign := lengths if days is None else days) is not None and hint in (None, sign):
        yield Doubt.none(reason, transpose=sign)


def _has(sides: Sides, side: Side, field: Field) -> bool:
    columns = sides.columns_of(side)
    if any(column.likeliest(OF_DUTIES) is field for column in columns):
        return True
    if field is STARTS:
        return sum(column.holds(is_plain_time) for column in columns) > 1
    return field is DATES and any(column.likeliest(OF_STAFF) is None and column.holds(has_day) for column in columns)


def limits_beside(sides: Sides, side: Side) -> list[Column]:
    """Columns such as Max hours and Contract hours. Hours per week may be a course's, unless those have lengths."""
    others = [column for other in sides.draft.sides if other is not side for column in sides.columns_of(other)]
    has_lengths = any(c.likeliest(OF_DUTIES) in (HOURS, STARTS) and not period_of(c.heading) for c in others)
    hours = [column for column in sides.free_columns(side) if column.likeliest(LIMITS_OF_HOURS)]
    return [c for c in hours if says(spaced(c.heading), *_BOUNDS) or (has_lengths and period_of(c.heading))]


def has_lengths(sides: Sides) -> bool:
    """Whether anything says how long the jobs are, or when they start."""
    columns = sides.free_columns(sides.jobs)
    is_there = any(column.likeliest(OF_DUTIES) in (HOURS, STARTS) or column.holds(is_plain_time) for column in columns)
    return is_there or sides.options.gives(HOURS, STARTS)


def one_on_each_job(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Give each job of a roster one person, since there the people are not shared out among the jobs."""
    has_rest = any(rule is not None for rule in (options.rest, options.turnaround, options.days_in_a_row))
    has_limits = options.gives(*LIMITS_OF_HOURS)
    if not options.gives(H) and (sides.is_timed or has_rest or has_limits or options.layout == "duties"):
        if crews := _crews_by_day(sides):
            yield Doubt.none("The numbers under the days are the crews.", h=crews)
        yield Doubt.none("Nothing says that a duty takes more than one.", h=1)
    if options.gives(MIN_HOURS) and not (sides.is_timed or options.gives(USES, MAX_HOURS, EXACT_HOURS)):
        yield Doubt.none("The least hours may take several jobs.", uses=len(sides.jobs.labels))


def _crews_by_day(sides: Sides) -> list[int]:
    """The crews, where the duties have a column for each day, and numbers in those."""
    columns = [column for values in sides.found(DATES) for column in values.columns if heads_a_day(column.heading)]
    if not columns or (schedule := sides.schedule) is None:
        return []
    crews = [1] * len(schedule.days)
    for column in columns:
        days = days_in(column.heading, schedule.calendar)
        named = {day for span in (days.spans if days else ()) for day in range(span.first, span.last + 1)}
        for job, (cell, day) in enumerate(zip(column.contents, schedule.days, strict=True)):
            if (crew := count_in(cell)) is not None and (day in named or day % 7 in named):
                crews[job] = crew
    return crews if max(crews) > 1 else []


def period(sides: Sides, options: Options) -> Iterator[Doubt]:
    """What the limits count over. A heading may say, and within one week it makes no difference."""
    schedule = sides.schedule
    if options.period is not None or schedule is None:
        return
    has_hours, of_jobs = options.gives(*LIMITS_OF_HOURS), [f for f in (USES, USES_AT_LEAST) if options.gives(f)]
    if not has_hours and not (of_jobs and sides.is_timed):
        return
    limits = [values for field in (*LIMITS_OF_HOURS, *of_jobs) for values in sides.found(field)]
    said = {column: _period_in(column, schedule.length) for values in limits for column in values.columns}
    # A week's minimum is due in one working week, whichever day that starts on. In less, only its maximum holds.
    is_weekly = schedule.spans_weeks
    if Meaning.WEEK in said.values() and options.gives(MIN_HOURS, EXACT_HOURS) and schedule.length <= _DAYS_OF_A_WEEK:
        is_weekly = schedule.length < _DAYS_OF_A_WORKING_WEEK and (sides.is_timed or is_weekly)
    matters = {"day": Meaning.DAY in said.values() and schedule.length > 1, "week": is_weekly, "all": True}
    periods = {column: _PERIODS.get(meaning) for column, meaning in said.items() if meaning}
    periods = {column: name if name is None or matters[name] else "all" for column, name in periods.items()}
    shared = next((name for name in ("week", "all", "day") if name in periods.values()), None)
    if others := [column for column, name in periods.items() if name is None or name != shared]:
        yield Doubt.none("Its heading gives it a period of its own.", own_limits=pointers_to(others))
    if not limits:
        return
    if not (matters["day"] or matters["week"]):
        return
    is_for_all = not matters["day"] or len(periods) == len(limits)  # a plain limit is hardly for one day
    if periods and is_for_all:
        yield Doubt.none("The heading of a limit says so.", period=next(iter(periods.values())))
    texts = {"week": "Each week, from Monday", "all": "The whole plan", "day": "Each day"}
    candidates = {name: Candidate.of(text, period=name) for name, text in texts.items() if matters[name]}
    limited = "hours" if has_hours else "jobs"
    text = f"The plan runs for {schedule.length} days. What is each person's limit of {limited} for?"
    # The whole plan is the strictest reading, so it is safe wherever it leaves enough to fill the jobs.
    is_enough = not has_hours and of_jobs == [USES] and places_in_all(sides) >= _places_to_fill(sides)
    yield Doubt(sides.draft.area, text, [*candidates.values()], usual=candidates["all"] if is_enough else None)


def _period_in(column: Column, days: int) -> Meaning | None:
    """A limit for a fortnight or a month is one for the whole plan, if that is no longer."""
    meaning = period_of(column.heading)
    return Meaning.TOTAL if meaning in _DAYS_OF and days <= _DAYS_OF[meaning] else meaning


def _places_to_fill(sides: Sides) -> int:
    h = counts_of(sides, H)
    return sum(h) if isinstance(h, list) else len(sides.jobs.labels) * (1 if h is None else h)
