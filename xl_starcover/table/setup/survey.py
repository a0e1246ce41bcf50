"""What a table's Setup sheet should show: a line for each column, the questions that are open, and the options."""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import takewhile

from ...options import OPTIONS, Options, Setting
from ...solver import StarCoverError
from .. import cutoffs
from ..address import Area
from ..cells.kinds import NUMBER, key_of, kind_of
from ..fields import BY_NAME, FIELDS
from ..grid import EDGES, Column, Frame, possible_keys, without_entries
from ..layouts import Region
from ..pipeline import read_source
from ..previous import OF_ONE_RUN
from ..questions import Choice, OpenQuestion, Question
from ..rules import Sides
from ..source import Source
from .lines import AUTO, LAYING_OUT, NOTHING, OWN_TABLE, WORDS, Setup, SetupLine, entry_for
from .obeying import settings_of, setup_of

_MOST_QUESTIONS = 200
_MOST_LINES_OF_WAGES = 40  # of a larger table, only those at its ends are shown
_YES_OR_NO = ("yes", "no")
# The options that every Setup has a line for, with their drop-downs.
_SHOWN: dict[str, tuple[str, ...]] = {
    "layout": ("table", "list", "ranked", "ticked", "duties"),
    "range": (),
    "labels": tuple(EDGES),
    "transpose": _YES_OR_NO,
    "maximize": _YES_OR_NO,
    **dict.fromkeys(("staff", "h", "uses", "rest", "max_hours", "words"), ()),
    "period": ("day", "week", "all"),
    "day_first": _YES_OR_NO,
}
_BY_POSITION = re.compile(r"\b(?:row|column) \w+|\b[A-Z]{1,3}\d+:[A-Z]{1,3}\d+\b")


@dataclass
class _Trial:
    """How far the reader gets if each question has its likeliest answer."""

    questions: list[Question] = field(default_factory=list)
    region: Region | None = None
    sides: Sides | None = None
    options: Options = field(default_factory=Options)
    refusal: str = ""

    def watch(self, view: object, options: Options) -> None:
        if isinstance(view, Sides):
            self.region, self.sides, self.options = view.region, view, options
        elif self.sides is None:
            self.region, self.options = view if isinstance(view, Region) else self.region, options


@dataclass(frozen=True)
class _Shown:
    """A column as it stands on its sheet, whatever has been made of it."""

    column: Column
    of_people: bool | None = None  # None in the table itself

    @property
    def keys(self) -> set[str]:
        """The keys by which an option may name the column."""
        column = self.column
        heading = "" if kind_of(column.heading) == NUMBER else column.heading  # h=2 names no column
        names = [heading, column.frame.coordinate(column.index)]
        in_its_table = [f"{column.table}[{name}]" for name in names] if column.table else names
        return {key_of(name) for name in (*in_its_table, heading)} - {""}

    def is_named_by(self, text: str) -> bool:
        return not self.keys.isdisjoint(possible_keys([text]))

    def is_one_of(self, columns: Sequence[Column]) -> bool:
        own = self.column.all_cells
        cells = (column.all_cells for column in columns if not column.is_made_up)
        return any(
            (other.flipped, other.sheet.name, other.sheet.file) == (own.flipped, own.sheet.name, own.sheet.file)
            and other.area.overlaps(own.area)
            for other in cells
        )


def survey(source: Source, answers: Sequence[Setting] = ()) -> Setup:
    """The Setup for this table. It keeps what the present one holds, and these answers, which are among the options."""
    given = source.given
    source = replace(source, given=replace(given, previous=None, now=None))
    present = setup_of(source)
    kept = [*(settings_of(present, replace(source, given=Options(staff=given.staff)))[0] if present else ()), *answers]
    kept = [(name, text) for name, text in kept if name not in (*OF_ONE_RUN, "now", "setup") or name == "range"]
    trial = _tried(source)
    shown = list(_columns_shown(trial))
    about = {question: _columns_in(question, shown) for question in trial.questions}
    # What comes after a guess about a column may never be asked.
    others = takewhile(lambda question: not about[question], trial.questions)
    columns = [line for one in shown for line in _lines_of(one, trial, kept, about)]
    extent = str(source.grid.area)
    return Setup(
        source.grid.sheet.name,
        str(Area(*source.selected * 2)) if source.selected else str(source.grid.frame or extent),
        str(trial.options.staff or ""),
        columns,
        [_line_of_question(question, extent) for question in others],
        list(_lines_of_options(_not_shown(kept, shown, columns), trial.options, extent)),
        present.name if present else "",
        trial.refusal,
    )


