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
_DAY_ZERO = datetime.datetime(1899, 12, 30)


def refuse_far_corner(sheet: str, bottom: int, right: int) -> None:
    """calamine holds every cell up to the last one, empty or not, and would take gigabytes before it gave up."""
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
    """A workbook of these parts. It goes through a file, since calamine would copy one in memory several times."""
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, f"copy.{suffix}")
        with zipfile.ZipFile(path, "w") as package:
            for name, contents in parts.items():
                package.writestr(name, contents)
        with panic_as_error():
            book = CalamineWorkbook.from_path(path)
        with book:
            yield book


def add_values(
    cells: SheetCells, book: CalamineWorkbook, sheet: str, from_1904: bool = False, has_iso_times: bool = False
) -> None:
    """`has_iso_times` says that some cells are stored as text such as 06:00:00, and not as numbers."""
    announce(f"Reading {cells.name}")
    with panic_as_error():
        values = book.get_sheet_by_name(sheet, load_merged_cells=False)
    try:
        lines = values.to_python(preserve_errors=True, empty_as_none=True)
    except OverflowError:
        raise StarCoverError(
            f"A number on the sheet {cells.name!r} is too large for its time format, and shows as ####. Reformat it."
        ) from None
    ready: list[Sequence[object]] = []
    for line in lines:
        is_ready = _READY_TYPES.issuperset(map(type, line))
        ready.append(line if is_ready else [_cell(value, from_1904, has_iso_times) for value in line])
    top, left = values.start or (0, 0)
    cells.add_lines(top + 1, left + 1, ready)


def _cell(value: object, from_1904: bool, has_iso_times: bool) -> object:
    if isinstance(value, CellError):
        return error_cell(value.value)
    if type(value) is datetime.date:
        return datetime.datetime.combine(value, datetime.time())
    if isinstance(value, datetime.time):
        # calamine also gives a time for any number below 1 that is shown as a date, and -3 must not pass as 0:00.
        moment = datetime.datetime.combine(_DAY_ZERO, value)
        value = moment - _DAY_ZERO if has_iso_times else moment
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
