"""In a text file, a field too many or too few shifts the rest of its line under other people's names."""

from collections import Counter

import numpy as np

from ...solver import StarCoverError
from ..grid import Grid
from ..grid.frame import Frame
from ..questions import Choice
from ..reading import Reading


def refuse_long_lines(grid: Grid, has_top: bool) -> None:
    if not grid.sheet.field_counts:
        return
    fields = np.array([grid.sheet.field_counts[row] for row in grid.rows.tolist()])
    commonest = max(Counter(fields.tolist()).most_common(), key=lambda pair: (pair[1], -pair[0]))[0]
    usual = fields[0] if has_top else commonest
    if (beyond := grid.filled[:, grid.columns > usual]).any():  # as from an unquoted 1,200
        row, column = np.argwhere(beyond)[0]
        raise StarCoverError(
            f"Line {grid.rows[row]} has {fields[row]} cells where {usual} are expected, so "
            f"{grid.take_columns(grid.columns > usual).address(row, column)} has no column. "
            "Put quotes round any number or name with a comma, and give every line all its cells."
        )


def ask_about_short_lines(frame: Frame, kept: list[int], reading: Reading) -> None:
    body = frame.body
    if not body.sheet.field_counts:
        return
    fields, usual = np.array([body.sheet.field_counts[row] for row in body.rows.tolist()]), frame.grid.columns[-1]
    if (short := (fields < usual) & body.filled.any(axis=1) & ~np.isin(frame.rows, kept)).any():
        line, lines = int(body.rows[short][0]), ", ".join(f"row {row}" for row in body.rows[short].tolist())
        reading.ask(
            f"{line}:{line}",
            f"Line {line} has {fields[short][0]} cells where {usual} are expected. If one is missing from its middle, "
            "mend the file. If not, what should be done?",
            [
                Choice.of("The last cells of short lines are blank", keep=lines),
                Choice.of("Leave short lines out", leave_out=lines),
            ],
        )
