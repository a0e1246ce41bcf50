"""Today's people and jobs, by every name under which a previous roster may have them."""

import re
from collections.abc import Iterable, Sequence
from copy import copy
from datetime import date
from difflib import SequenceMatcher
from functools import lru_cache
from typing import NamedTuple

from ...text import Label, tidy
from .. import cutoffs
from ..cells.clock import as_clock, times_in
from ..cells.days import DATES, NUMBERS, WEEKDAYS, YEARS_TO_TRY, DateContext, Span, date_of, days_in
from ..cells.kinds import MARK, key_of, kind_of, label_of
from ..cells.words import CROSSES, NO, level_of
from ..grid import Column, cut
from ..headings import says, terms_of
from ..layouts import Side
from ..lexicon import CellMeaning, Meaning, cell_words
from ..schedule import Schedule

_COUNT = re.compile(r" (?:\([\d,]+\)|×[\d,]+)$")  # an amount, or a number of places
_CHANGE = re.compile(r"(?:^|, )(?:NEW|OFF) ")  # as our Timetable marks what is given and what is taken away
_REMARK = re.compile(r" ?(?:\([^()]*\)|\*+)$")


class When(NamedTuple):
    """A cell's text, parted into a name, days and a start."""

    name: str = ""
    days: tuple[Span, ...] = ()
    start: float | None = None
    names_week: bool = False

    def at(self, other: "When") -> "When":
        """A copy with what this leaves unsaid taken from the other."""
        dated = self if self.days else other
        return When(self.name, dated.days, other.start if self.start is None else self.start, dated.names_week)


@lru_cache(maxsize=1 << 14, typed=True)
def when_in(cell: object, calendar: DateContext) -> When:
    times = times_in(cell)
    start, rest = (times.start, times.rest) if times and times.is_plain else (None, cell)
    is_a_number = key_of(rest).isdecimal() or isinstance(rest, float)
    if is_a_number or (days := days_in(rest, calendar)) is None:
        return When(str(label_of(rest)), (), start)
    if calendar.near is None and any(span.has_weekday and not span.has_year for span in days.spans):
        # In a year in which the weekday is right, so that Mon 1 Mar can be compared with Mon.
        tries = (days_in(rest, calendar._replace(near=date(year, 7, 1))) for year in YEARS_TO_TRY)
        days = next(filter(None, tries), days)
    return When(days.rest, days.spans, start, says(rest, Meaning.WEEK))


def is_blank(cell: object) -> bool:
    """Whether it says that there is nobody, or no job. On our Timetable, an arrow is a job that goes on."""
    key = key_of(cell)
    is_a_word = key in cell_words(CellMeaning.NOBODY) or key in cell_words(CellMeaning.NO_CHOICE)
    return not key.strip("?0→") or kind_of(cell) == MARK or key in CROSSES or is_a_word or level_of(key) == NO


