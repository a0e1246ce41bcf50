"""The roster that a formula's sheets store. People may be working to it, and a new search could end elsewhere."""

import re
from collections.abc import Mapping

import numpy as np

from ...answer import roster_digest
from ...solver import Pairs
from ...table.address import parse_area, quoted
from ...table.cells.kinds import key_of
from ...table.grid import Grid, Workbook
from ...table.previous import People
from ...table.previous.results import ASSIGNMENT, PEOPLE
from ...table.table import Table
from ..writing.marks import Mark

_FIRST_ROW_OF_CREWS = 9  # on Assignment. Above it stand formulas, which Excel may not have calculated yet


def stored_pairs(marks: Mapping[str, Mark], table: Table, book: Workbook) -> Pairs | None:
    """The pairs on one set of sheets, from whichever of People and Assignment still shows them as they were written.

    A mark of format 1 cannot tell that, so there both must agree.
    """
    seen: list[set[tuple[int, int]]] = []
    for sheet, mark in marks.items():
        if (found := _pairs_on(sheet, mark, table, book)) is None:
            continue
        pairs = Pairs.of(sorted(found))
        digest = roster_digest(table, pairs, np.ones(len(pairs), dtype=np.int64))
        if digest == mark.roster_digest or (not mark.roster_digest and found in seen):
            return pairs
        seen.append(found)
    return None


def _pairs_on(sheet: str, mark: Mark, table: Table, book: Workbook) -> set[tuple[int, int]] | None:
    """The pairs on a sheet. None if it lists no roster, or names a job or a person that the table lacks."""
    area = parse_area(mark.extent)
    if area is None or mark.role not in (PEOPLE, ASSIGNMENT):
        return None
    area = area if mark.role == PEOPLE else area._replace(top=_FIRST_ROW_OF_CREWS, right=2)
    if (grid := book.cells(f"{quoted(sheet)}!{area}")) is None or len(grid.columns) < 2:
        return None
    rows, people = {key_of(label): row for row, label in enumerate(table.row_labels)}, People(table.column_labels, ())
    lines = _lines_of_people(grid, table) if mark.role == PEOPLE else grid.cells[:, :2].tolist()
    pairs = set()
    for job, crew in lines:
        for person in people.names_in(_without_amounts(crew, table)) if job is not None else ():
            row, column = rows.get(key_of(job)), people.column_of(person)
            if row is None or column is None:
                return None
            pairs.add((row, column))
    return pairs


def _lines_of_people(grid: Grid, table: Table) -> list[tuple[object, object]]:
    """Each line's job and person. The person follows the line's number, and the job has the table's word over it."""
    headings, *lines = grid.cells[:, :].tolist()
    job = next((column for column, heading in enumerate(headings) if column > 1 and heading == table.terms.job), None)
    return [] if job is None else [(line[job], line[1]) for line in lines]


def _without_amounts(crew: object, table: Table) -> object:
    return crew if table.rules.get("per_pair", 1) == 1 else re.sub(r" \([\d,]+\)(?=[,;] |$)", "", str(crew or ""))
