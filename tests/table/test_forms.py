"""Exports of forms, and other ranked choices, with no layout given."""

import pytest

from tests.table.reading import dense, offered, pairs, question, read, refusal

WANTED = {"Ada": ["Art", "Band"], "Bo": ["Band", "Chess"], "Cy": ["Chess", "Art"]}


def choices(table):
    ranked = [
        sorted((rank, job) for rank, job in zip(line, table.row_labels, strict=True) if rank == rank)
        for line in dense(table).T
    ]
    return {person: [job for _, job in line] for person, line in zip(table.column_labels, ranked, strict=True)}


@pytest.mark.parametrize(
    "rows",
    [
        "Ada,Art,Band\nBo,Band,Chess\nCy,Chess,Art",
        ",Ada,Bo,Cy\n1st,Art,Band,Chess\n2nd,Band,Chess,Art",
        "Second choice,Pupil,Class,First choice\nBand,Ada,5a,Art\nChess,Bo,5a,Band\nArt,Cy,5b,Chess",
        """
Aikaleima,Osoite,Kuka olet,Mieluisin,Seuraava
1.9.2026 klo 8.10.07,a@example.org,Ada,Art,Band
2.9.2026 klo 8.10.07,b@example.org,Bo,Band,Chess
2.9.2026 klo 9.10.07,c@example.org,Cy,Chess,Art""",
        """
Id,Start time,Email,Name,Who are you?,Put them in order
1,9/1/26 8:10:00,anonymous,,Ada,Art;Band;
2,9/2/26 8:10:00,anonymous,,Bo,Band;Chess;
3,9/3/26 8:10:00,anonymous,,Cy,Chess;Art;""",
        """
Timestamp,Name,Clubs [Art],Clubs [Band],Clubs [Chess]
2026-09-01 08:10,Ada,1. Wahl,2. Wahl,
2026-09-01 09:10,Bo,,1. Wahl,2. Wahl
2026-09-02 08:10,Cy,2. Wahl,,1. Wahl""",
        """
Timestamp,Name,Clubs [Art],Clubs [Band],Clubs [Chess]
2026-09-01 08:10,Ada,1,2,
2026-09-01 09:10,Bo,,1,2
2026-09-02 08:10,Cy,2,,1""",
    ],
)
def test_each_shape_of_form_gives_the_same_choices(rows):
    table = read(rows)
    assert (choices(table), table.terms.kind) == (WANTED, "choices")


def test_choices_may_be_numbers():
    assert pairs("Student,Choice 1,Choice 2\nAda,7,3\nBo,7,12\nCy,3,7") == {"Ada:7", "Bo:12", "Cy:3"}


def test_ticked_boxes_are_equally_good():
    rows = 'Name,Days\nAda,"Mon, Wed, Fri"\nBo,"Mon, Tue, Wed"\nCy,"Tue, Wed, Fri"\nDi,"Mon, Tue, Wed, Fri"'
    table = read(rows)
    assert (table.row_labels, set(table.wages.values), table.forbidden) == (["Mon", "Wed", "Fri", "Tue"], {1}, 3)


SENT = """
Timestamp,Email,Name,First choice,Second choice
13/9/2026 1:00 PM,{},Ada,Art,Band
2/9/2026 9:00,b@x.org,Bo,Art,Band
13/9/2026 9:00 AM,{},{},Band,Art"""


def test_the_later_submission_counts_by_its_time_and_the_result_says_so():
    table = read(SENT.format("a@x.org", "A@x.org", "ada"), "h=1")
    assert choices(table) == {"Ada": ["Art", "Band"], "Bo": ["Art", "Band"]}
    assert "the later counts, so these are left out: ada (C4)." in " ".join(table.notes)
    assert table.particulars == {"Email": ["a@x.org", "b@x.org"]}


def test_two_people_with_one_name_stay_two():
    assert read(SENT.format("a@x.org", "c@x.org", "Ada"), "h=2").column_labels == ["Ada", "Bo", "Ada (2)"]


@pytest.mark.parametrize("cells", [("", "", "Ada"), ("a@x.org", "a@x.org", "Cy")])
def test_a_name_or_an_address_alone_is_asked_about(cells):
    rows = SENT.format(*cells)
    assert sorted(offered(rows, "h=2")) == ["repeats=latest", "repeats=separate"]
    assert [len(read(rows, f"h=2; repeats={told}").column_labels) for told in ("latest", "separate")] == [2, 3]


def test_two_sets_of_choices_are_asked_about():
    rows = "Name,AM choice 1,AM choice 2,PM choice 1,PM choice 2\nAda,Art,Band,Judo,Polo\nBo,Band,Art,Polo,Judo"
    assert offered(rows)[1] == "choices=PM choice 1, PM choice 2"
    assert pairs(rows, "choices=D:E") == {"Ada:Judo", "Bo:Polo"}


