"""Rosters in clock time, through the shipped VBA."""

import pytest

from tests.cases import CASES

REST = [["Star Cover options"], ["rest", 11]]


def open_case(excel, name):
    excel.model.open_workbook(CASES / f"rosters/{name}.xlsx")


@pytest.mark.parametrize(
    ("name", "options", "total"), [("duties-and-drivers", [], 1928.3), ("shifts-with-a-key", [["h", 1]], 1388)]
)
def test_the_button_finds_the_other_sheet(excel, name, options, total):
    open_case(excel, name)
    excel.put("J1", [*REST, *options])
    excel.select("B2")
    assert excel.click("Solve") == ""
    assert excel.value("B3", "Assignment") == pytest.approx(total)
    assert "Timetable" in excel.sheet_names


def test_a_formula_takes_the_staff_as_cells(excel):
    open_case(excel, "duties-and-drivers")
    staff = excel.range("A1:E8", "Drivers")
    assert excel.formula("A1:F10", None, "total", "rest=11", "staff", staff) == pytest.approx(1928.3)
    assert len(excel.formula("A1:F10", None, None, "rest=11; away=Gus:Mon", "staff", staff)) == 12
    assert "Timetable" in excel.sheet_names
    assert "A formula reads only its arguments" in str(
        excel.formula("A1:F10", None, "total", "staff=Drivers", cell="Z20")
    )


def test_a_formula_takes_a_key_of_shifts_as_cells(excel):
    open_case(excel, "shifts-with-a-key")
    assert excel.formula("A1:G10", 1, "total", "rest=11", "starts", excel.range("A1:C4", "Times")) == 1388


def test_a_formula_takes_times_and_limits_from_bare_ranges(excel):
    excel.put("A1", [["Trip", "Ada", "Bo"], ["Pier", 10, 20], ["Zoo", 11, 23], ["Ring", 12, 26]])
    excel.put("E2", [[0.25, 0.375, 3], [1 / 3, 0.5, None], [0.5, 0.625, None]])
    times = "starts", excel.range("E2:E4"), "ends", excel.range("F2:F4")
    assert excel.formula("A1:C4", None, "total", None, *times) == 20 + 11 + 12
    assert excel.formula("A1:C4", None, "total", None, *times, "max_hours", excel.range("G2:G3")) == 10 + 23 + 26


def test_a_length_may_be_a_time_in_the_options_block(excel):
    excel.put(
        "A1", [["Trip", "Start", "End", "Ada", "Bo"], ["Pier", "6:00", "7:00", 10, 20], ["Zoo", "7:05", "8:00", 11, 23]]
    )
    excel.put("H1", [["Star Cover options"], ["turnaround", 10 / 1440]])
    excel.vba('Range("I2").NumberFormat = "h:mm"')
    excel.select("B2")
    assert (excel.click("Solve"), excel.value("B3", "Assignment")) == ("", 31)
