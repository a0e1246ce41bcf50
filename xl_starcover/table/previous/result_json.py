"""The JSON that `starcover solve --json` prints, as the People sheet that says the same."""

import json
from pathlib import Path

from ...solver import StarCoverError
from ..grid import RESULT_TITLE, SheetCells


def people_in_json(path: Path) -> SheetCells:
    try:
        result = json.loads(path.read_bytes())
        person, job = ("row", "column") if result["read"]["transposed"] else ("column", "row")
        lines = [
            [number, pair[person], pair[job], pair.get("date") or pair.get("day"), pair.get("start")]
            for number, pair in enumerate(result["pairs"], 1)
        ]
    except FileNotFoundError:
        raise StarCoverError(f"There is no file {path}.") from None
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        raise StarCoverError(f"{path.name} is not what starcover solve --json prints.") from None
    return SheetCells.of([[f"{RESULT_TITLE}line", "Person", "Job", "Date", "Start"], *lines])
