"""From a table's Setup sheet to options. An option that the user gives in any other way wins over it."""

import re
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...option_values import place_of
from ...options import Options, Setting, may_be_by_name
from ...solver import StarCoverError
from ...text import listed, shortened
from ..address import Area, parse_area, quoted
from ..cells.kinds import key_of
from ..fields import BY_NAME, DATES, ENDS, STARTS
from ..grid import Frame, Grid, possible_keys, split_file
from ..options_block import split_options_block
from ..source import Source
from .lines import AUTO, LAYING_OUT, NOTHING, OWN_TABLE, WORDS, Setup, SetupLine, is_a_setup

_FROM_SEVERAL_COLUMNS = {*LAYING_OUT, STARTS.name, ENDS.name, DATES.name} - {"wages"}
_ROWS_TO_THE_HEADINGS = 12  # under titles


def setup_of(source: Source) -> Setup | None:
    """The one that the option setup names, or else the workbook's own for this table."""
    if (text := source.given.setup) is None:
        return _own_setup(source)
    if key_of(text) in ("none", "no"):
        return None
    file, inside = split_file(text) or ("", text)
    book = source.workbook.file(file) if file else None
    found = [book.cells(inside)] if book and inside else book.setups() if book else [source.cells(text)]
    if not (sheets := [grid for grid in found if grid and is_a_setup(grid)]):
        advice = "`starcover read FILE -o setup.xlsx` writes one."
        raise StarCoverError(f"{place_of(text)}setup: {shortened(text, 60)!r} is no Setup sheet. {advice}")
    return Setup.on(sheets[0])


def obeying(setup: Setup, source: Source) -> tuple[Options, list[str]]:
    """The user's options laid over those of the sheet, and notes."""
    given, (settings, missing) = source.given, settings_of(setup, source)
    options = Options().with_settings(settings).overridden_by(given)
    notes = [f"The answers on the sheet {setup.name} are used."] if settings else []
    if missing:
        notes.append(f"{setup.name} has a line for {listed(missing)}, which is no longer there.")
    return replace(options, setup=None), notes


def settings_of(setup: Setup, source: Source) -> tuple[list[Setting], list[str]]:
    """What the sheet sets, and the headings on it that the table has lost."""
    settings, missing = list(_typed_settings(setup, source.grid)), []
    given = Options().with_settings(settings).overridden_by(source.given)
    spoken_for = possible_keys(text for name, text in source.given.as_settings() if name in WORDS)
    pointers: dict[str, dict[str, SetupLine]] = {}
    for line in _binding(setup.columns):
        table = str(given.staff) if given.staff and line.subject == setup.staff else line.subject
        if (pointer := _pointer_to(line, table, source)) is None:
            missing.append(line.heading or line.place)
        elif spoken_for.isdisjoint([key_of(pointer), key_of(line.heading) or key_of(pointer)]):
            pointers.setdefault(NOTHING if _is_overridden(line.holds, given) else line.holds, {})[pointer] = line
    settings += _as_a_table(pointers)
    for name, lines in pointers.items():
        if name in _FROM_SEVERAL_COLUMNS:
            settings.append((name, ", ".join(lines)))
        elif len(lines) > 1 and (name == "wages" or (name in BY_NAME and not BY_NAME[name].adds_up)):
            cells = listed([line.cell for line in lines.values()])
            raise StarCoverError(f"{cells} each say “{WORDS[name]}”, and only one column can. Change the others.")
        else:
            settings += [(name, pointer) for pointer in lines]
    return settings, missing


def _as_a_table(pointers: dict[str, dict[str, SetupLine]]) -> list[Setting]:
    """Names down a column and along a row are a table's two edges. Takes them out of `pointers`."""
    names = {pointer: line for name in ("people", "jobs") for pointer, line in pointers.get(name, {}).items()}
    across = {pointer: line for pointer, line in names.items() if line.place.startswith("row")}
    down = {pointer: line for pointer, line in names.items() if pointer not in across}
    if not (across and down) or pointers.keys() & {"wages", "choices"}:
        return []
    for name in ("people", "jobs"):
        pointers.pop(name, None)
    pointer, changed = min(names.items(), key=lambda named: named[1].holds == named[1].found)
    are_people_down = (changed.holds == "people") == (pointer in down)
    return [
        ("layout", "table"),
        ("row_labels", ", ".join(down)),
        ("column_labels", ", ".join(across)),
        ("transpose", "yes" if are_people_down else "no"),
    ]


