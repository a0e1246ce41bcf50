"""A list of duties, with the people in a list of their own. Every pair is allowed until a rule says otherwise."""

from dataclasses import replace
from itertools import chain

import numpy as np

from ...option_values import Listing, Reference, names_in, place_of
from ...options import Options
from ...solver import StarCoverError
from ...text import Label, Routine, counted, shortened
from ..account import HEADINGS, PEOPLE, Part
from ..cells.formats import GENERAL
from ..cells.kinds import EMPTY, TEXT, key_of
from ..cells.values import count_in, says_nothing
from ..fields import AWAY, ROLES, H, roster_fields_headed
from ..grid import (
    Column,
    Frame,
    Grid,
    Records,
    as_a_list,
    heads_a_day,
    lists_staff,
    names_of_staff,
    pieces_of,
    refuse,
    refuse_size,
    runs_across,
    without_surroundings,
)
from ..headings import is_heading, is_total, says_only
from ..lexicon import Meaning
from ..options_block import split_options_block
from ..table import Terms
from ..values import Values
from .draft import Draft, Side, distinct_labels, joined_labels, numbered_labels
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
    return region.remembered(("staff", text), lambda: _list_of_people(grid, text))


def head_counts_of(duties: Records) -> list[Column]:
    """The columns that give the size of a whole crew, for every day or for one weekday."""
    columns = [column for column in duties.columns if H.headed(column.heading) or heads_a_day(column.heading)]
    return [column for column in columns if any((count_in(cell) or 0) > 1 for cell in column.contents)]


def typed_staff(options: Options) -> list[Label]:
    staff = options.staff
    names = names_in(staff.text, ",;") if isinstance(staff, Reference | Listing) else staff or []
    return [name for name in names if name is not None and name != ""]


def build(region: Region, options: Options) -> Draft:
    if options.staff is None:
        raise StarCoverError("A list of duties needs the option staff: the sheet, range or file that lists the people.")
    duties, staff = duties_of(region, options), staff_of(region, options)
    names = duties.named("jobs", options.jobs) or duties.columns[:1]
    jobs = _by_role(_side(duties, list(names)), duties, options)
    parts = [Part(region.grid, HEADINGS), *_totals(duties)]
    if staff is None:
        people, notes = Side(numbered_labels(typed_staff(options))), list[str]()
    else:
        names = staff.named("people", options.people) or names_of_staff(staff) or [_first_of_names(staff)]
        refuse(names[0].cells, names[0].cells.kinds == EMPTY, "Each line of the staff list needs a name.")
        people = _side(staff, list(names))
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
        notes.insert(0, Routine(f"The people come from {staff.grid.qualified(staff.grid.area)}."))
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
        [Routine(f"It is a list of {counted(duties.count, 'job')}."), *notes],
        people_down=False,
    )
    draft = _without_columns_of_staff(draft, region.labels_to_leave_out)
    entries = [entry for entry in region.labels_to_leave_out if not any(_names(a, entry) for a in people.columns)]
    draft = draft.without_labels(entries, region.neighbours)
    return replace(draft, down=replace(draft.down, labels=numbered_labels(draft.down.labels)))


def _list_of_people(grid: Grid, reference: str) -> Records:
    lists = []
    for piece in map(without_surroundings, pieces_of(grid)):
        is_only_headings = len(piece.rows) == 1 and any(map(_heads_a_staff_list, piece.cells[0][1:]))
        piece = piece.T if len(piece.rows) == 1 and not is_only_headings else as_a_list(piece)
        first, below = piece.cells[0], piece.kinds[1:]
        is_headed = any(map(_heads_a_staff_list, first)) or any(
            kind == TEXT and TEXT not in below[:, column] for column, kind in enumerate(piece.kinds[0])
        )
        above = grid.take(grid.rows == piece.area.top - 1)
        title = next((str(cell) for cell in above.cells[above.kinds == TEXT] if AWAY.headed(str(cell))), "")
        lists.append(_without_totals(Records(Frame.of(piece, is_headed, False), reference, title)))
    if not (lists := [records for records in lists if records.count]):
        raise StarCoverError(f"staff: {grid.qualified(grid.area)} has headings, but nobody under them.")
    return max(lists, key=lists_staff)


