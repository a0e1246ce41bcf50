""".ods, .xls, .xlsb and web pages."""

import datetime
import struct

import openpyxl
import pytest
import xlwt
from openpyxl.workbook.defined_name import DefinedName

from tests.office import converted
from tests.table.files import building
from tests.table.files.building import TABLE, cells_in, grid_in, record, refusal_of, solved, written, zipped
from xl_starcover.table.address import Area
from xl_starcover.table.cells.kinds import UNSAVED_FORMULA, Duration, error_cell

WAGES = [row[1:] for row in TABLE[1:]]


@pytest.mark.slow
@pytest.mark.parametrize("suffix", ["xlsx", "xlsm", "xls", "ods"])
def test_workbooks_saved_by_libreoffice(tmp_path, suffix):
    book = openpyxl.Workbook()
    for row in TABLE:
        book.active.append(row)
    book.active["C2"] = "=3-2"
    book.defined_names["Wages"] = DefinedName("Wages", attr_text="Sheet!$B$2:$C$3")
    odd = book.create_sheet("Odd one's")
    odd.append(["=NA()", datetime.datetime(2026, 1, 2), True, datetime.timedelta(hours=36), 63.25 / 86_400, "=1-1"])
    odd["E1"].number_format = "mm:ss.00"
    odd.merge_cells("A3:B3")
    book.save(tmp_path / "wages.xlsx")
    path = converted(tmp_path / "wages.xlsx", suffix)
    assert (cells_in(path, "sheet"), cells_in(path, cells="wages")) == (TABLE, WAGES)
    found = grid_in(path, "Odd one's")
    times = [Duration(1.5), Duration.of_days(63.25 / 86_400)]
    meant = [error_cell("#N/A"), datetime.datetime(2026, 1, 2), True, *times, 0.0]
    assert [(type(cell), cell) for cell in found.cells[0]] == [(type(cell), cell) for cell in meant]
    assert found.sheet.merged == [Area(3, 1, 3, 2)]


def ods(tmp_path, body):
    return zipped(tmp_path / "wages.ods", building.ods_parts(body))


ZERO_FORMULA = 'table:formula="of:=1/0" office:value-type="float" office:value="0">'


@pytest.mark.parametrize(
    ("inside", "meant"),
    [
        *((f"{ZERO_FORMULA}<text:p>{e}</text:p>", error_cell(e)) for e in ("#DIV/0!", "#NV", "Err:502", "#ЗНАЧ!")),
        (f"{ZERO_FORMULA}<text:p>0,00</text:p>", 0),
        (f"{ZERO_FORMULA}<text:p>###</text:p>", 0),
        (ZERO_FORMULA, UNSAVED_FORMULA),
        ('table:formula="of:=1" office:value-type="float">', UNSAVED_FORMULA),
        ('table:formula="of:=A1" office:value-type="string">', UNSAVED_FORMULA),
        ('office:value-type="time" office:time-value="PT00H01M03.25S">', Duration.of_days(63.25 / 86_400)),
        ('office:value-type="string" office:string-value="Ann">', "Ann"),
        ("><office:annotation><text:p>9</text:p></office:annotation><text:p>Ann</text:p>", "Ann"),
        ('office:value-type="time" office:time-value="-PT36H00M00S">', Duration(-1.5)),
    ],
)
def test_an_ods_cell(tmp_path, inside, meant):
    sheet = building.ods_sheet(b2=f"<table:table-cell {inside}</table:table-cell>")
    assert cells_in(ods(tmp_path, sheet))[1] == ["North", meant, 1]


def test_an_ods_name_that_each_sheet_defines(tmp_path):
    def sheet(name, row):
        address = f'table:name="wages" table:cell-range-address="${name}.$B${row}:.$C${row}"'
        names = f"<table:named-expressions><table:named-range {address}/></table:named-expressions>"
        return building.ods_sheet(name, more=names)

    path = ods(tmp_path, sheet("June", 2) + sheet("July", 3))
    assert cells_in(path, "June", "wages") + cells_in(path, "July", "wages") == WAGES
    assert "Several sheets" in refusal_of(path, cells="wages")


