"""Lines of Rules from a sheet, from the staff list, from wishes and from `usual`. A bar ends a line."""

import pandas as pd
import pytest

from tests.table.test_fields import folder, in_a_workbook  # noqa: F401
from tests.table.test_rosters import rows
from xl_starcover import OpenQuestion, StarCoverError, assign

# From a Friday to a Monday, with a day and a night duty on each. Ada is the cheapest and Cy the dearest.
DUTIES = "Duty,Date,Start,End,Line|" + "|".join(
    f"{name},2027-03-0{day},{times}"
    for day in (5, 6, 7, 8)
    for name, times in (("Day", "08:00,16:00,Bus"), ("Night", "22:00,06:00,Tram"))
)
STAFF = "Driver,Rate,Contract|Ada,20,Part time|Bo,21,Full time|Cy,22,Full time"
HEADINGS = "Rule,Who,Which duties,At least,At most,Per,Weight,Then"


def planned(options="", duties=DUTIES, staff=STAFF, **sheets):
    return assign(in_a_workbook(Duties=duties, Staff=staff, **sheets), options=f"details=Line, Contract; {options}")


def only_line(line, **sheets):
    answer = planned(Rules=[*rows(HEADINGS), line + [None] * (8 - len(line))], **sheets)
    (found,) = answer.table.lines
    return found


def jobs_of(answer, person):
    return [row for row, column in answer.cover.pairs if answer.table.column_labels[column] == person]


@pytest.mark.parametrize(
    ("who", "people"),
    [
        ("Ada", [0]),
        ("ada, CY", [0, 2]),
        ("Ada and Bo", [0, 1]),
        ("Part time", [0]),
        ("not Part time", [1, 2]),
        ("Full time except Cy", [1]),
        ("Contract: Full time", [1, 2]),
        ("everyone", [0, 1, 2]),
    ],
)
def test_who(who, people):
    assert only_line(["duties", who, None, None, 3]).people.nonzero()[0].tolist() == people


@pytest.mark.parametrize(
    ("which", "jobs"),
    [
        ("nights", [1, 3, 5, 7]),
        ("not nights", [0, 2, 4, 6]),
        ("Day", [0, 2, 4, 6]),
        ("Tram", [1, 3, 5, 7]),
        ("weekends", [2, 3, 4, 5]),
        ("not weekends", [0, 1, 6, 7]),
        ("Sat, Mon", [2, 3, 6, 7]),
        ("Saturday nights", [3]),
        ("2027-03-06", [2, 3]),
        (pd.Timestamp("2027-03-06").to_pydatetime(), [2, 3]),
        ("2027-03-07 - 2027-03-09", [4, 5, 6, 7]),
        ("Bus, not Sun", [0, 2, 6]),
    ],
)
def test_which_duties(which, jobs):
    assert only_line(["duties", None, which, None, 3]).jobs.nonzero()[0].tolist() == jobs


@pytest.mark.parametrize(
    ("per", "days"), [("week", 7), ("2 weeks", 14), ("fortnight", 14), ("10 days", 10), ("day", 1), ("month", None)]
)
def test_per(per, days):
    assert only_line(["Hours", None, None, None, "37:30", per]).per == days


def test_a_worded_weight_is_a_share_of_a_typical_wage():
    lines = [["duties", "Ada", None, None, 9, None, weight, None] for weight in ("low", "Medium", "HIGH", 7, None)]
    rules = planned(Rules=[*rows(HEADINGS), *lines]).table.rules["rules"]
    assert [rule["weight"] for rule in rules] == [8.4, 42, 168, 7, None]


def test_a_bound_may_be_a_column_of_the_staff_list():
    staff = "Driver,Rate,Contract,Zorp|Ada,20,Part time,1|Bo,21,Full time,2|Cy,22,Full time,"
    answer = planned(staff=staff, Rules=f"{HEADINGS}|duties,,nights,,Zorp,,,")
    assert [sum(job % 2 for job in jobs_of(answer, name)) <= most for name, most in (("Ada", 1), ("Bo", 2))] == [
        True
    ] * 2
    assert answer.table.lines[0].most == [1, 2, None]


