"""A column: one row or column of a table, with its heading, its cells and their addresses. And a table of them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...arrays import Floats, Ints
from ...text import shortened
from .. import cutoffs
from ..cells.kinds import FAULT, MARK, kind_of, label_of
from ..cells.stamps import is_email, is_stamp
from ..cells.values import is_day, is_plain_time, is_span, mostly, readings_of, says_nothing
from ..cells.words import level_of
from ..decision import IMPLAUSIBLE, LIKELY, PLAUSIBLE, SURE
from ..fields import AWAY, Field, heads_a_margin
from ..headings import has_digits, hint_of, is_remark, names_people, ordinal_of, says
from ..lexicon import Meaning
from .amounts import are_counts, counts_in, rough_values
from .frame import Frame
from .grid import Grid, SheetCells
from .pointers import columns_named
from .vocabulary import Vocabulary

_AGAINST_A_PROOF = (Meaning.BREAK, Meaning.AWAY, Meaning.NEGATIVE, Meaning.AVAILABLE, Meaning.WISH)


def heads_a_day(heading: object) -> bool:
    """Whether a column is that of one day, or of the weekend. The Ukrainian for that also heads days off."""
    return is_day(heading) and not AWAY.headed(str(heading))


def holds_stamps(line: Grid) -> bool:
    """Whether a column is mostly dates with times of day."""
    cells = _first_cells(line)
    return 2 * sum(map(is_stamp, cells)) > len(cells)


def holds_emails(line: Grid) -> bool:
    cells = _first_cells(line)
    return 2 * sum(map(is_email, cells)) > len(cells)


def _first_cells(line: Grid) -> list[object]:
    return [cell for cell in line.cells[: cutoffs.SAMPLE_OF_LINES, 0] if cell is not None]


@dataclass(frozen=True, eq=False)
class Column:
    frame: Frame  # turned so that this column is one of its rows
    index: int
    table: str = ""  # how an option names its table, unless that is the one being read
    names: "Column | None" = None  # in a table beside that one, the column that says whose each cell is
    topic: str = ""  # what its table lists, such as Leave, which counts as a part of its heading
    lines: Ints | None = None  # the records that it keeps, which may repeat; None is all of them
    is_outer: bool = False  # it stands over several labels, as a day over its shifts
    is_made_up: bool = False  # it stands on no sheet

    @classmethod
    def made_up(cls, heading: str, cells: Sequence[object]) -> "Column":
        sheet = SheetCells.of([[heading, "job"], *([cell, line] for line, cell in enumerate(cells))], name=heading)
        return cls(Frame.of(sheet.grid(), True, False).T, 0, is_made_up=True)

    def taken(self, lines: Ints | list[int]) -> "Column":
        return replace(self, lines=np.asarray(lines, np.int64) if self.lines is None else self.lines[lines])

    def __str__(self) -> str:
        return self.frame.name(self.index)

    @cached_property
    def heading(self) -> str:
        return str(label_of(self.frame.heading(self.index)))

    @cached_property
    def pointer(self) -> str:
        """How an option names it."""
        own = self.frame.pointer(self.index)
        return f"{self.table}[{own}]" if self.table else own

    @cached_property
    def all_cells(self) -> Grid:
        """The cells under the heading, whether or not their records are kept."""
        return self.frame.line(self.index)

    @cached_property
    def cells(self) -> Grid:
        return self.all_cells if self.lines is None else self.all_cells.take(self.lines)

    @cached_property
    def contents(self) -> list[object]:
        return list(self.cells.cells[:, 0])

    @cached_property
    def sample(self) -> list[object]:
        """The first cells that say something."""
        first = self.cells.take(np.flatnonzero(self.cells.filled[:, 0])[: cutoffs.SAMPLE_OF_LINES])
        return [cell for cell in first.cells[:, 0] if not says_nothing(cell)]

    @property
    def example(self) -> str:
        return shortened(str(label_of(self.sample[0]))) if self.sample else ""

    @cached_property
    def key(self) -> str:
        """The same for any two columns that stand in one place."""
        return self.all_cells.qualified(self.all_cells.area)

    @property
    def address(self) -> str:
        return self.key if self.table else str(self.all_cells.area)

    @property
    def place(self) -> str:
        """The column's address and heading, for a sentence."""
        if self.is_made_up:
            return f"the {self.heading}"
        return f"{self.address} ({self.heading})" if self.heading else self.address

    def address_of(self, line: int) -> str:
        cell = self.cells.take([line])
        return cell.qualified(cell.area) if self.table else str(cell.area)

    def holds(self, test: Callable[[object], object]) -> bool:
        return mostly(self.sample, test)

    def weight_as(self, field: Field) -> float:
        """How much its heading and its cells speak for a field. Cells of another kind rule it out."""
        if field not in self._weights:
            self._weights[field] = self._weighed(field)
        return self._weights[field]

    def likeliest(self, fields: Iterable[Field]) -> Field | None:
        """The one of these that its heading or its cells speak for most, if they speak for any."""
        best = max(filter(self._may_speak_for, fields), key=self.weight_as, default=None)
        return best if best and self.weight_as(best) >= LIKELY else None

    def _may_speak_for(self, field: Field) -> bool:
        """Most headings speak for few fields, which spares the cells all the others' parsers."""
        return bool(field.proof or field.headed(self._full_heading) or field.hinted(self._full_heading))

    @cached_property
    def _full_heading(self) -> str:
        return f"{self.topic} {self.heading}".strip()

    def _weighed(self, field: Field) -> float:
        readable = [cell for cell in self.sample if kind_of(cell) != FAULT or isinstance(cell, bool)]
        heading = self._full_heading
        # Bus 1 is one of a series of labels, though Licence 1 may be one of several columns.
        is_numbered = (heading[-1:].isdigit() or is_span(heading)) and not field.adds_up
        is_headed = not is_numbered and field.headed(heading)
        is_taken = mostly(readable, lambda cell: field.kind.parse(cell) is not None or len(readings_of(cell)) > 1)
        if not (is_taken or (is_headed and self.sample and not readable)):
            return IMPLAUSIBLE
        is_proved = field.proof and self.holds(field.proof) and not says(heading, *_AGAINST_A_PROOF)
        if is_headed or is_proved:
            return SURE
        return LIKELY if not is_numbered and field.hinted(heading) else PLAUSIBLE

    @cached_property
    def _weights(self) -> dict[Field, float]:
        return {}

    @property
    def heads_a_margin(self) -> bool:
        return heads_a_margin(self.heading)

    @cached_property
    def holds_days(self) -> bool:
        """Whether its cells are days, with no times."""
        return self.holds(is_day) and not any(map(is_plain_time, self.sample))

    @cached_property
    def words(self) -> Vocabulary:
        return Vocabulary.of(self.cells)

    @property
    def codes(self) -> Ints:
        return self.words.codes[:, 0]

    @cached_property
    def filled(self) -> int:
        return int(self.cells.filled.sum())

    @cached_property
    def values(self) -> Floats:
        values = rough_values(self.cells)[:, 0]
        return values[np.isfinite(values)]

    @property
    def variety(self) -> float:
        """The share of its cells that differ from all before them."""
        return len(self.words.keys) / max(self.filled, 1)

    @cached_property
    def is_numbers(self) -> bool:
        return 2 * len(self.values) > int((self.cells.filled & (self.cells.kinds != MARK)).sum())

    @cached_property
    def is_counts(self) -> bool:
        counts = counts_in(self.cells) if self.heads_a_margin or self.hint else self.values
        return self.is_numbers and bool(are_counts(counts[np.isfinite(counts)]).all())

    @property
    def is_small_counts(self) -> bool:
        """Whether its numbers could count the people on one duty."""
        return self.is_counts and bool(self.values.max() <= cutoffs.STEPS_OF_A_SCALE)

    @cached_property
    def is_serial(self) -> bool:
        """Whether the column numbers the lines."""
        return (
            self.is_counts and len(self.values) >= cutoffs.LINES_OF_A_TREND and bool((np.diff(self.values) == 1).all())
        )

    @cached_property
    def is_added(self) -> bool:
        """By a form: the time of sending, or an address, which an anonymous form fills with one word."""
        is_anonymous = says(self.heading, Meaning.CONTACT) and len(self.words.keys) < 2
        return is_anonymous or holds_emails(self.cells) or (holds_stamps(self.cells) and not self._holds_appointments)

    @cached_property
    def is_answers(self) -> bool:
        """Yes, no, ticks and the like."""
        if self.is_numbers or 2 * len(self.words.keys) > self.filled + 2 * cutoffs.WORDS_OF_A_SCALE:
            return False
        known = {key for key in self.words.keys if level_of(key) is not None and not (len(key) == 1 and key.isalpha())}
        return bool(2 * (self.words.where(known) | (self.cells.kinds == MARK)).sum() > self.filled)

    @cached_property
    def is_prose(self) -> bool:
        keys = self.words.keys[: cutoffs.SAMPLE_OF_RECORDS] if not self.is_numbers else []
        is_long = sum(map(len, keys)) > cutoffs.LETTERS_OF_A_NAME * len(keys)
        return is_remark(self.heading) or (is_long and self.variety > cutoffs.NEARLY_ALL)

    @property
    def names_people(self) -> bool | None:
        """Whether the heading says that it names people. Driver 1 heads one person's wages, and no column of names."""
        return None if has_digits(self.heading) else names_people(self.heading)

    @property
    def hint(self) -> Meaning | None:
        return hint_of(self.heading)

    @property
    def is_id(self) -> bool:
        return self.hint is Meaning.ID

    @property
    def _holds_appointments(self) -> bool:
        """Whether its times are chosen: it is headed so, or other people name them in another column."""
        if ordinal_of(self.heading) or says(self.heading, Meaning.CHOICE):
            return True
        own = _first_cells(self.cells)
        for index in self.frame.rows.tolist():
            other = _first_cells(self.frame.line(index))
            is_a_copy = any(first == second for first, second in zip(own, other, strict=False))
            if not is_a_copy and 2 * len(set(map(str, own)) & set(map(str, other))) > len(set(map(str, own))):
                return True
        return False


@dataclass(frozen=True, eq=False)
class Records:
    """A table with a line for each record, as lists and forms are."""

    frame: Frame  # with a top row if there are headings
    reference: str = ""  # how an option names it, unless it is the one being read
    title: str = ""  # over its headings, such as Days off over Mon, Tue and Wed

    @property
    def grid(self) -> Grid:
        return self.frame.grid

    @property
    def count(self) -> int:
        return len(self.frame.rows)

    @cached_property
    def columns(self) -> list[Column]:
        columns = [Column(self.frame.T, index, self.reference) for index in self.frame.columns.tolist()]
        return [replace(c, topic=self.title) if self.title and heads_a_day(c.heading) else c for c in columns]

    @property
    def is_from_a_form(self) -> bool:
        return any(column.is_added for column in self.columns)

    def named(self, option: str, text: str | None) -> tuple[Column, ...]:
        """The columns that an option names, if it is set."""
        return tuple(self.columns[index] for index in columns_named(self.frame, option, text)) if text else ()


def pointers_to(columns: Iterable[Column]) -> str:
    return ", ".join(column.pointer for column in columns)
