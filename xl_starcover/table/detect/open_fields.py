"""The fields that a column could still give in this table."""

from ..cells.kinds import key_of
from ..fields import (
    ABSENCES,
    AVAILABLE,
    AWAY,
    BREAKS,
    COUNTS,
    DATES,
    ENDS,
    FIELDS,
    GROUP_LIMIT,
    GROUPS,
    HOURS,
    JOB_RATES,
    JOB_STATUS,
    KINDS,
    LEAVE_HOURS,
    LEAVE_STATUS,
    LIMITS_OF_HOURS,
    NEEDS,
    PRIORITY,
    RATES,
    REQUEST_WEIGHTS,
    REQUESTS,
    ROLES,
    RUNS_FROM,
    RUNS_UNTIL,
    SENIORITY,
    SKILLS,
    SLOT_LIMIT,
    SLOTS,
    STARTS,
    STATUS,
    TAKEN_BY,
    TIME_OFF,
    TIME_ON,
    USES,
    Field,
)
from ..rules import Sides, day_cells, needs_days
from .rosters import is_a_roster, limits_beside
from .signs import dates_at_hand
from .times import has_spans


def open_fields(sides: Sides) -> list[Field]:
    """The fields that nothing gives yet, and that would have some effect on this table."""
    options = sides.options
    is_roster, lists_duties = is_a_roster(options), options.layout == "duties"
    takes_several = any(key_of(cell) not in ("0", "1") for values in sides.found(USES) for cell in values.cells)
    has_times = options.per_pair is None and (is_roster or takes_several) and not options.declines(STARTS)
    wants_days = is_roster or needs_days(sides) or options.gives(*ABSENCES) or options.now is not None
    only_allows_pairs = sides.draft.terms.kind == "marks" or [*dict(options.words).items()] == [("blank", 1)]
    has_days = options.gives(DATES) or bool(options.plan or dates_at_hand(sides)) or day_cells(sides) is not None
    can_apply = {
        **dict.fromkeys((*COUNTS, STATUS), True),
        **dict.fromkeys((KINDS, NEEDS, SKILLS), False),  # these go by what the other side or a limit names
        **dict.fromkeys((PRIORITY, SENIORITY), options.leaves_open(PRIORITY) and options.leaves_open(SENIORITY)),
        **dict.fromkeys((ROLES, RUNS_FROM, RUNS_UNTIL, JOB_STATUS, TAKEN_BY), lists_duties),
        **dict.fromkeys((RATES, JOB_RATES), is_roster and only_allows_pairs and options.leaves_open(JOB_RATES)),
        **dict.fromkeys(LIMITS_OF_HOURS, is_roster or bool(limits_beside(sides, sides.people))),
        **dict.fromkeys(TIME_OFF, has_days and not options.declines(AWAY)),
        **dict.fromkeys(TIME_ON, has_days and not options.declines(AVAILABLE)),
        GROUPS: options.gives(GROUP_LIMIT),
        SLOTS: options.gives(SLOT_LIMIT),
        STARTS: has_times,
        ENDS: has_times and not has_spans(sides),
        DATES: wants_days and day_cells(sides) is None,
        HOURS: is_roster or options.gives(RATES),
        LEAVE_STATUS: options.gives(*TIME_OFF, REQUESTS),
        LEAVE_HOURS: options.gives(*TIME_OFF),
        REQUEST_WEIGHTS: options.gives(REQUESTS),
        BREAKS: options.gives(ENDS) or has_spans(sides),
    }
    can_apply[JOB_RATES] &= options.leaves_open(RATES)
    return [
        field for field in FIELDS if field.is_for_each and can_apply.get(field, is_roster) and _is_open(sides, field)
    ]


def _is_open(sides: Sides, field: Field) -> bool:
    """Entries by name, such as max_hours=Bo:20, leave the others to the table."""
    if sides.options.declines(field) or field.adds_up:
        return not sides.options.declines(field)
    found = sides.found(field)
    named = {key_of(name) for values in found if values.is_typed for name in values.names or ()}
    are_exceptions = all(values.is_typed and values.names for values in found) and field.kind is not PRIORITY.kind
    return not found or (are_exceptions and not named.issuperset(map(key_of, sides.side_of(field).labels)))
