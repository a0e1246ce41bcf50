"""Lines of numbers at a table's edges that are no wages: crews, each person's most jobs, hours, a day rate."""

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from ...option_values import BLANK
from ...options import Options
from .. import cutoffs
from ..cells.kinds import EMPTY, MARK, NUMBER, TEXT, key_of
from ..cells.numerals import TIME
from ..cells.values import has_day, is_span, presence_in
from ..decision import PLAUSIBLE, SLIGHT_SIGN, STRONG_SIGN, SURE, WEAK_SIGN, Candidate, Doubt
from ..fields import JOB_STATUS, STATUS, USES, H, counts_headed
from ..grid import Column, Frame, Grid, rough_values, units_in
from ..headings import hint_of, is_weekday, names_people, resembles, says, says_only
from ..layouts import Lines
from ..lexicon import Meaning
from .evidence import Evidence
from .margin_questions import Said, about_crossing_lines, about_one_line
from .totals import bounds_at_an_end, extremes

_TRANSPORT = {Meaning.SUPPLY, Meaning.DEMAND}


def least_and_most(lines: Lines, options: Options) -> Iterator[Doubt]:
    """Min and Max side by side may be limits, or two people."""
    for way in lines.both_ways:
        frame = way.frame
        for rows in bounds_at_an_end(frame):
            least, most = (Evidence(frame.without([other]), row) for row, other in (rows, rows[::-1]))
            if {*rows} & {*way.rows.kept} or not (least.could_count and most.could_count) or extremes(frame):
                continue
            is_in_reach = least.counts.max() < len(least.frame.rows) or options.per_pair is not None
            is_clear = is_in_reach or min(least.in_cells, most.in_cells) >= STRONG_SIGN
            names, places = f"{frame.name(rows[0])} and {frame.name(rows[1])}", frame.coordinates(sorted(rows))
            wages = Candidate.of(f"Wages, like the other {frame.line_word}s", keep=places)
            limits = Candidate.of(f"The least and the most for each {frame.T.line_word}", details=places)
            reason = "They are headed as limits, and their numbers could be."
            candidates = [wages, limits.weighing(SURE if is_clear else PLAUSIBLE, reason)]
            yield Doubt(frame.grid.take(sorted(rows)).compacted().area, f"What do {names} hold?", candidates)


def headed_margins(lines: Lines, options: Options) -> Iterator[Doubt]:
    """Set aside the margins whose heading is taken at its word."""
    for way in lines.both_ways:
        frame = way.frame
        headed = {
            row: name
            for row, name in zip(frame.rows.tolist(), frame.headings, strict=False)
            if counts_headed(name) and row not in way.rows.kept
        }
        # Among lines lettered G, H, I, the H is a name like the others.
        before = {key_of(name)[:-1] + "h" for name in frame.headings if key_of(name).endswith("g")} if headed else set()
        if rows := [row for row, name in headed.items() if key_of(name) not in before]:
            yield Doubt.none("Its heading says that it holds counts.", details=frame.coordinates(rows))


def supply_facing_demand(lines: Lines, options: Options) -> Iterator[Doubt]:
    """Supply may be a job's name, but not where it faces a margin that gives the demand, or the other way round."""

    def hints_at_the_ends(frame: Frame) -> dict[int, Meaning | None]:
        ends = [Evidence(frame, row) for row in frame.rows[[0, -1]].tolist()] if len(frame.rows) > 1 else []
        return {end.row: end.hint for end in ends if end.hint in _TRANSPORT and end.is_one_of_a_kind}

    for way in lines.both_ways:
        if len(way.frame.rows) > 2 and (own := hints_at_the_ends(way.frame)):
            across = way.frame.T
            facing = {
                *hints_at_the_ends(across).values(),
                *(hint_of(across.heading(c)) for c in way.columns.attributes),
            }
            rows = [row for row, hint in own.items() if facing & (_TRANSPORT - {hint}) and row not in way.rows.kept]
            if rows:
                yield Doubt.none("It gives the supply or the demand.", details=way.frame.coordinates(rows))


def factors(lines: Lines, options: Options) -> Iterator[Doubt]:
    """A column of hours and a row of rates with nothing between them: each wage is their product."""
    frame = lines.frame
    numbers = frame.body.kinds == NUMBER
    if options.wages or min(numbers.shape) <= 2 or np.count_nonzero(numbers) != sum(numbers.shape) - 2:
        return
    row, column = int(numbers.sum(axis=1).argmax()), int(numbers.sum(axis=0).argmax())
    are_outer = row in (0, numbers.shape[0] - 1) and column in (0, numbers.shape[1] - 1)
    if not are_outer or numbers[row, column] or numbers[row].sum() + numbers[:, column].sum() != numbers.sum():
        return
    inside = np.delete(np.delete(frame.body.kinds, row, axis=0), column, axis=1)
    if np.isin(inside, (EMPTY, MARK)).all() and 2 * (inside == EMPTY).sum() > inside.size:
        product = f"{frame.T.pointer(int(frame.columns[column]))} * {frame.pointer(int(frame.rows[row]))}"
        times = {"times": options.times or "hours"} if TIME in units_in(frame.body) else {}
        yield Doubt.none("Only these two hold numbers, and the cells between them are empty.", wages=product, **times)


