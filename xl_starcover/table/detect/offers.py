"""Which fields are still open, which of them a column could give, and whether that is worth a question."""

from collections.abc import Iterator
from typing import NamedTuple

from ...options import Setting
from .. import cutoffs
from ..cells.clock import is_a_bare_time
from ..cells.kinds import key_of
from ..cells.values import are_several_days, has_day, is_plain_time
from ..decision import LIKELY, PLAUSIBLE
from ..fields import (
    ABSENCES,
    AVAILABLE,
    AWAY,
    AWAY_FROM,
    AWAY_UNTIL,
    BREAKS,
    COUNT,
    COUNTS,
    DATES,
    ENDS,
    FIELDS,
    GROUP_LIMIT,
    GROUPS,
    HOURS,
    JOB_RATES,
    JOB_STATUS,
    KINDS,
    LEAVE_STATUS,
    LIMITS_OF_HOURS,
    NEEDS,
    OTHER_RULE,
    PRIORITY,
    RATES,
    REQUESTS,
    ROLES,
    SEASON,
    SENIORITY,
    SKILLS,
    SLOT_LIMIT,
    SLOTS,
    STARTS,
    STATUS,
    TAKEN_BY,
    TIME,
    TIME_OFF,
    TIME_ON,
    USES,
    Field,
    H,
)
from ..grid import Column, heads_a_day, holds_emails
from ..headings import has_digits, is_total, says
from ..layouts import Side
from ..lexicon import Meaning
from ..previous import People
from ..rules import Sides, day_cells, is_a_contact, needs_days
from .evidence import median
from .orientation import is_the_turn_clear
from .rosters import is_a_roster, limits_beside
from .signs import dates_at_hand, days_of_staff, skill_partners, sure_field_of
from .times import has_spans

_STATUSES = (STATUS, JOB_STATUS, LEAVE_STATUS)
_NAMES_AND_CONTACTS = (Meaning.NAME, Meaning.CONTACT, Meaning.PHONE, Meaning.ADDRESS, Meaning.BIRTH, Meaning.NOTES)


class Offer(NamedTuple):
    """One answer to the question what a column holds."""

    field: Field
    text: str
    settings: tuple[Setting, ...]
    is_hinted: bool = False  # the heading speaks for it


def open_fields(sides: Sides) -> list[Field]:
    """Those that nothing gives yet, and that would have some effect on this table."""
    options = sides.options
    is_roster, lists_duties = is_a_roster(options), options.layout == "duties"
    takes_several = any(key_of(cell) not in ("0", "1") for values in sides.found(USES) for cell in values.cells)
    has_times = options.per_pair is None and (is_roster or takes_several) and not options.declines(STARTS)
    wants_days = is_roster or needs_days(sides) or options.gives(*ABSENCES) or options.now is not None
    only_allows_pairs = sides.draft.terms.kind == "marks" or [*dict(options.words).items()] == [("blank", 1)]
    has_days = options.gives(DATES) or bool(dates_at_hand(sides)) or day_cells(sides) is not None
    can_apply = {
        **dict.fromkeys((*COUNTS, STATUS), True),
        **dict.fromkeys((KINDS, NEEDS, SKILLS), False),  # these go by what the other side or a limit names
        **dict.fromkeys((PRIORITY, SENIORITY), options.leaves_open(PRIORITY) and options.leaves_open(SENIORITY)),
        **dict.fromkeys((ROLES, SEASON, JOB_STATUS, TAKEN_BY), lists_duties),
        **dict.fromkeys((RATES, JOB_RATES), is_roster and only_allows_pairs and options.leaves_open(JOB_RATES)),
        **dict.fromkeys(LIMITS_OF_HOURS, is_roster or bool(limits_beside(sides, sides.people))),
        **dict.fromkeys(TIME_OFF, has_days and not options.declines(AWAY)),
        **dict.fromkeys(TIME_ON, has_days and not options.declines(AVAILABLE)),
        GROUPS: options.gives(GROUP_LIMIT),
        SLOTS: options.gives(SLOT_LIMIT),
        STARTS: has_times,
        ENDS: has_times and not has_spans(sides),
        DATES: wants_days and day_cells(sides) is None,
        HOURS: is_roster or options.gives(RATES),
        LEAVE_STATUS: options.gives(*TIME_OFF),
        BREAKS: options.gives(ENDS) or has_spans(sides),
    }
    can_apply[JOB_RATES] &= options.leaves_open(RATES)
    return [
        field for field in FIELDS if field.is_for_each and can_apply.get(field, is_roster) and _is_open(sides, field)
    ]


def _is_open(sides: Sides, field: Field) -> bool:
    """Entries by name, such as max_hours=Bo:20, leave the others to the table."""
    if sides.options.declines(field) or field.adds_up:
        return not sides.options.declines(field)
    found = sides.found(field)
    named = {key_of(name) for values in found if values.is_typed for name in values.names or ()}
    are_exceptions = all(values.is_typed and values.names for values in found) and field.kind is not PRIORITY.kind
    return not found or (are_exceptions and not named.issuperset(map(key_of, sides.side_of(field).labels)))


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


