"""Re-planning on the Changes sheet, the Timetable, the terminal, the views and in JSON."""

import json
from dataclasses import replace

import numpy as np
import openpyxl
import pytest
from openxml_audit import OpenXmlValidator

from tests.office import all_converted
from tests.report.answers import answered, clubs, long_list, shifts, shipments, shown, values, written
from tests.report.depots import by_rate, timed, trips
from xl_starcover import assign
from xl_starcover.report import lay_out, roles_for
from xl_starcover.report.plain import as_json
from xl_starcover.report.screen import as_text
from xl_starcover.report.views import view_named
from xl_starcover.table.table import Bar, Gone

_ = None
DUTIES = [("Harbour", 6, 14), ("Harbour", 30, 38), ("Ring", 32, 36), ("Night", 70, 78)]


def sick_call(table=None, **rules):
    """Ann is away from Tuesday. Only Bo can take her Harbour, so Cy has to take his Ring."""
    wages = [[10, 20, 30], [_, 20, _], [_, 5, 15], [_, 40, 20]]
    table = {"bars": [Bar("is away", frozenset([1, 2, 3]), frozenset([0]))]} | (table or {})
    rules = {"previous": [(0, 0), (1, 0), (2, 1), (3, 1)], "now": 24} | rules
    return timed(wages, DUTIES, "weekdays", "Ann, Bo, Cy", table=table, **rules)


def said(answer, sheet="Changes"):
    return "\n".join(str(cell) for line in shown(answer)[sheet] for cell in line)


def test_changes_comes_first_and_lists_each_persons_losses_and_gains(tmp_path):
    path = written(tmp_path / "result.xlsx", answer := sick_call())
    assert not OpenXmlValidator().validate(path).errors
    assert openpyxl.load_workbook(path).sheetnames[:3] == ["Changes", "Timetable", "Assignment"]
    rows = shown(answer)["Changes"]
    assert rows[:2] == [["Star Cover: Changes"], ["3 drivers to tell: 2 pairs dropped and 2 added."]]
    assert "with the fewest changes and then at the lowest total wage" in as_text(answer).splitlines()[0]
    assert rows[2][0].startswith("The number of changes is proved least")
    leaving_out = "leaving out 1 pair that today's table does not allow"
    assert rows[5:] == [
        ["Driver", "Change", "Duty", "When", "To or from", "Why it could not stay"],
        ["Ann", "loses", "Harbour", "Tue 06:00–14:00", "to Bo", "Ann is away"],
        ["Bo", "gets", "Harbour", "Tue 06:00–14:00", "from Ann"],
        ["Bo", "loses", "Ring", "Tue 08:00–12:00", "to Cy", "Bo is needed on another job (Harbour, Tue 06:00–14:00)"],
        ["Cy", "gets", "Ring", "Tue 08:00–12:00", "from Bo"],
        [],
        ["Totals"],
        [f"The previous roster comes to 55, {leaving_out}. This one comes to 85."],
        [],
        ["From now on, the previous roster has 1 fault under today's table:"],
        ["Harbour, Tue 06:00–14:00: Ann is away."],
    ]


def test_json_has_the_changes_in_the_shape_of_pairs_and_the_previous_rosters_figures():
    document = as_json(sick_call())
    times = {"day": "Tue", "start": "06:00", "end": "14:00", "hours": 8, "rest_before": 16}
    first = {"row": "Harbour 2", "column": "Ann", "wage": None, "amount": 1, **times, "why": "is away"}
    assert document["changes"]["dropped"][0] == first
    assert [pair for pair in document["pairs"] if pair in document["changes"]["added"]] == document["pairs"][1:3]
    assert document["previous"] == {
        "total": 55,
        "not_in_total": 1,
        "faults": [
            {
                "rule": "forbidden",
                "job": "Harbour 2",
                "person": "Ann",
                "sentence": "Harbour, Tue 06:00–14:00: Ann is away.",
            }
        ],
        "empty_places": {},
        "past": ["Harbour 1"],
        "carried": "",
        "changes_proved": True,
        "afresh": {"total": 65, "saving": 20, "dropped": 3, "assigned": 4, "hours_short": 0, "proved": True},
    }


def test_a_job_or_a_person_that_has_gone_is_a_dropped_pair():
    gone = (Gone("Night 4", "Zed", 3, None), Gone("Ferry", "Cy", None, 2))
    answer = sick_call({"gone": gone}, previous=[(0, 0), (1, 1), (2, 2)])
    assert view_named("changes")(answer)[1:] == [
        ["Cy", "loses", "Ferry", "", "", "Cy had a duty that is no longer in the table"],
        ["Cy", "gets", "Night", "Wed 22:00–06:00", "from Zed", ""],
        ["Zed", "loses", "Night", "Wed 22:00–06:00", "to Cy", "Zed is no longer in the table"],
    ]
    document = as_json(answer)
    night, ferry = document["changes"]["dropped"]
    assert night.keys() == ferry.keys() == {*document["pairs"][0], "why"}
    assert (night["column"], night["start"], ferry["row"], ferry["start"]) == ("Zed", "22:00", "Ferry", None)
    assert (document["previous"]["not_in_total"], document["previous"]["empty_places"]) == (2, {})


