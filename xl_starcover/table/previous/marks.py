"""A previous roster as a grid of marks."""

from collections.abc import Iterator
from functools import reduce
from itertools import pairwise

from .. import cutoffs
from ..cells.kinds import NUMBER, key_of, kind_of
from ..fields import heads_a_margin
from .lines import Mention, RosterLines, Shape, is_a_mark
from .names import When, is_blank


def marked_shapes(lines: RosterLines, column: int) -> Iterator[Shape]:
    """People down this column, jobs along a row above them, and a mark or an amount for each pair."""
    first = lines.first_person_in(column)
    others = [c for c in range(len(lines.columns)) if c != column]
    counts = [sum(lines.jobs.knows(line[c]) for c in others if line[c] is not None) for line in lines.rows[:first]]
    if not any(counts):
        return
    top = max(range(first), key=lambda row: (any(map(lines.jobs.are_named_in, lines.rows[row])), counts[row], -row))
    # A day is written once over its jobs, and a job once over its days.
    above = [row for row in range(first) if row <= top or not any(map(is_a_mark, lines.rows[row]))]
    headed = [c for c in others if any(lines.rows[row][c] is not None for row in above)]
    over = {row: _filled_on(lines.rows[row], headed) for row in above[-cutoffs.SAMPLE_OF_LINES :]}
    headings = over.pop(top, lines.rows[top])
    known = [c for c in others if headings[c] is not None and lines.jobs.knows(headings[c])]
    body = [row for row in range(top + 1, len(lines.rows)) if lines.people.names_in(lines.rows[row][column])]
    body = [row for row in body if row not in above]
    body = [row for row in body if lines.people.are_in(cell := lines.rows[row][column]) or not heads_a_margin(cell)]
    cells = [lines.rows[row][c] for row in body for c in known]
    signs = {key_of(cell) for cell in cells if is_a_mark(cell) or not is_blank(cell)}
    # One sign that is used throughout is a mark, whatever it is.
    is_one_sign = len(sign := "".join(signs)) == 1 and not (lines.people.knows(sign) or lines.jobs.knows(sign))
    marks = signs if is_one_sign else {key_of(cell) for cell in cells if is_a_mark(cell)}
    figures = any(kind_of(cell) == NUMBER and key_of(cell) not in ("0", "1") for cell in cells)
    is_dense = sum(map(is_a_mark, cells)) > cutoffs.MOSTLY * len(cells)
    if (figures and is_dense) or marks != signs:
        return  # a table of wages, or of words
    gone = [c for c in others if c not in known and headings[c] is not None and not heads_a_margin(headings[c])]
    gone = [c for c in gone if all(key_of(x) in marks or is_blank(x) for x in (lines.rows[r][c] for r in body))]
    mentions = []
    for c in sorted(known + gone):
        said = [line[c] for line in over.values()]
        when, near = reduce(When.at, map(lines.day_in, said), When()), frozenset(map(key_of, said))
        for row in (row for row in body if key_of(lines.rows[row][c]) in marks):
            mentions.append(Mention(lines.rows[row][column], headings[c], when, near, (row, column), (top, c)))
    yield Shape(
        lines.grid, (column,), mentions, 0 if lines.grid.flipped else lines.sign_of(headings[column]), is_marked=True
    )


def _filled_on(line: list[object], columns: list[int]) -> list[object]:
    """The row with each blank in these columns as the cell before it."""
    filled = list(line)
    for before, column in pairwise(columns):
        filled[column] = filled[before] if line[column] is None else line[column]
    return filled
