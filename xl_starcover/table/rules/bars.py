"""The pairs that are forbidden because a person lacks what a job needs, or is away."""

from collections import defaultdict
from dataclasses import replace
from difflib import get_close_matches

import numpy as np

from ...solver import StarCoverError
from ...text import Routine, counted, listed
from .. import cutoffs
from ..cells.kinds import FAULT, kind_of
from ..cells.values import skills_in
from ..fields import ABSENCES, NEEDS, SKILLS
from ..layouts import Draft
from ..table import Bar
from ..values import Values
from .owning import owned
from .sides import Built, Sides


def barred(sides: Sides, draft: Draft, away: list[Bar], done: list[tuple[int, int]]) -> tuple[Draft, list[Bar], Built]:
    """The draft without those pairs, and the reason for each. The pairs that are `done` keep their wages."""
    if not sides.options.gives(NEEDS, SKILLS, *ABSENCES):
        return draft, [], Built()
    bars, open_roles = _lacking(sides, owned(sides, NEEDS), owned(sides, SKILLS))
    bars += away
    wages, notes = (
        draft.dense_wages,
        [f"Nobody is marked for {listed(open_roles)}, so anyone may take that role."] * bool(open_roles),
    )
    paid = [wages[pair] for pair in done]
    for bar in bars:
        wages[np.ix_(sorted(bar.rows), sorted(bar.columns))] = np.nan
    for pair, wage in zip(done, paid, strict=True):
        wages[pair] = wage
    if count := int(np.isnan(wages).sum() - np.isnan(draft.dense_wages).sum()):
        rules = [str(field) for field in (NEEDS, *ABSENCES) if sides.options.gives(field)]
        notes.append(Routine(f"{counted(count, 'pair')} {'is' if count == 1 else 'are'} forbidden by {listed(rules)}."))
    return replace(draft, wages=wages), bars, Built(notes=notes)


def _lacking(sides: Sides, needs: list[Values], skills: list[Values]) -> tuple[list[Bar], list[str]]:
    """The bars on those who lack a skill, and the roles that the staff list says nothing about."""
    if bool(needs) != bool(skills):
        given, wanted, line = (NEEDS, SKILLS, "person has") if needs else (SKILLS, NEEDS, "job needs")
        raise StarCoverError(f"{given} goes with {wanted}: set that to the heading that says what each {line}.")
    holders: dict[str, set[int]] = defaultdict(set)
    for values in (*needs, *skills):
        values.refuse(
            [e for e, cell in enumerate(values.cells) if kind_of(cell) == FAULT and not isinstance(cell, bool)],
            "A skill must be readable: type its name there.",
        )
    for values in skills:
        for person, cell in zip(values.owners, values.cells, strict=True):
            for key in skills_in(cell, values.heading):
                holders[key].add(person)
        # Someone who is left out still shows that a skill is no slip.
        for cell in (cell for column in values.columns for cell in column.all_cells.cells[:, 0]):
            for key in skills_in(cell, values.heading):
                holders.setdefault(key, set())
    wanted_by: dict[str, tuple[str, set[int]]] = {}
    for values in needs:
        are_roles = any(column.is_made_up for column in values.columns)
        for entry, (job, cell) in enumerate(zip(values.owners, values.cells, strict=True)):
            for key, name in skills_in(cell, values.heading).items():
                if key not in holders and (not are_roles or get_close_matches(key, holders, 1, cutoffs.MOSTLY)):
                    job_name = sides.jobs.labels[job] if are_roles else values.place_of(entry)
                    places = listed([values.place or str(SKILLS) for values in skills])
                    raise StarCoverError(
                        f"{job_name} needs {name!r}, which nobody has in {places}. "
                        "Mend the spelling, or leave that job out."
                    )
                wanted_by.setdefault(key, (name, set()))[1].add(job)
    everyone = frozenset(range(len(sides.people.labels)))
    bars = [
        Bar(f"lacks {name}", frozenset(jobs), others, name)
        for key, (name, jobs) in wanted_by.items()
        if (others := everyone - holders.get(key, everyone))
    ]
    return bars, [name for key, (name, _) in wanted_by.items() if key not in holders]
