"""Rosters in clock time: their arguments, their results, and the search at sizes beyond brute force."""

import csv
import math
from datetime import UTC, date, datetime, timedelta

import numpy as np
import pandas as pd
import pytest

from tests.shared import shared_file, shared_module
from tests.solver import depots
from tests.solver.time_rules import breaks_time_rules
from xl_starcover import StarCoverError, solve
from xl_starcover.progress import watching
from xl_starcover.solver.search import budget

# A night and the next morning, with one cheap person and one dear.
WAGES = [[1, 5], [2, 9]]
NIGHT_AND_EARLY = {"starts": [22, 32], "ends": [30, 40]}
# Ample time for little work, so that a busy machine cannot end a search.
UNHURRIED = {"time_limit": 200}


@pytest.fixture
def short_search(monkeypatch):
    monkeypatch.setattr("xl_starcover.solver.search.budget._WORK_A_SECOND", 0.006)


def rng(seed=0):
    return np.random.default_rng(seed)


@pytest.mark.parametrize(
    "starts",
    [
        [datetime(2027, 3, 7, 22), datetime(2027, 3, 8, 8)],
        [datetime(2027, 3, 7, 22, tzinfo=UTC), datetime(2027, 3, 8, 8, tzinfo=UTC)],
        np.array(["2027-03-07T22:00", "2027-03-08T08:00"], dtype="datetime64[ns]"),
        pd.Series(pd.to_datetime(["2027-03-07 22:00", "2027-03-08 08:00"])),
        pd.to_datetime(["2027-03-07 22:00", "2027-03-08 08:00"]),
    ],
)
def test_every_kind_of_datetime_gives_the_same_calendar(starts):
    cover = solve(WAGES, starts=starts, hours=timedelta(hours=8), rest=timedelta(hours=2), period="week", max_hours=8)
    calendar = cover.calendar
    assert (calendar.monday, calendar.starts.tolist(), calendar.ends.tolist()) == (
        datetime(2027, 3, 1),
        [166, 176],
        [174, 184],
    )
    assert calendar.periods.tolist() == [0, 1] and not calendar.is_whole.any()
    assert cover.pairs == [(0, 0), (1, 0)]


def test_a_row_without_an_end_or_hours_lasts_its_day():
    days = [date(2027, 3, 1), date(2027, 3, 1), date(2027, 3, 2)]
    assert solve([[1, 5], [2, 9], [1, 5]], starts=days).pairs == [(0, 1), (1, 0), (2, 0)]


def test_a_gap_or_a_sum_that_is_just_enough_is_not_lost_to_rounding():
    starts = np.array([6, 6 + 20 / 60, 6 + 40 / 60])
    cover = solve([[1, 9]] * 3, starts=starts, ends=starts + 10 / 60, turnaround=10 / 60, hours=0.1, max_hours=0.3)
    assert cover.total == 3
    assert solve([[1, 9]] * 3, starts=starts, ends=starts + 10 / 60, turnaround=10.01 / 60).total == 11


def test_rules_that_cost_nothing_leave_the_exact_proof():
    cover = solve(WAGES, **NIGHT_AND_EARLY, rest=2)
    assert cover.total == 3 and not cover.scope.searched and cover.untimed is None
    assert cover.calendar.shortest_rest(cover.chosen) == 2


def test_the_table_without_time_rules_bounds_the_total_only_if_it_fills_as_many_places():
    assert solve(WAGES, **NIGHT_AND_EARLY, rest=11).untimed.total == 3
    assert solve([[1], [2]], **NIGHT_AND_EARLY, rest=11).untimed is None


