"""The forms that a table can have. Each file here is one layout, and is found without being listed.

A layout has:

    NAME        its value of the option layout
    MEANING     how a question offers it
    fit(records, reading) -> float      how well the cells fit it: NOT_AT_ALL, PERHAPS, CLEARLY or a little more
    read(records, reading) -> Draft
"""

import importlib
import pkgutil
from typing import Protocol, cast

from ...solver import StarCoverError
from ...text import listed, shortened
from ..draft import Draft
from ..grid.records import Records
from ..questions import Choice
from ..reading import Reading

NOT_AT_ALL, PERHAPS, USUAL, CLEARLY = range(4)  # USUAL is the fit of a table of wages, whatever the cells hold

MOST_NUMERIC_COLUMNS = 30  # more are a table of wages


class Layout(Protocol):
    NAME: str
    MEANING: str

    def fit(self, records: Records, reading: Reading) -> float: ...

    def read(self, records: Records, reading: Reading) -> Draft: ...


def choose_layout(records: Records, reading: Reading) -> Layout:
    options = reading.options
    if records.numeric_columns > MOST_NUMERIC_COLUMNS and not (options.layout or options.wages or options.choices):
        return cast(Layout, importlib.import_module(f"{__name__}.matrix"))  # without loading the others
    modules = [importlib.import_module(f"{__name__}.{found.name}") for found in pkgutil.iter_modules(__path__)]
    layouts = {layout.NAME: layout for layout in cast(list[Layout], modules)}
    if (name := options.layout) is not None:
        if (name := {"matrix": "table"}.get(name, name)) not in layouts:
            raise StarCoverError(f"layout must be {listed(sorted(layouts), joint='or')}, not {shortened(name)!r}.")
        return layouts[name]
    fits = {name: layout.fit(records, reading) for name, layout in layouts.items()}
    best = max(fits, key=lambda name: fits[name])
    if fits[best] > USUAL:
        reading.assume()
    elif doubtful := [name for name in fits if fits[name] == PERHAPS]:
        answers = [Choice.of(layouts[name].MEANING, layout=name) for name in (*doubtful, best)]
        reading.ask(records.grid.area, "How is this table laid out?", answers)
    return layouts[best]
