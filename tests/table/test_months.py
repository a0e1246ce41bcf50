"""A week's pattern over real dates, hours as payroll counts them, and the history. A bar ends a line."""

from pathlib import Path

import icalendar
import openpyxl
import pytest

from tests.report.answers import shown
from tests.table.test_fields import answers, folder, in_a_workbook, planned, total  # noqa: F401
from xl_starcover import OpenQuestion, StarCoverError, assign
from xl_starcover.report.fairness import scores
from xl_starcover.report.plain import as_json

WEEK = "Duty,Days,Start,End|Early,Mon-Fri,06:00,14:00"
FEBRUARY = "2027-02-01 - 2027-02-28"
CONTRACTS = "Driver,Rate,Min hours per week|Ada,20,0|Bo,25,20"


def dates(answer):
    return [pair["date"][5:] for pair in as_json(answer)["pairs"]]


def days_of(answer, name):
    return [int(pair["date"][-2:]) for pair in as_json(answer)["pairs"] if pair["column"] == name]


@pytest.mark.parametrize(
    "plan", [FEBRUARY, "2027-02", "February 2027", "1 Feb - 28 Feb 2027", "01/02/2027 to 28/02/2027"]
)
def test_a_plan_repeats_the_weekdays(plan):
    assert len(dates(planned(WEEK, plan=plan))) == 20


@pytest.mark.parametrize(
    ("duties", "days"),
    [
        (
            "Duty,Days,Start,End|Early,Wed,06:00,14:00|Fair,2027-02-06,09:00,12:00|Ball,2027-05-01,20:00,23:00",
            [3, 10, 6],
        ),
        ("Duty,Days,Date,Start,End|Early,Wed,,06:00,14:00|Fair,,2027-02-06,09:00,12:00", [3, 10, 6]),
        (
            "Duty,Days,From,To,Start,End|Early,Tue-Wed,2027-02-03,,06:00,14:00|Late,Mon,,2027-02-05,14:00,22:00",
            [3, 9, 10, 1],
        ),
        ("Duty,Start,End,Mon,Tue,Wed,Thu,Fri,Sat,Sun|Early,06:00,14:00,2,0,,,,,1", [1, 1, 7, 8, 8]),
        ("Duty,Week,Day,Start,End|Early,1,Mon,06:00,14:00|Late,2,Tue,14:00,22:00", [1, 9]),
        ("Duty,Start,End|Early,06:00,14:00", list(range(1, 11))),
    ],
)
def test_which_days_a_line_runs_on(duties, days):
    assert dates(planned(duties, plan="2027-02-01 - 2027-02-10")) == [f"02-{day:02}" for day in days]


@pytest.mark.parametrize(
    ("plan", "message"),
    [
        ("2027-02-28 - 2027-02-01", "a first and a later last date"),
        ("2027-02-01 - 2027-02-30", "a first and a later last date"),
        ("soon", "'soon' is neither"),
        ("Mon-Fri", "is neither"),
        ("2027-02-01 - 2029-03-01", "over two years"),
        ("2027-02-06 - 2027-02-07", "No duty runs from 2027-02-06"),
        ("01/02/2027 - 05/02/2027", "Which days are those"),
    ],
)
def test_a_bad_plan_is_refused(plan, message):
    with pytest.raises(StarCoverError, match=message):
        planned(WEEK, plan=plan)


def test_dated_leave_beside_undated_duties_asks_for_the_plan():
    assert answers(WEEK, "Driver,Rate,Leave|Ada,20,2027-02-08|Bo,25,") == [f"plan={FEBRUARY}"]


@pytest.mark.parametrize(
    ("leave", "worked"),
    [
        ("Name,From,To|Bo,2027-02-01,2027-02-02", 2),  # 8 hours by the contract
        ("Name,From,To|Bo,2027-01-25,2027-02-03", 1),
        ("Name,From,To,Hours|Bo,2027-02-01,2027-02-02,16", 1),
        ("Name,From,To,Hours|Bo,2027-02-01,2027-02-03,7.5", 0),  # a day
        ("Name,From,To,Hours|Bo,2027-02-01,2027-02-02,0", 3),
    ],
)
def test_nobody_makes_up_for_their_leave(leave, worked):
    answer = assign(in_a_workbook(Duties=WEEK, Staff=CONTRACTS, Leave=leave), plan="2027-02-01 - 2027-02-05")
    assert (len(days_of(answer, "Bo")), answer.cover.hours_short) == (worked, 0)


def test_a_plain_day_off_counts_for_no_hours():
    staff = "Driver,Rate,Min hours per week,Days off|Ada,20,0,|Bo,25,20,Mon-Tue"
    assert days_of(planned(WEEK, staff, plan="2027-02-01 - 2027-02-05"), "Bo") == [3, 4, 5]