def test_the_data_of_a_dde_link_is_no_sheet(tmp_path):
    cached = building.ods_sheet().replace(' table:name="June"', "")
    path = ods(
        tmp_path, f"{building.ods_sheet()}<table:dde-links><table:dde-link>{cached}</table:dde-link></table:dde-links>"
    )
    assert building.pairs_of(solved(path)) == building.PAIRS


def test_repeated_ods_rows(tmp_path):
    def with_rows(count, cell):
        cell = cell.replace("<table:table-cell", '<table:table-cell table:number-columns-repeated="3"')
        row = f'<table:table-row table:number-rows-repeated="{count}">{cell}</table:table-row>'
        return ods(tmp_path, building.ods_sheet(more=row))

    assert cells_in(with_rows(2, building.ods_cell(5))) == [*TABLE, [5] * 3, [5] * 3]
    assert cells_in(with_rows(10**9, "<table:table-cell/>")) == TABLE
    assert "reaches to C1000000003" in refusal_of(with_rows(10**9, building.ods_cell(5)))


def xls(tmp_path, b2=4, style=xlwt.Style.default_style):
    book = xlwt.Workbook()
    sheet = book.add_sheet("June", cell_overwrite_ok=True)
    for row, line in enumerate(TABLE):
        for column, cell in enumerate(line):
            sheet.write(row, column, cell)
    sheet.write(1, 1, b2, style)
    book.save(tmp_path / "wages.xls")
    return tmp_path / "wages.xls"


def test_an_xls_formula_that_was_never_calculated(tmp_path):
    assert cells_in(xls(tmp_path)) == TABLE
    assert cells_in(xls(tmp_path, xlwt.Formula("1+3")))[1][1] == UNSAVED_FORMULA


@pytest.mark.parametrize("format_id", [31, 57, 71])
def test_an_xls_date_in_another_countrys_built_in_format(tmp_path, format_id):
    path = xls(tmp_path, 46_000, xlwt.easyxf(num_format_str="M/D/YY"))
    usual, foreign = (b"\x00" + struct.pack("<HH", number, 1) for number in (14, format_id))
    assert path.read_bytes().count(usual) == 1
    assert cells_in(written(path, path.read_bytes().replace(usual, foreign)))[1][1] == datetime.datetime(2025, 12, 9)


def test_an_xls_that_miscounts_its_strings_is_to_be_saved_again(tmp_path):
    contents, counts = xls(tmp_path).read_bytes(), struct.pack("<II", 5, 5)
    assert contents.count(counts) == 1
    path = written(tmp_path / "wages.xls", contents.replace(counts, struct.pack("<II", 9, 9)))
    assert "save it again as .xlsx" in refusal_of(path)


def xlsb(tmp_path, *cell, **changes):
    return zipped(tmp_path / "wages.xlsb", building.xlsb_parts(*cell, **changes))


def test_an_xlsb_with_its_names_merged_cells_and_hidden_rows(tmp_path):
    path = xlsb(
        tmp_path, more_rows=building.xlsb_row(5, hidden=True), after=record(176, struct.pack("<4I", 4, 4, 0, 1))
    )
    found = grid_in(path)
    assert (found.cells.tolist(), found.sheet.merged, found.sheet.has_hidden_lines) == (TABLE, [Area(5, 1, 5, 2)], True)
    assert cells_in(path, cells="wages") == WAGES


@pytest.mark.parametrize(("kind", "formula"), [(3, b""), (11, bytes(10))])
def test_an_xlsb_error_is_refused_by_address(tmp_path, kind, formula):
    assert "B2 is the error #DIV/0!" in solved(xlsb(tmp_path, record(kind, struct.pack("<IIB", 1, 0, 7) + formula)))


