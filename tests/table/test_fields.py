"""What each field does to a roster, whichever way its column is written. A bar ends a line."""

import csv
from pathlib import Path

import openpyxl
import pytest

from tests.table.test_rosters import rows
from xl_starcover import OpenQuestion, StarCoverError, assign

DUTIES = "Duty,Date,Start,End|Early,2027-03-01,06:00,14:00|Late,2027-03-02,14:00,22:00"
STAFF = "Driver,Rate|Ada,20|Bo,25"
ADA, BO = 160, 200  # for one duty


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def with_column(table, *cells):
    return [[*row, cell] for row, cell in zip(rows(table), cells, strict=True)]


def planned(duties=DUTIES, staff=STAFF, **options):
    for name, table in (("duties.csv", duties), ("staff.csv", staff)):
        with Path(name).open("w", newline="") as file:
            csv.writer(file).writerows(rows(table) if isinstance(table, str) else table)
    return assign("duties.csv", staff="staff.csv", **options)


def total(*tables, **options):
    return planned(*tables, **options).cover.total


def answers(*tables, **options):
    with pytest.raises(OpenQuestion) as caught:
        planned(*tables, **options)
    return [choice.options for choice in caught.value.question.answers]


@pytest.mark.parametrize("written", ["0:30", "30", "0.5", "30 min", "10:00-10:30", "10:00-10:15, 12:00-12:15"])
def test_an_unpaid_break_comes_off_the_pay_and_the_hours(written):
    duties = with_column(DUTIES, "Unpaid break", written, "")
    assert total(duties) == 150 + ADA
    assert total(duties, max_hours="Ada:7.5") == 150 + BO


def test_a_break_that_may_be_paid_is_asked_about_unless_the_hours_are_given():
    duties = with_column(DUTIES, "Break", "30", "30")
    assert answers(duties)[0] == "breaks=Break"
    assert total([[*row, hours] for row, hours in zip(duties, ["Hours", 7.5, 7.5], strict=True)]) == 300


def test_a_break_as_long_as_its_job_is_refused():
    with pytest.raises(StarCoverError, match=r"E3 is '12:00'.* shorter than its job"):
        planned(with_column(DUTIES, "Unpaid break", "0:30", "12:00"))


@pytest.mark.parametrize("words", [("Left", "Active"), ("inactive", ""), ("Resigned", "Employed")])
def test_someone_who_has_left_gets_no_duty(words):
    assert total(DUTIES, with_column(STAFF, "Status", *words)) == 2 * BO


def test_an_unknown_status_is_asked_about():
    staff = with_column(STAFF, "Status", "Elsewhere", "Depot")
    assert "status=staff.csv[Status]" in answers(DUTIES, staff)
    assert total(DUTIES, staff, status="Status", out="Elsewhere") == 2 * BO


def test_a_cancelled_duty_gets_nobody():
    assert total(with_column(DUTIES, "Status", "Cancelled", "Confirmed")) == ADA


@pytest.mark.parametrize(
    ("heading", "cell", "wanted"),
    [
        ("Sick until", "2027-03-01", BO + ADA),
        ("Leave from", "2027-03-02", ADA + BO),
        ("Available from", "2027-03-03", 2 * BO),
        ("Available until", "2027-03-01", ADA + BO),
    ],
)
def test_one_end_of_an_absence(heading, cell, wanted):
    assert total(DUTIES, with_column(STAFF, heading, cell, "")) == wanted


def test_two_columns_of_absences_both_hold():
    staff = "Driver,Rate,Zorp,Blix|Ada,20,2027-03-01,2027-03-02|Bo,25,,"
    assert total(DUTIES, staff, away="Zorp, Blix") == 2 * BO


def test_a_rule_that_no_field_has_is_named_and_never_passed_over():
    staff = with_column(STAFF, heading := "Zorp", 3, "")
    with pytest.raises(OpenQuestion, match=r"Zorp.* no rule can use yet"):
        planned(DUTIES, staff, other_rule=heading)
    assert total(DUTIES, staff, leave_out=heading) == 2 * ADA


@pytest.mark.parametrize(("heading", "limit"), [("Max minutes", 480), ("Max hours per fortnight", 8)])
def test_a_limit_in_other_units(heading, limit):
    assert total(DUTIES, with_column(STAFF, heading, limit, "")) == ADA + BO


def test_an_entry_by_name_is_laid_over_the_column():
    staff = with_column(STAFF, "Max hours", 0, 8)
    assert total(DUTIES, staff, max_hours="Ada:8") == ADA + BO


@pytest.mark.parametrize("rate", ["#DIV/0!", "see note 3", "-4"])
def test_a_rate_that_is_no_amount_is_refused_by_its_cell(rate):
    with pytest.raises(StarCoverError, match="B2"):
        planned(DUTIES, f"Driver,Rate|Ada,{rate}|Bo,25|Cy,22")


