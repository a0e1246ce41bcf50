"""From cells to wages. Whatever the options give no meaning is refused by address."""

import re
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property

import numpy as np

from ...arrays import Floats, Ints
from ...option_values import BLANK, names_in
from ...options import Options
from ...solver import TOO_MANY_DIGITS, StarCoverError, first_with_lost_digits
from ...text import listed, tidy
from ..cells.formats import CENTS, GENERAL, clock_kind
from ..cells.kinds import EMPTY, MARK, NUMBER, key_of, kind_of, numeral_of
from ..cells.numerals import PERCENT, TIME
from ..cells.words import number_in, shifts_in
from ..grid import PER_DAY, Frame, Grid, GridNumbers, Vocabulary, first_place, refuse, shown
from ..headings import says
from ..lexicon import Meaning
from ..table import Terms

WAGE_RULE = "A wage must be a number, blank or x. The option words gives words a meaning, and leave_out drops a line."
_CELL_NOUNS = {"choices": "Choice", "scores": "Score", "times": "Time", "marks": "Answer", "distances": "Distance"}


@dataclass(frozen=True, eq=False)
class WageCells:
    grid: Grid
    heading: object  # it may say what the cells are, and so may the titles
    titles: list[str]
    are_from_a_form: bool = False

    @cached_property
    def words(self) -> Vocabulary:
        """The words of the cells that are no numbers."""
        return Vocabulary.of(self.grid, (self.grid.kinds != NUMBER) & self.grid.filled)

    @cached_property
    def amounts(self) -> GridNumbers:
        return GridNumbers(self.grid)

    @cached_property
    def has_numbers(self) -> bool:
        return bool((self.grid.kinds == NUMBER).any())

    def meanings(self, options: Options) -> dict[str, float]:
        """By key, the wage of each mark and of each word that the options explain. NaN is a forbidden pair."""
        words = self.words
        marks = {key: np.nan for key, cell in zip(words.keys, words.cells, strict=True) if kind_of(cell) == MARK}
        unit = key_of(options.unit)
        measured = ((key, number_in(key)) for key in words.keys if unit)
        codes = shift_codes(options)
        marks |= {key: 1.0 for key in words.keys if codes and shifts_in(key, codes)}
        return marks | {key: n[0] for key, n in measured if n and unit_of(n[1]) == unit} | given_words(options)


@dataclass(frozen=True)
class Wages:
    values: Floats  # NaN where forbidden
    number_format: str
    terms: Terms
    notes: list[str]


def given_words(options: Options) -> dict[str, float]:
    return {key_of(word): np.nan if wage is None else wage for word, wage in options.words}


def shift_codes(options: Options) -> list[str]:
    """The shifts that a cell may name."""
    return [] if key_of(options.shifts) in ("", "none", "no") else [*filter(None, names_in(options.shifts or "", ",;"))]


def given_numbers(options: Options) -> dict[float, float]:
    """The numbers that the option words gives another meaning."""
    numerals = ((numeral_of(key), wage) for key, wage in given_words(options).items() if kind_of(key) == NUMBER)
    return {(n.with_comma or 0.0) if n.with_point is None else n.with_point: wage for n, wage in numerals}


def unit_of(wrapping: str) -> str:
    """The km of "# km"."""
    return wrapping.removeprefix("#").strip()


def read_wages(cells: WageCells, options: Options) -> Wages:
    grid, words, meanings = cells.grid, cells.words, cells.meanings(options)
    if unexplained := {key for key in words.keys if key not in meanings}:
        refuse(grid, words.where(unexplained), WAGE_RULE)
    values, number_format, notes = _read_numbers(cells.amounts, options.decimal, options.times)
    for places, wage in [(values == number, wage) for number, wage in given_numbers(options).items()]:
        values[places] = wage
    if words.keys:
        values[words.codes >= 0] = np.array([meanings[key] for key in words.keys])[words.codes[words.codes >= 0]]
    if BLANK in meanings:
        values[grid.kinds == EMPTY] = meanings[BLANK]
    return Wages(values, number_format, _terms(cells, meanings, options), [*_notes_on_words(cells, options), *notes])


