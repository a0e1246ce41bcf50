"""What a roster of real dates needs: the dates themselves, and the roster that came just before."""

from collections.abc import Iterator

from ...options import Options
from ..cells.days import DATES, WEEKDAYS, days_in
from ..decision import SURE, Candidate, Doubt
from ..fields import ABSENCES, AWAY, REQUESTS, TIME_OFF
from ..previous import results_for
from ..previous.results import PEOPLE
from ..questions import Choice
from ..rules import Sides
from ..rules.history import DAYS_OF_HISTORY
from ..rules.plan import about_the_plan
from ..values import Values
from .signs import columns_sure_of

_DAYS_BETWEEN = 4  # two plans that follow each other, as over a long weekend


def dates_of_the_plan(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Dated leave or wishes say nothing of a week that has only weekdays, nor of duties that name no day."""
    if (schedule := sides.schedule) is None or schedule.kind not in (WEEKDAYS, None):
        return
    lists = [values for field in (*ABSENCES, REQUESTS) for values in sides.found(field)]
    if is_one_day := schedule.kind is None and options.layout == "duties" and not options.declines(AWAY):
        lists += [Values.of(way[0]) for field in TIME_OFF for way in columns_sure_of(sides, field)]
    for values in lists if is_one_day or schedule.kind else ():
        found = (days_in(cell, schedule.calendar) for cell in (values.heading, *values.cells))
        spans = [span for days in found if days for span in days.spans if span.kind == DATES and span.has_year]
        if spans:
            others = [Choice.of("For one day, on which nobody is away", away="none")] if is_one_day else []
            why = f"{values.place or values.place_of(0)} has dates"
            raise about_the_plan(why, (span.first for span in spans), *others)
    yield from ()


def earlier_results(sides: Sides, options: Options) -> Iterator[Doubt]:
    """The table's latest result that ends just before the plan, and any that ends just before that."""
    if options.history or (schedule := sides.schedule) is None or not (sides.is_timed and schedule.kind == DATES):
        return
    results, names = results_for(sides.region.source.workbook, sides.region.whole), []
    begins = first_day = min(schedule.days)
    while begins > first_day - DAYS_OF_HISTORY + _DAYS_BETWEEN:
        before = [r for r in results if r.record.days and 0 < begins - r.record.days[-1] <= _DAYS_BETWEEN]
        if not before or PEOPLE not in before[-1].sheets:
            break
        names.append(before[-1].sheets[PEOPLE].sheet.name)
        begins = before[-1].record.days[0]
    if names:
        found = Candidate.of("The roster before", history=names[::-1]).borrowed()
        yield Doubt("", "", [found.weighing(SURE, "That roster ends just before this one.")])
