"""The options that a re-plan takes over from the result in force, so that no rule or absence is forgotten.

An option that is given anew replaces the one that is carried. Entries by person's name replace only that person's,
and absences add up: `away=Bo:none` ends those of Bo, and `keep=Bo` ends a `leave_out`.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from ...option_values import Listing, Reference, for_each
from ...options import OPTIONS, RESULTS, Options, Setting, as_text, may_be_by_name
from ...solver import StarCoverError
from ..cells.kinds import key_of
from ..fields import AWAY, BY_NAME, FIELDS
from ..grid import possible_keys, without_entries
from ..layouts import Draft
from ..questions import OpenQuestion
from ..typed import Entry, default_and_exceptions, typed_entries
from .names import People

HOW_TO_CHANGE = "To change a rule, give it anew, or set it to auto."
# These say where the cells and the roster were, or how that roster was read.
OF_ONE_RUN = {"sheet", "range", "encoding", "setup", "previous", "previous_people", "renamed", "gone"}
_ADDING_UP = {"leave_out", "keep", "details", "words", "out", AWAY.name}
_OF_PEOPLE = {field.name for field in FIELDS if field.of_people}
_OF_COLUMNS = {*BY_NAME, "leave_out", "details"}
_ONE_NUMBER = re.compile(r"\d+([.:]\d+)?")
_ENDED = "none"


@dataclass(frozen=True)
class Carried:
    """The options of a result that still hold."""

    settings: list[Setting] = field(default_factory=list)
    by_person: list[Setting] = field(default_factory=list)  # these wait until it is known who is still there
    ended: list[Setting] = field(default_factory=list)  # those that today's options replace, or its table lacks
    anew: list[Setting] = field(default_factory=list)  # today's own

    @classmethod
    def of(cls, earlier: list[Setting], given: Options) -> "Carried":
        anew = given.as_settings()
        carried = cls(anew=anew)
        replaced = given.named | {name for name, _ in anew}
        named_by_person = {name for name, text in anew if _is_by_person(name, text)}
        for name, text in _as_of_today(earlier, given):
            is_ended = name == AWAY.name and given.declines(AWAY)
            if name in OF_ONE_RUN or OPTIONS[name].topic == RESULTS or is_ended:
                continue
            if name not in replaced or name in _ADDING_UP or name in named_by_person:
                (carried.by_person if _is_by_person(name, text) else carried.settings).append((name, text))
            elif (name, text) not in anew and name != "now":
                carried.ended.append((name, text))
        return carried

    def without(self, option: str, entry: str) -> "Carried":
        """A copy less one entry of a list, such as a name in leave_out."""
        settings = [
            (name, without_entries([text], [entry]) if name == option else text) for name, text in self.settings
        ]
        if settings == self.settings:
            return self
        return replace(self, settings=[one for one in settings if one[1]], ended=[*self.ended, (option, entry)])

    def blamed(self, error: StarCoverError) -> StarCoverError:
        """The refusal, with any carried option that it speaks of, since the user did not type that."""
        spoken_of = [(name, text) for name, text in [*self.settings, *self.by_person] if name in str(error)]
        if isinstance(error, OpenQuestion) or not spoken_of:
            return error
        return StarCoverError(f"{error} The previous roster was made with {as_text(spoken_of)}. {HOW_TO_CHANGE}")

    def added_to(self, given: Options) -> Options:
        """The given options with the carried ones added. Those by person are added later, by `with_entries`."""
        carried, options = Options().with_settings(self.settings), given
        for name in dict(self.settings):
            is_added_to = name in _ADDING_UP or name in BY_NAME
            options = options.having(name, carried[name] + given[name] if is_added_to else carried[name])
        return options

    def for_those_in(self, draft: Draft, given: Options) -> "Carried":
        """A copy with its entries by person under today's names, less those who have gone or are named anew."""
        if not self.by_person:
            return self
        by_person, ended = [], [*self.ended]
        labels = [label for side in draft.sides for label in side.labels]
        names, known = People(labels, given.renamed), possible_keys(given.leave_out) | set(map(key_of, labels))
        for name, text in self.by_person:
            given_texts = [own for other, own in self.anew if other == name]
            if name != AWAY.name and any(_entries_in(own, known)[0] for own in given_texts):
                ended += [(name, text)] * (text not in given_texts)  # a new value for all replaces every entry
                continue
            anew = [entry for own in given_texts for entry in typed_entries(own, known)]
            replaced = {key_of(e.label) for e in anew if name != AWAY.name or key_of(e.value) == _ENDED}
            usual, entries = _entries_in(text, known)
            entries = [Entry(str(names.renamed(entry.label)), entry.value) for entry in entries]
            entries = [e for e in entries if key_of(e.label) not in replaced and key_of(e.value) != _ENDED]
            kept = [*filter(None, [usual]), *(str(entry) for entry in entries if key_of(entry.label) in known)]
            by_person += [(name, ", ".join(kept))] if kept else []
            ended += [(name, str(entry)) for entry in entries if key_of(entry.label) not in known]
        return replace(self, by_person=by_person, ended=ended)


def with_entries(options: Options, by_person: list[Setting]) -> Options:
    """The options with these entries by person put before their own."""
    for name in dict(by_person):
        carried = Options().with_settings(by_person)[name]
        for_all = tuple(value for value in options[name] if not may_be_by_name(value))
        options = options.having(name, (*for_all, *carried, *filter(may_be_by_name, options[name])))
    return options


def _as_of_today(earlier: list[Setting], given: Options) -> Iterator[Setting]:
    """The earlier options, pointing at today's staff list, less any line that today's keep or leave_out reverses."""
    staff, opposites = dict(earlier).get("staff"), {"leave_out": given.keep, "keep": given.leave_out}
    for name, text in earlier:
        text = re.sub(r" \(given for \w+\)", "", text)  # as a formula calls its ranges
        if staff and given.staff is not None:
            text = text.replace(f"{staff}[", f"{given.staff}[")
        if opposites.get(name):
            text = without_entries([text], possible_keys(opposites[name]))
        if name in _OF_COLUMNS and not _is_by_person(name, text):  # a column that is now said to hold something else
            others = [own for other, own in given.as_settings() if other in _OF_COLUMNS and other != name]
            is_a_pointer = name not in BY_NAME or isinstance(for_each(text), Reference)
            text = without_entries([text], possible_keys(others)) if is_a_pointer and key_of(text) != _ENDED else text
        if text:
            yield name, text


def _is_by_person(name: str, text: str) -> bool:
    return name in _OF_PEOPLE and may_be_by_name(Listing(text))


def _entries_in(text: str, known: set[str]) -> tuple[str | None, list[Entry]]:
    """The value that holds for everyone else, if any, and the entries by name, whether or not those are known."""
    if _ONE_NUMBER.fullmatch(text) and not typed_entries(text, known):
        return text, []
    usual, by_name = default_and_exceptions(text, known)
    return usual, typed_entries(by_name, known) or typed_entries(by_name, {key_of(by_name.partition(":")[0])})
