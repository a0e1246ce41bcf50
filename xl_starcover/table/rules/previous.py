"""The roster in force as a rule: its pairs by position, and those that have no cell in today's table."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ...option_values import place_of
from ...solver import StarCoverError
from ...text import Routine, counted, listed, shortened
from .. import cutoffs
from ..account import Part
from ..cells.days import DATES, DateContext, date_of
from ..cells.kinds import key_of
from ..grid import Column, Grid, cut
from ..previous import Jobs, Located, Matched, Mention, People, Shape, When, locate, matched, shapes_of
from ..table import Gone
from .nouns import terms_of
from .sides import Built, Sides

_NAMES_TOLD = 4


@dataclass(frozen=True, eq=False)
class Readings:
    """What the cells of previous may mean."""

    people: People
    jobs: Jobs
    found: list[Matched]  # the one that matches most comes first
    located: Located
    line: Column | None = None  # where it is a line of the table itself


@dataclass(frozen=True)
class PreviousRoster:
    pairs: list[tuple[int, int]] = field(default_factory=list)
    gone: tuple[Gone, ...] = ()
    built: Built = field(default_factory=Built)


def readings_of(sides: Sides) -> Readings:
    options = sides.options
    settled = options.previous, options.renamed, options.day_first, tuple(sides.jobs.labels)
    return sides.region.remembered(("previous", sides.draft, sides.are_people_down, settled), lambda: _read(sides))


def chosen_reading(sides: Sides) -> Matched:
    """The best one, among those that the option previous_people allows."""
    readings, text, wanted = readings_of(sides), sides.options.previous, sides.options.previous_people
    found = [one for one in readings.found if wanted is None or _columns(one.shape.pointer) == _columns(wanted)]
    if readings.found and not found:
        known = listed(list(dict.fromkeys(one.shape.pointer for one in readings.found)), joint="or")
        raise StarCoverError(f"{place_of(wanted)}previous_people must be {known}, not {shortened(str(wanted))!r}.")
    if not found or not found[0].score:
        grids = readings.located.grids
        where = grids[0].qualified(grids[0].area) if grids and not readings.located.is_typed else str(text)
        raise StarCoverError(
            f"{place_of(text)}previous: nothing in {shortened(where, 120)} pairs one of this table's people, such as "
            f"{sides.people.labels[0]}, with one of its jobs, such as {sides.jobs.labels[0]}. "
            "Is it the roster for this table, and for these days?"
        )
    return found[0]


def build_previous(sides: Sides) -> PreviousRoster:
    if sides.options.previous is None:
        return PreviousRoster()
    readings, chosen = readings_of(sides), chosen_reading(sides)
    if faults := chosen.unreadable + chosen.unclear:
        raise StarCoverError(f"previous: {faults[0]}")
    cells, count = chosen.shape.grid.upright, counted(len(chosen.pairs) + len(chosen.gone), "pair")
    place = readings.line.place if readings.line else cells.qualified(cells.area)
    origin = "as typed" if readings.located.is_typed else f"from {place}"
    notes = [Routine(f"The previous roster has {count}, {origin}."), *_notes_on_gone(chosen), *_notes_on_days(chosen)]
    parts = [] if readings.located.is_typed else [Part(readings.line.all_cells if readings.line else cells, "previous")]
    pairs = sorted(chosen.pairs)
    built = Built({"previous": pairs}, notes=notes, parts=parts)
    return PreviousRoster(pairs, tuple(chosen.gone), built)


def edited_rosters(sides: Sides) -> list[Matched]:
    """The different rosters on the edited sheets of the result in force. If none is sealed, any may be edited."""
    readings = readings_of(sides)

    def on(sheets: list[Grid]) -> Iterator[Matched]:
        for sheet in sheets:
            yield from _found(sides, [sheet], readings.people, readings.jobs)[:1]

    def find() -> list[Matched]:
        if (result := readings.located.result) is None or not result.touched:
            return []
        as_written = next(on([sheet for sheet in result.in_order if sheet not in result.touched]), None)
        edited = [one for one in on(result.touched) if as_written or not one.unclear]
        different: dict[frozenset[tuple[int, int]], Matched] = {}
        for one in edited:
            if as_written is None or one.unclear or one.pairs.keys() != as_written.pairs.keys():
                different.setdefault(frozenset(one.pairs), one)
        all_agree = as_written is None and len(edited) > 1 and len(different) == 1
        return [] if all_agree else list(different.values())

    return sides.region.remembered(readings, find)


def _read(sides: Sides) -> Readings:
    """The roster's readings. Those left out are sought only if nobody else is found, as leave_out names lines too."""
    options = sides.options
    readings = _read_for(sides, People(sides.people.labels, options.renamed))
    if options.leave_out and not any(one.score for one in readings.found):
        left_out = [*options.leave_out, *(name for name, _ in cut(options.leave_out, lambda _: None))]
        return _read_for(sides, People(sides.people.labels, options.renamed, left_out))
    return readings


