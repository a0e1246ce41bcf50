"""Which columns of a list name the two sides of each pair, which holds the wages, and what the others say."""

from collections.abc import Iterator
from itertools import combinations
from typing import NamedTuple

import numpy as np

from ...option_values import BLANK, TOTALS_BY_EDGE
from ...options import Options
from ...solver import StarCoverError
from .. import cutoffs
from ..cells.kinds import EMPTY, NUMBER, TEXT, key_of
from ..cells.words import NO, level_of
from ..decision import IMPLAUSIBLE, LIKELY, PLAUSIBLE, SLIGHT_SIGN, STRONG_SIGN, SURE, Candidate, Doubt
from ..grid import Column, Grid, Key, Records, count_different, lines_named, pointers_to
from ..headings import are_amounts, is_total, value_kind
from ..layouts import PairList, Region, given_words
from ..lexicon import Meaning
from .evidence import median

_MOST_CANDIDATES = 8  # columns, whose pairs are all tried
_RIVALS_OFFERED = 3  # each both ways round


class _Keys(NamedTuple):
    merit: float
    first: Key
    second: Key


def numeric_columns(grid: Grid) -> int:
    """Known without looking at any cell, so that a large table of wages is told at once."""
    kinds = grid.kinds[min(1, len(grid.rows) - 1) : cutoffs.SAMPLE_OF_RECORDS]
    return int(((kinds == NUMBER).sum(axis=0) > (kinds == TEXT).sum(axis=0)).sum())


def rows_of_totals(grid: Grid) -> list[int]:
    if len(grid.columns) < 2:
        return []
    rows = np.flatnonzero((grid.kinds[:, 0] == TEXT) & (grid.kinds[:, 1] == EMPTY)).tolist()
    return [row for row in rows if is_total(grid.cells[row, 0])]


def fit_of_list(records: Records, options: Options) -> float:
    if options.wages and "*" not in options.wages:
        return SURE + STRONG_SIGN
    if (
        options.jobs
        and options.people
        and all(lines_named(records.frame, [t]).columns for t in (options.jobs, options.people))
    ):
        return SURE + STRONG_SIGN
    numeric = numeric_columns(records.grid)
    if not 1 < len(records.grid.columns) <= cutoffs.COLUMNS_OF_A_LIST:
        return IMPLAUSIBLE
    if _is_headed_as_a_list(columns := records.columns):
        return SURE
    if numeric > cutoffs.NUMERIC_COLUMNS_OF_A_LIST:
        return IMPLAUSIBLE
    # A column that tells every line from the others labels a table's rows, unless it only numbers them.
    names = next((c for c in columns if not (c.is_numbers or c.is_added or c.is_prose)), None)
    if records.count <= 2 or (names and names.variety == 1 and not names.is_id):
        return IMPLAUSIBLE
    if not (found := _likely_keys(columns, must_repeat=len(columns) > 2)):
        return IMPLAUSIBLE
    keys = found[0].first, found[0].second
    named = [column for key in keys for column in key.columns]
    if numeric > 1 and all(column.names_people is False for column in named):
        return IMPLAUSIBLE  # a day and a shift, with a column for each person
    if all(are_amounts(column.words.keys[: cutoffs.SAMPLE_OF_LINES]) for column in named):
        return IMPLAUSIBLE
    values = _wage_columns(columns, keys)
    if numbered := [
        column for column in named if column.is_numbers and column.names_people is None and not column.is_id
    ]:
        return _fit_of_numbers(named, len(numbered), records.count) if len(values) == 1 else IMPLAUSIBLE
    has_people = any(column.names_people for column in named)
    if len(values) < 2 or has_people or any(value_kind(column.heading) for column in values):
        return SURE if values or len(columns) - len(named) <= 1 or has_people else IMPLAUSIBLE
    # Several columns alike are people.
    middles = [median(column.values.tolist()) for column in values if column.is_numbers]
    are_alike = not middles or (
        len(middles) == len(values) and max(middles) <= cutoffs.ALIKE_COLUMNS_RATIO * min(middles)
    )
    return IMPLAUSIBLE if (are_alike and len(values) > 2) or len(values) > cutoffs.COLUMNS_OF_VALUES else LIKELY


def totals(region: Region, options: Options) -> Iterator[Doubt]:
    if options.totals in (None, *TOTALS_BY_EDGE) and (rows := rows_of_totals(region.grid)):
        yield Doubt.none("It is headed as a total.", totals=region.frame(False, False).coordinates(rows))


