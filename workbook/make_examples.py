"""Writes the example workbooks beside this file. All but the paper's table are invented."""

import datetime
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import numpy as np
import xlsxwriter

from xl_starcover import paper
from xl_starcover.report.xlsx import write_xlsx
from xl_starcover.starters import STARTERS, starter
from xl_starcover.table.grid import OPTIONS_TITLE, RESULT_TITLE

CLUBS = {"Chess": 4, "Choir": 6, "Drama": 5, "Football": 6, "Robotics": 4}
PUPILS = """
Amir Haddad, Bea Lindqvist, Carlos Vega, Dina Rosen, Ewan Reid, Fatima Noor, Gil Amar, Hye-jin Park, Ines Duarte,
Jonas Weber, Kemi Bello, Luca Conti, Maya Iyer, Nils Berg, Olha Koval, Pita Tui, Quinn Doyle, Rosa Marin, Sami Aho,
Tara Shah, Uma Rao, Viktor Horak, Wen Li, Yara Saleh"""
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
    sheet.write_column(0, 0, [f"{RESULT_TITLE}how to try this workbook", *lines])  # which keeps it from being read


def main(folder: Path) -> None:
    for kind in STARTERS:
        write_xlsx(folder / f"{kind}.xlsx", starter(kind, datetime.date(2027, 2, 1)), is_ours=False)
    for fill in (paper_example, depot_week, form_export, transportation):
        with xlsxwriter.Workbook(folder / f"{fill.__name__.replace('_', '-')}.xlsx") as book:
            book.set_properties({"created": datetime.datetime(2026, 1, 1)})  # so that a rerun changes no byte
            fill(book)


if __name__ == "__main__":
    main(Path(__file__).parent)
