"""The Steps sheet: a line for each step, and then the paper's Excel procedure, each table made from the last."""

from collections.abc import Callable

import numpy as np

from ...answer import Answer
from ...arrays import Floats
from ...solver import Step, Trace, fits_a_sheet
from ...table.address import Area
from ...text import counted, shortened
from ..sheet import AMBER, BLUE, GREEN, HEADER, LABEL, MUTED, RED, REMARK, STRONG, Cell, Formula, Sheet, Style
from ..terms import cell_noun
from .context import STEPS, WIDEST_TABLE, Context, Placed, shows_tables
from .potentials import add_margin
from .rounding import rounded

STEP_CELLS = 30_000  # steps × cells; ten times as many with steps=yes
_OUTLINE_ROW = 4


def why_no_steps(answer: Answer) -> str | None:
    """The note that says why there is no Steps sheet, which is empty if none is owed. None if there is one."""
    trace, asked = answer.cover.trace, answer.options.steps
    if asked is False or (trace is None and not asked):
        return ""
    if trace is None:
        return "There is no Steps sheet, because the fast method ran. Set method to normalize."
    most = STEP_CELLS * (10 if asked or answer.options.sheets == "all" else 1)
    cells = (len(trace.steps) + 1) * trace.padded.weights.size
    if not 0 < cells <= most or not shows_tables(answer) or max(trace.padded.weights.shape) > WIDEST_TABLE:
        return f"The Steps sheet is left out: it takes up to {most:,} cells over all steps, and this needs {cells:,}."
    if not fits_a_sheet(trace.padded):
        return "The Steps sheet is left out: Excel's 15 digits could not follow wages this far apart."
    return None


def steps_sheet(context: Context, wages: Placed, trace: Trace) -> Sheet:
    writer = _Writer(context, trace)
    writer.start(wages)
    for number, step in enumerate(trace.steps, 1):
        writer.outline(number, step)
        if step.line is None:
            writer.closing_step(number, step)
        else:
            writer.step(number, step)
    writer.neutralise()
    return writer.sheet


def _t(step: Step) -> int | str:
    """The step's t as it is told. Crews of different sizes give each line its own."""
    values = sorted(set((step.ranks - 1).tolist()))
    return int(values[0]) if len(values) == 1 else f"{values[0]} to {values[-1]}"


