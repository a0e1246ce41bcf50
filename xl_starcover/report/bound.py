"""What stands in for a proof by potentials where a search under time rules chose every pair."""

from dataclasses import replace

from ..answer import Answer
from ..solver import Cover
from ..text import listed
from .roster import tidied
from .terms import figure

NO_POTENTIALS = "The time rules needed a search, so no potentials prove this roster."
OF_THE_BOUND = "This sheet is about the same table WITHOUT the time rules, and its chosen pairs are not the roster."


def is_searched_in_time(answer: Answer) -> bool:
    """Whether the cover's own potentials prove nothing."""
    return answer.cover.request.is_roster and answer.cover.scope.searched


def untimed(answer: Answer) -> Answer | None:
    """The same table without its time rules, where that bounds the total and the cover's own potentials do not."""
    cover = answer.cover.untimed if is_searched_in_time(answer) else None
    return None if cover is None else replace(answer, cover=cover)


def cost_of_time_rules(answer: Answer, without: Cover) -> float:
    """At most: a better roster than this one would make it less."""
    return tidied(answer, abs(answer.cover.total - without.total))


def bound_sentences(answer: Answer) -> list[str]:
    """What the time rules cost at most, if that is known."""
    if (bound := untimed(answer)) is None:
        return []
    total, cost = (
        figure(value, answer.table.number_format)
        for value in (bound.cover.total, cost_of_time_rules(answer, bound.cover))
    )
    price = f"at most {cost}" if cost_of_time_rules(answer, bound.cover) else "nothing"
    # The bound drops every rule that needs a search.
    rules = answer.cover.request.rules
    others = [keyword for rule in rules if rule.is_searched and not rule.is_about_time for keyword in rule.keywords]
    return [f"Without {listed(['the time rules', *others])} the best total is {total}, so they cost {price}."]
