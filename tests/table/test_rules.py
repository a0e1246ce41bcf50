"""The rules of a roster, by label."""

import pytest

from tests.table.reading import offered, pairs, read, refusal, solved
from xl_starcover import StarCoverError
from xl_starcover.options import Options
from xl_starcover.report.screen import as_text
from xl_starcover.table.grid import SheetCells
from xl_starcover.table.options_block import with_block
from xl_starcover.table.pipeline import read_table

PROJECTS = """
Project,Supervisor,Ada,"Lee, Bo",Cy,Di
Maps,Lee,1,1,4,5
Robots,Lee,2,2,1,3
Solar,Wu,5,4,3,3
"""


@pytest.mark.parametrize(
    "options",
    [
        "groups=Supervisor; group_limit=Lee:1, Wu:2",
        "group_limit=lee:1, Wu:2",
        "groups=Lee, Lee, Wu; group_limit=1 2",
        "groups=Solar:Wu, Maps:Lee, Robots:Lee; group_limit=Lee:1, Wu:2",
        'groups="Solar:Wu; Maps:Lee; Robots:Lee"; group_limit="Lee:1; Wu:2"',
        "groups=B2:B4; group_limit=Lee:1, Wu:2",
    ],
)
def test_ways_to_give_groups(options):
    assert read(PROJECTS, f"h=2; {options}").rules == {
        "h": 2,
        "groups": ["Lee", "Lee", "Wu"],
        "group_limit": {"Lee": 1, "Wu": 2},
    }


def test_people_together_and_apart():
    assert read(PROJECTS, "h=2; together=Ada:Lee, Bo; apart=Ada:Cy:Di").rules == {
        "h": 2,
        "together": [(0, 1)],
        "apart": [(0, 2), (0, 3), (2, 3)],
    }
    assert {"Maps:Ada", "Robots:Lee, Bo"} & pairs(PROJECTS, "h=2; apart=Ada:Lee, Bo") != {"Maps:Ada"}


def test_pairs_from_cells():
    table = read(f"{PROJECTS}\nThese,never\nAda,Cy\nCy,Di", "h=2; range=A1:F4; apart=A6:B8")
    assert table.rules["apart"] == [(0, 2), (2, 3)]


def test_even_loads_and_least_loads():
    rows = ",Ada,Bo\nPier,1,5\nZoo,1,6\nRing,1,7\nPark,1,8"
    assert pairs(rows, "h=1; uses=4; even") == {"Pier:Bo", "Zoo:Bo", "Ring:Ada", "Park:Ada"}
    assert pairs(rows, "h=1; uses=4; uses_at_least=Bo:1") == {"Pier:Bo", "Zoo:Ada", "Ring:Ada", "Park:Ada"}
    assert "uses=2" in refusal(rows, "h=1; uses_at_least=2")


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("groups=Supervisor", "groups needs group_limit"),
        ("group_limit=Lee:1", "no entry for Wu (B4)"),
        ("slots=Day", "no heading, sheet, range or file 'Day'"),
        ("slots=Mon, Tue", "2 entries for 3 jobs"),
        ("together=Ada:Zed", "names 'Zed', who is not among the people"),
    ],
)
def test_a_rule_that_cannot_be_followed_is_refused(options, message):
    assert message in refusal(PROJECTS, f"h=2; {options}")


@pytest.mark.parametrize("line", [("apart", "Ada:Zed"), ("uses", "Zed:2"), ("uses", "Staff")])
def test_an_unknown_label_names_the_cell_that_it_was_typed_in(line):
    options = with_block(Options().with_text("h=1"), SheetCells.of([line], top=7, left=8).grid())
    with pytest.raises(StarCoverError, match="H7"):
        read_table(SheetCells.of([[None, "Ada", "Bo"], ["Pier", 1, 2], ["Zoo", 2, 1]]).grid(), options)


def test_the_verdict_allows_that_a_minimum_under_a_group_limit_costs_places():
    answer = solved(
        ",Ada,Bo\nMaps,1,\nRobots,,1\nSolar,1,", "h=1; groups=Maps:A, Robots:A; group_limit=1; at_least=Maps:1"
    )
    assert answer.cover.assigned == 1
    assert "no assignment that meets as many minimums fills more places" in as_text(answer)


def test_slots_from_labels_that_start_with_their_day():
    rows = ",Ada,Bo\nMon early,1,5\nMon late,1,6\nTue early,1,7"
    assert read(rows, "h=1; uses=2; slots=Day").rules["slots"] == ["Mon", "Mon", "Tue"]


def test_days_in_a_table_beside_the_choices_are_offered_as_slots():
    rows = (
        "Name,First,Second,,Talk,Day,Places\nAda,Art,Band,,Art,Mon,1\nBo,Band,Judo,,Band,Mon,2\nCy,Art,Judo,,Judo,Tue,2"
    )
    assert read(rows, f"uses=2; {offered(rows, 'uses=2')[0]}").rules["slots"] == ["Mon", "Mon", "Tue"]
