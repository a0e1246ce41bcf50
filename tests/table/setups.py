"""A Setup file as its user sees it and fills it in, through openpyxl."""

import json
import re
from typing import NamedTuple

import openpyxl

from xl_starcover.cli import main


class Line(NamedTuple):
    cell: str
    place: str | None
    example: str | None
    value: str | None
    choices: list[str]
    is_amber: bool

    @property
    def holds(self):
        return self.value and re.search(r"\((\w+)\)$", self.value)[1]


def written(capsys, *arguments, name="setup.xlsx"):
    assert main(["read", *map(str, arguments), "-o", name]) == 0
    assert f"Wrote {name}" in capsys.readouterr().out
    return name


def lines_of(path):
    """By a column's heading, an option's name or a question's words."""
    sheet = openpyxl.load_workbook(path).active
    lists = {str(cells): rule.formula1 for rule in sheet.data_validations.dataValidation for cells in rule.sqref.ranges}
    lines = {}
    for first, place, heading, example, value in sheet.iter_rows(min_row=7, max_col=5):
        if value.number_format == "@":
            choices = [cell.value for (cell,) in sheet[lists[value.coordinate]]] if value.coordinate in lists else []
            is_amber = value.fill.fgColor.rgb == "FFFFE699"
            line = Line(value.coordinate, place.value, example.value, value.value, choices, is_amber)
            lines[heading.value or place.value or first.value] = line
    return lines


def choose(path, **holds):
    """Picks the drop-down's entry with each of these names, or else types the text."""
    lines, book = lines_of(path), openpyxl.load_workbook(path)
    for heading, name in holds.items():
        entries = [entry for entry in lines[heading].choices if entry.endswith(f"({name})")]
        book.active[lines[heading].cell] = [*entries, name][0]
    book.save(path)


def solved_with(capsys, *arguments):
    """The answer's JSON, or else the message."""
    capsys.readouterr()
    status = main(["solve", *map(str, arguments), "--json"])
    said = capsys.readouterr()
    return said.err if status else json.loads(said.out)
