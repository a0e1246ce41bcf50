"""A roster's sheets in an open workbook, through the shipped VBA."""

import pytest

from tests.excel.stand_in.excel import Excel
from tests.excel.stand_in.server import LocalServer
from xl_starcover.excel.reading import formula
from xl_starcover.report.sheets.checks import CHECK_CELL, FAILED, PASSED, PASSED_FROM_NOW

DUTIES = [
    ["Duty", "Date", "Start", "End", "Ann", "Bo"],
    ["Late", "2027-03-01", "14:00", "22:00", 80, 95],
    ["Early", "2027-03-02", "06:00", "14:00", 80, 90],
    ["Town", "2027-03-02", "13:00", "17:00", 40, 45],
]


@pytest.fixture
def excel():
    formula._recent.clear()
    excel = Excel(LocalServer())
    excel.put("A1", [[f"'{cell}" if isinstance(cell, str) else cell for cell in row] for row in DUTIES])
    return excel


def test_the_button_lands_on_the_timetable_and_its_checks_are_live(excel):
    excel.put("H1", [["Star Cover options"], ["rest", 11], ["uses", 2], ["days_in_a_row", 2]])
    assert excel.click("Solve") == ""
    assert excel.ask("ActiveSheet.Name") == "Timetable"
    assert excel.value("A7:C7", "Timetable") == (("Ann", "14:00–22:00\nLate", "13:00–17:00\nTown"),)
    assert excel.value(CHECK_CELL, "Checks") == PASSED
    line = 1 + [cells[0] for cells in excel.value("A1:B30", "Checks")].index("Early")
    excel.put(f"B{line}", [["Ann"]], "Checks")
    assert excel.value(CHECK_CELL, "Checks") == FAILED


def test_a_formula_rewrites_the_same_sheets_when_a_time_changes(excel):
    excel.formula("A1:F4", None, None, "rest=16; uses=2")
    names = excel.sheet_names
    assert "Checks" in names
    excel.put("C4", [["'07:00"]])
    excel.formula("A1:F4", None, None, "rest=16; uses=2")
    assert excel.told() == ""
    assert set(excel.sheet_names) - set(names) <= {"Empty places"}
    assert "07:00–17:00\nTown" in [cell for row in excel.value("A7:C10", "Timetable") for cell in row]
    assert excel.value(CHECK_CELL, "Checks") == PASSED


def test_a_replanned_roster_opens_at_its_changes_and_checks_only_what_is_to_come(excel):
    excel.put("K1", [["Driver", "Duty"], ["Ann", "Late"], ["Ann", "Early"], ["Bo", "Town"]])
    excel.put("H1", [["Star Cover options"], ["rest", 11], ["previous", "K1:L4"], ["now", "'2027-03-02 05:00"]])
    assert excel.click("Solve") == ""
    assert excel.ask("ActiveSheet.Name") == "Changes"
    assert excel.value("A7:D7", "Changes") == (("Ann", "loses", "Early", "Tue 2 Mar 06:00–14:00"),)
    assert excel.value("C7", "Timetable") == "OFF 06:00–14:00\nEarly"
    assert excel.value(CHECK_CELL, "Checks") == PASSED_FROM_NOW
