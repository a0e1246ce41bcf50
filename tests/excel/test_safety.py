"""No workbook chooses what runs."""

import os
import re
import subprocess
import sys

from tests.excel.stand_in.excel import WINDOWS_PYTHON, shipped_modules
from tests.table.reading import CLEAN
from xl_starcover.excel.addin import commands

AWKWARD = 'x\'); print("hi") & echo $(id) %PATH%'


def test_settings_in_and_beside_a_workbook_change_nothing(small, tmp_path):
    loaded, given, call = [], [], small.server.call_udf
    small.server.call_udf = lambda *arguments: given.extend(arguments[3:]) or call(*arguments)
    small.server.load_library = lambda path: loaded.append(path) or True
    settings = [["INTERPRETER_WIN", "other.exe"], ["INTERPRETER", "other.exe"], ["PYTHONPATH", str(tmp_path)]]
    for name in ("xlwings.conf", "StarCover.conf", "myaddin.conf", "xl_starcover.py"):
        small.vba(f'Worksheets.Add(After:=Worksheets(1)).Name = "{name}"')
        small.put("A1", settings, name)
        (tmp_path / name).write_text("\n".join(f'"{key}","{value}"' for key, value in settings))
    small.put("A2", [[AWKWARD]])
    small.put("H1", [["Star Cover options"], ["keep", "row 2"]])
    small.model.save(tmp_path / "it's $(here) & there.xlsx")
    small.select("A1")
    assert small.formula("A1:E3", None, "assignment", "keep=row 2")[0][0] == AWKWARD
    assert small.click("Solve") == ""
    assert set(small.server.commands) == {commands.windows_command(WINDOWS_PYTHON)}
    assert {path.rpartition("\\")[0] for path in loaded} == {WINDOWS_PYTHON.rpartition("\\")[0]}
    assert {book.name for book in given if book} == {"StarCover.xlam"}


def test_a_module_in_the_current_folder_or_on_pythonpath_is_not_imported(tmp_path):
    for name in ("xl_starcover", "xlwings", "numpy"):
        (tmp_path / f"{name}.py").write_text("raise SystemExit('the planted module ran')")

    def start(*flags):
        # At an ordinary exit, xlwings would reach for the user's own Excel.
        command = [sys.executable, *flags, "-c", "import os, xl_starcover.excel.entry; os._exit(0)"]
        environment = {**os.environ, "PYTHONPATH": str(tmp_path)}
        return subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, text=True).stderr

    assert "the planted module ran" in start()
    assert start(*commands.ISOLATION) == ""


def test_the_vba_has_no_way_to_run_text_or_to_look_at_a_path():
    code = re.sub(r'"[^"\n]*"|\'.*', "", "\n".join(shipped_modules(WINDOWS_PYTHON).values()))
    barred = {"shell", "evaluate", "run", "exec", "eval", "macscript", "createobject", "environ", "path", "fullname"}
    assert barred.isdisjoint(re.findall(r"\w+", code.lower()))


def test_a_cell_cannot_use_the_writers_door(excel):
    excel.put("A1", CLEAN)
    assert excel.ask('StarCoverDo("0", "dress", "Sheet1", "end")').endswith(" The run was stopped.")