def test_contacts_stand_beside_the_name_and_other_particulars_do_not():
    particulars = {"Joined": ["2020-01-06"] * 3, "Mobile": ["+44 7700 900101", "", "07700 900103"]}
    rows = shown(sick_call({"particulars": particulars}))["Changes"]
    assert [line[:3] for line in rows[5:8]] == [
        ["Driver", "Mobile", "Change"],
        ["Ann", "+44 7700 900101", "loses"],
        ["Bo", _, "gets"],
    ]


def test_a_roster_that_can_stand_is_left_alone():
    answer = answered([[1, 5], [5, 1]], previous=[(0, 1), (1, 0)])
    stands = "Nothing needs to change: the previous roster stands."
    assert view_named("changes")(answer) == [[stands]]
    assert as_json(answer)["changes"] == {"dropped": [], "added": []}
    for text in (said(answer), as_text(answer), str(view_named("read")(answer))):
        assert stands in text
        assert "The previous roster breaks no rule" in text


def test_without_previous_nothing_speaks_of_changes():
    answer = trips()
    assert "Changes" not in roles_for(answer)
    assert as_json(answer).keys().isdisjoint({"changes", "previous"})
    assert view_named("changes")(answer) == [["There is no previous roster to compare with."]]


def test_a_place_that_was_empty_or_stays_empty_is_told():
    answer = answered([[_, _], [5, 1], [2, _]], h=1, uses=2, previous=[(0, 0), (1, 0)])
    assert view_named("changes")(answer)[1][:5] == ["Person 1", "loses", "Job 1", "", "to nobody"]
    assert "It leaves 1 place empty: Job 3." in said(answer)
    assert "Places filled: 2 of 3. The sheet Assignment says why." in said(answer)


def test_a_higher_score_afresh_counts_as_a_saving():
    answer = answered([[1, 5], [5, 1]], "maximize", maximize=True, previous=[(0, 0), (1, 1)])
    assert as_json(answer)["previous"]["afresh"]["saving"] == 8


def test_a_fresh_plan_that_falls_other_hours_short_is_not_compared():
    answer = trips(min_hours=[0, 0, 2], previous=[(0, 0), (1, 1), (2, 0), (3, 0)])
    assert as_json(answer)["previous"]["afresh"]["saving"] is None


def test_amounts_are_given_with_what_is_added_and_are_not_said_to_stand():
    answer = shipments(previous=[(0, 2), (1, 0)])
    assert ["Leeds", "gets", "North (19)"] in shown(answer)["Changes"]
    assert as_json(answer)["previous"]["total"] is None
    again = said(shipments(previous=answer.cover.pairs))
    assert "amounts may have changed" in again
    assert "stands" not in again


@pytest.mark.parametrize(
    ("goal", "is_proved"), [("assignments", False), ("changes", False), ("hours", True), ("total", True)]
)
def test_the_changes_are_proved_least_only_if_the_search_got_past_them(goal, is_proved):
    answer = sick_call(min_hours=1)
    vars(answer.cover).update(proved=False, gap=0.5, gap_in=goal, stopped_by="clock")
    assert as_json(answer)["previous"]["changes_proved"] is is_proved
    for text in (said(answer), said(answer, "Assignment"), as_text(answer)):
        assert ("changes is proved least" in text, "changes is NOT proved least" in text) == (is_proved, not is_proved)
    assert "keeps every rule from now on" in as_text(answer)


def test_only_json_waits_for_a_plan_made_afresh():
    answer = sick_call()
    shown(answer), as_text(answer)
    assert "afresh" not in vars(answer.cover)


def test_a_past_pair_without_a_wage_is_owned_up_to():
    assert "no wage for 1 pair of the past" in as_text(sick_call(now=31))
    assert "no wage for" not in as_text(sick_call())


def test_the_timetable_marks_what_is_new_off_and_past_without_colour(tmp_path):
    answer = sick_call()
    assert shown(answer)["Timetable"][6:] == [
        ["Ann", "06:00–14:00\nHarbour", "OFF 06:00–14:00\nHarbour", "–", 8],
        ["Bo", "–", "NEW 06:00–14:00\nHarbour", "22:00–06:00\nNight", 16],
        [_, _, "OFF 08:00–12:00\nRing"],
        ["Cy", "–", "NEW 08:00–12:00\nRing", "–", 4],
        [],
        ["Key", "Harbour", "Ring", "Night"],
        [_, "NEW: given", "OFF: taken away", "Past, in italics"],
    ]
    sheet = openpyxl.load_workbook(written(tmp_path / "result.xlsx", answer))["Timetable"]
    assert [cell.coordinate for row in sheet["A7:E10"] for cell in row if cell.font.italic] == ["B7"]


