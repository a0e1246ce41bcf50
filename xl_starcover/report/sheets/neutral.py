"""The Neutral matrix sheet: the paper's figure 26, as a check that anyone can spoil and watch fail."""

from typing import NamedTuple

import numpy as np

from ...solver import Pairs
from ...table.address import Area, quoted
from ..rule_words import said_by_rules
from ..sheet import GREEN, LEFT, MUTED, STRONG, Cell, Sheet, Style
from ..terms import cell_heading, cell_noun, has_amounts
from .assignment import TOTAL_CELL
from .context import ASSIGNMENT, NEUTRAL, Context, Placed
from .further import Further
from .measures import number_width, text_width
from .potentials import PotentialCells, add_margin, sum_of_margins
from .rounding import digits_for, pair_digits, rounded

CHECK_CELL = "B5"
_HEADER_ROW = 7
_MOST_REFERENCES = 100  # in one formula
PASSED, FAILED = (
    "OK: the matrix is all zeros and the totals agree",
    "FAILED: these potentials do not prove this assignment",
)


class _Margin(NamedTuple):
    """The ranges that hold one side's potentials, its loads and its empty places."""

    potentials: str
    loads: str
    room: str


def neutral_sheet(context: Context, wages: Placed, potentials: PotentialCells, further: Further) -> Sheet:
    cover, sheet, scope = context.answer.cover, context.sheet(NEUTRAL), context.answer.cover.scope
    height, width = context.shape
    placed = context.frame(sheet, _HEADER_ROW, 1)
    v = [context.live(potentials.v(row), value) for row, value in enumerate(cover.row_potentials.tolist())]
    u = [context.live(potentials.u(column), value) for column, value in enumerate(cover.column_potentials.tolist())]
    add_margin(context, sheet, placed, 0, ("V", v), ("U", u), context.signed_format)
    load = context.load_heading
    add_margin(context, sheet, placed, 1, (load, scope.loads.tolist()), (load, scope.column_loads.tolist()), "0")
    rooms = [("Room", room.tolist()) if room is not None else None for room in context.rooms]
    add_margin(context, sheet, placed, 2, rooms[0], rooms[1], context.limit_format or "0")

    cells = context.cells(np.zeros(context.shape), only_in_play=True)
    if context.has_formulas:
        rows, columns = np.nonzero(context.in_play)
        digits = pair_digits(context, rows, columns, further.largest).tolist()
        for row, column, kept in zip(rows.tolist(), columns.tolist(), digits, strict=True):
            both = sum_of_margins(context, placed, row, column)
            more = further.in_sum(row, column, context.unranked[row, column]) + further.surplus(row, column)
            cells[row, column] = _clipped(context, f"{wages.far_ref(row, column)}+{both}{more}", kept)
    else:
        cells[context.in_play & ~context.chosen] = None
    context.fill(sheet, placed, cells, context.signed_format)
    placed.mark(sheet, MUTED, ~context.in_play & ~context.forbidden)
    placed.mark(sheet, GREEN, context.chosen)

    margins = (
        _Margin(*(str(placed.area((0, width + out), (height - 1, width + out))) for out in range(3))),
        _Margin(*(str(placed.area((height + out, 0), (height + out, width - 1))) for out in range(3))),
    )
    fixed = [wages.far_ref(*pair) for pair in scope.fixed.to_list()] if len(scope.fixed) <= _MOST_REFERENCES else None
    _add_check(context, sheet, placed.body, margins, fixed, further)
    numbers = np.concatenate([cover.row_potentials, cover.column_potentials, [cover.total, cover.assigned]])
    context.fit_columns(sheet, 1, numbers, context.signed_format, extra=3, least_first=25)
    _introduce(context, sheet, "cell", further)
    return sheet


def neutral_list(context: Context, potentials: PotentialCells, further: Further) -> Sheet:
    """The sheet for a table that is mostly empty: a line for each allowed pair."""
    cover, table, sheet = context.answer.cover, context.answer.table, context.sheet(NEUTRAL)
    amounts = {(pair.row, pair.column): pair.amount for pair in context.roster.pairs}
    pairs = cover.allowed + cover.chosen.where(cover.unranked)
    wages, reduced = cover.wages_at(pairs.rows, pairs.columns), cover.reduced_at(pairs.rows, pairs.columns)
    in_play, digits = (
        cover.scope.in_play_at(pairs.rows, pairs.columns),
        pair_digits(context, pairs.rows, pairs.columns, further.largest),
    )
    lines: list[list[Cell]] = []
    for index, (row, column, wage, exact, plays) in enumerate(
        zip(*(part.tolist() for part in (pairs.rows, pairs.columns, wages, reduced, in_play)), strict=True)
    ):
        amount, at = amounts.get((row, column)), _HEADER_ROW + 1 + index
        line = [
            table.row_labels[row],
            table.column_labels[column],
            wage,
            amount,
            exact if plays else "fixed" if amount else "barred",
        ]
        if plays and context.has_formulas:
            more, kept = further.in_sum(row, column, index >= cover.allowed_count), int(digits[index])
            summed = f"C{at}+{potentials.u(column)}+{potentials.v(row)}{more}"
            line[4] = context.live(rounded(summed, kept, context.places), round(exact, kept))
            line.append(_clipped(context, summed + further.surplus(row, column), kept))
        lines.append(line)
    if cover.request.unlisted_wage is not None and context.has_formulas:
        lines += _unranked_lines(context, pairs, potentials, further)
    terms = table.terms
    headings = [
        terms.job,
        terms.person,
        cell_heading(table),
        "Amount" if has_amounts(context.answer) else "Chosen",
        "D",
    ]
    body = sheet.table(_HEADER_ROW, [*headings, *["Neutral"] * context.has_formulas], lines)
    sheet.style(LEFT, [body._replace(top=_HEADER_ROW, left=2, right=2)])
    sheet.style(Style(number_format=table.number_format), [body._replace(left=3, right=3)])
    sheet.style(Style(number_format=context.signed_format), [body._replace(left=5)])
    margins = tuple(_Margin(*potentials.ranges(side)) for side in range(2))
    _add_check(context, sheet, body._replace(left=body.right), margins, None, further)
    figures = number_width(np.concatenate([wages, reduced]), context.signed_format)
    total = number_width(np.array([cover.total]), table.number_format)
    sheet.widths += [
        (1, 1, text_width(table.row_labels, least=25)),
        (2, 2, text_width(table.column_labels, least=max(14, total))),
        (3, 6, max(12, figures)),
    ]
    _introduce(context, sheet, "line", further, last_column=6)
    sheet.filter, sheet.portrait = body._replace(top=_HEADER_ROW), True
    return sheet


