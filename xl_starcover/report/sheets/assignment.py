"""The Assignment sheet: the summary, the roster, and beside it the wage table with the chosen cells marked."""

import math
from typing import NamedTuple

import numpy as np

from ...arrays import Floats
from ...table.address import Area
from ...table.previous.results import CREW_HEADING
from .. import compromises, replanning, sentences
from ..clock import Clock
from ..job_prices import has_job_prices
from ..payroll import overtime_pay
from ..problem import problem
from ..roster import Pair, Roster
from ..sheet import (
    AMBER,
    FINE_PRINT,
    GREEN,
    HEADER,
    LABEL,
    LEAD,
    LEFT,
    LINE_HEIGHT,
    MUTED,
    RED,
    REMARK,
    RIGHT,
    STRONG,
    WARNING,
    WRAPPED,
    Cell,
    Sheet,
    Style,
)
from ..shortages import why_short
from ..terms import (
    crew_heading,
    has_amounts,
    is_pay,
    is_ranked,
    places_are_offers,
    spare_jobs,
    table_heading,
    total_heading,
)
from ..verdict import is_near_enough, verdict
from .checks import MOST_LINES, has_checks
from .context import (
    ASSIGNMENT,
    CHANGES,
    FORMULA_CELLS,
    TABLE_CELLS,
    Context,
    Placed,
    lists_pairs,
    shows_tables,
)
from .measures import number_width, text_width
from .potentials import add_margin

# Fixed, so that references to the total and the roster hold when a formula refreshes the sheet.
TOTAL_CELL = "B3"
_HEADER_ROW = 8
_CREW_COLUMN, _WAGES_COLUMN = 2, 6
_WIDEST_PRINTED_WAGES = 125  # characters; a wider table would shrink the printed roster past reading
_LONGEST_CREW_TEXT = 160  # past this the roster has a line for each pair
_MOST_HEIGHTS_SET = 100  # a live workbook takes its time over each


class _Line(NamedTuple):
    row: int
    crew: list[Pair]
    flag: str


def assignment_sheet(context: Context, remarks: list[str]) -> tuple[Sheet, Placed | None]:
    answer, sheet = context.answer, context.sheet(ASSIGNMENT)
    table, lines = answer.table, _roster_lines(context.roster)
    wages, amounts = _tables(context, sheet) if shows_tables(answer) else (None, None)
    wages_width = sum((last - first + 1) * width for first, last, width in sheet.widths)
    # What anyone earns or asked for is not for a notice board.
    is_private = is_pay(answer) or is_ranked(table)
    prints_wages = wages is not None and not is_private and wages_width <= _WIDEST_PRINTED_WAGES
    roster = _roster(context, sheet, lines, wages, amounts, widen=not prints_wages)
    is_aligned = not table.transposed and len(lines) == len(table.row_labels)

    total = answer.cover.total
    summed = f"SUM(C{roster.top}:C{roster.bottom})"
    summed = f"ROUND({summed},{context.places})" if context.places else summed
    if overtime := overtime_pay(answer):
        summed += f"{answer.cover.request.costs.sign * overtime:+.15g}"
    sheet.put(
        3,
        1,
        [[total_heading(table), context.live(summed, total)], sentences.filled(answer)],
        STRONG,
        LEFT,
    )
    sheet.style(Style(number_format=table.number_format), [Area(3, 2, 3, 2)])
    sheet.style(GREEN, [Area(3, 1, 3, 2)])

    remarks = [*_size_notes(context), *remarks]
    short = [*why_short(answer), *compromises.shortfalls(answer), *sentences.unset_rest(answer)]
    short += sentences.weeks_without_a_minimum(answer)
    is_lacking = (
        (context.roster.unassigned or answer.cover.below_minimum)
        if is_ranked(table)
        else short and not spare_jobs(answer)
    )
    tally = " ".join([*sentences.choices_met(context.roster), *sentences.loads(answer), *compromises.summary(answer)])
    changes = [f"{said} The sheet {context.names[CHANGES]} has more." for said in replanning.headline(answer)]
    changes = changes or replanning.carried(answer)  # the absences that run on from the history
    outcome = "\n".join(filter(None, [*changes, tally, *short, *sentences.left_out(context.roster)]))
    paragraphs = {
        2: (problem(table), LEAD),
        5: (" ".join(dict.fromkeys([*table.remarks, *table.reading])), REMARK if table.remarks else FINE_PRINT),
        6: (" ".join([*verdict(answer), *remarks]), REMARK if is_near_enough(answer) else WARNING),
        7: (outcome, WARNING if is_lacking else REMARK),
    }
    last_column = None if prints_wages else roster.right
    height = sum(sheet.paragraph(row, *said, last_column=last_column) for row, said in paragraphs.items() if said[0])
    # Frozen rows that fill the window would leave nothing to scroll.
    sheet.frozen = (_HEADER_ROW if height <= 9 else 0, int(is_aligned))
    sheet.heading_row, sheet.fits_page_width = _HEADER_ROW, True
    printed = sheet.extent if prints_wages else roster
    sheet.print_area = Area(1, 1, printed.bottom, max(printed.right, sheet.paragraphs[-1][0].right))
    if is_pay(answer):
        sheet.print_area = roster._replace(top=_HEADER_ROW, right=_CREW_COLUMN)
    sheet.portrait = not prints_wages
    if options := answer.options.as_text():
        sheet.write(3, _WAGES_COLUMN, "Options, to paste between a formula's quotes:", REMARK)
        pasted, right = options.replace('"', '""'), sheet.print_area.right
        if prints_wages and len(pasted) > sum(map(sheet.width_of, range(_WAGES_COLUMN, right + 1))):
            sheet.paragraph(4, pasted, first_column=_WAGES_COLUMN, last_column=right)  # or the page would cut it off
        else:
            sheet.write(4, _WAGES_COLUMN, pasted)
    return sheet, wages


