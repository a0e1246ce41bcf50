"""Who, and which jobs, a column such as Status leaves out. And the columns that no rule can use yet."""

import numpy as np

from ...option_values import BLANK
from ...text import listed
from ..cells.kinds import key_of
from ..cells.values import presence_in
from ..fields import FIELDS, JOB_STATUS, STATUS
from ..grid import pointers_to, possible_keys
from ..questions import Choice, OpenQuestion, Question
from ..values import Values
from .owning import one_each
from .sides import Sides

_COLUMNS_NAMED = 3


def is_out(status: object, sides: Sides) -> bool:
    return presence_in(status) is False or (key_of(status) or BLANK) in possible_keys(sides.options.out)


def marked_out(sides: Sides) -> list[str]:
    """The jobs and people that a status leaves out, as entries of the option leave_out."""

    def lines_out(values: Values | None) -> list[int]:
        cells = enumerate(values.cells if values else ())
        return [line for line, cell in cells if is_out(cell, sides)]

    people = [str(sides.people.labels[person]) for person in lines_out(one_each(sides, STATUS))]
    jobs = sides.jobs
    if sides.options.layout != "duties":
        return [*people, *(str(jobs.labels[job]) for job in lines_out(one_each(sides, JOB_STATUS)))]
    # A duty's name may come again on another day.
    cells, frame = jobs.naming[0].cells, jobs.naming[0].frame.T
    numbers = [int(cells.rows[job]) for job in lines_out(one_each(sides, JOB_STATUS))]
    return [*people, *(frame.coordinate(int(np.searchsorted(frame.grid.rows, number))) for number in numbers)]


def refuse_fields_without_a_rule(sides: Sides) -> None:
    """Raise OpenQuestion for the first, with the one way to go on."""
    for field in (field for field in FIELDS if not field.has_a_rule):
        found = [v for v in sides.found(field) if not (v.lost or any(map(sides.is_set_aside, v.columns)))]
        if found:
            columns = [column for values in found for column in values.columns]
            where = listed([column.place for column in columns], _COLUMNS_NAMED) or f"The option {field}"
            text = f"{where} hold{'' if columns[1:] else 's'} “{field.words}”, which no rule can use yet."
            setting = ("leave_out", pointers_to(columns)) if columns else (field.name, "auto")
            raise OpenQuestion(Question(where, text, (Choice("Plan without it", (setting,)),)))