def _heads_a_staff_list(cell: object) -> bool:
    return is_heading(cell) or (bool(roster_fields_headed(cell)) and not says_only(cell, Meaning.NAMELIKE))


def _without_totals(records: Records) -> Records:
    firsts = records.grid.cells[:, 0]
    rows = [row for row in records.frame.rows.tolist() if is_total(firsts[row])]
    return replace(records, frame=records.frame.without(rows)) if rows else records


def _totals(records: Records) -> list[Part]:
    rows = np.setdiff1d(np.arange(len(records.frame.top), len(records.grid.rows)), records.frame.rows)
    return [left_out(records.grid.take([row]).compacted(), "totals") for row in rows.tolist()]


def _first_of_names(staff: Records) -> Column:
    """One that is headed as the names and has none must be refused, and not replaced by another."""
    empty = (c for c in staff.columns if c.names_people and not c.filled)
    return next(chain(empty, (c for c in staff.columns if not c.is_numbers and c.filled == staff.count), staff.columns))


def _side(records: Records, naming: list[Column]) -> Side:
    labels = joined_labels(naming)
    labels = [label if label != "" else f"({naming[0].cells.address(line, 0)})" for line, label in enumerate(labels)]
    is_staff = bool(records.reference)
    columns = [column for column in records.columns if column not in naming or (len(naming) > 1 and not is_staff)]
    heading = naming[-1].heading if len(naming) == 1 or not is_staff else "Name"
    return Side(labels, heading, columns, naming, [column.cells for column in naming])


def _by_role(jobs: Side, duties: Records, options: Options) -> Side:
    """The side with a job for each role that a line needs, where the duties have head counts for each role."""
    roles = [column for value in options.given(ROLES) for column in duties.named(ROLES.name, str(value))]
    if not roles:
        return jobs
    by_weekday = [column for column in head_counts_of(duties) if column not in roles and heads_a_day(column.heading)]
    if by_weekday:
        raise StarCoverError(
            f"{by_weekday[0].place} and {roles[0].place} both say how many people a duty needs. "
            "For so many of one grade in each crew, give each person one grade, "
            "and head that column such as Min Senior."
        )
    wanted = []
    for column in roles:
        faults = [
            line for line, cell in enumerate(column.contents) if count_in(cell) is None and not says_nothing(cell)
        ]
        Values.of(column).refuse(faults, f"{ROLES} must be {ROLES.kind.wanted}.")
        wanted += [
            (line, column.heading, count_in(cell)) for line, cell in enumerate(column.contents) if count_in(cell)
        ]
    if not wanted:
        raise StarCoverError(f"{roles[0].place} and the other roles need nobody.")
    lines, names, crews = zip(*sorted(wanted, key=lambda job: job[0]), strict=True)
    spread, role = jobs.taken(np.array(lines)), Column.made_up("Role", names)
    return replace(
        spread,
        labels=[f"{label} {name}" for label, name in zip(spread.labels, names, strict=True)],
        heading="Job",
        columns=[*spread.all_columns, role, Column.made_up("Crew", crews)],
        naming=[*spread.naming, role],
        other_names=list(zip(names, spread.labels, strict=True)),
    )


def _names(column: Column, entry: str) -> bool:
    return key_of(entry) in (key_of(column.heading), key_of(column.pointer))


def _without_columns_of_staff(draft: Draft, entries: list[str]) -> Draft:
    gone = [column for column in draft.across.columns if any(_names(column, entry) for entry in entries)]
    people = replace(draft.across, columns=[column for column in draft.across.columns if column not in gone])
    return replace(draft, across=people, parts=[*draft.parts, *(left_out(column.cells, "as asked") for column in gone)])
