"""Times, lengths and days as people write them."""

import datetime

import pytest

from xl_starcover import StarCoverError
from xl_starcover.options import Options
from xl_starcover.table.cells.clock import hours_in, times_in
from xl_starcover.table.cells.days import DateContext, date_of, days_in
from xl_starcover.table.cells.kinds import Duration

MARCH = DateContext(near=datetime.date(2027, 3, 1))


@pytest.mark.parametrize(
    ("cell", "start", "end", "rest"),
    [
        ("6:30", 6.5, None, ""),
        ("6.30 pm", 18.5, None, ""),
        ("12:00 AM", 0, None, ""),
        ("25:15", 25.25, None, ""),
        ("06:00+1", 30, None, ""),
        ("noon", 12, None, ""),
        (Duration(0.25), 6, None, ""),
        (datetime.datetime(1900, 1, 1, 1, 15), 25.25, None, ""),
        ("2027-03-01T22:00:00", 22, None, "2027-03-01"),
        ("Early (06:00–14:00)", 6, 14, "Early"),
        ("Bus 7 6h30-14h", 6.5, 14, "Bus 7"),
        ("2-10pm", 14, 22, ""),
        ("9am to 5pm", 9, 17, ""),
        ("0600-1400", 6, 14, ""),
        ("2027-03-01 22:00 - 2027-03-02 06:00", 22, 6, "2027-03-01"),
    ],
)
def test_times(cell, start, end, rest):
    assert times_in(cell) == (start, end, rest, True)


@pytest.mark.parametrize("cell", ["Bus 12", "Line 5a", "6:75", "2027-03-01", "06:00-10:00, 14:00-18:00", None, True])
def test_what_is_no_time(cell):
    assert times_in(cell) is None


@pytest.mark.parametrize("cell", ["Route 12-14", "Plan 2026-2027", 630])
def test_what_could_be_another_number(cell):
    assert not times_in(cell).is_plain


@pytest.mark.parametrize("cell", [7.5, "7,5", "7:30", "7h30", "7.5 hours", "450 min", "7,5 Std", Duration(7.5 / 24)])
def test_lengths(cell):
    assert hours_in(cell) == 7.5


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("2027-03-02", [2]),
        ("2.3.2027", [2]),
        ("Tuesday, 2 March 2027", [2]),
        ("Mar 2", [2]),
        ("mar 2 mar", [2]),
        ("2 березня", [2]),
        ("2-Mar-27", [2]),
        ("1-3 Mar 2027", [1, 2, 3]),
        ("2027-03-01..2027-03-02, 2027-03-09", [1, 2, 9]),
        ("02/03/2027 to 03/03/2027", [2, 3]),
    ],
)
def test_dates(text, days):
    found = days_in(text, MARCH)
    dates = [date_of(day) for span in found.spans for day in range(span.first, span.last + 1)]
    assert (dates, found.rest) == ([datetime.date(2027, 3, day) for day in days], "")


@pytest.mark.parametrize(
    ("text", "days"),
    [
        ("Mon-Wed", [0, 1, 2]),
        ("Sat Sun", [5, 6]),
        ("weekends", [5, 6]),
        ("Sun-Mon", [6, 7]),
        ("Mondays and Fridays", [0, 4]),
        ("lundi au mercredi", [0, 1, 2]),
        ("Mi Do Fr", [2, 3, 4]),
        ("pn do śr", [0, 1, 2]),
        ("Week 2 Tue", [8]),
    ],
)
def test_weekdays(text, days):
    found = days_in(text, MARCH)
    assert ([day for span in found.spans for day in range(span.first, span.last + 1)], found.rest) == (days, "")


@pytest.mark.parametrize("text", ["2027-02-31", "Tue 2027-03-01", "Harbour", "2027-03-05 - 2027-03-01"])
def test_what_is_no_day(text):
    assert days_in(text, MARCH) is None


@pytest.mark.parametrize(("text", "hours"), [("11", 11), ("11h", 11), ("7,5", 7.5), ("0:10", 1 / 6), ("10 min", 1 / 6)])
def test_a_length_is_typed_as_people_would_and_comes_back_from_its_own_text(text, hours):
    options = Options().with_text(f"rest={text}")
    assert options.rest == hours
    assert Options().with_text(options.as_text()) == options


@pytest.mark.parametrize("text", ["rest=-1", "rest=long", "days_in_a_row=0", "period=year"])
def test_a_bad_rule_is_named(text):
    with pytest.raises(StarCoverError, match=f"{text.partition('=')[0]} must be"):
        Options().with_text(text)
