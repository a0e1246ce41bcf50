"""A line for each person, with their choices in order: in columns, or all in one cell."""

import numpy as np

from ...arrays import Ints
from ...solver import StarCoverError
from ...text import Label, counted, listed
from ..cells.formats import GENERAL
from ..cells.kinds import FAULT, MARK, TEXT, key_of, label_of
from ..cells.words import number_in
from ..detect.choices import (
    choice_groups,
    chosen_words,
    has_holes,
    is_headed_as_a_choice,
    share_of_fresh_choices,
    without_particulars,
)
from ..detect.respondents import name_columns, read_respondents
from ..draft import Draft, Side, listed_wages
from ..grid.amounts import refuse
from ..grid.lists_in_cells import Lists, lists_in_cells
from ..grid.planes import numbered
from ..grid.pointers import columns_named
from ..grid.records import Column, Records
from ..grid.vocabulary import Vocabulary
from ..headings import names_people, ordinal_of, resembles, value_kind
from ..questions import Choice
from ..reading import Reading
from ..rules.counts import names_with_capacities
from ..rules.side_tables import tables_at_hand
from ..table import Terms
from ..values.bare_pairs import allowed_or_ruled_out
from . import CLEARLY, NOT_AT_ALL, PERHAPS

NAME, MEANING = "ranked", "A line for each person, with their choices from the first on"
TERMS = Terms("choices", "Choice", "Option")
_NO_CHOICE = {"none", "no preference", "nothing", "no choice", "(none)", "null"}


def fit(records: Records, reading: Reading) -> float:
    if reading.options.choices:
        return CLEARLY + 0.5
    records = _upright(records)
    if min(records.grid.kinds.shape) < 2:
        return NOT_AT_ALL
    groups = choice_groups(records)
    if groups and name_columns(records, groups[0], reading) and (found := _fit_of_columns(records, groups[0])):
        return found
    lists = [found for found in lists_in_cells(records, reading) if name_columns(records, [found.column], reading)]
    if not lists:  # a form too small for its choices to recur?
        answers = [column for column in records.columns if not column.is_added and not column.is_serial]
        are_names = len(answers) > 2 and not any(column.is_numbers or column.is_answers for column in answers)
        return (
            PERHAPS
            if are_names and not groups and len(answers) < len(records.columns) and len(records.frame.rows) < 6
            else NOT_AT_ALL
        )
    is_told = any(value_kind(found.column.heading) == "choices" for found in lists)
    return CLEARLY + 0.5 if is_told or not all(found.keeps_one_order for found in lists) else PERHAPS


def _upright(records: Records) -> Records:
    """The people may be across the top, with first, second and third down the side."""
    grid = records.grid
    if not 2 < len(grid.rows) < 30 or 2 * (grid.kinds[1:, 1:] == TEXT).sum() <= grid.kinds[1:, 1:].size:
        return records
    is_turned = [ordinal_of(cell) for cell in grid.cells[1:, 0]] == list(range(1, len(grid.rows)))
    is_turned = is_turned and not any(map(ordinal_of, grid.cells[0, 1:5]))
    return Records(grid.T, records.reading) if is_turned else records


