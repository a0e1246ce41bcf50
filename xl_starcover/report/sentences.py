"""How the answer came out, in a dispatcher's words. The sheets, the terminal and the formula all say the same."""

from collections import Counter
from itertools import pairwise

from ..answer import Answer
from ..text import duration, listed
from .choices import outcomes
from .clock import Clock
from .loads import SUPPLY, has_loads, left_over, sides, watched_sides
from .periods import HOURS, per_period, period_names, tallies, time_options
from .roster import Roster
from .rule_words import below_minimum_words
from .shortages import with_amounts
from .terms import has_amounts, in_prose, is_ranked, places_are_offers, spare_jobs

SPARE = "spare"


def filled(answer: Answer) -> tuple[str, str]:
    """What is counted, and how much of it there is."""
    cover, supply = answer.cover, answer.table.terms.supply
    heading = "Demand met" if supply else "Amount" if has_amounts(answer) else "Places filled"
    places, extra = cover.uses if supply == "h" else cover.h, int((cover.loads - cover.h + cover.lacking).sum())
    return heading, f"{cover.assigned - extra:,} of {sum(places.tolist()):,}" + f", and {extra:,} extra" * bool(extra)


def row_flags(answer: Answer) -> list[str]:
    cover, table = answer.cover, answer.table
    state = "short" if not places_are_offers(table) else "unused" if table.terms.supply else "free"
    flags = [f"{lack:,} {state}" if lack else "" for lack in cover.lacking.tolist()]
    for row in (cover.loads > cover.h).nonzero()[0].tolist():
        flags[row] = f"{cover.loads[row] - cover.h[row]:,} extra"
    for row in spare_jobs(answer):
        flags[row] = SPARE
    own_words = below_minimum_words(answer)
    for row in cover.below_minimum:
        flags[row] = own_words[0] if own_words else f"{flags[row] or 'full'}, below minimum"
    return flags


def left_out(roster: Roster) -> list[str]:
    """Who or what is not used, and who is placed against their wishes."""
    said = []
    if unused := left_over(roster.answer, SUPPLY):
        said.append(f"Unused supply: {with_amounts(unused)}.")
    if not roster.answer.table.terms.supply and (idle := roster.unassigned):
        cover = roster.answer.cover
        are_spare = not cover.lacking.any() and not is_ranked(roster.answer.table) and not cover.underused
        are_spare = are_spare and not cover.hours_short
        said.append(
            f"Not assigned: {_listed_names(idle)}." + (f" That is {len(idle):,} to spare." if are_spare else "")
        )
    if outside := roster.outside_their_choices:
        said.append(f"Placed outside their choices: {_listed_names(outside)}.")
    return said


def _listed_names(names: list[str]) -> str:
    """In quotes, where one of them holds a comma."""
    return listed([f"“{name}”" if "," in name else name for name in names])


def choices_met(roster: Roster) -> list[str]:
    terms = roster.answer.table.terms
    if terms.kind == "marks" and len(terms.words) > 1:
        got = Counter(pair.wage for pair in roster.pairs)
        counts = ", ".join(f"{got[wage]:,} × {word}" for wage, word in terms.words.items())
        return [f"Pairs by {in_prose(terms.value)}: {counts}."]
    if not is_ranked(roster.answer.table):
        return []
    return [", ".join(f"{name.lower()}: {count:,}" for name, count in outcomes(roster).items()) + "."]


def loads(answer: Answer) -> list[str]:
    if not has_loads(answer):
        return []
    said = []
    for side in sides(answer):
        least, most = min(line.load for line in side.lines), max(line.load for line in side.lines)
        spread = f"{least:,}" if least == most else f"{least:,} to {most:,}"
        if side.is_shared and (full := [str(line.label) for line in side.lines if line.left == 0]):
            said.append(f"At their limit: {listed(full)}.")
        elif side.key in watched_sides(answer) or (side.key == "people" and most > 1 and not has_amounts(answer)):
            said.append(f"Load of each {in_prose(side.heading)}: {spread}.")
    return [*said, *_hours(answer)]


def _hours(answer: Answer) -> list[str]:
    """How the hours came out, and who is under a minimum."""
    calendar, table, said = answer.cover.calendar, answer.table, []
    for tally in tallies(answer):
        assert calendar is not None
        if tally.key == HOURS:
            least, most = (f"{round(float(hours), 2):,.12g}" for hours in (tally.worked.min(), tally.worked.max()))
            spread = least if least == most else f"{least} to {most}"
            said.append(f"Hours of each {in_prose(table.terms.person)}: {spread}{per_period(calendar.period)}.")
    return said


def weeks_without_a_minimum(answer: Answer) -> list[str]:
    """The opening sentence claims a weekly minimum, so each week that it skips is named."""
    calendar = answer.cover.calendar
    if calendar is None or calendar.is_whole.all() or not any(tally.has_least for tally in tallies(answer)):
        return []
    longer = (answer.cover.with_history or answer.cover).calendar or calendar  # the history may complete the first
    are_whole = longer.is_whole[-len(calendar.is_whole) :]
    weeks = [name for name, is_whole in zip(period_names(answer), are_whole, strict=True) if not is_whole]
    return [f"No minimum counts in a week that the plan covers only in part: {listed(weeks)}."] * bool(weeks)


def unset_rest(answer: Answer) -> list[str]:
    """A sentence on the shortest rest and how to set one, where the jobs span days and no rest was given."""
    cover, clock = answer.cover, Clock.of(answer)
    options = time_options(answer)
    if cover.calendar is None or clock is None or not clock.has_times or options is None or options.is_rest_given:
        return []
    if any(line.measure == "rest" for line in answer.table.lines):
        return []
    if (shortest := cover.calendar.shortest_rest(cover.chosen)) is None or clock.days_are is None:
        return []
    roster = Roster(answer)
    after = min(
        (
            pair
            for own in roster.duties
            for before, pair in pairwise(own)
            if clock.days[before.row] != clock.days[pair.row]
        ),
        key=roster.rests.__getitem__,
    )
    whose = f"{answer.table.column_labels[after.column]}, before {clock.told(after.row)}"
    return [
        f"No rest was set, and the shortest is {duration(shortest)} ({whose}). "
        "To set one, give the option rest, such as rest=11."
    ]
