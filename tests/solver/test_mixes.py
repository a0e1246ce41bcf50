"""Every rule, alone and in mixes, against brute force."""

import itertools
import math
import os
import zlib

import numpy as np
import pytest

from tests.solver.brute_force import assert_prices_prove, places, ranked_covers
from tests.solver.oracles import random_table
from xl_starcover import ProofError, StarCoverError, check_proof, solve
from xl_starcover.solver import ListedWages

RELEASED = ("at_least", "uses", "locked", "full_crews", "objective")
RULES = (*RELEASED, "uses_at_least", "even", "groups", "slots", "per_pair", "unranked", "together", "apart")
RULES += ("slot_limit", "kinds", "priority", "previous")
SEARCHED = {"full_crews", "together", "apart"}
TABLES = int(os.environ.get("STARCOVER_TABLES", "10"))  # for each mix


def mixes(rules):
    """Each rule and each two of them, and a seeded sample of the larger mixes."""
    rng = np.random.default_rng(0)
    larger = [tuple(rule for rule in rules if rng.random() < share) for share in (0.3, 0.5, 0.7) for _ in range(20)]
    every = [mix for size in range(3) for mix in itertools.combinations(rules, size)] + larger
    clashing = {"slots", "slot_limit", "together", "apart"}
    possible = [tuple(r for r in mix if r != "per_pair" or not clashing & set(mix)) for mix in every]
    return pytest.mark.parametrize("mix", list(dict.fromkeys(possible)), ids="+".join)


def kind_limits(rng, kinds, h):
    """Some for all rows and some by row. No row keeps more places than it has."""
    least, most, room = {}, {}, h.copy()
    for kind in sorted(set(kinds) - {None}):
        if rng.random() < 0.6:
            least[kind] = np.minimum(rng.choice([0, 1, 1, 2], len(h)), room)
            room -= least[kind]
        if rng.random() < 0.5:
            most[kind] = [1, rng.integers(0, 3, len(h))][rng.integers(2)]
    return {"kind_at_least": least, "kind_at_most": most}


def problems(mix):
    rng = np.random.default_rng(zlib.crc32("+".join(mix).encode()))
    several_uses = bool({"uses", "uses_at_least", "even", "slots", "slot_limit", "per_pair"} & set(mix))
    for _ in range(TABLES):
        rows, columns = int(rng.integers(2, 5)), int(rng.integers(2, 4 if several_uses else 6))
        forbidden = rng.choice([0.3, 0.5, 0.8] if "unranked" in mix else [0, 0.2, 0.4])
        wages = random_table(rng, rows, columns, rng.choice(["ties", "signed", "cents"]), forbidden)
        allowed = [
            tuple(cell) for cell in rng.permutation(np.argwhere((wages == wages) | ("unranked" in mix))).tolist()
        ]
        couples = [
            tuple(couple) for couple in rng.permutation(list(itertools.combinations(range(columns), 2))).tolist()
        ]
        choices = {
            "at_least": rng.integers(0, 3, rows),
            "uses_at_least": rng.integers(0, 3, columns),
            "locked": allowed[: rng.integers(1, 3)],
            "even": str(rng.choice(["people", "jobs"])),
            "groups": [["A", "A", "B", None][k] for k in rng.integers(0, 4, rows)],
            "slots": [["Mon", "Mon", "Tue", None][k] for k in rng.integers(0, 4, rows)],
            "per_pair": [2, math.inf][rng.integers(2)],
            "unranked": "last",
            "together": couples[: 1 + (columns > 3 and rng.random() < 0.3)],
            "apart": couples[-rng.integers(1, 3) :],
            "full_crews": True,
            "objective": "worst",
            "kinds": [["Senior", "Senior", "Junior", "Lead", None][k] for k in rng.integers(0, 5, columns)],
            "priority": rng.integers(0, rng.choice([2, 9]), columns).tolist(),
            "slot_limit": int(rng.integers(0, 3)),
        }
        if "previous" in mix:
            choices["previous"] = [cell for cell in np.ndindex(wages.shape) if rng.random() < 0.35]
        options = {"maximize": bool(rng.integers(2)), **{rule: choices[rule] for rule in mix if rule != "uses"}}
        if several_uses:
            options["uses"] = rng.choice([0, 1, 2, 2, 3, 3], columns)
        if "groups" in mix:
            options["group_limit"] = {name: int(rng.integers(0, 4)) for name in "AB" if name in options["groups"]}
        if "slot_limit" in mix:
            options["slots"] = choices["slots"]
            if rng.random() < 0.6:
                named = [slot for slot in ("Mon", "Tue") if slot in options["slots"] and rng.random() < 0.8]
                options["slot_limit"] = {slot: int(rng.choice([0, 1, 2, 2])) for slot in named}
        h = rng.choice([0, 1, 2, 2, 2, 3], rows)
        if "kinds" in mix:
            options |= kind_limits(rng, options["kinds"], h)
        given = wages
        if rng.random() < 0.5:
            cells = rng.permutation(np.argwhere(wages == wages)).T
            given = ListedWages(wages.shape, *cells, wages[tuple(cells)])
        yield given, wages, h, options