@pytest.mark.parametrize(("rate", "days", "pay"), [(22, 5, 800 + 16 * 2), (30, 3, 480 + 400), (1.1, 5, 832)])
def test_overtime_is_paid_and_is_avoided_where_someone_else_is_cheaper(rate, days, pay):
    staff = f"Driver,Rate,Contract hours,Overtime rate|Ada,20,24,{rate}|Bo,25,,"
    answer = planned(WEEK, staff, plan="2027-02-01 - 2027-02-05")
    assert (len(days_of(answer, "Ada")), answer.cover.total, answer.cover.penalty) == (days, pay, 0)
    sheets = shown(answer)
    assert sheets["Payroll"][-1][-1] == sheets["Assignment"][2][1] == pay and "Compromises" not in sheets


def test_payroll_is_in_whole_cents():
    answer = planned(
        "Duty,Days,Start,End|Early,Mon-Tue,06:00,13:25", "Driver,Rate|Ada,14.23", plan="2027-02-01 - 2027-02-05"
    )
    assert shown(answer)["Payroll"][4][-1] == 211.08  # 14 h 50 min at 14.23 are 211.0783…


@pytest.mark.parametrize(
    ("first", "second", "start", "wages"),
    [("03-27", "03-28", "08:00", 360), ("03-27", "03-28", "09:00", 320), ("10-30", "10-31", "07:00", 320)],
)
def test_rest_is_in_real_hours_when_the_clocks_change(first, second, start, wages):
    duties = f"Duty,Date,Start,Hours|Late,2027-{first},13:00,8|Early,2027-{second},{start},8"
    assert total(duties, rest=11, timezone="Europe/London") == wages
    with pytest.raises(StarCoverError, match="timezone must be a name"):
        total(duties, timezone="Mars/Olympus")


def test_the_computers_own_zone_is_the_default(zone_of_the_computer):
    duties = "Duty,Date,Start,End|Late,2027-03-13,13:00,21:00|Early,2027-03-14,08:00,16:00"
    zone_of_the_computer("America/New_York")
    assert total(duties) == 360
    zone_of_the_computer("Europe/London")
    assert total(duties) == 320


DAILY = "Duty,Days,Start,End|Early,Daily,06:00,14:00"
MARCH = {"plan": "2027-03-01 - 2027-03-03"}


def with_history(*lines):
    Path("before.csv").write_text("\n".join(["Driver,Date,Start,End", *lines]))
    return {**MARCH, "history": "before.csv"}


def test_rest_and_runs_carry_on_from_the_history():
    assert days_of(planned(DAILY, **with_history("Ada,2027-02-28,14:00,22:00")), "Ada") == [2, 3]
    history = with_history("Ada,2027-02-27,06:00,14:00", "Ada,2027-02-28,06:00,14:00")
    answer = planned(DAILY, days_in_a_row=2, **history)
    assert (days_of(answer, "Ada"), answer.cover.total, answer.cover.proved) == ([2, 3], 520, True)


def test_a_period_rolls_across_the_join_and_the_whole_plan_does_not():
    history = with_history("Ada,2027-02-26,06:00,14:00", "Ada,2027-02-27,06:00,14:00")
    rolling = [{"rule": "hours", "who": "Ada", "most": 24, "per": 14}]
    assert len(days_of(planned(DAILY, rules=rolling, **history), "Ada")) == 1
    assert len(days_of(planned(DAILY, max_hours=24, period="all", uses=3, **history), "Ada")) == 3


def test_fair_shares_carry_on():
    history = with_history(
        *(f"{name},2027-02-{day},06:00,14:00" for name, day in (("Bo", 22), *(("Ada", d) for d in (23, 24, 25, 26))))
    )
    assert days_of(planned(DAILY, rules=[{"rule": "duties", "most": "fair"}], **history), "Bo") == [1, 2, 3]


def test_the_historys_own_faults_do_not_show():
    history = with_history("Ada,2027-02-20,14:00,23:00", "Ada,2027-02-21,06:00,14:00", "Ada,2027-02-23,06:00,14:00")
    answer = planned(
        DAILY, rules=[{"rule": "days in a row", "least": 2, "weight": 50}], min_hours=8, period="week", **history
    )
    assert (answer.cover.penalty, answer.cover.breaches, answer.cover.hours_short, answer.cover.dropped) == (
        0,
        [],
        0,
        [],
    )


