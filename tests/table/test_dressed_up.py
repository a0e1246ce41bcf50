"""Seeded tables under nonsense headings: the planted reading is reached, and clean ones pass unasked."""

import numpy as np
import pytest

from tests.table.reading import dense, question, read, readings

NAMES = ["Ada", "Bram", "Cleo", "Max", "Price", "Esme", "Farid", "Hana", "Ivo", "Jo Ann", "Lev", "Mia", "Noor", "Miles"]
PLACES = ["Harbour", "Airport", "Ring", "Old Town", "Hills", "Depot", "Stock", "Zoo", "West Park", "Night"]


def nonsense(rng):
    return "".join(rng.choice(list("bdfgkvz")) + rng.choice(list("aeiouy")) for _ in range(rng.integers(3, 5))).title()


def some(rng, names, count):
    style = rng.integers(3)
    if style == 0:
        return [str(name) for name in rng.permutation(names)[:count]]
    series = nonsense(rng)
    return [f"{series} {number}" if style == 1 else nonsense(rng) for number in range(1, count + 1)]


def wages_of(rng, height, width, kind):
    if kind == "even":
        return rng.integers(40, 100, (height, width)).astype(float)
    if kind == "cents":
        return np.round(rng.uniform(140, 260, (height, width)), 2)
    if kind == "hours times rates":
        return np.round(
            rng.uniform(3, 11, (height, 1)) * rng.uniform(17, 29, width) + rng.uniform(0, 9, (height, width))
        )
    if kind == "ranks":
        return np.array([rng.permutation(height) + 1.0 for _ in range(width)]).T
    low, high = {"digits": (1, 10), "from 0": (0, 100), "from 1": (1, 1000)}[kind]
    return rng.integers(low, high, (height, width)).astype(float)


def labelled(rng, wages):
    jobs, people = some(rng, PLACES, len(wages)), some(rng, NAMES, wages.shape[1])
    corner = [None, nonsense(rng), "Route"][rng.integers(3)]
    body = [[None if np.isnan(wage) else float(wage) for wage in line] for line in wages]
    return [[corner, *people], *([job, *line] for job, line in zip(jobs, body, strict=True))]


def clean_table(seed):
    rng = np.random.default_rng(seed)
    height, h = int(rng.integers(2, 8)), int(rng.integers(1, 3))
    kinds = ["even", "cents", "hours times rates", "ranks", "digits", "from 0", "from 1"]
    wages = wages_of(rng, height, height * h, kind := kinds[seed % len(kinds)])
    if kind in kinds[:3] and rng.random() < 0.5:
        wages[:, rng.choice([0, -1])] /= 2  # an apprentice
    if rng.random() < 0.3 and height > 2:
        wages[rng.random(wages.shape) < 0.15] = np.nan
    return labelled(rng, wages), wages, f"h={h}" * int(rng.integers(2))


@pytest.mark.slow
def test_a_clean_table_is_read_as_it_is_and_hardly_ever_asked_about():
    asked = 0
    for rows, wages, options in map(clean_table, range(350)):
        if question(rows, options):
            asked += 1
        else:
            table = read(rows, options)
            assert not table.transposed
            np.testing.assert_array_equal(dense(table), wages)
    assert asked <= 1


def with_column(rng, rows, cells, heading=None):
    place = rng.choice([1, len(rows[0])])
    cells = [heading or nonsense(rng), *cells, None]
    return [[*row[:place], cell, *row[place:]] for row, cell in zip(rows, cells, strict=False)]


def turned(rows):
    return [list(line) for line in zip(*rows, strict=True)]


def dressed_up(seed, dress):
    """Rows, the options that their user would give, and the wages, h and uses that are meant."""
    rng = np.random.default_rng(seed)
    height = int(rng.integers(3, 7))
    wages = wages_of(rng, height, 2 * height, ["even", "cents", "hours times rates"][seed % 3])
    rows, options, h, uses = labelled(rng, wages), "h=2", 2, 1
    if dress in ("crews", "both margins"):
        h, options = rng.integers(1, 4, height).tolist(), ""
        rows = with_column(rng, rows, h)
    if dress in ("most jobs", "both margins"):
        uses = rng.integers(1, 4, 2 * height).tolist()
        line = [nonsense(rng), *uses]
        if dress == "both margins":
            line.insert(1 if rows[1][1] == h[0] else len(line), None)
        rows = [*rows, line]
    if dress == "hours":
        rows = with_column(rng, rows, (rng.integers(8, 19, height) / 2).tolist())
    if dress == "numbered rows":
        rows = [[nonsense(rng), *rows[0][1:]], *([number, *row[1:]] for number, row in enumerate(rows[1:], 1))]
    if dress == "number and name":
        numbers = [nonsense(rng), *rng.choice(np.arange(11, 99), height, replace=False).tolist()]
        rows = [[number, row[0] or nonsense(rng), *row[1:]] for number, row in zip(numbers, rows, strict=True)]
    if dress == "remarks":
        rows = with_column(rng, rows, [nonsense(rng) for _ in range(height)])
    if dress == "people down the side":
        rows = turned(rows)
        rows[0][0] = nonsense(rng)
    if dress in ("zeros", "a word"):
        holes = rng.choice(wages.size, height, replace=False)
        wages.flat[holes], word = np.nan, 0 if dress == "zeros" else nonsense(rng)
        for row, column in zip(*np.unravel_index(holes, wages.shape), strict=True):
            rows[row + 1][column + 1] = word
    if dress == "a list":
        lines = [[row[0], name, wage] for row in rows[1:] for name, wage in zip(rows[0][1:], row[1:], strict=True)]
        order = rng.permutation(4)
        rows = [[nonsense(rng) for _ in order], *([[*line, n][c] for c in order] for n, line in enumerate(lines, 1))]
    if dress == "a form":
        ranks = np.array([rng.permutation(height) for _ in range(2 * height)])
        clubs, names = [row[0] for row in rows[1:]], rows[0][1:]
        rows = [[nonsense(rng) for _ in range(6)]]
        for n, (name, order) in enumerate(zip(names, ranks, strict=True)):
            rows.append([f"2026-09-{n + 1:02} 08:10", f"p{n}@example.org", name, *(clubs[c] for c in order[:3])])
        places = np.argsort(ranks, axis=1).T + 1.0
        wages = np.where(places <= 3, places, np.nan)[list(dict.fromkeys(ranks[:, :3].ravel()))]
    return rows, options, (wages, h, uses)


def means(table, wages, h, uses):
    found, limits = dense(table), [table.rules.get("h"), table.rules.get("uses", 1)]
    # With both limits given, it is the same problem either way round.
    return any(
        np.array_equal(turn, wages, equal_nan=True) and sides == [h, uses]
        for turn, sides in ((found, limits), (found.T, limits[::-1]))
    )


DRESSES = [
    *("crews", "most jobs", "both margins", "hours", "numbered rows", "number and name", "remarks"),
    *("people down the side", "zeros", "a word", "a list", "a form"),
]


@pytest.mark.parametrize("dress", DRESSES)
def test_the_planted_reading_is_found_or_one_question_leads_to_it(dress):
    missed = []
    for seed in range(12):
        rows, options, meant = dressed_up(seed, dress)
        missed += [] if any(means(table, *meant) for table in readings(rows, options, 1)) else [seed]
    assert missed == []
