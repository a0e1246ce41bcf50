"""Lines of a wage table that give a roster its times, hours, limits or days off, and would pass for wages."""

from collections.abc import Iterator
from itertools import chain

import numpy as np

from ...option_values import BLANK
from ...options import Options
from .. import cutoffs
from ..cells.clock import hours_in
from ..cells.kinds import EMPTY, MARK, key_of
from ..cells.values import has_day, is_plain_time, is_span, mostly
from ..cells.words import level_of
from ..decision import IMPLAUSIBLE, PLAUSIBLE, SURE, Candidate, Doubt
from ..fields import (
    AVAILABLE,
    AWAY,
    BESIDE_WAGES,
    DATES,
    ENDS,
    HOURS,
    MAX_HOURS,
    MIN_HOURS,
    RATES,
    STARTS,
    USES,
    Field,
    counts_headed,
    roster_fields_headed,
)
from ..grid import Column, Frame, rough_values
from ..headings import could_be_a_name, period_of, says, says_only
from ..layouts import Lines, given_words
from ..lexicon import Meaning
from .labels import describing_lines
from .rosters import is_a_roster

_HOURS_OF_A_DAY = 24


def roster_margins(lines: Lines, options: Options) -> Iterator[Doubt]:
    headed = [_headed(way.frame) for way in lines.both_ways]
    if not any(headed):
        return
    fields = {field for found in headed for field in found.values()}
    has_limits = bool(fields & {MAX_HOURS, MIN_HOURS}) or _are_limits_nearby(lines)
    of_hours = [
        [way.frame.heading(row) for row in found if found[row] is HOURS]
        for way, found in zip(lines.both_ways, headed, strict=True)
    ]
    has_limits = has_limits or (
        all(of_hours) and any(map(period_of, chain(*of_hours)))
    )  # as Hours per week facing Hours
    has_lengths = bool(fields & {HOURS, STARTS}) or options.gives(HOURS) or _are_times_elsewhere(lines)
    is_roster = is_a_roster(options) or (has_limits and has_lengths)
    reason = "Its heading and its cells say that it gives times, hours or days."
    for way, found in zip(lines.both_ways, headed, strict=True):
        frame, among_wages = way.frame, set(way.frame.rows.tolist()) - set(way.rows.kept)
        takes_several = options.given(USES) not in ((), (1,)) or any(
            counts_headed(h) == (USES,) for h in way.T.frame.headings
        )
        has_starts = any(field is STARTS and _holds_plain_times(frame, row) for row, field in found.items())
        counts = is_roster or (takes_several and has_starts)
        if rows := [row for row in found if row in among_wages and _is_no_wage(frame, row, found, counts)]:
            yield Doubt.none(reason, details=frame.coordinates(rows))
        for row in (row for row in found if found[row] is STARTS and {row, row + 1} <= among_wages):
            if found.get(row + 1) in (ENDS, HOURS) and not all(_is_namelike(frame, line) for line in (row, row + 1)):
                yield _about_bare_times(frame, [row, row + 1], is_roster, reason)
    body = lines.frame.body.kinds
    is_bare = np.isin(body, (EMPTY, MARK)).all() and 2 * (body == EMPTY).sum() > body.size
    if is_roster and RATES in fields and is_bare and BLANK not in given_words(options):
        yield Doubt.none("Wages come from the rates, so an empty cell allows its pair.", words=[(BLANK, 1)])


def lines_uncovered(lines: Lines, options: Options) -> Iterator[Doubt]:
    """Lines of words or times, once a margin of hours no longer leaves a blank in them."""
    if any(roster_fields_headed(way.frame.heading(row)) for way in lines.both_ways for row in way.rows.attributes):
        yield from describing_lines(lines, options)


def _headed(frame: Frame) -> dict[int, Field]:
    """The field that each row's heading gives, whether the row is among the wages or not."""
    found = {}
    others = (
        np.setdiff1d(np.arange(len(frame.grid.rows)), frame.rows, assume_unique=True).tolist() if frame.left else []
    )
    headings = [*zip(frame.rows.tolist(), frame.headings, strict=False), *((row, frame.heading(row)) for row in others)]
    for row, heading in headings:
        if headed := roster_fields_headed(heading):
            column = Column(frame, row)
            field = column.likeliest(BESIDE_WAGES)
            field = field or (AWAY if AWAY in headed and not column.filled else None)
            if field and not (field is RATES and could_be_a_name(heading)):
                found[row] = field
    return found


