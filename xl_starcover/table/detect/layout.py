"""How well the cells fit each layout, and whether the first line of a list or a form holds headings."""

from collections.abc import Iterator

import numpy as np

from ...arrays import Ints
from ...options import Options
from ...solver import StarCoverError
from ...text import listed, shortened
from .. import cutoffs
from ..cells.kinds import DATE, EMPTY, MARK, NUMBER, TEXT, key_of
from ..cells.stamps import is_email, is_stamp
from ..cells.values import is_plain_time, mostly
from ..cells.words import level_of
from ..decision import PLAUSIBLE, SURE, Candidate, Doubt
from ..fields import ENDS, STARTS, roster_fields_headed
from ..grid import Frame, Grid, Records, Vocabulary
from ..headings import has_digits, is_heading, names_people, says, value_kind
from ..layouts import Region, has_people_across
from ..lexicon import Meaning
from .choices import fit_of_ranked, fit_of_ticked
from .list_columns import fit_of_list, numeric_columns, rows_of_totals

LAYOUTS = {
    "list": "A list, with a line for each allowed pair",
    "ranked": "A line for each person, with their choices from the first on",
    "ticked": "A line for each person, with all that they would take, in no order",
    "duties": "A list of duties, whose people are in a list of their own",
    "table": "A table with a wage in each cell",
}
_REASONS = {
    "list": "Two columns hold names that recur, and no two lines share both.",
    "ranked": "Several columns, or the parts of one, draw on the same names in each person's own order.",
    "ticked": "One column lists names that always come in the same order.",
}


