"""The real Windows bridge and set-up script. The tests share one installation, until one removes it."""

import json
import os
import shutil

import pytest

from tests.release import RELEASE_0_1, unpack_release
from tests.shared import PAPER_PAIRS
from xl_starcover import __version__, paper
from xl_starcover.excel.addin.build import build_addin
from xl_starcover.excel.places import VBA_SETTINGS

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("wine")]


def addins(windows):
    return list(windows.drive.glob("users/*/AppData/Roaming/Microsoft/Excel/XLSTART/*"))


def test_the_script_installs_and_the_doctor_passes_every_link(windows):
    code, output = windows.installing
    assert code == 0, output
    assert "ok    Formula bridge: the DLL starts Python, which gives 155" in output
    assert "Going on without numba" in output
    assert "note  Numba: it is missing" in output
    assert "the fast one is interpreted" in output
    assert [path.name for path in addins(windows)] == ["StarCover.xlam"]


def test_formula_and_button_through_the_real_dll_and_server(windows):
    (folder := windows.drive / "Workbooks").mkdir()  # as if Excel had been started from a workbook's folder
    for name in ("xl_starcover.py", "xlwings.py", "numpy.py"):
        (folder / name).write_text("raise SystemExit('the planted module ran')")
    (folder / "xlwings.conf").write_text('"INTERPRETER_WIN","other.exe"')
    start = r"import sys; sys.path.append(r'C:\Download'); import tests.excel.wine.client"
    code, output = windows.run(windows.python, "-P", "-c", start, cwd=folder)
    assert code == 0, output
    found = json.loads(output.splitlines()[-1])
    assert found["total"] == 155
    assert found["pairs"] == [[f"Bus {r + 1}", f"Driver {c + 1}", paper.WAGES[r][c]] for r, c in PAPER_PAIRS]
    assert (found["told"], found["sheets"]) == ("", {"Assignment": 155, "Assignment 2": 155})
    first, before_the_crash, restarted = found["processes"]
    assert first == before_the_crash != restarted
    assert (found["after a crash"], found["without Formula2"]) == (3, "=STARCOVER(A1:K6)")
    for error in ("#N/A", "#SPILL!", "0x80020004"):
        assert found[error].startswith(f"Star Cover: C4 is the error {error}.")
    assert ("(Zorb) hold" in found["asked"][0], found["asked"][1]) == (True, 5)
    assert (found["holds on Excel"], found["esc"]) == (0, False)
    running = windows.run(windows.python, "-c", "import win32process; print(*win32process.EnumProcesses())")[1]
    assert str(restarted) not in running.split() != []


def test_an_addin_that_excel_holds_open_gets_the_cure(windows):
    holding = (
        "import sys; from xl_starcover.cli import main; from xl_starcover.excel.places import Places;"
        "held = Places.here().addin.open('ab'); held.write(b' '); held.flush(); sys.exit(main(sys.argv[1:]))"
    )
    for command, cure in (("install", "Close it and try again"), ("uninstall", "Close Excel")):
        code, output = windows.run(windows.python, "-c", holding, command)
        assert (code, cure in output) == (2, True), output
    assert [path.name for path in addins(windows)] == ["StarCover.xlam"]


def test_running_the_script_again_upgrades_and_takes_numba_once_it_has_a_wheel(windows):
    addins(windows)[0].write_bytes(build_addin("an older python"))
    code, output = windows.script("install", PIP_FIND_LINKS=windows.links_with_numba)
    assert (code, "Upgraded" in output, "Making a private" in output) == (0, True, False), output
    assert "ok    Numba" in output
    assert "the fast one runs as machine code" in output
    large = "import numpy, xl_starcover; print(xl_starcover.solve(numpy.add.outer(range(400), range(400))).total)"
    assert float(windows.run(windows.python, "-c", large)[1]) == 399 * 400


def test_the_doctor_names_each_policy_changes_none_and_reports(windows):
    defender = r"HKLM\Software\Policies\Microsoft\Windows Defender"
    rules = rf"{defender}\Windows Defender Exploit Guard\ASR\Rules"
    settings = [
        (r"HKCU\Software\Microsoft\Office\16.0\Excel\Security", "DisableAllAddins", "REG_DWORD", "1"),
        (rules, "D4F940AB-401B-4EFC-AADC-AD5F3C50688A", "REG_SZ", "1"),
        (rf"{defender}\Policy Manager", "ASRRules", "REG_SZ", "92E97FA1-2EDF-4476-BDD6-9DD0B4DDDC7B=2"),  # only audits
        (rf"HKCU\{VBA_SETTINGS}\Log", "Lines", "REG_SZ", "2999-01-01 10:00:00 Python did not answer: Bad DLL"),
    ]
    for key, name, kind, value in settings:
        windows.run("reg", "add", key, "/v", name, "/t", kind, "/d", value, "/f")
    try:
        code, output = windows.run(windows.python, "-m", "xl_starcover", "doctor", "--excel", "--report")
        assert "d4f940ab" in windows.run("reg", "query", rules)[1].lower()
    finally:
        for key, name, *_ in settings[:3]:
            windows.run("reg", "delete", key, "/v", name, "/f")
    assert code == 1
    assert "FAIL  Excel's settings: The Trust Center disables all add-ins" in output
    (policy,) = (line for line in output.splitlines() if line.startswith("FAIL  Security policy"))
    assert all(words in policy for words in ("creating child processes", "Send IT this", "starcover solve"))
    assert "FAIL  Excel itself: Windows knows of no Excel" in output
    assert all(words in output for words in ("on Windows", " Started 0.", "Bad DLL", "~\\AppData"))


