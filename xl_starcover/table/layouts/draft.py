"""What a layout makes of the cells: the wages, and a table for each side, before anyone says which is the people."""

from collections import Counter
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ...arrays import Floats, Ints, Mask
from ...solver import ListedWages
from ...text import Label, listed
from ..account import Part
from ..address import Area
from ..cells.kinds import FAULT, NUMBER, key_of
from ..fields import Role
from ..grid import Column, Grid, NoSuchLine, SideTable, cut, refuse, refuse_size
from ..table import Terms

_LABELS_NAMED = 4  # in a note


@dataclass(frozen=True, eq=False)
class Attribute:
    """A column of a side's table: something about each job or each person that is no wage."""

    heading: str
    pointer: str  # how an option names it
    cells: Grid  # one column, with a cell for each label
    line: Grid  # all its cells, with the heading
    headed_as: Role | None = None  # what its heading says that it is
    aliases: tuple[str, ...] = ()  # the texts by which the user's options name it
    is_outer: bool = False  # it stands over several labels, as a day over its shifts
    is_elsewhere: bool = False  # it is in a list of its own, and not in the table

    @classmethod
    def of(
        cls,
        column: Column,
        lines: Ints | list[int],
        headed_as: Role | None = None,
        aliases: tuple[str, ...] = (),
        is_outer: bool = False,
    ) -> "Attribute":
        """From these lines of a column of records."""
        whole = column.frame.grid.take([column.index])
        return cls(column.heading, column.pointer, column.cells.take(lines), whole, headed_as, aliases, is_outer)

    @property
    def place(self) -> str:
        address = self.address_of(self.cells)
        return f"{address} ({self.heading})" if self.heading else address

    def address_of(self, cells: Grid) -> str:
        return cells.qualified(cells.area) if self.is_elsewhere else str(cells.area)

    @property
    def values(self) -> list[object]:
        return list(self.cells.cells[:, 0])

    @property
    def has_numbers(self) -> bool:
        return bool((self.cells.kinds == NUMBER).any())


@dataclass(frozen=True, eq=False)
class Side:
    """The jobs or the people as a table: a line for each label, and a column for each attribute."""

    labels: list[Label]
    heading: str = ""
    attributes: list[Attribute] = field(default_factory=list)
    label_cells: list[Grid] = field(default_factory=list)
    is_open: bool = False  # its labels are whatever was mentioned, so a table of capacities may know more
    are_people: bool | None = None  # where the option jobs or people names its labels
    naming: list[Attribute] = field(default_factory=list)  # the lines that the labels come from
    notes: list[str] = field(default_factory=list)  # those of the draft that tell how its labels were made
    other_names: list[tuple[Label, ...]] = field(default_factory=list)  # for each label, as Harbour for Mon Harbour

    @property
    def lines(self) -> list[Attribute]:
        """The attributes, and any line of labels that is not among them."""
        pointers = {attribute.pointer for attribute in self.attributes}
        return [*(line for line in self.naming if line.pointer not in pointers), *self.attributes]

    def taken(self, lines: Ints) -> "Side":
        """These lines, which may repeat."""
        return replace(
            self,
            labels=[self.labels[line] for line in lines.tolist()],
            attributes=[replace(a, cells=a.cells.take(lines)) for a in self.attributes],
            naming=[replace(a, cells=a.cells.take(lines)) for a in self.naming],
            other_names=[self.other_names[line] for line in lines.tolist() if self.other_names],
        )

    def kept(self, lines: Mask) -> "Side":
        return self.taken(np.flatnonzero(lines))

    def keys_of(self, line: int) -> list[str]:
        """Those by which an option may name a line, the most exact first."""
        return [key_of(name) for name in (self.labels[line], *(self.other_names[line] if self.other_names else ()))]

    def attributes_in(self, table: SideTable) -> list[Attribute]:
        """The columns of another table in the order of these labels, if it has a line for each."""
        if table.covers(self.labels) < 1:
            return []
        lines = {key_of(name): line for line, name in enumerate(table.names.cells.cells[:, 0])}
        order = [lines[key_of(label)] for label in self.labels]
        return [replace(Attribute.of(column, order), pointer=table.pointer(column)) for column in table.columns]


