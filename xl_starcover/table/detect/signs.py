"""Which columns surely give a field. Mostly a column's own heading and cells tell; here is where the others matter."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple, TypeAlias

from ...options import Setting
from .. import cutoffs
from ..cells.clock import times_in
from ..cells.kinds import MARK, NUMBER, key_of, kind_of
from ..cells.values import (
    answer_in,
    are_several_days,
    has_day,
    is_date,
    is_plain_time,
    is_span,
    presence_in,
    says_nothing,
    skill_headed,
    skills_in,
)
from ..decision import LIKELY, PLAUSIBLE, SURE
from ..fields import (
    AVAILABLE,
    AWAY,
    COUNTS,
    DATES,
    ENDS,
    FIELDS,
    GROUP_LIMIT,
    GROUPS,
    JOB_STATUS,
    LEAVE_HOURS,
    LEAVE_STATUS,
    MAX_HOURS,
    MIN_HOURS,
    NEEDS,
    OF_DUTIES,
    OVERTIME_RATES,
    OWN_LIMITS,
    RATES,
    REQUEST_WEIGHTS,
    RUNS_FROM,
    RUNS_UNTIL,
    SKILLS,
    SLOT_LIMIT,
    SLOTS,
    STARTS,
    STATUS,
    Field,
    H,
)
from ..grid import Column, heads_a_day
from ..headings import says, says_only, spaced
from ..lexicon import Meaning
from ..rules import Sides, column_beside_the_jobs, is_an_upper_limit
from .groupings import groupings_at_hand
from .orientation import counts_of_margin, is_the_turn_clear
from .rosters import has_lengths, is_a_roster

Ways: TypeAlias = list[Sequence[Column]]  # each is one column, or a few that give a field together


def columns_sure_of(sides: Sides, field: Field) -> Ways:
    return _BY_CONTEXT.get(field, _by_itself)(sides, field)


def sure_field_of(column: Column, of_people: bool) -> Field | None:
    """The field that a column's own heading and cells give. A bad cell must be refused, and not hide its column."""
    fields = [field for field in FIELDS if field.of_people == of_people]
    if (field := column.likeliest(fields)) and column.weight_as(field) >= SURE:
        return field
    headed = (field for field in fields if field.headed(column.heading))
    return next((f for f in headed if any(f.kind.parse(cell) is not None for cell in column.sample)), None)


def _free(sides: Sides, field: Field) -> list[Column]:
    """The free columns of a field's side, less those of names. A table with several lines for each suits few fields."""
    side = sides.side_of(field)
    columns = [column for column in sides.free_columns(side) if column not in side.naming]
    return [column for column in columns if field.adds_up or sides.has_one_line_each(column)]


def _by_itself(sides: Sides, field: Field) -> Ways:
    return [[column] for column in _free(sides, field) if sure_field_of(column, field.of_people) is field]


def _counts(sides: Sides, field: Field) -> Ways:
    side, other = (sides.people, sides.jobs) if field.of_people else (sides.jobs, sides.people)
    is_roster = is_a_roster(sides.options)

    def gives_it(column: Column) -> bool:
        if not column.filled:  # a blank under Max shifts is no limit
            return column.names is None and field.headed(column.heading) and is_an_upper_limit(column)
        if (attached := sides.attachment_of(column)) is None:
            is_a_margin = sides.options.layout in (None, "table") and not column.is_made_up
            return (
                field in counts_of_margin(column, sides)
                if is_a_margin
                else sure_field_of(column, field.of_people) is field
            )
        if is_roster:
            return column.weight_as(field) >= SURE and (attached.is_by_label or field is H)
        # A hall with 80 seats does not take 80 classes. A club may well have more places than there were answers.
        is_in_reach = side.is_open or (column.is_counts and column.values.max() <= len(other.labels))
        is_headed = column.weight_as(field) >= (LIKELY if field.blank != 0 else SURE) and not says(
            column.heading, Meaning.HOW_MANY
        )
        return (
            attached.is_by_label
            and is_in_reach
            and (is_headed or column.weight_as(field) >= SURE)
            and is_the_turn_clear(sides)
        )

    columns = [column for column in _free(sides, field) if gives_it(column)]
    is_plural = [c for c in _free(sides, field) if field is H and is_roster and _heads_several_people(c)]
    return _preferring_own(columns or is_plural)


