"""The option history: the rosters before this one, as the jobs that today's people worked."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from ...option_values import place_of
from ...options import OPTIONS, READING, RESULTS, Setting, as_text
from ...solver import StarCoverError
from ...text import counted, listed, shortened
from ..account import Part
from ..cells.days import DATES, date_of, days_in
from ..cells.kinds import key_of
from ..fields import ABSENCES, AWAY, REQUESTS
from ..grid import cut
from ..previous import Jobs, Located, People, locate_cells
from ..previous.worked import Worked, worked_in_list, worked_in_result
from ..schedule import Schedule
from ..typed import Entry, typed_entries
from .absences import ends_of
from .hours import hours_of
from .sides import Built, Sides
from .times import moments

HISTORY = "history"
DAYS_OF_HISTORY = 62  # before the plan, that count. Each makes the search slower
_NAMES_TOLD = 4
_OF_ONE_PLAN = ("plan", "now", "previous", "locked", "time_limit", REQUESTS.name, *map(str, ABSENCES))


def build_history(sides: Sides) -> Built:
    if not (sources := list(_sources(sides))):
        return Built()
    if (schedule := sides.schedule) is None or schedule.kind != DATES or not schedule.has_years:
        raise StarCoverError("history needs the dates of this roster. Set plan, such as 2027-03-01 - 2027-03-28.")
    first_day, people = min(schedule.days), People(sides.people.labels, sides.options.renamed)
    jobs = Jobs(sides.jobs, schedule, schedule.calendar._replace(near=date_of(first_day)), sides.options.renamed)
    worked: list[Worked] = []
    for text, located in sources:
        own = _checked(text, _worked_in(sides, located, people, jobs), people, sides)
        days = {job.day for job in own}
        worked = [*(job for job in worked if job.day not in days), *own]  # a later roster of the same days wins
    recent = [job for job in worked if job.day >= first_day - DAYS_OF_HISTORY]
    known = [job for job in recent if people.column_of(job.person) is not None]
    span = f"from {date_of(min(job.day for job in recent))} to {date_of(max(job.day for job in recent))}"
    notes = [f"The history has {counted(len(known), 'job')} {span}, from {listed([text for text, _ in sources])}."]
    if strangers := list(dict.fromkeys(str(job.person) for job in recent if people.column_of(job.person) is None)):
        notes.append(f"It also names {listed(strangers, _NAMES_TOLD)}, whom this table lacks.")
    if (result := sources[-1][1].result) and (lapsed := _rules_not_in_force(result.record.settings, sides)):
        notes.append(f"The roster before was made with {as_text(lapsed)}. If that still holds, set it again.")
    parts = [Part(located.grids[0], HISTORY) for _, located in sources if located.result is None]
    return Built({HISTORY: list(_as_arguments(sides, schedule, known, people))}, notes=notes, parts=parts)


def absences_that_run_on(sides: Sides) -> list[Setting]:
    """The entries of away in the roster before whose dates reach into this plan."""
    if not sides.options.history or (schedule := sides.schedule) is None or schedule.kind != DATES:
        return []

    def runs_on(entry: Entry) -> bool:
        days = days_in(entry.value, schedule.calendar)
        return days is not None and any(span.kind == DATES and span.last >= min(schedule.days) for span in days.spans)

    known = set(map(key_of, sides.people.labels))
    results = [located.result for _, located in _sources(sides) if located.result]
    results = sorted(results, key=lambda result: result.record.days)[-1:]
    typed = [text for result in results for name, text in result.record.settings if name == AWAY.name]
    return [(AWAY.name, str(entry)) for text in typed for entry in typed_entries(text, known) if runs_on(entry)]


def _rules_not_in_force(earlier: list[Setting], sides: Sides) -> list[Setting]:
    today = {*dict(sides.options.as_settings()), *sides.options.named, *_OF_ONE_PLAN}
    return [
        (name, text) for name, text in earlier if name not in today and OPTIONS[name].topic not in (READING, RESULTS)
    ]


def _sources(sides: Sides) -> Iterator[tuple[str, Located]]:
    source, entries = sides.region.source, sides.options.history
    for text in () if entries and key_of(entries[-1]) == "none" else dict.fromkeys(entries):
        for entry, located in cut([text], lambda entry: locate_cells(source, entry, sides.region.whole)):
            if located is None or not located.grids:
                raise StarCoverError(
                    f"{place_of(text)}history: there is no sheet, range or file {shortened(entry, 120)!r}."
                )
            yield entry, located


def _worked_in(sides: Sides, located: Located, people: People, jobs: Jobs) -> list[Worked]:
    if located.result is not None:
        return worked_in_result(located.result, people, jobs)
    return worked_in_list(located.grids[0], people, jobs, set())


def _checked(text: str, worked: list[Worked], people: People, sides: Sides) -> list[Worked]:
    assert sides.schedule is not None
    first_day, last = min(sides.schedule.days), max((job.day for job in worked), default=None)
    names = {
        str(job.person): people.column_of(job.person) for job in worked if key_of(job.person) not in sides.left_out
    }
    strangers = [name for name, column in names.items() if column is None]
    if 2 * len(strangers) > len(names):
        raise StarCoverError(
            f"history: most people in {text} are not in this table, such as {listed(strangers[:_NAMES_TOLD])}. "
            "Is it another depot's roster?"
        )
    if last is None or last < first_day - DAYS_OF_HISTORY:
        raise StarCoverError(f"history: {text} has no job in the {DAYS_OF_HISTORY} days before {date_of(first_day)}.")
    if last >= first_day:
        raise StarCoverError(
            f"history: {text} runs until {date_of(last)}, and this plan begins on {date_of(first_day)}. "
            "A history must end before the plan. To change a roster of the same days, give it as previous."
        )
    return worked


def _as_arguments(
    sides: Sides, schedule: Schedule, worked: list[Worked], people: People
) -> Iterator[dict[str, object]]:
    """A job counts as the plan's likest one, which also gives any times that the history lacks."""
    days, names = np.array(schedule.days), np.array([key_of(name) for name in schedule.names])
    starts, ends, hours = np.array(schedule.starts) - 24 * days, ends_of(sides, schedule) - 24 * days, hours_of(sides)

    @cache
    def likest(name: str, weekday: int, start: float | None) -> int:
        apart = np.zeros(len(days)) if start is None else np.abs(starts - start)
        return int(np.lexsort((days % 7 != weekday, apart, names != name))[0])

    for job in worked:
        like = likest(key_of(job.name), job.day % 7, job.start)
        if job.start is None and names[like] != key_of(job.name):
            raise StarCoverError(f"history has {job.label}, which is not among the duties, and gives no times for it.")
        start = float(starts[like]) if job.start is None else job.start
        end = start + float(ends[like] - starts[like]) if job.end is None else job.end
        is_the_same = hours is not None and abs(end - start - (ends[like] - starts[like])) < 1e-6
        usual = float(np.max(hours[like])) if hours is not None and is_the_same else end - start
        first, last = moments(schedule, [24 * job.day + start, 24 * job.day + end])
        own = {"start": first, "end": last, "hours": usual if job.hours is None else job.hours}
        yield {"column": people.column_of(job.person), "like": like, **own}
