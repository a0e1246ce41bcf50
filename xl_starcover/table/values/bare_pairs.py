"""Pairs that are only named, with no wage: usually those that are allowed, but a list of conflicts looks the same."""

from dataclasses import replace

import numpy as np

from ...solver import ListedWages
from ..draft import Draft
from ..grid import refuse_size
from ..headings import is_negative
from ..questions import Choice
from ..reading import Reading

_LISTED = "listed"  # in the option words


def allowed_or_ruled_out(draft: Draft, headings: list[str], reading: Reading) -> Draft:
    given = {word.casefold(): wage for word, wage in reading.options.words}
    if _LISTED not in given and (negative := next(filter(is_negative, [*headings, *reading.titles]), None)):
        answers = [
            Choice.of("Ruled out, and all other pairs of the names here are allowed", words=[(_LISTED, None)]),
            Choice.of("Allowed, and all others are ruled out", words=[(_LISTED, 1)]),
        ]
        reading.demand(draft.area, f"Under {negative!r}, what are the pairs that are named?", answers)
    if given.get(_LISTED, 1) is not None:
        return draft
    named = draft.wages
    assert isinstance(named, ListedWages)
    refuse_size(named.shape[0] * named.shape[1])
    allowed = np.ones(named.shape, bool)
    allowed[named.rows, named.columns] = False
    rows, columns = np.nonzero(allowed)
    reading.notes.append("As asked, it is the other way round: the pairs that are named are the forbidden ones.")
    wages = ListedWages(named.shape, rows, columns, np.ones(allowed.sum()))
    return replace(draft, wages=wages, terms=replace(draft.terms, words={1.0: "allowed"}))
