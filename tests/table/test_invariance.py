"""Seeded tables: a change that means nothing leaves the reading as it was, and the options repeat any reading."""

import random
from functools import cache

import numpy as np
import pytest

from tests.table.messy import JOBS, PEOPLE, messy_table, turned
from tests.table.reading import dense, outcome
from xl_starcover import OpenQuestion, StarCoverError
from xl_starcover.options import Options
from xl_starcover.table.grid import SheetCells
from xl_starcover.table.pipeline import read_table
from xl_starcover.table.table import Table

SEEDS = range(60)
HOLE = object()


def wage_table(seed):
    """Rows with HOLE for each forbidden pair, and options. The people may be on either edge."""
    rng = random.Random(seed)
    height = rng.randint(2, 6)
    jobs, people = rng.sample(JOBS, height), rng.sample(PEOPLE, rng.choice([height, 2 * height, rng.randint(3, 9)]))
    wage = rng.choice(
        [lambda: rng.randint(40, 99), lambda: round(rng.uniform(100, 300), 2), lambda: rng.randint(1, 30)]
    )
    rows = [[None, *people], *([job, *(HOLE if rng.random() < 0.12 else wage() for _ in people)] for job in jobs)]
    if rng.random() < 0.3:
        heading = rng.choice(["Crew", "Zib"])
        rows = [[*row, cell] for row, cell in zip(rows, [heading, *(rng.randint(1, 2) for _ in jobs)], strict=True)]
    are_people_down = rng.random() < 0.5
    rows = turned(rows) if are_people_down else rows
    rows[0][0] = rng.choice([None, "Blorp", "Name", "Driver" if are_people_down else "Route"])
    return rows, rng.choice(["", "h=1", "h=2", "h=1; uses=2"])


def spelt(rows, spelling="x"):
    return [[spelling if cell is HOLE else cell for cell in row] for row in rows]


def meaning(rows, options):
    """What was read, by label, and the answers to any question."""
    try:
        found = read_table(SheetCells.of(rows).grid(), Options().with_text(options))
    except OpenQuestion as error:
        return "stopped", len(error.question.answers)
    wages, rules = dense(found), found.rules
    pairs = {(found.row_labels[r], found.column_labels[c], wages[r, c]) for r, c in np.argwhere(~np.isnan(wages))}
    labels = {"h": found.row_labels, "uses": found.column_labels}
    counts = {name: dict(zip(labels[name], v, strict=True)) if isinstance(v, list) else v for name, v in rules.items()}
    return pairs, counts


@cache
def plain_meaning(seed):
    rows, options = wage_table(seed)
    return meaning(spelt(rows), options)


def with_remarks(rows, heading, rng):
    remarks = rng.sample(
        ["new since May", "ask payroll", "ring first", "likes mornings", None, None] * 3, len(rows) - 2
    )
    return [[*row, cell] for row, cell in zip(rows, [heading, "see the office", *remarks], strict=True)]


CHANGES = {
    **{
        f"{word!r} for x": lambda rows, _, word=word: spelt(rows, word)
        for word in (None, "-", "n/a", "no", "Unavailable")
    },
    "a title": lambda rows, _: [["Plan for March"], *spelt(rows)],
    "a title and a gap": lambda rows, _: [["Depot 4, spring"], [], *spelt(rows)],
    "a note below": lambda rows, _: [*spelt(rows), [], ["Source: payroll"]],
    "another place": lambda rows, _: [[], [], *([None, *row] for row in spelt(rows))],
    "remarks": lambda rows, rng: with_remarks(spelt(rows), "Remarks", rng),
    "remarks under an unknown heading": lambda rows, rng: with_remarks(spelt(rows), "Huomiot", rng),
    "numbers as text": lambda rows, _: [[cell if cell is None else str(cell) for cell in row] for row in spelt(rows)],
}


@pytest.mark.parametrize("change", CHANGES)
def test_a_change_to_the_cells_that_means_nothing(change):
    def differs(seed):
        rows, options = wage_table(seed)
        return meaning(CHANGES[change](rows, random.Random(seed)), options) != plain_meaning(seed)

    assert list(filter(differs, SEEDS)) == []


def test_the_order_of_the_rows():
    def differs(seed):
        (head, *rows), options = wage_table(seed)
        margin = [rows.pop()] if rows[-1][0] in ("Crew", "Zib") else []
        shuffled = [head, *random.Random(seed).sample(rows, len(rows)), *margin]
        return meaning(spelt(shuffled), options) != plain_meaning(seed)

    assert list(filter(differs, SEEDS)) == []


@pytest.mark.parametrize(
    "idle", ["layout=table", "labels=both", "words=closed:forbidden", "decimal=point", "totals=none"]
)
def test_an_idle_option(idle):
    def differs(seed):
        rows, options = wage_table(seed)
        return meaning(spelt(rows), f"{options}; {idle}") != plain_meaning(seed)

    assert list(filter(differs, SEEDS)) == []


@pytest.mark.parametrize("first", range(0, 200, 50))
def test_whatever_is_answered_the_options_repeat_the_reading(first):
    """`read` checks that of every table that it returns, and that every cell has a role."""
    read_in_the_end = 0
    for seed in range(first, first + 50):
        (rows, options), rng = messy_table(seed), random.Random(seed)
        for _ in range(6):
            found = outcome(rows, options)
            if isinstance(found, StarCoverError):
                assert "object at" not in str(found) and "array(" not in str(found)
            questions = [found.question] if isinstance(found, OpenQuestion) else getattr(found, "questions", [])
            if not questions:
                break
            options += f"; {rng.choice(questions[0].answers).options}"
        read_in_the_end += isinstance(found, Table)
    assert read_in_the_end > 40
