"""The pairs that are forbidden because a person lacks what a job needs, or is away."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...solver import StarCoverError
from ...text import counted, listed
from .. import cutoffs
from ..cells.kinds import FAULT, key_of, kind_of, label_of
from ..cells.words import NO, is_ticked, level_of
from ..fields import AVAILABLE, AWAY, NEEDS, SKILLS
from ..headings import says, says_only
from ..layouts import Draft
from ..lexicon import Meaning
from ..table import Bar
from .absences import absences, says_nothing
from .sides import Built, Sides
from .values import Facts, facts_of, together


def barred(sides: Sides, draft: Draft, done: list[tuple[int, int]]) -> tuple[Draft, list[Bar], Built]:
    """The draft without those pairs, and the reason for each. The pairs that are `done` keep their wages."""
    given = {role: facts_of(sides, role) for role in (NEEDS, SKILLS, AWAY, AVAILABLE)}
    if not any(given.values()):
        return draft, [], Built()
    bars = [*_lacking(sides, given[NEEDS], given[SKILLS]), *absences(sides, given[AWAY], given[AVAILABLE])]
    wages, notes = draft.dense_wages, []
    paid = [wages[pair] for pair in done]
    for bar in bars:
        wages[np.ix_(sorted(bar.rows), sorted(bar.columns))] = np.nan
    for pair, wage in zip(done, paid, strict=True):
        wages[pair] = wage
    if count := int(np.isnan(wages).sum() - np.isnan(draft.dense_wages).sum()):
        rules = [str(role) for role in (NEEDS, AWAY, AVAILABLE) if given[role]]
        notes.append(f"{counted(count, 'pair')} {'is' if count == 1 else 'are'} forbidden by {listed(rules)}.")
    built = [facts.built(role) for role, found in given.items() for facts in found]
    return replace(draft, wages=wages), bars, together([*built, Built(notes=notes)])


def skills_in(cell: object, heading: str = "") -> dict[str, str]:
    """By key, those that a cell lists. A tick stands for the skill that heads its column."""
    text, key = str(label_of(cell)), key_of(cell)
    is_a_code = len(key) == 1 and key.isalnum() and (not heading or says_only(heading, Meaning.SKILL))  # as N may be
    if heading and is_ticked(key) and not is_a_code:
        return {key_of(heading): heading}
    if says_nothing(cell) or ((level_of(key) == NO or key == "0") and not is_a_code):
        return {}
    pieces = [piece.strip() for piece in re.split(r"[,;/|\n]| [&+] ", cell if isinstance(cell, str) else text)]
    names = []
    for piece in filter(None, pieces):
        words = [word for word in piece.split() if not (len(word) > 1 and word.islower() and says(word, Meaning.AND))]
        are_codes = all(word.isupper() and len(word) <= cutoffs.LETTERS_OF_A_CODE for word in words)
        names += words if are_codes else [piece]
    return {key_of(name): name for name in names}


def _lacking(sides: Sides, needs: list[Facts], skills: list[Facts]) -> Iterator[Bar]:
    if bool(needs) != bool(skills):
        given, wanted, line = (NEEDS, SKILLS, "person has") if needs else (SKILLS, NEEDS, "job needs")
        raise StarCoverError(f"{given} goes with {wanted}: set that to the heading that says what each {line}.")
    holders: dict[str, set[int]] = defaultdict(set)
    for facts in (*needs, *skills):
        facts.refuse(
            [e for e, cell in enumerate(facts.values) if kind_of(cell) == FAULT and not isinstance(cell, bool)],
            "A skill must be readable: type its name there.",
        )
    for facts in skills:
        for person, cell in zip(facts.owners, facts.values, strict=True):
            for key in skills_in(cell, facts.heading):
                holders[key].add(person)
        # Someone who is left out still shows that a skill is no slip.
        whole = facts.attribute.line if facts.attribute else facts.cells
        for cell in whole.cells.flat if whole else ():
            for key in skills_in(cell, facts.heading):
                holders.setdefault(key, set())
    wanted_by: dict[str, tuple[str, set[int]]] = {}
    for facts in needs:
        for entry, (job, cell) in enumerate(zip(facts.owners, facts.values, strict=True)):
            for key, name in skills_in(cell, facts.heading).items():
                if key not in holders:
                    places = listed([line.place for line in skills])
                    raise StarCoverError(
                        f"{facts.place_of(entry)} needs {name!r}, which nobody has in {places}. "
                        "Mend the spelling, or leave that job out."
                    )
                wanted_by.setdefault(key, (name, set()))[1].add(job)
    everyone = frozenset(range(len(sides.people.labels)))
    for key, (name, jobs) in wanted_by.items():
        if others := everyone - holders[key]:
            yield Bar(f"lacks {name}", frozenset(jobs), others)
