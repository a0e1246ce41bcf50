"""The Setup sheet through the command, filled in as a user would: from its drop-downs alone."""

import json
from pathlib import Path

import openpyxl
import pytest

from tests.table.reading import cells
from tests.table.setups import choose, lines_of, solved_with, written
from xl_starcover import assign
from xl_starcover.cli import main

DUTIES = "Duty,Date,Start,End\nEarly,2027-03-01,06:00,14:00\nEarly,2027-03-02,06:00,14:00"
STAFF = "Driver,Palkka,Tunnit,Poissa\nAda,20,8,\nBo,25,40,2027-03-01\nCy,30,40,"
ANSWERS = {"Palkka": "rates", "Tunnit": "max_hours", "Poissa": "away"}
DEPOT = ["duties.csv", "--staff", "staff.csv"]


@pytest.fixture(autouse=True)
def depot(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("duties.csv").write_text(DUTIES)
    Path("staff.csv").write_text(STAFF)


def test_every_column_has_a_line_and_the_doubts_are_amber(capsys):
    lines = lines_of(written(capsys, *DEPOT))
    assert {heading: line.holds for heading, line in lines.items() if line.place} == {
        **{"Duty": "jobs", "Date": "dates", "Start": "starts", "End": "ends", "Driver": "people"},
        **dict.fromkeys(ANSWERS),
    }
    assert [heading for heading, line in lines.items() if line.is_amber] == list(ANSWERS)
    assert (lines["Palkka"].example, lines["Palkka"].choices[0]) == ("20", "Each person's pay for an hour (rates)")


def test_the_sheet_is_obeyed_and_an_open_line_is_still_asked(capsys):
    path = written(capsys, *DEPOT)
    choose(path, Palkka="rates", Tunnit="max_hours")
    assert "Poissa" in solved_with(capsys, "duties.csv", "--setup", path)
    choose(path, Poissa="away")
    assert solved_with(capsys, "duties.csv", "--setup", path)["total"] == 160 + 200
    assert assign("duties.csv", setup=path).cover.total == assign(cells(DUTIES), setup=path).cover.total == 360


def test_a_column_that_was_found_can_be_put_right(capsys):
    Path("staff.csv").write_text("Driver,Rate,Days off\nAda,20,2027-03-01\nBo,25,")
    path = written(capsys, *DEPOT)
    assert solved_with(capsys, *DEPOT, "--setup", path)["pairs"][0]["column"] == "Bo"
    choose(path, **{"Days off": "available"})
    assert [pair["column"] for pair in solved_with(capsys, *DEPOT, "--setup", path)["pairs"]] == ["Ada", "Bo"]
    choose(path, **{"Days off": "leave_out"})
    assert solved_with(capsys, *DEPOT, "--setup", path)["total"] == 320


def test_answers_outlast_moved_columns_new_lines_and_another_staff_file(capsys):
    choose(path := written(capsys, *DEPOT), **ANSWERS)
    Path("april.csv").write_text("Tunnit,Driver,Palkka\n40,Di,10\n40,Ed,50")
    found = solved_with(capsys, "duties.csv", "--staff", "april.csv", "--setup", path)
    assert (found["total"], "has a line for Poissa, which is no longer there" in json.dumps(found)) == (160, True)


def test_an_option_wins_over_the_sheet_and_an_exception_does_not_end_it(capsys):
    choose(path := written(capsys, *DEPOT), **ANSWERS)
    assert solved_with(capsys, *DEPOT, "--setup", path, "--max-hours", 48)["total"] == 320
    assert solved_with(capsys, *DEPOT, "--setup", path, "--max-hours", "Bo:0")["total"] == 160 + 240
    assert solved_with(capsys, *DEPOT, "--setup", path, "--leave-out", "Tunnit")["total"] == 320


def test_a_mistaken_layout_is_put_right_by_its_columns(capsys):
    Path("fees.csv").write_text("Zib,Zab,Zob\n1,7,50\n2,8,60\n3,9,45")
    path = written(capsys, "fees.csv")
    choose(path, Zib="jobs", Zab="people", Zob="wages")
    assert solved_with(capsys, "fees.csv", "--setup", path)["total"] == 155


def test_other_questions_and_options_have_lines_too(capsys):
    Path("wages.csv").write_text("Bus,Ann,Bo,Cy\nNorth,4,1,3\nSouth,2,6,5")
    path = written(capsys, "wages.csv")
    book = openpyxl.load_workbook(path)
    (question,) = (line for line in lines_of(path).values() if line.is_amber)
    book.active[question.cell] = question.choices[0]
    book.active[lines_of(path)["maximize"].cell] = "yes"
    book.save(path)
    assert solved_with(capsys, "wages.csv", "--setup", path)["total"] == 10


def test_flags_and_an_earlier_setup_are_kept_in_a_new_one(capsys):
    choose(first := written(capsys, *DEPOT, "--rest", 9), Palkka="rates")
    second = written(capsys, "duties.csv", "--setup", first, "--max-hours", "Tunnit", "--away", "Poissa", name="2.xlsx")
    lines = lines_of(second)
    assert ({name: lines[name].holds for name in ANSWERS}, lines["rest"].value) == (ANSWERS, "9")
    assert solved_with(capsys, "duties.csv", "--setup", second)["total"] == 360


def test_a_setup_in_the_workbook_is_found_and_names_its_sheet(capsys):
    book = openpyxl.Workbook()
    for name in ("May", "June"):
        sheet = book.create_sheet(name)
        for row in [["Bus", "Ann", "Bo", "Zib"], ["North", 41, len(name), 50], ["South", 42, 60, 1]]:
            sheet.append(row)
    book.save("plan.xlsx")
    choose(path := written(capsys, "plan.xlsx", "--sheet", "June", "--h", 1), Zib="leave_out")
    setup = book.create_sheet("Setup")
    for row in openpyxl.load_workbook(path).active.values:
        setup.append(row)
    book.save("plan.xlsx")
    assert solved_with(capsys, "plan.xlsx")["total"] == 4 + 42
    assert solved_with(capsys, "plan.xlsx", "--setup", "none", "--h", 1, "--keep", "Zib")["total"] == 5


def test_a_replan_keeps_the_answers_and_follows_a_changed_one(capsys):
    choose(path := written(capsys, *DEPOT), **ANSWERS)
    assert main(["solve", *DEPOT, "--setup", path, "-o", "out.xlsx"]) == 0
    again = ["duties.csv", "--previous", "out.xlsx", "--now", "2027-03-01"]
    assert solved_with(capsys, *again)["total"] == 360
    choose(path, Poissa="leave_out")
    assert solved_with(capsys, *again, "--setup", path, "--leave-out", "Ada")["total"] == 400


@pytest.mark.parametrize(
    ("answers", "message"),
    [
        ({"Palkka": "the pay"}, "is 'the pay'. Choose what the column holds"),
        ({"Palkka": "rates", "Tunnit": "rates"}, "only one column can"),
        ({**ANSWERS, "Poissa": "min_hours"}, "D3 is '2027-03-01'. min_hours must be"),
    ],
)
def test_a_choice_that_cannot_hold_is_refused_by_its_cell(capsys, answers, message):
    choose(path := written(capsys, *DEPOT), **answers)
    assert message in solved_with(capsys, *DEPOT, "--setup", path)


def test_a_table_that_is_refused_still_gets_its_setup(capsys):
    Path("staff.csv").write_text("Driver,Rate\nAda,see note 3\nBo,25")
    assert (main(["read", *DEPOT, "-o", "setup.xlsx"]), "Wrote setup.xlsx" in capsys.readouterr().err) == (2, True)
    choose("setup.xlsx", Rate="leave_out")
    assert solved_with(capsys, *DEPOT, "--setup", "setup.xlsx")["total"] == 2


def test_a_setup_never_replaces_a_result_or_filled_in_answers(capsys):
    choose(path := written(capsys, *DEPOT), **ANSWERS)
    assert main(["solve", *DEPOT, "--setup", path, "-o", "out.xlsx"]) == 0
    before = [Path(name).read_bytes() for name in (path, "out.xlsx")]
    assert [main(["read", *DEPOT, "-o", name]) for name in (path, "out.xlsx")] == [2, 2]
    assert [Path(name).read_bytes() for name in (path, "out.xlsx")] == before
    assert "is no Setup sheet" in solved_with(capsys, *DEPOT, "--setup", "out.xlsx")


def test_users_text_stays_text(capsys):
    Path("staff.csv").write_text("Driver,=1+1\nAda,=2+2\nBo,=2+2")
    sheet = openpyxl.load_workbook(written(capsys, *DEPOT)).active
    assert {cell.data_type for row in sheet for cell in row if str(cell.value).startswith("=")} == {"s"}


def test_the_two_edges_of_a_table_can_be_swapped(capsys):
    Path("posts.csv").write_text("Zorp,Till,Stock\nAda,5,9\nBo,8,4")
    path = written(capsys, "posts.csv")
    book = openpyxl.load_workbook(path)
    (line,) = [row for row in book.active.iter_rows(min_row=7) if row[1].value == "column A"]
    assert line[4].value.endswith("(jobs)")
    line[4].value = "people"
    book.save(path)
    assert assign("posts.csv", setup=path).table.row_labels == ["Till", "Stock"]


def test_a_row_of_days_is_not_mistaken_for_the_names_under_its_heading(capsys):
    Path("free.csv").write_text("Name,Mon,Tue\nAda,yes,no\nBo,yes,yes")
    path = written(capsys, "free.csv", "--days-in-a-row", "1", "--per-row", "1")
    assert solved_with(capsys, "free.csv", "--setup", path)["assigned"] == 2


def test_numbered_people_are_not_what_a_question_about_h_asks_about(capsys):
    Path("free.csv").write_text(",1,2,3,4,5\nNorth,15,17,19,12,14\nSouth,16,13,18,11,17")
    assert not any(line.is_amber and line.example for line in lines_of(written(capsys, "free.csv")).values())
