"""Kinds of table that are easily misread, each in a form of its own."""

import datetime

import pytest

from tests.table.reading import CLEAN, assert_wages, cells, offered, pairs, question, read, readings, refusal, solved
from xl_starcover import assign
from xl_starcover.options import Options
from xl_starcover.table.cells.formats import formatted
from xl_starcover.table.cells.kinds import Duration, error_cell

ROUTES = "Route,Ann,Bo,Cy\nPier,52,61,47\nZoo,66,49,55\nRing,57,64,60"


def with_columns(text, *columns):
    return [[*row, *more] for row, *more in zip(cells(text), *columns, strict=True)]


def test_a_choice_is_not_dropped_for_a_heading_that_names_people():
    rows = "Sent,Pupil,Best,Other teacher,Last\n" + "\n".join(
        f"2026-09-0{n + 1} 08:10,{name},{','.join(chosen)}"
        for n, (name, chosen) in enumerate(
            zip(["Ann", "Bo", "Cy", "Di", "Ed"], ["KLM", "KML", "LKN", "NLK", "MNL"], strict=True)
        )
    )
    assert dict(read(rows, "h=2").settings)["choices"] == "Best, Other teacher, Last"


CHOSEN = "Name,Choice 1,Choice 2,{}\nAnn,Art,Chess,Drama\nBo,Art,Chess,Drama\nCy,Art,Drama,Chess"


@pytest.mark.parametrize(("heading", "forbidden"), [("Reserve", 0), ("Not wanted", 3), ("Auf keinen Fall", 3)])
def test_a_column_after_the_choices_is_one_more_or_none(heading, forbidden):
    table = read(CHOSEN.format(heading))
    assert (table.forbidden) == (forbidden)


def test_any_other_is_asked_about():
    assert offered(CHOSEN.format("Last year"))[1] == "choices=Choice 1, Choice 2"


@pytest.mark.parametrize("none", ["", "-", "x", "no", "n/a", "none"])
def test_no_choice_however_it_is_spelt(none):
    assert read(f"Name,1st,2nd\nAnn,Art,Judo\nBo,Art,{none}\nCy,Judo,Art", "h=1").row_labels == ["Art", "Judo"]


def test_among_lettered_projects_x_is_one():
    assert read("Name,1st,2nd\nAnn,W,X\nBo,X,Y\nCy,Y,W").row_labels == ["W", "X", "Y"]


def test_choices_that_differ_only_in_accents_are_pointed_out():
    notes = read("Name,1st,2nd\nAnn,Théâtre,Judo\nBo,Judo,Theatre\nCy,Judo,Théâtre").notes
    assert "These count as different choices: Théâtre and Theatre." in notes


def test_appointments_are_choices_under_any_heading():
    hours = [(9, 10), (9, 11), (10, 9), (11, 10)]
    lines = [
        [name, *(datetime.datetime(2026, 3, 2, hour) for hour in pair)]
        for name, pair in zip("KLMN", hours, strict=True)
    ]
    assert read([["Name", "Paras", "Toinen"], *lines], "layout=ranked; h=2").shape == (3, 4)


def test_a_number_tells_people_apart_better_than_a_town():
    towns = ["Nice", "Nice", "Lyon", "Metz", "Lyon", "Caen"]
    lines = [[10_850 + 7 * n, town, *["Art", "Judo"][:: (-1) ** n]] for n, town in enumerate(towns)]
    assert read([["Team", "Town", "1st", "2nd"], *lines]).column_labels[:2] == [10_850, 10_857]


def test_a_slip_in_a_choice_names_its_cell():
    rows = "Name,1st,2nd,,Club,Places\nAda,Art,Band,,Art,2\nBo,Band,Artt,,Band,2\nCy,Art,Judo,,Judo,2\nDi,Band,Art"
    assert "Artt (C3)" in refusal(rows)


def test_another_table_of_wages_gives_no_limits():
    assert offered(f"{ROUTES}\n\n{ROUTES.replace('52', '53')}\n\n{ROUTES}") == [
        "range=A1:D4",
        "range=A6:D9",
        "range=A11:D14",
    ]


def test_dates_across_the_top_are_the_jobs():
    rows = ",3.1.2027,10.1.2027,17.1.2027,24.1.2027\nAnn,4,5,6,7\nBo,6,5,3,8"
    assert len(pairs(rows, "h=1; uses=2")) == 4


