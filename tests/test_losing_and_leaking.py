"""No roster is lost, no draft is left behind, and nothing private is handed out."""

import os
import re
import signal
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

from tests.office import converted
from xl_starcover import assign
from xl_starcover.cli import main
from xl_starcover.report import lay_out

WAGES = "Bus,Ann,Bo\nNorth,411,522\nSouth,433,477\n"
DUTIES = [["Duty", "Date", "Time"], *(["Early", f"2027-03-0{day}", "06:00-14:00"] for day in (1, 9))]
SHARED = {
    "Staff no.": (1041, 1077),
    "Payroll number": ("P-17", "P-18"),
    "E-mail": ("ada@example.org", "bo@example.org"),
    "Mobile": ("07700 900123", "07700 900456"),
    "Puhelin": ("+358 40 123 4567", "+358 40 765 4321"),
    "Address": ("1 Pier Road", "2 Zoo Lane"),
}
PRIVATE = {
    "Date of birth": ("1980-02-01", "1991-11-30"),
    "Remarks": ("final warning", "diabetic"),
    "Contact notes": ("never before noon", "ask his mother"),
    "Passport no.": ("X1234567", "X7654321"),
    "SSN": ("123-45-6789", "987-65-4321"),
    "Age": (47, 35),
    "Name of illness": ("gout", "asthma"),
    "Depot": ("East", "West"),
}


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("wages.csv").write_text(WAGES)


def written_by(capsys, *flags):
    assert main(["solve", "wages.csv", *flags]) == 0
    return capsys.readouterr().out.rpartition("Wrote wages-starcover")[2].strip()


def test_solving_again_writes_a_new_file_unless_the_roster_is_the_same(capsys):
    assert [written_by(capsys), written_by(capsys, "--what-if")] == [".xlsx", ".xlsx"]
    first = Path("wages-starcover.xlsx").read_bytes()
    assert [written_by(capsys, "--maximize"), written_by(capsys, "--maximize")] == ["-2.xlsx", "-2.xlsx"]
    assert written_by(capsys, "--previous", "wages-starcover-2.xlsx") == "-3.xlsx"
    assert written_by(capsys, "--maximize") == "-4.xlsx"
    openpyxl.load_workbook("wages-starcover-4.xlsx").save("wages-starcover-4.xlsx")
    assert (written_by(capsys, "--maximize"), Path("wages-starcover.xlsx").read_bytes()) == ("-5.xlsx", first)


def test_force_does_not_replace_an_input_that_has_the_usual_name(capsys):
    book = openpyxl.Workbook()
    for line in [["Bus", "Crew"], ["North", 1], ["South", 1]]:
        book.active.append(line)
    book.save(crews := Path("wages-starcover.xlsx"))
    before = crews.read_bytes()
    assert main(["solve", "wages.csv", "--per-row", str(crews), "--force"]) == 2
    assert ("is the input" in capsys.readouterr().err, crews.read_bytes()) == (True, before)


@pytest.mark.skipif(os.name == "nt", reason="Windows ends a process without a signal that it could hear")
@pytest.mark.parametrize("name", ["SIGTERM", "SIGHUP"])
def test_a_signal_in_the_middle_of_saving_leaves_no_draft(name):
    script = f"""
import os, signal, time
from xl_starcover.cli import main
os.fsync = lambda _: (os.kill(os.getpid(), signal.{name}), time.sleep(5))
main(["solve", "wages.csv"])
"""
    ended = subprocess.run([sys.executable, "-c", script])
    assert (ended.returncode, [path.name for path in Path().iterdir()]) == (-signal.Signals[name], ["wages.csv"])


def with_particulars(layout, **options):
    """The answer, once the user has said that the columns in question do not bear on the roster."""
    columns = SHARED | PRIVATE
    lines = [
        ["Driver", *columns],
        *([name, *cells] for name, *cells in zip(["Ada", "Bo"], *columns.values(), strict=True)),
    ]
    if layout == "duties":
        staff = [[*line, rate] for line, rate in zip(lines, ["Rate", 20, 25], strict=True)]
        options = {"staff": staff, "options": "details=the staff frame[Date of birth]"} | options
        return assign(DUTIES, **options)
    wages = [["North", "South"], [411, 433], [522, 477]]
    positions = ", ".join(f"column {letter}" for letter in "BCDEFGHIJKLMNO")
    table = [[*line, *own] for line, own in zip(lines, wages, strict=True)]
    return assign(table, h=1, **{"options": f"details={positions}"} | options)


@pytest.mark.parametrize("layout", ["duties", "table"])
def test_people_copies_only_names_numbers_and_contacts_unless_asked(layout):
    assert [heading for heading in with_particulars(layout).people() if heading in SHARED | PRIVATE] == [*SHARED]
    assert {*with_particulars(layout, details="Depot").people()} & {*PRIVATE} == {"Depot"}


def test_the_flags_that_repeat_a_reading_ask_for_no_column():
    table = [["Driver", "Remarks", "North", "South"], ["Ada", "final warning", 4, 1], ["Bo", "new", 2, 6]]
    again = assign(table, options="; ".join(f"{name}={text}" for name, text in assign(table).table.settings))
    assert "Remarks" not in again.people()


def printed(sheet):
    area = sheet.print_area or sheet.extent
    return [cell for row in sheet.rows[area.top - 1 : area.bottom] for cell in row[area.left - 1 : area.right]]


def handouts(answer):
    return {sheet.name: str(cells) for sheet in lay_out(answer) if any(cells := printed(sheet))}


def rostered(**options):
    return assign(DUTIES, staff=[["Driver", "Rate"], ["Ann", 51.375], ["Bo", 60]], period="week", **options)


def test_printing_the_workbook_gives_the_handouts_with_no_pay_and_no_pointer_to_another_sheet():
    ill = rostered(previous=rostered(), away="Ann:2027-03-09")
    expected = [
        (assign("wages.csv"), ["Assignment"]),
        (rostered(), ["Timetable", "Own pages"]),
        (ill, ["Changes", "Timetable", "Own pages"]),
    ]
    for answer, names in expected:
        assert [*handouts(answer)] == names == [sheet.name for sheet in lay_out(answer)][: len(names)]
        for text in handouts(answer).values():
            assert "Ann" in text
            assert not re.search(f"411|{answer.cover.total:g}|sheet", text)


def test_whoever_asks_for_the_papers_steps_prints_the_working():
    answer = assign("wages.csv", steps=True)
    assert [*handouts(answer)] == [
        "Assignment",
        "People",
        "Potentials",
        "Neutral matrix",
        "Steps",
    ]


def test_a_week_to_a_page_does_not_rest_on_fitting_to_pages():
    assign(DUTIES, staff=["Ada", "Bo"]).save("weeks.xlsx")
    page = openpyxl.load_workbook("weeks.xlsx")["Timetable"]
    assert (len(page.row_breaks.brk), bool(page.sheet_properties.pageSetUpPr.fitToPage)) == (1, False)
    assert 50 < page.page_setup.scale <= 100


@pytest.mark.slow
@pytest.mark.parametrize("name", ["Early", "14 University and Harbour, late"])
def test_libreoffice_prints_a_page_for_each_week_and_each_person_and_no_other(name):
    duties = [["Duty", "Date", "Time"], *([name, f"2027-03-{day:02}", "06:00-14:00"] for day in range(1, 22))]
    assign(duties, staff=["Ada", "Bo"]).save("weeks.xlsx")
    printed_pages = re.findall(rb"/Type ?/Page\b", converted(Path("weeks.xlsx").resolve(), "pdf").read_bytes())
    assert len(printed_pages) == 3 + 2
