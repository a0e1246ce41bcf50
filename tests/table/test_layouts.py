"""Where the labels, the totals and the notes lie."""

import datetime

import numpy as np
import pytest

from tests.table.reading import CLEAN, WAGES, assert_wages, offered, pairs, read, refusal, solved
from xl_starcover import StarCoverError, paper
from xl_starcover.table.address import Area
from xl_starcover.table.grid import SheetCells

HEAD, NORTH, SOUTH = CLEAN
PEOPLE, JOBS, NUMBERS = HEAD[1:], ["North", "South"], ([1, 2], [1, 2, 3, 4])
DAYS = [datetime.datetime(2026, 3, day) for day in (2, 3)]


@pytest.mark.parametrize(
    ("rows", "edges", "labels"),
    [
        (CLEAN, "both", (JOBS, PEOPLE)),
        ([[None, *PEOPLE], NORTH, SOUTH], "both", (JOBS, PEOPLE)),
        ([PEOPLE, *WAGES], "top", ([1, 2], PEOPLE)),
        ([NORTH, SOUTH], "left", (JOBS, [1, 2, 3, 4])),
        (WAGES, "none", NUMBERS),
        ([["I/J", 1, 2, 3, 4], [1, *WAGES[0]], [2, *WAGES[1]]], "both", NUMBERS),
        ([["Bus", 1041, 1007, 2210, 1500], NORTH, SOUTH], "both", (JOBS, [1041, 1007, 2210, 1500])),
        ([[None, "007", "012", "013", "020"], NORTH, SOUTH], "both", (JOBS, ["007", "012", "013", "020"])),
        ([HEAD, [DAYS[0], *WAGES[0]], [DAYS[1], *WAGES[1]]], "both", (["2026-03-02", "2026-03-03"], PEOPLE)),
        ([["Bus", "Ann", "Ann", None, "Di"], NORTH, SOUTH], "both", (JOBS, ["Ann", "Ann (2)", "(D1)", "Di"])),
    ],
)
def test_labels(rows, edges, labels):
    table = read(rows)
    assert_wages(table, WAGES)
    assert (table.labels, (table.row_labels, table.column_labels)) == (edges, labels)


def test_the_papers_own_form():
    rows = [["I/J", *range(1, 11)], *([number, *line] for number, line in enumerate(paper.WAGES, 1))]
    assert solved(rows).cover.total == 155


@pytest.mark.parametrize(
    ("rows", "left_out"),
    [
        ([["Wages for March"], [], *CLEAN], "A1 (above the table)"),
        ([["Depot 4", None, "printed", DAYS[0]], ["Week", 12], [], *CLEAN], "above the table"),
        ([*CLEAN, [], ["Rates include lunch"]], "A5 (below the table)"),
        ([*CLEAN, ["* Di leaves in May"]], "A4 (below the table)"),
        ([[*HEAD, None, "Ask payroll"], NORTH, SOUTH], "G1 (beside the table)"),
        ([*CLEAN, ["Total", 6, 1, 8, 10]], "B4:E4 (totals)"),
        ([*CLEAN, [None, 6, 1, 8, 10]], "B4:E4 (totals)"),
        ([[*HEAD, "Разом"], [*NORTH, 17], [*SOUTH, 8], ["Sum", 6, 1, 8, 10, 25]], "F2:F3 (totals)"),
        ([[*HEAD, "Notes"], [*NORTH, "new bus"], SOUTH], "F2:F3 (notes)"),
    ],
)
def test_what_stands_around_the_table_is_left_out_and_reported(rows, left_out):
    table = read(rows)
    assert_wages(table, WAGES)
    assert left_out in " ".join(table.reading)


def test_an_offset_table_with_empty_rows():
    table = read([HEAD, [], NORTH, [], SOUTH], top=7, left=3)
    assert_wages(table, WAGES)
    assert table.reading[0] == "Read C7:G11: 2 rows × 4 columns, labels on both edges, 0 forbidden pairs."


def test_a_blank_edge_of_a_pointed_range_is_a_line_of_forbidden_pairs():
    table = read(SheetCells.of([[1, 2], [3, 4]]).grid(Area(1, 1, 2, 3)), "h=1")
    assert_wages(table, [[1, 2, None], [3, 4, None]])


@pytest.mark.parametrize(
    ("rows", "cell", "option"),
    [
        ([["North", 1041, 1007, 2210, 1500], ["South", *WAGES[0]], ["East", *WAGES[1]]], "A1:E1", "labels"),
        ([[None, 7, 3], [4, 1, 2], [9, 5, 6]], "A1:C1", "labels"),
        ([[1, 2, 3], [4, 9, 6], [2, 2, 2], [7, 13, 11]], "A4:C4", "leave_out"),
    ],
)
def test_doubt_names_the_cells_and_the_option_that_settles_it(rows, cell, option):
    assert cell in refusal(rows)
    assert offered(rows)[0].startswith(f"{option}=")


