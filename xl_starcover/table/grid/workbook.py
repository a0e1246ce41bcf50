"""What lies around the table. Options may point into it, as in h=Clubs, and each door knows how to look there."""

from collections.abc import Iterable

from .grid import Grid


class Workbook:
    """This one is empty."""

    def cells(self, reference: str) -> Grid | None:
        """A sheet, a range, a defined name or a file. None if there is no such thing."""
        return None

    def other_sheets(self) -> Iterable[Grid]:
        """The user's visible sheets beside the table's, where the reader looks for capacities to offer."""
        return ()


NO_WORKBOOK = Workbook()
