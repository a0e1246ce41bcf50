"""The ribbon, through the shipped VBA and real xlwings."""

import numpy as np
import pytest

from tests.excel.conftest import NORMAL, on_both_systems
from tests.excel.stand_in.com import to_python
from tests.excel.stand_in.members import Recorded, extras
from tests.shared import PAPER_PAIRS, ROOT
from tests.table.reading import CLEAN
from xl_starcover import paper
from xl_starcover.excel.writing import live
from xl_starcover.report import lay_out
from xl_starcover.report.sheet import Formula
from xl_starcover.report.sheets import steps
from xl_starcover.table.address import Area


def solved(excel, sheet="Assignment"):
    assert excel.click("Solve") == ""
    assert excel.switches == NORMAL
    return excel.value("B3", sheet)


def test_the_example_is_solved_with_two_clicks(excel, monkeypatch):
    answers = []
    monkeypatch.setattr(live, "lay_out", lambda answer, names: answers.append(answer) or lay_out(answer, names))
    assert excel.click("Example") == ""
    before = excel.value("A1:K9", "Example")
    assert solved(excel) == 155
    assert excel.sheet_names[1:] == ["Example", "Assignment", "People", "Potentials", "Neutral matrix", "Steps"]
    assert (excel.ask("ActiveSheet.Name"), excel.ask("ActiveWindow.SplitRow")) == ("Assignment", 8)
    green = [
        (row, column)
        for row, column in np.ndindex(5, 10)
        if excel.ask(f"Cells({9 + row}, {7 + column}).Interior.Color") == 0xCEEFC6
    ]
    assert green == PAPER_PAIRS
    assert excel.value("A1:K9", "Example") == before
    (answer,) = answers
    assert answer.options.order == paper.ORDER
    # The model works out every formula itself, and must arrive at the values that a file would store.
    for sheet in lay_out(answer):
        found = excel.value(str(Area(1, 1, len(sheet.rows), sheet.width)), sheet.name)
        for laid, shown in zip(sheet.rows, found, strict=True):
            assert [cell.value if isinstance(cell, Formula) else cell for cell in laid] == list(shown[: len(laid)])
    assert "This is a result sheet" in excel.click("Solve")


@pytest.mark.slow
@pytest.mark.parametrize(("name", "total"), [("form-export", 28), ("transportation", 52270)])
def test_the_example_workbooks(excel, monkeypatch, name, total):
    monkeypatch.setattr(steps, "STEP_CELLS", 0)  # the model would take a minute over their steps
    excel.model.open_workbook(ROOT / f"workbook/{name}.xlsx")
    assert solved(excel) == total


@on_both_systems
def test_printing_the_graph_and_the_colour_scale_are_set_up(ready):
    ready.put("H3", [["what_if", "yes"]])
    solved(ready)
    assignment, potentials, what_if = (
        extras(ready.book.sheet_named(n)) for n in ("Assignment", "Potentials", "What if")
    )
    assert (assignment["PageSetup"]["FitToPagesWide"], assignment["PageSetup"]["PrintTitleRows"]) == (1, "$8:$8")
    _, buses, drivers = potentials["ChartObjects"].added[0]["Chart"]["SeriesCollection"].added
    assert (buses["Points", 2]["DataLabel"]["Text"], drivers["Points", 1]["DataLabel"]["Text"]) == ("South", "Ann")
    assert what_if["FormatConditions"].added[0]["ColorScaleCriteria", 1]["FormatColor"]["Color"] == 0xCEEFC6
    assert ready.ask("Application.PrintCommunication") is True
    # Only a print area waits for the printer, and only a sheet with page breaks is given a fixed scale.
    assert (assignment["PageSetup"]["PrintArea"], "HPageBreaks" in assignment) == ("$A$8:$B$10", False)
    talks = [sheet["PageSetup"].talks_to_the_printer for sheet in (assignment, what_if)]
    assert ready.server.is_mac or talks == [1, 1]


