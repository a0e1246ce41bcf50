"""A list of duties and a list of people, on one sheet or on several. A bar ends a line."""

import csv
import datetime
import random
from itertools import pairwise

import numpy as np
import openpyxl
import pandas as pd
import pytest

from tests.shared import shared_file
from tests.table import reading
from tests.table.messy import turned
from tests.table.reading import assert_repeats, assert_wages, dense
from tests.table.test_rosters import KEY, NAN, march, rows
from xl_starcover import OpenQuestion, StarCoverError, assign
from xl_starcover.options import Options
from xl_starcover.table.file_workbook import open_file
from xl_starcover.table.pipeline import read_table

DUTIES = (
    "Duty,Date,Start,End,Crew,Licence|Pier,2027-03-01,05:30,13:30,2,D|Zoo,2027-03-01,12:00,20:30,1,DE|"
    "Pier,2027-03-02,05:30,13:30,2,D|Zoo,2027-03-02,22:00,06:00,1,DE"
)
STAFF = 'Driver,Hourly rate,Max hours,Licences,Days off|Ada,25,40,D,|Bo,22,40,"D, DE",2027-03-01|Cy,20,24,D DE,Tue'
WAGES = [[200, NAN, 160], [NAN, NAN, 170], [200, 176, NAN], [NAN, 176, NAN]]
PLAIN_STAFF = 'Driver,Rate,Licences|Ada,25,D|Bo,22,"D, DE"|Cy,20,D DE'


@pytest.fixture
def read(tmp_path):
    def read_sheets(options="", **sheets):
        def with_settings(settings):
            grid, chosen, workbook, option_cells = open_file(tmp_path / "depot.xlsx", settings)
            return read_table(grid, chosen, workbook, option_cells=option_cells)

        book = openpyxl.Workbook()
        for name, text in sheets.items():
            sheet = book.create_sheet(name)
            for row in rows(text):
                sheet.append([cell or None for cell in row])
        book.save(tmp_path / "depot.xlsx")
        table = with_settings(Options().with_text(options).as_settings())
        assert_repeats(table, with_settings(table.settings))
        return table

    return read_sheets


def beside(left, right):
    left, right = rows(left), rows(right)
    blank = [""] * len(left[0])
    return [[*(left[n] if n < len(left) else blank), "", *(right[n] if n < len(right) else [])] for n in range(5)]


def assert_is_the_depot(table):
    assert_wages(table, WAGES)
    assert table.row_labels == ["2027-03-01 Pier", "2027-03-01 Zoo", "2027-03-02 Pier", "2027-03-02 Zoo"]
    assert (table.rules["h"], table.rules["max_hours"]) == ([2, 1, 2, 1], [40, 40, 24])
    assert (table.rules["starts"][3], table.rules["ends"][3]) == (march(2, 22), march(3, 6))
    assert [table.why_barred(1, person) for person in range(3)] == ["lacks DE", "is away", None]


@pytest.mark.parametrize(
    "cells",
    [beside(DUTIES, STAFF), beside(STAFF, DUTIES), rows(f"{DUTIES}||{STAFF}"), rows(f"{STAFF}||Week 9|{DUTIES}")],
)
def test_two_lists_on_one_sheet(cells):
    assert_is_the_depot(reading.read(cells))


def test_two_lists_on_two_sheets_among_others(read):
    buses = "Bus,Seats,Make|K1,50,Volvo|K2,60,MAN|K3,60,MAN|K4,40,MAN"
    assert_is_the_depot(read(One=STAFF, Two=buses, Three=DUTIES))
    assert_is_the_depot(
        read("staff=One; rates=hourly rate; max_hours=C; away=Days off; starts=C", One=STAFF, Two=DUTIES)
    )


