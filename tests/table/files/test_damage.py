"""Whatever is wrong with a file, the end is an answer or one sentence."""

import codecs
import io
import random
import re

import pytest
import xlwt

from tests.table.files import building
from tests.table.files.building import TABLE, cells_in, refusal_of, solved, written, zipped
from xl_starcover import StarCoverError

COMPOUND_FILE = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"
TOKENS = [b"", b"0", b"-1", b"1e999", b"nan", b"99999999999999999999", b'"', b"<", b"\n", b",", b"\xff", b"ZZZZ9", b" "]


@pytest.mark.parametrize(
    ("contents", "message"),
    [
        (b"", "is empty"),
        (codecs.BOM_UTF8 + b"\n\n", "is empty"),
        (b"%PDF-1.7\n", "not a kind of file"),
        (b'{"wages": [1, 2]}', "not a kind of file"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a kind of file"),
        (b'<Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"><Table>', "Save it as .xlsx"),
        (b'<?xml version="1.0"?><office:document><office:body><table:table>', "Save it as .xlsx"),
        (b"Bus,Ann\nNorth,4\x005\n", "Line 2 of wages.xlsx holds a control character"),
        (b"<html><p>Please sign in", "no table in it"),
        (b"PK\x03\x04 cut short", "save it again as .xlsx"),
        (COMPOUND_FILE + bytes(600), "save it again as .xlsx"),
        (COMPOUND_FILE + "EncryptedPackage".encode("utf-16-le"), "is encrypted"),
    ],
    ids=range(12),
)
def test_a_wrong_file_gets_one_sentence(tmp_path, contents, message):
    assert message in solved(written(tmp_path / "wages.xlsx", contents))


def test_a_missing_file_a_folder_and_a_letter(tmp_path):
    assert "There is no file" in refusal_of(tmp_path / "a.csv")
    assert "it is a folder" in refusal_of(tmp_path)
    letter = {"_rels/.rels": building.links(("officeDocument", "word/document.xml")), "word/document.xml": "<a/>"}
    assert "not a kind of file" in refusal_of(zipped(tmp_path / "a.docx", letter))


def test_damage_to_the_zip_never_changes_the_table(tmp_path):
    whole, refusals = zipped(tmp_path / "wages.xlsx", building.xlsx_parts()).read_bytes(), 0
    for place in random.Random(1).sample(range(4, len(whole)), 200):
        path = written(tmp_path / "wages.xlsx", whole[:place] + bytes([whole[place] ^ 0xFF]) + whole[place + 1 :])
        try:
            assert cells_in(path) == TABLE
        except StarCoverError:
            refusals += 1
    assert refusals > 50


def test_a_library_that_panics_prints_nothing(tmp_path, capfd):
    parts = building.xlsb_parts()
    parts["xl/styles.bin"] = parts["xl/styles.bin"].replace(building.record(615, bytes(4)), building.record(615))
    assert "save it again as .xlsx" in refusal_of(zipped(tmp_path / "wages.xlsb", parts))
    assert capfd.readouterr().err == ""


def _xls():
    book = xlwt.Workbook()
    sheet = book.add_sheet("June")
    for row, line in enumerate(TABLE):
        for column, cell in enumerate(line):
            sheet.write(row, column, cell)
    book.save(contents := io.BytesIO())
    return contents.getvalue()


FILES = {
    "csv": 'Bus,"Änn",Bo\nNorth,4.5,1\nSouth,2,7\n'.encode(),
    "code page": "Bus;Żaneta;Paweł\nŁódź;4,5;1\nSouth;2;7\n".encode("cp1250"),
    "spaces": b"Bus      Ann   Bo\nNorth      4    1\nOld Town   2\n",
    "html": building.WEB_PAGE.encode(),
    "xls": _xls(),
    "xlsx": building.xlsx_parts('<c r="B2" s="1"><v>4</v></c>', number_format="0.00"),
    "xlsb": building.xlsb_parts(),
    "ods": building.ods_parts(building.ods_sheet()),
}


def mutated(contents, rng):
    contents = contents if isinstance(contents, bytes) else contents.encode()
    place, way = rng.randrange(len(contents)), rng.randrange(6)
    values = list(re.finditer(rb'(?<=[>",;])[\w.]+(?=[<",;\n])', contents))
    if way < 3 and values:
        value = rng.choice(values)
        return contents[: value.start()] + rng.choice(TOKENS) + contents[value.end() :]
    if way == 3:
        return contents[:place] + contents[rng.randrange(len(contents)) :]
    return contents[:place] + rng.randbytes(1) + contents[place + 1 :]


@pytest.mark.slow
@pytest.mark.parametrize("kind", FILES)
def test_a_mutated_file_gives_an_answer_or_a_refusal(tmp_path, kind, rounds=120):
    """The command turns only a StarCoverError into a refusal, so anything else fails the test."""
    rng, outcomes = random.Random(kind), set()
    for _ in range(rounds):
        if isinstance(parts := FILES[kind], dict):
            name = rng.choice(list(parts))
            path = zipped(tmp_path / "wages", parts | {name: mutated(parts[name], rng)})
        else:
            path = written(tmp_path / "wages", mutated(parts, rng))
        outcomes.add(type(solved(path)))
    assert outcomes == {dict, str}
