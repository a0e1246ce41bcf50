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
    """The scores that the table has the times, the weekdays and the wishes for."""
    clock, nights, scorer = Clock.of(answer), answer.table.nights, _Scorer(answer)
    assert clock is not None
    found = [scorer.shared("Hours", "hours")] if has_hours(answer) else []
    found.append(scorer.shared(answer.table.nouns[0].many.capitalize(), "duties"))
    if nights is not None and nights.any():
        found.append(scorer.shared("Nights", "duties", nights, carries_on=True))
    if any(clock.weekday(day) in ("Sat", "Sun") for day in clock.days):
        found.append(scorer.shared("Weekends", "weekends", carries_on=True))
        found.append(Score("Split weekends", scorer.counts("split weekends")))
    found += [scorer.lone("Lone days of work", "days in a row"), scorer.lone("Lone days off", "days off in a row")]
    asked, granted = wishes_by_person(answer)
    return found + ([Score("Wishes", asked), Score("Granted", granted)] if asked.any() else [])


class _Scorer:
    """Counts over each person's roster and history, since that bears on what is fair and on which days are lone."""

    def __init__(self, answer: Answer) -> None:
        cover, likes = answer.cover.with_history or answer.cover, answer.cover.request.history_likes
        assert cover.request.judge is not None
        self._request, self._judge, self._height = cover.request, cover.request.judge, answer.cover.shape[0]
        self._likes = np.append(np.arange(self._height), [] if likes is None else likes).astype(np.int64)
        self._lines = list(enumerate(self._judge.lines_of(cover.chosen)))
        self._first_day = min(self._judge.days[: self._height])

    def counts(self, measure: str, jobs: Mask | None = None, is_before: bool = False) -> Floats:
        """Each person's count of a measure in the plan, or else in the history."""
        clause = self._clause(measure, jobs)
        own = ((person, [job for job in line if (job >= self._height) == is_before]) for person, line in self._lines)
        return np.array([self._judge.count(clause, person, line).total() / ONE for person, line in own])

    def shared(self, heading: str, measure: str, jobs: Mask | None = None, carries_on: bool = False) -> Score:
        values, request = self.counts(measure, jobs), self._request
        if carries_on and len(self._likes) > self._height:
            both = values + self.counts(measure, jobs, is_before=True)
            parts = parts_of(self._judge, self._clause(measure, jobs), request.h, request.possible)
            return Score(f"{heading}, with history", both, both.sum() * parts)
        in_plan = np.where(np.arange(len(request.h)) < self._height, request.h, 0)
        return Score(
            heading,
            values,
            values.sum() * parts_of(self._judge, self._clause(measure, jobs), in_plan, request.possible),
        )

    def lone(self, heading: str, measure: str) -> Score:
        """The runs of one day."""
        clause = Clause(MEASURES[measure], least=2 * ONE, weight=1.0)
        runs = (self._judge.excesses_under(clause, person, line) for person, line in self._lines)
        return Score(heading, np.array([sum(run.day > self._first_day for run in own) for own in runs], dtype=float))

    def _clause(self, measure: str, jobs: Mask | None) -> Clause:
        return Clause(MEASURES[measure], jobs=None if jobs is None else np.flatnonzero(jobs[self._likes]))