def test_a_column_that_a_line_draws_on_needs_no_question():
    answer = assign(in_a_workbook(Duties=DUTIES, Staff=STAFF, Rules=f"{HEADINGS}|duties,Part time,Tram,,0,,,"))
    assert [job % 2 for job in jobs_of(answer, "Ada")] == [0] * 4


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("naps,,,,1,,,", r"A2 .*A rule must be one of"),
        ("wekends,,,,1,,,", "Did you mean weekends"),
        (",Ada,,,1,,,", r"A2 "),
        ("duties,Adda,,,1,,,", r"B2 .*names nobody\. Did you mean Ada"),
        ("duties,,Ferry,,1,,,", r"C2 .*names no duty"),
        ("duties,,,,,,,", "A2 needs a number"),
        ("duties,,,,lots,,,", r"E2 .*A bound must be"),
        ("duties,,,,-1,,,", r"E2 "),
        ("duties,,,3,2,,,", "A2 has a least above its most"),
        ("duties,,,,1,moon,,", r"F2 .*A period must be"),
        ("rest,,,11,,week,,", r"F2 .*not added up"),
        ("duties,,,,1,,very,", r"G2 .*A weight must be"),
        ("duties,,,,1,,,nights", r"H2 .*Only rest"),
        ("rest,,,fair,,,,", "A2: least cannot be fair"),
    ],
)
def test_a_line_that_cannot_be_understood_is_refused_with_its_cell(line, message):
    with pytest.raises(StarCoverError, match=f"Rules!{message}" if message[1].isdigit() else message):
        planned(Rules=f"{HEADINGS}|{line}")


def test_a_sheet_called_rules_is_never_passed_over_in_silence():
    with pytest.raises(OpenQuestion, match="The sheet Rules cannot be read"):
        planned(Rules="Nobody works two nights running|Be nice")
    assert planned("rules=none", Rules="Nobody works two nights running|Be nice").cover.assigned == 8


@pytest.mark.parametrize(
    "rules",
    [
        [{"rule": "duties", "who": "Ada", "most": 1}],
        [{"Rule": "duties", "people": ["Ada"], "At most": 1, "per": 14}],
        rows("Rule,Who,Max|shifts,Ada,1"),
        pd.DataFrame({"Rule": ["duties"], "Who": ["Ada"], "At least": [None], "At most": [1]}),
    ],
)
def test_assign_takes_rules_as_dicts_rows_or_a_frame(rules):
    answer = assign(rows(DUTIES), staff=rows(STAFF), rules=rules, details="Line, Contract")
    assert len(jobs_of(answer, "Ada")) == 1


@pytest.mark.parametrize(
    ("heading", "cells", "nights"),
    [
        ("Nights?", ("no", "yes", "yes"), 0),
        ("Nights", ("", "x", "x"), 0),
        ("No nights", ("x", "", ""), 0),
        ("Max nights", (0, "", ""), 0),
        ("Min nights", (3, "", ""), 3),
        ("Max nights in a row", (0, 4, 4), 0),
    ],
)
def test_a_column_of_the_staff_list_is_a_line(heading, cells, nights):
    staff = [[*row, cell] for row, cell in zip(rows(STAFF), (heading, *cells), strict=True)]
    staff[1][1] = 30 if nights else 1
    answer = planned("leave_out=Day", staff=staff)
    assert len(jobs_of(answer, "Ada")) == nights


def test_a_limit_for_each_month_counts_in_each_month():
    duties = "Duty,Date,Start,End,Line|" + "|".join(
        f"Day,2027-{day},08:00,16:00,Bus" for day in ("03-01", "03-31", "04-02")
    )
    answer = planned(duties=duties, Rules=f"{HEADINGS}|duties,Ada,,,1,month,,")
    assert jobs_of(answer, "Ada") in ([0, 2], [1, 2])