def _is_no_wage(frame: Frame, row: int, found: dict[int, Field], is_roster: bool) -> bool:
    field, heading, cells = found[row], frame.heading(row), Column(frame, row).sample
    if field in (STARTS, ENDS):
        others = [other for other in found if found[other] is (ENDS if field is STARTS else STARTS)]
        others = [other for other in others if abs(other - row) == 1 or not _is_namelike(frame, row)]
        is_alone = field is STARTS and not _is_namelike(frame, row) and (is_roster or mostly(cells, is_span))
        return _holds_plain_times(frame, row) and (is_alone or any(_holds_plain_times(frame, o) for o in others))
    if field in (AWAY, AVAILABLE) and mostly(cells, has_day):
        return True
    if not is_roster or _is_namelike(frame, row) or mostly(cells, lambda cell: level_of(key_of(cell)) is not None):
        return False
    if field is HOURS:
        is_short = mostly(cells, lambda cell: (hours_in(cell) or 0) <= _HOURS_OF_A_DAY)
        return is_short or says(heading, Meaning.MINUTES, Meaning.UNIT, Meaning.LENGTH)
    if field is DATES:  # numbers of days or weeks start near 1, or come round again
        return mostly(cells, has_day) or len({*map(key_of, cells)}) < len(cells) or key_of(cells[0]) == "1"
    return field is not RATES or not says_only(heading, Meaning.WAGES)


def _about_bare_times(frame: Frame, rows: list[int], is_roster: bool, reason: str) -> Doubt:
    """Start and End over numbers such as 630 or 6.30. But Departure and Arrival may be two jobs, with their wages."""
    wages = rough_values(frame.without(rows).body.take(slice(cutoffs.SAMPLE_OF_LINES)))
    own = rough_values(frame.grid.take(rows).take_columns(frame.columns))
    wages, own = wages[np.isfinite(wages)], own[np.isfinite(own)]
    are_apart = not len(wages) or 2 * ((own < wages.min() / 2) | (own > 2 * wages.max())).sum() >= len(own)
    is_at_an_end = rows[0] == frame.rows[0] or rows[1] == frame.rows[-1]
    places, names = frame.coordinates(rows), f"{frame.name(rows[0])} and {frame.name(rows[1])}"
    as_wages = Candidate.of(f"Wages, like the other {frame.line_word}s", keep=places)
    weight = SURE if are_apart or (is_roster and is_at_an_end) else PLAUSIBLE if is_at_an_end else IMPLAUSIBLE
    as_times = Candidate.of("Times", details=places).weighing(weight, reason)
    return Doubt(frame.grid.take(rows).compacted().area, f"What do {names} hold?", [as_times, as_wages], as_wages)


def _holds_plain_times(frame: Frame, row: int) -> bool:
    return mostly(Column(frame, row).sample, lambda cell: is_plain_time(cell) or is_span(cell) or has_day(cell))


def _is_namelike(frame: Frame, row: int) -> bool:
    return says_only(frame.heading(row), Meaning.NAMELIKE)


def _are_limits_nearby(lines: Lines) -> bool:
    tables = lines.region.neighbours.at_hand(())
    return any(_is_a_limit(column.heading) for table in tables for column in table.columns)


def _are_times_elsewhere(lines: Lines) -> bool:
    """Whether the times are in the labels, or in a key of shifts."""
    for frame in (lines.frame, lines.frame.T):
        if any(
            mostly(Column(frame, row).sample, lambda cell: is_span(cell) or is_plain_time(cell)) for row in frame.top
        ):
            return True
    tables = lines.region.neighbours.at_hand(())
    return any(roster_fields_headed(column.heading) & {STARTS, HOURS} for table in tables for column in table.columns)


def _is_a_limit(heading: str) -> bool:
    return (
        MAX_HOURS.headed(heading)
        or MIN_HOURS.headed(heading)
        or (MIN_HOURS.hinted(heading) and says(heading, Meaning.CONTRACT))
    )
