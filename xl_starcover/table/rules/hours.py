"""How long each job is, each person's least and most hours, and the wages that come of hours and rates."""

from dataclasses import replace

import numpy as np

from ...arrays import Floats
from ...solver import StarCoverError
from ...text import Routine, listed
from ..cells.clock import hours_in, in_whole_seconds
from ..cells.formats import CENTS, GENERAL
from ..cells.kinds import NUMBER
from ..fields import (
    BREAKS,
    ENDS,
    EXACT_HOURS,
    HOURS,
    JOB_RATES,
    LIMITS_OF_HOURS,
    MAX_HOURS,
    MIN_HOURS,
    OVERTIME_RATES,
    RATES,
    STARTS,
    Field,
)
from ..grid import Grid, refuse, without_surroundings
from ..layouts import Draft
from ..table import Terms
from .join import join
from .owning import one_each, parsed
from .sides import Built, Sides

_DECIMALS = 9  # of a wage, so that 7.1 × 3 is 21.3 as it is in Excel
_ROUNDING = 1e-9  # of hours


def build_hours(sides: Sides) -> Built:
    hours = _given_hours(sides)
    (most, of_most), (least, of_least) = _limits(sides, MAX_HOURS), _limits(sides, MIN_HOURS)
    _refuse_hours_that_do_not_fit(sides, _written_hours(sides))
    if most or least:
        given = next(field for field in LIMITS_OF_HOURS if sides.options.gives(field))
        _refuse_long_jobs(sides, _needed_hours(sides, given), most or [None])
        _refuse_crossed_limits(sides, least, most)
    elif not sides.is_timed:
        hours = None  # they serve only for the wages
    arguments = {
        "hours": None if hours is None else hours.tolist(),
        "max_hours": _once(most),
        "min_hours": _once(least),
    }
    return Built(arguments, notes=of_most + of_least)


def paid_wages(sides: Sides) -> tuple[Draft, Built]:
    """The draft with each person's pay for each pair that it allows, if there are rates."""
    draft, by_hour, by_job = sides.turned, parsed(sides, RATES), parsed(sides, JOB_RATES)
    if by_hour is None and by_job is None:
        return draft, Built(notes=["With no rates, each pair counts as 1."] * (sides.options.layout == "duties"))
    wages, sums = np.zeros((len(sides.jobs.labels), len(sides.people.labels))), []
    if by_hour is not None:
        wages += _needed_hours(sides, RATES).reshape(len(wages), -1) * np.array(by_hour)
        sums.append("the job's hours times the person's rate")
    if by_job is not None:
        wages += np.array(by_job)
        sums.append("the person's pay for a job")
    wages = np.where(np.isnan(draft.dense_wages), np.nan, np.round(wages, _DECIMALS))
    instead = "" if draft.terms.kind == "marks" else ", and the table's own cells only say which pairs are allowed"
    paid = replace(draft, wages=wages, terms=Terms(), number_format=CENTS if (wages % 1 > 0).any() else GENERAL)
    return paid, Built(notes=[Routine(f"Each wage is {', plus '.join(sums)}{instead}.")])


def contracts_of(sides: Sides) -> list[float | None]:
    """Each person's least hours in a period."""
    return _limits(sides, MIN_HOURS)[0] or [None] * len(sides.people.labels)


def hours_of(sides: Sides) -> Floats | None:
    """One for each job, or for each pair: as given, or else from the times."""
    hours = _given_hours(sides)
    return _spans(sides) if hours is None else hours


def _spans(sides: Sides) -> Floats | None:
    """The hours from each job's start to its end."""
    if (schedule := sides.schedule) is None or not schedule.ends:
        return None
    return np.array([in_whole_seconds(end - start) for start, end in zip(schedule.starts, schedule.ends, strict=True)])


def _needed_hours(sides: Sides, field: Field) -> Floats:
    if (hours := hours_of(sides)) is None:
        advice = "set hours, or starts and ends, to the headings that give it"
        raise StarCoverError(f"{field} needs each job's length: {advice}.")
    return hours


def _given_hours(sides: Sides) -> Floats | None:
    """The hours that a column gives, and no more than is left of each job when its break is taken off."""
    hours, breaks, values = _written_hours(sides), parsed(sides, BREAKS), one_each(sides, BREAKS)
    if breaks is None or values is None:
        return hours
    if (spans := _spans(sides)) is None:
        raise StarCoverError("breaks needs each job's times: set starts and ends to the headings that give them.")
    worked = np.array([in_whole_seconds(length) for length in spans - breaks])
    values.refuse(np.flatnonzero(worked <= 0).tolist(), "A break must be shorter than its job. Give its length.")
    return worked if hours is None else np.minimum(hours.T, worked).T


