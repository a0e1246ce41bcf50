"""Long work, Esc, and failures: the user is told the cause, and Excel is left as it was."""

import threading
import time

import pytest
from pyopenvba.interpreter._values import error

from tests.excel.conftest import NORMAL, on_both_systems, on_macos
from tests.excel.stand_in.server import windows_engine
from xl_starcover.excel import entry, log, task
from xl_starcover.excel.reading import asking, formula
from xl_starcover.excel.writing import live
from xl_starcover.progress import announce

ESC = 18  # the error that VBA raises for it


@pytest.fixture
def endless(monkeypatch):
    """A solve that goes on until it is stopped. The event says that it has been."""
    has_stopped = threading.Event()

    def solve(*_):
        try:
            for _ in range(3000):
                announce("Bidding")
                time.sleep(0.01)
        finally:
            has_stopped.set()

    for door in (formula, asking):
        monkeypatch.setattr(door, "solve_table", solve)
    return has_stopped


def after_each_call(excel, action):
    name = "apple_script" if excel.server.is_mac else "call_udf"
    call = getattr(excel.server, name)

    def watched(*given):
        reply = call(*given)
        action()
        return reply

    setattr(excel.server, name, watched)


def in_the_second_sheet(monkeypatch, action):
    dress = live.dressing
    monkeypatch.setattr(live, "dressing", lambda sheet: dress(sheet) if sheet.name == "Assignment" else action(sheet))
    return dress


@on_both_systems
@pytest.mark.parametrize("door", ["button", "formula"])
def test_a_long_solve_is_many_short_calls_with_progress_and_esc_stops_it(ready, endless, door):
    shown = []

    def press_esc_at_the_third():
        shown.append(str(ready.application.status_bar))
        if sum(text.startswith("Star Cover: Bidding") for text in shown) == 3:
            assert ready.ask("Application.EnableCancelKey") == 2
            raise error(ESC)

    after_each_call(ready, press_esc_at_the_third)
    assert "Stopped with Esc." in (ready.click("Solve") if door == "button" else ready.formula("A1:E3"))
    assert endless.wait(5)
    assert (ready.sheet_names, ready.switches) == (["Sheet1"], NORMAL)


def test_python_hears_an_esc_that_vba_misses(ready, endless, monkeypatch):
    monkeypatch.setattr(entry, "is_escape_down", lambda: True)
    assert ready.click("Solve") == "Stopped with Esc."
    assert endless.wait(5)


def test_esc_while_writing_leaves_nothing_half_written(ready, monkeypatch):
    in_the_second_sheet(
        monkeypatch, lambda sheet: monkeypatch.setattr(entry, "is_escape_down", lambda: True) or time.sleep(2)
    )
    assert ready.click("Solve") == "Stopped with Esc."
    assert "Formula=" in ready.server.calls
    assert (ready.sheet_names, ready.switches) == (["Sheet1"], NORMAL)


def test_python_keeps_no_hold_on_excel(ready):
    assert (ready.click("Solve"), windows_engine().BOOK_CALLER) == ("", None)


@on_both_systems
def test_a_fault_of_ours_is_told_and_logged_without_the_cells(ready, monkeypatch, logged):
    in_the_second_sheet(monkeypatch, lambda sheet: {}["North"])
    assert ready.click("Solve") == "Unexpected KeyError: 'North'"
    assert (ready.sheet_names, ready.switches) == (["Sheet1"], NORMAL)
    for door in (formula, asking):
        monkeypatch.setattr(door, "solve_table", lambda *_: float("Ann"))
    assert ready.formula("A1:E3").startswith("Star Cover: Unexpected ValueError")
    ready.put("B2", [["secret"]])
    assert "secret" in ready.formula("A1:E3")
    assert all(word in logged() for word in ("KeyError at test_trouble.py", "live.py", "ValueError"))
    assert not any(word in logged() for word in ("North", "Ann", "secret", "Sheet1"))


def test_the_log_stays_small(logged):
    for number in range(300):
        log.note(f"{number} {'long ' * 200}")
    lines = logged().splitlines()
    assert (len(lines), max(map(len, lines)), lines[-1].split()[2]) == (100, 400, "299")


def test_a_python_that_dies_half_way_leaves_no_sheets(ready, monkeypatch):
    has_died = threading.Event()
    in_the_second_sheet(monkeypatch, lambda sheet: has_died.set() or time.sleep(1))

    def as_com_reports_it():
        if has_died.is_set():
            raise error(462, "The remote server machine does not exist")

    after_each_call(ready, as_com_reports_it)
    assert "Python did not answer: The remote server machine does not exist (462)" in ready.click("Solve")
    assert (ready.sheet_names, ready.switches) == (["Sheet1"], NORMAL)


