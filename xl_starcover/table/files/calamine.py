"""The values of a sheet, as the library calamine reads them."""

import datetime
import os
import tempfile
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from python_calamine import CalamineWorkbook, CellError

from ...progress import announce
from ...solver import StarCoverError
from ..address import cell_name
from ..cells.formats import clock_kind, formatted
from ..cells.kinds import error_cell
from ..grid import MOST_CELLS, SheetCells

_READY_TYPES = {float, int, str, bool, type(None)}


def refuse_far_corner(sheet: str, bottom: int, right: int) -> None:
    """calamine holds every cell up to the last one, and ends the process if it cannot."""
    if bottom * right > MOST_CELLS:
        raise StarCoverError(
            f"The sheet {sheet!r} reaches to {cell_name(bottom, right)}, and {MOST_CELLS:,} cells is the limit. "
            "Delete any stray cells in its last row and its last column."
        )


def plain_format_id(number_format: str) -> int:
    """A built-in format that calamine reads as we read this one. It would take 0.00 USD for a date."""
    return {"date": 14, "time": 46, None: 0}[clock_kind(number_format)]


@contextmanager
def workbook_of(parts: Mapping[str, bytes | str], suffix: str) -> Iterator[CalamineWorkbook]:
    """These parts as a workbook. It goes through a file, since calamine would copy one in memory several times."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"copy.{suffix}")
        with zipfile.ZipFile(path, "w") as package:
            for name, contents in parts.items():
                package.writestr(name, contents)
        with panic_as_error():
            book = CalamineWorkbook.from_path(path)
        with book:
            yield book


def add_values(cells: SheetCells, book: CalamineWorkbook, sheet: str, from_1904: bool = False) -> None:
    announce(f"Reading {cells.name}")
    with panic_as_error():
        values = book.get_sheet_by_name(sheet, load_merged_cells=False)
        lines = values.to_python(preserve_errors=True, empty_as_none=True)
    top, left = values.start or (0, 0)
    cells.add_lines(top + 1, left + 1, [_converted(line, from_1904) for line in lines])


def _converted(line: Sequence[object], from_1904: bool) -> Sequence[object]:
    if _READY_TYPES.issuperset(map(type, line)):
        return line
    return [_cell(value, from_1904) for value in line]


def _cell(value: object, from_1904: bool) -> object:
    if isinstance(value, CellError):
        return error_cell(value.value)
    if type(value) is datetime.date:
        return datetime.datetime.combine(value, datetime.time())
    if isinstance(value, datetime.time):
        value = datetime.datetime.combine(datetime.date.min, value) - datetime.datetime.min
    if isinstance(value, datetime.timedelta):
        return formatted(value / datetime.timedelta(days=1), "[h]:mm", from_1904)
    return value


@contextmanager
def panic_as_error() -> Iterator[None]:
    """calamine may meet damage with a panic, which is no Exception and writes straight to standard error."""
    with ExitStack() as undo:
        with suppress(OSError):  # a windowed program has none
            undo.callback(os.close, kept := os.dup(2))
            undo.callback(os.dup2, kept, 2)
            os.dup2(undo.enter_context(Path(os.devnull).open("wb")).fileno(), 2)
        try:
            yield
        except (KeyboardInterrupt, MemoryError):
            raise
        except BaseException as error:
            raise ValueError("calamine cannot read it") from error
