"""The public functions.

The problem: each row i takes up to h[i] columns and each column serves one row. Make as many pairs as possible, and
among those covers pay least. Potentials V (rows) and U (columns) prove the answer: D = wages + U + V is at least 0 on
every allowed cell and 0 on the chosen ones, and every line with a free place has the smallest potential of its side.

    >>> solve([[4, 1, 3, 9], [2, 0, 5, 1]]).pairs
    [(0, 1), (0, 2), (1, 0), (1, 3)]
"""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import replace
from datetime import datetime, timedelta, tzinfo
from typing import Any, TypeAlias

import numpy as np

from ..arrays import Floats
from .arguments import LARGEST_COUNT, lined_up, read_choice, read_count, read_counts, read_h, read_seconds
from .cover import Cover, best_cover
from .errors import ProofError, StarCoverError
from .method.steps import Padded, Step, Tableau
from .model.request import Request
from .problem import Pairs
from .proof import refuse_cells, verify_floats
from .wages import read_wages

Counts: TypeAlias = int | Iterable[int]
Cells: TypeAlias = Iterable[tuple[int, int]]
Names: TypeAlias = Iterable[Hashable]
Length: TypeAlias = float | timedelta
Times: TypeAlias = Iterable[datetime] | Iterable[float]

METHODS = ("auto", "fast", "normalize")
DEFAULT_TIME_LIMIT = 30.0


def solve(
    wages: Any,
    h: Counts | None = None,
    maximize: bool = False,
    method: str = "auto",
    *,
    order: str | None = None,
    at_least: Counts | None = None,
    uses: Counts | None = None,
    uses_at_least: Counts | None = None,
    locked: Cells | None = None,
    even: str | None = None,
    groups: Names | None = None,
    group_limit: int | Mapping[Any, int] | None = None,
    slots: Names | None = None,
    slot_limit: int | Mapping[Any, int] = 1,
    kinds: Names | None = None,
    kind_at_least: int | Mapping[Any, Counts] | None = None,
    kind_at_most: int | Mapping[Any, Counts] | None = None,
    priority: Iterable[float | None] | None = None,
    per_pair: int | float = 1,
    unranked: str | None = None,
    together: Cells | None = None,
    apart: Cells | None = None,
    full_crews: bool = False,
    starts: Times | None = None,
    ends: Times | None = None,
    rest: Length | None = None,
    turnaround: Length | None = None,
    working_day: Length | None = None,
    days_in_a_row: int | None = None,
    hours: Any = None,
    max_hours: Length | Iterable[Length | None] | None = None,
    min_hours: Length | Iterable[Length | None] | None = None,
    period: str = "all",
    workweek: tuple[int, int] | None = None,
    leave: Sequence[tuple[int, Any, Length]] | None = None,
    timezone: str | tzinfo | None = None,
    history: Sequence[Mapping[str, Any]] | None = None,
    rules: Iterable[Mapping[str, Any]] | None = None,
    empty_cost: float | None = None,
    extra_cost: float | None = None,
    previous: Cells | None = None,
    now: datetime | float | None = None,
    objective: str = "total",
    time_limit: float = DEFAULT_TIME_LIMIT,
) -> Cover:
    """The best cover of `wages`, checked against its potentials.

    `wages` is an array, nested lists or a DataFrame, in which None, NaN and +inf are forbidden pairs; or a SciPy
    sparse array or `ListedWages`, which hold the allowed pairs. Among equally good covers the same input always gives
    the same one, though the two methods may pick different ones.

    h: columns for each row, one number or one a row. Left out, it is columns / rows where that divides.
    method: "normalize" is the paper's, "fast" is ours, and "auto" takes the paper's for small tables.
    order: the first server lines of the paper's method, such as "r1 r2 c3".
    at_least: places of each row that are filled before any others.
    uses: rows that each column may serve, 1 if left out. `uses_at_least` of them are filled before any others.
    locked: (row, column) positions that must be chosen.
    even: "people" or "jobs", for the least sum of squared loads on the columns or on the rows.
    groups: each row's group or None. `group_limit` is the most places that a group fills: one number, or by name.
    slots: each row's time or None. A column takes at most `slot_limit` rows in a slot: one number, or by name, and
        then a slot that is left out has no limit.
    kinds: each column's kind or None. In every row, `kind_at_least` places are kept for a kind and stay empty rather
        than go to another, and `kind_at_most` may go to it. Each is by name: one number, or one a row.
    priority: each column's turn, lowest first, or None for the last. Those of one turn get as many places as they can,
        and then their best total, before any later turn counts.
    per_pair: the most places that one pair may fill; math.inf for any amount.
    unranked: "last" allows the pairs that have no wage, as few as possible, each at 1 more than the worst wage.
    together, apart: (column, column) positions that have the same rows, or share none.
    full_crews: a row gets h columns (or `at_least`, where given) or none.
    starts, ends: each row's times, as datetimes or as hours since a Monday's midnight. A column's rows never overlap.
        Without `ends` a row lasts its `hours`, or else its day.
    rest: the least hours between two rows of one column. `turnaround` takes its place between rows of one day.
    working_day: the most hours from a column's first start on a day to its last end. One row alone may be longer.
    days_in_a_row: the most days running on which a column starts a row.
    hours: each row's length, or a table with one for each pair. Left out, it comes from the times.
    max_hours, min_hours: one number, or one a column. The minimum is a goal.
    period: "day", "week" or "all": what `uses`, `uses_at_least`, `max_hours` and `min_hours` count over.
    workweek: the first and last weekday that a plan must span for a weekly minimum to count; (0, 6) if left out.
    leave: (column, day, hours), which count towards that column's limits of hours. A day is written as a start is.
    timezone: a name such as "Europe/London", or "local". Rest is then in real hours where the clocks change.
    history: the jobs before the plan, as dicts of column, start, end, hours, and `like`: the row that each counts as
        in `rules`. They count for rest, runs, periods and fair shares, and are no part of the answer.
    rules: lines such as {"rule": "weekends", "most": 2, "per": 28, "weight": 60}, each of which bounds a measure of a
        column's rows. `people`, `jobs` and `then` are positions. A bound is a number, one a column, or "fair". Without
        a weight it must hold, but the least of a count is a goal. With `pay`, the weight is part of the total.
        A message calls a line by its `name`.
    empty_cost: what an empty place costs. Filling places is then no goal of its own.
    extra_cost: a row may take more than h columns, each for this much on top of the wage.
    previous: the (row, column) positions of the roster in force. As few of them as possible are dropped.
    now: rows that start before it stay as in `previous`, whatever they break, and count towards hours and rest.
    objective: "worst" makes the worst chosen cell as good as possible before the total.
    time_limit: seconds for the search that times, hours, full_crews, together and apart may need.

    With `starts`, `max_hours` or `rules`, h is 1 and uses has no limit unless they are given. The goals rank: minimum
    places, each turn, all places, fewest changes, fewest hours short, fewest unranked, evenness, the worst cell, the
    total with its penalties.
    """
    return best_cover(read_request(locals()))


