"""A clerk runs a depot from its starter: February, three sick calls, a swap by hand, and March.

The rules are then checked over both months at once, by the tests' own meanings of the measures.
"""

from datetime import date, datetime, timedelta

import numpy as np
import openpyxl
import pytest

from tests.excel.stand_in.excel import Excel
from tests.excel.stand_in.server import LocalServer
from tests.solver.line_rules import verdict
from xl_starcover.cli import main
from xl_starcover.starters import STARTERS

MONDAY = datetime(2027, 2, 1)
FEBRUARY, MARCH = "2027-02-01 - 2027-02-26", "2027-02-27 - 2027-03-14"  # they meet in the middle of a week
SICK_CALLS = (("Ada", "2027-02-09"), ("Gus", "2027-02-17"), ("Dara", "2027-02-23"))
MOST_HOURS = {"Fay": 24, "Hana": 32}


class AtTheTerminal:
    def __init__(self):
        assert main(["new", "depot"]) == 0
        self.result, self._count = None, 0

    def solve(self, plan):
        self._run("--plan", plan, *(["--history", self.result] if self.result else []))

    def replan(self, name, day):
        self._run("--previous", self.result, "--plan", FEBRUARY, "--away", f"{name}:{day}", "--now", day)

    def people(self):
        return [list(row) for row in openpyxl.load_workbook(self.result)["People"].values]

    def type_name(self, row, name):
        book = openpyxl.load_workbook(self.result)
        book["People"].cell(row, 2).value = name
        book.save(self.result)

    def _run(self, *flags):
        self._count += 1
        self.result = f"roster {self._count}.xlsx"
        assert main(["solve", "depot.xlsx", *flags, "--time-limit", "3", "-o", self.result]) == 0


class InExcel:
    def __init__(self):
        self._excel = Excel(LocalServer())
        assert self._excel.click("New depot") == ""

    def solve(self, plan):
        self._click("Solve", plan, "", "")

    def replan(self, name, day):
        self._click("Re-plan", FEBRUARY, day, f"{name}:{day}")

    def people(self):
        return [list(row) for row in self._excel.value("A1:K200", self._latest) if row[0]]

    def type_name(self, row, name):
        self._excel.put(f"B{row}", [[name]], self._latest)

    @property
    def _latest(self):
        return [name for name in self._excel.sheet_names if name.startswith("People")][-1]

    def _click(self, button, plan, now, away):
        options = [["plan", plan], ["now", f"'{now}" if now else ""], ["away", away], ["time_limit", 3]]
        self._excel.put("I2", options, "Duties")
        self._excel.vba('Worksheets("Duties").Activate', 'Worksheets("Duties").Range("A2").Select')
        assert self._excel.click(button) == ""


def worked(lines):
    """Each line of People as a name, a start and an end in hours, and the hours that count."""
    headings, *rows = lines
    for row in (dict(zip(headings, row, strict=True)) for row in rows):
        start, end = (
            (datetime.fromisoformat(f"{row['Date']} {row[key]}") - MONDAY) / timedelta(hours=1)
            for key in ("Start", "End")
        )
        yield row["Driver"], start, end + 24 * (end < start), row["Hours"]


def keeps_every_rule(jobs):
    names, starts, ends, hours = map(np.array, zip(*jobs, strict=True))
    nights = set(np.flatnonzero(starts % 24 > 22).tolist())
    rules = [{"rule": "rest", "least": 11}, {"rule": "working day", "most": 13}, {"rule": "weekly rest", "least": 35}]
    rules += [{"rule": "days in a row", "most": 6}, {"rule": "days in a row", "jobs": nights, "most": 4}]
    rules.append({"rule": "duties", "people": ["Cy", "Fay"], "jobs": nights, "most": 0})
    problem = {"starts": starts, "ends": ends, "rules": rules}
    return all(
        verdict(problem, name, np.flatnonzero(names == name).tolist()) == (0, 0)
        and np.bincount((starts // 168).astype(int), hours * (names == name)).max() <= MOST_HOURS.get(name, 45)
        for name in set(names)
    )


@pytest.fixture(autouse=True)
def in_january(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    today = type("January", (date,), {"today": classmethod(lambda _: date(2027, 1, 15))})
    for module in ("saving", "excel.writing.live"):
        monkeypatch.setattr(f"xl_starcover.{module}.date", today)


@pytest.mark.parametrize("door", [AtTheTerminal, pytest.param(InExcel, marks=pytest.mark.slow)])
def test_two_months(door):
    clerk = door()
    clerk.solve(FEBRUARY)
    for name, day in SICK_CALLS:
        clerk.replan(name, day)
    february = list(worked(clerk.people()))
    assert len(february) == 114 and keeps_every_rule(february)
    for name, day in SICK_CALLS:
        assert (name, (date.fromisoformat(day) - MONDAY.date()).days) not in [
            (who, start // 24) for who, start, *_ in february
        ]

    # The month's last night goes to someone else, who must then rest through Saturday morning.
    line = max(range(len(february)), key=lambda line: february[line][1])
    swaps = (
        [*february[:line], (name, *february[line][1:]), *february[line + 1 :]] for name in {job[0] for job in february}
    )
    february = min(swap for swap in swaps if swap != february and keeps_every_rule(swap))
    clerk.type_name(line + 2, february[line][0])

    clerk.solve(MARCH)
    march = list(worked(clerk.people()))
    assert len(march) == 72 and keeps_every_rule(february + march)


@pytest.mark.parametrize("kind", STARTERS)
def test_each_starter_solves_as_it_stands_and_is_never_written_over(kind, capsys):
    assert main(["new", kind]) == 0 and main(["new", kind]) == 2
    assert main(["solve", f"{kind}.xlsx", "--time-limit", "1"]) == 0
    assert " short" not in capsys.readouterr().out


@pytest.mark.slow
@pytest.mark.parametrize(("button", "total"), [("New table of wages", 1090), ("New choices", 10)])
def test_the_ribbon_gives_the_same_starters(button, total, monkeypatch):
    monkeypatch.setattr("xl_starcover.report.sheets.steps.STEP_CELLS", 0)  # the model would take a minute over them
    excel = Excel(LocalServer())
    assert (excel.click(button), excel.click("Solve"), excel.value("B3", "Assignment")) == ("", "", total)
