"""With no option given, a roster can be worked, and no doubtful number is paid."""

from itertools import combinations

import numpy as np
import pytest

from xl_starcover import OpenQuestion, StarCoverError, assign, solve
from xl_starcover.report.problem import problem
from xl_starcover.report.screen import as_text

STAFF = [["Driver", "Rate"], ["Ada", 20], ["Bo", 25], ["Cy", 30]]


def duties(*lines, headings=("Duty", "Date", "Start", "End")):
    return [list(headings), *(line.split(",") for line in lines)]


def crews(table, staff=STAFF, **options):
    return assign(table, staff=staff, **options).to_frame()["column"].tolist()


@pytest.mark.parametrize(
    ("first", "second", "is_allowed"),
    [
        ("2027-03-01,06:00,10:00", "2027-03-01,10:00,19:00", True),
        ("2027-03-01,06:00,10:00", "2027-03-01,17:00,19:01", False),
        ("2027-03-01,14:00,19:00", "2027-03-02,06:00,14:00", True),
        ("2027-03-01,14:00,19:01", "2027-03-02,06:00,14:00", False),
        ("2027-03-01,00:00,24:00", "2027-03-02,00:00,24:00", False),
        ("2027-03-01,06:00,30:00", "2027-03-03,06:00,30:00", True),
    ],
)
def test_eleven_hours_between_days_and_thirteen_in_one_unless_rest_is_0(first, second, is_allowed):
    table = duties(f"A,{first}", f"B,{second}")
    assert (crews(table) == ["Ada", "Ada"], len(crews(table))) == (is_allowed, 2)
    assert crews(table, rest=0) == crews(table, turnaround=0) == ["Ada", "Ada"]


def test_the_opening_sentence_says_so_and_an_empty_place_says_why():
    table = duties("A,2027-03-01,06:00,10:00", "B,2027-03-01,18:00,22:00")
    answer = assign(table, staff=STAFF[:2])
    assert "11 hours of rest between days, a working day of at most 13 hours" in problem(answer.table)
    assert answer.cover.why_empty[0].hindrances[0].reason == "would have a working day of over 13 hours"
    assert "rest" not in problem(assign(table, staff=STAFF, rest=0).table)


def test_solve_on_arrays_keeps_only_what_it_is_asked():
    assert solve([[1, 2]] * 3, starts=[6, 14, 22], ends=[14, 22, 30]).total == 3


def test_jobs_without_clock_times_at_both_ends_need_no_rest():
    whole_days = duties("A,2027-03-01,2027-03-02", "B,2027-03-03,2027-03-04", headings=("Duty", "Start", "End"))
    assert crews(whole_days) == ["Ada", "Ada"]


@pytest.mark.parametrize("seed", range(3))
def test_a_day_of_many_trips_keeps_the_working_day(seed):
    rng = np.random.default_rng(seed)
    starts = 24 * rng.integers(0, 2, 60) + rng.integers(16, 88, 60) / 4
    ends = starts + rng.integers(2, 12, 60) / 4
    cover = solve(rng.integers(10, 40, (60, 9)), starts=starts, ends=ends, working_day=13, time_limit=0.5)
    assert cover.assigned > 50
    for (one, person), (other, same) in combinations(cover.pairs, 2):
        if person == same and starts[one] // 24 == starts[other] // 24:
            assert max(ends[one], ends[other]) - min(starts[one], starts[other]) <= 13


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Leave", "2027-03-03 - 2027-03-14"),
        ("Days off", "Wed"),
        ("Available", "Mon-Tue"),
        ("Available", "1 Mar, 3 Mar"),
    ],
)
def test_no_job_runs_into_a_day_off(heading, cell):
    tour = duties("Tour,2027-03-01 08:00,2027-03-03 18:00", headings=("Duty", "Start", "End"))
    staff = [["Driver", "Rate", heading], ["Ada", 20, cell], ["Bo", 25, None]]
    assert (crews(tour, staff), crews(tour, staff, whole_days_off=False)) == (["Bo"], ["Ada"])


