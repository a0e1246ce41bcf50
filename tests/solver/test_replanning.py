"""`previous` and `now`. The mixes try them against brute force."""

from datetime import datetime

import numpy as np
import pytest

from tests.solver import depots
from tests.solver.time_rules import breaks_time_rules
from xl_starcover import ProofError, StarCoverError, check_proof, solve

# Three days, one job a day. The first person is the cheaper.
WAGES = np.array([[1.0, 5], [2, 6], [3, 7]])
DAYS = {"starts": [6, 30, 54], "ends": [14, 38, 62]}


def test_a_sound_roster_is_left_alone_though_another_is_cheaper():
    cover = solve([[1, 5], [5, 1]], previous=[(0, 1), (1, 0)])
    assert (cover.dropped, cover.added, cover.previous_faults) == ([], [], [])
    assert (cover.total, cover.previous_total, cover.afresh.total) == (10, 10, 2)
    assert cover.proved and not cover.scope.searched


def test_without_previous_there_are_no_changes():
    cover = solve([[1, 5], [5, 1]])
    assert (cover.dropped, cover.added, cover.previous_faults, cover.previous_total) == ([], [], [], None)


def test_each_dropped_pair_has_its_reason():
    cover = solve([[None, 1, None], [None, 1, 1]], h=1, previous=[(0, 0), (1, 1)])
    assert (cover.dropped, cover.added, cover.previous_total) == ([(0, 0), (1, 1)], [(0, 1), (1, 2)], 1)
    assert [(why.rule, why.reason, why.other_row) for why in cover.why_dropped] == [
        ("forbidden", "cannot take it", None),
        ("previous", "is needed on another job", 0),
    ]


def test_a_roster_made_by_hand_is_checked():
    previous = [(0, 0), (0, 1), (1, 0), (2, 0)]
    cover = solve(
        WAGES, starts=[22, 32, 54], ends=[30, 40, 62], rest=11, max_hours=12, previous=previous, apart=[(0, 1)]
    )
    assert [(fault.row, fault.column, fault.rule, fault.other_row) for fault in cover.previous_faults] == [
        (0, 1, "h", None),
        (1, 0, "starts", 0),
        (2, 0, "max_hours", None),
        (None, None, "apart", None),
    ]


def test_the_checker_refuses_more_changes_than_are_needed():
    cover = solve([[1, 5], [5, 1]])
    with pytest.raises(ProofError, match="Fewer pairs of previous can be dropped"):
        check_proof(cover.wages, cover.pairs, cover.row_potentials, cover.column_potentials, previous=[(0, 1)])


def test_the_past_counts_towards_hours_and_rest():
    starts = [datetime(2027, 3, 1, 22), datetime(2027, 3, 2, 8), datetime(2027, 3, 3, 8)]
    known = {"starts": starts, "hours": 8, "previous": [(0, 0)], "now": datetime(2027, 3, 2)}
    assert solve(WAGES, **known, rest=11).pairs == [(0, 0), (1, 1), (2, 0)]
    assert solve(WAGES, **known, max_hours=[8, 16]).pairs == [(0, 0), (1, 1), (2, 1)]


@pytest.mark.parametrize(
    ("rules", "last"),
    [
        ({"uses": [1, 3]}, 1),
        ({"uses": [1, 3], "period": "week"}, 1),
        ({"max_hours": [4, 40]}, 1),
        ({"days_in_a_row": 1}, 1),
        ({"rest": 20}, 1),
        ({"slots": ["A", "A", "A"], "slot_limit": {"A": 1}}, None),
        ({"groups": ["A", "A", "A"], "group_limit": 1}, None),
        ({"kinds": ["Junior", "Senior"], "kind_at_least": {"Senior": 1}}, 1),
        ({"kinds": ["Junior", "Senior"], "kind_at_most": {"Junior": 0}}, 1),
        ({"apart": [(0, 1)]}, 0),
        ({"together": [(0, 1)]}, None),
        ({"at_least": 2, "full_crews": True}, None),
        ({"locked": [(1, 1), (2, 1)]}, 1),
    ],
    ids=str,
)
def test_the_past_is_never_refused_and_nothing_is_added_to_its_faults(rules, last):
    past = [(0, 0), (0, 1), (1, 0)]
    cover = solve(WAGES, **DAYS, previous=past, now=48, **rules)
    assert cover.pairs == past + [(2, last)] * (last is not None) and cover.proved and not cover.dropped


def test_a_past_pair_that_is_forbidden_today_stays_and_an_empty_past_place_stays_empty():
    cover = solve([[None, 5], [2, 6], [3, 7]], **DAYS, previous=[(0, 0)], now=48)
    assert (cover.pairs, cover.total, cover.why_empty) == ([(0, 0), (2, 0)], 3, [])


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"previous": [(3, 0)]}, r"previous pair \(3, 0\) is outside"),
        ({"previous": [0, 1]}, "previous must be a list of"),
        ({"previous": [], "now": 5}, "now needs starts"),
        ({**DAYS, "now": 5}, "now needs previous"),
        ({**DAYS, "previous": [], "now": datetime(2027, 3, 1)}, "now must be hours since a Monday's midnight"),
    ],
)
def test_bad_input_is_refused_by_name(options, message):
    with pytest.raises(StarCoverError, match=message):
        solve(WAGES, h=1, **options)


def test_a_sick_call_in_a_month_changes_only_that_persons_duties(monkeypatch):
    monkeypatch.setattr("xl_starcover.solver.search.budget._WORK_A_SECOND", 0.01)
    problem = depots.shifts(np.random.default_rng(1), a_day=10, people=22, days=28) | {"time_limit": 200}
    before = solve(**problem)
    sick = int(before.column_loads.argmax())
    problem["wages"][np.isin(problem["starts"] // 24, [9, 10, 11]), sick] = np.nan
    cover = solve(**problem, previous=before.pairs, now=9 * 24)
    assert cover.dropped == [pair for pair in before.pairs if np.isnan(problem["wages"][pair])] != []
    assert cover.proved and cover.assigned == 280 and not breaks_time_rules(problem, cover.pairs)
