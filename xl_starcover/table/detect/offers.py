"""The answers to the question what a column holds: the open fields that it could give, the likeliest first."""

from collections.abc import Iterator
from typing import NamedTuple

from ...options import Setting
from .. import cutoffs
from ..cells.clock import is_a_bare_time
from ..cells.kinds import key_of
from ..cells.values import are_several_days, has_day
from ..decision import LIKELY, PLAUSIBLE
from ..fields import (
    AVAILABLE,
    AWAY,
    AWAY_FROM,
    AWAY_UNTIL,
    COUNT,
    JOB_STATUS,
    LEAVE_STATUS,
    NEEDS,
    OTHER_RULE,
    OWN_LIMITS,
    REQUEST_WEIGHTS,
    REQUESTS,
    ROLES,
    SKILLS,
    STATUS,
    TAKEN_BY,
    TIME,
    USES,
    Field,
    H,
)
from ..grid import Column
from ..headings import says
from ..layouts import Side
from ..lexicon import Meaning
from ..lines.wording import measure_named
from ..previous import People
from ..rules import Sides, day_cells
from .evidence import median
from .orientation import is_the_turn_clear
from .rosters import is_a_roster
from .signs import days_of_staff, skill_partners

_STATUSES = (STATUS, JOB_STATUS, LEAVE_STATUS)


class Offer(NamedTuple):
    """One answer to the question what a column holds."""

    field: Field
    text: str
    settings: tuple[Setting, ...]
    is_hinted: bool = False  # the heading speaks for it


def offers_for(sides: Sides, side: Side, column: Column, fields: list[Field]) -> list[Offer]:
    """Every open field whose parser takes the column's cells, the likeliest first."""
    of_people = side is sides.people
    if of_people and column in days_of_staff(sides) and AVAILABLE in fields:
        return [_offer(column, field)._replace(is_hinted=True) for field in (AVAILABLE, AWAY, REQUESTS)]
    fits = [field for field in fields if field.of_people == of_people and _could_give(sides, column, field)]
    fits.sort(key=lambda field: _unlikeliness(column, field))
    partners, own = list(_as_a_partner(sides, column)), [_offer(column, field) for field in fits]
    is_doubtful = of_people and _is_hardly_a_skill(sides, column)
    offers = [*own, *(offer._replace(is_hinted=False) for offer in partners)] if is_doubtful else [*partners, *own]
    if sides.options.gives(ROLES) and ROLES in fits and not offers[0].is_hinted:  # as the columns beside it are
        offers.insert(0, offers.pop([offer.field for offer in offers].index(ROLES))._replace(is_hinted=True))
    if column.names and column.is_counts and not is_the_turn_clear(sides):
        turned = _offer(column, H if of_people else USES)
        offers.append(
            turned._replace(settings=(*turned.settings, ("transpose", "no" if sides.are_people_down else "yes")))
        )
    return [*offers, _offer(column, OTHER_RULE)] if offers and of_people and OTHER_RULE in fields else offers


def _is_hardly_a_skill(sides: Sides, column: Column) -> bool:
    """Names of jobs may also be those that someone wishes for, or cannot take, or is away from."""
    return sides.is_in_a_diary(column) or says(column.heading, Meaning.WISH, Meaning.NEGATIVE)


def _could_give(sides: Sides, column: Column, field: Field) -> bool:
    if field is OTHER_RULE or not (field.adds_up or sides.has_one_line_each(column)):
        return False
    if field is TAKEN_BY:
        return not column.is_numbers and column.holds(People(sides.people.labels, ()).are_in)
    weight = column.weight_as(field)
    if field in (LEAVE_STATUS, REQUEST_WEIGHTS) and not sides.is_in_a_diary(column):
        return False
    if field is OWN_LIMITS and not (sides.has_one_line_each(column) and measure_named(column.heading, within=True)):
        return False
    if field in _STATUSES and (column.is_answers or {*column.words.keys} <= {"0", "1"}):
        return True
    if field in (AWAY, AVAILABLE) and column.is_counts:  # the days may go by their numbers
        return (dates := day_cells(sides)) is not None and all(
            key_of(cell)[-1:].isdigit() and not has_day(cell) for cell in dates.cells
        )
    if weight < PLAUSIBLE:
        # Bad cells must be refused, but yes and no under On leave are a status.
        return field.headed(column.heading) and (not column.is_answers or has_day(column.heading))
    if field in _STATUSES:
        words = len(column.words.keys)
        do_recur = words < len(column.contents) or len(column.contents) <= cutoffs.LINES_OF_A_PATTERN
        return words <= cutoffs.WORDS_OF_A_SCALE and do_recur and not column.holds(has_day)
    if field.kind is TIME and field.of_people and weight < LIKELY:
        return not column.holds(is_a_bare_time) and not any(map(are_several_days, column.sample))
    if field is REQUESTS:
        return weight >= LIKELY or column.holds(has_day) or sides.is_in_a_diary(column)
    if field.kind is COUNT and weight < LIKELY and column.is_counts:
        others = len((sides.jobs if field.of_people else sides.people).labels)
        is_roster = is_a_roster(sides.options)  # whose jobs are not yet repeated for their days
        return bool(column.values.max() <= max(others, cutoffs.STEPS_OF_A_SCALE * is_roster))
    return True


def _unlikeliness(column: Column, field: Field) -> tuple[float, ...]:
    """A wish comes before a ban where a heading speaks of both. Otherwise the fields that have rules come first."""
    weight = column.weight_as(field)
    is_a_wish = field is REQUESTS and weight >= LIKELY
    has_misfits = any(field.kind.parse(cell) is None for cell in column.sample)
    if field in _STATUSES and len(column.words.keys) <= 2:  # as ticks and flags have
        weight, has_misfits = LIKELY if field.hinted(column.heading) else max(weight, PLAUSIBLE), False
    is_for_a_list_of_leave = field in (AWAY_FROM, AWAY_UNTIL) and not (column.names and column.holds(has_day))
    doubts = has_misfits or is_for_a_list_of_leave, not field.has_a_rule, not is_typical(column, field)
    return field is not TAKEN_BY, -weight, not is_a_wish, *doubts


def is_typical(column: Column, field: Field) -> bool:
    if field.typical is None or not len(column.values):
        return False
    return field.typical[0] <= median(column.values.tolist()) <= field.typical[1]


def _offer(column: Column, field: Field) -> Offer:
    is_hinted = column.weight_as(field) >= LIKELY or field is TAKEN_BY
    return Offer(field, field.offer, ((field.name, column.pointer),), is_hinted)


def _as_a_partner(sides: Sides, column: Column) -> Iterator[Offer]:
    for need, skill, settings, _ in skill_partners(sides):
        if column is need and (need not in sides.jobs.naming or sides.fields_of(skill)):
            yield Offer(NEEDS, f"What each job needs, and a person must have in {skill.place}", settings, True)
        elif column is skill and (need in sides.jobs.naming or sides.fields_of(need)):
            yield Offer(SKILLS, f"What each person is qualified for, among those of {need.place}", settings, True)
