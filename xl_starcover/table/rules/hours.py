"""How long each job is, each person's least and most hours, and the wages that come of hours and rates."""

from dataclasses import replace

import numpy as np

from ...arrays import Floats
from ...option_values import Reference
from ...solver import StarCoverError
from ...text import listed
from ..account import Part
from ..cells.clock import hours_in, in_whole_seconds
from ..cells.formats import GENERAL
from ..cells.kinds import MARK, NUMBER, Duration, key_of, kind_of
from ..cells.numerals import TIME
from ..cells.words import number_in
from ..fields import ENDS, HOURS, MAX_HOURS, MIN_HOURS, RATES, STARTS, Role
from ..grid import Grid, numeral_of, refuse, without_surroundings
from ..headings import says
from ..layouts import Draft
from ..lexicon import CellMeaning, Meaning, cell_words
from ..table import Terms
from .sides import Built, Sides
from .values import Facts, facts_at_hand, one_each, together

_LENGTH_RULE = "must be a number of hours, such as 7.5 or 7:30."
_DECIMALS = 9  # of a wage, so that 7.1 × 3 is 21.3 as it is in Excel


def build_hours(sides: Sides) -> Built:
    hours, built = given_hours(sides)
    most, of_most = _limits(sides, MAX_HOURS)
    least, of_least = _limits(sides, MIN_HOURS)
    if most or least:
        lengths = needed_hours(sides, MAX_HOURS if most else MIN_HOURS)
        _refuse_long_jobs(sides, lengths, most or [None])
    elif not sides.is_timed:
        hours = None  # they serve only for the wages
    for person, (low, high) in enumerate(zip(least, most, strict=True) if least and most else ()):
        if (
            low is not None
            and high is not None
            and low > high
            and (facts := one_each(sides, MIN_HOURS))
            and facts.cells
        ):
            facts.refuse([person], f"That is more than the max_hours of {sides.people.labels[person]}, {high:g}.")
    arguments = {
        "hours": None if hours is None else hours.tolist(),
        "max_hours": _once(most),
        "min_hours": _once(least),
    }
    return together([built, of_most, of_least, Built(arguments)])


def paid_wages(sides: Sides) -> tuple[Draft, Built]:
    """The draft with hours × rate for each pair that it allows, if there are rates."""
    draft = sides.turned
    if (facts := one_each(sides, RATES)) is None:
        return draft, Built(notes=["With no rates, each pair counts as 1."] * (sides.options.layout == "duties"))
    rates, hours = rates_of(sides), needed_hours(sides, RATES)
    wages = np.round(hours.reshape(len(hours), -1) * np.array(rates), _DECIMALS)
    wages[np.isnan(draft.dense_wages)] = np.nan
    instead = "" if draft.terms.kind == "marks" else ", and the table's own cells only say which pairs are allowed"
    note = f"Each wage is the job's hours times the person's rate{instead}."
    paid = replace(draft, wages=wages, terms=Terms(), number_format="0.00" if (wages % 1 > 0).any() else GENERAL)
    return paid, together([facts.built(RATES), Built(notes=[note])])


def rates_of(sides: Sides) -> list[float]:
    """Each person's pay for an hour. Empty if there are no rates."""
    if (facts := one_each(sides, RATES)) is None:
        return []
    _refuse_missing(sides, facts)
    rates = [_amount(cell, sides.options.decimal) for cell in facts.values]
    facts.refuse([person for person, rate in enumerate(rates) if rate is None], "A rate must be a number from 0.")
    return [rate or 0.0 for rate in rates]


def hours_of(sides: Sides) -> Floats | None:
    """One for each job, or for each pair: as given, or else from the times."""
    hours, schedule = given_hours(sides)[0], sides.schedule
    if hours is None and schedule and schedule.ends:
        return np.array(
            [in_whole_seconds(end - start) for start, end in zip(schedule.starts, schedule.ends, strict=True)]
        )
    return hours


def needed_hours(sides: Sides, role: Role) -> Floats:
    if (hours := hours_of(sides)) is None:
        raise StarCoverError(
            f"{role} needs each job's length: set hours, or starts and ends, to the headings that give it."
        )
    return hours


def given_hours(sides: Sides) -> tuple[Floats | None, Built]:
    reference = HOURS.reference_in(sides.options) if sides.is_set(HOURS) and not sides.pointed(HOURS) else None
    if reference and (table := _for_each_pair(sides, reference)):
        return table
    if (facts := one_each(sides, HOURS)) is None:
        return None, Built()
    are_minutes = says(facts.heading, Meaning.MINUTES) and not says(facts.heading, Meaning.HOURS)
    hours = [hours_in(f"{key_of(cell)} min" if are_minutes and _is_bare(cell) else cell) for cell in facts.values]
    least = 0 if sides.is_timed and sides.schedule and not sides.schedule.ends else -1
    facts.refuse(
        [job for job, length in enumerate(hours) if length is None or length <= least], f"A job's length {_LENGTH_RULE}"
    )
    return np.array(hours, float), facts.built(HOURS)


def _is_bare(cell: object) -> bool:
    return kind_of(cell) == NUMBER and numeral_of(cell).unit != TIME


