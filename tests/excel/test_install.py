"""Install, uninstall and the doctor, in a scratch home folder. The Windows script and bridge are tested under Wine."""

import plistlib
import subprocess
import sys
from functools import partial
from pathlib import Path
from types import SimpleNamespace

import pytest

from tests.excel.conftest import on_both_systems
from xl_starcover import StarCoverError
from xl_starcover.excel.addin.build import build_addin
from xl_starcover.excel.places import Places
from xl_starcover.excel.setup import policies, suitability, trial
from xl_starcover.excel.setup.child import run_python
from xl_starcover.excel.setup.doctor import examine
from xl_starcover.excel.setup.install import install, uninstall
from xl_starcover.excel.writing import live
from xl_starcover.report import lay_out

pytestmark = pytest.mark.slow  # installing compiles the solver
needs_sh = pytest.mark.skipif(sys.platform == "win32", reason="the doctor tries the macOS bridge in /bin/sh")


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.delenv("APPDATA", raising=False)
    # On Windows, uninstalling would otherwise clear the user's real log.
    monkeypatch.setattr("xl_starcover.excel.setup.install.VBA_SETTINGS", r"Software\StarCover tests")
    (home := tmp_path / "Олена O'Neil").mkdir()
    return home


@pytest.mark.parametrize("platform", ["win32", "darwin"])
def test_uninstall_removes_exactly_what_install_put_there(home, platform):
    places = Places.of(platform, home)
    assert install(places)[0] == f"Installed {places.addin}"
    assert install(places)[0] == f"Up to date: {places.addin}"
    places.addin.write_bytes(build_addin("an older python"))
    places.log.write_text("what went wrong")
    assert install(places)[0] == f"Upgraded {places.addin}"
    assert places.addin.read_bytes() == build_addin(sys.executable)
    assert len(uninstall(places)) == 1 + (platform == "darwin")
    assert list(home.iterdir()) == []
    assert uninstall(places) == ["Star Cover was not installed in Excel."]


def test_the_users_own_files_stay(home):
    places = Places.of("darwin", home)
    theirs = [places.scripts / "xlwings-0.37.8.applescript", places.startup / "xlwings.xlam"]
    places.scripts.mkdir(parents=True)
    theirs[0].write_text("theirs")
    install(places)
    theirs[1].write_text("theirs")
    uninstall(places)
    assert {path: path.read_text() for path in home.rglob("*") if path.is_file()} == dict.fromkeys(theirs, "theirs")


def test_a_strangers_file_of_our_name_is_neither_replaced_nor_removed(home):
    places = Places.of("win32", home)
    places.startup.mkdir(parents=True)
    places.addin.write_text("theirs")
    with pytest.raises(StarCoverError, match="Move it away"):
        install(places)
    uninstall(places)
    assert places.addin.read_text() == "theirs"


@needs_sh
def test_the_doctor_names_each_broken_link_and_its_cure(home):
    def failures():
        return {finding.link: finding.detail for finding in examine(places=places) if not finding.passed}

    places = Places.of("darwin", home)
    assert list(failures()) == ["Add-in", "AppleScript"]
    install(places)
    assert failures() == {}
    places.addin.write_bytes(build_addin("an older python"))
    assert failures()["Add-in"].endswith("another version. Close Excel and run starcover install.")


def test_there_is_nothing_to_install_on_linux():
    with pytest.raises(StarCoverError, match="use starcover solve"):
        Places.of("linux", Path.home())


@needs_sh
def test_without_numba_and_highs_it_installs_solves_and_says_what_is_lost(home):
    code = """
import sys
sys.modules.update(numba=None, llvmlite=None, highspy=None)
from pathlib import Path
import numpy as np
from xl_starcover import solve
from xl_starcover.excel.places import Places
from xl_starcover.excel.setup import doctor, install
install.install(places := Places.of("darwin", Path(sys.argv[1])))
print(*doctor.examine(places=places), solve(np.add.outer(range(150), range(150))).total, sep="\\n")
"""
    done = subprocess.run([sys.executable, "-c", code, home], capture_output=True, text=True)
    assert "note  Numba: it is missing" in done.stdout, done.stderr
    assert "note  HiGHS: it is missing" in done.stdout
    assert ("FAIL" in done.stdout, float(done.stdout.split()[-1])) == (False, 22350)