def _unranked_lines(context: Context, listed: Pairs, potentials: PotentialCells, further: Further) -> list[list[Cell]]:
    """One line that tests the lowest sum that an unlisted pair can have, since they are too many to write."""
    cover = context.answer.cover
    assert cover.prices is not None
    assert cover.request.unlisted_wage is not None
    extreme, sign = ("MAX", -1) if cover.maximize else ("MIN", 1)
    both = "+".join(f"{extreme}({potentials.ranges(side)[0]})" for side in range(2))
    summed = f"{cover.request.unlisted_wage!r}+{both}{further.unranked_price}"
    digits = int(pair_digits(context, listed.rows, listed.columns, further.largest).min(initial=15))
    lowest = (sign * cover.row_potentials).min() + (sign * cover.column_potentials).min()
    if round(float(lowest + sign * (cover.request.unlisted_wage + cover.prices.weight("unranked"))), digits) < 0:
        # A person with several uses can hold the very pair that has this sum, and then it tests too much.
        return [["Any other pair", "checked when solving, but not here"]]
    return [["Any other pair", None, cover.request.unlisted_wage, None, None, _clipped(context, summed, digits)]]


def _clipped(context: Context, summed: str, digits: int) -> Cell:
    function = "MAX" if context.answer.cover.maximize else "MIN"
    return context.live(f"{function}({rounded(summed, digits, context.places)},0)", 0.0)


def _introduce(context: Context, sheet: Sheet, part: str, further: Further, last_column: int | None = None) -> None:
    function, noun = "MAX" if context.answer.cover.maximize else "MIN", cell_noun(context.answer.table)
    purpose = (
        f"On each {part}, {function}({noun} + U + V{further.letters}, 0) is 0 as long as no pair beats its potentials."
    )
    if part == "cell" and not context.has_formulas:
        purpose += " Only the zeros of the chosen pairs are written out."
    if further.conditions:
        purpose += f" The sum takes in the prices on {further.sheet.name}, whose checks must pass too."
    context.introduce(sheet, " ".join([purpose, *said_by_rules(context.answer, "remark")]), last_column)
    sheet.frozen, sheet.heading_row = (_HEADER_ROW, 1), _HEADER_ROW


def _add_check(
    context: Context, sheet: Sheet, body: Area, margins: tuple[_Margin, ...], fixed: list[str] | None, further: Further
) -> None:
    """Write both totals and the verdict. `fixed` has the cells of the fixed wages, or is None to type in their sum."""
    cover, scope = context.answer.cover, context.answer.cover.scope
    text = "".join(f"-SUMPRODUCT({margin.potentials},{margin.loads})" for margin in margins) + further.total_terms
    if fixed is None:
        fixed = [repr(cover.total_of(scope.fixed.rows, scope.fixed.columns))] * bool(len(scope.fixed))
    text += "".join(f"+{term}" for term in fixed)

    pairs = cover.chosen
    terms = (
        cover.row_potentials[pairs.rows],
        cover.column_potentials[pairs.columns],
        cover.wages_at(pairs.rows, pairs.columns),
        np.full(len(pairs), further.largest),
    )
    with np.errstate(over="ignore"):
        digits = digits_for(context, min(1e308, float((np.abs(terms) * cover.amounts).sum())))
    # Whole units differ by a unit or not at all. Rounded sums can land on either side of their last digit.
    allowance = 10.0**-digits * (0.5 if digits == context.places else 2)
    conditions = [f"ABS(B3-B4)<{allowance:.0E}", f"MIN({body})=0", f"MAX({body})=0", *further.conditions]
    extreme = "MAX" if cover.maximize else "MIN"
    for margin, room in zip(margins, context.rooms, strict=True):
        if room is not None:
            others = f"({margin.potentials}<>{extreme}({margin.potentials}))"
            conditions.append(f"SUMPRODUCT(({margin.room}>0)*{others})=0")
    total = f"{quoted(context.names[ASSIGNMENT])}!{TOTAL_CELL}"
    lines: list[list[Cell]] = [
        ["Total from the potentials", context.live(rounded(text, digits, context.places), round(cover.total, digits))],
        ["Total of the assignment", context.live(total, cover.total)],
        ["Check", context.live(f'IF(AND({",".join(conditions)}),"{PASSED}","{FAILED}")', PASSED)],
    ]
    sheet.put(3, 1, lines, STRONG)
    sheet.style(Style(number_format=context.answer.table.number_format), [Area(3, 2, 4, 2)])
