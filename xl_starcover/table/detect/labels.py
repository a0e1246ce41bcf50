"""Edges that several lines describe: a number beside a name, a day above its shifts, a column of remarks."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from ...arrays import Ints, Mask
from ...options import Options
from .. import cutoffs
from ..cells.kinds import DATE, MARK, NUMBER, TEXT, key_of
from ..cells.numerals import TIME
from ..cells.stamps import is_dated, is_email, is_stamp
from ..cells.words import NO, level_of, pattern_of, shifts_in
from ..decision import Doubt
from ..fields import heads_a_margin
from ..grid import EDGES, Frame, Grid, Vocabulary, are_counts, keys_in, rough_values, units_in, with_units
from ..headings import halves_of_a_name, has_digits, hint_of, names_people, number_or_rank_in, resembles
from ..layouts import Lines, filled_on, label_lines, shift_codes
from ..lexicon import Meaning


def describing_lines(lines: Lines, options: Options) -> Iterator[Doubt]:
    """Set aside the lines among the wages that hold names, dates or remarks."""
    inside = lines.region.frame(*EDGES[options.labels or "both"])
    wage_words = lines.region.remembered(("wage words", inside), lambda: _wage_words(inside.body, options))
    for way in lines.both_ways:
        if rows := [row for row in _describing_rows(way.frame, wage_words) if row not in way.rows.kept]:
            yield Doubt.none("It holds words or times, and no wages.", details=way.frame.coordinates(rows))


def numbered_shifts(lines: Lines, options: Options) -> Iterator[Doubt]:
    """Shifts 1, 2, 1, 2 under Mon and Tue: numbers that come round again, where the labels alone tell nothing apart."""
    for way in lines.both_ways:
        frame = way.frame
        if len(frame.top) != 1 or len(frame.rows) < 2 or len(frame.columns) < cutoffs.LINES_OF_A_TREND:
            continue
        inner = rough_values(frame.line(row := int(frame.rows[0])))[:, 0]
        if row in way.rows.kept or not are_counts(inner).all() or inner.min() > 1 or 2 * inner.max() > len(inner):
            continue
        outer = filled_on(frame.line(frame.top[0]))
        if not 2 * len(set(outer)) <= len(outer) == len(set(zip(outer, inner.tolist(), strict=True))):
            continue
        if _heads_people(frame, frame.top[0]):
            yield Doubt.none("It numbers each person's lines.", details=frame.coordinate(row))
        yield _as_labels(frame, [frame.top[0], row], "Only with these numbers do the labels tell the lines apart.")


def chief_labels(lines: Lines, options: Options) -> Iterator[Doubt]:
    """Choose the row of words that names the columns best: its names differ, and are no ids."""
    told = label_lines(lines.frame, options)
    for way, named in ((lines.T, told[1]), (lines, told[0])):
        if len(way.frame.top) > len(way.rows.names) and not named:
            chief = max(way.frame.top, key=partial(_merit, way.frame))
            yield _as_labels(way.frame, [chief], "Of the lines of words, this one names them best.")


def joined_labels(lines: Lines, options: Options) -> Iterator[Doubt]:
    """A given name and a family name, or a day and a shift, that only together make a label."""
    for way in (lines.T, lines):
        frame = way.frame
        if len(way.rows.names) != 1 or len(frame.top) < 2 or not len(frame.columns):
            continue
        chief, *others = frame.top
        halves = [frame.top[place] for place in halves_of_a_name([*map(frame.heading, frame.top)])]
        if chief in halves:
            yield _as_labels(frame, sorted(halves, key=lambda row: row != chief), "They are the two halves of a name.")
        keys = keys_in(frame.line(chief))
        if len(set(keys)) == len(keys) or _heads_people(frame, chief):
            continue
        for rows in [*([chief, other] for other in others), [chief, *others[:2]]]:
            parts = [filled_on(frame.line(row)) for row in rows]
            if len(set(zip(*parts, strict=True))) == len(keys) and all(len(set(part)) < len(keys) for part in parts):
                yield _as_labels(frame, rows, "Only together do they tell the lines apart.")


def _heads_people(frame: Frame, row: int) -> bool:
    """A name that is there twice is numbered or merged, and never joined to another line."""
    return frame.grid.flipped and bool(names_people(frame.heading(row)))


def _as_labels(frame: Frame, rows: list[int], reason: str) -> Doubt:
    return Doubt.none(reason, **{"row_labels" if frame.grid.flipped else "column_labels": frame.coordinates(rows)})


def _merit(frame: Frame, row: int) -> tuple[bool, ...]:
    cells = [cell for cell in frame.line(row).cells[:, 0] if cell is not None]
    keys, heading = [key_of(cell) for cell in cells], frame.heading(row)
    is_added = any(is_email(cell) or is_stamp(cell) for cell in cells[: cutoffs.SAMPLE_OF_LINES]) or bool(
        heads_a_margin(heading)
    )
    is_id = hint_of(heading) is Meaning.ID or all(key.isdigit() for key in keys)
    is_prose = sum(map(len, keys)) > cutoffs.LETTERS_OF_A_NAME * len(keys)
    tells_apart = len(set(keys)) > cutoffs.MOSTLY * len(frame.columns)
    is_name = not (is_id or any(map(is_dated, cells[:1])))
    is_coded = 2 * sum(map(has_digits, keys)) > len(keys)
    return not is_added, not is_prose, tells_apart, is_name, names_people(heading) is not None, not is_coded


def _wage_words(body: Grid, options: Options) -> set[str]:
    """The patterns of words that stand for wages: known ones, and those met in several rows and several columns."""
    if not (words := Vocabulary.of(body, body.kinds == TEXT)).keys:
        return set()
    patterns: dict[str, int] = {}
    of_word = np.array([patterns.setdefault(pattern_of(key), len(patterns)) for key in words.keys], dtype=np.int64)
    rows, columns = np.nonzero(words.codes >= 0)
    found = of_word[words.codes[rows, columns]]

    def are_in_several(lines: Ints) -> Mask:
        some_line = np.zeros(len(patterns), np.int64)
        some_line[found] = lines
        return np.bincount(found[some_line[found] != lines], minlength=len(patterns)) > 0

    is_shared = are_in_several(rows) & are_in_several(columns)
    shared = {pattern for pattern, yes in zip(patterns, is_shared, strict=True) if yes}
    # Two columns such as From and To share their words too. So where wages can be told, a word must stand among them.
    wages = (body.kinds == NUMBER) | words.where({key for key in words.keys if level_of(key) is not None})
    if 2 * wages.sum() >= len(found):
        among_wages = set(found[wages.any(axis=1)[rows] & wages.any(axis=0)[columns]].tolist())
        shared = {pattern for pattern in shared if patterns[pattern] in among_wages}
    given = {pattern_of(key_of(word)) for word, _ in options.words}
    codes = shift_codes(options)
    given |= {pattern_of(key) for key in words.keys if codes and shifts_in(key, codes)}
    return shared | given | {key for key in patterns if level_of(key) is not None}


def _describing_rows(frame: Frame, wage_words: set[str]) -> list[int]:
    body, rows = frame.body, []
    if min(body.kinds.shape) < 2:
        return frame.rows[_rows_of_times(body)].tolist() if body.kinds.size else []
    words, numbers = ((body.kinds == TEXT) | (body.kinds == DATE)).sum(axis=1), (body.kinds == NUMBER).sum(axis=1)
    times = _rows_of_times(body)
    of_wages = np.flatnonzero((numbers > words) & ~times)
    for index in np.flatnonzero(((words > 0) & (words >= 2 * numbers)) | times).tolist():
        line = body.take([index])
        cells = line.cells[0, np.flatnonzero(line.filled[0])[: cutoffs.SAMPLE_OF_LINES]]
        keys, heading = [key_of(cell) for cell in cells], frame.heading(int(frame.rows[index]))
        wage_cells = sum(pattern_of(key) in wage_words for key in keys)
        marks = int((line.kinds[0, : cutoffs.SAMPLE_OF_LINES] == MARK).sum())
        has_forbidden_pairs = marks > 0 or any(level_of(key) == NO for key in keys)
        if (
            2 * (wage_cells + marks) >= len(keys)
            or (wage_cells > 0 and marks > 0)
            or (has_forbidden_pairs and numbers[index])
        ):
            continue
        is_first, is_last = not (of_wages[:1] < index).any(), not (of_wages[-1:] > index).any()
        # Names may have a number among them, but only where names belong. Elsewhere that is a line of wages.
        are_names = is_first and len(of_wages) and len(set(keys)) == len(keys)
        is_mixed = numbers[index] and not (are_names and words[index] >= cutoffs.WORDS_PER_SLIP * numbers[index])
        is_mistyped = not is_first and _could_be_wages(keys, heading, body, is_last)
        # One odd word in a line that is otherwise blank is a wage to ask about, unless it is a remark at the end.
        is_remark = (is_first or is_last) and len(of_wages) and max(map(len, keys)) > cutoffs.LETTERS_OF_A_CODE
        is_sparse = 2 * line.filled.sum() < len(body.columns) and not is_remark
        is_spoken_for = heads_a_margin(heading) or resembles(heading, _near(frame, index))
        if not (is_sparse or is_spoken_for or ((is_mixed or is_mistyped) and not times[index])):
            rows.append(int(frame.rows[index]))
    return rows if len(rows) < len(frame.rows) else []


def _could_be_wages(keys: list[str], heading: object, body: Grid, is_last: bool) -> bool:
    """Whether the words may stand for wages, as "£20 flat" or "volunteer" do all down one person's column."""
    sample = slice(cutoffs.SAMPLE_OF_LINES)
    wages = np.abs(rough_values(body.take(sample).take_columns(sample)))
    if not np.isfinite(wages).any() or hint_of(heading) or names_people(heading) is not None:
        return False
    least, most = np.nanmin(wages) / cutoffs.MISTYPED_WAGE_RATIO, np.nanmax(wages) * cutoffs.MISTYPED_WAGE_RATIO
    are_alike = 2 * sum(least <= found[0] <= most for key in keys if (found := number_or_rank_in(key))) > len(keys)
    return len(set(keys)) == 1 < len(keys) or are_alike or (not is_last and any(key[0].isdigit() for key in keys))


def _near(frame: Frame, index: int) -> list[object]:
    reach = cutoffs.LINES_OF_A_PATTERN
    rows = [*frame.rows[max(0, index - reach) : index], *frame.rows[index + 1 : index + 1 + reach]]
    return [frame.heading(row) for row in rows]


def _rows_of_times(body: Grid) -> Mask:
    """Start times before the wages, in a table whose wages are not times."""
    rows = np.zeros(len(body.rows), bool)
    for row in np.flatnonzero(with_units(body.take_columns(slice(cutoffs.SAMPLE_OF_LINES))).all(axis=1)).tolist():
        is_first = not (body.kinds[:row][~rows[:row]] == NUMBER).all(axis=1).any()
        if not (is_first and with_units(line := body.take([row])).all() and units_in(line) == {TIME}):
            break
        rows[row] = True
    are_few = 0 < 2 * rows.sum() < len(rows)
    return rows if are_few and TIME not in units_in(body.take(~rows)) else np.zeros_like(rows)
