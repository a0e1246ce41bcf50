"""How re-planning came out: the previous roster's faults, and its total beside this one's and a fresh one's."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from ..answer import Answer
from ..options import as_text
from ..solver import ListedWages, Pairs
from ..table.previous.carrying import HOW_TO_CHANGE
from ..text import counted
from .changes import gone_moves, is_replanned, moves, past_rows, previous_pairs, reason_of
from .clock import Clock
from .empty_places import job_name
from .roster import tidied
from .terms import figure, has_amounts, places_are_offers

_STANDS = "Nothing needs to change: the previous roster stands."
_FAULTS_TOLD = 5


class Fault(NamedTuple):
    """A rule that the previous roster breaks."""

    rule: str  # a keyword of `solve`, "forbidden" or "gone"
    job: str | None  # None, like the person, for a fault of the whole roster
    person: str | None
    sentence: str


def headline(answer: Answer) -> list[str]:
    """How much changes, and for how many people. It is empty unless the answer is re-planned."""
    if not is_replanned(answer):
        return []
    if not (found := moves(answer)):
        if not _is_settled(answer):
            return ["Nothing is changed, since the search found no better roster in its time."]
        return ["No pair needs to change." if has_amounts(answer) else _STANDS]
    dropped, noun = sum(move.is_dropped for move in found), answer.table.nouns[1]
    pairs = f"{counted(dropped, 'pair')} dropped and {len(found) - dropped:,} added."
    if answer.table.terms.supply:
        return [pairs]
    people = len({(move.column, move.person) for move in found})
    return [f"{people:,} {noun.one if people == 1 else noun.many} to tell: {pairs}"]


def carried(answer: Answer) -> list[str]:
    """What was taken over from the result in force, how to undo that, and what was not."""
    settings, ended = answer.table.carried, answer.table.ended
    endings = {
        "away": "To end someone's absences, set away=NAME:none.",
        "leave_out": "To end leave_out, set keep=NAME.",
    }
    ways = [way for name, way in endings.items() if name in dict(settings)]
    taken = " ".join([f"Carried over from the previous roster: {as_text(settings)}.", HOW_TO_CHANGE, *ways])
    dropped = f"No longer in force, since today's options or names differ: {as_text(ended)}."
    return [taken] * bool(settings) + [dropped] * bool(ended)


def is_fewest(answer: Answer) -> bool:
    """Whether it is proved that no roster which does as well on the earlier goals drops fewer pairs."""
    return _is_settled(answer) or not answer.cover.dropped


def _is_settled(answer: Answer) -> bool:
    """Whether every goal up to the number of changes is proved."""
    cover = answer.cover
    later = {rule.goal_name for rule in cover.request.rules if not (rule.outranks_places or rule.name == "previous")}
    return cover.proved or cover.gap_in in {"total", *later}


def fewest(answer: Answer) -> list[str]:
    """Whether the number of changes is proved least, where there are any."""
    if not any(move.is_dropped for move in moves(answer)):
        return []
    if not is_fewest(answer):
        return ["The number of changes is NOT proved least. A longer time_limit may help."]
    has_earlier = any(rule.outranks_places and rule.goal_name for rule in answer.cover.request.rules)
    rivals = "carries as much" if has_amounts(answer) else "fills as many places"
    rivals += " and does as well on any minimums and priority" * has_earlier
    return [f"The number of changes is proved least: no roster that {rivals} drops fewer pairs."]


def past(answer: Answer) -> list[str]:
    if not (count := sum(past_rows(answer))):
        return []
    noun = answer.table.nouns[0]
    jobs = f"{noun.one} is past, and stays as it was" if count == 1 else f"{noun.many} are past, and stay as they were"
    said = [f"{count:,} {jobs}, whether or not the rules were kept."]
    if unpaid := _unpaid_past(answer):
        said.append(
            f"Today's table has no wage for {counted(unpaid, 'pair')} of the past, so every total counts 0 there."
        )
    return said


def _unpaid_past(answer: Answer) -> int:
    pairs, wages = answer.cover.request.past, answer.table.wages
    if isinstance(wages, ListedWages):
        return int((~pairs.among(Pairs(wages.rows, wages.columns), answer.table.shape)).sum())
    return int(np.isnan(wages[pairs.rows, pairs.columns]).sum())


def faults(answer: Answer) -> list[Fault]:
    table, clock, found = answer.table, Clock.of(answer), []
    for breach in answer.cover.previous_faults:
        if breach.row is None or breach.column is None:
            found.append(Fault(breach.rule, None, None, breach.reason))
            continue
        job, person = str(table.row_labels[breach.row]), str(table.column_labels[breach.column])
        said = f"{job_name(answer, clock, breach.row)}: {person} {reason_of(answer, clock, breach)}."
        found.append(Fault(breach.rule, job, person, said))
    for move in gone_moves(answer):
        name = move.job if move.row is None else job_name(answer, clock, move.row)
        found.append(Fault("gone", str(move.job), str(move.person), f"{name}: {move.person} {move.why}."))
    return found


def left_empty(answer: Answer) -> dict[int, int]:
    """By row, the places for which the previous roster names nobody. Pairs do not say what amounts they carried."""
    if has_amounts(answer):
        return {}
    named = Counter(previous_pairs(answer).rows.tolist() + [one.row for one in answer.table.gone])
    return {row: places - named[row] for row, places in enumerate(answer.cover.h.tolist()) if places > named[row]}


def unpriced(answer: Answer) -> int:
    """How many of the previous pairs have no wage now."""
    return len(answer.table.gone) + sum(breach.rule == "forbidden" for breach in answer.cover.why_dropped)


def what_was_wrong(answer: Answer, most: int = _FAULTS_TOLD) -> list[str]:
    """A heading and the first faults of the previous roster, and then the places that it leaves empty."""
    found, clock = [fault.sentence for fault in faults(answer)], Clock.of(answer)
    subject = "From now on, the previous roster" if any(past_rows(answer)) else "The previous roster"
    state = f"has {counted(len(found), 'fault')}" if found else "breaks no rule"
    said = [f"{subject} {state} under today's table{':' if found else '.'}"]
    said += _first(found, most)
    if (empty := left_empty(answer)) and not places_are_offers(answer.table):
        names = [job_name(answer, clock, row) + f" ×{places:,}" * (places > 1) for row, places in empty.items()]
        said.append(
            f"It leaves {counted(sum(empty.values()), 'place')} empty: {'; '.join(_first(names, _FAULTS_TOLD))}."
        )
    return said


def _first(texts: list[str], most: int) -> list[str]:
    return texts if len(texts) <= most else [*texts[: most - 1], f"and {len(texts) - most + 1:,} more"]


def totals(answer: Answer) -> str:
    """What the previous roster comes to, and what this one does."""
    cover, now = answer.cover, _figure(answer, answer.cover.total)
    if cover.previous_total is None:
        return f"This plan comes to {now}. The previous one gives pairs and no amounts, so amounts may have changed."
    if not moves(answer):
        return f"It comes to {now}."
    before = _figure(answer, cover.previous_total)
    if count := unpriced(answer):
        before += f", leaving out {counted(count, 'pair')} that today's table does not allow"
    return f"The previous roster comes to {before}. This one comes to {now}."


def saving(answer: Answer) -> float | None:
    """What the fresh plan's total gains on this one. None where it differs in something that counts for more."""
    cover, fresh = answer.cover, answer.cover.afresh
    earlier_goals = [(one.assigned, round(one.hours_short, 7), one.unranked.sum()) for one in (cover, fresh)]
    if earlier_goals[0] != earlier_goals[1]:
        return None
    return tidied(answer, fresh.total - cover.total if cover.maximize else cover.total - fresh.total)


def dropped_afresh(answer: Answer) -> int:
    return len(answer.table.gone) + len(set(previous_pairs(answer).to_list()) - set(answer.cover.afresh.pairs))


def summary(answer: Answer) -> list[str]:
    """A re-plan's faults and totals, and then what was carried over from an earlier result."""
    if not is_replanned(answer):
        return carried(answer)
    return [*what_was_wrong(answer), totals(answer), *carried(answer)]


def _figure(answer: Answer, total: float) -> str:
    return figure(total, answer.table.number_format)