@pytest.mark.parametrize(("monday", "driver"), [("yes", "Bo"), ("Night", "Ada"), ("22:00-06:00", "Ada")])
def test_only_a_night_that_someone_asks_for_runs_into_their_day_off(monday, driver):
    staff = [["Driver", "Rate", "Mon", "Tue"], ["Ada", 20, monday, "no"], ["Bo", 25, "yes", "yes"]]
    assert crews(duties("Night,2027-03-01,22:00,06:00"), staff) == [driver]


@pytest.mark.parametrize(
    ("days", "bos_duties"),
    [
        ([1, 2, 3, 4, 5], 2),
        ([1, 3, 5], 2),
        ([2, 3, 4, 5, 6], 2),
        ([3, 4, 5, 6, 7, 8, 9], 2),
        ([1, 2, 3, 4, 5, 8, 9, 10, 11, 12], 4),
        ([6, 7, 13, 14], 4),
        ([1, 2, 3, 4, 5, 8, 9], 2),
        ([1, 2], 0),
    ],
)
def test_a_weekly_minimum_counts_in_each_working_week_and_is_claimed_only_then(days, bos_duties):
    table = duties(*(f"A,2027-03-{day:02},06:00,14:00" for day in days))
    answer = assign(table, staff=[["Driver", "Rate", "Min hours per week"], ["Ada", 20, None], ["Bo", 25, 16]])
    assert answer.to_frame()["column"].tolist().count("Bo") == bos_duties
    assert ("minimum" in problem(answer.table)) == bool(bos_duties)


@pytest.mark.parametrize(
    ("option", "days"),
    [
        ("away", "2026-03-01"),
        ("away", "2027-03-02, 2027-04-02"),
        ("away", "2027-03-03 - 2027-03-09"),
        ("away", "28 Feb"),
        ("available", "2026-03-01 - 2026-03-07"),
    ],
)
def test_typed_days_that_miss_the_plan_are_refused(option, days):
    with pytest.raises(StarCoverError, match=f"{option} for Ada has .* the plan runs from 2027-03-01 to 2027-03-02"):
        crews(duties("A,2027-03-01,06:00,14:00", "B,2027-03-02,06:00,14:00"), **{option: f"Ada:{days}"})


def test_days_that_touch_the_plan_or_stand_in_the_table_are_not():
    table = duties("A,2027-03-01,06:00,14:00")
    assert crews(table, away="Ada:2027-02-20 - 2027-03-01, Bo:2027-02-28 22:00-08:00") == ["Cy"]
    assert crews(table, [["Driver", "Rate", "Leave"], ["Ada", 20, "2026-03-01"], ["Bo", 25, None]]) == ["Ada"]


def test_the_year_9999_is_refused_for_a_job_and_is_quick_for_a_person():
    for line in ("A,9999-12-31 22:00,9999-12-31 23:00", "A,2027-03-01 22:00,9999-12-31 06:00"):
        with pytest.raises(StarCoverError, match=r"[BC]2 .*too far off"):
            crews(duties(line, headings=("Duty", "Start", "End")))
    with pytest.raises(StarCoverError, match=r"B2 .*too far off"):
        crews(duties("A,2027-03-01 - 9000-12-31,22:00,06:00"))
    staff = [["Driver", "Rate", "Available"], *([f"D{n}x", 20 + n, "2027-01-01 - 9999-12-31"] for n in range(200))]
    assert crews(duties("A,2027-03-01,22:00,06:00"), staff, away="D0x:2027-03-01 - 9999-12-31") == ["D1x"]


@pytest.mark.parametrize("cannot", [999, 9999, 9999.99, 1000, 10**6, 2**31 - 1, 1e99, 1.7e308, -9999])
def test_a_number_that_may_stand_for_cannot_is_asked_about_if_the_roster_uses_it(cannot):
    table = [["Route", "Ann", "Bo"], ["North", 120, cannot], ["South", 140, cannot]]
    with pytest.raises(OpenQuestion) as asked:
        assign(table)
    forbidden, paid = (assign(table, options=choice.options) for choice in asked.value.question.answers)
    assert (asked.value.question.cells, forbidden.cover.total, paid.cover.worst) == ("C2", 120, max(120, cannot))


