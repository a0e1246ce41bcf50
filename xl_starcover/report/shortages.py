"""Why places stay empty, in a dispatcher's words."""

import numpy as np

from ..answer import Answer
from ..solver.analysis.shortage import Shortage
from ..text import Label, counted, listed
from .empty_places import why_empty
from .loads import DEMAND, left_over
from .rule_words import below_minimum_words, said_by_rules
from .terms import has_amounts, spare_jobs

_SHORTAGES_TOLD = 6


def why_short(answer: Answer) -> list[str]:
    cover, rows, people = answer.cover, answer.table.row_labels, answer.table.column_labels
    if answer.cover.request.empty_cost is None and (spare := spare_jobs(answer)):
        names = _jobs(answer, [rows[row] for row in spare])
        return [f"Spare: {names}. There are {len(rows):,} to pair with {len(people):,}."]
    unmet = left_over(answer, DEMAND)
    said = [f"Unmet demand: {with_amounts(unmet)}."] if unmet else []
    # Supply that nobody wants is no shortage.
    shortages = cover.why_short if unmet or answer.table.terms.supply != "h" else []
    said += [_shortage(answer, shortage) for shortage in shortages[:_SHORTAGES_TOLD]]
    if rest := [rows[row] for shortage in shortages[_SHORTAGES_TOLD:] for row in shortage.rows]:
        said.append(f"Also short{'' if has_amounts(answer) else ' of people'}: {_jobs(answer, rest)}.")
    if below := [rows[row] for row in cover.below_minimum]:
        _, fate = below_minimum_words(answer) or ("", "Below the minimum")
        said.append(f"{fate}: {_jobs(answer, below)}.")
    if idle := cover.underused:
        said.append(f"Given less than their minimum: {listed([str(people[column]) for column in idle])}.")
    if cover.calendar is not None:
        return [*said, *why_empty(answer)]
    # Where jobs do not run, that has been said, and accounts for the places that no shortage does.
    if (causes := said_by_rules(answer, "loses_places")) and not below_minimum_words(answer):
        unexplained = int(cover.lacking.sum()) - sum(s.needed - s.available for s in cover.why_short)
        if unexplained > 0:
            cause = ", or ".join(causes)
            said.append(f"{cause[0].upper()}{cause[1:]} leaves {counted(unexplained, 'place')} empty.")
    return said


def with_amounts(amounts: dict[str, int]) -> str:
    return listed([f"{label} ({amount:,})" for label, amount in amounts.items()])


def _shortage(answer: Answer, shortage: Shortage) -> str:
    table, locks = answer.table, answer.cover.request.fixed
    jobs = _jobs(answer, [table.row_labels[row] for row in shortage.rows])
    people = listed([str(table.column_labels[column]) for column in shortage.columns])
    is_one = len(shortage.rows) == 1
    needed = f"{shortage.needed:,}{' more' * bool(np.isin(locks.rows, shortage.rows).any())}"
    if has_amounts(answer):
        verb = "send" if table.terms.supply == "h" else "fill"
        ways = f"only {shortage.available:,} can go by way of {people}" if people else "no pair is allowed"
        return f"{jobs} {'has' if is_one else 'have'} {needed} to {verb}, but {ways}.{_in_the_way(answer, shortage)}"
    need = f"{jobs} need{'s' * is_one} {needed} {'person' if shortage.needed == 1 else 'people'}"
    if any(shortage.obstacles.values()):
        return f"{need}, but can have only {shortage.available:,}.{_in_the_way(answer, shortage)}"
    is_everyone = (len(shortage.rows), len(shortage.columns)) == table.shape and not len(locks)
    if is_everyone and not is_one and shortage.available == len(shortage.columns):
        return f"There are {shortage.needed:,} places, but people for only {shortage.available:,} of them."
    them = "it" if is_one else "any of them"
    # The past is held as locks are, though the user has locked nobody.
    has_locks = len(locks) > len(answer.cover.request.past)
    if not shortage.columns:
        return f"{need}, but nobody{' who is not locked elsewhere' * has_locks} can take {them}."
    if shortage.available != len(shortage.columns):
        places = counted(shortage.available, "place")
        return f"{need}, but those who can take {them} may fill only {places} in all: {people}."
    free = " not locked elsewhere" * has_locks
    return f"{need}, but only {shortage.available:,}{free} can take {them}: {people}."


def _in_the_way(answer: Answer, shortage: Shortage) -> str:
    named = ((rule, shortage.obstacles.get(rule.name)) for rule in answer.cover.request.rules)
    return "".join(f" {rule.in_the_way(names)}" for rule, names in named if names)


def _jobs(answer: Answer, labels: list[Label]) -> str:
    names = listed([str(label) for label in labels])
    if not all(str(label).isdigit() for label in labels):
        return names
    return f"{answer.turned('Row', 'Column')[0]}{'s' * (len(labels) > 1)} {names}"
