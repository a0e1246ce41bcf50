"""What a heading or a label suggests, by the words of the lexicon that it holds."""

import re
from collections.abc import Callable, Collection, Sequence
from functools import lru_cache
from typing import TypeAlias

from . import cutoffs
from .cells.kinds import key_of
from .cells.stamps import is_dated
from .cells.words import number_in
from .lexicon import Meaning, Term, terms_in

HeadingTest: TypeAlias = Callable[[str], bool]
Pattern: TypeAlias = tuple[Meaning | None, ...]  # the meaning of each word of a heading. None is any plural

_SMALL_WORDS = {Meaning.FILLER, Meaning.OF, Meaning.PER}
_PERIODS = (Meaning.FORTNIGHT, Meaning.WEEK, Meaning.MONTH, Meaning.DAY, Meaning.DAILY, Meaning.TOTAL)
# A line under one of these would be a margin if it held no wages. But Stock may be a job, and Max or Price a driver.
_HINTS = {
    Meaning.SUPPLY: Meaning.SUPPLY,
    Meaning.DEMAND: Meaning.DEMAND,
    Meaning.LEAST: Meaning.LEAST,
    Meaning.MOST: Meaning.MOST,
    Meaning.ROOM: Meaning.MOST,
    Meaning.ID: Meaning.ID,
    Meaning.MEASURE: Meaning.MEASURE,
    Meaning.BREAK: Meaning.MEASURE,
    Meaning.OVERTIME: Meaning.MEASURE,
}
_VALUES = {
    Meaning.WAGES: "wages",
    Meaning.RANKS: "choices",
    Meaning.SCORES: "scores",
    Meaning.TIMES: "times",
    Meaning.DISTANCES: "distances",
    Meaning.ANSWERS: "marks",
}
_ORDINALS = [
    *(Meaning.FIRST, Meaning.SECOND, Meaning.THIRD, Meaning.FOURTH, Meaning.FIFTH),
    *(Meaning.SIXTH, Meaning.SEVENTH, Meaning.EIGHTH, Meaning.NINTH, Meaning.TENTH),
]


def terms_of(label: object) -> tuple[Term, ...]:
    return terms_in(key_of(label))


def spaced(heading: object) -> object:
    """Max Hours for MaxHours."""
    return re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-z])", " ", heading) if isinstance(heading, str) else heading


def says(label: object, *meanings: Meaning) -> bool:
    """Whether a word of the label has one of these meanings."""
    return not _meanings_in(key_of(label)).isdisjoint(meanings)


def says_only(label: object, *meanings: Meaning) -> bool:
    """Whether the label is one word or phrase, with one of these meanings."""
    return len(terms_of(label)) == 1 and says(label, *meanings)


def saying(
    *wanted: Collection[Meaning],
    but_not: Collection[Meaning] = (),
    only: Collection[Meaning] | None = None,
    unless: HeadingTest | None = None,
) -> HeadingTest:
    """A test for a heading that has a word of each `wanted` set. With `only`, every word must be one of those."""

    @lru_cache(maxsize=1 << 10)
    def test(heading: str) -> bool:
        words = spaced(heading)
        if not all(says(words, *meanings) for meanings in wanted) or says(words, *but_not):
            return False
        is_plain = only is None or all(term.meanings & {*only, *_SMALL_WORDS} for term in terms_of(words))
        return is_plain and not (unless and unless(heading))

    return test


def spelt(*patterns: Pattern) -> HeadingTest:
    """A test for a heading that is one of these patterns, less any "of" and any tail such as "per day"."""

    def means(meaning: Meaning | None, term: Term) -> bool:
        is_plural = term.text.endswith("s") and not term.meanings & {Meaning.MEASURE, Meaning.UNCOUNTED}
        return is_plural if meaning is None else meaning in term.meanings

    @lru_cache(maxsize=1 << 10)
    def test(heading: str) -> bool:
        terms = _telling_terms(str(spaced(heading)))
        return any(len(pattern) == len(terms) and all(map(means, pattern, terms)) for pattern in patterns)

    return test


def either(*tests: HeadingTest) -> HeadingTest:
    return lambda heading: any(test(heading) for test in tests)


def never(heading: str) -> bool:
    return False


