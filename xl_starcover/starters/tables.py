"""The starters without times: a table of wages, and ranked choices."""

from datetime import date

from ..report.sheet import Sheet
from .pages import first_column_of, list_sheet, read_me

_WAGES = (
    ("Route", "Crew", "Ada", "Bo", "Cy", "Dara", "Eli", "Fay", "Gus", "Hana"),
    ("12 Harbour", 2, 168, 152, 181, 149, 173, 160, "x", 177),
    ("14 University", 2, 150, 147, "x", 155, 162, 141, 158, 166),
    ("X5 Airport", 1, 196, "x", 188, "x", 205, "x", 191, 214),
    ("N1 Night", 1, "x", 209, 224, 201, "x", 218, 230, "x"),
    ("School run", 1, 88, 79, 93, 84, 90, 76, 85, 97),
)
_PROJECTS = (("Project", "Places"), ("Bridges", 3), ("Solar roofs", 2), ("Bus lanes", 3), ("Robots", 2))
_CHOICES = (
    ("Student", "First choice", "Second choice", "Third choice"),
    ("Amir", "Robots", "Solar roofs", "Bridges"),
    ("Bea", "Robots", "Bridges", "Bus lanes"),
    ("Carlos", "Solar roofs", "Robots", "Bus lanes"),
    ("Dina", "Robots", "Bus lanes", "Solar roofs"),
    ("Ewan", "Bridges", "Solar roofs", "Robots"),
    ("Fatima", "Solar roofs", "Bridges", "Bus lanes"),
    ("Gil", "Solar roofs", "Robots", "Bridges"),
    ("Hye-jin", "Bus lanes", "Bridges", "Robots"),
)


def wages(_: date) -> list[Sheet]:
    table = list_sheet("Wages", _WAGES)
    advice = (
        "Type your jobs down the side and your people across the top. Add or delete rows and columns as you need.",
        "Crew is how many people the job needs. "
        "Each other cell is that person's wage for it, or x if they cannot take it.",
        "Each person takes one job. The sheet Assignment of the result has the cheapest way to fill the places.",
    )
    return [table, read_me(table, *advice)]


def choices(_: date) -> list[Sheet]:
    projects = list_sheet("Projects", _PROJECTS)
    answers = list_sheet("Choices", _CHOICES, choices=dict.fromkeys(_CHOICES[0][1:], first_column_of(projects)))
    advice = (
        "On Projects, type what there is to choose from, and the places of each.",
        "On Choices, type or paste each person and their choices, best first. Add columns for more choices.",
        "In the result, Summary shows who got which choice, and People has a line for each person.",
    )
    return [answers, projects, read_me(answers, *advice)]
