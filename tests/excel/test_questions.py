"""The button asks, in a dialog or on Setup, which keeps the answers. The formula says what would settle it."""

import csv
import re

import pytest

from tests.cases import cases_in
from tests.excel.conftest import NORMAL, on_both_systems
from xl_starcover.excel.reading import asking, formula
from xl_starcover.table.questions import Choice, OpenQuestion, Question

# As a person, Zorb would be by far the cheapest.
DOUBTFUL = [
    [None, "Ann", "Bo", "Cy", "Zorb"],
    ["North", 140, 101, 130, 8],
    ["South", 102, 150, 160, 6],
    ["Ring", 170, 180, 103, 7],
]


def number_of(prompt, words):
    return re.search(rf"(?m)^(\d+)\.  .*{words}", prompt)[1]


@pytest.fixture
def doubtful(excel):
    excel.put("A1", DOUBTFUL)
    excel.put("H1", [["Star Cover options"], ["steps", "no"], ["h", 1]])
    excel.prompt = excel.click("Solve")  # which is cancelled
    excel.leave_out, excel.keep = number_of(excel.prompt, "Nothing"), number_of(excel.prompt, "Wages")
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


def line_of(excel, heading, sheet="Setup"):
    """The row of Setup for a column or an option."""
    rows = excel.value("A1:C80", sheet)
    return next(row for row, (first, _, own) in enumerate(rows, 1) if heading in (first, own))


def choose(excel, heading, name):
    """Picks an entry from the cell's own drop-down."""
    cell = f'Worksheets("Setup").Range("E{line_of(excel, heading)}")'
    choices = excel.value(excel.ask(f"{cell}.Validation.Formula1").lstrip("=").replace("$", ""), "Setup")
    (entry,) = (entry for (entry,) in choices if entry[:-1].endswith((f"({name}", f" {name}")))
    excel.vba(f'{cell}.Value2 = "{entry}"')


@on_both_systems
def test_an_answer_is_used_at_once_and_kept_on_setup_until_it_is_changed(doubtful, tmp_path):
    before = doubtful.value("A1:I4")
    said, total, _ = solve(doubtful, "99", "no", f" {doubtful.leave_out}.")
    assert (said.count("Please type a number from 0 to"), total, doubtful.value("A1:I4")) == (2, 306, before)
    assert doubtful.value(f"E{line_of(doubtful, 'Zorb')}", "Setup") == "Nothing that matters (leave_out)"

    doubtful.model.save(tmp_path / "Answered.xlsx")
    doubtful.close()
    doubtful.open(tmp_path / "Answered.xlsx")
    doubtful.put("C2", [[111]])
    said, total, notes = solve(doubtful)
    assert (said, total, "The answers on the sheet Setup are used" in notes) == ("", 316, True)
    choose(doubtful, "Zorb", "keep")
    assert solve(doubtful)[:2] == ("", 213)


def test_an_answer_follows_its_heading_and_does_not_outlast_it(doubtful):
    solve(doubtful, doubtful.leave_out)
    doubtful.put("A1", [[row[0], row[4], *row[1:4]] for row in DOUBTFUL])
    assert solve(doubtful)[:2] == ("", 306)
    doubtful.put("B1", [["Quux"]])
    said = solve(doubtful, "1")[0]
    assert ("Quux" in said, [name for name in doubtful.sheet_names if "Setup" in name]) == (True, ["Setup"])


@on_both_systems
def test_three_questions_go_on_setup_and_solve_works_from_there(excel):
    excel.put(
        "A1", [["Duty", "Day", "Start", "End"], ["Pier", "Mon", "'06:00", "'14:00"], ["Zoo", "Tue", "'06:00", "'14:00"]]
    )
    excel.put("F1", [["Driver", "Palkka", "Tunnit", "Poissa"], ["Ada", 20, 8, None], ["Bo", 25, 40, "Mon"]])
    excel.select("B2")
    assert excel.click("Solve") == "Choose an entry for each amber line of Setup, and then click Solve."
    assert (excel.sheet_names, excel.ask("ActiveSheet.Name"), excel.switches) == (["Sheet1", "Setup"], "Setup", NORMAL)
    choose(excel, "A1:D3: What does this table hold?", "staff=F1:I3")
    for heading, name in (("Palkka", "rates"), ("Tunnit", "max_hours"), ("Poissa", "away")):
        choose(excel, heading, name)
    assert excel.click("Solve") == ""
    assert excel.value("B3", "Assignment") == 160 + 200


def test_setup_is_there_for_the_asking_and_keeps_what_was_chosen(doubtful):
    doubtful.click("Solve", typing=["0"])
    choose(doubtful, "Zorb", "leave_out")
    doubtful.vba(f'Worksheets("Setup").Range("E{line_of(doubtful, "maximize")}").Value2 = "yes"')
    doubtful.vba('Worksheets(1).Name = "June": Worksheets(1).Activate')
    doubtful.select("B2")
    assert (doubtful.click("Setup"), doubtful.sheet_names) == ("", ["June", "Setup"])
    assert (doubtful.click("Solve"), doubtful.value("B3", "Assignment")) == ("", 140 + 160 + 180)


def test_each_table_has_its_own_setup(doubtful):
    solve(doubtful, doubtful.leave_out)
    doubtful.vba('Worksheets.Add(, Worksheets(Worksheets.Count)).Name = "July"')
    doubtful.vba('Worksheets("July").Range("A1:I4").Value2 = Worksheets(1).Range("A1:I4").Value2')
    doubtful.vba('Worksheets("July").Range("B2").Select')
    assert "Zorb" in doubtful.click("Solve", typing=[doubtful.keep])
    assert (doubtful.value("B3", "Assignment 2"), doubtful.value("B3", "Setup 2"), solve(doubtful)[1]) == (
        210,
        "July",
        306,
    )


def test_a_formula_obeys_a_setup_that_it_is_given(doubtful):
    solve(doubtful, doubtful.leave_out)
    assert doubtful.formula("A1:E4", 1, "total", None, "setup", doubtful.range("A1:G60", "Setup")) == 306


def test_an_answer_that_settles_nothing_is_not_asked_for_ever(small, monkeypatch):
    def read(*_, **__):
        raise OpenQuestion(Question("A1", "Which?", (Choice.of("This", h=1), Choice.of("That", h=2))))

    monkeypatch.setattr(asking, "read_source", read)
    assert small.click("Solve", typing=["1"]).endswith("(2) That: h=2.")


def test_the_longest_question_fits_a_dialog():
    prompt = asking._prompt(Question("A1", "Why " * 200, (Choice.of("So " * 200, h=1),) * 16))
    assert (len(prompt) <= 980, "\n16.  So" in prompt) == (True, True)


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
        said = excel.click("Solve", typing=typing)
        if len(excel.sheet_names) == sheets:
            numbers = (
                re.findall(r"(?m)^([1-9]\d*)\.  ", said.split("Type the number")[-2])
                if said.endswith("answer.")
                else []
            )
            return len(typing) < case["most_questions"] and any(reaches([*typing, number]) for number in numbers)
        people = [name for name in excel.sheet_names if name.startswith("People")][-1]
        lines = [set(line) for line in excel.value("A1:F40", people)]
        if "Setup" in excel.sheet_names:
            excel.vba('Application.DisplayAlerts = False: Worksheets("Setup").Delete')
        return all(any(pair <= line for line in lines) for pair in wanted)

    assert reaches([])
