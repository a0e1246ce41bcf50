"""The Checks sheet: LibreOffice recalculates it, and a spoiled line fails the rule that it breaks and no other."""

import numpy as np
import openpyxl
import pytest

from tests.office import all_converted
from tests.report.answers import shown, values, written
from tests.report.depots import routes, shifts_round_the_clock, timed, trips
from xl_starcover.report.sheets import checks
from xl_starcover.report.sheets.checks import CHECK_CELL, FAILED, PASSED, PASSED_FROM_NOW

pytestmark = pytest.mark.xdist_group("checks")  # they share one slow fixture

PEOPLE = ["Ann", "A*", "=Bo", "007"]  # as a pattern, the second would match the first
# Each duty's name, day, start and end, and the only person who may take it.
DUTIES = [
    ("School", 0, 6, 10, 0),
    ("Town", 0, 11, 14, 0),
    ("Ring", 1, 6, 14, 0),
    ("Hills", 2, 6, 12, 0),
    ("Market", 3, 6, 8, 1),
    ("Depot", 5, 6, 7, 1),
    ("Yard", 5, 8, 9, 1),
    ("Coast", 6, 8, 20, 1),
    ("Zoo", 0, 9, 12, 2),
    ("Night", 1, 22, 25, 2),
    ("Pool", 0, 14 + 1 / 6, 15, 3),
    ("Fair", 7, 8, 20, 3),
]
UNREADABLE, OVERLAP = "Names and times can be read", "Nobody is in two places at once"
REST, TURNAROUND, DAYS = "Least hours of rest", "Least hours of turnaround", "Most days in a row"
HOURS, JOBS = "Most hours a week", "Most duties a week"
HOURS_SHORT, JOBS_SHORT = "Hours short of minimums, at most", "Duties short of minimums, at most"


def depot():
    wages = np.full((len(DUTIES), len(PEOPLE)), np.nan)
    wages[np.arange(len(DUTIES)), [duty[-1] for duty in DUTIES]] = 100
    duties = [(name, 24 * day + start, 24 * day + end) for name, day, start, end, _ in DUTIES]
    limits = {"max_hours": [30, 40, 40, np.inf], "min_hours": [0, 3, 0, 0], "uses": 5, "uses_at_least": [0, 1, 0, 0]}
    rules = {"rest": 11, "turnaround": 0.5, "days_in_a_row": 3, "period": "week", **limits}
    return timed(wages, duties, people=", ".join(PEOPLE), **rules)


def routes_by_person():
    return routes([[4, 4, 4], [3, 3, 3], [6.5, 6.5, 6.5], [9, 9, 15]], max_hours=[10, 16, 14])


def bad_past():
    """Until Wednesday noon Ann did everything: two jobs at once, no rest, too many hours and too many days running."""
    duties = [("Long", 6, 20), ("Twin", 6, 8), ("Inner", 9, 10), ("Dawn", 25, 30), ("Ring", 54, 55)]
    duties += [("Zoo", 68, 69), ("Coast", 78, 80), ("Fair", 126, 128)]
    previous = [(row, 0) for row in range(5)] + [(5, 1), (6, 1), (7, 1)]
    rules = {"rest": 9, "days_in_a_row": 2, "max_hours": [20, 40], "previous": previous, "now": 60}
    return timed([[1, 2]] * len(duties), duties, "weekdays", "Ann, Bo", **rules)


def day_begun():
    """Two days running are the most, but Ann has begun her third. So she may finish it."""
    duties = [("Long", 6, 8), ("Twin", 6, 7), ("Dawn", 30, 31), ("Ring", 54, 55), ("Zoo", 68, 69)]
    rules = {"days_in_a_row": 2, "previous": [(row, 0) for row in range(5)], "now": 60}
    return timed([[1, 2]] * len(duties), duties, "weekdays", "Ann, Bo", **rules)


