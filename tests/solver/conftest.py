import pytest


@pytest.fixture
def rounds_alone(monkeypatch):
    """The search for a large roster, on a tiny one: nothing is left to the exact search."""
    for name, value in {
        "_SMALL": -1,
        "_MEDIUM": -1,
        "_PLACES_FOR_ALL_THE_WORK": 150,
        "_WORK_WORTH_COMPILING": 0,
    }.items():
        monkeypatch.setattr(f"xl_starcover.solver.roster.search.{name}", value)
