"""The sheets of a roster in clock time: Timetable, People, Loads and Empty places."""

import numpy as np
import openpyxl
import pytest
from openxml_audit import OpenXmlValidator

from tests.report.answers import answered, shown, written
from tests.report.depots import WORDS, by_rate, routes, shifts_round_the_clock, timed, trips
from xl_starcover.report import lay_out, roles_for
from xl_starcover.table.table import Bar, DutyDetails

_ = None
SPLIT = [("School", 7, 9), ("Town", 9, 17), ("School", 14.5, 17), ("Night", 46, 54)]


def split_duties(days_are="dates", **rules):
    """Ann takes both school runs and the night, and Bo the town."""
    wages = [[1, 5], [9, 2], [1, 5], [3, 4]]
    return timed(wages, SPLIT, days_are, "Ann, Bo", **({"rest": 11, "turnaround": 0.5} | rules))


def fills(tmp_path, answer):
    """The Timetable's colour under each text."""
    sheet = openpyxl.load_workbook(written(tmp_path / "result.xlsx", answer))["Timetable"]
    return {cell.value: cell.fill.fgColor.rgb for row in sheet.iter_rows(5) for cell in row if cell.value}


def test_the_workbook_opens_at_the_timetable_and_is_valid(tmp_path):
    path = written(tmp_path / "result.xlsx", answer := shifts_round_the_clock(people="Ann, Bo", rest=11))
    assert not OpenXmlValidator().validate(path).errors
    book = openpyxl.load_workbook(path)
    assert book.sheetnames == roles_for(answer)
    assert book.sheetnames[:6] == ["Timetable", "Own pages", "Assignment", "People", "Payroll", "Fairness"]
    assert all(sheet["A1"].value.startswith("Star Cover: ") for sheet in book)
    assert roles_for(routes())[:4] == ["Assignment", "People", "Loads", "Checks"]


def test_a_week_has_people_down_days_across_and_a_row_for_each_part_of_a_split_duty():
    assert shown(split_duties())["Timetable"][4:] == [
        ["Week of 1 Mar 2027"],
        ["Driver", "Mon 1 Mar", "Tue 2 Mar", "Hours"],
        ["Ann", "07:00–09:00\nSchool", "22:00–06:00\nNight", 12.5],
        [_, "14:30–17:00\nSchool"],
        ["Bo", "09:00–17:00\nTown", "–", 8],
        [],
        ["Key", "School", "Town"],
        [_, "Night"],
    ]


@pytest.mark.parametrize(("days_are", "days"), [("weekdays", ["Mon", "Tue"]), ("numbers", ["Day 1", "Day 2"])])
def test_days_are_named_as_the_table_names_them(days_are, days):
    sheets = shown(split_duties(days_are))
    assert sheets["Timetable"][4:6] == [["Week 1"], ["Driver", *days, "Hours"]]
    assert [line[3] for line in sheets["People"]] == ["Day", days[0], days[0], days[1], days[0]]


def test_few_names_have_a_colour_each_and_many_go_by_the_start(tmp_path):
    found = fills(tmp_path, split_duties())
    assert found["07:00–09:00\nSchool"] == found["14:30–17:00\nSchool"] == found["School"] != found["Town"]
    duties = [(f"D{day}", 24 * day + start, 24 * day + start + 2) for day, start in enumerate([5, 13, 2, 21] * 2)]
    found = fills(tmp_path, timed(by_rate(duties, [1]), duties))
    assert found["05:00–07:00\nD0"] == found["Early, from 04:00"] != found["13:00–15:00\nD1"]
    assert found["02:00–04:00\nD2"] == found["21:00–23:00\nD3"] == found["Night, from 20:00"]


def test_each_week_begins_a_page_and_a_long_one_is_split_under_its_own_headings():
    duties = [("Ring", 24 * day + 6, 24 * day + 14) for day in (2, 8, 22)]
    (sheet, *_) = lay_out(timed(by_rate(duties, [1, 2]), duties))
    titles = [sheet.rows[row - 1][0] for row in (sheet.print_area.top, *sheet.page_starts)]
    assert titles == ["Week of 1 Mar 2027", "Week of 8 Mar 2027", "Week of 22 Mar 2027"]
    (sheet, *_) = lay_out(timed(by_rate(duties, 1 + np.arange(120)), duties))
    starts = [sheet.print_area.top, *sheet.page_starts, len(sheet.rows)]
    assert [sheet.rows[row][0] for row in starts[:-1]] == ["Driver"] * 9
    assert np.diff(starts).max() <= 50
    assert sum(line[:1] == ["Person 120"] for line in sheet.rows) == 3


def test_unfilled_duties_head_their_week_and_the_total_does_not_print():
    answer = split_duties(h=[1, 3, 1, 1])
    rows, (sheet, *_) = shown(answer)["Timetable"], lay_out(answer)
    assert rows[6] == ["Unfilled", "09:00–17:00\nTown ×2"]
    assert rows[2][0].startswith("Total 7. Places filled: 4 of 6.")
    assert sheet.print_area.top == 5


