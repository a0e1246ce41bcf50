"""The role of every cell in a reading, so that the user can see at a glance what was understood."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ..arrays import Ints, Mask
from .address import Area
from .grid import Grid

# Beside these, a role may be the name of a rule, such as h.
WAGES, CHOICES, JOBS, PEOPLE, HEADINGS = "wages", "choices", "jobs", "people", "headings"
DETAILS, OPTIONS, LEFT_OUT = "details", "options", "left out"
OUTSIDE_THE_RANGE = "outside the range"
_WITHOUT_BLANKS = (HEADINGS, LEFT_OUT)  # in other roles a blank means something
_FIRST_ROWS, _LAST_ROWS, _FIRST_COLUMNS, _LAST_COLUMNS = 25, 8, 12, 4  # of an excerpt


@dataclass(frozen=True, eq=False)
class Part:
    """Some cells that have one role. Where parts overlap, the later one counts."""

    cells: Grid
    role: str
    why: str = ""
    note: str = ""  # what the result says about it


class RoleRange(NamedTuple):
    range: str
    role: str
    why: str


class Excerpt(NamedTuple):
    """The user's cells with their roles: all of them, or the corners of a large table."""

    rows: list[int]  # by their numbers on the sheet
    columns: list[int]
    cells: list[list[object]]
    formats: list[list[str]]
    roles: list[list[str | None]]
    row_cut: int | None  # the place before which rows are missing
    column_cut: int | None


@dataclass(frozen=True)
class Account:
    ranges: list[RoleRange]
    excerpt: Excerpt


def account_of(grid: Grid, parts: Sequence[Part]) -> Account:
    """`grid` holds all the cells that were handed in, and the first part must cover them."""
    here = [part for part in parts if part.cells.kinds.size and part.role != OPTIONS and part.cells.overlaps(grid)]
    elsewhere = [part for part in parts if part.cells.kinds.size and part not in here]
    row_masks = np.array([_among(grid.rows, part.cells.upright.rows) for part in here])
    column_masks = np.array([_among(grid.columns, part.cells.upright.columns) for part in here])
    # Between two of these starts all lines belong to the same parts, so a large table is a few blocks.
    row_starts, column_starts = _starts_of_runs(row_masks), _starts_of_runs(column_masks)
    first_alike = {(part.role, part.why): number for number, part in reversed(list(enumerate(here)))}
    owners = _owners(row_masks[:, row_starts], column_masks[:, column_starts])
    owners = np.array([first_alike[part.role, part.why] for part in here])[owners]
    row_ends, column_ends = [*row_starts[1:], len(grid.rows)], [*column_starts[1:], len(grid.columns)]

    ranges = []
    for top, left, bottom, right in _rectangles(owners):
        part = here[owners[top, left]]
        block = grid.take(slice(row_starts[top], row_ends[bottom]))
        block = block.take_columns(slice(column_starts[left], column_ends[right]))
        if area := _filled_area(block) if part.role in _WITHOUT_BLANKS else block.area:
            ranges.append(RoleRange(str(area), part.role, part.why))
    for part in elsewhere:
        area = part.cells.area
        address = str(area) if part.cells.sheet.is_same_as(grid.sheet) else part.cells.qualified(area)
        ranges.append(RoleRange(address, part.role, part.why))
    return Account(list(dict.fromkeys(ranges)), _excerpt(grid, here, row_masks, column_masks))


def _among(numbers: Ints, wanted: Ints) -> Mask:
    mask = np.zeros(max(int(numbers[-1]), int(wanted.max())) + 1, bool)
    mask[wanted] = True
    return mask[numbers]


def _starts_of_runs(masks: Mask) -> list[int]:
    return [0, *(np.flatnonzero((masks[:, 1:] != masks[:, :-1]).any(axis=0)) + 1).tolist()]


def _owners(row_masks: Mask, column_masks: Mask) -> Ints:
    """For each row and column, the last part that holds both."""
    owners = np.zeros((row_masks.shape[1], column_masks.shape[1]), np.int64)
    for number, (rows, columns) in enumerate(zip(row_masks, column_masks, strict=True)):
        owners[np.ix_(rows, columns)] = number
    return owners


def _rectangles(owners: Ints) -> Iterator[tuple[int, int, int, int]]:
    """Rectangles of one owner each, which cover the array: top, left, bottom and right."""
    is_covered = np.zeros(owners.shape, bool)
    height, width = owners.shape
    for top, left in np.ndindex(height, width):
        if is_covered[top, left]:
            continue
        owner, bottom, right = owners[top, left], top, left
        while right + 1 < width and owners[top, right + 1] == owner and not is_covered[top, right + 1]:
            right += 1
        while bottom + 1 < height and (owners[bottom + 1, left : right + 1] == owner).all():
            bottom += 1
        is_covered[top : bottom + 1, left : right + 1] = True
        yield top, left, bottom, right


def _filled_area(block: Grid) -> Area | None:
    filled = block.filled
    rows, columns = block.rows[filled.any(axis=1)], block.columns[filled.any(axis=0)]
    return Area(int(rows[0]), int(columns[0]), int(rows[-1]), int(columns[-1])) if len(rows) else None


def _excerpt(grid: Grid, parts: list[Part], row_masks: Mask, column_masks: Mask) -> Excerpt:
    rows, row_cut = _ends(len(grid.rows), _FIRST_ROWS, _LAST_ROWS)
    columns, column_cut = _ends(len(grid.columns), _FIRST_COLUMNS, _LAST_COLUMNS)
    shown = grid.take(rows).take_columns(columns)
    owners = _owners(row_masks[:, rows], column_masks[:, columns])
    roles = np.array([part.role for part in parts], object)[owners]
    roles[~shown.filled & np.isin(roles, _WITHOUT_BLANKS)] = None
    row_numbers, column_numbers = shown.rows.tolist(), shown.columns.tolist()
    formats = [[grid.sheet.format_at(row, column) for column in column_numbers] for row in row_numbers]
    return Excerpt(row_numbers, column_numbers, shown.cells.tolist(), formats, roles.tolist(), row_cut, column_cut)


def _ends(count: int, first: int, last: int) -> tuple[list[int], int | None]:
    if count <= first + last:
        return list(range(count)), None
    return [*range(first), *range(count - last, count)], first
