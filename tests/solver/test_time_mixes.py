"""Each rule about time, alone and in mixes, against brute force."""

import itertools
import os
import zlib

import numpy as np
import pytest

from tests.solver.oracles import random_table
from tests.solver.time_rules import ranked_rosters
from xl_starcover import StarCoverError, solve

ABOUT_TIME = ("rest", "turnaround", "working_day", "days_in_a_row", "hours", "max_hours", "min_hours", "period", "now")
OTHERS = ("uses", "uses_at_least", "at_least", "locked", "full_crews", "objective", "even", "groups", "slots")
OTHERS += ("unranked", "together", "apart", "kinds", "priority", "previous", "untimed")
# With these the judge would have to know how each gives way to the past. test_replanning.py has a case of each.
NOT_WITH_NOW = {"at_least", "locked", "groups", "slots", "together", "apart", "kinds", "untimed"}
TABLES = int(os.environ.get("STARCOVER_TABLES", "3"))  # for each mix


def mixes():
    rng, rules = np.random.default_rng(0), (*ABOUT_TIME, *OTHERS)
    every = [(), *((rule,) for rule in rules), *itertools.combinations(ABOUT_TIME, 2)]
    every += [("period", "uses", "uses_at_least"), ("untimed", "min_hours")]
    every += [tuple(rule for rule in rules if rng.random() < share) for share in (0.2, 0.35, 0.5) for _ in range(14)]
    possible = [tuple(rule for rule in mix if rule != "now" or not NOT_WITH_NOW & set(mix)) for mix in every]
    return pytest.mark.parametrize("mix", list(dict.fromkeys(possible)), ids="+".join)


def problems(mix):
    rng = np.random.default_rng(zlib.crc32("+".join(mix).encode()))
    for _ in range(TABLES):
        rows, columns = [(6, 2), (5, 2), (4, 3)][rng.integers(3)]
        wages = random_table(rng, rows, columns, rng.choice(["ties", "signed", "cents"]), rng.choice([0, 0.25]))
        days = rng.choice([[0, 0, 0, 1], [0, 1, 2, 3], [5, 6, 7, 8], [0, 1, 6, 6], [-1, 0, 0, 6]])
        starts = 24 * rng.choice(days, rows) + rng.choice([0, 6, 6.5, 9, 14, 18, 22], rows)
        h, kinds = rng.choice([1, 1, 1, 2], rows), ["Senior", *rng.choice(["Senior", "Junior"], columns - 1).tolist()]
        choices = {
            "rest": {"rest": rng.choice([8, 11, 24])},
            "turnaround": {"turnaround": rng.choice([0, 0.5, 12])},
            "working_day": {"working_day": rng.choice([5, 10, 13])},
            "days_in_a_row": {"days_in_a_row": int(rng.integers(1, 3))},
            "hours": {"hours": rng.integers(0, 20, [rows, (rows, columns)][rng.integers(2)]) / 2},
            "max_hours": {"max_hours": rng.integers(6, 40, columns) / 2},
            "min_hours": {"min_hours": rng.integers(0, 30, columns) / 2},
            "period": {"period": str(rng.choice(["day", "week"]))},
            "previous": {"previous": [cell for cell in np.ndindex(wages.shape) if rng.random() < 0.45]},
            "uses": {"uses": rng.integers(0, 4, columns)},
            "uses_at_least": {"uses_at_least": rng.integers(0, 3, columns)},
            "at_least": {"at_least": rng.integers(0, 2, rows)},
            "locked": {"locked": [tuple(cell) for cell in rng.permutation(np.argwhere(wages == wages))[:2].tolist()]},
            "full_crews": {"full_crews": True},
            "objective": {"objective": "worst"},
            "even": {"even": str(rng.choice(["people", "jobs"]))},
            "groups": {"groups": ["A", "A", *rng.choice(["A", "B"], rows - 2).tolist()], "group_limit": {"A": 2}},
            "slots": {"slots": rng.choice(["X", "Y"], rows).tolist(), "slot_limit": int(rng.integers(1, 3))},
            "unranked": {"unranked": "last"},
            "together": {"together": [(0, 1)]},
            "apart": {"apart": [(0, 2)] if columns > 2 else [] if "together" in mix else [(0, 1)]},
            "kinds": {"kinds": kinds, "kind_at_least": {"Senior": rng.integers(0, 2, rows)}},
            "priority": {"priority": rng.integers(0, 3, columns).tolist()},
            "untimed": {},
        }
        choices["now"] = {"now": float(rng.choice(starts)), **choices["previous"]}
        problem = {"wages": wages, "h": h, "maximize": bool(rng.integers(2))}
        problem |= {
            "starts": starts,
            "ends": starts + rng.choice([2, 3, 8, 8.5, 30], rows, p=[0.2, 0.2, 0.3, 0.25, 0.05]),
        }
        for rule in mix:
            problem |= choices[rule]
        if "untimed" in mix:
            needing_starts = ("starts", "ends", "rest", "turnaround", "working_day", "days_in_a_row", "period")
            problem = {name: value for name, value in problem.items() if name not in needing_starts}
            problem |= choices["hours"] | ({} if "min_hours" in mix else choices["max_hours"])
        yield problem


@mixes()
def test_a_small_roster_is_the_best_and_is_proved(mix):
    for problem in problems(mix):
        if not (ranked := ranked_rosters(problem)):
            with pytest.raises(StarCoverError, match="lock"):
                solve(**problem)
            continue
        cover, (best, _) = solve(**problem), ranked[0]
        assert cover.pairs in [pairs for key, pairs in ranked if key == best] and cover.proved
        assert (len(cover.dropped), cover.hours_short) == best[3:5]
        rivals = [key[-1] for key, _ in ranked if key[:-1] == best[:-1]]
        sign = -1 if cover.maximize else 1
        assert [other.total for other in cover.next_best(2)] == [sign * float(cost) for cost in rivals[:2]]
        assert cover.untimed is None or sign * cover.untimed.total <= sign * cover.total
        assert sum(empty.places for empty in cover.why_empty) == cover.h.sum() - cover.assigned
        assert all(stop.rule != "time_limit" for empty in cover.why_empty for stop in empty.hindrances)


@mixes()
def test_the_search_for_large_rosters_keeps_the_rules_and_its_bounds_are_true(mix, rounds_alone):
    ranks = {"minimums": 0, "priority": 1, "assignments": 2, "changes": 3, "hours": 4, "unranked": 5, "even": 6}
    for problem in problems(mix):
        if not (keys := {tuple(pairs): key for key, pairs in ranked_rosters(problem)}):
            continue
        cover, best = solve(**problem), min(keys.values())
        ours, proved = keys[tuple(cover.pairs)], (ranks | {"worst": 7, "total": 8, None: 9})[cover.gap_in]
        assert ours[:proved] == best[:proved]
        if cover.gap_in in ("assignments", "total") and cover.gap < 1:  # beyond that, the two have opposite signs
            assert ours[proved] - best[proved] <= (cover.gap + 1e-12) * max(abs(ours[proved]), abs(best[proved]))
