"""An assignment by label: its pairs, each job's crew, and what they come to."""

import math
from collections.abc import Sequence
from functools import cached_property
from operator import attrgetter
from typing import NamedTuple

import numpy as np

from ..answer import Answer
from ..solver import Assignment, Pairs
from ..text import Label
from .terms import OUTSIDE, as_written, has_amounts, is_ranked


class Pair(NamedTuple):
    row: int
    column: int
    wage: float
    amount: int
    is_unranked: bool  # the person did not choose this job


class Roster:
    def __init__(self, answer: Answer, other: Assignment | Pairs | None = None) -> None:
        """The best assignment, unless another is given. Bare pairs fill one place each, and may be forbidden."""
        cover = answer.cover
        if isinstance(other, Pairs):
            cells, amounts = other, np.ones_like(other.rows)
        else:
            cells, amounts = (cover.chosen, cover.amounts) if other is None else (Pairs.of(other), other.amounts)
        unranked = np.zeros(len(cells), dtype=bool)
        if cover.request.unlisted_wage is not None:
            unranked = ~cells.among(cover.allowed, cover.shape)
        parts = (cells.rows, cells.columns, cover.wages_at(cells.rows, cells.columns), amounts, unranked)
        self.answer, self.pairs = answer, list(map(Pair, *(part.tolist() for part in parts)))
        self._cells = cells

    @cached_property
    def crews(self) -> list[list[Pair]]:
        """The pairs of each job."""
        crews: list[list[Pair]] = [[] for _ in self.answer.table.row_labels]
        for pair in self.pairs:
            crews[pair.row].append(pair)
        return crews

    @cached_property
    def duties(self) -> list[list[Pair]]:
        """The pairs of each person, in order of time where jobs have starts."""
        duties: list[list[Pair]] = [[] for _ in self.answer.table.column_labels]
        for pair in self.pairs:
            duties[pair.column].append(pair)
        if (calendar := self.answer.cover.calendar) is None or calendar.starts is None:
            return duties
        starts = calendar.starts.tolist()
        return [sorted(own, key=lambda pair: starts[pair.row]) for own in duties]

    @cached_property
    def hours(self) -> dict[Pair, float]:
        """How long each pair takes. It is empty without time rules."""
        if (calendar := self.answer.cover.calendar) is None:
            return {}
        return dict(zip(self.pairs, calendar.hours_at(self._cells).round(7).tolist(), strict=True))

    @cached_property
    def rests(self) -> dict[Pair, float]:
        """The hours since the person's job before, for each pair that has one."""
        if (calendar := self.answer.cover.calendar) is None or calendar.starts is None:
            return {}
        rests = zip(self.pairs, calendar.rest_before(self._cells).round(7).tolist(), strict=True)
        return {pair: rest for pair, rest in rests if not math.isnan(rest)}

    @property
    def unassigned(self) -> list[str]:
        busy = {pair.column for pair in self.pairs}
        return [str(label) for column, label in enumerate(self.answer.table.column_labels) if column not in busy]

    @property
    def outside_their_choices(self) -> list[str]:
        columns = sorted({pair.column for pair in self.pairs if pair.is_unranked})
        return [str(self.answer.table.column_labels[column]) for column in columns]

    def names(self, crew: Sequence[Pair], with_choices: bool = False) -> str:
        """The crew's names, with any amounts, and on request with what each asked for."""
        table = self.answer.table
        names = [str(table.column_labels[pair.column]) for pair in crew]
        if has_amounts(self.answer):
            names = [f"{name} ({pair.amount:,})" for name, pair in zip(names, crew, strict=True)]
        elif with_choices and (is_ranked(table) or len(table.terms.words) > 1):
            wishes = [OUTSIDE if pair.is_unranked else as_written(table, pair.wage) for pair in crew]
            names = [f"{name} ({wish})" for name, wish in zip(names, wishes, strict=True)]
        return ("; " if any("," in name for name in names) else ", ").join(names)

    def cost(self, crew: Sequence[Pair]) -> float:
        return tidied(self.answer, math.fsum(pair.wage * pair.amount for pair in crew))


def by_label(answer: Answer, pairs: Sequence[Pair]) -> list[tuple[Label, Label, Pair]]:
    """Each pair after its labels, turned and ordered as the user's table is."""
    jobs, people = answer.table.row_labels, answer.table.column_labels
    if answer.table.transposed:
        return [(people[pair.column], jobs[pair.row], pair) for pair in sorted(pairs, key=attrgetter("column", "row"))]
    return [(jobs[pair.row], people[pair.column], pair) for pair in sorted(pairs)]


def tidied(answer: Answer, total: float) -> float:
    """A sum of wages rounded to their decimal places, which takes off what their binary forms put on."""
    return total if answer.cover.decimals is None else round(total, answer.cover.decimals) + 0.0
