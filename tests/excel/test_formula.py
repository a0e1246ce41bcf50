"""What =STARCOVER() spills, through the shipped VBA."""

import numpy as np
import pytest

from tests.excel.conftest import on_both_systems
from tests.excel.stand_in.members import extras
from tests.shared import PAPER_PAIRS
from xl_starcover import paper
from xl_starcover.excel.reading import formula
from xl_starcover.report.views import VIEW_NAMES

pytestmark = on_both_systems


@pytest.mark.slow
def test_the_papers_table_spills_its_pairs_and_writes_its_sheets(paper_excel):
    spilled = paper_excel.formula("B2:K6")
    assert spilled == tuple((row + 1, column + 1, paper.WAGES[row][column]) for row, column in PAPER_PAIRS)
    assert paper_excel.sheet_names == ["Sheet1", "Assignment", "People", "Potentials", "Neutral matrix", "Steps"]
    assert paper_excel.value("B3", "Assignment") == 155
    assert paper_excel.value("B5", "Neutral matrix").startswith("OK")
    assert paper_excel.told() == ""


def test_every_view_costs_one_solve_between_them_and_writes_nothing(paper_excel, monkeypatch):
    solves, solve = [], formula.solve_table
    monkeypatch.setattr(formula, "solve_table", lambda *given: solves.append(1) or solve(*given))
    views = {show: paper_excel.formula("A1:K6", 2, show) for show in VIEW_NAMES}
    assert (len(solves), paper_excel.sheet_names) == (1, ["Sheet1"])
    assert views["total"] == 155
    assert views["assignment"][0] == ("Bus 1", "Driver 5", 23)
    assert [tuple(pair) for pair in np.argwhere(views["matrix"])] == PAPER_PAIRS
    assert np.array_equal(views["neutral"], np.zeros((5, 10)))
    v, u = (np.array([value for name, _, value in views["potentials"] if name == side]) for side in "VU")
    assert np.array_equal(views["reduced"], paper.WAGES + v[:, None] + u)
    assert views["unique"] is True
    assert views["why_short"] == "Every place is filled."
    assert views["read"][0][0].startswith("Read Sheet1!A1:K6: 5 rows × 10 columns")
    assert np.min(views["what_if"]) > 0
    assert len(views["optimal_covers"]) == 10


@pytest.mark.parametrize(
    ("h", "options", "total"),
    [
        (None, "maximize", 18),
        (1, None, 2),
        ("North:1, South:3", None, 6),
        ([[1.0], [3.0]], None, 6),
        (None, "locked=North:Di", 14),
        (3, "full_crews", 3),
        (2, "uses=2", 5),
        (3, "at_least=2", 7),
        (None, "objective=worst", 7),
        (1, [["maximize", True], ["uses", 2.0]], 14),
    ],
)
def test_h_and_options_as_values(small, h, options, total):
    assert small.formula("A1:E3", h, "total", options) == total


def test_h_show_and_options_from_cells(small):
    small.put("G2", [[1, None, "maximize", "yes"], [3, "total"]])
    assert small.formula("A1:E3", small.range("G2:G3"), small.range("H3"), small.range("I2:J5")) == 16
    assert small.formula("A1:E3", small.range("G9"), "total", small.range("G9")) == 7


def test_an_array_serves_as_wages(excel):
    assert excel.formula([[4.0, 1.0], [2.0, 5.0]], None, "total") == 3
    assert excel.formula([4.0, 1.0], 1, "assignment") == ((1, 2, 1),)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("CVErr(xlErrNA)", "is the error #N/A"),
        ('"=1/0"', "is the error #DIV/0!"),
        ("True", "is TRUE"),
        ("DateSerial(2026, 1, 2)", "is a date"),
        ('"soon"', "is 'soon'"),
    ],
)
def test_a_bad_cell_is_refused_by_address(small, content, cause):
    small.vba(f'Range("C3").Value = {content}')
    assert small.formula("A1:E3").startswith(f"Star Cover: C3 {cause}.")
    assert (small.sheet_names, small.told()) == (["Sheet1"], "")