_RULE_DEFAULTS = {
    name: default
    for name, default in (solve.__kwdefaults__ or {}).items()
    if name not in ("order", "uses", "time_limit")
}


def check_proof(
    wages: Any,
    pairs: Cells,
    row_potentials: Iterable[float],
    column_potentials: Iterable[float],
    h: Counts | None = None,
    maximize: bool = False,
    *,
    amounts: Iterable[int] | None = None,
    at_least: Counts | None = None,
    uses: Counts = 1,
    uses_at_least: Counts | None = None,
    locked: Cells | None = None,
    even: str | None = None,
    groups: Names | None = None,
    group_limit: int | Mapping[Any, int] | None = None,
    slots: Names | None = None,
    slot_limit: int | Mapping[Any, int] = 1,
    kinds: Names | None = None,
    kind_at_least: int | Mapping[Any, Counts] | None = None,
    kind_at_most: int | Mapping[Any, Counts] | None = None,
    priority: Iterable[float | None] | None = None,
    per_pair: int | float = 1,
    unranked: str | None = None,
    previous: Cells | None = None,
) -> None:
    """Raise ProofError unless `pairs` meets the earlier goals and the potentials prove that no such cover is better.

    Any solver's answer can be checked. Sums may be off by the rounding of the potentials (2e-15 of their size).
    `amounts` lines up with `pairs`, and is 1 each if left out.
    """
    request = read_request(locals())
    try:
        cells = Pairs.of([(read_count("A pair's row", row), read_count("A pair's column", c)) for row, c in pairs])
        carried = read_counts("amounts", 1 if amounts is None else amounts, range(len(cells)), "pair")
        sides = ("row", row_potentials, request.labels.rows), ("column", column_potentials, request.labels.columns)
        lines = (lined_up(f"{line}_potentials", given, labels, line) for line, given, labels in sides)
        v, u = (request.costs.sign * np.array(list(potentials), dtype=float) for potentials in lines)
    except (TypeError, ValueError) as error:
        raise ProofError(f"The pairs or potentials cannot be read: {error}") from None
    shape = request.shape
    if (*v.shape, *u.shape) != shape or not (np.isfinite(v).all() and np.isfinite(u).all()):
        raise ProofError("There must be one finite potential for each row and each column.")
    refuse_cells(cells, (cells.rows >= len(v)) | (cells.columns >= len(u)), "is outside the table")
    refuse_cells(cells, carried > request.pair_limit, "carries more than per_pair")
    cells, carried = cells.where(carried > 0), carried[carried > 0]
    if not np.diff(np.sort(cells.keys(shape))).all():
        raise ProofError("A pair is chosen twice.")
    if violation := request.violation(cells, carried):
        raise ProofError(violation)
    if request.needs_network:
        from .model.check import check_network

        check_network(request, cells, carried, v, u)
    else:
        verify_floats(request.table_problem(), cells.where(~cells.among(request.fixed, shape)), v, u)