def read_products(frame: Frame, row: int, column: int, options: Options) -> Wages:
    """Each wage as the product of a row's number and a column's. The cells between them may only forbid pairs."""
    between = frame.body
    rule = "Each wage here is a row's number times a column's, so the cells between them must be blank or x."
    refuse(between, ~np.isin(between.kinds, (EMPTY, MARK)), rule)
    lines = frame.line(row), frame.T.line(column)
    for line in lines:
        refuse(line, ~np.isin(line.kinds, (EMPTY, MARK, NUMBER)), "Only numbers can be multiplied.")
    across, down = (_read_numbers(GridNumbers(line), options.decimal, options.times or "hours")[0] for line in lines)
    # To 15 digits, so that 7.1 × 3 is 21.3 as it is in Excel.
    values = np.char.mod("%.15g", down * across.T).astype(float)
    values[between.kinds == MARK] = np.nan
    note = f"Each wage is {frame.T.name(column)} times {frame.name(row)}, as the cells between them are empty."
    return Wages(values, CENTS if (values % 1 > 0).any() else GENERAL, Terms(), [note])


def _terms(cells: WageCells, meanings: dict[str, float], options: Options) -> Terms:
    kind = options.values or "wages"
    written = zip(cells.words.keys[::-1], cells.words.labels[::-1], strict=True) if kind == "marks" else ()
    spelled = {meanings[key]: str(label) for key, label in written if not np.isnan(meanings[key])}
    noun = "Profit" if kind == "scores" and says(cells.heading, Meaning.PROFIT) else _CELL_NOUNS.get(kind, "Wage")
    return Terms("wages" if kind == "distances" else kind, noun, words=spelled)


def _notes_on_words(cells: WageCells, options: Options) -> list[str]:
    spellings = {BLANK: BLANK} | dict(zip(cells.words.keys, map(str, cells.words.labels), strict=True))
    in_order = sorted(given_words(options).items(), key=lambda item: np.nan_to_num(item[1], nan=np.inf))
    told = [
        f"{spellings[key]} is {'a forbidden pair' if np.isnan(wage) else f'{wage:g}'}"
        for key, wage in in_order
        if key in spellings
    ]
    unit = [f"Each wage is the number in its cell, in {options.unit}."] if options.unit else []
    return unit + ([f"Words count as wages: {listed(told)}."] if told else [])


def _read_numbers(amounts: GridNumbers, decimal: str | None, times: str | None) -> tuple[Floats, str, list[str]]:
    """The values, with NaN where there is no number; their number format; and notes."""
    grid = amounts.grid
    _refuse_merged(grid)
    values, notes = _under_one_decimal_mark(amounts, decimal)
    if len(amounts.units) > 1:
        first, second, *_ = (shown(grid, amounts.where(place)) for place in amounts.units.values())
        raise StarCoverError(f"{first} but {second}. Give all wages in one unit.")
    if (unit := next(iter(amounts.units), "")) != TIME:
        _refuse_lost_digits(grid, values)
        return values, _number_format(grid, unit, values), notes
    if times is None:
        return (
            values,
            _number_format(grid, TIME, values),
            [*notes, "Times count as Excel holds them, in days: 6:00 is 0.25."],
        )
    # Among seconds, a typed 1:03 is minutes and seconds, where Excel would see hours and minutes.
    factors: list[float] = [
        PER_DAY["minutes" if times == "seconds" and numeral.unit == TIME and str(cell).count(":") == 1 else times]
        for cell, numeral in zip(amounts.cells, amounts.numerals, strict=True)
    ]
    values[amounts.have_units] = converted = np.round(values[amounts.have_units] * amounts.each(factors), 6)
    notes.append(f"Times count in {times}: {shown(grid, amounts.have_units)}, or {converted[0]:.15g}.")
    return values, CENTS if (converted % 1).any() else GENERAL, notes


