"""Tables shaped like those that users have posted, through the command line as a script would answer them."""

import json

import pytest

from tests.cases import cases_in
from xl_starcover.cli import main


def run(capsys, *arguments):
    status = main([*map(str, arguments), "--json"])
    return json.loads(capsys.readouterr().out) if status == 0 else None


def answers_reached(capsys, path, flags, most_questions):
    """The answer under each way of answering, those of the first answers first."""
    reading = run(capsys, "read", path, *flags)
    if reading and not reading["questions"]:
        answer = run(capsys, "solve", path, *flags)
        again = run(capsys, "solve", path, *reading["read"]["args"])
        if answer:
            assert (again["pairs"], again["read"]["problem"], again["questions"]) == (
                answer["pairs"],
                answer["read"]["problem"],
                [],
            )
            yield answer
    elif reading and most_questions:
        for choice in reading["questions"][0]["answers"]:
            yield from answers_reached(capsys, path, [*flags, *choice["args"]], most_questions - 1)


def is_right(answer, case):
    found = {(frozenset((pair["row"], pair["column"])), pair["amount"]) for pair in answer["pairs"]}
    wanted = {(frozenset(pair[:2]), [*pair[2:], 1][0]) for pair in case.get("pairs", ())}
    return (
        (found == wanted or "pairs" not in case)
        and all(answer[key] == pytest.approx(case[key]) for key in ("total", "assigned") if key in case)
        and all(words in json.dumps(answer) for words in case.get("result_names", ()))
    )


@pytest.mark.parametrize(
    "case",
    [case for folder in ("tables", "readings", "rosters", "depots") for case in cases_in(folder).values()],
    ids=lambda case: case["file"],
)
def test_each_case_reaches_its_answer_within_its_questions(capsys, case):
    path = case["path"]
    if "message_names" in case:
        assert (
            main(["solve", str(path), *case["args"], "--json"]),
            case["message_names"] in capsys.readouterr().err,
        ) == (2, True)
    else:
        assert any(
            is_right(answer, case) for answer in answers_reached(capsys, path, case["args"], case["most_questions"])
        )
