"""Whether a table is a roster in clock time; which side has its people; and its limits of hours, with their period."""

from collections.abc import Iterator, Sequence

from ...options import Options
from ..decision import PLAUSIBLE, SURE, Candidate, Doubt
from ..grid import has_day, is_plain_time, mostly
from ..headings import says
from ..layouts import Side, shift_codes
from ..lexicon import Meaning
from ..roles import DATES, HOURS, MAX_HOURS, MIN_HOURS, STARTS, USES, USES_AT_LEAST, H, Role, period_of, role_of
from ..rules import Facts, Sides, facts_at_hand, facts_of
from .orientation import settled_orientation, suggested_by_words

_DAYS_OF_A_MONTH = 31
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
    """Those that no count draws on, and that have not been set aside as details of another table."""
    details = ", ".join(sides.options.details)
    return [
        line
        for line in facts_at_hand(sides, side)
        if not (line.attribute and line.attribute.headed_as)
        and not (
            line.pointer in details
            if line.pointer.endswith("]")
            else sides.options.layout == "duties" and line.pointer in details.split(", ")
        )
    ]


def taking(role: Role, line: Facts, text: str = "", pointer: str = "") -> Candidate:
    candidate = Candidate.of(text or line.place, **{role.name: pointer or line.pointer})
    candidate = candidate.weighing(PLAUSIBLE, "Its heading and its cells say so.")
    return candidate.borrowed() if line.table else candidate


def which(role: Role, lines: Sequence[Facts]) -> Doubt:
    cells = ", ".join(line.place.partition(" (")[0] for line in lines)
    return Doubt(cells, f"Which of these gives {role}?", [taking(role, line) for line in lines])


def sides_of_a_roster(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Limits of hours stand beside the people, and times beside the jobs, unless the words say otherwise."""
    draft = sides.draft
    if draft.people_down is not None or options.transpose is not None:
        return
    limits = [bool(lines_for(sides, MAX_HOURS, side) or lines_for(sides, MIN_HOURS, side)) for side in draft.sides]
    takes_several = isinstance(options.uses, int) and options.uses > 1
    if not (any(limits) or is_asked_for(options) or takes_several) or settled_orientation(sides) is not None:
        return
    hint, votes = suggested_by_words(draft), [limits[0]] if limits[0] != limits[1] else []
    is_a_roster = is_asked_for(options) or any(limits)
    for role in (STARTS, DATES, HOURS) if is_a_roster else (STARTS,):
        down, across = (_has(sides, side, role, is_a_roster) for side in draft.sides)
        votes += [across] if down != across and hint in (None, across) else []
    if votes and (is_a_roster or votes[0]):
        yield Doubt.none("Times and days lie along the jobs, and limits of hours along the people.", transpose=votes[0])


def _has(sides: Sides, side: Side, role: Role, by_cells: bool) -> bool:
    test = {STARTS: is_plain_time, DATES: has_day}.get(role) if by_cells else None
    return bool(lines_for(sides, role, side)) or any(
        test and mostly(line.values, test) for line in facts_at_hand(sides, side)
    )


def limits_of_hours(sides: Sides, options: Options) -> Iterator[Doubt]:
    lines = {role: lines_for(sides, role) for role in (MAX_HOURS, MIN_HOURS)}
    vague = [line for line in lines[MIN_HOURS] if not says(line.heading, Meaning.LEAST)]  # such as Contract hours
    if is_asked_for(options) or any(lines.values()):
        vague += [line for line in free_lines(sides, sides.people) if line.role(of_people=True) is HOURS]
    lines[MIN_HOURS] = [line for line in lines[MIN_HOURS] if line not in vague]
    if not (vague or any(lines.values())):
        return
    has_lengths = options.hours is not None or options.starts is not None or _has_lengths(sides)
    for role, found in lines.items():
        if found and role.value_in(options) is None and has_lengths:
            yield which(role, found)
        elif found and role.value_in(options) is None:
            idle = Candidate.of("Leave the limits out", **{role.name: "none"})
            usual = Candidate.of("Each job lasts 8 hours", hours=8, **{role.name: found[0].pointer})
            text = (
                f"{found[0].place} limits hours, but nothing says how long a job is. Set the option hours, or choose:"
            )
            yield Doubt(found[0].place.partition(" (")[0], text, [idle, usual], idle)
    in_use = {line.pointer for role in lines for line in facts_of(sides, role)}
    open_roles = [role for role in lines if role.value_in(options) is None]
    for line in vague if has_lengths and open_roles else ():
        if line.pointer not in in_use:
            candidates = [taking(role, line, role.answer) for role in open_roles]
            if len(open_roles) > 1:
                candidates.append(
                    Candidate.of("Both: the hours to aim at", max_hours=line.pointer, min_hours=line.pointer)
                )
            elif open_roles == [MIN_HOURS] and says(line.heading, Meaning.CONTRACT):
                candidates = [candidates[0].weighing(SURE)]
            idle = Candidate.of("Nothing that matters here", **dict.fromkeys(map(str, open_roles), "none"))
            yield Doubt(line.place.partition(" (")[0], f"What does {line.place} hold?", [*candidates, idle])


def _has_lengths(sides: Sides) -> bool:
    lines = free_lines(sides, sides.jobs)
    return any(line.role(of_people=False) in (HOURS, STARTS) or mostly(line.values, is_plain_time) for line in lines)


def one_on_each_job(sides: Sides, options: Options) -> Iterator[Doubt]:
    """In a roster the people are not shared out among the jobs, since each takes as many as the rules allow."""
    if not (sides.is_timed or sides.is_set(MAX_HOURS) or sides.is_set(MIN_HOURS)):
        return
    if options.h is None:
        keys = [line for line in facts_at_hand(sides, sides.jobs) if line.table and role_of(line.heading) is H]
        yield which(H, keys) if keys else Doubt.none("Nothing says that a duty takes more than one.", h=1)
    if options.uses is None and not (sides.is_timed or sides.is_set(MAX_HOURS)):
        yield Doubt.none("The least hours may take several jobs.", uses=len(sides.jobs.labels))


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
    # A week's minimum is not due in part of a week, though its maximum holds there too.
    is_part = Meaning.WEEK in said and sides.is_set(MIN_HOURS) and schedule.length < 7 and sides.is_timed
    matters = {"day": Meaning.DAY in said and schedule.length > 1, "week": schedule.spans_weeks or is_part, "all": True}
    if not (matters["day"] or matters["week"]):
        return
    texts = {"week": "Each week, from Monday", "all": "The whole plan", "day": "Each day"}
    candidates = {name: Candidate.of(text, period=name) for name, text in texts.items() if matters[name]}
    names = {
        name if matters.get(name := _PERIODS.get(meaning, "")) or not name else "all" for meaning in said if meaning
    }
    if len(names) == 1 and (name := names.pop()):
        yield Doubt.none("The heading of a limit says so.", period=name)
    limit = "hours" if of_hours else "jobs"
    text = f"The plan runs for {schedule.length} days. What is each person's limit of {limit} for?"
    yield Doubt(sides.draft.area, text, [*candidates.values()], candidates["all"], is_minor=not of_hours)
