"""Wage tables with times, days, hours and limits. A bar ends a line."""

import datetime

import numpy as np
import pytest

from tests.table import reading
from tests.table.messy import turned
from tests.table.reading import assert_wages, cells, dense

NAN = np.nan
WAGES = ["121,147,170", "144,164,197", "138,174,191", "136,161,198"]
JOBS = ["Pier", "Zoo", "Ring", "Hill"]
KEY = "Shift,Start,End|Early,6:00,14:00|Late,14:00,22:00|Night,22:00,6:00"


def table(headings, *lines):
    return "|".join([f"{headings},Ada,Bo,Cy", *map(",".join, zip(lines, WAGES, strict=False))])


def rows(text):
    return cells(text.replace("|", "\n"))


def read(text, options=""):
    found = reading.read(rows(text) if isinstance(text, str) else text, options)
    return found


def offered(text, options=""):
    return reading.offered(rows(text), options)


def march(day, hour):
    return datetime.datetime(2027, 3, day) + datetime.timedelta(hours=hour)


TRIPS = table("Trip,Start,End", "Pier,6:00,9:00", "Zoo,8:00,10:00", "Ring,11:00,12:00", "Hill,11:30,13:00")
SHIFTS = table("Day,Shift", "Mon,Early", "Mon,Night", "Tue,Early", "Tue,Late")
DATED = table(
    "Duty,Date,Start,End",
    *("A,2027-03-01,6:00,14:00", "B,2027-03-01,22:00,6:00", "A,2027-03-02,6:00,14:00", "B,2027-03-02,14:00,22:00"),
)
TWO_WEEKS = DATED.replace("03-02", "03-09")


@pytest.mark.parametrize(
    "times",
    [
        "6:30,14:00 12:15,20:00 22:00,6:00 9:45,24:00",
        "6:30AM,2pm 12:15pm,8pm 10pm,6am 9:45am,midnight",
        "6:30,14:00 12:15,20:00 22:00,30:00 9:45,0:00",
        "0630,1400 1215,2000 2200,0600 0945,2400",
        "630,1400 1215,2000 2200,600 945,0",
        "6.30,14.00 12.15,20.00 22.00,6.00 9.45,24.00",
        "6.5,14 12.25,20 22,6 9.75,24",
        "6h30,14h 12h15,20h 22h,6h 9h45,24h",
    ],
)
@pytest.mark.parametrize("is_turned", [False, True])
def test_every_way_to_write_the_times_gives_one_reading(times, is_turned):
    written = rows(table("Duty,Start,End", *map(",".join, zip(JOBS, times.split(), strict=True))))
    found = read(turned(written) if is_turned else written, "rest=11")
    assert found.rules == {"h": 1, "starts": [6.5, 12.25, 22, 9.75], "ends": [14, 20, 30, 24], "rest": 11}
    assert (found.row_labels, found.transposed, found.duties.days_are) == (JOBS, is_turned, None)


@pytest.mark.parametrize(
    "text",
    [
        table("Day,Shift,Time", "Mon,Early,6:00-14:00", "Mon,Night,22:00-6:00", "Tue,Early,6-14h", "Tue,Late,2-10pm"),
        table(
            "Day,Shift,Start,End",
            "Mon,Early,6:00,14:00",
            ",Night,22:00,6:00",
            "Tue,Early,6:00,14:00",
            ",Late,14:00,22:00",
        ),
        table(
            "Shift", "Mon Early 6:00-14:00", "Mon Night (22:00-6:00)", "Tue Early 6:00-14:00", "Tue Late 14:00-22:00"
        ),
        table(
            "Tag,Dienst,Von,Bis",
            "Mo,Early,6:00,14:00",
            "Mo,Night,22:00,6:00",
            "Di,Early,6:00,14:00",
            "Di,Late,14:00,22:00",
        ),
        table(
            "Zib,Zab,Zob,Zub",
            "Mon,Early,6:00,14:00",
            "Mon,Night,22:00,6:00",
            "Tue,Early,6:00,14:00",
            "Tue,Late,14:00,22:00",
        ),
        f"{SHIFTS}||{KEY}",
        table("Shift", "Mon Early", "Mon Night", "Tue Early", "Tue Late") + f"||{KEY}",
    ],
)
def test_times_in_one_cell_in_a_name_or_in_a_key(text):
    found = read(text, "rest=11")
    assert (found.rules["starts"], found.rules["ends"]) == ([6, 22, 30, 38], [14, 30, 38, 46])
    assert (found.duties.names, found.duties.days_are) == (["Early", "Night", "Early", "Late"], "weekdays")
    assert len(set(found.row_labels)) == 4


