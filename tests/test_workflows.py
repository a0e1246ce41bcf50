"""The hosted workflows, read without running them."""

import re
import runpy
import subprocess
import sys

import pytest

from tests.shared import ROOT
from xl_starcover.cli import main
from xl_starcover.excel.places import Places

TESTS, EXCEL = WORKFLOWS = [ROOT / ".github/workflows" / name for name in ("tests.yml", "excel.yml")]


def validate(*paths):
    """Against the copy of GitHub's schema that check-jsonschema ships, so nothing is downloaded."""
    command = [sys.executable, "-m", "check_jsonschema", "--builtin-schema", "vendor.github-workflows", *paths]
    done = subprocess.run(command, capture_output=True, text=True)
    return done.returncode, done.stdout + done.stderr


def text_of(workflow):
    return workflow.read_text(encoding="utf-8").replace("\\", "/")


def test_the_workflows_fit_githubs_schema():
    code, output = validate(*WORKFLOWS)
    assert code == 0, output


def test_the_schema_would_notice_a_misspelt_key(tmp_path):
    (spoilt := tmp_path / "spoilt.yml").write_bytes(EXCEL.read_bytes().replace(b"runs-on:", b"run-on:"))
    code, output = validate(spoilt)
    assert (code, "'runs-on' is a required property" in output) == (1, True), output


@pytest.mark.parametrize("workflow", WORKFLOWS, ids=lambda path: path.name)
def test_the_scripts_that_they_run_exist(workflow):
    scripts = re.findall(r"(?:\.ci|\.github|install)/[\w./-]+", text_of(workflow))
    assert scripts
    assert [script for script in scripts if not (ROOT / script).is_file()] == []


def test_windows_and_macos_run_the_readmes_test_command_and_the_slow_tests():
    commands = re.findall(r"\.venv/\$\{\{.*\}\}/(.+)", text_of(TESTS))
    *commands, slow = commands
    assert " && ".join(f".venv/bin/{command}" for command in commands) in text_of(ROOT / "README.md")
    assert slow == f"{commands[-1]} -m slow"


def test_the_doctor_has_the_flags_that_it_is_given(capsys):
    ((command, *flags),) = map(str.split, re.findall(r"starcover\.exe\" ([\w -]+)", text_of(EXCEL)))
    with pytest.raises(SystemExit):
        main([command, "--help"])
    assert {"--excel", "--report"} <= {*flags} <= {*re.findall(r"--[\w-]+", capsys.readouterr().out)}


def test_the_addin_and_its_python_are_looked_for_where_the_script_puts_them(monkeypatch, tmp_path):
    monkeypatch.setenv("APPDATA", "$env:APPDATA")
    monkeypatch.setenv("LOCALAPPDATA", "%LOCALAPPDATA%")
    default_folder = runpy.run_path(str(ROOT / "install/bootstrap.py"))["default_folder"]
    monkeypatch.setitem(default_folder.__globals__, "IS_WINDOWS", True)
    assert f'"{default_folder().as_posix()}/python/Scripts/' in text_of(EXCEL)
    assert f'"{Places.of("win32", tmp_path).addin.as_posix()}"' in text_of(EXCEL)