def test_a_name_with_a_comma_can_be_left_out():
    assert total(DUTIES, 'Driver,Rate|"Ng, Wei",20|Bo,25', leave_out="Ng, Wei") == 2 * BO


@pytest.mark.parametrize("zone", ["Z", "+01:00", "-05:00", "-0500"])
def test_times_with_one_zone_are_clock_times(zone):
    assert total(f"Duty,Start,End|Early,2027-03-01T08:00:00{zone},2027-03-01T16:00:00{zone}") == ADA


def test_times_in_two_zones_are_refused():
    with pytest.raises(StarCoverError, match=r"C2 is .* in the zone Z"):
        planned("Duty,Start,End|Early,2027-03-01T08:00:00Z,2027-03-01T16:00:00+01:00")


ROLES = "Day,Checkout,Stock,Shift lead|Mon,1,1,1|Tue,0,2,1"
TEAM = "Name,Checkout,Shift lead|Ada,2,0|Bo,0,1|Cy,0,0"


def test_head_counts_by_role_and_a_role_that_anyone_may_take():
    assert answers(ROLES, TEAM)[0] == "roles=Stock"
    answer = planned(ROLES, TEAM, roles="Stock")
    pairs = set(answer.to_frame().iloc[:, :2].itertuples(index=False, name=None))
    assert {("Mon Checkout", "Ada"), ("Mon Stock", "Cy"), ("Tue Shift lead", "Bo"), ("Tue Stock", "Ada")} <= pairs
    assert "Nobody is marked for Stock, so anyone may take that role." in answer.table.notes


def test_a_role_that_is_nearly_a_known_one_is_refused():
    with pytest.raises(StarCoverError, match="Mon Checkouts needs 'Checkouts'"):
        planned("Day,Checkouts,Shift lead|Mon,1,1", "Name,Skills|Ada,Checkout|Bo,Shift lead", roles="Checkouts")


def test_the_ids_of_two_lists_are_no_skills():
    duties, staff = with_column(DUTIES, "id", 1, 2), with_column(STAFF, "id", 1, 2)
    assert "needs" not in dict(planned(duties, staff).table.settings)


def test_a_name_beside_a_duty_can_keep_it():
    duties = with_column(DUTIES, "Zorp", "Bo", "")
    assert answers(duties)[0] == "taken_by=Zorp"
    assert total(duties, taken_by="Zorp") == BO + ADA


def test_pay_by_the_shift_and_hours_to_aim_at():
    staff = "Driver,Pay per shift,Contract hours|Ada,90,8|Bo,120,8"
    assert answers(DUTIES, staff)[0] == "job_rates=staff.csv[Pay per shift]"
    assert total(DUTIES, staff, job_rates="Pay per shift", exact_hours="Contract hours") == 90 + 120


def in_a_workbook(**sheets):
    book = openpyxl.Workbook()
    for name, table in {"Duties": DUTIES, "Staff": STAFF, **sheets}.items():
        sheet = book.create_sheet(name)
        for row in rows(table) if isinstance(table, str) else table:
            sheet.append([None if cell == "" else cell for cell in row])
    book.save("depot.xlsx")
    return "depot.xlsx"


def test_a_sheet_that_nothing_is_read_from_is_named():
    path = in_a_workbook(Vehicles="Plate,Seats|AB1,52|CD2,49")
    assert "Nothing is read from the sheet Vehicles." in assign(path).table.notes


@pytest.mark.parametrize(("away", "there"), [("AL", ""), ("yes", "no"), ("x", "-"), ("off", ""), ("1", "0")])
def test_a_calendar_of_leave(away, there):
    path = in_a_workbook(Leave=f"Name,1 Mar,2 Mar|Ada,{away},{there}|Bo,{there},{away}")
    assert assign(path).cover.total == BO + ADA


@pytest.mark.parametrize(("heading", "gone", "here"), [("Active", "0", "1"), ("Zorp", "x", ""), ("Zorp", "No", "Yes")])
def test_a_flag_can_leave_people_out(heading, gone, here):
    staff = with_column(STAFF, heading, gone, here)
    assert f"status=staff.csv[{heading}]" in answers(DUTIES, staff)
    assert f"out={gone}" in answers(DUTIES, staff, status=heading)
    assert total(DUTIES, staff, status=heading, out=gone) == 2 * BO


def test_alike_columns_are_one_question_that_offers_each_by_itself_too():
    staff = "Driver,Rate,Zorp 1,Zorp 2|Ada,20,2027-03-01,2027-03-02|Bo,25,,"
    offered = answers(DUTIES, staff)
    assert total(DUTIES, staff, options=offered[0]) == 2 * BO
    assert any(answer.startswith("away_until=") for answer in offered)


