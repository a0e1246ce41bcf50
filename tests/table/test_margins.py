"""Lines at a table's edges that hold no wages, under known and unknown headings."""

import pytest

from tests.table.reading import assert_wages, cells, offered, question, read, refusal

WAGES = [[172, 178, 166, 157], [150, 158, 156, 140], [195, 141, 153, 141]]
PLAIN = [
    ["Route", "Ada", "Bo", "Cy", "Di"],
    *([job, *line] for job, line in zip(["Pier", "Zoo", "Ring"], WAGES, strict=True)),
]


def with_column(*line, place=5):
    return [[*row[:place], cell, *row[place:]] for row, cell in zip(PLAIN, line, strict=True)]


@pytest.mark.parametrize("place", [1, 5])
def test_crews_under_an_unknown_heading_are_the_likeliest_answer(place):
    rows = with_column("Miehistö", 1, 2, 1, place=place)
    assert offered(rows)[0] == "h=Miehistö"
    assert read(rows, "h=Miehistö").rules == {"h": [1, 2, 1]}


@pytest.mark.parametrize("pointer", ["Miehistö", "F", "column f", "F2:F4", "F:F"])
def test_an_option_names_a_line_by_heading_letter_or_address(pointer):
    rows = with_column("Miehistö", 1, 2, 1)
    for options in (f"h={pointer}", f"h=1; leave_out={pointer}"):
        assert_wages(read(rows, options), WAGES)
        assert question(rows, options) is None


def test_an_odd_column_is_asked_about_and_the_user_can_keep_it():
    rows = with_column("Tunnit", 7.5, 9, 6)
    assert question(rows, "h=1").cells == "F1:F4"
    assert offered(rows, "h=1") == ["leave_out=Tunnit", "keep=Tunnit"]
    assert (read(rows, "h=1; keep=Tunnit").shape, question(rows, "h=1; keep=Tunnit")) == ((3, 5), None)


def test_a_known_measure_of_another_scale_is_left_out_and_reported():
    table = read(with_column("Hours", 7.5, 9, 6), "h=1")
    assert_wages(table, WAGES)
    assert "F2:F4" in table.notes[0]


@pytest.mark.parametrize("line", [["Day rate", 120, 140, 110, 135], ["Palkka", 21, 24, 19, 22]])
def test_a_row_about_the_people_is_asked_about(line):
    assert offered([*PLAIN, line], "h=1")[0] == f"leave_out={line[0]}"


@pytest.mark.parametrize(
    "line", [("Max", 160, 150, 170), ("Price", 83, 75, 70), ("Apprentice", 86, 75.5, 70), ("Al", 0, 0, 0)]
)
def test_an_ordinary_person_is_not_asked_about(line):
    assert question(with_column(*line), "h=1") is None


def test_a_copy_of_the_lowest_bid_is_asked_about():
    assert offered(with_column("Paras", 157, 140, 141), "h=1")[0] == "leave_out=Paras"


BOTH = """
Nimi,ma,ti,ke,{}
Ada,44,50,38,2
Bo,51,50,39,1
Cy,57,53,28,2
Di,58,34,57,1
{},2,3,1,
"""


def test_two_margins_take_one_question():
    assert "h=Tarve; uses=Enintään" in offered(BOTH.format("Enintään", "Tarve"))
    for rows, options in (
        (BOTH.format("Enintään", "Tarve"), "h=Tarve; uses=Enintään"),
        (BOTH.format("Max shifts", "TAs needed"), ""),
    ):
        table = read(rows, options)
        assert (table.transposed, table.rules) == (True, {"h": [2, 3, 1], "uses": [2, 1, 2, 1]})


def test_supply_and_demand_may_send_any_amount():
    rows = ",Oulu,Pori,{}\nKemi,11,4,30\nSalo,14,18,50\n{},35,45,80"
    assert read(rows.format("Supply", "Demand")).rules == {"h": [35, 45], "uses": [30, 50], "per_pair": float("inf")}
    assert offered(rows.format("Varasto", "Kysyntä"))[0] == "h=Varasto; uses=Kysyntä; per_pair=any"
    assert offered(rows.format("Capacity", "Required"))[0] == "per_pair=any"