def test_also_in_a_list_among_scores_and_beside_another_such_number():
    for table, options in (
        ([["Route", "Driver", "Wage"], ["North", "Ann", 12], ["North", "Bo", 14], ["South", "Cy", 9999]], {"h": 1}),
        ([["Score", "Ann", "Bo"], ["North", 7, 999], ["South", 6, 5]], {"maximize": True}),
        ([["Route", "Ann", "Bo"], ["North", 12, 999], ["South", 14, 9999]], {}),
    ):
        with pytest.raises(OpenQuestion, match="would use 999"):
            assign(table, **options)


@pytest.mark.parametrize(
    "wages", [(120, 9999, 9999, 140), (920, 999, 940, 999), (120, 850, 140, 870), (0, 1000, 0, 1000)]
)
def test_one_that_is_not_used_or_does_not_stand_out_is_not(wages):
    table = [["Route", "Ann", "Bo"], ["North", *wages[:2]], ["South", *wages[2:]]]
    assert assign(table, words="0:0").cover.total == min(wages[0] + wages[3], wages[1] + wages[2])


def test_whoever_is_left_over_is_not_put_on_a_job_while_away():
    with pytest.raises(StarCoverError, match="would give A to Ada, who is away"):
        crews(duties("A,2027-03-01,06:00,14:00"), STAFF[:2], away="Ada:Mon", unranked="last")


@pytest.mark.parametrize("rate", [9999, 1e99])
def test_a_rate_that_may_stand_for_cannot_is_asked_about_if_the_roster_pays_it(rate):
    staff, table = [*STAFF[:2], ["Bo", rate]], duties("A,2027-03-01,06:00,10:00", "B,2027-03-01,07:00,12:00")
    assert crews(table[:2], staff) == ["Ada"]
    with pytest.raises(OpenQuestion, match="would use Bo, whose rate") as asked:
        crews(table, staff)
    answers = asked.value.question.answers
    assert [crews(table, staff, options=choice.options) for choice in answers] == [["Ada"], ["Bo", "Ada"]]


@pytest.mark.parametrize(
    ("table", "options"),
    [
        ([["Name", "Mon", "Tue"], ["Ann", "22:00-06:00", "06:00-14:00"], ["Bo", "14:00-22:00", "off"]], {}),
        (
            [
                ["Name", "Mon", "Tue"],
                ["Ann", "Night 22:00-06:00", "Early 06:00-14:00"],
                ["Bo", "Late 14:00-22:00", "off"],
            ],
            {},
        ),
        (
            [["Name", "Which shifts?"], ["Ann", "Mon 22:00-06:00, Tue 06:00-14:00"], ["Bo", "Wed 06:00-14:00"]],
            {"layout": "ticked", "uses": 2, "h": 1},
        ),
    ],
)
def test_times_that_stand_only_in_the_jobs_names_get_their_rest(table, options):
    loads = [assign(table, **options, rest=rest).cover.column_loads[0] for rest in (None, 0)]
    assert loads == [1, 2]


def test_a_typed_weekday_that_the_plan_lacks_is_refused():
    table = duties("A,2027-03-01,06:00,10:00", "B,2027-03-04,06:00,10:00")
    assert crews(table, away="Ada:Thu-Sun") == ["Ada", "Bo"]
    with pytest.raises(StarCoverError, match="away for Ada has Sat-Sun, but the plan has no such day"):
        crews(table, away="Ada:Sat-Sun")


def test_a_week_in_which_the_minimum_does_not_count_is_named():
    table = duties(*(f"A,2027-03-{day:02},06:00,14:00" for day in (1, 6, 8, 12)))
    said = as_text(assign(table, staff=STAFF, min_hours=8, period="week"))
    assert "No minimum counts in a week that the plan covers only in part: Week of 8 Mar." in said
