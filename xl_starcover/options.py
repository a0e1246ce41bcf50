"""Every option, once: its name, its values and its help, for the formula, the ribbon and the command line alike."""

import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field, fields, replace
from difflib import get_close_matches
from functools import partial, reduce
from typing import Any, NamedTuple, TypeAlias

from .option_values import (
    Listing,
    Reference,
    Words,
    amount,
    duration,
    edges_or_lines,
    entries,
    flag,
    for_each,
    merged,
    one_of,
    seconds,
    side,
    some_text,
    typed,
    whole,
    whole_from_one,
    whole_or_any,
    words,
    written,
    written_names,
)
from .solver import DEFAULT_TIME_LIMIT, METHODS, OBJECTIVES, StarCoverError
from .table.fields import BY_NAME, COUNT, COUNT_BY_KIND, FIELDS, ROLES, Field, H
from .text import Label, shortened, tidy

Setting: TypeAlias = tuple[str, str]  # an option's name and its value as typed

MAIN, RULES, COLUMNS = "the problem", "rules", "what a column holds"
READING, RESULTS = "how the table is read", "further results"
TOPICS = MAIN, RULES, COLUMNS, READING, RESULTS
VALUES = "wages", "choices", "scores", "times", "distances", "marks"
_ALIASES = {"maximise": "maximize", "max": "maximize", "per_row": "h", "capacities": "h", "lock": "locked"}
_QUOTED = re.compile(r'(?<==) *"((?:[^"]|"")*)" *(?=[;\n]|$)')
_HELD = "\0"  # stands for a quoted value while the text around it is cut up


class Option(NamedTuple):
    topic: str
    parse: Callable[[str], Any]
    hint: str
    default: Any = None

    @property
    def is_flag(self) -> bool:
        return self.parse is flag


def _option(topic: str, parse: Callable[[str], Any], hint: str, default: Any = None) -> Any:
    return field(default=default, metadata={"option": Option(topic, parse, hint, default)})


