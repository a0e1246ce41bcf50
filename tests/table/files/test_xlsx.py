""".xlsx, against the rules of ECMA-376 and the habits of the programs that write it."""

import datetime
import random
import re
import tracemalloc

import openpyxl
import pytest
import xlsxwriter
from openpyxl.worksheet.table import Table

from tests.table.files.building import TABLE, cells_in, grid_in, refusal_of, solved, xlsx_parts, zipped
from xl_starcover.table.cells.kinds import PLACEHOLDER_ZERO, UNSAVED_FORMULA, Duration, error_cell
from xl_starcover.table.files import xlsx
from xl_starcover.table.grid import grid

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
        (' t="d"><v>2026-03-02T08:00:00Z</v>', datetime.datetime(2026, 3, 2, 8)),
        (' t="d"><v>00:01:03.25</v>', Duration.of_days(63.25 / 86_400)),
        (' s="99"><v>4</v>', 4),
        ('><!-- <c r="B2"><v>9</v></c><c r="B3"/> --><v><![CDATA[4]]></v>', 4),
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
        lambda parts: parts | {SHEET: parts[SHEET].encode("utf-16")},
    ],
)
def test_the_package_and_its_xml_may_be_laid_out_in_any_way(tmp_path, change):
    assert cells_in(zipped(tmp_path / "wages.xlsx", change(xlsx_parts()))) == TABLE


@pytest.mark.parametrize("link", ['r:id=""', 'r:id="rId9"', ""])
def test_a_sheet_without_a_part(saved, link):
    assert cells_in(saved(sheets=f'<sheet name="Module1" state="veryHidden" {link}/>')) == TABLE


@pytest.mark.parametrize("seed", range(12))
def test_cells_lifted_in_bulk_agree_with_the_parser_wherever_blocks_end(saved, monkeypatch, seed):
    rng = random.Random(seed)
    insides = ["/>", ' s="1"/>', "><v>-1.5</v></c>", ' s="1" t="n"><v>3</v></c>', ' t="s" s="0"><v>2</v></c>']
    insides += ["><f>A1</f><v>0</v></c>", '><f t="shared" si="1"/><v>12</v></c>', ' t="str"><f>A1</f><v>é&lt;</v></c>']
    insides += [' t="inlineStr"><is><t>Ann</t></is></c>', ' t="e"><v>#N/A</v></c>', "><f>A1</f></c>", ' cm="1"/>']
    insides += [' s="1" t="n" />', ' t="n"></c>']
    rows = ""
    for row in sorted(rng.sample(range(1, 2000), 30)):
        addresses = [f' r="{letters}{row}"' if rng.random() < 0.9 else "" for letters in ("B", "Z", "AC", "XFA")]
        cells = "".join(f"<c{address}{rng.choice(insides)}" for address in addresses[: rng.randint(0, 4)])
        rows += f'<row r="{row}" hidden="{int(seed % 3 == 0 and rng.random() < 0.1)}">{cells}</row>'
    path = saved(rows=rows, number_format=14, workbook=AWAITS * (seed % 2))

    def read():
        found = grid_in(path)
        return found.cells.tolist(), found.rows.tolist(), found.columns.tolist(), found.sheet.has_hidden_lines

    monkeypatch.setattr(xlsx, "_BLOCK_BYTES", rng.choice([97, 301, 1 << 20]))
    in_bulk = read()
    monkeypatch.setattr(xlsx.UsualCells, "lift_from", lambda self, xml: xml)
    assert in_bulk == read()


@pytest.mark.parametrize("prefix", ["", "x:"])
def test_usual_cells_and_empty_rows_never_reach_the_parser(tmp_path, monkeypatch, prefix):
    fed = []
    monkeypatch.setattr(xlsx.SheetParser, "feed", lambda self, xml: fed.append(xml))
    monkeypatch.setattr(xlsx.SheetParser, "finish", lambda self: None)
    row = '<row r="{0}" s="1"><c r="A{0}" t="s"><v>1</v></c><c r="B{0}"><v>2.5</v></c><c r="C{0}" s="1"/></row>'
    parts = xlsx_parts(rows="".join(map(row.format, range(1, 1001))))
    parts[SHEET] = re.sub("<(/?)", rf"<\1{prefix}", parts[SHEET])
    assert cells_in(zipped(tmp_path / "wages.xlsx", parts)) == [["Ann", 2.5]] * 1000
    assert len(b"".join(fed)) < 200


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


def test_a_stray_cell_in_the_far_corner_costs_little_memory(saved):
    path = saved(rows='<row r="1"><c r="A1"><v>1</v></c></row><row r="1048576"><c r="XFD1048576"><v>5</v></c></row>')
    tracemalloc.start()
    found = grid_in(path)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    assert (found.address(1, 1), peak < 20e6) == ("XFD1048576", True)


def test_a_sheet_past_the_limit_is_refused_before_it_is_read(saved, monkeypatch):
    for module in (xlsx, grid):
        monkeypatch.setattr(module, "MOST_CELLS", 8)
    monkeypatch.delattr(xlsx, "SheetParser")
    assert "which is the limit" in refusal_of(saved())


def test_a_small_file_that_unpacks_to_far_more_is_refused(tmp_path):
    path = zipped(tmp_path / "wages.xlsx", xlsx_parts() | {SHEET: bytes(40_000_000)})
    assert "would unpack to 40 MB" in refusal_of(path)
