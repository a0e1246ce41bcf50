"""The proof on the sheets: LibreOffice recalculates it, and a spoiled potential fails it."""

import math
from functools import partial

import numpy as np
import openpyxl
import pytest

from tests.office import all_converted
from tests.report.answers import answered, clubs, long_list, shifts, shipments, supervised, values, written
from tests.shared import shared_json
from xl_starcover import StarCoverError, paper
from xl_starcover.report.sheets.neutral import CHECK_CELL, FAILED, PASSED

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("proof sheets")]  # they share one slow fixture

CHECK = ("Neutral matrix", CHECK_CELL)
FURTHER = "More potentials"
RNG = np.random.default_rng(5)
GAPS = [[4.1, 1.25, None, None, None], [2.2, 0.1, None, None, None], [7, None, 3.3, 9.95, 2]]
GRADES = ["Trainee", "Senior", "Senior", None, "Trainee", "Trainee", "Trainee", "Senior", "Senior", "Senior"]
TURNED = {"transposed": True}
of_paper, of_gaps = partial(answered, paper.WAGES), partial(answered, GAPS)
CASES = {
    "paper": partial(of_paper, "what_if; optimal_covers=3; next_best=3", order=paper.ORDER),
    "maximize": partial(of_paper, maximize=True),
    "transposed": partial(of_paper, table=TURNED),
    "short": partial(of_gaps, h=2),
    "spare": partial(of_gaps, h=1, maximize=True),
    "mixed h": partial(of_gaps, h=[1, 1, 3]),
    "floats": partial(answered, RNG.random((4, 8))),
    "huge": partial(answered, [[1e99, 0.01, 0.02, 1e15], [1e99, 0.03, 1e9, 0.07]]),
    "times": partial(answered, RNG.integers(400, 550, (2, 4)) / 1440, table={"number_format": "h:mm"}),
    "uses": partial(of_paper, h=4, uses=2),
    "uses, maximize": partial(of_gaps, h=2, uses=2, maximize=True),
    "locked": partial(of_paper, locked=[(0, 2), (1, 0)]),
    "at_least": partial(of_gaps, h=3, at_least=1),
    "full crews": partial(of_gaps, h=2, full_crews=True),
    "worst": partial(of_paper, objective="worst"),
    "fast": partial(answered, np.round(RNG.uniform(10, 99, (15, 30)), 2)),
    "slots": shifts,
    "even": partial(answered, [[1, 5], [1, 6]], h=1, uses=2, even="people"),
    "minimums": partial(shifts, even="people", uses_at_least=[0, 0, 2]),
    "groups": supervised,
    "kinds": partial(of_paper, h=2, kinds=GRADES, kind_at_least={"Senior": 1}, kind_at_most={"Trainee": 1}),
    "kinds, locked": partial(of_paper, h=2, kinds=GRADES, kind_at_least={"Senior": 1}, locked=[(0, 0)], maximize=True),
    "slot limit": partial(shifts, slots=["Night", "Night", "Night", "Day"], slot_limit={"Night": 2}, locked=[(0, 0)]),
    "priority": partial(of_paper, priority=range(10)),
    "priority, amounts": partial(shipments, priority=[2, 1, 2]),
    "list, kinds": partial(answered, long_list(90, 200, 4), h=2, kinds=[*"ABCD"] * 50, kind_at_most=1),
    "list, priority": partial(answered, long_list(90, 200, 3), h=2, priority=range(200), unranked="last"),
    "no job in a group": partial(supervised, groups=[None] * 3, group_limit=1),
    "amounts": shipments,
    "millions": partial(shipments, (30_000_000, 50_000_001), (20_000_000, 25_000_000, 45_000_000)),
    "capped amounts": partial(shipments, per_pair=12, locked=[(0, 2)]),
    "unranked": partial(clubs, h=[0, 1, 4], unranked="last"),
    "together and apart": partial(of_paper, together=[(0, 1)], apart=[(4, 8)]),
    "list": partial(answered, long_list(90, 200, 3), h=2),
    "list, turned": partial(answered, long_list(90, 200, 3), table=TURNED, h=3, uses=2, maximize=True),
    "list, unranked": partial(answered, long_list(100, 200, 1), h=2, unranked="last"),
    "list, slots": partial(answered, long_list(90, 200, 4), h=4, uses=3, slots=[n % 7 for n in range(90)]),
}


