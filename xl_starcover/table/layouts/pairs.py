"""A list with a line for each allowed pair. Its columns may come in any order, with others among them."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from ...arrays import Floats, Ints, Mask
from ...option_values import BLANK, TOTALS_BY_EDGE
from ...options import Options
from ...solver import ListedWages, StarCoverError
from ...text import Routine, counted, listed
from .. import cutoffs
from ..account import HEADINGS, LEFT_OUT, WAGES, Part
from ..cells.kinds import EMPTY, FAULT
from ..fields import Field, counts_headed
from ..grid import Column, Grid, Key, NoSuchLine, Records, lines_named, refuse, refuse_size
from ..table import Terms
from .draft import Draft, Side, joined_labels, listed_wages
from .lines import pointed_lines
from .region import Region, left_out
from .wages import WageCells, Wages, given_words, read_wages

LISTED = "listed"  # in the option words, for the pairs of a list that has no wages


@dataclass(frozen=True, eq=False)
class PairList:
    region: Region
    records: Records
    options: Options

    @cached_property
    def keys(self) -> tuple[Key, Key]:
        """The two sides, from left to right."""
        options = self.options
        names = ("row_labels", "column_labels") if options.row_labels and options.column_labels else ("jobs", "people")
        sides = [self.records.named(name, getattr(options, name)) for name in names]
        first, second = sorted(sides, key=lambda columns: columns[0].index)
        for column in (*first, *second):
            is_missing = np.isin(column.cells.kinds, (EMPTY, FAULT))
            refuse(column.cells, is_missing, "Each line of a list needs a job and a person.")
        return Key(first), Key(second)

    @cached_property
    def wages(self) -> Column | None:
        return next(iter(self.records.named("wages", self.options.wages)), None)

    @cached_property
    def others(self) -> list[Column]:
        in_use = (*self.keys[0].columns, *self.keys[1].columns, self.wages)
        return [column for column in self.records.columns if column not in in_use]

    @cached_property
    def _pointed(self) -> dict[int, list[Field]]:
        return pointed_lines(self.records.frame, self.options, self.region.source)[1]

    def pointing_at(self, column: Column) -> list[Field]:
        return self._pointed.get(column.index, [])

    def field_of(self, column: Column) -> Field | None:
        """The field that an option gives a column, or else a count that its heading does."""
        return next(iter(self.pointing_at(column) or counts_headed(column.heading)), None)

    def side_of(self, column: Column) -> Key | None:
        """The side that the column says one thing about. With one value for all, it goes where its field suits."""
        sides = [key for key in self.keys if key.settles(column)]
        if len(sides) < 2:
            return next(iter(sides), None)
        of_people = bool((field := self.field_of(column)) and field.of_people)
        first, second = (key.columns[0].names_people for key in self.keys)
        return self.keys[of_people != (first is True or second is False)]

    def could_rule_out(self, column: Column) -> bool:
        """Whether it is such as Available: a few words that differ from pair to pair."""
        is_few = 0 < len(column.words.keys) <= cutoffs.WORDS_OF_A_SCALE // 2 if not column.is_numbers else False
        if not is_few or column.heads_a_margin or column.is_added:
            return False
        return (column.filled < self.records.count and column.is_answers) or self.side_of(column) is None


def pair_list_of(region: Region, options: Options) -> PairList:
    if len(region.grid.columns) < 2:
        raise StarCoverError(
            f"layout list needs a job and a person on each line, and {region.grid.area} has one column."
        )
    records = region.records(options.labels in ("both", "top"), without=_rows_of_totals(region, options))
    if not records.count:
        raise StarCoverError(f"{region.grid.area} holds headings but no wages.")
    return PairList(region, records, options)


def wage_cells_of(region: Region, options: Options) -> WageCells | None:
    if (column := pair_list_of(region, options).wages) is None:
        return None
    return region.remembered(column, lambda: WageCells(column.cells, column.heading, region.titles))


def build(region: Region, options: Options) -> Draft:
    pairs = pair_list_of(region, options)
    keys, column = pairs.keys, pairs.wages
    rows, columns = keys[0].codes, keys[1].codes
    if cells := wage_cells_of(region, options):
        wages = read_wages(cells, options)
    else:
        terms = Terms("marks", "Answer", words={1.0: LISTED})
        wages = Wages(
            np.ones((len(rows), 1)), "General", terms, ["The list has no wages, so each of its pairs counts as 1."]
        )
    down, across = (_side(pairs, key) for key in keys)
    values, shape = wages.values[:, 0], (len(down.labels), len(across.labels))
    values[_ruled_out(pairs)] = np.nan
    if options.repeats == "latest":
        rows, columns, values = rows[::-1], columns[::-1], values[::-1]
    elif column is not None:
        _refuse_contradictions(column.cells, rows * shape[1] + columns, values, ", or set repeats=latest")

    notes: list[str] = [
        Routine(f"It is a list of {counted(len(rows), 'line')}; a pair that is not in it is forbidden.")
    ]
    notes += wages.notes
    if pairs.others or column is not pairs.records.columns[-1]:
        notes.append(f"It pairs {keys[0]} with {keys[1]}" + (f", at the wages in {column}." if column else "."))
    jobs, people = (pairs.records.named(name, getattr(options, name)) for name in ("jobs", "people"))
    draft = Draft(
        listed_wages(shape, rows, columns, values),
        down,
        across,
        region.grid.area,
        "both",
        wages.number_format,
        wages.terms,
        list(_parts(pairs)),
        notes,
        people_down=keys[0].columns == people if people else keys[0].columns != jobs if jobs else None,
    )
    return (draft if column else with_listed_meaning(draft, options)).without_labels(
        region.labels_to_leave_out, region.neighbours
    )


def with_listed_meaning(draft: Draft, options: Options) -> Draft:
    """Pairs that are only named are those that are allowed, unless words=listed:forbidden turns that round."""
    if not np.isnan(given_words(options).get(LISTED, 1)):
        return draft
    named = draft.wages
    assert isinstance(named, ListedWages)
    refuse_size(named.shape[0] * named.shape[1])
    allowed = np.ones(named.shape, bool)
    allowed[named.rows, named.columns] = False
    rows, columns = np.nonzero(allowed)
    return replace(
        draft,
        wages=ListedWages(named.shape, rows, columns, np.ones(len(rows))),
        terms=replace(draft.terms, words={1.0: "allowed"}),
        notes=[*draft.notes, "As asked, it is the other way round: the pairs that are named are the forbidden ones."],
    )


def _rows_of_totals(region: Region, options: Options) -> tuple[int, ...]:
    if options.totals is None or options.totals in TOTALS_BY_EDGE:
        return ()
    rows, _, unknown = lines_named(region.frame(False, False), [options.totals])
    if unknown:
        raise NoSuchLine("totals", unknown[0])
    return tuple(rows)


def _ruled_out(pairs: PairList) -> Mask:
    barred = {word for word, wage in given_words(pairs.options).items() if np.isnan(wage)}
    ruled_out = np.zeros(pairs.records.count, bool)
    for column in filter(pairs.could_rule_out, pairs.others) if barred else ():
        ruled_out |= column.words.where(barred)[:, 0] | ((column.codes < 0) & (BLANK in barred))
    return ruled_out


def _side(pairs: PairList, key: Key) -> Side:
    firsts, is_joined = np.unique(key.codes, return_index=True)[1], len(key.columns) > 1
    naming = [replace(column.taken(firsts), is_outer=is_joined and column is key.columns[0]) for column in key.columns]
    columns = [own for own, column in zip(naming, key.columns, strict=True) if is_joined or pairs.pointing_at(column)]
    for column in pairs.others:
        field, side = pairs.field_of(column), pairs.side_of(column)
        if side is None and field and key is pairs.keys[field.of_people]:
            _refuse_contradictions(column.cells, key.codes, column.codes.astype(float), "")
        if side is key:
            filled, lines = np.flatnonzero(column.codes >= 0)[::-1], firsts.copy()
            lines[key.codes[filled]] = filled
            columns.append(column.taken(lines))
    heading = "" if is_joined else key.columns[0].heading
    return Side(joined_labels(naming), heading, columns, naming, [column.cells for column in key.columns], is_open=True)


def _parts(pairs: PairList) -> Iterator[Part]:
    yield Part(pairs.region.grid, HEADINGS)
    if pairs.wages:
        yield Part(pairs.wages.cells, WAGES)
    for column in pairs.others:
        whole = pairs.records.grid.take_columns([column.index])
        if pairs.could_rule_out(column):
            yield Part(column.cells, WAGES, "it rules some pairs out")
        elif pairs.side_of(column) is None:
            yield Part(
                whole, LEFT_OUT, "it is not added up", f"Left out {whole.area} ({column}), which is not added up."
            )
    yield pairs.region.records_left_out(pairs.records.frame.body, (*pairs.keys[0].columns, *pairs.keys[1].columns))
    if rows := _rows_of_totals(pairs.region, pairs.options):
        yield left_out(pairs.region.grid.take(list(rows)).compacted(), "totals")


def _refuse_contradictions(cells: Grid, keys: Ints, values: Floats, advice: str) -> None:
    _, firsts, places = np.unique(keys, return_index=True, return_inverse=True)
    values = np.nan_to_num(values, nan=np.inf)
    if (differs := values[firsts[places]] != values).any():
        line = int(differs.argmax())
        both = listed([cells.address(int(firsts[places[line]]), 0), cells.address(line, 0)])
        raise StarCoverError(f"{both} give different numbers for the same names. Keep one of them{advice}.")