def test_why_python_did_not_start_is_shown_and_kept(ready):
    ready.server.load_library = lambda path: False
    for said in (ready.click("Solve"), *(ready.formula("A1:E3") for _ in range(40))):
        assert "Could not load xlwings" in said
        assert said.endswith("starcover doctor.")
    kept = ready.settings["StarCover\\Log", "Lines"]
    assert (len(kept), "Could not load xlwings" in kept, ready.switches) == (4000, True, NORMAL)


def test_after_the_dlls_long_wait_no_formula_waits_again_until_solve_is_clicked(ready):
    starts, never_registered = [], "Could not activate Python COM server, hr = -2147221164"
    ready.server.start = lambda command: starts.append(command) or never_registered
    for _ in range(3):
        said = ready.formula("A1:E3", None, "total")
        assert all(words in said for words in ("hr = -2147221164", "Click Solve to try again", "starcover doctor."))
    assert len(starts) == 1
    assert ("Could not activate" in ready.click("Solve"), len(starts)) == (True, 2)
    del ready.server.start
    assert (ready.click("Solve"), ready.formula("A1:E3", None, "total")) == ("", 7)


def test_an_addin_of_a_later_version_is_told_so():
    assert "run the install script" in entry.exchange((99, "anything"))[0][1]


@pytest.fixture
def half_written(ready):
    ready.server.errands_a_tick = 1
    ready.press("Solve")
    while len(ready.sheet_names) < 3:
        ready.tick()
    assert ready.switches[1:4] == (False, False, -4135)
    assert ready.ask("ActiveSheet.Name") == "Sheet1"  # the user may be typing
    return ready


@on_macos
def test_when_python_dies_on_a_mac_excel_comes_back(half_written):
    half_written.server.restart()  # which the relay does when it finds none
    half_written.idle()
    assert half_written.told().startswith("Python stopped before it had finished.")
    assert (half_written.sheet_names, half_written.switches) == (["Sheet1"], NORMAL)
    assert half_written.click("Solve") == ""


@on_macos
def test_when_python_cannot_reach_excel_on_a_mac_it_does_not_wait_for_ever(half_written, monkeypatch):
    monkeypatch.setattr(task, "_MOST_IDLE_POLLS", 2)
    half_written.server.errands_a_tick = 0
    half_written.idle()
    assert "Privacy & Security, Automation" in half_written.told()
    assert (half_written.sheet_names, half_written.switches) == (["Sheet1"], NORMAL)


@on_macos
def test_a_refusal_of_automation_gets_its_cure(ready):
    def denied(_):
        raise type("CommandError", (Exception,), {"errornumber": -1743})

    ready.server.app = denied
    assert "Privacy & Security, Automation" in ready.click("Solve")


@on_macos
def test_a_second_click_while_a_mac_writes_makes_no_second_set(half_written):
    assert half_written.click("Solve") == "Star Cover is still at work on its last table."
    assert (half_written.value("B3", "Assignment"), half_written.switches) == (7, NORMAL)
    assert "Assignment 2" not in half_written.sheet_names


@on_macos
def test_closing_excel_while_a_mac_writes_puts_everything_back(half_written):
    half_written.begin_to_quit()
    assert (half_written.sheet_names, half_written.switches, half_written.timers) == (["Sheet1"], NORMAL, [])


@on_macos
def test_closing_the_workbook_while_a_mac_writes_puts_everything_back(half_written):
    half_written.close()
    assert (len(half_written.book.sheets_), half_written.switches) == (1, NORMAL)


@on_macos
def test_a_cell_that_may_not_call_python_points_to_the_button(ready):
    def refuse(*_):
        raise error(5)

    ready.server.apple_script = refuse
    assert "did not let this cell call Python. Use Solve" in ready.formula("A1:E3")


@on_macos
@pytest.mark.parametrize("spoil", [lambda text: text[:-3], lambda text: ""], ids=["cut", "empty"])
def test_a_reply_that_applescript_spoils_is_never_used(ready, spoil):
    relay = ready.server.apple_script
    ready.server.apple_script = lambda *given: spoil(relay(*given))
    assert "empty or cut short" in ready.formula("A1:E3", None, "total")
