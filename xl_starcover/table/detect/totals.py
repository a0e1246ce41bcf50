"""Finds rows of totals. Columns are found the same way on the flipped grid."""

import numpy as np

from ...arrays import Floats, Mask
from ..cells.kinds import MARK, NUMBER, TEXT, key_of
from ..cells.words import NO, level_of
from ..grid import Grid
from ..grid.amounts import rough_values
from ..grid.frame import Frame
from ..grid.vocabulary import Vocabulary
from ..headings import is_note, mentions_total, resembles, role_of
from ..questions import Choice
from ..reading import Reading

_COLUMNS_SUMMED = 40


def without_totals(frame: Frame, kept: list[int], reading: Reading) -> Frame:
    """Also without rows headed Notes. The `kept` rows are spoken for."""
    told, names = reading.options.totals, frame.headings()
    has_totals = None if told is None else told in (frame.line_word, "both")
    roles = [role_of(name) for name in names]
    totals = np.zeros(len(frame.rows), dtype=bool)
    if has_totals is not False and len(totals) > 1:
        totals[: len(names)] = [role == "total" for role in roles]
        if not totals[-1] and frame.rows[-1] not in kept:
            totals[-1] = has_totals or _last_row_adds_up(frame, totals, names, reading)
    extras = dict.fromkeys(frame.rows[totals].tolist(), "totals")
    extras |= {row: "notes" for row, role in zip(frame.rows.tolist(), roles, strict=False) if role == "notes"}
    bare = frame.rows[~frame.body.filled.any(axis=1)].tolist() if names and not frame.grid.flipped else []
    extras |= {row: "notes" for row in bare if is_note(frame.heading(row)) and not is_note(names[0])}
    extras = {row: what for row, what in extras.items() if row not in kept}
    if len(frame.columns):
        reading.notes += [f"Left out {frame.line(row).area} ({what})." for row, what in extras.items()]
    return frame.without(list(extras))


def _last_row_adds_up(frame: Frame, totals: Mask, names: list[object], reading: Reading) -> bool:
    sample = frame.body.take_columns(slice(_COLUMNS_SUMMED))
    values = rough_values(sample)
    last, others = values[-1], np.nan_to_num(values[:-1][~totals[:-1]])
    stated = np.isfinite(last) & (last != 0)
    if len(others) < 2 or stated.sum() < 2:
        return False
    name = names[-1] if names else None
    if key_of(name) in ("min", "max", "minimum", "maximum"):  # Max may well be a driver
        extreme = np.fmin if key_of(name).startswith("min") else np.fmax
        return bool((extreme.reduce(values[:-1])[stated] == last[stated]).all())
    if role_of(name) is None and _counts_the_marks(sample, last, stated):
        reading.assume()
        return True
    if not _are_sums(last[stated], others[:, stated]):
        return False
    if names and (name is None or mentions_total(name)):
        return True
    if len(others) >= 3 and stated.sum() >= 3 and not resembles(name, names[-3:-1]):
        row, word = int(frame.rows[-1]), frame.line_word
        reading.demand(
            frame.line(row).area,
            f"{frame.line(row).area} adds up the other {word}s. Is it a {word} of totals?",
            [Choice.of("Yes, leave it out", leave_out=frame.pointer(row)), Choice.of("No", keep=frame.pointer(row))],
        )
    return False


def _counts_the_marks(body: Grid, last: Floats, stated: Mask) -> bool:
    """As a poll does under its answers: all of them, all but the noes, or those of one word."""
    answers = body.take(slice(-1)).take_columns(stated)
    if (answers.kinds == NUMBER).any():
        return False
    words = Vocabulary.of(answers)
    said = words.where({key for key in words.keys if level_of(key) != NO}) & (answers.kinds != MARK)
    counted = [answers.filled, answers.kinds == TEXT, said, *(words.where([key]) for key in words.keys[:6])]
    return any((cells.sum(axis=0) == last[stated]).all() for cells in counted)


def _are_sums(stated: Floats, parts: Floats) -> bool:
    # One large number for "cannot" equals its column's sum to nine digits, and proves nothing.
    with np.errstate(over="ignore", invalid="ignore"):
        return bool(np.allclose(stated, parts.sum(axis=0), rtol=1e-9, atol=0) and (stated != parts.max(axis=0)).any())