@pytest.mark.parametrize(
    ("prefix", "platform", "reason"),
    [
        (r"C:\Program Files\WindowsApps\PythonSoftwareFoundation.Python.3.12_x64__qbz5n2kfra8p0", "win-amd64", "Store"),
        (r"C:\Python313-arm64", "win-arm64", "x64"),
        (r"C:\Python313-32", "win32", "x64"),
    ],
)
def test_a_python_that_cannot_serve_excel_is_refused(home, monkeypatch, prefix, platform, reason):
    facts = SimpleNamespace(version_info=(3, 13), platform="win32", base_prefix=prefix)
    monkeypatch.setattr(suitability, "sys", facts)
    monkeypatch.setattr(suitability, "sysconfig", SimpleNamespace(get_platform=lambda: platform, get_config_var={}.get))
    with pytest.raises(StarCoverError, match=f"cannot serve the add-in: .*{reason}"):
        install(Places.of("win32", home))
    assert list(home.iterdir()) == []


def test_a_managed_mac_without_vba_gets_a_sentence_for_it(home, monkeypatch):
    (home / "com.microsoft.office.plist").write_bytes(plistlib.dumps({"VisualBasicEntirelyDisabled": True}))
    monkeypatch.setattr(policies, "on_macos", partial(policies.on_macos, home))
    policy = examine(places=Places.of("darwin", home))[-1]
    assert (policy.link, policy.passed) == ("Security policy", False)
    assert all(words in policy.detail for words in ("Send IT this", "VisualBasicEntirelyDisabled", "starcover solve"))


@on_both_systems
@pytest.mark.parametrize(
    ("fault", "complaint"),
    [
        (None, None),
        ("no sheets", "The formula wrote no sheets"),
        ("no spill", "The formula shows Bus 1, and not the ten pairs"),
        ("not loaded", "did not load the add-in"),
    ],
)
def test_the_trial_in_excel_passes_only_if_all_works(excel, monkeypatch, fault, complaint):
    app, wait = excel.server.app(excel.application), trial._await

    def after_excel_has_rested(complaint):
        if excel.ask('Worksheets(1).Range("M1").Formula2') == "=STARCOVER(A1:K6)":  # the model's cells cannot call VBA
            spilled = excel.calculate(excel.range("A1:K6"), None, None, "steps=no", cell="M1")
            excel.put("M1", [spilled[0], *[[0, 0, 0]] * 9] if fault == "no spill" else spilled)
            if fault != "no sheets":
                excel.fire("AfterCalculate")
        excel.idle()
        wait(complaint)

    monkeypatch.setattr(trial, "_await", after_excel_has_rested)
    monkeypatch.setattr(trial, "_PATIENCE", 0)
    monkeypatch.setattr(live, "lay_out", lambda *given: [s for s in lay_out(*given) if s.name != "Steps"])
    if fault == "not loaded":
        monkeypatch.setattr(trial, "ADDIN_NAME", "Absent.xlam")
    if complaint:
        with pytest.raises(StarCoverError, match=complaint):
            trial.run_trial(app)
    else:
        assert "the formula spills, and its sheets and the button's both give 155" in trial.run_trial(app)
    assert excel.model.workbooks() == [excel.book]


def test_the_trial_ends_though_a_call_into_excel_never_returns(monkeypatch):
    held_by_a_dialog = (
        "from xl_starcover.excel.setup import trial; import time;"
        "trial._excel_for_mac = trial._excel_for_windows = lambda: time.sleep(600); trial.main()"
    )
    monkeypatch.setattr(trial, "run_python", lambda *_, seconds: run_python("-c", held_by_a_dialog, seconds=seconds))
    monkeypatch.setattr(trial, "_LONGEST_TRIAL", 2)
    with pytest.raises(StarCoverError, match="probably shows a message"):
        trial.try_in_excel()


def test_the_doctor_does_not_wait_for_what_its_python_leaves_running(tmp_path):
    (flag := tmp_path / "keep running").touch()
    lingering = f"import os, time\nfor _ in range(600):\n    time.sleep(0.1 * os.path.exists({str(flag)!r}))"
    lingering += f"\nos.remove({str(flag)!r})"
    script = f"import subprocess, sys; subprocess.Popen([sys.executable, '-c', {lingering!r}]); print('done')"
    assert run_python("-c", script) == "done"
    assert flag.exists()
    flag.unlink()
