"""What holds unless a table says otherwise: the usual rest for any roster, and the lines of `rules=usual`."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ..fields import HOURS
from ..rules.sides import Built, Sides
from .choosing import Chooser
from .line import FAIR, LOW, MEDIUM, RuleLine

_REST, _WORKING_DAY = 11, 13  # hours


class UsualRule(NamedTuple):
    measure: str
    words: str
    least: float | str | None = None
    most: float | str | None = None
    weight: str | None = None
    is_at_night: bool = False


USUAL_RULES = (
    UsualRule("rest", f"{_REST} hours between duties", least=_REST),
    UsualRule("working day", f"a day of at most {_WORKING_DAY} hours", most=_WORKING_DAY),
    UsualRule("weekly rest", "a weekly rest of 35 hours", least=35),
    UsualRule("days in a row", "at most 6 days running", most=6),
    UsualRule("days in a row", "at most 4 nights running", most=4, is_at_night=True),
    UsualRule("days in a row", "no lone day of work", least=2, weight=MEDIUM),
    UsualRule("days off in a row", "no lone day off", least=2, weight=MEDIUM),
    UsualRule("days in a row", "no lone night", least=2, weight=MEDIUM, is_at_night=True),
    UsualRule("duties", "a fair share of the nights", FAIR, FAIR, MEDIUM, is_at_night=True),
    UsualRule("split weekends", "no split weekend", most=0, weight=MEDIUM),
    UsualRule("weekends", "a fair share of the weekends", most=FAIR, weight=MEDIUM),
    UsualRule("change of start", "a start within 3 hours of the day before's", most=3, weight=LOW),
)


def has_start_and_end_times(sides: Sides) -> bool:
    """Whether the jobs have both. Those of whole days do not, nor those whose end is not known."""
    schedule = sides.schedule
    if schedule is None or not schedule.binds or not schedule.has_clock or schedule.takes_whole_days:
        return False
    return bool(schedule.ends) or sides.options.gives(HOURS)


def usual_lines(sides: Sides, chooser: Chooser) -> list[RuleLine]:
    """The usual lines that this table has the times and weekdays for, but for those of `usual_rest`."""
    left_out = ["rest", "working day"]
    left_out += [] if sides.schedule and sides.schedule.has_weekdays else ["split weekends", "weekends"]
    left_out += [] if has_start_and_end_times(sides) else ["weekly rest", "change of start"]
    return [
        RuleLine(measure, "usual", words, least, most, weight, jobs=chooser.nights if is_at_night else None)
        for measure, words, least, most, weight, is_at_night in USUAL_RULES
        if measure not in left_out
    ]


def usual_rest(sides: Sides, lines: Sequence[RuleLine], is_asked_for: bool) -> tuple[Built, list[RuleLine]]:
    """The usual rest and working day, as far as no option and no line has its own, and any line that this takes."""
    options = sides.options
    if (
        not has_start_and_end_times(sides)
        or options.rest is not None
        or (options.turnaround is not None and not is_asked_for)
    ):
        return Built({"working_day": _WORKING_DAY} if is_asked_for and has_start_and_end_times(sides) else {}), []
    rests, days = (
        _bounds_on_all_duties(sides, lines, "rest", "least"),
        _bounds_on_all_duties(sides, lines, "working day", "most"),
    )
    if not np.isnan(rests).any():
        return Built({"working_day": _WORKING_DAY} if is_asked_for else {}), []
    arguments = {"rest": float(np.nanmin([*rests, _REST])), "turnaround": float(options.turnaround or 0)}
    arguments |= {"working_day": _WORKING_DAY} if np.isnan(days).any() else {}
    notes = (
        [] if is_asked_for else ["No rest was given, so the usual rest and working day are kept. rest=0 lifts both."]
    )
    others = RuleLine("rest", "the usual rest", f"{_REST} hours of rest", least=_REST, people=np.isnan(rests))
    return Built(arguments, notes=notes), [others] if arguments["rest"] < _REST else []


def _bounds_on_all_duties(sides: Sides, lines: Sequence[RuleLine], measure: str, end: str) -> np.ndarray:
    """For each person, a bound that some line sets on all their duties and that must hold, or NaN."""
    own = np.full(len(sides.people.labels), np.nan)
    for line in lines:
        bound = getattr(line, end)
        if line.measure == measure and line.weight is None and line.jobs is None and line.then is None:
            bounds = np.broadcast_to(np.array(None if bound == FAIR else bound, dtype=float), own.shape)
            own = np.fmax(own, np.where(True if line.people is None else line.people, bounds, np.nan))
    return own
