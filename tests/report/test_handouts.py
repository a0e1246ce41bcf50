"""What is handed out: the sheets, the terminal's text, the JSON and the formula's views say the same."""

import json
from dataclasses import replace

import pytest

from tests.report.answers import answered, clubs, shifts, shipments, shown, supervised
from xl_starcover import StarCoverError, paper
from xl_starcover.report.people import people_rows
from xl_starcover.report.plain import as_json, read_json
from xl_starcover.report.screen import as_text
from xl_starcover.report.terms import figure, ordinal
from xl_starcover.report.views import VIEW_NAMES, view_named
from xl_starcover.table.table import Terms


def view(answer, name):
    return view_named(name)(answer)


def test_people_has_a_line_for_each_person_and_job_and_for_the_unassigned():
    assert people_rows(clubs(h=[0, 1, 4])) == (
        ["Pupil", "E-mail", "Club", "Choice", "Note"],
        [
            ["Ann", "ann@example.org", "Choir", 3, None],
            ["Bo", "bo@example.org", "Choir", 3, None],
            ["Cy", "cy@example.org", "Drama", 2, None],
            ["Di", "di@example.org", "Choir", 3, None],
            ["Eve", "eve@example.org", None, None, "not assigned"],
        ],
    )
    assert shown(shifts())["People"][1:3] == [[1, "Ann", "Mon early", "Mon", 1], [2, "Ann", "Tue late", "Tue", 3]]


def test_no_two_headings_are_alike():
    table = {"terms": Terms(job="Name", person="name"), "particulars": {"Note": ["late", ""]}}
    headings, rows = people_rows(answered([[1, 2]], table=table, h=1, locked=[(0, 1)]))
    assert (headings, rows[1]) == (
        ["name", "Note", "Name 2", "Wage", "Note 2"],
        ["Person 2", None, "Job 1", 2, "locked"],
    )


def test_ranked_choices_are_counted_and_set_against_the_places():
    answer = clubs(h=[0, 1, 4])
    summary = shown(answer)["Summary"]
    assert summary[4:8] == [
        ["1st choice", 0, 0],
        ["2nd choice", 1, 0.2],
        ["3rd choice", 3, 0.6],
        ["Not assigned", 1, 0.2],
    ]
    assert summary[-3:] == [["Chess", 4, 0, 5, 0, 0], ["Drama", 1, 1, 3, 1, 0], ["Choir", 0, 4, 3, 3, 1]]
    assert as_json(answer)["choices"] == {"1st choice": 0, "2nd choice": 1, "3rd choice": 3, "Not assigned": 1}
    assert "Drama  Cy (2nd)" in as_text(answer)
    assert shown(answer)["Assignment"][10][:4] == ["Choir", "Ann, Bo, Di", 9, "1 free"]


def test_whoever_is_placed_outside_their_choices_is_marked_everywhere():
    answer = clubs(h=[0, 1, 4], unranked="last")
    sheets, found = shown(answer), as_json(answer)
    assert sheets["People"][-1][3:] == ["Choir", None, "outside their choices"]
    assert ["Outside their choices", 1, 0.2] in sheets["Summary"]
    assert "Placed outside their choices: Eve." in sheets["Assignment"][6][0]
    assert "Eve (outside their choices)" in as_text(answer)
    assert found["outside_choices"] == [pair["row"] for pair in found["pairs"] if pair["unranked"]] == ["Eve"]


@pytest.mark.parametrize(
    ("terms", "total", "heading"),
    [
        (Terms("scores", "Score"), "Total score", "Score"),
        (Terms("times", "Time"), "Total time", "Time"),
        (Terms("wages", "Distance"), "Total distance", "Distance"),
        (Terms("choices", "Choice"), "Sum of choices", "Sum of choices"),
    ],
)
def test_sheets_and_terminal_use_the_tables_own_terms(terms, total, heading):
    answer = answered(paper.WAGES, table={"terms": terms})
    sheets = shown(answer)
    assert (sheets["Assignment"][2][0], sheets["Assignment"][7][2]) == (total, heading)
    everything = f"{sheets} {as_text(answer)}".lower()
    assert "wage" not in everything
    assert "cost" not in everything


def test_words_are_given_back_as_they_were_written():
    answer = answered([[1, 2], [None, 2]], table={"terms": Terms("marks", "Answer", words={1: "yes", 2: "maybe"})})
    assert [row[2] for row in people_rows(answer)[1]] == ["yes", "maybe"]
    assert "Person 2 (maybe)" in as_text(answer)
    assert "Pairs by answer: 1 × yes, 1 × maybe." in as_text(answer)


def test_figures():
    assert [figure(seconds / 86_400, "m:ss.00") for seconds in (65.32, 59.999, 3725.5)] == [
        "1:05.32",
        "1:00.00",
        "1:02:05.50",
    ]
    assert list(map(ordinal, (1, 2, 3, 4, 11, 12, 21, 113))) == [
        "1st",
        "2nd",
        "3rd",
        "4th",
        "11th",
        "12th",
        "21st",
        "113th",
    ]


def test_the_json_always_has_questions_and_amounts():
    found = as_json(answer := answered([[4, 1], [2, 3]]))
    assert (found["questions"], found["read"]) == ([], read_json(answer.table))
    assert found["pairs"][0] == {"row": "Job 1", "column": "Person 2", "wage": 1, "amount": 1}


