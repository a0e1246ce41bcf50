"""What a roster's lines say about its people: their rates, their skills and their days off."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ...options import Options
from ..cells.kinds import NUMBER, key_of, kind_of
from ..cells.stamps import is_dated
from ..cells.words import NO, level_of
from ..decision import SURE, Candidate, Doubt
from ..grid import has_day, is_day, mostly, rough_values
from ..headings import hint_of, says
from ..lexicon import Meaning
from ..roles import (
    AVAILABLE,
    AWAY,
    HOURS,
    MAX_HOURS,
    MIN_HOURS,
    NEEDS,
    POINTING,
    RATES,
    ROSTER,
    SKILLS,
    STARTS,
    USES,
    Role,
    period_of,
    role_of,
    roster_roles_of,
)
from ..rules import Facts, Sides, are_ends_of_a_span, facts_of, is_a_list_of_leave, is_ticked, skills_in
from .rosters import free_lines, is_asked_for, lines_for, taking, which
from .times import days_at_hand


def rates(sides: Sides, options: Options) -> Iterator[Doubt]:
    """They give the wages where the table has none of its own, but only allows pairs."""
    terms = sides.draft.terms
    if options.rates is not None or not is_asked_for(options) or (terms.kind != "marks" and not _has_one_wage(sides)):
        return
    if not (lines := lines_for(sides, RATES)):
        return
    has_lengths = options.hours is not None or sides.is_set(STARTS) or lines_for(sides, HOURS)
    hourly = [
        line
        for line in lines
        if says(line.heading, Meaning.RATE, Meaning.HOURS)
        and not period_of(line.heading)
        and not says(line.heading, Meaning.JOB)
    ]
    if hourly and has_lengths and len(terms.words) < 2:
        yield which(RATES, hourly)
        return
    idle = Candidate.of("Nothing that matters here", rates="none")
    by_job = [
        Candidate.of(f"Each person's pay for a job, in {line.heading}", rates=line.pointer, hours=1) for line in lines
    ]
    by_hour = [taking(RATES, line, f"{RATES.answer}, in {line.heading}") for line in lines]
    candidates = by_hour if has_lengths else by_job
    yield Doubt(lines[0].place.partition(" (")[0], f"What does {lines[0].place} hold?", [*candidates, idle])


def _has_one_wage(sides: Sides) -> bool:
    """Whether its cells are all blank or x."""
    return [*dict(sides.options.words).items()] == [("blank", 1)]


def days_off(sides: Sides, options: Options) -> Iterator[Doubt]:
    lines = _unused(sides, AWAY, AVAILABLE)
    if not lines or not (
        (sides.is_set(STARTS) and _are_dated(sides)) or options.dates is not None or days_at_hand(sides)
    ):
        return
    is_open = {
        role: not _is_pointed_by_the_user(sides, role) and not role.is_declined_in(options)
        for role in (AWAY, AVAILABLE)
    }
    dated = [line for line in lines if mostly(line.values, has_day)]
    for first, last in pairwise(dated):
        is_leave = AWAY in roster_roles_of(first.heading) or (first.table and is_a_list_of_leave(first.table))
        if is_leave and is_open[AWAY] and are_ends_of_a_span([first, last]):
            yield _if_wanted(sides, AWAY, first, f"{first.pointer}, {last.pointer}")
    for line in lines:
        is_leave = (
            line in dated
            and line.table is not None
            and is_a_list_of_leave(line.table)
            and len(line.table.frame.rows) != len(sides.people.labels)
        )
        role = line.role(of_people=True) or (AWAY if is_leave and says(line.heading, Meaning.DATE) else None)
        if is_open.get(role):
            yield _if_wanted(sides, role, line, line.pointer)
    if (grid := [line for line in lines if is_day(line.heading) and _holds_answers(line)]) and all(is_open.values()):
        yield _about_a_week_of_ticks(grid)


def skills(sides: Sides, options: Options) -> Iterator[Doubt]:
    """A line of the jobs and a line of the people that name the same things."""
    if NEEDS.is_declined_in(options) or SKILLS.is_declined_in(options):
        return
    is_a_roster = is_asked_for(options) or sides.is_set(NEEDS) or sides.is_set(SKILLS)
    if not is_a_roster and not any(SKILLS in roster_roles_of(line.heading) for line in free_lines(sides, sides.people)):
        return
    of_jobs = [] if _is_pointed_by_the_user(sides, NEEDS) else _unused(sides, NEEDS)
    of_people = [] if _is_pointed_by_the_user(sides, SKILLS) else _unused(sides, SKILLS)
    needs, skills = facts_of(sides, NEEDS), facts_of(sides, SKILLS)
    for need in (*needs, *(line for line in of_jobs if line.role(of_people=False) in (NEEDS, None))):
        is_headed, wanted = need in needs or need.role(of_people=False) is NEEDS, _skills_of(need)
        headed = [line for line in (*skills, *of_people) if line in skills or line.role(of_people=True) is SKILLS]
        shared = [line for line in (*skills, *of_people) if wanted & _skills_of(line)]
        for skill in shared or (headed[:1] if is_headed and wanted else []):
            new = {
                role.name: line.pointer
                for role, line in ((NEEDS, need), (SKILLS, skill))
                if line not in (*needs, *skills)
            }
            if not new or not (is_a_roster or (is_headed and skill in headed)):
                continue
            yes = Candidate.of("Yes", **new)
            is_sure = is_a_roster and (is_headed or skill in headed)
            no = (
                _set_aside(sides, need if need not in needs else skill, NEEDS)
                if is_a_roster
                else Candidate.of("No", needs="none", skills="none")
            )
            text = f"Must a person have in {skill.place} what a job has in {need.place}?"
            reason = "They name the same things, and a heading says that those are qualifications."
            yield Doubt(
                need.place.partition(" (")[0],
                text,
                [yes.weighing(SURE, reason) if is_sure else yes, no],
                no,
                is_minor=not is_a_roster,
            )


def seniority(sides: Sides, options: Options) -> Iterator[Doubt]:
    """A line that is headed so may be the order in which people choose, or only tell about them."""
    for line in sides.people.attributes if options.priority is None else ():
        is_headed = says(line.heading, Meaning.TURN) and says(line.heading, Meaning.MEASURE)
        if not is_headed or sides.roles_of(line) or len(set(map(key_of, line.values))) < 2:
            continue
        no = Candidate.of("No", priority="none")
        if np.isfinite(numbers := rough_values(line.cells)[:, 0]).all():
            turns = dict(zip(sides.people.labels, np.unique(-numbers, return_inverse=True)[1] + 1, strict=True))
            candidates = [
                Candidate.of("Yes, the lowest number first", priority=line.pointer),
                Candidate.of("Yes, the highest number first", priority=turns),
            ]
        else:
            candidates = [Candidate.of("Yes, the earliest first", priority=line.pointer)] * all(
                map(is_dated, line.values)
            )
        text = f"Do people choose in order of {line.heading}?"
        yield Doubt(line.address_of(line.cells), text, [*candidates, no], no, is_minor=True)


def other_columns(sides: Sides, options: Options) -> Iterator[Doubt]:
    """In a list of people, numbers and days under a heading that is not known could be rates, limits or days off."""
    for line in _unused(sides, *ROSTER) if is_asked_for(options) else ():
        if not line.pointer.endswith("]") or line.role(of_people=True) or _is_known(sides, line):
            continue
        roles: list[Role] = []
        if mostly(line.values, has_day) and _are_dated(sides):
            roles = [AWAY, AVAILABLE]
        elif mostly(line.values, lambda cell: kind_of(cell) == NUMBER):
            are_whole = all(key_of(cell).isdigit() for cell in line.values if cell is not None)
            roles = [MAX_HOURS, MIN_HOURS, USES] if are_whole else [MAX_HOURS, MIN_HOURS]
            roles.insert(are_whole, RATES) if sides.draft.terms.kind == "marks" else None
            roles = [role for role in roles if role.value_in(options) is None]
        if roles:
            idle = _set_aside(sides, line, roles[0])
            candidates = [taking(role, line, role.answer) for role in roles]
            yield Doubt(line.place.partition(" (")[0], f"What does {line.place} hold?", [*candidates, idle], idle)


def _is_known(sides: Sides, line: Facts) -> bool:
    """Whether its heading says what else it is, or another rule draws on it."""
    is_pointed = any(
        key_of(str(role.value_in(sides.options))) in (key_of(line.pointer), key_of(line.heading)) for role in POINTING
    )
    is_other = hint_of(line.heading) in (Meaning.ID, Meaning.MEASURE) or says(
        line.heading, Meaning.TURN, Meaning.CONTACT, Meaning.PHONE
    )
    return bool(is_pointed or is_other or role_of(line.heading) or (line.attribute and sides.roles_of(line.attribute)))


def _set_aside(sides: Sides, line: Facts, role: Role) -> Candidate:
    if line.pointer.endswith("]") or sides.options.layout == "duties":
        return Candidate.of("No" if role is NEEDS else "Nothing that matters here", details=line.pointer)
    return Candidate.of("No", needs="none", skills="none")


def _unused(sides: Sides, *roles: Role) -> list[Facts]:
    """The lines of these roles' side that are not its labels, and that no rule of a roster draws on."""
    side = sides.people if any(role.of_people for role in roles) else sides.jobs
    labels = {line.pointer for line in side.naming} if side is sides.people else set()
    lines = [
        line
        for line in free_lines(sides, side)
        if line.pointer not in labels and any(cell is not None for cell in line.values)
    ]
    given = (
        facts
        for role in ROSTER
        if lines and bool(role.of_people) == (side is sides.people) and role is not HOURS
        for facts in facts_of(sides, role)
    )
    used = {line.place for facts in given for line in (facts, *facts.joined)}
    return [line for line in lines if line.place not in used]


