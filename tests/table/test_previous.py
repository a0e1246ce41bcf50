"""The roster in force, in each shape that it may have, and the moment before which it stays."""

import datetime

import pandas as pd
import pytest

from tests.table.reading import read
from tests.table.test_rosters import rows
from xl_starcover import OpenQuestion, StarCoverError, assign
from xl_starcover.table.table import Gone

BUSES = rows("Bus,Ann,Bo,Cy,Di|North,4,1,3,9|South,2,6,5,1")
CREWS = [(0, 0), (0, 3), (1, 1), (1, 2)]
DUTIES = rows(
    "Duty,Date,Start,End|Harbour,2027-03-01,06:00,14:00|Airport,2027-03-01,14:00,22:00|"
    "Harbour,2027-03-02,06:00,14:00|Airport,2027-03-02,14:00,22:00"
)
DRIVERS = [["Driver", "Rate"], ["Ada", 20], ["Bo", 25], ["Cy", 30]]
WEEK = [(0, 2), (1, 1), (2, 1), (3, 2)]


def lines(text):
    return [[cell or None for cell in line.split("\t" if "\t" in text else ",")] for line in text.split("|")]


def depot(previous, duties=DUTIES, staff=DRIVERS, **options):
    return assign(duties, staff=staff, previous=lines(previous) if isinstance(previous, str) else previous, **options)


@pytest.mark.parametrize(
    "roster",
    [
        "North,Ann|North,Di|South,Bo|South,Cy",
        "ann ,NORTH|Di,North|Bo,South|Cy,South",
        "Roster for June|Who,Phone,Bus,Wage|Ann,0123,North,4|Di,0124,North,9|Bo,0125,South,6|Cy,,South,5|Total,,,24",
        "North\tAnn, Di|South\tBo & Cy",
        "North\tAnn/Di|South\tBo and Cy",
        "Bus,Driver 1,Driver 2|North,Ann,Di|South,Bo,Cy",
        "North,Ann,Di|South,Bo,Cy",
        "North,South|Ann,Bo|Di,Cy",
        "Driver,Ann,Bo,Cy,Di|Bus,North,South,South,North",
        "Bus,Driver|North,Ann|,Di|South,Bo|,Cy",
        ",Ann,Bo,Cy,Di|North,x,,,x|South,,x,x,",
        ",North,South,Total|Ann,1,0,1|Bo,0,1,1|Cy,0,1,1|Di,1,0,1|Total,2,2,4",
        "Bus,Ann,Bo,Cy,Di|North,4,,,9|South,,6,5,",
        ",Ann,Bo,Cy,Di|North,●,,,●|South,,●,●,",
        "Who,Preferred route,Route|Ann,South,North|Di,South,North|Bo,North,South|Cy,North,South",
        "Bus,Driver,Chosen|North,Ann,1|North,Bo,0|North,Di,1|South,Ann,0|South,Bo,1|South,Cy,1",
        "Bus,Driver,,Bus,Driver|North,Ann,,South,Bo|North,Di,,South,Cy",
        "Fahrer,Linie|Ann,North|Di,North|Bo,South|Cy,South|offen,South",
    ],
)
def test_every_shape_gives_the_same_pairs(roster):
    answer = assign(BUSES, previous=lines(roster))
    assert (answer.table.rules["previous"], answer.table.gone, answer.cover.pairs) == (CREWS, (), CREWS)


