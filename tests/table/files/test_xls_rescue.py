"""An .xls file that xlrd gives up on is read in full, or refused."""

import datetime
import io
import struct

import pytest
import xlrd
import xlwt
from xlwt.CompoundDoc import XlsDoc

from tests.table.files.building import PAIRS, TABLE, cells_in, grid_in, pairs_of, refusal_of, solved, written
from xl_starcover.table.address import Area
from xl_starcover.table.cells.kinds import UNSAVED_FORMULA, Duration, error_cell
from xl_starcover.table.files import open_book, xls_rescue

SECTOR = 512
STRING_COUNTS = struct.pack("<II", 5, 5)


def record(kind, data=b""):
    return struct.pack("<HH", kind, len(data)) + data


def workbook(b2=4, number_format="General"):
    book = xlwt.Workbook()
    sheet = book.add_sheet("June", cell_overwrite_ok=True)
    for row, line in enumerate(TABLE):
        for column, cell in enumerate(line):
            sheet.write(row, column, cell)
    sheet.write(1, 1, b2, xlwt.easyxf(num_format_str=number_format))
    return book


def replaced(contents, old, new):
    assert contents.count(old) == 1
    return contents.replace(old, new)


def packed(stream):
    XlsDoc().save(file := io.BytesIO(), stream)
    return file.getvalue()


def with_shared_sectors(stream):
    """The root entry claims the workbook's sectors too, as PHP's writers have it."""
    contents = bytearray(packed(stream))
    root = SECTOR * (1 + struct.unpack_from("<I", contents, 48)[0])
    struct.pack_into("<II", contents, root + 116, 0, SECTOR)
    return bytes(contents)


def with_overlong_chain(stream):
    """The workbook's sectors go on past its length."""
    contents = bytearray(packed(stream.ljust(3 * 4096, b"\0")))
    root = SECTOR * (1 + struct.unpack_from("<I", contents, 48)[0])
    struct.pack_into("<I", contents, root + 128 + 120, 4096)
    return bytes(contents)


def with_no_count_of_strings(stream):
    return packed(replaced(stream, STRING_COUNTS, bytes(8)))


def faulty(tmp_path, book, fault=with_shared_sectors):
    contents = fault(book if isinstance(book, bytes) else book.get_biff_data())
    with pytest.raises((xlrd.compdoc.CompDocError, IndexError)):
        xlrd.open_workbook(file_contents=contents, logfile=io.StringIO())
    return written(tmp_path / "wages.xls", contents)


def with_sheet_records(*records):
    """At the end of the sheet, where they replace any earlier cell."""
    return workbook().get_biff_data().removesuffix(record(0x0A)) + b"".join(records) + record(0x0A)


def with_workbook_records(*records, sheet_offset_error=0):
    stream, more = workbook().get_biff_data(), b"".join(records)
    entry = stream.index(b"\x85\x00\x0c\x00")
    offset = struct.unpack_from("<I", stream, entry + 4)[0] + len(more) + sheet_offset_error
    return stream[:entry] + more + stream[entry : entry + 4] + struct.pack("<I", offset) + stream[entry + 8 :]


def formula_in_b2(result):
    return record(0x06, struct.pack("<3H8s6xH", 1, 1, 15, result, 3) + b"\x1e\x04\x00")


@pytest.mark.parametrize("fault", [with_shared_sectors, with_overlong_chain, with_no_count_of_strings])
def test_a_file_with_a_fault_is_read_with_a_note(tmp_path, fault):
    grid = grid_in(path := faulty(tmp_path, workbook(), fault))
    assert grid.cells.tolist() == TABLE
    assert "The file has faults" in grid.sheet.notes[0]
    assert pairs_of(solved(path)) == PAIRS


def test_a_sound_file_gets_no_note(tmp_path):
    assert grid_in(written(tmp_path / "wages.xls", packed(workbook().get_biff_data()))).sheet.notes == []


def test_a_sheets_offset_that_points_past_its_first_record(tmp_path):
    assert cells_in(faulty(tmp_path, with_workbook_records(sheet_offset_error=20))) == TABLE


@pytest.mark.parametrize(
    ("value", "number_format", "meant"),
    [
        (-4.25, "0.00", -4.25),
        (0.1234567, "0%", 0.1234567),
        (4, "0.00 USD", 4),
        (46_000, "yyyy-mm-dd", datetime.datetime(2025, 12, 9)),
        (1.5, "[h]:mm", Duration(1.5)),
    ],
)
def test_numbers_keep_their_formats(tmp_path, value, number_format, meant):
    grid = grid_in(faulty(tmp_path, workbook(value, number_format)))
    assert (grid.cells[1, 1], grid.sheet.format_at(2, 2)) == (meant, number_format)


