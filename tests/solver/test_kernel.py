"""Each test is a process of its own, since what matters is what a process has to import and wait for."""

import os
import shutil
import subprocess
import sys

import pytest

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("kernels")]

# Prints a digest of the answers to tables of every kind.
SOLVE = """
import hashlib
import numpy as np
from xl_starcover import solve
rng, answers = np.random.default_rng(1), []
for shape, h, uses in (((40, 80), 2, 1), ((30, 400), 4, 1), ((200, 33), 1, 2), ((70, 50), 3, 5), ((110, 110), 1, 1)):
    for table in (rng.random(shape), rng.integers(1, 4, shape) * 1.0, rng.random(shape).round(3)):
        for forbidden in (0, 0.5, 0.95):
            wages = np.where(rng.random(shape) < forbidden, np.nan, table)
            wages.flags.writeable = bool(forbidden)
            cover = solve(wages, h, uses=uses, method="fast")
            answers.append((cover.pairs, cover.row_potentials.tolist(), cover.column_potentials.tolist()))
print(hashlib.sha256(repr(answers).encode()).hexdigest())
"""
WARM_UP = "from xl_starcover.solver.warm import warm_up; print(warm_up())\n"
NO_NUMBA = "import sys; sys.modules['numba'] = sys.modules['llvmlite'] = None\n"
# Between these two, a script runs with every kernel as machine code. They print whether Numba had to compile any.
AT_ONCE = """
from numba.core import event
from xl_starcover.solver.kernels import kernel
kernel._spent.earlier = 1e9
event.register("numba:compile", compilations := event.RecordingListener())
"""
COMPILED = "print(bool(compilations.buffer))\n"
ONE_KERNEL = "import numpy; from xl_starcover.solver.costs import Costs; print(Costs.of(numpy.eye(2), False).count)\n"


def run(script, cache, folder=None):
    environment = {**os.environ, "NUMBA_CACHE_DIR": str(cache)}
    command = [sys.executable, "-W", "error::RuntimeWarning", "-c", script]
    done = subprocess.run(command, capture_output=True, text=True, env=environment, cwd=folder)
    assert done.returncode == 0, done.stderr
    return done.stdout.split()


@pytest.fixture(scope="module")
def warm_cache(tmp_path_factory):
    cache = tmp_path_factory.mktemp("cache")
    assert run(WARM_UP, cache) == ["True"]
    return cache


def test_after_warming_up_nothing_is_compiled_and_answers_are_as_without_numba(warm_cache, tmp_path):
    is_compiled, digest = run(NO_NUMBA + WARM_UP + SOLVE, tmp_path)
    assert is_compiled == "False"
    assert run(AT_ONCE + SOLVE + COMPILED, warm_cache) == [digest, "False"]


def test_a_small_table_loads_nothing(warm_cache):
    script = "import sys, xl_starcover; xl_starcover.solve([[1, 2], [3, 5]], method='fast')\n"
    assert run(script + "print('numba' in sys.modules)", warm_cache) == ["False"]


def test_a_table_that_is_worth_loading_for_does_not_wait_for_compiling(warm_cache, tmp_path):
    script = "from xl_starcover.solver.kernels import kernel; kernel._WORTH_IMPORTING = 0\n" + ONE_KERNEL
    script += "print(any(each.compiled for each in kernel._kernels))"
    assert run(script, warm_cache) == ["4", "True"]
    assert run(script, tmp_path) == ["4", "False"]


def test_repeated_small_tables_come_to_run_compiled(tmp_path):
    script = """
import numpy, xl_starcover
from xl_starcover.solver.kernels import kernel
table, solves = numpy.random.default_rng(0).random((30, 60)).round(2), 0
while not any(each.compiled for each in kernel._kernels) and solves < 3000:
    solves += xl_starcover.solve(table, method="fast").proved
print(solves)
"""
    assert 2 < int(run(script, tmp_path)[0]) < 3000
    assert list(tmp_path.rglob("*.nbc"))


@pytest.mark.parametrize("ending", ["nbi", "nbc"])
def test_a_damaged_cache_is_mended(warm_cache, tmp_path, ending):
    cache = shutil.copytree(warm_cache, tmp_path / "cache")
    for file in cache.rglob(f"*.{ending}"):
        file.write_bytes(file.read_bytes()[:-50])
    assert run(AT_ONCE + ONE_KERNEL + COMPILED, cache) == ["4", "True"]
    assert run(AT_ONCE + ONE_KERNEL + COMPILED, cache) == ["4", "False"]


def test_with_nowhere_to_cache_it_a_kernel_is_still_compiled(tmp_path):
    nowhere = "import tempfile; tempfile.TemporaryFile = lambda **_: open('/')\n"  # how Numba tries a folder
    assert run(nowhere + AT_ONCE + ONE_KERNEL + COMPILED, tmp_path) == ["4", "True"]
    assert not list(tmp_path.rglob("*.nbc"))


def test_a_process_that_outlives_an_upgrade_does_not_cache_old_code_as_new(tmp_path):
    source = "from xl_starcover.solver.kernels import Kernel\n@Kernel\ndef answer(x):\n    return x + {}\n"
    (tmp_path / "release.py").write_text(source.format(1))
    upgrade = f"import release; open('release.py', 'w').write({source.format(1000)!r})\n"
    ask = AT_ONCE + "import release; print(release.answer(0))"
    assert run(upgrade + ask, tmp_path / "cache", tmp_path) == ["1"]
    assert run(ask, tmp_path / "cache", tmp_path) == ["1000"]


@pytest.mark.skipif(sys.platform != "linux", reason="it takes Linux's own switch")
def test_where_executable_memory_is_denied_the_solver_is_interpreted(warm_cache):
    deny = "import ctypes; print(ctypes.CDLL(None).prctl(65, 1, 0, 0, 0))\n"  # PR_SET_MDWE
    refusal, is_compiled, count = run(deny + WARM_UP + ONE_KERNEL, warm_cache)
    if refusal != "0":
        pytest.skip("Linux before 6.3 cannot deny executable memory to one process")
    assert (is_compiled, count) == ("False", "4")
