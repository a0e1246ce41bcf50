"""What a line says about each job or person of a roster, whether it stands in the table, in another, or is typed."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, takewhile

import numpy as np

from ...option_values import Listing, Reference, place_of
from ...solver import StarCoverError
from ...text import listed, shortened
from .. import cutoffs
from ..account import HEADINGS, JOBS, PEOPLE, Part
from ..address import Area
from ..cells.days import Calendar, days_in
from ..cells.kinds import EMPTY, TEXT, key_of, kind_of, label_of, why_not_a_number
from ..cells.words import is_ticked
from ..fields import AVAILABLE, AWAY, DATES, ENDS, HOURS_AND_RATES, STARTS, Role, roster_roles_of
from ..grid import (
    Column,
    Grid,
    SideTable,
    cells_of,
    has_day,
    heads_a_day,
    is_day,
    is_span,
    mostly,
    possible_keys,
    role_for_jobs,
    role_for_people,
)
from ..headings import says, terms_of
from ..layouts import Attribute, Entry, Side
from ..layouts.typed_names import default_and_exceptions, typed_entries, typed_names
from ..lexicon import Meaning
from .sides import Built, Sides

_FAULTS_SHOWN = 4
_JOB_NAMES = "job names"  # points at the labels, where no line of the table holds them


@dataclass(frozen=True, eq=False)
class Facts:
    """Entries that each belong to one job or person. In a list of leave, one person may have several."""

    heading: str
    pointer: str  # how an option names them
    owners: Sequence[int]
    values: list[object]
    place_of: Callable[[int], str]  # where an entry stands, for a refusal
    attribute: Attribute | None = None  # where they are a line of the table
    table: SideTable | None = None  # or else a column of this one
    cells: Grid | None = None  # all those of the line
    strangers: list[str] = field(default_factory=list)  # names in another table that this one lacks
    joined: tuple["Facts", ...] = ()  # the lines that they were put together from

    @property
    def address(self) -> str:
        if self.cells is None:
            return self.pointer
        return self.attribute.address_of(self.cells) if self.attribute else self.cells.qualified(self.cells.area)

    @property
    def place(self) -> str:
        return f"{self.address} ({self.heading})" if self.heading else self.address

    def role(self, of_people: bool | None) -> Role | None:
        """By the heading and the cells."""
        return (role_for_people if of_people else role_for_jobs)(self.heading, self.values)

    def in_order(self, count: int, role: Role) -> "Facts":
        """With just one entry for each owner. One that had none gets a blank."""
        entries: dict[int, int] = {}
        for entry, owner in enumerate(self.owners):
            if key_of(self.values[first := entries.setdefault(owner, entry)]) != key_of(self.values[entry]):
                raise StarCoverError(
                    f"{self.place_of(first)} and {self.place_of(entry)} give one name two values of {role}. "
                    "Keep only one."
                )
        return replace(
            self,
            owners=range(count),
            values=[self.values[entries[owner]] if owner in entries else None for owner in range(count)],
            place_of=lambda owner: self.place_of(entries[owner]) if owner in entries else "",
        )

    def refuse(self, entries: Sequence[int], rule: str) -> None:
        """Raise StarCoverError if there are any such entries, naming the first few."""
        faults = list(
            dict.fromkeys(
                f"{self.place_of(e)} {why_not_a_number(self.values[e])}" for e in entries[: cutoffs.SAMPLE_OF_LINES]
            )
        )
        if faults:
            raise StarCoverError(f"{listed(faults, _FAULTS_SHOWN)}. {rule}")

    def built(self, role: Role) -> Built:
        """The account of the cells that gave this rule."""
        if self.joined:
            return together([facts.built(role) for facts in self.joined])
        if self.cells is None:
            return Built()
        verb = "come" if role.name.endswith("s") else "comes"
        parts = [Part(self.cells, role.name, note=f"{role} {verb} from {self.place}.")]
        if self.table:
            headings = self.table.frame.grid.take(slice(len(self.table.frame.top)))
            parts += [Part(headings, HEADINGS), Part(self.table.names.cells, PEOPLE if role.of_people else JOBS)]
        return Built(parts=parts, used=[self.attribute] if self.attribute else [])


def together(built: Sequence[Built]) -> Built:
    return Built(
        {name: value for one in built for name, value in one.arguments.items()},
        notes=[note for one in built for note in one.notes],
        parts=[part for one in built for part in one.parts],
        used=[attribute for one in built for attribute in one.used],
    )


def facts_at_hand(sides: Sides, side: Side) -> list[Facts]:
    """From each line of a side's table, and from each column of the other tables that are about its names."""

    def nearby() -> Iterator[Facts]:
        if not any(True for _ in sides.tables_at_hand(())):
            return
        for table in sides.tables_at_hand(_known(sides, side)):
            has_wages = sum(key_of(column.heading) in sides.draft for column in table.columns) > 1
            if has_wages or any(is_own_list(table, own) for own in sides.draft.sides):
                continue
            owners, rows = _matches(sides, side, table)
            if side is sides.jobs and len(set(owners)) < len(owners):
                continue
            is_of_leave = is_a_list_of_leave(table) and 2 * len(set(rows)) > len(table.frame.rows)
            if len(set(owners)) >= cutoffs.COVERED_BY_A_SIDE_TABLE * len(side.labels) or is_of_leave:
                yield from (_from_column(sides, table, column, owners, rows) for column in table.columns)

    own = sides.region.remembered(("facts", side), lambda: _own_facts(side))
    return own + sides.region.remembered(("facts nearby", side, *sides.references), lambda: list(nearby()))


