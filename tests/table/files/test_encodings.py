"""Names come out right, or a note shows how they were read. No test here depends on what chardet guesses."""

import chardet
import pytest

from tests.table.files.building import cells_in, grid_in, refusal_of, written

NAMES = {
    "cp1250": "Grzegorz Wałęsa Małgosia Bożena",
    "cp1251": "Олена Богдан Ігор Дарія",
    "cp932": "佐藤 鈴木 さくら 田中",
}


def saved(tmp_path, names, encoding):
    return written(tmp_path / "wages.csv", f"Bus;{names.replace(' ', ';')}\nNorth;4;1;3;9\n".encode(encoding))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode(tmp_path, encoding):
    grid = grid_in(saved(tmp_path, NAMES["cp1251"], encoding))
    assert (grid.cells[0].tolist(), grid.sheet.notes) == (["Bus", *NAMES["cp1251"].split()], [])


@pytest.mark.parametrize(("encoding", "example"), [("cp1250", "Wałęsa"), ("cp1251", "Олена"), ("cp932", "佐藤")])
def test_a_guess_is_taken_and_named_beside_a_name(tmp_path, monkeypatch, encoding, example):
    monkeypatch.setattr(chardet, "detect", lambda data, **_: {"encoding": encoding})
    grid = grid_in(saved(tmp_path, NAMES[encoding], encoding))
    assert grid.cells[0, 1:].tolist() == NAMES[encoding].split()
    assert grid.sheet.notes == [
        f"The text was taken to be in {encoding}, as in {example}. If that is wrong, give --encoding."
    ]


def test_whatever_chardet_guesses_the_wages_are_read_and_a_note_says_so(tmp_path):
    grid = grid_in(saved(tmp_path, "Ann Bo Cy Michèle", "cp1252"))
    assert (grid.cells[1].tolist(), "--encoding" in grid.sheet.notes[0]) == (["North", "4", "1", "3", "9"], True)


@pytest.mark.parametrize("encoding", NAMES)
def test_a_given_encoding_needs_no_guess(tmp_path, encoding):
    grid = grid_in(saved(tmp_path, NAMES[encoding], encoding), encoding=encoding)
    assert (grid.cells[0, 1:].tolist(), grid.sheet.notes) == (NAMES[encoding].split(), [])


def test_a_stray_byte_spoils_one_letter(tmp_path):
    path = saved(tmp_path, NAMES["cp1251"], "utf-8")
    written(path, path.read_bytes().replace(b"North", b"North\xa0"))
    assert [row[:2] for row in cells_in(path)] == [["Bus", "Олена"], ["North\ufffd", "4"]]


def test_a_given_encoding_must_exist_and_fit(tmp_path):
    path = saved(tmp_path, NAMES["cp1250"], "cp1250")
    assert "not in utf-8" in refusal_of(path, encoding="utf-8")
    for name in ("klingon", "hex"):
        assert "is not known" in refusal_of(path, encoding=name)
