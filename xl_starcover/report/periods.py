"""Each person's hours and jobs in each period, against their limits."""

from typing import NamedTuple

import numpy as np

from ..answer import Answer
from ..arrays import Floats, Mask
from ..solver import LARGEST_COUNT
from ..solver.measures.short_ways import ShortWays
from ..solver.rules.lines import LineRules
from .clock import Clock
from .terms import HOURS_FORMAT

HOURS, JOBS = "hours", "jobs"


class Tally(NamedTuple):
    """Hours or jobs."""

    key: str  # HOURS or JOBS
    noun: str  # in the table's words, and plural
    worked: Floats  # people × periods
    least: Floats  # by person
    most: Floats  # by person, with inf for no limit
    is_whole: Mask  # by period: a minimum counts only in these
    leave: Floats | float = 0.0  # what of `worked` is leave

    @property
    def short(self) -> Floats:
        """What each person lacks of their minimum in each period."""
        lack: Floats = np.maximum(self.least[:, None] - self.worked, 0).round(7) * self.is_whole
        return lack

    def of(self, person: int, period: int) -> tuple[float, float, float | None]:
        """What the person has in the period, the minimum that counts there, and their limit if they have one."""
        least, most = float(self.least[person] * self.is_whole[period]), float(self.most[person])
        return float(self.worked[person, period]), least, most if most < np.inf else None

    @property
    def number_format(self) -> str:
        return HOURS_FORMAT if self.key == HOURS else "#,##0"

    @property
    def has_most(self) -> bool:
        return bool(np.isfinite(self.most).any())

    @property
    def has_least(self) -> bool:
        return bool(self.least.any())


def has_hours(answer: Answer) -> bool:
    """Whether hours mean anything. Jobs with only a date last their day for the solver, and nobody works that long."""
    return answer.cover.calendar is not None and answer.cover.calendar.length_ms is not None


def time_options(answer: Answer) -> ShortWays | None:
    rule = answer.cover.request.rule(LineRules)
    return None if rule is None else rule.options


def tallies(answer: Answer) -> list[Tally]:
    """The hours, if they mean anything, and the jobs. There are none without time rules."""
    cover, request = answer.cover, answer.cover.request
    if (calendar := cover.calendar) is None:
        return []
    nothing, found, options = np.zeros(cover.shape[1]), [], time_options(answer)
    if has_hours(answer):
        least, most = (options.least_hours, options.most_hours) if options else (nothing, nothing + np.inf)
        leave = calendar.hours_of_leave()
        worked = (calendar.hours_worked(cover.chosen) + leave).round(7)
        found.append(Tally(HOURS, "hours", worked, least, most, calendar.is_whole, leave))
    fewest, uses = options.jobs if options and options.jobs else (request.column_minimums, cover.uses)
    counts = calendar.jobs_worked(cover.chosen).astype(float)
    bounds = nothing if fewest is None else fewest.astype(float), np.where(uses < LARGEST_COUNT, uses, np.inf)
    return [*found, Tally(JOBS, answer.table.nouns[0].many, counts, *bounds, calendar.is_whole)]


def period_names(answer: Answer) -> list[str]:
    calendar, clock = answer.cover.calendar, Clock.of(answer)
    assert calendar is not None
    if clock is None or calendar.period == "all":
        return ["In all"]
    name = clock.week_name if calendar.period == "week" else clock.day_name
    names = [name(day) for day in calendar.first_days.tolist()]
    if len(set(names)) < len(names):  # a plan of over a year
        return [f"{name} ({number})" for number, name in enumerate(names, 1)]
    return names


def per_period(period: str) -> str:
    """What follows a limit, as in 48 hours a week."""
    return " in all" if period == "all" else f" a {period}"
