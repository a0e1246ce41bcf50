"""What became of each column of the two sides, and of each other sheet: as parts of the account, with their notes."""

from collections.abc import Iterator, Sequence

from ...text import Routine, listed
from ..account import DETAILS, HEADINGS, JOBS, LEFT_OUT, PEOPLE, Part
from ..fields import FIELDS, Field
from ..values import Values
from .particulars import only_identifies
from .sides import Sides


def parts_of_sides(sides: Sides, used: Sequence[Part]) -> Iterator[Part]:
    """The columns that give no field and are not among the `used` cells, and then the labels."""
    keys = {part.cells.qualified(part.cells.area) for part in used if part.cells.kinds.size}
    for side, role in ((sides.jobs, JOBS), (sides.people, PEOPLE)):
        labels = [cells.qualified(cells.area) for cells in side.label_cells]
        idle = [column for column in sides.columns_of(side) if not (sides.fields_of(column) or column.is_made_up)]
        idle = [c for c in idle if c not in side.naming and c.key not in (*labels, *keys) and c.filled]
        described = [column.place for column in idle if not column.heads_a_margin]
        note = f"No rule draws on {listed(described)}, which only describe{'' if described[1:] else 's'} the {role}."
        if all(only_identifies(column) for column in idle if column.place in described):
            note = Routine(note)
        for column in idle:
            if column.place in described:
                yield Part(column.all_cells, DETAILS, f"it only describes the {role}", note)
            else:
                yield Part(column.all_cells, LEFT_OUT, "the rule that it could give is set in another way")
        yield from (Part(cells, role) for cells in side.label_cells)


def parts_of_fields(sides: Sides) -> Iterator[Part]:
    for field in FIELDS:
        for values in sides.found(field):
            yield from _parts_of(values, field, sides)


def note_on_other_sheets(sides: Sides, parts: Sequence[Part]) -> list[str]:
    """Names the user's sheets that nothing is read from."""
    read = {
        part.cells.sheet.name for part in parts if part.role not in (LEFT_OUT, DETAILS) and not part.cells.sheet.file
    }
    unused = [grid.sheet.name for grid in sides.region.source.workbook.other_sheets() if grid.sheet.name not in read]
    return [f"Nothing is read from the sheet{'s' * (len(unused) > 1)} {listed(unused)}."] if unused else []


def _parts_of(values: Values, field: Field, sides: Sides) -> Iterator[Part]:
    verb = "come" if field.name.endswith("s") and field.name not in ("uses", "status") else "comes"
    note = Routine(f"{field} {verb} from {values.place}.")
    labels = [cells.area for cells in sides.side_of(field).label_cells]
    if values.line is not None:
        yield Part(values.line, field.name, note=note)
    for column in values.columns:
        if column.names:
            yield Part(column.frame.grid.take_columns(slice(len(column.frame.left))).upright, HEADINGS)
            yield Part(column.names.cells, HEADINGS if not field.is_for_each else PEOPLE if field.of_people else JOBS)
        is_a_label = not column.table and column.all_cells.area in labels
        yield Part(
            column.all_cells.take([]) if is_a_label or column.is_made_up else column.all_cells, field.name, note=note
        )
