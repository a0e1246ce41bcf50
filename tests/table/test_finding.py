"""The table among the other things on its sheet and in its workbook."""

import openpyxl
import pytest

from tests.table.reading import CLEAN, WAGES, assert_wages, cells, offered, read
from xl_starcover import OpenQuestion, assign
from xl_starcover.options import Options
from xl_starcover.table.grid import SheetCells
from xl_starcover.table.options_block import split_options_block, with_block
from xl_starcover.table.pipeline import read_table

SOLVER = """
Shipments,C1,C2,,Total out,,Supply
F1,0,0,,0,<=,100
F2,0,0,,0,<=,200

Total in,0,0
,=,=
Demand,150,120

Unit cost,C1,C2
F1,40,47
F2,72,36
"""


def test_a_solver_sheet_gives_its_costs_and_its_limits():
    table = read(SOLVER)
    assert_wages(table, [[40, 47], [72, 36]])
    assert (table.range, table.rules) == ("A9:C11", {"h": [100, 200], "uses": [150, 120], "per_pair": float("inf")})


def test_a_solved_block_of_decisions_is_not_the_wages():
    assert read("Who,T1,T2,Sum\nP1,1,0,1\nP2,0,1,1\n\nMinutes,T1,T2\nP1,40,47\nP2,72,36").range == "A5:C7"


TWO = cells("June,Ada,Bo\nPier,4,5\nZoo,6,3\n\nJuly,Ada,Bo\nPier,7,5\nZoo,6,9")


def test_two_tables_are_asked_about_unless_one_is_selected():
    assert offered(TWO) == ["range=A1:C3", "range=A5:C7"]
    assert read_table(SheetCells.of(TWO).grid(), Options(), selected=(6, 2)).range == "A5:C7"


def test_a_spacer_row_does_not_cut_the_selected_table():
    assert_wages(read_table(SheetCells.of([*CLEAN[:2], [], CLEAN[2]]).grid(), Options(), selected=(2, 2)), WAGES)
    with pytest.raises(OpenQuestion, match="past the empty line"):
        read_table(SheetCells.of([WAGES[0], [], WAGES[1]]).grid(), Options(), selected=(1, 2))


def test_options_under_a_gap_are_obeyed_and_a_table_there_is_not_taken_for_them():
    rows = [["Star Cover options"], ["maximize", "yes"], [], ["uses", 2], [], *CLEAN]
    grid, block = split_options_block(SheetCells.of(rows).grid())
    assert (with_block(Options(), block), str(grid.area)) == (Options().with_text("maximize; uses=2"), "A6:E8")


@pytest.fixture
def book(tmp_path):
    def save(**sheets):
        workbook = openpyxl.Workbook()
        workbook.remove(workbook.active)
        for name, rows in sheets.items():
            sheet = workbook.create_sheet(name)
            for row in cells(rows) if isinstance(rows, str) else rows:
                sheet.append(row)
        workbook.save(tmp_path / "book.xlsx")
        return tmp_path / "book.xlsx"

    return save


def test_the_only_sheet_with_a_table_is_found_and_two_are_asked_about(book):
    assert assign(book(Cover="Wages for March", Wages=CLEAN)).table.range == "Wages!A1:E3"
    with pytest.raises(OpenQuestion, match=r"sheet=June.*sheet=July"):
        assign(book(June=CLEAN, July=CLEAN))


CHOICES = "Student,First,Second\nAda,Maps,Robots\nBo,Maps,Solar\nCy,Robots,Solar\nDi,Maps,Robots"
PROJECTS = "Project,Supervisor,Min,Places\nMaps,Lee,0,2\nRobots,Lee,1,2\nSolar,Wu,1,1"


def test_other_sheets_give_capacities_and_offer_their_rules(book):
    path = book(Projects=PROJECTS, Choices=CHOICES, Staff="Most,Name\n2,Lee\n1,Wu")
    with pytest.raises(OpenQuestion) as caught:
        assign(path)
    assert assign(path, options=caught.value.question.answers[0].options).table.rules == {
        "h": [2, 2, 1],
        "at_least": [0, 1, 1],
        "groups": ["Lee", "Lee", "Wu"],
        "group_limit": {"Lee": 2, "Wu": 1},
    }


@pytest.mark.parametrize("where", ["Limits", "Limits!A1:B5", "Limits[Enintään]", "limits.csv", "Enintään"])
def test_a_count_comes_from_a_sheet_a_range_or_a_file(book, where):
    limits = "Enintään,Nimi\n2,Ann\n0,Bo\n1,Cy\n1,Di"
    path = book(Wages=CLEAN) if where.endswith(".csv") else book(Wages=CLEAN, Limits=limits)
    path.with_name("limits.csv").write_text(limits, encoding="utf-8")
    assert assign(path, h=2, uses=where).table.rules == {"h": 2, "uses": [2, 0, 1, 1]}


def test_a_line_that_stands_apart_is_asked_about():
    rows = [*CLEAN, [], ["Rate", 5]]
    assert offered(rows, "h=2") == ["leave_out=row 5", "keep=row 5"]
    assert [read(rows, f"h=2; {answer}").shape for answer in offered(rows, "h=2")] == [(2, 4), (3, 4)]


def test_pairs_go_on_under_their_option():
    rows = [["Star Cover options"], ["apart", "Ann:Bo"], [None, "Cy:Di"], ["uses", 2]]
    _, block = split_options_block(SheetCells.of(rows).grid())
    assert with_block(Options(), block) == Options().with_text("apart=Ann:Bo; apart=Cy:Di; uses=2")


def test_a_solver_sheets_limits_are_found_under_a_title_or_else_asked_about():
    decisions, _, costs = SOLVER.rpartition("\n\n")
    assert read(f"Freight model\n\n{costs}\n{decisions}").rules["h"] == [100, 200]
    assert offered(SOLVER.replace("F1,40", "Derby,40")) == ["h=1", "range=A9:C11"]


ROUTES = "Route,Ann,Bo,Cy\nR1,50,60,55\nR2,40,45,60\nR3,70,75,80"


def test_a_larger_sheet_with_the_same_names_does_not_win(book):
    log = [["Date", "Route", "Fuel"], *([day, f"R{n}", 30 + n] for day in ("Mon", "Tue", "Wed") for n in (1, 2, 3))]
    with pytest.raises(OpenQuestion, match="sheet=Wages"):
        assign(book(Wages=ROUTES, Log=log))


def test_seats_beyond_the_number_of_people_are_asked_about(book):
    with pytest.raises(OpenQuestion, match="Fleet!B2:B4"):
        assign(book(Wages=ROUTES, Fleet="Bus,Seats\nR1,8\nR2,49\nR3,16"))


def test_a_block_of_conflicts_is_not_passed_over():
    assert offered(f"{ROUTES}\n\nConflicts,Ann,Bo,Cy\nR1,1,0,0\nR2,0,0,0\nR3,0,0,1")[0] == "range=A1:D4"


def test_a_solver_sheet_with_its_blocks_side_by_side():
    decisions = cells("Assign,Ann,Bo,Cy,Sum,,Need\nR1,0,0,0,0,,1\nR2,0,0,0,0,,2\nR3,0,0,0,0,,1\nSum,0,0,0\nMax,2,2,1")
    table = read(
        [[*costs, None, *rest] for costs, rest in zip([*cells(ROUTES), *[[None] * 4] * 2], decisions, strict=True)]
    )
    assert (table.range, table.rules) == ("A1:D4", {"h": [1, 2, 1], "uses": [2, 2, 1]})
