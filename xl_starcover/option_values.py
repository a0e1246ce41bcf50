"""The kinds of value that an option can have, from text and back. A parser's ValueError says what was wanted."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from .text import Label, listed

_YES, _NO = {"yes", "true", "on", "1", "y", "так", "да"}, {"no", "false", "off", "0", "n", "ні", "нет"}
_SPELLINGS = {"normalise": "normalize", ".": "point", ",": "comma", "weekly": "week", "daily": "day"}
FORBIDDEN, BLANK = "forbidden", "blank"  # in the option words
TOTALS_BY_EDGE = ("row", "column", "both", "none")  # the values of totals that name no line
COUNTS_WANTED = "a whole number from 0, one for each line, name:number entries, or where to find them"


class Typed(str):
    """An option's text, which remembers the cell that it was typed in so that a refusal can name it."""

    place = ""


def place_of(text: object) -> str:
    """How a refusal about this text begins."""
    text = text.text if isinstance(text, Reference | Listing) else text
    return f"{text.place}: " if isinstance(text, Typed) and text.place else ""


@dataclass(frozen=True)
class Reference:
    """Text that only the table can make sense of: a heading, a column's letter, a range, a sheet or a file."""

    text: str

    def __str__(self) -> str:
        return str(self.text)


@dataclass(frozen=True)
class Listing:
    """Values that are typed in: one for all, one a line in order, or name:value entries. The labels tell which."""

    text: str

    def __str__(self) -> str:
        return str(self.text)


class TypedHours(float):
    """A length of time, which is written as 0:10 where its decimals would not end."""


# One number for all, one a line in order, or numbers by label.
Counts: TypeAlias = int | list[int] | dict[Label, int] | Reference
# By kind: one number for all jobs, one a job in order, or numbers by job.
KindCounts: TypeAlias = Counts | dict[Label, int | list[int] | dict[Label, int]]
Words: TypeAlias = tuple[tuple[str, float | None], ...]  # None is a forbidden pair


def typed(text: str, place: str) -> Typed:
    marked = Typed(text)
    marked.place = place
    return marked


def _typed_like(whole_text: str, part: str) -> str:
    return typed(part, whole_text.place) if isinstance(whole_text, Typed) else part


def some_text(text: str) -> str:
    """The text as it was typed, since only the table can make sense of it."""
    if not text:
        raise ValueError("given a value")
    return text


def flag(text: str) -> bool:
    if text.casefold() not in _YES | _NO:
        raise ValueError("yes or no")
    return text.casefold() in _YES


def whole(text: str) -> int:
    if not re.fullmatch(r"[0-9]{1,18}", text.strip()):
        raise ValueError("a whole number from 0")
    return int(text)


def whole_or_any(text: str) -> float:
    if text.casefold() in ("any", "inf", "∞"):
        return math.inf
    if not re.fullmatch(r"0*[1-9][0-9]{0,17}", text):
        raise ValueError("a whole number from 1, or any")
    return int(text)


def seconds(text: str) -> float:
    if not re.fullmatch(r"[0-9]*[.,]?[0-9]+", text) or not float(text.replace(",", ".")):
        raise ValueError("a number of seconds above 0")
    return float(text.replace(",", "."))


def amount(text: str) -> float:
    """A comma before just three digits could be read in two ways, and is refused."""
    if not (found := re.fullmatch(r"[$€£]? ?([0-9]{1,15}(?:\.[0-9]+|,[0-9]{1,2})?) ?€?", text)):
        raise ValueError("a number from 0, such as 250 or 12.5")
    return float(found[1].replace(",", "."))


def whole_from_one(text: str) -> int:
    if not re.fullmatch(r"0*[1-9][0-9]{0,5}(?: ?days?| ?d)?", text.casefold()):
        raise ValueError("a whole number from 1")
    return int(text.casefold().rstrip(" days"))


def duration(text: str) -> TypedHours:
    """The hours in a text such as 11, 7,5, 11h, 7h30, 0:10, 10 min or 1 h 30 min."""
    number, text = r"([0-9]{1,6}(?:[.,][0-9]+)?|[.,][0-9]+)", text.casefold()
    hour, minute = r" ?(?:h|hrs?|hours?)\.?", r" ?(?:m|mins?|minutes?)\.?"
    for pattern in (
        r"([0-9]{1,6}):([0-5][0-9])(?::([0-5][0-9](?:\.[0-9]+)?))?(?: ?h)?",
        rf"{number}(?:{hour}(?: ?{number}(?:{minute})?)?)?",
        rf"(){number}{minute}",
    ):
        if found := re.fullmatch(pattern, text):
            parts = (float((part or "0").replace(",", ".")) / 60**place for place, part in enumerate(found.groups()))
            return TypedHours(round(sum(parts) * 3_600_000) / 3_600_000)
    raise ValueError("a length of time, such as 11, 7.5, 0:10 or 10 min")


def for_each(text: str) -> Reference | Listing:
    """Ann:Tue and 37:30 would pass for addresses too, of whole columns and rows."""
    if not text:
        raise ValueError("values, or where to find them")
    is_a_place = re.search(r"[!\[\\]|\.[A-Za-z]{3,4}$|^\$?[A-Z]{1,3}\$?\d+:\$?[A-Z]{1,3}\$?\d+$|^([A-Z]+|\d):\1$", text)
    is_typed = ":" in text or re.fullmatch(r"[-+$€£]?[0-9][-0-9.,;/ ]*(?:h|hrs?|hours?|min)?", text)
    return Listing(text) if is_typed and not is_a_place else Reference(text)