def test_least_and_most_under_the_jobs():
    table = read("Student,Art,Band\nAda,1,2\nBo,1,2\nCy,2,1\nMin,1,0\nMax,2,2")
    assert (table.row_labels, table.rules) == (["Art", "Band"], {"h": [2, 2], "at_least": [1, 0]})


def test_hours_and_rates_with_nothing_between_them_are_multiplied():
    table = read("Route,Tunnit,Ada,Bo\nPalkka,,3,22.5\nPier,7.1,,\nZoo,6.5,x,")
    assert_wages(table, [[21.3, 159.75], [None, 146.25]])


def test_subheadings_are_asked_about_where_they_would_change_h():
    rows = cells("Route,Ada,Bo\nMorning\nR1,4,5\nEvening\nR2,6,3")
    assert offered(rows)[0] == "leave_out=Morning, Evening"
    assert read(rows, "leave_out=Morning, Evening").row_labels == ["R1", "R2"]


def test_a_line_that_is_not_there_is_refused():
    assert "leave_out: the table has no 'Zed'" in refusal(PLAIN, "h=1; leave_out=Zed")
    assert "there is no heading, sheet, range or file 'Crews'" in refusal(PLAIN, "h=Crews")


def test_an_empty_corner_gives_a_row_away_after_the_column_is_left_out():
    rows = [*with_column("Tunnit", 7.5, 9, 6), ["Palkka", 160, 150, 170, 145, None]]
    assert offered(rows, "h=1; leave_out=Tunnit")[0] == "leave_out=Palkka"


def test_an_average_under_an_unknown_heading_is_asked_about():
    assert offered(with_column("Keskiarvo", 168.25, 151, 157.5), "h=1")[0] == "leave_out=Keskiarvo"


def test_jobs_named_like_margins_are_not_asked_about():
    names = ["Route", "Count", "Stock", "Supply run"]
    assert question([[name, *row[1:]] for name, row in zip(names, PLAIN, strict=True)], "h=1") is None


def test_a_number_for_each_supervisor_is_offered_as_their_limit():
    rows = "Project,Supervisor,Supervisor limit,Ada,Bo\nP1,Lee,1,3,2\nP2,Lee,1,3,9\nP3,Ito,3,5,7"
    assert read(rows, f"h=1; {offered(rows, 'h=1')[0]}").rules["group_limit"] == {"Lee": 1, "Ito": 3}


def test_a_margin_before_the_names():
    assert read(with_column("Crew", 1, 2, 1, place=0)).rules == {"h": [1, 2, 1]}
    assert read("Max shifts,Ada,Bo,Name\n2,41,52,Cy\n1,47,58,Di", "h=1").rules == {"h": 1, "uses": [2, 1]}
    assert "keep=Ada" in offered("Ada,Bo,Route,Cy\n41,52,Pier,44\n47,58,Zoo,61", "h=1; labels=top")


def test_a_note_under_a_row_of_totals_is_no_job():
    table = read([*PLAIN, [], ["Note: pay includes the travel to the start."], ["Total", 517, 477, 475, 438]], "h=1")
    assert (table.shape) == ((3, 4))


@pytest.mark.parametrize("name", ["Code", "Load", "Code review", "No 5", "Minutes"])
def test_a_job_named_like_a_measure_is_not_asked_about(name):
    assert question([*PLAIN[:3], [name, *WAGES[2]]], "h=1") is None


def test_a_small_job_or_a_requirement_is_never_taken_for_a_margin_unasked():
    for rows in ([*PLAIN, ["Budget", 2, 3, 1, 2]], with_column("Licence required", 2, 3, 1)):
        assert any(option.startswith("keep=") for option in offered(rows, "h=1"))