def _own_facts(side: Side) -> list[Facts]:
    """A form's choices, and shifts in the cells, may have their times in their names alone."""
    own = [_from_attribute(line) for line in side.lines]
    has_built_labels = not side.naming or bool(side.other_names)
    if not has_built_labels or not side.labels or not all(map(is_span, side.labels)):
        return own
    return own if any(mostly(line.values, is_span) for line in own) else [*own, _from_labels(side)]


def _from_labels(side: Side) -> Facts:
    return Facts("", _JOB_NAMES, range(len(side.labels)), [*side.labels], lambda line: f"The name of job {line + 1}")


def is_a_list_of_leave(table: SideTable) -> bool:
    headings = [table.frame.grid.sheet.name, *(column.heading for column in table.columns)]
    return any(says(heading, Meaning.AWAY, Meaning.NEGATIVE) for heading in headings)


def facts_of(sides: Sides, role: Role) -> list[Facts]:
    """Those that an option gives. Only an option that adds up gives several."""
    values = [value for value in role.values_in(sides.options) if key_of(str(value)) not in ("none", "no")]
    return [_given(sides, role, value) for value in values]


def one_each(sides: Sides, role: Role) -> Facts | None:
    """An entry for each job or person. No job may lack its line in another table."""
    if not (given := facts_of(sides, role)):
        return None
    side, (facts,) = sides.side_of(role), given
    missing = sorted(set(range(len(side.labels))) - set(facts.owners))
    if missing and not role.of_people:
        names = [f"{side.labels[line]}{_cell_of(side, line)}" for line in missing[: cutoffs.SAMPLE_OF_LINES]]
        raise StarCoverError(
            f"{role} has no entry in {facts.place} for {listed(names, _FAULTS_SHOWN)}. "
            "Add one for each, or use leave_out."
        )
    return facts.in_order(len(side.labels), role)


def _cell_of(side: Side, line: int) -> str:
    return f" ({side.naming[-1].cells.address(line, 0)})" if side.naming else ""