@pytest.mark.parametrize(
    ("duties", "staff"),
    [
        ("Наряд,Дата,Початок,Кінець,Кількість водіїв,Категорія", "Водій,Ставка,Макс. годин,Категорії,Вихідні"),
        ("Наряд,Дата,Начало,Конец,Кол-во водителей,Категория", "Водитель,Ставка в час,Макс. часов,Категории,Выходные"),
        ("Dienst,Datum,Beginn,Ende,Bedarf,Führerschein", "Fahrer,Stundenlohn,Max. Wochenstunden,Führerscheine,Urlaub"),
        ("Service,Date,Heure de début,Heure de fin,Places,Permis", "Conducteur,Taux horaire,Heures max,Permis,Congés"),
        ("Turno,Fecha,Entrada,Salida,Plazas,Licencia", "Conductor,Tarifa por hora,Horas máximas,Licencias,Días libres"),
        ("Turno,Data,Início,Fim,Vagas,Carta", "Motorista,Valor/hora,Horas máximas,Carta,Folgas"),
        ("Turno,Data,Inizio,Fine,Posti,Patente", "Autista,Paga oraria,Ore massime,Patenti,Riposo"),
        ("Zmiana,Data,Od,Do,Miejsca,Uprawnienia", "Kierowca,Stawka godzinowa,Maks. godzin,Uprawnienia,Dni wolne"),
        ("Dienst,Datum,Begin,Einde,Plaatsen,Rijbewijs", "Chauffeur,Uurloon,Max uren,Rijbewijs,Vrije dagen"),
    ],
)
def test_the_headings_of_each_language_need_no_question(read, duties, staff):
    assert_is_the_depot(read(One=duties + DUTIES[DUTIES.index("|") :], Two=staff + STAFF[STAFF.index("|") :]))


def test_unknown_headings_are_asked_about_and_never_dropped(read):
    sheets = {
        "One": "Zib,Zab,Zob,Zub,Zyb,Zeb" + DUTIES[DUTIES.index("|") :],
        "Two": "Kib,Kab,Kob,Kub,Keb" + STAFF[STAFF.index("|") :],
    }
    options = "sheet=One; staff=Two"
    for wanted in ("h=", "needs=", "rates=", "max_hours=", "away="):
        with pytest.raises(OpenQuestion) as asked:
            read(options, **sheets)
        options += "; " + next(c.options for c in asked.value.question.answers if c.options.startswith(wanted))
    assert_is_the_depot(read(options, **sheets))


@pytest.mark.parametrize(
    "sheets",
    [
        {
            "Staff": PLAIN_STAFF,
            "Leave": "Name,From,To|Bo,2027-02-20,2027-03-01|Cy,2027-03-02,2027-03-09|Bo,2027-05-01,2027-05-02",
        },
        {"Staff": PLAIN_STAFF, "Absences": "Driver,Date|Bo,2027-03-01|Cy,2027-03-02"},
        {"Staff": "Driver,Rate,D,DE,Mon,Tue|Ada,25,x,,yes,yes|Bo,22,x,x,no,yes|Cy,20,x,x,yes,no"},
        {"Staff": 'Driver,Rate,Licences,Mon,Tue|Ada,25,D,Pier,5:00-14:00|Bo,22,"D, DE",off,PZ|Cy,20,D DE,any,'},
        {"Staff": "Driver,Rate,Licences,Available|Ada,25,D,|Bo,22,D/DE,Tue-Fri|Cy,20,D; DE,Mondays"},
    ],
)
def test_other_ways_to_say_who_is_away(read, sheets):
    assert_wages(read(Duties=DUTIES, **sheets), WAGES)


def test_a_duty_that_is_named_like_a_licence_needs_none(read):
    table = read(Duties="Duty,Start,End|C,6:00,9:00|D,8:00,10:00|E,9:00,11:00", Staff="Driver,Licence|Ada,D|Bo,DE")
    assert (table.forbidden) == (0)


def test_lists_that_run_across_and_headings_that_run_together():
    staff = STAFF.replace("Hourly rate,Max hours", "HourlyRate,MaxHours").replace("Days off", "DaysOff")
    assert_is_the_depot(assign(turned(rows(DUTIES)), staff=turned(rows(staff))).table)


def test_names_that_could_be_headings_do_not_turn_a_list(read):
    duties = "Shift,Start,End|Day,6:00,14:00|Early start,5:00,13:00|Late finish,15:00,23:00|Day 2,7:00,15:00"
    table = read(Duties=duties, Staff="Driver,Grade|Van,A|Fin,B")
    assert (table.shape, table.column_labels) == ((4, 2), ["Van", "Fin"])


