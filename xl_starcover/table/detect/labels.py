"""The labels of one edge, where several lines may describe it: a number beside a name, a day above its shifts."""

from collections import Counter
from dataclasses import replace

import numpy as np

from ...arrays import Ints, Mask
from ...text import Label, listed
from ..cells.kinds import DATE, FAULT, MARK, NUMBER, TEXT, key_of, label_of
from ..cells.numerals import TIME
from ..cells.stamps import is_dated, is_email, is_stamp
from ..cells.words import level_of, number_in, pattern_of
from ..draft import Margin, Side
from ..grid import Grid
from ..grid.amounts import are_counts, refuse, rough_values, units_in, with_units
from ..grid.frame import Frame
from ..grid.vocabulary import Vocabulary
from ..headings import hint_of, name_part, names_people, resembles, role_of
from ..reading import Reading

_SAMPLE = 40


def with_describing_lines(frame: Frame, reading: Reading) -> Frame:
    """Moves the lines that hold names, dates or remarks from among the wages to the labels."""
    wage_words = _wage_words(frame.body, reading)
    for _ in range(2):
        rows = _describing_rows(frame, wage_words)
        frame = replace(frame.without(rows), top=(*frame.top, *rows))
        frame = _with_numbered_row(frame).T
    return frame


def _wage_words(body: Grid, reading: Reading) -> set[str]:
    """The patterns of words that stand for wages: known ones, and those met in several rows and several columns."""
    if not (words := Vocabulary.of(body, body.kinds == TEXT)).keys:
        return set()
    patterns: dict[str, int] = {}
    of_word = np.array([patterns.setdefault(pattern_of(key), len(patterns)) for key in words.keys], dtype=np.int64)
    rows, columns = np.nonzero(words.codes >= 0)
    found = of_word[words.codes[rows, columns]]

    def spread(lines: Ints) -> Ints:
        return np.bincount(np.unique(np.stack([found, lines]), axis=1)[0], minlength=len(patterns))

    is_shared = (spread(rows) > 1) & (spread(columns) > 1)
    shared = {pattern for pattern, yes in zip(patterns, is_shared, strict=True) if yes}
    # Two columns such as From and To share their words too. So where wages can be told, a word must stand among them.
    wages = (body.kinds == NUMBER) | words.where({key for key in words.keys if level_of(key) is not None})
    if wages.sum() >= len(found) / 2:
        among_wages = set(found[wages.any(axis=1)[rows] & wages.any(axis=0)[columns]].tolist())
        shared = {pattern for pattern in shared if patterns[pattern] in among_wages}
    given = {pattern_of(key_of(word)) for word, _ in reading.options.words}
    return shared | given | {key for key in patterns if level_of(key) is not None}


def _describing_rows(frame: Frame, wage_words: set[str]) -> list[int]:
    body, rows = frame.body, []
    if min(body.kinds.shape) < 2:
        return []
    words, numbers = np.isin(body.kinds, (TEXT, DATE)).sum(axis=1), (body.kinds == NUMBER).sum(axis=1)
    times = _rows_of_times(body)
    holds_wages = (numbers > words) & ~times
    for index in np.flatnonzero(((words > 0) & (words >= 2 * numbers)) | times).tolist():
        heading, cells = frame.heading(int(frame.rows[index])), body.cells[index][body.filled[index]][:_SAMPLE]
        keys = [key_of(cell) for cell in cells]
        is_first, is_last = not holds_wages[:index].any(), not holds_wages[index + 1 :].any()
        # Names may have a number among them, but only where names belong. Elsewhere that is a line of wages.
        are_names = (
            is_first and holds_wages.any() and len(set(keys)) == len(keys) and words[index] >= 3 * numbers[index]
        )
        is_mixed = numbers[index] and not times[index] and not are_names
        is_mistyped = not (is_first or times[index]) and _could_be_wages(keys, heading, body, is_last)
        # One odd word in a line that is otherwise blank is a wage to ask about, unless it is a remark at the end.
        is_remark = (is_first or is_last) and holds_wages.any() and any(len(key) > 3 for key in keys)
        is_sparse = 2 * body.filled[index].sum() < body.kinds.shape[1] and not is_remark
        wage_cells = sum(pattern_of(key) in wage_words for key in keys)
        marks = int((body.kinds[index, :_SAMPLE] == MARK).sum())
        are_wages = 2 * (wage_cells + marks) >= len(keys) or (wage_cells > 0 and marks > 0)
        is_spoken_for = role_of(heading) or resembles(heading, _near(frame, index))
        if not (is_mixed or is_mistyped or is_sparse or are_wages or is_spoken_for):
            rows.append(int(frame.rows[index]))
    return rows if len(rows) < len(frame.rows) else []


