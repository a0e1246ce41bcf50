"""A sheet that was set up for Excel Solver: the costs, and a twin of them for the decisions, with limits beside it."""

import numpy as np

from ...arrays import Floats
from ...options import Options, Setting
from .. import cutoffs
from ..cells.kinds import NUMBER, TEXT, key_of
from ..fields import heads_a_margin
from ..grid import Grid, Vocabulary, are_counts, rough_values
from ..headings import hint_of
from ..lexicon import Meaning

_RELATIONS = {"=", "<=", ">=", "≤", "≥", "=<", "=>", "<", ">"}


def holds_decisions(piece: Grid) -> bool:
    """Relations to its limits, a block of zeros, or just one 1 in each line."""
    if has_relations(piece):
        return True
    inside = piece.kinds[1:, 1:]
    if (inside == TEXT).sum() > cutoffs.SOME * inside.size:
        return False
    values = rough_values(piece)
    zeros = values == 0
    block = values[zeros.sum(axis=1) > 1][:, zeros.sum(axis=0) > 1]
    if not (values[np.isfinite(values)] != 0).any() or (min(block.shape) > 1 and not np.nan_to_num(block).any()):
        return True
    for _ in range(2):  # a line of sums has no 0, and no blank either
        values = values[(values == 0).any(axis=1) | (np.isnan(values).sum(axis=1) > 2)].T
    values = np.nan_to_num(values[np.isfinite(values).any(axis=1)][:, np.isfinite(values).any(axis=0)])
    return bool(values.size and np.isin(values, (0, 1)).all() and any((values.sum(axis=a) == 1).all() for a in (0, 1)))


def has_relations(piece: Grid) -> bool:
    return bool(_RELATIONS & {key.lstrip("'") for key in Vocabulary.of(piece, piece.kinds == TEXT).keys})


def limits_beside(table: Grid, sheet: Grid, options: Options) -> tuple[Setting, ...]:
    """Options that point at the limits beside the table's twin, where the user has not given them."""
    rest = sheet.without(table.area)
    rows, columns = _twin_lines(table, rest), _twin_lines(table.T, rest.T)
    if rows is None or columns is None or options.transpose:
        return ()
    inside = np.nan_to_num(rough_values(rest.take(rows).take_columns(columns)))
    if not _are_decisions(inside, rest, rows, columns):
        return ()
    found = {
        "h": _limit(rest.take(rows), columns, inside.sum(axis=1)),
        "uses": _limit(rest.T.take(columns), rows, inside.sum(axis=0)),
    }
    limits = {name: line for name, line in found.items() if line and not options[name]}
    settings = [(name, str(line.area)) for name, line in limits.items()]
    most = [rough_values(line).max() for line in limits.values()]
    if len(most) == 2 and (most[0] > len(columns) or most[1] > len(rows)) and options.per_pair is None:
        settings.append(("per_pair", "any"))
    return tuple(settings)


def _are_decisions(twin: Floats, sheet: Grid, rows: list[int], columns: list[int]) -> bool:
    """Whether a block with the table's labels is no other table of wages, such as another week's.

    Decisions are mostly zeros, or else have their sums or their relations beside them.
    """
    beyond = rough_values(sheet.take(rows).take_columns(slice(columns[-1] + 1, None)))
    has_sums = bool((beyond == twin.sum(axis=1, keepdims=True)).all(axis=0).any())
    return bool((twin == 0).mean() >= cutoffs.SOME) or has_sums or has_relations(sheet.take(rows))


def _twin_lines(table: Grid, rest: Grid) -> list[int] | None:
    """The rows elsewhere that repeat the labels of the table's rows, in their order."""
    numbers = table.kinds == NUMBER
    beside = int(numbers.any(axis=0).argmax()) - 1
    labels = [key_of(cell) for cell in table.cells[numbers.any(axis=1), max(beside, 0)]]
    for column in range(len(rest.columns)) if len(labels) > 1 else ():
        keys = [key_of(cell) for cell in rest.cells[:, column]]
        for start in (row for row, key in enumerate(keys) if key == labels[0]):
            # The costs may have a margin of their own, which the twin lacks.
            for count in (len(labels), len(labels) - 1):
                if count > 1 and keys[start : start + count] == labels[:count]:
                    lines = [row for row in range(start, start + count) if _is_a_name(keys[row])]
                    return lines if len(lines) > 1 else None
    return None


def _is_a_name(key: str) -> bool:
    return bool(key) and not heads_a_margin(key) and hint_of(key) not in (Meaning.SUPPLY, Meaning.DEMAND)


def _limit(rows: Grid, twin: list[int], sums: Floats) -> Grid | None:
    """The last column of counts beyond the twin. One alone that only adds up the decisions is no limit."""
    values = rough_values(rows)
    counts = [c for c in range(twin[-1] + 1, len(rows.columns)) if are_counts(values[:, c]).all()]
    if not counts or (len(counts) == 1 and (values[:, counts[0]] == sums).all()):
        return None
    differing = [column for column in counts if (values[:, column] != sums).any()]
    return rows.take_columns(differing[:1] or counts[-1:])
