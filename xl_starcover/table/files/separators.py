"""What sets a text file's columns apart."""

import csv
import re
from collections.abc import Iterable
from itertools import takewhile

from ..cells.kinds import MARK, NUMBER, TEXT, kind_of

SPACES = " "
_SEPARATORS = "\t;|,"  # the comma is last, because it is the likeliest to stand inside a cell
_SAMPLE_LINES, _SAMPLE_WIDTH = 40, 300
_WORD = re.compile(r'"[^"]*"(?!\S)|\S+')
_WIDE_GAP = re.compile(r" {2,}")


def likeliest_separator(text: bytes) -> str:
    lines = [line for line in text[:1_000_000].split(b"\n", 10 * _SAMPLE_LINES)[:-1] if line.strip()] or [text]
    sample = [line[:_SAMPLE_WIDTH].decode(errors="ignore") for line in lines[:_SAMPLE_LINES]]
    found = [separator for separator in _SEPARATORS if any(separator in line for line in sample)]

    def cleanness(separator: str) -> int:
        if separator == SPACES:
            return _cleanness(map(_WORD.findall, sample))
        return _cleanness(csv.reader(sample, delimiter=separator, skipinitialspace=True))

    # Commas may stand within cells. So a separator that every line has as often wins over commas that come and go.
    steady = [separator for separator in found if _is_steady(separator, sample)]
    found = [separator for separator in found if separator != "," or not steady or separator in steady]
    best = max(found, key=cleanness) if len(found) > 1 else found[0] if found else ","
    # Names have spaces in them too, so spaces count only where nothing else divides the lines.
    is_divided = 2 * sum(_divides(best, line) for line in sample) > len(sample)
    are_spaced = 2 * sum(" " in line.strip() for line in sample) > len(sample)
    return SPACES if are_spaced and not is_divided and cleanness(SPACES) > cleanness(best) else best


def _is_steady(separator: str, sample: list[str]) -> bool:
    widths = {len(line) for line in csv.reader(sample, delimiter=separator)}
    return len(sample) > 1 and len(widths) == 1 and widths != {1}


def _divides(separator: str, line: str) -> bool:
    if separator != ",":
        return separator in line
    # Decimal commas stand between digits, and there is a space for each but the first.
    return line.count(",") > line.count(" ") + 1 or bool(re.search(r"(?<!\d),|,(?!\d)", line))


def _cleanness(lines: Iterable[list[str]]) -> int:
    fields = [(field, kind_of(field)) for line in lines for field in line]
    unsplit = sum(kind == TEXT and bool(re.search(r"[\t;|]|,\S|^\d+ +\d+$", field.strip())) for field, kind in fields)
    return sum(kind in (NUMBER, MARK) for _, kind in fields) - unsplit


def spaces_to_tabs(text: str) -> str:
    """Columns may be lined up, with gaps for blank cells and single spaces inside names, or be plain words."""
    lines = text.expandtabs().split("\n")
    rows = [_WORD.findall(line) if '"' in line else line.split() for line in lines]
    apart = [_WIDE_GAP.split(line.strip()) if line.strip() else [] for line in lines]
    # Titles and notes are the lines at either end that have no wide gap and do not end in two numbers.
    wide = [row for row in range(len(lines)) if len(apart[row]) > 1 or _count_numbers(rows[row][-2:]) == 2]
    if wide and any(len(fields) > 1 for fields in apart):
        table = slice(wide[0], wide[-1] + 1)
        is_crowded = any(map(_has_two_numbers, apart[table][:_SAMPLE_LINES])) and _is_even(rows[table])
        if _is_even(apart[table]) and not is_crowded:
            # A heading that is a cell short and starts with a gap has a blank corner, as pandas and R print it.
            if len(apart[wide[0]]) < len(apart[wide[-1]]) and lines[wide[0]].startswith("  "):
                apart[wide[0]].insert(0, "")
            rows = apart
        elif not _is_even(rows[table]) and (cut := _lined_up(lines[table])):
            apart[table] = cut
            rows = apart
    return "\n".join(map("\t".join, rows if rows is apart else _with_whole_names(rows)))


def _is_even(rows: list[list[str]]) -> bool:
    """Whether the rows have as many cells as each other, but for a first row without its corner."""
    first, *others = (len(row) for row in rows if row)
    return len(set(others)) <= 1 and all(first in (count - 1, count) and count > 1 for count in others)


def _count_numbers(words: list[str]) -> int:
    return sum(kind_of(word) in (NUMBER, MARK) for word in words)


def _has_two_numbers(fields: list[str]) -> bool:
    """A wide number may leave only one space before it."""
    return any(_count_numbers(field.split()) > 1 for field in fields if " " in field)


def _lined_up(lines: list[str]) -> list[list[str]] | None:
    """Cuts the lines where all of them have a gap. None if that does not give one thing to a cell."""
    inked = 0
    for line in lines:
        inked |= int("0" + re.sub("[^ ]", "1", line).replace(" ", "0")[::-1], 2)
    starts = [0, *(gap.end() for gap in re.finditer(r"(?<=1)0{2,}(?=1)", f"{inked:b}"[::-1]))]
    rows = [[line[a:b].strip() for a, b in zip(starts, [*starts[1:], None], strict=True)] for line in lines]
    if len(starts) < 2 or any("  " in cell for row in rows for cell in row) or any(map(_has_two_numbers, rows)):
        return None
    return rows


def _with_whole_names(rows: list[list[str]]) -> list[list[str]]:
    """Old Town 4 1 has three cells if the heading has three, and if joining the names gives every row as many."""
    heading, *others = [row for row in rows if row] or [[]]
    joined = [[" ".join(name := [*takewhile(lambda w: kind_of(w) == TEXT, row)]), *row[len(name) :]] for row in others]
    if any(len(row) != len(heading) or not row[0] for row in joined):
        return rows
    names = iter([heading, *joined])
    return [row and next(names) for row in rows]