def test_an_empty_place_names_what_stops_each_person():
    wages = [[1, None, None, None], [None, 1, None, None], [None, None, 1, None], [9, 9, 9, 9]]
    cover = solve(
        wages, starts=[30, 16, 6, 32], ends=[36, 24, 8, 40], rest=11, days_in_a_row=1, max_hours=[20, 20, 20, 7]
    )
    (empty,) = cover.why_empty
    assert (empty.row, empty.places) == (3, 1)
    assert [(stop.column, stop.reason, stop.row) for stop in empty.hindrances] == [
        (0, "is on another job then", 0),
        (1, "would have less than 11 hours between jobs", 1),
        (2, "would work more than 1 day running", None),
        (3, "would go over their maximum hours", None),
    ]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"rest": 11}, "rest needs starts"),
        ({"period": "week", "hours": 8, "max_hours": 8}, "period needs starts"),
        ({"max_hours": 8}, "max_hours needs each row's length"),
        ({"starts": [0, 1], "min_hours": 8}, "min_hours needs each row's length"),
        ({"starts": [6, "07:00"]}, "starts for row 1 must be hours since a Monday's midnight, not '07:00'"),
        ({"starts": [datetime(2027, 3, 1), pd.NaT]}, "starts for row 1 must be a datetime"),
        ({"starts": [6, math.nan]}, "starts for row 1"),
        ({"starts": [6]}, "starts has 1 entries for 2 rows"),
        ({"starts": [6, 8], "ends": [7, 8]}, "Row 1 ends when it starts"),
        ({"starts": [22, 8], "ends": [6, 9]}, "Row 0 ends before it starts"),
        ({"starts": [6, 8], "ends": [datetime(2027, 3, 1)] * 2}, "both be datetimes"),
        ({"starts": [date(2027, 3, 1), date(2072, 3, 1)]}, "more than twenty years apart"),
        ({"starts": [6, 8], "hours": [[1, 2], [3, 4]]}, "needs ends too"),
        ({"hours": [[1, None], [3, 4]], "max_hours": 5}, "hours has nothing for row 0, column 1"),
        ({"hours": [1, -2], "max_hours": 5}, "hours for row 1 must be a number of hours from 0"),
        ({**NIGHT_AND_EARLY, "rest": True}, "rest must be a number of hours"),
        ({**NIGHT_AND_EARLY, "days_in_a_row": 0}, "days_in_a_row must be a whole number from 1"),
        ({**NIGHT_AND_EARLY, "period": "month"}, "period must be one of day, week, all"),
        ({**NIGHT_AND_EARLY, "per_pair": 2}, "starts cannot be mixed with a per_pair above 1"),
        ({**NIGHT_AND_EARLY, "method": "normalize"}, "The paper's method has no starts"),
        (
            {**NIGHT_AND_EARLY, "rest": 11, "locked": [(0, 0), (1, 0)]},
            "rows 0 and 1, would have less than 11 hours between jobs",
        ),
        (
            {**NIGHT_AND_EARLY, "max_hours": 10, "locked": [(0, 0), (1, 0)]},
            "Column 0 would go over their maximum hours",
        ),
    ],
)
def test_bad_times_and_mixes_are_refused_by_name(options, message):
    with pytest.raises(StarCoverError, match=message):
        solve(WAGES, **options)


@pytest.mark.parametrize("shape", [(0, 0), (0, 2), (2, 0), (2, 2)])
def test_a_table_with_nothing_to_assign(shape):
    starts = [6] * shape[0]
    cover = solve(np.full(shape, np.nan), starts=starts, hours=2, rest=1, days_in_a_row=1, min_hours=3, period="day")
    assert cover.pairs == [] and cover.proved and len(cover.why_empty) == shape[0]


@pytest.mark.parametrize(("make", "gap"), [(depots.shifts, 0.01), (depots.trips, 0.01), (depots.split_duties, 0.05)])
def test_a_large_roster_is_full_and_near_its_bound_and_the_same_each_time(make, gap, short_search):
    problem = make(rng(2))
    cover = solve(**problem, **UNHURRIED)
    assert cover.assigned == len(problem["wages"]) and not breaks_time_rules(problem, cover.pairs)
    assert cover.gap_in == "total" and cover.gap < gap and cover.stopped_by in ("gap", "work")
    assert solve(**problem, **UNHURRIED).pairs == cover.pairs


