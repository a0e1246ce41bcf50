"""The one way in from cells. Detectors find candidates, `decide` turns them into options, and the options are built.

    cells ─▶ region ─▶ layout ─▶ lines or columns ─▶ values ─▶ draft ─▶ rules ─▶ table

The detectors of one stage share a view of the cells, which is built anew from the options after each decision.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from ..options import OPTIONS, READING, Options, Setting, adds_up, as_text
from ..solver import StarCoverError
from ..text import Routine
from . import account
from .account import Part
from .decision import Decision, Doubt, Settled, decide
from .detect import (
    choices,
    columns,
    counts,
    duty_lists,
    edges,
    goal,
    groupings,
    labels,
    layout,
    list_columns,
    margins,
    months,
    numbers,
    orientation,
    past,
    previous,
    region,
    respondents,
    roster_margins,
    rosters,
    rule_list,
    shifts,
    times,
    totals,
    words,
)
from .fields import H
from .grid import NO_WORKBOOK, Grid, NoSuchLine, Workbook, without_entries
from .layouts import Draft, Region, duties, forms, lines_of, matrix, pairs
from .previous import Carried, locate_cells, with_entries, without_previous
from .questions import OpenQuestion
from .rules import Sides, by_day, left_out_with_a_past, marked_out, with_names_for_positions
from .rules.build import build_table
from .rules.history import absences_that_run_on
from .setup.obeying import obeying, setup_of
from .source import Source
from .table import Table

Subject = TypeVar("Subject")
Detector: TypeAlias = Callable[[Any, Options], Iterator[Doubt]]


@dataclass(frozen=True)
class Stage(Generic[Subject]):
    view: Callable[[Subject, Options], object]
    detectors: Sequence[Detector]


class LayoutStages(NamedTuple):
    stages: Sequence[Stage[Region]]
    build: Callable[[Region, Options], Draft]


def _as_it_is(subject: Subject, options: Options) -> Subject:
    return subject


_REGION = Stage[Source](_as_it_is, [region.among_tables, region.past_a_gap, region.surroundings, region.lines_apart])
_BLANK_NAMES = Stage[Region](_as_it_is, [layout.names_written_once])
_LAYOUT = Stage[Region](
    _as_it_is, [rule_list.list_of_rules, shifts.shift_codes, duty_lists.duties_and_staff, layout.layout]
)
_VALUES: list[Detector] = [
    words.placeholders,
    words.words,
    numbers.decimal_mark,
    numbers.unit_of_times,
    numbers.zeros,
    numbers.dashes,
    numbers.kind_of_values,
]
_TABLE = LayoutStages(
    [
        Stage(_as_it_is, [edges.label_edges]),
        Stage(lines_of, [labels.describing_lines, roster_margins.roster_margins]),
        # Again, since the blank that a margin leaves in a line of times may have hidden what that is.
        Stage(lines_of, [roster_margins.lines_uncovered, labels.numbered_shifts, labels.chief_labels]),
        Stage(lines_of, [margins.least_and_most, totals.notes, totals.totals]),
        Stage(lines_of, [margins.headed_margins, margins.supply_facing_demand, margins.factors, margins.outer_lines]),
        # Totals again, since a margin among the wages may have hidden that a line adds them up.
        Stage(lines_of, [totals.totals, margins.odd_answers, margins.short_lines, labels.joined_labels]),
        Stage(matrix.submissions_of, [respondents.repeats]),
        Stage(matrix.wage_cells_of, _VALUES),
        Stage(lines_of, [margins.bare_rows]),
    ],
    matrix.build,
)
_LIST = LayoutStages(
    [
        Stage(_as_it_is, [layout.first_line, list_columns.totals]),
        Stage(pairs.pair_list_of, [list_columns.key_columns, list_columns.wage_column]),
        Stage(pairs.pair_list_of, [list_columns.ruling_columns]),
        Stage(pairs.wage_cells_of, _VALUES),
    ],
    pairs.build,
)
_FORM = LayoutStages(
    [
        Stage(_as_it_is, [layout.first_line]),
        Stage(forms.form_of, [choices.choices, respondents.people]),
        Stage(forms.submissions_of, [respondents.repeats]),
    ],
    forms.build,
)
_DUTIES = LayoutStages(
    [Stage(_as_it_is, [duty_lists.kinds_in_crews, duty_lists.roles_of_duties, duty_lists.names_of_duties])],
    duties.build,
)
_LAYOUTS = {"table": _TABLE, "list": _LIST, "ranked": _FORM, "ticked": _FORM, "duties": _DUTIES}
_SIDES: list[Detector] = [
    goal.listed_pairs,
    groupings.kinds,
    orientation.whose_turns,
    rosters.sides_of_a_roster,
    orientation.orientation,
    columns.sure_columns,
    counts.thousands,
    times.times_make_a_roster,
    columns.sure_columns,  # again, since it may be a roster by now
    columns.other_columns,
    columns.words_of_a_status,
    times.lengths,
    times.clock,
    times.order_of_dates,
]
# These see a job for each day on which it runs.
_RULES: list[Detector] = [
    months.dates_of_the_plan,
    months.earlier_results,
    past.plan_has_begun,
    previous.edited_sheet,
    previous.lines_of_people,
    previous.near_names,
    previous.crews,
    rule_list.unreadable_rules,
    rosters.one_on_each_job,
    rosters.period,
    counts.amounts,
    counts.enough_uses,
    counts.size_of_crews,
    groupings.limits_of_groups,
    groupings.slots_of_days,
    goal.direction,
]


def read_table(
    grid: Grid,
    options: Options,
    workbook: Workbook = NO_WORKBOOK,
    selected: tuple[int, int] | None = None,
    option_cells: Sequence[Grid] = (),
) -> Table:
    """Read the cells into a labelled problem.

    `selected` is the one cell that the user clicked, where the grid is what lies around it, and `option_cells` are
    those that the options came from. Raises OpenQuestion at the first doubt that only the user can settle.
    """
    return read_source(Source(grid, options, workbook, selected), option_cells)


def read_source(source: Source, option_cells: Sequence[Grid] = ()) -> Table:
    """Read a source into a labelled problem, as `read_table` does."""
    grid, setup = source.grid, setup_of(source)
    options, notes = obeying(setup, source) if setup else (source.given, [])
    source = without_previous(replace(source, given=options))
    of_options = [_part_of_options(cells, grid) for cells in option_cells]
    try:
        table = _replanned(source, of_options) if options.previous else _table(source, Carried(), of_options)
        return replace(table, notes=[*table.notes, *notes])
    except OpenQuestion as error:
        raise OpenQuestion(error.question, grid.qualified(grid.area) if grid.kinds.size else None) from None


def _replanned(source: Source, of_options: list[Part]) -> Table:
    """The table under its own options and those that the result in force was solved with."""
    table = source.in_range(_after_stage(_REGION, source, Settled(source.given), source).options)
    located = locate_cells(source, source.given.previous or "", table)
    carried = Carried.of(located.result.record.settings, source.given) if located and located.result else Carried()
    while True:
        try:
            return _table(source, carried, of_options)
        except StarCoverError as error:
            fewer = carried.without(error.option, error.entry) if isinstance(error, NoSuchLine) else carried
            if fewer == carried:
                raise carried.blamed(error) from None
            carried = fewer  # that line has left the table since


def _table(source: Source, carried: Carried, of_options: list[Part]) -> Table:
    given = carried.added_to(source.given)
    source = replace(source, given=given, carried=frozenset(dict(carried.settings)))
    sides, settled, held = _read(source, given, carried)
    if not given.previous and (absences := absences_that_run_on(sides)):  # a re-plan has them from its result
        carried = Carried.of(absences, given)
        sides, settled, held = _read(source, given, carried)
    out = marked_out(sides)
    options = replace(given, leave_out=(*given.leave_out, *out))
    if out:
        sides, settled, held = _read(source, options, carried)
    if left_out := left_out_with_a_past(sides):  # they stay in the table, for the jobs that they have done
        others = without_entries(options.leave_out, left_out)
        sides, settled, held = _read(source, replace(options, leave_out=(others,) if others else ()), carried)
    table = build_table(sides, of_options, left_out)
    return replace(
        table,
        options=with_names_for_positions(with_entries(given, held.by_person), sides),
        carried=[*held.settings, *held.by_person],
        ended=held.ended,
        notes=[*(decision.assumption for decision in settled.decisions if decision.is_assumed), *table.notes],
        taken=[
            setting for taken in settled.taken if taken.is_borrowed for setting in taken.settings if _is_a_rule(setting)
        ],
        settings=[*_repeating(sides), *(("leave_out", str(name)) for name in left_out)],
        reasons=_reasons(settled),
        decisions=settled.decisions,
    )


def _read(source: Source, options: Options, carried: Carried) -> tuple[Sides, Settled, Carried]:
    """The two sides, what was settled on the way, and what of the carried options holds for today's people."""
    settled = Settled(options)

    def run(stage: Stage[Subject], subject: Subject) -> Options:
        nonlocal settled
        settled = _after_stage(stage, subject, settled, source)
        return settled.options

    area = Region.of(source, run(_REGION, source))
    area = area.filled_down(run(_BLANK_NAMES, area))
    found = _LAYOUTS[run(_LAYOUT, area).layout or "table"]
    for stage in found.stages:
        run(stage, area)
    draft = found.build(area, settled.options)
    held = carried.for_those_in(draft, options)
    settled = replace(settled, options=with_entries(settled.options, held.by_person))
    run(Stage(partial(Sides, draft), _SIDES), area)

    def sides_by_day(area: Region, options: Options) -> Sides:
        return by_day(Sides(draft, area, options))

    sides = sides_by_day(area, run(Stage(sides_by_day, _RULES), area))
    return sides, settled, held


