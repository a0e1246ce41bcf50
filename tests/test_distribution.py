"""What a user gets: the installed package, the example workbooks and the docs."""

import doctest
import json
import os
import re
import shlex
import shutil
import subprocess
import sys

import openpyxl
import pytest

from tests.shared import ROOT, program, unavailable
from workbook import make_examples
from xl_starcover.cli import main
from xl_starcover.options import OPTIONS
from xl_starcover.report.views import VIEW_NAMES

PAGES = sorted([*ROOT.glob("*.md"), *ROOT.glob("docs/**/*.md")])
PIP = [sys.executable, "-m", "pip", "--quiet"]


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_it_runs_when_installed_outside_the_checkout(tmp_path, source):
    if source == "wheel":
        subprocess.run([*PIP, "wheel", "--no-deps", "--wheel-dir", tmp_path, ROOT], check=True)
        (origin,) = tmp_path.glob("*.whl")
    else:
        program("git")
        origin = f"git+{ROOT.as_uri()}" if (ROOT / ".git").exists() else unavailable("this is not a git checkout")
    subprocess.run([*PIP, "install", "--no-deps", "--target", tmp_path / "site", origin], check=True)
    use = "import xl_starcover.cli as c; c.main(['build-addin']); c.main(['demo']); print(c.__file__)"
    environment = {**os.environ, "PYTHONPATH": str(tmp_path / "site")}
    output = subprocess.check_output([sys.executable, "-c", use], cwd=tmp_path, env=environment, encoding="latin-1")
    assert "Total 155" in output
    assert str(tmp_path / "site") in output
    assert (tmp_path / "StarCover.xlam").exists()


def cells(path):
    return [list(sheet.values) for sheet in openpyxl.load_workbook(path)]


def test_the_example_workbooks_are_what_their_script_makes(tmp_path):
    make_examples.main(tmp_path)
    made, kept = (
        {path.name: cells(path) for path in folder.glob("*.xlsx")} for folder in (tmp_path, ROOT / "workbook")
    )
    assert made == kept


@pytest.mark.parametrize(
    ("name", "assigned", "total"),
    [
        ("paper-example.xlsx", 10, 155),
        ("depot-week.xlsx", 51, pytest.approx(7699.3, rel=1e-3)),
        ("form-export.xlsx", 24, 28),
        ("transportation.xlsx", 3300, 52270),
    ],
)
def test_each_example_workbook_works_as_it_says(tmp_path, monkeypatch, capsys, name, assigned, total):
    shutil.copy(ROOT / "workbook" / name, tmp_path)
    monkeypatch.chdir(tmp_path)
    (command,) = (line.partition("starcover ")[2] for (line,) in cells(name)[-1] if "starcover " in line)
    assert main([*shlex.split(command), "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["assigned"], found["total"], found["questions"]) == (assigned, total, [])


def leads_somewhere(page, link):
    file, _, anchor = link.partition("#")
    target = page.parent / file if file else page
    if not (anchor and target.exists()):
        return target.exists()
    headings = re.findall(r"^#+ (.+)", target.read_text(encoding="utf-8"), re.MULTILINE)
    return anchor in {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_docs_examples_run_and_their_links_lead_somewhere(page):
    text = page.read_text(encoding="utf-8")
    examples = doctest.DocTestParser().get_doctest(text.replace("```", "\n"), {}, page.name, str(page), 0)
    assert doctest.DocTestRunner().run(examples).failed == 0
    assert [link for link in re.findall(r"\]\((?!https?:)([^)]+)", text) if not leads_somewhere(page, link)] == []


@pytest.mark.parametrize(("page", "names"), [("reference.md", OPTIONS), ("results.md", VIEW_NAMES)])
def test_the_manual_has_every_option_and_view(page, names):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    assert [name for name in names if f"| `{name}` |" not in text] == []