@dataclass(frozen=True)
class Options:
    """The value of every option. None leaves it to the reader, and an option whose default is () adds up."""

    maximize: bool | None = _option(MAIN, flag, "find the greatest total instead of the least")
    transpose: bool | None = _option(MAIN, flag, "the people are listed down the side")
    full_crews: bool = _option(RULES, flag, "a job gets its whole crew (or at_least) or nobody", False)
    even: str | None = _option(RULES, side, "people or jobs: spread the work evenly over them")
    per_pair: float | None = _option(RULES, whole_or_any, "the most that one pair may carry: a number, or any")
    locked: tuple[str, ...] = _option(RULES, entries, "pairs that must stay, such as Bus 1:Ann, Bus 2:Bo", ())
    together: tuple[str, ...] = _option(RULES, entries, "people who get the same jobs, such as Ann:Bo", ())
    apart: tuple[str, ...] = _option(RULES, entries, "people who never share a job, such as Ann:Cy", ())
    unranked: str | None = _option(RULES, one_of("last", "never"), "last puts whoever is left wherever there is room")
    objective: str = _option(RULES, one_of(*OBJECTIVES), "total, or worst to mend the worst chosen cell first", "total")
    rest: float | None = _option(RULES, duration, "the least hours between two jobs; without it, 11 between days")
    turnaround: float | None = _option(RULES, duration, "takes the place of rest within one day, such as 10 min")
    days_in_a_row: int | None = _option(RULES, whole_from_one, "the most days running on which a person works")
    period: str | None = _option(
        RULES, one_of("day", "week", "all"), "day, week or all: what the limits of jobs and hours count over"
    )
    staff: Reference | Listing | list[Label] | None = _option(
        RULES, for_each, "the sheet, range or file that lists the people"
    )
    rules: tuple[str, ...] = _option(RULES, entries, "usual, or the sheet, range or file that lists the rules", ())
    empty_cost: float | None = _option(RULES, amount, "what an empty place costs, such as agency cover")
    extra_cost: float | None = _option(RULES, amount, "lets a job take extra people, each for this much on top")
    whole_days_off: bool = _option(RULES, flag, "no job runs into a day off; on unless you turn it off", True)
    previous: str | None = _option(
        RULES, some_text, "the roster in force, to change as little as possible: a result, a sheet or a range"
    )
    now: str | None = _option(RULES, some_text, "jobs that start before this stay as they were, such as Wed 14:00")
    plan: str | None = _option(RULES, some_text, "the dates to roster, such as 2027-02-01 - 2027-02-28")
    history: tuple[str, ...] = _option(
        RULES, entries, "the rosters before this one: results, or lists of what was worked", ()
    )
    timezone: str | None = _option(RULES, some_text, "where rest is counted, such as Europe/London; here by default")
    calendars: bool = _option(RESULTS, flag, "also write each person's calendar file, in a folder beside it", False)
    what_if: bool = _option(RESULTS, flag, "also show what forcing or banning each pair would cost", False)
    optimal_covers: int = _option(RESULTS, whole, "also list up to this many equally good assignments", 0)
    next_best: int = _option(RESULTS, whole, "also list this many assignments, from the best total on", 0)
    time_limit: float = _option(
        RULES, seconds, "seconds that times, hours, full_crews, together and apart may search", DEFAULT_TIME_LIMIT
    )
    sheet: str | None = _option(READING, str, "the sheet of a file to read, where there are several")
    range: str | None = _option(READING, str, "the cells to read, such as A1:K6, or a named range or Excel table")
    setup: str | None = _option(READING, some_text, "the Setup sheet or file to obey, or none")
    layout: str | None = _option(READING, str.casefold, "table, list, ranked, ticked or duties")
    labels: str | None = _option(READING, one_of("both", "top", "left", "none"), "both, top, left or none")
    row_labels: str | None = _option(READING, str, "the columns that name the table's rows, such as column B")
    column_labels: str | None = _option(READING, str, "the lines that name the table's columns, such as row 2")
    totals: str | None = _option(READING, edges_or_lines, "row, column, both or none, or the lines that hold totals")
    details: tuple[str, ...] = _option(READING, entries, "lines that describe the jobs or people, such as Depot", ())
    leave_out: tuple[str, ...] = _option(READING, entries, "lines to ignore, such as Hours, column H, row 7", ())
    keep: tuple[str, ...] = _option(READING, entries, "lines that are jobs or people, whatever they look like", ())
    out: tuple[str, ...] = _option(READING, entries, "the words of a status that leave a job or person out", ())
    fill_down: str | None = _option(READING, str, "the columns in which a blank repeats the name above it")
    jobs: str | None = _option(READING, str, "the column that names the jobs, by heading or letter")
    people: str | None = _option(READING, str, "the column that names the people")
    wages: str | None = _option(READING, str, "the column of a list that holds the wages, or Hours * Rate")
    choices: str | None = _option(READING, str, "the columns that hold ranked choices, best first")
    words: Words = _option(READING, words, "what words mean, such as yes:1, maybe:2, no:forbidden, 0:forbidden", ())
    unit: str | None = _option(READING, str, "the word that follows each wage, such as km")
    values: str | None = _option(READING, one_of(*VALUES), f"what the cells are: {', '.join(VALUES)}")
    repeats: str | None = _option(
        READING, one_of("latest", "separate"), "latest or separate: whether lines with one name are one person"
    )
    times: str | None = _option(READING, one_of("seconds", "minutes", "hours"), "seconds, minutes or hours")
    shifts: str | None = _option(READING, str, "the shifts that a cell may name for its day, such as E, L, N")
    clock: str | None = _option(
        READING,
        one_of("hhmm", "h.mm", "hours", "days"),
        "what a start that is a bare number is: hhmm, h.mm, hours or days",
    )
    open_ended: bool | None = _option(READING, flag, "an absence with no last day lasts until further notice")
    day_first: bool | None = _option(READING, flag, "02/03/2027 is the second of March")
    previous_people: str | None = _option(READING, some_text, "where previous names the people, such as column B")
    renamed: tuple[str, ...] = _option(READING, entries, "names in previous that have changed, such as Anne:Ann", ())
    gone: tuple[str, ...] = _option(
        READING, entries, "names in previous that have gone, though they look like ours", ()
    )
    decimal: str | None = _option(READING, one_of("point", "comma"), "point or comma, for numbers stored as text")
    encoding: str | None = _option(READING, str, "of a text file, such as cp1251")
    method: str = _option(RESULTS, one_of(*METHODS), "auto, fast, or normalize for the paper's method", "auto")
    order: str | None = _option(RESULTS, str, "the first server lines of the paper's method, such as r1 r2 c3")
    steps: bool | None = _option(RESULTS, flag, "write the Steps sheet of the paper's method")
    sheets: str = _option(RESULTS, one_of("auto", "all"), "all writes every table and formula, however large", "auto")
    # What was given for each field of a table, in order: values, entries by name, or where to find them.
    by_field: Mapping[str, tuple[Any, ...]] = field(default_factory=dict)
    # The names of the options that were given, even as auto, so that a re-plan can tell rest=auto from no rest option.
    named: frozenset[str] = field(default=frozenset(), compare=False, repr=False)

    def __getitem__(self, name: str) -> Any:
        return self.by_field.get(name, ()) if name in BY_NAME else getattr(self, name)

    def having(self, name: str, value: Any) -> "Options":
        """A copy with this value for one option."""
        if name not in BY_NAME:
            return replace(self, **{name: value})
        return replace(self, by_field={key: own for key, own in {**self.by_field, name: value}.items() if own})

    def given(self, field: Field) -> tuple[Any, ...]:
        """What was given for a field, less any none."""
        return tuple(value for value in self[field.name] if not _is_none(value))

    def gives(self, *fields: Field) -> bool:
        return any(map(self.given, fields))

    def declines(self, field: Field) -> bool:
        """Whether the field is set to none, so that no column gives it by its heading."""
        return any(map(_is_none, self[field.name]))

    def leaves_open(self, field: Field) -> bool:
        return not self[field.name]

    def overridden_by(self, later: "Options") -> "Options":
        """A copy with the later options given after these."""
        options = replace(self, named=self.named | later.named)
        for name, option in OPTIONS.items():
            if name in BY_NAME:
                own = reduce(partial(_with_another, BY_NAME[name]), later[name], self[name])
                options = options.having(name, own if later[name] or name not in later.named else ())
            elif later[name] != option.default or name in later.named:
                options = options.having(name, self[name] + later[name] if adds_up(name) else later[name])
        return options

    def with_value(self, name: str, text: str, place: str = "") -> "Options":
        """A copy with one more option, from its text. `place` is the address to name if it is refused."""
        prefix = f"{place}: " if place else ""
        option = OPTIONS[known := option_name(name, prefix)]
        text = text if known == "sheet" else text.strip() if known in ("previous", "setup") else tidy(text)
        may_be_left_to_us = known in BY_NAME or (option.default is None and known not in ("sheet", "range"))
        try:
            if text.casefold() == "auto" and may_be_left_to_us:
                value = option.default
            elif known in BY_NAME:
                value = _with_another(BY_NAME[known], self[known], option.parse(typed(text, place)))
            else:
                value = option.parse(typed(text, place))
                value = self[known] + value if adds_up(known) else value
        except ValueError as wanted:
            raise StarCoverError(f"{prefix}{known} must be {wanted}, not {shortened(text)!r}.") from None
        return replace(self.having(known, value), named=self.named | {known})

    def with_settings(self, settings: Iterable[Setting]) -> "Options":
        options = self
        for name, text in settings:
            options = options.with_value(name, text)
        return options

    def with_text(self, text: str) -> "Options":
        """Options written as "maximize; uses=2; locked=Bus 1:Ann". A value in double quotes is taken whole."""
        options, continued = self, "locked"
        quoted = (value.replace('""', '"') for value in _QUOTED.findall(text))
        for entry in filter(None, map(str.strip, re.split(r"[;\n]", _QUOTED.sub(_HELD, text)))):
            for part in _NEXT_OPTION.split(entry):
                name, has_value, value = part.partition("=")
                if has_value:
                    options = options.with_value(name, next(quoted, "") if value == _HELD else value.strip())
                    continued = _canonical(name) if adds_up(name) else continued
                elif ":" in name and options[continued]:
                    options = options.with_value(continued, name)
                else:
                    for phrase in name.split(","):
                        for word in [phrase] if _canonical(phrase) in OPTIONS else phrase.split():
                            options = options._with_bare(word)
        return options

    def as_settings(self) -> list[Setting]:
        """The options in use, as they would be typed."""
        settings = []
        for name, option in OPTIONS.items():
            value, is_of_names = self[name], option.parse in (Reference, for_each)
            # Joined, a field's heading and its typed entries could not be told apart.
            values = value if name in BY_NAME else [] if value == option.default else [value]
            settings += [(name, written_names(one) if is_of_names else written(one)) for one in values]
        return settings

    def as_text(self) -> str:
        """The options in use, as a formula takes them. Those that only find the cells in a file are left out."""
        return as_text(setting for setting in self.as_settings() if setting[0] not in ("sheet", "encoding"))

    def _with_bare(self, word: str) -> "Options":
        if _canonical(word) in ("minimize", "minimise", "min"):
            return replace(self, maximize=False)
        name = option_name(word)
        if name not in _BARE:
            raise StarCoverError(f"The option {name} needs a value: write {name}=…")
        return self.with_value(name, "yes")


