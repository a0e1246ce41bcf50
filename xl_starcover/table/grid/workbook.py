"""What lies around the table. Options may point into it, as in h=Clubs, and each door knows how to look there."""

import re
from collections.abc import Iterable

from .grid import Grid


class Workbook:
    """The sheets and files round a table. This base has none."""

    def cells(self, reference: str) -> Grid | None:
        """A sheet, a range, a defined name or a file. None if there is no such thing."""
        return None

    def other_sheets(self) -> Iterable[Grid]:
        """The user's visible sheets beside the table's, where the reader looks for capacities to offer."""
        return ()

    def users_sheets(self) -> Iterable[Grid]:
        """All the user's visible sheets, in a file that holds no table of ours."""
        return ()

    def results(self) -> list[Grid]:
        """Our own sheets that may hold a roster, in their order. One with a frame is only the top left corner."""
        return []

    def setups(self) -> list[Grid]:
        """The Setup sheets."""
        return []

    def file(self, name: str) -> "Workbook | None":
        """Another file. None where no files are read."""
        return None


class WrappedWorkbook(Workbook):
    """A workbook that answers as another does, except where a subclass says otherwise."""

    def __init__(self, inner: Workbook) -> None:
        self._inner = inner

    def cells(self, reference: str) -> Grid | None:
        return self._inner.cells(reference)

    def other_sheets(self) -> Iterable[Grid]:
        return self._inner.other_sheets()

    def results(self) -> list[Grid]:
        return self._inner.results()

    def setups(self) -> list[Grid]:
        return self._inner.setups()

    def file(self, name: str) -> Workbook | None:
        return self._inner.file(name)


def split_file(reference: str) -> tuple[str, str] | None:
    """The file and the rest of clubs.csv or staff.xlsx!Limits. None if it names no file."""
    found = re.fullmatch(r"(.+?\.[A-Za-z]{3,4})(?:!(.+))?", reference)
    return (found[1], found[2] or "") if found else None


NO_WORKBOOK = Workbook()
