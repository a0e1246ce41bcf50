"""The button asks, and remembers. The formula says what would settle its question."""

import csv
import re

import pytest

from tests.cases import cases_in
from tests.excel.conftest import NORMAL, on_both_systems
from xl_starcover.excel.reading import asking, formula, request
from xl_starcover.table.questions import Choice, OpenQuestion, Question

# As a person, Zorb would be by far the cheapest.
DOUBTFUL = [
    [None, "Ann", "Bo", "Cy", "Zorb"],
    ["North", 140, 101, 130, 8],
    ["South", 102, 150, 160, 6],
    ["Ring", 170, 180, 103, 7],
]


def number_of(prompt, words):
    return re.search(rf"(?m)^(\d)\.  .*{words}", prompt)[1]


@pytest.fixture
def doubtful(excel):
    excel.put("A1", DOUBTFUL)
    excel.put("H1", [["Star Cover options"], ["steps", "no"], ["h", 1]])
    excel.prompt = excel.click("Solve")  # which is cancelled
    excel.leave_out, excel.keep = number_of(excel.prompt, "[Ll]eave"), number_of(excel.prompt, "Wages")
    return excel


def solve(excel, *typing, button="Solve"):
    """What the dialogs said, and the newest result's total and notes."""
    excel.select("B2")
    said = excel.click(button, typing=typing)
    sheet = [name for name in excel.sheet_names if name.startswith("Assignment")][-1]
    return said, excel.value("B3", sheet), " ".join(str(cell) for (cell,) in excel.value("A1:A8", sheet))


def test_cancel_writes_and_stores_nothing(doubtful):
    assert re.fullmatch(r"(?s).*Zorb.*\?\n\n1\.  .*\n2\.  .*Type the number of your answer\.", doubtful.prompt)
    assert (doubtful.sheet_names, doubtful.switches, doubtful.ask("ActiveSheet.Names.Count")) == (["Sheet1"], NORMAL, 0)


@on_both_systems
def test_an_answer_is_used_at_once_and_remembered_until_ask_again(doubtful, tmp_path):
    before = doubtful.value("A1:I4")
    said, total, _ = solve(doubtful, "9", "no", f" {doubtful.leave_out}.")
    assert (said.count("Please type a number from 1 to"), total, doubtful.value("A1:I4")) == (2, 306, before)
    doubtful.model.save(tmp_path / "Answered.xlsx")
    doubtful.close()
    doubtful.open(tmp_path / "Answered.xlsx")
    doubtful.put("C2", [[111]])
    said, total, notes = solve(doubtful)
    assert (said, total, "You answered before" in notes, "Ask again" in notes) == ("", 316, True, True)
    assert solve(doubtful, doubtful.keep, button="Ask again")[:2] == (doubtful.prompt, 213)
    assert solve(doubtful)[:2] == ("", 213)


@pytest.mark.parametrize(
    ("corner", "cells"),
    [("E1", [["Quux"]]), ("A2", [["Quay"]]), ("B1", [["Bo", "Ann"]]), ("A5", [["Hills", 120, 130, 140, 9]])],
    ids=["heading", "label", "order", "row"],
)
def test_an_answer_does_not_outlast_the_tables_meaning(doubtful, corner, cells):
    solve(doubtful, doubtful.leave_out)
    doubtful.put(corner, cells)
    doubtful.select("B2")
    assert "Type the number" in doubtful.click("Solve")


@pytest.mark.parametrize(("stored", "is_replaced"), [("2|later", False), ("1|maximize|:|abc:7", True)])
def test_a_stored_text_that_is_not_ours_changes_nothing(doubtful, stored, is_replaced):
    doubtful.vba(f'ActiveSheet.Names.Add "StarCover_Answers", "=""{stored}""", False')
    assert solve(doubtful, doubtful.leave_out)[1] == 306
    assert (stored not in doubtful.ask('Worksheets(1).Names("StarCover_Answers").RefersTo')) == is_replaced


