"""Cells as arrays, so that a large table costs no Python object for each of them.

A cell is four numbers: its kind, its value if it is a bare number, the decimal mark that it was written with, and a
code from which a `Store` gives the cell itself back when somebody asks for it.
"""

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple, TypeAlias, TypeVar

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats
from ...text import tidy
from ..cells.kinds import EMPTY, NUMBER, Duration, kind_of
from ..cells.numerals import read_numeral

Small: TypeAlias = NDArray[np.int8]
Codes: TypeAlias = NDArray[np.int32]
Key = TypeVar("Key", bound=Hashable)

# How a number was written. In 1.200 and 1,200 the mark may also set off thousands; the value takes it as decimal.
NO_MARK, POINT, COMMA, POINT_OR_THOUSANDS, COMMA_OR_THOUSANDS = range(5)
# Codes above these are places in the store's list. Negative ones are places in its digits.
BLANK, OWN_FLOAT, OWN_INT = range(3)


class Batch(NamedTuple):
    """Some cells, in any order."""

    kinds: Small
    values: Floats
    marks: Small
    codes: Codes

    def at(self, places: NDArray[Any]) -> "Batch":
        return Batch(self.kinds[places], self.values[places], self.marks[places], self.codes[places])

    def put(self, places: NDArray[Any], batch: "Batch") -> None:
        self.kinds[places], self.values[places], self.marks[places], self.codes[places] = batch


def numbered(items: Sequence[Key]) -> tuple[Codes, list[Key]]:
    """Each item's place among the different items, and those in order of first mention."""
    places = {item: place for place, item in enumerate(dict.fromkeys(items))}
    return np.fromiter(map(places.__getitem__, items), np.int32, len(items)), list(places)


class Store:
    """Whatever a sheet's arrays cannot hold: each different text, date or fault once, and how numbers were spelt."""

    def __init__(self) -> None:
        self._objects: list[object] = [None, None, None]
        self._known: dict[object, tuple[int, float, int, int]] = {}
        self._digits = bytearray()

    def of_objects(self, cells: Sequence[object]) -> Batch:
        types = np.fromiter(map(type, cells), object, len(cells))
        codes = np.full(len(cells), OWN_FLOAT, np.int32)
        no_float = np.flatnonzero(types != float)  # noqa: E721
        codes[no_float] = np.where(types[no_float] == int, OWN_INT, BLANK)  # noqa: E721
        objects = np.fromiter(cells, object, len(cells))
        values = np.full(len(cells), np.nan)
        values[codes != BLANK] = objects[codes != BLANK]
        batch = Batch(np.full(len(cells), NUMBER, np.int8), values, np.zeros(len(cells), np.int8), codes)
        others = ~(np.abs(values) < np.where(codes == OWN_INT, 2.0**53, np.inf))
        if others.any():
            facts = np.array(list(map(self._facts, objects[others].tolist())))
            batch.put(others, Batch(*facts.T))
        return batch

    def of_numerals(self, values: Floats, marks: Small, spellings: NDArray[np.uint8]) -> Batch:
        """Each row of `spellings` is a number's text, ended by a zero byte."""
        offsets = len(self._digits) + spellings.shape[1] * np.arange(len(values), dtype=np.int32)
        self._digits += spellings.tobytes()
        return Batch(np.full(len(values), NUMBER, np.int8), values, marks, ~offsets)

    def codes_of(self, is_wanted: Callable[[object], bool]) -> list[int]:
        return [code for code, cell in enumerate(self._objects) if cell is not None and is_wanted(cell)]

    def cell(self, code: int, value: float) -> object:
        if code < 0:
            return self._digits[~code : self._digits.index(0, ~code)].decode()
        return value if code == OWN_FLOAT else int(value) if code == OWN_INT else self._objects[code]

    def cells(self, codes: Codes, values: Floats) -> NDArray[Any]:
        found = map(self.cell, codes.ravel().tolist(), values.ravel().tolist())
        return np.fromiter(found, object, codes.size).reshape(codes.shape)

    def _facts(self, cell: object) -> tuple[int, float, int, int]:
        # The type is part of the key because True, 1.0 and a duration of one day are all equal.
        key = cell if type(cell) is str else (type(cell), cell if isinstance(cell, Hashable) else id(cell))
        if (facts := self._known.get(key)) is None:
            kind = kind_of(cell)
            value, mark = _bare_number(cell) if kind == NUMBER else (math.nan, NO_MARK)
            facts = self._known[key] = kind, value, mark, BLANK if kind == EMPTY else len(self._objects)
            self._objects.append(cell)
        return facts