def test_a_blank_is_forbidden_and_a_very_low_wage_is_a_wage(small):
    small.vba('Range("D2").ClearContents')
    assert small.formula("A1:E3", None, "total") == 11
    assert small.formula("A1:E3", None, "reduced")[0][2] == ""
    small.put("D2", [[-2146826246.0]])
    assert small.formula("A1:E3", None, "total", "words=-2146826246:-2146826246") == -2146826246 + 4


def test_times_and_currency_are_read_by_their_formats(small):
    small.put("B2", [[0.25, 0.5, 0.125, 1], [0.5, 0.25, 1, 0.125]])
    small.vba('Range("B2:E3").NumberFormat = "[h]:mm"')
    assert "Times count as" in small.formula("A1:E3", None, "read")[1][0]
    small.vba('Range("B2:E3").NumberFormat = "$#,##0.00"', 'Range("B2").Value2 = 0.123456')
    assert small.formula("A1:E3", None, "total") == 0.623456


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ((None, "sum"), "show must be one of assignment, total"),
        ((1.5, "total"), "h must be a whole number"),
        ((None, "total", "maximum"), "Did you mean maximize?"),
        ((0, "assignment"), "Nobody can be assigned"),
    ],
)
def test_a_bad_argument_gets_a_sentence(small, arguments, message):
    assert message in small.formula("A1:E3", *arguments)


def test_lists_and_ranked_choices(excel):
    excel.put("A1", [["North", "Ann", "$4.50"], ["North", "Bo", "$1"], ["South", "Bo", "$2"]])
    assert excel.formula("A:C", 1, "total", "layout=list") == 6.5
    excel.put("E1", [["Ann", "Maps", "Robots", None, "Maps", 1], ["Bo", "Maps", None, None, "Robots", 1]])
    assert excel.formula("E1:G2", excel.range("I1:J2"), "assignment", "layout=ranked") == (
        ("Ann", "Robots", 2),
        ("Bo", "Maps", 1),
    )


def test_a_cell_that_excel_has_yet_to_calculate_is_not_a_forbidden_pair(small):
    small.vba("Application.Calculation = xlCalculationManual", 'Range("C2").Formula = "=B2-3"')
    assert small.formula("A1:E3", None, "total") == "Star Cover: C2 has not been calculated yet."
    small.vba("ActiveSheet.Calculate")
    assert small.formula("A1:E3", None, "total") == 7


@pytest.mark.parametrize(("from_1904", "label"), [(False, "2026-03-02"), (True, "2030-03-03")])
def test_dates_as_labels_follow_the_workbooks_calendar(small, from_1904, label):
    small.put("A2", [[46083], [46084]])
    small.vba('Range("A2:A3").NumberFormat = "dd.mm.yyyy"', f"ActiveWorkbook.Date1904 = {from_1904}")
    assert small.formula("A1:E3", None, "assignment")[0][0] == label


def test_several_areas_are_refused(small):
    assert small.formula("A1:C3,E1:E3") == "Star Cover: That is 2 separate ranges. Use one block of cells."


def test_no_spilled_text_passes_excels_limit(small):
    small.put("A2", [["N" * 400], ["😀" * 200]])
    labels = [line[0] for line in small.formula("A1:E3", None, "assignment")]
    assert [len(label.encode("utf-16-le")) // 2 <= 255 for label in labels] == [True] * 4


def test_the_wizard_gets_descriptions_once_a_workbook_shows(excel):
    macro, description, arguments = extras(excel.application)["MacroOptions"]
    assert (macro, len(arguments)) == ("STARCOVER", 0 if excel.server.is_mac else 12)
    assert all(0 < len(text) <= 255 for text in [description, *arguments])