@pytest.mark.parametrize(
    "text",
    [
        DATED,
        DATED.replace("2027-03-01", "1.3.2027").replace("2027-03-02", "2.3.2027"),
        DATED.replace("2027-03-01", "Mon 3/1/2027").replace("2027-03-02", "Tue 3/2/2027"),
        table(
            "Duty,Start,End",
            *("A,2027-03-01 6:00,2027-03-01 14:00", "B,2027-03-01 22:00,2027-03-02 6:00"),
            *("A,2027-03-02 6:00,2027-03-02 14:00", "B,2027-03-02 14:00,2027-03-02 22:00"),
        ),
    ],
)
def test_dates_give_moments_and_tell_the_duties_apart(text):
    found = read(text, "rest=11; h=A:2, B:1; locked=2027-03-02 B:Cy")
    assert found.rules["starts"] == [march(1, 6), march(1, 22), march(2, 6), march(2, 14)]
    assert found.rules["ends"] == [march(1, 14), march(2, 6), march(2, 14), march(2, 22)]
    assert (found.rules["h"], found.rules["locked"]) == ([2, 1, 2, 1], [(3, 2)])


def test_what_the_cells_leave_open_is_asked():
    slashed = DATED.replace("2027-03-01", "3/1/2027").replace("2027-03-02", "3/2/2027")
    assert offered(slashed, "rest=11") == ["day_first=no", "day_first=yes"]
    assert read(slashed.replace("3/2/", "3/13/"), "rest=11").rules["starts"][0] == march(1, 6)
    assert offered(table("Duty,Start,End", "Pier,6.50,14", "Zoo,9,17.50"), "rest=1") == ["clock=hours", "clock=h.mm"]
    assert offered(table("Duty,Start", "Pier,6:00", "Zoo,7:00"), "h=1; uses=2")[:2] == ["starts=none", "starts=Start"]


def test_a_duty_for_several_days_is_a_job_on_each():
    found = read(table("Duty,Days,Start,End,Crew", "A,Mon-Wed,22:00,6:00,1", 'B,"Sun, Tue",9:00,17:00,2'), "rest=11")
    assert found.row_labels == ["Mon A", "Tue A", "Wed A", "Tue B", "Sun B"]
    assert (found.rules["starts"], found.rules["h"]) == ([22, 46, 70, 33, 153], [1, 1, 1, 2, 2])
    assert dense(found)[:, 0].tolist() == [121, 121, 121, 144, 144]


@pytest.mark.parametrize(
    ("days", "numbers"),
    [("Sun Mon Mon Tue", [6, 7, 7, 8]), ("Wed Mon Sun Tue", [2, 0, 6, 1]), ("1 2 2 9", [0, 1, 1, 8])],
)
def test_the_order_of_days(days, numbers):
    lines = (f"{job},{day},6:00,9:00" for job, day in zip(JOBS, days.split(), strict=True))
    assert read(table("Duty,Day,Start,End", *lines), "rest=11").rules["starts"] == [24 * n + 6 for n in numbers]


def test_weekdays_that_come_round_again_are_a_second_week():
    found = read(table("Day,Duty,Start,End", *["Mon,A,6:00,9:00", "Tue,A,6:00,9:00"] * 2), "rest=11")
    assert (found.rules["starts"], found.row_labels[2]) == ([6, 30, 174, 198], "Week 2 Mon A")


def test_times_bind_only_where_a_person_may_take_several_jobs():
    assert read(TRIPS, "h=1").rules == {"h": 1}
    assert "For several each, set rest or uses." in read(TRIPS, "h=1").notes[-1]
    assert read(TRIPS, "h=1; uses=2; starts=none").rules == {"h": 1, "uses": 2}
    assert reading.solved(rows(TRIPS), "h=1; uses=3").cover.total == 121 + 164 + 138 + 161
    assert read(TRIPS).rules.items() >= {"h": 1, "rest": 11}.items()
    assert read(TRIPS, "rest=0").rules == {"h": 1, "starts": [6, 8, 11, 11.5], "ends": [9, 10, 12, 13], "rest": 0}
    assert read(TRIPS.rpartition("|")[0], "uses=2").rules["h"] == 1


def test_people_and_jobs_whose_names_could_head_times_keep_their_wages():
    named = TRIPS.replace("Ada,Bo,Cy", "Van,Fin,Ora")
    assert read(named, "h=1; uses=2; max_hours=9").column_labels == ["Van", "Fin", "Ora"]
    flights = table("Job", "Gate", "Departure", "Arrival", "Ramp")
    assert read(flights, "h=1; uses=2").rules == {"h": 1, "uses": 2}


def test_limits_of_hours_on_either_edge():
    text = "Duty,Hours,Ada,Bo,Cy|Pier,4,122,145,175|Zoo,6:30,144,164,197|Max hours,,10,,14|Min hours,,4,2,"
    for written in (rows(text), turned(rows(text))):
        assert read(written).rules == {
            "h": 1,
            "hours": [4, 6.5],
            "max_hours": [10, None, 14],
            "min_hours": [4, 2, None],
        }
    assert read(text, "max_hours=Bo:7:30").rules["max_hours"] == [10, 7.5, 14]
    assert read(text, "max_hours=7,5").rules["max_hours"] == 7.5


def test_the_period_is_asked_for_only_where_it_matters():
    assert offered(TWO_WEEKS, "max_hours=10") == ["period=week", "period=all"]
    assert "period" not in read(DATED, "max_hours=10").rules
    assert read(f"{TWO_WEEKS}|Max hours per week,,,,10,12,14").rules["period"] == "week"
    assert read(f"{DATED}|Max hours per day,,,,10,12,14").rules["period"] == "day"


