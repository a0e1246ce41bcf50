"""The starters for a roster: a week's pattern, the staff, their leave and wishes, and the usual rules."""

from collections.abc import Sequence
from datetime import date, time, timedelta

from ..report.sheet import Sheet
from ..solver.measures import MEASURES
from ..table.grid.rule_lists import HEADINGS, PER, RULE, WEIGHT, WHICH, WHO
from ..table.lines.line import HIGH, LOW, MEDIUM
from ..table.lines.usual import USUAL_RULES
from .pages import DATE, MONEY, TIME, first_column_of, list_sheet, read_me, with_options

Rows = Sequence[Sequence[object]]

_DUTIES = (
    ("Duty", "Days", "Start", "End", "Unpaid break", "Crew", "Licence"),
    ("Harbour early", "Daily", time(5, 30), time(13, 30), time(0, 30), 1, "D"),
    ("Harbour late", "Daily", time(14), time(22), time(0, 30), 1, "D"),
    ("University", "Mon-Fri", time(7), time(15, 30), time(0, 30), 1, "D"),
    ("Old Town", "Sat-Sun", time(8), time(16), time(0, 30), 1, "D"),
    ("Airport", "Daily", time(7, 30), time(16), time(0, 30), 1, "DE"),
    ("Night bus", "Fri-Sun", time(22, 30), time(6), None, 1, "D"),
)
_DRIVERS = (
    ("Driver", "Hourly rate", "Overtime rate", "Min hours per week", "Max hours per week", "Licences", "Nights?"),
    ("Ada", 19.8, 29.7, 30, 45, "D, DE", "yes"),
    ("Bo", 18.4, 27.6, 30, 45, "D", "yes"),
    ("Cy", 21, 31.5, 30, 45, "D, DE", "no"),
    ("Dara", 18.4, 27.6, 30, 45, "D", "yes"),
    ("Eli", 20.2, 30.3, 30, 45, "D, DE", "yes"),
    ("Fay", 17.6, 26.4, 15, 24, "D", "no"),
    ("Gus", 19, 28.5, 30, 45, "D", "yes"),
    ("Hana", 20.6, 30.9, 15, 32, "D, DE", "yes"),
)
_SHIFTS = (
    ("Shift", "Start", "End", "Unpaid break", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun", "Min Registered"),
    ("Early", time(7), time(15), time(0, 30), 2, 2, 2, 2, 2, 2, 2, 1),
    ("Late", time(13, 30), time(21, 30), time(0, 30), 2, 2, 2, 2, 2, 1, 1, 1),
    ("Night", time(21), time(7, 30), time(1), 1, 1, 1, 1, 1, 1, 1, 1),
)
_NURSES = (
    ("Nurse", "Grade", "Hourly rate", "Min hours per week", "Max hours per week", "Nights?"),
    *((name, "Registered", 21, 22.5, 40, "yes") for name in ("Ada", "Bo", "Cy", "Dara", "Eli", "Fay")),
    ("Gus", "Assistant", 14, 22.5, 40, "no"),
    ("Hana", "Registered", 21, 15, 24, "yes"),
    *((name, "Assistant", 14, 15, 24, "yes") for name in ("Ivo", "Jo")),
)
_AFTER_NIGHTS = ("rest", None, "nights", 46, None, None, None, "not nights", "two days' rest after nights")
_FORMATS = dict.fromkeys(("Start", "End", "Unpaid break"), TIME) | dict.fromkeys(("From", "To", "Date"), DATE)
_FORMATS |= dict.fromkeys(("Hourly rate", "Overtime rate"), MONEY)
_WEIGHTS = (LOW, MEDIUM, HIGH)
_ADVICE = (
    "Beside that list, plan gives the dates to roster. Change it each month.",
    "{staff} has a line for each person. Their minimum hours are their contract, and leave counts towards those. "
    "Delete any column that you do not need.",
    "Leave lists who is away, from the first day to the last. Requests lists wishes, such as Off or a {job}'s name, "
    "which are granted where that can be done. Either may be empty.",
    "Rules has what makes a roster fit to work. A line with no weight must hold, and one with a weight may be bent. "
    "Change them, or add your own. Each is about one person's roster.",
    "In the result, pin up Timetable, hand out Own pages, and send Payroll. "
    "Fairness and Compromises show how everyone fared. For a calendar file for each person, set calendars to yes.",
    "If someone calls in sick, add a line to Leave, and type the first day that may change beside now. Then click "
    "Re-plan, or in a terminal add --previous and the result's name.",
    "For the next month, change plan, clear now, and solve again. In Excel the last month's roster is found, and "
    "rest and fair shares carry on from it. In a terminal, add --history and that result's name.",
)


def depot(monday: date) -> list[Sheet]:
    days = ("Daily", "Mon-Fri", "Mon-Sat", "Sat-Sun", "Sat", "Sun")
    duties = list_sheet("Duties", _DUTIES, _FORMATS, {"Days": days})
    advice = (
        "Duties is one week's work, with the days on which each duty runs. For a duty on one day only, type its date."
    )
    return _roster(duties, list_sheet("Drivers", _DRIVERS, _FORMATS, {"Nights?": ("yes", "no")}), monday, [], advice)


def ward(monday: date) -> list[Sheet]:
    nurses = list_sheet("Nurses", _NURSES, _FORMATS, {"Nights?": ("yes", "no")})
    advice = (
        "Shifts has each shift's times, and under each weekday how many people it needs. Min Registered is how many of "
        "those must have that grade on Nurses. For a grade of your own, head a column Min and its name."
    )
    return _roster(list_sheet("Shifts", _SHIFTS, _FORMATS), nurses, monday, [_AFTER_NIGHTS], advice)


def _roster(jobs: Sheet, staff: Sheet, monday: date, own_rules: Rows, about_jobs: str) -> list[Sheet]:
    def day(number: int) -> date:
        return monday + timedelta(number)

    names, first_job = first_column_of(staff), jobs.rows[1][0]
    leave = [("Name", "From", "To"), ("Bo", day(7), day(13)), ("Eli", day(16), day(18))]
    wishes = [("Name", "Date", "Request", WEIGHT), ("Ada", day(5), "Off", HIGH), ("Dara", day(2), first_job)]
    usual = [
        (r.measure, None, "nights" if r.is_at_night else None, r.least, r.most, None, r.weight, None, r.words)
        for r in USUAL_RULES
    ]
    of_rules: dict[str, str | tuple[str, ...]] = {
        RULE: tuple(MEASURES),
        WHO: names,
        WHICH: ("nights", "not nights", "weekends"),
        WEIGHT: _WEIGHTS,
    }
    of_rules[PER] = "day", "week", "2 weeks", "4 weeks", "month"
    advice = [text.format(staff=staff.name, job=str(jobs.rows[0][0]).lower()) for text in _ADVICE]
    return [
        with_options(jobs, [("plan", f"{monday} - {day(27)}"), ("now", None), ("calendars", "no")]),
        staff,
        list_sheet("Leave", leave, _FORMATS, {"Name": names}),
        list_sheet("Requests", wishes, _FORMATS, {"Name": names, "Request": ("Off", "no nights"), WEIGHT: _WEIGHTS}),
        list_sheet("Rules", [(*HEADINGS, "Notes"), *usual, *own_rules], choices=of_rules),
        read_me(jobs, about_jobs, *advice),
    ]
