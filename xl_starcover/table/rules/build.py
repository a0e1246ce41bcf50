"""From a draft and the settled options to the table that is solved."""

from collections.abc import Iterator, Sequence

import numpy as np

from ...solver import ListedWages
from ...text import Label, listed
from ..account import DETAILS, HEADINGS, JOBS, LEFT_OUT, PEOPLE, Part, account_of
from ..fields import RULES
from ..layouts import Attribute, Draft, given_words
from ..questions import Question
from ..stand_ins import question_about, question_about_rate, stand_ins_among
from ..table import Table
from .bars import barred
from .counts import build_counts
from .groupings import build_groups, build_slots
from .hours import build_hours, paid_wages, rates_of
from .kinds import build_kinds
from .named_pairs import build_named_pairs
from .nouns import nouns_of, terms_of
from .now import past_rows, with_the_past
from .particulars import particulars_of
from .previous import build_previous
from .priority import build_priority
from .sides import Sides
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
    built = [build(sides) for build in _RULES]
    draft, of_rates = paid_wages(sides)
    previous, past = build_previous(sides), past_rows(sides)
    draft, bars, of_bars = barred(sides, draft, [pair for pair in previous.pairs if pair[0] in past])
    locked = [pair for rule in built for pair in rule.arguments.get("locked") or ()]
    draft, closed, of_now = with_the_past(sides, draft, previous, left_out, locked)
    built += [of_rates, of_bars, previous.built, of_now]
    rules = {name: value for rule in built for name, value in rule.arguments.items() if value is not None}
    if "locked" in region.source.carried and rules.get("locked"):  # today's absences win over those locks
        is_allowed = ~np.isnan(draft.dense_wages)
        rules["locked"] = [pair for pair in rules["locked"] if is_allowed[pair]]
    used = [attribute for rule in built for attribute in rule.used]
    from_rules = [*_parts_of_rules(sides), *(part for rule in built for part in rule.parts)]
    # The lines that a layout leaves out run through its labels and attributes too.
    kept, gone = ([part for part in draft.parts if (part.role == LEFT_OUT) == is_gone] for is_gone in (False, True))
    parts = [*region.parts(), *kept, *_parts_of_sides(sides, used), *from_rules, *gone, *of_options]
    drawn_on = [*from_rules, *(part for part in kept if part.role == PEOPLE)]
    notes = [*region.grid.sheet.notes, *draft.notes, *(part.note for part in parts if _is_told(part, drawn_on))]
    notes += [note for rule in built for note in rule.notes]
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
        gone=previous.gone,
        stand_ins=_stand_ins(sides, draft),
    )


def _stand_ins(sides: Sides, paid: Draft) -> dict[float, Question]:
    """The wages that are, or are paid at a rate that is, a number which the option words has not explained."""
    wages, explained = sides.draft.wages, given_words(sides.options).values()
    if rates := rates_of(sides):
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


def _parts_of_sides(sides: Sides, used: list[Attribute]) -> Iterator[Part]:
    """The attributes that no rule draws on, and then the labels."""
    for side, role in ((sides.jobs, JOBS), (sides.people, PEOPLE)):
        labels = [cells.area for cells in side.label_cells]
        idle = [a for a in side.attributes if a not in used and not any(sides.pointed(rule) is a for rule in RULES)]
        idle = [attribute for attribute in idle if not any(map(attribute.cells.area.overlaps, labels))]
        described = [attribute for attribute in idle if attribute.headed_as is None and attribute.cells.filled.any()]
        lines = listed([attribute.address_of(attribute.line.compacted()) for attribute in described])
        note = f"No wages are read from {lines}, which only describe{'' if described[1:] else 's'} the {role}."
        for attribute in idle:
            if attribute in described:
                yield Part(attribute.cells, DETAILS, f"it only describes the {role}", note)
            else:
                yield Part(attribute.cells, LEFT_OUT, "the rule that it could give is set in another way")
        yield from (Part(cells, role) for cells in side.label_cells)


def _parts_of_rules(sides: Sides) -> Iterator[Part]:
    for role in RULES:
        verb = "come" if role.name.endswith("s") and role.name != "uses" else "comes"
        if attribute := sides.pointed(role):
            note = f"{role} {verb} from {attribute.place}."
            is_label = any(cells.area == attribute.cells.area for cells in sides.side_of(role).label_cells)
            yield Part(attribute.cells.take([]) if is_label else attribute.cells, role.name, note=note)
        elif (found := sides.found(role)) and found.table:
            table, cells = found.table, found.columns[0].cells
            yield Part(table.frame.grid.take(slice(len(table.frame.top))), HEADINGS)
            yield Part(table.names.cells, (PEOPLE if role.of_people else JOBS) if role.is_for_each else HEADINGS)
            yield Part(cells, role.name, note=f"{role} {verb} from {cells.qualified(cells.area)}.")
        elif found:
            yield Part(found.cells, role.name, note=f"{role} {verb} from {found.cells.qualified(found.cells.area)}.")


def _is_told(part: Part, from_rules: list[Part]) -> bool:
    """Another table is not said to be left out if a rule draws on it."""
    if not part.note or part.role != LEFT_OUT:
        return bool(part.note)
    drawn_on = (other.cells for other in from_rules if other.cells.kinds.size and other.cells.sheet is part.cells.sheet)
    return not any(part.cells.area.holds(cells.area) for cells in drawn_on)
