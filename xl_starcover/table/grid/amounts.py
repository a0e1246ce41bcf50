"""Cells that are numbers: their decimal mark, their unit and their format."""

import re
from dataclasses import dataclass
from fractions import Fraction

import numpy as np

from ...arrays import Floats, Ints, Mask
from ...solver import TOO_MANY_DIGITS, StarCoverError, first_with_lost_digits
from ...text import listed, tidy
from ..cells.formats import GENERAL, clock_kind
from ..cells.kinds import EMPTY, NUMBER, Duration, why_not_a_number
from ..cells.numerals import PERCENT, RACE, TIME, Numeral, read_numeral
from ..questions import Choice
from ..reading import Reading
from .grid import Grid
from .planes import Codes

_FAULTS_SHOWN = 6
_PER_DAY = {"seconds": 86_400, "minutes": 1440, "hours": 24}


@dataclass(frozen=True)
class Amounts:
    values: Floats  # NaN where there is no number
    number_format: str
    are_times: bool


def read_amounts(grid: Grid, reading: Reading) -> Amounts:
    _refuse_merged(grid)
    dressed = with_units(grid)
    codes, cells = grid.cells.distinct(dressed)
    numerals = [numeral_of(cell) for cell in cells]
    values = _under_one_decimal_mark(grid, dressed, codes, numerals, reading)
    units = {TIME if numeral.unit == RACE else numeral.unit: code for code, numeral in enumerate(numerals)}
    units.pop("", None)
    if len(units) > 1:
        first, second = (_shown(grid, _spread(dressed, codes == code)) for code in [*units.values()][:2])
        raise StarCoverError(f"{first} but {second}. Give all wages in one unit.")
    unit = next(iter(units), "")
    if unit != TIME:
        _refuse_lost_digits(grid, values)
        return Amounts(values, _number_format(grid, unit, values), False)
    if (unit := _time_unit(grid, dressed, values, numerals, reading)) == TIME:
        reading.notes.append("Times count as Excel holds them, in days: 6:00 is 0.25.")
        return Amounts(values, _number_format(grid, TIME, values), True)
    # Among seconds, a typed 1:03 is minutes and seconds, where Excel would see hours and minutes.
    factors = [
        1440 if unit == "seconds" and numeral.unit == TIME and str(cell).count(":") == 1 else _PER_DAY[unit]
        for cell, numeral in zip(cells, numerals, strict=True)
    ]
    values[dressed] = np.round(values[dressed] * np.array(factors)[codes], 6)
    reading.assume(f"Times count in {unit}: {_shown(grid, dressed)}, or {values[dressed][0]:.15g}.")
    return Amounts(values, "0.00" if (values[dressed] % 1).any() else GENERAL, True)


def rough_values(grid: Grid) -> Floats:
    """Good enough to tell labels and totals from wages: NaN for whatever is no number, and never a refusal."""
    values = np.array(grid.cells.values)
    if (dressed := with_units(grid)).any():
        codes, cells = grid.cells.distinct(dressed)
        numerals = map(_rough_numeral, cells)
        values[dressed] = np.array([n.with_comma if n.with_point is None else n.with_point for n in numerals])[codes]
    return values


def units_in(grid: Grid) -> set[str]:
    """Of its numbers; a bare one has the unit ""."""
    dressed = with_units(grid)
    units = {_rough_numeral(cell).unit for cell in grid.cells.distinct(dressed)[1]}
    return units | ({""} if ((grid.kinds == NUMBER) & ~dressed).any() else set())


def are_counts(values: Floats) -> Mask:
    return np.asarray((values >= 0) & (values == np.floor(values)))


def read_whole_numbers(grid: Grid, name: str, blank: int | None = None) -> list[int]:
    values = rough_values(grid)
    if grid.sheet.decimal and grid.in_doubt.any():
        values[grid.in_doubt] = grid.numbers_with(grid.sheet.decimal)[grid.in_doubt]
    if blank is not None:
        values[grid.kinds == EMPTY] = blank
    # 1.000 could be one or a thousand.
    refuse(
        grid, ~are_counts(values) | (grid.in_doubt & (not grid.sheet.decimal)), f"{name} must be a whole number from 0."
    )
    return [int(value) for value in values.ravel()]


def refuse(grid: Grid, faulty: Mask, rule: str) -> None:
    if faulty.any():
        places = np.argwhere(faulty)
        faults = [f"{grid.address(r, c)} {why_not_a_number(grid.cells[r, c])}" for r, c in places[:_FAULTS_SHOWN]]
        more = [f"{len(places) - len(faults):,} more cells cannot be read"] if len(places) > len(faults) else []
        raise StarCoverError(f"{listed(faults + more)}. {rule}")


def numeral_of(cell: object) -> Numeral:
    if isinstance(cell, int | float):
        return Numeral(float(cell), float(cell), TIME if isinstance(cell, Duration) else "")
    numeral = read_numeral(tidy(str(cell)))
    assert numeral is not None  # its cell was classed as a number
    return numeral


def _rough_numeral(cell: object) -> Numeral:
    """A race time as the plain seconds that it will be compared with."""
    numeral = numeral_of(cell)
    seconds = round((numeral.with_point or 0) * 86_400, 3)
    is_race = numeral.unit == RACE or (numeral.unit == TIME and seconds < 3600 and seconds % 60 > 0)
    return Numeral(seconds, seconds) if is_race else numeral


