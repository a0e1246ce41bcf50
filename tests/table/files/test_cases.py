"""Whole files: the invented cases, and public workbooks."""

import pytest

from tests.cases import cases_in
from tests.shared import shared_file
from tests.table.files.building import pairs_of, solved
from xl_starcover.table.files import open_book


@pytest.mark.parametrize("case", cases_in("files").values(), ids=lambda case: case["file"])
def test_a_table_saved_in_an_odd_way(case):
    path = case["path"]
    if "message_names" in case:
        outcome = solved(path, *case["args"])
        assert case["message_names"] in (
            outcome.removeprefix("starcover") if isinstance(outcome, str) else str(outcome["questions"])
        )
    else:
        assert {tuple(pair) for pair in case["pairs"]} in list(reachable(path, case["args"], case["most_questions"]))


def reachable(path, flags, questions_left):
    """The pairs that each way of answering leads to."""
    questions = solved(path, *flags, command="read")["questions"]
    if not questions:
        if isinstance(answer := solved(path, *flags), dict):
            yield pairs_of(answer)
    elif questions_left:
        for answer in questions[0]["answers"]:
            yield from reachable(path, [*flags, *answer["args"]], questions_left - 1)


@pytest.mark.parametrize("name", ["date", "date_1904", "issues"])
def test_a_binary_workbook_reads_as_its_twin_does(name):
    with (
        open_book(shared_file(f"data/calamine/{name}.xlsb")) as binary,
        open_book(shared_file(f"data/calamine/{name}.xlsx")) as twin,
    ):
        assert binary.sheets
        for sheet in binary.sheets:
            assert binary.read(sheet).grid().cells.tolist() == twin.read(sheet).grid().cells.tolist()