def _heads_several_people(column: Column) -> bool:
    """Whether a column counts people, as Drivers does, over small whole numbers."""
    is_plural = says_only(column.heading, Meaning.PERSON) and key_of(column.heading).endswith("s")
    return is_plural and column.is_small_counts


def _preferring_own(columns: list[Column]) -> Ways:
    """The table's own columns come before those of a key, and one that is headed before one that is only hinted at."""
    columns = [column for column in columns if column.names is None] or columns
    return [[column] for column in [column for column in columns if column.heads_a_margin] or columns]


def _groups(sides: Sides, field: Field) -> Ways:
    """The columns whose groups the limit names, or has one number for."""
    limit, found = GROUP_LIMIT if field is GROUPS else SLOT_LIMIT, groupings_at_hand(sides)
    if sizes := column_beside_the_jobs(sides, limit):
        return [[column] for column, grouping in found.items() if grouping.has_one_each(sizes.contents)]
    labels = [label for grouping in found.values() for label in grouping.labels]
    named = {key_of(name) for values in sides.found(limit, labels) for name in values.names or ()}
    return [[column] for column, grouping in found.items() if not named or not named.isdisjoint(grouping.keys)]


def _times(sides: Sides) -> list[Column]:
    """The free columns of the jobs that hold times, under a heading that says nothing else."""

    def holds_times(column: Column) -> bool:
        is_other = says(column.heading, Meaning.BREAK) or column.likeliest(OF_DUTIES) not in (None, DATES)
        return not is_other and column.holds(lambda cell: is_plain_time(cell) and not key_of(cell).isdigit())

    return list(filter(holds_times, sides.free_columns(sides.jobs)))


def _headed(sides: Sides, field: Field) -> list[Column]:
    """The free columns of the jobs, those of their names too, that are sure of a field by themselves."""
    return [column for column in sides.free_columns(sides.jobs) if sure_field_of(column, False) is field]


def _starts(sides: Sides, field: Field) -> Ways:
    """The columns of starts: by heading, or a line of times that is alone, or that the next follows by a shift."""
    columns = _headed(sides, STARTS)
    is_about_time = [
        c for c in _free(sides, field) if says(c.heading, Meaning.HOURS, Meaning.TIMES, Meaning.SHIFT_NAME)
    ]
    columns += [
        c for c in is_about_time if c not in columns and c.holds(lambda x: (t := times_in(x)) and t.end is not None)
    ]
    if timed := [column for column in columns if not column.holds_days]:
        return _preferring_own(timed)
    times = _times(sides)
    if len(times) == 1 or (len(times) == 2 and _are_shifts(*times)):
        return [times[:1]]
    takes_whole_days = not times and _headed(sides, ENDS) and not _runs_weekly(sides)
    return _preferring_own(columns) if takes_whole_days else []


def _are_shifts(first: Column, second: Column) -> bool:
    """Whether the second one's times mostly follow the first one's within a shift, and the other way round not."""
    pairs = zip(map(times_in, first.contents), map(times_in, second.contents), strict=False)
    gaps = [(end.start - start.start) % 24 for start, end in pairs if start and end]
    is_late = any((times := times_in(cell)) and times.start > cutoffs.HOURS_OF_A_SHIFT for cell in second.sample)
    return is_late and 2 * sum(gap < 24 / 2 for gap in gaps) > len(gaps)


def _ends(sides: Sides, field: Field) -> Ways:
    if not (starts := [column for values in sides.found(STARTS) for column in values.columns]):
        return _preferring_own(_headed(sides, ENDS)) if sides.options.gives(STARTS) else []
    columns = _headed(sides, ENDS)
    days, times = [c for c in columns if c.holds_days], [c for c in columns if not c.holds_days]
    if not times and not starts[-1].holds_days:
        times = [column for column in _times(sides) if _are_shifts(starts[-1], column)]
        times = times if len(_times(sides)) == 1 else []
    if starts[-1].holds_days:
        return _preferring_own(days or times)
    is_one_end = len(days) == 1 == len(times) and not _runs_weekly(sides)  # as End date beside End time
    return [[*days, *times]] if is_one_end else _preferring_own(times)


def _runs_weekly(sides: Sides) -> bool:
    """Whether a column has such as Mon-Fri, or there is one for each weekday."""
    columns = sides.columns_of(sides.jobs)
    weekdays = [column for column in columns if column.holds_days and not column.holds(is_date)]
    has_several = any(any(map(are_several_days, column.sample)) for column in weekdays)
    return any(heads_a_day(c.heading) for c in columns) or has_several or bool(weekdays and sides.options.plan)


