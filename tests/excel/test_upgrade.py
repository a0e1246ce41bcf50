"""From what earlier releases really installed and stored. Their own code, taken from the history, makes both."""

import json
import os
import subprocess
import sys

import pytest

from tests.release import RELEASE_0_1, RELEASE_0_2, RELEASE_0_3, unpack_release
from tests.table.reading import CLEAN
from xl_starcover.excel.places import Places
from xl_starcover.excel.setup.install import install, uninstall, wanted_files

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("upgrade")]
SIDE_TABLES = [[1, "North", 1, 2], [3, "South", 3]]  # at G1
RANKED = [["Ann", "Maps", "Robots", None, "Maps", 1], ["Bo", "Maps", None, None, "Robots", 1]]  # at A11
WITH_H = [[None, "Ann", "Bo", "Cy", "h"], ["North", 4, 1, 3, 1], ["South", 2, 3, 5, 2]]  # at A21
TIED = [[None, "Ann", "Bo", "Cy", "Di"], ["North", 2, 3, 3, 2], ["South", 3, 3, 3, 2]]  # at A61
TIMED = [  # at A71
    ["Trip", "Start", "End", "Ann", "Bo", "Cy"],
    ["Pier", "06:00", "09:00", 41, 52, 55],
    ["Zoo", "08:00", "10:00", 43, 60, 58],
]
ROUND_THE_CLOCK = [  # at A91
    ["Shift", "Start", "End", "Ann", "Bo"],
    ["Early", "06:00", "14:00", 41, 52],
    ["Late", "14:00", "22:00", 43, 60],
    ["Night", "22:00", "06:00", 44, 61],
]
# Wages, h and options. An h that is a text with a colon stands for those cells.
FORMULAS = [
    ("A1:E3", None, ""),
    ("A1:E3", "G1:G2", "maximize"),
    ("A1:E3", "H1:I2", "uses=2; locked=North:Di; what_if; layout=table; transpose=no"),
    ("A1:E3", "J1:J1", "at_least=1; objective=worst; labels=both; method=fast"),
    ("A11:C12", "E11:F12", "layout=ranked"),
    ("A21:E23", None, "full_crews; time_limit=5"),
    ("A21:E23", "G1:G2", ""),
]
FORMULAS_OF_0_2 = [
    ("A1:E3", None, ""),
    ("A1:E3", "G1:G2", "uses=2; slots=Mon, Mon; even"),
    ("A1:E3", "G1:G2", "groups=East, East; group_limit=3; next_best=2"),
    ("A1:E3", "G1:G2", "uses=2; uses_at_least=1; per_pair=2; what_if"),
    ("A1:E3", None, "together=Ann:Di; apart=Bo:Ann"),
    ("A31:C33", None, ""),
    ("A41:F45", None, ""),
    ("A51:E55", None, "h=1; leave_out=Zorb"),
]
FORMULAS_OF_0_3 = [*FORMULAS_OF_0_2[:-1], ("A61:E63", None, ""), ("A71:F73", None, "h=1; uses=2")]
WITHOUT_REST = ("A91:E94", None, "uses=3")  # release 0.3 gave Ann 24 hours on end
ANSWERS = [["Shift", "Ann", "Bo"], ["Early", "yes", "maybe"], ["Late", "no", "yes"]]  # at A31
TITLED = [  # at A41
    ["June"],
    ["Route", "Depot", "Ann", "Bo", "Crew", "Total"],
    ["Pier", "East", 41, 52, 1, 93],
    ["Zoo", "West", 47, 43, 1, 90],
    ["* Bo leaves in May"],
]
DOUBTFUL = [
    [None, "Ann", "Bo", "Cy", "Zorb"],
    ["North", 140, 101, 130, 8],
    ["South", 102, 150, 160, 6],
    ["Ring", 170, 180, 103, 7],
]
# The cells, the h box, and what is typed. Some of these questions the reader now settles by itself.
ANSWERED = [
    (DOUBTFUL, "1", ["2"]),
    ([["Driver", "North", "South"], ["Ann", 41, 52], ["Bo", 47, 60], ["Cy", 55, 49], ["Di", 43, 58]], "2", ["2"]),
    ([["Score", "Ann", "Bo", "Cy"], ["Pier", 7, 5, 8], ["Zoo", 6, 9, 4]], "", ["2", "1"]),
    ([["Route", "Ann", "Bo", "Cy"], ["Pier", 72, 0, "no"], ["Zoo", 69, 92, 80], ["Ring", 85, 77, 70]], "1", ["1"]),
    ([[None, "Ann", "Bo"], ["Pier", "joo", None], ["Zoo", "kai", "joo"]], "", ["2", "1"]),
    (
        [
            ["Route", "Driver", "Hours", "Rate"],
            ["Pier", "Ann", 5, 20],
            ["Pier", "Bo", 6, 21],
            ["Zoo", "Ann", 7, 22],
            ["Zoo", "Bo", 4, 19],
        ],
        "",
        ["2"],
    ),
    # Release 0.2 knew no times, and asked for the crews.
    ([*TIMED, ["Ring", "11:00", "12:00", 47, 49, 63], ["Hill", "13:00", "15:00", 44, 57, 51]], "", ["1"]),
]
WITH_STAFF = (
    [
        ["Duty", "Day", "Start", "End", None, "Driver", "Palkka", "Kengät"],
        ["Pier", "Mon", "'06:00", "'14:00", None, "Ann", 25.5, 38],
        ["Zoo", "Tue", "'06:00", "'14:00", None, "Bo", 20.5, 44],
    ],
    "",
    ["1", "1", "4"],
)
_STORE_ANSWERS = """
import json, sys
from tests.excel.stand_in.excel import Excel
from tests.excel.stand_in.server import LocalServer

for number, (rows, h, typing) in enumerate(json.loads(sys.argv[1])[2]):
    excel = Excel(LocalServer())
    excel.put("A1", rows)
    excel.put("K1", [["Star Cover options"], ["steps", "no"], ["h", h]])
    excel.select("B2")
    said = excel.click("Solve", typing=typing)
    assert said.count("Type the number") == len(typing), said
    excel.model.save(f"answered {number}.xlsx")
"""
_INSTALL_0_1 = """
from pathlib import Path
from xl_starcover.excel import install, places

install.warm_up = lambda: None
for system in ("win32", "darwin"):
    install.install(places.Places.of(system, Path(system).resolve()))
"""
_STORE_FORMULAS = """
import json, sys
from tests.excel.stand_in.excel import Excel
from tests.excel.stand_in.server import LocalServer
from xl_starcover import __version__

version, cells, formulas = json.loads(sys.argv[1])
assert __version__.startswith(version)
for number, (wages, h, options) in enumerate(formulas):
    excel = Excel(LocalServer())
    for corner, rows in cells.items():
        excel.put(corner, rows)
    excel.formula(wages, h and excel.range(h), None, "steps=no;" + options)
    assert "Assignment" in excel.sheet_names
    excel.model.save(f"{number}.xlsx")
"""


