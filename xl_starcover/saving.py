"""Saving an answer's workbook without losing a file that someone may still need."""

import re
from collections.abc import Iterable
from datetime import date
from pathlib import Path

from .answer import Answer
from .report import lay_out
from .report.changes import is_replanned
from .report.sheets.setup import setup_sheet
from .report.xlsx import is_untouched_result, roster_digest_in, write_xlsx
from .solver import StarCoverError
from .starters import starter
from .storage import is_read_only, refuse_read_only
from .table.setup.lines import SETUP, Setup
from .text import digest_of


def check_output(output: Path, inputs: Iterable[Path], force: bool) -> None:
    """Raise StarCoverError unless a workbook may be saved under this name, which the user chose."""
    if output.exists() and any(map(output.samefile, inputs)):
        raise StarCoverError(f"{output} is the input, which is never overwritten. Choose another name.")
    if output.suffix.lower() != ".xlsx":
        raise StarCoverError(f"The result is a workbook, so its name must end in .xlsx, and {output} does not.")
    refuse_read_only(output)
    if output.exists() and not force and not is_untouched_result(output):
        raise StarCoverError(
            f"{output} exists, and is not an untouched Star Cover result. Choose another name with -o, or add --force."
        )


def name_for(answer: Answer, usual: Path, force: bool) -> Path:
    """The name for a workbook that the user did not name: `usual`, or that with -2, -3 and so on.

    An earlier result may be the roster that is out. So the latest is replaced only by the same roster, and a re-plan
    replaces nothing. With `force`, any other answer goes to `usual`.
    """
    pattern = re.compile(rf"{re.escape(usual.stem)}(?:-(\d{{1,9}}))?\.xlsx", re.IGNORECASE)
    taken = {int(found[1] or 1): path for path in usual.parent.glob("*") if (found := pattern.fullmatch(path.name))}
    if not is_replanned(answer):
        if force or not taken:
            return usual
        latest = taken[max(taken)]
        if is_untouched_result(latest) and not is_read_only(latest) and roster_digest_in(latest) == _digest(answer):
            return latest
    return usual.with_name(f"{usual.stem}-{max([1, *taken]) + 1}.xlsx")


def save(answer: Answer, path: Path) -> list[Path]:
    """Write the workbook and any folder of calendars, and return their paths."""
    write_xlsx(path, lay_out(answer), _digest(answer))
    if not answer.options.calendars:
        return [path]
    from .report.calendars import save_calendars

    save_calendars(answer, folder := path.with_name(f"{path.stem}-calendars"))
    return [path, folder]


def save_starter(kind: str, path: Path, force: bool) -> None:
    """Write a workbook to type over. It is the user's from then on, so only `force` replaces a file."""
    if path.exists() and not force:
        raise StarCoverError(f"{path} exists. Choose another name with -o, or add --force.")
    check_output(path, [], force)
    write_xlsx(path, starter(kind, date.today()), is_ours=False)


def save_setup(setup: Setup, path: Path, inputs: Iterable[Path], force: bool) -> None:
    """Write a Setup sheet. Without `force` it replaces only an untouched Setup, and never a result."""
    check_output(path, inputs, force)
    if path.exists() and not force and roster_digest_in(path) != SETUP:
        raise StarCoverError(f"{path} holds a result. Choose another name for the Setup, or add --force.")
    write_xlsx(path, [setup_sheet(setup)], SETUP)


def _digest(answer: Answer) -> str:
    """A digest of who does what and when. A re-plan's differs, since its workbook also says whom to ring."""
    times = [answer.table.rules.get(name) for name in ("starts", "ends")]
    return digest_of((answer.roster_digest, times, is_replanned(answer)))
