"""What a process of its own waits for in its first solve."""

import compileall
import os
import pickle
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import numpy as np

import xl_starcover
from xl_starcover.solver.warm import warm_up

from . import tables
from .timing import heading, line

_SOLVE = """
import pickle, sys, time
from xl_starcover import solve
with open(sys.argv[1], "rb") as file:
    table = pickle.load(file)
start = time.perf_counter()
solve(table, 2)
print(f"{time.perf_counter() - start:.2f}")
"""
_SCRIPTS = "from xl_starcover import solve; solve(table).pairs", "import lap; lap.lapjv(table)"
_ROWS = 50, 200, 500, 1000, 1500
_WITHOUT_NUMBA = "import sys; sys.modules['numba'] = sys.modules['llvmlite'] = None\n"


def first_solves(seed):
    warm_up()
    rng = np.random.default_rng(seed)
    cases = {f"wages, {n:,} × {2 * n:,}": tables.wages(rng, (n, 2 * n)) for n in (70, 500, 2000)}
    cases["list, 20,000 × 40,000"] = tables.long_list(rng, 20_000)
    heading("a process's first solve, s", "machine code in the cache", "none in the cache", "without Numba")
    for name, table in cases.items():
        with tempfile.TemporaryDirectory() as folder:
            (file := Path(folder, "table")).write_bytes(pickle.dumps(table))
            runs = ((_SOLVE, {}), (_SOLVE, {"NUMBA_CACHE_DIR": folder}), (_WITHOUT_NUMBA + _SOLVE, {}))
            line(name, *(_output("-c", script, file, **settings) for script, settings in runs))
    with tempfile.TemporaryDirectory() as folder:
        start = time.perf_counter()
        _output("-c", "from xl_starcover.solver.warm import warm_up; warm_up()", NUMBA_CACHE_DIR=folder)
        print(f"\nCompiling everything takes {time.perf_counter() - start:.1f} s.")


def against_lap(seed):
    """A whole script that loads one square table and solves it. The least time of five, taken in turn."""
    compileall.compile_dir(Path(xl_starcover.__file__).parent, quiet=1)
    heading("our script ÷ lap's", *(f"{rows:,} rows" for rows in _ROWS))
    for family in (tables.wages, tables.uniform):
        ratios = []
        for rows in _ROWS:
            with tempfile.TemporaryDirectory() as folder:
                np.save(file := Path(folder, "table.npy"), family(np.random.default_rng(seed), (rows, rows)))
                ours, theirs = np.min([[_seconds(script, file) for script in _SCRIPTS] for _ in range(5)], axis=0)
            ratios.append(f"{ours / theirs:.1f}")
        line(family.__name__, *ratios)


def _seconds(script, file):
    start = time.perf_counter()
    _output("-c", f"import sys, numpy; table = numpy.load(sys.argv[1]); {script}", file)
    return time.perf_counter() - start


def _output(*arguments, **settings):
    command = [sys.executable, *map(str, arguments)]
    return subprocess.run(
        command, env=os.environ | settings, stdout=subprocess.PIPE, text=True, check=True
    ).stdout.strip()
