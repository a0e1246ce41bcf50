"""From a draft and the settled options to the table that is solved."""

from collections.abc import Sequence

import numpy as np

from ...solver import ListedWages
from ...text import Label
from ..account import LEFT_OUT, PEOPLE, Part, account_of
from ..fields import FIELDS, JOB_RATES, RATES
from ..layouts import Draft, given_words
from ..lines.choosing import Chooser
from ..lines.gathering import build_lines
from ..questions import Question
from ..stand_ins import question_about, question_about_rate, stand_ins_among
from ..table import Table
from .absences import absences
from .accounts import note_on_other_sheets, parts_of_fields, parts_of_sides
from .bars import barred
from .counts import build_counts
from .diary import Absence
from .groupings import build_groups, build_slots
from .history import build_history
from .hours import build_hours, paid_wages
from .kinds import build_kinds
from .leave import build_leave
from .named_pairs import build_named_pairs
from .nouns import nouns_of, terms_of
from .now import past_rows, with_the_past
from .owning import notes_on_names, parsed
from .particulars import particulars_of
from .previous import build_previous
from .priority import build_priority
from .sides import Sides
from .status import refuse_fields_without_a_rule
from .times import build_times

_RULES = (
    build_counts,
    build_groups,
    build_slots,
    build_kinds,
    build_priority,
    build_named_pairs,
    build_times,
    build_hours,
)


def build_table(sides: Sides, of_options: Sequence[Part], left_out: Sequence[Label] = ()) -> Table:
    """`of_options` are the cells that the user's options came from. Those `left_out` keep only their past jobs."""
    region = sides.region
    refuse_fields_without_a_rule(sides)
    built = [build(sides) for build in _RULES]
    draft, of_rates = paid_wages(sides)
    previous, past = build_previous(sides), past_rows(sides)
    away, days_away = absences(sides)
    draft, bars, of_bars = barred(sides, draft, away, [pair for pair in previous.pairs if pair[0] in past])
    locked = [pair for rule in built for pair in rule.arguments.get("locked") or ()]
    draft, closed, of_now = with_the_past(sides, draft, previous, left_out, locked)
    of_lines, lines = build_lines(sides, draft)
    built += [of_rates, of_lines, of_bars, build_leave(sides, days_away), build_history(sides), previous.built, of_now]
    rules = {name: value for rule in built for name, value in rule.arguments.items() if value is not None}
    if "locked" in region.source.carried and rules.get("locked"):  # today's absences win over those locks
        is_allowed = ~np.isnan(draft.dense_wages)
        rules["locked"] = [pair for pair in rules["locked"] if is_allowed[pair]]
    from_rules = [*parts_of_fields(sides), *(part for rule in built for part in rule.parts)]
    # The lines that a layout leaves out run through its labels and attributes too.
    kept, gone = ([part for part in draft.parts if (part.role == LEFT_OUT) == is_gone] for is_gone in (False, True))
    parts = [*region.parts(), *kept, *parts_of_sides(sides, from_rules), *from_rules, *gone, *of_options]
    drawn_on = [*from_rules, *(part for part in kept if part.role == PEOPLE)]
    notes = [*region.grid.sheet.notes, *draft.notes, *(part.note for part in parts if _is_told(part, drawn_on))]
    notes += [note for rule in built for note in rule.notes]
    notes += [note for field in FIELDS for note in notes_on_names(sides, field)] + note_on_other_sheets(sides, parts)
    if region.grid.sheet.has_hidden_lines:
        notes.append("Hidden and filtered cells are read like the others.")
    return Table(
        draft.wages,
        sides.jobs.labels,
        sides.people.labels,
        region.grid.qualified(draft.area),
        draft.edges,
        draft.number_format,
        sides.are_people_down,
        notes=list(dict.fromkeys(notes)),
        terms=terms_of(
            sides, draft.terms, {name: heading for rule in built for name, heading in rule.headings.items()}
        ),
        particulars=particulars_of(sides),
        rules=rules,
        nouns=nouns_of(sides),
        account=account_of(region.source.grid, parts),
        duties=sides.schedule.duties if sides.schedule and sides.is_timed else None,
        bars=bars + closed,
        nights=Chooser(sides).nights if sides.schedule and sides.is_timed else None,
        days_away=_days_away(days_away, sides.schedule.first_monday if sides.schedule else 0),
        lines=lines,
        gone=previous.gone,
        stand_ins=_stand_ins(sides, draft),
    )


def _days_away(absences: dict[int, list[Absence]], monday: int) -> dict[tuple[int, int], bool]:
    """Leave, and the absences that were typed for this plan. A table's plain days off are days of rest."""
    own = [
        (person, one) for person, all_own in absences.items() for one in all_own if one.is_leave or one.values.is_typed
    ]
    return {
        (person, day - monday): one.is_leave
        for person, one in sorted(own, key=lambda pair: pair[1].is_leave)
        for day in one.days
    }


def _stand_ins(sides: Sides, paid: Draft) -> dict[float, Question]:
    """The wages that are, or are paid at a rate that is, a number which the option words has not explained."""
    wages, explained = sides.draft.wages, given_words(sides.options).values()
    if rates := parsed(sides, RATES) or parsed(sides, JOB_RATES):
        numbers = {*stand_ins_among(np.array(rates))} - {*explained}
        return {
            wage: question_about_rate(rate, str(sides.people.labels[person]))
            for person, rate in enumerate(rates)
            if rate in numbers
            for wage in paid.dense_wages[:, person].tolist()
            if wage > 0
        }
    if "*" in (sides.options.wages or ""):
        return {}
    numbers = {*stand_ins_among(wages.values if isinstance(wages, ListedWages) else wages)} - {*explained}
    return {number: question_about(number, sides.region.grid) for number in sorted(numbers)}


def _is_told(part: Part, from_rules: list[Part]) -> bool:
    """Another table is not said to be left out if a rule draws on it."""
    if not part.note or part.role != LEFT_OUT:
        return bool(part.note)
    drawn_on = (other.cells for other in from_rules if other.cells.kinds.size and other.cells.sheet is part.cells.sheet)
    return not any(part.cells.area.holds(cells.area) for cells in drawn_on)
