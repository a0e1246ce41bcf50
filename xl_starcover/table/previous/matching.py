"""From the people and jobs that a roster mentions to today's rows and columns."""

from collections import Counter, defaultdict
from dataclasses import dataclass, field
from typing import NamedTuple

from ...text import Label, listed
from ..cells.clock import as_clock
from ..cells.days import DATES, NUMBERS, Span, date_of
from ..cells.kinds import FAULT, key_of, kind_of, label_of, why_not_a_number
from ..lexicon import english
from ..table import Gone
from .lines import Mention, Shape
from .names import Jobs, People, When
from .results import PEOPLE, role_of_sheet

_JOBS_NAMED = 3  # in a refusal


class Stranger(NamedTuple):
    """A name that today's table lacks."""

    name: str
    place: str
    is_a_person: bool


@dataclass(frozen=True, eq=False)
class Matched:
    shape: Shape
    pairs: dict[tuple[int, int], None] = field(default_factory=dict)  # a set that keeps its order
    gone: dict[Gone, None] = field(default_factory=dict)
    strangers: dict[tuple[str, bool], Stranger] = field(default_factory=dict)
    unclear: list[str] = field(default_factory=list)  # why a line that names one of our people cannot be used
    unreadable: list[str] = field(default_factory=list)
    misdated: list[str] = field(default_factory=list)  # the cells whose label has another day than their line
    vacated: list[int] = field(default_factory=list)  # the rows of those who are known to have been ours, and have gone

    @property
    def score(self) -> int:
        return len(self.pairs) + len(self.unclear) + len(self.vacated)

    @property
    def explained(self) -> int:
        """How many of its pairs have a job or a person that is known."""
        return self.score and self.score + sum((gone.row, gone.column) != (None, None) for gone in self.gone)

    @property
    def is_a_plain_list(self) -> bool:
        """Whether there is one column of people and one of jobs, in which several lines and most of them match."""
        return self.shape.is_a_list and self.score > max(len(self.gone), 1)

    @property
    def contents(self) -> set[object]:
        return {*self.pairs, *((key_of(gone.job), key_of(gone.person)) for gone in self.gone)}


