"""The state machine of every `Timer`. The search runs it compiled, and the judge runs it as it stands.

A timer sorts a person's jobs that count into spells, and remembers the first and the last job of the present one. It
measures either each spell's length, or the gap from one spell's first job to the next's. Its table has a row for each
job, and the functions take and give such rows.
"""

from typing import Any

import numpy as np

from ...arrays import Floats, Ints, Mask
from ..calendar import Calendar
from ..kernels import helper
from ..time_arguments import DAY

NOTHING = -1  # is remembered

# The table's columns.
START = 0
COUNTS = 1
JOINS_UNTIL = 2  # a job that starts before this is in the same spell
OPENS = 3  # whether a spell that this job begins can ever have an excess
ORIGIN = 4  # what is measured from, where the job is the first of a spell
MARK = 5  # what is measured to. NaN where no gap is measured to this job
FROM = 6  # a gap is measured to a job that starts from this time on,
UNTIL = 7  # and before this one
LEAST = 8
MOST = 9
KIND = 10
IS_EXCUSED = 11  # the job is past, and so breaks no rule
WEIGHT = 12  # of a unit of excess, which the search fills in
COLUMNS = 13

GAP, GAP_EITHER_WAY, SPELL, SPELL_OF_SEVERAL = 0, 1, 2, 3  # the kinds. In the last, one job alone is never too long


def spells(calendar: Calendar, counts: Mask, joins_until: Ints, opens: Mask, bounds: Any, kind: int = SPELL) -> Floats:
    """The table of a timer that bounds each spell's length, from its first start to its last end."""
    table = _table(calendar, counts, bounds, kind)
    table[:, JOINS_UNTIL], table[:, OPENS] = joins_until, opens
    table[:, ORIGIN], table[:, MARK] = calendar.start_ms, calendar.end_ms
    table[:, UNTIL] = np.minimum(joins_until, (calendar.days + 1) * DAY)
    return table


def gaps(calendar: Calendar, counts: Mask, origins: Ints, reach: Any, bounds: Any, kind: int = GAP) -> Floats:
    """The table of a timer that bounds the time from one job's origin to the next one's start, if that is in reach.

    `reach` is the time from which, and the time until which, it is.
    """
    table = _table(calendar, counts, bounds, kind)
    table[:, JOINS_UNTIL], table[:, OPENS] = -np.inf, True
    table[:, ORIGIN], table[:, MARK] = origins, calendar.start_ms
    table[:, FROM], table[:, UNTIL] = reach
    return table


def _table(calendar: Calendar, counts: Mask, bounds: Any, kind: int) -> Floats:
    table = np.zeros((len(counts), COLUMNS))
    table[:, START], table[:, COUNTS], table[:, KIND] = calendar.start_ms, counts, kind
    table[:, LEAST], table[:, MOST] = bounds
    return table


@helper
def after_waiting(table: Any, first: int, last: int, time: float) -> tuple[int, int, float]:
    """What is remembered at this time, and the excess of a spell that has ended too soon."""
    if first == NOTHING or time < table[last, JOINS_UNTIL] or time < table[first, UNTIL]:
        return first, last, 0.0
    if table[first, KIND] < SPELL or table[last, IS_EXCUSED]:
        return NOTHING, NOTHING, 0.0
    return NOTHING, NOTHING, min(table[last, MARK] - table[first, ORIGIN] - table[first, LEAST], 0.0)


@helper
def after_taking(table: Any, first: int, last: int, job: int) -> tuple[int, int, float]:
    """What is remembered once this job is taken, and the excess that it brings. The wait for its start comes first."""
    if not table[job, COUNTS]:
        return first, last, 0.0
    excess, kind, most = 0.0, table[job, KIND], table[job, MOST]
    if kind >= SPELL:
        if first != NOTHING:
            before = max(table[last, MARK] - table[first, ORIGIN] - most, 0.0)
            if kind == SPELL_OF_SEVERAL and first == last:
                before = 0.0
            excess = max(table[job, MARK] - table[first, ORIGIN] - most - before, 0.0)
            # Only in the past can a job lie within another.
            last = job if table[job, MARK] >= table[last, MARK] else last
        elif table[job, OPENS]:
            first = last = job
            if kind == SPELL:
                excess = max(table[job, MARK] - table[job, ORIGIN] - most, 0.0)
    elif first == NOTHING:
        first = last = job
    elif table[job, START] >= table[last, JOINS_UNTIL]:
        gap = table[job, MARK] - table[first, ORIGIN]
        if gap == gap and table[job, START] >= table[first, FROM]:
            gap = abs(gap) if kind == GAP_EITHER_WAY else gap
            excess = max(gap - most, 0.0) + min(gap - table[job, LEAST], 0.0)
        if not (table[job, IS_EXCUSED] and table[job, ORIGIN] < table[first, ORIGIN]):
            first = last = job
    return first, last, 0.0 if table[job, IS_EXCUSED] else excess
