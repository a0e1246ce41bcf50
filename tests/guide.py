"""docs/guide.md, followed as a reader would: its table saved, and its commands typed in order."""

import contextlib
import io
import re
import shlex
import shutil

from tests.shared import ROOT
from xl_starcover.cli import main

GUIDE = (ROOT / "docs" / "guide.md").read_text(encoding="utf-8")
# Each command, and what the guide shows it printing.
COMMANDS = dict(re.findall(r"```sh\nstarcover (.*)\n```\n```text\n([^`]*)```", GUIDE))


def table_headed(*headings):
    """The rows of the guide's table that begins with these headings."""
    start = GUIDE.index(f"| {' | '.join(headings)} |".replace("|  |", "| |"))
    top, _, *lines = GUIDE[start:].partition("\n\n")[0].splitlines()
    return [[cell.strip() for cell in line.split("|")[1:-1]] for line in (top, *lines)]


def follow(folder):
    """Leaves the results in `folder`, and returns what each command printed."""
    shutil.copytree(ROOT / "workbook", folder / "workbook")
    (folder / "mine.csv").write_text(re.search(r"```csv\n([^`]*)```", GUIDE)[1], encoding="utf-8")
    printed = {}
    for command in COMMANDS:
        with contextlib.chdir(folder), contextlib.redirect_stdout(io.StringIO()) as output:
            assert main(shlex.split(command)) == 0, command
        printed[command] = output.getvalue()
    return printed
