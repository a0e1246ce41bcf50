"""Answers under time rules, made without the reader."""

from datetime import datetime, timedelta

import numpy as np

from tests.report.answers import answered
from xl_starcover.table.table import DutyDetails, Noun, Terms

MONDAY = datetime(2027, 3, 1)
WORDS = {"terms": Terms(job="Duty", person="Driver"), "nouns": (Noun("duty", "duties"), Noun("driver", "drivers"))}
DRIVERS = "Ann, Bo, Cy, Di"


def timed(wages, duties, days_are="dates", people=None, options="", table=None, **rules):
    """`duties` holds a name, a start and an end for each job, in hours since a Monday's midnight."""
    names, starts, ends = map(list, zip(*duties, strict=True))
    jobs = ", ".join(f"{name} {row + 1}" for row, name in enumerate(names))
    if days_are == "dates":
        starts, ends = ([MONDAY + timedelta(hours=float(hours)) for hours in times] for times in (starts, ends))
    rules = {"starts": starts, "ends": ends} | rules
    fields = WORDS | {"duties": DutyDetails(names, days_are), "rules": rules} | (table or {})
    return answered(wages, options, jobs, people, fields, **rules)


def by_rate(duties, rates):
    return np.outer([end - start for _, start, end in duties], rates)


def shifts_round_the_clock(days=3, people=DRIVERS, **rules):
    """An early, a late and a night shift each day. Ann is the cheapest, then Bo, and so on."""
    shifts = (("Early", 6, 14), ("Late", 14, 22), ("Night", 22, 30))
    duties = [(name, 24 * day + start, 24 * day + end) for day in range(days) for name, start, end in shifts]
    return timed(by_rate(duties, 10 + np.arange(people.count(",") + 1)), duties, people=people, **rules)


def trips(people="Ann, Bo, Cy", **rules):
    """One day, on which Harbour overlaps Airport, and Airport overlaps Ring."""
    duties = [("Harbour", 6, 8.5), ("Airport", 7.5, 10), ("Ring", 9.25, 11.75), ("Campus", 13, 14.75)]
    return timed(by_rate(duties, 10 + np.arange(people.count(",") + 1)), duties, None, people, **rules)


def routes(hours=(4, 3, 6.5, 9), **rules):
    """Hours without times."""
    rules = {"hours": hours, "max_hours": [10, 12, 14]} | rules
    wages = [[122, 145, 175], [144, 164, 197], [135, 163, 199], [141, 163, 186]]
    return answered(wages, "", "Harbour, Airport, Ring, Hills", "Ann, Bo, Cy", WORDS | {"rules": rules}, **rules)