def _could_be_wages(keys: list[str], heading: object, body: Grid, is_last: bool) -> bool:
    """Such as "£20 flat" or "volunteer" all down one person's column."""
    wages = np.abs(rough_values(body.take(slice(_SAMPLE)).take_columns(slice(_SAMPLE))))
    if not np.isfinite(wages).any() or hint_of(heading) or names_people(heading) is not None:
        return False
    amounts = [found[0] for key in keys if (found := number_in(key))]
    are_alike = 2 * sum(np.nanmin(wages) / 4 <= amount <= np.nanmax(wages) * 4 for amount in amounts) > len(keys)
    return len(set(keys)) == 1 < len(keys) or are_alike or (not is_last and any(key[0].isdigit() for key in keys))


def _near(frame: Frame, index: int) -> list[object]:
    return [frame.heading(row) for row in np.delete(frame.rows, index)[max(0, index - 3) : index + 3].tolist()]


def _rows_of_times(body: Grid) -> Mask:
    """Start times before the wages, in a table whose wages are not times."""
    rows = np.zeros(len(body.rows), bool)
    for row in np.flatnonzero(with_units(body).all(axis=1)).tolist():
        is_first = not (body.kinds[:row][~rows[:row]] == NUMBER).all(axis=1).any()
        if not (is_first and units_in(body.take([row])) == {TIME}):
            break
        rows[row] = True
    return rows if 2 * rows.sum() < len(rows) and TIME not in units_in(body.take(~rows)) else np.zeros_like(rows)


def _with_numbered_row(frame: Frame) -> Frame:
    """Shifts 1, 2, 1, 2 under Mon and Tue: numbers that come round again, where the labels alone tell nothing apart."""
    if len(frame.top) != 1 or len(frame.rows) < 2 or len(frame.columns) < 4:
        return frame
    outer, inner = _filled_on(frame.line(frame.top[0])), rough_values(frame.line(int(frame.rows[0])))[:, 0]
    is_cycle = are_counts(inner).all() and inner.min() <= 1 and 2 * max(inner.max(), len(set(outer))) <= len(outer)
    if is_cycle and len(set(zip(outer, inner.tolist(), strict=True))) == len(outer):
        return replace(frame.without([int(frame.rows[0])]), top=(*frame.top, int(frame.rows[0])))
    return frame


def with_chief_labels(frame: Frame, reading: Reading) -> Frame:
    """Puts first the row that names the columns best: the user's choice, or names that differ and are no ids."""
    if len(frame.top) < 2:
        return frame
    options = reading.options
    chosen = [row for text in (options.jobs, options.people) if text for row in frame.find(text)[0]]

    def merit(row: int) -> tuple[object, ...]:
        cells = [cell for cell in frame.line(row).cells[:, 0] if cell is not None]
        keys, heading = [key_of(cell) for cell in cells], frame.heading(row)
        is_added = any(is_email(cell) or is_stamp(cell) for cell in cells[:_SAMPLE]) or role_of(heading) is not None
        is_id = hint_of(heading) == "id" or all(key.isdigit() for key in keys)
        is_prose = sum(map(len, keys)) > 40 * len(keys)
        tells_apart = len(set(keys)) > 0.75 * len(frame.columns)
        is_coded = sum(any(map(str.isdigit, key)) for key in keys) > len(keys) / 2
        is_known = names_people(heading) is not None
        is_name = not (is_id or any(map(is_dated, cells[:1])))
        return row in chosen, not is_added, not is_prose, tells_apart, is_name, is_known, not is_coded

    chief = max(frame.top, key=merit)
    others = [row for row in frame.top if row != chief]
    # Beside the names, a first line of numbers labels nothing, and may be a margin.
    if others[0] == 0 and np.isfinite(frame.line(0).numbers).sum() >= len(frame.columns) - 1 > 0:
        return replace(frame, top=(chief, *others[1:]), rows=np.append(0, frame.rows))
    return replace(frame, top=(chief, *others))


