"""The dates to roster, and a week's pattern repeated over them."""

import datetime
import re
from calendar import monthrange
from collections.abc import Iterable

from ...option_values import place_of
from ...solver import StarCoverError
from ...text import shortened
from ..cells.days import DATES, NUMBERS, WEEKDAYS, DateContext, Span, date_of, days_in
from ..cells.values import says_nothing
from ..fields import RUNS_FROM, RUNS_UNTIL, Field
from ..lexicon import month_of
from ..questions import Choice, OpenQuestion, Question
from .owning import one_each
from .sides import Sides

_LONGEST = 731  # days
_MONTHS_OFFERED = 4
_EXAMPLE = "2027-02-01 - 2027-02-28"


def plan_of(sides: Sides) -> range | None:
    """The plan's days, from the option or else the duties' own first and last days. None if there is neither."""
    if (text := sides.options.plan) is not None:
        return _checked(_days_named(text, sides.options.day_first), f"{place_of(text)}plan")
    if not sides.options.gives(RUNS_FROM, RUNS_UNTIL):
        return None
    firsts, lasts = (
        _own_days(sides, field, DateContext(sides.options.day_first is not False)) for field in (RUNS_FROM, RUNS_UNTIL)
    )
    known = [day for day in (*firsts, *lasts) if day is not None]
    if None in firsts or None in lasts:
        raise about_the_plan("Some duties have a first or a last day", known) if known else _without_dates()
    return _checked(range(min(known), max(known) + 1), "The duties' own days")


def about_the_plan(why: str, days: Iterable[int], *others: Choice) -> OpenQuestion:
    """The question, with the first few months of these days for its answers."""
    months = sorted({date_of(day).replace(day=1) for day in days})[:_MONTHS_OFFERED]
    answers = [Choice.of(f"{month:%B %Y}", plan=f"{month} - {date_of(_month(month)[-1])}") for month in months]
    text = f"{why}, but the duties have no dates. Which dates is the roster for? Others can be given as {_EXAMPLE}."
    return OpenQuestion(Question("plan", text, (*answers, *others)))


def days_in_plan(sides: Sides, plan: range, spans: list[list[Span]], calendar: DateContext) -> list[list[int]]:
    """For each line of the duties, the days on which it runs. Weekdays come round again, and so do numbered days."""
    periods = {}
    for kind, origin in ((WEEKDAYS, plan.start - plan.start % 7), (NUMBERS, plan.start)):
        firsts = [span.first for own in spans for span in own if span.kind == kind]
        lasts = [span.last for own in spans for span in own if span.kind == kind]
        weeks = (max(firsts, default=0) - min(firsts, default=0)) // 7 + 1
        periods[kind] = origin, 7 * weeks if kind == WEEKDAYS else max(lasts, default=0) + 1

    def covers(span: Span, day: int) -> bool:
        if span.kind == DATES:
            return span.first <= day <= span.last
        origin, length = periods[span.kind]
        return (day - origin - span.first) % length <= span.last - span.first

    found = []
    for own, first, last in zip(
        spans, *(_own_days(sides, end, calendar) for end in (RUNS_FROM, RUNS_UNTIL)), strict=True
    ):
        season = range(max(plan.start, first or plan.start), min(plan.stop, (last or plan.stop) + 1))
        found.append([day for day in season if any(covers(span, day) for span in own)])
        if first and last and last < first and (lasts_given := one_each(sides, RUNS_UNTIL)):
            lasts_given.refuse([len(found) - 1], "That is before the first day beside it.")
    if not any(found):
        raise StarCoverError(f"No duty runs from {date_of(plan[0])} to {date_of(plan[-1])}. Check the plan's dates.")
    return found


def _own_days(sides: Sides, field: Field, calendar: DateContext) -> list[int | None]:
    if (values := one_each(sides, field)) is None:
        return [None] * len(sides.jobs.labels)
    spans = [None if says_nothing(cell) else _one_span(cell, calendar) for cell in values.cells]
    faults = [line for line, span in enumerate(spans) if span is None and not says_nothing(values.cells[line])]
    values.refuse(faults, f"{field} must be a date with its year, such as 2027-02-01.")
    return [span and (span.first if field is RUNS_FROM else span.last) for span in spans]


def _days_named(text: str, day_first: bool | None) -> range:
    if (found := re.fullmatch(r"(?P<year>\d{4})-(?P<month>\d\d?)|(?P<name>\w+) (?P<of>\d{4})", text.strip())) and (
        1 <= (month := int(found["month"] or month_of(found["name"]) or 0)) <= 12 and int(found["year"] or found["of"])
    ):
        return _month(datetime.date(int(found["year"] or found["of"]), month, 1))
    ways = {way: _one_span(text, DateContext(way)) for way in ((True, False) if day_first is None else (day_first,))}
    spans = {span: way for way, span in ways.items() if span}
    if len(spans) > 1:
        answers = [Choice.of(f"{date_of(s.first)} to {date_of(s.last)}", day_first=way) for s, way in spans.items()]
        raise OpenQuestion(Question("plan", f"{place_of(text)}plan is {text!r}. Which days are those?", tuple(answers)))
    for span in spans:
        return range(span.first, span.last + 1)
    raise StarCoverError(
        f"{place_of(text)}plan must be a first and a later last date, such as {_EXAMPLE}, or a month, such as "
        f"February 2027. {shortened(text, 60)!r} is neither."
    )


def _one_span(cell: object, calendar: DateContext) -> Span | None:
    """The one span of dates, of which the last at least has its year."""
    if year := re.search(r"\d{4}$", str(cell).strip()):
        calendar = calendar._replace(near=datetime.date(max(int(year[0]), 2), 7, 1))
    days = days_in(cell, calendar)
    is_one = days and len(days.spans) == 1 and not days.rest and days.spans[0].kind == DATES
    return days.spans[0] if days and is_one and (year or days.spans[0].has_year) else None


def _month(first: datetime.date) -> range:
    return range(first.toordinal() - 1, first.toordinal() - 1 + monthrange(first.year, first.month)[1])


def _checked(plan: range, name: str) -> range:
    if len(plan) > _LONGEST:
        raise StarCoverError(
            f"{name} runs from {date_of(plan[0])} to {date_of(plan[-1])}, which is over two years. Set a shorter plan."
        )
    return plan


def _without_dates() -> StarCoverError:
    return StarCoverError(f"The duties' first and last days are blank. Set plan, such as {_EXAMPLE}.")
