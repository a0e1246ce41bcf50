"""What a result under time rules claims, in sentences, views and JSON."""

import json

import numpy as np
import pytest

from tests.report.answers import shown
from tests.report.depots import by_rate, routes, shifts_round_the_clock, timed, trips
from xl_starcover import StarCoverError
from xl_starcover.report.plain import as_json
from xl_starcover.report.problem import problem
from xl_starcover.report.screen import as_text
from xl_starcover.report.sheets.neutral import PASSED
from xl_starcover.report.verdict import verdict
from xl_starcover.report.views import VIEW_NAMES, view_named
from xl_starcover.table.table import Bar

_ = None
APART = [("Ring", 6, 14), ("Ring", 30, 38)]


def view(answer, name):
    return view_named(name)(answer)


def stopped(answer, gap, gap_in="total", by="gap"):
    """The answer as it would be if its search had ended early."""
    vars(answer.cover).update(proved=False, gap=gap, gap_in=gap_in, stopped_by=by)
    return answer


@pytest.mark.parametrize(
    ("make", "gap", "claim"),
    [
        (trips, 0.00201, "no roster is more than 0.3% cheaper."),
        (trips, 0.003, "no roster is more than 0.3% cheaper."),
        (trips, 1e-7, "no roster is more than 0.01% cheaper."),
        # The bound is a quarter above the total, which makes the gap a fifth of the bound.
        (lambda: trips(maximize=True), 0.2, "no roster has a total more than 25% higher."),
        (lambda: trips("Ann"), 0.01, "no roster is more than 1% cheaper, unless it fills fewer places."),
        (
            lambda: trips(min_hours=2),
            0.01,
            "1% cheaper, unless it leaves people further below their minimum hours.",
        ),
    ],
)
def test_the_bound_is_rounded_up_and_says_which_rosters_it_covers(make, gap, claim):
    said = verdict(stopped(make(), gap))
    assert said[0].startswith("This roster keeps every rule, and ")
    assert said[0].endswith(claim)
    assert "time limit" not in " ".join(said)


@pytest.mark.parametrize("goal", ["assignments", "hours"])
def test_a_gap_in_an_earlier_goal_claims_nothing_of_the_total(goal):
    claim = verdict(stopped(trips(min_hours=2), 0.02, goal))[0]
    assert "NOT proved the best" in claim
    assert "cheaper" not in claim


def test_a_search_that_the_clock_ended_says_so_at_every_door():
    answer, said = stopped(trips(), 0.01, by="clock"), "The time limit ended the search, so another run may give"
    sheets = shown(answer)
    for text in (as_text(answer), sheets["Timetable"][3][0], sheets["Assignment"][5][0], str(view(answer, "read"))):
        assert said in text
    assert as_json(answer)["stopped_by"] == "clock"


def test_without_a_rest_the_shortest_is_told_and_how_to_set_one():
    duties = [("Late", 14, 22), ("Early", 29.5, 38)]
    said = "No rest was set, and the shortest is 7.5 hours (Ann, before Early, Tue 2 Mar 05:30–14:00). To set one"
    answer = timed(by_rate(duties, [1, 2]), duties, people="Ann, Bo")
    sheets = shown(answer)
    for text in (as_text(answer), sheets["Timetable"][3][0], sheets["Assignment"][6][0], view(answer, "read")[-1][0]):
        assert said in text
    assert as_json(answer)["shortest_rest"] == 7.5
    assert "No rest" not in as_text(timed(by_rate(duties, [1, 2]), duties, rest=0)) + as_text(trips())


def test_hours_short_are_told_by_person():
    answer = timed([[1, _], [1, 2]], APART, people="Ann, Bo", min_hours=[9, 12], rest=11)
    assert "Short of their minimum, by 5 hours in all: Bo (4 hours) and Ann (1 hour)." in as_text(answer)
    assert as_json(answer)["hours_short"] == 5
    assert view(answer, "periods")[2] == ["Bo", "In all", 8, 12, "", 1, 0, ""]


def test_an_empty_place_is_explained_with_the_people_grouped():
    duties = [("Town", 9, 17), ("School", 14, 16)]
    bars = [Bar("is away", frozenset([0, 1]), frozenset([4]))]
    answer = timed([[1, 1, 1, 1, _], [2, 2, 2, 2, _]], duties, h=[4, 1], table={"bars": bars})
    reason = answer.cover.why_empty[0].hindrances[0].reason
    assert f"School, Mon 1 Mar 14:00–16:00 is 1 short: each of 4 drivers {reason}; Person 5 is away." in as_text(answer)
    assert view(answer, "why_empty")[3:] == [
        ["School 2", "Person 4", reason, "Town 1"],
        ["School 2", "Person 5", "is away", ""],
    ]
    (empty,) = as_json(answer)["why_empty"]
    assert (empty["job"], empty["places"]) == ("School 2", 1)
    assert empty["people"][4] == {"person": "Person 5", "rule": "forbidden", "reason": "is away", "job": None}


