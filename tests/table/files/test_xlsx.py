""".xlsx, against the rules of ECMA-376 and the habits of the programs that write it."""

import datetime
import re

import openpyxl
import pytest
import xlsxwriter
from openpyxl.worksheet.table import Table

from tests.table.files.building import TABLE, cells_in, grid_in, refusal_of, solved, xlsx_parts, zipped
from xl_starcover.table.cells.kinds import PLACEHOLDER_ZERO, UNSAVED_FORMULA, Duration, error_cell
from xl_starcover.table.files import calamine

AWAITS = '<calcPr fullCalcOnLoad="1"/>'
SHEET = "xl/worksheets/sheet1.xml"


@pytest.fixture
def saved(tmp_path):
    return lambda *cell, **changes: zipped(tmp_path / "wages.xlsx", xlsx_parts(*cell, **changes))


@pytest.mark.parametrize(
    ("inside", "meant"),
    [
        ("><v>4.5E-2</v>", 0.045),
        ("><v> 4 </v>", 4),
        ("><v>1,5</v>", "1,5"),
        ("><f>1-1</f><v>0</v>", 0),
        ("><f>1+3</f>", UNSAVED_FORMULA),
        ("><f>1+3</f><v></v>", UNSAVED_FORMULA),
        (' t="str"><f>A1</f>', UNSAVED_FORMULA),
        (' t="str"><f>""</f><v></v>', None),
        (' t="str"><f t="shared" si="0"/><v>R&amp;D</v>', "R&D"),
        (' t="inlineStr"><v>1</v><is><t>1</t></is>', "1"),
        (' t="inlineStr"><is><r><t>A</t></r><r><t>nn</t></r><rPh><t>an</t></rPh></is>', "Ann"),
        (' t="inlineStr"><is><t>_x0410__xD83D__xDE8C__x005F_x0041_</t></is>', "А🚌_x0041_"),
        (' t="e"><f>1/0</f><v>#DIV/0!</v>', error_cell("#DIV/0!")),
        (' t="b"><v>1</v>', True),
        (' t="d"><v>2026-03-02T08:00:00</v>', datetime.datetime(2026, 3, 2, 8)),
        (' t="d"><v>00:01:03.25</v>', Duration.of_days(63.25 / 86_400)),
        (' s="99"><v>4</v>', 4),
        (' t="inlineStr"><is><t><![CDATA[R&D]]></t></is>', "R&D"),
    ],
)
def test_a_cell(saved, inside, meant):
    found = cells_in(saved(f'<c r="B2"{inside}</c>'))
    assert found == [TABLE[0], ["North", meant, 1], TABLE[2]]
    assert isinstance(found[1][1], bool | Duration) == isinstance(meant, bool | Duration)


@pytest.mark.parametrize("inside", ["><f>B3</f><v>0</v>", '><f t="shared"/><v>0</v>', ' t="str"><f>B3</f><v></v>'])
def test_what_may_be_a_placeholder_is_asked_about_if_another_formula_has_its_value(saved, inside):
    path = saved(f'<c r="B2"{inside}</c>', workbook=AWAITS)
    (question,) = solved(path, command="read")["questions"]
    assert question["text"].startswith("B2 is a formula with no saved value but")
    assert "B2 is a formula" in solved(path)
    assert solved(path, *question["answers"][0]["args"])["pairs"]


