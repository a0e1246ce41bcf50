"""Writes the example workbooks beside this file. All but the paper's table are invented."""

import datetime
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import xlsxwriter

from xl_starcover import paper
from xl_starcover.table.grid import OPTIONS_TITLE
from xl_starcover.table.grid.rule_lists import HEADINGS

ROUTES = {  # hours of a driver's shift, and drivers needed
    "12 Harbour": (8, 2),
    "14 University": (7.5, 2),
    "21 Old Town": (6, 1),
    "33 Hospital": (8, 2),
    "X5 Airport": (9, 3),
    "N1 Night": (10, 1),
    "School run": (4, 1),
}
DRIVERS = "Ada Bo Cy Dara Eli Fay Gus Hana Ivo Jo Kit Lev Mia Noor"
PROJECTS = {"Bridges": 3, "Solar roofs": 4, "Bus lanes": 3, "Flood maps": 2, "Robots": 2, "Heat pumps": 4}
CLUBS = {"Chess": 4, "Choir": 6, "Drama": 5, "Football": 6, "Robotics": 4}
PUPILS = """
Amir Haddad, Bea Lindqvist, Carlos Vega, Dina Rosen, Ewan Reid, Fatima Noor, Gil Amar, Hye-jin Park, Ines Duarte,
Jonas Weber, Kemi Bello, Luca Conti, Maya Iyer, Nils Berg, Olha Koval, Pita Tui, Quinn Doyle, Rosa Marin, Sami Aho,
Tara Shah, Uma Rao, Viktor Horak, Wen Li, Yara Saleh"""
SHIFTS = {"Early": 2, "Late": 2, "Night": 1}  # nurses needed
SHIFT_TIMES = {"Early": ("06:00", "14:00"), "Late": ("14:00", "22:00"), "Night": ("22:00", "06:00")}
DUTIES = {  # start, end, licence, and the days of the week on which it runs
    "12 Harbour early": ("05:30", "13:30", "D", range(6)),
    "12 Harbour late": ("13:15", "21:45", "D", range(6)),
    "14 University early": ("06:15", "14:15", "D", range(5)),
    "14 University late": ("14:00", "22:00", "D", range(5)),
    "21 Old Town": ("09:00", "17:30", "D", range(7)),
    "X5 Airport early": ("04:30", "13:00", "DE", range(7)),
    "X5 Airport late": ("15:15", "23:45", "DE", range(7)),
    "N1 Night": ("22:30", "06:00", "D", range(3, 6)),
    "School run": ("07:00", "11:00", "D", range(5)),
}
STAFF = {  # pay for an hour, the most hours in a week and the contract's, licences, and days off
    "Ada": (19.8, 45, 36, "D, DE", "Sat-Sun"),
    "Bo": (18.4, 45, 36, "D", "Sun"),
    "Cy": (21.0, 45, 32, "D, DE", "Mon"),
    "Dara": (18.4, 45, 32, "D", "Wed"),
    "Eli": (20.2, 45, 32, "D, DE", "Tue, Wed"),
    "Fay": (17.6, 24, 16, "D", "Sat-Sun"),
    "Gus": (19.0, 45, 32, "D", None),
    "Hana": (20.6, 45, 32, "D, DE", "Thu"),
    "Ivo": (18.0, 40, 24, "D", "2027-03-04 - 2027-03-05"),
    "Jo": (17.6, 20, 12, "D", "Fri"),
    "Kit": (19.4, 45, 32, "D", "Sun"),
    "Lev": (22.0, 32, 16, "D, DE", None),
}
NURSES = "Ada Bo Cy Dara Eli Fay Gus Hana"
PLANTS = {"Derby": (1200, (0, 0)), "Leeds": (900, (-5, 95)), "Swindon": (1500, (-20, -150))}  # pallets, and km on a map
STORES = {
    "Bristol": (600, (-75, -160)),
    "Glasgow": (450, (-180, 330)),
    "London": (1300, (95, -155)),
    "Manchester": (700, (-50, 60)),
    "Norwich": (250, (185, -30)),
}
_BUTTON = "With the add-in: go to the sheet {}, click a cell of the table, and click Solve on the Star Cover tab."