@pytest.mark.parametrize("option", ["jobs=Line, Run", "row_labels=A, B"])
def test_columns_of_numbers_can_name_the_jobs(option):
    table = read("Line,Run,Ann,Bo,Cy\n8,1,90,70,80\n8,2,70,60,85\n23,1,95,65,70", option)
    assert (table.row_labels, table.column_labels) == (["8 1", "8 2", "23 1"], ["Ann", "Bo", "Cy"])


def test_labels_that_all_mention_stock_or_demand_are_no_margins():
    rows = ",Shop 1 demand 10,Shop 2 demand 20,Shop 3 demand 5\nStock 1,6,9,4\nStock 2,7,3,8\nStock 3,5,6,9"
    assert read(rows).shape == (3, 3)


def test_two_lines_for_one_rule_are_asked_about_only_if_they_differ():
    crew = ["Crew", 1, 2, 1]
    assert read(with_columns(ROUTES, crew, ["Needed", 1, 2, 1])).rules == {"h": [1, 2, 1]}
    assert offered(with_columns(ROUTES, crew, ["Capacity", 2, 2, 1])) == ["h=Crew", "h=Capacity"]


def test_a_blank_under_max_is_no_limit_and_a_blank_crew_is_refused():
    table = read(f"{ROUTES}\nMax shifts,1,,2", "h=1")
    assert (table.rules["uses"], "A blank under Max shifts is no limit." in table.notes) == ([1, 3, 2], True)
    assert "E3 is blank" in refusal(with_columns(ROUTES, ["Crew", 1, None, 1]))


TRANSPORT = 'Plant,Leeds,York,Supply\nHull,4,6,"{}"\nBath,5,3,900\nDemand,"{}","{}",'


@pytest.mark.parametrize("amounts", [("2,300", "1,000", "2,000"), ("2.300", "1.000", "2.000")])
def test_a_count_shows_the_mark_of_its_thousands(amounts):
    assert read(TRANSPORT.format(*amounts)).rules == {"h": [1000, 2000], "uses": [2300, 900], "per_pair": float("inf")}


def test_thousands_that_could_be_ones_are_asked_about():
    assert offered(TRANSPORT.format("2,000", "1,000", "2,000")) == ["decimal=point", "decimal=comma"]


def test_race_times_to_any_precision():
    assert_wages(
        read(",Ann,Bo\nFly,0:00:41.250000000,0:01:03.5\nFree,0:00:33.1,0:00:31.45"), [[41.25, 63.5], [33.1, 31.45]]
    )


def test_a_moment_that_shows_only_its_time_is_still_a_moment():
    assert formatted(46083.25, "h:mm", False) == datetime.datetime(2026, 3, 2, 6)
    assert formatted(1.25, "[h]:mm", False) == Duration(1.25)


def test_min_and_max_with_wages_may_be_people():
    rows = with_columns(ROUTES, ["Min", 50, 58, 51], ["Max", 63, 60, 59])
    assert read(rows, "h=1; " + offered(rows, "h=1")[0]).shape == (3, 5)
    assert read(rows, "details=Min, Max").rules == {"h": [63, 60, 59], "at_least": [50, 58, 51]}


def test_summary_columns_are_left_out_with_a_note():
    table = read(with_columns(ROUTES, ["Min", 47, 49, 57], ["Max", 61, 66, 64]))
    assert (table.shape, table.notes) == ((3, 3), ["Left out E2:E4 (totals).", "Left out F2:F4 (totals)."])


def test_subtotals_are_no_jobs_but_a_job_may_be_called_total():
    rows = "Route,Ann,Bo\nR1,10,12\nR2,11,15\nTotal North,21,27\nR3,9,14\nTotal South,9,14\nTotal care,12,11"
    assert read(rows, "h=1").row_labels == ["R1", "R2", "R3", "Total care"]


@pytest.mark.parametrize("mark", ["-", "n/a", "no"])
def test_where_the_cells_only_forbid_the_blanks_are_allowed(mark):
    assert_wages(read(f",Ann,Bo\nMon,,{mark}\nTue,{mark},"), [[1, None], [None, 1]])


def test_unknown_words_among_blanks_can_both_forbid():
    rows = ",Ann,Bo,Cy\nMon,,loma,\nTue,sairas,,\nWed,,,loma"
    assert read(rows, offered(rows)[-1]).forbidden == 3


def test_a_column_of_answers_beside_wages_can_be_left_out():
    assert offered(with_columns(ROUTES, ["Checked", "yes", "no", "yes"]))[-1] == "leave_out=column E"