def _fit_of_columns(records: Records, group: list[Column]) -> float:
    words, is_headed = chosen_words(records, group), all(map(is_headed_as_a_choice, group[:2]))
    if group[0].is_numbers:
        return _fit_of_numbers(group, words, is_headed)
    numbered = [found for key in words.keys if (found := number_in(key))]
    if len(numbered) == len(words.keys) and all(map(ordinal_of, words.keys)):
        return NOT_AT_ALL
    if is_headed:
        return CLEARLY + 0.5
    are_amounts = 2 * sum(wrapping.startswith("# ") for _, wrapping in numbered) > len(words.keys)
    are_amounts &= len({wrapping for _, wrapping in numbered}) == 1
    are_mapped = any(key_of(word) in words.keys for word, _ in records.reading.options.words)
    beside = [
        c for c in records.columns if (c.is_numbers or c.is_answers) and not (c.is_serial or c.is_id or c.is_added)
    ]
    has_wages = len(beside) > 2 or sum(column.index > group[-1].index for column in beside) > 1
    is_chosen = share_of_fresh_choices(words) >= 0.85 and 1 < len(words.keys) < sum(len(c.words.keys) for c in group)
    if are_amounts or are_mapped or has_wages or has_holes(words) or not is_chosen:
        return NOT_AT_ALL
    # The clubs under first, second and third, or ratings under the clubs? "Wish 1" heads a choice, and P1 a paper.
    heading = group[0].heading
    is_series = resembles(heading, [group[1].heading]) and len(heading) > 4 and names_people(heading) is None
    if any(table.covers(words.labels) == 1 for table in tables_at_hand(words.keys, records.reading)):
        return CLEARLY + 0.5
    is_form = any(column.is_added for column in records.columns)
    has_more_words = len(words.keys) > len(group) and (is_form or len(words.codes) > 7 or len(words.keys) > 6)
    is_clear = (is_series and not numbered) or has_more_words or records.has_heading is False
    return CLEARLY + 0.5 if is_clear and len(words.codes) > 2 else PERHAPS


def _fit_of_numbers(group: list[Column], words: Vocabulary, is_headed: bool) -> float:
    """Projects may be known by their numbers."""
    fresh, lines, different = share_of_fresh_choices(words), len(words.codes), len(words.keys)
    if not all(column.is_counts for column in group) or fresh < 0.9:
        return NOT_AT_ALL
    if is_headed and all(ordinal_of(column.heading) for column in group):
        return CLEARLY + 0.5
    # Wages that recur all over the table would also recur along some line.
    is_unlikely = len(group) * (len(group) - 1) / 2 * lines / different > 7
    are_few = names_people(group[0].heading) is None and lines > len(group) and different <= 0.6 * words.counts.sum()
    is_possible = fresh == 1 and different > len(group) and not has_holes(words)
    return PERHAPS if is_possible and (is_unlikely or are_few) else NOT_AT_ALL


def read(records: Records, reading: Reading) -> Draft:
    reading.notes.insert(0, "These are ranked choices: a first choice costs 1, a second 2, and so on.")
    records = _upright(records)
    records.settle_heading()
    offered = names_with_capacities(records.grid, reading)
    source = _source(records, offered, reading)
    if isinstance(source, Lists):
        return read_lists(records, source, offered, reading, is_ranked=True)
    people, lines = read_respondents(records, source, reading)
    cells = records.frame.body.take(lines).take_columns([column.index for column in source])
    refuse(cells, cells.kinds == FAULT, "A choice must be a name.")
    known, words = {key_of(label) for label in offered or ()}, Vocabulary.of(cells)
    is_known = words.where(known)
    # A dash is no choice, but X may well be a project's name.
    is_letter = words.where({key for key in words.keys if len(key) == 1 and key.isalpha() and offered is None})
    made = cells.filled & (is_known | is_letter | ((cells.kinds != MARK) & ~words.where(_NO_CHOICE)))
    if offered is not None:
        refuse(cells, made & ~is_known, "Each choice must be one of the names that have a capacity.")
    choosers, places = np.nonzero(made)
    words = Vocabulary.of(cells, made)
    return _draft(records, people, choosers, words.codes[made], words.labels, places + 1, offered, TERMS, reading)


def read_lists(records: Records, lists: Lists, offered: list[Label] | None, reading: Reading, is_ranked: bool) -> Draft:
    people, lines = read_respondents(records, [lists.column], reading)
    cells = lists.column.cells.take(lines)
    refuse(cells, cells.kinds == FAULT, "A choice must be a name.")
    made = [(row, place, name) for row, line in enumerate(lines) for place, name in enumerate(lists.entries[line], 1)]
    known = {key_of(label) for label in offered or ()}
    for row, _, name in made if offered is not None else ():
        if key_of(name) not in known:
            raise StarCoverError(
                f"{cells.address(row, 0)} names {name!r}, which is not among those that have a capacity."
            )
    codes, _ = numbered([key_of(name) for _, _, name in made])
    labels = [label_of(made[first][2]) for first in np.unique(codes, return_index=True)[1]]
    choosers, places = np.array([entry[:2] for entry in made], np.int64).reshape(-1, 2).T
    terms = TERMS if is_ranked else Terms("marks", "Answer", "Option", words={1.0: "ticked"})
    ranks = places if is_ranked else np.ones_like(places)
    draft = _draft(records, people, choosers, codes.astype(np.int64), labels, ranks, offered, terms, reading)
    return draft if is_ranked else allowed_or_ruled_out(draft, [lists.column.heading], reading)