def paper_example(book: Any) -> None:
    _sheet(book, "Wages", paper.example_cells(), header=0, width=10)
    _instructions(
        book,
        "Five buses need two drivers each. The least total is 155.",
        _BUTTON.format("Wages"),
        "Or, on Windows, type =STARCOVER(A1:K6) into M1 there. =STARCOVER(A1:K6,,,A9:B9) follows the paper's steps.",
        "Without Excel: starcover solve paper-example.xlsx",
        'The table is from O. Podolyaka and A. Podolyaka, "Transportation optimization based on star covering".',
    )


def depot(book: Any) -> None:
    rng, names = np.random.default_rng(4), DRIVERS.split()
    rates = rng.integers(36, 56, len(names)) / 2
    rows: list[Sequence[object]] = [["North depot: pay for a shift"], [], ["Route", "Crew", *names]]
    for route, (hours, crew) in ROUTES.items():
        pay = np.round(hours * rates + rng.uniform(0, 25, len(names)), 2).astype(object)
        pay[rng.random(len(names)) < (0.55 if route[0] in "XN" else 0.15)] = "x"
        rows.append([route, crew, *pay])
    rows += [[], ["Note: x means that the driver is not cleared for the route. Pay includes travel to its start."]]
    sheet = _sheet(book, "Depot", rows, header=2, width=9)
    sheet.set_column(2, len(names) + 1, 9, book.add_format({"num_format": "[$€-2] #,##0.00", "align": "right"}))
    _instructions(
        book,
        "Seven routes with crews of different sizes, and two drivers to spare. The Crew column gives each route's h.",
        _BUTTON.format("Depot"),
        "Then click Options, and try locked = N1 Night:Ada, or what_if = yes.",
        "Without Excel: starcover solve depot.xlsx",
    )


def project_choices(book: Any) -> None:
    rng, appeal = np.random.default_rng(2), np.array([1, 3, 1, 2, 4, 1]) / 12
    rows: list[Sequence[object]] = [["Student", "First choice", "Second choice", "Third choice"]]
    rows += [[f"Student {n}", *rng.choice([*PROJECTS], 3, replace=False, p=appeal).tolist()] for n in range(1, 17)]
    _sheet(book, "Choices", [*rows, [], [OPTIONS_TITLE], ["layout", "ranked"]], header=0, width=15)
    _sheet(book, "Projects", [["Project", "Capacity"], *PROJECTS.items()], header=0, width=10)
    book.define_name("Capacities", f"=Projects!$A$1:$B${len(PROJECTS) + 1}")
    _instructions(
        book,
        "Sixteen students rank three projects each. A first choice costs 1, a second 2 and a third 3.",
        "The sheet Projects has the places of each.",
        _BUTTON.format("Choices"),
        "Without Excel: starcover solve project-choices.xlsx",
    )


def form_export(book: Any) -> None:
    rng, appeal = np.random.default_rng(11), np.array([2, 1, 3, 5, 4]) / 15
    names = [name.strip() for name in PUPILS.split(",")]
    rows: list[Sequence[object]] = [
        ["Timestamp", "Email Address", "Your name", "First choice", "Second choice", "Third choice"]
    ]
    sent = datetime.datetime(2026, 9, 7, 8, 30)
    for name in [*names, names[2]]:
        sent += datetime.timedelta(seconds=int(rng.integers(200, 9000)))
        address = f"{name.lower().replace(' ', '.')}@example.org"
        rows.append([sent, address, name, *rng.choice([*CLUBS], 3, replace=False, p=appeal).tolist()])
    sheet = _sheet(book, "Form responses", rows, header=0, width=16)
    sheet.set_column(0, 0, 19, book.add_format({"num_format": "yyyy-mm-dd hh:mm:ss", "align": "left"}))
    sheet.set_column(1, 1, 28)
    _sheet(book, "Clubs", [["Club", "Places"], *CLUBS.items()], header=0, width=10)
    _instructions(
        book,
        "A form's answers, as they were exported. One pupil sent it twice, and the later answer counts.",
        _BUTTON.format("Form responses"),
        "Summary shows who got which choice, and People has each pupil's club and address, ready for a mail merge.",
        "Without Excel: starcover solve form-export.xlsx",
    )