def test_another_table_may_go_by_a_duty_and_its_day():
    duties = "Duty,Date,Start,End|Early,2027-03-01,06:00,14:00|Early,2027-03-02,06:00,14:00"
    Path("crews.csv").write_text("Duty,Date,Crew\nEarly,2027-03-02,2\nEarly,2027-03-01,1")
    assert planned(duties, h="crews.csv").table.rules["h"] == [1, 2]


def test_hours_in_a_calendar_of_leave():
    path = in_a_workbook(Leave="Name,1 Mar,2 Mar|Ada,13:00-15:00,08:00-12:00|Bo,,")
    assert assign(path).cover.total == BO + ADA


def test_the_earliest_start_and_the_latest_finish_hold_on_every_day():
    staff = "Driver,Rate,Earliest start,Latest finish|Ada,20,08:00,|Bo,25,,15:00"
    assert total(DUTIES, staff, available_from="Earliest start", available_until="Latest finish") == BO + ADA


def test_the_most_senior_chooses_first():
    rows = [["Name", "Years", "North", "South"], ["Ada", 2, 10, 90], ["Bo", 17, 40, 50]]
    assert assign(rows, h=1, seniority="Years").cover.total == 40 + 90


def test_a_staff_list_that_has_lost_its_names_is_refused():
    with pytest.raises(StarCoverError, match=r"A2 is blank.* needs a name"):
        planned(DUTIES, "Driver,Rate,Depot|,20,Leeds|,25,York")


@pytest.mark.parametrize(
    ("leave", "wanted"),
    [
        ("Name,From,To|Ada,Mon,Mon", BO + ADA),
        ("Name,From,Return|Ada,2027-02-25,2027-03-02", BO + ADA),
        ("Name,From,Back at work|Ada,2027-02-25,2027-03-02|Bo,2027-06-01,2027-06-05", BO + ADA),
        ("Name,Date,From,To|Ada,2027-03-02,08:00,10:00", 2 * ADA),
        ("Name,Date,From,To|Ada,2027-03-01,08:00,10:00|Ada,2027-03-02,,", 2 * BO),
        ("Name,From,To,Status|Ada,2027-03-01,2027-03-01,Rejected|Ada,2027-03-02,2027-03-09,Approved", ADA + BO),
        ("Name,Mon,Tue|Ada,AL,", BO + ADA),
        ("Name,First day,Last day|Ada,2027-02-25,2027-03-05", 2 * BO),
        ("Name,First day,Back|Ada,2027-03-02,2027-03-05", ADA + BO),
    ],
)
def test_lists_of_leave(leave, wanted):
    assert assign(in_a_workbook(Staff=f"{STAFF}|Cy,30|Di,40", Leave=leave)).cover.total == wanted


def totals_by_answer(path, **options):
    with pytest.raises(OpenQuestion) as caught:
        assign(path, **options)
    return [assign(path, options=choice.options, **options).cover.total for choice in caught.value.question.answers]


@pytest.mark.parametrize(
    "sheets",
    [
        {"Leave": "Name,From,To|Ada,2027-02-25,|Bo,2027-06-01,2027-06-05"},
        {"Staff": "Driver,Rate,Sick from,Sick until|Ada,20,2027-02-25,|Bo,25,2027-02-01,2027-02-03"},
    ],
)
def test_an_absence_with_no_last_day_is_asked_about(sheets):
    assert totals_by_answer(in_a_workbook(**sheets)) == [2 * ADA, 2 * BO]


def test_two_dates_of_an_absence_under_unknown_headings_are_asked_about():
    with pytest.raises(OpenQuestion, match="Opening date"):
        assign(in_a_workbook(Leave="Name,Opening date,Closing date|Ada,2027-02-25,2027-03-05"))


def test_another_date_in_a_list_of_leave_is_no_day_off():
    with pytest.raises(OpenQuestion, match="Booked"):
        assign(in_a_workbook(Leave="Name,From,To,Booked|Ada,2027-06-01,2027-06-05,2027-03-01"))


@pytest.mark.parametrize("others", ["", "|Bo,2027-06-01,2027-06-05"])
def test_a_misspelt_name_in_a_list_of_leave_is_refused(others):
    with pytest.raises(StarCoverError, match="names Adda"):
        assign(in_a_workbook(Leave=f"Name,From,To|Adda,2027-03-01,2027-03-03{others}"))


def test_a_range_keeps_out_the_rest_of_its_sheet():
    path = in_a_workbook(Staff=f"{STAFF}|Cy,1", Leave="Name,Date|Bo,2027-03-01|Ada,2027-03-02")
    assert assign(path, staff="Staff!A1:B3", away="Leave!A1:B2").cover.total == 2 * ADA


def test_a_title_over_the_days_says_that_they_are_off():
    assert total(DUTIES, ",,Days off,|Driver,Rate,Mon,Tue|Ada,20,no,yes|Bo,25,no,no") == ADA + BO


