"""Options that point to other cells, and the cells around the table."""

import re

import pytest

from tests.excel.conftest import on_both_systems
from xl_starcover.options import COLUMNS, OPTIONS, Options


@pytest.fixture
def depot(ready):
    ready.vba('Worksheets.Add(After:=Worksheets(1)).Name = "O\'Neil (staff)"')
    ready.put("A1", [["Name", "Most"], ["Ann", 0], ["Bo", 2], ["Cy", 1], ["Di", 1]], "O'Neil (staff)")
    ready.vba('Worksheets.Add(After:=Worksheets(2)).Name = "Routes"')
    ready.put("A1", [["Route", "Depot"], ["North", "East"], ["South", "East"]], "Routes")
    ready.select("B2")
    return ready


def total(excel):
    assert excel.click("Solve") == ""
    return excel.value("B3", "Assignment")


def staff(excel):
    return excel.range("A1:B5", "O'Neil (staff)")


@pytest.mark.parametrize(
    "reference", ["O'Neil (staff)", "'O''Neil (staff)'!A1:B5", "'O''Neil (staff)'!A:B", "Most", "staff"]
)
def test_the_button_finds_a_sheet_a_range_a_name_and_a_table(depot, reference):
    depot.vba(
        "ActiveWorkbook.Names.Add \"Most\", \"='O''Neil (staff)'!$A$1:$B$5\"",
        'Worksheets(2).ListObjects.Add(xlSrcRange, Worksheets(2).Range("A1:B5"), , xlYes).Name = "Staff"',
    )
    depot.put("H3", [["uses", f"'{reference}"]])
    assert total(depot) == 5


@on_both_systems
def test_a_column_of_another_sheet_gives_the_groups(depot):
    depot.put("H3", [["groups", "Routes[Depot]"], ["group_limit", 2], ["uses", 1]])
    assert total(depot) == 1


@pytest.mark.parametrize("reference", ["Nowhere", "Nowhere!A1:B2", "other.xlsx", "INDIRECT(A1)"])
def test_what_is_not_in_the_workbook_is_refused_by_name(depot, reference):
    depot.put("H3", [["uses", reference]])
    assert reference in depot.click("Solve")
    assert "Assignment" not in depot.sheet_names


@on_both_systems
def test_a_formula_takes_further_ranges_in_pairs(depot):
    assert depot.formula("A1:E3", None, "total", None, "uses", staff(depot)) == 5
    depots = depot.range("A1:B3", "Routes")
    assert depot.formula("A1:E3", None, "total", None, "groups", depots, "group_limit", 2) == 1
    assert depot.formula("A1:E3", [[1.0], [1.0]], "total", None, "uses", [[1.0, 0.0, 0.0, 1.0]]) == 5


@on_both_systems
def test_kinds_slot_limits_and_turns_by_button_and_formula(depot):
    depot.put("C1", [["Grade"], ["Senior"], ["Senior"], ["Junior"], ["Junior"]], "O'Neil (staff)")
    grades = depot.range("C2:C5", "O'Neil (staff)")
    assert depot.formula("A1:E3", 2, "total", "kind_at_least=Junior:2", "kinds", grades) == 4
    assert depot.formula("A1:E3", 1, "total", "uses=2; slots=Night, Night; slot_limit=Night:2") == 1
    assert depot.formula("A1:E3", 1, "total", "priority=Di, Cy") == 4
    depot.put("H3", [["h", 1], ["uses", 1], ["kind_at_most", "Senior:0"], ["priority", "Cy, Di"]])
    assert total(depot) == 4


def test_a_formula_reads_no_cells_that_excel_does_not_track(depot):
    said = depot.formula("A1:E3", None, "total", "h=Routes")
    assert "A formula reads only its arguments" in (said if isinstance(said, str) else " ".join(x for (x,) in said))
    assert "pairs of a name and its cells" in depot.formula("A1:E3", None, "total", None, "uses")
    assert "Did you mean uses?" in depot.formula("A1:E3", None, "total", None, "usess", staff(depot))


def test_a_formulas_sheets_follow_its_further_ranges(depot):
    for most, expected in ((0, 5), (2, 11)):
        depot.put("B2", [[most]], "O'Neil (staff)")
        depot.formula("A1:E3", None, None, "steps=no", "uses", staff(depot))
        assert depot.value("B3", "Assignment") == expected


@pytest.mark.parametrize("selected", ["B2", "A1:E3"])
def test_an_option_under_a_gap_is_obeyed(ready, selected):
    ready.put("H6", [["maximize", "yes"]])
    ready.put("H9", [["Holidays", "From", "To", "Who"], ["Easter", 3, 4, "Ann"]])
    ready.select(selected)
    assert total(ready) == 18


@pytest.mark.parametrize("selected", ["B2", "C4"])
def test_a_spacer_row_does_not_cut_the_table(ready, selected):
    ready.vba("Rows(3).Insert")
    ready.select(selected)
    assert total(ready) == 7


def test_one_cell_means_its_own_table_among_several(ready):
    ready.put("A9", [[None, "Eve", "Fay"], ["Quay", 10, 30], ["Hills", 40, 20]])
    ready.select("B10")
    assert total(ready) == 30


def test_the_inserted_block_shows_a_dozen_options_and_leads_to_the_others(excel):
    excel.put("A1", [[1, 2], [3, 4]])
    excel.click("Options")
    hints = {name: hint for name, _, hint in excel.value("D2:F60") if name}
    assert (len(hints), hints["rest"]) == (12, "Eleven hours between two duties: type 11")
    for name, hint in hints.items():
        assert Options().with_value(name, hint.rpartition(": type ")[2]) != Options()
    assert "Click Options again" in excel.value("F1")
    message = excel.click("Options")
    on_setup = {name for name, option in OPTIONS.items() if option.topic == COLUMNS}
    assert set(OPTIONS) - {*hints, *on_setup, *re.findall(r"\w+", message)} == {"h", "maximize", "transpose"}
    assert len(message) < 1000  # a MsgBox cuts off the rest
