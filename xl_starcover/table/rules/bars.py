"""The pairs that are forbidden because a person lacks what a job needs, or is away."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...arrays import Floats, Mask
from ...solver import StarCoverError
from ...text import counted, listed
from .. import cutoffs
from ..cells import days as calendar_of
from ..cells.clock import times_in
from ..cells.days import NUMBERS, WEEKDAYS, Span, days_in
from ..cells.kinds import FAULT, MARK, key_of, kind_of, label_of
from ..cells.words import CROSSES, NO, is_ticked, level_of, shifts_in
from ..grid import heads_a_day
from ..headings import says, says_only, terms_of
from ..layouts import Draft
from ..lexicon import CellMeaning, Meaning, cell_words
from ..roles import AVAILABLE, AWAY, NEEDS, SKILLS, Role
from ..schedule import Schedule
from ..table import Bar
from .facts import Facts, facts_of, together
from .hours import hours_of
from .sides import Built, Sides

_AWAY_RULE = "must be dates, weekdays or spans of them, such as 2027-03-02, Tue or Sat-Sun."


class _Windows(NamedTuple):
    """Stretches of time, in hours."""

    opens: Floats
    closes: Floats
    are_days: bool
    spared: Mask | bool = False  # the jobs that the person can take all the same


def barred(sides: Sides, draft: Draft, done: list[tuple[int, int]]) -> tuple[Draft, list[Bar], Built]:
    """The draft without those pairs, and the reason for each. The pairs that are `done` keep their wages."""
    given = {role: facts_of(sides, role) for role in (NEEDS, SKILLS, AWAY, AVAILABLE)}
    if not any(given.values()):
        return draft, [], Built()
    absences, notes = _absent(sides, given[AWAY], given[AVAILABLE])
    bars, wages = [*_lacking(sides, given[NEEDS], given[SKILLS]), *absences], draft.dense_wages
    paid = [wages[pair] for pair in done]
    for bar in bars:
        wages[np.ix_(sorted(bar.rows), sorted(bar.columns))] = np.nan
    for pair, wage in zip(done, paid, strict=True):
        wages[pair] = wage
    if count := int(np.isnan(wages).sum() - np.isnan(draft.dense_wages).sum()):
        rules = [str(role) for role in (NEEDS, AWAY, AVAILABLE) if given[role]]
        notes.insert(0, f"{counted(count, 'pair')} {'is' if count == 1 else 'are'} forbidden by {listed(rules)}.")
    built = [facts.built(role) for role, found in given.items() for facts in found]
    return replace(draft, wages=wages), bars, together([*built, Built(notes=notes)])


def skills_in(cell: object, heading: str = "") -> dict[str, str]:
    """By key, those that a cell lists. A tick stands for the skill that heads its column."""
    text, key = str(label_of(cell)), key_of(cell)
    is_a_code = len(key) == 1 and key.isalnum() and (not heading or says_only(heading, Meaning.SKILL))  # as N may be
    if heading and is_ticked(key) and not is_a_code:
        return {key_of(heading): heading}
    if _says_nothing(cell) or ((level_of(key) == NO or key == "0") and not is_a_code):
        return {}
    pieces = [piece.strip() for piece in re.split(r"[,;/|\n]| [&+] ", cell if isinstance(cell, str) else text)]
    names = []
    for piece in filter(None, pieces):
        words = [word for word in piece.split() if not (len(word) > 1 and word.islower() and says(word, Meaning.AND))]
        are_codes = all(word.isupper() and len(word) <= cutoffs.LETTERS_OF_A_CODE for word in words)
        names += words if are_codes else [piece]
    return {key_of(name): name for name in names}


def _says_nothing(cell: object) -> bool:
    is_a_mark = kind_of(cell) == MARK and key_of(cell) not in CROSSES
    return cell is None or is_a_mark or key_of(cell) in cell_words(CellMeaning.NO_CHOICE)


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


def _absent(sides: Sides, away: list[Facts], available: list[Facts]) -> tuple[list[Bar], list[str]]:
    """And notes. A job belongs to the day on which it starts, so by default one may run into a day off."""
    if not away and not available:
        return [], []
    if (schedule := sides.schedule) is None or schedule.kind is None:
        role = AWAY if away else AVAILABLE
        raise StarCoverError(f"{role} needs each job's day: set dates to the heading that gives it.")
    starts, ends = np.array(schedule.starts)[:, None], _ends(sides, schedule)[:, None]
    missed, touched, offered = (defaultdict[int, Mask](lambda: np.zeros(len(starts), bool)) for _ in range(3))
    for role, person, (opens, closes, are_days, spared) in _stretches(schedule, away, available):
        starts_in = (opens <= starts) & (starts < closes)
        if role is AWAY:
            overlaps = ((starts < closes) & (opens < ends)).any(axis=1) & (spared is False)
            is_by_start = spared is not False or (are_days and not sides.options.whole_days_off)
            missed[person] |= starts_in.any(axis=1) & ~np.asarray(spared) if is_by_start else overlaps
            touched[person] |= overlaps
        else:
            offered[person] |= (starts_in & (are_days | (ends <= closes))).any(axis=1)
    for person, jobs in offered.items():
        missed[person] |= ~jobs
    bars = [
        Bar("is away", frozenset(np.flatnonzero(jobs).tolist()), frozenset([person]))
        for person, jobs in sorted(missed.items())
        if jobs.any()
    ]
    late = [(int(job), p) for p, jobs in sorted(touched.items()) for job in np.flatnonzero(jobs & ~missed[p])[:1]]
    return bars, [
        f"A job counts for the day on which it starts, so {sides.people.labels[person]} may take "
        f"{sides.jobs.labels[job]}, which runs into a day off. The option whole_days_off forbids that."
        for job, person in late[:1]
    ]


def _ends(sides: Sides, schedule: Schedule) -> Floats:
    starts = np.array(schedule.starts)
    if schedule.ends:
        return np.array(schedule.ends)
    hours = hours_of(sides) if schedule.has_clock else None
    return np.asarray(starts // 24 * 24 + 24 if hours is None else starts + hours.reshape(len(starts), -1).max(axis=1))


def _stretches(schedule: Schedule, away: list[Facts], available: list[Facts]) -> Iterator[tuple[Role, int, _Windows]]:
    """For each cell that names days: whether its person is away or available, who that is, and when."""
    for role, facts in [(AWAY, facts) for facts in away] + [(AVAILABLE, facts) for facts in available]:
        for entry, (person, cell) in enumerate(zip(facts.owners, facts.values, strict=True)):
            if not heads_a_day(facts.heading):
                if not _says_nothing(cell):
                    yield role, person, _windows(cell, schedule, facts, entry, role)
            elif cell is not None or role is AVAILABLE:  # there is a column for each day
                spared = _offered(cell, schedule, facts, entry) if role is AVAILABLE else False
                yield AWAY, person, _windows(facts.heading, schedule, facts, entry, role)._replace(spared=spared)


def _offered(cell: object, schedule: Schedule, facts: Facts, entry: int) -> Mask | bool:
    """The jobs that a cell under a day offers to take: all, none, the shifts that it names, or those in its hours."""
    key, names = key_of(cell), [key_of(name) for name in schedule.names]
    shifts = list(dict.fromkeys(names))
    initials = [shift[:1] for shift in shifts]
    for codes in (shifts, initials) if len(set(initials)) == len(initials) else (shifts,):
        if all(codes) and (named := shifts_in(key, codes)):
            return np.isin(names, [shifts[place] for place in named])
    if (times := times_in(cell)) and times.end is not None and schedule.ends:
        midnights, last = 24 * np.array(schedule.days), times.end + 24 * (times.end <= times.start)
        return np.asarray((midnights + times.start <= schedule.starts) & (schedule.ends <= midnights + last))
    if not (is_ticked(key) or _says_nothing(cell) or level_of(key) == NO or key == "0"):
        known = listed([*map(str, dict.fromkeys(schedule.names))])
        facts.refuse([entry], f"Under a day, write yes, no, hours such as 06:00-14:00, or some of {known}.")
    return is_ticked(key)


def _windows(cell: object, schedule: Schedule, facts: Facts, entry: int, role: Role) -> _Windows:
    times = times_in(cell)
    times = times if times and times.is_plain and times.rest and (times.end is not None or not times.start) else None
    days = days_in(times.rest if times else cell, schedule.calendar)
    if days is None or not _is_idle(days.rest):
        facts.refuse([entry], f"{role} {_AWAY_RULE}")
    found = [_in_the_plan(span, schedule) for span in (days.spans if days else ())]
    if None in found:
        facts.refuse(
            [entry], f"The jobs' days are {schedule.duties.days_are}, so write the days for {role} in the same way."
        )
    midnights = 24.0 * np.array(
        [day for spans in found for first, last in spans or () for day in range(first, last + 1)]
    )
    midnights = midnights[
        (midnights > min(schedule.starts) - 48) & (midnights < max(schedule.ends or schedule.starts) + 48)
    ]
    if times is None or times.end is None:
        return _Windows(midnights, midnights + 24, are_days=True)
    return _Windows(midnights + times.start, midnights + times.end + 24 * (times.end <= times.start), are_days=False)


def _is_idle(words: str) -> bool:
    """Whether what stands beside the days only says why, as "(dentist)" and "holiday" do."""
    terms = terms_of(re.sub(r"\([^()\d]*\)", "", words))
    return all((level_of(term.text) == NO and len(term.text) > 2) or Meaning.AWAY in term.meanings for term in terms)


def _in_the_plan(span: Span, schedule: Schedule) -> list[tuple[int, int]] | None:
    """The first and last day of each time that it comes round. None if it cannot be matched with the jobs' days."""
    if span.kind != WEEKDAYS:
        is_yearless = span.kind == calendar_of.DATES and span.has_year and not schedule.has_years
        return [(span.first, span.last)] if span.kind == schedule.kind and not is_yearless else None
    if schedule.kind == NUMBERS or not schedule.has_weekdays:
        return None
    if span.first >= 7:  # it names its week
        return [(span.first, span.last)] if schedule.kind == WEEKDAYS else None
    mondays = range(schedule.first_monday - 7, int(max(schedule.ends or schedule.starts) // 24) + 2, 7)
    return [(monday + span.first, monday + span.last) for monday in mondays]
