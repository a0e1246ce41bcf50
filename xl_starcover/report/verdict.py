"""What is proved and what is not."""

import math

from ..answer import Answer
from ..solver import LARGEST_COUNT
from ..text import counted, listed
from .compromises import has_penalties, has_weights
from .job_prices import is_searched_in_time
from .replanning import fewest, past
from .rule_words import said_by_rules, wordings
from .terms import has_amounts, is_money

_GOALS = {"assignments": "number of places filled", "total": "total"}
_OWN_LIMITS = "The limits are your own, and no compliance with any law is claimed."


def verdict(answer: Answer) -> list[str]:
    """What is proved, under which rules and by which method, in sentences."""
    cover = answer.cover
    changes = [] if cover.proved else fewest(answer)  # a proved claim has them
    said = [claim(answer), *changes, *past(answer), *ended_by_clock(answer)]
    if rules := _rules(answer):
        said.append(f"That is under these rules: {'; '.join(rules)}.")
    if cover.calendar is not None:
        said.append(f"{'Times are local clock times. ' * cover.calendar.has_times}{_OWN_LIMITS}")
    said += said_by_rules(answer, "remark")
    if is_searched_in_time(answer):
        said.append(
            "A search found this roster, and each rule was then checked again. "
            "What is said of the best possible rests on that search, which works with rounded numbers."
        )
        return said
    if cover.scope.searched:
        said.append(
            f"The choice of {_searched(answer)} rests on a search, which works with rounded numbers. "
            "Given that choice, the rest is proved exactly."
        )
    said.append(ties(answer) or "Others may be equally good.")
    if cover.method == "fast":
        return [*said, "Method: fast."]
    closed = cover.steps and cover.steps[-1].line is None
    steps = (
        f"{counted(len(cover.steps) - 1, 'step')} and our closing step" if closed else counted(len(cover.steps), "step")
    )
    return [*said, f"Method: the paper's normalisation, {steps}."]


def claim(answer: Answer) -> str:
    """How good the answer is known to be."""
    cover = answer.cover
    if not cover.proved and cover.request.is_roster:
        return _bounded_claim(answer)
    if not cover.proved:
        return (
            f"NOT proved the best: the {_open_goal(answer)} may be up to {cover.gap:.2%} from the best. "
            "Every rule is kept. A longer time_limit may help."
        )
    later = [*said_by_rules(answer, "claim"), f"has a {_better(answer)} {_total(answer)}"]
    if cover.request.empty_cost is not None:  # filling places is then no goal
        first, *others = [*said_by_rules(answer, "first_claim"), *later]
        claims = [f"no assignment {first}", *(f"none of those {goal}" for goal in others)]
        return f"Proved: {listed(claims, len(claims))}."
    more = "carries more" if has_amounts(answer) else "fills more places"
    if earlier := said_by_rules(answer, "first_claim") if _may_cost_places(answer) else []:
        more = f"that {listed(earlier)} {more}"
    equal = "that carries as much" if has_amounts(answer) else "that fills as many"
    ranked = [f"none {'of those' if rank or earlier else equal} {goal}" for rank, goal in enumerate(later)]
    return f"Proved: {', '.join([f'no assignment {more}', *ranked[:-1]])}, and {ranked[-1]}."


def ties(answer: Answer) -> str | None:
    """Whether another assignment is as good, where that is known."""
    if is_searched_in_time(answer) or answer.cover.unique is None:
        return None
    return "It is the only best assignment." if answer.cover.unique else "Other assignments are equally good."


def ended_by_clock(answer: Answer) -> list[str]:
    if not answer.cover.request.is_roster or answer.cover.stopped_by != "clock":
        return []
    return ["The time limit ended the search, so another run may give another roster. A longer time_limit may help."]


def is_near_enough(answer: Answer) -> bool:
    """Whether the verdict needs no warning: it is proved, or only the total is open and the search ran its course."""
    cover = answer.cover
    return cover.proved or (cover.request.is_roster and cover.gap_in == "total" and cover.stopped_by != "clock")