def test_the_problem_sentence_names_the_limits():
    rules = {"rest": 11, "turnaround": 1 / 6, "days_in_a_row": 5, "period": "week", "uses": 5, "min_hours": 30}
    answer = timed([[1, 2], [1, 2]], APART, max_hours=[40, 48], **rules)
    assert problem(answer.table) == (
        "Cover 2 duties with 2 drivers, at the lowest total wage. The rules are: no overlaps, 11 hours of rest, "
        "10 minutes of turnaround, at most 5 duties a week, at least 30 hours a week, "
        "each driver's own maximum (40 to 48 hours a week), "
        "at most 5 days in a row."
    )
    assert "3 drivers, at the lowest total wage. The rules are: each driver's own maximum (10 to 14 hours)." in as_text(
        routes()
    )


@pytest.mark.slow
def test_a_limit_that_only_some_people_have_is_not_told_as_everyones():
    answer = timed([[1, 2], [1, 2]], APART, max_hours=[40, None])
    assert "each driver's own maximum (40 hours)" in problem(answer.table)


def test_a_weekly_minimum_that_counts_in_no_week_says_so():
    answer = timed([[1, 2], [1, 2]], APART, min_hours=30, period="week")
    assert "minimum hours do NOT count, since no whole week is planned" in as_text(answer)


def test_after_a_search_the_potentials_are_its_own_and_come_with_its_bound():
    answer = trips()  # 92.5 if Ann could drive all four
    sheets, document = shown(answer), as_json(answer)
    assert "Neutral matrix" not in sheets
    assert [row[:2] for row in sheets["Potentials"][2:4]] == [["Total", 95], ["Bound", 95]]
    assert {row[0]: row[2] for row in sheets["Potentials"][7:]} == {
        job.split()[0]: potential for job, potential in document["job_potentials"].items()
    }
    assert [line[1:] for line in view(answer, "potentials")] == [*map(list, document["job_potentials"].items())]
    assert (document["row_potentials"], document["column_potentials"], document["bound"]) == (None, None, 95)
    untimed = document["without_time_rules"]
    assert (untimed["total"], untimed["rules_cost_at_most"], untimed["row_potentials"]["Ring 3"]) == (92.5, 2.5, -25)
    assert as_json(trips("Ann"))["without_time_rules"] is None
    for name in ("neutral", "reduced"):
        with pytest.raises(StarCoverError, match="has no neutral matrix"):
            view(answer, name)


def test_a_job_that_is_hard_to_staff_has_the_highest_potential():
    answer = timed([[10, 50], [10, 50], [10, 50]], [("Early", 6, 14), ("Mid", 10, 18), ("Lone", 54, 62)])
    *rivals, lone = answer.cover.job_prices
    assert min(rivals) >= 49 and lone <= 50


def test_a_cover_that_keeps_the_time_rules_by_itself_keeps_its_proof():
    answer = timed([[1, 2], [1, 2]], APART, rest=11)
    assert shown(answer)["Neutral matrix"][4][:2] == ["Check", PASSED]
    assert np.array_equal(view(answer, "neutral"), np.zeros((2, 2)))
    assert as_json(answer)["row_potentials"] is not None
    assert "search" not in as_text(answer)


def test_the_timetable_view_and_the_pairs_of_the_json_have_the_times():
    answer = timed([[1], [2], [3]], [*APART, ("Night", 37, 49)], people="Ann")
    assert view(answer, "timetable") == [
        ["Driver", "Mon 1 Mar", "Tue 2 Mar"],
        ["Ann", "06:00–14:00 Ring", "06:00–14:00 Ring"],
        ["Unfilled", "", "13:00–01:00 Night"],
    ]
    times = {"day": "Tue", "date": "2027-03-02", "start": "06:00", "end": "14:00", "hours": 8, "rest_before": 16}
    assert as_json(answer)["pairs"][1] == {"row": "Ring 2", "column": "Ann", "wage": 2, "amount": 1, **times}
    assert as_json(answer)["loads"]["people"]["Ann"] == {"load": 2, "at_least": 0, "limit": None}


@pytest.mark.parametrize(
    "make",
    [
        trips,
        routes,
        lambda: routes(max_hours=1, hours=[1, 1, 1, 1]),
        lambda: shifts_round_the_clock(people="Ann, Bo", rest=11, period="day", uses=1, table={"transposed": True}),
        lambda: timed([[_], [_]], APART),
        lambda: trips(h=0),
    ],
)
def test_views_are_rectangles_and_the_json_is_json(make):
    answer = make()
    assert shown(answer)["Assignment"][2][1] == answer.cover.total
    for name in set(VIEW_NAMES) - {"what_if", "optimal_covers", "next_best", "neutral", "reduced", "potentials"}:
        rows = view(answer, name)
        assert len(set(map(len, rows))) <= 1
        assert {type(cell) for row in rows for cell in row} <= {str, int, float, bool}
    assert json.loads(json.dumps(as_json(answer), allow_nan=False))["total"] == answer.cover.total
