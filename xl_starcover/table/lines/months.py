"""A limit for each calendar month, as a line for each."""

from dataclasses import replace

import numpy as np

from ..cells.days import DATES, date_of
from ..rules.sides import Sides
from .choosing import Chooser
from .line import RuleLine
from .wording import MONTH

_LONGEST_MONTH = 31


def with_period(line: RuleLine, per: int | str | None, sides: Sides, chooser: Chooser) -> list[RuleLine]:
    """A plan no longer than a month counts as one. In a longer one, a least counts only in a whole month."""
    if per != MONTH:
        return [replace(line, per=per if isinstance(per, int) else None)]
    days = chooser.days
    if np.ptp(days) < _LONGEST_MONTH:
        return [line]
    if sides.schedule is None or sides.schedule.kind != DATES:
        raise ValueError("A month needs the jobs' dates. Write 4 weeks instead.")

    def month_of(day: int) -> int:
        return 12 * date_of(day).year + date_of(day).month

    months, lines = np.array([month_of(day) for day in days.tolist()]), []
    for month in np.unique(months).tolist():
        is_whole = month_of(int(days.min()) - 1) < month < month_of(int(days.max()) + 1)
        jobs = (months == month) & (True if line.jobs is None else line.jobs)
        if is_whole or line.most is not None:
            lines.append(replace(line, jobs=jobs, least=line.least if is_whole else None))
    return lines
