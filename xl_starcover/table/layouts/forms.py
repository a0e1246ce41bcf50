"""A line for each person, with their choices: ranked in columns or in one cell, or ticked and so in no order."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from ...arrays import Ints
from ...options import Options
from ...solver import StarCoverError
from ...text import Label, Routine, counted, listed
from .. import cutoffs
from ..account import CHOICES, HEADINGS, LEFT_OUT, Part
from ..cells.formats import GENERAL
from ..cells.kinds import FAULT, MARK, TEXT, key_of, label_of
from ..cells.words import NO, level_of
from ..fields import H
from ..grid import Column, Grid, Lists, Records, Submissions, Vocabulary, holds_emails, numbered, refuse
from ..headings import ordinal_of, terms_of
from ..lexicon import CellMeaning, cell_words
from ..table import Terms
from ..values import Finder
from .draft import Draft, Side, distinct_labels, joined_labels, listed_wages
from .pairs import with_listed_meaning
from .region import Region

_RANKED = Terms("choices", "Choice", "Option")
_TICKED = Terms("marks", "Answer", "Option", words={1.0: "ticked"})
_ADD_IT = "Mend the spelling, or add that name to the capacities."
_LINES_NAMED = 6  # in a note


class _Choices(NamedTuple):
    """Every choice that was made: by whom, of what, and at which rank."""

    choosers: Ints
    things: Ints  # their places among `labels`
    ranks: Ints
    labels: list[Label]


@dataclass(frozen=True, eq=False)
class Form:
    region: Region
    records: Records
    options: Options

    @cached_property
    def choices(self) -> tuple[Column, ...]:
        return self.records.named("choices", self.options.choices)

    @cached_property
    def people(self) -> tuple[Column, ...]:
        return self.records.named("people", self.options.people)

    @cached_property
    def others(self) -> list[Column]:
        return [column for column in self.records.columns if column not in (*self.choices, *self.people)]

    @cached_property
    def offered(self) -> list[Label] | None:
        """What can be chosen, if h names it."""
        if not (given := self.options.given(H)):
            return None
        known = {key for column in self.records.columns for key in column.words.keys}
        lists = filter(None, map(self.lists_in, self.records.columns))
        known |= {key_of(name) for found in lists for names in found.sample for name in names}
        finder = Finder(H, self.records.columns, self.region.neighbours, known)
        names = [name for value in given for values in finder.values_in(value) for name in values.names or ()]
        return list({key_of(name): name for name in names if name != ""}.values()) or None

    def lists_in(self, column: Column) -> Lists | None:
        return self.region.remembered(("lists", column), lambda: Lists.of(column))

    @property
    def submissions(self) -> Submissions:
        def build() -> Submissions:
            # Where the address is all that names them, it also proves who is who.
            proofs = [column for column in self.people if holds_emails(column.cells) or column.is_numbers]
            particulars = [column.cells for column in (*self.others, *proofs)]
            return Submissions([str(name) for name in joined_labels(self.people)], self.people[0].cells, particulars)

        return self.region.remembered((self.people, self.choices), build)


def has_people_across(grid: Grid) -> bool:
    """Whether first, second and third run down the side, with names beside them."""
    if (
        not 2 < len(grid.rows) <= cutoffs.STEPS_OF_A_SCALE
        or 2 * (grid.kinds[1:, 1:] == TEXT).sum() <= grid.kinds[1:, 1:].size
    ):
        return False
    are_ordinals = [ordinal_of(cell) for cell in grid.cells[1:, 0]] == list(range(1, len(grid.rows)))
    return are_ordinals and not any(map(ordinal_of, grid.cells[0, 1 : cutoffs.SAMPLE_OF_LINES]))


def form_of(region: Region, options: Options) -> Form:
    is_turned = options.layout == "ranked" and has_people_across(region.grid)
    return Form(region, region.records(options.labels in ("both", "top"), is_turned), options)


def submissions_of(region: Region, options: Options) -> Submissions:
    return form_of(region, options).submissions


def build(region: Region, options: Options) -> Draft:
    form, is_ranked = form_of(region, options), options.layout == "ranked"
    lines = form.submissions.counting(options.repeats)
    people, notes = _people(form, lines)
    cells = form.records.frame.body.take(lines).take_columns([column.index for column in form.choices])
    refuse(cells, cells.kinds == FAULT, "A choice must be a name.")
    lists = form.lists_in(form.choices[0]) if len(form.choices) == 1 else None
    made = _in_one_cell(lists, lines, form.offered) if lists else _in_columns(cells, form.offered)

    # The things chosen are the jobs, so h is their capacity.
    if not (labels := form.offered or made.labels):
        raise StarCoverError(f"{region.grid.area} has no choices.")
    if form.offered and options.column_labels:  # it puts the jobs in the order in which they are first chosen
        mentioned = {key_of(label) for label in made.labels}
        labels = [*made.labels, *(label for label in form.offered if key_of(label) not in mentioned)]
    positions = {key_of(label): position for position, label in enumerate(labels)}
    things = np.array([positions[key_of(label)] for label in made.labels], np.int64)[made.things]
    ranks = made.ranks.astype(float) if is_ranked else np.ones(len(things))
    wages = listed_wages((len(people.labels), len(labels)), made.choosers, things, ranks)

    if is_ranked:
        notes.insert(0, Routine("These are ranked choices: a first choice costs 1, a second 2, and so on."))
    else:
        notes.insert(0, "Each person may have any of the things that they ticked, and all count as 1.")
    if repeats := len(things) - len(wages.values):
        notes.append(f"A repeated choice counts at its first mention ({counted(repeats, 'repeat')}).")
    notes += _near_twins(labels)
    parts = [
        Part(region.grid, HEADINGS),
        Part(cells, CHOICES),
        region.records_left_out(form.records.frame.body, form.people),
    ]
    parts += earlier_submissions(form.submissions, form.records.frame.body, options)
    terms, jobs = _RANKED if is_ranked else _TICKED, Side(labels, is_open=True)
    draft = Draft(wages, people, jobs, region.grid.area, "both", GENERAL, terms, parts, notes, people_down=True)
    return (draft if is_ranked else with_listed_meaning(draft, options)).without_labels(
        region.labels_to_leave_out, region.neighbours
    )


def earlier_submissions(submissions: Submissions | None, lines: Grid, options: Options) -> list[Part]:
    """The part of those that do not count, if there are any. `lines` has a row for each submission."""
    if submissions is None:
        return []
    earlier = sorted(set(range(len(submissions.names))).difference(submissions.counting(options.repeats)))
    told = [f"{submissions.names[line]} ({submissions.name_cells.address(line, 0)})" for line in earlier]
    note = f"Of two submissions the later counts, so these are left out: {listed(told, _LINES_NAMED)}."
    return [Part(lines.take(earlier), LEFT_OUT, "sent again later", note)] if earlier else []


def _near_twins(labels: list[Label]) -> list[str]:
    """A note on choices that differ only in their accents or punctuation, and so may be one."""
    spellings = defaultdict(list)
    for label in labels:
        spellings[tuple(term.text for term in terms_of(label))].append(str(label))
    twins = [" and ".join(names) for words, names in spellings.items() if words and len(names) > 1]
    return [f"These count as different choices: {'; '.join(twins[:_LINES_NAMED])}."] if twins else []


def _people(form: Form, lines: list[int]) -> tuple[Side, list[str]]:
    naming = [column.taken(lines) for column in form.people]
    labels, notes = distinct_labels(joined_labels(naming), naming[0].cells)
    heading, columns = (
        naming[0].heading if len(naming) == 1 else "Name",
        [column.taken(lines) for column in form.others],
    )
    return Side(labels, heading, columns, naming, [column.cells for column in naming]), notes


def _in_columns(cells: Grid, offered: list[Label] | None) -> _Choices:
    words = Vocabulary.of(cells)
    is_known = words.where({key_of(label) for label in offered or ()})
    # An x is no choice, but among projects A, B and C it is one.
    letters = {key for key in words.keys if len(key) == 1 and key.isalpha()}
    is_letter = words.where(letters if offered is None and 2 * len(letters) > len(words.keys) else ())
    refusals = {key for key in words.keys if level_of(key) == NO} | cell_words(CellMeaning.NO_CHOICE)
    made = cells.filled & (is_known | is_letter | ~((cells.kinds == MARK) | words.where(refusals)))
    if offered is not None:
        refuse(cells, made & ~is_known, f"Each choice must be one of the names that have a capacity. {_ADD_IT}")
    choosers, places = np.nonzero(made)
    chosen = Vocabulary.of(cells, made)
    return _Choices(choosers, chosen.codes[made], places + 1, chosen.labels)


def _in_one_cell(lists: Lists, lines: list[int], offered: list[Label] | None) -> _Choices:
    entries = [lists.entries[line] for line in lines]
    lengths = np.array([len(names) for names in entries], np.int64)
    choosers = np.repeat(np.arange(len(entries)), lengths)
    spelling_of, spellings = numbered([name for names in entries for name in names])
    thing_of, keys = numbered([key_of(name) for name in spellings])
    things = thing_of[spelling_of].astype(np.int64)
    labels = [label_of(spellings[first]) for first in np.unique(thing_of, return_index=True)[1]]
    known = {key_of(label) for label in offered or ()}
    for thing, key in enumerate(keys) if offered is not None else ():
        if key not in known:
            cell = lists.column.cells.address(lines[choosers[things == thing][0]], 0)
            raise StarCoverError(
                f"{cell} names {labels[thing]!r}, which is not among those that have a capacity. {_ADD_IT}"
            )
    ranks = np.arange(len(things)) - np.repeat(np.cumsum(lengths) - lengths, lengths) + 1
    return _Choices(choosers, things, ranks, labels)