def test_duties_of_one_name_and_time_are_told_apart_by_another_column(read):
    duties = "Ward,Shift,Day,From,To,Nurses|ICU,Day,Mon,7:00,19:00,2|A&E,Day,Mon,7:00,19:00,1|ICU,Day,Tue,7:00,19:00,2"
    table = read(Shifts=duties, Team="Nurse,£/h|Ada,20|Bo,21")
    assert (table.row_labels, table.rules["h"]) == (["Mon Day ICU", "Mon Day A&E", "Tue Day"], [2, 1, 2])
    assert dense(table)[0].tolist() == [240, 252]


@pytest.mark.parametrize("heading", ["Max hours per shift", "Hours", "Contract hours"])
def test_hours_that_may_be_another_limit_are_asked_about(read, heading):
    with pytest.raises(OpenQuestion, match=heading):
        read(Duties=DUTIES, Staff=STAFF.replace("Max hours", heading))


def test_typed_absences_join_those_of_the_list(read):
    table = read("away=Ada:2027-03-02; leave_out=Bo", Duties=DUTIES, Staff=STAFF)
    assert_wages(table, [[200, 160], [NAN, 170], [NAN, NAN], [NAN, NAN]])


def test_a_wage_table_takes_limits_licences_and_days_off_from_a_staff_sheet(read):
    lines = (
        f"{line},{wages}"
        for line, wages in zip(
            DUTIES.split("|"), ["Ada,Bo,Cy", "200,210,160", "190,230,170", "200,176,150", "220,176,180"], strict=True
        )
    )
    table = read(Wages="|".join(lines), Staff=STAFF)
    assert_wages(table, WAGES)
    assert (table.rules["max_hours"], len(table.rules["starts"])) == ([40, 40, 24], 4)


def test_duties_take_their_times_from_a_key_or_their_days_from_columns(read):
    keyed = read(
        Key=KEY,
        Duties="Date,Shift,Crew|2027-03-01,Night,2|2027-03-02,Early,1|2027-03-02,Night,1",
        Staff="Driver|Ada|Bo",
    )
    assert (keyed.rules["starts"], keyed.rules["h"]) == ([march(1, 22), march(2, 6), march(2, 22)], [2, 1, 1])
    assert (dense(keyed) == 1).all()
    spread = read(Duties="Shift,Start,End,Mon,Tue|Early,6:00,14:00,2,1|Late,14:00,22:00,0,3", Staff="Driver|Ada|Bo")
    assert (spread.row_labels, spread.rules["h"]) == (["Mon Early", "Tue Early", "Tue Late"], [2, 1, 3])


def test_contract_hours_and_names_that_are_filled_in(read):
    duties = "Duty,Start,End,Driver|A,6:00,9:00,Bo|B,8:00,10:00,|C,11:00,12:00,"
    with pytest.raises(OpenQuestion, match="taken_by=Driver"):
        read(Duties=duties, Staff="Driver|Ada|Bo")
    staff = "First name,Last name,Contract hours,Max hours,Max shifts|Ada,Lee,20,40,3|Bo,Wu,,35,2"
    table = read("leave_out=Driver", Duties=duties, Staff=staff)
    assert (table.column_labels, table.rules["min_hours"], table.rules["uses"]) == (
        ["Ada Lee", "Bo Wu"],
        [20, None],
        [3, 2],
    )


@pytest.mark.parametrize(
    ("sheets", "options", "message"),
    [
        ({"Duties": DUTIES.replace("1,DE", "1,DX", 1), "Staff": STAFF}, "", "F3 needs 'DX', which nobody has"),
        ({"Duties": DUTIES, "Staff": STAFF.replace("22", "lots")}, "", "Staff!B3 is 'lots'"),
        ({"Duties": DUTIES, "Staff": STAFF.replace("24", "many")}, "", "Staff!C4 is 'many'"),
        ({"Duties": DUTIES, "Staff": STAFF.replace("Tue", "soon")}, "", "Staff!E4 is 'soon'"),
        ({"Duties": DUTIES, "Staff": PLAIN_STAFF, "Leave": "Driver,Date|Ada,Mon|Bo,Mon|Cyy,Tue"}, "", "Cyy (Leave!A4)"),
        ({"Duties": DUTIES, "Staff": STAFF}, "sheet=Staff", "Solve the duties in Duties"),
        (
            {"Duties": DUTIES, "Staff": STAFF.replace("Cy", "Ada")},
            "staff=Staff; sheet=Duties",
            "Staff!A4 has Ada a second",
        ),
        ({"Duties": DUTIES}, "", "set the option staff"),
        ({"Duties": DUTIES}, "staff=Drivers", "staff: there is no sheet, range or file 'Drivers'"),
    ],
)
def test_bad_input_is_refused_by_its_cell(read, sheets, options, message):
    with pytest.raises(StarCoverError) as refused:
        read(options, **sheets)
    assert message in str(refused.value)