def _own_setup(source: Source) -> Setup | None:
    """A sheet may hold several tables. If the table's sheet was renamed, its Setup names one that is not there."""
    if not source.grid.kinds.size or not (setups := [Setup.on(grid) for grid in source.workbook.setups()]):
        return None
    here = [setup for setup in setups if setup.sheet == source.grid.sheet.name]
    pieces = source.pieces if here and source.selected else [source.grid]
    own = [piece.area for piece in pieces if not source.selected or piece.area.holds(Area(*source.selected * 2))]
    others = [piece.area for piece in pieces if own and piece.area not in own]
    here = [s for s in here if len(here) == 1 or not any(_touches(s, area) for area in others)]
    here.sort(key=lambda setup: any(_touches(setup, area) for area in own))
    lost = [setup for setup in setups if source.workbook.cells(f"{quoted(setup.sheet)}!A1") is None]
    return next(iter(here[::-1] or lost), None)


def _touches(setup: Setup, area: Area) -> bool:
    selection = parse_area(setup.selection)
    return selection is not None and selection.overlaps(area)


def _typed_settings(setup: Setup, grid: Grid) -> Iterator[Setting]:
    """The sheet's answers and options. An answer such as keep=row 7 lapses once the table has grown or shrunk."""
    for line in (*setup.questions, *setup.options):
        extent, _, answer = line.found.partition(" ")
        if not line.value or (answer in ("", line.value) and extent and extent != str(grid.area)):
            continue
        if line in setup.options:
            yield from Options().with_value(line.subject, line.value, line.cell).as_settings()
        elif found := re.search(r"\[(\w+=.*)\]$", line.value):
            yield from Options().with_text(found[1]).as_settings()
        else:
            raise StarCoverError(f"{line.cell} is {shortened(line.value)!r}. Choose an answer from its drop-down.")


def _binding(columns: list[SetupLine]) -> Iterator[SetupLine]:
    """A field always binds. The rest bind once the user has changed them, and all the layout's lines with any one."""
    is_laid_out = any(
        line.holds != line.found and not {line.holds, line.found}.isdisjoint(LAYING_OUT) for line in columns
    )
    for line in columns:
        is_changed = line.holds != line.found or (is_laid_out and line.holds in LAYING_OUT)
        if line.holds != AUTO and (is_changed or line.holds in BY_NAME):
            yield line


def _is_overridden(name: str, given: Options) -> bool:
    """Whether an option gives all of a field, so that the sheet's column for it has no more to say."""
    return name in BY_NAME and not BY_NAME[name].adds_up and not all(map(may_be_by_name, given[name]))


def _pointer_to(line: SetupLine, table: str, source: Source) -> str | None:
    """How an option names the line's column today, wherever it has moved to. None if it has gone."""
    whole = source.grid if table == OWN_TABLE else source.cells(table)
    if whole is None or not whole.kinds.size:
        return None
    grid = split_options_block(whole)[0]
    frame = Frame.of(grid if line.place.startswith("row") else grid.T, False, False)
    pointer, before = line.place, frame.rows_at(line.place)
    if line.heading:
        places = frame.grid.cells.places_of(lambda cell: key_of(cell) == key_of(line.heading))
        places = np.array([*places, *_numbers_like(line.heading, frame.grid)], int).reshape(-1, 2)
        if not len(places):
            return None
        row = before[0] if before and before[0] in places[:, 0] else int(places[places[:, 1].argmin(), 0])
        is_a_corner = line.place.startswith("row") and places[0].tolist() == [0, 0]  # which would name its column
        is_alone = len(places) == 1 and not is_a_corner and Frame.is_safe_in_options(line.heading)
        pointer = line.heading if is_alone else frame.coordinate(row)
    return pointer if table == OWN_TABLE or line.holds == "people" else f"{table}[{pointer}]"


def _numbers_like(heading: str, grid: Grid) -> list[tuple[int, int]]:
    """Where the heading stands as a number."""
    first = grid.take_columns(slice(_ROWS_TO_THE_HEADINGS))
    number = float(heading) if re.fullmatch(r"\d+(\.\d+)?", heading) else np.nan
    return [(row, column) for row, column in np.argwhere(first.numbers == number).tolist()]
