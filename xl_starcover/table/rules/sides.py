"""The table of jobs and the table of people: their columns, the field of each, and each field's values."""

from collections.abc import Container, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, NamedTuple

from ...option_values import Reference
from ...options import Options
from ...text import Label
from .. import cutoffs
from ..account import Part
from ..cells.kinds import key_of
from ..cells.values import has_day, is_span
from ..fields import COUNT_BY_KIND, FIELDS, LIMITS_OF_A_PERSON, NAME, OWN_LIMITS, SLOTS, TURN, Field, H
from ..grid import Column, SideTable, cut, heads_a_day, lists_staff, possible_keys
from ..headings import are_days, day_opening, says_only
from ..layouts import Draft, Region, Side
from ..lexicon import Meaning
from ..schedule import Schedule
from ..values import Finder, Values, in_force
from .join import join

JOB_NAMES = "job names"  # points at the labels, where no column holds them


@dataclass(frozen=True)
class Built:
    """What one rule adds to a table."""

    arguments: dict[str, Any] = field(default_factory=dict)  # of `solve`
    headings: dict[str, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)
    parts: list[Part] = field(default_factory=list)  # cells that give no field, such as a previous roster


class Attached(NamedTuple):
    """Another table that is about one side."""

    table: SideTable
    side: Side
    is_by_label: bool
    has_one_line_each: bool


