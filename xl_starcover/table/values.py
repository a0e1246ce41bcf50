"""The one way from a field's option to its values, which may be in the table, in another table, or typed."""

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, replace

from ..option_values import COUNTS_WANTED, Listing, Reference, place_of
from ..solver import StarCoverError
from ..text import Label, listed, shortened
from . import cutoffs
from .address import Area
from .cells.kinds import NUMBER, TEXT, key_of, kind_of, label_of, why_not_a_number
from .cells.values import count_in, is_day
from .cells.words import is_ticked
from .decision import PLAUSIBLE
from .fields import COUNT, COUNT_BY_KIND, DATES, ENDS, HOURS, NAME, STARTS, TURN, Field
from .grid import Column, Grid, SideTable, cut, heads_a_day, line_named, without_surroundings
from .headings import says
from .lexicon import Meaning
from .neighbours import Neighbours, table_and_heading
from .questions import Choice, OpenQuestion, Question
from .typed import default_and_exceptions, typed_entries, typed_in_order

_FAULTS_SHOWN = 4
_MOST_BLANKS = 1000  # after the last cell of a range, such as a whole column


@dataclass(frozen=True, eq=False)
class Values:
    """What one place gives a field: a cell for all, one for each in order, or cells by name."""

    cells: list[object]
    place_of: Callable[[int], str]  # where a cell stands, for a refusal
    heading: str = ""
    names: list[Label] | None = None  # whose each cell is, if they go by name
    columns: tuple[Column, ...] = ()  # that they come from
    line: Grid | None = None  # or else this range. A table with a length for each pair is left to its rule
    owners: Sequence[int] = ()  # once joined to a side, the job or person of each cell
    lost: StarCoverError | None = None  # why a text that names nothing is no value either

    @classmethod
    def of(cls, column: Column) -> "Values":
        names = None if column.names is None else [label_of(name) for name in column.names.contents]
        return cls(column.contents, column.address_of, column.heading, names, (column,))

    @property
    def is_typed(self) -> bool:
        return not self.columns and self.line is None

    @property
    def is_for_all(self) -> bool:
        return len(self.cells) == 1 and self.names is None and not self.columns

    @property
    def place(self) -> str:
        """The values' place, for a sentence. Typed ones stand nowhere."""
        if self.line is not None:
            return self.line.qualified(self.line.area)
        return listed([column.place for column in self.columns])

    def taken(self, entries: Sequence[int], owners: Sequence[int]) -> "Values":
        cells = [self.cells[entry] for entry in entries]
        return replace(self, cells=cells, place_of=lambda entry: self.place_of(entries[entry]), owners=owners)

    def refuse(self, entries: Sequence[int], rule: str) -> None:
        """Raise StarCoverError if there are any such entries, naming the first few."""
        first = entries[: cutoffs.SAMPLE_OF_LINES]
        faults = dict.fromkeys(f"{self.place_of(entry)} {why_not_a_number(self.cells[entry])}" for entry in first)
        if faults:
            raise StarCoverError(f"{listed(list(faults), _FAULTS_SHOWN)}. {rule}")


def in_force(found: list[Values]) -> list[Values]:
    """The values of a field that does not add up: the last that gives them all, and then the exceptions by name.

    A value that is typed for everyone ends the exceptions before it, and a column does not.
    """
    whole = [values for values in found if not (values.is_typed and values.names)][-1:]
    since = found.index(whole[0]) if whole and whole[0].is_typed else 0
    return [*whole, *(values for values in found[since:] if values.is_typed and values.names)]


