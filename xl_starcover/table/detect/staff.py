"""What a roster's lines say about its people: their rates, their skills and their days off."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from ...options import Options
from ..cells.kinds import MARK, NUMBER, key_of, kind_of
from ..cells.stamps import is_dated
from ..cells.words import NO, is_ticked, level_of
from ..decision import PLAUSIBLE, SURE, Candidate, Doubt
from ..fields import (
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
from ..grid import has_day, heads_a_day, mostly, rough_values
from ..headings import hint_of, says, says_only, spaced
from ..lexicon import Meaning
from ..rules import Facts, Sides, are_ends_of_a_span, facts_of, is_a_list_of_leave, skills_in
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
        if says(spaced(line.heading), Meaning.RATE, Meaning.HOURS)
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
    yield Doubt(lines[0].address, f"What does {lines[0].place} hold?", [*candidates, idle])


def _has_one_wage(sides: Sides) -> bool:
    """Whether its cells are all blank or x."""
    return [*dict(sides.options.words).items()] == [("blank", 1)]


def days_off(sides: Sides, options: Options) -> Iterator[Doubt]:
    lines = _unused(sides, AWAY)
    if not (lines or is_asked_for(options)) or not _are_dated(sides):
        return
    roles = [r for r in (AWAY, AVAILABLE) if not (_is_pointed_by_the_user(sides, r) or r.is_declined_in(options))]
    dated = [line for line in lines if mostly(line.values, has_day)]
    of_leave = [
        line
        for line in dated
        if AWAY in roster_roles_of(line.heading) or (line.table and is_a_list_of_leave(line.table))
    ]
    for first, last in pairwise(of_leave) if AWAY in roles else ():
        if are_ends_of_a_span([first, last]):
            yield _if_wanted(sides, AWAY, first, f"{first.pointer}, {last.pointer}")
    for line in lines:
        role = AWAY if line in of_leave and says_only(line.heading, Meaning.DATE) else line.role(of_people=True)
        if role is not None and role in roles:
            yield _if_wanted(sides, role, line, line.pointer)
    week = [line for line in free_lines(sides, sides.people) if heads_a_day(line.heading)]
    if len(roles) > 1 and is_asked_for(options) and any(line in lines for line in week):
        yield _about_a_column_for_each_day(week)


def skills(sides: Sides, options: Options) -> Iterator[Doubt]:
    """A line of the jobs and a line of the people that name the same things."""
    if NEEDS.is_declined_in(options) or SKILLS.is_declined_in(options):
        return
    is_a_roster = is_asked_for(options) or sides.is_set(NEEDS) or sides.is_set(SKILLS)
    if not is_a_roster and not lines_for(sides, SKILLS):
        return
    in_use = {role: facts_of(sides, role) for role in (NEEDS, SKILLS)}
    lines = {
        role: [*in_use[role], *([] if _is_pointed_by_the_user(sides, role) else _unused(sides, role))]
        for role in in_use
    }
    headed = {
        role: [line for line in found if line in in_use[role] or line.role(role.of_people) is role]
        for role, found in lines.items()
    }
    held, names = {line: _skills_of(line) for line in lines[SKILLS]}, {line.pointer for line in sides.jobs.naming}
    for need in (line for line in lines[NEEDS] if line in headed[NEEDS] or not line.role(of_people=False)):
        wanted, is_headed = _skills_of(need), need in headed[NEEDS]
        # Under no such heading, a duty D beside a licence D is chance.
        least = 1 if is_headed else len(wanted) if need.pointer in names else len(wanted) // 2 + 1
        shared = [line for line in held if wanted and len(wanted & held[line]) >= least]
        for skill in shared or (headed[SKILLS][:1] if is_headed and wanted else []):
            new = {
                role.name: line.pointer for role, line in ((NEEDS, need), (SKILLS, skill)) if line not in in_use[role]
            }
            signs = is_headed + (skill in headed[SKILLS] and need.pointer not in names)
            if not new or (not is_a_roster and signs < 2):
                continue
            reason = "They name the same things, and a heading says that those are qualifications."
            yes = Candidate.of("Yes", **new).weighing(SURE if is_a_roster and signs else PLAUSIBLE, reason)
            no = Candidate.of("No", needs="none", skills="none")
            if is_a_roster and _can_be_set_aside(sides, idle := skill if need in in_use[NEEDS] else need):
                no = Candidate.of("No", details=idle.pointer)
            text = f"Must a person have in {skill.place} what a job has in {need.place}?"
            yield Doubt(need.address, text, [yes, no])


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
            are_dates = all(map(is_dated, line.values))
            candidates = [Candidate.of("Yes, the earliest first", priority=line.pointer)] * are_dates
        text = f"Do people choose in order of {line.heading}?"
        yield Doubt(line.address_of(line.cells), text, [*candidates, no], no)


def other_columns(sides: Sides, options: Options) -> Iterator[Doubt]:
    """In a list of people, numbers and days under a heading that is not known could be rates, limits or days off."""
    for line in _unused(sides, RATES) if is_asked_for(options) else ():
        if not _can_be_set_aside(sides, line) or _is_known(sides, line):
            continue
        roles: list[Role] = []
        if mostly(line.values, has_day) and _are_dated(sides):
            roles = [AWAY, AVAILABLE]
        elif mostly(line.values, lambda cell: kind_of(cell) == NUMBER):
            are_whole = all(key_of(cell).isdigit() for cell in line.values if cell is not None)
            roles = [MAX_HOURS, RATES, MIN_HOURS, USES] if are_whole else [RATES, MAX_HOURS, MIN_HOURS]
            roles = [role for role in roles if role is not RATES or sides.draft.terms.kind == "marks"]
            roles = [role for role in roles if role.value_in(options) is None]
        if roles:
            idle = Candidate.of("Nothing that matters here", details=line.pointer)
            candidates = [taking(role, line, role.answer) for role in roles]
            yield Doubt(line.address, f"What does {line.place} hold?", [*candidates, idle])


def _is_known(sides: Sides, line: Facts) -> bool:
    """Whether its heading says what it is, or another rule draws on it."""
    pointers = {key_of(str(role.value_in(sides.options))) for role in POINTING}
    return bool(
        pointers & {key_of(line.pointer), key_of(line.heading)}
        or (line.attribute and sides.roles_of(line.attribute))
        or line.role(of_people=True)
        or role_of(line.heading)
        or heads_a_day(line.heading)
        or hint_of(line.heading) in (Meaning.ID, Meaning.MEASURE)
        or says(line.heading, Meaning.TURN, Meaning.CONTACT, Meaning.PHONE)
    )


def _can_be_set_aside(sides: Sides, line: Facts) -> bool:
    """By the option details. A line of a wage table is among those already, or it would hold wages."""
    return line.table is not None or sides.options.layout == "duties"


def _unused(sides: Sides, role: Role) -> list[Facts]:
    """The lines of a role's side that hold something other than people's names, and that no rule draws on."""
    names = {line.pointer for line in sides.people.naming} if role.of_people else set()
    lines = [line for line in free_lines(sides, sides.side_of(role)) if line.pointer not in names]
    if not (lines := [line for line in lines if any(cell is not None for cell in line.values)]):
        return []
    rules = [rule for rule in ROSTER if rule.of_people == role.of_people and rule is not HOURS]
    used = {line.place for rule in rules for facts in facts_of(sides, rule) for line in (facts, *facts.joined)}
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
    """A roster takes its days off as a matter of course. Any other table takes them too, and says so."""
    options = sides.options
    yes, no = taking(role, line, "Yes", pointer), Candidate.of("No", **{role.name: "none"})
    is_sure = is_asked_for(options) or options.dates is not None or sides.is_set(role)
    text = f"Does {line.place} give {role.answer[0].lower()}{role.answer[1:]}?"
    return Doubt(line.address, text, [yes.weighing(SURE) if is_sure else yes, no], usual=yes)


def _about_a_column_for_each_day(lines: list[Facts]) -> Doubt:
    """Yes beside no, just no, or names of shifts say which way round it is meant. Crosses and ticks alone do not."""
    keys = {key_of(cell) for line in lines for cell in line.values if cell is not None}
    ticks, noes = {key for key in keys if is_ticked(key)}, {key for key in keys if level_of(key) == NO or key == "0"}
    has_shifts = any(kind_of(key) != MARK for key in keys - ticks - noes)
    reason = "It has a column for each day, and its cells say who can work then."
    works, rests = (
        Candidate(text, tuple((role.name, line.pointer) for line in lines)).weighing(
            SURE if is_sure else PLAUSIBLE, reason
        )
        for role, text, is_sure in (
            (AVAILABLE, "When a person can work", has_shifts or bool(ticks and noes)),
            (AWAY, "The days off", keys == noes),
        )
    )
    idle = Candidate.of("Nothing that matters here", away="none")
    return Doubt(lines[0].address, f"What is marked in {lines[0].place} and the like?", [works, rests, idle])


def _skills_of(line: Facts) -> set[str]:
    found = {key for cell in dict.fromkeys(line.values) for key in skills_in(cell, line.heading)}
    return {key for key in found if kind_of(key) != NUMBER or SKILLS in roster_roles_of(line.heading)}
