"""A formula whose values and options have not changed gives the roster that its sheets store."""

import pytest

from tests.excel.conftest import on_both_systems
from tests.excel.stand_in.members import extras
from xl_starcover.excel.reading import formula

TIED = [["Bus", "Ann", "Bo"], ["North", 5, 5], ["South", 7, 7]]
TRIPS = [["Trip", "Time", "Ann", "Bo"], ["Pier", "06:00-09:00", 41, 52], ["Zoo", "08:00-10:00", 43, 54]]
# Each has a twin that is as good. The first is solved as a table, the second as a network, and the third by a search.
KINDS = {"table": (TIED, "A1:C3", ""), "network": (TIED, "A1:C3", "even"), "search": (TRIPS, "A1:D3", "uses=2")}


@pytest.fixture(params=KINDS)
def stored(request, excel, monkeypatch):
    """Enters a formula on a computer that breaks the tie the other way. After that, solving is an error."""
    rows, cells, options = KINDS[request.param]
    solve = formula.solve_table

    def enter(show=None, **where):
        formula._recent.clear()
        return excel.formula(cells, None, show, f"steps=no; {options}", **where)

    def the_twin(table):
        answer = solve(table)
        chosen = answer.cover.chosen
        return formula.restore_table(table, type(chosen)(chosen.rows, 1 - chosen.columns), None)

    excel.put("A1", rows)
    ours = enter("assignment")
    monkeypatch.setattr(formula, "solve_table", the_twin)
    theirs = enter()
    assert theirs != ours
    monkeypatch.setattr(formula, "solve_table", None)
    return enter, theirs, excel.sheet_names


@on_both_systems
def test_after_reopening_with_no_search_and_no_new_sheets(excel, stored, tmp_path):
    enter, roster, sheets = stored
    excel.model.save(tmp_path / "Stored.xlsx")
    excel.close()
    excel.open(tmp_path / "Stored.xlsx")
    assert (enter(), excel.sheet_names, excel.told()) == (roster, sheets, "")


def test_a_view_in_another_cell_shows_the_same_roster(stored):
    enter, roster, _ = stored
    assert enter("assignment", cell="Z20") == roster


def test_a_new_number_format_refreshes_the_sheets_and_keeps_the_roster(excel, stored):
    enter, roster, sheets = stored
    crews = excel.value("A9:B10", "Assignment")
    excel.vba('Worksheets(1).Range("C2:C3").NumberFormat = "0.00"', 'Worksheets(1).Name = "June"')
    assert (enter(), excel.sheet_names[1:], excel.value("A9:B10", "Assignment")) == (roster, sheets[1:], crews)
    assert "June!" in excel.value("A5", "Assignment")


@pytest.mark.parametrize(("sheet", "cell"), [("People", "B2"), ("Assignment", "B9")])
def test_an_edit_to_one_sheet_brings_no_search_and_no_new_sheets(excel, stored, sheet, cell):
    enter, roster, sheets = stored
    excel.put(cell, [["Bo" if excel.value(cell, sheet) == "Ann" else "Ann"]], sheet)
    excel.vba('Worksheets(1).Range("C2:C3").NumberFormat = "0.00"')
    assert (enter(), excel.sheet_names) == (roster, sheets)


def test_a_table_that_has_moved_keeps_its_roster_unless_an_option_names_a_place(excel, monkeypatch):
    solves, solve = [], formula.solve_table
    monkeypatch.setattr(formula, "solve_table", lambda table: solves.append(1) or solve(table))
    for corner in ("A1", "A11"):
        excel.put(corner, TIED)
    for options, count in (("steps=no", 1), ("steps=no; keep=column B", 3)):
        for cells in ("A1:C3", "A11:C13"):
            excel.formula(cells, None, None, options)
        assert len(solves) == count


@pytest.mark.parametrize("show", [None, "total"])
def test_the_function_wizard_starts_no_search_until_excel_is_idle(excel, monkeypatch, show):
    rests, solve = [], formula.solve_table
    monkeypatch.setattr(formula, "solve_table", lambda table: rests.append(table.options.rest) or solve(table))
    excel.put("A1", TRIPS)
    extras(excel.application)["in_wizard"] = True
    for typed in ("rest=1", "rest=11"):
        assert "once the formula has been entered" in excel.calculate(excel.range("A1:D3"), None, show, typed)
    extras(excel.application)["in_wizard"] = False
    assert rests == []
    excel.place(excel.range("Z1"), lambda: excel.calculate(excel.range("A1:D3"), None, show, "rest=11"))
    excel.fire("AfterCalculate")
    excel.idle()
    assert (rests, "Timetable" in excel.sheet_names) == ([11], show is None)