def _read_for(sides: Sides, people: People) -> Readings:
    options, schedule, text = sides.options, sides.schedule, sides.options.previous or ""
    calendar = schedule.calendar if schedule else DateContext(options.day_first is not False)
    if schedule and schedule.kind == DATES and calendar.near is None:
        calendar = calendar._replace(near=date_of(min(schedule.days)))
    jobs = Jobs(sides.jobs, schedule, calendar, options.renamed)
    for side in (sides.jobs, sides.people):
        for line in side.columns:
            if key_of(text) in (key_of(line.heading), key_of(line.pointer)) and not _is_a_result(sides, text):
                shape = _in_the_table(line, people, jobs, of_jobs=side is sides.jobs)
                return Readings(people, jobs, [matched(shape, people, jobs)], Located([line.cells]), line)
    located = locate(sides.region.source, text, sides.region.whole, people)
    readings = Readings(people, jobs, _found(sides, located.grids, people, jobs), located)
    if options.day_first is None and any("/" in str(cell) for grid in located.grids for cell in _sample(grid)):
        jobs = Jobs(sides.jobs, schedule, calendar._replace(day_first=False), options.renamed)
        other = replace(readings, jobs=jobs, found=_found(sides, located.grids, people, jobs))
        return max(readings, other, key=lambda way: way.found[0].score if way.found else 0)
    return readings


def _is_a_result(sides: Sides, name: str) -> bool:
    """A column of crews may be headed People too."""
    return any(grid.sheet.name == name for grid in sides.region.source.workbook.results())


def _sample(grid: Grid) -> list[object]:
    return list(grid.cells[: cutoffs.SAMPLE_OF_LINES, : cutoffs.SAMPLE_OF_LINES].flat)


def _found(sides: Sides, grids: list[Grid], people: People, jobs: Jobs) -> list[Matched]:
    heading = terms_of(sides, sides.turned.terms, {}).job
    shapes = (shape for grid in grids for shape in shapes_of(grid, people, jobs, heading, sides.are_people_down))
    found = [matched(shape, people, jobs) for shape in shapes]
    # Read across, a list loses its dates, and so may seem to match more.
    upright = max((one.explained for one in found if not one.shape.grid.flipped), default=0)
    across = max((one.score for one in found if one.shape.grid.flipped), default=0)
    is_across = across > upright and not any(one.is_a_plain_list and not one.shape.grid.flipped for one in found)
    are_marks = all(one.shape.is_marked for one in found if one.score)  # which may have the people on either edge
    found = [one for one in found if are_marks or one.shape.grid.flipped == is_across]
    return sorted(found, key=lambda one: (-one.score, len(one.unclear), -one.shape.sign))


def _in_the_table(line: Column, people: People, jobs: Jobs, of_jobs: bool) -> Shape:
    """A line that says who has each job, or what each person does."""
    mentions = []
    for index, cell in enumerate(line.contents):
        for name in (people if of_jobs else jobs).names_in(cell):
            person, job = (name, jobs.labels[index]) if of_jobs else (people.labels[index], name)
            mentions.append(Mention(person, job, When(), frozenset(), (index, 0), (index, 0)))
    return Shape(line.cells, (0,), mentions)


def _columns(pointer: str) -> set[str]:
    return set(key_of(pointer).replace(",", " ").split()) - {"column", "row"}


def _notes_on_gone(chosen: Matched) -> Iterator[str]:
    people = [str(gone.person) for gone in chosen.gone if gone.column is None]
    jobs = [str(gone.job) for gone in chosen.gone if gone.row is None]
    if names := list(dict.fromkeys(people + jobs)):
        yield f"It names {listed(names, _NAMES_TOLD)}, which this table lacks."


def _notes_on_days(chosen: Matched) -> Iterator[str]:
    if chosen.misdated:
        cells = listed(list(dict.fromkeys(chosen.misdated)), _NAMES_TOLD)
        yield f"In {cells} the job's name says one day and its row or column another. The name's day is used."