def _tried(source: Source) -> _Trial:
    trial, options = _Trial(), source.given
    while len(trial.questions) < _MOST_QUESTIONS:
        try:
            read_source(replace(source, given=options, watch=trial.watch))
        except OpenQuestion as error:
            if error.question not in trial.questions:
                trial.questions.append(error.question)
                options = options.with_settings(error.question.answers[0].settings)
                continue
        except StarCoverError as error:
            trial.refusal = "" if trial.questions else str(error)
        break
    return trial


def _columns_shown(trial: _Trial) -> Iterator[_Shown]:
    if (region := trial.region) is None:
        return
    sides, options = trial.sides, trial.options
    has_top, has_left = EDGES[options.labels or "both"]
    if options.layout in (None, "table"):
        frame = Frame.of(region.whole, has_top, has_left)
        for way in (frame.T, frame) if sides else (frame.T,):
            yield from (_Shown(Column(way, line)) for line in _lines_shown(way, sides))
    else:
        own = [column for side in (sides.draft.sides if sides else ()) for column in side.naming if not column.table]
        grid = region.whole if not own or own[0].frame.grid.flipped else region.whole.T
        frame = Frame.of(grid, has_top, False).T
        yield from (_Shown(Column(frame, line)) for line in frame.rows.tolist())
    if sides is None:
        return
    tables: dict[str, tuple[Column, bool]] = {}
    with suppress(StarCoverError):
        for column, of_people in _columns_elsewhere(sides):
            tables.setdefault(column.frame.grid.qualified(column.frame.grid.area), (column, of_people))
    for column, of_people in tables.values():
        yield from (_Shown(Column(column.frame, line, column.table), of_people) for line in column.frame.rows.tolist())


def _lines_shown(frame: Frame, sides: Sides | None) -> list[int]:
    lines = list(range(len(frame.grid.rows)))
    if len(lines) <= _MOST_LINES_OF_WAGES:
        return lines
    columns = (column for side in (sides.draft.sides if sides else ()) for column in side.all_columns)
    own = [c.frame.grid.rows[c.index] for c in columns if not c.table and c.frame.grid.flipped == frame.grid.flipped]
    ends = (*lines[: 2 * cutoffs.MARGIN_DEPTH], *lines[-cutoffs.MARGIN_DEPTH :])
    return [line for line in lines if line in ends or frame.grid.rows[line] in own]


def _columns_elsewhere(sides: Sides) -> Iterator[tuple[Column, bool]]:
    """Some columns of each other table that is read, and whether it is about the people."""
    yield from ((column, True) for column in sides.people.naming if column.table)
    for own in FIELDS:
        yield from ((c, own.of_people) for values in sides.found(own) for c in values.columns if c.table)
    yield from ((attached.table.names, attached.side is sides.people) for attached in sides.attached)


def _columns_in(question: Question, shown: list[_Shown]) -> dict[_Shown, list[str]]:
    """The columns that a question is about, each with what its answers say that it holds. Empty for any other."""
    found: dict[_Shown, list[str]] = {}
    are_about_columns = 0
    for choice in question.answers:
        said = [
            (one, name) for name, text in choice.settings for one in shown if name in WORDS and one.is_named_by(text)
        ]
        are_about_columns += len(said) >= len(choice.settings) - ("transpose" in dict(choice.settings))
        for one, name in said:
            found.setdefault(one, []).append(NOTHING if name == "details" and one.of_people is not None else name)
    return found if 2 * are_about_columns > len(question.answers) else {}


