"""Every word that the reader knows, by language and meaning.

Each language's file has HEADINGS and CELLS: for each meaning, its words and phrases with commas between them. In
HEADINGS, capitals, accents and punctuation do not count, and a * stands for any ending or beginning. In CELLS only
capitals do not count. No list holds every language, so a word that is not here tells the reader nothing either way.
WEEKDAYS, SHORT_WEEKDAYS and MONTHS are spelt as HEADINGS are, in the calendar's order and with semicolons between them.
"""

import re
import unicodedata
from collections import defaultdict
from functools import cache, lru_cache
from typing import NamedTuple

from . import dutch, english, french, german, italian, other, polish, portuguese, russian, spanish, ukrainian
from .currencies import CURRENCIES
from .meanings import CellMeaning, Meaning

__all__ = [
    "CURRENCIES",
    "LANGUAGES",
    "CellMeaning",
    "Meaning",
    "Term",
    "are_weekdays_of_one_language",
    "cell_words",
    "english_noun",
    "heading_words",
    "month_of",
    "terms_in",
    "weekday_of",
]

LANGUAGES = (english, ukrainian, russian, german, french, spanish, portuguese, italian, polish, dutch, other)
_NOUNS = {Meaning.PERSON, Meaning.JOB, Meaning.NAME, Meaning.CONTACT, Meaning.NOTES}
_ACCENTS = re.compile("[\u0300-\u036f]")
_WORD = re.compile(r"[0-9]+|[^\W0-9_]+")


class Term(NamedTuple):
    """A word of a heading, or a phrase that is known as a whole."""

    text: str
    meanings: frozenset[Meaning]


class _Index(NamedTuple):
    phrases: dict[str, set[Meaning]]
    beginnings: dict[str, set[Meaning]]
    endings: dict[str, set[Meaning]]
    longest: int  # in words


@lru_cache(maxsize=1 << 14)
def terms_in(text: str) -> tuple[Term, ...]:
    """The terms of a heading, in their order. The longest phrase wins, so a runner-up is no runner."""
    words, terms, index = _WORD.findall(_folded(text)), [], _index()
    start = 0
    while start < len(words):
        ends = range(min(start + index.longest, len(words)), start + 1, -1)
        end = next((end for end in ends if " ".join(words[start:end]) in index.phrases), start + 1)
        terms.append(_term(" ".join(words[start:end])))
        start = end
    return tuple(terms)


@cache
def cell_words(meaning: CellMeaning) -> frozenset[str]:
    """All that a cell can say with this meaning, in small letters."""
    return frozenset(word for language in LANGUAGES for word in language.CELLS.get(meaning, "").split(", ") if word)


def heading_words(meaning: Meaning) -> frozenset[str]:
    """The words of headings with this meaning, as they are spelt."""
    return frozenset(word for language in LANGUAGES for word in language.HEADINGS.get(meaning, "").split(", ") if word)


def weekday_of(word: str) -> int | None:
    """0 for Monday."""
    return _places("WEEKDAYS", "SHORT_WEEKDAYS").get(_spelt(word))


def are_weekdays_of_one_language(*words: str) -> bool:
    """Whether the words are weekdays of one language, as Mi and Do are, but not pn and do."""
    days = (re.split("[,;] ", f"{language.WEEKDAYS}; {language.SHORT_WEEKDAYS}") for language in LANGUAGES)
    return any({*map(_spelt, words)} <= {*map(_spelt, own)} for own in days)


def month_of(word: str) -> int | None:
    """1 for January."""
    return None if (place := _places("MONTHS").get(_spelt(word))) is None else place + 1


def english_noun(word: str) -> tuple[str, str] | None:
    """The singular and the plural of a word for a job or a person, if it is an English one."""
    nouns = f"{english.HEADINGS[Meaning.JOB]}, {english.HEADINGS[Meaning.PERSON]}".split(", ")
    forms = ((noun, english.PLURALS.get(noun, f"{noun}s")) for noun in nouns if noun not in english.PLURALS.values())
    return next(((one, many) for one, many in forms if many and word.casefold() in (one, many)), None)


@lru_cache(maxsize=1 << 14)
def _term(text: str) -> Term:
    index = _index()
    meanings = set(index.phrases.get(text, ()))
    if text.endswith("s"):
        meanings |= index.phrases.get(text[:-1], set()) & _NOUNS
    for length in range(1, len(text) + 1) if " " not in text else ():
        meanings.update(index.beginnings.get(text[:length], ()), index.endings.get(text[-length:], ()))
    return Term(text, frozenset(meanings))


@cache
def _index() -> _Index:
    phrases, beginnings, endings = (defaultdict[str, set[Meaning]](set) for _ in range(3))
    for language in LANGUAGES:
        for meaning, entries in language.HEADINGS.items():
            for entry in _folded(entries).split(", "):
                if entry.endswith("*"):
                    beginnings[entry[:-1]].add(meaning)
                elif entry.startswith("*"):
                    endings[entry[1:]].add(meaning)
                else:
                    phrases[entry if entry.isalpha() else " ".join(_WORD.findall(entry))].add(meaning)
    for meaning, names in ((Meaning.WEEKDAY, "WEEKDAYS"), (Meaning.SHORT_WEEKDAY, "SHORT_WEEKDAYS")):
        for day in _places(names):
            phrases[day].add(meaning)
    return _Index(dict(phrases), dict(beginnings), dict(endings), 1 + max(phrase.count(" ") for phrase in phrases))


@cache
def _places(*lists: str) -> dict[str, int]:
    """For each word of these lists of every language, its place in the calendar."""
    found = (enumerate(getattr(language, name).split("; ")) for language in LANGUAGES for name in lists)
    return {_spelt(word): place for names in found for place, words in names for word in words.split(", ") if word}


def _spelt(text: str) -> str:
    return " ".join(_WORD.findall(_folded(text)))


def _folded(text: str) -> str:
    """In small letters and without accents, which are often left off."""
    return text.lower() if text.isascii() else _ACCENTS.sub("", unicodedata.normalize("NFD", text.casefold()))
