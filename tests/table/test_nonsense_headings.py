"""Seeded lists of duties and staff. Under known headings nothing is asked; under nonsense, the truth is on offer."""

import csv
import datetime
import random
from pathlib import Path

import pytest

from tests.table.reading import dense
from tests.table.setups import choose, lines_of, written
from xl_starcover import OpenQuestion
from xl_starcover.table.file_workbook import open_file
from xl_starcover.table.pipeline import read_table

NAMES = ["Ada Lee", "Bo Wu", "Cy Roe", "Di Ash", "Ed Fox", "Flo Ray", "Gus Orr", "Hal Poe"]
MONDAY = datetime.date(2027, 3, 1)


def planted(rng):
    """For the duties and for the staff: by field, a known heading and the cells."""
    jobs, people = rng.randint(5, 12), rng.randint(4, len(NAMES))

    def day(_=None):
        return (MONDAY + datetime.timedelta(rng.randrange(5))).isoformat()

    def some(cell, count=people):
        return [cell() if line == 1 or rng.random() < 0.4 else "" for line in range(count)]

    starts = [rng.randrange(5, 15) for _ in range(jobs)]
    clock = rng.choice(["{:02}:30", "{:02}00", "{}"]).format
    duties = {
        "jobs": ("Duty", [f"{rng.choice(['Pier', 'Zoo', 'Ring'])} {chr(65 + job)}" for job in range(jobs)]),
        "dates": ("Date", [day() for _ in range(jobs)]),
        "starts": ("Start", list(map(clock, starts))),
        "ends": ("End", [clock(start + rng.randint(7, 9)) for start in starts]),
    }
    staff = {
        "people": ("Driver", NAMES[:people]),
        "rates": ("Hourly rate", [rng.randrange(1500, 2900) / 100 for _ in range(people)]),
    }
    more_of_duties = {"h": ("Crew", [2, *(rng.randint(1, 2) for _ in starts[1:])]), "hours": ("Hours", [6.5] * jobs)}
    more_of_staff = {
        "max_hours": ("Max hours", [rng.choice([24, 32, 40]) for _ in range(people)]),
        "min_hours": ("Min hours", [rng.choice([4, 8]) for _ in range(people)]),
        "uses": ("Max shifts", [rng.randint(2, 5) for _ in range(people)]),
        "away": ("Days off", some(day)),
        "available": ("Available", some(lambda: rng.choice(["Mon-Wed", "Thu, Fri"]))),
        "away_until": ("Sick until", some(day)),
        "available_from": ("Available from", some(day)),
        "status": ("Status", ["Active", "Left", *["Active"] * (people - 2)]),
    }
    if rng.random() < 0.5:
        duties["needs"] = ("Licence", [rng.choice(["Coach", "Bus"]) for _ in starts])
        staff["skills"] = ("Licences", ["Bus, Coach", *(rng.choice(["Coach", "Bus"]) for _ in range(people - 1))])
    duties |= dict(rng.sample(sorted(more_of_duties.items()), rng.randint(0, 2)))
    staff |= dict(rng.sample(sorted(more_of_staff.items()), rng.randint(2, 5)))
    return duties, staff


def save(rng, name, columns, headings):
    first, *rest = columns
    order = [first, *rng.sample(rest, len(rest))]
    with Path(name).open("w", newline="") as file:
        csv.writer(file).writerows(zip(*([headings[field], *columns[field][1]] for field in order), strict=True))


def read(settings):
    grid, options, workbook, _ = open_file(Path("duties.csv"), [("staff", "staff.csv"), *settings])
    return read_table(grid, options, workbook)


def problem_of(table):
    rules = table.rules | {"leave": None}  # only a heading such as Sick tells leave from other absences
    return table.row_labels, table.column_labels, rules, str(dense(table))


@pytest.mark.parametrize("seed", range(30))
def test_the_planted_reading_is_among_the_answers_and_on_setup(seed, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    rng = random.Random(seed)
    duties, staff = planted(rng)
    for name, columns in (("duties.csv", duties), ("staff.csv", staff)):
        save(rng, name, columns, {field: heading for field, (heading, _) in columns.items()})
    clean = problem_of(read([]))

    nonsense = {field: "Zq" + "".join(rng.choices("bdfgjkvwx", k=5)) for field in (*duties, *staff)}
    save(rng, "duties.csv", duties, nonsense)
    save(rng, "staff.csv", staff, nonsense)
    truth = {(field, heading if field in duties else f"staff.csv[{heading}]") for field, heading in nonsense.items()}
    settings, table = [], None
    while table is None:
        try:
            table = read(settings)
        except OpenQuestion as asked:
            true = [choice for choice in asked.question.answers if truth.issuperset(choice.settings)]
            assert true, str(asked)
            settings += true[0].settings
    assert problem_of(table) == clean

    lines = lines_of(path := written(capsys, "duties.csv", "--staff", "staff.csv"))
    for field, heading in nonsense.items():
        assert lines[heading].holds in (None, field)
        assert any(choice.endswith(f"({field})") for choice in lines[heading].choices)
    choose(path, **{heading: field for field, heading in nonsense.items()})
    assert problem_of(read([("setup", path)])) == clean
