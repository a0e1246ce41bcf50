"""Groups of jobs under one limit, and the slots that limit what one person takes."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from ...solver import StarCoverError
from ...text import Label, Routine, listed
from ..cells.kinds import key_of, label_of
from ..fields import GROUP_LIMIT, GROUPS, SLOT_LIMIT, SLOTS, Field
from ..grid import Column
from ..headings import mentions
from ..layouts import Side
from .owning import is_for_all, one_each, parsed
from .sides import Built, Sides


@dataclass(frozen=True)
class Grouping:
    names: list[Label | None]  # one for each line, each spelt one way
    heading: str = ""

    @classmethod
    def of(cls, cells: Sequence[object], heading: str = "", column: Column | None = None) -> "Grouping":
        """The grouping by these names.

        In a `column` of the table, names written once stand for the blanks after them.
        """
        keys = [key_of(cell) for cell in cells if cell is not None]
        is_each_once = len(set(keys)) == len(keys) and cells[0] is not None
        runs_on = column is not None and column.names is None and (column.is_outer or is_each_once)
        spellings: dict[str, Label] = {}
        names: list[Label | None] = []
        for cell in cells:
            if key_of(cell):
                names.append(spellings.setdefault(key_of(cell), label_of(cell)))
            else:
                names.append(names[-1] if runs_on and names else None)
        return cls(names, heading)

    @property
    def labels(self) -> list[Label]:
        return [name for name in dict.fromkeys(self.names) if name is not None]

    @property
    def keys(self) -> set[str]:
        return {key_of(name) for name in self.labels}

    @property
    def binds(self) -> bool:
        """Whether it has several groups, and some of several jobs."""
        return 1 < len(self.labels) < sum(name is not None for name in self.names)

    def has_one_each(self, sizes: Sequence[object]) -> bool:
        """Whether the lines of each group agree on these."""
        return len(set(zip(self.names, sizes, strict=True))) == len(set(self.names))

    def as_a_side(self, field: Field) -> Side:
        """The groups as the owners of a limit."""
        return Side(self.labels, field.name)


def grouping_of(sides: Sides, field: Field) -> Grouping | None:
    """The name that an option gives each job, or each person."""
    if (values := one_each(sides, field)) is None:
        return None
    # Beside people a blank is nothing, as where just one is Senior.
    column = values.columns[0] if len(values.columns) == 1 and not field.of_people else None
    return Grouping.of(values.cells, values.heading, column)


def build_groups(sides: Sides) -> Built:
    groups, has_limits = grouping_of(sides, GROUPS), sides.options.gives(GROUP_LIMIT)
    if sides.options.declines(GROUPS) or (groups is None and not has_limits):
        return Built()
    if groups is None:
        raise _needs(GROUP_LIMIT, GROUPS)
    if not has_limits:
        raise StarCoverError("groups needs group_limit: the most places that one group's jobs may fill together.")
    if column := column_beside_the_jobs(sides, GROUP_LIMIT):
        sizes = parsed(sides, GROUP_LIMIT) or []
        if not groups.has_one_each(sizes):
            raise StarCoverError(
                f"{column.place} gives different limits to the jobs of one group. "
                "Write the group's limit beside each of its jobs."
            )
        limits = {name: size for name, size in zip(groups.names, sizes, strict=True) if name is not None}
    else:
        limits = limits_of(sides, GROUP_LIMIT, groups.as_a_side(GROUPS))
    return Built({GROUPS.name: groups.names, GROUP_LIMIT.name: limits}, {GROUPS.name: groups.heading})


def build_slots(sides: Sides) -> Built:
    slots, notes = grouping_of(sides, SLOTS), list[str]()
    if slots is None and sides.options.leaves_open(SLOTS):
        named = [name for values in sides.found(SLOT_LIMIT) for name in values.names or ()]
        slots, notes = _named_in_labels(sides.jobs.labels, named)
    if slots is None:
        if sides.options.gives(SLOT_LIMIT):
            raise _needs(SLOT_LIMIT, SLOTS)
        return Built()
    limits = limits_of(sides, SLOT_LIMIT, slots.as_a_side(SLOTS))
    arguments = {SLOTS.name: slots.names, SLOT_LIMIT.name: None if limits == 1 else limits}
    return Built(arguments, {SLOTS.name: slots.heading}, notes)


def limits_of(sides: Sides, field: Field, owners: Side) -> Any:
    """One number for all the groups, slots or kinds, or a dict of those that have one."""
    if (limits := parsed(sides, field, owners)) is None:
        return None
    if limits and is_for_all(sides, field):
        return limits[0]
    named = one_each(sides, field, owners)
    assert named is not None
    return {label: limits[line] for line, label in enumerate(owners.labels) if named.place_of(line)}


def column_beside_the_jobs(sides: Sides, limit: Field) -> Column | None:
    """The column of the jobs' own table that a limit's option points at, if it does."""
    columns = (column for values in sides.found(limit) for column in values.columns)
    return next((column for column in columns if column.names is None), None)


def _needs(limit: Field, field: Field) -> StarCoverError:
    return StarCoverError(f"{limit} needs {field}: set that to the heading that gives each job's {field.name[:-1]}.")


def _named_in_labels(jobs: list[Label], names: list[Label]) -> tuple[Grouping | None, list[str]]:
    """The slots, if the jobs' own names hold them, as Mon night and Tue night hold Night. And notes."""
    found: list[Label | None] = []
    for label in jobs if names else ():
        if len(own := [name for name in names if mentions(label, name)]) > 1:
            raise StarCoverError(
                f"slot_limit puts {label} in both {own[0]} and {own[1]}, but a job has one slot. "
                "Name only one of the two, or set slots to the heading that gives each job's slot."
            )
        found.append(own[0] if own else None)
    if all(name is None for name in found):
        return None, []
    notes: list[str] = [Routine("slots come from the jobs' names.")]
    outside = [label for label, name in zip(jobs, found, strict=True) if name is None]
    if near := [str(label) for label in outside if any(key_of(name) in key_of(label) for name in names)]:
        notes.append(f"No slot holds {listed(near)}: the slot's name must be a separate word in the job's name.")
    return Grouping.of(found), notes
