"""The Potentials sheet: the paper's figures 27 and 28, and for a small table its figure 2."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats
from ...table.address import Area, quoted
from ...text import Label, shortened
from ..sheet import (
    AMBER,
    BLUE,
    GREEN,
    HEADER,
    LABEL,
    LEFT,
    MARGIN,
    MUTED,
    REMARK,
    RIGHT,
    ROWS_ON_A_PAGE,
    STRONG,
    Cell,
    Graph,
    Sheet,
    Style,
)
from ..terms import cell_noun, in_prose
from ..verdict import proof_scope
from .context import POTENTIALS, Context, Placed, shows_tables
from .further import Further
from .measures import number_width, text_width
from .rounding import pair_digits, rounded

_HEADER_ROW = 5
_LIST_COLUMNS = (1, 6)
_GRAPH_NODES = 24  # on either side


class PotentialCells:
    """The addresses of U and V on this sheet, for the formulas of the others."""

    def __init__(self, context: Context) -> None:
        name, self._shape = context.names[POTENTIALS], context.shape
        corner = Area(_HEADER_ROW + 1, 2, _HEADER_ROW + 1, 2)
        self._table = Placed(name, corner, context.answer.table.transposed) if shows_tables(context.answer) else None
        self._prefix, self._lefts = f"{quoted(name)}!", context.answer.turned(*_LIST_COLUMNS)

    def v(self, row: int) -> str:
        return self._table.far_ref(row, self._shape[1]) if self._table else self._listed(0, 1, row, row)

    def u(self, column: int) -> str:
        return self._table.far_ref(self._shape[0], column) if self._table else self._listed(1, 1, column, column)

    def ranges(self, side: int) -> list[str]:
        """In the lists: the potentials, loads and empty places of the jobs (0) or the people (1)."""
        return [self._listed(side, out, 0, self._shape[side] - 1) for out in (1, 2, 3)]

    def _listed(self, side: int, out: int, first: int, last: int) -> str:
        """An absolute reference into the lists, so that their formulas survive sorting."""
        column = self._lefts[side] + out
        return self._prefix + Area(_HEADER_ROW + first, column, _HEADER_ROW + last, column).absolute


def potentials_sheet(context: Context, wages: Placed, further: Further) -> Sheet:
    """The restored weights with U and V in their margins, and D below.

    A table too large for formulas has only D, with U and V in its margins.
    """
    cover, sheet = context.answer.cover, context.sheet(POTENTIALS)
    v, u, noun = cover.row_potentials, cover.column_potentials, cell_noun(context.answer.table)
    top, figures = _HEADER_ROW, [cover.reduced.ravel(), v, u]
    with_margins = reduced = context.frame(sheet, top, 1)
    add_margin(context, sheet, with_margins, 0, ("V", v.tolist()), ("U", u.tolist()), context.signed_format)
    cells = context.cells(cover.reduced, only_in_play=True)
    if context.has_formulas:
        meaning = "" if further.conditions else f": equal to the {noun} wherever a pair can be chosen"
        sheet.write(top - 1, 1, f"Restored weights, −(U + V){meaning}", STRONG)
        figures.append(_add_restored_weights(context, sheet, with_margins).ravel())
        top = with_margins.body.bottom + 4
        if 2 * top - _HEADER_ROW > ROWS_ON_A_PAGE:  # D is as tall as the table above it
            sheet.page_starts.append(top - 1)
        reduced = context.frame(sheet, top, 1)
        _make_live(context, cells, wages, with_margins, further)
    zeros, prices = "every best assignment lies on its zeros", f"with the prices on {further.sheet.name}"
    sheet.write(top - 1, 1, f"D = {noun} + U + V{further.letters}: {prices if further.conditions else zeros}", STRONG)
    context.fill(sheet, reduced, cells, context.signed_format)
    _mark_zeros(context, sheet, reduced)
    context.fit_columns(sheet, 1, np.concatenate(figures), context.signed_format, extra=1)
    context.introduce(sheet, _purpose(context))
    sheet.frozen = (_HEADER_ROW, 1)
    if max(context.shape) <= _GRAPH_NODES and cover.assigned:
        _add_graph(context, sheet, len(sheet.rows) + 2)
    return sheet


def sum_of_margins(context: Context, placed: Placed, row: int, column: int) -> str:
    """U + V for a cell, from the margins of its table."""
    height, width = context.shape
    return f"{placed.ref(height, column, fix_row=True)}+{placed.ref(row, width, fix_column=True)}"


def _add_restored_weights(context: Context, sheet: Sheet, placed: Placed) -> Floats:
    """Write −(U + V) in each cell, and return those figures."""
    with np.errstate(over="ignore"):
        weights = -(context.answer.cover.row_potentials[:, None] + context.answer.cover.column_potentials) + 0.0
    cells = weights.astype(object)
    for (row, column), weight in np.ndenumerate(weights):
        cells[row, column] = context.live(f"-({sum_of_margins(context, placed, row, column)})", float(weight))
    context.fill(sheet, placed, cells, context.signed_format)
    placed.mark(sheet, GREEN, context.chosen)
    return weights


def _make_live(context: Context, cells: NDArray[Any], wages: Placed, margins: Placed, further: Further) -> None:
    """Turn the values of D into formulas."""
    rows, columns = np.nonzero(context.in_play)
    safe_digits = pair_digits(context, rows, columns, further.largest)
    for row, column, digits in zip(rows.tolist(), columns.tolist(), safe_digits.tolist(), strict=True):
        exact = cells[row, column]
        # Beside a huge potential Excel could not work D out, so the exact value stands there instead.
        if abs(exact) < 1e300 and abs(round(exact, digits) - exact) <= 1e-6 * abs(exact):
            more = further.in_sum(row, column, bool(context.unranked[row, column]))
            summed = f"{wages.far_ref(row, column)}+{sum_of_margins(context, margins, row, column)}{more}"
            cells[row, column] = context.live(rounded(summed, digits, context.places), round(exact, digits))


def potentials_lists(context: Context) -> Sheet:
    """The sheet as two lists, for a table too large to show."""
    answer, sheet, scope = context.answer, context.sheet(POTENTIALS), context.answer.cover.scope
    terms = answer.table.terms
    loads = answer.turned((terms.job, scope.loads, scope.h), (terms.person, scope.column_loads, scope.uses))
    for left, (name, labels, potentials), (heading, load, limit) in zip(
        _LIST_COLUMNS, answer.potentials, loads, strict=True
    ):
        sheet.put(_HEADER_ROW - 1, left, [[heading, name, context.load_heading, "Room"]], HEADER, RIGHT)
        body = sheet.put(
            _HEADER_ROW,
            left,
            list(zip(labels, potentials.tolist(), load.tolist(), (limit - load).tolist(), strict=True)),
        )
        sheet.style(LEFT, [body._replace(top=_HEADER_ROW - 1, right=left)])
        sheet.style(LABEL, [body._replace(right=left)])
        sheet.style(Style(number_format=context.signed_format), [body._replace(left=left + 1, right=left + 1)])
        if context.limit_format:
            sheet.style(Style(number_format=context.limit_format), [body._replace(left=body.right)])
        sheet.widths += [
            (left, left, text_width([heading, *labels])),
            (left + 1, left + 3, max(10, 2 + number_width(np.append(potentials, limit), context.signed_format))),
        ]
    context.introduce(sheet, _purpose(context), sheet.width)
    sheet.frozen, sheet.heading_row, sheet.portrait = (_HEADER_ROW - 1, 0), _HEADER_ROW - 1, True
    return sheet


def add_margin(
    context: Context,
    sheet: Sheet,
    placed: Placed,
    distance: int,
    for_rows: tuple[str, list[Cell]] | None,
    for_columns: tuple[str, list[Cell]] | None,
    number_format: str,
) -> None:
    """A named line of cells beside the body and one under it, `distance` lines out."""
    body, style = placed.body, MARGIN._replace(number_format=number_format)
    beside, under = context.answer.turned(for_rows, for_columns)
    if beside:
        sheet.write(body.top - 1, body.right + 1 + distance, beside[0], HEADER, RIGHT)
        sheet.put(body.top, body.right + 1 + distance, [[cell] for cell in beside[1]], style)
    if under:
        sheet.write(body.bottom + 1 + distance, body.left - 1, under[0], HEADER)
        sheet.put(body.bottom + 1 + distance, body.left, [under[1]], style)


def _purpose(context: Context) -> str:
    job, person = in_prose(context.answer.table.terms.job), in_prose(context.answer.table.terms.person)
    return f"The potentials are prices: V for each {job} and U for each {person}. {proof_scope(context.answer)}"


def _mark_zeros(context: Context, sheet: Sheet, reduced: Placed) -> None:
    cover = context.answer.cover
    others, swappable = (cover.reduced == 0) & context.in_play & ~context.chosen, cover.swappable.mask(context.shape)
    tied = "an equal total, if that keeps every rule" if cover.request.searched else "another best assignment"
    kinds = (
        (GREEN, context.chosen, "Chosen."),
        (BLUE, others & swappable, f"Not chosen here, but part of {tied}."),
        (AMBER, others & ~swappable, "Anchor edge: a zero that is in no best assignment."),
        (MUTED, ~context.in_play & ~context.chosen, "Forbidden, or barred by a rule."),
    )
    row = len(sheet.rows) + 1
    for style, cells, meaning in kinds:
        if cells.any():
            reduced.mark(sheet, style, cells)
            row += 1
            sheet.write(row, 1, None, style)
            sheet.write(row, 2, meaning, REMARK)


def _add_graph(context: Context, sheet: Sheet, top: int) -> None:
    answer = context.answer
    sides = answer.turned(answer.table.row_labels, answer.table.column_labels)
    levels = [[1 - (index + 0.5) / len(side) for index in range(len(side))] for side in sides]
    edges: list[list[Cell]] = []
    for left, right in (answer.turned(*pair) for pair in answer.cover.pairs):
        edges += [[0, levels[0][left]], [1, levels[1][right]], [None, None]]  # the gap lifts the pen
    sheet.write(top, 1, "The assignment as a graph", STRONG)
    place = Area(top + 1, 1, top + 4 + max(8, *map(len, sides)), sheet.paragraphs[0][0].right * 2 // 3 + 1)
    sheet.print_area = Area(1, 1, place.bottom, max(sheet.width, sheet.paragraphs[0][0].right))
    faint = Style(color="#A6A6A6", number_format="General")
    sheet.write(place.bottom + 2, 1, "Where the graph's points lie", faint)
    areas = [sheet.put(place.bottom + 3, 2, edges[:-1], faint)]
    for x, side in enumerate(sides):
        nodes: list[list[Cell]] = [[x, level, _node_text(label)] for level, label in zip(levels[x], side, strict=True)]
        areas.append(sheet.put(len(sheet.rows) + 2, 2, nodes, faint))
    sheet.graph = Graph(place, *areas)
    if place.bottom > ROWS_ON_A_PAGE:
        sheet.page_starts.append(top)


def _node_text(label: Label) -> str:
    """A label that a chart will not take for a formula or a reference. An invisible space keeps it text."""
    return shortened(str(label)).replace("!", "!\u200b").replace("=", "\u200b=")