@dataclass(frozen=True)
class Finder:
    """Finds what a field's option says, without yet knowing whose each value is."""

    field: Field
    own: Sequence[Column]  # of the table itself, the likelier first
    neighbours: Neighbours
    known: Container[str]  # the keys of the names that values may go by
    labels: Container[str] = ()  # those among them that surely are the field's owners
    count: int = 0  # of the values that a list in order should have

    def values_in(self, given: object) -> list[Values]:
        if isinstance(given, dict):
            where = place_of(next(iter(given), ""))
            return [self._by_name(list(given), list(given.values()), where)]
        if not isinstance(given, Reference | Listing):
            return [self._in_order(given if isinstance(given, list) else [given], "")]
        found = self._pointed_at(given.text) if isinstance(given, Reference) else None
        if found and self.field is DATES and heads_a_day(found[0].heading) and not any(map(is_day, found[0].cells)):
            return [_put_together(found, DATES)]  # marks or head counts, under the only day that has any
        return found or self._in_several(given) or self._typed(given)

    def _pointed_at(self, text: str) -> list[Values] | None:
        if column := self._own_column(text):
            return [Values.of(column)]
        source, (where, heading) = self.neighbours.source, table_and_heading(text)
        if (grid := source.cells(text)) is not None:
            heading = None
        elif heading is not None:
            grid = source.cells(where)
        if grid is None:  # it may be a heading in one of the other tables
            tables = self.neighbours.at_hand(self.known, anywhere=True)
            columns = (table.headed(text) for table in tables if table.records.frame.T.rows_headed(text))
            return next(([Values.of(column)] for column in columns if column), None)
        if not grid.kinds.size:
            raise StarCoverError(f"{place_of(text)}{self.field} points at {text}, which is empty.")
        if _is_one_line(grid):
            return [self._in_a_range(grid)]
        if heading is None and self.field is HOURS and self._is_for_each_pair(without_surroundings(grid)):
            return [Values([], str, line=grid)]
        if not (tables_there := self.neighbours.tables_in(grid, self.known, where)):
            raise StarCoverError(f"{grid.qualified(grid.area)} must hold names, and {self.field} beside them.")
        if heading is None:
            return [Values.of(column) for column in self._columns_of(tables_there[0])]
        if (column := tables_there[0].headed(heading)) is None:
            raise _not_there(self.field, text)
        return [Values.of(column)]

    def _is_for_each_pair(self, grid: Grid) -> bool:
        """Whether it has our labels on both edges, or has nothing but numbers."""
        edges = grid.cells[0, 1:], grid.cells[1:, 0]
        are_labels = all(sum(key_of(cell) in self.known for cell in edge) > len(edge) / 2 for edge in edges)
        return are_labels or not (grid.kinds == TEXT).any()

    def _own_column(self, text: str) -> Column | None:
        table, heading = table_and_heading(text)
        by_heading = [c for c in self.own if key_of(text) in (key_of(c.pointer), key_of(c.heading))]
        for column in by_heading or self.own:
            inside = heading if heading and key_of(table) == key_of(column.table) else text
            is_named = by_heading or line_named(column.frame, inside, self.neighbours.source.cells) == [column.index]
            if is_named and could_give(column, self.field):
                return column
        return None

    def _columns_of(self, table: SideTable) -> list[Column]:
        """The columns of a table that suit the field best. Raises OpenQuestion if it can take only one of them."""
        field = self.field

        def merit(column: Column) -> tuple[bool, float]:
            has_some = any(field.kind.parse(cell) is not None for cell in column.sample)
            return has_some, column.weight_as(field) - PLAUSIBLE * (field.kind is NAME and column.is_numbers)

        best = max(map(merit, table.columns), default=(False, 0))
        if not best[0]:
            raise StarCoverError(
                f"{table.place} must hold names, and a column that gives {field}: {field.kind.wanted}."
            )
        columns = [column for column in table.columns if merit(column) == best]
        if len(columns) > 1 and not field.adds_up:
            answers = tuple(Choice.of(str(column), **{field.name: column.pointer}) for column in columns)
            raise OpenQuestion(Question(table.place, f"Which column of {table.place} gives {field}?", answers))
        return columns

    def _in_a_range(self, grid: Grid) -> Values:
        line = grid if len(grid.columns) == 1 else grid.T
        first, last = (int(line.rows[0]), int(line.rows[-1])) if grid.frame is None else grid.frame[line.flipped :: 2]
        cells, heading = dict(zip(line.rows.tolist(), line.cells[:, 0], strict=True)), line.cells[0, 0]
        is_headed = len(cells) > 1 and kind_of(heading) == TEXT and self.field.kind.parse(heading) is None
        is_headed = is_headed and key_of(heading) not in self.known
        first = int(line.rows[0]) + 1 if is_headed else int(line.rows[0]) if last - first > _MOST_BLANKS else first
        numbers = range(first, min(last, int(line.rows[-1]) + _MOST_BLANKS) + 1)

        def place(entry: int) -> str:
            position = (int(line.columns[0]), numbers[entry])[:: 1 if line.flipped else -1]
            return grid.qualified(Area(*position * 2))

        found = Values([cells.get(number) for number in numbers], place, str(heading) if is_headed else "", line=grid)
        return self._as_turns(found)

    def _in_several(self, given: Reference | Listing) -> list[Values] | None:
        """The values that a list of places gives, such as "Date, Time" or "Leave, Courses"."""
        texts = [text.strip() for text in given.text.split(",")]
        if (
            isinstance(given, Listing)
            or len(texts) < 2
            or not (self.field.adds_up or self.field in (STARTS, ENDS, DATES))
        ):
            return None
        found: list[Values] = []
        for text in texts:
            if not (more := text and self._pointed_at(text)):
                return None
            found += more
        return found if self.field.adds_up else [_put_together(found, self.field)]

    def _typed(self, given: Reference | Listing) -> list[Values]:
        field, text, where = self.field, given.text, place_of(given)
        usual, by_name = default_and_exceptions(text, self.known)
        entries = typed_entries(by_name, self.labels) or typed_entries(by_name, self.known)
        if not entries and ":" in text and (field.adds_up or not text.partition(":")[0].rstrip()[-1:].isdigit()):
            entries = typed_entries(text, {key_of(text.partition(":")[0])})  # Zed:40 is an entry, though 37:30 is none
        if entries:
            named = self._by_name([entry.label for entry in entries], [entry.value for entry in entries], where)
            return [named] if usual is None else [self._in_order([usual], where), named]
        if field.kind is TURN:
            cells = [name for name, _ in cut([text], lambda name: key_of(name) in self.known or None)]
        else:
            cells = typed_in_order(text, self.count)
        found = self._as_turns(self._in_order(cells, where))
        is_a_value = (
            isinstance(given, Listing) or found.names or len(cells) > 1 or (is_day(text) and not field.of_people)
        )
        is_lost = field.kind in (COUNT, COUNT_BY_KIND) or not (is_a_value or (field.kind is NAME and self.count == 1))
        return [replace(found, lost=self._not_found(given)) if is_lost else found]

    def _by_name(self, names: list[Label], cells: list[object], where: str) -> Values:
        cells = [None if cell == "" else cell for cell in cells]
        return Values(cells, lambda entry: f"{where}{self.field} for {names[entry]}", names=names)

    def _in_order(self, cells: Sequence[object], where: str) -> Values:
        def place(entry: int) -> str:
            return f"{where}{self.field}" if len(cells) == 1 else f"{where}Entry {entry + 1} of {self.field}"

        return self._as_turns(Values([None if cell == "" else cell for cell in cells], place))

    def _as_turns(self, found: Values) -> Values:
        """People's names in their order stand for a turn each."""
        are_names = any(isinstance(cell, str) and key_of(cell) in self.known for cell in found.cells)
        if self.field.kind is not TURN or not are_names or found.names is not None:
            return found
        names = [label_of(cell) for cell in found.cells if cell is not None]
        seen = set()
        for name in names:
            if key_of(name) in seen:
                raise StarCoverError(f"{self.field} names {name} twice.")
            seen.add(key_of(name))
        return replace(found, cells=list(range(1, len(names) + 1)), names=names)

    def _not_found(self, given: Reference | Listing) -> StarCoverError:
        line = "person" if self.field.of_people else "job"
        by_place = f"a heading, a range, a value for each {line}, or {line}:value entries"
        wanted = COUNTS_WANTED if self.field.kind in (COUNT, COUNT_BY_KIND) else by_place
        return _not_there(self.field, given.text, f" It must be {wanted}.")


