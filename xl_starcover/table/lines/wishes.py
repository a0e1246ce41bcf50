"""Wishes for a day off, or for or against some duties. Each is a `duties` line with a weight."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from itertools import groupby

import numpy as np

from ...arrays import Mask
from ...solver import StarCoverError
from ...text import listed
from ..cells.clock import as_clock
from ..cells.kinds import key_of, label_of, why_not_a_number
from ..cells.values import answer_in, any_days_in, has_day, is_day, mostly, says_nothing
from ..fields import ENDS, REQUEST_WEIGHTS, REQUESTS, STARTS
from ..grid import heads_a_day
from ..headings import says, terms_of
from ..lexicon import CellMeaning, Meaning, cell_words
from ..rules.absences import in_force
from ..rules.from_and_to import FromAndTo, tables_of
from ..rules.sides import Sides
from ..values import Values
from .choosing import Chooser
from .line import MEDIUM, RuleLine, weight_in

_AGAINST = (Meaning.AWAY, Meaning.NEGATIVE, Meaning.DENIAL)
_SMALL_WORDS = re.compile(
    r"(?i)\b(please|prefers?|wants?|would like|if possible|all day|to|on|the|every|each|requests?|requested|shifts?"
    r"|only)\b|\(.*?\)"
)
_BEFORE_A_REASON = re.compile(r"(?i) [-–—] |[:,] | for | because ")


def wishes(sides: Sides, chooser: Chooser) -> Iterator[RuleLine]:
    weights = {tuple(tables_of(values)): values for values in in_force(sides, REQUEST_WEIGHTS)}
    for table, columns in groupby(sorted(in_force(sides, REQUESTS), key=tables_of), tables_of):
        for when, what in _readings(list(columns)):
            for entry, person in enumerate(when.either.owners):
                wish = _Wish(sides, chooser, when, what, entry)
                yield from wish.lines(person, weights.get(tuple(table)))


def _readings(columns: list[Values]) -> Iterator[tuple[FromAndTo, Values | None]]:
    """In a list, the columns of one line make one wish: its days, and what is asked. Elsewhere each cell is its own."""
    is_a_list = all(c.columns and c.columns[0].names and not heads_a_day(c.heading) for c in columns)
    first, last = (next((c for c in columns if field.headed(c.heading)), None) for field in (STARTS, ENDS))
    others = [column for column in columns if column is not first and column is not last]
    dated = [column for column in others if any(map(has_day, column.cells))]
    if len(dated) > 1 or first:  # what is asked may name days too, as "weekend off" does
        dated = [column for column in dated if _holds_the_days(column)]
    worded = [column for column in others if column not in dated]
    if is_a_list and len(dated) < 2 and (dated or first):
        if len(worded) > 1:
            places = listed([column.place for column in worded])
            raise StarCoverError(f"{places} each say what is asked. Put a wish in one of them, and leave out the rest.")
        yield FromAndTo(first, last, *dated), next(iter(worded), None)
    else:
        yield from ((FromAndTo(None, None, column), None) for column in columns)


def _holds_the_days(column: Values) -> bool:
    is_only_a_wish = says(column.heading, Meaning.WISH) and not says(column.heading, Meaning.DATE, Meaning.AWAY)
    return not is_only_a_wish and mostly(column.cells, is_day)


class _Wish:
    def __init__(self, sides: Sides, chooser: Chooser, when: FromAndTo, what: Values | None, entry: int) -> None:
        self._sides, self._chooser, self._when, self._what, self._entry = sides, chooser, when, what, entry
        self._values = when.on or when.either
        self._heading = " ".join([self._values.heading, *(column.topic for column in self._values.columns)])

    def lines(self, person: int, weights: Values | None) -> Iterator[RuleLine]:
        blamed, entry, people = (
            weights or self._values,
            self._entry,
            np.arange(len(self._sides.people.labels)) == person,
        )
        try:
            weight = (
                MEDIUM if weights is None or says_nothing(weights.cells[entry]) else weight_in(weights.cells[entry])
            )
            blamed = self._values
            parts = [(self._on_days(days), asked) for days, asked in self._parts()]
            blamed = self._what or self._values
            line = RuleLine("duties", self._values.place_of(entry), "", weight=weight, people=people, is_a_wish=True)
            for days, asked in parts:
                yield from self._lines_for(line, days, asked)
        except ValueError as cause:
            raise StarCoverError(f"{blamed.place_of(entry)} {why_not_a_number(blamed.cells[entry])}. {cause}") from None

    def _on_days(self, days: object) -> Mask | None:
        return None if days is None else self._chooser.on_days(days)

    def _parts(self) -> Iterator[tuple[object, str]]:
        """The days that each part of it names, if any, and what it asks."""
        when, entry, cell = self._when, self._entry, self._values.cells[self._entry]
        asked = "" if self._what is None else str(label_of(self._what.cells[entry]))
        if heads_a_day(self._values.heading) and not has_day(cell):
            if not says_nothing(cell) and not (answer_in(cell) is False and key_of(cell) in ("no", "n", "0", "false")):
                yield self._values.heading, "" if answer_in(cell) or key_of(cell) == "x" else str(label_of(cell))
        elif when.on is None:
            ends = [str(label_of(end)) for end in when.cells_at(entry) if end is not None]
            yield from [(" - ".join(ends), asked)] if ends else []
        elif (when.first or when.last) and (hours := when.hours_at(entry)):
            yield cell, f"{'not ' * (not asked or _is_against(asked))}{as_clock(hours[0])}-{as_clock(hours[1])}"
        elif is_day(cell) or (says_nothing(cell) and asked):
            yield None if says_nothing(cell) else cell, asked
        elif not says_nothing(cell):
            for piece in filter(None, map(str.strip, re.split(r"[;,\n]", str(label_of(cell))))):
                days = any_days_in(piece)
                yield (piece, f"{days.rest} {asked}".strip()) if days else (None, piece)

    def _lines_for(self, line: RuleLine, days: Mask | None, asked: str) -> Iterator[RuleLine]:
        which, is_against = self._meaning(asked) if days is None else self._meaning_on_a_day(asked)
        jobs = np.ones(len(self._sides.jobs.labels), dtype=bool) if which is None else which
        words = asked if which is not None else "off" if is_against else "at work"
        if days is None and which is None and is_against:
            if answer_in(asked) is False and not says(asked, Meaning.AWAY):
                return  # no wish
            raise ValueError("A wish to be off needs its day, as a date or a weekday.")
        if days is None:
            yield replace(line, words=words, most=0, jobs=jobs if is_against else ~jobs)
            return
        for day in np.unique(self._chooser.days[days]).tolist():
            on_the_day = jobs & (self._chooser.days == day)
            yield replace(
                line, words=words, jobs=on_the_day, most=0 if is_against else None, least=None if is_against else 1
            )

    def _meaning_on_a_day(self, asked: str) -> tuple[Mask | None, bool]:
        """The meaning of a wish on a day, which a reason may follow, as in "Off - wedding"."""
        wish, *reason = _BEFORE_A_REASON.split(asked, maxsplit=1)
        for text in (asked, " ".join([wish, *reason])) if reason else ():
            with suppress(ValueError):
                return self._meaning(text)
        may_turn_it_round = _is_against(" ".join(reason)) and not _is_against(wish)
        return self._meaning(asked if may_turn_it_round else wish)

    def _meaning(self, asked: str) -> tuple[Mask | None, bool]:
        """The duties that it is about, with None for all, and whether it is against them."""
        is_headed_against = says(self._heading, Meaning.AWAY, Meaning.NEGATIVE)
        if not asked:  # a bare day is one to have off, unless it is a preferred one
            return None, is_headed_against or not says(self._heading, Meaning.PREFERENCE, Meaning.AVAILABLE)
        if self._names_a_job(asked):
            return self._chooser.jobs(asked), is_headed_against
        if key_of(asked) in cell_words(CellMeaning.NOBODY):
            return None, True
        rest = " ".join(word for word in _SMALL_WORDS.sub(" ", asked).split() if not says(word, *_AGAINST))
        is_a_name = self._names_a_job(rest.removesuffix("s")) and not says(asked, Meaning.AWAY)  # a shift may be Day
        if key_of(rest) in ("", "day", "days", "work", "working", "any", "yes") and not is_a_name:
            return None, _is_against(asked)
        try:
            return self._chooser.jobs(rest), is_headed_against or _is_against(asked)
        except ValueError as cause:
            name = self._sides.schedule.names[0] if self._sides.schedule else self._sides.jobs.labels[0]
            raise ValueError(f"{cause} A wish is such as Off, {name}, or no nights, with or without a day.") from None

    def _names_a_job(self, text: str) -> bool:
        jobs = self._sides.jobs
        return any(key_of(text) in jobs.keys_of(job) for job in range(len(jobs.labels)))


def _is_against(asked: str) -> bool:
    return any(term.meanings.intersection(_AGAINST) for term in terms_of(asked))
