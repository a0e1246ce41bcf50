"""A table taken as a line for each record, as lists and forms are, and what each of its columns holds."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from ...arrays import Floats, Ints
from .. import cutoffs
from ..cells.kinds import MARK, label_of
from ..cells.stamps import is_email, is_stamp
from ..cells.words import level_of
from ..fields import NOTES, Role, role_of
from ..headings import has_digits, hint_of, names_people, ordinal_of, says
from ..lexicon import Meaning
from .amounts import are_counts, counts_in, rough_values
from .frame import Frame
from .grid import Grid
from .pointers import columns_named
from .vocabulary import Vocabulary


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
    frame: Frame  # flipped, so that this column is one of its rows
    index: int

    @cached_property
    def cells(self) -> Grid:
        return self.frame.line(self.index)

    @cached_property
    def heading(self) -> str:
        return str(label_of(self.frame.heading(self.index)))

    @property
    def pointer(self) -> str:
        return self.frame.pointer(self.index)

    @property
    def role(self) -> Role | None:
        """By its heading."""
        return role_of(self.heading)

    def __str__(self) -> str:
        return self.frame.name(self.index)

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
        counts = counts_in(self.cells) if self.role or self.hint else self.values
        return self.is_numbers and bool(are_counts(counts[np.isfinite(counts)]).all())

    @cached_property
    def is_serial(self) -> bool:
        """It numbers the lines."""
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
        return self.role is NOTES or (is_long and self.variety > cutoffs.NEARLY_ALL)

    @property
    def names_people(self) -> bool | None:
        """By its heading. Driver 1 heads one person's wages, and no column of names."""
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
    frame: Frame  # with a top row if there are headings

    @property
    def grid(self) -> Grid:
        return self.frame.grid

    @property
    def count(self) -> int:
        return len(self.frame.rows)

    @cached_property
    def columns(self) -> list[Column]:
        return [Column(self.frame.T, index) for index in self.frame.columns.tolist()]

    @property
    def is_from_a_form(self) -> bool:
        return any(column.is_added for column in self.columns)

    def named(self, option: str, text: str | None) -> tuple[Column, ...]:
        """The columns that an option names, if it is set."""
        return tuple(self.columns[index] for index in columns_named(self.frame, option, text)) if text else ()


def pointers_to(columns: Iterable[Column]) -> str:
    return ", ".join(column.pointer for column in columns)