def _under_one_decimal_mark(amounts: GridNumbers, mark: str | None) -> tuple[Floats, list[str]]:
    grid, values = amounts.grid, amounts.values(mark)
    if mark and (misfits := (grid.kinds == NUMBER) & np.isnan(values)).any():
        raise StarCoverError(
            f"{shown(grid, misfits)}, which does not fit decimal={mark}. Mend the cell, or change that option."
        )
    if not amounts.doubtful.any():
        return values, []
    if mark is None:
        others = " and ".join(shown(grid, cells) for cells in amounts.misfits.values() if cells.any())
        raise StarCoverError(f"{amounts.doubt()} Write all wages with one decimal mark: {others}.")
    first = first_place(amounts.doubtful)
    return values, [f"The decimal mark is a {mark}, so {tidy(str(grid.cells[first]))} is {values[first]:.15g}."]


def _refuse_lost_digits(grid: Grid, values: Floats) -> None:
    def as_written(positions: Ints) -> dict[int, Fraction | None]:
        is_huge = np.zeros(values.shape, dtype=bool)
        is_huge.flat[positions] = True
        codes, cells = grid.cells.distinct(is_huge)
        used, firsts = np.unique(codes, return_index=True)
        found = zip(used.tolist(), positions[firsts].tolist(), strict=True)
        return {position: _whole_number(cells[code], values.flat[position] < 0) for code, position in found}

    if (lost := first_with_lost_digits(values.ravel(), as_written)) is not None:
        raise StarCoverError(f"{grid.address(*divmod(lost, values.shape[1]))} {TOO_MANY_DIGITS}")


def _whole_number(cell: object, is_negative: bool) -> Fraction | None:
    """A long one that is written out in full. Whatever has an exponent was a float before it was written."""
    digits = re.fullmatch(r"\D*(\d{16,}|\d{1,3}(?:[ ,.']\d{3}){5,})(?:[.,]0*)?\D*", str(cell))
    if digits is None or isinstance(cell, float):
        return None
    return Fraction(re.sub(r"\D", "", digits[1])) * (-1 if is_negative else 1)


def _refuse_merged(grid: Grid) -> None:
    upright = grid.upright
    for area in grid.sheet.merged:
        rows = (area.top <= upright.rows) & (upright.rows <= area.bottom)
        columns = (area.left <= upright.columns) & (upright.columns <= area.right)
        # The other cells of a merged area read as blank, which would forbid their pairs unseen.
        if rows.sum() * columns.sum() > 1 and (upright.kinds[np.ix_(rows, columns)] == NUMBER).any():
            raise StarCoverError(f"{area} is merged. Unmerge it, and give each pair its own wage.")


def _number_format(grid: Grid, unit: str, values: Floats) -> str:
    """The first wage's own format or, for text, one that shows what the text did."""
    numbers = grid.kinds == NUMBER
    own = grid.sheet.format_at(*grid.place(*first_place(numbers))) if numbers.any() else "@"
    if own not in (GENERAL, "@") and clock_kind(own) != "date" and unit != TIME:
        return "[h]:mm" if clock_kind(own) else own
    amounts = values[np.abs(values) < 1e9]
    if unit == TIME:
        seconds = np.round(amounts * PER_DAY["seconds"], 3)
        return "[m]:ss.00" if (seconds % 1).any() else "[h]:mm:ss" if (seconds % 60).any() else "[h]:mm"
    if unit:
        return "0.0#%" if unit == PERCENT else f'#,##0.00 "{unit}"'
    has_cents = (amounts != np.rint(amounts)).any() and (amounts == np.rint(amounts * 100) / 100).all()
    return CENTS if has_cents else GENERAL