def _option_of(field: Field) -> Option:
    is_a_rule = field.kind in (COUNT, COUNT_BY_KIND) or field.example
    topic = MAIN if field is H else READING if field is ROLES else RULES if is_a_rule else COLUMNS
    hint = field.words[0].lower() + field.words[1:]
    hint += f": {field.example}, or a heading" if field.example else "" if field.has_a_rule else " (no rule yet)"
    return Option(topic, field.kind.typed, hint, ())


def _with_another(field: Field, earlier: tuple[Any, ...], value: Any) -> tuple[Any, ...]:
    """Entries by name are laid over what came before. Any other value takes its place, unless the field adds up."""
    if earlier and isinstance(value, dict) and isinstance(earlier[-1], dict):
        return (*earlier[:-1], merged(earlier[-1], value))
    is_a_place = isinstance(value, Reference) and not _is_none(value)
    if field.adds_up or may_be_by_name(value) or (is_a_place and field.kind is COUNT_BY_KIND):  # a column for each kind
        return (*(one for one in earlier if one != value), value)
    return (*filter(may_be_by_name, earlier), value) if is_a_place else (value,)


def may_be_by_name(value: object) -> bool:
    """Whether a field's value may be entries such as Bo:20. Only the table can tell whether 37:30 is for driver 37."""
    is_text = isinstance(value, Listing | Reference) and bool(value.text)
    return isinstance(value, dict) or (is_text and ":" in str(value) and isinstance(for_each(str(value)), Listing))


