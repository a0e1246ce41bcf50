"""A line for each person and job, the unassigned too: the People sheet's rows, and a DataFrame's."""

from collections.abc import Callable, Hashable
from typing import NamedTuple

from ..answer import Answer
from ..text import Label
from .clock import Clock
from .periods import has_hours
from .roster import Pair, Roster
from .rule_words import tags
from .terms import HOURS_FORMAT, OUTSIDE, cell_heading, has_amounts


class PeopleColumn(NamedTuple):
    heading: str
    cells: list[Label | None]  # None is an empty cell
    number_format: str | None = None  # where it holds figures


class TimeColumn(NamedTuple):
    heading: str
    cell: Callable[[Pair], Label | None]
    number_format: str | None = None


def people_columns(answer: Answer) -> list[PeopleColumn]:
    """The columns, with lines in the table's order of people. No two headings are alike, for a mail merge's sake."""
    table, terms, roster = answer.table, answer.table.terms, Roster(answer)
    lines: list[tuple[int, Pair | None]] = []
    for person, pairs in enumerate(roster.duties):
        lines += [(person, pair) for pair in pairs] or [(person, None)]
    locks = set(answer.cover.request.fixed.to_list())

    def of_pairs(heading: str, cell: Callable[[Pair], Label | None], number_format: str | None = None) -> PeopleColumn:
        return PeopleColumn(heading, [pair and cell(pair) for _, pair in lines], number_format)

    def note(pair: Pair | None) -> str | None:
        if pair is None:
            return "not assigned"
        return OUTSIDE if pair.is_unranked else "locked" if (pair.row, pair.column) in locks else None

    tagged = [(heading, tag.of_people, list(map(_as_cell, tag.names))) for heading, tag in tags(answer)]
    about_people = [(terms.person, table.column_labels), *table.particulars.items()]
    about_people += [(heading, names) for heading, of_people, names in tagged if of_people]
    columns = [
        PeopleColumn(heading, [None if values[person] == "" else values[person] for person, _ in lines])
        for heading, values in about_people
    ]
    columns.append(of_pairs(terms.job, lambda pair: table.row_labels[pair.row]))
    for heading, of_people, names in tagged:
        if not of_people:
            columns.append(PeopleColumn(heading, [names[pair.row] or None if pair else None for _, pair in lines]))
    columns += [of_pairs(*column) for column in time_columns(roster)]
    if has_amounts(answer):
        columns.append(of_pairs("Amount", lambda pair: pair.amount, "#,##0"))
    columns.append(
        of_pairs(
            cell_heading(table),
            lambda pair: None if pair.is_unranked else terms.words.get(pair.wage, pair.wage),
            None if terms.words else table.number_format,
        )
    )
    if has_amounts(answer):
        columns.append(of_pairs("Total", lambda pair: roster.cost([pair]), table.number_format))
    columns.append(PeopleColumn("Note", [note(pair) for _, pair in lines]))
    return _with_distinct_headings(columns)


def time_columns(roster: Roster) -> list[TimeColumn]:
    """What there is to say of when a pair is. Dates and times are text, which a mail merge leaves as it is."""
    columns: list[TimeColumn] = []
    clock = Clock.of(roster.answer)
    if clock and clock.days_are == "dates":
        columns.append(TimeColumn("Day", lambda pair: clock.weekday(clock.days[pair.row])))
        columns.append(TimeColumn("Date", lambda pair: clock.iso_date(clock.days[pair.row])))
    elif clock and clock.days_are:
        columns.append(TimeColumn("Day", lambda pair: clock.day_name(clock.days[pair.row])))
    if clock and clock.has_starts:
        columns.append(TimeColumn("Start", lambda pair: clock.start(pair.row)))
    if clock and clock.has_times:
        columns.append(TimeColumn("End", lambda pair: clock.end(pair.row)))
    if has_hours(roster.answer):
        columns.append(TimeColumn("Hours", roster.hours.get, HOURS_FORMAT))
    if clock and clock.has_times:
        columns.append(TimeColumn("Rest before", roster.rests.get, HOURS_FORMAT))
    return columns


def people_rows(answer: Answer) -> tuple[list[str], list[list[Label | None]]]:
    """The headings, and the rows under them."""
    columns = people_columns(answer)
    rows = zip(*(column.cells for column in columns), strict=True)
    return [column.heading for column in columns], list(map(list, rows))


def _as_cell(name: Hashable | None) -> Label:
    """A whole number stays a number, so that turns sort in their order."""
    if name is None:
        return ""
    return name if type(name) is int else str(name)


def _with_distinct_headings(columns: list[PeopleColumn]) -> list[PeopleColumn]:
    taken: dict[str, PeopleColumn] = {}
    for column in columns:
        name, number = column.heading, 1
        while name.casefold() in taken:
            number += 1
            name = f"{column.heading} {number}"
        taken[name.casefold()] = column._replace(heading=name)
    return list(taken.values())
