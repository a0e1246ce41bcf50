"""The readings of the invented cases and of seeded tables, as recorded. A change to one must be meant.

`python -m tests.table.test_recorded_readings` records them again.
"""

import hashlib
import json
from functools import partial
from pathlib import Path

import pytest

from tests.cases import cases_in
from tests.table.messy import messy_table
from tests.table.reading import read
from tests.table.test_dressed_up import DRESSES, clean_table, dressed_up
from xl_starcover import OpenQuestion, StarCoverError, cli

RECORD = Path(__file__).with_name("recorded_readings.json")
SEEDED = {
    "clean": (lambda seed: clean_table(seed)[::2], 350),
    "dressed up": (lambda seed: dressed_up(seed // len(DRESSES), DRESSES[seed % len(DRESSES)])[:2], 144),
    "messy": (messy_table, 400),
}
FOLDERS = ("tables", "files", "readings")


def digest(read_it):
    """Of the problem that was read and of the open question, which is what stored workbooks depend on."""
    try:
        table = read_it()
        found = table.fingerprint, table.row_labels, table.column_labels, sorted(table.rules.items()), table.questions
    except OpenQuestion as error:
        found = error.question
    except StarCoverError:
        return "refused"
    return hashlib.sha256(ascii(found).encode()).hexdigest()[:7]


def of_seeded(kind):
    make, count = SEEDED[kind]
    return {str(seed): digest(partial(read, *make(seed))) for seed in range(count)}


def of_cases(folder):
    def read_case(case):
        given = cli._parser().parse_args(["read", str(case["path"]), *case["args"]])
        return cli._table_in(given, may_ask=False)[0]

    return {name: digest(partial(read_case, case)) for name, case in cases_in(folder).items()}


def changed(name, found):
    recorded = dict(entry.rsplit(":", 1) for entry in json.loads(RECORD.read_bytes())[name].split())
    return [key for key, digest in recorded.items() if found[key] != digest]


@pytest.mark.slow
@pytest.mark.parametrize("kind", SEEDED)
def test_seeded_tables_are_read_as_recorded(kind):
    assert changed(kind, of_seeded(kind)) == []


@pytest.mark.parametrize("folder", FOLDERS)
def test_the_cases_are_read_as_recorded(folder):
    assert changed(folder, of_cases(folder)) == []


if __name__ == "__main__":
    readings = {kind: of_seeded(kind) for kind in SEEDED} | {folder: of_cases(folder) for folder in FOLDERS}
    lines = {name: " ".join(f"{key}:{digest}" for key, digest in found.items()) for name, found in readings.items()}
    RECORD.write_text(json.dumps(lines, indent=1) + "\n", encoding="utf-8")