def shift_roster(book: Any) -> None:
    rng, names = np.random.default_rng(3), NURSES.split()
    rates = rng.integers(17, 24, len(names))
    rows: list[Sequence[object]] = [["Day", "Shift", "Crew", *names]]
    for day in ("Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"):
        is_off = rng.random(len(names)) < 0.15
        for shift, crew in SHIFTS.items():
            pay = (8 * rates + 30 * (shift == "Night") + 5 * rng.integers(0, 5, len(names))).astype(object)
            pay[is_off | (rng.random(len(names)) < (0.4 if shift == "Night" else 0.1))] = "x"
            rows.append([day, shift, crew, *pay])
    rules: list[Sequence[object]] = [["rest", 11], ["uses", 5], ["even", "people"]]
    sheet = _sheet(book, "Week", [*rows, [], [OPTIONS_TITLE], *rules], header=0, width=8)
    sheet.set_column(3, len(names) + 2, 8, book.add_format({"align": "right"}))
    times = [[shift, *map(datetime.time.fromisoformat, span)] for shift, span in SHIFT_TIMES.items()]
    key = _sheet(book, "Times", [["Shift", "Start", "End"], *times], header=0, width=8)
    key.set_column(1, 2, 8, book.add_format({"num_format": "hh:mm", "align": "left"}))
    _instructions(
        book,
        "A week on a ward: each nurse's pay for each shift, and x where they cannot work it. Times has the hours.",
        "The options under the table say: 11 hours of rest, five shifts at most, and spread the work evenly.",
        _BUTTON.format("Week"),
        "Timetable is the sheet to pin up. Then add a line to the options, such as apart = Ada:Bo, or away = Cy:Wed.",
        "Without Excel: starcover solve shift-roster.xlsx",
    )


def depot_week(book: Any) -> None:
    duties: list[Sequence[object]] = [["Duty", "Date", "Start", "End", "Licence"]]
    for day in range(7):
        for name, (start, end, licence, days) in DUTIES.items():
            times = map(datetime.time.fromisoformat, (start, end))
            duties += [[name, datetime.date(2027, 3, 1 + day), *times, licence]] * (day in days)
    sheet = _sheet(book, "Duties", duties, header=0, width=9)
    sheet.set_column(1, 1, 17, book.add_format({"num_format": "ddd d mmm yyyy", "align": "left"}))
    sheet.set_column(2, 3, 8, book.add_format({"num_format": "hh:mm", "align": "left"}))
    sheet.set_column(6, 6, 19)
    sheet.write(0, 6, OPTIONS_TITLE, book.add_format({"bold": True, "bottom": 1}))
    for row, rule in enumerate([["rest", 11], ["days_in_a_row", 5]], 1):
        sheet.write_row(row, 6, rule, book.add_format({"align": "left"}))
    sheet.freeze_panes(1, 0)
    headings = ["Driver", "Hourly rate", "Max hours per week", "Contract hours", "Licences", "Days off"]
    sheet = _sheet(book, "Drivers", [headings, *([name, *facts] for name, facts in STAFF.items())], header=0, width=20)
    sheet.set_column(1, 1, 12, book.add_format({"num_format": "0.00", "align": "left"}))
    sheet.set_column(2, 3, 20, book.add_format({"align": "left"}))
    _instructions(
        book,
        "A depot's week as two lists. A wage is a duty's hours times the driver's rate.",
        "A driver needs the duty's licence, has days off, and gets at least the hours in their contract.",
        "The options there say: 11 hours of rest, and five days running at most.",
        _BUTTON.format("Duties"),
        "Timetable is the sheet to pin up. Then add a line to the options, such as away = Gus:Tue.",
        "Without Excel: starcover solve depot-week.xlsx",
    )


def depot_month(book: Any) -> None:
    duties: list[Sequence[object]] = [["Duty", "Date", "Start", "End", "Licence"]]
    for day in range(28):
        for name, (start, end, licence, days) in DUTIES.items():
            duties += [[name, _day(day), start, end, licence]] * (day % 7 in days or (day % 7 == 6 and 5 in days))
    _list(book, "Duties", duties)
    staff = [[name, rate, most, least, licences] for name, (rate, most, least, licences, _) in STAFF.items()]
    staff += [["Mia", 20.4, 45, 24, "D, DE"], ["Noor", 18.8, 45, 24, "D"]]
    _list(book, "Drivers", [["Driver", "Hourly rate", "Max hours per week", "Min hours per week", "Licences"], *staff])
    wishes = [["Ada", _day(5), "Off"], ["Bo", _day(9), "Off"], ["Gus", _day(19), "Off"], ["Jo", None, "no nights"]]
    _list(book, "Requests", [["Name", "Date", "Request"], *wishes, ["Kit", _day(2), "21 Old Town"]])
    rules = [["usual"], ["hours", None, None, None, 84, "2 weeks"], ["duties", None, None, None, 1, "day"]]
    _list(book, "Rules", [HEADINGS, *rules, ["duties", "Fay", "weekends", None, 0]])
    _instructions(
        book,
        "Four weeks at a depot. Rules has the usual rules and three of the depot's own, and Requests has the wishes.",
        _BUTTON.format("Duties"),
        "Timetable is the sheet to pin up. Fairness compares the drivers, and Compromises lists what had to give.",
        "Without Excel: starcover solve depot-month.xlsx",
    )


