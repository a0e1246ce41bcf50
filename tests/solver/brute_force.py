"""Every assignment of a tiny table, ranked as docs/rules.md words it, and the proof written out again."""

import itertools
import math
from collections import Counter
from fractions import Fraction

import numpy as np


def ranked_covers(
    wages,
    h,
    maximize=False,
    at_least=None,
    uses=1,
    uses_at_least=0,
    locked=(),
    even=None,
    groups=None,
    group_limit=None,
    slots=None,
    slot_limit=1,
    kinds=None,
    kind_at_least=None,
    kind_at_most=None,
    priority=(),
    per_pair=1,
    unranked=None,
    together=(),
    apart=(),
    full_crews=False,
    objective="total",
    previous=(),
    exact=lambda wage: Fraction(repr(wage)),
):
    """Each cover that keeps the rules, with a key that is least for the best and ends in the cost.

    A pair stands in a cover once for each place that it fills.
    """
    rows, columns = wages.shape
    h, uses = np.broadcast_to(h, rows).tolist(), np.broadcast_to(uses, columns).tolist()
    least = np.broadcast_to((h if full_crews else 0) if at_least is None else at_least, rows).tolist()
    least_uses = np.broadcast_to(uses_at_least, columns).tolist()
    sign = -1 if maximize else 1
    listed = {(r, c): sign * exact(float(wages[r, c])) for r, c in np.argwhere(wages == wages).tolist()}
    cost = listed
    if unranked:
        cost = dict.fromkeys(np.ndindex(wages.shape), max(listed.values(), default=0) + 1) | listed

    slot_limits = slot_limit if isinstance(slot_limit, dict) else dict.fromkeys(set(slots or ()) - {None}, slot_limit)

    def jobs_of(column):
        for size in range(uses[column] + 1):
            for jobs in itertools.combinations_with_replacement([r for r in range(rows) if (r, column) in cost], size):
                times = [slots[row] for row in jobs] if slots else []
                is_crowded = any(times.count(slot) > most for slot, most in slot_limits.items())
                if max(Counter(jobs).values(), default=0) <= per_pair and not is_crowded:
                    yield jobs

    def breaks_kinds(row, crew):
        counts = Counter(kinds[column] for column in crew)
        kept_empty = sum(max(n[row] - counts[kind], 0) for kind, n in _by_row(kind_at_least, rows).items())
        is_over = any(counts[kind] > most[row] for kind, most in _by_row(kind_at_most, rows).items())
        return is_over or (h[row] > 0 and len(crew) + kept_empty > h[row])

    ranked = []
    for jobs in itertools.product(*map(jobs_of, range(columns))):
        pairs = sorted((row, column) for column in range(columns) for row in jobs[column])
        loads, used = [sum(r == row for r, _ in pairs) for row in range(rows)], list(map(len, jobs))
        in_group = Counter(groups[row] for row, _ in pairs) if groups else {}
        if (
            any(load > most for load, most in zip(loads, h, strict=True))
            or not set(locked) <= set(pairs)
            or (full_crews and any(0 < load < need for load, need in zip(loads, least, strict=True)))
            or any(count > group_limit.get(name, math.inf) for name, count in in_group.items())
            or (kinds and any(breaks_kinds(row, [c for r, c in pairs if r == row]) for row in range(rows)))
            or any(jobs[one] != jobs[other] for one, other in together)
            or any(set(jobs[one]) & set(jobs[other]) for one, other in apart)
        ):
            continue
        turns = [[pair for pair in pairs if priority[pair[1]] == turn] for turn in sorted(set(priority))]
        key = (
            -(0 if full_crews else sum(map(min, loads, least))) - sum(map(min, used, least_uses)),
            [(-len(own), sum(cost[pair] for pair in own)) for own in turns],
            -len(pairs),
            len(set(previous) - set(pairs)),
            sum(pair not in listed for pair in pairs),
            sum(load * load for load in {"people": used, "jobs": loads, None: []}[even]),
            max((cost[pair] for pair in pairs), default=0) if objective == "worst" else 0,
            sum(cost[pair] for pair in pairs),
        )
        ranked.append((key, pairs))
    return sorted(ranked)


def _by_row(limits, rows):
    return {kind: numbers if np.ndim(numbers) else [numbers] * rows for kind, numbers in (limits or {}).items()}


def best_covers(wages, h, **rules):
    ranked = ranked_covers(wages, h, **rules)
    return [pairs for key, pairs in ranked if key == ranked[0][0]]


def places(pairs, amounts):
    """A pair for each place that it fills."""
    return [pair for pair, amount in zip(pairs, amounts, strict=True) for _ in range(amount)]


def prices_of(cover, rule_name):
    """Each limit of this rule that has a price, by its subject and its person."""
    for limits in (limits for rule, limits in cover.prices.limits.items() if rule.name == rule_name):
        columns = [None] * len(limits.prices) if limits.columns is None else limits.columns.tolist()
        keys = zip(limits.subjects.tolist(), columns, strict=True)
        return dict(zip(keys, cover.request.costs.to_wages(limits.prices).tolist(), strict=True))
    return {}


