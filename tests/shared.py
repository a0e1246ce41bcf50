"""Test data that is kept beside the checkout, and programs that a test may need."""

import importlib.util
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
    spec = importlib.util.spec_from_file_location(name, shared_file(f"{name}.py"))
    spec.loader.exec_module(module := importlib.util.module_from_spec(spec))
    return module


def program(name):
    return shutil.which(name) or unavailable(f"{name} is not installed")


def unavailable(reason):
    """Fails the test in CI on Linux, where .ci/run installs what is needed, and skips it elsewhere."""
    (pytest.fail if os.environ.get("CI") and sys.platform == "linux" else pytest.skip)(reason)
