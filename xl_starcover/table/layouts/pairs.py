"""A list with a line for each allowed pair. Its columns may come in any order, with others among them."""

from dataclasses import replace

import numpy as np

from ...arrays import Floats, Ints, Mask
from ...option_values import BLANK
from ...solver import StarCoverError
from ...text import Label, counted, listed
from ..cells.kinds import EMPTY, FAULT, TEXT, key_of
from ..cells.words import NO, level_of
from ..detect.list_columns import keys_of, wage_column_of, wage_columns
from ..detect.margin_questions import MEANINGS
from ..draft import COUNT_ROLES, PERSON_ROLES, Draft, Margin, Side, listed_wages
from ..grid import Grid
from ..grid.amounts import refuse
from ..grid.keys import Key, likely_keys
from ..grid.pointers import lines_named, pointed_lines
from ..grid.records import Column, Records
from ..grid.surroundings import leave_out
from ..headings import hint_of, role_of, value_kind
from ..questions import Choice
from ..reading import Reading
from ..table import Terms
from ..values.bare_pairs import allowed_or_ruled_out
from ..values.wages import Wages, read_wages
from . import CLEARLY, NOT_AT_ALL, PERHAPS

NAME, MEANING = "list", "A list, with a line for each allowed pair"
_MOST_NUMERIC_COLUMNS = 12


def fit(records: Records, reading: Reading) -> float:
    options = reading.options
    if options.wages or (options.jobs and options.people and _are_both_columns(records, reading)):
        return CLEARLY + 1
    if records.numeric_columns > _MOST_NUMERIC_COLUMNS or not 1 < len(records.grid.columns) <= 40:
        return NOT_AT_ALL
    columns = _without_totals(records, reading.aside()).columns
    # A column that tells every line from the others labels a table's rows, unless it only numbers them.
    names = [column for column in columns if not column.is_numbers and not column.is_added and not column.is_prose]
    if len(columns[0].codes) < 3 or (names and names[0].variety == 1 and not names[0].is_id):
        return NOT_AT_ALL
    if not (found := likely_keys(columns, must_repeat=len(columns) > 2)):
        return NOT_AT_ALL
    keys = found[0][1:]
    named = [column for key in keys for column in key.columns]
    if records.numeric_columns > 1 and all(column.names_people is False for column in named):
        return NOT_AT_ALL  # a day and a shift, with a column for each person
    values = wage_columns(columns, keys)
    has_people = any(column.names_people for column in named)
    if numbered := [
        column for column in named if column.is_numbers and column.names_people is None and not column.is_id
    ]:
        lines = len(named[0].codes)
        is_patterned = lines >= 6 and all(column.variety <= 0.6 for column in named) and len(values) == 1
        clashes = lines**2 / (2 * len(keys[0].columns[0].words.keys) * len(keys[1].columns[0].words.keys))
        if is_patterned and len(numbered) == 1:
            return CLEARLY
        is_grid = lines == len(named[0].words.keys) * len(named[1].words.keys)
        return PERHAPS if is_patterned and (clashes > 6 or is_grid) else NOT_AT_ALL
    if len(values) < 2 or has_people or any(value_kind(column.heading) for column in values):
        return CLEARLY if values or len(columns) <= 3 or has_people else NOT_AT_ALL
    # Several columns alike are people.
    middles = [np.median(column.values) for column in values if column.is_numbers]
    are_alike = not middles or (len(middles) == len(values) and max(middles) <= 3 * min(middles))
    return NOT_AT_ALL if (are_alike and len(values) > 2) or len(values) > 4 else PERHAPS


def read(records: Records, reading: Reading) -> Draft:
    area = records.grid.area
    if len(records.grid.columns) < 2:
        raise StarCoverError(f"layout list needs a job and a person on each line, and {area} has one column.")
    records.settle_heading()
    records = _without_totals(records, reading)
    if not len(records.frame.rows):
        raise StarCoverError(f"{area} holds headings but no wages.")
    keys, people_down = keys_of(records, reading)
    for column in (*keys[0].columns, *keys[1].columns):
        refuse(
            column.cells, np.isin(column.cells.kinds, (EMPTY, FAULT)), "Each line of a list needs a job and a person."
        )
    source = wage_column_of(records, keys, reading)
    rows, columns = keys[0].codes, keys[1].codes
    if source is None:
        wages = Wages(np.ones((len(rows), 1)), "General", Terms("marks", "Answer", words={1.0: "listed"}))
        reading.assume("The list has no wages, so each of its pairs counts as 1.")
    else:
        wages = read_wages(source.cells, reading, source.heading)
    down, across = (_side(records, key, keys, source, reading) for key in keys)
    values, shape = wages.values[:, 0], (len(down.labels), len(across.labels))
    values[_ruled_out(records, keys, source, reading)] = np.nan
    if reading.options.repeats == "latest":
        rows, columns, values = rows[::-1], columns[::-1], values[::-1]
    elif source is not None:
        _refuse_contradictions(source.cells, rows * shape[1] + columns, values, ", or set repeats=latest")
    reading.notes.insert(0, f"It is a list of {counted(len(rows), 'line')}; a pair that is not in it is forbidden.")
    if len(records.columns) > 3 or source is not records.columns[-1]:
        reading.notes.append(f"It pairs {keys[0]} with {keys[1]}" + (f", at the wages in {source}." if source else "."))
    pairs = listed_wages(shape, rows, columns, values)
    draft = Draft(pairs, down, across, area, "both", wages.number_format, wages.terms, people_down)
    return draft if source else allowed_or_ruled_out(draft, [column.heading for column in records.columns], reading)


