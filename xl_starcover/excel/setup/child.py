"""Runs a check in a Python of its own, started as Excel starts it, so that a check which hangs can be ended."""

import subprocess
from tempfile import TemporaryFile

from ...solver import StarCoverError
from ..addin.commands import ISOLATION, this_interpreter

_PATIENCE = 180  # seconds; the first start after an install can be slow under a virus scanner


def run_python(*arguments: str, seconds: float = _PATIENCE) -> str:
    """The last line that it prints. After `seconds` it is ended, and `subprocess.TimeoutExpired` is raised."""
    command = [this_interpreter(), *ISOLATION, *arguments]
    # Not pipes: a process that the child leaves running would hold them open, and no timeout ends that wait.
    with TemporaryFile("w+", errors="replace") as output, TemporaryFile("w+", errors="replace") as errors:
        done = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=output, stderr=errors, timeout=seconds)
        printed = errors if done.returncode else output
        printed.seek(0)
        lines = printed.read().strip().splitlines() or [""]
    if done.returncode:
        raise StarCoverError(lines[-1] or f"Python ended with code {done.returncode}")
    return lines[-1]