def key_columns(pairs: PairList, options: Options) -> Iterator[Doubt]:
    if (options.jobs and options.people) or (options.row_labels and options.column_labels):
        return
    records, columns = pairs.records, pairs.records.columns
    given = next(
        filter(
            None, (records.named(n, getattr(options, n)) for n in ("jobs", "people", "row_labels", "column_labels"))
        ),
        (),
    )
    wages = records.named("wages", options.wages)
    rest = [c for c in columns if c not in wages and (c in given or not given or not _are_twins(c, given[0]))]
    found = [
        keys
        for keys in _likely_keys(rest, must_repeat=False)
        if not given or given in (keys.first.columns, keys.second.columns)
    ]
    rivals = [keys for keys in found if keys.merit > found[0].merit - SLIGHT_SIGN / 2]
    rivals.sort(key=lambda keys: max(column.index for key in keys[1:] for column in key.columns))
    if pairs.region.source.given.layout and not given and not wages and _is_job_person_wage(columns):
        rivals = [_Keys(0, Key((columns[0],)), Key((columns[1],)))]
    if not rivals:
        others = [column for column in rest if column not in given and not column.is_added]
        if len(others) <= (not given):
            raise StarCoverError(
                f"{records.grid.area} has no two columns of names. A list needs one for the jobs and one for the "
                "people. Set the options jobs and people to their headings."
            )
        rivals = [_Keys(0, Key(given or (others.pop(0),)), Key((others[0],)))]
    if len(rivals) == 1:
        down, across = (pointers_to(key.columns) for key in sorted(rivals[0][1:], key=lambda key: key.columns[0].index))
        yield Doubt.none("Together they tell the lines apart.", row_labels=down, column_labels=across)
    candidates = [
        Candidate.of(
            f"{a} names the jobs, and {b} the people", jobs=pointers_to(a.columns), people=pointers_to(b.columns)
        )
        for _, first, second in rivals[:_RIVALS_OFFERED]
        for a, b in ((first, second), (second, first))
    ]
    yield Doubt(records.grid.area, "Which columns name the jobs and the people?", candidates)


def wage_column(pairs: PairList, options: Options) -> Iterator[Doubt]:
    if options.wages:
        return
    keys, records = pairs.keys, pairs.records
    found = [column for column in _wage_columns(records.columns, keys) if not pairs.pointing_at(column)]
    told = [column for column in found if value_kind(column.heading) in ("wages", "scores", "choices", "marks")]
    is_clear = len(told) == 1 and all(c in told or c.hint or not (c.is_numbers or c.is_answers) for c in found)
    reason = "It differs from pair to pair, and no other column does that could be meant."
    candidates = [
        Candidate.of(str(column), wages=column.pointer).weighing(
            SURE if is_clear and column in told else PLAUSIBLE, reason
        )
        for column in sorted(found, key=lambda column: (column not in told, not column.is_numbers, -column.index))
    ]
    yield Doubt(records.grid.area, "Which column holds the wages, or whatever is to be added up?", candidates)
    # Numbers that differ from pair to pair may be the wages under any heading: in French, a Note is a mark.
    for column in pairs.others:
        if column.is_numbers and pairs.side_of(column) is None and not (column.is_serial or column.is_added):
            candidates = [
                Candidate.of("Yes", wages=column.pointer),
                Candidate.of("No, leave it out", leave_out=column.pointer),
            ]
            yield Doubt(column.cells.area, f"Does {column} hold the wages, or whatever is to be added up?", candidates)


def ruling_columns(pairs: PairList, options: Options) -> Iterator[Doubt]:
    """A column such as Available, beside the wages."""
    given = given_words(options)
    for column in filter(pairs.could_rule_out, pairs.others):
        blanks = [BLANK] if column.filled < pairs.records.count else []
        if given.keys().isdisjoint([*column.words.keys, *blanks]):
            words = sorted(map(str, column.words.labels), key=lambda word: level_of(key_of(word)) != NO)
            candidates = [Candidate.of(f"Yes, where it is {word!r}", words=[(word, None)]) for word in words + blanks]
            candidates.append(Candidate.of("No, leave it out", leave_out=column.pointer))
            yield Doubt(column.cells.area, f"Does {column} rule out some of the pairs?", candidates)


def _is_headed_as_a_list(columns: list[Column]) -> bool:
    """Whether the headings name a job, a person and a value. Beside several values, the people's names must recur."""
    if not {column.names_people for column in columns} >= {True, False}:
        return False
    values = [column for column in columns if column.is_numbers and column.names_people is None]
    do_recur = any(c.names_people and not c.is_numbers and c.variety < cutoffs.RECURRING_NAMES for c in columns)
    return any(value_kind(column.heading) for column in values) and (len(values) == 1 or do_recur)