def _given(sides: Sides, role: Role, value: object) -> Facts:
    side = sides.side_of(role)
    if isinstance(value, Reference):
        texts = [text.strip() for text in value.text.split(",")]
        found = takewhile(bool, (_pointed_at(sides, role, text) for text in texts if text and len(texts) > 1))
        lines = [line for line in found if line]
        facts = _joined(lines, role) if len(lines) == len(texts) else _pointed_at(sides, role, value.text)
        if facts is None and len(texts) == 1 and (role.of_people or not is_day(value.text)):
            raise StarCoverError(
                f"{place_of(value)}{role}: there is no heading, sheet, range or file {shortened(value.text, 60)!r}."
            )
        if facts and facts.strangers and len(set(facts.owners)) < len(side.labels) and role.of_people:
            raise StarCoverError(f"{role} names {listed(facts.strangers, _FAULTS_SHOWN)}, who is not among the people.")
        if facts:
            return facts
    return _typed(sides, role, value)


def _pointed_at(sides: Sides, role: Role, text: str) -> Facts | None:
    side = sides.side_of(role)
    for line in side.lines:
        if text in line.aliases or key_of(text) in (key_of(line.pointer), key_of(line.heading)):
            return _from_attribute(line)
    if key_of(text) == _JOB_NAMES and not role.of_people:
        return _from_labels(side)
    found = sides.region.neighbours.find(role, Reference(text), _known(sides, side), sides.references)
    if found is None or found.table is None:
        return found and _from_cells(sides, role, found.cells)
    table, columns = found.table, list(found.columns)
    of_lines = role_for_people if role.of_people else role_for_jobs
    suited = [column for column in columns if of_lines(column.heading, cells_of(column)) is role]
    dated = [column for column in columns if role in (AWAY, AVAILABLE) and mostly(cells_of(column), is_day)]
    lines = [_from_column(sides, table, column, *_matches(sides, side, table)) for column in suited or dated or columns]
    if are_ends_of_a_span(lines) and role in (AWAY, AVAILABLE):
        return _joined(lines, role)
    if len(lines) != 1:
        pointers = listed([table.full_pointer(column) for column in columns], joint="or")
        raise StarCoverError(f"Which column of {table.place} gives {role}? Set it to {pointers}.")
    return lines[0]


def are_ends_of_a_span(lines: Sequence[Facts]) -> bool:
    """Whether they are headed such as From and To."""
    return len(lines) == 2 and STARTS in roster_roles_of(lines[0].heading) and ENDS in roster_roles_of(lines[1].heading)


def _joined(lines: list[Facts], role: Role) -> Facts:
    """A date and a time, a week and a day, the two ends of somebody's leave, or a column of marks for each day."""

    def texts(line: Facts) -> list[str]:
        is_week = says(line.heading, Meaning.WEEK) and not mostly(line.values, is_day)
        return [f"Week {key_of(v)}" if is_week and key_of(v).isdigit() else str(label_of(v)) for v in line.values]

    if any(list(line.owners) != list(lines[0].owners) for line in lines):
        raise StarCoverError(f"{role} names columns or rows of different tables. Take them all from one table.")
    if all(heads_a_day(line.heading) for line in lines):
        marked = ([line.heading if _is_marked(cell) else "" for cell in line.values] for line in lines)
        days: list[object] = [", ".join(filter(None, found)) or "no day" for found in zip(*marked, strict=True)]
        return replace(lines[0], values=days, joined=tuple(lines))
    joint = " - " if role in (AWAY, AVAILABLE) and are_ends_of_a_span(lines) else ", " if role.of_people else " "
    values: list[object] = [joint.join(filter(None, parts)) or None for parts in zip(*map(texts, lines), strict=True)]
    return replace(lines[-1], values=values, joined=tuple(lines))


def _is_marked(cell: object) -> bool:
    return is_ticked(key := key_of(cell)) or (key.isdecimal() and int(key) > 0)


def _from_attribute(line: Attribute) -> Facts:
    def place(entry: int) -> str:
        return line.address_of(line.cells.take([entry]))

    return Facts(line.heading, line.pointer, range(len(line.cells.rows)), line.values, place, line, cells=line.cells)