@pytest.mark.parametrize(
    "roster",
    [
        "Cy,2027-03-01 Harbour|Bo,2027-03-01 Airport|Bo,2027-03-02 Harbour|Cy,2027-03-02 Airport",
        "Date,Duty,Driver|1 Mar,Harbour,Cy|,Airport,Bo|2 Mar,Harbour,Bo|,Airport,Cy",
        "03/01/2027,Harbour,Cy|03/01/2027,Airport,Bo|03/02/2027,Harbour,Bo|03/02/2027,Airport,Cy",
        "Driver,Mon,Tue|Ada,off,off|Bo,Airport,Harbour|Cy,Harbour,Airport",
        "Week 9|Driver,Mon 1 Mar,Tue 2 Mar,Hours|Bo,14:00-22:00 Airport,Harbour 06:00,16|Cy,Harbour,Airport,16",
        "Driver,Mon,Tue|Bo,14:00-22:00,06:00-14:00|Cy,06:00-14:00,14:00-22:00",
        "Driver,Mon,Tue|,1 Mar,2 Mar|Bo,Airport,Harbour|Cy,Harbour,Airport",
        "Monday|Harbour,Cy|Airport,Bo|Tuesday|Harbour,Bo|Airport,Cy",
        ",Monday,Tuesday|Harbour,Cy,Bo|Airport,Bo,Cy",
        "Day,Harbour,Airport|Mon,Cy,Bo|Tue,Bo,Cy",
        "Day,Bo,Cy|Mon,Airport,Harbour|Tue,Harbour,Airport",
        "Bo\tMon Airport, Tue Harbour|Cy\tHarbour Mon; Airport Tue",
        ",Mon,,Tue,|,Harbour,Airport,Harbour,Airport|Bo,,x,x,|Cy,x,,,x",
        "Duty,Date,Bo,Cy|Harbour,2027-03-01,,x|Airport,2027-03-01,x,|Harbour,2027-03-02,x,|Airport,2027-03-02,,x",
    ],
)
def test_names_that_recur_go_by_their_day(roster):
    table = depot(roster).table
    assert (table.rules["previous"], table.gone) == (WEEK, ())


def test_python_values_and_earlier_answers():
    first = assign(BUSES, maximize=True)
    frame, mapping = first.to_frame(), {"North": ["Ann", "Di"], "South": "Bo, Cy"}
    series = pd.Series({"Ann": "North", "Di": "North", "Bo": "South", "Cy": "South"})
    typed = "North:Ann, Di:North, South:Bo; South:Cy"
    marks = pd.crosstab(frame["row"], frame["column"]) > 0
    for previous in (first, marks, frame, first.people(), frame.to_dict("records"), mapping, series, typed):
        assert assign(BUSES, previous=previous).cover.pairs == CREWS
    with pytest.raises(StarCoverError, match="previous must be an earlier answer"):
        assign(BUSES, previous=7)


def test_a_column_that_holds_a_part_of_each_label_names_no_more_jobs():
    table = rows("Day,Shift,Ann,Bo|Mon,Early,1,5|Mon,Late,5,1|Tue,Early,5,1|Tue,Late,1,5")
    first = assign(table, h=1, uses=2, slots="Shift")
    timetable = lines("Who,Early,Late|Ann,Mon Early,Tue Late|Bo,Tue Early,Mon Late")
    for previous in (first.people(), timetable):
        assert assign(table, h=1, uses=2, slots="none", previous=previous).table.rules["previous"] == first.cover.pairs


def test_a_line_of_the_table_may_hold_the_roster():
    duties = [[*line, name] for line, name in zip(DUTIES, ["Driver", "Cy", "Bo", "Bo", "Cy"], strict=True)]
    answer = assign(duties, staff=DRIVERS, previous="Driver", rest=0)
    assert answer.cover.pairs == WEEK


def test_a_roster_beside_the_table_is_no_second_table():
    table = read(
        [*BUSES, [], [None, "Ann", "Bo", "Cy", "Di"], ["North", 1, 0, 0, 1], ["South", 0, 1, 1, 0]], "previous=A5:E7"
    )
    assert (table.rules["previous"], table.range) == (CREWS, "A1:E3")


def test_who_and_what_has_gone_is_a_change():
    table = assign(BUSES, previous=lines("Bus,Driver|North,Zed|Ring,Ann|South,Bo|Ring,Yan")).table
    assert table.rules["previous"] == [(1, 1)]
    assert table.gone == (Gone("North", "Zed", 0, None), Gone("Ring", "Ann", None, 0), Gone("Ring", "Yan", None, None))


