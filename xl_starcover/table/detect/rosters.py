"""Whether a table is a roster in clock time; which side has its people; and its limits of hours, with their period."""

from collections.abc import Iterator, Sequence

from ...options import Options
from ..cells.days import days_in
from ..cells.kinds import key_of, label_of
from ..decision import PLAUSIBLE, SURE, Candidate, Doubt
from ..fields import DATES, HOURS, MAX_HOURS, MIN_HOURS, STARTS, USES, USES_AT_LEAST, H, Role, period_of, role_of
from ..grid import has_day, heads_a_day, is_plain_time, mostly
from ..headings import says, spaced, terms_of
from ..layouts import Side, shift_codes
from ..lexicon import Meaning, english_noun
from ..rules import Facts, Sides, counts_of, facts_at_hand, facts_of
from .counts import places_in_all
from .orientation import settled_orientation, suggested_by_labels, suggested_by_words

_DAYS_OF_A_WORKING_WEEK, _DAYS_OF_A_WEEK, _DAYS_OF_A_MONTH = 5, 7, 31
_WORDS_OF_A_LIMIT = {
    *(Meaning.HOURS, Meaning.MOST, Meaning.LEAST, Meaning.CAPACITY, Meaning.AVAILABLE, Meaning.CONTRACT, Meaning.ID),
    *(Meaning.PER, Meaning.OF, Meaning.FILLER, Meaning.HOW_MANY, Meaning.PERSON),
    *(Meaning.DAY, Meaning.DAILY, Meaning.WEEK, Meaning.MONTH, Meaning.TOTAL),
}
_PERIODS = {Meaning.DAY: "day", Meaning.WEEK: "week", Meaning.TOTAL: "all"}


def is_asked_for(options: Options) -> bool:
    """Whether an option makes the table a roster, in which a person takes as many jobs as the rules allow."""
    lines = [
        role for role in (STARTS, MAX_HOURS, MIN_HOURS) if role.values_in(options) and not role.is_declined_in(options)
    ]
    others = options.rest, options.turnaround, options.days_in_a_row, options.period, options.staff, options.ends
    return bool(lines or shift_codes(options)) or any(value is not None for value in others)


def lines_for(sides: Sides, role: Role, side: Side | None = None) -> list[Facts]:
    """Those at hand whose heading and cells say that they give this."""
    return [line for line in free_lines(sides, side or sides.side_of(role)) if line.role(role.of_people) is role]


def free_lines(sides: Sides, side: Side) -> list[Facts]:
    """Those that no count draws on, and that the option details has not set aside in a list or another table."""
    details, is_a_list = f", {', '.join(sides.options.details)}, ", sides.options.layout == "duties"
    lines = [line for line in facts_at_hand(sides, side) if not (line.attribute and line.attribute.headed_as)]
    return [line for line in lines if not ((line.table or is_a_list) and f", {line.pointer}, " in details)]


def taking(role: Role, line: Facts, text: str = "", pointer: str = "") -> Candidate:
    candidate = Candidate.of(text or line.place, **{role.name: pointer or line.pointer})
    candidate = candidate.weighing(PLAUSIBLE, "Its heading and its cells say so.")
    return candidate.borrowed() if line.table else candidate


def which(role: Role, lines: Sequence[Facts]) -> Doubt:
    cells = ", ".join(line.address for line in lines)
    return Doubt(cells, f"Which of these gives {role}?", [taking(role, line) for line in lines])