def _from_column(sides: Sides, table: SideTable, column: Column, owners: list[int], rows: list[int]) -> Facts:
    def place(cells: Grid, row: int) -> str:
        return cells.qualified(Area(*cells.place(row, 0) * 2))

    names, values, met = table.names.cells, list(column.cells.cells[:, 0]), set(rows)
    gone = possible_keys(sides.options.leave_out)
    strangers = [
        f"{label_of(name)} ({place(names, row)})"
        for row, name in enumerate(names.cells[:, 0])
        if row not in met and name is not None and key_of(name) not in gone
    ]
    return Facts(
        column.heading,
        table.full_pointer(column),
        owners,
        [values[row] for row in rows],
        lambda entry: place(column.cells, rows[entry]),
        table=table,
        cells=column.cells,
        strangers=strangers,
    )


def _from_cells(sides: Sides, role: Role, grid: Grid) -> Facts:
    """One line of cells in the table's order, under a heading or not; or one cell for all."""
    line, frame = grid if len(grid.columns) == 1 else grid.T, grid.frame
    first, last = (int(line.rows[0]), int(line.rows[-1])) if frame is None else frame[line.flipped :: 2]
    cells = dict(zip(line.rows.tolist(), line.cells[:, 0], strict=True))
    count = _written_count(sides, role)
    numbers = range(first, last + 1 if last - first <= count else max(int(line.rows[-1]) + 1, first + count + 1))
    is_headed = len(numbers) == count + 1 and kind_of(cells.get(first)) in (TEXT, EMPTY)
    numbers = numbers[is_headed:]

    def place(entry: int) -> str:
        position = (int(line.columns[0]), numbers[entry])[:: 1 if line.flipped else -1]
        return grid.qualified(Area(*position * 2))

    facts = _in_table_order(sides, role, [cells.get(number) for number in numbers], place)
    return replace(facts, heading=str(label_of(cells.get(first))) if is_headed else "", cells=grid)


def _typed(sides: Sides, role: Role, value: object) -> Facts:
    side, where = sides.side_of(role), place_of(value)
    keys = [side.keys_of(line) for line in range(len(side.labels))]
    known = {key for own in keys for key in own}
    if isinstance(value, Reference | Listing):
        gone = possible_keys(sides.options.leave_out)
        usual, by_name = (
            default_and_exceptions(value.text, known | gone) if role in HOURS_AND_RATES else (None, value.text)
        )
        typed = typed_entries(by_name, known | gone)
        entries = [entry for entry in typed if key_of(entry.label) in known or key_of(entry.label) not in gone]
        if usual is not None:
            exceptions = {key_of(entry.label) for entry in entries}
            entries += [Entry(label, usual) for label in side.labels if key_of(label) not in exceptions]
        if not typed and (role in (AWAY, AVAILABLE) or _opens_with_a_name(value.text)) and ":" in value.text:
            entries = [Entry(value.text.partition(":")[0], None)]
        elif not typed:
            is_one = len(value.text.split(",")) == 2 and ", " not in value.text and ":" not in value.text  # as 7,5 is
            value = [value.text] if is_one else typed_names(value.text, _written_count(sides, role))
    elif isinstance(value, dict):
        entries = [Entry(name, entry) for name, entry in value.items()]
    if isinstance(value, list):
        named = f"{where}{role}" if len(value) == 1 else None
        return _in_table_order(
            sides,
            role,
            [None if v == "" else v for v in value],
            lambda entry: named or f"{where}Entry {entry + 1} of {role}",
        )
    if unknown := [repr(str(entry.label)) for entry in entries if key_of(entry.label) not in known]:
        raise StarCoverError(
            f"{where}{role} names {listed(unknown)}, who is not among the people."
            if role.of_people
            else f"{where}{role} names {listed(unknown)}, which is not among the jobs."
        )
    by_key: dict[str, list[Entry]] = {}
    for entry in entries:
        by_key.setdefault(key_of(entry.label), []).append(entry)
    found = [(owner, e) for owner, own in enumerate(keys) for e in next((by_key[k] for k in own if k in by_key), [])]
    values = [None if entry.value == "" else entry.value for _, entry in found]
    return Facts(
        "", role.name, [owner for owner, _ in found], values, lambda e: f"{where}{role} for {found[e][1].label}"
    )