def _are_both_columns(records: Records, reading: Reading) -> bool:
    return all(lines_named(records.frame, [text or ""])[1] for text in (reading.options.jobs, reading.options.people))


def _without_totals(records: Records, reading: Reading) -> Records:
    grid = records.grid
    are_totals = (grid.kinds[:, 0] == TEXT) & (grid.kinds[:, 1] == EMPTY)
    are_totals[are_totals] = [role_of(cell) == "total" for cell in grid.cells[are_totals, 0]]
    return Records(leave_out(grid, are_totals, "totals", reading), records.reading) if are_totals.any() else records


def _ruled_out(records: Records, keys: tuple[Key, Key], source: Column | None, reading: Reading) -> Mask:
    """A column such as Available, beside the wages."""
    given = {key_of(word): wage for word, wage in reading.options.words}
    ruled_out = np.zeros(len(records.frame.rows), bool)
    for column in records.columns:
        if column is source or column in (*keys[0].columns, *keys[1].columns) or column.is_numbers:
            continue
        is_sparse = 0 < column.filled < len(ruled_out)
        if not 0 < len(column.words.keys) < 4 or role_of(column.heading) or column.is_added:
            continue
        if (is_sparse and column.is_answers) or not any(key.settles(column) for key in keys):
            if given.keys().isdisjoint(column.words.keys):
                words = sorted(map(str, column.words.labels), key=lambda word: level_of(key_of(word)) != NO)
                answers = [Choice.of(f"Yes, where it is {w!r}", words=[(w, None)]) for w in words + [BLANK] * is_sparse]
                answers.append(Choice.of("No, leave it out", leave_out=column.pointer))
                if BLANK not in given or not is_sparse:
                    reading.demand(column.cells.area, f"Does {column} rule out some of the pairs?", answers)
            barred = {word for word, wage in given.items() if wage is None}
            ruled_out |= column.words.where(barred)[:, 0] | ((column.codes < 0) & (BLANK in barred))
    return ruled_out


def _side(records: Records, key: Key, keys: tuple[Key, Key], source: Column | None, reading: Reading) -> Side:
    codes, other = key.codes, keys[key is keys[0]]
    firsts = np.unique(codes, return_index=True)[1]
    labels: list[Label] = key.columns[0].words.labels
    margins = []
    if len(key.columns) > 1:
        parts = [[column.words.labels[code] for code in column.codes[firsts]] for column in key.columns]
        labels = [" ".join(map(str, words)) for words in zip(*parts, strict=True)]
        margins = [replace(column.margin(firsts), is_outer=column is key.columns[0]) for column in key.columns]
    pointed = pointed_lines(records.frame, reading)[1]
    margins += [
        c.margin(firsts, role, True) for c in key.columns for role, index in pointed.items() if index == c.index
    ]
    for column in records.columns:
        if column in (*key.columns, *other.columns, source):
            continue
        roles = [role for role, index in pointed.items() if index == column.index]
        headed = role_of(column.heading) if role_of(column.heading) in (*COUNT_ROLES, "limit") else None
        role = roles[0] if roles else headed
        is_own, is_others = key.settles(column), other.settles(column)
        if is_own and is_others:  # one value for all, which goes to the side that its role suits
            are_people = key.columns[0].names_people
            suits = role in PERSON_ROLES
            is_own = suits == (key is keys[1] if are_people is None else are_people)
        if not is_own and not is_others and role and key is keys[role in PERSON_ROLES]:
            _refuse_contradictions(column.cells, codes, column.codes.astype(float), "")
        if is_own:
            filled = np.flatnonzero(column.codes >= 0)[::-1]
            lines = firsts.copy()
            lines[codes[filled]] = filled
            margins += [column.margin(lines, name, True) for name in roles] or [column.margin(lines, headed)]
            if not role:
                _ask_about_counts(column, margins[-1], key, len(np.unique(other.codes)), reading)
    return Side(labels, key.columns[0].heading if len(key.columns) == 1 else "", margins, is_open=True)


def _ask_about_counts(column: Column, margin: Margin, key: Key, most: int, reading: Reading) -> None:
    if not column.is_counts or column.is_id or hint_of(column.heading) == "measure" or column.values.max() > most:
        return
    options = reading.options
    answers = [
        Choice.of(MEANINGS[role], **{role: margin.pointer}) for role in ("h", "uses") if getattr(options, role) is None
    ]
    if answers:
        answers = answers[::-1] if key.columns[0].names_people else answers
        cells = column.frame.whole_line(column.index)
        reading.demand(
            cells,
            f"What does {column} say about each {key}?",
            [*answers, Choice.of("Leave it out", leave_out=margin.pointer)],
        )


def _refuse_contradictions(cells: Grid, keys: Ints, values: Floats, advice: str) -> None:
    _, firsts, places = np.unique(keys, return_index=True, return_inverse=True)
    values = np.nan_to_num(values, nan=np.inf)
    if (differs := values[firsts[places]] != values).any():
        line = int(differs.argmax())
        both = listed([cells.address(int(firsts[places[line]]), 0), cells.address(line, 0)])
        raise StarCoverError(f"{both} give different numbers for the same names. Keep one of them{advice}.")