def _bare_number(cell: object) -> tuple[float, int]:
    if isinstance(cell, int | float):
        return math.nan if isinstance(cell, Duration) else float(cell), NO_MARK
    numeral = read_numeral(tidy(cell)) if isinstance(cell, str) else None
    if numeral is None or numeral.unit:
        return math.nan, NO_MARK
    point, comma = numeral.with_point, numeral.with_comma
    if point is None or comma is None:
        return (point, POINT) if point is not None else (math.nan if comma is None else comma, COMMA)
    if point == comma:
        return point, NO_MARK
    if round(point * 1000) == comma or round(comma * 1000) == point:
        return (point, POINT_OR_THOUSANDS) if abs(point) < abs(comma) else (comma, COMMA_OR_THOUSANDS)
    return math.nan, NO_MARK


@dataclass(frozen=True, eq=False)
class Cells:
    """Indexed like an array of objects, but only the cells that are asked for become objects."""

    values: Floats
    marks: Small
    codes: Codes
    store: Store

    def __getitem__(self, index: Any) -> Any:
        codes, values = self.codes[index], self.values[index]
        return self.store.cells(codes, values) if codes.ndim else self.store.cell(int(codes), float(values))

    def __len__(self) -> int:
        return len(self.codes)

    def __iter__(self) -> Iterator[NDArray[Any]]:
        return (self[row] for row in range(len(self)))

    def __array__(self, dtype: object = None, copy: object = None) -> NDArray[Any]:
        return self.store.cells(self.codes, self.values)

    @property
    def shape(self) -> tuple[int, ...]:
        return self.codes.shape

    @property
    def size(self) -> int:
        return self.codes.size

    @property
    def flat(self) -> Iterator[object]:
        return (cell for row in self for cell in row)

    @property
    def T(self) -> "Cells":
        return Cells(self.values.T, self.marks.T, self.codes.T, self.store)

    def tolist(self) -> list[list[Any]]:
        return [row.tolist() for row in self]

    def part(self, index: Any) -> "Cells":
        return Cells(self.values[index], self.marks[index], self.codes[index], self.store)

    def emptied(self, where: NDArray[np.bool_]) -> "Cells":
        values, marks = np.where(where, np.nan, self.values), np.where(where, np.int8(NO_MARK), self.marks)
        return Cells(values, marks, np.where(where, np.int32(BLANK), self.codes), self.store)

    def places_of(self, is_wanted: Callable[[object], bool]) -> NDArray[np.intp]:
        """Rows and columns of the wanted cells, in reading order. Bare numbers are not asked."""
        return np.argwhere(np.isin(self.codes, self.store.codes_of(is_wanted)))

    def distinct(self, index: Any = ...) -> tuple[Codes, list[Any]]:
        """For each of `self[index]`, its place among the different cells; and those, in order of first mention."""
        shape = self.codes[index].shape
        codes, values = self.codes[index].ravel(), self.values[index].ravel()
        # A stored cell is told by its code and a number by its spelling, or by its value (as a complex, to keep it
        # apart from the codes).
        keys = codes.astype(object)
        is_own, is_spelt = (codes == OWN_FLOAT) | (codes == OWN_INT), codes < 0
        keys[is_own] = values[is_own] + 1j
        keys[is_spelt] = self.store.cells(codes[is_spelt], values[is_spelt])
        places, _ = numbered(keys.tolist())
        firsts = np.flatnonzero(np.diff(np.maximum.accumulate(places), prepend=-1))
        return places.reshape(shape), self.store.cells(codes[firsts], values[firsts]).tolist()
