"""What each person's roster asks of them, beside their fair share. It is there whether or not a rule was set."""

from typing import NamedTuple

import numpy as np

from ..answer import Answer
from ..arrays import Floats, Mask
from ..solver.measures import MEASURES
from ..solver.measures.forms import ONE, Clause
from ..solver.measures.shares import parts_of
from .clock import Clock
from .compromises import wishes_by_person
from .periods import has_hours


class Score(NamedTuple):
    heading: str
    values: Floats  # by person
    fair: Floats | None = None  # their shares of what all the values come to


def has_scores(answer: Answer) -> bool:
    clock = Clock.of(answer)
    return clock is not None and clock.last_day > clock.first_day


def scores(answer: Answer) -> list[Score]:
    """Those that the table has the times, the weekdays and the wishes for."""
    clock, nights, scorer = Clock.of(answer), answer.table.nights, _Scorer(answer)
    assert clock is not None
    found = [scorer.shared("Hours", "hours")] if has_hours(answer) else []
    found.append(scorer.shared(answer.table.nouns[0].many.capitalize(), "duties"))
    if nights is not None and nights.any():
        found.append(scorer.shared("Nights", "duties", nights))
    if any(clock.weekday(day) in ("Sat", "Sun") for day in clock.days):
        found += [scorer.shared("Weekends", "weekends"), Score("Split weekends", scorer.counts("split weekends"))]
    found += [scorer.lone("Lone days of work", "days in a row"), scorer.lone("Lone days off", "days off in a row")]
    asked, granted = wishes_by_person(answer)
    return found + ([Score("Wishes", asked), Score("Granted", granted)] if asked.any() else [])


class _Scorer:
    def __init__(self, answer: Answer) -> None:
        self._request, judge = answer.cover.request, answer.cover.request.judge
        assert judge is not None
        self._judge, self._lines = judge, list(enumerate(judge.lines_of(answer.cover.chosen)))

    def counts(self, measure: str, jobs: Mask | None = None) -> Floats:
        clause = _clause(measure, jobs)
        return np.array([self._judge.count(clause, person, line).total() / ONE for person, line in self._lines])

    def shared(self, heading: str, measure: str, jobs: Mask | None = None) -> Score:
        values, request = self.counts(measure, jobs), self._request
        parts = parts_of(self._judge, _clause(measure, jobs), request.h, request.possible)
        return Score(heading, values, values.sum() * parts)

    def lone(self, heading: str, measure: str) -> Score:
        """The runs of one day."""
        clause = Clause(MEASURES[measure], least=2 * ONE, weight=1.0)
        runs = [len(list(self._judge.excesses_under(clause, person, line))) for person, line in self._lines]
        return Score(heading, np.array(runs, dtype=float))


def _clause(measure: str, jobs: Mask | None) -> Clause:
    return Clause(MEASURES[measure], jobs=None if jobs is None else np.flatnonzero(jobs))