def test_stored_answers_keep_their_format_and_fit_a_name(doubtful):
    older = "".join(f"|{number:012x}:1" for number in range(16))
    doubtful.vba(f'ActiveSheet.Names.Add "StarCover_Answers", "=""1{older}""", False')
    solve(doubtful, doubtful.leave_out)
    stored = doubtful.ask('Worksheets(1).Names("StarCover_Answers").RefersTo')
    assert re.fullmatch(r'="1\|0{11}1:1(\|[0-9a-f]{12}:\d){15}"', stored)
    assert len(stored) <= 255


def test_an_answer_that_settles_nothing_is_not_asked_for_ever(small, monkeypatch):
    def read(*_, **__):
        raise OpenQuestion(Question("A1", "Which?", (Choice.of("This", h=1), Choice.of("That", h=2))))

    monkeypatch.setattr(request, "read_table", read)
    assert small.click("Solve", typing=["1"]).endswith("(2) That: h=2.")


def test_the_longest_question_fits_a_dialog():
    prompt = asking._prompt(Question("A1", "Why " * 200, (Choice.of("So " * 200, h=1),) * 6))
    assert (len(prompt) <= 980, "\n6.  So" in prompt) == (True, True)


@on_both_systems
def test_a_formula_shows_the_question_and_its_options_settle_it(excel):
    excel.put("A1", [row[:4] for row in DOUBTFUL[:3]])  # three people do not divide among two jobs
    shown = excel.formula("A1:D3", None, "total")
    lines = [shown] if isinstance(shown, str) else [line for (line,) in shown]
    assert (lines[0].startswith("Star Cover: "), max(map(len, lines)) <= 255) == (True, True)
    totals = [excel.formula("A1:D3", None, "total", options) for options in re.findall(r': "(.*?)"', " ".join(lines))]
    assert 203 in totals
    assert all(isinstance(total, float) for total in totals)


def test_a_long_question_runs_on_down_the_column_with_nothing_lost(small, monkeypatch):
    choices = tuple(Choice.of(f"Answer {n} " + "long " * 20, leave_out=f"a;{n}") for n in range(6))

    def read(*_, **__):
        raise OpenQuestion(Question("A1", "Which " * 60 + "one?", choices))

    monkeypatch.setattr(formula, "read_table", read)
    lines = [line for (line,) in small.formula("A1:E3")]
    assert (len(lines), max(map(len, lines)) <= 255) == (8, True)
    assert lines[-1].endswith(': "leave_out=""a;5"""')


def as_excel_enters(text):
    return float(text) if re.fullmatch(r"-?\d+(\.\d+)?", text) else f"'{text}" if text else None


@on_both_systems
@pytest.mark.parametrize(
    "name",
    ["information-column.csv", "both-margins.csv", "form-export.csv", "solver-model.csv", "capacities-on-a-sheet.xlsx"],
)
def test_the_cases_reach_their_pairs(excel, name):
    case = cases_in("tables")[name]
    path = case["path"]
    if path.suffix == ".csv":
        excel.put("A1", [[*map(as_excel_enters, row)] for row in csv.reader(path.read_text("utf-8").splitlines())])
    else:
        excel.open(path)
    excel.put("Z1", [["Star Cover options"], ["steps", "no"]])
    excel.click("People per job", "".join(case["args"][1:]))
    wanted = {frozenset(pair) for pair in case["pairs"]}

    def reaches(typing):
        excel.select("B2")
        sheets = len(excel.sheet_names)
        said = excel.click("Ask again", typing=typing)
        if len(excel.sheet_names) == sheets:
            numbers = (
                re.findall(r"(?m)^(\d)\.  ", said.split("Type the number")[-2]) if said.endswith("answer.") else []
            )
            return len(typing) < case["most_questions"] and any(reaches([*typing, number]) for number in numbers)
        people = [name for name in excel.sheet_names if name.startswith("People")][-1]
        lines = [set(line) for line in excel.value("A1:F40", people)]
        return all(any(pair <= line for line in lines) for pair in wanted)

    assert reaches([])