def _size_notes(context: Context) -> list[str]:
    answer, notes = context.answer, []
    if answer.cover.calendar is not None and answer.cover.assigned and not has_checks(answer):
        notes.append(f"There is no Checks sheet for a roster of over {MOST_LINES:,} lines. To get it, set sheets=all.")
    if not (shows_tables(answer) or lists_pairs(answer) or has_job_prices(answer)):
        return [*notes, f"There is no Neutral matrix sheet for over {TABLE_CELLS:,} pairs. To get it, set sheets=all."]
    unit = "cells" if shows_tables(answer) else "allowed pairs"
    sheets = "the sheets other than Checks" if has_checks(answer) else "the sheets"
    values = f"With over {FORMULA_CELLS:,} {unit}, {sheets} hold values. To get formulas, set sheets=all."
    return notes if context.has_formulas else [*notes, values]


def _roster_lines(roster: Roster) -> list[_Line]:
    flags = sentences.row_flags(roster.answer)
    if all(len(roster.names(crew)) <= _LONGEST_CREW_TEXT for crew in roster.crews):
        return [_Line(row, crew, flags[row]) for row, crew in enumerate(roster.crews)]
    return [
        _Line(row, crew[i : i + 1], "" if i else flags[row])
        for row, crew in enumerate(roster.crews)
        for i in range(len(crew) or 1)
    ]


