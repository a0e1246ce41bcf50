"""From a draft to the table that is solved."""

from dataclasses import replace
from typing import Any

import numpy as np

from ...option_values import Reference
from ...text import counted, listed
from ..cells.kinds import key_of, label_of
from ..detect.offers import crew_choices, offer_side_tables
from ..detect.orientation import likely_orientation, settled_orientation, suggested_by_words
from ..draft import LINE_ROLES, Draft, Side
from ..grid.pointers import no_such_line
from ..grid.submissions import holds_stamps
from ..headings import hint_of, is_heading, names_people, value_kind
from ..questions import Choice
from ..reading import Reading
from ..table import COUNTS, Table, Terms
from .counts import counts_of, given_value, own_margin, pointed_margin
from .groupings import groups_with_limits, is_declined, offer_slots, slots_with_limits
from .kinds import kinds_with_limits, with_kinds_found
from .named_pairs import locked_pairs, pairs_of_people
from .priority import demand_whose_turns, turns_of, with_names_as_turns
from .side_tables import Given


def settle(draft: Draft, reading: Reading) -> Table:
    draft = with_kinds_found(_without_labels(draft, reading), reading)
    demand_whose_turns(draft, reading)
    given = _given(draft, reading.aside())
    people_down = settled_orientation(draft, given, reading)
    offer_side_tables(draft, suggested_by_words(draft) if people_down is None else people_down, reading)
    given = _given(draft, reading)
    is_settled = (people_down := settled_orientation(draft, given, reading)) is not None
    if people_down is None:
        people_down = likely_orientation(draft, given, reading)
    draft = _with_unmentioned_jobs(draft.T if people_down else draft, given["h"])
    jobs, people, options = draft.down, draft.across, reading.options

    rules: dict[str, Any] = {role: counts_of(jobs, role, given[role], reading) for role in ("h", "at_least")}
    rules |= {role: counts_of(people, role, given[role], reading) for role in ("uses", "uses_at_least")}
    rules["per_pair"] = _per_pair(draft, rules, reading)
    _demand_enough_uses(draft, rules, reading)
    if rules["h"] is None:
        _demand_h_that_divides(draft, rules["uses"], None if is_settled else not people_down, reading)
    headings: dict[str, str] = {}
    if limited := groups_with_limits(jobs, given["groups"], reading):
        rules |= {"groups": limited[0].names, "group_limit": limited[1]}
        headings["groups"] = limited[0].heading
    if timed := slots_with_limits(jobs, given["slots"], reading):
        rules |= {"slots": timed[0].names, "slot_limit": None if timed[1] == 1 else timed[1]}
        headings["slots"] = timed[0].heading
    elif options.slots is None and np.max(rules["uses"] or 1) > 1 and rules["per_pair"] is None:
        offer_slots(jobs, reading)
    headings["kinds"], limits = kinds_with_limits(jobs, people, given["kinds"], reading)
    rules |= limits
    rules["priority"] = turns_of(people, given["priority"], reading)
    rules["locked"] = locked_pairs(jobs.labels, people.labels, people_down, reading) if options.locked else None
    for name in ("together", "apart"):
        rules[name] = pairs_of_people(name, people.labels, reading) if getattr(options, name) else None
    _ask_which_way_is_better(draft, reading)

    from_cells = [
        name for name in COUNTS if getattr(options, name) is None or isinstance(getattr(options, name), Reference)
    ]
    return Table(
        draft.wages,
        jobs.labels,
        people.labels,
        reading.everything.qualified(draft.area),
        draft.edges,
        draft.number_format,
        people_down,
        {name: rules[name] for name in from_cells if isinstance(rules[name], list)},
        reading.notes,
        replace(_terms(draft), headings={rule: heading for rule, heading in headings.items() if heading}),
        _particulars(people),
        reading.questions,
        {name: rule for name, rule in rules.items() if rule is not None},
        reading.taken,
    )


def _without_labels(draft: Draft, reading: Reading) -> Draft:
    """The jobs and people that the user leaves out by name."""
    unknown = {key_of(entry): entry for entry in reading.labels_to_leave_out}
    for _ in range(2) if unknown else ():
        kept = np.array([key_of(label) not in map(key_of, reading.labels_to_leave_out) for label in draft.down.labels])
        if gone := [str(label) for label, stays in zip(draft.down.labels, kept, strict=True) if not stays]:
            reading.assume(f"Left out {listed(gone)}, as asked.")
            unknown = {key: entry for key, entry in unknown.items() if key not in map(key_of, gone)}
        draft = draft.with_rows(kept).T
    if unknown:
        raise no_such_line("leave_out", next(iter(unknown.values())))
    return draft


