"""What a layout makes of the cells: the wages, and a table for each side, before anyone says which is the people."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from ...arrays import Floats, Ints, Mask
from ...solver import ListedWages
from ...text import Label, listed
from ..account import Part
from ..address import Area
from ..cells.kinds import FAULT, key_of, label_of
from ..cells.values import any_days_in, has_day, mostly
from ..grid import Column, Grid, NoSuchLine, cut, refuse, refuse_size
from ..neighbours import Neighbours
from ..table import Terms

_LABELS_NAMED = 4  # in a note


@dataclass(frozen=True, eq=False)
class Side:
    """The jobs or the people as a table: a line for each label, and the columns that say more about them."""

    labels: list[Label]
    heading: str = ""
    columns: list[Column] = field(default_factory=list)
    naming: list[Column] = field(default_factory=list)  # those that the labels come from
    label_cells: list[Grid] = field(default_factory=list)
    is_open: bool = False  # its labels are whatever was mentioned, so a table of capacities may know more
    are_people: bool | None = None  # where the option jobs or people names its labels
    notes: list[str] = field(default_factory=list)  # those of the draft that tell how its labels were made
    other_names: list[tuple[Label, ...]] = field(default_factory=list)  # for each label, as Harbour for Mon Harbour

    @cached_property
    def all_columns(self) -> list[Column]:
        """The side's columns, after any that only names its lines."""
        return [*(column for column in self.naming if column not in self.columns), *self.columns]

    @cached_property
    def spellings(self) -> list[list[str]]:
        """The ways in which another table may name the lines: by label, by an id, or by a word such as the shift."""
        worded = [c for c in self.all_columns if c in self.naming or c.is_id or not (c.is_numbers or c.is_answers)]
        ways = [self.labels, *zip(*self.other_names, strict=True), *(column.contents for column in worded)]
        if not self.other_names and len(self.naming) == 1 and mostly(self.labels, has_day):
            ways.append([found.rest if (found := any_days_in(label)) else "" for label in self.labels])
        return [[key_of(name) for name in names] for names in ways]

    @cached_property
    def keys(self) -> set[str]:
        """The keys of the labels and of their other names."""
        return {key for line in range(len(self.labels)) for key in self.keys_of(line)}

    @cached_property
    def other_keys(self) -> set[str]:
        """The keys of every other spelling."""
        return {key for keys in self.spellings for key in keys} - {""}

    def taken(self, lines: Ints) -> "Side":
        """A side of these lines, which may repeat."""
        taken = {column: column.taken(lines) for column in self.all_columns}
        return replace(
            self,
            labels=[self.labels[line] for line in lines.tolist()],
            columns=[taken[column] for column in self.columns],
            naming=[taken[column] for column in self.naming],
            other_names=[self.other_names[line] for line in lines.tolist() if self.other_names],
        )

    def keys_of(self, line: int) -> list[str]:
        """The keys by which an option may name a line, the most exact first."""
        return [key_of(name) for name in (self.labels[line], *(self.other_names[line] if self.other_names else ()))]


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
        return key in self.down.keys or key in self.across.keys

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

    def without_labels(self, entries: list[str], neighbours: Neighbours) -> "Draft":
        """A copy without the jobs and people that leave_out names.

        Any other entry must name another table or column.
        """
        entries = [entry for entry, _ in cut([", ".join(entries)], lambda entry: key_of(entry) in self or None)]
        if unknown := [entry for entry in entries if key_of(entry) not in self and not neighbours.is_named_by(entry)]:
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
            return replace(self, wages=wages[kept], down=self.down.taken(np.flatnonzero(kept)))
        stays, positions = kept[wages.rows], np.cumsum(kept) - 1
        shape = int(kept.sum()), wages.shape[1]
        listed = ListedWages(shape, positions[wages.rows[stays]], wages.columns[stays], wages.values[stays])
        return replace(self, wages=listed, down=self.down.taken(np.flatnonzero(kept)))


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
    """The labels, with Ann (2) for a second Ann."""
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


def joined_labels(columns: Sequence[Column]) -> list[Label]:
    """Each line's label, from one column or from several together."""
    parts = [[label_of(cell) for cell in column.contents] for column in columns]
    return parts[0] if len(parts) == 1 else [" ".join(map(str, words)).strip() for words in zip(*parts, strict=True)]
