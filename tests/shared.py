"""Test data that is kept beside the checkout, and programs that a test may need."""

import importlib
import json
import os
import shutil
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
SHARED = ROOT.parent / "shared"
PAPER_PAIRS = [(0, 4), (0, 8), (1, 2), (1, 9), (2, 5), (2, 6), (3, 1), (3, 3), (4, 0), (4, 7)]


def shared_file(name):
    if not (SHARED / name).exists():
        pytest.skip(f"the public data is not in this checkout: ../shared/{name}")
    return SHARED / name


def shared_json(name):
    return json.loads(shared_file(name).read_text(encoding="utf-8"))


def shared_module(name):
    """The shared modules import one another by their bare names."""
    folder = str(shared_file(f"{name}.py").parent)
    sys.path.insert(0, folder)
    try:
        return importlib.import_module(name)
    finally:
        sys.path.remove(folder)


def program(name):
    return shutil.which(name) or unavailable(f"{name} is not installed")


def unavailable(reason):
    """Fails the test in CI on Linux, where .ci/run installs what is needed, and skips it elsewhere."""
    (pytest.fail if os.environ.get("CI") and sys.platform == "linux" else pytest.skip)(reason)
