"""A formula owns its sheets."""

import pytest

from tests.excel.conftest import NORMAL, on_both_systems
from tests.excel.stand_in.members import extras
from tests.table.reading import CLEAN
from xl_starcover.excel.reading import formula
from xl_starcover.excel.writing import live
from xl_starcover.excel.writing.marks import Mark

pytestmark = on_both_systems
FIRST = ["Sheet1", "Assignment", "People", "Potentials", "Neutral matrix"]
SECOND = ["Assignment 2", "People 2", "Potentials 2", "Neutral matrix 2"]


def enter(excel, options="", **where):
    return excel.formula("A1:E3", None, None, f"steps=no; {options}", **where)


@pytest.fixture
def written(small):
    small.select("C7")
    enter(small)
    assert (small.sheet_names, small.value("B3", "Assignment")) == (FIRST, 7)
    return small


def test_the_users_view_and_switches_are_put_back(written):
    assert (written.ask("ActiveSheet.Name"), written.ask("Selection.Address")) == ("Sheet1", "$C$7")
    assert written.switches == NORMAL
    written.vba("Application.Calculation = xlCalculationManual", 'Range("C2").Value = 2')
    enter(written)
    assert written.switches == (True, True, True, -4135, False)
    assert written.value("B3", "Assignment") == 8


def test_a_new_answer_is_written_in_place_and_references_survive(written):
    written.put("G1", [["=Assignment!B3*2"]])
    written.put("C2", [[2]])
    enter(written)
    assert (written.sheet_names, written.value("G1")) == (FIRST, 16)
    assert len(extras(written.book.sheet_named("Potentials"))["ChartObjects"].added) == 1


def test_an_unchanged_answer_touches_nothing_even_after_reopening(written, tmp_path):
    written.model.save(tmp_path / "Stored.xlsx")
    written.close()
    written.open(tmp_path / "Stored.xlsx")
    formula._recent.clear()
    written.server.calls.clear()
    enter(written)
    assert {"Run", "Formula="}.isdisjoint(written.server.calls)
    written.put("C2", [[2]])
    enter(written)
    assert (written.sheet_names, written.value("B3", "Assignment")) == (FIRST, 8)


def test_only_a_formulas_last_call_in_a_calculation_counts(small):
    small.calculate(small.range("A1:E3"), None, None, "steps=no")
    small.put("C2", [["soon"]])
    enter(small)
    assert small.sheet_names == ["Sheet1"]


@pytest.mark.parametrize(
    "edit",
    [
        '.Range("B6").Value = 99',
        '.Range("Z99").Value = "mine"',
        '.Range("B6").Interior.Color = vbYellow',
        '.Range("B6").AddComment "mine"',
        '.Name = "Monday"',
        ".Protect",
    ],
)
def test_edited_sheets_are_left_alone_and_new_ones_made(written, edit):
    written.vba(f'Worksheets("Potentials"){edit}')
    enter(written)
    assert len(written.sheet_names) == 5
    for wage, total in ((2, 8), (1, 7)):  # the second is the answer that the old sheets show
        written.put("C2", [[wage]])
        enter(written)
        assert written.sheet_names[len(FIRST) :] == SECOND
        assert (written.value("B3", "Assignment"), written.value("B3", "Assignment 2")) == (7, total)


def test_a_users_copy_of_a_sheet_is_theirs(written):
    written.vba('Worksheets("Assignment").Copy After:=Worksheets(5)')
    written.put("C2", [[2]])
    enter(written)
    assert written.sheet_names == [*FIRST, "Assignment (2)"]
    assert (written.value("B3", "Assignment"), written.value("B3", "Assignment (2)")) == (8, 7)


def test_a_sheet_that_is_no_longer_needed_says_so_and_is_used_again(written):
    enter(written, "what_if")
    enter(written)
    assert "no such sheet" in written.value("A1", "What if")
    enter(written, "what_if")
    assert (written.sheet_names, written.value("A1", "What if")) == ([*FIRST, "What if"], "Star Cover: What if")


def test_a_formula_keeps_its_sheets_when_it_moves(written):
    written.vba("Worksheets(1).Name = \"O'Neil's wages\"", 'Worksheets(1).Columns("M").Insert')
    enter(written, cell="AA1")
    assert written.sheet_names[1:] == FIRST[1:]
    assert "O''Neil''s wages" in written.value("A5", "Assignment")


def test_two_formulas_do_not_collide(written):
    enter(written, "maximize", cell="Z9")
    written.put("C2", [[2]])
    enter(written)
    assert written.sheet_names == FIRST + SECOND
    assert (written.value("B3", "Assignment"), written.value("B3", "Assignment 2")) == (8, 18)


def test_two_workbooks_do_not_collide(small):
    wages, cell = small.range("A1:E3"), small.range("Z1")
    other = small.add_book()
    small.put("A1", CLEAN)
    small.calculate(wages, None, None, "steps=no", cell=cell)
    enter(small, "maximize")
    assert [small.model.sheet("Assignment", workbook=book).value("B3") for book in (small.book, other)] == [7, 18]
    assert small.application.active_book is other


def test_wages_that_change_with_every_calculation_do_not_loop(small, monkeypatch):
    run, rounds = small.interpreter.call, []

    def recalculating(procedure, *given, **named):
        if procedure.name == "RestoreExcel":
            rounds.append(1)
            small.put("C2", [[-len(rounds)]])
            small.calculate(small.range("A1:E3"), None, None, "steps=no")
        return run(procedure, *given, **named)

    monkeypatch.setattr(small.interpreter, "call", recalculating)
    enter(small)
    assert "changed again" in small.told()
    small.fire("AfterCalculate")
    small.idle()
    assert (len(rounds), small.sheet_names, small.switches) == (1 + small.server.is_mac, FIRST, NORMAL)


def test_a_failed_refresh_leaves_notes_and_the_next_one_mends_them(written, monkeypatch):
    written.put("C2", [[2]])
    with monkeypatch.context() as patch:
        patch.setattr(live, "dressing", lambda sheet: 1 / 0)
        enter(written)
    assert "Sheet1!Z1: Unexpected ZeroDivisionError" in written.told()
    assert all("could not be refreshed" in written.value("A1", name) for name in FIRST[1:])
    assert (written.value("B3", "Assignment"), written.switches) == (None, NORMAL)
    enter(written)
    assert (written.sheet_names, written.value("B3", "Assignment")) == (FIRST, 8)


def test_in_a_protected_workbook_it_spills_and_says_once_why_there_are_no_sheets(small):
    small.vba("ActiveWorkbook.Protect Structure:=True")
    assert len(enter(small)) == 4
    assert "Sheet1!Z1: The workbook is protected" in small.told()
    enter(small)
    assert (small.told(), small.switches) == ("", NORMAL)


def test_marks_of_every_format_are_read_and_later_ones_are_left_alone(written):
    stored = written.ask('Worksheets("Assignment").Names("StarCover_Mark").RefersTo')[2:-1]
    mark = Mark.parse(stored)
    assert (str(mark), mark[:3], mark.extent, mark.gap) == (stored, (1, "Assignment", "Assignment"), "A1:J10", None)
    older = Mark.parse("1|3|People|People 2|answer|A1:E5|looks/request")
    assert older[:-1] == (3, "People", "People 2", "", "A1:E5", "looks", "request", "")
    assert [Mark.parse(text) for text in ("3" + stored[1:], "", "1|x|a|b|c|A1|d", "1|1|a|b|c|no|d")] == [None] * 4
