"""What the results call the jobs and the people, from the table's own headings and labels."""

import heapq
import re
from dataclasses import replace
from pathlib import Path

from ...text import shortened
from .. import cutoffs
from ..cells.kinds import key_of
from ..fields import USES, H
from ..headings import hint_of, is_heading, names_people, says, value_kind
from ..layouts import Side
from ..lexicon import Meaning, english_noun
from ..table import Noun, Terms
from .sides import Sides

_JOB, _OPTION, _PERSON = Noun("job", "jobs"), Noun("option", "options"), Noun("person", "people")
_EXAMPLES = 2


def terms_of(sides: Sides, terms: Terms, headings: dict[str, str]) -> Terms:
    """The headings of the sheets. `headings` are those of the rules."""
    supplied = (
        field for field in (H, USES) for values in sides.found(field) if hint_of(values.heading) is Meaning.SUPPLY
    )
    supply = next((field.name for field in supplied if sides.draft.is_transport), None)
    job, person = {"h": ("From", "To"), "uses": ("To", "From")}.get(supply or "", (terms.job, terms.person))
    return replace(
        terms,
        job=_heading_of(sides.jobs, are_people=False) or job,
        person=_heading_of(sides.people, are_people=True) or person,
        headings={rule: heading for rule, heading in headings.items() if heading},
        supply=supply,
    )


def nouns_of(sides: Sides) -> tuple[Noun, Noun]:
    """The nouns for the jobs and for the people."""
    down, across = sides.draft.sides
    is_a_list = across.is_open or sides.options.layout == "duties"
    headings = [
        down.heading if len(down.label_cells) < 2 or down.other_names else "",
        across.heading if is_a_list else "",
    ]
    if halves := re.fullmatch(r"([^/\\]+)[/\\]([^/\\]+)", down.heading):  # as in Driver \ Route
        headings = [halves[1].strip(), halves[2].strip()]
    of_jobs, of_people = headings[::-1] if sides.are_people_down else headings
    of_jobs = of_jobs or (sides.jobs.heading if sides.jobs.is_open else "")
    # A corner may head either edge, and the labels know better.
    series = [_word_of_series(side) for side in (sides.jobs, sides.people)]
    job_words = [series[0]] if key_of(of_jobs) == key_of(series[1]) else [series[0], *of_jobs.split()[:2]]
    person_words = [series[1]] if key_of(of_people) == key_of(series[0]) else [series[1], *of_people.split()[:2]]
    # Under a heading such as Name, the list's sheet or file may say who they are.
    person_words += [
        Path(column.table).stem for column in sides.people.naming[:1] if says(column.table, Meaning.PERSON)
    ]
    # Where it makes no difference to the pairs, drivers may have been left in the place of the jobs.
    are_swapped = _say(job_words, Meaning.PERSON, Meaning.JOB) or _say(person_words, Meaning.JOB, Meaning.PERSON)
    job = _OPTION if sides.draft.terms.kind == "choices" else _JOB
    usual = (_PERSON, job) if are_swapped else (job, _PERSON)
    return _noun(sides.jobs, job_words, of_jobs, usual[0]), _noun(sides.people, person_words, of_people, usual[1])


def _heading_of(side: Side, are_people: bool) -> str:
    heading = side.heading.strip()
    is_generic = key_of(heading).endswith("name") or hint_of(heading) is Meaning.ID
    suits = _is_a_noun(heading) and is_heading(heading) and names_people(heading) in (None, are_people)
    return heading[0].upper() + heading[1:] if suits and not is_generic else ""


def _is_a_noun(heading: str) -> bool:
    return (
        len(heading) <= cutoffs.LETTERS_OF_A_NOUN and heading.replace(" ", "").isalpha() and value_kind(heading) is None
    )


def _sorting_key(name: str) -> tuple[str, int, str]:
    """The examples do not depend on the order of the lines, and Bus 2 comes before Bus 10."""
    return name.rstrip("0123456789"), len(name), name


def _word_of_series(side: Side) -> str:
    """The word that all the labels start with, as Bus 1 and Bus 2 do."""
    words = {str(label).partition(" ")[0].rstrip("0123456789") for label in side.labels[: cutoffs.SAMPLE_OF_LINES]}
    return words.pop() if len(words) == 1 else ""


def _say(words: list[str], meaning: Meaning, but_not: Meaning) -> bool:
    return says(" ".join(words), meaning) and not says(" ".join(words), but_not)


def _noun(side: Side, words: list[str], heading: str, usual: Noun) -> Noun:
    """The first of these words that is an English noun, or else the usual one with some of the side's own words."""
    if forms := next(filter(None, map(english_noun, words)), None):
        return Noun(*forms)
    if not side.label_cells and not side.is_open:
        return usual
    names = [shortened(name) for name in heapq.nsmallest(_EXAMPLES, map(str, side.labels), key=_sorting_key)]
    examples = ", ".join([*names, "…"] if len(side.labels) > _EXAMPLES else names)
    is_own_word = (
        _is_a_noun(heading) and not says(heading, Meaning.NAME, Meaning.ID) and key_of(heading) not in key_of(examples)
    )
    return usual._replace(examples=f"{heading}: {examples}" if is_own_word else examples)