def test_rates_give_the_wages_of_a_table_that_only_allows_pairs():
    assert_wages(
        read("Duty,Hours,Ada,Bo,Cy|Rate,,20,21,22|A,4,,,x|B,5,,,|C,6,,,|Max hours,,10,8,8"),
        [[80, 84, NAN], [100, 105, 110], [120, 126, 132]],
    )
    ticks = "Duty,Start,End,Ada,Bo,Cy|A,6:00,10:00,yes,yes,no|B,9:00,12:30,yes,no,yes|Rate,,,£20.50,£21,£22"
    assert_wages(read(ticks, "rest=1"), [[82, 84, NAN], [71.75, NAN, 77]])


@pytest.mark.parametrize(
    ("options", "barred"),
    [
        ("away=Ada:Tue; whole_days_off=no", [2, 3]),
        ("away=Ada:Tue", [1, 2, 3]),
        ("away=Ada:1 Mar - 2 Mar", [0, 1, 2, 3]),
        ("away=Ada:Tue 05:00-07:00", [1, 2]),
        ("available=Ada:Mon", [1, 2, 3]),
        ("available=Ada:Mon; whole_days_off=no", [2, 3]),
    ],
)
def test_days_off(options, barred):
    found = read(DATED, f"rest=0; {options}")
    assert np.argwhere(np.isnan(dense(found))).tolist() == [[job, 0] for job in barred]
    assert (found.why_barred(barred[0], 0), found.why_barred(barred[0], 1)) == ("is away", None)


def test_days_off_are_taken_and_said_where_each_person_takes_one_job():
    text = f"{DATED}|Days off,,,,Mon,,"
    assert read(text, "h=1").forbidden == 2
    assert "The usual answer was taken: “Yes”. For “No”, set away=none." in read(text, "h=1").notes[0]
    assert read(text, "rest=11").forbidden == 2


def test_a_list_of_pairs_with_times():
    lines = (
        f"{duty},{name},{wage + len(name)}"
        for duty, wage in (("A,6:00,14:00", 100), ("B,12:00,20:00", 120), ("C,21:00,23:00", 40))
        for name in ("Ada", "Bo")
    )
    assert read("|".join(["Duty,Start,End,Driver,Cost", *lines]), "h=1; uses=2").rules["ends"] == [14, 20, 23]


def test_cells_that_name_shifts():
    found = read('Name,Mon,Tue|Ada,"Early, Late",off|Bo,Late,any|Cy,,x')
    assert (found.row_labels, found.transposed) == (["Mon Early", "Mon Late", "Tue Early", "Tue Late"], True)
    assert_wages(found, [[1, NAN, NAN], [1, 1, NAN], [NAN, 1, NAN], [NAN, 1, NAN]])
    keyed = read(f"Name,Rate,Mon,Tue|Ada,20,EL,N|Bo,21,L,E N||{KEY}", "rest=11")
    assert keyed.rules["starts"] == [6, 14, 22, 30, 38, 46]
    assert_wages(keyed, [[160, NAN], [160, 168], [NAN, NAN], [NAN, 168], [NAN, NAN], [160, 168]])
    assert offered("Day,Ada,Bo,Cy|Mon,E,E,L|Tue,L,E,")[1] == "shifts=none"


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        (TRIPS.replace("8:00", "8:75"), "rest=1", "B3 is '8:75'. A time must be"),
        (TRIPS.replace("10:00", ""), "rest=1", "C3 is blank"),
        (TRIPS.replace("10:00", "8:00"), "rest=1", "C3 is '8:00'. A job must not end when it starts"),
        (DATED.replace("A,2027-03-02", "A,2027-02-30"), "rest=1", "B4 is '2027-02-30'. A day must be"),
        (DATED.replace("A,2027-03-02", "A,Tue"), "rest=1", "B4 is 'Tue'. The other jobs' days are dates"),
        (TRIPS, "max_hours=2.5", "C2: Pier lasts 3 hours, which is longer than anyone's max_hours"),
        (DATED, "rest=1; away=Ada:Mon, Zed:Tue", "away names Zed"),
        (DATED, "rest=1; away=Ada:Mon, Tusday", "away must be dates, weekdays"),
        (f"{SHIFTS}||{KEY}", "rest=1; away=Ada:2027-03-01", "Which dates is the roster for?"),
        (f"{SHIFTS.replace('Late', 'Mid')}||{KEY}", "rest=1", "for Tue Mid (B5)"),
        (SHIFTS, "rest=11", "rest needs each job's times"),
        (TRIPS, "days_in_a_row=2", "days_in_a_row needs each job's day"),
        (SHIFTS, "max_hours=8; slots=Day", "max_hours needs each job's length"),
        (TRIPS, "starts=Begin", "starts: there is no heading, sheet, range or file 'Begin'"),
    ],
)
def test_bad_input_is_refused_by_its_cell(text, options, message):
    assert message in reading.refusal(rows(text), options)