def _roster(
    context: Context, sheet: Sheet, lines: list[_Line], wages: Placed | None, amounts: Placed | None, widen: bool
) -> Area:
    answer = context.answer
    table = answer.table
    cells: list[list[Cell]] = []
    costs = [context.roster.cost(line.crew) for line in lines]
    for (row, crew, flag), cost in zip(lines, costs, strict=True):
        summed: Cell = cost
        if wages and crew:
            factors = [amounts, wages] if amounts else [wages]
            summed = context.live("+".join("*".join(f.ref(row, pair.column) for f in factors) for pair in crew), cost)
        cells.append([table.row_labels[row], context.roster.names(crew) or None, summed, flag or None])
    has_flags, are_offers = any(line.flag for line in lines), places_are_offers(table) or bool(spare_jobs(answer))
    headings = [
        table.terms.job,
        CREW_HEADING,
        crew_heading(answer),
        *["Left" if are_offers else "Short" if answer.cover.lacking.any() else "Note"] * has_flags,
    ]
    whens = [clock.when(line.row) for line in lines] if (clock := Clock.of(answer)) else []
    if whens:
        headings = [*headings, *[""] * (not has_flags), "When"]
        cells = [[*line, when] for line, when in zip(cells, whens, strict=True)]
    sheet.put(_HEADER_ROW, 1, [[heading or None for heading in headings]], HEADER)
    roster = sheet.put(_HEADER_ROW + 1, 1, cells)
    sheet.style(LABEL, [roster._replace(right=1)])
    sheet.style(WRAPPED, [roster._replace(left=2, right=2)])
    sheet.style(Style(number_format=table.number_format), [roster._replace(left=3, right=3)])
    sheet.style(RIGHT, [Area(_HEADER_ROW, 3, _HEADER_ROW, 3)])
    sheet.style(Style(align="center"), [Area(_HEADER_ROW, 4, roster.bottom, 4)])
    below_minimum = set(answer.cover.below_minimum)
    faults = [
        bool(line.flag and answer.cover.loads[line.row] <= answer.cover.h[line.row])
        and (not are_offers or line.row in below_minimum)
        for line in lines
    ]
    sheet.mark(RED, roster, np.array([[is_fault, False, False, is_fault] for is_fault in faults]))

    total_width = number_width(np.array([answer.cover.total]), table.number_format)
    widths = [
        text_width([*table.row_labels, headings[0], total_heading(table)], least=13),
        text_width(
            (line[1] or "" for line in cells), least=max(total_width, (36 if whens else 50) if widen else 16), most=56
        ),
        max(text_width(headings[2:3]), number_width(np.array(costs), table.number_format)),
        text_width((line.flag for line in lines), least=1),
        2 + text_width(whens) if whens else 2,
    ]
    sheet.widths += [(column, column, width) for column, width in enumerate(widths, 1)]
    if len(lines) <= _MOST_HEIGHTS_SET:
        # A program that fits rows itself may find room on the screen for a line that wraps in print.
        for row, (_, names, *_) in enumerate(cells, roster.top):
            if (count := math.ceil(len(str(names)) / widths[1])) > 1:
                sheet.paragraphs.append((Area(row, 2, row, 2), LINE_HEIGHT * count))
    return roster


def _tables(context: Context, sheet: Sheet) -> tuple[Placed, Placed | None]:
    """The wages, and above them the amounts where pairs have any."""
    cover, table, top, amounts = context.answer.cover, context.answer.table, _HEADER_ROW, None
    if has_amounts(context.answer):
        amounts = _table(context, sheet, top, "Amounts", np.where(context.chosen, context.amounts, np.nan), "#,##0")
        height, width = context.shape
        sums = (
            [
                context.live(f"SUM({amounts.area((r, 0), (r, width - 1))})", n)
                for r, n in enumerate(cover.loads.tolist())
            ],
            [
                context.live(f"SUM({amounts.area((0, c), (height - 1, c))})", n)
                for c, n in enumerate(cover.column_loads.tolist())
            ],
        )
        add_margin(context, sheet, amounts, 0, ("In all", sums[0]), ("In all", sums[1]), "#,##0")
        top = amounts.body.bottom + 3
    wages = _table(context, sheet, top, table_heading(table), cover.wages, table.number_format)
    wages.mark(sheet, MUTED, context.unranked & ~context.chosen)
    wages.mark(sheet, AMBER, context.unranked & context.chosen)
    wages.mark(sheet, Style(italic=True), context.locked)
    # An amount may have separators, so it is given the room of a larger figure.
    figures = np.append(cover.wages, 100 * cover.assigned) if amounts else cover.wages
    least = text_width([table_heading(table), "Amounts"])
    context.fit_columns(sheet, _WAGES_COLUMN, figures, table.number_format, int(bool(amounts)), least)
    return wages, amounts


def _table(context: Context, sheet: Sheet, top: int, heading: str, values: Floats, number_format: str) -> Placed:
    placed, cells = context.frame(sheet, top, _WAGES_COLUMN), context.cells(values)
    sheet.write(top, _WAGES_COLUMN, heading, LEFT)
    cells[np.isnan(values) & ~context.forbidden] = None
    context.fill(sheet, placed, cells, number_format)
    placed.mark(sheet, GREEN, context.chosen)
    return placed