def test_the_clock_chart_and_the_slots_mark_changes_too():
    chart = said(trips(previous=[(0, 0), (1, 0), (2, 0), (3, 1)]), "Timetable").splitlines()
    assert {"OFF Airport", "NEW Airport", "NEW: given", "OFF: taken away"} <= set(chart)
    assert shown(shifts(previous=[(0, 0), (1, 0), (2, 2)]))["Timetable"][4] == ["Ann", "early, OFF late", "NEW late", 2]


def random_answer(rng, kind):
    height, width = 5, 5 if kind == "choices" else 4
    previous = sorted({(int(rng.integers(3 if kind == "choices" else height)), column) for column in range(width)})
    if kind == "choices":
        return clubs(h=2, unranked="last", previous=previous)
    if kind == "list":
        return answered(long_list(height, width, 2, int(rng.integers(99))), h=1, uses=2, previous=previous)
    if kind == "times":
        duties = [(f"D{row}", start, start + 8) for row, start in enumerate(rng.integers(0, 60, height).tolist())]
        wages = np.where(rng.random((height, width)) < 0.2, np.nan, by_rate(duties, rng.integers(9, 20, width)))
        return timed(wages, duties, "weekdays", rest=11, previous=previous, now=int(rng.integers(30)))
    wages = np.where(rng.random((height, width)) < 0.2, np.nan, rng.integers(1, 20, (height, width)))
    return answered(wages, table={"transposed": kind == "turned"}, h=1, uses=2, previous=previous)


@pytest.mark.parametrize("kind", ["plain", "turned", "choices", "list", "times"])
def test_every_door_tells_the_changes_that_lead_from_the_previous_roster_to_this_one(kind):
    rng = np.random.default_rng(20)
    for _trial in range(6):
        answer = random_answer(rng, kind)
        document, table = json.loads(json.dumps(as_json(answer), allow_nan=False)), answer.table
        dropped, added, pairs = (
            {answer.turned(pair["row"], pair["column"]) for pair in found}
            for found in (*document["changes"].values(), document["pairs"])
        )
        (rule,) = (rule for rule in answer.cover.request.rules if rule.name == "previous")
        before = {(table.row_labels[row], table.column_labels[column]) for row, column in rule.pairs.to_list()}
        assert (dropped, added) == (before - pairs, pairs - before)
        lines = [[cell for cell in line if cell] for line in view_named("changes")(answer)[1:]]
        expected = [(person, word) for word, found in (("loses", dropped), ("gets", added)) for _job, person in found]
        assert sorted((line[0], line[1]) for line in lines) == sorted(expected)
        rows = shown(answer)["Changes"][6 : 6 + len(lines)]
        on_sheet = [[cell for cell in line if cell and "@" not in cell] for line in rows]
        assert on_sheet == lines
        assert all(" ".join(line) in " ".join(as_text(answer).split()) for line in lines)


@pytest.mark.slow
def test_the_proof_sheets_of_a_replanned_table_hold_in_libreoffice(tmp_path):
    answers = [shifts(previous=[(0, 0), (1, 0), (2, 2)]), shipments(previous=[(0, 2), (1, 0)])]
    paths = [written(tmp_path / f"{number}.xlsx", answer) for number, answer in enumerate(answers)]
    saved = [values(path)["Neutral matrix", "B5"] for path in paths]
    for path in paths:
        openpyxl.load_workbook(path).save(path)  # without the formulas' values
    assert [values(path)["Neutral matrix", "B5"] for path in all_converted(paths, "xlsx")] == saved
    assert all(verdict.startswith("OK") for verdict in saved)


def test_a_name_that_looks_like_a_formula_stays_text(tmp_path):
    answer = sick_call()
    answer = replace(answer, table=replace(answer.table, column_labels=["=Ann", "Bo", "Cy"]))
    sheet = openpyxl.load_workbook(written(tmp_path / "result.xlsx", answer))["Changes"]
    assert [(sheet[cell].value, sheet[cell].data_type) for cell in ("A7", "F7")] == [
        ("=Ann", "s"),
        ("=Ann is away", "s"),
    ]


def test_dates_without_a_year_are_shown_as_written():
    duties = [["Duty", "Date", "Time"], ["Ring", "1 Mar", "06:00-14:00"], ["Zoo", "3 Mar", "06:00-14:00"]]
    (sheet, *_rest) = lay_out(assign(duties, staff=[["Driver", "Rate"], ["Ada", 20], ["Bo", 25]], rest=11))
    assert sheet.rows[4:6] == [["Week of 1 Mar"], ["Driver", "1 Mar", _, "3 Mar", "Hours"]]