def test_formulas_that_all_hold_0_are_refused(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "wages.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_row("A1", ["=A2+1", "=B2+1"])
        sheet.write_row("A2", [5, 7])
    assert "A1 is a formula with no saved value" in solved(path)


def test_the_placeholders_of_an_array_formula(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "wages.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_array_formula("A1:B1", "{=A2:B2}", None, 5)
        sheet.write_row("A2", [5, 0])
    assert cells_in(path) == [[5, PLACEHOLDER_ZERO], [5, 0]]


def test_manual_calculation_is_pointed_out(saved):
    assert "out of date" in grid_in(saved(workbook='<calcPr calcMode="manual"/>')).sheet.notes[0]


def test_escapes_in_shared_strings(saved):
    assert cells_in(saved(north="_x0410_nna"))[1][0] == "Аnna"


@pytest.mark.parametrize(
    ("meant", "formats"),
    [
        (float, [0, 4, 44, 61, 68, "#,##0.00 USD", "0 CHF", "0.00 DM", "0.0 h", "[Red]0", "[$kr-414] 0", "Standard"]),
        (datetime.datetime, [14, 22, 27, 31, 34, 55, 58, 71, 77, 81, "mmm", "[$-411]ge.m", "yyyy-mm-dd 00:00;@"]),
        (Duration, [20, 32, 46, 47, 75, 79, "[m]", "mm:ss.00", "s.0", "h AM/PM"]),
    ],
)
def test_number_formats(saved, meant, formats):
    for number_format in formats:
        cell = cells_in(saved('<c r="B2" s="1"><v>4</v></c>', number_format=number_format))[1][1]
        assert type(cell) is meant, number_format


def test_a_cell_keeps_its_format_and_the_fraction_of_its_second(saved):
    found = grid_in(saved(f'<c r="B2" s="1"><v>{63.25 / 86_400}</v></c>', number_format="m:ss.00"))
    assert found.cells[1, 1] * 86_400 == pytest.approx(63.25)
    assert [found.sheet.format_at(2, column) for column in (1, 2, 3)] == ["General", "m:ss.00", "General"]


@pytest.mark.parametrize(
    ("number", "workbook", "date"), [(1, "", "1900-01-01"), (61, "", "1900-03-01"), (1, "1", "1904-01-02")]
)
def test_calendars(saved, number, workbook, date):
    path = saved(
        f'<c r="B2" s="1"><v>{number}</v></c>', number_format=14, workbook=f'<workbookPr date1904="{workbook}"/>'
    )
    assert cells_in(path)[1][1] == datetime.datetime.fromisoformat(date)


def renamed(parts, old, new):
    return {name.replace(old, new): text.replace(old, new) for name, text in parts.items()}


@pytest.mark.parametrize(
    "change",
    [
        lambda parts: renamed(parts, "workbook.xml", "book.xml"),
        lambda parts: renamed(parts, "xl/", ""),
        lambda parts: {name.replace("/", "\\"): text for name, text in parts.items()},
        lambda parts: {name.upper(): text for name, text in parts.items()},
        lambda parts: {name: text.replace('"worksheets/', '"/xl/worksheets/') for name, text in parts.items()},
        lambda parts: {n.replace("sheet1", "a b"): text.replace("sheet1", "a%20b") for n, text in parts.items()},
        lambda parts: {name: text for name, text in parts.items() if name not in ("_rels/.rels", "xl/styles.xml")},
        lambda parts: parts | {SHEET: re.sub(r' r="\w+"', "", parts[SHEET])},
        lambda parts: parts | {SHEET: re.sub(r' r="(C\d|3)"', "", parts[SHEET])},
        lambda parts: parts | {SHEET: re.sub("<(/?)", r"<\1x:", parts[SHEET]).replace("xmlns", "xmlns:x")},
        lambda parts: parts | {SHEET: parts[SHEET].replace('"', "'").replace("><", ">\n<")},
    ],
)
def test_the_package_and_its_xml_may_be_laid_out_in_any_way(tmp_path, change):
    assert cells_in(zipped(tmp_path / "wages.xlsx", change(xlsx_parts()))) == TABLE


@pytest.mark.parametrize("link", ['r:id=""', 'r:id="rId9"', ""])
def test_a_sheet_without_a_part(saved, link):
    assert cells_in(saved(sheets=f'<sheet name="Module1" state="veryHidden" {link}/>')) == TABLE


def test_names_and_tables(tmp_path):
    book = openpyxl.Workbook()
    for row in TABLE:
        book.active.append(row)
    book.active.add_table(Table(displayName="Rates", ref="A1:C3", totalsRowCount=1))
    book.create_sheet("Cover", 0).append(["Depot 4"])
    book.save(path := tmp_path / "wages.xlsx")
    assert cells_in(path, cells="rates") == TABLE[:2]
    assert "'Cover' and 'Sheet'" in refusal_of(path, "Wages")
    assert "The names in this file are rates" in refusal_of(path, cells="nowhere")


def test_a_sheet_past_the_limit_is_refused_before_it_is_read(saved, monkeypatch):
    monkeypatch.setattr(calamine, "MOST_CELLS", 8)
    monkeypatch.delattr(calamine, "workbook_of")
    assert "8 cells is the limit" in refusal_of(saved())


def test_a_small_file_that_unpacks_to_far_more_is_refused(tmp_path):
    path = zipped(tmp_path / "wages.xlsx", xlsx_parts() | {SHEET: bytes(40_000_000)})
    assert "would unpack to 40 MB" in refusal_of(path)


@pytest.mark.parametrize("cell", ["><v>5</v>", ' t="inlineStr"><is><t>end</t></is>'])
def test_a_stray_cell_in_the_far_corner_is_refused_and_not_allocated(saved, cell):
    path = saved(rows=f'<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"{cell}</c></row>')
    assert "reaches to XFD1048576" in refusal_of(path)


def test_a_far_corner_that_is_only_formatted_does_no_harm(saved):
    rows = '<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576" s="1"/></row>'
    assert cells_in(saved(rows=rows)) == [[1]]


@pytest.mark.parametrize(
    "change",
    [
        lambda xml: xml.encode("utf-16"),
        lambda xml: xml.replace("<v>4</v></c><c", "<v><![CDATA[4]]></v></c><c"),
        lambda xml: xml.replace('<c r="C2"><f>3-2</f><v>1</v>', "<c><f>3-2</f>"),
    ],
)
def test_what_calamine_would_take_for_a_blank_is_refused(tmp_path, change):
    parts = xlsx_parts()
    assert "save it again" in refusal_of(zipped(tmp_path / "wages.xlsx", parts | {SHEET: change(parts[SHEET])}))


def test_merged_cells_and_hidden_columns(tmp_path):
    with xlsxwriter.Workbook(path := tmp_path / "wages.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.merge_range("A1:B1", "June")
        sheet.set_column("B:B", options={"hidden": True})
    found = grid_in(path).sheet
    assert (list(map(str, found.merged)), found.has_hidden_lines) == (["A1:B1"], True)


def test_a_number_that_does_not_fit_its_date_or_time_format_is_no_wage(saved):
    assert "B2 is a date" in solved(saved('<c r="B2" s="1"><v>-3</v></c>', number_format=14))
    assert "too large for its time format" in refusal_of(saved('<c r="B2" s="1"><v>4e9</v></c>', number_format=20))
