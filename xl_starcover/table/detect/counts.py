"""The counts that the table gives or leaves open: h, uses, their minimums, and what one pair may carry."""

from collections.abc import Iterator

import numpy as np

from ...options import Options
from ...text import counted
from ..decision import IMPLAUSIBLE, PLAUSIBLE, Candidate, Doubt
from ..fields import AMOUNT, COUNT, EXACT_HOURS, FIELDS, MAX_HOURS, USES, USES_AT_LEAST, H
from ..grid import DECIMAL_MARKS, are_counts, first_address, first_place, shown
from ..rules import Sides, counts_of
from .orientation import settled_orientation


def thousands(sides: Sides, options: Options) -> Iterator[Doubt]:
    """1,000 could be one or a thousand. Another number of its kind, such as a count of 1,300, may show which."""
    fields = [field for field in FIELDS if field.kind in (COUNT, AMOUNT)]
    cells = {
        (field, column): column.cells for field in fields for values in sides.found(field) for column in values.columns
    }
    doubtful = {field: own for (field, _), own in cells.items() if own.in_doubt.any() and not own.sheet.decimal}
    if options.decimal or not doubtful:
        return
    field, own = next(iter(doubtful.items()))

    def fits(mark: str) -> bool:
        numbers = [
            (one.kind, grid.numbers_with(mark)[~np.isnan(grid.cells.values)]) for (one, _), grid in cells.items()
        ]
        return all(
            np.isfinite(found).all() and (kind is not COUNT or are_counts(found).all()) for kind, found in numbers
        )

    values = {mark: own.numbers_with(mark)[first_place(own.in_doubt)] for mark in DECIMAL_MARKS}
    candidates = [
        Candidate.of(f"{values[mark]:.15g}", decimal=mark).weighing(
            PLAUSIBLE if fits(mark) else IMPLAUSIBLE, "Only so can all the numbers be read."
        )
        for mark in sorted(values, key=lambda mark: values[mark], reverse=field.kind is COUNT)
    ]
    yield Doubt(first_address(own, own.in_doubt), f"{shown(own, own.in_doubt)}. Which number is that?", candidates)


def amounts(sides: Sides, options: Options) -> Iterator[Doubt]:
    if options.per_pair is not None:
        return
    h, uses = counts_of(sides, H), counts_of(sides, USES)
    if sides.draft.is_transport and np.max(h or 1) > 1 and np.max(uses or 1) > 1:
        yield Doubt.none("The margins are headed as supply and demand.", per_pair="any")
    if isinstance(h, list) and isinstance(uses, list) and max(h) > len(uses) and max(uses) > len(h):
        text = f"The limits run up to {max(*h, *uses):,}, as supply and demand do. May one pair carry more than 1?"
        just_one = Candidate.of("No, just 1", per_pair=1)
        yield Doubt(sides.draft.area, text, [Candidate.of("Yes, any amount", per_pair="any"), just_one])


def enough_uses(sides: Sides, options: Options) -> Iterator[Doubt]:
    is_unlimited = sides.is_timed or options.gives(MAX_HOURS, EXACT_HOURS)
    if (
        not options.gives(USES)
        and not is_unlimited
        and (least := int(np.max(counts_of(sides, USES_AT_LEAST) or 0))) > 1
    ):
        sizes = sorted({least, least + 1, max(least, len(sides.jobs.labels))})
        text = f"A person is to get at least {least} jobs, but takes only one unless uses says more. How many at most?"
        yield Doubt(sides.draft.area, text, [Candidate.of(f"{size} jobs", uses=size) for size in sizes])


def size_of_crews(sides: Sides, options: Options) -> Iterator[Doubt]:
    """Settle h. Without h, the people are shared out among the jobs, if they divide."""
    if not options.gives(H) and sides.jobs.labels and places_in_all(sides) % len(sides.jobs.labels):
        yield about_crews(sides, options)


def about_crews(sides: Sides, options: Options) -> Doubt:
    jobs, people, places = len(sides.jobs.labels), len(sides.people.labels), places_in_all(sides)
    may_turn_to = None if settled_orientation(sides) is not None else not sides.are_people_down
    # Nobody who sent a form expects to be left over.
    candidates = crew_sizes(jobs, people, places, may_turn_to, options, all_first=sides.draft.terms.kind == "choices")
    if may_turn_to is False or (may_turn_to and sides.jobs.is_open):  # what the answers take for granted
        as_it_is = Candidate.of("", transpose=not may_turn_to).settings
        candidates = [
            c if "transpose" in dict(c.settings) else Candidate(c.text, c.settings + as_it_is) for c in candidates
        ]
    spare = f"{people:,} people" if places == people else f"The {places:,} jobs that the people may take"
    text = f"{spare} do not divide among {counted(jobs, 'job')}. How many people should each job take (h)?"
    return Doubt(sides.draft.area, text, candidates)


def places_in_all(sides: Sides) -> int:
    """The jobs that all the people may take together."""
    uses = counts_of(sides, USES)
    return sum(uses) if isinstance(uses, list) else len(sides.people.labels) * (1 if uses is None else uses)


def crew_sizes(
    jobs: int, people: int, places: int, may_turn_to: bool | None, options: Options, all_first: bool = False
) -> list[Candidate]:
    """Sensible values of h. `may_turn_to` is the other value of transpose, where that is still open.

    With `all_first`, the one that leaves nobody over comes first.
    """

    def sizes(jobs: int, places: int) -> list[tuple[str, int]]:
        fewer, more = places // jobs, -(-places // jobs)
        spare = f", with {counted(places - jobs * fewer, 'place')} to spare" if more > fewer else ""
        down = [(f"{fewer} on each job{spare}", fewer)] if fewer > 1 else []
        return down + ([(f"Up to {more} on each job, so that everyone has one", more)] if more > max(fewer, 1) else [])

    candidates = [Candidate.of(text, h=h) for text, h in sizes(jobs, places)]
    for_all = candidates[-1:] if all_first else []
    candidates.insert(len(candidates) if places % jobs == 0 else 0, Candidate.of("One on each job", h=1))
    if jobs > people and not options.gives(USES) and places == people:
        most = -(-jobs // people)
        candidates.append(Candidate.of(f"One on each job, and up to {most} jobs for each person", h=1, uses=most))
        edge = "down the side" if may_turn_to else "across the top"
        for text, h in sizes(people, jobs) if may_turn_to is not None else ():
            turned = Candidate.of(f"The people are {edge}. {text}", transpose=may_turn_to, h=h)
            candidates.insert(0 if jobs % people == 0 else len(candidates), turned)
    if len(candidates) == 1:
        candidates.append(Candidate.of("Two on each job, though some then get nobody", h=2))
    if places > jobs:
        candidates.append(Candidate.of("Any number, so that each person gets their best job", h=people))
    return for_all + candidates