CELLS = {"A1": CLEAN, "G1": SIDE_TABLES, "A11": RANKED, "A21": WITH_H, "A31": ANSWERS, "A41": TITLED, "A51": DOUBTFUL}
CELLS |= {"A61": TIED, "A71": TIMED, "A91": ROUND_THE_CLOCK}


def run_release(folder, script, version, formulas):
    given = json.dumps([version, CELLS, formulas])
    # Windows' Python needs these. APPDATA stays out, or the old release would install itself into the user's Excel.
    environment = {name: os.environ[name] for name in ("SYSTEMROOT", "USERPROFILE", "TEMP") if name in os.environ}
    ending = "import os; os._exit(0)"  # at an ordinary exit, xlwings would reach for the user's own Excel
    subprocess.run([sys.executable, "-c", script + ending, given], cwd=folder, check=True, env=environment)
    return folder


@pytest.fixture(scope="module")
def released(tmp_path_factory):
    folder = unpack_release(tmp_path_factory.mktemp("released"), RELEASE_0_1)
    return run_release(folder, _INSTALL_0_1 + _STORE_FORMULAS, "0.1", FORMULAS)


@pytest.fixture(scope="module")
def released_0_2(tmp_path_factory):
    folder = unpack_release(tmp_path_factory.mktemp("released"), RELEASE_0_2)
    run_release(folder, _STORE_ANSWERS, "0.2", ANSWERED)
    return run_release(folder, _STORE_FORMULAS, "0.2", FORMULAS_OF_0_2)


@pytest.fixture(scope="module")
def released_0_3(tmp_path_factory):
    folder = unpack_release(tmp_path_factory.mktemp("released"), RELEASE_0_3)
    run_release(folder, _STORE_ANSWERS, "0.3", [ANSWERED[0], WITH_STAFF])
    return run_release(folder, _STORE_FORMULAS, "0.3", [*FORMULAS_OF_0_3, WITHOUT_REST])