def _is_pointed_by_the_user(sides: Sides, role: Role) -> bool:
    """Typed entries join the table's own, but a line that the user names takes their place."""
    return role.reference_in(sides.region.source.given) is not None


def _are_dated(sides: Sides) -> bool:
    starts = facts_of(sides, STARTS)
    return (
        sides.options.dates is not None
        or bool(days_at_hand(sides))
        or any(mostly(line.values, has_day) for line in starts)
    )


def _if_wanted(sides: Sides, role: Role, line: Facts, pointer: str) -> Doubt:
    """A roster takes its days off. Any other table is only asked, since it had an answer without them."""
    options = sides.options
    yes, no = taking(role, line, "Yes", pointer), Candidate.of("No", **{role.name: "none"})
    is_sure = is_asked_for(options) or options.dates is not None or sides.is_set(role)
    text = f"Does {line.place} give {role.answer[0].lower()}{role.answer[1:]}?"
    return Doubt(line.place.partition(" (")[0], text, [yes.weighing(SURE) if is_sure else yes, no], no, is_minor=True)


def _about_a_week_of_ticks(lines: list[Facts]) -> Doubt:
    """A column for each day. Yes beside no, or just no, says which way round it is meant."""
    levels = {level_of(key_of(cell)) for line in lines for cell in line.values if cell is not None}
    has_yes, has_no = bool(levels - {None, NO}), NO in levels
    works, rests = (
        Candidate(text, tuple((role.name, line.pointer) for line in lines))
        for role, text in ((AVAILABLE, "The days on which a person can work"), (AWAY, "The days off"))
    )
    reason = "It has a column for each day, with answers in it."
    candidates = [
        works.weighing(SURE, reason) if has_yes and has_no and None not in levels else works,
        rests.weighing(SURE, reason) if has_no and not has_yes else rests,
    ]
    idle = Candidate.of("Nothing that matters here", away="none")
    return Doubt(
        lines[0].place.partition(" (")[0], f"What is marked in {lines[0].place} and the like?", [*candidates, idle]
    )


def _holds_answers(line: Facts) -> bool:
    return all(
        cell is None or is_ticked(cell) or level_of(key_of(cell)) == NO or key_of(cell) in ("0", "-")
        for cell in line.values
    )


def _skills_of(line: Facts) -> set[str]:
    found = {key for cell in dict.fromkeys(line.values) for key in skills_in(cell, line.heading)}
    return {key for key in found if kind_of(key) != NUMBER or SKILLS in roster_roles_of(line.heading)}
