"""A labelled problem, and the account of how it was read."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from ..arrays import Floats, Mask
from ..options import Options, Setting
from ..solver import ListedWages
from ..text import Label, Routine, counted
from .account import Account
from .decision import Decision
from .lines.line import RuleLine
from .questions import Question


class Noun(NamedTuple):
    """What a sentence calls the jobs, or the people."""

    one: str
    many: str
    examples: str = ""  # where the table has no English noun for them: its own word, and some of their names


@dataclass(frozen=True)
class Terms:
    """What the table's own user calls things."""

    kind: str = "wages"  # or "choices" (a wage is a rank from 1), "scores", "times", "marks" (ticks and words)
    value: str = "Wage"  # one cell: Wage, Choice, Score, Time, or the table's own heading such as Distance
    job: str = "Job"
    person: str = "Person"
    words: dict[float, str] = field(default_factory=dict)  # what was written for a wage, such as "maybe" for 2
    headings: dict[str, str] = field(default_factory=dict)  # by rule, for one of its things, such as Day for slots
    supply: str | None = None  # of a transportation table: whether "h" or "uses" is the supply


@dataclass(frozen=True)
class DutyDetails:
    """What the table says about jobs in clock time, beyond their starts and ends."""

    names: list[Label]  # each job's own name without its day or times, such as Harbour or Early
    days_are: str | None = None  # "dates", "weekdays" or "numbers"; None where the table names no day
    written_days: list[str] | None = None  # each job's day as the table writes it, for dates without a year
    has_a_whole_week: bool = True  # so that a weekly minimum counts somewhere


@dataclass(frozen=True)
class Gone:
    """A pair of the previous roster that has no cell in this table, since its job or its person is no longer there."""

    job: Label
    person: Label
    row: int | None  # the solver's position of whichever still exists
    column: int | None


class Bar(NamedTuple):
    """Pairs that are forbidden for one reason: each of these rows with each of these columns."""

    why: str  # of the person, such as "lacks DE" or "is away"
    rows: frozenset[int]
    columns: frozenset[int]
    skill: str = ""  # that they lack


@dataclass(frozen=True, eq=False)
class Table:
    """Always turned the solver's way: a row takes h columns. `transposed` says that the user has it the other way."""

    wages: Floats | ListedWages  # NaN, or not listed, where forbidden
    row_labels: list[Label]
    column_labels: list[Label]
    range: str
    labels: str  # where the labels were found: "both", "top", "left" or "none"
    number_format: str
    transposed: bool = False
    notes: list[str] = field(default_factory=list)
    terms: Terms = field(default_factory=Terms)
    particulars: dict[str, list[Label]] = field(default_factory=dict)  # by heading, such as each person's e-mail
    options: Options = field(default_factory=Options)  # the user's own, with the answers to any questions
    rules: dict[str, Any] = field(default_factory=dict)  # the arguments of `solve` that depend on the table
    taken: list[Setting] = field(default_factory=list)  # rules that the reader took from other cells
    settings: list[Setting] = field(default_factory=list)  # the options that repeat this reading with no question
    reasons: list[tuple[str, str]] = field(default_factory=list)  # those that the reader set, each with its reason
    decisions: tuple[Decision, ...] = ()  # each with the question that it spared the user
    nouns: tuple[Noun, Noun] = Noun("job", "jobs"), Noun("person", "people")
    account: Account | None = None
    duties: DutyDetails | None = None  # set wherever the rules hold starts
    bars: list[Bar] = field(default_factory=list)  # the pairs that needs, skills and away forbid
    nights: Mask | None = None  # which of the duties are
    days_away: dict[tuple[int, int], bool] = field(default_factory=dict)  # by person and day: is it leave?
    lines: list[RuleLine] = field(default_factory=list)  # lined up with the argument rules
    gone: tuple[Gone, ...] = ()
    carried: list[Setting] = field(default_factory=list)  # of `options`, what a re-plan took from the result in force
    ended: list[Setting] = field(default_factory=list)  # and what it did not, being replaced or about someone gone
    # Wages that may only stand for "cannot", each with the question to ask if the roster uses it.
    stand_ins: dict[float, Question] = field(default_factory=dict)

    def why_barred(self, row: int, column: int) -> str | None:
        """What keeps this person from this job, such as "lacks DE", where needs, skills or away do."""
        reasons = [bar.why for bar in self.bars if row in bar.rows and column in bar.columns]
        return " and ".join(dict.fromkeys(reasons)) or None

    @property
    def shape(self) -> tuple[int, int]:
        return len(self.row_labels), len(self.column_labels)

    @property
    def forbidden(self) -> int:
        if isinstance(self.wages, ListedWages):
            return self.shape[0] * self.shape[1] - len(self.wages.values)
        return int(np.isnan(self.wages).sum())

    @property
    def remarks(self) -> list[str]:
        """The notes that a user should see, such as that a column was left out."""
        return [note for note in self.notes if not isinstance(note, Routine)]

    @property
    def reading(self) -> list[str]:
        """How the table was read, in sentences."""
        height, width = self.shape[::-1] if self.transposed else self.shape
        where = {"both": "labels on both edges", "top": "labels on top", "left": "labels on the left"}
        forbidden = counted(self.forbidden, "forbidden pair")
        shape = f"{counted(height, 'row')} × {counted(width, 'column')}"
        is_told = self.transposed and self.terms.supply is None and not isinstance(self.wages, ListedWages)
        turned = ["The people are down the side, so each column takes h of them."] * is_told
        return [
            f"Read {self.range}: {shape}, {where.get(self.labels, 'no labels')}, {forbidden}.",
            *turned,
            *self.notes,
        ]
