"""Which columns of a form hold ranked choices."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..cells.kinds import TEXT
from ..grid.records import Column, Records
from ..grid.vocabulary import Vocabulary
from ..headings import mentions_choice, names_people, ordinal_of, resembles, shape_of


def is_headed_as_a_choice(column: Column) -> bool:
    has_ordinal = ordinal_of(column.heading) is not None and (
        len(column.heading.split()) == 1 or bool(ordinal_of(column.heading.partition("[")[2]))
    )
    return (mentions_choice(column.heading) or has_ordinal) and not column.is_answers and not column.is_prose


def choice_groups(records: Records) -> list[list[Column]]:
    """Sets of columns that draw on the same names, the likeliest first, each in the order of its ranks."""
    columns = [
        c
        for c in records.columns[1:]
        if not (c.is_added or c.is_answers or (c.is_serial and not is_headed_as_a_choice(c)))
    ]
    if records.columns[0].variety < 0.7 or is_headed_as_a_choice(records.columns[0]):
        columns.insert(0, records.columns[0])
    groups: list[tuple[set[str], list[Column]]] = []
    for column in columns:
        if not column.filled or (names_people(column.heading) and not is_headed_as_a_choice(column)):
            continue
        keys = set(column.words.keys)
        for known, group in groups:
            is_alike = group[0].is_numbers == column.is_numbers
            is_next = _is_in_series(column, group) and (not column.is_prose or bool(keys & known))
            if is_alike and (
                is_next or (not column.is_numbers and len(keys & known) >= 0.3 * min(len(keys), len(known)))
            ):
                known |= keys
                group.append(column)
                break
        else:
            groups.append((keys, [column]))
    found = [part for _, group in groups for part in _by_rank(_without_strangers(group)) if len(part) > 1]
    return sorted(found, key=lambda group: (-sum(map(is_headed_as_a_choice, group)), group[0].is_numbers, -len(group)))


def _is_in_series(column: Column, group: list[Column]) -> bool:
    last = group[-1]
    if is_headed_as_a_choice(column) and is_headed_as_a_choice(last):
        return ordinal_of(column.heading) not in (None, *(ordinal_of(c.heading) for c in group)) or shape_of(
            column.heading
        ) == shape_of(last.heading)
    return column.index == last.index + 1 and resembles(column.heading, [last.heading])


def _without_strangers(group: list[Column]) -> list[Column]:
    """Last year's club draws on the same names as Choice 1 and Choice 2. A reserve follows them, and repeats none."""
    headings = [column.heading for column in group]
    for belongs in (is_headed_as_a_choice, lambda c: resembles(c.heading, [h for h in headings if h != c.heading])):
        own = list(filter(belongs, group))
        if len(own) > 1 and min(ordinal_of(column.heading) or 1 for column in own) == 1:
            later = [column for column in group if column.index > own[-1].index]
            return own + [c for c in later if not any(((c.codes >= 0) & (_keys(c) == _keys(o))).any() for o in own)]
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


def chosen_words(records: Records, group: list[Column]) -> Vocabulary:
    return Vocabulary.of(records.frame.body.take_columns([column.index for column in group]))


def share_of_fresh_choices(words: Vocabulary) -> float:
    """Of the cells that follow another in their line, those that repeat none."""
    ordered = np.sort(words.codes, axis=1)
    follows = ordered[:, :-1] >= 0
    return float((ordered[:, 1:] != ordered[:, :-1])[follows].mean()) if follows.any() else 0


def has_holes(words: Vocabulary) -> bool:
    """Choices are filled in from the first on, and ticks or ranks wherever they belong."""
    filled = words.codes >= 0
    return bool((filled[:, 1:] & ~filled[:, :-1]).any(axis=1).mean() > 0.3)


def without_particulars(columns: list[Column]) -> list[Column]:
    """From a name's next column on, less the marks or numbers that come before the first choice."""
    columns = [column for column in columns if not column.is_added]
    has_words = [bool((column.cells.kinds == TEXT).any()) for column in columns]
    return columns[has_words.index(True) :] if any(has_words) else columns