def frame(text):
    headings, *lines = rows(text)
    return pd.DataFrame(lines, columns=headings)


def test_data_frames_and_python_values():
    duties, staff = frame(DUTIES), frame(STAFF).set_index("Driver")
    assert_is_the_depot(assign(duties, staff=staff, rest=datetime.timedelta(hours=11)).table)
    answer = assign(
        duties[["Duty", "Crew"]],
        staff=["Ada", "Bo", "Cy"],
        starts=pd.to_datetime(duties.Date + " " + duties.Start),
        ends=[datetime.time.fromisoformat(end) for end in duties.End],
        rates=staff["Hourly rate"],
        max_hours=[40, 40, datetime.timedelta(hours=24)],
        needs=duties.Licence,
        skills={"Ada": "D", "Bo": ["D", "DE"], "Cy": {"D", "DE"}},
        away=[("Bo", datetime.date(2027, 3, 1)), ("Cy", "Tue")],
    )
    assert_is_the_depot(answer.table)
    assert_is_the_depot(assign(duties[["Duty", "Crew"]], options=answer.options.as_text()).table)


def test_numbers_from_python_are_hours_as_solve_takes_them():
    wages, hours = [[14, 16], [12, 14], [14, 13]], np.array([[5, 4], [6, 5], [2, 3]])
    assert assign(wages, hours=hours, max_hours=[6, 7]).cover.pairs == [(0, 1), (1, 0), (2, 1)]
    timed = assign(wages, starts=[6, 30.5, 102], hours=8, days_in_a_row=1).table
    assert (timed.rules["starts"], timed.duties.days_are) == ([6, 30.5, 102], "weekdays")


def test_a_week_of_a_real_depot_is_rostered(tmp_path):
    duties, rng = shared_file("data/marin-duties.csv"), random.Random(5)
    off = ["Sat-Sun", "Mon, Tue", "Wed", "Thu-Fri", ""]
    with (tmp_path / "drivers.csv").open("w", newline="") as file:
        lines = [[f"Driver {n}", rng.randint(44, 60) / 2, 60, off[n % len(off)]] for n in range(170)]
        csv.writer(file).writerows([["Driver", "Hourly rate", "Max hours per week", "Days off"], *lines])
    answer = assign(duties, staff=tmp_path / "drivers.csv", rest=10, turnaround="10 min", days_in_a_row=6, time_limit=5)
    rules = answer.table.rules
    assert (answer.cover.assigned, answer.table.shape) == (502, (502, 170))
    for person, line in enumerate(lines):
        own = sorted((rules["starts"][job], rules["ends"][job]) for job, other in answer.cover.pairs if other == person)
        assert sum(end - start for start, end in own) <= 60 + 1e-9
        assert all(b[0] - a[1] >= (1 / 6 if a[0] // 24 == b[0] // 24 else 10) - 1e-9 for a, b in pairwise(own))
        assert line[3] != "Sat-Sun" or all(start < 5 * 24 for start, _ in own)


@pytest.mark.parametrize("where", ["below", "on another sheet"])
def test_names_beside_a_rate_are_people_whatever_their_heading(read, where):
    staff = STAFF.replace("Driver", "Skipper")
    table = (
        read("rest=11", Plan=f"{DUTIES}|,|{staff}") if where == "below" else read("rest=11", Plan=DUTIES, Other=staff)
    )
    assert_wages(table, WAGES)
