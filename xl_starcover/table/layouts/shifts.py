"""A table of days and people whose cells name the shifts that each person can do."""

from dataclasses import replace

import numpy as np

from ...options import Options
from ...solver import StarCoverError
from ...text import Label, listed
from ..cells.values import has_day, mostly
from ..cells.words import shifts_in
from ..headings import says
from ..lexicon import Meaning
from .draft import Draft, Side
from .wages import WageCells, shift_codes


def by_shift(draft: Draft, cells: WageCells, options: Options) -> Draft:
    """The draft with a job for each shift of each day. A cell that only says yes allows all the shifts of its day."""
    codes, words = shift_codes(options), cells.words
    are_days_across = (
        _are_days(draft.across) and not _are_days(draft.down) if options.transpose is None else options.transpose
    )
    named = [shifts_in(key, codes) for key in words.keys]
    allows = np.array([[found is None or code in found for code in range(len(codes))] for found in [*named, None]])
    turned = draft.T if are_days_across else draft
    days, wages = turned.down, turned.dense_wages
    if draft.dense_wages.shape != words.codes.shape:
        raise StarCoverError("shifts needs a table with days along one edge, and people along the other.")
    allowed = allows[words.codes.T if are_days_across else words.codes].transpose(0, 2, 1)
    lines = np.repeat(np.arange(len(days.labels)), len(codes))
    jobs = days.taken(lines)
    outer = [replace(column, is_outer=True) for column in jobs.naming[:1]]
    jobs = replace(
        jobs,
        labels=list[Label](f"{day} {code}" for day in days.labels for code in codes),
        heading="Shift",
        columns=[*outer, *(column for column in jobs.columns if column not in jobs.naming[:1])],
        naming=[*outer, *jobs.naming[1:]],
        other_names=[(code, day) for day in days.labels for code in codes],
    )
    turned = replace(
        turned,
        wages=np.where(allowed, wages[:, None, :], np.nan).reshape(len(lines), -1),
        down=jobs,
        terms=replace(draft.terms, words={**draft.terms.words, 1.0: "can"}),
        notes=[*draft.notes, f"Each day has the shifts {listed(codes)}, and a cell names those that a person can do."],
        people_down=are_days_across,
    )
    return turned.T if are_days_across else turned


def _are_days(side: Side) -> bool:
    return mostly(side.labels, has_day) or says(side.heading, Meaning.DATE)
