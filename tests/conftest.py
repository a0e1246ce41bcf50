import gc

import pytest


@pytest.fixture(autouse=True)
def _spare_the_collector():
    """The add-in collects garbage after each task, and would go through all that pytest and earlier tests hold."""
    gc.collect()
    gc.freeze()
