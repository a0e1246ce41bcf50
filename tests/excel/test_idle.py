"""When a formula's sheets are written: as soon as Excel is idle, and at no other time."""

import pytest

from tests.excel.conftest import NORMAL, on_both_systems
from tests.excel.stand_in.members import extras

pytestmark = on_both_systems


def calculate(excel):
    return excel.calculate(excel.range("A1:E3"), None, None, "steps=no")


def test_nothing_is_written_in_the_middle_of_a_users_macro(small):
    for wage in (3, 9, 2):  # Excel ends a calculation after each cell that a macro writes
        small.put("C2", [[wage]])
        calculate(small)
        small.fire("AfterCalculate")
    assert (small.sheet_names, small.server.calls, len(small.timers)) == (["Sheet1"], [], 1)
    small.idle()
    assert (small.value("B3", "Assignment"), small.switches) == (8, NORMAL)
    assert "Assignment 2" not in small.sheet_names


def test_shift_f9_is_enough(small):
    small.vba("Application.Calculation = xlCalculationManual")
    calculate(small)
    small.fire("SheetCalculate", small.book.sheets_[0])
    small.idle()
    assert small.value("B3", "Assignment") == 7


def test_after_a_macro_that_switched_events_off_the_next_click_is_enough(small):
    small.vba("Application.EnableEvents = False")
    calculate(small)
    small.fire("AfterCalculate")
    small.vba("Application.EnableEvents = True")
    assert small.timers == []
    small.fire("SheetSelectionChange", small.book.sheets_[0], small.range("A1"))
    small.idle()
    assert small.value("B3", "Assignment") == 7


def test_a_formula_that_was_only_tried_in_the_wizard_writes_nothing(small):
    extras(small.application)["in_wizard"] = True
    assert calculate(small)[0] == ("North", "Bo", 1)
    small.fire("AfterCalculate")
    extras(small.application)["in_wizard"] = False
    small.idle()
    assert small.sheet_names == ["Sheet1"]


def test_a_calculation_while_a_workbook_opens_looks_like_the_wizard_but_counts(small):
    calculate(small)
    small.put("C2", [[2]])
    extras(small.application)["in_wizard"] = True
    calculate(small)
    small.fire("AfterCalculate")
    extras(small.application)["in_wizard"] = False
    small.idle()
    assert small.value("B3", "Assignment") == 8


def test_a_formula_entered_with_ctrl_shift_enter_gets_its_sheets(small):
    small.vba('Range("X1:Z4").FormulaArray = "=1"')
    small.calculate(small.range("A1:E3"), None, None, "steps=no", cell="X1:Z4")
    extras(small.application)["in_wizard"] = True  # so that the add-in has to calculate it again
    small.calculate(small.range("A1:E3"), None, None, "steps=no", cell="X1:Z4")
    extras(small.application)["in_wizard"] = False
    small.fire("AfterCalculate")
    small.idle()
    assert small.value("B3", "Assignment") == 7


def test_a_formula_that_is_never_the_same_twice_is_not_calculated_for_ever(small):
    calculations = []

    def calculate_and_change():
        calculations.append(calculate(small))
        assert len(calculations) < 20
        small.range("Z1").vba_set("Formula", f"={len(calculations)}")
        small.place(small.range("Z1"), calculate_and_change)

    calculate_and_change()
    small.fire("AfterCalculate")
    small.idle()
    assert ("$Z$1 keeps being calculated" in small.told(), len(calculations)) == (True, 6)


def test_a_formula_that_is_gone_before_its_turn_writes_nothing(small):
    small.vba('Range("Z1").Formula = "=1"')
    calculate(small)
    small.fire("AfterCalculate")
    small.vba('Range("Z1").ClearContents')
    small.place(small.range("Z1"), None)
    small.idle()
    assert small.sheet_names == ["Sheet1"]


@pytest.mark.parametrize(("wage", "total"), [(1, 7), (2, 8)], ids=["unchanged", "changed"])
def test_sheets_that_a_macro_saved_stale_catch_up_on_opening(small, tmp_path, wage, total):
    small.formula("A1:E3", None, None, "steps=no")
    small.put("C2", [[wage]])
    calculate(small)
    small.model.save(tmp_path / "Stale.xlsx")
    small.close()
    small.idle()
    small.open(tmp_path / "Stale.xlsx")
    small.place(small.range("Z1"), lambda: calculate(small))
    small.server.calls.clear()
    small.idle()
    assert (small.value("B3", "Assignment"), bool(small.server.calls)) == (total, wage == 2)
    assert "Assignment 2" not in small.sheet_names


def test_nothing_pending_outlives_its_workbook(small):
    calculate(small)
    small.fire("AfterCalculate")
    small.close()
    small.server.commands.clear()
    small.idle()
    assert (small.server.commands, len(small.book.sheets_), small.told()) == ([], 1, "")


def test_a_closing_that_is_cancelled_leaves_nothing_stale(small):
    small.formula("A1:E3", None, None, "steps=no")
    small.put("C2", [[2]])
    calculate(small)
    small.fire("WorkbookBeforeClose", small.book, False)
    small.idle()
    assert small.value("B3", "Assignment") == 8


def test_no_timer_is_left_to_open_the_addin_again(small):
    calculate(small)
    small.fire("AfterCalculate")
    assert len(small.timers) == 1
    small.begin_to_quit()
    assert small.timers == []
