"""The hours that leave counts for: those given, or else a fifth of a week's contract for each day."""

from collections import Counter, defaultdict
from collections.abc import Iterator

from ...text import Routine
from ..cells.values import says_nothing
from ..fields import LEAVE_HOURS, LENGTH
from ..headings import period_of
from ..lexicon import Meaning
from .absences import in_force
from .diary import Absence
from .from_and_to import tables_of
from .hours import contracts_of
from .sides import Built, Sides
from .times import moments

_WORKING_DAYS = 5  # of a week
_LONGEST_DAY, _SEVERAL_DAYS = 12, 3  # so few hours for so many days are those of each


def build_leave(sides: Sides, absences: dict[int, list[Absence]]) -> Built:
    """`absences` are by person."""
    if (schedule := sides.schedule) is None or not sides.is_timed:
        return Built()
    plan, hours = range(min(schedule.days), max(schedule.days) + 1), dict[tuple[int, int], float]()
    for person, contract in enumerate(contracts_of(sides)):
        days = sorted(
            {day for absence in absences.get(person, ()) if absence.is_leave for day in absence.days if day in plan}
        )
        hours |= {(person, day): own for day, own in _by_contract(sides, contract, days, len(plan))} if contract else {}
    hours |= _as_given(sides, absences)
    if not (counted := {(person, day): own for (person, day), own in hours.items() if own and day in plan}):
        return Built()
    midnights = moments(schedule, [24.0 * day for _, day in counted])
    leave = [(person, midnight, own) for ((person, _), own), midnight in zip(counted.items(), midnights, strict=True)]
    note = Routine(f"Leave counts for {round(sum(counted.values()), 2):,.12g} hours in all.")
    return Built({"leave": leave}, notes=[note])


def _by_contract(sides: Sides, contract: float, days: list[int], plan_length: int) -> Iterator[tuple[int, float]]:
    period = sides.options.period
    if period == "day":
        yield from ((day, contract) for day in days)
        return
    weekly = contract if period == "week" else contract * 7 / max(plan_length, 7)
    taken: Counter[int] = Counter()
    for day in days:
        taken[day // 7] += 1
        yield day, weekly / _WORKING_DAYS if taken[day // 7] <= _WORKING_DAYS else 0


def _as_given(sides: Sides, absences: dict[int, list[Absence]]) -> dict[tuple[int, int], float]:
    """Hours beside an absence are for that one, and any others are for all the person's leave."""
    hours: defaultdict[tuple[int, int], float] = defaultdict(float)
    for values in in_force(sides, LEAVE_HOURS):
        for entry, (person, cell) in enumerate(zip(values.owners, values.cells, strict=True)):
            if says_nothing(cell):
                continue
            if not isinstance(total := LENGTH.parse(cell), int | float):
                values.refuse([entry], f"{LEAVE_HOURS} must be {LENGTH.wanted}.")
                continue
            everyone = absences.get(person, [])
            beside = [one for one in everyone if tables_of(one.values) == tables_of(values)]
            beside = [one for one in beside if one.entry == entry] if beside else everyone
            own = [one for one in beside if one.is_leave] or beside
            length = sum(one.length for one in own)
            is_daily = period_of(values.heading) is Meaning.DAY or (length >= _SEVERAL_DAYS and total <= _LONGEST_DAY)
            for day in (day for one in own for day in one.days):
                hours[person, day] += total if is_daily else total / length
    return hours
