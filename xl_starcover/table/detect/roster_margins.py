"""Lines of a wage table that give a roster its times, hours, limits or days off, and would pass for wages."""

from collections.abc import Iterator

import numpy as np

from ...option_values import BLANK
from ...options import Options
from .. import cutoffs
from ..cells.clock import hours_in
from ..cells.kinds import EMPTY, MARK, NUMBER, kind_of
from ..decision import Doubt
from ..grid import Frame, has_day, is_plain_time, is_span, mostly, role_for_jobs, role_for_people
from ..headings import says, says_only
from ..layouts import Lines, given_words
from ..lexicon import Meaning
from ..roles import AVAILABLE, AWAY, ENDS, HOURS, MAX_HOURS, MIN_HOURS, RATES, STARTS, Role, roster_roles_of
from .labels import describing_lines
from .rosters import is_asked_for

_HOURS_OF_A_DAY = 24


def roster_margins(lines: Lines, options: Options) -> Iterator[Doubt]:
    headed = [_headed(way.frame) for way in lines.both_ways]
    if not any(headed):
        return
    roles = {role for found in headed for role in found.values()}
    has_limits = bool(roles & {MAX_HOURS, MIN_HOURS}) or _are_limits_nearby(lines)
    has_lengths = bool(roles & {HOURS, STARTS}) or options.hours is not None or _are_times_elsewhere(lines)
    is_a_roster = is_asked_for(options) or (has_limits and has_lengths)
    for way, found in zip(lines.both_ways, headed, strict=True):
        among_wages = set(way.frame.rows.tolist()) - set(way.rows.kept)
        rows = [row for row in found if row in among_wages and _is_no_wage(way.frame, row, found, is_a_roster)]
        if rows:
            yield Doubt.none(
                "Its heading and its cells say that it gives times, hours or days.", details=way.frame.coordinates(rows)
            )
    body = lines.frame.body.kinds
    is_bare = np.isin(body, (EMPTY, MARK)).all() and 2 * (body == EMPTY).sum() > body.size
    if is_a_roster and RATES in roles and is_bare and BLANK not in given_words(options):
        yield Doubt.none("Wages come from the rates, so an empty cell allows its pair.", words=[(BLANK, 1)])


def lines_uncovered(lines: Lines, options: Options) -> Iterator[Doubt]:
    """Lines of words or times, once a margin of hours no longer leaves a blank in them."""
    if any(roster_roles_of(way.frame.heading(row)) for way in lines.both_ways for row in way.rows.attributes):
        yield from describing_lines(lines, options)


def _headed(frame: Frame) -> dict[int, Role]:
    """By row, among the wages or not."""
    found = {}
    others = (
        np.setdiff1d(np.arange(len(frame.grid.rows)), frame.rows, assume_unique=True).tolist() if frame.left else []
    )
    headings = [*zip(frame.rows.tolist(), frame.headings, strict=False), *((row, frame.heading(row)) for row in others)]
    for row, heading in headings:
        if headed := roster_roles_of(heading):
            cells = _cells(frame, row)
            role = role_for_jobs(heading, cells) or role_for_people(heading, cells)
            role = role or (AWAY if AWAY in headed and not cells else None)
            if role:
                found[row] = role
    return found


def _cells(frame: Frame, row: int) -> list[object]:
    line = frame.line(row)
    return list(line.take(line.filled[:, 0]).cells[: cutoffs.SAMPLE_OF_LINES, 0])


def _is_no_wage(frame: Frame, row: int, found: dict[int, Role], is_a_roster: bool) -> bool:
    role, heading, cells = found[row], frame.heading(row), _cells(frame, row)
    if role in (STARTS, ENDS):
        # From and To may be stops, and Fin a driver.
        ends = [other for other in found if found[other] is ENDS and not says_only(frame.heading(other), Meaning.UNTIL)]
        is_plain = mostly(cells, lambda cell: is_plain_time(cell) or is_span(cell) or has_day(cell))
        has_both = {STARTS, ENDS} <= {*found.values()}
        is_alone = role is STARTS and (is_a_roster or mostly(cells, is_span))
        return (has_both and (bool(ends) or is_plain or is_a_roster)) or (
            is_alone and (is_plain or HOURS in found.values())
        )
    if role in (AWAY, AVAILABLE):
        return mostly(cells, has_day) or (is_a_roster and not any(kind_of(cell) == NUMBER for cell in cells))
    if role is HOURS:
        is_a_length = says(heading, Meaning.MINUTES) or mostly(
            cells, lambda cell: (hours_in(cell) or 0) <= _HOURS_OF_A_DAY
        )
        return is_a_roster and (is_a_length or says(heading, Meaning.UNIT, Meaning.LENGTH))
    return is_a_roster and (role is not RATES or not says_only(heading, Meaning.WAGES))


def _are_limits_nearby(lines: Lines) -> bool:
    tables = lines.region.neighbours.at_hand((), ())
    return any(roster_roles_of(column.heading) & {MAX_HOURS, MIN_HOURS} for table in tables for column in table.columns)


def _are_times_elsewhere(lines: Lines) -> bool:
    """In the labels, or in a key of shifts."""
    for frame in (lines.frame, lines.frame.T):
        if any(mostly(_cells(frame, row), lambda cell: is_span(cell) or is_plain_time(cell)) for row in frame.top):
            return True
    tables = lines.region.neighbours.at_hand((), ())
    return any(roster_roles_of(column.heading) & {STARTS, HOURS} for table in tables for column in table.columns)