def _fit_of_numbers(named: list[Column], numbered: int, lines: int) -> float:
    """How well the cells fit a list in which numbers name a side. Its pattern must then be plain."""
    if lines < cutoffs.LINES_OF_A_SMALL_FORM or any(column.variety > cutoffs.RECURRING_NAMES for column in named):
        return IMPLAUSIBLE
    pairs = len(named[0].words.keys) * len(named[-1].words.keys)
    is_unlikely = lines**2 / (2 * pairs) > cutoffs.EXPECTED_CLASHES or lines == pairs
    return SURE if numbered == 1 else LIKELY if is_unlikely else IMPLAUSIBLE


def _likely_keys(columns: list[Column], must_repeat: bool) -> list[_Keys]:
    """The pairs of keys that no two lines share, best first."""
    candidates: list[Column] = []
    for column in sorted(filter(_could_name, columns), key=_merit, reverse=True)[:_MOST_CANDIDATES]:
        is_twin = any(
            len(c.words.keys) == len(column.words.keys) < column.filled and Key((c,)).settles(column)
            for c in candidates
        )
        if not is_twin and (column.variety < 1 or not must_repeat):
            candidates.append(column)
    candidates.sort(key=lambda column: column.index)
    pairs = [(Key((a,)), Key((b,))) for a, b in combinations(candidates, 2) if _are_apart(a, b)]
    if all(a.columns[0].is_numbers or b.columns[0].is_numbers for a, b in pairs):
        for three in combinations([column for column in candidates if not column.is_numbers], 3):
            if _are_apart(*three):
                pairs += [(Key(tuple(c for c in three if c is not alone)), Key((alone,))) for alone in three[::-1]]
    return sorted((_Keys(_merit_of_pair(a, b), a, b) for a, b in pairs), key=lambda keys: -keys.merit)


def _could_name(column: Column) -> bool:
    if column.filled < cutoffs.MOSTLY * len(column.cells.rows) or (column.is_numbers and not column.is_counts):
        return False
    is_other = (
        column.is_answers or column.is_prose or column.heads_a_margin or (column.is_serial and column.variety == 1)
    )
    return not is_other and len(column.words.keys) > 1


def _merit(column: Column) -> float:
    """How much a column looks like the names of one side."""
    is_value = column.names_people is None and bool(value_kind(column.heading) or column.hint is Meaning.MEASURE)
    is_grouped = np.count_nonzero(np.diff(column.codes)) + 1 == len(column.words.keys) < column.filled
    clear_signs = (not column.is_numbers) + (column.names_people is not None) + (1 - column.variety) - 2 * is_value
    slight_signs = (column.is_id and column.is_numbers) + is_grouped
    return SLIGHT_SIGN * (2 * clear_signs + slight_signs) - STRONG_SIGN * column.is_added


def _merit_of_pair(first: Key, second: Key) -> float:
    """How well two columns name the sides. Of three columns, the one that stands alone should name the people."""
    has_people_alone = len(first.columns) > 1 and bool(second.columns[0].names_people)
    return sum(map(_merit, (*first.columns, *second.columns))) + 2 * SLIGHT_SIGN * has_people_alone


def _are_apart(*columns: Column) -> bool:
    """Nearly so: a line that is there twice must not hide a list."""
    lines = len(columns[0].codes)
    return lines - count_different(*columns) <= max(lines > cutoffs.LINES_OF_A_TREND, lines * cutoffs.UNLIKELY)


def _is_job_person_wage(columns: list[Column]) -> bool:
    """The order that layout=list means, wherever the cells allow it."""
    if len(columns) <= 2 or any(value_kind(column.heading) == "wages" for column in columns[:2]):
        return False
    wages, *others = columns[2:]
    return wages.is_numbers and wages.names_people is None and all(column.heads_a_margin for column in others)


def _are_twins(column: Column, other: Column) -> bool:
    return column.variety < 1 and Key((column,)).settles(other) and Key((other,)).settles(column)


def _wage_columns(columns: list[Column], keys: tuple[Key, Key]) -> list[Column]:
    """The columns that could hold the wages. One that only describes a job or a person counts for want of another."""
    rest = [column for column in columns if column not in (*keys[0].columns, *keys[1].columns)]
    is_third = len(rest) == 1 == len(keys[0].columns) == len(keys[1].columns)
    possible = [
        column
        for column in rest
        if column.filled
        and not (column.is_added or column.is_prose or column.heads_a_margin or column.is_id)
        and (column.is_numbers or len(column.words.keys) <= cutoffs.WORDS_OF_A_SCALE or is_third)
    ]
    varied = [column for column in possible if not any(key.settles(column) for key in keys)]
    varied = [column for column in varied if not column.is_serial] or varied
    return varied or [column for column in possible if column.is_numbers or column.is_answers or is_third]