def _draft(
    records: Records,
    people: Side,
    choosers: Ints,
    codes: Ints,
    mentioned: list[Label],
    ranks: Ints,
    offered: list[Label] | None,
    terms: Terms,
    reading: Reading,
) -> Draft:
    """The things chosen are the jobs, so h is their capacity."""
    labels = offered or mentioned
    positions = {key_of(label): position for position, label in enumerate(labels)}
    things = np.array([positions[key_of(label)] for label in mentioned], np.int64)[codes]
    wages = listed_wages((len(people.labels), len(labels)), choosers, things, ranks.astype(float))
    if repeats := len(choosers) - len(wages.values):
        reading.notes.append(f"A repeated choice counts at its first mention ({counted(repeats, 'repeat')}).")
    if not labels:
        raise StarCoverError(f"{records.grid.area} has no choices.")
    return Draft(wages, people, Side(labels, is_open=True), records.grid.area, "both", GENERAL, terms, people_down=True)


def _source(records: Records, offered: list[Label] | None, reading: Reading) -> list[Column] | Lists:
    lists = lists_in_cells(records, reading)
    if reading.options.choices:
        named = columns_named(records.frame, "choices", reading.options.choices)
        return lists[0] if lists else [records.columns[index] for index in named]
    groups = choice_groups(records)
    groups = [g for g in groups if g is groups[0] or all(map(is_headed_as_a_choice, g)) or not g[0].is_numbers]
    if lists and not (groups and _fit_of_columns(records, groups[0])):
        return one_of(lists, reading)
    known = {key_of(label) for label in offered or ()}
    groups = [group for group in groups if any(known & set(column.words.keys) for column in group)] or groups
    if len(groups) > 1 and all(map(is_headed_as_a_choice, groups[0])) == all(map(is_headed_as_a_choice, groups[1])):
        answers = [Choice.of(listed([*map(str, g)], 4), choices=", ".join(c.pointer for c in g)) for g in groups]
        reading.demand(records.grid.area, "There are several sets of choices. Which is to be placed?", answers)
    is_form = any(column.is_added for column in records.columns)
    if groups and (not reading.options.layout or is_form or _stands_out(records, groups[0], reading)):
        # Such as Reserve, whose names nobody chose before.
        later = records.columns[max(column.index for column in groups[0]) + 1 :]
        is_told = bool(reading.options.layout) and not is_form and offered is None
        more = [
            c
            for c in later
            if known & set(c.words.keys) or (is_told and not (c.is_numbers or c.is_prose or c.is_answers))
        ]
        return groups[0] + [column for column in more if not is_headed_as_a_choice(column)]
    # Told that these are choices, it takes all that follow the name, however few people share them.
    names = name_columns(records, [], reading)
    rest = records.columns[names[-1].index + 1 :] if names else []
    starts = [place for place, column in enumerate(rest) if known & set(column.words.keys)]
    if not (columns := rest[starts[0] :] if starts else without_particulars(rest)):
        raise StarCoverError(
            f"layout ranked needs a name and then choices on each line, and {records.grid.area} has no choices."
        )
    return columns


def _stands_out(records: Records, group: list[Column], reading: Reading) -> bool:
    """Among a few people, a column of choices may share no name with the others by chance."""
    is_large = len(records.frame.rows) > 7 or len(name_columns(records, group, reading)) > 1
    return all(map(is_headed_as_a_choice, group[:2])) or (is_large and bool(_fit_of_columns(records, group)))


def one_of(lists: list[Lists], reading: Reading) -> Lists:
    if len(lists) > 1:
        answers = [Choice.of(str(found.column), choices=found.column.pointer) for found in lists]
        reading.demand(lists[0].column.cells.area, "Which column holds the choices?", answers)
    return lists[0]
