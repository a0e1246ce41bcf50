"""Whether a column that gives no field yet must be asked about, or can be put aside."""

from .. import cutoffs
from ..cells.kinds import key_of
from ..cells.values import has_day, is_plain_time
from ..fields import (
    BREAKS,
    COUNTS,
    HOURS,
    NEEDS,
    PRIORITY,
    SKILLS,
    TAKEN_BY,
    Field,
    H,
)
from ..grid import Column, heads_a_day, holds_emails
from ..headings import has_digits, is_total, says
from ..layouts import Side
from ..lexicon import Meaning
from ..rules import Sides, is_a_contact
from .offers import Offer
from .rosters import is_a_roster
from .signs import sure_field_of

_NAMES_AND_CONTACTS = (Meaning.NAME, Meaning.CONTACT, Meaning.PHONE, Meaning.ADDRESS, Meaning.BIRTH, Meaning.NOTES)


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
    """Whether the column may hold head counts. Beside duties, Staff no. is no one's number if it is small."""
    is_about_people = says(column.heading, Meaning.PERSON, Meaning.CREW)
    return is_about_people and column.is_small_counts and column in sides.jobs.columns
