"""The examples of docs/tables.md, taken from the page and solved through the command line."""

import csv
import json
import re
from pathlib import Path

import pytest

from xl_starcover.cli import main

PAGE = (Path(__file__).parents[1] / "docs" / "tables.md").read_text(encoding="utf-8")
LAYOUTS = PAGE.partition("\n## Layouts\n")[2].partition("\n## ")[0]
EXAMPLES = dict(section.split("\n", 1) for section in LAYOUTS.split("\n### ")[1:])
ANSWER = re.compile(r"Answer(?: with `(\w+)=(\w+)`)?: (.+)\. The total is \*\*(\d+)\*\*\.")


def sheet_of(example):
    """The example's tables one below the other, with an empty row between them."""
    rows = []
    for table in re.findall(r"(?:^\|.*\n)+", example, re.MULTILINE):
        headings, _, *lines = ([cell.strip() for cell in line.split("|")[1:-1]] for line in table.splitlines())
        rows += [headings, *lines, []]
    width = max(map(len, rows))
    return [row + [""] * (width - len(row)) for row in rows[:-1]]


def amounts_in(sentence):
    """By pair, from clauses such as "North gets Ann and Bo" and "Leeds gets 20 from East"."""
    amounts = {}
    for clause in sentence.split("; "):
        taker, taken = clause.split(" gets ")
        for entry in taken.split(" and "):
            amount, _, name = entry.rpartition(" from ")
            amounts[frozenset((taker, name))] = int(amount or 1)
    return amounts


def test_the_page_has_examples():
    assert EXAMPLES


@pytest.mark.parametrize("title", EXAMPLES)
def test_an_example_has_the_answer_that_the_page_states(title, tmp_path, capsys):
    example, path = EXAMPLES[title], tmp_path / "example.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows(sheet_of(example))
    answers = ANSWER.findall(example)
    assert len(answers) == example.count("\nAnswer") > 0
    for option, value, sentence, total in answers:
        assert main(["solve", str(path), "--json", *([f"--{option}", value] if option else [])]) == 0
        found = json.loads(capsys.readouterr().out)
        amounts = {frozenset((pair["row"], pair["column"])): pair.get("amount", 1) for pair in found["pairs"]}
        assert (amounts, found["total"], found["questions"]) == (amounts_in(sentence), int(total), [])
