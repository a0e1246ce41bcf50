"""Seeded tables as people keep them: with titles, margins, remarks and odd headings, in every layout."""

import random

PEOPLE = ["Ann", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ivy", "Jo", "Kim", "Lev", "Max", "Mia", "Noor", "Oli"]
JOBS = ["North", "South", "East", "West", "Pier", "Zoo", "Ring", "Hills", "Quay", "Park", "Mall", "Port"]
DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
WAGES = {
    "whole": lambda rng: rng.randint(40, 99),
    "cents": lambda rng: round(rng.uniform(100, 300), 2),
    "digits": lambda rng: rng.randint(1, 9),
    "answers": lambda rng: rng.choice(["yes", "yes", "maybe", "no"]),
    "ticks": lambda rng: rng.choice(["✓", "✓", None]),
    "money": lambda rng: f"${rng.randint(10, 2000):,}",
    "distances": lambda rng: f"{rng.randint(3, 60)} km",
}
MARGIN_CELLS = {
    "counts": lambda rng: rng.randint(1, 3),
    "hours": lambda rng: rng.randint(8, 19) / 2,
    "words": lambda rng: rng.choice(["Alpha", "Beta", "Gamma side"]),
    "codes": lambda rng: f"K-{rng.randint(100, 999)}",
}
OF_JOBS = {"Crew": "counts", "Capacity": "counts", "Min staff": "counts", "Hours": "hours", "Depot": "words"}
OF_JOBS |= {"Notes": "words", "Zib": "counts", "Zeb": "hours", "Zub": "codes"}
OF_PEOPLE = {"Max shifts": "counts", "Rate": "hours", "Grade": "words", "Zab": "counts"}


def turned(rows):
    return [list(line) for line in zip(*rows, strict=True)]


def names(rng, count, pool, noun):
    return rng.sample(pool, count) if rng.random() < 0.7 else [f"{noun} {number + 1}" for number in range(count)]


def with_margin(rng, rows, headings):
    heading = rng.choice(list(headings))
    cells = [heading, *(None if row[0] in OF_JOBS else MARGIN_CELLS[headings[heading]](rng) for row in rows[1:])]
    place = rng.choice([1, len(rows[0]), len(rows[0])])
    return [[*row[:place], cell, *row[place:]] for row, cell in zip(rows, cells, strict=True)]


def matrix(rng):
    height = rng.randint(2, 7)
    jobs = DAYS[:height] if rng.random() < 0.15 else names(rng, height, JOBS, rng.choice(["Bus", "Zork"]))
    people = names(rng, rng.choice([height, 2 * height, rng.randint(2, 10)]), PEOPLE, rng.choice(["Driver", "Blip"]))
    wage = WAGES[rng.choice(["whole", "whole", "cents", *WAGES])]
    mark, share = rng.choice([None, "x", "-", "no", 0, "M"]), rng.choice([0, 0, 0.15])
    rows = [[None, *people], *([job, *(mark if rng.random() < share else wage(rng) for _ in people)] for job in jobs)]
    if rng.random() < 0.5:
        rows = with_margin(rng, rows, OF_JOBS)
    if rng.random() < 0.25:
        rows = turned(with_margin(rng, turned(rows), OF_PEOPLE))
    are_people_down = rng.random() < 0.3
    rows = turned(rows) if are_people_down else rows
    rows[0][0] = rng.choice([None, "Blorp", "Score", "Driver" if are_people_down else "Route"])
    return rows, rng.choice(["", "h=1", "h=2", "h=1; uses=2", "h=1; maximize"])


def pair_list(rng):
    jobs, people = names(rng, rng.randint(2, 5), JOBS, "Bus"), names(rng, rng.randint(2, 7), PEOPLE, "Driver")
    wage = WAGES[rng.choice(["whole", "cents", "answers"])]
    crews, depots = {job: rng.randint(1, 2) for job in jobs}, {name: rng.choice("XY") * 3 for name in people}
    headings = [rng.choice(["Route", "Zib"]), rng.choice(["Driver", "Zab"]), rng.choice(["Cost", "Score", "Zob"])]
    lines = [[job, name, wage(rng), crews[job], depots[name]] for job in jobs for name in people if rng.random() < 0.9]
    order = [0, 1, 2, *(column for column in (3, 4) if rng.random() < 0.2)]
    order = rng.sample(order, len(order)) if rng.random() < 0.5 else order
    rows = [[line[column] for column in order] for line in ([*headings, rng.choice(["Crew", "Zeb"]), "Depot"], *lines)]
    return rows, rng.choice(["", "h=1", "h=2", "layout=list; h=1"])


def rank_of(club, chosen):
    return chosen.index(club) + 1 if club in chosen else None


def form(rng):
    clubs, people = names(rng, rng.randint(3, 7), JOBS, "Project"), names(rng, rng.randint(3, 14), PEOPLE, "Student")
    headings, answer = rng.choice(
        [
            (["1st", "2nd", "3rd"], list),
            (["Zab", "Zob", "Zub"], list),
            (["Ranking"], lambda chosen: [";".join(chosen)]),
            (["Zab"], lambda chosen: [", ".join(club for club in clubs if club in chosen)]),
            ([f"Rank [{club}]" for club in clubs], lambda chosen: [rank_of(club, chosen) for club in clubs]),
        ]
    )
    rows = [["Timestamp", "Email", rng.choice(["Name", "Zib"]), *headings]]
    for day, name in enumerate([*people, *people[: rng.random() < 0.15]], 1):
        rows.append([f"2026-09-{day:02} 08:10", f"{name.replace(' ', '')}@x.org", name, *answer(rng.sample(clubs, 3))])
    first_column = rng.randrange(3)
    rows = [row[first_column:] for row in rows]
    if rng.random() < 0.3:
        rows += [[], [], ["Club", rng.choice(["Places", "Zeb"])], *([club, rng.randint(1, 3)] for club in clubs)]
    return rows, rng.choice(["", "h=2", "h=3"])


def messy_table(seed):
    """Rows, and the options that their user gives."""
    rng = random.Random(seed)
    rows, options = rng.choice([matrix, matrix, matrix, pair_list, form])(rng)
    if rng.random() < 0.2:
        rows = [[rng.choice(["Plan for March", "Scores"])], *[[]] * rng.randrange(2), *rows]
    if rng.random() < 0.1:
        rows = [*rows, [], ["Source: payroll"]]
    return rows, options