class Names:
    """The labels of one side."""

    def __init__(self, labels: Sequence[Label], renamed: Iterable[str]) -> None:
        self.labels = labels
        self.lines = {key_of(label): line for line, label in enumerate(labels)}
        self.spellings = {key_of(label): str(label) for label in self._names()}
        self._renamed = {key_of(old): new for _, found in cut(renamed, self._renaming) for old, new in found or ()}
        self._have_commas = any("," in key for key in self.lines)
        self._split: dict[tuple[type, object], list[object]] = {}

    def knows(self, name: object) -> bool:
        return key_of(self.renamed(name)) in self.spellings

    def renamed(self, name: object) -> object:
        return self._renamed.get(key_of(name), name)

    def names_in(self, cell: object) -> list[object]:
        """The names that a cell lists, whether they are known or not."""
        if (found := self._split.get((type(cell), cell))) is None:
            found = self._split[type(cell), cell] = [] if cell is None else self._listed(cell)
        return found

    def are_in(self, cell: object) -> bool:
        """Whether it lists a known name. A sentence that mentions one does not."""
        names = self.names_in(cell)
        is_prose = any(len(str(name).split()) >= cutoffs.WORDS_OF_A_NOTE and not self.knows(name) for name in names)
        return not is_prose and any(map(self.knows, names))

    def count_in(self, column: Column) -> int:
        return sum(map(self.are_in, column.contents))

    def near(self, name: object) -> list[str]:
        """The names of which this one may be another spelling."""
        return [spelling for key, spelling in self.spellings.items() if _are_near(key_of(name), key)]

    def _names(self) -> Iterable[Label]:
        return self.labels

    def _renaming(self, entry: str) -> list[tuple[str, str]] | None:
        ways = ((entry[: colon.start()], entry[colon.end() :]) for colon in re.finditer(":", entry))
        return [(old, new) for old, new in ways if key_of(new) in self.spellings][:1] or None

    def _listed(self, cell: object) -> list[object]:
        if (name := self._known(cell)) is not None:
            return [name]
        if not isinstance(cell, str):
            return [] if is_blank(cell) else [cell]
        pieces: list[object] = []
        for line in cell.split(";"):
            pieces += [name for entry, found in cut([line], self._known) for name in self._joined(found or entry)]
        if self._have_commas and not any(map(self.knows, pieces)):
            pieces = list(cell.split(";"))
        return [_COUNT.sub("", tidy(str(p))) if not self.knows(p) else p for p in pieces if self._counts(p)]

    def _counts(self, piece: object) -> bool:
        return self.knows(piece) or not is_blank(piece)

    def _known(self, name: object) -> object | None:
        if self.knows(name):
            return name
        bare = _REMARK.sub("", _COUNT.sub("", tidy(name))) if isinstance(name, str) else ""
        # Ann (2) is a second Ann, or an amount of 2, and only an Assignment sheet has those.
        return bare if bare and self.knows(bare) and not re.search(r"\(\d+\)$", str(name)) else None

    def _joined(self, entry: object) -> list[object]:
        """The names of "Ann & Bo", "Ann/Bo" or "Ann and Bo"."""
        if self.knows(entry):
            return [entry]
        text = re.sub(r" (\w+) ", lambda word: "&" if says(word[1], Meaning.AND) else word[0], str(entry))
        pieces = [self._known(piece) or tidy(piece) for piece in re.split(r"[\n/&+|]", text)]
        if any(map(self.knows, pieces)):
            return pieces
        return list(words) if all(map(self.knows, words := text.split())) else [entry]


class People(Names):
    def __init__(self, labels: Sequence[Label], renamed: Iterable[str], left_out: Sequence[str] = ()) -> None:
        """Index the labels. Those who are `left_out` are known by name, but have no column."""
        super().__init__(labels, renamed)
        self.spellings |= {key_of(name): name for name in left_out}

    def one_to_a_cell(self) -> "People":
        """A copy for cells in which "Lee, Ann" is one person even if she has gone, unless Lee or Ann is known."""
        people = copy(self)
        people._have_commas, people._split = True, {}
        return people

    def column_of(self, name: object) -> int | None:
        return self.lines.get(key_of(self.renamed(name)))


