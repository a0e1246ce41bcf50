"""The written workbook, read by openpyxl."""

import tracemalloc

import numpy as np
import openpyxl
import pytest
from openxml_audit import OpenXmlValidator

from tests.report import answers
from tests.report.answers import answered, clubs, long_list, shifts, shipments, shown, values
from tests.shared import PAPER_PAIRS
from tests.table.reading import CLEAN, solved
from xl_starcover import StarCoverError, paper
from xl_starcover.report import lay_out, roles_for
from xl_starcover.report.plain import as_json
from xl_starcover.report.screen import as_text
from xl_starcover.report.sheet import Formula

PAPER = paper.example_cells()[:6]
GAPS = [["Bus", "Ann", "Bo", "Cy", "Di", "Ed"], ["A", 4.1, 1.25, None, None, None], ["B", 2.2, 0.1, None, None, None]]
GAPS += [["C", 7, None, 3.3, 9.95, 2]]


def written(tmp_path, rows, options=""):
    return answers.written(tmp_path / "result.xlsx", solved(rows, options))


def test_the_papers_workbook(tmp_path):
    path = written(tmp_path, PAPER, f"order={paper.ORDER}")
    assert not OpenXmlValidator().validate(path).errors
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == ["Assignment", "People", "Potentials", "Neutral matrix", "Steps"]
    wages = book["Assignment"]["G9:P13"]
    assert [(r, c) for r, c in np.ndindex(5, 10) if wages[r][c].font.bold] == PAPER_PAIRS
    assert wages[0][4].fill.fgColor.rgb == "FFC6EFCE"
    assert (book["Assignment"].freeze_panes, book["Assignment"].print_title_rows) == ("B9", "$8:$8")
    assert book["Neutral matrix"]["B8"].value == "=MIN(Assignment!G9+B$13+$L8,0)"
    formulas = {cell.value for row in book["Steps"].iter_rows() for cell in row}
    assert {"=B27-B$27", "=LARGE(B36:K36,3)", "=MIN(B36,$M36)"} <= formulas
    assert len(book["Potentials"]._charts) == 1
    anchors = [cell for row in book["Potentials"]["B15:K19"] for cell in row if cell.fill.fgColor.rgb == "FFFFE699"]
    assert len(anchors) == 2


def test_labels_stay_text(tmp_path):
    labels = ["=1+1", "007", "1-2", "Sheet1!A1"]
    path = written(tmp_path, [["Bus", *labels], ["{=A1}", *CLEAN[1][1:]], ["http://example.com", *CLEAN[2][1:]]])
    sheet = openpyxl.load_workbook(path)["Assignment"]
    cells = [*sheet["G8:J8"][0], sheet["A9"], sheet["A10"]]
    assert [(c.value, c.data_type) for c in cells] == [(text, "s") for text in [*labels, "{=A1}", "http://example.com"]]


def test_short_rows_are_flagged_and_explained(tmp_path):
    saved = values(written(tmp_path, GAPS, "h=2"))
    assert saved["Assignment", "B4"] == "4 of 6"
    assert "A and B need 4 people, but only 2 can take any of them: Ann and Bo." in saved["Assignment", "A7"]
    assert saved["Assignment", "D9"].endswith("short")


def test_steps_opens_with_a_line_for_each_step_and_prints_only_that(tmp_path):
    sheet = openpyxl.load_workbook(written(tmp_path, PAPER, f"order={paper.ORDER}"))["Steps"]
    lines = list(sheet.iter_rows(5, 20, max_col=6, values_only=True))
    assert [line[1] for line in lines] == paper.ORDER.split()
    assert all(
        sheet.cell(row, 1).value.startswith(f"Step {number} ({server})") for number, server, _, _, row, _ in lines
    )
    assert sheet.print_area.endswith("$20")


def test_people_filters_under_its_first_row_and_the_summary_has_its_charts(tmp_path):
    path = answers.written(tmp_path / "clubs.xlsx", clubs(h=[2, 1, 1]))
    book = openpyxl.load_workbook(path)
    assert (book["People"].auto_filter.ref, book["People"].freeze_panes) == ("A1:F6", "C2")
    series = [[s.val.numRef.f for s in chart.series] for chart in book["Summary"]._charts]
    assert series == [["Summary!$B$5:$B$8"], ["Summary!$B$39:$B$41", "Summary!$C$39:$C$41"]]


@pytest.mark.parametrize("answer", [lambda: clubs(h=2), lambda: shifts("next_best=2"), shipments])
def test_every_kind_of_sheet_is_valid_and_known_for_a_result(tmp_path, answer):
    path = answers.written(tmp_path / "result.xlsx", answer())
    assert not OpenXmlValidator().validate(path).errors
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == roles_for(answer())
    assert all(sheet["A1"].value.startswith("Star Cover: ") for sheet in book)


@pytest.mark.parametrize(
    ("shape", "options", "has_neutral", "has_formulas", "note"),
    [
        ((5, 10), "steps=no", True, True, "normalisation"),
        ((5, 10), "steps; method=fast", True, True, "There is no Steps sheet"),
        ((20, 40), "method=normalize", True, True, "The Steps sheet is left out"),
        ((80, 160), "", True, False, "hold values. To get formulas"),
        ((80, 160), "sheets=all", True, True, "Method: fast"),
        ((360, 720), "", False, False, "There is no Neutral matrix sheet"),
    ],
)
def test_large_tables_get_lighter_sheets_and_a_note(shape, options, has_neutral, has_formulas, note):
    sheets = lay_out(solved(np.random.default_rng(0).integers(10, 99, shape).tolist(), options))
    assert [sheet.name for sheet in sheets] == ["Assignment", "People", "Potentials", *["Neutral matrix"] * has_neutral]
    assert isinstance(sheets[0].rows[2][1], Formula) == has_formulas
    assert note in sheets[0].rows[5][0]


def test_a_table_too_large_for_formulas_writes_each_figure_once():
    answer = answered(np.random.default_rng(0).integers(10, 99, (80, 160)), h=2)
    cover, sheets = answer.cover, shown(answer)
    _, *lines, u = (line[1:] for line in sheets["Potentials"][4:86])
    assert np.array_equal(lines, np.column_stack([cover.reduced, cover.row_potentials]))
    assert u == cover.column_potentials.tolist()
    neutral = np.array([line[1:161] for line in sheets["Neutral matrix"][7:87]], dtype=float)
    assert [*map(tuple, np.argwhere(neutral == 0).tolist())] == cover.pairs


def test_a_long_list_is_never_made_dense_and_keeps_its_proof():
    answer = answered(long_list(6000, 12_000, 2), h=2)
    tracemalloc.start()
    try:
        sheets, _, _ = shown(answer), as_text(answer), as_json(answer)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < 6000 * 12_000  # not even a byte for each cell
    lines = sheets["Neutral matrix"][7:]
    assert len(lines) == 24_000
    assert all(reduced == 0 if chosen else reduced >= 0 for _, _, _, chosen, reduced in lines)
    assert sum(wage for _, _, wage, chosen, _ in lines if chosen) == answer.cover.total


def test_more_people_than_a_sheet_has_rows_are_refused_before_any_sheet_is_made(monkeypatch):
    monkeypatch.setattr("xl_starcover.report.layout.LAST_ROW", 3)
    monkeypatch.delattr("xl_starcover.report.layout.assignment_sheet")
    with pytest.raises(StarCoverError, match="larger than Excel allows"):
        lay_out(solved(CLEAN))