BESIDE = "Name,First,Second,,{},Club\nAda,Art,Band,,1,Art\nBo,Art,Band,,2,Band\nCy,Band,Art,,4,Judo\nDi,Art,Band"


def test_capacities_beside_the_choices_are_taken_or_offered():
    table = read(BESIDE.format("Places"))
    assert (table.row_labels, table.rules["h"], table.terms.job) == (["Art", "Band", "Judo"], [1, 2, 4], "Club")
    assert offered(BESIDE.format("Paikat"))[0] == "h=E1:F4[Paikat]"
    assert question(BESIDE.format("Paikat"), "h=2") is None


def test_whoever_is_left_goes_where_there_is_room():
    assert len(pairs(BESIDE.format("Places"))) == 3
    assert {"Bo:Judo", "Di:Judo", "Ada:Judo"} & pairs(BESIDE.format("Places"), "unranked=last")


def test_a_person_or_a_choice_can_be_left_out():
    table = read(BESIDE.format("Places"), "leave_out=Bo, Band; h=1")
    assert (table.row_labels, table.column_labels) == (["Art"], ["Ada", "Cy", "Di"])


def test_a_choice_without_a_capacity_names_its_cell():
    assert "B2 names 'Bnad'" in refusal("Name,Ranking\nAda,Art;Bnad\nBo,Band;Art", "layout=ranked; h=Art:1, Band:1")


def test_a_grid_of_its_own_words_is_asked_about():
    rows = "Name,Rate [Art],Rate [Band]\nAda,Love it,Meh\nBo,Meh,Love it\nCy,Love it,Meh"
    assert offered(rows, "h=2") == ["layout=ranked", "layout=table"]
    assert read(rows, "h=2; words=Love it:1, Meh:3").row_labels == ["Art", "Band"]


def test_numbered_choices_under_unknown_headings_are_asked_about():
    assert offered("Opiskelija,Toive 1,Toive 2\nAda,12,11\nBo,13,12\nCy,12,13", "h=1")[0] == "layout=ranked"


def test_another_column_with_the_same_names_is_no_choice():
    assert (
        choices(read("Name,Last year,Choice 1,Choice 2\nAda,Art,Art,Band\nBo,Art,Band,Chess\nCy,Band,Chess,Art"))
        == WANTED
    )


def test_two_columns_that_only_together_name_a_person():
    rows = "Kereszt,Vezeték,Első,Második\nAnn,Berg,Art,Judo\nAnn,Diaz,Band,Art\nCy,Berg,Band,Judo\nCy,Diaz,Judo,Art"
    assert read(rows, "h=2; layout=ranked").column_labels == ["Ann Berg", "Ann Diaz", "Cy Berg", "Cy Diaz"]


def test_two_boxes_each_are_offered_as_ticks():
    rows = 'Name,Which can you do?\nAda,"Bar, Door"\nBo,"Bar, Van"\nCy,"Bar, Till"'
    assert "layout=ticked" in offered(rows, "h=1")
    assert read(rows, "h=1; layout=ticked").row_labels == ["Bar", "Door", "Van", "Till"]


def test_home_and_away_beside_the_referees_are_no_choices():
    rows = "Game,Home,Away,Ada,Bo,Cy\nG1,Lions,Bears,yes,no,yes\nG2,Wolves,Lions,no,yes,yes\nG3,Bears,Wolves,yes,yes,no"
    assert read(rows).column_labels == ["Ada", "Bo", "Cy"]


@pytest.mark.parametrize(
    "rows",
    [
        "Reviewer,P1,P2,P3\nAda,High,Low,Medium\nBo,Low,High,Medium\nCy,Medium,Low,High",
        "Email,Name,Mieluisin,Vara\na@x.org,Ada,Art,Judo\nb@x.org,Bo,Art,Judo\nc@x.org,Cy,Art,Golf",
    ],
)
def test_words_that_may_or_may_not_be_choices_are_asked_about(rows):
    assert offered(rows, "h=1") == ["layout=ranked", "layout=table"]


def test_a_reserve_is_the_last_choice():
    rows = "Student,1st,2nd,Reserve\nAda,Art,Band,Golf\nBo,Art,Band,Golf\nCy,Art,Band,Judo"
    assert choices(read(rows, "layout=ranked; h=1"))["Cy"] == ["Art", "Band", "Judo"]
    assert choices(read(rows.replace("Cy,Art,Band,Judo", "Cy,Golf,Band,Art"), "h=1"))["Cy"] == ["Golf", "Band", "Art"]


def test_a_parents_two_children_stay_two():
    head = ["Email", "Parent name", "Child's name", "1st choice", "2nd choice"]
    rows = [head, *([f"{p}@x.org", p, child, "Art", "Band"] for p, child in zip("PQRSP", "VWXYZ", strict=True))]
    assert offered(rows, "h=3")[0] == "people=Child's name"
    assert len(read(rows, "h=3; people=Child's name; repeats=separate").column_labels) == 5
    assert "repeats=separate" in offered(rows, "h=3; people=B")
