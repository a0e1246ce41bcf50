import gc
import time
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


@pytest.fixture
def zone_of_the_computer():
    """Sets it, for as long as the test runs."""
    if not hasattr(time, "tzset"):
        pytest.skip("a process cannot choose its time zone here")
    with pytest.MonkeyPatch.context() as patch:
        yield lambda name: (patch.setenv("TZ", name), time.tzset())
    time.tzset()