@pytest.mark.parametrize(("format_id", "meant"), [(14, datetime.datetime), (57, datetime.datetime), (46, Duration)])
def test_xlsb_dates_and_times(tmp_path, format_id, meant):
    assert type(cells_in(xlsb(tmp_path, building.xlsb_cell(1, 100, style=1), format_id=format_id))[1][1]) is meant


def test_an_xlsb_with_a_far_off_cell_is_refused_and_not_allocated(tmp_path):
    path = xlsb(tmp_path, more_rows=building.xlsb_row(1_048_575) + building.xlsb_cell(16_383, 1))
    assert "reaches to XFD1048576" in refusal_of(path)


@pytest.mark.parametrize(
    "page",
    [
        building.WEB_PAGE,
        building.WEB_PAGE.encode("utf-16"),
        "<table>" + building.WEB_PAGE.partition("<table>")[2],
        f'<?xml version="1.0"?>\n{building.WEB_PAGE}',
        building.WEB_PAGE.replace("<p>June", "<table><tr><td>June</table>"),
        f"MIME-Version: 1.0\nContent-Type: text/html\n\n{building.WEB_PAGE}",
    ],
    ids=range(6),
)
def test_a_web_page_under_the_name_xls(tmp_path, page):
    assert building.pairs_of(solved(written(tmp_path / "wages.xls", page))) == building.PAIRS


def test_a_web_pages_spans_exact_numbers_and_declared_encoding(tmp_path):
    page = (
        '<meta charset="windows-1250"><table><tr><td rowspan=2>Věra<br>K&amp;L<td colspan=2>Both<td>&nbsp;'
        '<tr><td x:num="4.126">4.13<td x:err="#N/A">#NV<td x:num="0.25">6:00</table>'
    )
    found = grid_in(written(tmp_path / "wages.xls", page.encode("cp1250")))
    assert found.cells.tolist() == [["Věra K&L", "Both", None, None], [None, 4.126, error_cell("#N/A"), "6:00"]]
    assert (found.sheet.merged, found.sheet.notes) == ([Area(1, 1, 2, 1), Area(1, 2, 1, 3)], [])


def test_an_xls_number_shown_with_letters_keeps_its_value_and_format(tmp_path):
    found = grid_in(xls(tmp_path, 0.5, xlwt.easyxf(num_format_str="0.0 h")))
    assert (type(found.cells[1, 1]), found.cells[1, 1], found.sheet.format_at(2, 2)) == (float, 0.5, "0.0 h")


def test_an_xlsb_cell_keeps_its_format(tmp_path):
    sheet = grid_in(xlsb(tmp_path, building.xlsb_cell(1, 0.5, style=1), format_id=9)).sheet
    assert [sheet.format_at(2, 2), sheet.format_at(2, 3)] == ["0%", "General"]


def test_an_ods_files_merged_cells_and_hidden_rows(tmp_path):
    wide = building.ods_cell(5).replace("<table:table-cell", '<table:table-cell table:number-columns-spanned="2"')
    row = f'<table:table-row table:visibility="collapse"><table:table-cell/>{wide}</table:table-row>'
    sheet = grid_in(ods(tmp_path, building.ods_sheet(more=row))).sheet
    assert (sheet.merged, sheet.has_hidden_lines) == ([Area(4, 2, 4, 3)], True)


def test_a_table_within_a_table_is_a_sheet_of_its_own(tmp_path):
    inner = building.WEB_PAGE[building.WEB_PAGE.index("<table>") : building.WEB_PAGE.index("</body>")]
    path = written(tmp_path / "wages.xls", f"<table><tr><td>June<tr><td>{inner}</table>")
    assert (cells_in(path, "Table 1"), cells_in(path, "Table 2")[1]) == ([["June"]], ["North", "4", "1"])


def test_a_page_of_unclosed_tags_is_never_cut_short(tmp_path):
    path = written(tmp_path / "wages.xls", "<table><tr><td>North<td>" + "<div>" * 3000 + "4<tr><td>South<td>2</table>")
    assert "save it again" in refusal_of(path)