def pair_limits(cover, options):
    """Each priced limit on pairs: its cells, the most that the options let them hold, and its price."""
    slots, slot_limit = list(options.get("slots", ())), options.get("slot_limit", 1)
    for place, name in enumerate(name for name in dict.fromkeys(slots) if name is not None):
        for column in range(cover.shape[1]):
            under = np.outer([slot == name for slot in slots], np.arange(cover.shape[1]) == column)
            limit = slot_limit.get(name, math.inf) if isinstance(slot_limit, dict) else slot_limit
            yield under, limit, prices_of(cover, "slots").get((place, column), 0.0)
    least, most = (_by_row(options.get(key), cover.shape[0]) for key in ("kind_at_least", "kind_at_most"))
    for limits in (limits for rule, limits in cover.prices.limits.items() if rule.name == "kinds"):
        prices = cover.request.costs.to_wages(limits.prices)
        for row, name, price in zip(limits.rows, limits.names, prices, strict=True):
            if name in most:
                people, limit = [kind == name for kind in options["kinds"]], most[name][row]
            else:
                outside = name.removeprefix("not ").replace(" or ", ", ").split(", ")
                people = [kind not in outside for kind in options["kinds"]]
                limit = cover.h[row] - sum(least[kind][row] for kind in outside if kind in least and cover.h[row])
            yield np.outer(np.arange(cover.shape[0]) == row, people), limit, price


def assert_prices_prove(cover, options):
    """The conditions of the manual, in floats, from what a sheet can show. `options` are those of the solve."""
    scope, prices, sign = cover.scope, cover.prices, -1 if cover.maximize else 1
    height, _ = cover.shape
    v, u = sign * cover.row_potentials, sign * cover.column_potentials
    noise = 1e-9 * (1 + np.abs(v).max() + np.abs(u).max())
    amounts = np.zeros(cover.shape)
    amounts[cover.chosen.rows, cover.chosen.columns] = scope.amounts
    with_fixed = amounts + scope.fixed.mask(cover.shape)
    is_unlisted = ~cover.allowed.mask(cover.shape)

    reduced = sign * (cover.wages + prices.weight("unranked") * is_unlisted) + v[:, None] + u
    bound = -v @ scope.loads - u @ scope.column_loads - sign * prices.weight("unranked") * amounts[is_unlisted].sum()
    for under, limit, price in pair_limits(cover, options):
        assert sign * price >= 0 and (price == 0 or with_fixed[under].sum() == limit)
        reduced[under] += sign * price
        bound -= sign * price * amounts[under].sum()
    np.testing.assert_allclose(sign * cover.reduced, reduced, atol=noise)
    is_full = cover.chosen.where(scope.is_full).mask(cover.shape)
    assert scope.bars_unchosen or (is_full == (with_fixed >= options.get("per_pair", 1))).all()
    assert (reduced[scope.in_play & ~is_full] >= -noise).all()
    assert (reduced[amounts > 0] <= noise).all()
    bound += np.nansum(amounts * reduced) + sign * cover.total_of(scope.fixed.rows, scope.fixed.columns)
    assert abs(bound - sign * cover.total) <= noise * (1 + cover.assigned)

    for price, (name, load) in zip(
        sign * np.array([*prices_of(cover, "groups").values()]), cover.group_loads.items(), strict=True
    ):
        rows = np.array([group == name for group in options["groups"]])
        limit = options["group_limit"]
        limit = limit.get(name, cover.h[rows].sum()) if isinstance(limit, dict) else limit
        assert price >= 0 and (price == 0 or load == limit)
        v = v - price * rows
    row_least = np.zeros(height) if options.get("full_crews") else scope.at_least
    required = scope.at_least if options.get("full_crews") else 0
    for side, potentials, base, loads, all_loads, limits, least, floor, given in (
        ("jobs", v, prices.row_base, scope.loads, cover.loads, scope.h, row_least, required, prices.row_range),
        (
            "people",
            u,
            prices.column_base,
            scope.column_loads,
            cover.column_loads,
            scope.uses,
            scope.uses_at_least,
            0,
            prices.column_range,
        ),
    ):
        last, following = (
            base
            - prices.weight("minimums") * (loads + step <= least)
            + prices.weight("even") * (options.get("even") == side) * (2 * (all_loads + step) - 1)
            for step in (0, 1)
        )
        last, following = np.where(loads > floor, last, np.nan), np.where(loads < limits, following, np.nan)
        np.testing.assert_allclose(given, (last, following), atol=noise)
        assert not (sign * last > potentials + noise).any() and not (potentials - noise > sign * following).any()
    assert min(sign * prices.weight("minimums"), sign * prices.weight("even")) >= 0