def test_the_options_are_ready_to_paste_between_a_formulas_quotes():
    answer = answered(paper.WAGES, "h=2; what_if")
    answer = replace(answer, options=replace(answer.options, order='"r1"'))
    pasted = shown(answer)["Assignment"][3][5]
    assert pasted.replace('""', '"') == answer.options.as_text() != pasted


def test_a_transportation_table_shows_amounts_and_unused_supply():
    answer = shipments()
    sheets, found = shown(answer), as_json(answer)
    assert [row[:2] for row in sheets["Assignment"][2:4]] == [["Total", 267.5], ["Demand met", "60 of 60"]]
    assert sheets["Assignment"][9] == [
        "South",
        "York (25), Hull (15)",
        187.5,
        "10 unused",
        None,
        "South",
        None,
        25,
        15,
        40,
    ]
    assert sheets["Assignment"][6] == ["Unused supply: North (10) and South (10)."]
    assert sheets["Loads"][-3:] == [
        ["Plant", "Sent", "Supply", "Unused", "Note"],
        ["North", 20, 30, 10],
        ["South", 40, 50, 10],
    ]
    assert (found["unused_supply"], found["unmet_demand"]) == ({"North": 10, "South": 10}, {})
    assert [pair["amount"] for pair in found["pairs"]] == [20, 25, 15]
    assert view(answer, "matrix") == [[20, 0, 0], [0, 25, 15]]
    assert view(answer, "assignment")[0] == ["North", "Leeds", 4, 20]


def test_unmet_demand_is_a_shortage():
    answer = shipments(supply=(20, 30))
    assert view(answer, "why_short") == [["Unmet demand: Hull (10)."]]
    assert ["Hull", 5, 15, 10, "short"] in shown(answer)["Loads"]


def test_loads_stand_against_their_limits_and_a_full_group_is_named():
    answer = supervised(h=[2, 2, 1])
    assert shown(answer)["Loads"][4:6] == [["Dr Fox", 2, 2, 0, "full"], ["Dr Owl", 1, 3, 2]]
    assert "In the way: the limit of Dr Fox (2)." in as_text(answer)
    found = as_json(answer)
    assert found["loads"]["groups"]["Dr Owl"] == {"load": 1, "at_least": 0, "limit": 3}
    assert found["why_short"][0]["groups"] == ["Dr Fox"]


def test_slots_get_a_timetable_and_a_slot_in_the_way_is_named():
    assert shown(shifts())["Timetable"][3:] == [
        ["Person", "Mon", "Tue", "In all"],
        ["Ann", "early", "late", 2],
        ["Bo", None, "early", 1],
        ["Cy", "late", None, 1],
    ]
    assert "Nobody may take two in Mon" in as_text(shifts(h=[2, 2, 1, 1]))


def test_a_person_below_their_minimum_is_named():
    answer = answered([[1, None], [2, None]], h=1, uses=2, uses_at_least=1)
    assert "Given less than their minimum: Person 2." in as_text(answer)
    assert ["Person 2", 0, 1, 2, 2, "below minimum"] in shown(answer)["Loads"]


def test_together_and_apart_say_what_the_potentials_do_not_prove():
    sheets = shown(answered(paper.WAGES, together=[(0, 1)], apart=[(4, 8)]))
    assert "kept together or apart rests on a search" in sheets["Assignment"][5][0]
    assert "the potentials do not prove it" in sheets["Potentials"][1][0]


def test_next_best_says_what_differs():
    answer = answered([[1, 2, 7], [3, 5, 4]], "next_best=3", "North, South", "Ann, Bo, Cy", h=1, locked=[(1, 2)])
    assert view(answer, "next_best") == [[1, 5, "", "", ""], [2, 6, "North", "Ann", "Bo"]]
    sheet = shown(answer)["Next best"]
    assert sheet[5] == [2, 6, 1, "North", "Ann", "Bo", "Bo"]
    assert "There are no others under these rules." in sheet[1][0]
    second = as_json(answer)["next_best"][1]
    assert (second["total"], second["difference"], len(second["pairs"])) == (6, 1, 2)
    assert [pair["column"] for key in ("dropped", "added") for pair in second[key]] == ["Ann", "Bo"]
    assert "2. Total 6 (+1)\n   North: Ann out; Bo in" in as_text(answer)


def test_too_many_are_refused():
    with pytest.raises(StarCoverError, match="next_best lists up to 1,000"):
        as_json(answered(paper.WAGES, "next_best=1001"))


@pytest.mark.parametrize("make", [shifts, supervised, shipments, lambda options: clubs(options, h=2, unranked="last")])
def test_views_are_rectangles_and_the_json_is_json_under_every_rule(make):
    answer = make(options="next_best=2; optimal_covers=2")
    for name in set(VIEW_NAMES) - {"what_if"}:
        rows = view(answer, name)
        assert len(set(map(len, rows))) == 1
        assert {type(cell) for row in rows for cell in row} <= {str, int, float, bool}
    assert {cell for row in view(answer, "neutral") for cell in row} <= {0, ""}
    assert json.loads(json.dumps(as_json(answer), allow_nan=False))["total"] == answer.cover.total
