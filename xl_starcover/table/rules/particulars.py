"""What the People sheet may say about each person. It is sent out by mail merge, so the rest stays in the table."""

import re

from ...text import Label
from ..cells.kinds import key_of, label_of
from ..grid import cut, holds_emails, holds_stamps, mostly
from ..headings import says, terms_of
from ..layouts import Attribute
from ..lexicon import Meaning
from .sides import Sides

_DIALLED = re.compile(r"[+(]?(\d[ ()/.-]*){3,}")
_SURELY_DIALLED = re.compile(r"(?=[+(0])[+(]?(\d[ ()-]*){10,}")
# Staff no. is made of these, and Passport no. is not.
_WORDS_OF_AN_ID = {Meaning.ID, Meaning.PERSON, Meaning.PHONE, Meaning.OF}
_WORDS_OF_A_NAME = {Meaning.NAME, Meaning.GIVEN_NAME, Meaning.FAMILY_NAME, Meaning.PERSON, Meaning.FILLER, Meaning.OF}


def particulars_of(sides: Sides) -> dict[str, list[Label]]:
    """By heading: the people's names, numbers and contact details, and the lines that `details` names by heading."""
    lines = [line for line in sides.people.attributes if line.heading]
    headings = {key_of(line.heading) for line in lines}
    entries = cut(sides.region.source.given.details, lambda entry: key_of(entry) in headings or None)
    asked_for = {key_of(entry) for entry, _ in entries}
    return {
        line.heading: [label_of(cell) for cell in line.values]
        for line in lines
        if key_of(line.heading) in asked_for or (not sides.roles_of(line) and _goes_unasked(line))
    }


def _goes_unasked(line: Attribute) -> bool:
    if says(line.heading, Meaning.NOTES) or holds_stamps(line.cells) or len(set(map(key_of, line.values))) < 2:
        return False
    return _is_their_name(line) or _identifies(line) or _is_a_contact(line)


def _is_their_name(line: Attribute) -> bool:
    """As Surname is, and Name of illness is not."""
    return says(line.heading, Meaning.NAME) and all(term.meanings & _WORDS_OF_A_NAME for term in terms_of(line.heading))


def _identifies(line: Attribute) -> bool:
    is_plain = all(term.meanings & _WORDS_OF_AN_ID for term in terms_of(line.heading))
    keys = [key_of(cell) for cell in line.values if cell is not None]
    is_an_id = says(line.heading, Meaning.ID, Meaning.PHONE) and not says(line.heading, Meaning.HOW_MANY)
    return is_plain and is_an_id and len(set(keys)) == len(keys)


def _is_a_contact(line: Attribute) -> bool:
    number = _DIALLED if says(line.heading, Meaning.PHONE) else _SURELY_DIALLED
    is_another_number = says(line.heading, Meaning.ID) and not says(line.heading, Meaning.PHONE)
    are_phones = mostly(line.values, lambda cell: bool(number.fullmatch(key_of(cell)))) and not is_another_number
    return are_phones or holds_emails(line.cells) or says(line.heading, Meaning.ADDRESS)
