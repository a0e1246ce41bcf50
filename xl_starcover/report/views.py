"""What the formula spills for each `show`."""

from collections.abc import Callable

import numpy as np

from ..answer import Answer
from ..arrays import Floats
from ..solver import StarCoverError
from ..table.cells.kinds import key_of
from ..text import shortened
from .alternatives import equally_good, next_best
from .loads import sides
from .people import people_rows
from .problem import problem
from .roster import Roster, by_label
from .sheets.context import Context
from .shortages import why_short
from .terms import has_amounts
from .verdict import open_questions, verdict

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


def _potentials(answer: Answer) -> View:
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
    """The problem comes last, since stored formulas pick the other lines by their place."""
    table = answer.table
    said_in_all = [*open_questions(table), *table.reading, *verdict(answer), problem(table, answer.options)]
    return [[said] for said in said_in_all]


def _optimal_covers(answer: Answer) -> View:
    rosters, _ = equally_good(answer, answer.options.optimal_covers or _COVERS_SHOWN)
    return [[number, *line] for number, roster in enumerate(rosters, 1) for line in _lines(roster)]


def _next_best(answer: Answer) -> View:
    """A line for each job that differs from the best: who leaves it and who joins. The best has one empty line."""
    view: View = []
    for number, (roster, total, _, changes) in enumerate(
        next_best(answer, answer.options.next_best or _COVERS_SHOWN), 1
    ):
        told: View = [
            [answer.table.row_labels[row], roster.names(out), roster.names(added)] for row, out, added in changes
        ]
        view += [[number, total, *line] for line in told or [["", "", ""]]]
    return view


def _people(answer: Answer) -> View:
    headings, rows = people_rows(answer)
    return [[*headings], *(["" if cell is None else cell for cell in row] for row in rows)]


def _loads(answer: Answer) -> View:
    return [[side.heading, *line] for side in sides(answer) for line in side.lines]


def _neutral(answer: Answer) -> View:
    """The neutral matrix. A chosen pair that can carry no more has a price of its own, which makes it 0."""
    context, clip = Context(answer, {}), np.maximum if answer.cover.maximize else np.minimum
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
    "reduced": lambda answer: _table(answer, answer.cover.reduced),
    "what_if": lambda answer: _table(answer, answer.cover.what_if),
    "why_short": lambda answer: [[said] for said in why_short(answer) or ["Every place is filled."]],
    "unique": _unique,
    "optimal_covers": _optimal_covers,
    "next_best": _next_best,
    "people": _people,
    "loads": _loads,
    "read": _read,
}
VIEW_NAMES = tuple(_VIEWS)