def test_dates_from_1904(tmp_path):
    book = workbook(1, "yyyy-mm-dd")
    book.dates_1904 = True
    assert cells_in(faulty(tmp_path, book))[1][1] == datetime.datetime(1904, 1, 2)


@pytest.mark.parametrize(
    ("records", "meant"),
    [
        (record(0x205, struct.pack("<3H2B", 1, 1, 15, 7, 1)), error_cell("#DIV/0!")),
        (record(0x205, struct.pack("<3H2B", 1, 1, 15, 1, 0)), True),
        (formula_in_b2(b"\2\0\x17\0\0\0\xff\xff"), error_cell("#REF!")),
        (formula_in_b2(struct.pack("<d", 2.5)), 2.5),
        (formula_in_b2(bytes(6) + b"\xff\xff") + record(0x207, b"\2\0\0no"), "no"),
        (
            formula_in_b2(bytes(6) + b"\xff\xff") + record(0x207, b"\4\0\0no") + record(0x3C, b"\0ne"),
            xls_rescue._UNREAD,
        ),
    ],
    ids=["error", "truth", "formula's error", "formula's number", "formula's text", "continued text"],
)
def test_a_cell_never_turns_blank(tmp_path, records, meant):
    assert cells_in(faulty(tmp_path, with_sheet_records(records)))[1][1] == meant


def test_a_formula_that_was_never_calculated(tmp_path):
    assert cells_in(faulty(tmp_path, workbook(xlwt.Formula("1+3"))))[1][1] == UNSAVED_FORMULA


def test_an_empty_string_is_blank(tmp_path):
    book = workbook()
    book.get_sheet(0).row(2).set_cell_text(2, "")
    assert cells_in(faulty(tmp_path, book))[2] == ["South", 2, None]


def test_merged_cells_and_what_is_hidden(tmp_path):
    book = workbook()
    book.get_sheet(0).merge(4, 5, 0, 2)
    book.get_sheet(0).row(1).hidden = True
    book.add_sheet("July").visibility = 1
    with open_book(faulty(tmp_path, book)) as opened:
        assert opened.sheets == {"June": True, "July": False}
        assert opened.read("June").merged == [Area(5, 1, 6, 3)]
        assert [opened.read(sheet).has_hidden_lines for sheet in opened.sheets] == [True, False]


def test_a_named_range(tmp_path):
    this_book, spans = record(0x1AE, b"\1\0\1\4"), record(0x17, struct.pack("<4H", 1, 0, 0, 0))
    name = record(0x18, struct.pack("<3xBH9x", 3, 11) + b"Top\x3b" + struct.pack("<5H", 0, 0, 1, 0, 2))
    assert cells_in(faulty(tmp_path, with_workbook_records(this_book, spans, name)), None, "Top") == TABLE[:2]


def test_a_password_is_still_told(tmp_path):
    assert "is encrypted" in refusal_of(faulty(tmp_path, with_workbook_records(record(0x2F, b"\1\0\1\0"))))


@pytest.mark.parametrize(
    "stream",
    [
        workbook().get_biff_data().removesuffix(record(0x0A)),
        with_workbook_records(sheet_offset_error=26),
        with_sheet_records(record(0xFD, struct.pack("<3HI", 1, 1, 15, 99))),
        with_sheet_records(record(0x406, struct.pack("<3Hd4x", 1, 1, 15, 9))),
        with_sheet_records(record(0x203, struct.pack("<3Hd", 65_535, 65_535, 15, 9))),
        with_workbook_records(record(0x42)),
    ],
    ids=["cut short", "wrong offset", "missing string", "older cell", "far-off cell", "panic"],
)
def test_true_damage_gets_one_sentence(tmp_path, capfd, stream):
    assert "is damaged" in refusal_of(faulty(tmp_path, stream))
    assert capfd.readouterr().err == ""


def test_cells_that_spread_too_far_are_not_allocated(tmp_path):
    book = xlwt.Workbook()
    for sheet in map(book.add_sheet, ("June", "July")):
        sheet.write(0, 0, 1)
        sheet.write(65_535, 255, 1)
    assert "spread too far" in refusal_of(faulty(tmp_path, book))


def test_a_failed_allocation_ends_only_calamines_process(tmp_path, monkeypatch):
    monkeypatch.setattr(xls_rescue, "_CALAMINE_PROGRAM", "import os; os.abort()")
    assert "is damaged" in refusal_of(faulty(tmp_path, workbook()))


def test_calamine_is_not_waited_for_without_end(tmp_path, monkeypatch):
    monkeypatch.setattr(xls_rescue, "_PATIENCE", 0)
    assert "is damaged" in refusal_of(faulty(tmp_path, workbook()))
