"""Kinds, slot limits and turns, as options that go by label, heading or range."""

import datetime

import pandas as pd
import pytest

from tests.table.reading import cells, offered, pairs, read, refusal, solved
from xl_starcover import assign
from xl_starcover.options import Options
from xl_starcover.report.plain import as_json
from xl_starcover.report.screen import as_text

BUSES = "Bus,Ann,Bo,Cy,Di\nNorth,41,52,73,94\nSouth,45,58,77,92"
GRADES = ["Junior", "Junior", "Senior", "Senior"]
GRADED = f"{BUSES}\nGrade,{','.join(GRADES)}"
PEOPLE_DOWN = "Driver,Grade,North,South\nAnn,Junior,41,45\nBo,junior,52,58\nCy,Senior,73,77\nDi,Senior,94,92"
AS_LIST = "Bus,Driver,Grade,Wage\n" + "\n".join(
    f"{bus},{line[0]},{line[1]},{line[2 + place]}"
    for place, bus in enumerate(["North", "South"])
    for line in cells(PEOPLE_DOWN)[1:]
)
HIRED = f"{BUSES}\n\n\nName,Hired\nDi,2001\nCy,1999\nBo,2020\nAnn,2011"
SHIFTS = "Shift,Kind,Ann,Bo\nMon A,Night,41,52\nTue A,Night,43,57\nWed A,Night,44,51\nWed B,Day,45,59"


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (GRADED, "kinds=Grade"),
        (GRADED, ""),
        (PEOPLE_DOWN, "kinds=Grade"),
        (PEOPLE_DOWN, "kinds=B"),
        (PEOPLE_DOWN, ""),
        (AS_LIST, ""),
        (AS_LIST, "kinds=Grade"),
        (BUSES, "kinds=Junior, Junior, Senior, Senior"),
        (BUSES, "kinds=Di:Senior, Ann:Junior, Bo:Junior, Cy:Senior"),
    ],
)
def test_kinds_are_found_wherever_they_stand(rows, options):
    table = read(rows, f"h=2; kind_at_least=senior:1; {options}")
    assert (table.row_labels) == (["North", "South"])
    assert table.rules == {"h": 2, "kinds": GRADES, "kind_at_least": {"Senior": 1}}


@pytest.mark.parametrize(
    ("options", "limits"),
    [
        ("kind_at_most=1", 1),
        ("kind_at_most=Senior:1, Junior:2", {"Senior": 1, "Junior": 2}),
        ("kind_at_most=Senior:1; kind_at_most=Junior:2", {"Senior": 1, "Junior": 2}),
        ("kind_at_most=Senior:2 0, Junior:1", {"Senior": [2, 0], "Junior": 1}),
        ("kind_at_most=Senior:South:0, Senior:North:2", {"Senior": [2, 0]}),
    ],
)
def test_a_kinds_limit_may_differ_by_job_and_reads_back_as_it_is_written(options, limits):
    text = Options().with_text(f"h=2; kinds=Grade; {options}").as_text()
    assert read(GRADED, text).rules["kind_at_most"] == limits


def test_a_column_can_give_each_job_its_own_number():
    rows = f"Bus,Ann,Bo,Cy,Di,Seniors\nGrade,{','.join(GRADES)},\nNorth,41,52,73,94,2\nSouth,45,58,77,92,0"
    assert pairs(rows, "h=2; kinds=Grade; kind_at_least=Seniors") == {"North:Cy", "North:Di", "South:Ann", "South:Bo"}


@pytest.mark.parametrize("kinds", [None, "Grade", "Staff", "Staff[Grade]"])
def test_kinds_can_come_from_another_sheet(tmp_path, kinds):
    with pd.ExcelWriter(tmp_path / "depot.xlsx") as book:
        pd.DataFrame(cells(BUSES)).to_excel(book, sheet_name="Wages", header=False, index=False)
        staff = pd.DataFrame({"Name": ["Ann", "Bo", "Cy", "Di"], "Grade": GRADES})[::-1]
        staff.to_excel(book, sheet_name="Staff", index=False)
    assert assign(tmp_path / "depot.xlsx", 2, kinds=kinds, kind_at_least="Senior:1").table.rules["kinds"] == GRADES


def test_a_blank_beside_a_person_is_no_kind():
    rows = PEOPLE_DOWN.replace("junior", "").replace("Di,Senior", "Di,")
    assert read(rows, "h=2; kinds=Grade; kind_at_most=Senior:1").rules["kinds"] == ["Junior", None, "Senior", None]


def test_two_lines_that_hold_the_kind_are_asked_about():
    rows = f"{GRADED}\nLast year,Junior,Senior,Junior,Senior"
    assert offered(rows, "h=2; kind_at_least=Senior:1") == ["kinds=row 4", "kinds=row 5"]