def first_address(grid: Grid, cells: Mask) -> str:
    return grid.address(*_first(cells))


def _first(cells: Mask) -> tuple[int, int]:
    return divmod(int(cells.argmax()), int(cells.shape[1]))


def _shown(grid: Grid, cells: Mask) -> str:
    return f"{first_address(grid, cells)} {why_not_a_number(grid.cells[_first(cells)])}"


def with_units(grid: Grid) -> Mask:
    return np.asarray((grid.kinds == NUMBER) & np.isnan(grid.cells.values))


def _spread(cells: Mask, among_them: Mask) -> Mask:
    chosen = cells.copy()
    chosen[cells] = among_them
    return chosen


def _under_one_decimal_mark(
    grid: Grid, dressed: Mask, codes: Codes, numerals: list[Numeral], reading: Reading
) -> Floats:
    def values_with(mark: str) -> Floats:
        values = grid.numbers_with(mark)
        values[dressed] = np.array([n.with_point if mark == "point" else n.with_comma for n in numerals], float)[codes]
        return values

    demanded = reading.options.decimal
    if not (demanded or dressed.any() or grid.in_doubt.any()):
        return np.array(grid.cells.values)
    point, comma = values_with("point"), values_with("comma")
    misfits = {"point": np.isnan(point) & ~np.isnan(comma), "comma": np.isnan(comma) & ~np.isnan(point)}
    if demanded and misfits[demanded].any():
        raise StarCoverError(f"{_shown(grid, misfits[demanded])}, which does not fit decimal={demanded}.")
    possible = [mark for mark, cells in misfits.items() if not cells.any()]
    is_english = bool(numerals) and all(numeral.unit in ("$", "£") for numeral in numerals)
    usual = grid.sheet.decimal or ("point" if is_english and not (point < comma).any() else None)  # $1,200
    mark = demanded or (possible[0] if len(possible) == 1 else usual if possible else None)
    values = np.where(np.isnan(point) | (mark == "comma"), comma, point)
    if (doubtful := np.abs(point - comma) > 0).any():
        text, readings = tidy(str(grid.cells[_first(doubtful)])), (point[doubtful][0], comma[doubtful][0])
        if mark is None:
            doubt = f"{_shown(grid, doubtful)}, which could be {min(readings):.15g} or {max(readings):.15g}."
            if not possible:
                others = " and ".join(_shown(grid, cells) for cells in misfits.values())
                raise StarCoverError(f"{doubt} Write all wages with one decimal mark: {others}.")
            answers = [Choice.of(f"{v:.15g}", decimal=name) for name, v in zip(misfits, readings, strict=True)]
            reading.demand(first_address(grid, doubtful), doubt, answers)
        reading.notes.append(f"The decimal mark is a {mark}, so {text} is {values[doubtful][0]:.15g}.")
    return values


def _time_unit(grid: Grid, times: Mask, values: Floats, numerals: list[Numeral], reading: Reading) -> str:
    """TIME if they stay in days."""
    if reading.options.times or any(numeral.unit == RACE for numeral in numerals):
        return reading.options.times or "seconds"
    # Beside 8:30, a plain 8 would count as eight days. Only 0, and a large number for "cannot", are safe.
    plain = ~times & (values != 0) & (np.abs(values) < 999)
    if not plain.any():
        return TIME
    seconds = np.round(values[times] * 86_400, 3)
    if (seconds % 1).any() and seconds.max() < 3600:  # Excel makes a time of 1:05.32, and leaves 57.91 a number
        return "seconds"
    units = sorted(_PER_DAY, key=lambda unit: abs(values[times].mean() * _PER_DAY[unit] - values[plain].mean()))
    reading.demand(
        first_address(grid, plain),
        f"{_shown(grid, times)} but {_shown(grid, plain)}. Give all wages in one unit, or say: what are plain numbers?",
        [Choice.of(unit.capitalize(), times=unit) for unit in units],
    )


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
    upright = grid.T if grid.flipped else grid
    for area in grid.sheet.merged:
        rows = (area.top <= upright.rows) & (upright.rows <= area.bottom)
        columns = (area.left <= upright.columns) & (upright.columns <= area.right)
        # The other cells of a merged area read as blank, which would forbid their pairs unseen.
        if rows.sum() * columns.sum() > 1 and (upright.kinds[np.ix_(rows, columns)] == NUMBER).any():
            raise StarCoverError(f"{area} is merged. Unmerge it, and give each pair its own wage.")


def _number_format(grid: Grid, unit: str, values: Floats) -> str:
    """The first wage's own format or, for text, one that shows what the text did."""
    numbers = grid.kinds == NUMBER
    own = grid.sheet.format_at(*grid.place(*_first(numbers))) if numbers.any() else "@"
    if own not in (GENERAL, "@") and clock_kind(own) != "date" and unit != TIME:
        return "[h]:mm" if clock_kind(own) else own
    amounts = values[np.abs(values) < 1e9]
    if unit == TIME:
        seconds = np.round(amounts * 86_400, 3)
        return "[m]:ss.00" if (seconds % 1).any() else "[h]:mm:ss" if (seconds % 60).any() else "[h]:mm"
    if unit:
        return "0.0#%" if unit == PERCENT else f'#,##0.00 "{unit}"'
    has_cents = (amounts != np.rint(amounts)).any() and (amounts == np.rint(amounts * 100) / 100).all()
    return "0.00" if has_cents else GENERAL
