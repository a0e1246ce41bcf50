"""What holds unless a table says otherwise: the usual rest for any roster, and the lines of `rules=usual`."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from ..fields import HOURS
from ..rules.sides import Built, Sides
from .choosing import Chooser
from .line import FAIR, LOW, MEDIUM, RuleLine

_REST, _WORKING_DAY = 11, 13  # hours


def has_start_and_end_times(sides: Sides) -> bool:
    """Not so for jobs that take whole days, or that last until midnight only because no end is known."""
    schedule = sides.schedule
    if schedule is None or not schedule.binds or not schedule.has_clock or schedule.takes_whole_days:
        return False
    return bool(schedule.ends) or sides.options.gives(HOURS)


def usual_lines(sides: Sides, chooser: Chooser) -> list[RuleLine]:
    """Those that this table has the times and the weekdays for."""
    line, nights = partial(RuleLine, place="usual"), chooser.nights
    lines = [
        line("days in a row", words="at most 6 days running", most=6),
        line("days in a row", words="at most 4 nights running", most=4, jobs=nights),
        line("days in a row", words="no lone day of work", least=2, weight=MEDIUM),
        line("days off in a row", words="no lone day off", least=2, weight=MEDIUM),
        line("days in a row", words="no lone night", least=2, weight=MEDIUM, jobs=nights),
        line("duties", words="a fair share of the nights", least=FAIR, most=FAIR, weight=MEDIUM, jobs=nights),
    ]
    if sides.schedule and sides.schedule.has_weekdays:
        lines.append(line("split weekends", words="no split weekend", most=0, weight=MEDIUM))
        lines.append(line("weekends", words="a fair share of the weekends", most=FAIR, weight=MEDIUM))
    if has_start_and_end_times(sides):
        lines.append(line("weekly rest", words="a weekly rest of 35 hours", least=35))
        lines.append(line("change of start", words="a start within 3 hours of the day before's", most=3, weight=LOW))
    return lines


def usual_rest(sides: Sides, lines: Sequence[RuleLine], is_asked_for: bool) -> tuple[Built, list[RuleLine]]:
    """The usual rest and working day, as far as no option and no line has its own, and any line that this takes."""
    options = sides.options
    if (
        not has_start_and_end_times(sides)
        or options.rest is not None
        or (options.turnaround is not None and not is_asked_for)
    ):
        return Built({"working_day": _WORKING_DAY} if is_asked_for and has_start_and_end_times(sides) else {}), []
    rests, days = _own(sides, lines, "rest", "least"), _own(sides, lines, "working day", "most")
    if not np.isnan(rests).any():
        return Built({"working_day": _WORKING_DAY} if is_asked_for else {}), []
    arguments = {"rest": float(np.nanmin([*rests, _REST])), "turnaround": float(options.turnaround or 0)}
    arguments |= {"working_day": _WORKING_DAY} if np.isnan(days).any() else {}
    notes = (
        [] if is_asked_for else ["No rest was given, so the usual rest and working day are kept. rest=0 lifts both."]
    )
    others = RuleLine("rest", "the usual rest", f"{_REST} hours of rest", least=_REST, people=np.isnan(rests))
    return Built(arguments, notes=notes), [others] if arguments["rest"] < _REST else []


def _own(sides: Sides, lines: Sequence[RuleLine], measure: str, end: str) -> np.ndarray:
    """For each person, a bound that some line sets on all their duties and that must hold, or NaN."""
    own = np.full(len(sides.people.labels), np.nan)
    for line in lines:
        bound = getattr(line, end)
        if line.measure == measure and line.weight is None and line.jobs is None and line.then is None:
            bounds = np.broadcast_to(np.array(None if bound == FAIR else bound, dtype=float), own.shape)
            own = np.fmax(own, np.where(True if line.people is None else line.people, bounds, np.nan))
    return own