def test_one_day_is_drawn_along_the_clock(tmp_path):
    sheet = openpyxl.load_workbook(written(tmp_path / "result.xlsx", trips()))["Timetable"]
    hours = {cell.value: cell.column for cell in sheet[6] if cell.value}
    (airport,) = (cell for row in sheet["A7:DZ12"] for cell in row if cell.value == "Airport")
    bar = [cell.column for cell in sheet[airport.row] if cell.fill.fgColor.rgb == airport.fill.fgColor.rgb]
    assert (bar[0], bar[-1] + 1) == ((hours["07:00"] + hours["08:00"]) / 2, hours["10:00"])
    assert (sheet.cell(airport.row, 1).value, airport.offset(1).value) == ("Bo", "07:30–10:00")


def test_trips_of_one_colour_that_touch_are_told_apart_by_their_shade(tmp_path):
    duties = [("Ring", 6, 8), ("Ring", 8, 10), ("Ring", 10, 12), ("Ring", 13, 15)]
    found = fills(tmp_path, timed(by_rate(duties, [1]), duties, None))
    assert found["06:00–08:00"] == found["10:00–12:00"] == found["13:00–15:00"] != found["08:00–10:00"]


def test_short_trips_whose_texts_would_run_together_get_lanes_of_their_own():
    duties = [("Station", 6, 6.25), ("Market", 6.25, 6.5), ("Late", 25, 26)]
    rows = shown(timed(by_rate(duties, [1]), duties, None))["Timetable"][6:10]
    assert [[cell for cell in row[1:] if isinstance(cell, str)] for row in rows] == [
        ["Station", "Late"],
        ["06:00–06:15", "25:00–26:00"],
        ["Market"],
        ["06:15–06:30"],
    ]


def test_jobs_with_only_a_day_show_no_times_and_no_hours():
    rules = {"starts": [0, 24, 48], "days_in_a_row": 2}
    table = WORDS | {"duties": DutyDetails(["Desk"] * 3, "weekdays"), "rules": rules}
    sheets = shown(answered([[1, 2], [1, 3], [1, 3]], "", None, "Ann, Bo", table, **rules))
    assert sheets["Timetable"][5:8] == [
        ["Driver", "Mon", "Tue", "Wed", "In all"],
        ["Ann", "–", "Desk", "Desk", 2],
        ["Bo", "Desk", "–", "–", 1],
    ]
    assert sheets["People"][0][1:] == ["Driver", "Duty", "Day", "Wage", "Note"]


def test_people_has_each_persons_duties_in_order_of_time_with_the_rest_before():
    answer = timed([[1], [1], [1]], [SPLIT[3], SPLIT[2], SPLIT[0]], people="Ann")
    assert [line[1:] for line in shown(answer)["People"]] == [
        ["Driver", "Duty", "Day", "Date", "Start", "End", "Hours", "Rest before", "Wage", "Note"],
        ["Ann", "School 3", "Mon", "2027-03-01", "07:00", "09:00", 2, _, 1],
        ["Ann", "School 2", "Mon", "2027-03-01", "14:30", "17:00", 2.5, 5.5, 1],
        ["Ann", "Night 1", "Tue", "2027-03-02", "22:00", "06:00", 8, 29, 1],
    ]


def test_loads_has_hours_against_limits_and_no_minimum_in_part_of_a_week():
    duties = [("Ring", 24 * day + 6, 24 * day + 14) for day in (0, 6, 7)]
    limits = {"period": "week", "max_hours": [16, np.inf], "min_hours": [0, 10], "uses": 2}
    rows = shown(timed([[1, _], [1, _], [1, 2]], duties, people="Ann, Bo", **limits))["Loads"]
    assert rows[4:7] == [
        ["Driver", "At least", "Limit", "Week of 1 Mar", "Week of 8 Mar *", "In all", "Note"],
        ["Ann", _, 16, 16, 8, 24, "full in 1 of 2"],
        ["Bo", 10, _, 0, 0, 0, "10 short"],
    ]
    assert rows[8:11] == [
        ["Duties a week"],
        ["Driver", "Limit", "Week of 1 Mar", "Week of 8 Mar", "In all", "Note"],
        ["Ann", 2, 2, 1, 3, "full in 1 of 2"],
    ]


def test_empty_places_has_a_line_for_each_person_with_the_duty_in_the_way():
    bars = [Bar("lacks DE", frozenset([1]), frozenset([1]))]
    answer = timed([[1, _], [2, _]], SPLIT[1:3], people="Ann, Bo", table={"bars": bars})
    (hindrance,) = answer.cover.why_empty[0].hindrances
    assert shown(answer)["Empty places"][4:] == [
        ["School, Mon 1 Mar 14:30–17:00", 1, "Ann", hindrance.reason, "Town, Mon 1 Mar 09:00–17:00"],
        ["School, Mon 1 Mar 14:30–17:00", 1, "Bo", "lacks DE"],
    ]


def test_a_week_of_eighty_drivers_prints_large_enough_to_read():
    duties = [("Ring", 24 * day + 6, 24 * day + 14) for day in range(7)]
    (sheet, *_) = lay_out(timed(by_rate(duties, 1 + np.arange(80)), duties))
    assert len(sheet.page_starts) == 1 and 60 <= sheet.print_scale <= 70