def must_be_asked(sides: Sides, side: Side, column: Column, offers: list[Offer]) -> bool:
    """Names, numbers that identify, contact details and remarks are put aside, and so is a field that is not open."""
    if not offers or not column.filled or column.is_made_up or sides.fields_of(column):
        return False
    if key_of(sides.options.previous) in {key_of(column.heading), key_of(column.pointer)} - {""}:
        return False
    if any(offer.field in (NEEDS, SKILLS, TAKEN_BY) for offer in offers):
        return True
    if (sides.options.declines(NEEDS) or sides.options.declines(SKILLS)) and _ticks_a_need(sides, column):
        return False
    if offers[0].field is BREAKS and sides.options.gives(HOURS):  # the hours already leave the break out
        return False
    known = sure_field_of(column, side is sides.people)
    if column in side.naming or _only_identifies(sides, column) or (known and known not in [o.field for o in offers]):
        return False
    is_roster, attached = is_a_roster(sides.options), sides.attachment_of(column)
    is_hinted = any(offer.is_hinted and _is_a_plain_hint(column, offer.field) for offer in offers)
    if attached is None and sides.options.layout in (None, "table"):
        # The margins of a table of wages have been weighed already.
        return is_hinted or (
            is_roster and side is sides.people and (column.holds(has_day) or heads_a_day(column.heading))
        )
    if is_roster:
        return True
    numbers = [other for other in attached.table.columns if other.is_numbers] if attached else []
    if (attached and not attached.is_by_label) or len(numbers) > cutoffs.NUMERIC_COLUMNS_OF_A_SIDE_TABLE:
        return False
    is_a_figure = (
        column.hint is not Meaning.MEASURE and not column.is_added and (column.is_numbers or column.holds_days)
    )
    return is_hinted or (is_a_figure and (side is sides.people or H in [offer.field for offer in offers]))


def _ticks_a_need(sides: Sides, column: Column) -> bool:
    return column.is_answers and any(key_of(column.heading) in own.words.keys for own in sides.jobs.columns)


def _is_hardly_a_skill(sides: Sides, column: Column) -> bool:
    """Names of jobs may also be those that someone wishes for, or cannot take, or is away from."""
    return sides.is_in_a_diary(column) or says(column.heading, Meaning.WISH, Meaning.NEGATIVE)


def _is_a_plain_hint(column: Column, field: Field) -> bool:
    """Unlike Max for a count, and Date for a turn."""
    return field not in COUNTS and (field is not PRIORITY or column.hint is Meaning.MEASURE)


def _only_identifies(sides: Sides, column: Column) -> bool:
    heading, keys = column.heading, column.words.keys
    if column.is_prose or holds_emails(column.cells) or is_total(heading) or says(heading, *_NAMES_AND_CONTACTS):
        return True
    if column.is_added and sides.options.layout != "duties" and not column.table:
        return True
    if says(heading, Meaning.NEGATIVE, Meaning.AWAY) or _could_count_heads(sides, column):
        return False
    if column.is_id and not says(heading, Meaning.HOW_MANY) and column.variety > cutoffs.DIFFERENT_NAMES:
        return True
    if is_a_contact(column):
        return True
    is_each_once = column.variety == 1 and column.filled == len(column.contents)
    if column.is_numbers:
        is_far_beyond_any_turn = column.values.min() > cutoffs.ID_PER_LINE * column.filled
        is_an_id = (column.index == 0 and column.is_serial) or (
            is_far_beyond_any_turn and not is_a_roster(sides.options)
        )
        is_a_code = all(
            key.isdecimal() and (key[0] == "0" or len(key) >= cutoffs.DIGITS_OF_AN_ID) and key != "0" for key in keys
        )
        return is_each_once and (
            is_an_id or (is_a_code and not column.holds(is_plain_time) and not column.holds(has_day))
        )
    if column.holds(has_day) or column.holds(is_plain_time) or column.is_answers:
        return False
    return (
        column.names_people is not None or says(heading, Meaning.GROUP) or (is_each_once and all(map(has_digits, keys)))
    )


def _could_count_heads(sides: Sides, column: Column) -> bool:
    """Beside duties, Staff no. is no one's number if it is small."""
    is_about_people = says(column.heading, Meaning.PERSON, Meaning.CREW)
    return is_about_people and column.is_small_counts and column in sides.jobs.columns


def _could_give(sides: Sides, column: Column, field: Field) -> bool:
    if field is OTHER_RULE or not (field.adds_up or sides.has_one_line_each(column)):
        return False
    if field is TAKEN_BY:
        return not column.is_numbers and column.holds(People(sides.people.labels, ()).are_in)
    weight = column.weight_as(field)
    if field is LEAVE_STATUS and not sides.is_in_a_diary(column):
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
        return weight >= LIKELY or column.holds(has_day)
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