def test_under_smart_app_control_the_doctor_sends_nobody_to_it(windows):
    blocked = (
        "from xl_starcover.excel.setup import doctor\n"
        "def load(): raise OSError(0, 'An Application Control policy has blocked this file', None, 4551)\n"
        "print(doctor._check('Solver', load, ''), *doctor._smart_app_control(), sep='\\n')"
    )
    key, name = r"HKLM\System\CurrentControlSet\Control\CI\Policy", "VerifiedAndReputablePolicyState"
    assert "Send IT this" in windows.run(windows.python, "-c", blocked)[1]
    windows.run("reg", "add", key, "/v", name, "/t", "REG_DWORD", "/d", "1", "/f")
    try:
        output = windows.run(windows.python, "-c", blocked)[1]
    finally:
        windows.run("reg", "delete", key, "/v", name, "/f")
    failure, note = output.splitlines()
    assert ("no exception for one program" in failure, "Send IT" in failure) == (True, False)
    assert note.startswith("note  Smart App Control") and "-m xl_starcover" in note


def test_a_python_that_is_a_batch_file_is_found_and_returns(windows):
    """As pyenv-win's is."""
    (shims := windows.drive / "Shims").mkdir()
    (shims / "python.bat").write_text("@echo off\nC:\\Python\\python.exe %*\n", newline="\r\n")
    script = r"C:\Download\install\uninstall-windows.cmd"
    code, output = windows.run("cmd", "/c", script, r"C:\Not here", WINEPATH=r"C:\Shims")
    assert (code, r"Star Cover is not in C:\Not here\python" in output) == (1, True), output
    assert "Press any key" in output


def _all_but_dlls(folder, names):
    return [name for name in names if not name.endswith(".dll")]


# Stands in for winget. It puts a Python where the real one would, unless it is told that there is no network.
WINGET = r"""@echo off
if "%1"=="--version" exit /b 0
echo %* > C:\asked.txt
if defined OFFLINE exit /b 1
xcopy /e /i /q C:\Python "%LOCALAPPDATA%\Programs\Python\Python313" > nul
"""


@pytest.mark.parametrize(
    ("path", "typing", "offline", "said"),
    [
        (r"C:\Nothing", "y", {}, "python.org"),
        (r"C:\Tools", "", {}, "Nothing was changed"),
        (r"C:\Tools;C:\WindowsApps\Python", "n", {}, "it is from the Microsoft Store"),
        (r"C:\Tools", "y", {"OFFLINE": "1"}, "Check the internet connection"),
        (r"C:\Tools", "Yes", {}, "Star Cover is ready"),
    ],
    ids=["no winget", "no consent", "only the Store's", "offline", "consent"],
)
def test_without_a_python_that_suits_the_script_offers_to_get_one(windows, path, typing, offline, said):
    # Our environments' python.exe is no launcher, so it needs the DLLs on the path.
    shutil.copytree(windows.drive / "Python", windows.drive / "Tools", ignore=_all_but_dlls, dirs_exist_ok=True)
    (windows.drive / "Tools/winget.cmd").write_text(WINGET, newline="\r\n")
    if "WindowsApps" in path:
        shutil.copytree(windows.drive / "Python", windows.drive / "WindowsApps/Python", copy_function=os.link)
    (asked := windows.drive / "asked.txt").unlink(missing_ok=True)
    code, output = windows.script("install", WINEPATH=path, typing=typing, **offline)
    assert (said in output, code == 0) == (True, said == "Star Cover is ready"), output
    assert asked.exists() == ("Tools" in path and typing.lower().startswith("y"))
    assert not asked.exists() or "--scope user --architecture x64" in asked.read_text()


def test_the_script_uninstalls(windows):
    code, output = windows.script("uninstall")
    assert code == 0, output
    assert addins(windows) == [*windows.drive.glob("users/*/AppData/Roaming/StarCover")] == []
    assert windows.run("reg", "query", rf"HKCU\{VBA_SETTINGS}")[0] == 1
    assert not windows.python.parents[2].exists()


def test_the_script_upgrades_what_the_script_of_release_0_1_installed(windows):
    unpack_release(windows.drive / "Older", RELEASE_0_1)
    folder, links = r"C:\Upgraded", {"PIP_FIND_LINKS": windows.links_with_numba}
    code, output = windows.run("cmd", "/c", r"C:\Older\install\install-windows.cmd", folder, **links)
    assert (code, "xl-starcover 0.1" in output) == (0, True), output
    (record,) = windows.drive.glob("users/*/AppData/Roaming/StarCover/installed.json")
    before = record.read_bytes()
    code, output = windows.run("cmd", "/c", r"C:\Download\install\install-windows.cmd", folder, **links)
    assert (code, "Upgraded C:" in output, f"xl-starcover {__version__}" in output) == (0, True, True), output
    assert ("Making a private" in output, record.read_bytes()) == (False, before)