def _after_stage(stage: Stage[Subject], subject: Subject, settled: Settled, source: Source) -> Settled:
    def look() -> object:
        source.watch(subject, settled.options)
        source.watch(view := stage.view(subject, settled.options), settled.options)
        return view

    view = look()
    for detect in stage.detectors:
        while decision := _first_new(detect(view, settled.options), settled):
            settled = settled.after(decision)
            view = look()
    return settled


def _first_new(doubts: Iterator[Doubt], settled: Settled) -> Decision | None:
    decisions = filter(None, map(decide, doubts))
    return next((decision for decision in decisions if decision not in settled.decisions), None)


def _repeating(sides: Sides) -> list[Setting]:
    """The settled options, with those that were left to their defaults spelt out."""
    options, jobs = sides.options, len(sides.jobs.labels)
    options = (
        options.having(H.name, (counts.places_in_all(sides) // jobs,)) if jobs and not options.gives(H) else options
    )
    transpose = sides.are_people_down if sides.draft.people_down is None else options.transpose
    return replace(options, layout=options.layout or "table", transpose=transpose).as_settings()


def _reasons(settled: Settled) -> list[tuple[str, str]]:
    """The options that were taken, each with its reason, less those that a later decision set anew."""
    reasons, later = [], set[str]()
    for taken in settled.taken[::-1]:
        if settings := [setting for setting in taken.settings if setting[0] not in later or adds_up(setting[0])]:
            reasons.append((as_text(settings), taken.reason))
        later.update(name for name, _ in taken.settings)
    return reasons[::-1]


def _is_a_rule(setting: Setting) -> bool:
    return bool(OPTIONS[setting[0]].topic != READING)


def _part_of_options(cells: Grid, grid: Grid) -> Part:
    place = str(cells.area) if cells.sheet.name == grid.sheet.name else cells.qualified(cells.area)
    return Part(cells, account.OPTIONS, note=Routine(f"Options come from {place}."))