def test_a_list_that_names_each_job_once():
    assert_wages(
        read("Route,Driver,Cost\nPier,Ann,10\n,Bo,11\n,Cy,9\nZoo,Ann,12\n,Bo,15", "h=1"), [[10, 11, 9], [12, 15, None]]
    )


def test_a_line_that_an_option_gives_a_count_is_not_asked_about():
    assert question(f"{ROUTES}\nShunt,2,3,1", "h=Pier:1, Zoo:1, Ring:0, Shunt:1") is None


def test_a_staff_table_of_words_under_the_wages():
    rows = f"{ROUTES}\n\nName,Grade\nCy,Senior\nAnn,Junior\nBo,Senior"
    assert read(rows, "kind_at_most=Senior:1").rules["kinds"] == ["Junior", "Senior", "Senior"]


@pytest.mark.parametrize(
    "groups",
    [
        "Pier:Lee, Ann, Zoo:Lee, Ann, Ring:Wu",
        'Pier:"Lee, Ann", Zoo:"Lee, Ann", Ring:Wu',
        '"Lee, Ann", "Lee, Ann", Wu',
        "Lee, Ann; Lee, Ann; Wu",
        ["Lee, Ann", "Lee, Ann", "Wu"],
    ],
)
def test_a_groups_name_may_hold_a_comma(groups):
    answer = assign(cells(ROUTES), groups=groups, group_limit="Lee, Ann:1, Wu:1")
    again = assign(cells(ROUTES), options=answer.options.as_text())
    assert answer.table.rules["groups"] == again.table.rules["groups"] == ["Lee, Ann", "Lee, Ann", "Wu"]


def test_or_a_semicolon():
    text = Options(by_field={"groups": (["A; B", None, "A; B"],), "group_limit": (1,)}).as_text()
    assert read(ROUTES, text).rules["groups"] == ["A; B", None, "A; B"]


def test_an_error_in_a_heading_is_shown_as_excel_shows_it():
    rows = [[error_cell("#REF!"), "Driver", "Cost"], *([job, name, 4] for job in "KL" for name in ("Ann", "Bo"))]
    assert "Fault" not in str(solved(rows, "layout=list; labels=top").table.settings)


def test_lines_that_are_called_row_or_column_are_not_mistaken_for_places():
    rows = [
        [None, "Column D", "Column C", "Hours"],
        ["Row 3", 141, 152, 7.5],
        ["Row 2", 147, 143, 6],
        ["Row 4", 139, 150, 8],
    ]
    assert read([*rows, ["Total", 427, 445]], "h=1").shape == (3, 2)


def test_a_rankings_commas_do_not_part_a_file_of_tabs(tmp_path):
    (path := tmp_path / "wishes.txt").write_text("pupil\tranking\nAda\t101,102,103\nBo\t102,103,101\nCy\t103,101,102\n")
    assert assign(path).to_frame()["column"].tolist() == ["101", "102", "103"]


def test_many_senders_with_one_name_are_compared_in_one_pass():
    lines = [[f"p{n % 1500}@x.org", "Ann", *["Art", "Judo"][:: (-1) ** n]] for n in range(3000)]
    assert read([["Email", "Name", "1st", "2nd"], *lines], "layout=ranked; people=Name").shape == (2, 1500)


def test_a_clean_table_has_only_labels_and_wages():
    assert [found[:2] for found in read(CLEAN).account.ranges] == [
        ("A1", "headings"),
        ("B1:E1", "people"),
        ("A2:A3", "jobs"),
        ("B2:E3", "wages"),
    ]


def test_a_form_under_a_table_of_wages_is_another_table():
    rows = ROUTES + "\n\nName,1st,2nd\nDi,Art,Judo\nEd,Judo,Art\nFlo,Art,Judo"
    assert offered(rows, "h=1") == ["range=A1:D4", "range=A6:C9"]


def test_a_row_of_counts_does_not_make_choices_of_amounts_with_units():
    lines = [f"Van {n},{10 + n} km,{11 + n} km,{12 + n} km" for n in range(9)]
    table = read("\n".join(["Name,Zone 1,Zone 2,Zone 3", *lines, "Demand,2,1,1"]))
    assert (dict(table.settings)["layout"], dict(table.settings)["unit"]) == ("table", "km")


def test_amounts_with_units_are_not_the_names_of_a_list():
    rows = """
Driver,Capacity,Hills,Mall,Pier,South
1,2,26 km,34 km,3 km,20 km
2,1,no,8 km,no,4 km
3,3,18 km,36 km,no,34 km
4,3,12 km,44 km,25 km,38 km
5,2,27 km,47 km,39 km,22 km
6,1,46 km,34 km,17 km,33 km"""
    assert {dict(table.settings)["layout"] for table in readings(rows, "h=1")} == {"table"}


