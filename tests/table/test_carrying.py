"""A re-plan forgets no rule, absence or swap of the result in force, and knows that a plan has begun."""

import json
import subprocess
import sys
from datetime import datetime
from pathlib import Path

import openpyxl
import pandas as pd
import pytest

from tests.release import RELEASE_0_3, unpack_release
from xl_starcover import OpenQuestion, StarCoverError, assign
from xl_starcover.report.plain import as_json
from xl_starcover.report.screen import as_text

DUTIES = "Duty,Date,Time\n" + "".join(f"Early,2027-03-0{day},06:00-14:00\n" for day in (1, 2, 3))
DRIVERS = 'Driver,Rate\nAda,20\nBo,21\n"Lee, Cy",22\nDi,23\n'
TRIPS = "Trip,Time,Ada,Bo\nPier,06:00-09:00,10,20\nZoo,08:00-10:00,30,25\nPier,11:00-12:00,10,20\n"


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in {"duties": DUTIES, "drivers": DRIVERS, "trips": TRIPS}.items():
        Path(f"{name}.csv").write_text(text)
    return tmp_path


def planned(**options):
    return assign("duties.csv", **{"staff": "drivers.csv"} | options)


def crews(answer):
    return [answer.table.column_labels[person] for _, person in answer.cover.pairs]


@pytest.fixture(params=["workbook", "one sheet", "JSON", "answer"])
def in_force(request):
    """Gives what `previous` takes for an answer, in each of its forms."""

    def stored(answer):
        if request.param == "JSON":
            Path("old.json").write_text(json.dumps(as_json(answer)))
        elif request.param != "answer":
            answer.save(f"old{len([*Path().glob('old*')])}.xlsx")
        latest = max(Path().glob("old*"), default=None)
        return {"answer": answer, "one sheet": f"{latest}!Timetable"}.get(request.param, latest)

    return stored


def test_rules_are_carried_and_what_is_given_anew_wins(in_force):
    first = planned(rest=20, max_hours=16, even="people", full_crews=True)
    again = assign("duties.csv", previous=in_force(first), max_hours=8, full_crews=False)
    assert (again.table.rules["rest"], again.table.rules["max_hours"]) == (20, 8)
    assert (again.options.even, again.options.full_crews) == ("people", False)
    assert dict(again.table.carried) == {"even": "people", "rest": "20", "staff": "drivers.csv"}
    assert planned(previous=in_force(again), rest="auto").table.rules["rest"] == 11


def test_absences_add_up_over_replans_until_they_are_ended(in_force):
    answer = planned(away="Ada:Mon-Tue", leave_out="Di")
    answer = planned(previous=in_force(answer), away="Bo:Mon, Ada:Wed")
    answer = planned(previous=in_force(answer), away="Lee, Cy:Mon")
    assert (crews(answer), answer.cover.loads.tolist()) == (["Bo", "Bo"], [0, 1, 1])
    previous = in_force(answer)
    assert crews(planned(previous=previous, keep="Di"))[0] == "Di"
    assert crews(planned(previous=previous, away="none"))[0] == "Ada"
    back = planned(previous=previous, away="Bo:none")
    assert crews(planned(previous=in_force(back))) == crews(back) == ["Bo", "Bo", "Bo"]


@pytest.mark.parametrize(
    ("earlier", "anew", "limits"),
    [(16, "Bo:8", [16, 8, 16, 16]), ("Ada:8, Bo:8", "Bo:24", [8, 24, None, None]), ("Ada:8", 24, 24)],
)
def test_an_entry_by_name_changes_only_that_persons_limit(earlier, anew, limits):
    answer = planned(previous=planned(max_hours=earlier), max_hours=anew)
    assert answer.table.rules["max_hours"] == planned(previous=answer).table.rules["max_hours"] == limits


def test_what_is_carried_gives_way_to_todays_table():
    first = planned(away="Bo:2027-03-01, Ada:2027-03-01", leave_out="Di", locked="2027-03-02 Early:Ada", apart="Ada:Bo")
    Path("drivers.csv").write_text('Driver,Rate\nAda,20\n"Lee, Cy",22\n')
    Path("duties.csv").write_text(DUTIES.replace("Early,2027-03-01,06:00-14:00\n", ""))
    answer = planned(previous=first, away="Ada:Tue")
    assert (crews(answer), answer.table.ended) == (["Lee, Cy", "Ada"], [("leave_out", "Di"), ("away", "Bo:2027-03-01")])


def test_someone_who_is_left_out_comes_back_with_their_absences_and_limits(in_force):
    answer = planned(away="Lee, Cy:Mon", max_hours="Lee, Cy:8")
    answer = planned(previous=in_force(answer), leave_out="Lee, Cy")
    answer = planned(previous=in_force(answer), keep="Lee, Cy", leave_out="Ada, Bo, Di")
    assert (crews(answer), answer.cover.loads[0]) == (["Lee, Cy"], 0)


