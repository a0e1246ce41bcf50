"""Edges that several lines describe, and which side the people are on."""

import pytest

from tests.table.reading import assert_wages, offered, pairs, question, read


def test_numbered_rows_under_an_unknown_heading():
    rows = "Opettaja,Art,Band,Chess\n1,5,4,6\n2,6,5,5\n3,4,5,5"
    assert offered(rows, "h=1") == ["labels=both", "labels=top"]
    assert pairs(rows, "labels=both") == {"1:Band", "2:Chess", "3:Art"}


@pytest.mark.parametrize(
    "rows",
    [
        "Nro,Linja,Ada,Bo\n47,Pier,72,85\n12,Zoo,69,92",
        "Linja,Varikko,Ada,Bo\nPier,North,72,85\nZoo,North,69,92",
        "Code,Route,Start,Ada,Bo,Remark\nP-1,Pier,6:00,72,85,new bus\nZ-7,Zoo,14:30,69,92,",
    ],
)
def test_lines_beside_the_names_are_no_people(rows):
    table = read(rows)
    assert_wages(table, [[72, 85], [69, 92]])
    assert (table.row_labels, table.column_labels) == (["Pier", "Zoo"], ["Ada", "Bo"])


@pytest.mark.parametrize(
    ("rows", "slots"),
    [
        (",Mon,,Tue,\nName,Early,Late,Early,Late\nAda,4,5,6,7\nBo,6,5,3,8", "row 1"),
        ("Day,Shift,Ada,Bo\nMon,Early,4,6\n,Late,5,5\nTue,Early,6,3\n,Late,7,8", "Day"),
        ("Day,Shift,Ada,Bo\nMon,Early,4,6\nMon,Late,5,5\nTue,Early,6,3\nTue,Late,7,8", "Day"),
    ],
)
def test_a_day_and_its_shifts_make_one_label_and_offer_slots(rows, slots):
    assert offered(rows, "uses=2") == [f"slots={slots}", "slots=none"]
    table = read(rows, f"uses=2; slots={slots}")
    assert table.row_labels == ["Mon Early", "Mon Late", "Tue Early", "Tue Late"]
    assert table.rules["slots"] == ["Mon", "Mon", "Tue", "Tue"]
    assert_wages(table, [[4, 6], [5, 5], [6, 3], [7, 8]])


def test_numbered_shifts_under_their_day():
    table = read("Päivä,Vuoro,Ada,Bo\nma,1,41,62\nma,2,55,51\nti,1,60,37\nti,2,73,84", "h=1")
    assert (table.row_labels, table.column_labels) == (["ma 1", "ma 2", "ti 1", "ti 2"], ["Ada", "Bo"])


def test_a_row_of_odd_words_among_wages_is_never_left_out():
    assert question("Route,Ada,Bo,Cy\nPier,krank,krank,45\nZoo,50,61,47\nRing,40,44,58").cells == "B2"


PEOPLE_DOWN = "{},Pier,Zoo\nAda,93,84\nBo,90,69\nCy,91,50\nDi,87,62"


@pytest.mark.parametrize("corner", ["Name", "Kuski", ""])
def test_people_down_the_side_are_asked_about_where_it_matters(corner):
    rows = PEOPLE_DOWN.format(corner)
    assert offered(rows, "h=2") == ["transpose=yes", "transpose=no"]
    assert [question(rows, options) for options in ("h=1", "h=2; transpose=no", "h=2; transpose")] == [None] * 3


def test_drivers_down_the_side_are_the_people_where_only_so_there_are_enough():
    assert pairs(PEOPLE_DOWN.format("Driver"), "h=2") == {"Ada:Pier", "Bo:Pier", "Cy:Zoo", "Di:Zoo"}


def test_names_in_an_option_tell_the_sides_apart():
    assert pairs(PEOPLE_DOWN.format(""), "h=Pier:1, Zoo:3") == {"Ada:Pier", "Bo:Zoo", "Cy:Zoo", "Di:Zoo"}


def test_an_h_that_does_not_divide_gets_sensible_choices():
    assert offered(",A,B,C,D,E\nPier,9,8,7,6,5\nZoo,7,9,8,9,6") == ["h=1", "h=2", "h=3", "h=5"]
    assert offered(PEOPLE_DOWN.format(""))[0] == "transpose=yes; h=2"


def test_route_numbers_that_look_like_wages_are_asked_about_if_they_spoil_the_shape():
    assert offered("Linja,Ada,Bo,Cy\n72,41,44,57\n35,45,89,46\n47,45,69,58", "h=1")[0] == "labels=both"


def test_any_word_names_the_days_that_have_no_heading():
    table = read(",Mon,,Tue,\nName,Early,Late,Early,Late\nAda,4,5,6,7\nBo,6,5,3,8", "uses=2; slots=Day")
    assert (table.rules["slots"], table.terms.headings["slots"]) == (["Mon", "Mon", "Tue", "Tue"], "Day")


def test_a_jobs_contact_address_does_not_make_it_a_person():
    table = read("Route,Contact,Ada,Bo,Cy,Di\nPier,a@x.org,41,52,47,60\nZoo,b@x.org,55,43,58,49", "h=2")
    assert (table.row_labels) == (["Pier", "Zoo"])