def _opens_with_a_name(text: str) -> bool:
    """As Zed:40 does, but not 37:30 or Mon 06:00."""
    return not text.partition(":")[0].split(",")[0].rstrip()[-1:].isdigit()


def _written_count(sides: Sides, role: Role) -> int:
    """Of the lines as they are written, before a job was repeated for each of its days."""
    return sides.schedule.origins[-1] + 1 if sides.schedule and not role.of_people else len(sides.side_of(role).labels)


def _in_table_order(sides: Sides, role: Role, values: list[object], place: Callable[[int], str]) -> Facts:
    count = len(sides.side_of(role).labels)
    if len(values) == 1:
        entries = [0] * count
    elif len(values) == count:
        entries = list(range(count))
    elif sides.schedule and len(values) == _written_count(sides, role):
        entries = sides.schedule.origins
    else:
        lines, line = ("people", "person") if role.of_people else ("jobs", "job")
        raise StarCoverError(f"{role} has {len(values)} entries for {count} {lines}. Give one for each {line}.")
    return Facts("", role.name, range(count), [values[e] for e in entries], lambda owner: place(entries[owner]))


def is_own_list(table: SideTable, side: Side) -> bool:
    grid = table.frame.grid
    homes = (
        cells
        for cells in side.label_cells
        if (cells.sheet.name, cells.sheet.file) == (grid.sheet.name, grid.sheet.file)
    )
    return any(grid.area.overlaps(cells.area) for cells in homes)


def _spellings(sides: Sides, side: Side) -> list[list[str]]:
    """The ways in which another table may name the lines: by label, or by a line of words such as the shift."""

    def build() -> list[list[str]]:
        worded = [line for line in side.lines if line in side.naming or not line.has_numbers]
        ways = [side.labels, *zip(*side.other_names, strict=True), *(line.values for line in worded)]
        if not side.other_names and len(side.naming) == 1 and mostly(side.labels, has_day):
            ways.append([found.rest if (found := days_in(label, Calendar())) else "" for label in side.labels])
        return [[key_of(name) for name in names] for names in ways]

    return sides.region.remembered(("spellings", side), build)


def _known(sides: Sides, side: Side) -> set[str]:
    ways = _spellings(sides, side)
    return {key for keys in (ways if side is sides.jobs else ways[:1]) for key in keys} - {""}


def _both(first: str, second: str) -> str:
    return "\n".join(sorted((first, second)))


def _matches(sides: Sides, side: Side, table: SideTable) -> tuple[list[int], list[int]]:
    """Each line of the side with each row of the table that has its name."""
    rows: dict[str, list[int]] = {}
    for row, name in enumerate(table.names.cells.cells[:, 0]):
        if name is not None:
            rows.setdefault(key_of(name), []).append(row)
    ways = _spellings(sides, side)
    if side is sides.jobs:
        initials = {key[0]: found for key, found in rows.items()}
        rows = (initials if len(initials) == len(rows) and sides.options.shifts else {}) | rows  # as E for Early
        words = [[term.text for term in terms_of(label) if term.text in rows] for label in side.labels]
        ways = [*ways, [found[0] if len(found) == 1 else "" for found in words]]
    if side is sides.jobs and len(table.names.words.keys) < table.names.filled:  # a duty and its day, perhaps
        names = [key_of(name) for name in table.names.cells.cells[:, 0]]
        for column in table.columns:
            if role_for_jobs(column.heading, cells_of(column)) in (DATES, None) and not column.is_numbers:
                for row, (name, other) in enumerate(zip(names, map(key_of, column.cells.cells[:, 0]), strict=True)):
                    rows.setdefault(_both(name, other), []).append(row)
        ways = [*([*map(_both, first, second)] for first, second in combinations(ways, 2)), *ways]
    keys = max(ways if side is sides.jobs else ways[:1], key=lambda keys: sum(key in rows for key in keys))
    pairs = np.array([(owner, row) for owner, key in enumerate(keys) for row in rows.get(key, ())], int).reshape(-1, 2)
    return pairs[:, 0].tolist(), pairs[:, 1].tolist()