def test_someone_with_a_comma_in_their_name_leaves_as_one_person():
    answer = planned(previous=planned(away="Ada:Mon, Bo:Mon"), leave_out="Lee, Cy")
    assert [move["column"] for move in as_json(answer)["changes"]["dropped"]] == ["Lee, Cy"]


def test_an_absence_follows_a_new_spelling_or_is_said_to_have_ended():
    first = planned(away="Ada:Mon, Di:Tue", rest=12)
    Path("drivers.csv").write_text("Driver,Rate\nAdah,20\nBo,21\n")
    answer = planned(previous=first, renamed="Ada:Adah", away="Bo:Mon", rest=11)
    assert answer.cover.loads.tolist() == [0, 1, 1]
    assert "No longer in force, since today's options or names differ: rest=12; away=Di:Tue." in as_text(answer)


@pytest.mark.parametrize("limit", ["16", "16:30"])
def test_a_limit_for_all_outlasts_an_exception_and_holds_for_a_newcomer(in_force, limit):
    answer = planned(previous=in_force(planned(max_hours=limit)), max_hours="Bo:8")
    Path("drivers.csv").write_text("Driver,Rate\nEd,20\nBo,21\nAda,22\n")
    answer = planned(previous=in_force(answer), max_hours="Ada:24")
    assert answer.table.rules["max_hours"] == [16.5 if ":" in limit else 16, 8, 24]


@pytest.mark.parametrize(
    "limits",
    [
        {"max_hours": "8, 16, 24, 32"},
        {"max_hours": [8, 16, 24, 32]},
        {"uses": "1 2 3 3"},
        {"max_hours": pd.DataFrame({"Driver": ["Ada", "Bo"], "Max hours": [8, 16]})},
        {"away": pd.DataFrame({"Driver": ["Ada", "Ada"], "Days off": ["Mon", "Tue"]})},
    ],
    ids=str,
)
def test_what_was_given_by_position_or_as_a_frame_stays_with_its_person(in_force, limits):
    previous = in_force(planned(**limits))
    Path("drivers.csv").write_text('Driver,Rate\nDi,23\n"Lee, Cy",22\nBo,21\nAda,20\n')
    assert crews(planned(previous=previous, leave_out="Bo, Di, Lee, Cy")) == ["Ada"]


def test_someone_left_out_by_their_column_stays_out_when_the_columns_move():
    first = assign([["Bus", "Ada", "Bo"], ["North", 1, 5]], h=1, leave_out="column B")
    assert crews(assign([["Bus", "Cy", "Ada", "Bo"], ["North", 3, 1, 5]], previous=first, leave_out="Bo")) == ["Cy"]


@pytest.mark.parametrize("name", ["007", 1041, "A:B", "Driver 7"])
def test_numbers_and_colons_in_names_are_carried_as_names(in_force, name):
    staff = [["Driver", "Rate"], [name, 20], ["Bo", 21], ["Cy", 22]]
    answer = planned(staff=staff, max_hours={name: 8}, away={name: "Mon"})
    answer = planned(staff=staff, previous=in_force(answer), max_hours="Cy:16")
    answer = planned(staff=staff, previous=in_force(answer), leave_out="Bo")
    assert (answer.table.rules["max_hours"], crews(answer)[0]) == ([8, 16], "Cy")


def test_a_carried_rule_that_no_longer_fits_is_named():
    Path("drivers.csv").write_text("Driver,Palkka\nAda,20\nBo,21\n")
    first = planned(rates="Palkka")
    Path("drivers.csv").write_text("Driver,Rate\nAda,20\nBo,21\n")
    with pytest.raises(StarCoverError, match="The previous roster was made with rates=Palkka"):
        planned(previous=first)
    assert planned(previous=first, rates="auto").cover.total == 480


def test_a_carried_column_is_read_from_todays_staff_list():
    first = planned(rates="drivers.csv[Rate]")
    Path("april.csv").write_text(DRIVERS.replace("20", "10"))
    assert planned(previous=first, staff="april.csv").cover.total == 240


def test_changes_says_what_was_carried():
    planned(previous=planned(rest=12, away="Ada:Mon")).save("new.xlsx")
    said = " ".join(str(cell.value) for line in openpyxl.load_workbook("new.xlsx")["Changes"] for cell in line)
    assert "Carried over from the previous roster: rest=12; away=Ada:Mon." in said


def test_what_was_carried_and_what_has_ended_stand_under_one_heading():
    planned(previous=planned(rest=12, away="Ada:Mon"), rest=11).save("new.xlsx")
    said = " ".join(str(cell.value) for line in openpyxl.load_workbook("new.xlsx")["Changes"] for cell in line)
    assert [said.count(words) for words in ("Rules and absences", "Carried over", "No longer in force")] == [1, 1, 1]


