"""The arrays that the kernel works on. Jobs are numbered in order of time, and days from the plan's first.

Costs are in units of a dear job. One more day, with no jobs, follows the plan's last.
"""

from typing import NamedTuple

from ...arrays import Floats, Ints, Mask

# What stands in for "must": each is far above every goal's weight, and far below the next.
HARD = 1e6  # for one person too many in a crew
FORCED = 1e8  # for dropping a fixed pair
ROUNDING = 1e-7  # differences below this are no gain
NONE = -1
LONG_PERIOD = 35  # days


class JobTables(NamedTuple):
    firsts: Ints  # by day, its first job, with the number of jobs last
    dawns: Floats  # by day, its midnight
    starts: Floats
    ends: Floats
    is_past: Mask
    costs: Floats  # by person and job; inf where barred
    is_one_a_day: Mask  # by person
    timers: Ints  # by person, where each of their timers begins in `timing`, and then NONE
    timing: Floats  # the timers' tables, one below another


class Patterns(NamedTuple):
    """A day's symbol says which of a pattern's machines see work on it. Symbol 0 is none."""

    of_person: Ints
    symbols: Ints  # by pattern and job
    symbol_counts: Ints  # by pattern
    joined: Ints  # by pattern and two symbols, that of a day with both
    firsts: Ints  # by pattern and day, its first state at dawn
    # By state and symbol:
    following: Ints  # counted from the next day's first
    costs: Floats
    marks: Ints  # a bit for each machine that counts one


class Counters(NamedTuple):
    """A track holds counters that share no day, so a label needs one number for each track."""

    first_tracks: Ints  # by person
    on_day: Ints  # by track and day, its counter or NONE
    firsts: Ints  # by person, their first counter
    amounts: Floats
    # By counter:
    first_day: Ints
    last_day: Ints
    offset: Ints  # a job adds amounts[offset + job],
    mark: Ints  # unless this is a bit of the pattern's marks
    usual: Floats  # what one job or mark mostly adds
    least: Floats
    most: Floats
    under: Floats  # the cost of each unit below the least
    over: Floats


class Limits(NamedTuple):
    """Bounds on sums of places. A family has at most one limit for each job."""

    of_job: Ints  # by family and job, its limit or NONE
    shares: Ints  # by person and family, what a place of theirs adds: 1, 0 or -1
    # By limit:
    least: Floats
    most: Floats
    under: Floats
    over: Floats
    may_be_empty: Mask  # a sum of 0 is no fault


class Tables(NamedTuple):
    jobs: JobTables
    patterns: Patterns
    counters: Counters
    limits: Limits


class State(NamedTuple):
    """All that the rounds change."""

    # By person:
    lines: Ints
    lengths: Ints
    penalties: Floats  # what a line costs beyond its pairs; inf until a legal one is known
    floors: Floats  # no line was cheaper at the prices of their last turn, among the jobs of its shortlist
    doubts: Floats  # by how much a wider beam might have raised that
    # By counter:
    tolls: Floats
    toll_steps: Floats
    # By limit:
    loads: Floats
    potentials: Floats


class Turn(NamedTuple):
    """Room for one person's turn. A position is a place on the shortlist."""

    firsts: Ints  # by day, its first position
    is_single: Mask  # by day: no two of its jobs go together
    unspent: Floats  # by day, what the tolls of the counters that begin later give back
    # By position:
    jobs: Ints
    prices: Floats
    tolled: Floats
    leads: Mask  # no job of its day can come before it
    # The cheapest relaxed way to the end:
    from_dawn: Floats  # by state
    from_job: Floats  # by position, symbol and state, once that job is taken
    from_choice: Floats  # likewise, where that job or a later one of its day is taken next
    from_night: Floats  # by position and the next day's state, where that job was the day's last
    dusk_costs: Floats  # by state and symbol, with the tolls
    headroom: Floats  # by track and state, the most that its counter can still gain
    # By track and day, the corridor of a counter over a long period:
    lowest: Floats
    highest: Floats
    # For passing use:
    by_job: Floats
    by_state: Floats
    by_counter: Floats
    noise: Floats
    work: Ints  # one number


class Beam(NamedTuple):
    """Room for the labels, and for the ways on from them that wait in a heap."""

    # By label:
    parent: Ints
    day: Ints
    state: Ints  # at that day's dawn, counted from its first
    symbol: Ints
    position: Ints  # of the job that it has just taken, or NONE at dawn
    depth: Ints  # its jobs on that day
    paid: Floats
    used: Floats  # by track
    firsts: Ints  # by timer
    lasts: Ints
    rival: Ints  # the label before it at its node
    # The heap:
    keys: Floats
    ways: Ints
    # By node, its latest label, and by stage, how many labels it has:
    latest: Ints
    filled: Ints
    states_met: Ints  # by stage, a bit for each
    line: Ints  # the jobs of the new line and of the old one, last first