ANSWERS = {
    "bad past": bad_past,
    "day begun": day_begun,
    "depot": depot,
    "trips": lambda: trips(turnaround=1 / 6),
    "by the day": lambda: shifts_round_the_clock(period="day", max_hours=8, min_hours=8, uses=1),
    "routes": routes,
    "routes by person": routes_by_person,
}
# The answer, what is typed over which cell of which duty's line, and the rules that must then fail.
SPOILED = {
    "overlap": ("depot", [("Zoo", "Driver", "Ann")], {OVERLAP, TURNAROUND}),
    "overlap by a new end": ("trips", [("Harbour", "End", 13.5 / 24)], {OVERLAP, TURNAROUND}),
    "rest after a night": ("depot", [("Night", "Driver", "Ann")], {REST}),
    "a minute too little rest": ("depot", [("Ring", "Start", 59 / 1440)], {REST}),
    "just enough rest": ("depot", [("Ring", "Start", 1 / 24)], set()),
    "an end typed past midnight": ("depot", [("Town", "Start", 20 / 24), ("Town", "End", 1 / 24)], {REST}),
    "turnaround": ("depot", [("Pool", "Driver", "Ann")], {TURNAROUND}),
    "a second too little turnaround": ("depot", [("Town", "Start", 10.5 / 24 - 1 / 86400)], {TURNAROUND}),
    "just enough turnaround": ("depot", [("Town", "Start", 10.5 / 24)], set()),
    "days in a row": ("depot", [("Market", "Driver", "Ann")], {DAYS}),
    "days in a row by a new day": ("depot", [("Town", "Day", 4)], {DAYS}),
    "hours": ("depot", [("Coast", "Driver", "Ann")], {HOURS}),
    "hours in another week": ("depot", [("Fair", "Driver", "Ann")], set()),
    "jobs": ("depot", [("Depot", "Driver", "Ann"), ("Yard", "Driver", "Ann")], {JOBS}),
    "hours short": ("depot", [("Coast", "Driver", "007"), ("Market", "Driver", "007")], {HOURS_SHORT}),
    "jobs short": (
        "depot",
        [(duty, "Driver", "007") for duty in ("Market", "Depot", "Yard", "Coast")],
        {HOURS_SHORT, JOBS_SHORT},
    ),
    "hours used up in the past": ("bad past", [("Fair", "Driver", "Ann")], {"Most hours in all"}),
    "a day too many after the past": ("day begun", [("Zoo", "Day", 4)], {DAYS}),
    "a past line moved to later": ("bad past", [("Twin", "Day", 6)], {"Most hours in all"}),
    "a stranger": ("depot", [("Ring", "Driver", "An?")], {UNREADABLE}),
    "a time that is none": ("depot", [("Ring", "End", "late")], {UNREADABLE}),
    "hours without times": ("routes", [("Hills", "Driver", "Ann"), ("Ring", "Driver", "Ann")], {"Most hours in all"}),
    "hours of the new person": (
        "routes by person",
        [
            ("Hills", "Driver", "Cy"),
            ("Harbour", "Driver", "Ann"),
            ("Airport", "Driver", "Ann"),
            ("Ring", "Driver", "Bo"),
        ],
        {"Most hours in all"},
    ),
}


def spoil(original, path, edits):
    book = openpyxl.load_workbook(original)
    sheet = book["Checks"]
    headings, *lines = sheet[sheet.auto_filter.ref]
    for duty, heading, value in edits:
        (line,) = (line for line in lines if line[0].value.split()[0] == duty)
        line[[cell.value for cell in headings].index(heading)].value = value
    book.save(path)  # without the formulas' values, so that LibreOffice must work out every one
    return path


@pytest.fixture(scope="module")
def books(tmp_path_factory):
    """The values that were saved with each answer, and those that LibreOffice finds for it and each spoiled copy."""
    folder = tmp_path_factory.mktemp("checks")
    originals = {name: written(folder / f"saved {name}.xlsx", make()) for name, make in ANSWERS.items()}
    cases = {name: (name, []) for name in ANSWERS} | {name: case[:2] for name, case in SPOILED.items()}
    paths = [spoil(originals[answer], folder / f"{name}.xlsx", edits) for name, (answer, edits) in cases.items()]
    found = dict(zip(cases, map(values, all_converted(paths, "xlsx")), strict=True))
    return {name: values(path) for name, path in originals.items()}, found


@pytest.mark.slow
@pytest.mark.parametrize("name", ANSWERS)
def test_libreoffice_finds_the_values_that_were_saved(books, name):
    saved, found = ({key: value for key, value in book[name].items() if value != ""} for book in books)
    assert found["Checks", CHECK_CELL] == (PASSED_FROM_NOW if name in ("bad past", "day begun") else PASSED)
    assert found.keys() == saved.keys()
    for key, value in saved.items():
        assert found[key] == (pytest.approx(value, abs=1e-6) if isinstance(value, int | float) else value), key


@pytest.mark.slow
@pytest.mark.parametrize("name", SPOILED)
def test_a_spoiled_line_fails_the_rules_that_it_breaks(books, name):
    found, broken = books[1][name], SPOILED[name][2]
    verdicts = {found.get(("Checks", f"A{row}")): str(found.get(("Checks", f"B{row}"))) for row in range(6, 16)}
    assert {rule for rule, verdict in verdicts.items() if verdict.startswith("FAILED")} == broken
    assert found["Checks", CHECK_CELL] == (FAILED if broken else PASSED)


@pytest.mark.slow
def test_the_past_is_called_so_and_is_no_failure(books):
    checked = [value for (sheet, _), value in books[1]["bad past"].items() if sheet == "Checks"]
    assert checked.count("past") == 5
    assert not any(str(value).startswith("FAILED") for value in checked)


def test_a_roster_too_long_to_check_says_so_rather_than_show_checks_that_cannot_fail(monkeypatch):
    monkeypatch.setattr(checks, "MOST_LINES", 3)
    sheets = shown(trips())
    assert "Checks" not in sheets
    assert "There is no Checks sheet" in sheets["Assignment"][5][0]
    assert "Checks" in shown(trips(options="sheets=all"))