def outer_lines(lines: Lines, options: Options) -> Iterator[Doubt]:
    """Weighs the outermost line at each end that nobody has said to keep."""
    if lines.rows.factors:
        return
    said = Said.of(lines, options)
    # A line that has its own h or uses is a job or a person.
    named = {
        key_of(label)
        for field in (H, USES)
        for counts in options.given(field)
        if isinstance(counts, dict)
        for label in counts
    }
    if not said.has_margins and (crossing := _crossing(lines)):
        yield about_crossing_lines(*crossing, said, options)
    for way in (lines.T, lines):
        frame = way.frame
        if len(frame.without(way.rows.kept).rows) < 2 or not len(frame.columns):
            continue
        for end in (frame.rows[::-1], frame.rows):
            for row in [row for row in end[: cutoffs.MARGIN_DEPTH].tolist() if row not in way.rows.kept][:1]:
                if key_of(frame.heading(row)) in named:
                    continue
                evidence = Evidence(frame, row)
                yield _among_labels(evidence, said) if evidence.is_among_labels else _weighed(evidence, said, lines)


def odd_answers(lines: Lines, options: Options) -> Iterator[Doubt]:
    """A line of yes and no that is unlike the others by its heading, as Vegetarian is beside the days of a poll."""
    for way in lines.both_ways:
        frame = way.frame
        if not frame.left or len(frame.rows) < cutoffs.LINES_OF_A_PATTERN or (frame.body.kinds == NUMBER).all():
            continue
        ends = {*frame.rows[: cutoffs.MARGIN_DEPTH].tolist(), *frame.rows[-cutoffs.MARGIN_DEPTH :].tolist()}
        labels = frame.headings[: cutoffs.SAMPLE_OF_RECORDS]
        are_days = 2 * sum(map(_is_of_a_day, labels)) > len(labels)
        are_questions = sum(key_of(label).endswith("?") for label in labels) > len(labels) / 2
        for column in (Column(frame, row) for row in sorted(ends.difference(way.rows.kept))):
            is_a_status = says_only(column.heading, Meaning.STATUS) or presence_in(column.heading) is not None
            is_a_question = column.heading.endswith("?") and not are_questions
            if (is_a_status or is_a_question or (are_days and not _is_of_a_day(column.heading))) and column.is_answers:
                status = STATUS if are_days or names_people(frame.T.heading(frame.left[0])) else JOB_STATUS
                candidates = [
                    Candidate.of("Nothing that matters here, so leave it out", leave_out=column.pointer),
                    Candidate.of(f"Answers, like the other {frame.line_word}s", keep=column.pointer),
                    Candidate.of(status.words, **{status.name: column.pointer}),
                ]
                yield Doubt(column.address, f"What does {column.place} hold?", candidates)


def _is_of_a_day(label: object) -> bool:
    return has_day(label) or is_weekday(label) or is_span(label)


def short_lines(lines: Lines, options: Options) -> Iterator[Doubt]:
    """In a text file, a field too few shifts the rest of its line under other people's names."""
    frame, body = lines.frame, lines.frame.body
    if not body.sheet.field_counts or lines.rows.factors:
        return
    fields, usual = np.array([body.sheet.field_counts[row] for row in body.rows.tolist()]), frame.grid.columns[-1]
    is_short = fields < usual
    if (
        is_short.any()
        and (is_short := is_short & body.filled.any(axis=1) & ~np.isin(frame.rows, lines.rows.kept)).any()
    ):
        line, rows = int(body.rows[is_short][0]), frame.coordinates(frame.rows[is_short].tolist())
        are_blank = Candidate.of("The last cells of short lines are blank", keep=rows)
        yield Doubt(
            f"{line}:{line}",
            f"Line {line} has {fields[is_short][0]} cells where {usual} are expected. If one is missing from its "
            "middle, mend the file. If not, what should be done?",
            [are_blank, Candidate.of("Leave short lines out", leave_out=rows)],
            are_blank,
        )


def bare_rows(lines: Lines, options: Options) -> Iterator[Doubt]:
    """A row with nothing but its label may be a note or a subheading, and counting it would change the default h."""
    frame = lines.frame
    has_wages = np.asarray(frame.body.filled.any(axis=1))
    if not frame.left or has_wages.all() or not has_wages.any():
        return
    has_crews = any(H in counts_headed(frame.T.heading(column)) for column in lines.columns.attributes)
    fills_blanks = lines.rows.factors or any(word == BLANK and wage is not None for word, wage in options.words)
    changes_h = not (options.gives(H) or has_crews or len(frame.columns) % has_wages.sum())
    # Each of several stands over some rows of wages, from the first on.
    are_sections = (
        (~has_wages).sum() > 1 and not has_wages[0] and has_wages[1:][~has_wages[:-1]].all() and has_wages[-1]
    )
    if fills_blanks or not (changes_h or are_sections):
        return
    others = [frame.heading(row) for row in frame.rows[has_wages][: cutoffs.SAMPLE_OF_LINES].tolist()]
    bare = [row for row in frame.rows[~has_wages].tolist() if frame.grid.kinds[row, frame.left[0]] == TEXT]
    if bare := [row for row in bare if row not in lines.rows.kept and not resembles(frame.heading(row), others)]:
        pointers, first = ", ".join(map(frame.pointer, bare)), frame.whole_line(bare[0])
        yes, no = Candidate.of("Yes, leave it out", leave_out=pointers), Candidate.of("No, it is a job", keep=pointers)
        text = f"{first} ({frame.name(bare[0])}) has no wages. Is it a note or a heading?"
        heading = Candidate.of("A heading", details=pointers)
        yield Doubt(first, text, [yes, no]) if changes_h else Doubt(first, text, [heading, no], usual=heading)


