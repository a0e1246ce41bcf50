"""The problem in a sentence, and the Reading sheet."""

import pytest

from tests.table.reading import CLEAN, cells, solved
from xl_starcover.report import lay_out
from xl_starcover.report.plain import as_json
from xl_starcover.report.screen import as_text

DRIVERS = "Route,Driver 1,Driver 2,Driver 3,Driver 4\nPier,41,52,47,60\nZoo,55,43,58,49"


@pytest.mark.parametrize(
    ("rows", "options", "sentence"),
    [
        (DRIVERS, "", "Cover 2 routes with 4 drivers, 2 on each route and one route each, at the lowest total wage."),
        (
            DRIVERS,
            "h=1 3; uses=2; maximize",
            "Cover 2 routes with 4 drivers, 1 to 3 on each route and up to 2 routes each, at the highest total wage.",
        ),
        (
            "Driver,North,South\nAnn,41,52\nBo,47,43",
            "",
            "Cover 2 jobs (North, South) with 2 drivers, 1 on each job and one job each, at the lowest total wage.",
        ),
        (
            "Linja,Ann,Bo,Cy\nPier,4,5,6\nZoo,6,3,7",
            "h=1",
            "Cover 2 jobs (Linja: Pier, Zoo) with 3 people (Ann, Bo, …), 1 on each job and one job each, "
            "at the lowest total wage.",
        ),
        (
            "Student,1st,2nd\nAnn,Club 1,Club 2\nBo,Club 1,Club 2\nCy,Club 2,Club 1",
            "h=2",
            "Place 3 students in 2 clubs of 2 places, one club each, at the lowest sum of choices.",
        ),
        (
            ",Oulu,Pori,Supply\nKemi,11,4,30\nSalo,14,18,60\nDemand,35,45,",
            "",
            "Send a supply of 90 from 2 sources (Kemi, Salo) to meet a demand of 80 at 2 destinations (Oulu, Pori), "
            "any amount by one pair, at the lowest total cost.",
        ),
    ],
)
def test_every_result_opens_with_the_problem(rows, options, sentence):
    answer = solved(rows, options)
    openings = as_text(answer).split("\n")[0], lay_out(answer)[0].rows[1][0], as_json(answer)["read"]["problem"]
    assert openings == (sentence,) * 3


def test_a_spare_bus_is_spare_and_a_bus_that_nobody_may_drive_is_short():
    spare = as_text(solved("Bus,Ann,Bo\nB1,4,5\nB2,6,3\nB3,9,9", "h=1"))
    assert ("short" in spare, "Spare: B3." in spare) == (False, True)
    assert "1 short" in as_text(solved("Bus,Ann,Bo\nB1,4,5\nB2,x,x", "h=1"))
    assert "Not assigned: Ann and Cy. That is 2 to spare." in as_text(solved(CLEAN, "h=1"))


def test_a_plain_table_has_no_reading_sheet():
    assert "Reading" not in [sheet.name for sheet in lay_out(solved(CLEAN))]


def fill_of(sheet, text):
    row, column = [(r, c) for r, line in enumerate(sheet.rows, 1) for c, cell in enumerate(line, 1) if cell == text][-1]
    layers = [
        style
        for style, areas in sheet.layers
        for a in areas
        if a.top <= row <= a.bottom and a.left <= column <= a.right
    ]
    return [style.fill for style in layers if style.fill][-1]


def test_the_last_sheet_colours_the_users_cells_as_its_legend_says():
    rows = [["=June"], *cells("Route,Ann,Bo,Crew,Total\nPier,41,52,7,93\nZoo,55,43,8,98")]
    *_, sheet = lay_out(solved(rows))
    legend = {
        "Pier": "Routes",
        "Bo": "People",
        "52": "Wages",
        "8": "Rule",
        "93": "Left out",
        "=June": "Left out",
    }
    assert sheet.name == "Reading"
    assert [fill_of(sheet, cell) for cell in legend] == [fill_of(sheet, name) for name in legend.values()]
    assert len({fill_of(sheet, cell) for cell in legend}) == 5
    assert ["Rule", "D3:D4: How many people each job takes (h)"] in sheet.rows
    assert [row for row in sheet.rows if row[:1] == ["Left out"]] == [
        ["Left out", "A1: above the table"],
        ["Left out", "E2:E4: totals"],
    ]


def test_a_large_table_shows_its_corners():
    rows = [
        ["Bus", *(f"D{n}" for n in range(100)), "Crew"],
        *([f"B{r}", *range(50 + r, 150 + r), 1] for r in range(80)),
    ]
    *_, sheet = lay_out(solved(rows))
    shown = {cell for row in sheet.rows for cell in row}
    assert (shown >= {"B0", "B79", "D0", "D99", "Crew", "…"}, shown & {"B40", "D50"}) == (True, set())
