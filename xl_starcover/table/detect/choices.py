"""How well the cells fit a form of choices, and which of its columns hold them."""

from collections.abc import Iterator

import numpy as np

from ...options import Options
from ...solver import StarCoverError
from ...text import listed
from .. import cutoffs
from ..cells.kinds import TEXT, key_of
from ..decision import IMPLAUSIBLE, LIKELY, PLAUSIBLE, SLIGHT_SIGN, SURE, WEAK_SIGN, Candidate, Doubt
from ..grid import Column, Lists, Records, Vocabulary, pointers_to
from ..headings import are_amounts, names_people, number_or_rank_in, ordinal_of, resembles, says, value_kind
from ..layouts import Form, Region
from ..lexicon import Meaning
from .choice_columns import (
    choice_groups,
    chosen_words,
    is_headed_as_a_choice,
    keeps_one_order,
    lists_in_cells,
    orders_of,
)
from .respondents import name_columns

# A form can pass for a list of pairs, but not a list for a form.
_CLEARLY_TICKED, _CLEARLY_RANKED = SURE + SLIGHT_SIGN, SURE + WEAK_SIGN
_COLUMNS_NAMED = 4  # in an answer


def fit_of_ranked(records: Records, region: Region, options: Options) -> float:
    if options.choices:
        return _CLEARLY_RANKED
    if min(records.grid.kinds.shape) < 2:
        return IMPLAUSIBLE
    form, groups = Form(region, records, options), choice_groups(records)
    if groups and name_columns(form, groups[0]) and (fit := _fit_of_columns(form, groups[0])):
        return fit
    if lists := _lists_beside_names(form):
        is_told = any(value_kind(found.column.heading) == "choices" for found in lists)
        return _CLEARLY_RANKED if is_told or not all(map(keeps_one_order, lists)) else LIKELY
    # It may be a form too small for its choices to recur.
    answers = [column for column in records.columns if not column.is_added and not column.is_serial]
    are_names = 2 < len(answers) < len(records.columns) and not any(c.is_numbers or c.is_answers for c in answers)
    return LIKELY if are_names and not groups and records.count < cutoffs.LINES_OF_A_SMALL_FORM else IMPLAUSIBLE


def fit_of_ticked(records: Records, region: Region, options: Options) -> float:
    lists = _lists_beside_names(Form(region, records, options)) if min(records.grid.kinds.shape) > 1 else []
    if not lists or not all(map(keeps_one_order, lists)):
        return IMPLAUSIBLE
    # So many pairs must recur that rankings would hardly all agree.
    if any(orders.total() - len(orders) < cutoffs.AGREEMENTS_OF_TICKS for orders in map(orders_of, lists)):
        return LIKELY
    return _CLEARLY_TICKED + SLIGHT_SIGN * bool(options.choices)


def choices(form: Form, options: Options) -> Iterator[Doubt]:
    lists, records = lists_in_cells(form, options), form.records
    if options.layout == "ticked" and not lists:
        raise StarCoverError(
            f"No column of {records.grid.area} lists several names in a cell. Name it with the option choices."
        )
    if options.choices:
        return
    groups = [] if options.layout == "ticked" else choice_groups(records)
    groups = [g for g in groups if g is groups[0] or all(map(is_headed_as_a_choice, g)) or not g[0].is_numbers]
    if lists and not (groups and _fit_of_columns(form, groups[0])):
        reason = "Its cells list names that recur."
        candidates = [Candidate.of(str(f.column), choices=f.column.pointer).weighing(PLAUSIBLE, reason) for f in lists]
        yield Doubt(lists[0].column.cells.area, "Which column holds the choices?", candidates)
    known = {key_of(label) for label in form.offered or ()}
    groups = [group for group in groups if any(known & set(column.words.keys) for column in group)] or groups
    if len(groups) > 1 and all(map(is_headed_as_a_choice, groups[0])) == all(map(is_headed_as_a_choice, groups[1])):
        candidates = [Candidate.of(listed([*map(str, g)], _COLUMNS_NAMED), choices=pointers_to(g)) for g in groups]
        yield Doubt(records.grid.area, "There are several sets of choices. Which is to be placed?", candidates)
    is_told = bool(form.region.source.given.layout) and not records.is_from_a_form
    if groups and (not is_told or _stands_out(form, groups[0])):
        columns = groups[0] + _reserves(records, groups[0], known, takes_any=is_told and form.offered is None)
        yield from _about_further_columns(records, columns)
    else:
        columns = _after_the_names(form, known)
    yield Doubt.none("These columns draw on the same names.", choices=pointers_to(columns))


def _about_further_columns(records: Records, columns: list[Column]) -> Iterator[Doubt]:
    """After Choice 1 and Choice 2, the same names may be a reserve, or last year's club, or one that is refused."""
    headed = list(filter(is_headed_as_a_choice, columns))
    if len(headed) < 2:
        return
    wanted = [column for column in columns if column in headed or not says(column.heading, Meaning.NEGATIVE)]
    further = [
        c for c in wanted if c.index > headed[-1].index and c not in headed and not says(c.heading, Meaning.RESERVE)
    ]
    if further:
        yes = Candidate.of("Yes", choices=pointers_to(wanted))
        no = Candidate.of("No, leave it out", choices=pointers_to(column for column in wanted if column not in further))
        text = f"Does {listed([*map(str, further)])} hold a further choice, after {headed[-1]}?"
        is_sparse = 2 * further[0].filled < records.count
        yield Doubt(further[0].cells.area, text, [no, yes] if is_sparse else [yes, no])
    yield Doubt.none("These columns are headed as choices.", choices=pointers_to(wanted))


