"""Python's end of one writing of sheets, whose other end is StarCoverJob.bas."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

from ...solver import StarCoverError
from ...table.address import quoted
from .. import log
from ..task import Task


class Job:
    def __init__(self, task: Task) -> None:
        self._task = task
        self._addin_name, self._book_name, column_limit, sheet_names, marks = task.ask("destination")
        self.column_limit = int(column_limit)
        self.sheet_names: Sequence[str] = sheet_names
        self.marks: Sequence[Sequence[str]] = marks or ()  # each of the formula's sheets: its name and its mark

    def formulas(self, sheet: str, address: str) -> object:
        return self._task.in_excel(lambda app: self._cells(app, sheet, address).formula)

    def enter(self, sheet: str, address: str, rows: list[list[str | float]]) -> None:
        self._task.in_excel(lambda app: setattr(self._cells(app, sheet, address), "formula", rows))

    def do(self, verb: str, sheet: str = "", content: str = "") -> str:
        step = macro_name(self._addin_name, "StarCoverDo")
        reply: str = self._task.in_excel(lambda app: str(app.macro(step)(self._task.ticket, verb, sheet, content)))
        if not reply.startswith("+"):
            number, _, cause = reply[1:].partition(" ")
            log.note(f"The step {verb} failed with VBA's error {number}")
            raise StarCoverError(cause or "Excel did not run the add-in's macro.")
        return reply[1:]

    def folder_beside(self, word: str) -> Path:
        """The folder beside the workbook that has its name and this word."""
        path = Path(self._task.in_excel(lambda app: str(app.books[self._book_name].fullname)))
        if not path.is_absolute():
            raise StarCoverError(f"The {word} go into a folder beside the workbook, so save it on this computer first.")
        return path.with_name(f"{path.stem}-{word}")

    def _cells(self, app: Any, sheet: str, address: str) -> Any:
        """An xlwings range that passes values on as they are."""
        return app.books[self._book_name].sheets[sheet].range(address).options("raw")


def macro_name(addin_name: str, procedure: str) -> str:
    """Qualified, so that no workbook's macro of the same name can answer instead."""
    return f"{quoted(addin_name)}!{procedure}"