def test_labels_on_the_right():
    assert pairs([row[::-1] for row in CLEAN]) == pairs(CLEAN)


def test_options_override_the_guess():
    rows = [[None, 7, 3], [4, 1, 2], [9, 5, 6]]
    assert_wages(read(rows, "labels=both"), [[1, 2], [5, 6]])
    assert_wages(read(rows, "labels=none; h=1"), rows)
    sums = [[1, 2, 3], [4, 9, 6], [2, 2, 2], [7, 13, 11]]
    assert [len(read(sums, f"totals={told}; h=1").wages) for told in ("row", "none")] == [3, 4]


@pytest.mark.parametrize("heading", ["h", "Crew", "capacity", "Drivers needed", "Екіпаж"])
def test_a_column_gives_each_rows_h(heading):
    answer = solved([["Bus", heading, *PEOPLE], ["North", 1, *WAGES[0]], ["South", 3, *WAGES[1]]])
    assert (answer.cover.h.tolist(), answer.cover.total) == ([1, 3], 6)


def test_transposed_results_keep_the_users_orientation():
    rows = [*zip(*CLEAN, strict=True), ["h", 1, 3]]
    assert pairs(rows, "transpose") == pairs(rows) == {"Ann:South", "Bo:South", "Cy:North", "Di:South"}
    assert "option transpose" in refusal(rows, "transpose=no")


LIST = [
    [job, name, wage] for job, line in zip(JOBS, WAGES, strict=True) for name, wage in zip(PEOPLE, line, strict=True)
]


def test_a_list_of_pairs():
    assert_wages(read([["Bus", "Driver", "Wage"], *LIST], "layout=list"), WAGES)
    assert_wages(read(LIST[:-1], "layout=list"), [WAGES[0], [2, 0, 5, None]])
    assert "C1 and C9 give different numbers" in refusal([*LIST, ["north", "Ann", 5]], "layout=list")
    assert_wages(read([["Bus", "Driver", "Wage"], *LIST]), WAGES)


def test_ranked_choices():
    rows = [["Name", "1st", "2nd"], ["Ann", "Maps", "Robots"], ["Bo", "Maps", "Maps"], ["Cy", "Robots", "-"]]
    assert pairs(rows, "layout=ranked; h=Maps:1, Robots:2") == {"Ann:Robots", "Bo:Maps", "Cy:Robots"}
    assert "C2 is 'Robots'" in refusal(rows, "layout=ranked; h=Maps:1, Robot:2")


def dressed_up(seed):
    rng = np.random.default_rng(seed)
    height, width = rng.integers(3, 8, 2)
    planted = np.round(rng.uniform(5, 3000, (height, width)), rng.choice([0, 2]))
    planted[1:, 1:][rng.random((height - 1, width - 1)) < rng.choice([0, 0.3])] = np.nan
    spellings = [
        float,
        "{:.2f}".format,
        "${:,.2f}".format,
        lambda wage: f"{wage:,.2f} грн".replace(",", "\u00a0").replace(".", ","),
        lambda wage: f"{wage:.2f}".replace(".", ","),
    ]
    spell, mark = spellings[rng.integers(len(spellings))], [None, "x", "—", "N/A"][rng.integers(4)]
    rows = [[mark if np.isnan(wage) else spell(wage) for wage in line] for line in planted]
    if has_totals := rng.random() < 0.3:
        rows.append([spell(total) for total in np.nansum(planted, axis=0)])
    has_top, has_left = rng.random(2) < 0.7
    name = [lambda n: f"Name {n}", lambda n: n, lambda n: 70_000 + 37 * n]
    if has_left:
        style = name[rng.integers(3 if has_top else 1)]
        rows = [["Total" if has_totals and i == height else style(i + 1), *row] for i, row in enumerate(rows)]
    if has_top:
        style = name[rng.integers(3 if has_left else 1)]
        rows.insert(0, [*[[None, "Bus", "I/J"][rng.integers(3)]] * int(has_left), *map(style, range(1, width + 1))])
    rows = [*[["Wages in the week before Easter"], []][: rng.integers(3)], *rows]
    rows += [[], ["Source: payroll"]] * int(rng.random() < 0.3)
    return SheetCells.of(rows, *rng.integers(1, 5, 2).tolist()).grid(), planted


def test_a_dressed_up_table_gives_the_planted_numbers_or_asks():
    questions = []
    for grid, planted in map(dressed_up, range(500)):
        try:
            table = read(grid, "h=1")
            assert_wages(table, np.transpose(planted) if table.transposed else planted)
        except StarCoverError as error:
            questions.append(str(error))
    assert all("Set the option" in question for question in questions)
    assert len(questions) < 60


def test_a_note_about_the_file_does_not_change_what_a_blank_edge_means():
    sheet = SheetCells.of([[1, 2], [3, 4]])
    sheet.notes.append("The text was taken to be in cp1251.")
    assert_wages(read(sheet.grid(Area(1, 1, 2, 3)), "h=1"), [[1, 2, None], [3, 4, None]])