class _Writer:
    """Lays out the steps. In each table, index `height` is the U line and `width` the V line, with Norm beyond."""

    def __init__(self, context: Context, trace: Trace) -> None:
        self.sheet = context.sheet(STEPS)
        self._context, self._trace = context, trace
        self._height, self._width = trace.padded.weights.shape
        self._clip, self._pick = ("MAX", "SMALL") if context.answer.cover.maximize else ("MIN", "LARGE")
        self._lowered = "raised" if context.answer.cover.maximize else "lowered"
        self._format = "0.0000" if context.places is None else context.signed_format
        self._last: Placed

    def start(self, wages: Placed) -> None:
        context, sheet, padded = self._context, self.sheet, self._trace.padded
        weights = padded.costs.to_wages(padded.weights)
        real = np.zeros(weights.shape, dtype=bool)
        real[: context.shape[0], : context.shape[1]] = True
        barred = np.zeros_like(real)
        barred[real] = ~(context.in_play & (context.answer.cover.scope.uses > 0)).ravel()
        extra = 2 + max(self._height - context.shape[0], self._width - context.shape[1])
        context.fit_columns(sheet, 1, 2 * weights, self._format, extra, least_first=11)
        purpose = "The paper's method, a line for each step. The tables of every step follow, and are not printed."
        context.introduce(sheet, purpose)
        outline = sheet.put(_OUTLINE_ROW, 1, [["Step", "Server", "t", "Heavy", "Row", "What it does"]])
        outline = outline._replace(right=max(outline.right, sheet.paragraphs[0][0].right))
        sheet.put(_OUTLINE_ROW, 7, [[None] * (outline.right - 6)])
        sheet.style(HEADER, [outline])
        sheet.print_area = outline._replace(top=1, bottom=_OUTLINE_ROW + len(self._trace.steps))
        sheet.style(Style(align="center"), [sheet.print_area._replace(top=_OUTLINE_ROW, right=5)])
        sheet.frozen, sheet.heading_row, sheet.fits_page_width, sheet.portrait = (0, 1), _OUTLINE_ROW, True, True

        top = sheet.print_area.bottom + 2
        sheet.write(
            top, 1, f"Every table shows {cell_noun(context.answer.table)} + U + V; click a cell to see why.", REMARK
        )
        for column, (style, meaning) in enumerate(((BLUE, "server"), (GREEN, "Norm"), (RED, "heavy")), 2):
            sheet.write(top + 1, column, meaning, style, Style(align="center"))
        if barred.any():
            meaning = " stands in for a pair that cannot be chosen."
            sheet.put(top + 2, 1, [["Forbidden", float(weights[barred][0]), meaning]], REMARK)

        def text(row: int, column: int) -> str | None:
            return f"$B${top + 2}" if barred[row, column] else wages.far_ref(row, column) if real[row, column] else None

        padding = "" if real.all() else " Dummy lines, at no cost, make places and people equal in number."
        placed = self._table(f"Start: the table, with U and V at 0.{padding}", weights, text)
        self._margins(placed, [0.0] * self._height, [0.0] * self._width)
        placed.mark(sheet, MUTED, barred | ~real)

    def outline(self, number: int, step: Step) -> None:
        """The step's line at the top, written just before its tables so that it can say where they begin."""
        if step.line is None:
            server, t, action = None, None, "Our closing step: exact potentials by shortest paths."
        else:
            server, t, action = step.server, _t(step), self._subtraction(step)
        line = [number, server, t, int(step.heavy_mask.sum()), self._next_row, action]
        self.sheet.style(
            LABEL._replace(align="center"), [self.sheet.put(_OUTLINE_ROW + number, 1, [line])._replace(right=1)]
        )

    def step(self, number: int, step: Step) -> None:
        assert step.line is not None
        before, is_row, server = self._last, step.line.is_row, step.line.index

        def less_server(row: int, column: int) -> str:
            if (column == self._width) if is_row else (row == self._height):
                return before.ref(row, column)
            line = before.ref(server, column, fix_row=True) if is_row else before.ref(row, server, fix_column=True)
            return self._rounded(f"{before.ref(row, column)}-{line}")

        subtracted = step.subtracted
        placed = self._table(f"Step {number} ({step.server}). {self._caption(step)}", subtracted, less_server)
        self._formula_margins(placed, step.V, step.U, less_server)
        last_row, last_column = self._height - 1, self._width - 1

        def client(index: int) -> Area:
            first, last = ((index, 0), (index, last_column)) if is_row else ((0, index), (last_row, index))
            return placed.area(first, last)

        norms: list[Cell] = [
            Formula(f"={self._pick}({client(i)},{rank})", norm)
            for i, (rank, norm) in enumerate(zip(step.ranks.tolist(), step.normalisers.tolist(), strict=True))
        ]
        margin = ("Norm", norms)
        add_margin(
            self._context, self.sheet, placed, 1, margin if is_row else None, None if is_row else margin, self._format
        )
        norm_line = (
            ((0, self._width + 1), (last_row, self._width + 1))
            if is_row
            else ((self._height + 1, 0), (self._height + 1, last_column))
        )
        self.sheet.style(GREEN, [placed.area(*norm_line)])
        servers = np.zeros(subtracted.shape, dtype=bool)
        (servers if is_row else servers.T)[list(step.equivalent)] = True
        placed.mark(self.sheet, BLUE, servers)
        placed.mark(
            self.sheet, GREEN, ~servers & (subtracted == (step.normalisers[:, None] if is_row else step.normalisers))
        )
        placed.mark(self.sheet, RED, step.heavy_mask)

        def limit(row: int, column: int) -> str:
            return (
                placed.ref(row, self._width + 1, fix_column=True)
                if is_row
                else placed.ref(self._height + 1, column, fix_row=True)
            )

        self._after(number, step, limit, "the normaliser")

    def closing_step(self, number: int, step: Step) -> None:
        before = self._last

        def repriced(row: int, column: int) -> str:
            u = [table.ref(self._height, column, fix_row=True) for table in (self._last, before)]
            v = [table.ref(row, self._width, fix_column=True) for table in (self._last, before)]
            return self._rounded(f"{before.ref(row, column)}+{'-'.join(u)}+{'-'.join(v)}")

        caption = (
            f"Step {number}: our closing step, not the paper's. Its method has {self._trace.ending}, so U and V are "
            "set to exact potentials of the table above, found by shortest paths."
        )
        placed = self._table(caption, step.subtracted, repriced)
        self._margins(placed, step.V.tolist(), step.U.tolist())
        self.sheet.style(
            AMBER,
            [
                placed.area((0, self._width), (self._height - 1, self._width)),
                placed.area((self._height, 0), (self._height, self._width - 1)),
            ],
        )
        placed.mark(self.sheet, RED, step.heavy_mask)
        self._after(number, step, lambda _row, _column: "0", "0")

    def neutralise(self) -> None:
        before, trace = self._last, self._trace

        def text(row: int, column: int) -> str:
            first_row = "" if column == self._width else f"-{before.ref(0, column, fix_row=True)}"
            first_column = (
                "" if row == self._height else f"-{before.ref(row, 0, fix_column=True)}+{before.ref(0, 0, True, True)}"
            )
            return self._rounded(before.ref(row, column) + first_row + first_column)

        caption = "The neutral matrix. All lines are equivalent, so subtracting the first row and column leaves zeros."
        placed = self._table(caption, np.zeros((self._height, self._width)), text)
        self._formula_margins(placed, trace.v, trace.u, text)
        placed.mark(self.sheet, GREEN, self._context.chosen)

    def _after(self, number: int, step: Step, limit: Callable[[int, int], str], limit_name: str) -> None:
        before, heavy = self._last, int(step.heavy_mask.sum())
        change = f"{counted(heavy, 'heavy cell')} {self._lowered} to {limit_name}" if heavy else "no cell is heavy"
        placed = self._table(
            f"After step {number}: {change}.",
            step.normalised,
            lambda row, column: f"{self._clip}({before.ref(row, column)},{limit(row, column)})",
        )
        self._formula_margins(placed, step.V, step.U, before.ref)
        placed.mark(self.sheet, Style(color=RED.color, bold=True), step.heavy_mask)

    def _subtraction(self, step: Step) -> str:
        assert step.line is not None
        table = self._context.answer.table
        labels = table.row_labels if step.line.is_row else table.column_labels
        name = shortened(str(labels[step.line.index])) if step.line.index < len(labels) else "a dummy line"
        return f"Subtract {name} from every {self._side(step)}."

    def _caption(self, step: Step) -> str:
        side, ranks = self._side(step), set(step.ranks.tolist())
        return (
            f"{self._subtraction(step)} Its class has {counted(len(step.equivalent), side)}, so t = {_t(step)} "
            f"and Norm is {self._pick}({side}, {min(ranks) if len(ranks) == 1 else 't + 1'})."
        )

    def _side(self, step: Step) -> str:
        assert step.line is not None
        return self._context.answer.turned("row", "column")[not step.line.is_row]

    @property
    def _next_row(self) -> int:
        return len(self.sheet.rows) + 2

    def _table(self, caption: str, values: Floats, text: Callable[[int, int], str | None]) -> Placed:
        top = self._next_row
        if len(caption) > 115:
            self.sheet.paragraph(top, caption, STRONG)
        else:
            self.sheet.write(top, 1, caption, STRONG)
        self._last = self._context.frame(self.sheet, top + 1, 1, values.shape)
        cells = [
            [
                Formula(f"={formula}", value) if (formula := text(row, column)) else value
                for column, value in enumerate(line)
            ]
            for row, line in enumerate(values.tolist())
        ]
        self._last.put(self.sheet, 0, 0, cells, Style(number_format=self._format))
        return self._last

    def _formula_margins(self, placed: Placed, v: Floats, u: Floats, text: Callable[[int, int], str]) -> None:
        self._margins(
            placed,
            [Formula(f"={text(row, self._width)}", value) for row, value in enumerate(v.tolist())],
            [Formula(f"={text(self._height, column)}", value) for column, value in enumerate(u.tolist())],
        )

    def _margins(self, placed: Placed, v: list[Cell], u: list[Cell]) -> None:
        add_margin(self._context, self.sheet, placed, 0, ("V", v), ("U", u), self._format)

    def _rounded(self, expression: str) -> str:
        places = self._context.places
        return expression if places is None else rounded(expression, places, places)
