"""What the formula spills for each `show`."""

from collections.abc import Callable, Iterable

import numpy as np

from ..answer import Answer
from ..arrays import Floats
from ..solver import StarCoverError
from ..table.cells.kinds import key_of
from ..text import shortened
from . import replanning
from .alternatives import equally_good, next_best
from .changes import headings, told
from .clock import Clock
from .compromises import shortfalls, summary
from .empty_places import NOBODY_ELSE, empty_jobs, has_empty_places
from .job_prices import NO_PROOF, has_job_prices, job_prices
from .loads import sides
from .people import people_rows
from .periods import period_names, tallies
from .problem import problem
from .roster import Roster, by_label
from .sentences import unset_rest
from .sheets.context import Context
from .shortages import why_short
from .terms import has_amounts
from .verdict import verdict

View = list[list[str | float]]
_COVERS_SHOWN = 10


def view_named(show: object) -> Callable[[Answer], View]:
    name = key_of(show).replace(" ", "_").replace("-", "_") or "assignment"
    if name not in _VIEWS:
        raise StarCoverError(f"show must be one of {', '.join(_VIEWS)}, not {shortened(name)!r}.")
    return _VIEWS[name]


def _table(answer: Answer, values: Floats) -> View:
    """Figures in the shape of the wages. A forbidden pair is an empty text, since Excel would spill a blank as 0."""
    cells = values.astype(object)
    cells[np.isnan(values)], cells[np.isinf(values)] = "", "inf"
    view: View = answer.upright(cells).tolist()
    return view


def _proved_by_potentials(answer: Answer) -> Answer:
    """Raise StarCoverError where a table of bare figures would pass for a proof, and be none."""
    if has_job_prices(answer):
        raise StarCoverError(f"{NO_PROOF} Use show read to see how good it is known to be.")
    return answer


def _potentials(answer: Answer) -> View:
    if has_job_prices(answer):
        return [
            _blanked(["Potential", *line]) for line in zip(answer.table.row_labels, job_prices(answer), strict=True)
        ]
    return [
        [name, label, value]
        for name, labels, values in answer.potentials
        for label, value in zip(labels, values.tolist(), strict=True)
    ]


def _lines(roster: Roster) -> View:
    answer = roster.answer
    return [
        [row, column, pair.wage, *[pair.amount] * has_amounts(answer)]
        for row, column, pair in by_label(answer, roster.pairs)
    ]


def _read(answer: Answer) -> View:
    """Users' formulas may pick a line by its place, so new lines go at the end."""
    table = answer.table
    lines = [*table.reading, *verdict(answer), problem(table), *unset_rest(answer)]
    return [[line] for line in [*lines, *replanning.headline(answer), *replanning.summary(answer), *summary(answer)]]


def _optimal_covers(answer: Answer) -> View:
    rosters, _ = equally_good(answer, answer.options.optimal_covers or _COVERS_SHOWN)
    return [[number, *line] for number, roster in enumerate(rosters, 1) for line in _lines(roster)]


def _next_best(answer: Answer) -> View:
    """A line for each job that differs from the best: who leaves it and who joins. The best has one empty line."""
    view: View = []
    for number, (roster, total, _, changes) in enumerate(
        next_best(answer, answer.options.next_best or _COVERS_SHOWN), 1
    ):
        lines: View = [
            [answer.table.row_labels[row], roster.names(out), roster.names(added)] for row, out, added in changes
        ]
        view += [[number, total, *line] for line in lines or [["", "", ""]]]
    return view


def _people(answer: Answer) -> View:
    names, rows = people_rows(answer)
    return [[*names], *map(_blanked, rows)]


def _loads(answer: Answer) -> View:
    return [[side.heading, *_blanked(line)] for side in sides(answer) for line in side.lines]


def _blanked(cells: Iterable[str | float | None]) -> list[str | float]:
    """The cells with an empty text for None, since Excel would spill a blank as 0."""
    return ["" if cell is None else cell for cell in cells]