def counts(text: str) -> Counts:
    if re.fullmatch(r"[0-9]{1,18}([ ,]+[0-9]{1,18})*", text):
        numbers = [int(word) for word in re.findall("[0-9]+", text)]
        return numbers if len(numbers) > 1 else numbers[0]
    entry = r"(.+?) ?: ?([0-9]{1,18}) ?(?:[,;] ?|$)"
    if text and not re.sub(entry, "", text):
        return {_typed_like(text, name): int(number) for name, number in re.findall(entry, text)}
    if re.fullmatch(r"[-+0-9.,eE ]*[0-9][-+.,]*|", text) and not re.fullmatch(r"[eE][0-9]+", text):
        raise ValueError(COUNTS_WANTED)
    return Reference(text)


def edges_or_lines(text: str) -> str:
    return text.casefold() if text.casefold() in TOTALS_BY_EDGE else text


def kind_counts(text: str) -> KindCounts:
    """Counts by kind, where a kind may also have one for each job: Senior:1 2 1, or Senior:North:2, Senior:South:1."""
    found: dict[Label, Any] = {}
    for entry in re.split(r" ?[,;] ?(?=[^,;:]+:)", text):
        kind, _, rest = map(str.strip, entry.partition(":"))
        if not re.fullmatch(r"(?:.+: ?)?[0-9][0-9 ,]*", rest):
            return counts(text)
        found = merged(found, {_typed_like(text, kind): counts(rest.rstrip(", "))})
    return found


def merged(earlier: Any, later: Any) -> Any:
    """Entries by name join the earlier ones, or replace them. A number with exceptions is refused, not half kept."""
    if not isinstance(earlier, dict) or not isinstance(later, dict):
        return later
    joined, spellings = dict(earlier), {str(name).casefold(): name for name in earlier}
    for name, value in later.items():
        name = spellings.get(str(name).casefold(), name)
        before = joined.get(name, value)
        if isinstance(before, dict) != isinstance(value, dict):
            raise ValueError(f"either one number for {name}, or one for each job")
        joined[name] = merged(before, value)
    return joined


def entries(text: str) -> tuple[str, ...]:
    """The text as one entry of a list."""
    # Labels may hold commas themselves, so it is cut only when the labels are known.
    return (text,) if text else ()


def words(text: str) -> Words:
    entry = rf"(?i)(.+?) ?: ?(-?[0-9]{{1,18}}(?:\.[0-9]+)?(?:e\+?[0-9]{{1,3}})?|{FORBIDDEN}|x) ?(?:[,;] ?|$)"
    if not text or re.sub(entry, "", text):
        raise ValueError(f"word:wage or word:{FORBIDDEN} entries")
    return tuple((word, None if wage.isalpha() else float(wage)) for word, wage in re.findall(entry, text))


def side(text: str) -> str | None:
    if text.casefold() in _YES | _NO:
        return "people" if flag(text) else None
    return one_of("people", "jobs")(text)


def one_of(*choices: str) -> Callable[[str], str]:
    def parse(text: str) -> str:
        choice = _SPELLINGS.get(text.casefold(), text.casefold())
        if choice not in choices:
            raise ValueError(listed(list(choices), joint="or"))
        return choice

    return parse


def written(value: object) -> str:
    """A value as it would be typed. Pairs and mappings become name:value entries."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, TypedHours) and round(value, 2) != value and round(60 * value, 6) % 1 == 0:
        return "{}:{:02}".format(*divmod(round(60 * value), 60))
    if isinstance(value, float):
        return "any" if value == math.inf else f"{value:.15g}" if abs(value) < 1e15 else repr(float(value))
    if isinstance(value, dict):
        value = [*_flattened(value)]
    if isinstance(value, list | tuple) and not hasattr(value, "_fields"):  # an Area has an address
        return ", ".join(
            ":".join(FORBIDDEN if part is None else written(part) for part in entry)
            if isinstance(entry, list | tuple)
            else written(entry)
            for entry in value
        )
    return "" if value is None else str(value)


def written_names(value: object) -> str:
    """Names as they would be typed, with quotes round any that holds a comma or a semicolon."""

    def quoted(name: object) -> str:
        return '"' + text.replace('"', '""') + '"' if re.search('[,;]|^"', text := written(name)) else text

    if isinstance(value, dict):
        return ", ".join(f"{written(label)}:{quoted(name)}" for label, name in value.items())
    return ", ".join(map(quoted, value)) if isinstance(value, list) else written(value)


def names_in(text: str, separators: str) -> list[str]:
    """The names of a list that any of these characters part. One in double quotes is taken whole."""
    name = rf'(?:^|[{separators}]) *(?:"((?:[^"]|"")*)" *(?=[{separators}]|$)|([^{separators}]*))'
    return [quoted.replace('""', '"') or bare.strip() for quoted, bare in re.findall(name, text)]


def _flattened(mapping: dict[Any, Any]) -> Iterator[tuple[Any, ...]]:
    """A mapping's entries, with one for each entry of a mapping within it."""
    for key, value in mapping.items():
        yield from ((key, *inner) for inner in value.items()) if isinstance(value, dict) else [(key, value)]