def _lists_beside_names(form: Form) -> list[Lists]:
    return [lists for lists in lists_in_cells(form, form.options) if name_columns(form, [lists.column])]


def _fit_of_columns(form: Form, group: list[Column]) -> float:
    records = form.records
    words, is_headed = chosen_words(records, group), all(map(is_headed_as_a_choice, group[:2]))
    if group[0].is_numbers:
        return _fit_of_numbers(group, words, is_headed)
    wrappings = [found[1] for key in words.keys if (found := number_or_rank_in(key))]
    if len(wrappings) == len(words.keys) and all(map(ordinal_of, words.keys)):
        return IMPLAUSIBLE
    if is_headed:
        return _CLEARLY_RANKED
    are_mapped = any(key_of(word) in words.keys for word, _ in form.options.words)
    beside = [
        c for c in records.columns if (c.is_numbers or c.is_answers) and not (c.is_serial or c.is_id or c.is_added)
    ]
    has_wages = len(beside) > 2 or sum(column.index > group[-1].index for column in beside) > 1
    do_recur = 1 < len(words.keys) < sum(len(column.words.keys) for column in group)
    if (
        are_amounts(words.keys)
        or are_mapped
        or has_wages
        or _has_holes(words)
        or not do_recur
        or _share_of_fresh(words) < cutoffs.FRESH_CHOICES
    ):
        return IMPLAUSIBLE
    if any(table.covers(words.labels) == 1 for table in form.region.neighbours.at_hand(words.keys)):
        return _CLEARLY_RANKED
    # The clubs under first, second and third, or ratings under the clubs?
    heading = group[0].heading
    is_series = resembles(heading, [group[1].heading]) and len(heading) >= cutoffs.LETTERS_OF_A_SERIES
    is_large = records.count >= cutoffs.LINES_OF_A_LARGE_FORM or len(words.keys) > cutoffs.WORDS_OF_A_SCALE
    has_more_words = len(words.keys) > len(group) and (records.is_from_a_form or is_large)
    is_clear = (
        (is_series and names_people(heading) is None and not wrappings) or has_more_words or not records.frame.top
    )
    return _CLEARLY_RANKED if is_clear and records.count > 2 else LIKELY


def _fit_of_numbers(group: list[Column], words: Vocabulary, is_headed: bool) -> float:
    """Projects may be known by their numbers."""
    fresh, lines, different = _share_of_fresh(words), len(words.codes), len(words.keys)
    if not all(column.is_counts for column in group) or fresh < cutoffs.NEARLY_ALL:
        return IMPLAUSIBLE
    if is_headed and all(ordinal_of(column.heading) for column in group):
        return _CLEARLY_RANKED
    # Wages that recur all over the table would also recur along some line.
    is_unlikely = len(group) * (len(group) - 1) / 2 * lines / different > cutoffs.EXPECTED_CLASHES
    are_few = lines > len(group) and different <= cutoffs.RECURRING_NAMES * words.counts.sum()
    is_possible = fresh == 1 and different > len(group) and not _has_holes(words)
    return (
        LIKELY if is_possible and (is_unlikely or (are_few and names_people(group[0].heading) is None)) else IMPLAUSIBLE
    )


def _share_of_fresh(words: Vocabulary) -> float:
    """The share of the cells after the first in their line that repeat none before them."""
    ordered = np.sort(words.codes, axis=1)
    follows = ordered[:, :-1] >= 0
    return float((ordered[:, 1:] != ordered[:, :-1])[follows].mean()) if follows.any() else 0


def _has_holes(words: Vocabulary) -> bool:
    """Choices are filled in from the first on, and ticks or ranks wherever they belong."""
    filled = words.codes >= 0
    return bool((filled[:, 1:] & ~filled[:, :-1]).any(axis=1).mean() > cutoffs.SOME)


def _stands_out(form: Form, group: list[Column]) -> bool:
    """Among a few people, a column of choices may share no name with the others by chance."""
    is_large = form.records.count >= cutoffs.LINES_OF_A_LARGE_FORM or len(name_columns(form, group)) > 1
    return all(map(is_headed_as_a_choice, group[:2])) or (is_large and bool(_fit_of_columns(form, group)))


def _reserves(records: Records, group: list[Column], known: set[str], takes_any: bool) -> list[Column]:
    """Later columns such as Reserve, whose names nobody chose before."""
    later = [c for c in records.columns[max(column.index for column in group) + 1 :] if not is_headed_as_a_choice(c)]
    return [
        c
        for c in later
        if known & set(c.words.keys) or (takes_any and not (c.is_numbers or c.is_prose or c.is_answers))
    ]


def _after_the_names(form: Form, known: set[str]) -> list[Column]:
    """Told that these are choices, it takes all that follow the name, however few people share them."""
    names = name_columns(form, [])
    rest = form.records.columns[names[-1].index + 1 :] if names else []
    if starts := [place for place, column in enumerate(rest) if known & set(column.words.keys)]:
        return rest[starts[0] :]
    if not (rest := [column for column in rest if not column.is_added]):
        area = form.records.grid.area
        raise StarCoverError(f"{area} has no choices. With layout=ranked, each line needs a name and then choices.")
    # Marks or numbers may come before the first choice.
    return rest[next((place for place, column in enumerate(rest) if (column.cells.kinds == TEXT).any()), 0) :]