def matched(shape: Shape, people: People, jobs: Jobs) -> Matched:
    result, whens = Matched(shape), [jobs.when_of(m.job).at(m.when) for m in shape.mentions]
    days: dict[str, set[tuple[Span, ...]]] = defaultdict(set)
    starts: dict[tuple[str, tuple[Span, ...]], set[float | None]] = defaultdict(set)
    for when in whens:
        days[key_of(when.name)].add(when.days)
        starts[key_of(when.name), when.days].add(when.start)
    # On our People sheet a label is enough. Whoever types another there leaves the old day and start beside it.
    is_ours = role_of_sheet(shape.grid) == PEOPLE
    found = [
        (row,)
        if is_ours and (row := jobs.lines.get(key_of(mention.job))) is not None
        else _rows(mention, when, jobs, len(days[key_of(when.name)]) > 1, len(starts[key_of(when.name), when.days]) > 1)
        for mention, when in zip(shape.mentions, whens, strict=True)
    ]
    in_all, so_far = Counter(found), Counter[tuple[int, ...]]()
    for mention, when, rows in zip(shape.mentions, whens, found, strict=True):
        column = people.column_of(mention.person)
        for cell, at in ((mention.person, mention.person_at), (mention.job, mention.job_at)):
            if kind_of(cell) == FAULT:
                result.unreadable.append(f"{shape.place(at)} {why_not_a_number(cell)}. A name must be readable.")
        if len(rows) > 1 and len({jobs.whens[row] for row in rows}) == 1 and not jobs.by_part:
            so_far[rows] += 1  # nothing tells these jobs apart, so they are dealt out in order
            rows = (rows[(so_far[rows] - 1) * len(rows) // in_all[rows]],)
        elif len(rows) > 1 and not _means_all(rows, when, jobs):
            labels = listed([str(jobs.labels[row]) for row in rows], _JOBS_NAMED, "or")
            told = f"{shape.place(mention.job_at)} could be {labels}. Add its date or its start, or write its label."
            result.unclear.extend([told] * (column is not None))
            continue
        _enter(result, mention, when, rows, column, people, jobs)
    return result


def _enter(
    result: Matched, mention: Mention, when: When, rows: tuple[int, ...], column: int | None, people: People, jobs: Jobs
) -> None:
    person = label_of(mention.person) if column is None else people.labels[column]
    if column is None:
        stranger = Stranger(str(person), result.shape.place(mention.person_at), True)
        result.strangers.setdefault((key_of(person), True), stranger)
    if not rows:
        result.gone[Gone(_label(mention, when, jobs), person, None, column)] = None
        if not jobs.knows(mention.job):
            stranger = Stranger(when.name, result.shape.place(mention.job_at), False)
            result.strangers.setdefault((key_of(when.name), False), stranger)
    for row in rows:
        if column is None:
            result.gone[Gone(jobs.labels[row], person, row, None)] = None
            if people.knows(person) or role_of_sheet(result.shape.grid) == PEOPLE:
                result.vacated.append(row)
        else:
            result.pairs[row, column] = None
        if jobs.when_of(mention.job).days and jobs.is_on(row, mention.when) is False:
            result.misdated.append(result.shape.place(mention.job_at))


def _rows(mention: Mention, when: When, jobs: Jobs, has_other_days: bool, has_other_starts: bool) -> tuple[int, ...]:
    """The jobs that it may mean. One that has been moved is still the same job, unless its name recurs."""
    own = jobs.when_of(mention.job)
    if (row := jobs.lines.get(key_of(jobs.renamed(mention.job)))) is not None:
        if own.days or key_of(own.name) not in jobs.named or not when.days:
            return (row,)
        rows = sorted({row, *jobs.named[key_of(own.name)]})
    elif not when.name and when.start is not None:
        rows, has_other_days = jobs.by_start.get(as_clock(when.start % 24), []), True
    else:
        rows = jobs.named.get(key_of(when.name), [])
    if not rows:
        said = mention.beside | {key_of(mention.job)}
        return tuple(row for row in jobs.by_part.get(key_of(mention.job), []) if jobs.parts[row] <= said)
    if len(rows) > 1 or has_other_days or own.days:
        rows = [row for row in rows if jobs.is_on(row, when) is not False]
    if when.start is not None and (len(rows) > 1 or has_other_starts):
        start = as_clock(when.start % 24)
        rows = [row for row in rows if (begins := jobs.whens[row].start) is None or as_clock(begins) == start]
    if len(rows) > 1:  # a line of words, such as the ward, may tell them apart
        told = [row for row in rows if any(key_of(jobs.labels[row]).endswith(f" {key}") for key in mention.beside)]
        rows = told or rows
    return tuple(rows)


def _means_all(rows: tuple[int, ...], when: When, jobs: Jobs) -> bool:
    """Whether a name means all its days, as Harbour does if the table has one line for it, and Harbour Mon-Fri."""
    named = sum(span.last - span.first + 1 for span in when.days)
    if not named:
        return jobs.schedule is not None and len({jobs.schedule.origins[row] for row in rows}) == 1
    return len({jobs.whens[row].days for row in rows}) == len(rows) <= named


def _label(mention: Mention, when: When, jobs: Jobs) -> Label:
    """The label of a job that has gone: as it is written, after its day if that stands elsewhere."""
    if jobs.when_of(mention.job).days or not when.days:
        return label_of(mention.job)
    kind, day, _, has_year, _ = when.days[0]
    if kind == DATES:
        name = date_of(day).isoformat() if has_year else f"{date_of(day):%m-%d}"
    else:
        name = f"Day {day + 1}" if kind == NUMBERS else english.WEEKDAYS.split("; ")[day % 7][:3].capitalize()
    return f"{name} {label_of(mention.job)}"
