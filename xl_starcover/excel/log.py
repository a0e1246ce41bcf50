"""A short record of what went wrong, for `starcover doctor --report`. It never holds what a cell held."""

import time
import traceback
from contextlib import suppress
from pathlib import Path

from ..solver import StarCoverError
from ..storage import write_whole

LOG_NAME = "starcover.log"
MOST_LINES, LONGEST_LINE = 100, 400

_path: Path | None = None


def keep_in(folder: Path | None) -> None:
    global _path
    _path = folder and folder / LOG_NAME


def lines_in(path: Path) -> list[str]:
    try:
        return path.read_text(encoding="utf-8", errors="replace").splitlines()
    except OSError:
        return []


def note(event: str) -> None:
    if _path is None:
        return
    line = f"{time.strftime('%Y-%m-%d %H:%M:%S')} {' '.join(event.split())}"[:LONGEST_LINE]
    with suppress(OSError, StarCoverError):  # a full disk is no reason to withhold an answer
        _path.parent.mkdir(parents=True, exist_ok=True)
        lines = [*lines_in(_path), line][-MOST_LINES:]
        write_whole(_path, "".join(f"{kept}\n" for kept in lines).encode(errors="replace"))


def note_fault(doing: str, error: BaseException) -> None:
    """Log where a fault arose, innermost first. Its message may quote a cell, so that is left out."""
    frames = traceback.extract_tb(error.__traceback__)[::-1]
    places = " < ".join(f"{Path(frame.filename).name}:{frame.lineno} {frame.name}" for frame in frames)
    code = getattr(error, "hresult", None) or getattr(error, "errornumber", None)  # COM's, or AppleScript's
    note(f"{doing}: {type(error).__name__}{f' {code}' if code else ''} at {places}")
