"""CSV and its kin."""

import csv
import io
import random

import numpy as np
import pytest

from tests.table.files.building import PAIRS, cells_in, grid_in, pairs_of, refusal_of, solved, written
from xl_starcover.progress import watching
from xl_starcover.table.files import text as text_files
from xl_starcover.table.grid import SheetCells, grid

TEXTS = [["Bus", "Ann", "Bo"], ["North", "4", "1"], ["South", "2", "7"]]


@pytest.fixture
def saved(tmp_path):
    return lambda text, name="wages.csv": written(tmp_path / name, text)


@pytest.mark.parametrize(
    "text",
    [
        "Bus,Ann,Bo\r\nNorth,1.5,1200\r\nSouth,2,\r\n",
        "Bus\tAnn\tBo\nNorth\t1.5\t1200\nSouth\t2\t\n",
        "Bus;Ann;Bo\nNorth;1,5;1 200\nSouth;2;x",
        "sep=|\nBus|Ann|Bo\nNorth|1,5|1200\nSouth|2|\n",
        "sep=¦\nBus¦Ann¦Bo\nNorth¦1,5¦1200\nSouth¦2¦\n",
        'Bus,"Lee, Ann",Bo\rNorth,"1,5",1200\rSouth,2,\r\x1a',
        'Bus, "Lee, Ann" , Bo\nNorth,  1.5 , "1.2e3"\nSouth, 2, \n',
        "| Bus | Ann | Bo |\n|---|---:|---:|\n| North | 1.5 | 1200 |\n| South | 2 | |\n",
        '"Bus,""Lee, Ann"",Bo"\n"North,1.5,1200"\n"South,2,"\n',
        "Bus     Ann     Bo\nNorth   1,5  1 200\nSouth     2      x\n",
        "Bus Ann Bo\nNorth 1,5 1200\nSouth 2 x\n",
        'Bus "Ann Lee" Bo\n"Old Town" 1.5 1200\nSouth 2 NA\n',
        "Bus       Ann Lee  Bo\nOld Town      1.5  1200\nSouth           2  x\n",
        "Bus        Ann    Bo\n--------  ----  ----\nOld Town   1.5  1200\nBus 2        2\n",
        "       Driver 1  Driver 2\nBus 1       1.5      1200\nBus 2         2       NaN\n",
        "  Bus  Ann   Bo\nNorth  1.5 1200\nSouth    2    x\n",
    ],
)
def test_separators(saved, text):
    np.testing.assert_array_equal(grid_in(saved(text)).numbers[1:, 1:], [[1.5, 1200], [2, np.nan]])


def test_a_gap_in_lined_up_columns_stays_in_its_place(saved):
    found = cells_in(saved("Bus     Ann   Bo   Cy\nNorth          1    3\nSouth     2         5\n"))
    assert found[1:] == [["North", None, "1", "3"], ["South", "2", None, "5"]]


def test_titles_and_notes_round_lined_up_columns_stay_whole(saved):
    found = cells_in(saved("Wages for June\n\nBus    Ann  Bo\nNorth    4   1\nSouth    2   7\n\nBy Kim on 3 June\n"))
    assert found == [["Wages for June", None, None], *TEXTS, ["By Kim on 3 June", None, None]]


def test_decimal_commas_between_spaces(saved):
    assert grid_in(saved("1,5 2,5\n3,5 4,5\n")).numbers.tolist() == [[1.5, 2.5], [3.5, 4.5]]


def test_spaces_between_three_digits_do_not_set_off_thousands(saved):
    assert grid_in(saved("85 670 550\n38 140 170\n")).numbers.tolist() == [[85, 670, 550], [38, 140, 170]]


def test_spaces_in_names_are_no_separators(saved):
    assert cells_in(saved("Group 1 2,Room 3 4\nGroup 5 6,Room 7 8\n"))[0] == ["Group 1 2", "Room 3 4"]


@pytest.mark.parametrize("name", ["wages.xls", "wages.xlsx", "wages"])
def test_text_under_a_workbooks_name(saved, name):
    assert pairs_of(solved(saved("Bus\tAnn\tBo\nNorth\t4\t1\nSouth\t2\t7\n", name))) == PAIRS


def test_numbers_keep_their_spelling(saved):
    found = grid_in(saved('007,1.10,"0042",12345678901234567890\n'))
    assert found.cells.tolist() == [["007", "1.10", "0042", "12345678901234567890"]]
    assert found.numbers.tolist() == [[7, 1.1, 42, 12345678901234567890.0]]


@pytest.mark.parametrize(
    "text",
    [
        '"Ann","Bo"\n"North",4,1\n"South",2,7\n',
        '"Ann" "Bo"\n"North" 4 1\n"South" 2 7\n',
        "Ann\tBo\nNorth\t4\t1\nSouth\t2\t7\n",
        "      Ann  Bo\nNorth   4   1\nSouth   2   7\n",
    ],
)
def test_a_header_without_its_corner(saved, text):
    found = grid_in(saved(text))
    assert found.cells.tolist() == [[None, "Ann", "Bo"], *TEXTS[1:]]
    assert found.sheet.field_counts == {1: 3, 2: 3, 3: 3}