def test_a_tick_under_off_tue():
    assert total(DUTIES, with_column(STAFF, "Off Tue", "x", ""), away="Off Tue") == ADA + BO


def test_available_on_no_day_is_not_taken_for_every_day():
    with pytest.raises(StarCoverError, match="C2 is 'none'"):
        planned(DUTIES, with_column(STAFF, "Available", "none", "Mon-Fri"))


def test_a_short_break_in_minutes():
    assert total(with_column(DUTIES, "Unpaid break (min)", 6, 3)) == 2 * ADA - 3


def test_a_rate_may_give_the_turns_too():
    assert total(priority="Rate") == 2 * ADA


@pytest.mark.parametrize("heading", ["Staff #", "No. staff", "Crew no."])
def test_a_head_count_is_no_id(heading):
    assert answers(with_column(DUTIES, heading, 2, 1))[0].startswith("h=")


def test_ticks_for_a_need_match_ticks_for_a_skill():
    assert (
        total(with_column(DUTIES, "Keyholder needed", "No", "Yes"), with_column(STAFF, "Keyholder", "No", "Yes")) == 360
    )


def test_what_someone_is_not_trained_for_is_no_skill():
    assert answers(with_column(DUTIES, "Route", "X1", "X2"), with_column(STAFF, "Routes not trained", "X2", ""))


def test_a_typed_absence_with_the_drivers_down_the_side():
    assert assign(rows("Driver,Mon,Tue|Ann,110,140|Bo,120,165|Cy,135,190"), h=1, away="Ann:Mon").cover.total == 260


def test_a_key_of_shifts_gives_their_crews():
    table = "Day,Shift,Ada,Bo,Cy|Mon,Early,145,164,180|Mon,Late,139,172,190|Tue,Early,141,160,185|Tue,Late,130,175,199"
    key = "Shift,Start,End,Crew|Early,06:00,14:00,2|Late,14:00,22:00,1"
    assert assign([*rows(table), [], *rows(key)]).table.rules["h"] == [2, 1, 2, 1]


def test_times_under_headings_that_are_also_names():
    path = in_a_workbook(Duties="Dienst,Dag,Van,Tot|Vroeg,ma,06:00,14:00", Staff="Medewerker,Uurloon|An,20|Bas,25")
    assert assign(path).cover.total == ADA


def test_without_needs_their_ticks_are_not_asked_about():
    assert total(with_column(DUTIES, "Licence", "DE", "DE"), with_column(STAFF, "DE", "", "✓"), needs="none") == 2 * ADA


def test_with_only_hours_to_limit_them_two_jobs_may_fall_on_one_day():
    assert total("Duty,Day,Hours|A,Mon,4|B,Mon,4|C,Tue,4", max_hours=12, period="all") == 12 * 20


def test_kinds_from_another_sheet_with_the_people_down_the_side():
    wages = "Driver,North,South|Ada,110,140|Bo,120,165|Cy,135,190"
    grades = "Driver,Grade|Ada,Trainee|Bo,Senior|Cy,Senior"
    assert total(wages, grades, h=1, kind_at_most="Trainee:0") == 165 + 135


TRIPS = [["Trip", "Start", "End", "Ann", "Bo"], ["Pier", "06:00", "14:30", 41, 47], ["Zoo", "07:30", "16:00", 44, 50]]


def trips_with(heading):
    return [[*row[:3], cell, *row[3:]] for row, cell in zip(TRIPS, (heading, 30, 45), strict=True)]


@pytest.mark.parametrize("heading", ["Break", "Overtime", "Pay per shift", "Min rest", "Max nights", "Allowance"])
def test_a_figure_that_looks_like_the_wages_is_not_hired_as_a_person(heading):
    with pytest.raises(OpenQuestion, match=heading):
        assign(trips_with(heading), h=1)


def test_an_unpaid_break_beside_a_rosters_wages_comes_off_the_hours():
    assert assign(trips_with("Unpaid break"), max_hours=8).people()["Hours"].tolist() == [8, 7.75]


@pytest.mark.parametrize("name", ["Ann Price", "Max Power", "Tom Day", "Di Long", "Will Young", "Billie Holiday"])
def test_a_name_that_holds_a_headings_word_is_still_a_person(name):
    assert name in assign(trips_with(name), h=1).table.column_labels


def test_a_column_of_peoples_names_is_asked_about_even_where_it_helps_to_name_the_jobs():
    duties = [["Route", "Driver", "Time"], ["R1", "Bo", "06:00-14:00"], ["R2", "Ada", "07:00-15:00"]]
    with pytest.raises(OpenQuestion, match="Who must keep each job"):
        assign(duties, staff=[["Driver", "Rate"], ["Ada", 20], ["Bo", 21]], layout="duties", jobs="Route, Driver")
