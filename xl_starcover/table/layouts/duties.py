"""A list of duties, with the people in a list of their own. Every pair is allowed until a rule says otherwise."""

from dataclasses import replace

import numpy as np

from ...option_values import Listing, Reference, names_in, place_of
from ...options import Options
from ...solver import StarCoverError
from ...text import Label, counted, shortened
from ..account import HEADINGS, PEOPLE, Part
from ..cells.formats import GENERAL
from ..cells.kinds import EMPTY, TEXT, key_of, label_of
from ..fields import COUNTS, MOST, POINTING, TOTALS, role_of, roster_roles_of
from ..grid import (
    Column,
    Frame,
    Grid,
    Records,
    as_a_list,
    cells_of,
    lists_staff,
    names_of_staff,
    pieces_of,
    refuse,
    refuse_size,
    role_for_people,
    runs_across,
    without_surroundings,
)
from ..headings import is_heading
from ..options_block import split_options_block
from ..table import Terms
from .draft import Attribute, Draft, Side, distinct_labels, numbered_labels
from .region import Region, left_out

ALLOWED = "allowed"


def duties_of(region: Region, options: Options) -> Records:
    records = _without_totals(region.records(options.labels in (None, "both", "top"), runs_across(region.grid)))
    if not records.count:
        raise StarCoverError(f"{region.grid.area} holds headings but no duties.")
    return records


def staff_of(region: Region, options: Options) -> Records | None:
    """The list that the option staff points at. None if the names are typed."""
    if not isinstance(options.staff, Reference):
        return None
    if (grid := region.source.cells(text := options.staff.text)) is None:
        if len(names_in(text, ",;")) > 1:
            return None
        raise StarCoverError(f"{place_of(text)}staff: there is no sheet, range or file {shortened(text, 60)!r}.")
    if not (grid := split_options_block(grid)[0]).kinds.size:
        raise StarCoverError(f"{place_of(text)}staff points at {text}, which is empty.")
    return region.remembered(("staff", text), lambda: _list_of_people(grid))


def typed_staff(options: Options) -> list[Label]:
    staff = options.staff
    names = names_in(staff.text, ",;") if isinstance(staff, Reference | Listing) else staff or []
    return [name for name in names if name is not None and name != ""]


def build(region: Region, options: Options) -> Draft:
    if options.staff is None:
        raise StarCoverError("A list of duties needs the option staff: the sheet, range or file that lists the people.")
    duties, staff = duties_of(region, options), staff_of(region, options)
    names = duties.named("jobs", options.jobs) or duties.columns[:1]
    jobs = _side(duties, list(names), options, reference=None)
    parts = [Part(region.grid, HEADINGS), *_totals(duties)]
    if staff is None:
        people, notes = Side(numbered_labels(typed_staff(options))), list[str]()
    else:
        names = staff.named("people", options.people) or names_of_staff(staff) or [_first_of_names(staff)]
        refuse(names[0].cells, names[0].cells.kinds == EMPTY, "Each line of the staff list needs a name.")
        people = _side(staff, list(names), options, str(options.staff))
        labels, notes = distinct_labels(people.labels, names[0].cells)
        if notes and options.repeats != "separate":  # one person on two lines could be in two places at once
            line = next(line for line, label in enumerate(labels) if label != people.labels[line])
            cell = names[0].cells.take([line])
            raise StarCoverError(
                f"{cell.qualified(cell.area)} has {people.labels[line]} a second time. "
                "Give each person one line, or set repeats=separate if these are two people."
            )
        people = replace(people, labels=labels)
        parts += [
            Part(staff.grid.take(slice(len(staff.frame.top))), HEADINGS),
            Part(names[0].cells, PEOPLE),
            *_totals(staff),
        ]
        notes.insert(0, f"The people come from {staff.grid.qualified(staff.grid.area)}.")
    refuse_size(len(jobs.labels) * len(people.labels))
    draft = Draft(
        np.ones((len(jobs.labels), len(people.labels))),
        jobs,
        people,
        region.grid.area,
        "both",
        GENERAL,
        Terms("marks", "Answer", words={1.0: ALLOWED}),
        parts,
        [f"It is a list of {counted(duties.count, 'job')}.", *notes],
        people_down=False,
    )
    draft = _without_columns_of_staff(draft, region.labels_to_leave_out)
    entries = [entry for entry in region.labels_to_leave_out if not any(_names(a, entry) for a in people.attributes)]
    draft = draft.without_labels(entries)
    return replace(draft, down=replace(draft.down, labels=numbered_labels(draft.down.labels)))