@pytest.mark.parametrize(
    ("rows", "options"),
    [
        (SHIFTS, "slots=Kind; slot_limit=Night:2"),
        (SHIFTS, "slot_limit=night:2"),
        (SHIFTS, "slots=Kind; slot_limit=2"),
        (f"{SHIFTS}\n\n\nSlot,Most\nNight,2\nDay,5", "slots=Kind; slot_limit=Most"),
        ("Shift,Ann,Bo\nMon night,41,52\nTue night,43,57\nWed night,44,51\nWed day,45,59", "slot_limit=Night:2"),
    ],
)
def test_nobody_does_more_than_two_nights(rows, options):
    answer = solved(rows, f"h=1; uses=4; {options}")
    assert (answer.cover.pairs) == ([(0, 0), (1, 0), (2, 1), (3, 0)])


@pytest.mark.parametrize(
    ("rows", "options", "turns"),
    [
        (BUSES, "priority=3 4 1 2", [3, 4, 1, 2]),
        (BUSES, "priority=Cy:1, Di:1, Ann:2", [2, None, 1, 1]),
        (PEOPLE_DOWN, "priority=Cy, Di", [None, None, 1, 2]),
        (BUSES, "priority=Cy, Di, Ann", [3, None, 1, 2]),
        (f"{BUSES}\nSeniority,3,4,1,2", "priority=Seniority", [3, 4, 1, 2]),
        (f"{BUSES}\nTurn,3rd,,1st,2nd", "priority=Turn", [3, None, 1, 2]),
        (f"{BUSES}\nHired,2011-04-01,2020-01-31,1999-12-01,2011-03-09", "priority=Hired", [3, 4, 1, 2]),
        (
            [*cells(BUSES), ["Hired", *(datetime.date(year, 1, 1) for year in (2011, 2020, 1999, 2001))]],
            "priority=Hired",
            [3, 4, 1, 2],
        ),
        (f"{BUSES}\nHired,15/01/2011,22/01/2020,01/12/1999,09/01/2011", "priority=Hired", [3, 4, 1, 2]),
        (
            f"{BUSES}\nSent,,2026/03/02 10:00:09,2026/03/02 9:59:00,2026/03/02 10:00:01",
            "priority=Sent",
            [None, 3, 1, 2],
        ),
        (
            [*cells(BUSES), ["Sent", *(datetime.datetime(2026, 3, 2, 10, 0, second) for second in (30, 40, 10, 20))]],
            "priority=Sent",
            [3, 4, 1, 2],
        ),
        (BUSES, "priority=Di:2015-01-01, Cy:2011-01-01", [None, None, 1, 2]),
        (BUSES, "priority=Di:1, Cy:1.5", [None, None, 1.5, 1]),
        (f"{BUSES}\n\n\nName,Rank\nDi,2\nCy,1\nZed,5\nBo,4\nAnn,3", "priority=A6:B11", [3, 4, 1, 2]),
        (HIRED, "priority=Hired", [2011, 2020, 1999, 2001]),
        (HIRED, "priority=A6:A10", [4, 3, 2, 1]),
        ("Rank,Driver,North,South\n3,Ann,41,45\n4,Bo,52,58\n1,Cy,73,77\n2,Di,94,92", "priority=Rank", [3, 4, 1, 2]),
    ],
)
def test_turns_come_from_numbers_dates_or_names_in_order(rows, options, turns):
    table = read(rows, f"h=1; {options}")
    assert (table.column_labels, table.rules["priority"]) == (["Ann", "Bo", "Cy", "Di"], turns)


@pytest.mark.parametrize(
    ("rows", "options", "words"),
    [
        (BUSES, "kind_at_least=Senior:1", "kind_at_least needs kinds"),
        (GRADED, "kinds=Grade", "kinds needs kind_at_least or kind_at_most"),
        (
            GRADED,
            "kinds=Grade; kind_at_most=Senoir:1",
            "names Senoir, which is not among Junior and Senior",
        ),
        (GRADED, "kinds=Grade; kind_at_most=1 2", "must name the kind"),
        (GRADED, "kind_at_least=Senior:3", "keeps 3 places in row 'North', but h is 2"),
        (BUSES, "kinds=Senior, Junior; kind_at_most=1", "2 entries for 4 people"),
        (BUSES, "slot_limit=2", "slot_limit needs slots"),
        (SHIFTS, "slots=Kind; slot_limit=Late:2", "names Late, which is not among Night and Day"),
        (BUSES, "priority=Seniority", "there is no heading, sheet, range or file 'Seniority'"),
        (BUSES, "priority=Cy, Dee", "priority names Dee"),
        (BUSES, "priority=Cy, Di, cy", "names cy twice"),
        (f"{BUSES}\nHired,01/04/2011,2,3,4", "priority=Hired", "B4 is '01/04/2011'"),
        (f"{BUSES}\nHired,01/04/2011,02/03/2011,,", "priority=Hired", "the order of such dates in doubt"),
        (f"{BUSES}\nHired,15/04/99,15/04/05,,", "priority=Hired", "the order of such dates in doubt"),
        (
            HIRED.replace("Bo,2020", "Boo,2020"),
            "priority=Hired",
            "Boo (A9), who is not among the people. It has no line for Bo",
        ),
        ("Shift,Ann,Bo\nMon day,1,5\nMon night,2,6", "slot_limit=Mon:2, Night:1", "Mon night in both Mon and Night"),
        (GRADED, "kind_at_most=Junior:1, junior:North:0", "either one number for Junior, or one for each job"),
        (GRADED, "kind_at_most=Junior:North:2; kind_at_most=Junior:0", "either one number for Junior"),
        (
            f"Bus,Ann,Bo,Cy,Di,Non-seniors\nGrade,{','.join(GRADES)},\nNorth,41,52,73,94,2\nSouth,45,58,77,92,0",
            "kinds=Grade; kind_at_most=Non-seniors",
            "its heading must name one kind",
        ),
    ],
)
def test_refusals(rows, options, words):
    assert words in refusal(rows, f"h=2; {options}")


