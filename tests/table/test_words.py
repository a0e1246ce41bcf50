"""Words, ticks, zeros and times as cells."""

import pytest

from tests.table.reading import assert_wages, dense, offered, question, read, readings, refusal
from xl_starcover.table.cells.kinds import Duration


def grid(*cells):
    return [[None, "Ada", "Bo"], ["Pier", *cells[:2]], ["Zoo", *cells[2:]]]


@pytest.mark.parametrize(
    ("cells", "wages"),
    [
        (("✓", "", "✔️", "✓"), [[1, None], [1, 1]]),
        ((True, False, True, True), [[1, None], [1, 1]]),
        (("Yes", "maybe", "NO", "yes"), [[1, 2], [None, 1]]),
        (("OK", "(OK)", "", "OK"), [[1, 2], [None, 1]]),
        (("unavailable", "", "", ""), [[None, 1], [1, 1]]),
        (("2nd choice", "1st choice", "1st choice", ""), [[2, 1], [1, None]]),
        (("12 km", "7.5 km", "3 km", "x"), [[12, 7.5], [3, None]]),
        ((70, "sick", 80, 65), [[70, None], [80, 65]]),
        (("1:05.32", "57.91", "1:03", "59"), [[65.32, 57.91], [63, 59]]),
        ((Duration.of_days(65.32 / 86_400), 57.91, 61, 59), [[65.32, 57.91], [61, 59]]),
        (("８５．５", "$1,200", "$3", "$4"), [[85.5, 1200], [3, 4]]),
    ],
)
def test_cells_that_need_no_question(cells, wages):
    table = read(grid(*cells))
    assert_wages(table, wages)


def test_the_best_word_is_the_greatest_when_maximising():
    (yes, maybe), _ = dense(read(grid("yes", "maybe", "no", "yes"), "maximize"))
    assert yes > maybe > 0


@pytest.mark.parametrize(
    ("cells", "answer", "wages"),
    [
        (("x", "", "x", "x"), "words=x:1", [[1, None], [1, 1]]),
        ((1, 0, 1, 1), "words=0:forbidden", [[1, None], [1, 1]]),
        ((70, 0, 80, 65), "words=0:forbidden", [[70, None], [80, 65]]),
        ((70, "M", 80, 65), "words=M:forbidden", [[70, None], [80, 65]]),
        ((" 70.00 ", " -   ", " 80.00 ", " 65.00 "), "words=-:0", [[70, 0], [80, 65]]),
        (("8:30", 8, 7, "6:15"), "times=hours", [[8.5, 8], [7, 6.25]]),
    ],
)
def test_cells_that_take_one_question(cells, answer, wages):
    assert offered(grid(*cells))[0] == answer
    assert_wages(read(grid(*cells), answer), wages)
    assert question(grid(*cells), answer) is None


def test_a_cross_may_also_mean_cannot():
    assert_wages(read(grid("x", "", "", "x"), offered(grid("x", "", "", "x"))[1]), [[None, 1], [1, None]])


def test_every_meaning_of_three_unknown_words_is_two_questions_away():
    rows = ",Ada,Bo,Cy\nPier,joo,este,kai\nZoo,kai,joo,este\nRing,este,este,joo"
    meanings = {str(dense(table)[0].tolist()) for table in readings(rows)}
    assert {"[1.0, nan, 2.0]", "[3.0, 1.0, 2.0]", "[nan, nan, 1.0]", "[2.0, 2.0, 1.0]"} <= meanings


def test_an_option_maps_any_words():
    table = read(grid("high, really", "low", "", "999"), "words=high, really:1, LOW:2.5, blank:9, 999:forbidden")
    assert_wages(table, [[1, 2.5], [9, None]])


@pytest.mark.parametrize("count", [["Yht.", 2, 1], ["Count", 1, 1]])
def test_a_polls_count_is_no_job(count):
    assert read([*grid("OK", "OK", "(OK)", ""), count]).row_labels == ["Pier", "Zoo"]


def test_scores_ask_which_way_is_better():
    rows = "Score,Ada,Bo\nPier,7,5\nZoo,6,9"
    assert offered(rows) == ["maximize=yes", "maximize=no"]
    assert (question(rows, "minimize"), read(rows, "maximize").terms.value) == (None, "Score")


@pytest.mark.parametrize(("yes", "no"), [("✓", "✗"), ("yes", "-"), ("+", "n/a"), ("○", "×")])
def test_a_line_that_is_mostly_noes_is_a_line_like_the_others(yes, no):
    rows = [[None, "Ada", "Bo", "Cy"], ["Bar", yes, no, no], ["Door", yes, yes, no], ["Till", no, no, yes]]
    assert_wages(read(rows), [[1, None, None], [1, 1, None], [None, None, 1]])


def test_a_whole_line_of_race_times_among_seconds():
    times = [Duration.of_days(seconds / 86_400) for seconds in (71.1, 73.5, 72)]
    rows = [[None, "Ada", "Bo", "Cy"], ["Breast", *times], ["Free", 56.1, 57.3, 55.4], ["Back", 58.1, 59.3, 57.4]]
    assert (dense(read(rows))[0].tolist(), question(rows)) == ([71.1, 73.5, 72], None)


def test_amounts_that_recur_are_no_choices():
    rows = ",Ada,Bo,Cy\nBar,52 min,65 min,87 min\nDoor,79 min,52 min,26 min\nTill,34 min,67 min,87 min"
    assert dense(read(rows))[0].tolist() == [52, 65, 87]


def test_ticks_under_a_negative_heading_are_asked_about():
    assert "words=✓:forbidden, blank:1" in offered("Unavailable,Mon,Tue\nAda,✓,\nBo,,✓")


def test_a_person_whose_wages_all_have_words_is_not_left_out():
    rows = ",Ada,Bo,Cy\nR1,50,60,{}\nR2,40,45,{}\nR3,44,47,{}"
    assert "D2 is '£20 flat'" in refusal(rows.format("£20 flat", "£22 flat", "£21 flat"))
    assert offered(rows.format(*["volunteer"] * 3))[1:] == ["words=volunteer:0", "leave_out=column D"]