def _for_each_pair(sides: Sides, reference: Reference) -> tuple[Floats, Built] | None:
    """From a second table with the same labels, or with none and the same shape."""
    whole = sides.region.source.cells(reference.text)
    if (
        whole is None
        or min(whole.kinds.shape) < 2
        or (cells := _under_labels(sides, without_surroundings(whole))) is None
    ):
        return None
    codes, written = cells.cells.distinct()
    hours = np.array([hours_in(cell) for cell in written], float)[codes]
    refuse(
        cells,
        np.isnan(hours) & ~np.isnan(sides.turned.dense_wages),
        f"In {reference}, each allowed pair's length {_LENGTH_RULE}",
    )
    note = f"hours come from {whole.qualified(whole.area)}."
    return np.nan_to_num(hours), Built(parts=[Part(whole, HOURS.name, note=note)])


def _under_labels(sides: Sides, grid: Grid) -> Grid | None:
    """The cells with a row for each job and a column for each person."""
    jobs, people = sides.jobs, sides.people
    for way in (grid.T, grid) if sides.are_people_down else (grid, grid.T):
        found = []
        for side, names in ((jobs, way.cells[:, 0]), (people, way.cells[0])):
            places = {key_of(name): place for place, name in enumerate(names) if place}
            keys = (side.keys_of(line) for line in range(len(side.labels)))
            found.append([place for own in keys for place in [places[key] for key in own if key in places][:1]])
        is_bare = way.kinds.shape == (len(jobs.labels), len(people.labels))
        if (len(found[0]), len(found[1])) == (len(jobs.labels), len(people.labels)) and not is_bare:
            return way.take(found[0]).take_columns(found[1])
    way = grid.T if sides.are_people_down else grid
    is_bare = way.kinds.shape == (len(jobs.labels), len(people.labels)) and (way.kinds[0] == NUMBER).any()
    return way if is_bare and (way.kinds[:, 0] == NUMBER).any() else None


def _limits(sides: Sides, role: Role) -> tuple[list[float | None], Built]:
    """For each person, or empty. Whom typed entries do not name keeps the limit that the table gives."""
    if (facts := one_each(sides, role)) is None:
        return [], Built()
    limits, built = _read_limits(facts, role), [facts.built(role)]
    own = [line for line in facts_at_hand(sides, sides.people) if line.role(of_people=True) is role]
    unnamed = [person for person in range(len(limits)) if not facts.place_of(person)]
    if facts.cells is None and unnamed and len(own) == 1:
        usual = _read_limits(own[0].in_order(len(limits), role), role)
        limits = [usual[person] if person in unnamed else limit for person, limit in enumerate(limits)]
        built.append(own[0].built(role))
    elif facts.cells is None and own:
        built.append(Built(notes=[f"The {role} that you gave is used instead of the table's own."]))
    elif facts.cells is not None and (
        blank := [str(sides.people.labels[p]) for p, limit in enumerate(limits) if limit is None]
    ):
        built.append(Built(notes=[f"{role} is blank for {listed(blank)}, which means no limit."]))
    return limits if any(limit is not None for limit in limits) or role is MAX_HOURS else [], together(built)


def _read_limits(facts: Facts, role: Role) -> list[float | None]:
    limits = [hours_in(cell) for cell in facts.values]
    is_blank = [
        cell is None or kind_of(cell) == MARK or key_of(cell) in cell_words(CellMeaning.NO_CHOICE)
        for cell in facts.values
    ]
    facts.refuse([p for p, limit in enumerate(limits) if limit is None and not is_blank[p]], f"{role} {_LENGTH_RULE}")
    return limits


def _once(limits: list[float | None]) -> object:
    """One number where it is everyone's."""
    return limits[0] if len(set(limits)) == 1 and limits[0] is not None else limits or None


def _refuse_long_jobs(sides: Sides, hours: Floats, most: list[float | None]) -> None:
    limits = np.array([np.inf if limit is None else limit for limit in most])
    if len(jobs := np.flatnonzero((hours.reshape(len(hours), -1) > limits + 1e-9).all(axis=1))):
        job = int(jobs[0])
        facts = one_each(sides, HOURS) if hours.ndim == 1 else None
        facts = facts or one_each(sides, ENDS) or one_each(sides, STARTS)
        place = f"{facts.place_of(job)}: " if facts and facts.cells else ""
        raise StarCoverError(
            f"{place}{sides.jobs.labels[job]} lasts {np.min(hours[job]):g} hours, which is longer than anyone's "
            f"max_hours (at most {limits.max():g}). Check the job's length and the limits."
        )


def _refuse_missing(sides: Sides, facts: Facts) -> None:
    if missing := [str(label) for person, label in enumerate(sides.people.labels) if not facts.place_of(person)]:
        raise StarCoverError(f"rates has no entry for {listed(missing)}. Give one for each, or use leave_out.")


def _amount(cell: object, decimal: str | None) -> float | None:
    """Such as 18.5, £18.50 or 18,50 €/h."""
    if kind_of(cell) != NUMBER:
        found = number_in(key_of(cell)) if isinstance(cell, str) and "-" not in cell else None
        return found and found[0]
    numeral = numeral_of(cell)
    readings = (
        (numeral.with_comma, numeral.with_point) if decimal == "comma" else (numeral.with_point, numeral.with_comma)
    )
    amount = next(reading for reading in readings if reading is not None)
    return amount if amount >= 0 and numeral.unit != TIME and not isinstance(cell, Duration) else None