def _bounded_claim(answer: Answer) -> str:
    cover = answer.cover
    kept = "This roster keeps every rule" + " that must hold" * has_weights(answer)
    kept += " from now on" * bool(cover.request.past_rows.any())
    if cover.gap_in != "total":
        doubt = "might be better" if cover.gap >= 1 else f"may be up to {_rounded_up(cover.gap)} from the best"
        return (
            f"{kept}, but is NOT proved the best: the {_open_goal(answer)} {doubt}, "
            "and it is not known how far the total is from the best."
        )
    # The gap is a share of the larger of total and bound. The sentence needs a share of the total.
    total = cover.total + cover.request.costs.sign * cover.penalty
    is_bound_larger = cover.maximize == (total > 0)
    if total == 0 or (is_bound_larger and cover.gap >= 1) or not math.isfinite(cover.gap):
        return f"{kept}, but its total is NOT proved the best."
    share = _rounded_up(cover.gap / (1 - cover.gap) if is_bound_larger else cover.gap)
    better = f"is more than {share} cheaper" if is_money(answer) else f"has a total more than {share} {_better(answer)}"
    better += ", counting the penalties" * has_penalties(answer)
    worse = ["fills fewer places"] * bool(cover.lacking.any() and cover.request.empty_cost is None)
    worse += [said.worse for said in wordings(answer).values() if said.worse and (said.claim or said.first_claim)]
    return f"{kept}, and no roster {better}" + (f", unless it {listed(worse, len(worse), 'or')}." if worse else ".")


def _rounded_up(share: float) -> str:
    """A share rounded up to a tenth of a per cent, or to a hundredth below that."""
    steps = 1000 if share >= 0.001 else 10_000
    return f"{100 * max(1, math.ceil(round(share * steps, 9))) / steps:,.12g}%" if math.isfinite(share) else "any way"


def _better(answer: Answer) -> str:
    return "higher" if answer.cover.maximize else "lower"


def _total(answer: Answer) -> str:
    return "total with its penalties" if has_penalties(answer) else "total"


def _open_goal(answer: Answer) -> str | None:
    goals = {rule.goal_name: wording.goal for rule, wording in wordings(answer).items()} | _GOALS
    return goals[answer.cover.gap_in]


def _may_cost_places(answer: Answer) -> bool:
    """Whether a goal that outranks the places can leave some empty. Minimums can, but only under a shared limit."""
    cover = answer.cover
    limits = [] if cover.prices is None else cover.prices.limits.values()
    return bool(said_by_rules(answer, "loses_places") or cover.scope.searched or any(x.are_on_rows for x in limits))


def _rules(answer: Answer) -> list[str]:
    cover = answer.cover
    has_uses = bool((cover.uses != 1).any()) and not answer.table.terms.supply
    if cover.calendar is not None:
        has_uses = has_uses and bool((cover.uses < LARGEST_COUNT).any()) and not cover.request.counts_by_period
    in_force = [text for wording in wordings(answer).values() for text in wording.in_force]
    return ["nobody over their limit of jobs"] * has_uses + in_force


def _searched(answer: Answer) -> str:
    return " and of ".join(said_by_rules(answer, "choice"))


def proof_scope(answer: Answer) -> str:
    """Exactly what the potentials prove, under the rules in force."""
    cover, scope = answer.cover, answer.cover.scope
    extreme, better = ("largest", "higher") if cover.maximize else ("smallest", "lower")
    conditions = said_by_rules(answer, "condition")
    if scope.searched:
        conditions.append(
            f"keeps the choice of {_searched(answer)} (a search made it, and the potentials do not prove it)"
        )
    said = f"They prove that no assignment of this size has a {better} total"
    said += f", if it {listed(conditions, len(conditions))}." if conditions else "."
    said = " ".join([said, *said_by_rules(answer, "remark")])
    if cover.prices is not None:
        return said
    if scope.has_minimums:
        said += f" No empty place has a {'smaller' if cover.maximize else 'larger'} V than a filled place of its rank."
    elif (scope.loads < scope.h).any():
        said += f" Every job with an empty place has the {extreme} V."
    if (scope.column_loads < scope.uses).any():
        said += f" Everyone with room for more has the {extreme} U."
    return said
