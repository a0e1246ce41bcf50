"""The second half of a best roster, planned again with the first half as its history."""

import numpy as np
import pytest

from tests.solver.line_rules import goals_of_pairs
from xl_starcover import solve

RULES = [
    {"rule": "rest", "least": 11},
    {"rule": "weekly rest", "least": 35},
    {"rule": "days in a row", "most": 2},
    {"rule": "hours", "most": 20, "per": 4},
    {"rule": "duties", "most": 3, "per": 7, "weight": 6},
    {"rule": "change of start", "most": 3, "weight": 0.5},
    {"rule": "working day", "most": 13},
]


@pytest.mark.parametrize("seed", range(25))
def test_it_is_as_good_by_every_rule_across_the_join(seed):
    rng, count = np.random.default_rng(seed), 14
    starts = np.sort(24 * (rng.integers(7) + rng.integers(0, 10, count)) + rng.choice([6.0, 9, 14, 22], count))
    wages, ends = rng.integers(1, 20, (count, 3)).astype(float), starts + rng.choice([3, 8], count)
    rules = [RULES[place] for place in rng.permutation(len(RULES))[:3]]
    whole = {"wages": wages, "h": np.ones(count, dtype=int), "starts": starts, "ends": ends, "rules": rules}
    best, first = solve(**whole), int(np.searchsorted(starts, starts[count // 2] // 24 * 24))
    before = [(row, column) for row, column in best.pairs if row < first]
    history = [
        {"column": column, "like": 0, "start": starts[row], "end": ends[row], "hours": ends[row] - starts[row]}
        for row, column in before
    ]
    later = solve(wages[first:], starts=starts[first:], ends=ends[first:], rules=rules, history=history)
    both = before + [(first + row, column) for row, column in later.pairs]
    assert best.proved and goals_of_pairs(whole, both) == pytest.approx(goals_of_pairs(whole, best.pairs))