def _season(sides: Sides, field: Field) -> Ways:
    end = STARTS if field is RUNS_FROM else ENDS
    columns = [column for column in _free(sides, field) if column.holds(is_date) and end.headed(column.heading)]
    return [[column] for column in columns if _runs_weekly(sides)]


def dates_at_hand(sides: Sides, field: Field = DATES) -> Ways:
    """Dates come before weekdays, and the table's own before others."""
    jobs, season = sides.jobs, [way[0] for end in (RUNS_FROM, RUNS_UNTIL) for way in _season(sides, end)]
    free = [c for c in sides.free_columns(jobs) if not ENDS.headed(c.heading) and c not in season]
    weeks = [column for column in free if says_only(column.heading, Meaning.WEEK) and not column.holds_days]
    by_day = [column for column in free if heads_a_day(column.heading) and sides.options.layout == "duties"]
    free = [column for column in free if column not in weeks and column not in by_day and column.filled]
    columns = (
        [column for column in free if column.weight_as(DATES) >= SURE and not column.holds(is_span)]
        or [c for c in free if c in jobs.naming and len(c.words.keys) > 1 and c.holds(has_day)]
        # A column that is headed as the days must not be passed over because its cells cannot be read.
        or [column for column in free if column.names is None and says_only(column.heading, Meaning.DATE)]
    )
    if not columns:
        return [by_day] if by_day else []
    dated = [column for column in columns if column.holds(is_date)]
    if len(columns) == 2 and sum(column.filled for column in columns) == len(jobs.labels):  # weekdays, or a date
        return [columns]
    if len(weeks) == 1 == len(columns) and not dated:
        return [[*weeks, *columns]]
    return _preferring_own(dated if dated and not _runs_weekly(sides) else columns)


def _rates(sides: Sides, field: Field) -> Ways:
    """The columns of rates, where the jobs have lengths and the table says only which pairs are allowed."""
    return _by_itself(sides, field) if has_lengths(sides) and len(sides.draft.terms.words) < 2 else []


def _least_hours(sides: Sides, field: Field) -> Ways:
    """The columns of least hours. Beside the most hours or a rate for overtime, those of a contract are the least."""
    contracts = [
        c for c in _free(sides, field) if says(spaced(c.heading), Meaning.CONTRACT) and c.weight_as(field) >= LIKELY
    ]
    is_the_least = sides.options.gives(MAX_HOURS, OVERTIME_RATES) or _by_itself(sides, OVERTIME_RATES)
    return _by_itself(sides, field) or [[column] for column in contracts if is_the_least]


def _status(sides: Sides, field: Field) -> Ways:
    columns = [c for c in _free(sides, field) if c.sample and sides.is_in_a_diary(c) == (field is LEAVE_STATUS)]
    return [[column] for column in columns if all(presence_in(word) is not None for word in column.words.keys)]


def _own_limits(sides: Sides, field: Field) -> Ways:
    """Max shifts in a row is no limit on the number of jobs, whatever else its heading fits."""
    return [
        [column]
        for column in _free(sides, field)
        if column.weight_as(field) >= SURE and sides.has_one_line_each(column)
    ]


def _leave_hours(sides: Sides, field: Field) -> Ways:
    """The columns of leave's hours. In a list of leave, plain Hours are those too."""
    in_a_list = [c for c in _free(sides, field) if sides.is_in_a_diary(c) and says(c.heading, Meaning.HOURS)]
    in_a_list = [column for column in in_a_list if says(column.table, Meaning.LEAVE)]
    return _by_itself(sides, field) or [[column] for column in in_a_list if column.is_numbers]


def _request_weights(sides: Sides, field: Field) -> Ways:
    columns = [column for column in _free(sides, field) if sides.is_in_a_diary(column)]
    is_worded = [column for column in columns if not column.is_numbers and column.weight_as(field) >= PLAUSIBLE]
    return [[column] for column in columns if says(column.heading, Meaning.WEIGHT) or column in is_worded]


def days_of_staff(sides: Sides) -> list[Column]:
    """The people's free columns for a day each, in a roster."""
    days = [column for column in _free(sides, AVAILABLE) if heads_a_day(column.heading)]
    return (
        days if is_a_roster(sides.options) and not sides.options.declines(AWAY) and any(c.filled for c in days) else []
    )