def _timetable(answer: Answer) -> View:
    """People down the side and days across, with the unfilled jobs last."""
    if (clock := Clock.of(answer)) is None:
        return [["The jobs have no days or times."]]
    table, days = answer.table, sorted(set(clock.days))
    lacks = enumerate(answer.cover.lacking.tolist())
    unfilled = sorted(((row, lack) for row, lack in lacks if lack), key=lambda entry: clock.starts[entry[0]])
    jobs = [[(pair.row, 1) for pair in pairs] for pairs in Roster(answer).duties]
    view: View = [[table.terms.person, *map(clock.day_name, days)]]
    for label, own in [*zip(table.column_labels, jobs, strict=True), *[("Unfilled", unfilled)] * bool(unfilled)]:
        cells: dict[int, list[str]] = {day: [] for day in days}
        for row, count in own:
            cells[clock.days[row]].append(f"{clock.times(row)} {clock.title(row, count)}".strip())
        view.append([label, *map("; ".join, cells.values())])
    return view


def _periods(answer: Answer) -> View:
    """For each person and period: their hours and their jobs, each with its minimum and limit."""
    if not (found := tallies(answer)):
        return [["The jobs have no hours or times."]]
    view: View = [[answer.table.terms.person, "Period"]]
    view[0] += [heading for tally in found for heading in (tally.noun.capitalize(), "At least", "Limit")]
    names = period_names(answer)
    for person, label in enumerate(answer.table.column_labels):
        for period, name in enumerate(names):
            view.append([label, name, *(cell for tally in found for cell in _blanked(tally.of(person, period)))])
    return view


def _why_short(answer: Answer) -> View:
    return [[said] for said in [*(why_short(answer) or ["Every place is filled."]), *shortfalls(answer)]]


def _why_empty(answer: Answer) -> View:
    """For each empty place and each person: the job, the person, what stops them, and their job that is in the way."""
    if not has_empty_places(answer):
        return [[said] for said in why_short(answer) or ["Every place is filled."]]
    jobs, people, view = answer.table.row_labels, answer.table.column_labels, []
    for row, _, stops in empty_jobs(answer):
        lines = [
            [people[stop.column], stop.reason, None if stop.other_row is None else jobs[stop.other_row]]
            for stop in stops
        ]
        view += [_blanked([jobs[row], *line]) for line in lines or [[None, NOBODY_ELSE, None]]]
    return view


def _changes(answer: Answer) -> View:
    """Headings, and a line for each job that a person loses or gets."""
    if lines := told(answer):
        return [[*line] for line in (headings(answer), *lines)]
    return [[said] for said in replanning.headline(answer) or ["There is no previous roster to compare with."]]


def _neutral(answer: Answer) -> View:
    """The neutral matrix. A chosen pair that can carry no more has a price of its own, which makes it 0."""
    context, clip = Context(_proved_by_potentials(answer), {}), np.maximum if answer.cover.maximize else np.minimum
    is_full = answer.cover.chosen.where(answer.cover.scope.is_full).mask(context.shape)
    return _table(answer, np.where(context.in_play, np.where(is_full, 0.0, clip(answer.cover.reduced, 0)), np.nan))


def _unique(answer: Answer) -> View:
    return [["unknown" if answer.cover.unique is None else answer.cover.unique]]


_VIEWS: dict[str, Callable[[Answer], View]] = {
    "assignment": lambda answer: _lines(Roster(answer)),
    "total": lambda answer: [[answer.cover.total]],
    "matrix": lambda answer: _table(answer, Context(answer, {}).amounts),
    "potentials": _potentials,
    "neutral": _neutral,
    "reduced": lambda answer: _table(answer, _proved_by_potentials(answer).cover.reduced),
    "what_if": lambda answer: _table(answer, answer.cover.what_if),
    "why_short": _why_short,
    "unique": _unique,
    "optimal_covers": _optimal_covers,
    "next_best": _next_best,
    "people": _people,
    "loads": _loads,
    "read": _read,
    "timetable": _timetable,
    "periods": _periods,
    "why_empty": _why_empty,
    "changes": _changes,
}
VIEW_NAMES = tuple(_VIEWS)
