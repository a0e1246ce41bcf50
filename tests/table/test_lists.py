"""Lists with a line for each pair, with no layout given."""

from itertools import permutations

import pytest

from tests.table.reading import assert_wages, cells, offered, pairs, question, read, refusal
from xl_starcover.solver import ListedWages

LIST = cells("""
Route,Driver,Cost,Depot,Km
Pier,Ada,12,North,5
Zoo,Ada,14,North,7
Pier,Bo,11,South,5
Zoo,Bo,19,South,7
Pier,Cy,13,South,5
Zoo,Cy,10,South,7""")


@pytest.mark.parametrize("order", list(permutations(range(5)))[::11])
def test_columns_in_any_order(order):
    table = read([[row[column] for column in order] for row in LIST], "h=1; details=Depot")
    assert_wages(table, [[12, 11, 13], [14, 19, 10]])
    assert (type(table.wages), table.particulars) == (ListedWages, {"Depot": ["North", "South", "South"]})


def test_options_choose_the_columns():
    assert_wages(read(LIST, "h=1; jobs=Driver; people=A; wages=Km"), [[5, 7]] * 3)


def test_two_columns_of_numbers_are_asked_about():
    rows = "Route,Driver,Hours,Rate\nPier,Ada,5,20\nPier,Bo,6,21\nZoo,Ada,7,22\nZoo,Bo,4,19"
    assert sorted(offered(rows)) == ["wages=Hours", "wages=Rate"]


def test_bids_with_a_number_beside_each_name():
    rows = "no,who,paper,bid\n1,Ada,70,yes\n1,Ada,71,conflict\n2,Bo,70,maybe\n2,Bo,71,no\n3,Cy,70,yes\n3,Cy,71,yes"
    assert offered(rows, "h=1")[:2] == ["words=no:forbidden", "words=no:3"]
    assert_wages(read(rows, "h=1; words=no:3"), [[1, 2, 1], [None, 3, 1]])


def test_a_list_of_numbers_alone_is_asked_about():
    rows = [["a", "b", "c"], *([job, person, 10 + job * person] for job in (1, 2, 3) for person in (1, 2, 3))]
    assert offered(rows, "h=1") == ["layout=list", "layout=table"]


def test_pairs_without_wages_are_all_alike():
    assert pairs("Volunteer,Task\nAda,Bar\nAda,Door\nBo,Bar") == {"Ada:Door", "Bo:Bar"}


def test_a_day_and_a_shift_name_the_job():
    lines = [[day, shift, name, 3] for day in ("Mon", "Tue") for shift in ("AM", "PM") for name in ("Ada", "Bo")]
    table = read([["Day", "Shift", "Nurse", "Cost"], *lines], "uses=2; slots=Day")
    assert (table.row_labels, table.rules["slots"]) == (
        ["Mon AM", "Mon PM", "Tue AM", "Tue PM"],
        ["Mon"] * 2 + ["Tue"] * 2,
    )


def test_a_column_that_counts_for_each_job():
    rows = [[*row[:3], count] for row, count in zip(LIST, ["Miehistö", 1, 2, 1, 2, 1, 2], strict=True)]
    assert offered(rows)[0] == "h=Miehistö"
    assert (read(rows, "h=Miehistö").rules, question(rows, "h=Miehistö")) == ({"h": [1, 2]}, None)
    rows[-1][-1] = 3
    assert "D3 and D7 give different numbers" in refusal(rows, "h=Miehistö")


def test_a_long_list_is_never_made_dense():
    table = read([[f"J{n}", f"P{n + shift}", 5] for n in range(6000) for shift in (0, 1)], "h=1")
    assert (table.shape, len(table.wages.values)) == ((6000, 6001), 12_000)


def test_headings_that_end_in_a_number_are_asked_about():
    assert offered("level_0,level_1,0\nBar,Ann,1\nBar,Bo,9\nDoor,Ann,7\nDoor,Bo,3", "h=1")[0] == "labels=top"


def test_a_column_that_rules_pairs_out_is_asked_about():
    rows = "Route,Driver,Cost,Available\nR1,Ada,10,no\nR1,Bo,20,yes\nR2,Ada,30,yes\nR2,Bo,15,yes"
    assert offered(rows)[0] == "words=no:forbidden"
    assert pairs(rows, "words=no:forbidden") == {"R1:Bo", "R2:Ada"}


def test_a_list_of_conflicts_is_asked_about():
    rows = "Paper,Conflicted reviewer\nP1,Ada\nP1,Bo\nP2,Bo\nP2,Cy\nP3,Ada\nP3,Cy"
    assert pairs(rows, offered(rows)[0]) == {"P1:Cy", "P2:Ada", "P3:Bo"}


def test_numbers_under_the_heading_note_are_not_passed_over():
    rows = "note,judge,entry\n7,Mori,Roses\n3,Mori,Bonsai\n5,Silva,Roses\n8,Silva,Bonsai"
    assert offered(rows) == ["wages=note", "leave_out=note"]
    assert pairs(rows, "wages=note") == {"Mori:Bonsai", "Silva:Roses"}
