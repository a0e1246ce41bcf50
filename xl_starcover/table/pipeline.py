"""The one way in from cells. Detectors find candidates, `decide` turns them into options, and the options are built.

    cells ─▶ region ─▶ layout ─▶ lines or columns ─▶ values ─▶ draft ─▶ rules ─▶ table

The detectors of one stage share a view of the cells, which is built anew from the options after each decision.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Generic, NamedTuple, TypeAlias, TypeVar

from ..options import OPTION_FIELDS, READING, Options, Setting, adds_up, as_text
from ..solver import StarCoverError
from ..text import Label
from .account import OPTIONS, Part
from .cells.kinds import key_of
from .decision import Decision, Doubt, Settled, decide
from .detect import (
    choices,
    counts,
    duty_lists,
    edges,
    goal,
    groupings,
    labels,
    layout,
    list_columns,
    margins,
    numbers,
    orientation,
    previous,
    region,
    respondents,
    roster_margins,
    rosters,
    shifts,
    side_tables,
    staff,
    times,
    totals,
    words,
)
from .grid import NO_WORKBOOK, Grid, Workbook, cut
from .layouts import Draft, Region, duties, forms, lines_of, matrix, pairs
from .previous import without_previous
from .questions import OpenQuestion
from .roles import COUNTS
from .rules import Sides, build_table, by_day, left_out_with_a_past
from .source import Source
from .table import Table

Subject = TypeVar("Subject")
Detector: TypeAlias = Callable[[Any, Options], Iterator[Doubt]]


@dataclass(frozen=True)
class Stage(Generic[Subject]):
    view: Callable[[Subject, Options], object]
    detectors: Sequence[Detector]


class Layout(NamedTuple):
    stages: Sequence[Stage[Region]]
    build: Callable[[Region, Options], Draft]


def _as_it_is(subject: Subject, options: Options) -> Subject:
    return subject


_REGION = Stage[Source](_as_it_is, [region.among_tables, region.past_a_gap, region.surroundings, region.lines_apart])
_BLANK_NAMES = Stage[Region](_as_it_is, [layout.names_written_once])
_LAYOUT = Stage[Region](_as_it_is, [shifts.shift_codes, duty_lists.duties_and_staff, layout.layout])
_VALUES: list[Detector] = [
    words.placeholders,
    words.words,
    numbers.decimal_mark,
    numbers.unit_of_times,
    numbers.zeros,
    numbers.dashes,
    numbers.kind_of_values,
]
_TABLE = Layout(
    [
        Stage(_as_it_is, [edges.label_edges]),
        Stage(lines_of, [labels.describing_lines, roster_margins.roster_margins]),
        # Again, since the blank that a margin leaves in a line of times may have hidden what that is.
        Stage(lines_of, [roster_margins.lines_uncovered, labels.numbered_shifts, labels.chief_labels]),
        Stage(lines_of, [margins.least_and_most, totals.notes, totals.totals]),
        Stage(lines_of, [margins.headed_margins, margins.supply_facing_demand, margins.factors, margins.outer_lines]),
        # Totals again, since a margin among the wages may have hidden that a line adds them up.
        Stage(lines_of, [totals.totals, margins.short_lines, labels.joined_labels]),
        Stage(matrix.submissions_of, [respondents.repeats]),
        Stage(matrix.wage_cells_of, _VALUES),
        Stage(lines_of, [margins.bare_rows]),
    ],
    matrix.build,
)
_LIST = Layout(
    [
        Stage(_as_it_is, [layout.first_line, list_columns.totals]),
        Stage(pairs.pair_list_of, [list_columns.key_columns, list_columns.wage_column]),
        Stage(pairs.pair_list_of, [list_columns.counting_columns, list_columns.ruling_columns]),
        Stage(pairs.wage_cells_of, _VALUES),
    ],
    pairs.build,
)
_FORM = Layout(
    [
        Stage(_as_it_is, [layout.first_line]),
        Stage(forms.form_of, [side_tables.column_of_capacities, choices.choices, respondents.people]),
        Stage(forms.submissions_of, [respondents.repeats]),
        Stage(forms.form_of, [respondents.numbers_of_choices]),
    ],
    forms.build,
)
_DUTIES = Layout([Stage(duties.duties_of, [duty_lists.names_of_duties])], duties.build)
_LAYOUTS = {"table": _TABLE, "list": _LIST, "ranked": _FORM, "ticked": _FORM, "duties": _DUTIES}
_SIDES: list[Detector] = [
    goal.listed_pairs,
    groupings.kinds,
    side_tables.columns_pointed_at,
    orientation.whose_turns,
    rosters.sides_of_a_roster,
    side_tables.counts_nearby,
    orientation.orientation,
    counts.headed_counts,
    counts.thousands,
    rosters.limits_of_hours,
    times.starts,
    times.ends,
    staff.rates,
    staff.days_off,
    staff.skills,
    staff.other_columns,
    times.dates,
    times.hours,
    times.clock,
    times.order_of_dates,
    rosters.crews_of_duties,
]
# These see a job for each day on which it runs.
_RULES: list[Detector] = [
    previous.latest,
    previous.lines_of_people,
    previous.near_names,
    previous.crews,
    rosters.one_on_each_job,
    rosters.period,
    rosters.names_filled_in,
    counts.amounts,
    counts.enough_uses,
    counts.size_of_crews,
    groupings.groups,
    groupings.limits_of_groups,
    groupings.slots,
    goal.direction,
    staff.seniority,
]
# What departs from the plain reading, in which the rows are jobs and each cell is a wage.
_BOLD = {("transpose", "yes"), ("values", "marks"), ("per_pair", "any")}
_BOLD |= {("layout", name) for name in _LAYOUTS if name != "table"}


def read_table(
    grid: Grid,
    options: Options,
    workbook: Workbook = NO_WORKBOOK,
    selected: tuple[int, int] | None = None,
    option_cells: Sequence[Grid] = (),
) -> Table:
    """Read the cells into a labelled problem.

    `selected` is the one cell that the user clicked, where the grid is what lies around it, and `option_cells` are
    those that the options came from. Raises OpenQuestion where no answer may stand. Otherwise the table carries the
    first open question, if any: its answer may change what else there is to ask.
    """
    source, steps = without_previous(Source(grid, options, workbook, selected)), [Settled(options)]
    try:
        sides = _read(source, steps)
        if left_out := left_out_with_a_past(sides):  # they stay in the table, for the jobs that they have done
            steps = [Settled(_keeping(options, left_out))]
            sides = _read(source, steps)
        table = build_table(
            _without_idle_rules(sides, steps[-1]), [_part_of_options(cells, grid) for cells in option_cells], left_out
        )
    except StarCoverError as error:
        # An earlier question comes first, since its answer may be why the rest failed.
        if questions := [*steps[-1].questions, *([error.question] if isinstance(error, OpenQuestion) else [])]:
            raise OpenQuestion(questions[0], grid.qualified(grid.area) if grid.kinds.size else None) from None
        raise
    settled = steps[-1]
    if not _may_stand(settled):
        raise OpenQuestion(settled.questions[0], grid.qualified(grid.area))
    return replace(
        table,
        questions=settled.questions[:1],
        taken=[
            setting for taken in settled.taken if taken.is_borrowed for setting in taken.settings if _is_a_rule(setting)
        ],
        settings=[*_repeating(sides), *(("leave_out", str(name)) for name in left_out)],
        reasons=_reasons(settled),
        unasked=[
            (d.question, d.chosen.settings) for d in settled.decisions if not d.is_open and len(d.question.answers) > 1
        ],
    )


def _read(source: Source, steps: list[Settled]) -> Sides:
    """Adds to `steps` what is settled after each decision."""

    def run(stage: Stage[Subject], subject: Subject) -> Options:
        steps.extend(_steps_of(stage, subject, steps[-1]))
        return steps[-1].options

    area = Region.of(source, run(_REGION, source))
    area = area.filled_down(run(_BLANK_NAMES, area))
    found = _LAYOUTS[run(_LAYOUT, area).layout or "table"]
    for stage in found.stages:
        run(stage, area)
    draft = found.build(area, steps[-1].options)
    run(Stage(partial(Sides, draft), _SIDES), area)

    def sides_by_day(area: Region, options: Options) -> Sides:
        return by_day(Sides(draft, area, options))

    return sides_by_day(area, run(Stage(sides_by_day, _RULES), area))


def _keeping(options: Options, people: list[Label]) -> Options:
    """The options without these people in leave_out."""
    keys = set(map(key_of, people))
    entries = [entry for entry, found in cut(options.leave_out, lambda e: key_of(e) in keys or None) if not found]
    return replace(options, leave_out=(", ".join(entries),) if entries else ())


def _steps_of(stage: Stage[Subject], subject: Subject, settled: Settled) -> Iterator[Settled]:
    view = stage.view(subject, settled.options)
    for detect in stage.detectors:
        while decision := _first_new(detect(view, settled.options), settled):
            yield (settled := settled.after(decision))
            view = stage.view(subject, settled.options)


def _first_new(doubts: Iterator[Doubt], settled: Settled) -> Decision | None:
    decisions = filter(None, map(decide, doubts))
    return next((decision for decision in decisions if decision not in settled.decisions), None)


def _without_idle_rules(sides: Sides, settled: Settled) -> Sides:
    """While a question about a count is open, its default only spells out what holds without it."""
    defaults = {name for decision in settled.decisions if decision.is_open for name, _ in decision.chosen.settings}
    idle: dict[str, Any] = dict.fromkeys(defaults & {"per_pair", *(role.name for role in COUNTS)})
    return Sides(sides.draft, sides.region, replace(sides.options, **idle), sides.schedule) if idle else sides


def _may_stand(settled: Settled) -> bool:
    """Whether an answer may go out beside the open questions: not if it also rests on a bold decision."""
    is_bold = any(taken.is_borrowed or not _BOLD.isdisjoint(taken.settings) for taken in settled.taken)
    return not is_bold or all(decision.is_minor for decision in settled.decisions if decision.is_open)


def _repeating(sides: Sides) -> list[Setting]:
    """The settled options, with those that were left to their defaults spelt out."""
    options, jobs = sides.options, len(sides.jobs.labels)
    h = counts.places_in_all(sides) // jobs if options.h is None and jobs else options.h
    transpose = sides.are_people_down if sides.draft.people_down is None else options.transpose
    return replace(options, layout=options.layout or "table", h=h, transpose=transpose).as_settings()


def _reasons(settled: Settled) -> list[tuple[str, str]]:
    """The options that were taken, each with its reason, less those that a later decision set anew."""
    reasons, later = [], set[str]()
    for taken in settled.taken[::-1]:
        if settings := [setting for setting in taken.settings if setting[0] not in later or adds_up(setting[0])]:
            reasons.append((as_text(settings), taken.reason))
        later.update(name for name, _ in taken.settings)
    return reasons[::-1]


def _is_a_rule(setting: Setting) -> bool:
    return bool(OPTION_FIELDS[setting[0]].metadata["topic"] != READING)


def _part_of_options(cells: Grid, grid: Grid) -> Part:
    place = str(cells.area) if cells.sheet.name == grid.sheet.name else cells.qualified(cells.area)
    return Part(cells, OPTIONS, note=f"Options come from {place}.")
