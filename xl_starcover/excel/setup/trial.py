"""`starcover doctor --excel`: what a user does, on the paper's table, in a scratch workbook of real Excel."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any

import xlsxwriter
import xlwings as xw

from ... import paper
from ...report.sheets.assignment import TOTAL_CELL
from ...report.sheets.context import ASSIGNMENT, NEUTRAL
from ...report.sheets.neutral import CHECK_CELL, PASSED
from ...solver import StarCoverError, solve
from .. import ADDIN_NAME
from ..server import spare_other_excels
from ..writing.job import macro_name
from .child import run_python
from .policies import registry_value

_PATIENCE, _LONGEST_TRIAL = 90, 300  # seconds, for one step and for all
_TABLE, _FORMULA_CELL, _SPILL = "A1:K6", "M1", "M1:O10"
_EXCEL_PATH = "Software\\Microsoft\\Windows\\CurrentVersion\\App Paths\\excel.exe"


def try_in_excel() -> str:
    """Run the trial in a Python of its own, since xlwings repeats a call for as long as Excel shows a dialog."""
    try:
        return run_python("-m", __name__, seconds=_LONGEST_TRIAL)
    except subprocess.TimeoutExpired:
        raise StarCoverError("Excel stopped answering. It is left open, since it probably shows a message") from None


def main() -> None:
    """Try the add-in in an Excel of its own, so that the user's workbooks are not involved."""
    spare_other_excels()
    try:
        with _excel_for_mac() if sys.platform == "darwin" else _excel_for_windows() as app:
            print(run_trial(app))
    except Exception as error:  # the doctor shows the last line
        sys.exit(" ".join(str(error).split()) or type(error).__name__)


@contextmanager
def _excel_for_mac() -> Iterator[Any]:
    app = xw.App(visible=True, add_book=False)
    try:
        yield app
    finally:
        app.quit()


@contextmanager
def _excel_for_windows() -> Iterator[Any]:
    """Started as a user starts it. Through COM it would skip XLSTART."""
    program = registry_value(f"HKCU\\{_EXCEL_PATH}", "") or registry_value(f"HKLM\\{_EXCEL_PATH}", "")
    if not program:
        raise StarCoverError("Windows knows of no Excel on this computer")
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        # xlwings finds an Excel by a workbook's window.
        xlsxwriter.Workbook(blank := Path(folder, "Star Cover trial.xlsx")).close()
        excel = subprocess.Popen([os.path.expandvars(program.strip('"')), "/x", blank])
        try:
            _await(lambda: "" if excel.pid in xw.apps.keys() else "Excel opened no workbook")  # noqa: SIM118
            yield (app := xw.apps[excel.pid])
            app.api.Quit()  # xlwings' own quit also ends every Excel that has no window
            with suppress(subprocess.TimeoutExpired):
                excel.wait(3)
        finally:
            excel.kill()  # our own hold on it would keep it alive


def run_trial(app: Any) -> str:
    book = app.books.add()
    try:
        _await(lambda: _why_not_loaded(app))
        wages = book.sheets[0]
        wages.range(_TABLE).value = paper.example_cells()[:6]
        # A new workbook has A1 selected, which stands for the table around it.
        if complaint := app.macro(macro_name(ADDIN_NAME, "StarCoverSolveSelection"))():
            raise StarCoverError(f"The button said: {complaint}")
        _await(lambda: _why_no_sheets(book, "", "button"))
        how = _enter_formula(wages)
        _await(lambda: _why_no_spill(wages))
        _await(lambda: _why_no_sheets(book, " 2", "formula"))
        return f"the add-in loads by itself, the formula {how}, and its sheets and the button's both give {paper.TOTAL}"
    finally:
        book.close()


def _enter_formula(wages: Any) -> str:
    formula = f"=STARCOVER({_TABLE})"
    if _can_spill(cell := wages.range(_FORMULA_CELL)):
        cell.formula2 = formula
        return "spills"
    wages.range(_SPILL).formula_array = formula
    return "works with Ctrl+Shift+Enter (this Excel does not spill)"


def _can_spill(cell: Any) -> bool:
    """Excel 2019 and earlier have no Formula2. Reading it fails there, whereas xlwings would try to set it for ever."""
    try:
        return cell.formula2 is not None
    except Exception:
        return False


def _why_not_loaded(app: Any) -> str:
    with suppress(Exception):
        if app.macro(macro_name(ADDIN_NAME, "StarCoverIsLoaded"))():
            return ""
    return "Excel did not load the add-in from its start-up folder, or runs no macros. Look under Disabled Items"


def _why_no_spill(wages: Any) -> str:
    cells = paper.example_cells()
    pairs = [
        [cells[row + 1][0], cells[0][column + 1], paper.WAGES[row][column]] for row, column in solve(paper.WAGES).pairs
    ]
    shown = wages.range(_SPILL).value
    return "" if shown == pairs else f"The formula shows {shown[0][0] or 'an error'}, and not the ten pairs"


def _why_no_sheets(book: Any, suffix: str, door: str) -> str:
    places = (ASSIGNMENT + suffix, TOTAL_CELL), (NEUTRAL + suffix, CHECK_CELL)
    names = [sheet.name for sheet in book.sheets]
    found = [book.sheets[sheet].range(cell).value for sheet, cell in places if sheet in names]
    if found == [paper.TOTAL, PASSED] and not str(book.app.status_bar).startswith("Star Cover"):
        return ""
    return f"The {door}'s sheets show {found}" if found else f"The {door} wrote no sheets"


def _await(complaint: Callable[[], str]) -> None:
    """Excel starts, and writes sheets, in its own time."""
    deadline = time.monotonic() + _PATIENCE
    while said := complaint():
        if time.monotonic() > deadline:
            raise StarCoverError(said)
        time.sleep(0.5)


if __name__ == "__main__":
    main()