def _given(draft: Draft, reading: Reading) -> dict[str, Given]:
    is_own = {role: pointed_margin(draft, role) or is_declined(getattr(reading.options, role)) for role in LINE_ROLES}
    given = {role: None if is_own[role] else given_value(role, draft, reading) for role in LINE_ROLES}
    return given if is_own["priority"] else given | {"priority": with_names_as_turns(given["priority"], draft, reading)}


def _with_unmentioned_jobs(draft: Draft, h: Given) -> Draft:
    """A club that nobody chose still has its places."""
    if not h or not isinstance(h, dict) or not draft.down.is_open or draft.down.margins:
        return draft
    keys = {key_of(label) for label in draft.down.labels}
    draft = replace(draft, down=replace(draft.down, heading=draft.down.heading or next(iter(h.values())).heading))
    return draft.with_more_rows([entry.label for key, entry in h.items() if key not in keys])


def _per_pair(draft: Draft, rules: dict[str, Any], reading: Reading) -> float | None:
    if reading.options.per_pair is not None:
        return reading.options.per_pair
    h, uses = rules["h"], rules["uses"]
    if draft.is_transport and np.max(h or 1) > 1 and np.max(uses or 1) > 1:
        reading.assume("With supply and demand, any amount may go by one pair.")
        return np.inf
    if isinstance(h, list) and isinstance(uses, list) and max(h) > len(uses) and max(uses) > len(h):
        answers = [Choice.of("Yes, any amount", per_pair="any"), Choice.of("No, just 1", per_pair=1)]
        text = f"The limits run up to {max(*h, *uses):,}, as supply and demand do. May one pair carry more than 1?"
        reading.ask(draft.area, text, answers)
    return None


def _demand_enough_uses(draft: Draft, rules: dict[str, Any], reading: Reading) -> None:
    if rules["uses"] is None and (least := int(np.max(rules["uses_at_least"] or 0))) > 1:
        sizes = sorted({least, least + 1, max(least, len(draft.down.labels))})
        text = f"A person is to get at least {least} jobs, but takes only one unless uses says more. How many at most?"
        reading.demand(draft.area, text, [Choice.of(f"{size} jobs", uses=size) for size in sizes])


def _demand_h_that_divides(draft: Draft, uses: Any, may_turn_to: bool | None, reading: Reading) -> None:
    jobs, people = len(draft.down.labels), len(draft.across.labels)
    places = sum(uses) if isinstance(uses, list) else people * (1 if uses is None else uses)
    if jobs and places % jobs:
        choices = crew_choices(jobs, people, places, may_turn_to, reading)
        if may_turn_to is False or (may_turn_to and draft.down.is_open):  # what the answers take for granted
            turned = Choice.of("", transpose=not may_turn_to).settings
            choices = [c if "transpose" in dict(c.settings) else Choice(c.text, c.settings + turned) for c in choices]
        if draft.terms.kind == "choices":  # nobody who sent a form expects to be left over
            choices.sort(key=lambda choice: not choice.text.startswith("Up to"))
        spare = f"{people:,} people" if places == people else f"The {places:,} jobs that the people may take"
        text = f"{spare} do not divide among {counted(jobs, 'job')}. How many people should each job take (h)?"
        reading.demand(draft.area, text, choices)


def _ask_which_way_is_better(draft: Draft, reading: Reading) -> None:
    if draft.terms.kind == "scores" and reading.options.maximize is None:
        answers = [Choice.of("A higher one", maximize=True), Choice.of("A lower one", maximize=False)]
        reading.ask(draft.area, "The cells look like scores. Which is better?", answers)


def _terms(draft: Draft) -> Terms:
    def noun(side: Side, are_people: bool, usual: str) -> str:
        heading = side.heading.strip()
        is_noun = (
            0 < len(heading) < 25
            and is_heading(heading)
            and value_kind(heading) is None
            and heading.replace(" ", "").isalpha()
        )
        is_generic = key_of(heading).endswith("name") or hint_of(heading) == "id"
        return (
            heading[0].upper() + heading[1:]
            if is_noun and not is_generic and names_people(heading) in (None, are_people)
            else usual
        )

    terms = draft.terms
    supply = next(
        (
            role
            for side, role in ((draft.down, "h"), (draft.across, "uses"))
            if (m := own_margin(side, role)) and hint_of(m.heading) == "supply"
        ),
        None,
    )
    job, person = {"h": ("From", "To"), "uses": ("To", "From")}.get(supply or "", (terms.job, terms.person))
    return replace(terms, job=noun(draft.down, False, job), person=noun(draft.across, True, person), supply=supply)


def _particulars(people: Side) -> dict[str, list[Any]]:
    told = [m for m in people.margins if m.role is None and m.heading and not holds_stamps(m.cells)]
    found = {margin.heading: [label_of(cell) for cell in margin.cells.cells[:, 0]] for margin in told}
    return {heading: values for heading, values in found.items() if len(set(values)) > 1}
