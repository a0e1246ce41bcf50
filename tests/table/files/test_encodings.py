"""Names come out right, or a question shows them."""

import pytest

from tests.table.files.building import cells_in, grid_in, questions_about, refusal_of, solved, written
from xl_starcover.table.files import code_pages

NAMES = {
    "cp1250": "Grzegorz Wałęsa Małgosia Bożena",
    "cp1251": "Олена Богдан Ігор Дарія",
    "cp1252": "Hélène Jürgen Begoña Søren",
    "cp1253": "Γιώργος Ελένη Νίκος Μαρία",
    "cp1254": "Ayşe Çağla Işık Gökhan",
    "cp1255": "דוד שרה יוסף רחל",
    "cp1257": "Jūratė Gražina Kęstutis Eglė",
    "cp866": "Сергей Марина Павел Ольга",
    "cp932": "佐藤 鈴木 さくら 田中",
    "cp949": "김민준 이서연 박지훈 최유진",
    "cp950": "陳志明 林淑芬 黃俊傑 張雅婷",
    "gbk": "陈静 赵磊 黄丽 周杰",
    "koi8-u": "Олена Богдан Ігор Дарія",
    "mac-roman": "Hélène Jürgen François Amélie",
}


@pytest.fixture(autouse=True)
def computer_without_a_code_page(monkeypatch):
    monkeypatch.setattr("locale.getencoding", lambda: "utf-8")
    monkeypatch.setenv("LC_ALL", "C")


def saved(tmp_path, names, encoding):
    return written(tmp_path / "wages.csv", f"Bus;{names.replace(' ', ';')}\nNorth;4;1;3;9\n".encode(encoding))


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
def test_unicode(tmp_path, encoding):
    grid = grid_in(saved(tmp_path, NAMES["cp1251"], encoding))
    assert (grid.cells[0].tolist(), grid.sheet.notes) == (["Bus", *NAMES["cp1251"].split()], [])


@pytest.mark.parametrize("encoding", NAMES)
def test_a_code_page_gives_the_names_or_a_question_that_offers_them(tmp_path, encoding):
    grid = grid_in(path := saved(tmp_path, NAMES[encoding], encoding))
    offered = [dict(choice.settings)["encoding"] for question in questions_about(grid) for choice in question.answers]
    assert NAMES[encoding].split() in [cells_in(path, encoding=name)[0][1:] for name in offered or [None]]
    assert "--encoding" in grid.sheet.notes[0]


@pytest.mark.parametrize("encoding", ["cp1250", "cp1251", "cp1253", "cp866", "cp932", "cp950", "koi8-u"])
def test_a_clear_case_costs_no_question(tmp_path, encoding):
    grid = grid_in(saved(tmp_path, NAMES[encoding], encoding))
    assert (grid.cells[0, 1:].tolist(), questions_about(grid)) == (NAMES[encoding].split(), [])


def test_a_question_names_the_cell_shows_the_spellings_and_is_settled_by_its_answer(tmp_path):
    path = saved(tmp_path, "Ann Bo Cy Michèle", "cp1252")
    (question,) = questions_about(grid_in(path))
    assert question.cells == "E1"
    texts = [choice.text for choice in question.answers]
    assert texts[0] == "Michèle (Western European)"
    czech = question.answers[texts.index("Michčle (Central European)")]
    assert questions_about(grid_in(path, encoding="cp1250")) == []
    assert "Michčle" in {pair["column"] for pair in solved(path, *czech.args, "--per-row", "4")["pairs"]}


def answers_to(path):
    return [candidate.text for doubt in grid_in(path).sheet.doubts for candidate in doubt.candidates]


@pytest.mark.parametrize(
    "names", ["Ян Петя", "Ян Олег", "ЯН ИРА", "ЯНА ИВАН", "АНЯ ИРА", "НІНА ВЕРА", "ІВАН ГНАТ", "ОЛЕГ ЄВА", "ян катя"]
)
def test_two_short_cyrillic_names_come_first(tmp_path, names):
    assert cells_in(saved(tmp_path, f"Ann Bo {names}", "cp1251"))[0][3:] == names.split()


@pytest.mark.parametrize(
    ("names", "encoding"),
    [
        ("علي عمر", "cp1256"),
        ("هدى منى", "cp1256"),
        ("آية أمل", "cp1256"),
        ("דן רות", "cp1255"),
        ("Ζωή Άννα", "cp1253"),
        ("ΝΙΚΟΣ ΜΑΡΙΑ", "cp1253"),
        ("ZOË RENÉ", "cp1252"),
        ("PAWEŁ BOŻENA", "cp1250"),
    ],
)
def test_two_short_names_of_another_script_are_not_taken_for_cyrillic(tmp_path, names, encoding):
    assert cells_in(saved(tmp_path, f"Ann Bo {names}", encoding))[0][3:] == names.split()


def test_a_closer_look_keeps_the_answers_that_workbooks_remember(tmp_path):
    answers = answers_to(saved(tmp_path, "Ann Bo Ян Петя", "cp1251"))
    assert answers == ["Ян, Петя (Cyrillic)", "كي, دهٍے (Arabic)"]


def test_the_computers_own_code_page_tips_the_balance(tmp_path, monkeypatch):
    path = saved(tmp_path, "Ann Bo Cy Mačka", "cp1250")
    assert cells_in(path)[0][-1] == "Maèka"
    monkeypatch.setattr("locale.getencoding", lambda: "cp1250")
    assert cells_in(path)[0][-1] == "Mačka"


@pytest.mark.parametrize(("language", "page"), [("pl_PL.UTF-8", "cp1250"), ("zh_TW", "cp950"), ("C.UTF-8", None)])
def test_away_from_windows_the_language_stands_for_the_code_page(monkeypatch, language, page):
    monkeypatch.setenv("LC_ALL", language)
    assert code_pages.own_code_page() == page


def test_a_stray_byte_spoils_one_letter(tmp_path):
    path = saved(tmp_path, NAMES["cp1251"], "utf-8")
    written(path, path.read_bytes().replace(b"North", b"North\xa0"))
    assert [row[:2] for row in cells_in(path)] == [["Bus", "Олена"], ["North\ufffd", "4"]]


def test_a_given_encoding_must_exist_and_fit(tmp_path):
    path = saved(tmp_path, NAMES["cp1250"], "cp1250")
    assert "not in utf-8" in refusal_of(path, encoding="utf-8")
    for name in ("klingon", "hex"):
        assert "is not known" in refusal_of(path, encoding=name)
