"""The commands, clicks and figures of docs/guide.md."""

import re

import openpyxl
import pytest

from tests.excel.stand_in.excel import Excel
from tests.excel.stand_in.server import LocalServer
from tests.guide import COMMANDS, GUIDE, follow, table_headed
from tests.office import converted
from tests.shared import ROOT

pytestmark = pytest.mark.xdist_group("guide")  # they share one slow fixture


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("guide")


@pytest.fixture(scope="module", autouse=True)
def printed(folder):
    return follow(folder)


def opened(name):
    excel = Excel(LocalServer())
    excel.open(ROOT / "workbook" / name)
    return excel


def click(excel, label):
    excel.select("B2")
    assert excel.click(label) == ""


def test_no_command_is_passed_over():
    assert len(COMMANDS) == GUIDE.count("\nstarcover ") > 0


@pytest.mark.parametrize("command", COMMANDS)
def test_a_command_prints_what_is_shown(printed, command):
    pattern = "(?:.*\n)*".join(map(re.escape, COMMANDS[command].split("…\n")))
    assert re.fullmatch(pattern, printed[command]), printed[command]


def test_the_sick_call_is_mended_as_told(folder):
    def on_tuesday(name):
        headings, *lines = openpyxl.load_workbook(folder / name)["People"].values
        return [line[1] for line in lines if line[headings.index("Date")] == "2027-03-02"]

    assert len(on_tuesday("march-2.xlsx")) == 4 and "Dara" not in on_tuesday("march-2.xlsx")


def test_the_potentials_are_those_of_the_sheet(folder):
    book = openpyxl.load_workbook(folder / "buses.xlsx", data_only=True)
    sheet = book["Potentials"]
    v, u = [row[0].value for row in sheet["L6:L10"]], [cell.value for cell in sheet["B11:K11"][0]]
    for bus, driver, *figures in table_headed("Bus", "Driver", "V")[1:]:
        row, column = int(bus.split()[1]) - 1, int(driver.split()[1]) - 1
        floor, reduced = (sheet.cell(top + row, 2 + column).value for top in (6, 15))
        wage = book["Assignment"].cell(9 + row, 7 + column).value
        assert [int(figure.replace("−", "-")) for figure in figures] == [v[row], u[column], floor, wage, reduced]
    assert f"−(−{-sum(u)} + 2 × {sum(v)}) = {-(sum(u) + 2 * sum(v))}" in GUIDE


@pytest.mark.slow
def test_a_wage_below_its_floor_fails_the_check(folder):
    cell, before, after = re.search(r"cell (\w+), from (\d+) to (\d+)\.", GUIDE).groups()
    book = openpyxl.load_workbook(folder / "buses.xlsx")
    assert book["Assignment"][cell].value == int(before)
    book["Assignment"][cell] = int(after)
    book.save(folder / "fooled.xlsx")
    neutral = openpyxl.load_workbook(converted(folder / "fooled.xlsx", "xlsx"), data_only=True)["Neutral matrix"]
    assert (neutral["B8"].value, neutral["B5"].value[:6]) == (-6, "FAILED")


@pytest.mark.slow
def test_the_buses_in_excel():
    excel = opened("paper-example.xlsx")
    click(excel, "Solve")
    excel.put("A10", [["locked", "Bus 1:Driver 1"]])
    click(excel, "Solve")
    assert [excel.value("B3", sheet) for sheet in ("Assignment", "Assignment 2")] == [155, 171]


@pytest.mark.slow
def test_the_friends_in_excel():
    excel = opened("form-export.xlsx")
    click(excel, "Options")
    excel.put("H14", [["together", "Gil Amar:Ewan Reid"]])
    click(excel, "Solve")
    clubs = {line[1]: line[3] for line in excel.value("A2:D25", "People")}
    assert (excel.value("B3", "Assignment"), clubs["Gil Amar"], clubs["Ewan Reid"]) == (28, "Robotics", "Robotics")
