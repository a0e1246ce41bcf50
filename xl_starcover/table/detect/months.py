"""What a roster of real dates needs: the dates themselves, and the roster that came just before."""

from collections.abc import Iterator

from ...options import Options
from ..cells.days import DATES, WEEKDAYS, days_in
from ..decision import SURE, Candidate, Doubt
from ..fields import ABSENCES, REQUESTS
from ..previous import results_for
from ..previous.results import PEOPLE
from ..rules import Sides
from ..rules.history import DAYS_OF_HISTORY
from ..rules.plan import about_the_plan

_DAYS_BETWEEN = 4  # two plans that follow each other, as over a long weekend


def dates_of_the_plan(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Dated leave or wishes say nothing of a week that has only weekdays."""
    if (schedule := sides.schedule) is not None and schedule.kind == WEEKDAYS:
        for values in (values for field in (*ABSENCES, REQUESTS) for values in sides.found(field)):
            found = (days_in(cell, schedule.calendar) for cell in (values.heading, *values.cells))
            spans = [span for days in found if days for span in days.spans if span.kind == DATES and span.has_year]
            if spans:
                raise about_the_plan(f"{values.place or values.place_of(0)} has dates", (span.first for span in spans))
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