@pytest.fixture(autouse=True)
def short_cuts_of_large_tables(mix, monkeypatch):
    """Half of the mixes take them, small as their tables are."""
    if zlib.crc32("".join(mix).encode()) % 2:
        monkeypatch.setattr("xl_starcover.solver.model.warm_start._MANY_PAIRS", 0)
        monkeypatch.setattr("xl_starcover.solver.search.programme._FEW_VARIABLES", 0)
        monkeypatch.setattr("xl_starcover.solver.analysis.ranking._MANY_PAIRS", 0)
        monkeypatch.setattr("xl_starcover.solver.analysis.bans._ARCS_A_NODE", 0)
        monkeypatch.setattr("xl_starcover.solver.costs.forms._CELLS_OF_A_SMALL_TABLE", 0)


def is_contradiction(options):
    """Together and apart at once could be kept by giving both nothing, which nobody means."""
    teams = [set(couple) for couple in options.get("together", ())]
    if len(teams) == 2 and teams[0] & teams[1]:
        teams = [teams[0] | teams[1]]
    return any(set(couple) <= team for couple in options.get("apart", ()) for team in teams)


@mixes(RULES)
def test_the_answer_its_ties_and_the_next_best(mix):
    for given, wages, h, options in problems(mix):
        ranked = ranked_covers(wages, h, **options)
        if not ranked or is_contradiction(options):
            with pytest.raises(StarCoverError, match=r"lock|apart"):
                solve(given, h, **options)
            continue
        cover, (best, _) = solve(given, h, **options), ranked[0]
        rivals = {tuple(pairs): key[-1] for key, pairs in ranked if key[:-1] == best[:-1]}
        tied = [list(pairs) for pairs, cost in rivals.items() if cost == best[-1]]
        sign = -1 if cover.maximize else 1
        assert places(cover.pairs, cover.amounts) in tied and cover.proved and cover.gap == 0
        assert (cover.total, cover.assigned) == (sign * float(best[-1]), -best[2])
        assert cover.unranked.tolist() == [math.isnan(wages[pair]) for pair in cover.pairs]
        if cover.prices is not None:
            assert_prices_prove(cover, options)

        if SEARCHED & set(mix):
            assert cover.unique in (None, len(tied) == 1)
        else:
            assert cover.unique == (len(tied) == 1)
            assert sorted(places(other, other.amounts) for other in cover.optimal_covers(40)) == tied or len(tied) > 40
            varying = {pair for pair in np.ndindex(wages.shape) if len({other.count(pair) for other in tied}) > 1}
            assert cover.swappable.to_list() == sorted(varying)
        if not {"full_crews", "per_pair"} <= set(mix):
            limit = 3 if SEARCHED & set(mix) else 12
            following = list(cover.next_best(limit))
            listed = [tuple(places(other, other.amounts)) for other in following]
            assert following[0] == cover.pairs and len(set(listed)) == len(listed)
            assert [rivals[pairs] for pairs in listed] == list(rivals.values())[:limit]
            assert [other.total for other in following] == [sign * float(rivals[pairs]) for pairs in listed]


@mixes([rule for rule in RULES if rule not in {*SEARCHED, "objective"}])
def test_what_if_why_short_and_the_checker(mix):
    for given, wages, h, options in problems(mix):
        if not (ranked := ranked_covers(wages, h, **options)):
            continue
        cover, (best, _) = solve(given, h, **options), ranked[0]
        expected = np.full(wages.shape, np.nan)
        for cell in map(tuple, np.argwhere(cover.wages == cover.wages).tolist()):
            keys = [key for key, pairs in ranked if (cell in pairs) != (cell in cover.pairs) and key[:-1] == best[:-1]]
            expected[cell] = float(keys[0][-1] - best[-1]) if keys else np.inf
        np.testing.assert_array_equal(cover.what_if, expected)

        # That is the cover's own size, unless a turn, or a group's minimums, have cost places.
        largest = max(len(pairs) for _, pairs in ranked)
        assert sum(s.needed - s.available for s in cover.why_short) == h.sum() - largest
        for shortage in cover.why_short:
            locks = sum(row in shortage.rows for row, _ in set(options.get("locked", ())))
            most = max(sum(row in shortage.rows for row, _ in pairs) for _, pairs in ranked)
            assert shortage.needed > shortage.available == most - locks

        potentials = cover.row_potentials, cover.column_potentials
        check_proof(given, cover.pairs, *potentials, h, amounts=cover.amounts, **options)
        worse = [pairs for key, pairs in ranked if key > best]
        for pairs in worse[:3] + worse[3::50][:3]:
            distinct = sorted(set(pairs))
            with pytest.raises(ProofError):
                check_proof(given, distinct, *potentials, h, amounts=map(pairs.count, distinct), **options)