def is_total(label: object) -> bool:
    """Whether it is such as Total, Grand total or Average per bus."""
    if not isinstance(label, str) or label[-1:].isdigit():  # which spares a wide table the lexicon
        return False
    rest = [term for term in terms_of(label) if not term.meanings & {Meaning.LABEL, *_SMALL_WORDS}]
    return len(rest) == 1 and not rest[0].meanings.isdisjoint((Meaning.TOTAL, Meaning.AVERAGE))


def is_remark(label: object) -> bool:
    """Whether it heads remarks."""
    return isinstance(label, str) and not label[-1:].isdigit() and spelt((Meaning.NOTES,))(label)


def is_per_hour(heading: str) -> bool:
    """Whether it is such as £/h or Pay per hour."""
    terms = terms_of(spaced(heading))
    ends_in_hours = bool(terms) and Meaning.HOURS in terms[-1].meanings
    is_a_ratio = "/" in heading or says(spaced(heading), Meaning.PER, Meaning.WAGES)
    is_other = period_of(heading) or says(spaced(heading), Meaning.MOST, Meaning.LEAST, Meaning.OVERTIME)
    return ends_in_hours and is_a_ratio and not is_other


def period_of(heading: object) -> Meaning | None:
    """What a limit such as "Max hours per week" counts over. TOTAL is the whole plan."""
    if says(spaced(heading), Meaning.WEEK) and re.search(r"\b[2-9] ?[^\W\d]", key_of(heading)):
        return Meaning.FORTNIGHT  # or any other number of weeks, which no rule can count either
    found = next((period for period in _PERIODS if says(spaced(heading), period)), None)
    return Meaning.DAY if found is Meaning.DAILY else found


def hint_of(label: object) -> Meaning | None:
    """SUPPLY, DEMAND, LEAST, MOST, ID or MEASURE: what a line under this heading would be if it held no wages."""
    terms = terms_of(label)
    if 0 < len(terms) <= 2 and Meaning.DEMAND in terms[-1].meanings:  # Production demand is no supply
        return Meaning.DEMAND
    meanings = _meanings_in(key_of(label))
    signed = Meaning.ID if re.search("[#№]", key_of(label)) else None
    return next((hint for meaning, hint in _HINTS.items() if meaning in meanings), signed)


def could_be_a_name(label: object) -> bool:
    """Whether it is such as Max, or Ann Price."""
    terms = terms_of(label)
    places = [place for place, term in enumerate(terms) if Meaning.NAMELIKE in term.meanings]
    return not has_digits(label) and any(max(place, len(terms) - 1 - place) <= 1 for place in places)


def value_kind(label: object) -> str | None:
    """What the cells under a heading or title are, as a value of the option values."""
    return next((kind for meaning, kind in _VALUES.items() if says(label, meaning)), None)


def names_people(label: object) -> bool | None:
    """True for "Driver" or "Student 7", False for "Route" or "Project name", and None where it does not tell."""
    if re.search(r"[/\\]", key_of(label)):
        return None
    if says(label, Meaning.JOB):
        return None if says(label, Meaning.PERSON) else False
    return True if says(label, Meaning.PERSON, Meaning.NAME) else None


def halves_of_a_name(headings: Sequence[object]) -> list[int]:
    """The places of a given name and a family name among these headings, if both are there."""
    given = [place for place, heading in enumerate(headings) if says(heading, Meaning.GIVEN_NAME)]
    family = [place for place, heading in enumerate(headings) if says(heading, Meaning.FAMILY_NAME)]
    given = [place for place in given if place not in family]
    return sorted((given[-1], family[-1])) if given and family else []


def mentions(label: object, name: object) -> bool:
    """Whether `name`, or its English plural, stands in a label as whole words, and is not denied there."""
    words, wanted = (" ".join(term.text for term in terms_of(text)) for text in (label, name))
    found = re.search(rf"(?:(?P<before>\w+) )?\b{re.escape(wanted)}s?\b", words)
    return bool(wanted and found and not says(found["before"], Meaning.DENIAL))


def ordinal_of(label: object) -> int | None:
    """1 for "1st", "First choice" or "1. Wahl"."""
    for number, ending in re.findall(r"\b([0-9]{1,2})([^\W\d_]+)", key_of(label)):
        if says(ending, Meaning.ORDINAL_ENDING):
            return int(number)
    if says(label, Meaning.CHOICE) and (numbers := re.findall("[0-9]+", key_of(label))):
        return int(numbers[-1])
    meanings = _meanings_in(key_of(label))
    return next((place for place, meaning in enumerate(_ORDINALS, 1) if meaning in meanings), None)


