"""What the results call the jobs and the people, from the table's own headings and labels."""

import heapq
import re
from dataclasses import replace

from ...text import shortened
from .. import cutoffs
from ..cells.kinds import key_of
from ..headings import hint_of, is_heading, names_people, says, value_kind
from ..layouts import Side
from ..lexicon import Meaning, english_noun
from ..roles import USES, H
from ..table import Noun, Terms
from .sides import Sides

_EXAMPLES = 2


def terms_of(sides: Sides, headings: dict[str, str]) -> Terms:
    """The headings of the sheets. `headings` are those of the rules."""
    terms = sides.draft.terms
    supplied = ((role, attribute) for role in (H, USES) for attribute in sides.headed(sides.side_of(role), role))
    supply = next((role.name for role, attribute in supplied if hint_of(attribute.heading) is Meaning.SUPPLY), None)
    job, person = {"h": ("From", "To"), "uses": ("To", "From")}.get(supply or "", (terms.job, terms.person))
    return replace(
        terms,
        job=_heading_of(sides.jobs, are_people=False) or job,
        person=_heading_of(sides.people, are_people=True) or person,
        headings={rule: heading for rule, heading in headings.items() if heading},
        supply=supply,
    )


def nouns_of(sides: Sides) -> tuple[Noun, Noun]:
    """For the jobs and for the people."""
    down, across = (side.heading for side in sides.draft.sides)
    if not across and (halves := re.fullmatch(r"([^/\\]+)[/\\]([^/\\]+)", down)):  # as in Driver \ Route
        down, across = halves[1].strip(), halves[2].strip()
    of_jobs, of_people = (across, down) if sides.are_people_down else (down, across)
    jobs = _noun(sides.jobs, of_jobs or sides.jobs.heading, Noun("job", "jobs"))
    people = _noun(sides.people, of_people, Noun("person", "people"))
    # A corner may head either edge.
    is_twice = jobs.one == people.one
    return (_noun(sides.jobs, "", Noun("job", "jobs")) if is_twice else jobs), people


def _heading_of(side: Side, are_people: bool) -> str:
    heading = side.heading.strip()
    is_generic = key_of(heading).endswith("name") or hint_of(heading) is Meaning.ID
    suits = _is_a_noun(heading) and is_heading(heading) and names_people(heading) in (None, are_people)
    return heading[0].upper() + heading[1:] if suits and not is_generic else ""


def _is_a_noun(heading: str) -> bool:
    return (
        len(heading) <= cutoffs.LETTERS_OF_A_NOUN and heading.replace(" ", "").isalpha() and value_kind(heading) is None
    )


def _noun(side: Side, heading: str, usual: Noun) -> Noun:
    """From the word that all the labels start with, as Bus 1 and Bus 2 do, or else from the heading."""
    first_words = {
        str(label).partition(" ")[0].rstrip("0123456789") for label in side.labels[: cutoffs.SAMPLE_OF_LINES]
    }
    for word in (*(first_words if len(first_words) == 1 else ()), *heading.split()[:2]):
        if forms := english_noun(word):
            return Noun(*forms)
    if not side.label_cells and not side.is_open:
        return usual
    names = [shortened(name) for name in heapq.nsmallest(_EXAMPLES, map(str, side.labels))]
    examples = ", ".join([*names, "…"] if len(side.labels) > _EXAMPLES else names)
    is_own_word = (
        _is_a_noun(heading) and not says(heading, Meaning.NAME, Meaning.ID) and key_of(heading) not in key_of(examples)
    )
    return usual._replace(examples=f"{heading}: {examples}" if is_own_word else examples)