def _is_none(value: object) -> bool:
    return isinstance(value, Reference) and value.text.casefold() in ("none", "no")


OPTIONS: dict[str, Option] = {field.name: _option_of(field) for field in FIELDS[:1]}
OPTIONS |= {own.name: own.metadata["option"] for own in fields(Options) if own.metadata}
OPTIONS |= {field.name: _option_of(field) for field in FIELDS}
_BARE = [*(name for name, option in OPTIONS.items() if option.is_flag), "even"]
_NEXT_OPTION = re.compile(
    rf"[, ]+(?=(?:{'|'.join([*OPTIONS, *_ALIASES])}) ?=)|, ?(?=(?:maximise|{'|'.join(_BARE)}) ?(?:,|$))",
    re.IGNORECASE,
)


def option_name(name: str, prefix: str = "") -> str:
    """The option that `name` is one spelling of."""
    if (known := _canonical(name)) not in OPTIONS:
        guess = get_close_matches(known, OPTIONS, 1)
        advice = f"Did you mean {guess[0]}?" if guess else f"The options are {', '.join(OPTIONS)}."
        raise StarCoverError(f"{prefix}There is no option {shortened(name)!r}. {advice}")
    return known


def parsed_by(*parsers: Callable[[str], Any]) -> list[str]:
    """The options whose values are of these kinds."""
    return [name for name, option in OPTIONS.items() if option.parse in parsers]


def adds_up(name: str) -> bool:
    """Whether a second value of this option joins the first."""
    known = _canonical(name)
    return BY_NAME[known].adds_up if known in BY_NAME else known in OPTIONS and OPTIONS[known].default == ()


def resembles_an_option(name: str) -> bool:
    """Whether this is an option's name, give or take a letter, so that a slip is refused and not passed over."""
    return bool(get_close_matches(_canonical(name), [*OPTIONS, "minimize"], 1, cutoff=0.85))


def as_text(settings: Iterable[Setting]) -> str:
    def quoted(value: str) -> str:
        is_plain = not (re.search(r'[;\n]|^["\s]|\s$', value) or _NEXT_OPTION.search(value))
        return value if is_plain else '"' + value.replace('"', '""') + '"'

    return "; ".join(f"{name}={quoted(value)}" for name, value in settings)


def as_flags(settings: Iterable[Setting]) -> list[str]:
    flags = []
    for name, value in settings:
        spelled = "per-row" if name == "h" else name.replace("_", "-")
        if OPTIONS[name].is_flag:
            flags.append(f"--{spelled}" if flag(value) else f"--no-{spelled}")
        else:
            flags += [f"--{spelled}={value}"] if value.startswith("-") else [f"--{spelled}", value]
    return flags


def from_flags(flags: Iterable[str]) -> list[Setting]:
    """The settings that `as_flags` made these flags of."""
    settings, words = [], iter(flags)
    for word in words:
        spelled, has_value, value = word.removeprefix("--").partition("=")
        if OPTIONS[name := option_name(spelled.removeprefix("no-"))].is_flag:
            settings.append((name, written(not spelled.startswith("no-"))))
        else:
            settings.append((name, value if has_value else next(words, "")))
    return settings


def _canonical(name: str) -> str:
    spelled = re.sub(r"[ -]+", "_", tidy(name).casefold().strip("-: "))
    return _ALIASES.get(spelled, spelled)
