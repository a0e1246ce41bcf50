"""The problem that was read, in one plain sentence, so that a misreading shows at a glance."""

from typing import TypeAlias

import numpy as np

from ..solver import LARGEST_COUNT
from ..table.table import Noun, Table
from ..text import counted, duration
from .periods import per_period
from .terms import in_prose, is_ranked

Counts: TypeAlias = int | list[int]


def problem(table: Table) -> str:
    """Who gets how many of what, and whether the total is to be lowest or highest."""
    (jobs, people), (job, person) = table.shape, table.nouns
    h, uses = table.rules.get("h"), table.rules.get("uses", 1)
    cover = f"Cover {_counted(jobs, job)} with {_counted(people, person)}"
    if any(table.rules.get(name) is not None for name in ("starts", "max_hours", "rules")):
        crews = "" if h is None or _spread(h) == "1" else f", {_spread(h)} on each {job.one}"
        limits = ", ".join(_time_limits(table))
        return f"{cover}{crews}, {_goal(table)}." + (f" The rules are: {limits}." if limits else "")
    if h is None:
        h = (sum(uses) if isinstance(uses, list) else uses * people) // max(jobs, 1)
    most = _spread(uses)
    each = f"one {job.one} each" if most == "1" else f"up to {most} {job.many} each"
    if table.rules.get("per_pair", 1) != 1:
        share = f"{_amounts(table, h, uses)}, {_by_one_pair(table.rules['per_pair'])}"
    elif is_ranked(table):
        places = f"{_spread(h)} place{'s' * (_spread(h) != '1')}"
        share = f"Place {_counted(people, person)} in {_counted(jobs, job)} of {places}, {each}"
    else:
        each = each if _is_shared(uses) else f"within {_own(person, 'limit', f'{most} {job.many}')}"
        share = f"{cover}, {_spread(h)} on each {job.one} and {each}"
    return f"{share}, {_goal(table)}."


def _time_limits(table: Table) -> list[str]:
    """The limits on a person under time rules, each as a phrase."""
    (job, person), rules = table.nouns, table.rules
    period = "" if rules.get("period") in (None, "all") else per_period(rules["period"])
    each = period or f" {_a(person)}"
    limits = []
    if rules.get("starts") is not None:
        rest, turnaround = rules.get("rest"), rules.get("turnaround")
        limits.append("no overlaps")
        if rest:
            limits.append(f"{duration(rest)} of rest" + (" between days" if turnaround == 0 else ""))
        if turnaround:
            limits.append(f"{duration(turnaround)} of turnaround")
        if working_day := rules.get("working_day"):
            limits.append(f"a working day of at most {duration(working_day)}")
    if most := _limits(rules.get("uses")):
        jobs = f"{most} {job.one if most == '1' else job.many}"
        limits.append(f"at most {jobs}{each}" if _is_shared(rules["uses"]) else _own(person, "limit", jobs + period))
    has_a_whole_week = table.duties is not None and table.duties.has_a_whole_week
    shared, own = [], []
    for keyword, end, name in (("min_hours", "least", "minimum"), ("max_hours", "most", "maximum")):
        if not (spread := _limits(rules.get(keyword))) or (end, spread) == ("least", "0"):
            continue
        if keyword == "min_hours" and rules.get("period") == "week" and not has_a_whole_week:
            continue
        if _is_shared(rules[keyword]):
            shared.append(f"at {end} {spread}")
        else:
            own.append(f"{name} ({spread} hours{period})")
    limits += [f"{' and '.join(shared)} hours{each}"] if shared else []
    limits += [f"each {person.one}'s own {' and '.join(own)}"] if own else []
    limits += [f"at most {counted(days, 'day')} in a row"] if (days := rules.get("days_in_a_row")) else []
    wishes = sum(line.is_a_wish for line in table.lines)
    further = len({(line.place, line.words) for line in table.lines if not (line.is_a_wish or line.is_pay)})
    limits += [counted(further, "further rule")] if further else []
    return limits + ([f"{wishes:,} wish{'es' * (wishes > 1)}"] if wishes else [])


def _is_shared(limits: Counts | float | list[float | None]) -> bool:
    """Whether everyone has the same limit."""
    return not isinstance(limits, list) or len(set(limits)) <= 1


def _own(person: Noun, name: str, spread: str) -> str:
    return f"each {person.one}'s own {name} ({spread})"


def _limits(limits: float | list[float | None] | None) -> str:
    """The spread of those that are set. It is empty if none is."""
    values = np.array(limits, dtype=float).ravel()
    if not len(values := values[values < LARGEST_COUNT]):
        return ""
    least, most = (f"{round(float(value), 2):,.12g}" for value in (values.min(), values.max()))
    return least if least == most else f"{least} to {most}"


def _amounts(table: Table, h: Counts, uses: Counts) -> str:
    (jobs, people), (job, person) = table.shape, table.nouns
    places, offered = _all(h, jobs), _all(uses, people)
    if table.terms.supply is None:
        return f"Fill {places:,} places in {_the(jobs, job)} from {_the(people, person)}, who can fill {offered:,}"
    sides = [(places, jobs, job), (offered, people, person)]
    (supply, sources, source), (demand, sinks, sink) = sides if table.terms.supply == "h" else sides[::-1]
    origins = _counted(sources, _unless_usual(source, "source"))
    destinations = _counted(sinks, _unless_usual(sink, "destination"))
    return f"Send a supply of {supply:,} from {origins} to meet a demand of {demand:,} at {destinations}"


def _by_one_pair(most: float) -> str:
    return "any amount by one pair" if most == float("inf") else f"at most {most:,} by one pair"


def _goal(table: Table) -> str:
    options = table.options
    extreme = "highest" if options.maximize else "lowest"
    is_replanned = table.rules.get("previous") is not None
    if table.terms.kind == "marks" and len(table.terms.words) < 2:
        return "filling as many places as possible" + ", with the fewest changes" * is_replanned
    first = "with the fewest changes and then " * is_replanned
    if table.terms.kind == "marks":
        best = (max if options.maximize else min)(table.terms.words)
        return f"{first}at the {extreme} total, where {table.terms.words[best]} counts as {best:g}"
    value = "cost" if table.terms.supply and table.terms.value == "Wage" else in_prose(table.terms.value)
    total = "sum of choices" if is_ranked(table) else f"total {value}"
    first += "making the worst pair as good as it can be, and then " * (options.objective == "worst")
    return f"{first}at the {extreme} {total}"


def _spread(counts: Counts) -> str:
    least, most = (min(counts, default=0), max(counts, default=0)) if isinstance(counts, list) else (counts, counts)
    return f"{most:,}" if least == most else f"{least:,} to {most:,}"


def _all(counts: Counts, lines: int) -> int:
    return sum(counts) if isinstance(counts, list) else counts * lines


def _counted(count: int, noun: Noun) -> str:
    return f"{count:,} {noun.one if count == 1 else noun.many}" + (f" ({noun.examples})" if noun.examples else "")


def _the(count: int, noun: Noun) -> str:
    return f"the {_counted(count, noun)}"


def _a(noun: Noun) -> str:
    return f"{'an' if noun.one[0] in 'aeiou' else 'a'} {noun.one}"


def _unless_usual(noun: Noun, word: str) -> Noun:
    """The table's own noun, or else this word, since a transportation table has neither jobs nor people."""
    return noun._replace(one=word, many=f"{word}s") if noun.one in ("job", "person") else noun
