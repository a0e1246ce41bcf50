"""The command on large files, against a plain script."""

import compileall
import json
import math
import os
import subprocess
import sys
import tempfile
import time
import zipfile
from pathlib import Path

import numpy as np

import xl_starcover
from tests.table.files.building import xlsx_parts
from xl_starcover.solver.warm import warm_up
from xl_starcover.table.address import LAST_ROW, column_letters

from . import tables
from .timing import heading, line

SCRIPT = Path(__file__).with_name("plain_script.py")
SMALL, TENFOLD = (500, 1000), (1581, 3162)


def whole_processes(seed):
    # As an install leaves it, and as the script's libraries are.
    compileall.compile_dir(Path(xl_starcover.__file__).parent, quiet=1)
    warm_up()
    with tempfile.TemporaryDirectory() as folder:
        _against_the_script(Path(folder), seed)
        print()
        _awkward_files(Path(folder), seed)


def _against_the_script(folder, seed):
    ratios = ("ours, s", "script, s", "ours ÷ script", "ours ÷ script at ten times the cells")
    heading("500 × 1,000 to `--json`", *ratios, "our growth", "its growth")
    for family in (tables.uniform, tables.wages):
        for shape in (SMALL, TENFOLD):
            rows = _labelled(family(np.random.default_rng(seed), shape))
            _write_csv(folder / f"{shape[0]}.csv", rows)
            _write_xlsx(folder / f"{shape[0]}.xlsx", map(_xml_row, range(1, len(rows) + 1), rows))
        for suffix, reader, *flags in (
            ("csv", "`read_csv`"),
            ("xlsx", "pandas with calamine"),
            ("xlsx", "calamine alone", "--no-pandas"),
        ):
            ours, theirs = _contest(folder / f"{SMALL[0]}.{suffix}", flags, rounds=5)
            ours_large, theirs_large = _contest(folder / f"{TENFOLD[0]}.{suffix}", flags, rounds=1)
            figures = ours, theirs, ours / theirs, ours_large / theirs_large
            growths = ours_large / ours, theirs_large / theirs
            name = f"{family.__name__} .{suffix}, against {reader}"
            line(name, *(f"{figure:.2f}" for figure in figures), *(f"× {growth:.1f}" for growth in growths))


def _contest(path, flags, rounds):
    """The least time of each. They take turns, so that a busy spell of the computer falls on both."""
    times = []
    for _ in range(rounds):
        (ours, answer), (theirs, plain) = _starcover(path), _timed(SCRIPT, path, *flags)
        if not math.isclose(json.loads(answer.stdout)["total"], json.loads(plain.stdout)["total"]):
            raise SystemExit(f"The totals for {path.name} differ.")
        times.append((ours, theirs))
    return np.min(times, axis=0)


def _awkward_files(folder, seed):
    rng = np.random.default_rng(seed)
    small = _labelled(tables.wages(rng, (5, 10)))
    blanks = "".join(f'<c r="{column_letters(column)}#" s="1"/>' for column in range(1, 12))
    formatted = (f'<row r="#">{blanks}</row>'.replace("#", str(row)) for row in range(len(small) + 1, LAST_ROW + 1))
    pairs = ([f"Bus {n % 5000}", f"Driver {n // 20}", 10 + n * 7919 % 8000 / 100] for n in range(200_000))
    long_row = [12.5] * 5001
    xml_row = _xml_row("#", long_row)
    files = {
        "one line of 2 million cells": _write_csv(folder / "line.csv", [rng.integers(1, 999, 2_000_000).tolist()]),
        "a small table on a sheet formatted to its last row": _write_xlsx(
            folder / "formatted.xlsx", [*map(_xml_row, range(1, len(small) + 1), small), *formatted]
        ),
        "a list of 200,000 lines": _write_csv(folder / "list.csv", [["Bus", "Driver", "Wage"], *pairs]),
        "a CSV past the limit": _write_csv(folder / "over.csv", [long_row] * 5001),
        "an .xlsx past the limit": _write_xlsx(
            folder / "over.xlsx", (xml_row.replace("#", str(row)) for row in range(1, 5002))
        ),
    }
    heading("file", "whole process, s", "outcome")
    for name, path in files.items():
        seconds, process = _starcover(path, "--per-row", "2", *["--layout", "list"] * (path.stem == "list"))
        line(name, f"{seconds:.1f}", process.stderr.strip() if process.returncode else "solved")


def _starcover(path, *flags):
    return _timed("-m", "xl_starcover", "solve", path, "--json", *flags)


def _timed(*arguments):
    """Processor time, which other work on the computer hardly changes. Windows does not tell a child's."""
    clock = time.perf_counter if os.name == "nt" else lambda: os.times().children_user + os.times().children_system
    start = clock()
    process = subprocess.run([sys.executable, *arguments], capture_output=True, text=True, check=False)
    return clock() - start, process


def _labelled(wages):
    lines = (wages.astype(int) if (wages % 1 == 0).all() else wages).tolist()
    people = [f"Driver {column}" for column in range(wages.shape[1])]
    return [["Bus", *people], *([f"Bus {row}", *cells] for row, cells in enumerate(lines))]


def _write_csv(path, rows):
    with path.open("w") as file:
        file.writelines(",".join(map(str, row)) + "\n" for row in rows)
    return path


def _xml_row(row, cells):
    inside = (f' t="inlineStr"><is><t>{c}</t></is>' if isinstance(c, str) else f"><v>{c}</v>" for c in cells)
    written = (f'<c r="{column_letters(column)}{row}"{cell}</c>' for column, cell in enumerate(inside, 1))
    return f'<row r="{row}">{"".join(written)}</row>'


def _write_xlsx(path, xml_rows):
    """By hand, because a library would take minutes over the largest."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as package:
        for name, text in xlsx_parts(rows="ROWS").items():
            start, has_rows, end = text.partition("ROWS")
            with package.open(name, "w") as part:
                for piece in (start, *(xml_rows if has_rows else ()), end):
                    part.write(piece.encode())
    return path