def mixed(seed):
    """A small table under a random mix of rules."""
    rng = np.random.default_rng(seed)
    while True:
        height, width = rng.integers(3, 7, 2).tolist()
        wages = rng.random((height, width)) if seed % 5 == 0 else rng.integers(-300, 900, (height, width)) / 100
        wages[rng.random(wages.shape) < 0.25] = np.nan
        offered = [
            {"maximize": True},
            {"at_least": 1},
            {"uses_at_least": 1},
            {"even": str(rng.choice(["people", "jobs"]))},
            {"groups": rng.choice(["A", "B", None], height).tolist(), "group_limit": 3},
            {"slots": rng.choice(["Mon", "Tue", None], height).tolist()},
            {"slots": ["Night"] * height, "slot_limit": 2},
            {"kinds": (["A", "B", None] * 2)[:width], "kind_at_least": {"A": 1}, "kind_at_most": {"B": 1}},
            {"priority": rng.integers(0, 3, width).tolist()},
            {"per_pair": [2, math.inf][seed % 2]},
            {"unranked": "last"},
            {"locked": [(0, 0)]},
            {"objective": "worst"},
            {"full_crews": True},
            {"apart": [(0, 1)], "together": [(1, 2)]},
        ]
        rules = {name: value for rule in offered if rng.random() < 0.3 for name, value in rule.items()}
        h, uses = rng.integers(1, 4, height).tolist(), rng.integers(1, 4, width).tolist()
        try:
            return answered(wages, table={"transposed": seed % 3 == 0}, h=h, uses=uses, **rules)
        except StarCoverError:  # a mix that the solver refuses by name
            continue


CASES |= {f"mix {seed}": partial(mixed, seed) for seed in range(20)}


def under(heading, line=1, sheet=FURTHER):
    """Finds a cell by the heading above it."""

    def find(book):
        cell = next(cell for row in book[sheet].iter_rows() for cell in row if cell.value == heading)
        return cell.offset(line, 0)

    return find


def beside(label):
    return lambda book: next(row[1] for row in book[FURTHER].iter_rows() if row[0].value == label)


SPOILED = {
    "V": ("paper", under("V", sheet="Potentials")),
    "U of someone spare": ("spare", lambda book: book["Potentials"]["F9"]),
    "V with uses": ("uses", under("V", sheet="Potentials")),
    "Z": ("uses", under("Z")),
    "W": ("slots", under("W")),
    "W above one": ("slot limit", under("W")),
    "K": ("kinds", under("K")),
    "K in a list": ("list, kinds", under("K")),
    "V with turns": ("priority", under("V", sheet="Potentials")),
    "G at its limit": ("groups", under("G")),
    "G with room": ("groups", under("G", 2)),
    "V with amounts": ("amounts", under("V", sheet="Potentials")),
    "base": ("amounts", beside("Base for V")),
    "evenness": ("even", beside("Price of unevenness")),
    "unranked": ("unranked", beside("Price of an unranked pair")),
    "U in a list": ("list", under("U", sheet="Potentials")),
    "W in a list": ("list, slots", under("W")),
}
CHANGES = {"up": 50, "down": -50}


def without_values(path, name, find=None, change=0):
    """openpyxl drops the saved values, so LibreOffice has only the formulas to go by."""
    book = openpyxl.load_workbook(path)
    if find:
        find(book).value += change
    book.save(bare := path.with_name(f"bare {name}.xlsx"))
    return bare


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    """By name, the path of each workbook as written and as recalculated."""
    folder = tmp_path_factory.mktemp("books")
    saved = {name: written(folder / f"{name}.xlsx", make()) for name, make in CASES.items()}
    bare = {name: without_values(path, name) for name, path in saved.items()}
    for name, (case, find) in SPOILED.items():
        for way, change in CHANGES.items():
            bare[f"{name} {way}"] = without_values(saved[case], f"{name} {way}", find, change)
    assert CHECK not in values(bare["paper"])
    return saved, dict(zip(bare, all_converted(list(bare.values()), "xlsx"), strict=True))


def nearly(cells):
    return {at: pytest.approx(v, rel=1e-12, abs=1e-12) if isinstance(v, float | int) else v for at, v in cells.items()}


@pytest.mark.parametrize("case", CASES)
def test_libreoffice_recalculates_every_sheet_to_the_saved_values(books, case):
    saved, recalculated = (values(paths[case]) for paths in books)
    assert saved[CHECK] == PASSED
    assert recalculated == nearly(saved)


@pytest.mark.parametrize("way", CHANGES)
@pytest.mark.parametrize("potential", SPOILED)
def test_a_spoiled_potential_fails_the_check(books, potential, way):
    assert values(books[1][f"{potential} {way}"])[CHECK] == FAILED


def test_the_closing_step_is_named_as_ours_and_recalculates(tmp_path):
    stall = shared_json("paper/stalls.json")[0]
    path = written(tmp_path / "stall.xlsx", answered(stall["wages"], "steps", h=stall["h"], method="normalize"))
    saved = values(path)
    assert any("our closing step, not the paper's" in str(value) for value in saved.values())
    assert values(all_converted([without_values(path, "stall")], "xlsx")[0]) == nearly(saved)
