"""Each field's values for each job or person: joined to their owners, laid over each other, and parsed."""

from dataclasses import replace
from difflib import get_close_matches
from typing import Any

from ...solver import StarCoverError
from ...text import listed
from .. import cutoffs
from ..cells.kinds import MARK, NUMBER, key_of, kind_of, numeral_of
from ..cells.values import readings_of, says_nothing
from ..fields import BREAK, LENGTH, NAME, REFUSED, WORDS, Field
from ..grid import Vocabulary
from ..headings import says
from ..layouts import Side
from ..lexicon import Meaning
from ..values import Values
from .join import join
from .sides import Sides

_NAMES_TOLD = 4  # in a refusal


def owned(sides: Sides, field: Field, side: Side | None = None) -> list[Values]:
    """All that gives a field, each cell with its owner. Those are the lines of `side`, by default the field's own."""
    found = sides.found(field, None if side is None else side.labels)
    side = side or sides.side_of(field)
    return [_in_order(sides, field, side, v) if v.names is None else _by_name(sides, field, side, v) for v in found]


def one_each(sides: Sides, field: Field, side: Side | None = None) -> Values | None:
    """A cell for each owner, from the last place that gives one. Whom none names has a blank that stands nowhere."""
    if not (layers := owned(sides, field, side)):
        return None
    side = side or sides.side_of(field)
    chosen: dict[int, tuple[Values, int]] = {}
    for layer in layers:
        firsts: dict[int, int] = {}
        for entry, owner in enumerate(layer.owners):
            first = firsts.setdefault(owner, entry)
            if key_of(layer.cells[first]) != key_of(layer.cells[entry]):
                both = f"{layer.place_of(first)} and {layer.place_of(entry)}"
                raise StarCoverError(f"{both} give one name two values of {field}. Keep only one.")
        chosen |= {owner: (layer, entry) for owner, entry in firsts.items()}
    owners = range(len(side.labels))
    if field.unnamed is REFUSED and len(chosen) < len(owners):
        raise _missing(sides, field, side, [owner for owner in owners if owner not in chosen], layers[-1])
    cells = [_as_meant(*chosen[owner], field, sides.options.decimal) if owner in chosen else None for owner in owners]

    def place(owner: int) -> str:
        return chosen[owner][0].place_of(chosen[owner][1]) if owner in chosen else ""

    columns = tuple(column for layer in layers for column in layer.columns)
    return replace(layers[0], cells=cells, place_of=place, owners=owners, columns=columns, names=None)


def parsed(sides: Sides, field: Field, side: Side | None = None, blank: object = REFUSED) -> list[Any] | None:
    """The value for each owner, or None if nothing gives the field. `blank` stands in where the field has none."""
    if (values := one_each(sides, field, side)) is None:
        return None
    blank = blank if field.blank is REFUSED else field.blank
    found = []
    for owner, cell in enumerate(values.cells):
        # A kind's limit may hold one for each job.
        value = cell if isinstance(cell, list | dict | None) else field.kind.parse(cell)
        if cell is None and not values.place_of(owner):
            value = field.unnamed
        elif value is None:
            value = blank if says_nothing(cell) or kind_of(cell) == MARK else REFUSED
        found.append(value)
    faults = [owner for owner, value in enumerate(found) if value is REFUSED]
    has_two_readings = any(len(readings_of(values.cells[owner])) > 1 for owner in faults)
    values.refuse(
        faults, f"{field} must be {field.kind.wanted}." + " Set decimal to point or comma." * has_two_readings
    )
    return found


def is_for_all(sides: Sides, field: Field) -> bool:
    """Whether one value holds for every owner."""
    return any(values.is_for_all and not values.lost for values in sides.found(field)[-1:])


def notes_on_names(sides: Sides, field: Field) -> list[str]:
    """Says whom another table has no line for, unless it is a list such as that of leave."""
    is_a_blank = field.is_for_each and field.unnamed is None and not field.adds_up
    side, layers = sides.side_of(field), owned(sides, field) if is_a_blank else []
    if not any(layer.columns for layer in layers):
        return []
    named = {owner for layer in layers for owner in layer.owners}
    missing = [str(label) for owner, label in enumerate(side.labels) if owner not in named]
    return [f"{field} has no line for {listed(missing)}, which counts as a blank."] if missing else []


def _as_meant(values: Values, entry: int, field: Field, decimal: str | None) -> object:
    """The cell in the unit that its heading gives, and under the decimal mark if that is known."""
    cell = values.cells[entry]
    if field.kind in (NAME, WORDS) or kind_of(cell) != NUMBER:
        return cell
    if field.kind in (LENGTH, BREAK) and not numeral_of(cell).unit and _counts_minutes(values.heading):
        return f"{key_of(cell)} min"
    if len(readings_of(cell)) > 1:
        numeral, cells = numeral_of(cell), values.columns[0].cells if values.columns else values.line
        mark = decimal or (cells and cells.sheet.decimal) or ("point" if numeral.unit in ("$", "£") else None)
        return cell if mark is None else numeral.with_point if mark == "point" else numeral.with_comma
    return cell