def test_the_results_of_release_0_3_are_carried_and_a_swap_on_them_is_asked_about(folder):
    solving = ["solve", str(folder / "duties.csv"), "--staff", "drivers.csv", "--rest", "12", "--away", "Ada:Mon"]
    script = f"from xl_starcover.cli import main\nmain({[*solving, '--json', '-o', str(folder / 'old.xlsx')]!r})"
    release = unpack_release(folder / "release", RELEASE_0_3)
    Path("old.json").write_bytes(subprocess.check_output([sys.executable, "-c", script], cwd=release))
    for previous in ("old.xlsx", "old.json"):
        answer = planned(previous=previous, away="Bo:Mon")
        assert (answer.table.rules["rest"], crews(answer)) == (12, ["Lee, Cy", "Ada", "Ada"])
    edit(Assignment={"B10": "Di"})
    with pytest.raises(OpenQuestion, match="People and Assignment differ about 2027-03-02 Early"):
        planned(previous="old.xlsx")


def edit(**sheets):
    book = openpyxl.load_workbook("old.xlsx")
    for sheet, cells in sheets.items():
        for cell, value in cells.items():
            book[sheet][cell] = value
    book.save("old.xlsx")


# Each gives Ada's Tuesday to Di.
SWAPS = {
    "People": {"B3": "Di"},
    "Assignment": {"B10": "Di"},
    "Checks": {"B14": "Di"},
    "Timetable": {"C7": None, "C10": "Early"},
}


@pytest.mark.parametrize("sheets", [*([sheet] for sheet in SWAPS), ["People", "Checks"], [*SWAPS]], ids="+".join)
@pytest.mark.parametrize("previous", ["old.xlsx", "old.xlsx!People"])
def test_a_swap_is_taken_from_whichever_sheet_was_edited(sheets, previous):
    planned().save("old.xlsx")
    edit(**{sheet: SWAPS[sheet] for sheet in sheets})
    answer = planned(previous=previous)
    assert (crews(answer), answer.cover.dropped) == (["Ada", "Di", "Ada"], [])


def test_a_remark_is_no_swap_and_two_swaps_that_disagree_are_asked_about():
    planned().save("old.xlsx")
    edit(People={"L2": "rang her"}, Checks=SWAPS["Checks"])
    assert crews(planned(previous="old.xlsx")) == ["Ada", "Di", "Ada"]
    edit(Assignment={"B10": "Bo"})
    with pytest.raises(OpenQuestion, match="Assignment and Checks differ about 2027-03-02 Early") as asked:
        planned(previous="old.xlsx")
    answers = asked.value.question.answers
    assert [crews(planned(previous="old.xlsx", options=choice.options))[1] for choice in answers] == ["Bo", "Di"]


def test_a_swap_on_the_timetable_of_one_day():
    assign("trips.csv").save("old.xlsx")
    assert crews(assign("trips.csv", previous="old.xlsx!Timetable")) == ["Ada", "Bo", "Ada"]
    edit(Timetable={"A7": "Bo", "A9": "Ada"})
    assert crews(assign("trips.csv", previous="old.xlsx")) == ["Bo", "Ada", "Bo"]


@pytest.mark.parametrize("is_timed", [True, False])
def test_a_dated_plan_that_has_begun_asks_about_its_past(monkeypatch, is_timed):
    wages = [["Date", "Ada", "Bo", "Cy", "Di"], ["2027-03-01", 1, 2, 3, 4], ["2027-03-03", 4, 1, 2, 3]]
    plan = planned if is_timed else lambda **options: assign(wages, h=1, **options)
    first = plan()
    monkeypatch.setattr("xl_starcover.table.detect.past.present", lambda: datetime(2027, 3, 2, 5))
    with pytest.raises(OpenQuestion, match="The plan began on 2027-03-01") as asked:
        plan(previous=first, leave_out="Ada")
    kept, free = (plan(previous=first, leave_out="Ada", options=c.options) for c in asked.value.question.answers)
    assert (crews(kept)[0], "Ada" in crews(kept)[1:], "Ada" in crews(free)) == ("Ada", False, False)
    with pytest.raises(OpenQuestion, match="The plan began"):
        plan(previous=kept)


def test_the_one_person_who_held_every_duty_may_be_left_out(in_force):
    previous = in_force(planned())
    assert crews(planned(previous=previous, leave_out="Ada")) == ["Bo"] * 3
    assert crews(planned(previous=previous, leave_out="Ada", now="Tue")) == ["Ada", "Bo", "Bo"]


@pytest.mark.parametrize("previous", ["2027-03-01 Early:Ada", [["Driver", "Mon", "Tue"], ["Ada", "Early", "Early"]]])
def test_also_from_a_roster_made_by_hand(previous):
    assert crews(planned(previous=previous, leave_out="Ada")) == ["Bo"] * 3


def test_a_people_sheet_by_itself_has_no_options(tmp_path):
    duties = [["Duty", "Date", "Time"], *(["Early", f"2027-03-0{day}", "06:00-14:00"] for day in range(1, 6))]
    first = assign(duties, staff=["Ann", "Bo"])
    people = first.people()
    people.insert(0, "Star Cover: line", people.index + 1)
    people.to_csv(tmp_path / "people.csv", index=False)
    again = assign(duties, staff=["Ann", "Bo"], previous=tmp_path / "people.csv")
    assert (again.cover.pairs, again.table.carried) == (first.cover.pairs, [])
