"""What a Setup sheet stores. Users' workbooks keep it, so every later release must still read it.

    1  Star Cover: Setup
    3  Your table  | its sheet | what was selected
    4  Staff list  | its sheet, range or file

Three parts follow, each under its own headings. Only column E is the user's to change, and G is hidden.

       A              B           C          D          E                     F        G
       Table          Column      Heading    Example    Holds                 Note     what the reader found
       Question       its cells                         Answer                         the table's extent
       Option                                           Value                 Note     the table's extent

An entry under Holds ends in a name in brackets, and an answer in its options in square brackets. The words before
those are free to change.
"""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

from ...solver import StarCoverError
from ...text import shortened
from ..address import cell_name
from ..cells.kinds import key_of, label_of
from ..fields import FIELDS
from ..grid import RESULT_TITLE, Grid

SETUP = "Setup"
OWN_TABLE = "This table"
TABLE_ROW, STAFF_ROW, VALUE_COLUMN, WIDTH = 3, 4, 5, 7
COLUMN_HEADINGS = ("Table", "Column", "Heading", "Example", "Holds", "Note")
QUESTION_HEADINGS = ("Question", "Cells", "", "", "Answer", "")
OPTION_HEADINGS = ("Option", "", "", "", "Value", "Note")

AUTO, NOTHING = "auto", "leave_out"
# What a column can hold, by the name of the option that says so. The first few lay the table out.
LAYING_OUT = {
    "jobs": "The names of the jobs",
    "people": "The names of the people",
    "wages": "The wage of each pair, in a list of pairs",
    "choices": "Each person's choices",
}
WORDS = {
    **LAYING_OUT,
    "keep": "The wages of one job or one person",
    **{own.name: own.offer for own in FIELDS},
    "details": "Only a description, which the result may show",
    NOTHING: "Nothing that matters",
    AUTO: "Left to Star Cover",
}


class SetupLine(NamedTuple):
    subject: str  # a column's table, a question, or an option's name
    place: str = ""
    heading: str = ""
    example: str = ""
    value: str = ""
    note: str = ""
    found: str = ""
    choices: tuple[str, ...] = ()  # of its drop-down
    is_in_doubt: bool = False
    cell: str = ""  # of the value, once it is on a sheet

    @property
    def holds(self) -> str:
        """The name of what a column holds. Raises StarCoverError if it is none of the drop-down's."""
        named = re.fullmatch(r"(?:.*\()?(\w+)\)?", key_of(self.value))
        by_words = (name for name, words in WORDS.items() if key_of(words) == key_of(self.value))
        name = named[1] if named and named[1] in WORDS else next(by_words, None if self.value else AUTO)
        if name is None:
            raise StarCoverError(
                f"{self.cell} is {shortened(self.value)!r}. Choose what the column holds from its drop-down."
            )
        return name


def entry_for(name: str) -> str:
    return f"{WORDS[name]} ({name})"


def is_a_setup(grid: Grid) -> bool:
    return bool(grid.kinds.size) and grid.cells[0, 0] == RESULT_TITLE + SETUP


@dataclass(frozen=True)
class Setup:
    sheet: str  # the table's
    selection: str
    staff: str = ""
    columns: list[SetupLine] = field(default_factory=list)
    questions: list[SetupLine] = field(default_factory=list)
    options: list[SetupLine] = field(default_factory=list)
    name: str = ""  # of its own sheet, once it is on one
    refusal: str = ""  # that the table meets as it is set up

    @classmethod
    def on(cls, grid: Grid) -> "Setup":
        rows: dict[int, list[str]] = {}
        for row, cells in zip(grid.rows.tolist(), grid.cells[:, :].tolist(), strict=True):
            by_column = dict(zip(grid.columns.tolist(), cells, strict=True))
            rows[row] = [str(label_of(by_column.get(column))) for column in range(1, WIDTH + 1)]
        _, sheet, selection, *_ = rows.get(TABLE_ROW, [""] * WIDTH)
        setup = cls(sheet, selection, rows.get(STAFF_ROW, [""] * WIDTH)[1], name=grid.sheet.name)
        parts = {COLUMN_HEADINGS: setup.columns, QUESTION_HEADINGS: setup.questions, OPTION_HEADINGS: setup.options}
        part: list[SetupLine] = []
        for row, (subject, place, heading, example, value, note, found) in rows.items():
            opened = [own for first, own in parts.items() if (first[0], first[VALUE_COLUMN - 1]) == (subject, value)]
            cell = "!".join(filter(None, [grid.sheet.file, grid.sheet.name, cell_name(row, VALUE_COLUMN)]))
            if opened:
                part = opened[0]
            elif subject or value:
                part.append(SetupLine(subject, place, heading, example, value, note, found, cell=cell))
        return setup

    @property
    def doubts(self) -> int:
        return sum(line.is_in_doubt for line in (*self.columns, *self.questions))
