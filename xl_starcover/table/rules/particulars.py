"""What the People sheet may say about each person. It is sent out by mail merge, so the rest stays in the table."""

import re

from ...text import Label
from ..cells.kinds import key_of, label_of
from ..cells.values import mostly
from ..grid import Column, cut, holds_emails, holds_stamps
from ..headings import says, terms_of
from ..lexicon import Meaning
from .sides import Sides

_DIALLED = re.compile(r"[+(]?(\d[ ()/.-]*){3,}")
_SURELY_DIALLED = re.compile(r"(?=[+(0])[+(]?(\d[ ()-]*){10,}")
# Staff no. is made of these, and Passport no. is not.
_WORDS_OF_AN_ID = {Meaning.ID, Meaning.PERSON, Meaning.PHONE, Meaning.OF}
_WORDS_OF_A_NAME = {Meaning.NAME, Meaning.GIVEN_NAME, Meaning.FAMILY_NAME, Meaning.PERSON, Meaning.FILLER, Meaning.OF}


def particulars_of(sides: Sides) -> dict[str, list[Label]]:
    """By heading: the people's names, numbers and contact details, and the lines that `details` names by heading."""
    columns = [column for column in sides.people.columns if column.heading]
    headings = {key_of(column.heading) for column in columns}
    entries = cut(sides.region.source.given.details, lambda entry: key_of(entry) in headings or None)
    asked_for = {key_of(entry) for entry, _ in entries}
    return {
        column.heading: [label_of(cell) for cell in column.contents]
        for column in columns
        if key_of(column.heading) in asked_for or (not sides.fields_of(column) and _goes_unasked(column))
    }


def only_identifies(column: Column) -> bool:
    """Whether it holds names, numbers, contact details or the times at which a form was sent."""
    return _goes_unasked(column) or holds_stamps(column.cells)


def _goes_unasked(column: Column) -> bool:
    if says(column.heading, Meaning.NOTES) or holds_stamps(column.cells) or len(set(map(key_of, column.contents))) < 2:
        return False
    return _is_their_name(column) or _identifies(column) or is_a_contact(column)


def _is_their_name(column: Column) -> bool:
    """Whether a heading is of the person's name, as Surname is, and Name of illness is not."""
    return says(column.heading, Meaning.NAME) and all(
        term.meanings & _WORDS_OF_A_NAME for term in terms_of(column.heading)
    )


def _identifies(column: Column) -> bool:
    is_plain = all(term.meanings & _WORDS_OF_AN_ID for term in terms_of(column.heading))
    keys = [key_of(cell) for cell in column.contents if cell is not None]
    is_an_id = says(column.heading, Meaning.ID, Meaning.PHONE) and not says(column.heading, Meaning.HOW_MANY)
    return is_plain and is_an_id and len(set(keys)) == len(keys)


def is_a_contact(column: Column) -> bool:
    number = _DIALLED if says(column.heading, Meaning.PHONE) else _SURELY_DIALLED
    is_another_number = says(column.heading, Meaning.ID) and not says(column.heading, Meaning.PHONE)
    are_phones = mostly(column.contents, lambda cell: bool(number.fullmatch(key_of(cell)))) and not is_another_number
    return are_phones or holds_emails(column.cells) or says(column.heading, Meaning.ADDRESS)