def _not_there(field: Field, text: str, advice: str = "") -> StarCoverError:
    return StarCoverError(
        f"{place_of(text)}{field}: there is no heading, sheet, range or file {shortened(text, 60)!r}.{advice}"
    )


def could_give(column: Column, field: Field) -> bool:
    """Words give no count, so h=Clubs means the sheet, and not the column of the clubs' names."""
    is_of_words = bool(column.filled) and not (column.cells.kinds == NUMBER).any() and not column.heads_a_margin
    return not (is_of_words and field.kind in (COUNT, COUNT_BY_KIND))


def _is_one_line(grid: Grid) -> bool:
    return min(grid.kinds.shape) == 1 and not (grid.kinds.shape == (1, 2) and grid.kinds[0].tolist() == [TEXT, NUMBER])


def _put_together(parts: list[Values], field: Field) -> Values:
    """One cell for each line, from a date and a time, a week and a day, or a column of marks for each day."""

    def text_of(part: Values, cell: object) -> str:
        if heads_a_day(part.heading):
            return f"{part.heading}," if is_ticked(key_of(cell)) or count_in(cell) else ""
        is_a_week = says(part.heading, Meaning.WEEK) and key_of(cell).isdigit()
        return f"Week {key_of(cell)}" if is_a_week else str(label_of(cell))

    if any((part.names, len(part.cells)) != (parts[0].names, len(parts[0].cells)) for part in parts):
        raise StarCoverError(f"{field} names columns or rows of different tables. Take them all from one table.")
    texts = ([text_of(part, cell) for cell in part.cells] for part in parts)
    blank = "no day" if heads_a_day(parts[0].heading) else None
    cells: list[object] = [" ".join(filter(None, line)).rstrip(",") or blank for line in zip(*texts, strict=True)]
    return replace(parts[-1], cells=cells, columns=tuple(column for part in parts for column in part.columns))
