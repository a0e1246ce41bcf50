"""Whether the rows of a table of numbers are rankings."""

import numpy as np

from ...arrays import Floats, Mask
from .. import cutoffs


def are_rankings(table: Floats) -> bool:
    """Whether every row holds 1, 2, 3 and so on, once each, and blanks for the rest."""
    return table.shape[1] > 2 and bool(_rank_from_one(table).all())


def are_mostly_rankings(table: Floats) -> bool:
    """The same, with 0 as a blank and a few slips allowed."""
    sample = table[: cutoffs.SAMPLE_OF_RECORDS]
    return bool(_rank_from_one(np.where(sample > 0, sample, np.nan)).mean() > cutoffs.MOSTLY)


def could_be_rankings(table: Floats) -> bool:
    """Whether no row has a number twice, or one that is no place in it."""
    if (table > table.shape[1]).any():  # which tells most tables of wages at once
        return False
    are_places = np.isnan(table) | ((table >= 1) & (table == np.rint(table)))
    return bool(are_places.all() and not (np.diff(np.sort(table, axis=1), axis=1) == 0).any())


def _rank_from_one(table: Floats) -> Mask:
    ordered = np.sort(table, axis=1)
    return np.asarray((np.isnan(ordered) | (ordered == np.arange(1, table.shape[1] + 1))).all(axis=1))