def test_a_row_of_totals_is_seen_once_the_margin_beside_it_is_out():
    rows = "Capacity,East,Zoo,Mall\n2,5,7,6\n1,7,3,9\n3,9,1,7\n2,2,4,9\n3,23,15,31"
    assert offered(rows, "h=1") == ["leave_out=row 6", "keep=row 6"]


@pytest.mark.parametrize(
    "rows",
    [
        "Name,1st,2nd\nAnn,Art,Judo\nBo,Judo,Art\nCy,Chess,Art",
        "Name,Clubs\nAnn,Art;Judo\nBo,Judo;Art\nCy,Chess;Art",
        "Club,Person,Wage\nArt,Ann,1\nJudo,Ann,2\nArt,Bo,3\nJudo,Bo,2\nChess,Cy,1\nArt,Cy,5",
        "Person,Club,Wage\nAnn,Art,1\nAnn,Judo,2\nBo,Art,3\nBo,Judo,2\nCy,Chess,1\nCy,Art,5",
        "Club,Ann,Bo,Cy\nArt,1,2,3\nJudo,3,2,1\nChess,2,2,1",
        "Student,Art,Judo,Chess\nAnn,yes,yes,\nBo,yes,yes,\nCy,yes,,yes",
    ],
)
def test_a_job_that_is_left_out_gets_nobody_though_it_has_a_capacity(rows):
    answer = assign(cells(rows), options="h=Art:1, Judo:1, Chess:1; leave_out=Art; unranked=last")
    assert (answer.cover.h.tolist(), answer.cover.assigned) == ([1, 1], 2)
    assert "Art" not in answer.to_frame().values


@pytest.mark.parametrize(
    "rows",
    [
        "Route,Driver,Wage\nPier,Ann,52\nPier,Bo,49\nZoo,Cy,61",
        "Fahrer,Kosten,Linie\nAnn,52,Pier\nBo,49,Pier\nCy,61,Zoo",
        "Shift,Nurse,Cost\nPier,Bo,49\nZoo,Cy,61",
    ],
)
def test_a_list_in_which_each_person_comes_once_is_no_table_of_one_column(rows):
    found = assign(cells(rows), h=1).to_frame().values.tolist()
    assert {frozenset(line) for line in found} == {frozenset(("Pier", "Bo", 49)), frozenset(("Zoo", "Cy", 61))}


TURNS = (
    "Turn,Day,Sign on,Sign off,Vehicle\n101,Mon,06:00,14:00,Single\n102,Mon,14:00,22:30,Decker\n"
    "101,Tue,06:00,14:00,Single\n102,Tue,14:00,22:30,Decker"
)


@pytest.mark.parametrize(
    "rows",
    [
        TURNS,
        TURNS.replace("Turn", "Duty").replace("Vehicle", "Licence"),
        "Day,Route,Start,End,Garage\nMon,12,06:00,14:00,East\nMon,14,09:00,17:00,West\nTue,21,06:00,14:00,Pier",
        "Dienst,Beginn,Ende\nFrüh,06:00,14:00\nSpät,14:00,22:00\nNacht,22:00,06:00",
    ],
)
def test_duties_without_people_are_refused_and_their_numbers_are_no_wages(rows):
    assert "lists duties, but no list of people was found" in refusal(rows)


@pytest.mark.parametrize("heading", ["Turn", "Diagram"])
def test_duties_keep_their_names_under_a_depots_own_word(heading):
    table = read(TURNS.replace("Turn", heading), "staff=Ann, Bo")
    assert table.row_labels == ["Mon 101", "Mon 102", "Tue 101", "Tue 102"]


@pytest.mark.parametrize("days", ["Feb 01,Feb 02,Feb 03", "1 Feb,2 Feb,3 Feb", "1. März,2. März,3. März"])
def test_days_without_a_year_are_no_people(days):
    assert read(f",{days}\nAnn,11,12,13\nBo,22,21,23\nCy,13,11,12").transposed


def test_a_forms_turns_under_an_unknown_heading_are_asked_about():
    rows = "Name,Zorp,Choice 1,Choice 2\nAnn,3,Chess,Art\nBo,1,Chess,Golf\nCy,2,Art,Chess\nDi,4,Golf,Art"
    assert "priority=Zorp" in offered(rows)


