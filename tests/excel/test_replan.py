"""The Re-plan button and a formula's previous roster, through the shipped VBA."""

import pytest

from tests.excel.conftest import on_both_systems

DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
OPTIONS = [["Star Cover options"], ["steps", "no"]]
BUSES = [["Bus", "Ann", "Bo", "Cy"], ["North", 1, 5, 9], ["South", 2, 4, 8]]


def crews(excel, sheet, jobs=2):
    return [line[1] for line in excel.value(f"A9:B{8 + jobs}", sheet)]


def press(excel, label, cell="B2", **typing):
    excel.select(cell)
    return excel.click(label, **typing)


@pytest.mark.slow
def test_a_week_of_sick_calls(excel):
    excel.put("A1", [["Duty", "Day", "Time", "Ann", "Bo"], *(["Early", day, "06:00-14:00", 10, 20] for day in DAYS)])
    excel.put("H1", [["Star Cover options"], ["rest", 11]])
    assert press(excel, "Solve") == ""
    for number, day in enumerate(DAYS, 1):
        last = f"People {number}".removesuffix(" 1")
        before = excel.value("A1:H9", last)
        # Only today's call is entered, so earlier days stay with Bo because the latest roster says so.
        excel.put("H3", [["away", f"Ann:{day}"], ["now", f"{day} 05:00"]])
        assert press(excel, "Re-plan") == ""
        assert crews(excel, f"Assignment {number + 1}", 7) == ["Bo"] * number + ["Ann"] * (7 - number)
        assert excel.value("A1:H9", last) == before
    assert "Changes 8" in excel.sheet_names


def test_each_table_has_its_own_latest_roster(excel):
    excel.put("A1", BUSES)
    excel.put("A11", [BUSES[0], ["North", 9, 5, 1], ["South", 8, 4, 2]])
    excel.put("H1", [*OPTIONS, ["h", 1]])
    assert "no earlier roster" in press(excel, "Re-plan", "A1:D3")
    assert press(excel, "Solve", "A1:D3") == ""
    assert "no earlier roster" in press(excel, "Re-plan", "A11:D13")
    assert press(excel, "Solve", "A11:D13") == ""
    excel.vba('Worksheets("People").Name = "Monday"')
    excel.put("B2", [["x"]])
    assert press(excel, "Re-plan", "A1:D3") == ""
    assert crews(excel, "Assignment 3") == ["Cy", "Bo"]


def test_a_slip_in_an_edited_roster_is_asked_about(excel):
    excel.put("A1", BUSES)
    excel.put("H1", [*OPTIONS, ["h", 1]])
    press(excel, "Solve")
    excel.put("B2", [["Cyy"]], "People")
    excel.vba('Worksheets(1).Name = "June"')
    assert "People!B2: The previous roster has Cyy" in press(excel, "Re-plan", typing=["1"])
    assert crews(excel, "Assignment 2") == ["Cy", "Bo"]
    assert "from People!" in excel.value("A5", "Assignment 2")


@on_both_systems
def test_a_roster_made_by_hand_serves_until_there_is_a_result(excel):
    excel.put("A1", BUSES)
    excel.put("F1", [["Cy", "North"], ["Bo", "South"]])
    excel.put("I1", [*OPTIONS, ["h", 1], ["order", "r1"], ["previous", "F1:G2"]])
    assert press(excel, "Re-plan") == ""
    assert crews(excel, "Assignment") == ["Cy", "Bo"]
    excel.put("D2", [["x"]])
    assert press(excel, "Re-plan") == ""
    assert crews(excel, "Assignment 2") == ["Ann", "Bo"]
    assert "from People!" in excel.value("A5", "Assignment 2")


def test_a_formula_takes_cells_but_not_its_own_sheets(excel):
    excel.put("A1", BUSES)
    excel.put("F1", [["Cy", "North"], ["Bo", "South"]])
    assert excel.formula("A1:D3", 1, None, "steps=no", "previous", excel.range("F1:G2"))[0][:2] == ("North", "Cy")
    people, sheets = excel.range("A1:E4", "People"), excel.sheet_names
    assert "would be a circle" in excel.formula("A1:D3", 1, None, "steps=no", "previous", people)
    assert excel.sheet_names == sheets
    assert excel.formula("A1:D3", 1, "total", None, "previous", people, cell="Z9") == 13


def test_rules_and_absences_outlast_their_lines_in_the_options_block(excel):
    excel.put("A1", BUSES)
    excel.put("H1", [*OPTIONS, ["h", 1], ["leave_out", "Ann"]])
    assert press(excel, "Solve") == ""
    excel.vba('Worksheets(1).Range("H3:I3").ClearContents')
    excel.put("I4", [["Bo"]])
    assert press(excel, "Re-plan") == ""
    assert {*crews(excel, "Assignment 2")} == {"Cy", None}
    assert "Carried over from the previous roster: h=1; leave_out=Ann." in str(excel.value("A1:A20", "Changes 2"))


@pytest.mark.parametrize(("sheet", "corner"), [("Assignment", "B9"), ("Checks", "B14"), ("Timetable", "A7")])
def test_a_swap_is_taken_from_the_sheet_that_it_was_typed_on(excel, sheet, corner):
    excel.put(
        "A1", [["Duty", "Day", "Time", "Ann", "Bo"], *(["Early", day, "06:00-14:00", 10, 20] for day in DAYS[:2])]
    )
    excel.put("H1", [["Star Cover options"], ["uses", 2]])
    assert press(excel, "Solve") == ""
    assert excel.value(corner, sheet) == "Ann"
    excel.put(corner, [["Bo"], ["Ann" if sheet == "Timetable" else "Bo"]], sheet)
    excel.vba(f'Worksheets("{sheet}").Name = "Mine"')
    assert press(excel, "Re-plan") == ""
    assert crews(excel, "Assignment 2") == ["Bo", "Bo"]