def _lines_of(
    shown: _Shown, trial: _Trial, kept: list[Setting], about: dict[Question, dict[_Shown, list[str]]]
) -> Iterator[SetupLine]:
    """One line, or one for each field if the column gives several."""
    column = shown.column
    line = SetupLine(column.table or OWN_TABLE, _place_of(column), column.heading, column.example)
    offered = [name for columns in about.values() for name in columns.get(shown, ())]
    choices = tuple(map(entry_for, dict.fromkeys([*offered, *_all_choices(shown, trial)])))
    answered = [name for name, text in kept if name in WORDS and shown.is_named_by(text)]
    if offered:
        question = next(question for question, columns in about.items() if shown in columns)
        note = f"Please choose. Likeliest: {question.answers[0].text}." if question.answers[1:] else question.text
        yield line._replace(note=note, choices=choices, is_in_doubt=True)
        return
    guessed = [name for question in about for name, text in question.answers[0].settings if shown.is_named_by(text)]
    found = [name for name in _found_in(shown, trial) if name not in guessed] or [AUTO]
    for name in dict.fromkeys(answered or found):
        note = "Your answer." if answered else _note_on(shown, trial) if name == AUTO else ""
        yield line._replace(value=entry_for(name), note=note, found="" if answered else name, choices=choices)


def _note_on(shown: _Shown, trial: _Trial) -> str:
    names = [attached.table.names for attached in trial.sides.attached] if trial.sides and shown.column.table else []
    if shown.is_one_of(names):
        return "It says whose each line is."
    return "" if trial.refusal else "No rule draws on it."


def _place_of(column: Column) -> str:
    word, letters = column.frame.line_word, column.frame.coordinate(column.index)
    return letters if letters.startswith(word) else f"{word} {letters.partition(':')[0]}"


def _found_in(shown: _Shown, trial: _Trial) -> list[str]:
    """What the reader makes of a column."""
    sides, options = trial.sides, trial.options
    found = [name for name in LAYING_OUT if options[name] and shown.is_named_by(options[name])]
    if sides is None:
        return found or [AUTO]
    with suppress(StarCoverError):
        fields = [own.name for own in FIELDS if shown.is_one_of([c for v in sides.found(own) for c in v.columns])]
        naming = [
            name for name, side in (("jobs", sides.jobs), ("people", sides.people)) if shown.is_one_of(side.naming)
        ]
        found = [*(naming or found), *fields]
    is_described = shown.is_one_of([column for side in sides.draft.sides for column in side.columns])
    is_other = any(shown.is_named_by(text) for text in (*options.details, *options.leave_out, options.totals or ""))
    has_wages = options.layout in (None, "table") and shown.of_people is None and not (is_described or is_other)
    return found or ["keep" if has_wages else AUTO]


def _all_choices(shown: _Shown, trial: _Trial) -> list[str]:
    """Every entry, since in the table itself anything may be meant if its layout was mistaken."""
    fields = [
        own.name
        for own in sorted(FIELDS, key=lambda own: not own.has_a_rule)
        if shown.of_people in (None, own.of_people)
    ]
    is_staff = shown.column.table == str(trial.options.staff)
    names = ["jobs", "people", "keep", "wages", "choices"] if shown.of_people is None else ["people"] * is_staff
    return [NOTHING, *names, *fields, "details", AUTO]


def _line_of_question(question: Question, extent: str) -> SetupLine:
    def entry(choice: Choice) -> str:
        return f"{choice.text} [{choice.options}]"

    is_by_position = any(_BY_POSITION.search(choice.options) for choice in question.answers)
    choices = tuple(map(entry, question.answers))
    return SetupLine(question.text, question.cells, found=extent * is_by_position, choices=choices, is_in_doubt=True)


def _not_shown(kept: list[Setting], shown: list[_Shown], lines: list[SetupLine]) -> list[Setting]:
    """The settings, or what is left of them, that no column's line holds."""
    keys = {key for one in shown for key in one.keys}
    rest = [(name, without_entries([text], keys) if name in WORDS else text) for name, text in kept]
    tables = {(line.holds, key_of(line.subject)) for line in lines if line.holds in BY_NAME}
    return (
        Options().with_settings((n, text) for n, text in rest if text and (n, key_of(text)) not in tables).as_settings()
    )


def _lines_of_options(kept: list[Setting], found: Options, extent: str) -> Iterator[SetupLine]:
    as_found = {name: text for name, text in found.as_settings() if name not in BY_NAME}
    for name in dict.fromkeys([*_SHOWN, *dict(kept)]):
        hint = OPTIONS[name].hint
        for text in [text for own, text in kept if own == name] or [""]:
            now = f"Now {as_found[name]}. " if name in as_found and not text and len(as_found[name]) < 30 else ""
            guard = f"{extent} {text}" if _BY_POSITION.search(text) else ""
            yield SetupLine(
                name, value=text, note=now + hint[0].upper() + hint[1:], found=guard, choices=_SHOWN.get(name, ())
            )
