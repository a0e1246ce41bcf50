"""Lines that sum up the others: totals, averages, the least and the most, a poll's count. And lines of notes."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...arrays import Floats, Mask
from ...option_values import TOTALS_BY_EDGE
from ...options import Options
from .. import cutoffs
from ..cells.kinds import MARK, NUMBER, TEXT
from ..cells.words import NO, level_of
from ..decision import Candidate, Doubt
from ..fields import heads_a_margin
from ..grid import Frame, Grid, Vocabulary, rough_values
from ..headings import is_note, is_remark, is_total, resembles, says, says_only
from ..layouts import Lines
from ..lexicon import Meaning

_SAME_SUM = 1e-9  # as far apart as rounding leaves two sums


def notes(lines: Lines, options: Options) -> Iterator[Doubt]:
    for way in lines.both_ways:
        frame = way.frame
        rows = [row for row, name in zip(frame.rows.tolist(), frame.headings, strict=False) if is_remark(name)]
        if frame.left and len(frame.rows) and not frame.grid.flipped and not is_note(frame.headings[0]):
            bare = frame.rows[~frame.body.filled.any(axis=1)].tolist()
            rows += [row for row in bare if is_note(frame.heading(row)) and row not in rows]
        if rows := [row for row in rows if row not in way.rows.kept]:
            yield Doubt.none("It holds notes.", details=frame.coordinates(rows))


def totals(lines: Lines, options: Options) -> Iterator[Doubt]:
    if options.totals is not None and options.totals not in TOTALS_BY_EDGE:
        return
    frame, found = lines.frame, []
    for kept in (lines.rows.kept, lines.columns.kept):
        is_told = None if options.totals is None else options.totals in (frame.line_word, "both")
        rows = extremes(frame)
        if is_told is not False and len(frame.rows) > 1:
            rows += _headed_as_totals(frame)
            rows += _subtotals(frame, rows)
            last = int(frame.rows[-1])
            if last not in (*rows, *kept):
                rest = frame.without(rows)
                if is_told or _sums_up(rest):
                    rows.append(last)
                elif _may_be_sums(rest):
                    yield _about_sums(rest, last)
        rows = [row for row in rows if row not in kept]
        found += [frame.coordinates(rows)] if rows else []
        frame = frame.without(rows).T
    if found:
        yield Doubt.none("It is headed as a total, or it sums up the other lines.", totals=found)


def _headed_as_totals(frame: Frame) -> list[int]:
    return [int(frame.rows[index]) for index, name in enumerate(frame.headings) if is_total(name)]


def bounds_at_an_end(frame: Frame) -> Iterator[tuple[int, int]]:
    """The rows of Min and Max, where the two stand side by side at an end of the wages."""
    rows = [int(frame.rows[index]) for index, name in enumerate(frame.headings) if not is_total(name)]
    for pair in (rows[:2], rows[-2:]) if len(rows) >= cutoffs.LINES_OF_A_TREND else ():
        for least, most in (pair, pair[::-1]):
            if says_only(frame.heading(least), Meaning.LEAST) and says_only(frame.heading(most), Meaning.MOST):
                yield least, most


def extremes(frame: Frame) -> list[int]:
    """The rows of Min and Max, if they hold the least and the most of the other rows."""
    for least, most in bounds_at_an_end(frame):
        values = rough_values(frame.without([least, most, *_headed_as_totals(frame)]).body)
        stated = [rough_values(frame.line(row))[:, 0] for row in (least, most)]
        if all(map(np.array_equal, (np.fmin.reduce(values), np.fmax.reduce(values)), stated)):
            return [least, most]
    return []


class _LastRow:
    """The last row's numbers beside those of the rows above it, in the first columns."""

    def __init__(self, frame: Frame) -> None:
        self.sample = frame.body.take_columns(slice(cutoffs.SAMPLE_OF_LINES))
        self.name = frame.headings[-1] if frame.left else None
        last = rough_values(self.sample.take(slice(-1, None)))[0]
        self.is_stated: Mask = np.isfinite(last) & (last != 0)
        self.stated: Floats = last[self.is_stated]
        self.above: Floats = rough_values(self.sample.take(slice(-1)))[:, self.is_stated]

    @property
    def equals_the_sums(self) -> bool:
        with np.errstate(over="ignore", invalid="ignore"):
            return bool(np.allclose(self.stated, np.nansum(self.above, axis=0), rtol=_SAME_SUM, atol=0))

    @property
    def adds_up(self) -> bool:
        """One large number for "cannot" equals its column's sum to nine digits too, and proves nothing."""
        return self.equals_the_sums and bool((self.stated != np.nan_to_num(self.above).max(axis=0)).any())


def _subtotals(frame: Frame, known: list[int]) -> list[int]:
    """Rows such as Total North, which add up those since the last total."""
    found: list[int] = []
    start = 0
    for place, name in enumerate(frame.headings):
        row = int(frame.rows[place])
        if row not in known and isinstance(name, str) and " " in name and says(name, Meaning.TOTAL, Meaning.SUM):
            block = _LastRow(replace(frame, rows=frame.rows[start : place + 1]))
            found += [row] if len(block.stated) > 1 and len(block.above) and block.equals_the_sums else []
        start = place + 1 if row in (*known, *found) else start
    return found


def _sums_up(frame: Frame) -> bool:
    last = _LastRow(frame)
    if min(last.above.shape) < 2:
        return False
    for meaning, extreme in ((Meaning.LEAST, np.fmin), (Meaning.MOST, np.fmax)):
        if says_only(last.name, meaning):  # Max may well be a driver
            return bool((extreme.reduce(last.above) == last.stated).all())
    if not heads_a_margin(last.name) and _counts_the_marks(
        last.sample.take(slice(-1)).take_columns(last.is_stated), last.stated
    ):
        return True
    return bool(frame.left) and (last.name is None or says(last.name, Meaning.TOTAL, Meaning.SUM)) and last.adds_up


def _may_be_sums(frame: Frame) -> bool:
    last = _LastRow(frame)
    is_in_series = resembles(last.name, frame.headings[:-1][-2:])
    return min(last.above.shape) >= cutoffs.LINES_OF_A_PATTERN and not is_in_series and last.adds_up


def _about_sums(frame: Frame, row: int) -> Doubt:
    area, word, pointer = frame.line(row).area, frame.line_word, frame.pointer(row)
    candidates = [Candidate.of("Yes, leave it out", leave_out=pointer), Candidate.of("No", keep=pointer)]
    return Doubt(area, f"{area} adds up the other {word}s. Is it a {word} of totals?", candidates)


def _counts_the_marks(answers: Grid, counts: Floats) -> bool:
    """Whether a line counts marks, as a poll does under its answers: all, all but the noes, or those of one word."""
    if (answers.kinds == NUMBER).any():
        return False
    words = Vocabulary.of(answers)
    said = words.where({key for key in words.keys if level_of(key) != NO}) & (answers.kinds != MARK)
    of_one_word = (words.where([key]) for key in words.keys[: cutoffs.WORDS_OF_A_SCALE])
    return any(
        (cells.sum(axis=0) == counts).all() for cells in (answers.filled, answers.kinds == TEXT, said, *of_one_word)
    )
