"""Kinds that a limit names, and the limits of groups or of days that the table offers unasked."""

from collections.abc import Iterator

from ...options import Options
from ..cells.kinds import key_of
from ..cells.values import is_date
from ..decision import PLAUSIBLE, Candidate, Doubt
from ..fields import GROUP_LIMIT, GROUPS, KIND_AT_LEAST, KIND_AT_MOST, KINDS, LIMITS_OF_HOURS, SLOT_LIMIT, SLOTS, USES
from ..grid import Column, SideTable
from ..headings import are_days
from ..rules import Grouping, Sides, counts_of, grouping_of, join


def kinds(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Find the column that holds a kind which a limit names, where `kinds` is not given."""
    limits = [limit for field in (KIND_AT_LEAST, KIND_AT_MOST) for limit in options.given(field)]
    named = {key_of(kind) for limit in limits if isinstance(limit, dict) for kind in limit}
    if not named or not options.leaves_open(KINDS):
        return
    free = [column for side in sides.draft.sides for column in sides.free_columns(side) if column not in side.naming]
    columns = [column for column in free if not named.isdisjoint(column.words.keys)]
    reason = "It holds the kind that a limit names."
    candidates = [
        Candidate.of(column.place, kinds=column.pointer).weighing(PLAUSIBLE, reason).borrowed()
        for column in [column for column in columns if column.names is None] or columns
    ]
    yield Doubt(sides.draft.area, "Which of these gives each person's kind?", candidates)


def limits_of_groups(sides: Sides, options: Options) -> Iterator[Doubt]:
    """A table nearby may give a number for each supervisor."""
    if not options.leaves_open(GROUP_LIMIT) or options.declines(GROUPS):
        return
    if given := grouping_of(sides, GROUPS):
        found: list[tuple[Column | None, Grouping]] = [(None, given)]
    else:
        found = [*groupings_at_hand(sides).items()]
    for own, grouping in found:
        chosen = {"groups": own.pointer} if own else {}
        candidates = [
            Candidate.of(f"Yes, as in {column.place}", **chosen, group_limit=column.pointer)
            for table in sides.other_tables(grouping.keys)
            for column in table.columns
            if column.is_counts and not column.is_id and _is_about(table, column, grouping)
            if not (sides.fields_of(column) or sides.is_set_aside(column))
        ]
        if candidates:
            no = Candidate.of("No", groups="none")
            text = f"Is there a limit on all the jobs of {grouping.labels[0]} together, and so for the others?"
            yield Doubt(own.address if own else sides.draft.area, text, [*candidates, no], no)


def slots_of_days(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Whether someone who takes several jobs may take two on one day, where there are no times to tell."""
    if not (options.leaves_open(SLOTS) and options.leaves_open(SLOT_LIMIT)) or sides.is_timed or options.per_pair:
        return
    uses = counts_of(sides, USES) or (len(sides.jobs.labels) if options.gives(*LIMITS_OF_HOURS) else 1)
    found = groupings_at_hand(sides) if (max(uses) if isinstance(uses, list) else uses) > 1 else {}
    for column, days in sorted(found.items(), key=lambda item: not item[0].holds(is_date)):
        if column.is_outer or are_days(days.labels):
            shared = next(name for name in days.labels if days.names.count(name) > 1)
            first, second, *_ = (job for job, name in zip(sides.jobs.labels, days.names, strict=True) if name == shared)
            once = Candidate.of(f"No: one job for each {column.heading or 'of these'}", slots=column.pointer)
            text = f"May one person take both {first} and {second}?"
            both = Candidate.of("Yes", slots="none")
            yield Doubt(column.address, text, [once, both], usual=None if options.gives(USES) else both)


def groupings_at_hand(sides: Sides) -> dict[Column, Grouping]:
    """A grouping from each column about the jobs that puts them in groups, and that gives no number."""
    found = {}
    for column in sides.columns_of(sides.jobs):
        is_a_name = column in sides.jobs.naming and column not in sides.jobs.columns
        gives_a_number = column.is_numbers and (column.names or column.heads_a_margin or sides.fields_of(column))
        if not (is_a_name or gives_a_number or sides.is_set_aside(column)):
            joined = column.names and join(sides.jobs, column.names.contents, column.names)
            cells = dict(zip(joined.owners, joined.entries, strict=True)) if joined else {}
            by_job = [column.contents[cells[job]] if job in cells else None for job in range(len(sides.jobs.labels))]
            if (grouping := Grouping.of(by_job if joined else column.contents, column.heading, column)).binds:
                found[column] = grouping
    return found


def _is_about(table: SideTable, column: Column, groups: Grouping) -> bool:
    """A table of the groups, or a column such as Supervisor limit in a table of the jobs."""
    is_named = bool(groups.heading) and key_of(groups.heading) == key_of(table.names.heading)
    return table.covers(groups.labels) == 1 or (is_named and key_of(groups.heading) in key_of(column.heading))