def _counts_minutes(heading: str) -> bool:
    return says(heading, Meaning.MINUTES) and not says(heading, Meaning.HOURS)


def _by_name(sides: Sides, field: Field, side: Side, values: Values) -> Values:
    names, beside = values.names or [], values.columns[0].names if values.columns else None
    if beside and (
        bare := [entry for entry, name in enumerate(names) if name == "" and values.cells[entry] is not None]
    ):
        Values.of(beside).refuse(bare, f"Each line that gives {field} needs a name.")
    joined = join(side, names, beside)
    strangers = [entry for entry in joined.strangers if key_of(names[entry]) not in sides.left_out]
    missing = (
        [str(label) for owner, label in enumerate(side.labels) if owner not in set(joined.owners)] if strangers else []
    )
    # A table may know more names than we have, but beside a missing one, a stranger may be a slip.
    may_be_a_slip = bool(missing) and (field.of_people or not (side.is_open or field.unnamed is REFUSED))
    if field.adds_up and field.of_people:  # a list of leave or wishes may have several lines for one person
        may_be_a_slip |= any(
            get_close_matches(key_of(names[entry]), side.keys, 1, cutoffs.MOSTLY) for entry in strangers
        )
    if strangers and (not joined.owners or (may_be_a_slip if beside else not side.is_open)):
        told = [f"{names[entry]} ({beside.address_of(entry)})" if beside else str(names[entry]) for entry in strangers]
        where = "" if beside else values.place_of(strangers[0]).partition(field.name)[0]
        lacks = f" It has no line for {listed(missing, _NAMES_TOLD)}." if beside and not field.adds_up else ""
        advice = _advice(names[strangers[0]], side)
        raise StarCoverError(
            f"{where}{field} names {listed(told, _NAMES_TOLD)}, {_not_among(field, side)}.{lacks} {advice}"
        )
    return values.taken(joined.entries, joined.owners)


def _advice(stranger: object, side: Side) -> str:
    longer = [str(label) for label in side.labels if key_of(stranger) in key_of(label).split()]
    return f"Write the whole name: {listed(longer, _NAMES_TOLD, 'or')}." if longer else "Check the spelling."


def _not_among(field: Field, side: Side) -> str:
    if not field.is_for_each:
        return f"which is not among {listed([*map(str, side.labels)], _NAMES_TOLD)}"
    return "who is not among the people" if field.of_people else "which is not among the jobs"


def _in_order(sides: Sides, field: Field, side: Side, values: Values) -> Values:
    if values.lost:
        raise values.lost
    count = len(side.labels)
    if values.is_for_all:
        return values.taken([0] * count, range(count))
    # A list may have an entry for each line as it is written, before a job was repeated for each of its days.
    as_written = [(sides.schedule.origins, sides.schedule.lines)] if sides.schedule and side is sides.jobs else []
    for lines, entries in ((list(range(count)), count), *as_written):
        if (first := _first_of(values, field, entries)) is not None:
            heading = str(values.cells[0] or "") if first else values.heading
            return replace(values.taken([first + line for line in lines], range(count)), heading=heading)
    filled = max((entry + 1 for entry, cell in enumerate(values.cells) if cell is not None), default=0)
    many, one = (
        ("people", "person") if field.of_people else ("jobs", "job") if field.is_for_each else (side.heading, "")
    )
    raise StarCoverError(f"{field} has {filled} entries for {count} {many}. Give one for each{f' {one}' * bool(one)}.")


def _first_of(values: Values, field: Field, count: int) -> int | None:
    """1 if a heading stands before `count` values, 0 if none does, and None if there are not so many."""
    cells = values.cells
    if len(cells) == count:
        return 0
    if len(cells) < count or values.columns:
        return None
    could_be_a_heading = cells[0] is None or field.kind in (NAME, WORDS) or field.kind.parse(cells[0]) is None
    first = int(could_be_a_heading and not values.heading and kind_of(cells[0]) != NUMBER)
    has_only_blanks_left = all(cell is None for cell in cells[first + count :])
    return first if has_only_blanks_left and (values.line is not None or len(cells) == first + count) else None


def _missing(sides: Sides, field: Field, side: Side, owners: list[int], last: Values) -> StarCoverError:
    def with_cell(owner: int) -> str:
        """The label with its cell, or with the first that lists it among others."""
        label = side.labels[owner]
        if side.naming:
            return f"{label} ({side.naming[-1].address_of(owner)})"
        words, key = Vocabulary.of(sides.region.grid), key_of(label)
        holding = [key] if key in words.keys else [other for other in words.keys if key in other]
        return f"{label} ({sides.region.grid.address(*words.first_place(holding[0]))})" if holding else str(label)

    names = [*map(with_cell, owners[:_NAMES_TOLD]), *(str(side.labels[owner]) for owner in owners[_NAMES_TOLD:])]
    where = "" if last.is_typed else f" in {last.place}"
    return StarCoverError(
        f"{field} has no entry{where} for {listed(names, _NAMES_TOLD)}. Give one for each, or use leave_out."
    )
