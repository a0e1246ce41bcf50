import pytest

from tests.excel.stand_in.excel import Excel
from tests.excel.stand_in.server import LocalMac, LocalServer
from tests.table.reading import CLEAN
from xl_starcover import paper
from xl_starcover.excel import log
from xl_starcover.excel.reading import formula

NORMAL = (True, True, True, -4105, False)  # Excel.switches, as a user leaves them
on_both_systems = pytest.mark.parametrize(
    "system", [LocalServer, pytest.param(LocalMac, marks=pytest.mark.slow)], ids=["Windows", "macOS"]
)
on_macos = pytest.mark.parametrize("system", [LocalMac], ids=["macOS"])


@pytest.fixture
def system():
    return LocalServer


@pytest.fixture
def excel(system):
    formula._recent.clear()
    return Excel(system())


@pytest.fixture
def logged(tmp_path):
    log.keep_in(tmp_path)
    yield lambda: "\n".join(log.lines_in(tmp_path / log.LOG_NAME))
    log.keep_in(None)


@pytest.fixture
def paper_excel(excel):
    excel.put("A1", paper.example_cells()[:6])
    return excel


@pytest.fixture
def small(excel):
    excel.put("A1", CLEAN)
    return excel


@pytest.fixture
def ready(small):
    """For the button. The model would take seconds over the Steps sheet."""
    small.put("H1", [["Star Cover options"], ["steps", "no"]])
    return small
