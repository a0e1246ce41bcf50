"""Each kind of problem through each door. The command and `assign` are whole processes, from a file to its answer."""

import compileall
import csv
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import xl_starcover
from xl_starcover.options import as_flags
from xl_starcover.solver.warm import warm_up

from . import tables
from .add_in import Workbook
from .timing import heading, line

_SCRIPT = "import sys; from xl_starcover import assign; assign('jobs.csv', options=sys.argv[1]).cover.pairs"
_WEEK, _MONTH = "2027-03-01 - 2027-03-07", "2027-03-01 - 2027-03-28"


def wage_table(rng, jobs):
    wages = tables.wages(rng, (jobs, 2 * jobs)).tolist()
    rows = [["Bus", *(f"Driver {n}" for n in range(2 * jobs))], *([f"Bus {n}", *row] for n, row in enumerate(wages))]
    return {"jobs.csv": rows}, {}


def form(rng, students):
    choices = ([f"Student {n}", *(f"Club {c}" for c in rng.permutation(students // 5)[:3])] for n in range(students))
    return {"jobs.csv": [["Student", "First choice", "Second choice", "Third choice"], *choices]}, {"h": "6"}


def long_list(rng, jobs):
    pairs = tables.long_list(rng, jobs).tocoo()
    lines = ([f"Bus {r}", f"Driver {c}", float(w)] for r, c, w in zip(pairs.row, pairs.col, pairs.data, strict=True))
    return {"jobs.csv": [["Bus", "Driver", "Wage"], *lines]}, {"h": "2"}


def roster(rng, duties_a_day, **options):
    starts = rng.choice([5, 6, 7, 9, 13, 14, 15, 22], duties_a_day)
    duties = ([f"D{n}", "Daily", f"{start:02}:00", f"{(start + 8) % 24:02}:00"] for n, start in enumerate(starts))
    drivers = ([f"Driver {n}", int(rng.integers(70, 100)) / 5, 48] for n in range(round(1.7 * duties_a_day)))
    files = {
        "jobs.csv": [["Duty", "Days", "Start", "End"], *duties],
        "staff.csv": [["Driver", "Hourly rate", "Max hours per week"], *drivers],
    }
    return files, {"staff": "staff.csv", **options}


def doors(seed):
    compileall.compile_dir(Path(xl_starcover.__file__).parent, quiet=1)
    warm_up()
    rng = np.random.default_rng(seed)
    cases = {
        **{f"wages, {n} × {2 * n}": wage_table(rng, n) for n in (5, 200)},
        **{f"a form of {n:,} students": form(rng, n) for n in (30, 3000)},
        **{f"a list of about {20 * n:,} pairs": long_list(rng, n) for n in (20, 5000)},
        **{f"a week of {7 * n} duties": roster(rng, n, plan=_WEEK) for n in (7, 50)},
        **{f"a month of {28 * n:,} duties, `usual`": roster(rng, n, plan=_MONTH, rules="usual") for n in (5, 50)},
    }
    heading("problem", "the command, s", "`assign`, s", "the formula, s", "the button, s", "its calls into Excel")
    for name, (files, options) in cases.items():
        with tempfile.TemporaryDirectory() as folder:
            for file, rows in files.items():
                with Path(folder, file).open("w", newline="") as opened:
                    csv.writer(opened).writerows(rows)
            book = Workbook(files)
            line(name, *_through_each(folder, book, options))
            if "rules" in options:
                sick_call = {"previous": "jobs-starcover.xlsx", "away": "Driver 1:2027-03-09 - 2027-03-12"}
                sick_call["now"] = "2027-03-09"
                line("a sick call in that month", *_through_each(folder, book, options | sick_call))


def _through_each(folder, book, options):
    command = ["-m", "xl_starcover", "solve", "jobs.csv", *as_flags(list(options.items()))]
    script = ["-c", _SCRIPT, "; ".join(map("=".join, options.items()))]
    for arguments in (command, script):
        start = time.perf_counter()
        subprocess.run([sys.executable, *arguments], cwd=folder, stdout=subprocess.DEVNULL, check=True)
        yield f"{time.perf_counter() - start:.1f}"
    yield book.formula(options)
    yield from book.button(options)