def sides_of_a_roster(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Limits of hours stand beside the people, and times and days beside the jobs."""
    draft = sides.draft
    if draft.people_down is not None or options.transpose is not None:
        return
    limits = [bool(_limits_beside(sides, side)) for side in draft.sides]
    is_a_roster = is_asked_for(options) or any(limits)
    if not (is_a_roster or (isinstance(options.uses, int) and options.uses > 1)):
        return
    if settled_orientation(sides) is not None:
        return
    # Each sign is True where it puts the people down the side.
    times, days, lengths = (
        across if down != across else None
        for down, across in ([_has(sides, side, role) for side in draft.sides] for role in (STARTS, DATES, HOURS))
    )
    hint, reason = suggested_by_words(draft), "Times and days lie along the jobs, and limits of hours along the people."
    if limits[0] != limits[1] and (is_asked_for(options) or (times, lengths) != (None, None) or _has_lengths(sides)):
        yield Doubt.none(reason, transpose=limits[0])
    elif times is not None:
        # Over rows of times, the corner heads the top row. But they may also be the hours at which each person is free.
        is_clear = times == days or (suggested_by_labels(draft) if is_a_roster else hint) in (None, times)
        names = [", ".join(map(str, side.labels[:2])) for side in draft.sides[::-1]]
        by_times, other = (Candidate.of(f"{names[way]} and so on", transpose=way) for way in (times, not times))
        candidates = [by_times.weighing(SURE if is_clear else PLAUSIBLE, reason), other]
        yield Doubt(draft.area, "Who are the people?", candidates, None if is_a_roster or is_clear else other)
    elif is_a_roster and (sign := lengths if days is None else days) is not None and hint in (None, sign):
        yield Doubt.none(reason, transpose=sign)


def _has(sides: Sides, side: Side, role: Role) -> bool:
    if lines_for(sides, role, side):
        return True
    lines = facts_at_hand(sides, side)
    if role is STARTS:
        return sum(mostly(line.values, is_plain_time) for line in lines) > 1
    return role is DATES and any(line.role(of_people=True) is None and mostly(line.values, has_day) for line in lines)


def limits_of_hours(sides: Sides, options: Options) -> Iterator[Doubt]:
    found = _limits_beside(sides, sides.people)
    if is_asked_for(options) or found:
        found += [
            line for line in free_lines(sides, sides.people) if line.role(of_people=True) is HOURS and line not in found
        ]
    if not found:
        return
    has_lengths = options.hours is not None or options.starts is not None or _has_lengths(sides)
    open_roles = [role for role in (MAX_HOURS, MIN_HOURS) if role.value_in(options) is None]
    for role in open_roles:
        if (lines := [line for line in found if _says_just(line, role)]) and has_lengths:
            yield which(role, lines)
        elif lines:
            idle = Candidate.of("Leave the limits out", **{role.name: "none"})
            usual = Candidate.of("Each job lasts 8 hours", hours=8, **{role.name: lines[0].pointer})
            text = f"{lines[0].place} limits hours, but no job has a length. Set the option hours, or choose:"
            yield Doubt(lines[0].address, text, [idle, usual])
    in_use = {line.pointer for role in (MAX_HOURS, MIN_HOURS) for line in facts_of(sides, role)}
    for line in found if has_lengths and open_roles else ():
        if line.pointer not in in_use and not (_says_just(line, MAX_HOURS) or _says_just(line, MIN_HOURS)):
            yield _about_hours(line, open_roles, is_asked_for(options))


def _limits_beside(sides: Sides, side: Side) -> list[Facts]:
    """Lines such as Max hours, Contract hours and Hours per week."""
    roles = ((line, line.role(of_people=True)) for line in free_lines(sides, side))
    return [
        line
        for line, role in roles
        if role in (MAX_HOURS, MIN_HOURS) or (role is HOURS and _is_of_people(sides, side, line))
    ]


def _is_of_people(sides: Sides, side: Side, hours: Facts) -> bool:
    """Hours per week may be a course's too, but not where the other side has the lengths."""
    others = [other for other in sides.draft.sides if other is not side]
    lengths = [line for other in others for role in (HOURS, STARTS) for line in lines_for(sides, role, other)]
    return bool(period_of(hours.heading)) and any(not period_of(line.heading) for line in lengths)


def _says_just(line: Facts, role: Role) -> bool:
    """Whether its heading gives this limit and no other, unlike Min hours of rest and Max hours per shift."""
    terms, bound = terms_of(spaced(line.heading)), Meaning.LEAST if role is MIN_HOURS else Meaning.HOURS
    is_plain = all(term.meanings & _WORDS_OF_A_LIMIT for term in terms)
    return line.role(of_people=True) is role and is_plain and any(bound in term.meanings for term in terms)


def _about_hours(line: Facts, roles: list[Role], is_a_roster: bool) -> Doubt:
    """Beside the most hours, those of a contract are the least."""
    candidates = [taking(role, line, role.answer) for role in roles]
    if len(roles) > 1:
        candidates.append(Candidate.of("Both: the hours to aim at", max_hours=line.pointer, min_hours=line.pointer))
    elif roles == [MIN_HOURS] and says(spaced(line.heading), Meaning.CONTRACT):
        candidates = [candidates[0].weighing(SURE)]
    idle = Candidate.of("Nothing that matters here", **dict.fromkeys(map(str, roles), "none"))
    return Doubt(line.address, f"What does {line.place} hold?", [*candidates, idle], None if is_a_roster else idle)


def _has_lengths(sides: Sides) -> bool:
    lines = free_lines(sides, sides.jobs)
    return any(line.role(of_people=False) in (HOURS, STARTS) or mostly(line.values, is_plain_time) for line in lines)


def crews_of_duties(sides: Sides, options: Options) -> Iterator[Doubt]:
    """In a list of duties, small whole numbers could be the crews. Under a heading such as Drivers they are."""
    others = Meaning.ID, Meaning.MEASURE, Meaning.JOB, Meaning.BREAK, Meaning.WEEK
    for line in free_lines(sides, sides.jobs) if options.layout == "duties" and options.h is None else ():
        if line.attribute is None or line.attribute in sides.jobs.naming or sides.roles_of(line.attribute):
            continue
        keys = [key_of(cell) for cell in line.values]
        is_other = line.role(of_people=False) or heads_a_day(line.heading) or says(line.heading, *others)
        if not is_other and all(map(str.isdecimal, keys)) and 1 < max(map(int, keys)) <= len(sides.people.labels):
            crews, idle = taking(H, line, H.answer), Candidate.of("Nothing that matters here", details=line.pointer)
            is_plural = (english_noun(line.heading) or ("", ""))[1] == key_of(line.heading)
            crews = crews.weighing(SURE) if is_plural and says(line.heading, Meaning.PERSON) else crews
            yield Doubt(line.address, f"What does {line.place} hold?", [crews, idle])


def one_on_each_job(sides: Sides, options: Options) -> Iterator[Doubt]:
    """In a roster the people are not shared out among the jobs, since each takes as many as the rules allow."""
    has_rest = any(rule is not None for rule in (options.rest, options.turnaround, options.days_in_a_row))
    has_limits = sides.is_set(MAX_HOURS) or sides.is_set(MIN_HOURS)
    if options.h is None and (sides.is_timed or has_rest or has_limits or options.layout == "duties"):
        if crews := _crews_by_day(sides):
            yield Doubt.none("The numbers under the days are the crews.", h=crews)
        keys = [line for line in facts_at_hand(sides, sides.jobs) if line.table and role_of(line.heading) is H]
        yield which(H, keys) if keys else Doubt.none("Nothing says that a duty takes more than one.", h=1)
    if options.uses is None and has_limits and not (sides.is_timed or sides.is_set(MAX_HOURS)):
        yield Doubt.none("The least hours may take several jobs.", uses=len(sides.jobs.labels))


def _crews_by_day(sides: Sides) -> list[int]:
    """Where the duties have a column for each day, and numbers in those."""
    lines = [line for facts in facts_of(sides, DATES) for line in facts.joined if heads_a_day(line.heading)]
    if not lines or (schedule := sides.schedule) is None:
        return []
    crews = [1] * len(schedule.days)
    for line in lines:
        days = days_in(line.heading, schedule.calendar)
        named = {day for span in (days.spans if days else ()) for day in range(span.first, span.last + 1)}
        for job, (cell, day) in enumerate(zip(line.values, schedule.days, strict=True)):
            if key_of(cell).isdecimal() and (day in named or day % 7 in named):
                crews[job] = int(key_of(cell))
    return crews if max(crews) > 1 else []


def names_filled_in(sides: Sides, options: Options) -> Iterator[Doubt]:
    """A list of duties may have a column in which some are given out already."""
    people = {key_of(label) for label in sides.people.labels}
    for line in free_lines(sides, sides.jobs) if options.layout == "duties" and not options.locked else ():
        if key_of(options.previous) in {key_of(line.heading), key_of(line.pointer)} - {""}:
            continue
        if line.attribute and not line.attribute.has_numbers and mostly(line.values, lambda c: key_of(c) in people):
            pairs = [(job, label_of(cell)) for job, cell in zip(sides.jobs.labels, line.values, strict=True) if cell]
            afresh = Candidate.of("No, plan afresh", details=line.pointer)
            text = f"{line.place} names people. Must they keep those duties?"
            yield Doubt(line.address, text, [Candidate.of("Yes", locked=pairs), afresh])


def period(sides: Sides, options: Options) -> Iterator[Doubt]:
    """What the limits count over. A heading may say, and within one week it makes no difference."""
    schedule = sides.schedule
    if options.period is not None or schedule is None:
        return
    of_hours = [line for role in (MAX_HOURS, MIN_HOURS) for line in facts_of(sides, role)]
    of_jobs = [role for role in (USES, USES_AT_LEAST) if role.value_in(options) is not None]
    if not of_hours and not (of_jobs and sides.is_timed):
        return
    headings = [line.heading for line in of_hours] + [
        line.heading if (line := sides.pointed(role)) else "" for role in of_jobs
    ]
    said = {period_of(heading) for heading in headings} - {None}
    if schedule.length <= _DAYS_OF_A_MONTH:
        said = {Meaning.TOTAL if meaning is Meaning.MONTH else meaning for meaning in said}
    # A week's minimum is due in one working week, whichever day that starts on. In less, only its maximum holds.
    is_weekly = schedule.spans_weeks
    if Meaning.WEEK in said and sides.is_set(MIN_HOURS) and schedule.length <= _DAYS_OF_A_WEEK:
        is_weekly = schedule.length < _DAYS_OF_A_WORKING_WEEK and (sides.is_timed or is_weekly)
    matters = {"day": Meaning.DAY in said and schedule.length > 1, "week": is_weekly, "all": True}
    if not (matters["day"] or matters["week"]):
        return
    texts = {"week": "Each week, from Monday", "all": "The whole plan", "day": "Each day"}
    candidates = {name: Candidate.of(text, period=name) for name, text in texts.items() if matters[name]}
    names = {name if matters.get(name := _PERIODS.get(meaning, ""), True) else "all" for meaning in said if meaning}
    is_for_all = Meaning.DAY not in said or all(map(period_of, headings))  # a plain limit is hardly for one day
    if len(names) == 1 and (name := names.pop()) and is_for_all:
        yield Doubt.none("The heading of a limit says so.", period=name)
    limit = "hours" if of_hours else "jobs"
    text = f"The plan runs for {schedule.length} days. What is each person's limit of {limit} for?"
    # The whole plan is the strictest reading, so it is safe wherever it leaves enough to fill the jobs.
    is_enough = not of_hours and of_jobs == [USES] and places_in_all(sides) >= _places_to_fill(sides)
    yield Doubt(sides.draft.area, text, [*candidates.values()], usual=candidates["all"] if is_enough else None)


def _places_to_fill(sides: Sides) -> int:
    h = counts_of(sides, H)
    return sum(h) if isinstance(h, list) else len(sides.jobs.labels) * (1 if h is None else h)