def test_an_empty_place_is_explained_by_the_history():
    answer = planned(DAILY, "Driver,Rate|Ada,20", **with_history("Ada,2027-02-28,14:00,22:00"))
    assert as_json(answer)["why_empty"][0]["people"][0]["reason"] == "would have less than 11 hours between jobs"


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        (["Ada,2027-03-01,06:00,14:00"], "runs until 2027-03-01, and this plan begins on 2027-03-01"),
        (["Ada,2026-03-01,06:00,14:00"], "has no job in the 62 days before"),
        (["Xu,2027-02-28,06:00,14:00"], "none of these people"),
        (["Ada,2027-02-28,06:00,14:00", "Xu,2027-02-27,06:00,14:00", "Yan,2027-02-26,06:00,14:00"], "another depot"),
        (["Ada,2027-02-27,06:00,14:00", "Ada,2027-02-28,06:00,14:00", "Bo,soon,06:00,14:00"], "B4 .* needs its date"),
    ],
)
def test_a_history_that_does_not_fit_is_refused(lines, message):
    with pytest.raises(StarCoverError, match=message):
        planned(DAILY, **with_history(*lines))


@pytest.mark.parametrize("sheet", ["People", "Assignment", "Checks"])
def test_a_name_typed_over_on_any_sheet_of_the_history_counts(sheet):
    duties = "Duty,Days,Start,End|Late,Sat-Sun,14:00,22:00|Early,Mon,06:00,14:00"
    planned(duties, plan="2027-02-27 - 2027-02-28").save("february.xlsx")
    assert days_of(planned(duties, history="february.xlsx", **MARCH), "Bo") == [1]
    book = openpyxl.load_workbook("february.xlsx")
    *_, last = (row[1] for row in book[sheet].iter_rows() if row[1].value == "Ada")
    last.value = "Bo"
    book.save("february.xlsx")
    assert days_of(planned(duties, history="february.xlsx", **MARCH), "Ada") == [1]


def test_the_timetable_tells_leave_rest_and_a_trip_apart_and_is_still_read_as_a_roster():
    duties = "Duty,Start,End|Tour,2027-03-01 08:00,2027-03-02 18:00|Early,2027-03-04 06:00,2027-03-04 14:00"
    staff = "Driver,Rate,Leave|Ada,20,|Bo,25,2027-03-03"
    answer = planned(duties, staff, away="Bo:2027-03-04")
    lines = {line[0]: line[2:5] for line in shown(answer)["Timetable"] if line}
    assert lines["Ada"][:2] == ["→", "–"] and lines["Bo"] == ["–", "Leave", "Away"]
    answer.save("roster.xlsx")
    again = planned(duties, staff, previous="roster.xlsx!Timetable")
    assert (again.cover.dropped, again.cover.added, again.table.gone) == ([], [], ())


def test_events_keep_their_identity_after_a_replan():
    def events(place, name):
        calendar = icalendar.Calendar.from_ical(Path(place, f"Roster {name}.ics").read_bytes())
        return {str(event["uid"]): (event.start.isoformat()[5:], str(event["status"])) for event in calendar.events}

    planned(DAILY, calendars=True, timezone="Europe/London", **MARCH).save("first.xlsx")
    planned(DAILY.replace("06:00", "06:30"), previous="first.xlsx", away="Ada:2027-03-02", calendars=True).save(
        "second.xlsx"
    )
    before, after = events("first-calendars", "Ada"), events("second-calendars", "Ada")
    assert [*before.values()] == [(f"03-0{day}T06:00:00+00:00", "CONFIRMED") for day in (1, 2, 3)]
    assert [after[uid][1] for uid in before] == ["CONFIRMED", "CANCELLED", "CONFIRMED"]
    assert [*events("second-calendars", "Bo").values()] == [("03-02T06:30:00+00:00", "CONFIRMED")]


def test_a_program_gives_its_earlier_answer_as_the_history():
    late = planned("Duty,Days,Start,End|Late,Daily,14:00,22:00", plan="2027-02-27 - 2027-02-28")
    late.save("late.xlsx")
    for history in (late, late.people(), [Path("late.xlsx")]):
        assert days_of(planned(DAILY, **MARCH, history=history), "Ada") == [2, 3]


GRADES = "Nurse,Rate,Grade|Ada,10,Aide|Bo,11,Aide|Cy,12,Aide|Di,30,Senior|Ed,31,Senior"


@pytest.mark.parametrize(
    ("columns", "names"),
    [
        ("Mon,Tue,Senior|3,0,1", "Ada Bo Di"),
        ("Mon,Min seniors|3,2", "Ada Di Ed"),
        ("Day,Crew,At least Senior,Max Aide|Mon,3,1,1", "Ada Di Ed"),
        ("Mon,Tue,Senior,Aide|4,0,2,1", "Ada Bo Di Ed"),
    ],
)
def test_a_grade_beside_the_head_counts_is_part_of_each_crew(columns, names):
    headings, cells = columns.split("|")
    answer = planned(f"Shift,Start,End,{headings}|Early,06:00,14:00,{cells}", GRADES, plan="2027-02-01 - 2027-02-02")
    assert " ".join(pair["column"] for pair in as_json(answer)["pairs"]) == names


