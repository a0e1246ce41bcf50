"""What is wrong with a previous roster today, and why each of its pairs that was dropped could not stay."""

import numpy as np

from ..model.request import Request
from ..model.sifting import Breach, Sieve, sifted
from ..problem import Pairs


def find_faults(request: Request, previous: Pairs) -> list[Breach]:
    """Each pair that cannot stand beside the earlier ones, and then each rule on the whole roster that is broken."""
    kept, breaches = sifted(request, previous)
    for rule in request.rules:
        limits = rule.crew_limits(request)
        is_sifted = bool(rule.clauses(request) or (limits and not rule.is_searched))
        roster = kept if is_sifted else previous
        if violation := rule.violation(request, roster, np.ones(len(roster), dtype=np.int64)):
            breaches.append(Breach(None, None, rule.keywords[0], violation))
    return breaches


def explain_drops(request: Request, previous: Pairs, chosen: Pairs, faults: list[Breach]) -> list[Breach]:
    """For each dropped pair: its own fault, or the job that its person is needed on, or that it had to give way."""
    own_faults = {(fault.row, fault.column): fault for fault in faults}
    is_kept = chosen.among(previous, request.shape)
    sieve = Sieve(request, chosen)
    moved_to = {column: row for row, column in chosen.where(~is_kept).to_list()}
    reasons = []
    for row, column in previous.where(~previous.among(chosen, request.shape)).to_list():
        reason = own_faults.get((row, column))
        if reason is None and column in moved_to:
            (barred,) = sieve.breaches(row, np.array([column]))
            needed_on = moved_to[column] if barred is None or barred.other_row is None else barred.other_row
            reason = Breach(row, column, "previous", "is needed on another job", needed_on)
        reasons.append(reason or Breach(row, column, "previous", "gives way, so that the rest can keep the rules"))
    return reasons