@pytest.mark.parametrize("out", ["Ann", "Ann, Bo"])
def test_crews_keep_their_size_when_people_are_out(out):
    answer = assign(BUSES, previous=assign(BUSES), leave_out=out)
    assert (answer.table.rules["h"], answer.cover.dropped) == (2, [])


def test_now_brings_in_times_that_only_described_and_each_person_still_takes_one_job():
    table = rows("Trip,Start,End,Ada,Bo,Cy|Pier,06:00,08:00,1,5,9|Zoo,09:00,10:00,1,5,9")
    answer = assign(table, previous="Pier:Bo, Zoo:Ada", now="07:00", leave_out="Ada")
    assert answer.to_frame().values.tolist() == [["Pier", "Bo", 5], ["Zoo", "Cy", 9]]


def test_a_day_that_has_left_the_table_does_not_land_on_another():
    table = depot("Duty,Date,Driver|Harbour,2027-03-01,Cy|Harbour,2027-03-02,Bo", [DUTIES[0], *DUTIES[3:]]).table
    assert (table.rules["previous"], table.gone) == ([(0, 1)], (Gone("2027-03-01 Harbour", "Cy", None, 2),))


def test_a_job_whose_start_has_moved_is_still_that_job():
    moved = [*DUTIES[:4], ["Airport", "2027-03-02", "15:00", "23:00"]]
    assert depot(depot("Cy,Airport Tue"), moved).cover.dropped == []


def test_on_our_people_sheet_a_typed_label_outweighs_the_times_beside_it():
    roster = "Star Cover: line,Driver,Duty,Date,Start|1,Ada,Airport,2027-03-01,14:00|2,Bo,Airport,2027-03-01,06:00"
    table = depot(roster, DUTIES[:3], h=2).table
    assert (table.rules["previous"], table.gone) == ([(1, 0), (1, 1)], ())


def test_an_error_in_place_of_a_name_is_refused():
    with pytest.raises(StarCoverError, match="previous!A2 is the error #N/A"):
        assign(BUSES, previous=lines("Ann,North|#N/A,South"))


def test_a_name_that_recurs_needs_its_day():
    with pytest.raises(StarCoverError, match="previous!A1 could be 2027-03-01 Harbour or 2027-03-02 Harbour"):
        depot("Harbour,Cy|Airport,Bo")


@pytest.mark.parametrize(("slip", "meant"), [("Anne,North", "Ann"), ("Ann L.,North", "Ann"), ("Ann,Nroth", "North")])
def test_a_name_that_is_nearly_ours_is_asked_about(slip, meant):
    roster = lines(f"Bo,South|{slip}")
    with pytest.raises(OpenQuestion, match=f"Is that {meant}?") as asked:
        assign(BUSES, previous=roster)
    same, gone = (assign(BUSES, previous=roster, options=one.options).table for one in asked.value.question.answers)
    assert (same.rules["previous"], same.gone) == ([(0, 0), (1, 1)], ())
    assert (gone.rules["previous"], len(gone.gone)) == ([(1, 1)], 1)


def test_numbers_and_letters_tell_names_apart():
    table = rows("Route,Driver 1,Driver 2|Route A,1,2|Route B,2,1")
    assert len(assign(table, previous=lines("Route A,Driver 1|Route C,Driver 2|Route B,Driver 11")).table.gone) == 2


def test_a_second_column_of_people_is_asked_about():
    roster = lines("Bus,Driver,Mate|North,Ann,Di|South,Bo,Cy")
    with pytest.raises(OpenQuestion, match="name the people") as asked:
        assign(BUSES, previous=roster)
    found = [assign(BUSES, previous=roster, options=one.options) for one in asked.value.question.answers]
    assert [one.table.rules["previous"] for one in found] == [[(0, 0), (1, 1)], [(0, 3), (1, 2)], CREWS]


