"""Who, or which duties, a cell names: by name, by any column's value, by day or night, or with "not" the others."""

import re
from collections.abc import Callable
from difflib import get_close_matches
from functools import cached_property

import numpy as np

from ...arrays import Ints, Mask
from ...solver.calendar import at_night
from ...solver.time_arguments import HOUR
from ..cells.days import days_in
from ..cells.kinds import key_of, label_of
from ..cells.values import answer_in, is_day, says_nothing, skills_in, spans_in
from ..fields import DATES
from ..grid import Column, cut
from ..headings import says, says_only
from ..layouts import Side
from ..lexicon import CellMeaning, Meaning, cell_words
from ..rules.absences import days_among, ends_of, is_written_alike
from ..rules.sides import Sides

_DENIAL = re.compile(r"(?i)(?:^| )(?:but not|not|except|no|non)[ -]")
_EVERYONE = ("everyone", "everybody", "anyone", "all staff", "all duties", "all shifts", "*")


class Chooser:
    """Finds the people and the jobs that words name. It raises ValueError with a cause, to put after the address."""

    def __init__(self, sides: Sides) -> None:
        self._sides = sides
        self.columns_used: list[Column] = []

    def people(self, cell: object) -> Mask | None:
        """The people that a text names. None is everyone."""
        return self._chosen(cell, self._sides.people, self._of_people, "nobody")

    def jobs(self, cell: object) -> Mask | None:
        """The jobs that a text names. None is all."""
        return self._chosen(cell, self._sides.jobs, self._of_jobs, "no duty")

    @cached_property
    def nights(self) -> Mask:
        """The jobs that are nights, by their times, or where the jobs have none, by their names."""
        schedule = self._sides.schedule
        if schedule is None or not schedule.has_clock or schedule.takes_whole_days:
            return np.array([says(label, Meaning.NIGHT) for label in self._sides.jobs.labels])
        times = np.array(schedule.starts), ends_of(self._sides, schedule)
        return at_night(*(np.rint(hours * HOUR).astype(np.int64) for hours in times))

    @cached_property
    def days(self) -> Ints:
        """The day on which each job starts."""
        schedule = self._sides.schedule
        if schedule is None or schedule.kind is None:
            raise ValueError(f"That needs each job's day: set {DATES} to the heading that gives it.")
        return np.array([int(start // 24) for start in schedule.starts])

    def _chosen(self, cell: object, side: Side, find: Callable[[str], Mask | None], nobody: str) -> Mask | None:
        text = str(label_of(cell))
        if says_nothing(cell) and not _names(side, text).any():
            return None
        if (whole := find(text)) is not None:
            return whole
        wanted: list[Mask] = []
        unwanted: list[Mask] = []
        is_denied = False
        for entry, found in cut([re.sub(r" (?:and|&|or) ", ", ", text)], find):
            if found is None and (denial := _DENIAL.search(entry)):
                before, entry, is_denied = entry[: denial.start()], entry[denial.end() :], True
                wanted += [self._found(before, find, side, nobody)] if before else []
            (unwanted if is_denied else wanted).append(self._found(entry, find, side, nobody))
        everything = np.ones(len(side.labels), dtype=bool)
        return _any_of(wanted or [everything]) & ~_any_of(unwanted or [~everything])

    def _found(self, entry: str, find: Callable[[str], Mask | None], side: Side, nobody: str) -> Mask:
        """One entry, which may be two things at once, as Saturday nights is."""
        words = entry.split()
        halves = ((find(" ".join(words[:end])), find(" ".join(words[end:]))) for end in range(1, len(words)))
        both = (first & second for first, second in halves if first is not None and second is not None)
        if (found := find(entry)) is not None or (found := next(both, None)) is not None:
            return found
        known = {
            key: cell
            for c in self._sides.columns_of(side)
            for key, cell in zip(c.words.keys, c.words.cells, strict=False)
        }
        advice = "".join(f" Did you mean {known[key]}?" for key in get_close_matches(key_of(entry), known, 1))
        raise ValueError(f"{entry!r} names {nobody}.{advice}")

    def _of_people(self, entry: str) -> Mask | None:
        return self._by_name_or_value(entry, self._sides.people)

    def _of_jobs(self, entry: str) -> Mask | None:
        side = self._sides.jobs
        if (named := _names(side, entry)).any() and not is_day(entry):
            return named
        if key_of(entry) == "nights" or (says_only(entry, Meaning.NIGHT) and self._by_value(entry, side) is None):
            return self.nights
        if is_day(entry) and self._sides.schedule and self._sides.schedule.kind:
            return self.on_days(entry)
        if (spans := spans_in(entry)) and not spans[0].rest and (schedule := self._sides.schedule):
            starts, ends = np.array(schedule.starts) % 24, ends_of(self._sides, schedule) - 24 * self.days
            windows = [(span.start, (span.end or 0) + 24 * ((span.end or 0) <= span.start)) for span in spans]
            return _any_of([(starts < last) & (ends > first) for first, last in windows])
        found = self._by_name_or_value(entry, side)
        return self._by_initials(entry) if found is None else found

    def _by_initials(self, entry: str) -> Mask | None:
        """The jobs with these initials, as LD stands for Long day, where no other name has those letters."""
        names = [*map(key_of, self._sides.schedule.names)] if self._sides.schedule and entry.isupper() else []
        fits = {name for name in names if "".join(word[0] for word in name.split()) == key_of(entry)}
        return np.isin(names, [*fits]) if len(fits) == 1 else None

    def on_days(self, cell: object) -> Mask:
        """The jobs that start on the days that a cell names. It may name days outside the plan."""
        schedule, plan = self._sides.schedule, range(self.days.min(), self.days.max() + 1)
        assert schedule is not None
        if (named := days_in(cell, schedule.calendar)) is None:
            raise ValueError("That is no day.")
        if not all(is_written_alike(span, schedule) for span in named.spans):
            raise ValueError(f"The jobs' days are {schedule.duties.days_are}, so write these in the same way.")
        return np.isin(self.days, [day for span in named.spans for day in days_among(plan, span)])

    def _by_name_or_value(self, entry: str, side: Side) -> Mask | None:
        key = key_of(entry)
        for spelling in (key, key.removesuffix("s"), re.sub("ies$", "y", key)):
            if (named := _names(side, spelling)).any():
                return named
            if (found := self._by_value(spelling, side)) is not None:
                return found
        is_all = key in _EVERYONE or key in cell_words(CellMeaning.EVERY)
        return np.full(len(side.labels), is_all) if is_all or key in self._sides.left_out else None

    def _by_value(self, entry: str, side: Side) -> Mask | None:
        """The lines with this value in a column, or a tick under this heading. Grade: 2 says which column."""
        heading, _, value = (part.strip() for part in re.split(r"([:=]|$)", key_of(entry), maxsplit=1))
        found: dict[bytes, tuple[Column, Mask]] = {}
        for column in self._sides.columns_of(side):
            is_headed = bool(value) and key_of(column.heading).rstrip("?") == heading.rstrip("?")
            wanted = value if is_headed else key_of(entry)
            if any(_holds(cell, column, wanted) for cell in column.all_cells.cells[:, 0]):
                mask = np.array([_holds(cell, column, wanted) for cell in self._sides.cells_by_line(column, side)])
                found[mask.tobytes()] = column, mask
        if len(found) > 1:
            first, second, *_ = (column.heading for column, _ in found.values())
            raise ValueError(f"{entry!r} stands under both {first} and {second}. Say which, as in {first}: {entry}.")
        self.columns_used += [column for column, _ in found.values()]
        return next((mask for _, mask in found.values()), None)


def _names(side: Side, entry: str) -> Mask:
    return np.array([key_of(entry) in side.keys_of(line) for line in range(len(side.labels))])


def _holds(cell: object, column: Column, key: str) -> bool:
    if answer_in(cell) is not None and key == key_of(column.heading).rstrip("?"):
        return bool(answer_in(cell))
    is_a_list = isinstance(cell, str) and key in key_of(cell)
    return key == key_of(cell) or (is_a_list and key in skills_in(cell))


def _any_of(masks: list[Mask]) -> Mask:
    return np.asarray(np.any(masks, axis=0))