@pytest.mark.parametrize(
    "wishes",
    [
        {"Requests": "Name,Date,Request|Ada,2027-03-06,Off"},
        {"Wishes": "Name,Date,Wish,Weight|Ada,2027-03-06,day off,high"},
        {"Requests": "Name,From,To,Request|Ada,2027-03-06,2027-03-06,off please"},
        {"Requests": "Name,5 Mar,6 Mar|Ada,,off|Bo,,"},
        {"staff": "Driver,Rate,Contract,Day off requests|Ada,20,Part time,2027-03-06|Bo,21,,|Cy,22,,"},
        {"staff": "Driver,Rate,Contract,Wishes|Ada,20,Part time,Sat off|Bo,21,,|Cy,22,,"},
        {"options": "requests=Ada:2027-03-06"},
    ],
)
def test_a_wish_for_a_day_off_is_granted_where_it_can_be(wishes):
    answer = planned(**wishes)
    assert [line.is_a_wish for line in answer.table.lines] == [True]
    assert not {2, 3} & {*jobs_of(answer, "Ada")} and answer.cover.assigned == 8 and not answer.cover.penalty


def test_a_wish_never_leaves_a_place_empty():
    answer = planned("leave_out=Cy", Requests="Name,Date,Request|Ada,2027-03-06,Off")
    assert (answer.cover.assigned, answer.cover.penalty) == (8, 41)


@pytest.mark.parametrize(("wish", "kinds"), [("Night", {1}), ("no nights", {0}), ("prefers Day", {0})])
def test_a_wish_for_or_against_a_kind_of_duty(wish, kinds):
    answer = planned(staff=f"Driver,Rate,Contract,Preferred shift|Ada,20,Part time,{wish}|Bo,21,,|Cy,22,,")
    assert {job % 2 for job in jobs_of(answer, "Ada")} == kinds


def test_a_wish_that_cannot_be_understood_is_refused_with_its_cell():
    with pytest.raises(StarCoverError, match=r"Requests!C2 .*A wish is such as"):
        planned(Requests="Name,Date,Request|Ada,2027-03-06,Ferry")


@pytest.mark.parametrize("usual", [{"options": "rules=usual"}, {"Rules": f"{HEADINGS}|usual,,,,,,,"}])
def test_usual_keeps_weekends_whole_and_shares_the_nights(usual):
    answer = planned(staff=STAFF + "|Di,23,Full time", **usual)
    for person in answer.table.column_labels:
        days = {job // 2 for job in jobs_of(answer, person)}
        assert (1 in days) == (2 in days) and sum(job % 2 for job in jobs_of(answer, person)) <= 2


def test_a_place_stays_empty_where_that_is_cheaper_and_an_extra_person_makes_up_their_hours():
    answer = planned("empty_cost=165")
    assert (answer.cover.assigned, answer.cover.total, answer.cover.penalty) == (4, 640, 660)
    answer = planned("extra_cost=5; min_hours=24; period=all")
    assert (answer.cover.assigned, answer.cover.hours_short, answer.cover.penalty) == (9, 0, 5)


@pytest.mark.parametrize("asked", ["Weekend off", "Off - wedding", "off, thanks", "Off for a wedding", "off all day"])
@pytest.mark.parametrize("days", ["Date|Ada,2027-03-06", "From,To|Ada,2027-03-06,2027-03-06", "Day|Ada,Every Saturday"])
def test_a_wish_is_read_with_its_own_days_whatever_else_it_says(days, asked):
    headings, line = (text.split(",") for text in f"Name,{days}".split("|"))
    other = ["Bo", *["2027-03-05"] * (len(line) - 1), "Night"]
    answer = planned(Requests=[[*headings, "Request"], [*line, asked], other, ["Cy", *other[1:]]])
    wishes = [(line.jobs.nonzero()[0].tolist(), line.most) for line in answer.table.lines]
    assert wishes == [([2, 3], 0), ([1], None), ([1], None)]


def test_a_wish_may_name_a_duty_by_its_initial_but_not_a_person_by_half_their_name():
    (wish,) = planned(Requests="Name,Date,Request|Ada,2027-03-06,N").table.lines
    assert wish.jobs.nonzero()[0].tolist() == [3]
    with pytest.raises(StarCoverError, match="Write the whole name: Ada Lee"):
        planned(staff="Driver,Rate|Ada Lee,20|Bo,21", Requests="Name,Date,Request|Ada,2027-03-06,Off|Bo,2027-03-05,Off")