class Jobs(Names):
    """A job goes by its label, or by its own name with its day and start, or by the lines that its label joins."""

    def __init__(self, side: Side, schedule: Schedule | None, calendar: DateContext, renamed: Iterable[str]) -> None:
        self.calendar, self.schedule = calendar, schedule
        self.whens = [when_in(label, calendar) for label in side.labels]
        self.named: dict[str, list[int]] = {}
        for row, when in enumerate(self.whens):
            own = [schedule.names[row]] if schedule else []
            for key in dict.fromkeys(map(key_of, [*own, *[when.name] * bool(when.name)])):
                self.named.setdefault(key, []).append(row)
        shifts = [key for key in self.named if says(key, Meaning.SHIFT_NAME)]
        if len({key[0] for key in shifts}) == len(shifts):  # E stands for Early
            self.named = {key[0]: self.named[key] for key in shifts} | self.named
        self._written = [when.name for when in self.whens] if schedule is None else schedule.names
        lines = [column.contents for column in side.naming] if len(side.naming) > 1 else []
        self.parts = [frozenset(map(key_of, cells)) - {""} for cells in zip(*lines, strict=True)]
        self.by_part: dict[str, list[int]] = {}
        for row, parts in enumerate(self.parts):
            for part in parts:
                self.by_part.setdefault(part, []).append(row)
        if schedule:
            self.whens = [self._scheduled(schedule, row) for row in range(len(side.labels))]
        self.by_start: dict[str, list[int]] = {}
        for row, when in enumerate(self.whens):
            if when.start is not None:
                self.by_start.setdefault(as_clock(when.start % 24), []).append(row)
        super().__init__(side.labels, renamed)

    def knows(self, name: object) -> bool:
        if key_of(self.renamed(name)) in self.lines:
            return True
        when = self.when_of(name)
        if when.name:
            return key_of(when.name) in self.named or key_of(name) in self.by_part
        return when.start is not None and ("" in self.named or as_clock(when.start % 24) in self.by_start)

    def are_named_in(self, cell: object) -> bool:
        """Whether a cell names jobs by more than their times."""
        return any(self.knows(name) and bool(self.when_of(name).name) for name in self.names_in(cell))

    def are_labelled_in(self, cell: object) -> bool:
        return any(key_of(self.renamed(name)) in self.lines for name in self.names_in(cell))

    def when_of(self, name: object) -> When:
        name = self.renamed(name)
        when = When(str(label_of(name))) if key_of(name) in self.named else when_in(name, self.calendar)
        return when._replace(name=str(self.renamed(when.name)))

    def is_on(self, row: int, when: When) -> bool | None:
        """Whether the job is on one of these days. None where the two cannot be compared."""
        found = [_is_within(own, span, when.names_week) for own in self.whens[row].days for span in when.days]
        return None if all(answer is None for answer in found) else any(found)

    def _names(self) -> Iterable[Label]:
        return [name for name in self._written if name != ""]

    def _listed(self, cell: object) -> list[object]:
        if isinstance(cell, str) and _CHANGE.search(cell) and not self.knows(cell):
            cell = ", ".join(job.removeprefix("NEW ") for job in cell.split(", ") if not job.startswith("OFF "))
        return super()._listed(cell)

    @staticmethod
    def _scheduled(schedule: Schedule, row: int) -> When:
        days = dict.fromkeys((schedule.days[row], int(schedule.starts[row] // 24)))  # they differ for 25:10
        kind = schedule.kind
        spans = tuple(Span(kind, day, day, schedule.has_years, schedule.has_weekdays) for day in days if kind)
        return When(str(schedule.names[row]), spans, schedule.starts[row] % 24 if schedule.has_clock else None)


def _is_within(own: Span, span: Span, names_week: bool) -> bool | None:
    days = range(span.first, span.last + 1)
    a_year_of_them = days[:366]
    if own.kind == span.kind == DATES and not (own.has_year and span.has_year):
        return f"{date_of(own.first):%m%d}" in {f"{date_of(day):%m%d}" for day in a_year_of_them}
    if own.kind == span.kind and (own.kind != WEEKDAYS or names_week):
        return own.first in days
    if any(s.kind == NUMBERS or (s.kind == DATES and not (s.has_year or s.has_weekday)) for s in (own, span)):
        return None
    return own.first % 7 in {day % 7 for day in a_year_of_them}


def _are_near(first: str, second: str) -> bool:
    """Ann and Anne are, and so are A. Lee and Lee, Ann. Bus 1 and Bus 11 are not, nor Route A and Route B."""
    if [*map(int, re.findall(r"\d+", first))] != [*map(int, re.findall(r"\d+", second))]:
        return False
    words, others = ([word for term in terms_of(name) for word in term.text.split()] for name in (first, second))
    if not words or not others:
        return False
    own, other = ("".join(word for word in a if word not in b) for a, b in ((words, others), (others, words)))
    shorter, longer = sorted((own, other), key=len)
    shares_a_word = not set(words).isdisjoint(others)
    if not shorter or (shares_a_word and longer.startswith(shorter)):
        return True
    if len(longer) < cutoffs.LETTERS_OF_A_CODE:
        return False
    is_a_slip = len(own) == len(other) and sum(a != b for a, b in zip(own, other, strict=True)) == 1
    return is_a_slip or sorted(own) == sorted(other) or SequenceMatcher(None, own, other).ratio() >= cutoffs.MOSTLY
