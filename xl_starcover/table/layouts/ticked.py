"""A line for each person, with all that they would take in one cell, as a form's tick boxes give it."""

from ...solver import StarCoverError
from ..detect.respondents import name_columns
from ..draft import Draft
from ..grid.lists_in_cells import lists_in_cells
from ..grid.records import Records
from ..reading import Reading
from ..rules.counts import names_with_capacities
from . import CLEARLY, NOT_AT_ALL, PERHAPS
from .ranked import one_of, read_lists

NAME, MEANING = "ticked", "A line for each person, with all that they would take, in no order"


def fit(records: Records, reading: Reading) -> float:
    if min(records.grid.kinds.shape) < 2:
        return NOT_AT_ALL
    lists = [found for found in lists_in_cells(records, reading) if name_columns(records, [found.column], reading)]
    if not lists or not all(found.keeps_one_order for found in lists):
        return NOT_AT_ALL
    return CLEARLY + 0.25 + 0.5 * bool(reading.options.choices) if all(found.is_telling for found in lists) else PERHAPS


def read(records: Records, reading: Reading) -> Draft:
    if not (lists := lists_in_cells(records, reading)):
        raise StarCoverError(
            f"No column of {records.grid.area} lists several names in a cell. Name it with the option choices."
        )
    reading.notes.insert(0, "Each person may have any of the things that they ticked, and all count as 1.")
    records.settle_heading()
    offered = names_with_capacities(records.grid, reading)
    return read_lists(records, one_of(lists, reading), offered, reading, is_ranked=False)
