"""Who made the choices on each line of a form, and what else the form says about them."""

from itertools import pairwise

from ...solver import StarCoverError
from ...text import Label, listed
from ..cells.kinds import label_of
from ..cells.stamps import is_dated
from ..draft import Margin, Side
from ..grid.keys import Key
from ..grid.pointers import columns_named, pointed_lines
from ..grid.records import Column, Records
from ..grid.submissions import counting_lines, holds_emails
from ..headings import hint_of, name_part, names_people, role_of
from ..questions import Choice
from ..reading import Reading
from .labels import distinct_labels


def name_columns(records: Records, choices: list[Column], reading: Reading) -> list[Column]:
    """One column, or a first name and a surname. An address or an id only where there is no name."""
    if reading.options.people:
        return [records.columns[index] for index in columns_named(records.frame, "people", reading.options.people)]
    lines = len(records.frame.rows)
    rest = [c for c in records.columns if c not in choices and 2 * c.filled > lines and not is_dated(c.words.cells[0])]
    if (
        reading.options.layout
        and records.columns[0] in rest
        and records.columns[0].variety > 0.5
        and not any(c.is_added for c in records.columns)
    ):
        return [records.columns[0]]
    halves = {name_part(column.heading): column for column in rest}
    if "given" in halves and "family" in halves:
        return sorted((halves["given"], halves["family"]), key=lambda column: column.index)

    def merit(column: Column) -> tuple[bool, ...]:
        is_name = not (column.is_added or column.is_numbers or column.is_prose or column.is_id)
        is_known = names_people(column.heading) is True
        is_coded = all(any(map(str.isdigit, key)) for key in column.words.keys[:20])
        return is_name, is_known, column.variety > 0.9, not is_coded, holds_emails(column.cells), not column.is_serial

    if not any(column.variety > 0.75 for column in rest):
        for first, second in pairwise(column for column in rest if not column.is_numbers):
            if len(set(Key((first, second)).codes.tolist())) > 0.9 * lines:
                return [first, second]
    return [max(rest, key=merit)] if (rest := [column for column in rest if column.variety > 0.5]) else []


def read_respondents(records: Records, choices: list[Column], reading: Reading) -> tuple[Side, list[int]]:
    """The people, and the lines that count."""
    _demand_one_name(records, choices, reading)
    if not (named := name_columns(records, choices, reading)):
        raise StarCoverError(
            f"No column of {records.grid.area} tells the people apart. Name it with the option people."
        )
    parts = zip(*(column.cells.cells[:, 0] for column in named), strict=True)
    names: list[Label] = [
        label_of(p[0]) if len(p) == 1 else " ".join(str(label_of(x)) for x in p).strip() for p in parts
    ]
    others = [column for column in records.columns if column not in (*choices, *named)]
    everyone = list(range(len(names)))
    particulars = [column.margin(everyone) for column in others]
    # Where the address is all that names them, it also proves who is who.
    particulars += [column.margin(everyone) for column in named if holds_emails(column.cells) or column.is_numbers]
    lines = counting_lines([str(name) for name in names], named[0].cells, particulars, reading)
    pointed = pointed_lines(records.frame, reading)[1]
    margins: list[Margin] = []
    for column in others:
        roles = [role for role, index in pointed.items() if index == column.index]
        headed = role_of(column.heading) if role_of(column.heading) in ("uses", "uses_at_least") else None
        margins += [column.margin(lines, role, True) for role in roles] or [column.margin(lines, headed)]
        if not roles and not headed:
            _ask_about_uses(column, reading)
    if unused := [f"{margin.cells.area}" for margin in margins if margin.role is None]:
        reading.notes.append(f"Left out {listed(unused)} (not choices).")
    labels = distinct_labels([names[line] for line in lines], named[0].cells.take(lines), reading)
    return Side(labels, named[0].heading if len(named) == 1 else "Name", margins), lines


def _demand_one_name(records: Records, choices: list[Column], reading: Reading) -> None:
    """Ask whose names count, where a form has two columns of them, such as a parent's and a child's."""
    names = [c for c in records.columns if c not in choices and c.names_people and not (c.is_added or c.is_id)]
    names = [c for c in names if c.filled > 1 and c.variety > 0.5 and not (c.is_numbers or name_part(c.heading))]
    is_form = any(column.is_added for column in records.columns)
    if len(names) > 1 and not reading.options.people and (is_form or not reading.options.layout):
        answers = [Choice.of(str(c), people=c.pointer) for c in sorted(names, key=lambda c: (-c.variety, -c.index))]
        reading.demand(records.grid.take(slice(1)).area, "Which column names the people who are to be placed?", answers)


def _ask_about_uses(column: Column, reading: Reading) -> None:
    is_asked = hint_of(column.heading) == "limit" or "how many" in column.heading.casefold()
    if is_asked and column.is_counts and reading.options.uses is None:
        reading.ask(
            column.cells.area,
            f"Does {column} say how many choices each person may get?",
            [Choice.of("Yes", uses=column.pointer), Choice.of("No, each gets one", uses=1)],
        )