@pytest.mark.parametrize("system", ["win32", "darwin"])
def test_the_install_record_is_kept_so_uninstall_still_clears_everything(released, system, monkeypatch):
    monkeypatch.delenv("APPDATA", raising=False)
    monkeypatch.setattr("xl_starcover.excel.setup.install.VBA_SETTINGS", r"Software\StarCover tests")
    places = Places.of(system, released / system)
    before = json.loads(places.record.read_bytes())
    assert install(places)[0] == f"Upgraded {places.addin}"
    after = json.loads(places.record.read_bytes())
    assert (after["format"], after["created"][: len(before["created"])]) == (1, before["created"])
    assert {path for path in (released / system).rglob("*") if path.is_file()} == {places.record, *wanted_files(places)}
    uninstall(places)
    assert not (released / system).exists()


@pytest.mark.parametrize(
    ("release", "number"),
    [*(("released_0_2", n) for n in range(len(ANSWERED))), ("released_0_3", 0), ("released_0_3", 1)],
)
def test_remembered_answers_give_the_same_roster_with_no_question(request, excel, release, number):
    excel.open(request.getfixturevalue(release) / f"answered {number}.xlsx")
    excel.vba("Worksheets(1).Activate")
    excel.select("B2")
    assert excel.click("Solve") == ""
    assert excel.value("A8:C12", "Assignment 2") == excel.value("A8:C12", "Assignment")
    excel.vba("Worksheets(1).Activate")
    assert (excel.click("Solve"), "Setup" in excel.sheet_names) == ("", True)
    assert excel.value("A8:C12", "Assignment 3") == excel.value("A8:C12", "Assignment")


def test_answers_whose_result_is_gone_are_asked_once_more(released_0_3, excel):
    excel.open(released_0_3 / "answered 0.xlsx")
    excel.vba("Application.DisplayAlerts = False: Do While Worksheets.Count > 1: Worksheets(2).Delete: Loop")
    for typing, dialogs in ((["1"], 1), ([], 0)):
        excel.select("B2")
        assert excel.click("Solve", typing=typing).count("Type the number") == dialogs


def test_a_reading_sheet_follows_the_cells_that_are_left_out(excel):
    excel.put("A1", TITLED)
    excel.formula("A1:F5", None, None, "steps=no")
    excel.put("A1", [["July"]])
    excel.formula("A1:F5", None, None, "steps=no")
    assert ("July" in str(excel.value("A1:B25", "Reading")), "Reading 2" in excel.sheet_names) == (True, False)


def contents(excel):
    return {sheet: excel.value("A1:N20", sheet) for sheet in excel.sheet_names[1:]}


def entered(excel, formula):
    wages, h, options = formula
    return excel.formula(wages, h and excel.range(h), None, "steps=no;" + options)


@pytest.mark.parametrize(
    ("release", "number", "formula"),
    [
        *(("released", *case) for case in enumerate(FORMULAS)),
        *(("released_0_2", *case) for case in enumerate(FORMULAS_OF_0_2)),
        ("released_0_3", len(FORMULAS_OF_0_3), WITHOUT_REST),
    ],
)
def test_sheets_that_may_hold_another_roster_are_kept_whole_beside_one_new_set(
    request, excel, release, number, formula
):
    excel.open(request.getfixturevalue(release) / f"{number}.xlsx")
    stored = contents(excel)
    assert isinstance(entered(excel, formula), tuple)
    assert "they are kept as they were" in excel.told()
    assert (contents(excel).items() >= stored.items(), "Assignment 2" in excel.sheet_names) == (True, True)
    sheets = excel.sheet_names
    entered(excel, formula)
    assert (excel.sheet_names, excel.told()) == (sheets, "")


@pytest.mark.parametrize(("number", "formula"), list(enumerate(FORMULAS_OF_0_3)))
def test_an_unchanged_formula_of_release_0_3_gives_its_stored_roster(released_0_3, excel, monkeypatch, number, formula):
    excel.open(released_0_3 / f"{number}.xlsx")
    stored = contents(excel)
    if "per_pair" not in formula[2]:
        monkeypatch.setattr("xl_starcover.excel.reading.formula.solve_table", None)
    spilled = entered(excel, formula)
    assert {line[1] for line in spilled} == {line[1] for line in stored["People"][1:] if line[2]}
    assert (contents(excel), excel.told()) == (stored, "")


def test_a_new_number_format_loses_no_roster_of_release_0_3(released_0_3, excel):
    excel.open(released_0_3 / "0.xlsx")
    stored = contents(excel)
    excel.vba('Worksheets(1).Range("B2:E3").NumberFormat = "0.00"')
    entered(excel, FORMULAS_OF_0_3[0])
    assert contents(excel).items() >= stored.items()