def layout(region: Region, options: Options) -> Iterator[Doubt]:
    if options.layout == "matrix":
        yield Doubt.none("That is its other name.", layout="table")
    if options.layout is not None:
        if options.layout not in LAYOUTS:
            raise StarCoverError(
                f"layout must be {listed(sorted(LAYOUTS), joint='or')}, not {shortened(options.layout)!r}."
            )
        return
    grid, table = region.grid, Candidate.of(LAYOUTS["table"], layout="table")
    is_wide = numeric_columns(grid) > cutoffs.NUMERIC_COLUMNS_OF_A_FORM
    has_choices = is_wide and says(grid.cells[0, len(grid.columns) // 2], Meaning.CHOICE)
    is_a_table = len(grid.rows) == 1 or (is_wide and not has_choices) or _has_rows_of_times(grid)
    if is_a_table and not (options.wages or options.choices):
        return
    records = _records(region, options)
    without_totals = _records(region, options, without=tuple(rows_of_totals(grid)))
    fits = {
        "list": fit_of_list(without_totals, options),
        "ranked": fit_of_ranked(_records(region, options, has_people_across(grid)), region, options),
        "ticked": fit_of_ticked(records, region, options),
    }
    others = [
        Candidate.of(LAYOUTS[name], layout=name).weighing(fit, _REASONS[name]) for name, fit in fits.items() if fit
    ]
    yield Doubt(grid.area, "How is this table laid out?", [*others, table], table)


def names_written_once(region: Region, options: Options) -> Iterator[Doubt]:
    """A list may name each job only on the first of its lines, as a pivot table does."""
    grid = region.grid
    if (
        options.fill_down
        or options.layout not in (None, "list")
        or not 2 < len(grid.columns) <= cutoffs.NUMERIC_COLUMNS_OF_A_LIST
    ):
        return
    is_named = grid.filled[1:, 0]
    if is_named.all() or not is_named[0] or not grid.filled[:, 1].all() or 2 * is_named.sum() > len(is_named) + 1:
        return
    records = Records(Frame.of(grid.filled_down([0]), _has_headings(grid) is not False, False))
    has_one_value = numeric_columns(grid.take_columns(slice(2, None))) == 1
    if has_one_value and fit_of_list(records, options) >= SURE:
        yield Doubt.none(
            "With its blanks as the names above them, it is a list.", fill_down=records.frame.T.coordinate(0)
        )


def first_line(region: Region, options: Options) -> Iterator[Doubt]:
    if options.labels:
        return
    grid = region.grid.T if options.layout == "ranked" and has_people_across(region.grid) else region.grid
    area, is_headed = grid.take(slice(1)).area, _has_headings(grid)
    headings, record = Candidate.of("Headings", labels="top"), Candidate.of("A line like the others", labels="left")
    candidates = [
        headings.weighing(SURE if is_headed else PLAUSIBLE, "The first line is unlike the others."),
        record.weighing(SURE if is_headed is False else PLAUSIBLE, "The first line is like the others."),
    ]
    yield Doubt(area, f"Does {area} hold headings, or is it a line like the others?", candidates)


def _has_rows_of_times(grid: Grid) -> bool:
    """Whether rows headed Start and End give each column its times, as no list or form has."""
    head = grid.cells[: cutoffs.STEPS_OF_A_SCALE, : cutoffs.SAMPLE_OF_LINES]
    return {STARTS, ENDS} <= {
        role for row in head for role in roster_fields_headed(row[0]) if mostly(row[1:], is_plain_time)
    }


def _records(region: Region, options: Options, are_turned: bool = False, without: tuple[int, ...] = ()) -> Records:
    if options.labels:
        return region.records(options.labels in ("both", "top"), are_turned, without)
    is_headed = region.remembered(
        ("headings", are_turned), lambda: _has_headings(region.grid.T if are_turned else region.grid)
    )
    return region.records(is_headed is not False, are_turned, without)


def _has_headings(whole: Grid) -> bool | None:
    """Whether the first line holds headings, or None if it could be a record too."""
    grid = whole.take(slice(cutoffs.SAMPLE_OF_RECORDS))
    if len(grid.rows) == 1:
        return False
    first, rest = grid.cells[0], grid.take(slice(1, None))
    if any(_heads_its_column(grid, column) for column in range(len(first))):
        return True
    words, is_text = Vocabulary.of(rest), grid.kinds[0] == TEXT
    keys = {key_of(cell) for cell in first[is_text]}
    if grid.kinds[0, 0] == EMPTY or (is_heading(first[0]) and key_of(first[0]) not in words.keys):
        return True
    if keys & set(words.keys):
        return False
    # How likely is it that a record shares no word with the others?
    columns = Vocabulary.of(rest.take_columns(is_text)).codes.T
    is_unlike = np.prod([_chance_of_a_new_word(np.bincount(codes[codes >= 0])) for codes in columns]) < cutoffs.UNLIKELY
    if ((grid.kinds[0] == NUMBER) & (rest.kinds[0] == NUMBER)).any():
        return None if is_unlike else False
    nouns = [cell for cell in first[1:] if not has_digits(cell)]
    if (
        is_unlike
        or any(says(cell, Meaning.CHOICE) for cell in first[1:])
        or any(map(value_kind, nouns))
        or any(map(names_people, nouns))
    ):
        return True
    chance = _chance_of_a_new_word(Vocabulary.of(rest.take_columns(slice(1, None))).counts)
    if chance ** int(grid.filled[0, 1:].sum()) < cutoffs.UNLIKELY:
        return True
    return (
        None
        if len(keys) >= cutoffs.NAMES_OF_A_HEADING_ROW and len(grid.rows) >= cutoffs.LINES_OF_A_WORDED_TABLE
        else False
    )


def _heads_its_column(grid: Grid, column: int) -> bool:
    """A word over numbers, dates, times of sending or addresses."""
    cell, below = grid.cells[0, column], grid.kinds[1:, column][grid.filled[1:, column]]
    if (
        grid.kinds[0, column] != TEXT
        or key_of(cell)[0].isdigit()
        or level_of(key_of(cell)) is not None
        or is_email(cell)
    ):
        return False
    are_values = np.isin(below, (NUMBER, DATE, MARK)).all() and (below != MARK).any()
    return bool(are_values) or is_stamp(grid.cells[1, column]) or is_email(grid.cells[1, column])


def _chance_of_a_new_word(counts: Ints) -> float:
    """After Good and Turing: the share of the words so far that came just once."""
    return float(((counts == 1).sum() + 1) / (counts.sum() + 1))