def field_of_days(columns: list[Column]) -> Field | None:
    """Yes beside no, just no, or names of shifts say which way round it is meant. Crosses and ticks alone do not."""
    if says(topic := columns[0].topic, Meaning.WISH):
        return None
    if AWAY.headed(topic):  # a calendar of leave, whose codes only say why
        cells = (cell for column in columns for cell in column.contents)
        return AWAY if any(says_nothing(cell) or answer_in(cell) is False for cell in cells) else None
    keys = {key for column in columns for key in column.words.keys}
    answers = {answer_in(key) for key in keys if kind_of(key) != MARK or answer_in(key)}
    return AVAILABLE if None in answers or len(answers) > 1 else AWAY if answers == {False} else None


class Partners(NamedTuple):
    """A column of the jobs and one of the people that name the same things."""

    need: Column
    skill: Column
    settings: tuple[Setting, ...]  # for whichever of the two is not yet placed
    is_sure: bool


def skill_partners(sides: Sides) -> Iterator[Partners]:
    options = sides.options
    if options.declines(NEEDS) or options.declines(SKILLS):
        return
    is_wanted = is_a_roster(options) or options.gives(NEEDS, SKILLS)
    placed = {
        field: [column for values in sides.found(field) for column in values.columns] for field in (NEEDS, SKILLS)
    }
    skills = [column for column in _free(sides, SKILLS) if sure_field_of(column, True) in (None, SKILLS)]
    headed = [*placed[SKILLS], *(column for column in skills if column.weight_as(SKILLS) >= SURE)]
    if not is_wanted and not headed:
        return
    held = {column: _skills_of(column) for column in (*placed[SKILLS], *skills)}
    needs = [column for column in sides.free_columns(sides.jobs) if sure_field_of(column, False) in (None, NEEDS)]
    for need in (*placed[NEEDS], *needs):
        wanted, is_a_name = _skills_of(need), need in sides.jobs.naming and not need.is_made_up
        is_headed = need in placed[NEEDS] or need.is_made_up or need.weight_as(NEEDS) >= SURE
        named = {column: key_of(skill_headed(column.heading)) for column in held}
        ticks = [column for column in held if named[column] in wanted and held[column] <= {named[column]}]
        are_ticks_enough = is_headed or wanted <= {named[column] for column in ticks}
        # Under no such heading, a duty D beside a licence D is chance.
        least = 1 if is_headed else len(wanted) if is_a_name else len(wanted) // 2 + 1
        shared = [c for c in held if (c in ticks and are_ticks_enough) or (wanted and len(wanted & held[c]) >= least)]
        for skill in shared or (headed[:1] if is_headed and wanted and not need.is_made_up else []):
            new = [
                (f.name, column.pointer) for f, column in ((NEEDS, need), (SKILLS, skill)) if column not in placed[f]
            ]
            signs = is_headed + (skill in headed and not is_a_name) + (skill in ticks)
            if new and (is_wanted or signs > 1):
                yield Partners(need, skill, tuple(new), is_sure=is_wanted and signs > 0)
    # Typed values have no column to pair with.
    for field, other in ((NEEDS, SKILLS), (SKILLS, NEEDS)):
        if options.gives(other) and not placed[other]:
            yield from (
                Partners(way[0], way[0], ((field.name, way[0].pointer),), True) for way in _by_itself(sides, field)
            )


def _skills_of(column: Column) -> set[str]:
    if column.is_numbers and (column.is_id or column.is_serial) and not SKILLS.headed(column.heading):
        return set()
    found = {key for cell in column.words.cells for key in skills_in(cell, column.heading)}
    return {key for key in found if kind_of(key) != NUMBER or SKILLS.headed(column.heading)}


_BY_CONTEXT: dict[Field, Callable[[Sides, Field], Ways]] = {
    **dict.fromkeys(COUNTS, _counts),
    GROUPS: _groups,
    SLOTS: _groups,
    STARTS: _starts,
    ENDS: _ends,
    DATES: dates_at_hand,
    RUNS_FROM: _season,
    RUNS_UNTIL: _season,
    LEAVE_HOURS: _leave_hours,
    RATES: _rates,
    MIN_HOURS: _least_hours,
    OWN_LIMITS: _own_limits,
    REQUEST_WEIGHTS: _request_weights,
    STATUS: _status,
    JOB_STATUS: _status,
    LEAVE_STATUS: _status,
}