def _list_of_people(grid: Grid) -> Records:
    lists = []
    for piece in map(without_surroundings, pieces_of(grid)):
        piece = piece.T if len(piece.rows) == 1 else as_a_list(piece)
        first, below = piece.cells[0], piece.kinds[1:]
        is_headed = any(is_heading(cell) or roster_roles_of(cell) for cell in first) or any(
            kind == TEXT and TEXT not in below[:, column] for column, kind in enumerate(piece.kinds[0])
        )
        lists.append(_without_totals(Records(Frame.of(piece, is_headed, False))))
    if not (lists := [records for records in lists if records.count]):
        raise StarCoverError(f"{grid.qualified(grid.area)} lists no people.")
    return max(lists, key=lists_staff)


def _without_totals(records: Records) -> Records:
    firsts = records.grid.cells[:, 0]
    rows = [row for row in records.frame.rows.tolist() if role_of(firsts[row]) is TOTALS]
    return Records(records.frame.without(rows)) if rows else records


def _totals(records: Records) -> list[Part]:
    rows = np.setdiff1d(np.arange(len(records.frame.top), len(records.grid.rows)), records.frame.rows)
    return [left_out(records.grid.take([row]).compacted(), "totals") for row in rows.tolist()]


def _first_of_names(staff: Records) -> Column:
    return next((c for c in staff.columns if not c.is_numbers and c.filled == staff.count), staff.columns[0])


def _side(records: Records, names: list[Column], options: Options, reference: str | None) -> Side:
    """`reference` is how an option names the list, if it is that of the people."""
    is_staff = reference is not None
    texts = [
        str(text)
        for role in POINTING
        if bool(role.of_people) == is_staff
        for text in role.values_in(options)
        if isinstance(text, Reference)
    ]

    counts = [MOST, *(role for role in COUNTS if role.of_people == is_staff)]

    def attribute(column: Column) -> Attribute:
        aliases = tuple(text for text in texts if records.frame.find(_within(text, reference))[1] == [column.index])
        is_a_count = column.role in counts and not (is_staff and role_for_people(column.heading, cells_of(column)))
        found = Attribute.of(column, np.arange(records.count), column.role if is_a_count else None, aliases)
        return replace(found, pointer=f"{reference}[{column.pointer}]", is_elsewhere=True) if is_staff else found

    parts = [[label_of(cell) for cell in column.cells.cells[:, 0]] for column in names]
    labels = parts[0] if len(parts) == 1 else [" ".join(map(str, words)).strip() for words in zip(*parts, strict=True)]
    labels = [label if label != "" else f"({names[0].cells.address(line, 0)})" for line, label in enumerate(labels)]
    lines = {column: attribute(column) for column in records.columns}
    attributes = [line for column, line in lines.items() if column not in names or len(names) > 1 or line.aliases]
    attributes = [line for line in attributes if not (is_staff and line in map(lines.get, names) and not line.aliases)]
    heading = names[-1].heading if len(names) == 1 or not is_staff else "Name"
    return Side(labels, heading, attributes, [column.cells for column in names], naming=[lines[c] for c in names])


def _within(text: str, reference: str | None) -> str:
    """The Rate of Drivers[Rate]."""
    is_in_brackets = reference is not None and key_of(text).startswith(key_of(f"{reference}[")) and text.endswith("]")
    return text[len(reference or "") + 1 : -1] if is_in_brackets else text


def _names(attribute: Attribute, entry: str) -> bool:
    return key_of(entry) in (key_of(attribute.heading), key_of(attribute.pointer))


def _without_columns_of_staff(draft: Draft, entries: list[str]) -> Draft:
    gone = [line for line in draft.across.attributes if any(_names(line, entry) for entry in entries)]
    people = replace(draft.across, attributes=[line for line in draft.across.attributes if line not in gone])
    return replace(draft, across=people, parts=[*draft.parts, *(left_out(line.cells, "as asked") for line in gone)])