def number_or_rank_in(key: str) -> tuple[float, str] | None:
    """The number in a cell, as `number_in` reads it, though "Second" and "First choice" are numbers too."""
    if has_digits(key):
        return number_in(key)
    place = ordinal_of(key) if says(key, Meaning.CHOICE) or " " not in key else None
    return None if place is None else (float(place), key)


def are_amounts(keys: Sequence[str]) -> bool:
    """Whether most are a number and then one and the same word, as 48 km is."""
    units = [found[1] for key in keys if (found := number_or_rank_in(key)) and found[1].startswith("# ")]
    return len(set(units)) == 1 and 2 * len(units) > len(keys)


def is_weekday(label: object) -> bool:
    return _opens_with(label, Meaning.WEEKDAY)


def are_weekdays(labels: Sequence[object]) -> bool:
    """Whether each label starts with a day. Several different ones may be as short as Mo, Di and Mi."""
    if not all(_opens_with(label, Meaning.WEEKDAY, Meaning.SHORT_WEEKDAY) for label in labels):
        return False
    days = {terms_of(label)[0].text for label in labels}
    return len(days) >= cutoffs.LINES_OF_A_PATTERN or all(map(is_weekday, labels))


def are_days(labels: Sequence[object]) -> bool:
    """Whether each label starts with a weekday or a date."""
    return are_weekdays(labels) or all(map(is_dated, labels))


def day_opening(label: object) -> str:
    """The Mon of Mon early."""
    return re.split(r"[\s,_]|-(?=\D)", str(label))[0]


def is_heading(label: object) -> bool:
    """Whether a cell names a kind of thing ("Bus no.", "I/J") rather than one thing ("Bus 1", "Bus A", "Ann")."""
    if has_digits(label):
        return False
    if re.search(r"[/\\№#]", key_of(label)) or says_only(label, Meaning.PERSON, Meaning.JOB, Meaning.NAME):
        return True
    terms = terms_of(label)
    return any(
        Meaning.LABEL in term.meanings and all(len(later.text) > 1 for later in terms[place + 1 :])
        for place, term in enumerate(terms[:2])
    )


def is_note(label: object) -> bool:
    text = key_of(label)
    is_sentence = len(text.split()) >= cutoffs.WORDS_OF_A_NOTE and not text.endswith("]")
    return text.startswith(("*", "#", "†")) or _opens_with(label, Meaning.OPENS_A_NOTE) or is_sentence or " = " in text


def has_digits(label: object) -> bool:
    return any(map(str.isdigit, key_of(label)))


def shape_of(label: object) -> str:
    """What the labels of one series share: "bus #" for Bus 1 and Bus 2, "#" for A and B or for Mon and Tue."""
    return _shape_of(key_of(label))


def resembles(label: object, others: Sequence[object]) -> bool:
    """Whether `label` is one of a series with the others."""
    own = shape_of(label)
    return "#" in own and any(shape_of(other) == own for other in others)


@lru_cache(maxsize=1 << 14)
def _meanings_in(key: str) -> frozenset[Meaning]:
    return frozenset(meaning for term in terms_in(key) for meaning in term.meanings)


@lru_cache(maxsize=1 << 14)
def _shape_of(key: str) -> str:
    key = re.sub(r"\b[^\W\d]{2,}\b", lambda word: "#" if says_only(word[0], Meaning.WEEKDAY) else word[0], key)
    return re.sub(r"[0-9]+|\b\w\b", "#", key)


def _opens_with(label: object, *meanings: Meaning) -> bool:
    return any(not term.meanings.isdisjoint(meanings) for term in terms_of(label)[:1])


@lru_cache(maxsize=1 << 14)
def _telling_terms(heading: str) -> list[Term]:
    """The words that tell what a heading is: "Max shifts" of "Max number of shifts per week"."""
    terms = terms_of(heading)
    if len(terms) > 2 and Meaning.PER in terms[-2].meanings:
        terms = terms[:-2]
    ends = (0, len(terms) - 1)
    telling = [term for place, term in enumerate(terms) if Meaning.OF not in term.meanings or place in ends]
    is_bound = len(telling) > 2 and telling[0].meanings & {Meaning.MOST, Meaning.LEAST}
    return [telling[0], *telling[2:]] if is_bound and telling[1].meanings & {Meaning.HOW_MANY, Meaning.ID} else telling