@on_both_systems
def test_ranked_choices_get_a_chart_and_a_list_to_filter(excel):
    excel.put("A1", [["Name", "First", "Second"], ["Ann", "Maps", "Art"], ["Bo", "Maps", "Art"]])
    excel.put("H1", [["Star Cover options"], ["layout", "ranked"], ["h", 1]])
    assert solved(excel) == 3
    chart = extras(excel.book.sheet_named("Summary"))["ChartObjects"].added[0]["Chart"]
    bars = chart["SeriesCollection"].added[0]
    assert (bars["ChartType"], bars["HasDataLabels"], chart["HasTitle"]) == (51, True, True)
    assert to_python(bars["Values"], None)[:2] == ((1,), (1,))
    assert isinstance(bars["Name"], str)
    assert excel.ask('Worksheets("People").AutoFilterMode') is True
    assert extras(excel.book.sheet_named("People"))["PageSetup"]["Orientation"] == 1


def test_a_second_run_gets_new_names_and_the_users_sheets_keep_theirs(ready):
    ready.vba('Worksheets.Add(After:=Worksheets(1)).Name = "POTENTIALS"')
    for sheet in ("Assignment 2", "Assignment 3"):
        ready.select("B2")
        assert solved(ready, sheet) == 7
    assert ready.value("B5", "Neutral matrix 3").startswith("OK")
    assert ready.value("A1", "POTENTIALS") is None


@pytest.mark.parametrize(
    ("control", "setting", "total"),
    [
        ("Maximise", True, 18),
        ("People per job", "1", 2),
        *(("People per job", h, 6) for h in ("1, 3", "A6:A7", "North:1, South:3")),
    ],
)
def test_the_ribbons_settings(ready, control, setting, total):
    ready.put("A6", [[1], [3]])
    ready.select("A1:E3")
    ready.click(control, setting)
    assert solved(ready) == total


BOXES = [("Maximise", True, False), ("People per job", "1", ""), ("People down the side", True, False)]


@pytest.mark.parametrize(("box", "setting", "blank"), BOXES)
def test_every_windows_ribbon_shows_what_solve_will_use(excel, box, setting, blank):
    assert excel.ribbon.shows(box) == blank
    other = excel.add_book()
    excel.click(box, setting)
    excel.activate(excel.book)
    assert excel.ribbon.shows(box) == setting
    excel.click(box, blank)
    excel.activate(other)
    assert excel.ribbon.shows(box) == blank


@pytest.mark.parametrize(
    "mishap", ["StarCoverOnLoad Nothing", "Application.EnableEvents = False"], ids=["reset", "deaf"]
)
def test_where_a_ribbon_cannot_be_redrawn_solve_says_what_it_used(ready, mishap):
    ready.vba(mishap)
    ready.click("People per job", "2")
    assert (ready.click("Solve"), ready.ribbon.shows("Maximise")) == ("", False)
    ready.add_book()
    ready.click("Maximise", True)
    ready.activate(ready.book)
    ready.select("B2")
    assert ready.ribbon.shows("Maximise") is False
    assert "Solve used People per job: 2, Maximise: yes, People down the side: no." in ready.click("Solve")
    assert ready.value("B3", "Assignment 2") == 18


def test_transpose_keeps_the_users_orientation(excel):
    excel.put("A1", list(zip(*CLEAN, strict=True)))
    excel.click("People down the side", True)
    assert solved(excel) == 7
    assert excel.value("F8:H9", "Assignment") == (("Wages", "North", "South"), ("Ann", 4, 2))


def test_the_options_block_is_inserted_beside_the_table_and_obeyed(excel):
    excel.put("A1", CLEAN)
    assert excel.click("Options") == ""
    assert "has its options at G1." in excel.click("Options")
    assert "Those cells are the options" in excel.click("Solve")
    names = [name for (name,) in excel.value("G1:G40")]
    excel.put(f"H{names.index('locked') + 1}", [["North:Di"]])
    excel.select("B2")
    assert solved(excel) == 14


@pytest.mark.parametrize("address", ["A:E", "1:3", "A1:XFD1048576", "A1:E3", "C2", "A1:F40"])
def test_any_selection_of_the_table(ready, address):
    ready.select(address)
    assert solved(ready) == 7


def test_a_stray_far_cell_costs_little(ready):
    ready.put("E100000", [["stray"]])
    ready.select("A:E")
    assert solved(ready) == 7
    assert "E100000" in ready.value("A5", "Assignment")


