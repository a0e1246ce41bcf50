"""What the other tables say about the jobs or the people: capacities, most jobs, minimums."""

from collections.abc import Iterator
from dataclasses import replace

from ...options import Options
from .. import cutoffs
from ..cells.kinds import key_of
from ..decision import PLAUSIBLE, SURE, Candidate, Doubt
from ..fields import (
    AT_LEAST,
    COUNTS,
    ENDS,
    KINDS,
    LEAST,
    MAX_HOURS,
    MIN_HOURS,
    MOST,
    PRIORITY,
    RULES,
    STARTS,
    TOTALS,
    USES,
    USES_AT_LEAST,
    H,
    Role,
    roster_roles_of,
)
from ..grid import Column, SideTable
from ..layouts import Form, Found, Side
from ..lexicon import Meaning
from ..rules import Sides, is_own_list
from .counts import crew_sizes
from .orientation import settled_orientation, suggested_by_words
from .rosters import is_asked_for

_BY_HINT = {Meaning.DEMAND: H, Meaning.SUPPLY: USES, Meaning.MOST: MOST, Meaning.LEAST: LEAST}


def column_of_capacities(form: Form, options: Options) -> Iterator[Doubt]:
    yield from _which_column(H, form.capacities)


def columns_pointed_at(sides: Sides, options: Options) -> Iterator[Doubt]:
    for role in RULES:
        yield from _which_column(role, sides.found(role))


def counts_nearby(sides: Sides, options: Options) -> Iterator[Doubt]:
    """A count in a table that nobody has pointed at is taken where its heading says what it is."""
    draft = sides.draft
    for table in sides.tables_at_hand(draft):
        if options.layout == "duties" and is_own_list(table, sides.people):
            continue
        counts = [
            column for column in table.columns if _could_count(column) and not _is_spoken_for(sides, table, column)
        ]
        for side, other in (draft.sides, draft.sides[::-1]):
            has_wages = any(key_of(column.heading) in map(key_of, other.labels) for column in counts)
            if not 0 < len(counts) <= cutoffs.NUMERIC_COLUMNS_OF_A_SIDE_TABLE or has_wages:
                continue
            if table.covers(side.labels) >= cutoffs.COVERED_BY_A_SIDE_TABLE > table.covers(other.labels):
                for column in sorted(counts, key=lambda column: _headed_as(column) is None):
                    roles = _open_roles(sides, column, side, other)
                    # A roster asks about its people's other numbers itself, as they may be hours or rates.
                    if roles and not (_headed_as(column) is None and side is sides.people and is_asked_for(options)):
                        yield _about_counts(sides, table, column, roles, side, other)


def _which_column(role: Role, found: Found | None) -> Iterator[Doubt]:
    if found and found.table and len(found.columns) > 1:
        place = found.table.place
        candidates = [
            Candidate.of(str(column), **{role.name: found.table.full_pointer(column)}) for column in found.columns
        ]
        yield Doubt(place, f"Which column of {place} gives {role}?", candidates)


def _could_count(column: Column) -> bool:
    is_other = column.role is TOTALS or (column.role is None and column.hint in (Meaning.ID, Meaning.MEASURE))
    is_of_hours = column.role is None and roster_roles_of(column.heading) & {MAX_HOURS, MIN_HOURS, STARTS, ENDS}
    return column.is_counts and not is_other and not is_of_hours


def _is_spoken_for(sides: Sides, table: SideTable, column: Column) -> bool:
    """Whether these numbers are kinds or turns."""
    found = filter(None, map(sides.found, (KINDS, PRIORITY)))
    return any(
        f.table and f.table.place == table.place and [c.index for c in f.columns] == [column.index] for f in found
    )


def _headed_as(column: Column) -> Role | None:
    return column.role or (_BY_HINT.get(column.hint) if column.hint else None)


def _open_roles(sides: Sides, column: Column, side: Side, other: Side) -> list[Role]:
    """What the column could give that nothing gives yet, the likelier first."""
    headed, options, is_down = _headed_as(column), sides.options, side is sides.draft.down
    if headed is None and column.values.max() > len(other.labels):
        return []
    people_down = settled_orientation(sides)
    people_down = suggested_by_words(sides.draft) if people_down is None else people_down
    if people_down is None and options.h is not None:  # with nothing else to go by, the rows are the jobs
        people_down = False
    roles = [AT_LEAST, USES_AT_LEAST] if headed is LEAST else [headed] if headed and headed in COUNTS else [H, USES]
    roles = [role for role in roles if people_down is None or role.of_people == (people_down == is_down)]
    if any(sides.headed(side, role) or role.reference_in(options) for role in roles):
        return []
    return [role for role in (roles if is_down else roles[::-1]) if role.value_in(options) is None]


def _about_counts(sides: Sides, table: SideTable, column: Column, roles: list[Role], side: Side, other: Side) -> Doubt:
    # A hall with 80 seats does not take 80 classes. A club may well have more places than there were answers.
    is_in_reach = side.is_open or column.values.max() <= len(other.labels)
    is_clear = len(roles) == 1 and _headed_as(column) not in (None, LEAST) and is_in_reach
    reason = "Its heading says what it is, and it has a line for most of the names."
    candidates = [
        Candidate.of(role.answer, **{role.name: table.pointer(column)})
        .weighing(SURE if is_clear else PLAUSIBLE, reason)
        .borrowed()
        for role in roles
    ]
    if is_clear and roles == [H] and sides.options.choices:
        candidates[0] = _in_order_of_mention(candidates[0], sides.options)
    # To decline is to give each option the value that it would have had.
    usual = Candidate(
        "Nothing that matters here", tuple((role.name, str(role.unnamed)) for role in roles if role is not H)
    )
    jobs, people = (len(lines.labels) for lines in ((side, other) if roles[0] is H else (other, side)))
    sizes = crew_sizes(jobs, people, people, None, sides.options) if H in roles else []
    candidates += [Candidate(f"{usual.text}. {size.text}", usual.settings + size.settings) for size in sizes] or [usual]
    cells = column.cells.qualified(column.cells.area)
    return Doubt(cells, f"What does {column} ({cells}) say about {side.labels[0]} and the others?", candidates)


def _in_order_of_mention(capacities: Candidate, options: Options) -> Candidate:
    """A form's jobs are by now in the order in which they were chosen, and h alone would put them in its own."""
    return replace(capacities, settings=(*capacities.settings, ("column_labels", str(options.choices))))