def normalisation_step(wages: Any, server: str, h: Counts | None = None, maximize: bool = False) -> Step:
    """The paper's theorem 3, once: lower the cells that are heavy against `server`, a line such as "r2" or "c1"."""
    padded = Padded.of(read_request({"wages": wages, "h": h, "maximize": maximize}).table_problem())
    lines = padded.lines(server)
    if len(lines) != 1:
        raise StarCoverError(f'server must be one line, such as "r2" or "c1", not {server!r}.')
    return Tableau(padded).step(lines[0], even_if_idle=True)


def remove_heavy_edges(wages: Any, server: str, h: Counts | None = None, maximize: bool = False) -> Floats:
    """The paper's theorem 2: the wages with NaN in the cells that `server` shows to be in no optimal cover."""
    table = read_wages(wages, maximize)[0].wages
    table[normalisation_step(wages, server, h, maximize).heavy_mask[: table.shape[0], : table.shape[1]]] = np.nan
    return table


def read_request(given: Mapping[str, Any]) -> Request:
    """The checked request, from some of the arguments of `solve` by name."""
    costs, labels = read_wages(given["wages"], given["maximize"])
    h, uses = given["h"], given.get("uses")
    if any(given.get(name) is not None for name in ("starts", "max_hours", "rules")):
        h, uses = 1 if h is None else h, LARGEST_COUNT if uses is None else uses
    uses = read_counts("uses", 1 if uses is None else uses, labels.columns, "column")
    method = read_choice("method", given.get("method", "auto"), METHODS)
    time_limit = read_seconds("time_limit", given.get("time_limit", DEFAULT_TIME_LIMIT))
    request = Request(costs, labels, read_h(h, labels, uses), uses, method, given.get("order"), time_limit)
    if any(given.get(name, default) is not default for name, default in _RULE_DEFAULTS.items()):
        return _with_rules(request, given)
    _refuse_method(request)
    return request


def _with_rules(request: Request, given: Mapping[str, Any]) -> Request:
    from .calendar import read_calendar
    from .history import History
    from .rules import RULES

    request = replace(request, calendar=read_calendar(given, request.costs, request.labels))
    for kind in RULES:
        if (rule := kind.read(given, request)) is not None:
            request = rule.imposed_on(replace(request, rules=(*request.rules, rule)))
    _refuse_method(request)
    request.refuse_conflicts()
    if given.get("history") is None or not len(given["history"]):
        return request
    history = History.read(given["history"], request)
    return replace(request, history_likes=history.likes, with_history=read_request(history.added_to(given, request)))


def _refuse_method(request: Request) -> None:
    if request.order and request.method == "fast":
        raise StarCoverError("order belongs to the paper's method. Leave it out, or use method normalize.")
    if request.order or request.method == "normalize":
        for rule in request.rules:
            if rule.needs_network or rule.is_about_time:
                raise StarCoverError(f"The paper's method has no {rule.keywords[0]}. Leave out method and order.")