def test_the_bound_of_the_rounds_holds_for_the_proved_roster(monkeypatch):
    problem = depots.shifts(rng(3), a_day=2, people=5, days=15) | {"min_hours": 12}
    best = solve(**problem, **UNHURRIED)
    monkeypatch.setattr("xl_starcover.solver.roster.search._SMALL", 0)
    monkeypatch.setattr("xl_starcover.solver.roster.search._MEDIUM", 0)
    monkeypatch.setattr("xl_starcover.solver.search.budget._WORK_A_SECOND", 0.002)
    cover = solve(**problem, **UNHURRIED)
    assert best.proved and cover.gap_in in ("total", None)
    assert 0.97 * best.total < cover.bound <= best.total <= cover.total


@pytest.mark.parametrize(
    "rules",
    [
        {"h": 2, "full_crews": True},
        {"h": 2, "together": [(0, 1)], "apart": [(2, 3), (2, 4)]},
        {"priority": np.arange(30) % 3},
        {"even": "people"},
        {"objective": "worst"},
        {"h": 2, "kinds": ["Senior", "Junior"] * 15, "kind_at_least": {"Senior": 1}},
    ],
    ids=lambda rules: list(rules)[-1],
)
def test_a_large_roster_is_filled_under_the_other_rules_too(rules, short_search):
    problem = depots.shifts(rng(4), a_day=7, people=30, days=14) | {"min_hours": 0} | rules
    cover = solve(**problem, **UNHURRIED)
    assert (cover.loads == problem["h"]).all() and not breaks_time_rules(problem, cover.pairs)


def test_too_few_people_run_as_many_full_crews_as_the_bound_nearly_allows(short_search):
    cover = solve(**depots.shifts(rng(5), a_day=12, people=24) | {"h": 2}, full_crews=True, **UNHURRIED)
    assert set(cover.loads) == {0, 2} and cover.gap_in == "assignments" and cover.gap < 0.09


def test_a_huge_wage_hides_neither_the_others_nor_the_bound():
    problem = depots.shifts(rng(2))
    cover = solve(**problem | {"wages": np.nan_to_num(problem["wages"], nan=1e15)})
    assert cover.worst < 1000 and cover.gap < 0.01


def test_the_clock_is_a_backstop_and_is_named(monkeypatch):
    monkeypatch.setattr(budget.Budget, "spend", lambda *_: None)
    problem = depots.split_duties(rng())
    cover = solve(**problem, time_limit=0.3)
    assert cover.stopped_by == "clock" and cover.assigned == 210 and not breaks_time_rules(problem, cover.pairs)


def test_progress_tells_the_best_total_and_can_stop_the_search():
    def stop_at_a_total(news):
        if "best total so far" in news:
            raise KeyboardInterrupt(news)

    with watching(stop_at_a_total, 0), pytest.raises(KeyboardInterrupt, match=r"so far [1-9][0-9,]{4,}"):
        solve(**depots.split_duties(rng()))


@pytest.mark.parametrize("number", range(1, 13))
def test_generalised_assignment_problems_give_their_published_optima(number):
    """One of each set here. The benchmark's section `gap` solves them all."""
    name = f"gap{number}-{number % 5}"
    (optima,) = (line for line in csv.DictReader(shared_file("data/gap/optima.csv").open()) if line["file"] == name)
    for maximize, column in ((False, "least_total"), (True, "greatest_total")):
        cover = solve(**shared_module("rosters").read_gap(name), maximize=maximize, **UNHURRIED)
        assert cover.total == float(optima[column]) and cover.proved


@pytest.mark.parametrize("least", [7, 12, 30])
def test_the_bound_is_true_where_a_minimum_implies_a_number_of_jobs(least, monkeypatch):
    problem = depots.shifts(rng(3), a_day=6, people=20) | {"min_hours": least, "time_limit": 2}
    plain = solve(**problem)
    monkeypatch.setattr("xl_starcover.solver.roster.layout._MANY_JOBS_A_DAY", 0)
    implying = solve(**problem)
    assert implying.hours_short == plain.hours_short and implying.total < 1.01 * plain.total
    assert implying.bound is None if plain.bound is None else implying.bound <= plain.total