def ward(book: Any) -> None:
    shifts = [[name, _day(day), *SHIFT_TIMES[name], crew] for day in range(28) for name, crew in SHIFTS.items()]
    _list(book, "Shifts", [["Shift", "Date", "Start", "End", "Nurses needed"], *shifts])
    staff = [
        [name, 20 + place % 3, *((24, 16) if place > 6 else (40, 24)), "no" if place == 2 else "yes"]
        for place, name in enumerate(DRIVERS.split()[:10])
    ]
    _list(book, "Nurses", [["Nurse", "Hourly rate", "Max hours per week", "Min hours per week", "Nights?"], *staff])
    wishes = [["Bo", _day(12), "Off"], ["Dara", _day(3), "Early"], ["Eli", _day(20), "Off"], ["Ivo", _day(8), "Off"]]
    _list(book, "Requests", [["Name", "Date", "Request"], *wishes])
    after_nights = ["rest", None, "nights", 46, None, None, None, "not nights"]
    _list(book, "Rules", [HEADINGS, ["usual"], after_nights, ["days in a row", None, None, None, 5]])
    _instructions(
        book,
        "Four weeks on a ward. Beside the usual rules, nights are followed by 46 hours of rest.",
        _BUTTON.format("Shifts"),
        "Timetable is the sheet to pin up. Fairness compares the nurses, and Compromises lists what had to give.",
        "Without Excel: starcover solve ward.xlsx",
    )


def _day(number: int) -> str:
    return (datetime.date(2027, 3, 1) + datetime.timedelta(number)).isoformat()


def _list(book: Any, name: str, rows: Sequence[Sequence[object]]) -> None:
    _sheet(book, name, rows, header=0, width=19).freeze_panes(1, 0)


def transportation(book: Any) -> None:
    rows: list[Sequence[object]] = [["Plant", *STORES, "Supply"]]
    for plant, (supply, origin) in PLANTS.items():
        rows.append([plant, *(round(4 + 0.09 * math.dist(origin, at), 1) for _, at in STORES.values()), supply])
    rows += [["Demand", *(demand for demand, _ in STORES.values())], [], [OPTIONS_TITLE], ["per_pair", "any"]]
    _sheet(book, "Freight", rows, header=0, width=12)
    _instructions(
        book,
        "Three plants have pallets and five stores want them. Each cell is the freight for one pallet.",
        "The option per_pair = any lets any amount go by one route. Try 500 for a limit on each.",
        _BUTTON.format("Freight"),
        "Without Excel: starcover solve transportation.xlsx",
    )


def _sheet(book: Any, name: str, rows: Sequence[Sequence[object]], header: int, width: int) -> Any:
    sheet = book.add_worksheet(name)
    heading = book.add_format({"bold": True, "bottom": 1})
    sheet.set_column(0, 0, 19, book.add_format({"bold": True}))
    sheet.set_column(1, len(rows[header]) - 1, width)
    for number, row in enumerate(rows):
        sheet.write_row(number, 0, row, heading if number == header else None)
    sheet.set_selection(header + 1, 1, header + 1, 1)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)
    return sheet


def _instructions(book: Any, *lines: str) -> None:
    sheet = book.add_worksheet("Try it")
    sheet.set_column(0, 0, 80, book.add_format({"text_wrap": True}))
    sheet.set_default_row(36)
    sheet.write_column(0, 0, lines)


def main(folder: Path) -> None:
    rosters = depot_week, depot_month, shift_roster, ward
    for fill in (paper_example, depot, project_choices, form_export, transportation, *rosters):
        with xlsxwriter.Workbook(folder / f"{fill.__name__.replace('_', '-')}.xlsx") as book:
            book.set_properties({"created": datetime.datetime(2026, 1, 1)})  # so that a rerun changes no byte
            fill(book)


if __name__ == "__main__":
    main(Path(__file__).parent)