@pytest.mark.parametrize(
    "text",
    [
        "Bus,Ann,Bo\nNorth,1,200,3\nSouth,2,400,5\n",
        "Line,Ann,Bo\nNorth,4,1,\nSouth,2,7,\n",
        "Ônibus,Driver 1,Driver 2\nNorth,4,1,5\nSouth,2,7,9\n",
        "Ann,Maps,Robots\nBo,Robots,Maps,Kites\nCy,Kites,Maps,Robots\n",
        "Ann,1,2\nBo,2,1,3\nCy,3,1,2\n",
    ],
)
def test_a_first_line_that_is_short_for_another_reason_stays_where_it_is(saved, text):
    assert cells_in(saved(text))[0][0] == text.partition(",")[0]


def test_each_line_keeps_its_count_of_fields(saved):
    found = grid_in(saved('Bus,Ann,Bo\nNorth,4\n\n,,\nSouth,1,200,7\n"West, Old",,\n'))
    assert found.sheet.field_counts == {1: 3, 2: 2, 5: 4, 6: 3}


@pytest.mark.parametrize(
    ("name", "meant"),
    [
        ('12" pipe', '12" pipe'),
        ('"Big" Al', "Big Al"),
        ('"O""Neil"', 'O"Neil'),
        ('"O\\"Neil"', 'O"Neil'),
        ('"Old\nTown"', "Old\nTown"),
        ('"12, High St\nTown"', "12, High St\nTown"),
        ('="007"', "007"),
        ("n" * 100_000, "n" * 100_000),
    ],
    ids=range(8),
)
def test_quotes_and_long_fields(saved, name, meant):
    assert cells_in(saved(f'Bus,"Ann",Bo\n{name},4,1\nSouth,2,7\n')) == [TEXTS[0], [meant, "4", "1"], TEXTS[2]]


@pytest.mark.parametrize(
    "lines",
    [
        '"North,4,1\nSouth,2,7',
        '"North,4,1\n"South,2,7',
        '"North,4,1\nSouth",2,7',
        'North,4,"\nSouth,2,"',
        '"North,4,1' + "\nSouth,2,7" * 20_000,
    ],
    ids=range(5),
)
def test_a_stray_quote_is_refused_by_its_line(saved, lines):
    assert refusal_of(saved(f"Bus,Ann,Bo\n{lines}\n")).startswith("Line 2 of wages.csv opens a quote")


def test_numbers_read_in_bulk_agree_with_those_read_one_by_one(saved):
    rng = random.Random(1)
    texts = ["".join(rng.choices("0123456789" * 3 + "..,,-+eE", k=rng.choice([1, 3, 5, 7, 18]))) for _ in range(4000)]
    texts += [repr(rng.random() * 10 ** rng.randint(-20, 20)) for _ in range(1000)]
    found, expected = grid_in(saved("sep=;\n" + ";".join(texts))), SheetCells.of([texts]).grid()
    np.testing.assert_array_equal(found.kinds, expected.kinds)
    np.testing.assert_array_equal(found.numbers, expected.numbers)
    for mark in ("point", "comma"):
        np.testing.assert_array_equal(found.numbers_with(mark), expected.numbers_with(mark))


def test_the_limit_counts_cells_that_hold_something(saved, monkeypatch):
    monkeypatch.setattr(grid, "MOST_CELLS", 10)
    assert len(cells_in(saved("1,2,3\n" * 3 + ",,\n" * 100))) == 3
    assert "which is the limit" in refusal_of(saved("1,2,3\n" * 4))


def test_a_long_read_shows_progress(saved):
    with watching((shown := []).append, every_seconds=0):
        grid_in(saved("North,12.5,7\n" * 50_000))
    assert (len(set(shown)) > 2, shown[-1]) == (True, "Reading row 50,000")


def test_text_past_the_limit_is_refused_before_it_is_read(saved, monkeypatch):
    for module in (text_files, grid):
        monkeypatch.setattr(module, "MOST_CELLS", 10)
    monkeypatch.delattr(text_files, "plain_numbers")
    assert "which is the limit" in refusal_of(saved("1,2,3\r\n" * 6))


def test_a_stray_quote_that_the_next_line_closes_is_refused(saved):
    assert "Line 2" in solved(saved('Bus,Ann,Bo\nNorth,"4,1\n"South",2,7\nWest,1,3\n'))


def test_unquoted_spaces_in_names_between_spaces_are_refused(saved):
    assert "Line 2 has 4 cells" in solved(saved("Bus Ann Bo\nOld Town 4 1\nNew Town 2 7\n"))


def test_a_column_of_names_is_not_split(saved):
    assert cells_in(saved("Old Town\nNew Town\n")) == [["Old Town"], ["New Town"]]


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize("width", [2, 5, 300])
def test_commas_in_names_and_numbers_do_not_hide_the_separator(saved, separator, width):
    rng = random.Random(width)
    rows = [["Bus", *(f"Lee, Ann {column}" for column in range(width))]]
    rows += [[f"Bus {row}", *(f"{rng.randint(1, 200)},{rng.randint(1, 99)}" for _ in range(width))] for row in range(6)]
    csv.writer(text := io.StringIO(), delimiter=separator).writerows(rows)
    assert cells_in(saved(text.getvalue())) == rows