@dataclass(frozen=True, eq=False)
class Draft:
    wages: Floats | ListedWages
    down: Side
    across: Side
    area: Area
    edges: str
    number_format: str
    terms: Terms
    parts: list[Part]
    notes: list[str]
    people_down: bool | None = None  # where the layout itself settles it
    is_transport: bool = False  # its margins are headed supply and demand

    def __contains__(self, key: object) -> bool:
        """Whether a label on either side has this key."""
        return key in self._keys

    @cached_property
    def _keys(self) -> set[str]:
        others = (name for side in self.sides for names in side.other_names for name in names)
        return {key_of(label) for side in self.sides for label in side.labels} | set(map(key_of, others))

    @property
    def dense_wages(self) -> Floats:
        """A copy, with NaN for a pair that is not listed."""
        if not isinstance(self.wages, ListedWages):
            return np.array(self.wages)
        refuse_size(self.wages.shape[0] * self.wages.shape[1])
        wages = np.full(self.wages.shape, np.nan)
        wages[self.wages.rows, self.wages.columns] = self.wages.values
        return wages

    @property
    def sides(self) -> tuple[Side, Side]:
        return self.down, self.across

    @property
    def T(self) -> "Draft":
        wages = self.wages
        if isinstance(wages, ListedWages):
            wages = ListedWages(wages.shape[::-1], wages.columns, wages.rows, wages.values)
        else:
            wages = wages.T
        return replace(self, wages=wages, down=self.across, across=self.down)

    def without_labels(self, entries: list[str]) -> "Draft":
        """Without the jobs and people that leave_out names. Each entry must be one of them."""
        entries = [entry for entry, _ in cut([", ".join(entries)], lambda entry: key_of(entry) in self or None)]
        if unknown := [entry for entry in entries if key_of(entry) not in self]:
            raise NoSuchLine("leave_out", unknown[0])
        draft, keys = self, set(map(key_of, entries))
        for _ in range(2) if keys else ():
            kept = np.array([key_of(label) not in keys for label in draft.down.labels])
            gone = [str(label) for label, stays in zip(draft.down.labels, kept, strict=True) if not stays]
            notes = [*draft.notes, f"Left out {listed(gone)}, as asked."] if gone else draft.notes
            draft = replace(draft._with_rows(kept), notes=notes).T
        return draft

    def with_more_rows(self, labels: list[Label]) -> "Draft":
        """Rows of a list that have no allowed pair."""
        assert isinstance(self.wages, ListedWages)
        down = replace(self.down, labels=[*self.down.labels, *labels])
        return replace(self, wages=replace(self.wages, shape=(len(down.labels), self.wages.shape[1])), down=down)

    def _with_rows(self, kept: Mask) -> "Draft":
        wages = self.wages
        if not isinstance(wages, ListedWages):
            return replace(self, wages=wages[kept], down=self.down.kept(kept))
        stays, positions = kept[wages.rows], np.cumsum(kept) - 1
        shape = int(kept.sum()), wages.shape[1]
        listed = ListedWages(shape, positions[wages.rows[stays]], wages.columns[stays], wages.values[stays])
        return replace(self, wages=listed, down=self.down.kept(kept))


def listed_wages(shape: tuple[int, int], rows: Ints, columns: Ints, values: Floats) -> ListedWages:
    """Each pair once, at its first mention, and without the forbidden ones."""
    _, firsts = np.unique(rows * shape[1] + columns, return_index=True)
    firsts = firsts[~np.isnan(values[firsts])]
    return ListedWages(shape, rows[firsts], columns[firsts], values[firsts].astype(float))


def distinct_labels(written: list[Label], line: Grid) -> tuple[list[Label], list[str]]:
    """The labels, and notes on them. A missing one becomes the address of its cell, and a repeated one is numbered."""
    faults = line.kinds == FAULT
    faults[faults] = [not isinstance(cell, bool) for cell in line.cells[faults]]
    refuse(line, faults, "A label must be readable: type a name or a number there.")
    labels = [f"({line.address(index, 0)})" if label == "" else label for index, label in enumerate(written)]
    missing = [str(labels[index]) for index, label in enumerate(written) if label == ""]
    numbered = numbered_labels(labels)
    renamed = [f"{line.address(index, 0)} is {label}" for index, label in enumerate(numbered) if label != labels[index]]
    notes = [f"With no label, a line is called by its cell: {listed(missing, _LABELS_NAMED)}."] if missing else []
    return numbered, notes + ([f"Repeated labels are numbered: {listed(renamed, _LABELS_NAMED)}."] if renamed else [])


def numbered_labels(written: list[Label]) -> list[Label]:
    """With Ann (2) for a second Ann."""
    labels, keys = list(written), list(map(key_of, written))
    seen: Counter[str] = Counter()
    taken = set(keys)
    for index, key in enumerate(keys) if len(taken) < len(keys) else ():
        seen[key] += 1
        if seen[key] > 1:
            while f"{key} ({seen[key]})" in taken:
                seen[key] += 1
            labels[index] = f"{labels[index]} ({seen[key]})"
    return labels