def test_null_in_a_list_is_a_blank_and_its_jobs_may_be_numbers():
    table = read("Driver,Route,Wage\nAnn,12,5\nBo,12,NULL\nAnn,14,7\nBo,14,6")
    assert table.row_labels == ["12", "14"]
    assert_wages(table, [[5, float("nan")], [7, 6]])


def test_one_job_with_its_time():
    assert_wages(read("Route,Time,Ann,Bo\nNorth,06:00,5,7"), [[5, 7]])


def test_section_headings_are_no_jobs_when_h_is_given():
    rows = "Route,Ann,Bo,Cy,Di\nMORNING,,,,\nNorth,5,7,6,4\nSouth,4,7,8,9\nEVENING,,,,\nEast,5,6,7,8"
    assert read(rows, "h=1").row_labels == ["North", "South", "East"]
    assert read("Route,Ann,Bo\nNorth,,\nSouth,4,7", "h=1").row_labels == ["North", "South"]


def test_ranks_in_a_plain_table_are_choices():
    rows = "Student,Chess,Art,Golf\nAnn,1,2,3\nBo,2,1,3\nCy,3,1,2\nDi,1,3,2\nEd,2,3,1\nFlo,1,2,3"
    assert read(rows).terms.kind == "choices"


def test_the_leading_columns_of_a_list_are_offered_first():
    rows = (
        "Zorp,Blix,Mode,Fee\nA,H1,remote,12\nA,H2,court,15\nB,H1,court,13\nB,H3,remote,9\nC,H2,remote,11\nC,H3,court,14"
    )
    assert offered(rows)[0] == "jobs=Zorp; people=Blix"


def test_a_list_with_many_columns_of_numbers():
    lines = [(route, driver) for route in ("North", "South") for driver in ("Ann", "Bo")]
    rows = [["Route", "Driver", "Wage", *"abcdefghijklmn"]]
    rows += [[*line, 10 + n * n, *range(100 * n + 7, 100 * n + 21)] for n, line in enumerate(lines)]
    assert offered(rows)[0] == "wages=Wage"


def test_a_form_with_many_numbered_choices():
    rows = [["Name", *(f"Choice {n}" for n in range(1, 34))]]
    rows += [[f"S{n}", *(101 + (n + 7 * place) % 40 for place in range(33))] for n in range(40)]
    assert (read(rows).shape, solved(rows).cover.total) == ((40, 40), 40)


def test_counts_beside_ones_and_zeros_under_dates_and_shifts():
    free = ["1,0,1,1,0,0", "0,1,1,0,1,1", "1,1,0,0,0,1", "0,0,1,1,1,0"]
    rows = ",,,2027-03-01,,2027-03-02,,2027-03-03,\nName,zorp,blix,a,b,a,b,a,b\n" + "\n".join(
        f"{name},{low},{low + 1},{cells}" for name, low, cells in zip("ABCD", (1, 2, 2, 3), free, strict=True)
    )
    assert {"uses=zorp", "uses=blix"} & set(offered(rows))
    table = read(rows, "uses=blix; uses_at_least=zorp; words=0:forbidden; h=1; slots=none")
    assert table.row_labels[:2] == ["2027-03-01 a", "2027-03-01 b"]


@pytest.mark.parametrize(
    ("early", "late"),
    [
        ("2026/09/01 11:10:11 AM GMT+2", "2026/09/01 1:10:11 PM GMT+2"),
        ("2026. 9. 1 오전 11:10:11", "2026. 9. 1 오후 3:10:11"),
        ("1.9.2026 8.10.11", "1.9.2026 17.10.00"),
        ("Sep 9, 2026 3:10 PM", "Sep 10, 2026 9:10 AM"),
    ],
)
def test_the_later_of_two_submissions_counts_however_the_time_is_written(early, late):
    rows = [["Timestamp", "E-mail", "Name", "Choice 1", "Choice 2"], [late, "a@x.org", "Ann", "Art", "Band"]]
    rows += [[early, "a@x.org", "Ann", "Band", "Art"], [early, "b@x.org", "Bo", "Band", "Art"]]
    assert solved(rows).cover.total == 2


def test_a_value_by_name_is_laid_over_a_column_unless_there_is_one_for_all():
    rows = "Route,Ann,Bo,Cy,Di,Crew\nNorth,5,6,7,8,1\nSouth,8,7,6,5,2"
    assert read(rows, "h=Crew; h=North:2").rules["h"] == [2, 2]
    assert read(rows, "h=1; h=North:3").rules["h"] == [3, 1]
