"""Results as the roster in force, from the command line."""

import json
import subprocess
import sys

import openpyxl
import pytest

from tests.release import RELEASE_0_1, RELEASE_0_2, RELEASE_0_3, unpack_release
from xl_starcover import assign
from xl_starcover.cli import main

DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
DUTIES = "Duty,Date,Time\n" + "".join(
    f"Early,2027-03-0{day},06:00-14:00\nLate,2027-03-0{day},14:00-22:00\n" for day in range(1, 8)
)
DRIVERS = 'Driver,Rate\nAda,20\nBo,21\n"Lee, Cy",22\nDi,23\n'
BUSES = 'Bus,Ann,Bo,"Lee, Cy",007\nNorth,4,1,3,9\nSouth,2,6,5,1\n'
TURNED = "Driver,North,South\nAnn,4,2\nBo,1,6\nCy,3,5\nDi,9,1\n"
DEPOT = ["duties.csv", "--staff", "drivers.csv", "--rest", "11"]


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in {"duties": DUTIES, "drivers": DRIVERS, "buses": BUSES, "turned": TURNED}.items():
        (tmp_path / f"{name}.csv").write_text(text)
    return tmp_path


@pytest.fixture
def solved(capsys):
    def run(*arguments):
        capsys.readouterr()
        assert main(["solve", *arguments, "--json"]) == 0, capsys.readouterr().err
        return json.loads(capsys.readouterr().out)

    return run


def pairs(result):
    return {(pair["row"], pair["column"]) for pair in result["pairs"]}


def test_a_week_of_sick_calls(folder, solved):
    result, away = solved(*DEPOT, "-o", "duties-starcover.xlsx"), []
    written = [folder / "duties-starcover.xlsx"]
    for number, day in enumerate(DAYS, 1):
        before, contents = pairs(result), [path.read_bytes() for path in written]
        today = f"2027-03-0{number}"
        job, ill = min(pair for pair in before if pair[0].startswith(today))
        away += ["--away", f"{ill}:{day}"]
        assert main(["solve", *DEPOT, *away, "--previous", written[-1].name, "--now", f"{day} 05:00"]) == 0
        assert [path.read_bytes() for path in written] == contents
        written.append(folder / f"duties-starcover-{number + 1}.xlsx")
        result = solved(*DEPOT, *away, "--previous", written[-1].name)
        assert result["changes"]["dropped"] == []
        assert before - pairs(result) == {(job, ill)}
        assert len(pairs(result)) == 14


@pytest.mark.parametrize("force", [[], ["--force"]])
def test_the_previous_roster_is_never_overwritten(folder, capsys, force):
    assert main(["solve", "buses.csv", "-o", "old.xlsx"]) == 0
    contents = (folder / "old.xlsx").read_bytes()
    for previous in ("old.xlsx", "old.xlsx!People"):
        assert main(["solve", "buses.csv", "--previous", previous, "-o", str(folder / "old.xlsx"), *force]) == 2
        assert "never overwritten" in capsys.readouterr().err
    answer = assign([["Bus", "Ann", "Bo"], ["North", 4, 1]], h=1, previous=folder / "old.xlsx")
    with pytest.raises(ValueError, match="never overwritten"):
        answer.save("old.xlsx", force=bool(force))
    assert (folder / "old.xlsx").read_bytes() == contents


@pytest.mark.parametrize("previous", ["old.json", "old.xlsx!Assignment", "old.xlsx!Timetable", "old.xlsx!People"])
def test_each_of_our_outputs_is_a_roster(folder, solved, previous):
    first = solved(*DEPOT, "--maximize", "-o", "old.xlsx")
    (folder / "old.json").write_text(json.dumps(first))
    again = solved(*DEPOT, "--previous", previous)
    assert (pairs(again), again["changes"]["dropped"], again["changes"]["added"]) == (pairs(first), [], [])


def test_a_timetable_is_read_with_its_changes(solved):
    solved(*DEPOT, "-o", "old.xlsx")
    mended = solved(*DEPOT, "--previous", "old.xlsx", "--away", "Ada:Mon-Wed", "-o", "new.xlsx")
    again = solved(*DEPOT, "--previous", "new.xlsx!Timetable")
    assert (pairs(again), again["changes"]["dropped"]) == (pairs(mended), [])


def test_a_sheet_with_the_roster_is_neither_the_table_nor_the_staff(solved):
    book = openpyxl.Workbook()
    book.active.title = "Last week"
    sheets = {
        "Last week": [["Driver", "Mon", "Tue"], ["Bo", "Early", "off"], ["Ada", "off", "Early"]],
        "Duties": [["Duty", "Day", "Time"], ["Early", "Mon", "06:00-14:00"], ["Early", "Tue", "06:00-14:00"]],
        "Drivers": [["Driver", "Rate"], ["Ada", 20], ["Bo", 25]],
    }
    for name, lines in sheets.items():
        for line in lines:
            (book[name] if name in book else book.create_sheet(name)).append(line)
    book.save("depot.xlsx")
    result = solved("depot.xlsx", "--previous", "Last week")
    assert (pairs(result), result["questions"]) == ({("Mon Early", "Bo"), ("Tue Early", "Ada")}, [])
    assert result["read"]["forbidden"] == 0


@pytest.mark.parametrize("release", [RELEASE_0_1, RELEASE_0_2, RELEASE_0_3])
def test_workbooks_of_earlier_releases(folder, solved, release):
    cases = [["buses.csv"], ["turned.csv", "--transpose"]]
    cases += [["buses.csv", "--per-row", "3", "--uses", "2", "--per-pair", "2"]] * (release != RELEASE_0_1)
    commands = [
        ["solve", str(folder / case[0]), *case[1:], "--maximize", "-o", str(folder / f"{n}.xlsx")]
        for n, case in enumerate(cases)
    ]
    script = f"from xl_starcover.cli import main\nfor command in {commands!r}: assert main(command) == 0"
    subprocess.run([sys.executable, "-c", script], cwd=unpack_release(folder / "release", release), check=True)
    for number, case in enumerate(cases):
        for previous in (f"{number}.xlsx", f"{number}.xlsx!Assignment"):
            result = solved(*case, "--previous", previous)
            assert result["changes"]["dropped"] == []
            assert pairs(result) >= pairs(solved(*case, "--maximize"))
