"""All of a table's lines, as the arguments of `solve`."""

from dataclasses import replace

import numpy as np

from ...solver import StarCoverError
from ...text import Routine, counted
from ..account import Part
from ..fields import DATES, NIGHTS, OWN_LIMITS, REQUESTS
from ..grid import Column
from ..layouts import Draft
from ..rules.sides import Built, Sides
from .choosing import Chooser
from .line import RuleLine
from .listed import ListedRules, lists_of_rules
from .overtime import overtime_lines
from .staff_columns import lines_of_columns
from .usual import usual_lines, usual_rest
from .wishes import wishes

RULES = "rules"  # as a role in the account


def build_lines(sides: Sides, paid: Draft) -> tuple[Built, list[RuleLine]]:
    """`paid` has the wages, which give the weights their scale. The lines are in the order of the argument."""
    chooser, options = Chooser(sides), sides.options
    grids, is_usual = lists_of_rules(sides.region.source, options)
    rows = [row for grid in grids for row in ListedRules(grid, sides, chooser).rows()]
    is_usual |= None in rows
    if is_usual or options.gives(REQUESTS):
        _refuse_without_days(sides, "rules=usual" if is_usual else REQUESTS.name)
    lines = [line for row in rows for line in row or ()] + (usual_lines(sides, chooser) if is_usual else [])
    if options.gives(NIGHTS, OWN_LIMITS, REQUESTS):
        lines += [*lines_of_columns(sides, chooser), *wishes(sides, chooser)]
    lines += overtime_lines(sides)
    of_rest, more = usual_rest(sides, lines, is_usual)
    missed = sum(line.is_a_wish and line.least is not None and line.is_idle for line in lines)
    lines = [line for line in (*lines, *more) if not line.is_idle]
    arguments = {"empty_cost": options.empty_cost, "extra_cost": options.extra_cost, **of_rest.arguments}
    if lines:
        sizes = np.abs(paid.dense_wages)
        typical = float(np.median(sizes[sizes > 0])) if (sizes > 0).any() else 1.0
        arguments[RULES] = [line.as_argument(typical) for line in lines]
    parts = [Part(grid, RULES, note=Routine(f"Rules come from {grid.qualified(grid.area)}.")) for grid in grids]
    parts += [Part(column.all_cells, RULES) for column in _only_in_rules(sides, chooser)]
    notes = [f"{counted(missed, 'request')} cannot count, since no such duty runs on that day."] if missed else []
    return replace(of_rest, arguments=arguments, parts=parts, notes=of_rest.notes + notes), lines


def columns_in_rules(sides: Sides) -> set[str]:
    """The keys of the columns that a line of Rules draws on, which need no question."""
    chooser = Chooser(sides)
    for grid in lists_of_rules(sides.region.source, sides.options)[0]:
        ListedRules(grid, sides, chooser).look_at_columns()
    return {column.key for column in chooser.columns_used}


def _only_in_rules(sides: Sides, chooser: Chooser) -> list[Column]:
    naming = [*sides.jobs.naming, *sides.people.naming]
    return [c for c in dict.fromkeys(chooser.columns_used) if not (sides.fields_of(c) or c.is_made_up or c in naming)]


def _refuse_without_days(sides: Sides, option: str) -> None:
    if not (sides.schedule and sides.schedule.kind and sides.is_timed):
        raise StarCoverError(f"{option} needs each job's day: set {DATES} to the heading that gives it.")
