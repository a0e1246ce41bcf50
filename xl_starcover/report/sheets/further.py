"""The More potentials sheet: what the proof needs beyond U and V, each figure with its own live check."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from ...answer import Answer
from ...arrays import Floats, Ints
from ...solver import Pairs, Rule
from ...solver.model.layer import PricedLimits
from ...table.address import Area, quoted
from ..rule_words import heading_of, wordings
from ..sheet import REMARK, STRONG, Cell, Sheet, Style
from ..terms import cell_noun, in_prose
from .context import FURTHER, Context
from .measures import number_width, text_width
from .rounding import digits_for, rounded

_Line: TypeAlias = tuple[list[Cell], list[str]]  # its cells, and the conditions of its check
_OK, _FAILED = "OK", "FAILED"
_CHECK_ROW, _CHECK_COLUMN = 3, 8
_BASES = {"row_base": "Base for V", "column_base": "Base for U"}


def has_further_potentials(answer: Answer) -> bool:
    return answer.cover.prices is not None or bool(_surpluses(answer).any())


def _surpluses(answer: Answer) -> Floats:
    """Z for each chosen pair: by how much it beats its potentials, since it can carry no more."""
    cover = answer.cover
    reduced = cover.reduced_at(cover.chosen.rows, cover.chosen.columns)
    return np.where(cover.scope.amounts > 0, -reduced + 0.0, 0.0)


def _cells_of(limits: PricedLimits, top: int, row: int, column: int) -> list[str]:
    """The cells with the prices of the limits over one pair, if those of the block start on line `top`."""
    over = limits.over(Pairs(np.array([row]), np.array([column])))[:, 0]
    return [f"$D${top + limit}" for limit in over.tolist() if limit >= 0]


class Further:
    """Lays the sheet out, and tells the other sheets what it adds to their formulas. Without it, that is nothing."""

    def __init__(self, context: Context, v: Callable[[int], str], u: Callable[[int], str]) -> None:
        """`v` and `u` give the cells of a job's and a person's potential."""
        self._context, self._cover, self._terms = context, context.answer.cover, context.answer.table.terms
        self._rise, self._fall = ("<=", ">=") if self._cover.maximize else (">=", "<=")
        self._constants: dict[str, str] = {}
        self._pair_limits: list[tuple[PricedLimits, int]] = []  # each with the line of its first price
        self._pair_cells: dict[tuple[int, int], str] = {}
        self._checks: list[Area] = []
        self.largest = 0.0  # of its figures, by size
        self.letters = ""  # as in "wage + U + V + W"
        self.total_terms = ""
        self.sheet = Sheet(context.names.get(FURTHER, FURTHER))
        if has_further_potentials(context.answer):
            self._lay_out(v, u)

    @property
    def conditions(self) -> list[str]:
        return [f'{self._prefix}$B${_CHECK_ROW}="{_OK}"'] if self._checks else []

    def in_sum(self, row: int, column: int, is_unranked: bool) -> str:
        """What D has besides the wage, U and V."""
        terms = "".join(
            f"+{self._prefix}{cell}"
            for limits, top in self._pair_limits
            for cell in _cells_of(limits, top, row, column)
        )
        return terms + (self.unranked_price if is_unranked else "")

    @property
    def unranked_price(self) -> str:
        unlisted = self._cover.request.unlisted
        return "" if unlisted is None else f"+{self._prefix}{self._constants[unlisted.goal_name]}"

    def surplus(self, row: int, column: int) -> str:
        return f"+{self._prefix}{cell}" if (cell := self._pair_cells.get((row, column))) else ""

    @property
    def _prefix(self) -> str:
        return f"{quoted(self.sheet.name)}!"

    def _lay_out(self, v: Callable[[int], str], u: Callable[[int], str]) -> None:
        context, cover, table = self._context, self._cover, self._context.answer.table
        self.sheet = sheet = context.sheet(FURTHER)
        sheet.write(_CHECK_ROW, 1, "Check", STRONG)
        names = text_width([*table.row_labels, *table.column_labels], least=26)
        # Paragraphs need widths; those of the figures are set again once all are known.
        sheet.widths += [(1, 1, names), (2, _CHECK_COLUMN, text_width([*table.column_labels], least=13, most=22))]
        if (prices := cover.prices) is not None:
            self._add_constants()
            scope, all_rows = cover.scope, Pairs(*np.broadcast_arrays(np.arange(cover.shape[0]), 0))
            cells, values, name = [v(row) for row in range(cover.shape[0])], cover.row_potentials, "V"
            for rule, limits in prices.limits.items():
                if len(limits.prices) and limits.are_on_rows:
                    top = self._add_limits(rule, limits, cover.amounts)
                    cells = ["-".join([cell, *_cells_of(limits, top, row, 0)]) for row, cell in enumerate(cells)]
                    values = values - cover.request.costs.to_wages(limits.price_at(all_rows))
                    name += f" − {limits.letter}"
            self._add_lines(0, name, cells, values, (scope.loads, scope.at_least, scope.h))
            cells, counts = [u(c) for c in range(cover.shape[1])], (scope.column_loads, scope.uses_at_least, scope.uses)
            self._add_lines(1, "U", cells, cover.column_potentials, counts)
            for rule, limits in prices.limits.items():
                if len(limits.prices) and not limits.are_on_rows:
                    self._add_pair_limits(rule, limits)
        self._add_pairs()
        passed = "+".join(f'COUNTIF({area},"{_OK}")' for area in self._checks)
        count = sum(area.bottom - area.top + 1 for area in self._checks)
        sheet.write(_CHECK_ROW, 2, context.live(f'IF({passed}={count},"{_OK}","{_FAILED}")', _OK), STRONG)
        figures = np.array(
            [self.largest, *cover.row_potentials, *cover.column_potentials, *cover.h.tolist(), *cover.uses.tolist()],
            dtype=float,
        )
        sheet.widths[1] = (2, _CHECK_COLUMN, max(sheet.width_of(2), number_width(figures, context.signed_format)))
        purpose = "The rules need more prices than U and V. Each line has its check, and the neutral matrix needs all."
        context.introduce(sheet, purpose, _CHECK_COLUMN)
        sheet.portrait = True

    def _add_constants(self) -> None:
        """Add the bases, and the weight of each earlier goal that has one."""
        cover, prices, top = self._cover, self._cover.prices, self._first_line
        assert prices is not None
        unlisted = cover.request.unlisted
        constants = {key: (name, float(getattr(prices, key))) for key, name in _BASES.items()}
        for rule, wording in wordings(self._context.answer).items():
            goal = rule.goal_name or ""
            if wording.price and (prices.weight(goal) or (unlisted and goal == unlisted.goal_name)):
                constants[goal] = wording.price, prices.weight(goal)
        lines: list[_Line] = []
        for at, (key, (name, value)) in enumerate(constants.items(), top):
            cell = self._constants[key] = f"$B${at}"
            lines.append(([name, value], [f"ISNUMBER({cell})", *[f"{cell}{self._rise}0"] * (key not in _BASES)]))
            self._note([value])
        if unlisted and (count := int((cover.scope.amounts * cover.unranked).sum())):
            self.total_terms += f"-{self._prefix}{self._constants[unlisted.goal_name]}*{count}"
        self._add_block("Prices that hold for the whole table.", ["Price", "Value"], lines, figures_from=2)

    def _add_limits(self, rule: Rule, limits: PricedLimits, amounts: Ints) -> int:
        """A block of limits and prices that counts only these amounts of the chosen pairs. Returns its first line."""
        cover, table, top = self._cover, self._context.answer.table, self._first_line
        loads, prices = limits.loads(cover.chosen, amounts), cover.request.costs.to_wages(limits.prices).tolist()
        room = limits.limits - limits.loads(cover.chosen, cover.amounts - amounts)
        heading, names = heading_of(self._context.answer, rule), [str(limits.names[s]) for s in limits.subjects]
        owners = (
            (table.terms.job, table.row_labels, limits.rows),
            (table.terms.person, table.column_labels, limits.columns),
        )
        for owner, labels, places in owners:
            if places is not None:
                heading = f"{owner}: {in_prose(heading)}"
                names = [f"{labels[place]}: {name}" for place, name in zip(places, names, strict=True)]
        lines: list[_Line] = [
            (list(line), [f"D{at}{self._rise}0", f"B{at}<=C{at}", f"OR(D{at}=0,B{at}=C{at})"])
            for at, line in enumerate(zip(names, loads.tolist(), room.tolist(), prices, strict=True), top)
        ]
        self._note(prices)
        self.sheet.widths[0] = (1, 1, text_width(names, least=self.sheet.width_of(1)))
        caption = f"{limits.letter} is the price of such a limit: {self._rise} 0, and 0 unless the limit is reached."
        caption += " Those that are 0 are left out." * (not limits.are_on_rows)
        self._add_block(caption, [heading, "Load", "Limit", limits.letter], lines, figures_from=4)
        return top

    def _add_pair_limits(self, rule: Rule, limits: PricedLimits) -> None:
        """Add a block of limits on pairs. Their prices are part of D, and so come off the total."""
        top = self._add_limits(rule, limits, self._cover.scope.amounts)
        self._pair_limits.append((limits, top))
        self.letters += f" + {limits.letter}"
        self._subtract_from_total("B", "D", top, len(limits.prices))

    def _add_lines(self, side: int, name: str, cells: list[str], values: Floats, counts: tuple[Ints, ...]) -> None:
        """Add the jobs (side 0) or the people (1). A line's potential lies between the prices of two of its places."""
        context, prices, table = self._context, self._cover.prices, self._context.answer.table
        assert prices is not None
        labels, bounds = (table.column_labels, prices.column_range) if side else (table.row_labels, prices.row_range)
        self._note(np.nan_to_num(np.concatenate(bounds)).tolist())
        digits = digits_for(context, max(self.largest, float(np.abs(values).max())))
        base = self._constants["column_base" if side else "row_base"]
        slopes = [prices.place_slopes(side, step) for step in (0, 1)]

        def price(index: int, step: int) -> str:
            weighed = ((goal, int(of_lines[index])) for goal, of_lines in slopes[step].items())
            return base + "".join(f"{slope:+}*{self._constants[goal]}" for goal, slope in weighed if slope)

        lines: list[_Line] = []
        for index, (load, least, limit) in enumerate(zip(*(part.tolist() for part in counts), strict=True)):
            at = self._first_line + index
            line: list[Cell] = [labels[index], load, least, limit, context.live(cells[index], float(values[index]))]
            conditions = [f"B{at}<=D{at}"]
            for step, (letter, sign) in enumerate((("F", self._rise), ("G", self._fall))):
                bound = float(bounds[step][index])
                line.append(None if np.isnan(bound) else context.live(price(index, step), bound))
                if line[-1] is not None:
                    conditions.append(f"{rounded(f'E{at}-{letter}{at}', digits, context.places)}{sign}0")
            lines.append((line, conditions))
        caption = f"{name} lies between the prices of a line's last filled place and its first empty one."
        heading = self._terms.person if side else self._terms.job
        headings = [heading, "Load", "At least", "Limit", name, "Last filled", "First empty"]
        self._add_block(caption, headings, lines, figures_from=5)
        if context.limit_format:
            self.sheet.style(Style(number_format=context.limit_format), [self._checks[-1]._replace(left=4, right=4)])

    def _add_pairs(self) -> None:
        """Add Z for the chosen pairs, if any has one."""
        context, scope, table = self._context, self._cover.scope, self._context.answer.table
        if not (surpluses := _surpluses(context.answer)).any():
            return
        lines: list[_Line] = []
        top = self._first_line
        for at, index in enumerate(np.flatnonzero(scope.amounts).tolist(), top):
            row, column, *_ = context.roster.pairs[index]
            self._pair_cells[row, column] = f"$D${at}"
            cells: list[Cell] = [table.row_labels[row], table.column_labels[column], int(scope.amounts[index])]
            conditions = [f"D{at}{self._rise}0", *[f"D{at}=0"] * (not scope.is_full[index])]
            lines.append(([*cells, float(surpluses[index])], conditions))
        self._note(surpluses.tolist())
        caption = (
            f"Z is what a pair that can carry no more gains on its potentials: {self._rise} 0, and 0 elsewhere. "
            f"On each pair, {cell_noun(table)} + U + V{self.letters} + Z is 0."
        )
        self._add_block(caption, [self._terms.job, self._terms.person, "Amount", "Z"], lines, figures_from=4)
        self._subtract_from_total("C", "D", top, len(lines))

    def _subtract_from_total(self, amounts: str, prices: str, top: int, count: int) -> None:
        """Take the products of two columns of a block, given by their letters, off the total."""
        ranges = (f"{self._prefix}{letter}{top}:{letter}{top + count - 1}" for letter in (amounts, prices))
        self.total_terms += f"-SUMPRODUCT({','.join(ranges)})"

    def _note(self, figures: list[float]) -> None:
        self.largest = max(self.largest, *map(abs, figures))

    @property
    def _first_line(self) -> int:
        """The first line of the next block, which has a gap, a caption and headings above it."""
        return len(self.sheet.rows) + 4

    def _add_block(self, caption: str, headings: list[str], lines: list[_Line], figures_from: int) -> None:
        top, sheet, live = self._first_line, self.sheet, self._context.live
        sheet.paragraph(
            top - 2, caption.replace(">=", "at least").replace("<=", "at most"), REMARK, last_column=_CHECK_COLUMN
        )
        checked = [[*cells, live(f'IF(AND({",".join(tests)}),"{_OK}","{_FAILED}")', _OK)] for cells, tests in lines]
        body = sheet.table(top - 1, [*headings, "Check"], checked)
        sheet.style(
            Style(number_format=self._context.signed_format), [body._replace(left=figures_from, right=body.right - 1)]
        )
        self._checks.append(body._replace(left=body.right))