def test_an_excel_table_is_read_without_its_totals(ready):
    ready.vba('ActiveSheet.ListObjects.Add(xlSrcRange, Range("A1:E3"), , xlYes).ShowTotals = True')
    ready.put("A4", [["Ergebnis"]])
    ready.select("B2")
    assert solved(ready) == 7
    assert "A1:E3" in ready.value("A5", "Assignment")


@pytest.mark.parametrize("hiding", ["Rows(2).Hidden = True", 'Range("A1:E3").AutoFilter 1, "South"'])
def test_hidden_cells_are_read_and_the_sheet_says_so(ready, hiding):
    ready.put("H2", [[None, None]])
    ready.vba(hiding)
    assert solved(ready) == 7
    assert "Hidden and filtered cells are read" in ready.value("A5", "Assignment")


def test_a_protected_sheet_is_read(ready):
    ready.vba("ActiveSheet.Protect")
    assert "This sheet has its options" in ready.click("Options")
    ready.select("B2")
    assert solved(ready) == 7


@pytest.mark.parametrize(
    ("action", "message"),
    [
        ('Range("A1:B3,D1:E3").Select', "2 separate ranges"),
        ('Range("C20:D21").Select', "C20:D21 is empty"),
        ('Range("C2").ClearContents: Range("B2:C2").Merge', "B2:C2 is merged"),
        ('Range("D3").Value = CVErr(xlErrNA)', "D3 is the error #N/A"),
        ("ActiveWorkbook.Protect Structure:=True", "The workbook is protected"),
        ("ActiveWorkbook.Close False", "Open a workbook"),
    ],
)
def test_what_cannot_be_solved_gets_a_short_message(ready, action, message):
    ready.vba(action)
    assert message in ready.click("Solve")
    assert (len(ready.book.sheets_), ready.switches) == (1, NORMAL)


def test_help_fits_a_message_box(excel):
    assert 0 < excel.click("Help").index("=STARCOVER(") < len(excel.click("Help")) < 1024


def test_a_selected_chart_gets_a_short_message(ready):
    ready.book.sheets_[0].selection_range = Recorded("Excel.ChartArea")
    assert ready.click("Solve") == "Select the wage table, or one cell in it."


@on_both_systems
def test_labels_stay_text(ready):
    labels = ["=1+1", "007", "1-2", "'quoted"]
    ready.put("B1", [[f"'{label}" for label in labels]])
    ready.put("A2", [["TRUE " + "long " * 80 + "end"], ["'@SUM(A1)"]])
    solved(ready)
    assert ready.value("G8:J8", "Assignment") == (tuple(labels),)
    assert ready.value("A9:B10", "Assignment") == ((ready.value("A2"), "007, 1-2"), ("@SUM(A1)", "=1+1, 'quoted"))


def test_cells_are_written_in_blocks(ready):
    def calls(wages):
        ready.put("A1", wages.tolist(), "Sheet1")
        ready.select(str(Area(1, 1, *wages.shape)))
        ready.server.calls.clear()
        assert ready.click("Solve") == ""
        return ready.server.calls.count("Formula=")

    ready.vba("Cells.Clear")
    ready.put("CA1", [["Star Cover options"], ["method", "fast"]])
    rng = np.random.default_rng(0)
    assert calls(rng.integers(1, 99, (3, 6))) == calls(rng.integers(1, 99, (20, 40)))


def test_calendars_go_beside_a_workbook_that_has_been_saved(excel, tmp_path):
    duties = [["Duty", "Date", "Start", "End"], ["Early", "'2027-03-01", "'06:00", "'14:00"]]
    excel.put("A1", [*duties, [], ["Driver", "Hourly rate"], ["Ada", 20], ["Bo", 25], [], ["Star Cover options"]])
    excel.put("A9", [["calendars", "yes"]])
    excel.select("A2")
    assert "save it on this computer first" in excel.click("Solve")
    excel.vba(f'ActiveWorkbook.SaveAs "{tmp_path / "depot.xlsx"}"')
    assert excel.click("Solve") == ""
    assert b"DTSTART:20270301T060000" in (tmp_path / "depot-calendars" / "Roster Ada.ics").read_bytes()