@pytest.mark.parametrize(
    ("rows", "option", "answers"),
    [
        (BUSES, "Di", ["priority=Di:1", "transpose=yes"]),
        (BUSES.removeprefix("Bus"), "Di", ["priority=Di:1", "transpose=yes"]),
        ("Driver,North,South\nAnn,41,45\nBo,52,58\nCy,73,77", "Cy", ["priority=Cy:1", "transpose=no"]),
        (
            "Bus,Priority,Ann,Bo\nNorth,2,41,52\nSouth,1,45,58",
            "Priority",
            ["priority=none; leave_out=Priority", "transpose=yes"],
        ),
    ],
)
def test_a_line_that_may_not_be_the_peoples_turns_is_asked_about(rows, option, answers):
    assert offered(rows, f"h=1; priority={option}") == answers


def test_a_staff_list_may_have_more_people_or_fewer():
    assert read(HIRED, "h=1; priority=Hired; leave_out=Bo").rules["priority"] == [2011, 1999, 2001]
    assert read(BUSES, "h=1; priority=Di, Bo, Cy; leave_out=Bo").rules["priority"] == [None, 3, 1]
    table = read(HIRED.replace("\nBo,2020", ""), "h=1; priority=Hired")
    assert table.rules["priority"] == [2011, None, 1999, 2001]
    assert "priority has no line for Bo, which counts as a blank." in table.notes


def test_grades_may_be_numbers():
    table = read(f"{BUSES}\n\n\nName,Level\nDi,2\nCy,2\nBo,1\nAnn,1", "h=2; kinds=Level; kind_at_most=1")
    assert (table.rules["kinds"]) == (["1", "1", "2", "2"])


def test_a_slot_in_the_jobs_names_is_a_word_of_its_own():
    table = read("Shift,Ann,Bo\nNight2,1,5\nMon night,2,6\nFri overnight,3,7", "h=1; uses=3; slot_limit=Night:2")
    assert table.rules["slots"] == ["Night", "Night", None]
    assert any(note.startswith("No slot holds Fri overnight") for note in table.notes)


def test_the_result_says_what_is_in_the_way_and_what_only_the_solver_checked():
    answer = solved(GRADED, "h=2; kind_at_least=Senior:2")
    assert "can have only 2. In the way: the places kept for Senior." in as_text(answer)
    assert as_json(answer)["why_short"][0]["kinds"] == ["Senior"]
    assert "Nobody may take more than 2 in Night." in as_text(solved(SHIFTS, "h=2; uses=4; slot_limit=Night:2"))
    said = as_text(solved("Run,Ann,Bo\nNorth,1,2\nSouth,2,x", "priority=Ann, Bo"))
    assert "Choosing in turn leaves 1 place empty." in said and "The sheets cannot recheck that." in said


def test_assign_takes_them_as_python_values():
    kinds = pd.Series(GRADES, ["Ann", "Bo", "Cy", "Di"])[::-1]
    answer = assign(cells(BUSES), 2, kinds=kinds, kind_at_least={"Senior": {"South": 2}}, priority={"Di": 1})
    assert answer.cover.pairs == [(0, 0), (0, 1), (1, 2), (1, 3)]
    assert answer.people().values.tolist()[3][:4] == ["Di", 1, "Senior", "South"]
    assert assign(cells(BUSES), 1, priority=["Di", "Cy"]).cover.pairs == [(0, 2), (1, 3)]
    assert assign(cells(BUSES), 1, priority=[2.5, None, 0.5, -1]).cover.pairs == [(0, 2), (1, 3)]
    hired = pd.Series(pd.to_datetime(["2020-01-01", "2021-01-01", "2001-05-05", "1999-05-05"]), kinds.index[::-1])
    assert assign(cells(BUSES), 1, priority=hired).cover.pairs == [(0, 2), (1, 3)]
    assert assign(cells(SHIFTS), 1, uses=4, slot_limit={"Night": 2}).cover.total == 180