def _weighed(evidence: Evidence, said: Said, lines: Lines) -> Doubt:
    frame = evidence.frame
    if evidence.only_informs and says(evidence.heading, Meaning.UNIT) and evidence.in_cells >= STRONG_SIGN:
        reason = "Its heading names a measure, and its numbers are unlike the wages."
        return Doubt.none(reason, details=frame.coordinate(evidence.row))
    # Where h is wanting, a column of counts that uses up all the people is the first thing to ask about.
    is_wanting = H not in said.fields and frame.grid.flipped and len(frame.rows) % len(frame.columns) > 0
    could_be_h = is_wanting and evidence.fills_the_other_side and evidence.could_count_lines
    crosses = _crosses_a_margin(evidence, lines.region.without_asides)
    return about_one_line(evidence, said, evidence.weight + STRONG_SIGN * crosses + WEAK_SIGN * could_be_h)


def _among_labels(evidence: Evidence, said: Said) -> Doubt:
    """One number beside each name is taken for its id. Counts are not, nor several lines of numbers."""
    frame = evidence.frame
    is_alone = (frame.rows < frame.top[0]).sum() == 1 and evidence.in_heading >= 0
    could_count = evidence.could_count_lines and any(said.allows(field, evidence) for field in (H, USES))
    if evidence.only_informs or (np.diff(evidence.values) == 1).all() or (is_alone and not could_count):
        return Doubt.none("It stands before the names, as their numbers do.", details=frame.coordinate(evidence.row))
    doubt = about_one_line(evidence, said, PLAUSIBLE, could_be_wages=not is_alone)
    return replace(doubt, default=None)


def _crosses_a_margin(evidence: Evidence, sheet: Grid) -> bool:
    """Whether the line is empty where another margin crosses it. That one may have been left out by now."""
    body, row = evidence.frame.body, evidence.frame.grid.rows[evidence.row]
    sheet = sheet.T if body.flipped else sheet
    if sheet.sheet is not body.sheet or len(body.rows) <= 2:
        return False
    first, last = body.columns[0] - cutoffs.MARGIN_DEPTH, body.columns[-1] + cutoffs.MARGIN_DEPTH
    beside = sheet.take_columns(
        (first <= sheet.columns) & (sheet.columns <= last) & ~np.isin(sheet.columns, body.columns)
    )
    kinds = beside.kinds[np.isin(beside.rows, body.rows)]
    is_margin = (kinds == NUMBER).sum(axis=0) == len(kinds) - 1
    for row_of_heading, column in np.argwhere(beside.kinds == TEXT)[: cutoffs.SAMPLE_OF_LINES].tolist():
        # A blank under Max hours or Max shifts is no limit.
        is_margin[column] &= not says(beside.cells[row_of_heading, column], Meaning.MOST, Meaning.LEAST)
    return bool((is_margin & (beside.kinds[beside.rows == row] == EMPTY)).any())


def _crossing(lines: Lines) -> tuple[Evidence, Evidence] | None:
    """A row and a column that meet in a corner which is empty or holds their sum, and are unlike the wages."""
    frame = lines.frame
    if min(len(frame.rows), len(frame.columns)) <= 2:
        return None
    for row_end, column_end in ((-1, -1), (0, 0), (-1, 0), (0, -1)):
        row, column = int(frame.rows[row_end]), int(frame.columns[column_end])
        across, down = Evidence(frame.T.without([column]).T, row), Evidence(frame.without([row]).T, column)
        if row in lines.rows.kept or column in lines.columns.kept or down.is_among_labels or across.is_among_labels:
            continue
        sums, corner = (across.counts.sum(), down.counts.sum()), frame.grid.take([row]).take_columns([column])
        if corner.kinds[0, 0] == EMPTY:
            is_only_blank = np.count_nonzero(frame.body.kinds) == frame.body.kinds.size - 1
            shared = WEAK_SIGN if is_only_blank else SLIGHT_SIGN / 2
        elif (total := rough_values(corner)[0, 0]) in sums and total > len(frame.rows) + 1:
            shared = WEAK_SIGN
        else:
            continue
        if all(sums) and min(across.weight, down.weight) + shared + WEAK_SIGN * (sums[0] == sums[1]) >= PLAUSIBLE:
            return across, down
    return None
