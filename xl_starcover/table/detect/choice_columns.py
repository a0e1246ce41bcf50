"""Which columns of a form could hold its choices: several that draw on the same names, or one with lists in it."""

from collections import Counter
from itertools import combinations
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ...options import Options
from .. import cutoffs
from ..cells.kinds import key_of
from ..grid import Column, Lists, Records, Vocabulary
from ..headings import names_people, ordinal_of, resembles, says, shape_of, value_kind
from ..layouts import Form
from ..lexicon import Meaning
from .list_columns import numeric_columns

_NAMES_COMPARED = 20  # of each list in a cell


def is_headed_as_a_choice(column: Column) -> bool:
    heading = column.heading
    is_an_ordinal = ordinal_of(heading) and (len(heading.split()) == 1 or ordinal_of(heading.partition("[")[2]))
    if says(heading, Meaning.NEGATIVE) and not ordinal_of(heading):  # such as "Not preferred"
        return False
    return bool(says(heading, Meaning.CHOICE) or is_an_ordinal) and not column.is_answers and not column.is_prose


def choice_groups(records: Records) -> list[list[Column]]:
    """Sets of columns that draw on the same names, the likeliest first, each in the order of its ranks."""
    first, *others = records.columns
    columns = [c for c in others if not (c.is_added or c.is_answers or (c.is_serial and not is_headed_as_a_choice(c)))]
    if first.variety < cutoffs.DIFFERENT_NAMES or is_headed_as_a_choice(first):
        columns.insert(0, first)
    groups: list[tuple[set[str], list[Column]]] = []
    for column in (column for column in columns if column.filled):
        keys = set(column.words.keys)
        # Teacher may head the people who are chosen, as well as those who choose. Only the names can tell.
        is_headed_as_names = names_people(column.heading) and not is_headed_as_a_choice(column)
        for known, group in groups:
            is_next = _is_in_series(column, group) and (not column.is_prose or bool(keys & known))
            share = len(keys & known) / min(len(keys), len(known)) if not column.is_numbers else 0
            is_shared = share > cutoffs.MOSTLY and column.variety < 1 if is_headed_as_names else share >= cutoffs.SOME
            if group[0].is_numbers == column.is_numbers and (is_shared or (is_next and not is_headed_as_names)):
                known |= keys
                group.append(column)
                break
        else:
            groups += [] if is_headed_as_names else [(keys, [column])]
    found = [part for _, group in groups for part in _by_rank(_without_strangers(group)) if len(part) > 1]
    return sorted(found, key=lambda group: (-sum(map(is_headed_as_a_choice, group)), group[0].is_numbers, -len(group)))


def chosen_words(records: Records, group: list[Column]) -> Vocabulary:
    return Vocabulary.of(records.frame.body.take_columns([column.index for column in group]))


def lists_in_cells(form: Form, options: Options) -> list[Lists]:
    """The columns whose cells each list several choices."""
    records = form.records
    if options.choices:
        return [lists for lists in map(form.lists_in, form.choices) if lists] if len(form.choices) == 1 else []
    if numeric_columns(records.grid) > cutoffs.NUMERIC_COLUMNS_BESIDE_LISTS:
        return []
    # 101,102,103 passes for one number, so there only the heading can say that it is three.
    columns = [c for c in records.columns if not c.is_added and (not c.is_numbers or _is_headed_as_a_ranking(c))]
    found = list(map(form.lists_in, columns))
    beside_wages = any(
        column.is_numbers and not column.is_serial and column not in columns for column in records.columns
    )
    recurring = [lists for lists in found if lists and _recur(lists, must_move=beside_wages or lists is found[0])]
    return recurring or [lists for lists in found[1:] if lists and options.layout == "ticked"]


def orders_of(lists: Lists) -> Counter[tuple[str, str]]:
    """How often each name comes before each other."""
    names = (list(dict.fromkeys(map(key_of, entry)))[:_NAMES_COMPARED] for entry in lists.sample)
    return Counter(pair for line in names for pair in combinations(line, 2))


def keeps_one_order(lists: Lists) -> bool:
    """Ticked boxes come in the form's own order, and rankings in each person's."""
    orders = orders_of(lists)
    return not any(pair[::-1] in orders for pair in orders)


def _is_headed_as_a_ranking(column: Column) -> bool:
    return says(column.heading, Meaning.CHOICE) or value_kind(column.heading) == "choices"


def _recur(lists: Lists, must_move: bool) -> bool:
    """Whether the names recur as choices do, which move about where the parts of "Lee, Ann" keep their places."""
    places: dict[str, set[int]] = {}
    for entry in lists.entries:
        for place, name in enumerate(entry):
            places.setdefault(key_of(name), set()).add(place)
    moving = sum(len(found) > 1 for found in places.values())
    do_move = moving >= (1 - cutoffs.MOSTLY) * len(places)
    return len(places) <= cutoffs.MOSTLY * sum(map(len, lists.entries)) and (do_move or not must_move)


def _is_in_series(column: Column, group: list[Column]) -> bool:
    last = group[-1]
    if is_headed_as_a_choice(column) and is_headed_as_a_choice(last):
        is_a_new_rank = ordinal_of(column.heading) not in (None, *(ordinal_of(other.heading) for other in group))
        return is_a_new_rank or shape_of(column.heading) == shape_of(last.heading)
    return column.index == last.index + 1 and resembles(column.heading, [last.heading])


def _without_strangers(group: list[Column]) -> list[Column]:
    """Last year's club draws on the same names as Choice 1 and Choice 2, and so does a reserve.

    A column that is not headed as the others are stays if it comes after the first of them and repeats none.
    """
    headings = [column.heading for column in group]
    for belongs in (is_headed_as_a_choice, lambda c: resembles(c.heading, [h for h in headings if h != c.heading])):
        own = list(filter(belongs, group))
        if len(own) > 1 and min(ordinal_of(column.heading) or 1 for column in own) == 1:
            later = [column for column in group if column.index > own[0].index and column not in own]
            fresh = [c for c in later if not any(((c.codes >= 0) & (_keys(c) == _keys(o))).any() for o in own)]
            return [column for column in group if column in (*own, *fresh)]
    return group


def _keys(column: Column) -> NDArray[Any]:
    return np.array([*column.words.keys, ""], dtype=object)[column.codes]


def _by_rank(group: list[Column]) -> list[list[Column]]:
    """A second first choice starts another question."""
    ranks = [ordinal_of(column.heading) for column in group]
    if None in ranks:
        return [group]
    if len(set(ranks)) == len(ranks):
        return [sorted(group, key=lambda column: ordinal_of(column.heading) or 0)]
    starts = [place for place in range(len(group)) if not place or ranks[place] == ranks[0]]
    return [group[start:end] for start, end in zip(starts, [*starts[1:], len(group)], strict=True)]