def test_where_both_sides_are_numbered_the_headings_decide_or_the_user():
    table, roster = [["Bus", 1, 2, 3], [1, 41, 52, 63], [2, 47, 43, 58], [3, 55, 49, 44]], [[1, 2], [2, 3], [3, 1]]
    assert assign(table, labels="both", previous=[["Driver", "Bus"], *roster]).cover.pairs == [(0, 2), (1, 0), (2, 1)]
    assert assign(table, labels="both", previous=[["Bus", "Driver"], *roster]).cover.pairs == [(0, 1), (1, 2), (2, 0)]
    with pytest.raises(OpenQuestion, match="name the people"):
        assign(table, labels="both", previous=roster)


@pytest.mark.parametrize("roster", [lines("Ring,Zed|Zoo,Yan"), lines("Ann,Bo"), BUSES, []])
def test_a_roster_in_which_nothing_matches_is_refused(roster):
    with pytest.raises(StarCoverError, match=r"previous: nothing in|is empty"):
        assign(BUSES, previous=roster)


@pytest.mark.parametrize(
    ("now", "hour"),
    [
        ("2027-03-02 06:00", 6),
        ("2027-03-02T06:00", 6),
        ("2027-03-02", 0),
        ("Tue 14:00", 14),
        ("Tuesday 2pm", 14),
        ("2 March 6h30", 6.5),
        ("2.3.2027 0630", 6.5),
        (datetime.datetime(2027, 3, 2, 9), 9),
        (datetime.date(2027, 3, 2), 0),
        (46448.25, 6),
    ],
)
def test_now_is_typed_as_people_would(now, hour):
    expected = datetime.datetime(2027, 3, 2) + datetime.timedelta(hours=hour)
    assert depot("Cy,Airport Tue", now=now).table.rules["now"] == expected


@pytest.mark.parametrize("now", ["soon", "14:00", "Mon-Tue", "2027-02-30", "Tue afternoon", "Tue 25:99", "Day 2"])
def test_a_now_that_is_no_moment_of_the_plan_is_refused(now):
    with pytest.raises(StarCoverError, match="now must be a moment"):
        depot("Cy,Airport Tue", now=now)


def test_now_needs_a_roster_and_times():
    with pytest.raises(StarCoverError, match="now needs the roster in force"):
        assign(DUTIES, staff=DRIVERS, now="Tue")
    with pytest.raises(StarCoverError, match="now needs each job's start"):
        assign(BUSES, previous="North:Ann", now="Tue")


@pytest.mark.parametrize("out", [{"away": "Cy:Mon-Sun"}, {"leave_out": "Cy"}])
def test_who_is_out_keeps_the_past_and_its_wage(out):
    answer = depot("Driver,Mon,Tue|Bo,Airport,Harbour|Cy,Harbour,Airport", now="Tue", rest=0, **out)
    assert (answer.cover.dropped, answer.cover.added, answer.cover.total) == (
        [(3, 2)],
        [(3, 0)],
        8 * (30 + 25 + 25 + 20),
    )
    assert answer.table.why_barred(3, 2) in ("is away", "is left out")


def test_a_past_that_cannot_be_kept_is_told():
    table = depot("Driver,Mon,Tue|Bo,Airport,Harbour|Cy,Harbour,Airport", staff=DRIVERS[:3], now="Tue").table
    assert any("1 past place of Cy must show as empty" in note for note in table.notes)


def test_now_keeps_past_days_where_there_are_no_times():
    table = rows("Day,Shift,Ann,Bo,Cy|Mon,Early,1,5,9|Mon,Late,5,1,9|Tue,Early,1,5,9|Tue,Late,5,1,9")
    roster = lines("Day,Shift,Who|Mon,Early,Cy|Tue,Early,Cy|Tue,Late,Bo")
    answer = assign(table, h=1, uses=2, slots="Day", previous=roster, now="Tue", leave_out="Cy")
    assert answer.cover.pairs == [(0, 2), (2, 0), (3, 1)]
