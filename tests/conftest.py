import gc
from datetime import datetime

import pytest


@pytest.fixture(autouse=True)
def _spare_the_collector():
    """The add-in collects garbage after each task, and would go through all that pytest and earlier tests hold."""
    gc.collect()
    gc.freeze()


@pytest.fixture(autouse=True)
def _before_any_plan_has_begun(monkeypatch):
    """The tests' plans have fixed dates, so the day on which the tests run must not count."""
    monkeypatch.setattr("xl_starcover.table.detect.past.present", lambda: datetime(2000, 1, 1))
