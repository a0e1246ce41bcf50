"""Which attribute gives the groups, the slots or the kinds, where an option needs them or the table offers them."""

from collections.abc import Iterator

from ...options import Options
from ..cells.kinds import key_of
from ..decision import PLAUSIBLE, Candidate, Doubt
from ..fields import (
    GROUP_LIMIT,
    GROUPS,
    KIND_AT_LEAST,
    KIND_AT_MOST,
    MAX_HOURS,
    SLOT_LIMIT,
    SLOTS,
    USES,
    H,
    Role,
    roster_roles_of,
)
from ..grid import Column, SideTable, keys_in
from ..layouts import Attribute
from ..rules import Grouping, Sides, are_days, counts_of, grouping_of, has_one_size_each
from .rosters import is_asked_for

_LIMITS_OFFERED = 5  # which leaves room for "No"


def kinds(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Where a limit names a kind and `kinds` is not given, the line that holds that name gives the kinds."""
    limits = (role.value_in(options) for role in (KIND_AT_LEAST, KIND_AT_MOST))
    named = {key_of(kind) for limit in limits if isinstance(limit, dict) for kind in limit}
    if not named or options.kinds is not None:
        return
    draft = sides.draft
    attributes = [attribute for side in draft.sides for attribute in side.attributes if not sides.roles_of(attribute)]
    pointers = [attribute.pointer for attribute in attributes if not named.isdisjoint(keys_in(attribute.cells))] or [
        table.full_pointer(column)
        for table in sides.tables_at_hand(draft)
        for column in table.columns
        if not named.isdisjoint(column.words.keys) and any(key in draft for key in table.names.words.keys)
    ]
    reason = "It holds the kind that a limit names."
    candidates = [Candidate.of(pointer, kinds=pointer).weighing(PLAUSIBLE, reason).borrowed() for pointer in pointers]
    yield Doubt(draft.area, "Which of these gives each person's kind?", candidates)


def groups(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Those that group_limit is for."""
    if options.groups is not None or options.group_limit is None:
        return
    found = _groupings_at_hand(sides)
    if sizes := sides.pointed(GROUP_LIMIT):
        found = {line: grouping for line, grouping in found.items() if has_one_size_each(grouping, sizes.values)}
        yield _which(sides, GROUPS, GROUP_LIMIT, found)
    else:
        yield _which(sides, GROUPS, GROUP_LIMIT, _named_by(sides, GROUP_LIMIT, found))


def limits_of_groups(sides: Sides, options: Options) -> Iterator[Doubt]:
    """A table nearby may give a number for each supervisor."""
    if options.group_limit is not None or GROUPS.is_declined_in(options):
        return
    if given := grouping_of(sides, GROUPS):
        found: list[tuple[Attribute | None, Grouping]] = [(given.attribute, given)]
    else:  # a table of limits may be accounted for already
        found = [] if SLOT_LIMIT.reference_in(options) else [*_groupings_at_hand(sides).items()]
    for line, grouping in found:
        chosen = {"groups": line.pointer} if line and not given else {}
        candidates = [
            Candidate.of(
                f"Yes, as in {column} ({column.cells.qualified(column.cells.area)})",
                **chosen,
                group_limit=table.pointer(column),
            )
            for table in sides.tables_at_hand(grouping.keys)
            for column in table.columns
            if column.is_counts
            and not column.is_id
            and _is_about(table, column, grouping)
            and not _is_of_a_key(sides, column)
        ]
        if candidates:
            no = Candidate.of("No", groups="none")
            text = f"Is there a limit on all the jobs of {grouping.labels[0]} together, and so for the others?"
            yield Doubt(_cells_of(sides, line), text, [*candidates[:_LIMITS_OFFERED], no], no)


def slots(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Those that slot_limit is for. Or else days, where people take several jobs."""
    if options.slots is not None:
        return
    if options.slot_limit is not None:
        yield _which(sides, SLOTS, SLOT_LIMIT, _named_by(sides, SLOT_LIMIT, _groupings_at_hand(sides)))
        return
    uses = counts_of(sides, USES) or (len(sides.jobs.labels) if sides.is_set(MAX_HOURS) else 1)
    takes_several = (max(uses) if isinstance(uses, list) else uses) > 1 and options.per_pair is None
    for line, days in _groupings_at_hand(sides).items() if takes_several and not sides.is_timed else ():
        if line.is_outer or are_days(days.labels):
            shared = next(name for name in days.labels if days.names.count(name) > 1)
            first, second, *_ = (job for job, name in zip(sides.jobs.labels, days.names, strict=True) if name == shared)
            once, yes = (
                Candidate.of(f"No: one job for each {line.heading or 'of these'}", slots=line.pointer),
                Candidate.of("Yes", slots="none"),
            )
            yield Doubt(_cells_of(sides, line), f"May one person take both {first} and {second}?", [once, yes])


def _groupings_at_hand(sides: Sides) -> dict[Attribute, Grouping]:
    """From each column of the jobs' table that puts them in groups."""
    own = [attribute for attribute in sides.jobs.attributes if sides.roles_of(attribute) in ([], [SLOTS])]
    found = {attribute: Grouping.from_attribute(attribute, runs_on=True) for attribute in own}
    nearby = [attribute for attribute in sides.attributes_nearby(sides.jobs) if not attribute.has_numbers]
    found |= {attribute: Grouping.from_attribute(attribute, runs_on=False) for attribute in nearby}
    return {attribute: grouping for attribute, grouping in found.items() if grouping.binds}


def _named_by(sides: Sides, limit: Role, found: dict[Attribute, Grouping]) -> dict[Attribute, Grouping]:
    """Those that a limit's names belong to, if it has any."""
    limits = sides.given(limit, {key for grouping in found.values() for key in grouping.keys})
    return {line: g for line, g in found.items() if not isinstance(limits, dict) or not g.keys.isdisjoint(limits)}


def _which(sides: Sides, role: Role, limit: Role, found: dict[Attribute, Grouping]) -> Doubt:
    reason = f"It is the only line that {limit} could be for."
    candidates = [
        Candidate.of(a.heading or a.pointer, **{role.name: a.pointer}).weighing(PLAUSIBLE, reason) for a in found
    ]
    return Doubt(sides.region.source.grid.area, f"What are the {role} that {limit} is for?", candidates)


def _cells_of(sides: Sides, line: Attribute | None) -> object:
    if line is None:
        return sides.region.source.grid.area
    if line in sides.jobs.attributes:
        return line.cells.area
    column = line.line.T.take(line.line.columns >= line.cells.rows.min())
    return column.qualified(column.area)


def _is_of_a_key(sides: Sides, column: Column) -> bool:
    """Whether it gives a roster each shift's crew, hours or times."""
    return is_asked_for(sides.options) and (column.role is H or bool(roster_roles_of(column.heading)))


def _is_about(table: SideTable, column: Column, groups: Grouping) -> bool:
    """A table of the groups, or a column such as Supervisor limit in a table of the jobs."""
    is_named = bool(groups.heading) and key_of(groups.heading) == key_of(table.names.heading)
    return table.covers(groups.labels) == 1 or (is_named and key_of(groups.heading) in key_of(column.heading))