def _written_hours(sides: Sides) -> Floats | None:
    for found in sides.found(HOURS):
        if found.line is not None and not found.cells:
            return _for_each_pair(sides, found.line)
    if (hours := parsed(sides, HOURS)) is None or (values := one_each(sides, HOURS)) is None:
        return None
    if sides.is_timed and sides.schedule and not sides.schedule.ends:
        values.refuse([job for job, length in enumerate(hours) if not length], "A job must last some time.")
    return np.array(hours, float)


def _for_each_pair(sides: Sides, table: Grid) -> Floats:
    if (cells := _under_labels(sides, without_surroundings(table))) is None:
        raise StarCoverError(f"hours: {table.qualified(table.area)} must have a length for each job and each person.")
    codes, written = cells.cells.distinct()
    hours = np.array([hours_in(cell) for cell in written], float)[codes]
    is_missing = np.isnan(hours) & ~np.isnan(sides.turned.dense_wages)
    refuse(cells, is_missing, f"In the table of hours, each allowed pair's length must be {HOURS.kind.wanted}.")
    return np.asarray(np.nan_to_num(hours))


def _under_labels(sides: Sides, grid: Grid) -> Grid | None:
    """The cells with a row for each job and a column for each person: by their labels, or in the same shape."""
    shape = len(sides.jobs.labels), len(sides.people.labels)
    ways = (grid.T, grid) if sides.are_people_down else (grid, grid.T)
    for way in ways:
        rows, columns = join(sides.jobs, list(way.cells[1:, 0])), join(sides.people, list(way.cells[0, 1:]))
        if (rows.owners, columns.owners) == tuple(list(range(count)) for count in shape) and way.kinds.shape != shape:
            return way.take(np.array(rows.entries) + 1).take_columns(np.array(columns.entries) + 1)
    is_bare = ways[0].kinds.shape == shape and (ways[0].kinds[0] == NUMBER).any()
    return ways[0] if is_bare and (ways[0].kinds[:, 0] == NUMBER).any() else None


def _limits(sides: Sides, field: Field) -> tuple[list[float | None], list[str]]:
    """Each person's limit, or an empty list; and notes. Hours to aim at serve for whoever has no such limit."""
    own, exact, values = parsed(sides, field), parsed(sides, EXACT_HOURS), one_each(sides, field)
    if exact and field is MAX_HOURS and (overtime := parsed(sides, OVERTIME_RATES)):  # which is past those hours
        exact = [None if rate else hours for hours, rate in zip(exact, overtime, strict=True)]
    if own is None or values is None:
        return exact or [], []
    limits = [exact[person] if exact and limit is None else limit for person, limit in enumerate(own)]
    blank = [str(label) for label, limit in zip(sides.people.labels, limits, strict=True) if limit is None]
    notes = [f"{field} is blank for {listed(blank)}, which means no limit."] if blank and values.columns else []
    return limits if len(blank) < len(limits) or field is MAX_HOURS else [], notes


def _once(limits: list[float | None]) -> object:
    """One number where it is everyone's."""
    return limits[0] if len(set(limits)) == 1 and limits[0] is not None else limits or None


def _refuse_hours_that_do_not_fit(sides: Sides, hours: Floats | None) -> None:
    """More hours than lie between a start and an end show that the end is on a later day."""
    spans = _spans(sides)
    if hours is None or spans is None or hours.ndim > 1 or not (values := one_each(sides, HOURS)) or values.is_typed:
        return
    too_long = np.flatnonzero(hours > spans + _ROUNDING).tolist()
    values.refuse(
        too_long, "That is longer than from the job's start to its end. Give the end its date, or mend the hours."
    )


def _refuse_crossed_limits(sides: Sides, least: list[float | None], most: list[float | None]) -> None:
    values = one_each(sides, MIN_HOURS)
    for person, (low, high) in enumerate(zip(least, most, strict=False)):
        if low is not None and high is not None and low > high and values and not values.is_typed:
            values.refuse([person], f"That is more than the max_hours of {sides.people.labels[person]}, {high:g}.")


def _refuse_long_jobs(sides: Sides, hours: Floats, most: list[float | None]) -> None:
    limits = np.array([np.inf if limit is None else limit for limit in most])
    if len(jobs := np.flatnonzero((hours.reshape(len(hours), -1) > limits + _ROUNDING).all(axis=1))):
        job = int(jobs[0])
        values = one_each(sides, HOURS) if hours.ndim == 1 else None
        values = values or one_each(sides, ENDS) or one_each(sides, STARTS)
        place = f"{values.place_of(job)}: " if values and not values.is_typed else ""
        raise StarCoverError(
            f"{place}{sides.jobs.labels[job]} lasts {np.min(hours[job]):g} hours, which is longer than anyone's "
            f"max_hours (at most {limits.max():g}). Check the job's length and the limits."
        )
