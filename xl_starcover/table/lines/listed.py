"""The lines of a Rules sheet. One that cannot be understood is refused with its cell."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from difflib import get_close_matches
from typing import TypeVar

from ...option_values import place_of
from ...options import Options
from ...solver import StarCoverError
from ...solver.measures import MEASURES
from ...text import shortened
from ..cells.clock import hours_in
from ..cells.kinds import FAULT, key_of, kind_of, label_of, why_not_a_number
from ..cells.values import amount_in, says_nothing
from ..grid import Column, Grid, cut, rules_in
from ..grid.rule_lists import HEADINGS, LEAST, MOST, PER, RULE, THEN, WEIGHT, WHICH, WHO, role_of
from ..headings import is_remark
from ..options_block import split_options_block
from ..rules.sides import Sides
from ..source import Source
from .choosing import Chooser
from .line import FAIR, Bound, RuleLine, weight_in
from .months import with_period
from .wording import Named, in_words, measure_named, per_in

USUAL = "usual"
Value = TypeVar("Value")


def references_to_rules(options: Options) -> list[str]:
    """What the option rules says, apart from usual."""
    return [text for text in options.rules if key_of(text) != USUAL]


def lists_of_rules(source: Source, options: Options) -> tuple[list[Grid], bool]:
    """The cells that the option rules points at, and whether it asks for the usual rules."""
    grids, is_usual = [], False
    for text in options.rules:
        for entry, cells in cut([text], lambda entry: key_of(entry) in (USUAL, "none") or source.cells(entry)):
            if cells is None:
                raise StarCoverError(
                    f"{place_of(text)}rules: there is no sheet, range or file {shortened(entry, 60)!r}. "
                    "It must be one of those, usual or none."
                )
            if isinstance(cells, Grid):
                grids.append(split_options_block(cells)[0])
            else:
                grids, is_usual = (grids, True) if key_of(entry) == USUAL else ([], False)
    return grids, is_usual


class ListedRules:
    def __init__(self, grid: Grid, sides: Sides, chooser: Chooser) -> None:
        self._sides, self._chooser = sides, chooser
        if (columns := rules_in(grid)) is None:
            where = grid.qualified(grid.area) if grid.kinds.size else "The list of rules"
            raise StarCoverError(f"{where} must have a row of headings: {', '.join(HEADINGS)}.")
        self._columns: dict[str, Column] = {}
        for column in (
            column
            for column in columns
            if role_of(column.heading) == RULE or (column.filled and not is_remark(column.heading))
        ):
            if (role := role_of(column.heading)) is None or role in self._columns:
                raise StarCoverError(f"{column.place} is not one of {', '.join(HEADINGS)} and Notes, each once.")
            self._columns[role] = column
        self._count = len(columns[0].contents)

    def rows(self) -> Iterator[list[RuleLine] | None]:
        """The lines of each row that says anything. None is a row that asks for the usual rules."""
        for row in range(self._count):
            cells = [self._cell(role, row) for role in HEADINGS]
            if key_of(cells[0]) == USUAL and not any(cells[1:]):
                yield None
            elif any(cell is not None for cell in cells):
                yield self._lines(row)

    def look_at_columns(self) -> None:
        """Let the chooser see which columns the lines name. What cannot be read yet is refused later."""
        looks: dict[str, Callable[[object], object]] = {WHO: self._chooser.people, WHICH: self._chooser.jobs}
        looks |= {THEN: self._chooser.jobs, LEAST: self._column_headed, MOST: self._column_headed}
        for role, column in self._columns.items():
            for cell in column.words.cells if role in looks else ():
                with suppress(ValueError):
                    looks[role](cell)

    def _column_headed(self, cell: object) -> Column | None:
        found = [c for c in self._sides.columns_of(self._sides.people) if key_of(c.heading) == key_of(cell)][:1]
        self._chooser.columns_used += found
        return next(iter(found), None)

    def _cell(self, role: str, row: int) -> object:
        cell = self._columns[role].contents[row] if role in self._columns else None
        return None if key_of(cell) == "" else cell

    def _read(self, role: str, row: int, parse: Callable[[object], Value]) -> Value:
        cell = self._cell(role, row)
        try:
            if kind_of(cell) == FAULT:
                raise ValueError("The rule cannot be read.")
            return parse(cell)
        except ValueError as cause:
            column = self._columns.get(role) or next(iter(self._columns.values()))
            raise StarCoverError(f"{column.address_of(row)} {why_not_a_number(cell)}. {cause}") from None

    def _lines(self, row: int) -> list[RuleLine]:
        chooser, (name, is_at_night) = self._chooser, self._read(RULE, row, _measure)
        least, most = (self._read(role, row, lambda cell: self._bound(cell, name)) for role in (LEAST, MOST))
        per, jobs = self._read(PER, row, lambda cell: _per(cell, name)), self._read(WHICH, row, chooser.jobs)
        if is_at_night:
            jobs = chooser.nights if jobs is None else jobs & chooser.nights
        place = self._columns[RULE].address_of(row)
        if least is None and most is None:
            raise StarCoverError(f"{place} needs a number under {LEAST} or {MOST}.")
        if self._cell(THEN, row) is not None and not MEASURES[name].takes_then:
            self._read(THEN, row, lambda _: _refuse(f"Only rest has anything under {THEN}."))
        written = {role: str(label_of(self._cell(role, row))) for role in (LEAST, MOST, WHICH, THEN)}
        which = ", ".join(
            filter(None, ["nights" * is_at_night, written[WHICH], written[THEN] and f"then {written[THEN]}"])
        )
        line = RuleLine(
            name,
            place,
            in_words(name, written[LEAST], written[MOST], per, which),
            least,
            most,
            self._read(WEIGHT, row, weight_in),
            people=self._read(WHO, row, chooser.people),
            jobs=jobs,
            then=self._read(THEN, row, chooser.jobs),
        )
        return self._read(PER, row, lambda _: with_period(line, per, self._sides, chooser))

    def _bound(self, cell: object, measure: str) -> Bound:
        if says_nothing(cell) and key_of(cell) != "-1":
            return 0 if key_of(cell) == "none" else None
        if key_of(cell) in (FAIR, "fair share"):
            return FAIR
        if (number := amount_of(cell, measure)) is not None:
            return number
        if column := self._column_headed(cell):
            return bounds_in(column, measure, self._sides)
        raise ValueError("A bound must be a number from 0, fair, or the heading of a column of the staff list.")


def amount_of(cell: object, measure: str) -> float | None:
    """A number in the measure's unit."""
    if MEASURES[measure].unit == "hour":
        return hours_in(cell)
    number, _, unit = key_of(cell).partition(" ")
    return amount_in(number if unit in ("day", "days") or measure_named(unit) else cell)


def bounds_in(column: Column, measure: str, sides: Sides) -> list[float | None]:
    """The bound for each person. A blank is no bound."""
    for line, cell in enumerate(column.contents):
        if not says_nothing(cell) and amount_of(cell, measure) is None:
            raise StarCoverError(
                f"{column.address_of(line)} {why_not_a_number(cell)}. A limit must be a number from 0."
            )
    return [
        None if says_nothing(cell) else amount_of(cell, measure) for cell in sides.cells_by_line(column, sides.people)
    ]


def _measure(cell: object) -> Named:
    if (named := measure_named(cell)) is None:
        guess = "".join(f" Did you mean {name}?" for name in get_close_matches(key_of(cell), MEASURES, 1))
        raise ValueError(f"A rule must be one of {', '.join(MEASURES)}.{guess}")
    return named


def _per(cell: object, measure: str) -> int | str | None:
    per = None if says_nothing(cell) else per_in(cell)
    says_itself = (measure, per) in (("working day", 1), ("weekly rest", 7))
    if per is not None and not MEASURES[measure].is_count and not says_itself:
        raise ValueError(f"The rule {measure} is not added up over a period. Leave this blank.")
    return None if says_itself else per


def _refuse(cause: str) -> None:
    raise ValueError(cause)