def test_roles_never_override_the_head_counts():
    with pytest.raises(StarCoverError, match="both say how many people"):
        planned("Shift,Start,End,Mon,Porter|Early,06:00,14:00,3,1", "Name,Rate,Porter|Ada,10,yes|Bo,11,no")


def test_a_rule_that_the_history_had_and_this_plan_lacks_is_named():
    planned(DAILY, plan="2027-02-27 - 2027-02-28", days_in_a_row=1, rest=12, away="Bo:2027-02-27").save("before.xlsx")
    remarks = planned(DAILY, **MARCH, history="before.xlsx", rest=11).table.remarks
    assert "The roster before was made with days_in_a_row=1. If that still holds, set it again." in remarks


def test_someone_who_does_no_nights_has_no_share_of_those_in_the_history():
    duties, staff = f"{DAILY}|Night,Daily,22:00,06:00", "Driver,Rate,Nights?|Ada,20,no|Bo,25,yes|Cy,25,yes"
    history = with_history("Ada,2027-02-25,06:00,14:00", "Bo,2027-02-25,22:00,06:00", "Cy,2027-02-26,22:00,06:00")
    (nights,) = (score for score in scores(planned(duties, staff, **history)) if score.heading.startswith("Nights"))
    assert nights.fair.tolist() == [0, 2.5, 2.5]


def test_leave_may_be_made_to_count_for_nothing():
    path = in_a_workbook(Duties=WEEK, Staff=CONTRACTS, Leave="Name,From,To|Bo,2027-02-01,2027-02-02")
    days = [len(days_of(assign(path, plan="2027-02-01 - 2027-02-05", leave_hours=hours), "Bo")) for hours in (None, 0)]
    assert days == [2, 3]


@pytest.mark.parametrize("duties", [DAILY, "Duty,Start,End|Early,06:00,14:00"])
def test_dates_with_the_month_first_are_understood_or_asked_about(duties):
    def with_wishes(*dates):
        requests = [["Name", "Date", "Request", "Weight"], *(["Ada", date, "Off", "high"] for date in dates)]
        return planned(duties, plan="2027-03-01 - 2027-03-14", requests=requests)

    assert days_of(with_wishes("3/2/2027", "3/13/2027"), "Bo") == [2, 13]
    with pytest.raises(OpenQuestion, match="Which day is that"):
        with_wishes("3/2/2027")
    assert days_of(planned(duties, **with_history("Ada,2/28/2027,14:00,22:00")), "Bo") == [1]


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        (
            {"Leave": "Name,From,To|Ada,2027-02-01,2027-02-01|Bo,2027-02-02,2027-02-02|Adda,2027-02-03,2027-02-03"},
            "Adda",
        ),
        ({"Requests": "Name,Date,Request|Ada,2027-02-01,Off|Bo,,Off"}, "needs its day"),
    ],
)
def test_a_slip_in_a_list_of_leave_or_wishes_is_refused(sheets, message):
    with pytest.raises(StarCoverError, match=message):
        assign(in_a_workbook(Duties=WEEK, **sheets), plan=FEBRUARY)


def test_leave_counts_where_the_duties_name_no_days_and_so_run_on_all():
    path = in_a_workbook(Duties="Duty,Start,End|Early,06:00,14:00", Leave="Name,From,To|Ada,2027-03-02,2027-03-02")
    assert days_of(assign(path, **MARCH), "Bo") == [2]
    with pytest.raises(OpenQuestion, match="Which dates is the roster for"):
        assign(path)
    assert assign(path, away="none").cover.total == 160


@pytest.mark.parametrize(("away", "days"), [(None, [3]), ("Ada:none", [1, 2, 3]), ("none", [1, 2, 3])])
def test_an_absence_that_was_typed_last_month_runs_on_until_it_is_ended(away, days):
    sick = "Ada:2027-02-28 - 2027-03-02, Bo:2027-02-27"
    planned(DAILY, plan="2027-02-27 - 2027-02-28", away=sick).save("before.xlsx")
    march = planned(DAILY, **MARCH, history="before.xlsx", away=away)
    assert days_of(march, "Ada") == days
    march.save("march.xlsx")
    assert days_of(planned(DAILY, previous="march.xlsx", away="Bo:2027-03-01"), "Ada") == days


def test_the_previous_rosters_total_has_its_overtime_too():
    staff = "Driver,Rate,Contract hours,Overtime rate|Ada,20,24,21|Bo,25,,"
    first = planned(WEEK, staff, plan="2027-02-01 - 2027-02-05")
    assert planned(WEEK, staff, previous=first).cover.previous_total == first.cover.total == 816