@dataclass(frozen=True, eq=False)
class Sides:
    draft: Draft  # the user's way round
    region: Region
    options: Options
    schedule: Schedule | None = None  # once the jobs have been laid out by day

    @cached_property
    def _found(self) -> dict[Field, list[Values]]:
        return {}

    @property
    def are_people_down(self) -> bool:
        return bool(self.options.transpose if self.draft.people_down is None else self.draft.people_down)

    @cached_property
    def turned(self) -> Draft:
        """The draft with the jobs down the side.

        A club that nobody chose still has its places, unless it is left out.
        """
        draft = self.draft.T if self.are_people_down else self.draft
        if not draft.down.is_open or draft.down.columns or self.schedule:
            return draft
        found = [values for values in self.found(H) if values.names]
        names = {key_of(name): name for values in found for name in values.names or () if name != ""}
        if not names:
            return draft
        left_out = [name for name, _ in cut(self.options.leave_out, lambda name: names.get(key_of(name)))]
        keys = set(map(key_of, [*draft.down.labels, *left_out]))
        heading = next((column.names.heading for column in found[0].columns if column.names), "")
        draft = replace(draft, down=replace(draft.down, heading=draft.down.heading or heading))
        return draft.with_more_rows([name for key, name in names.items() if key not in keys])

    @property
    def jobs(self) -> Side:
        return self.turned.down

    @property
    def people(self) -> Side:
        return self.turned.across

    @property
    def is_timed(self) -> bool:
        """Whether the solver is given the jobs' starts."""
        return self.schedule is not None and self.schedule.binds

    @cached_property
    def left_out(self) -> set[str]:
        """The keys of all that the option leave_out may name."""
        return possible_keys(self.options.leave_out)

    def side_of(self, field: Field) -> Side:
        return self.people if field.of_people else self.jobs

    def found(self, field: Field, names: list[Label] | None = None) -> list[Values]:
        """What a field's option says. Another table is taken to go by these `names`, or else by the table's own."""
        if not (given := self.options.given(field)):
            return []
        if field in self._found and names is None:
            return self._found[field]
        side, other = self.draft.sides[:: 1 if field.of_people == self.are_people_down else -1]
        own = [*side.all_columns, *other.columns] if field.is_for_each or names is None else side.columns
        labels = side.keys if names is None else set(map(key_of, names))
        known = labels | other.keys | side.other_keys if names is None else labels
        count = len(side.labels) if field.of_people or self.schedule is None else self.schedule.lines
        found = []
        for value in given:
            finder = Finder(field, own, self.region.neighbours, known | self.left_out, labels | self.left_out, count)
            values = finder.values_in(value)
            implied = values[0].lost and isinstance(value, Reference) and _implied(field, side, value.text)
            found += [replace(Values.of(implied), heading=implied.heading or value.text)] if implied else values
        if field in LIMITS_OF_A_PERSON and (
            own_limits := self.found(OWN_LIMITS)
        ):  # those count over a period of their own
            moved = {column.key for values in own_limits for column in values.columns}
            found = [values for values in found if moved.isdisjoint(column.key for column in values.columns)]
        is_a_column_a_kind = field.kind is COUNT_BY_KIND and all(v.columns and v.names is None for v in found)
        self._found[field] = found if field.adds_up or is_a_column_a_kind else in_force(found)
        return self._found[field]

    @cached_property
    def placed(self) -> dict[str, list[Field]]:
        """The reading: by each column's key, the fields that it gives."""
        placed: dict[str, list[Field]] = {}
        for field_, values in ((one, values) for one in FIELDS for values in self.found(one)):
            for column in values.columns:
                placed.setdefault(column.key, []).append(field_)
        return placed

    def fields_of(self, column: Column) -> list[Field]:
        return self.placed.get(column.key, [])

    def fields_named_for(self, column: Column) -> set[Field]:
        """The limits whose option names a column that counts over a period of its own."""
        names = {key_of(column.pointer), key_of(column.heading)}
        return {
            field
            for field in LIMITS_OF_A_PERSON
            if not names.isdisjoint(key_of(str(v)) for v in self.options.given(field))
        }

    def cells_by_line(self, column: Column, side: Side) -> list[object]:
        """A column's cell for each of the side's lines, or None where its table has no line for one."""
        if column.names is None:
            return column.contents
        joined = join(side, column.names.contents, column.names)
        entries = dict(zip(joined.owners, joined.entries, strict=True))
        return [column.contents[entries[line]] if line in entries else None for line in range(len(side.labels))]

    def columns_of(self, side: Side) -> list[Column]:
        """A side's own columns, and then those of the other tables about it."""
        attached = [column for one in self.attached if one.side is side for column in one.table.columns]
        has_times_in_its_names = side is self.jobs and _has_only_its_names_for_times(side)
        names = [self.region.remembered((JOB_NAMES, side), lambda: _names_of(side))] if has_times_in_its_names else []
        return [*side.all_columns, *names, *attached]

    def free_columns(self, side: Side) -> list[Column]:
        """The columns that no option sets aside, and that give no field but names or turns, as a day may be a slot."""
        columns = [column for column in self.columns_of(side) if not self.is_set_aside(column)]
        return [column for column in columns if all(field.kind in (NAME, TURN) for field in self.fields_of(column))]

    def is_set_aside(self, column: Column) -> bool:
        """Whether an option sets a column aside. In a table of wages, details only says that a line holds none."""
        if not self.left_out.isdisjoint((key_of(column.pointer), key_of(column.table))):
            return True
        is_a_margin = not column.table and self.options.layout in (None, "table")
        return not is_a_margin and not self._details.isdisjoint((key_of(column.pointer), key_of(column.heading)))

    def other_tables(self, known: Container[str]) -> Iterator[SideTable]:
        """The tables at hand, less the staff list that the people come from."""
        own = [column.frame.grid for side in self.draft.sides for column in side.naming if column.table]
        tables = self.region.neighbours.at_hand(known)
        return (table for table in tables if not any(map(table.records.grid.overlaps, own)))

    def is_in_a_diary(self, column: Column) -> bool:
        """Whether its table lists absences or wishes, so that a line is about one of those and not about a person."""
        return (attached := self.attachment_of(column)) is not None and any(c.topic for c in attached.table.columns)

    def attachment_of(self, column: Column) -> Attached | None:
        return next((one for one in self.attached if column in one.table.columns), None) if column.names else None

    def has_one_line_each(self, column: Column) -> bool:
        """Whether the column's table has one line for each. A list of leave may have several for one person."""
        return (attached := self.attachment_of(column)) is None or attached.has_one_line_each

    @property
    def attached(self) -> list[Attached]:
        sides = (self.people, self.jobs)
        return self.region.remembered(("attached", *sides), lambda: list(self._attached(sides)))

    def _attached(self, sides: tuple[Side, Side]) -> Iterator[Attached]:
        """Labels come before anything else that a table could go by, so the From of a list of leave is no job's day."""
        if not any(self.other_tables(())):
            return
        claimed = set()
        for side, known in [*((side, side.keys) for side in sides), *((side, side.other_keys) for side in sides)]:
            for table in self.other_tables(known):
                if table.place not in claimed and (attached := self._attachment(table, side)):
                    claimed.add(table.place)
                    yield attached

    def _attachment(self, table: SideTable, side: Side) -> Attached | None:
        if sum(key_of(column.heading) in self.draft for column in table.columns) > 1:  # it holds wages of its own
            return None
        if not table.records.frame.top and table.names.is_numbers:  # a bare block, such as each pair's hours
            return None
        if min(table.covers(one.labels) for one in self.draft.sides) >= cutoffs.COVERED_BY_A_SIDE_TABLE:
            return None  # both sides are numbered
        if side is self.jobs and self.options.layout == "duties" and lists_staff(table.records):
            return None
        joined = join(side, table.names.contents, table.names)
        owners = set(joined.owners)
        has_one_line_each = len(owners) == len(joined.owners) and not any(column.topic for column in table.columns)
        is_dated = any(column.holds(has_day) or heads_a_day(column.heading) for column in table.columns)
        is_titled = any(column.topic for column in table.columns) and bool(owners or table.names.names_people)
        is_theirs = is_titled or 2 * len(set(joined.entries)) > table.records.count
        is_a_diary = side is self.people and is_dated and is_theirs
        covers = len(owners) >= cutoffs.COVERED_BY_A_SIDE_TABLE * len(side.labels)
        if is_a_diary or (covers and len(owners) == len(joined.owners)):
            return Attached(table, side, joined.is_by_label, has_one_line_each)
        return None

    @cached_property
    def _details(self) -> set[str]:
        return possible_keys(self.options.details) - {""}


def _names_of(side: Side) -> Column:
    return Column.made_up(JOB_NAMES, side.labels)


def _has_only_its_names_for_times(side: Side) -> bool:
    """Whether the jobs' times stand only in their names, as with a form's choices or shifts in the cells."""
    has_built_labels = not side.naming or bool(side.other_names)
    if not has_built_labels or not side.labels or not all(map(is_span, side.labels)):
        return False
    return not any(column.holds(is_span) for column in side.all_columns)


def _implied(field: Field, side: Side, text: str) -> Column | None:
    """The column that a word stands for, though nothing is headed so."""
    if key_of(text) == JOB_NAMES and not field.of_people:
        return _names_of(side)
    bare = [column for column in side.columns if not column.heading]
    if field.kind is NAME and len(bare) == 1 and text.isalpha():  # the days above their shifts
        return bare[0]
    if field is SLOTS and says_only(text, Meaning.DAY) and are_days(side.labels):
        return replace(Column.made_up(text, list(map(day_opening, side.labels))), topic="day in each job's name")
    return None
