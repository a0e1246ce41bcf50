"""What every file format has to offer."""

from abc import ABC, abstractmethod
from pathlib import Path

from ...solver import StarCoverError
from ..grid import SheetCells

MOST_BYTES = 1_500_000_000


class Book(ABC):
    def __init__(self) -> None:
        self.sheets: dict[str, bool] = {}  # each name, and whether the sheet is visible
        # Named ranges and tables: (sheet or "", name), both casefolded, to a reference such as Sheet1!A1:K6.
        self.names: dict[tuple[str, str], str] = {}

    @abstractmethod
    def read(self, sheet: str) -> SheetCells: ...

    def _add_name(self, scope: str, name: str, reference: str) -> None:
        self.names[scope.casefold(), name.casefold()] = reference


def encrypted(path: Path) -> StarCoverError:
    return StarCoverError(f"{path.name} is encrypted. Save a copy without the password.")


def not_a_table(path: Path) -> StarCoverError:
    return StarCoverError(f"{path.name} is not a kind of file that can be read. Save it as .xlsx or .csv.")
