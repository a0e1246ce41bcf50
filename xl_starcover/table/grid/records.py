"""A table taken as a line for each record, as lists and forms are, and what each of its columns holds."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from ...arrays import Floats, Ints
from ..cells.kinds import DATE, EMPTY, MARK, NUMBER, TEXT, key_of, label_of
from ..cells.stamps import is_email, is_stamp
from ..cells.words import level_of
from ..draft import Margin
from ..headings import hint_of, is_heading, mentions_choice, names_people, role_of, value_kind
from ..questions import Choice
from ..reading import Reading
from .amounts import are_counts, rough_values
from .frame import Frame
from .grid import Grid
from .submissions import holds_emails, holds_stamps
from .vocabulary import Vocabulary

_SAMPLE = 300
_LONGEST_NAME = 60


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

    @property
    def is_counts(self) -> bool:
        return self.is_numbers and bool(are_counts(self.values).all())

    @property
    def is_serial(self) -> bool:
        """It numbers the lines."""
        return self.is_counts and len(self.values) > 3 and bool((np.diff(self.values) == 1).all())

    @cached_property
    def is_added(self) -> bool:
        """By a form: a time, or an address, which an anonymous form fills with one word."""
        is_anonymous = "mail" in self.heading.casefold() and len(self.words.keys) < 2
        return is_anonymous or holds_stamps(self.cells) or holds_emails(self.cells)

    @cached_property
    def is_answers(self) -> bool:
        """Yes, no, ticks and the like."""
        if self.is_numbers or len(self.words.keys) > 8:
            return False
        known = self.words.where(
            {key for key in self.words.keys if level_of(key) is not None and not (len(key) == 1 and key.isalpha())}
        )
        return bool(2 * (known | (self.cells.kinds == MARK)).sum() > self.filled)

    @cached_property
    def is_prose(self) -> bool:
        keys = self.words.keys[:_SAMPLE] if not self.is_numbers else []
        return role_of(self.heading) == "notes" or (
            sum(map(len, keys)) > _LONGEST_NAME * len(keys) and self.variety > 0.9
        )

    @property
    def names_people(self) -> bool | None:
        """By its heading. Driver 1 heads one person's wages, and no column of names."""
        return None if any(map(str.isdigit, self.heading)) else names_people(self.heading)

    @property
    def is_id(self) -> bool:
        return hint_of(self.heading) == "id"

    def margin(self, lines: Ints | list[int], role: str | None = None, is_pointed_at: bool = False) -> Margin:
        return Margin(self.heading, self.pointer, self.cells.take(lines), role, is_pointed_at)


def _are_amounts(kinds: NDArray[np.int8]) -> bool:
    return bool(np.isin(kinds, (NUMBER, DATE, MARK)).all() and (kinds != MARK).any())


@dataclass(frozen=True, eq=False)
class Records:
    grid: Grid
    reading: Reading

    @cached_property
    def numeric_columns(self) -> int:
        """Known without looking at any cell, so that a large table of wages is told at once."""
        kinds = self.grid.kinds[1:_SAMPLE]
        return int(((kinds == NUMBER).sum(axis=0) > (kinds == TEXT).sum(axis=0)).sum())

    @cached_property
    def has_heading(self) -> bool | None:
        """None where the first line could be either headings or a record."""
        if self.reading.options.labels:
            return self.reading.options.labels in ("both", "top")
        grid = self.grid.take(slice(_SAMPLE))
        first, rest = grid.cells[0], grid.take(slice(1, None))
        if not len(rest.rows):
            return False
        for column, cell in enumerate(first):
            below = rest.kinds[:, column][rest.filled[:, column]]
            is_word = grid.kinds[0, column] == TEXT and not key_of(cell)[0].isdigit() and level_of(key_of(cell)) is None
            is_form = len(below) and (is_stamp(rest.cells[0, column]) or is_email(rest.cells[0, column]))
            if is_word and not is_email(cell) and len(below) and (_are_amounts(below) or is_form):
                return True
        words = Vocabulary.of(rest)
        keys = {key_of(cell) for cell, kind in zip(first, grid.kinds[0], strict=True) if kind == TEXT}
        if grid.kinds[0, 0] == EMPTY or (is_heading(first[0]) and key_of(first[0]) not in words.keys):
            return True
        if keys & set(words.keys):
            return False
        # How likely is it that a record shares no word with the others?
        is_text = grid.kinds[0] == TEXT
        shared = Vocabulary.of(rest.take_columns(is_text))
        chances = [
            ((counts == 1).sum() + 1) / (counts.sum() + 1)
            for counts in (np.bincount(c[c >= 0]) for c in shared.codes.T)
        ]
        is_unlike = bool(np.prod(chances) < 0.05)
        if ((grid.kinds[0] == NUMBER) & (rest.kinds[0] == NUMBER)).any():
            return None if is_unlike else False
        nouns = [cell for cell in first[1:] if not any(map(str.isdigit, key_of(cell)))]
        if is_unlike or any(map(mentions_choice, first[1:])) or any(value_kind(c) or names_people(c) for c in nouns):
            return True
        singles = Vocabulary.of(rest.take_columns(slice(1, None))).counts
        if (((singles == 1).sum() + 1) / (singles.sum() + 1)) ** int(grid.filled[0, 1:].sum()) < 0.05:
            return True
        return False if len(keys) < 3 or len(grid.rows) < 4 else None

    @cached_property
    def frame(self) -> Frame:
        return Frame.of(self.grid, self.has_heading is not False, False)

    @cached_property
    def columns(self) -> list[Column]:
        frame = self.frame.T
        return [Column(frame, index) for index in frame.rows.tolist()]

    def settle_heading(self) -> None:
        """For a layout that is about to read the records."""
        area = self.grid.take(slice(1)).area
        if self.has_heading is None:
            answers = [Choice.of("Headings", labels="top"), Choice.of("A line like the others", labels="left")]
            self.reading.demand(area, f"Does {area} hold headings, or is it a line like the others?", answers)
        if self.has_heading:
            self.reading.notes.append(f"{area} holds the headings.")