def read_side(frame: Frame, reading: Reading, numbered: bool = True) -> Side:
    """The columns' labels. The other rows that describe them become margins."""
    chief, *others = frame.top
    parts = _parts_of_label(frame, chief, others)
    labels: list[Label] = [label_of(cell) for cell in frame.line(chief).cells[:, 0]]
    is_name = all(name_part(frame.heading(row)) for row in parts)
    if len(parts) > 1:
        lines = [frame.line(row).cells[:, 0] if is_name else _filled_on(frame.line(row)) for row in parts]
        labels = [" ".join(str(label_of(cell)) for cell in cells).strip() for cells in zip(*lines, strict=True)]
        reading.assume(f"Labels are joined from {listed([frame.whole_line(row) for row in parts])}, as in {labels[0]}.")
    in_margins = sorted({*others, *parts} if len(parts) > 1 and not is_name else {*others} - {*parts})
    margins = [replace(frame.margin(row), is_outer=len(parts) > 1 and row == parts[0]) for row in in_margins]
    if aside := [row for row in in_margins if row not in parts and frame.line(row).filled.any()]:
        reading.notes.append(describing(frame, aside))
        reading.is_plain &= max(aside) < chief and not frame.grid.flipped  # above the labels it is only a title
    heading = "Name" if len(parts) > 1 and is_name else str(label_of(frame.heading(parts[-1])))
    return Side(distinct_labels(labels, frame.line(chief), reading) if numbered else labels, heading, margins)


def describing(frame: Frame, rows: list[int]) -> str:
    lines = listed([frame.whole_line(row) for row in rows])
    verb = "describe" if rows[1:] else "describes"
    return f"No wages are read from {lines}, which only {verb} the {frame.T.line_word}s."


def _parts_of_label(frame: Frame, chief: int, others: list[int]) -> list[int]:
    halves = {name_part(frame.heading(row)): row for row in (*others, chief)}
    if "given" in halves and "family" in halves and chief in (halves["given"], halves["family"]):
        return sorted((halves["given"], halves["family"]))
    cells = frame.line(chief).cells[:, 0]
    if (
        not others
        or len({key_of(cell) for cell in cells}) == len(cells)
        or (frame.grid.flipped and names_people(frame.heading(chief)))
    ):
        return [chief]
    for rows in [*([chief, other] for other in others), [chief, *others][:3]]:
        lines = [_filled_on(frame.line(row)) for row in sorted(rows)]
        if len(set(zip(*lines, strict=True))) == len(cells) and all(len(set(line)) < len(cells) for line in lines):
            return sorted(rows)
    return [chief]


def _filled_on(line: Grid) -> list[Label]:
    """A day is written once, or merged, over all its shifts."""
    labels: list[Label] = []
    for cell in line.cells[:, 0]:
        labels.append(labels[-1] if cell is None and labels else label_of(cell))
    return labels


def names_in(margin: Margin) -> list[Label | None]:
    """Each line's group or slot. A blank is none, unless every name is written just once, over those that follow."""
    written = [label_of(cell) for cell in margin.cells.cells[:, 0] if cell is not None]
    is_spanning = margin.is_outer or (len(set(written)) == len(written) and bool(margin.cells.kinds[0, 0]))
    labels = _filled_on(margin.cells) if is_spanning else map(label_of, margin.cells.cells[:, 0])
    return [None if label == "" else label for label in labels]


def distinct_labels(labels: list[Label], line: Grid, reading: Reading) -> list[Label]:
    """`line` holds their cells. A missing label becomes its address, and a repeated one is numbered."""
    faults = line.kinds == FAULT
    faults[faults] = [not isinstance(cell, bool) for cell in line.cells[faults]]
    refuse(line, faults, "A label must be readable.")
    if missing := [index for index, label in enumerate(labels) if label == ""]:
        for index in missing:
            labels[index] = f"({line.address(index, 0)})"
        reading.notes.append(
            f"With no label, a line is called by its cell: {listed([str(labels[i]) for i in missing], 4)}."
        )
    if len(taken := set(map(key_of, labels))) == len(labels):
        return labels
    seen: Counter[str] = Counter()
    renamed = []
    for index, label in enumerate(labels):
        seen[key := key_of(label)] += 1
        if seen[key] > 1:
            while key_of(f"{label} ({seen[key]})") in taken:
                seen[key] += 1
            labels[index] = f"{label} ({seen[key]})"
            renamed.append(f"{line.address(index, 0)} is {labels[index]}")
    if renamed:
        reading.notes.append(f"Repeated labels are numbered: {listed(renamed, 4)}.")
    return labels
