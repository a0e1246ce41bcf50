"""Whether a plan that is re-planned has begun, so that some of its jobs can no longer change hands."""

from collections.abc import Iterator
from datetime import datetime, timedelta

from ...options import Options
from ..cells.days import DATES, DateContext, days_in
from ..decision import Candidate, Doubt
from ..rules import Sides
from .signs import dates_at_hand


def present() -> datetime:
    return datetime.now()


def plan_has_begun(sides: Sides, options: Options) -> Iterator[Doubt]:
    """A `now` that was carried over is the time of the last re-plan, and settles nothing about this one."""
    is_settled = options.now is not None and "now" not in sides.region.source.carried
    if options.previous is None or is_settled or (start := _first_start(sides)) is None or start >= present():
        return
    first, now = (moment.isoformat(" ", "minutes") for moment in (start, present()))
    candidates = [
        Candidate.of(f"Yes, all that began before {now}", now=now),
        Candidate.of("No, any of them may change", now=first),
    ]
    yield Doubt(
        sides.draft.area, f"The plan began on {first}. Must the jobs that are past stay as they were?", candidates
    )


def _first_start(sides: Sides) -> datetime | None:
    """The first start of the plan, or None unless the jobs have dates with their years."""
    if schedule := sides.schedule:
        is_dated = schedule.kind == DATES and schedule.has_years
        return datetime.min + timedelta(hours=min(schedule.starts)) if is_dated else None
    calendar = DateContext(sides.options.day_first is not False)
    found = (days_in(cell, calendar) for way in dates_at_hand(sides)[:1] for cell in way[-1].contents)
    days = [span.first for named in found if named for span in named.spans if span.kind == DATES and span.has_year]
    return datetime.min + timedelta(days=min(days)) if days else None
