"""The JSON that `starcover solve --json` prints, as the People sheet that says the same."""

import json
from pathlib import Path

from ...options import as_text, from_flags
from ...solver import StarCoverError
from ..grid import SheetCells
from .record import given_among
from .results import LINE_HEADING


def people_in_json(path: Path) -> SheetCells:
    try:
        result = json.loads(path.read_bytes())
        person, job = ("row", "column") if result["read"]["transposed"] else ("column", "row")
        lines = [
            [
                number,
                pair[person],
                pair[job],
                pair.get("date") or pair.get("day"),
                *map(pair.get, ("start", "end", "hours")),
            ]
            for number, pair in enumerate(result["pairs"], 1)
        ]
        options = result.get("options")
        if options is None:  # before release 0.4
            options = as_text(given_among(from_flags(result["read"].get("args", []))))
    except FileNotFoundError:
        raise StarCoverError(f"There is no file {path}.") from None
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        raise StarCoverError(f"{path.name} is not what starcover solve --json prints.") from None
    cells = SheetCells.of([[LINE_HEADING, "Person", "Job", "Date", "Start", "End", "Hours"], *lines])
    cells.solved_with = str(options)
    return cells
