"""A depot and a ward as their clerks keep them, judged as their staff would judge the roster."""

from collections import Counter, defaultdict
from datetime import date
from itertools import pairwise
from pathlib import Path

import pytest

from xl_starcover import assign
from xl_starcover.report.plain import as_json
from xl_starcover.report.screen import in_brief

pytestmark = pytest.mark.slow
CASES = Path(__file__).parent / "cases" / "depots"
FEBRUARY = {"plan": "2027-02", "rules": "usual", "time_limit": 10}
DEPOT = {"min_hours": "Drivers[Contract hrs]", "period": "week"}
WARD = {"breaks": "Break", "max_hours": "Staff[Hours per week]"}


def days_by_person(answer):
    days = defaultdict(set)
    for pair in as_json(answer)["pairs"]:
        days[pair["column"]].add(date.fromisoformat(pair["date"]).toordinal())
    return days.values()


def share_of_single_days_off(answer):
    steps = [after - before for days in days_by_person(answer) for before, after in pairwise(sorted(days))]
    return steps.count(2) / sum(step > 1 for step in steps)


def share_of_split_weekends(answer):
    weekends = (Counter((day + 1) // 7 for day in days if day % 7 in (6, 0)) for days in days_by_person(answer))
    lengths = [length for own in weekends for length in own.values()]
    return lengths.count(1) / len(lengths)


def wishes_refused(answer):
    return sum(breach["wish"] for breach in as_json(answer)["breaches"])


def test_a_ward_over_two_months():
    february = assign(CASES / "whole-ward.xlsx", **WARD, **FEBRUARY)
    march = assign(
        CASES / "whole-ward.xlsx", **WARD, **FEBRUARY | {"plan": "2027-03-01 - 2027-03-28"}, history=february
    )
    for month in (february, march):
        assert month.cover.assigned == 292
        assert share_of_single_days_off(month) <= 0.1 and share_of_split_weekends(month) <= 0.1
    assert wishes_refused(february) <= 2  # of 29
    pairs = [pair for month in (february, march) for pair in as_json(month)["pairs"]]
    nights = Counter(pair["column"] for pair in pairs if pair["start"] == "21:00")
    contracts = dict(zip(february.table.column_labels, february.table.rules["max_hours"], strict=True))
    of_full_timers = [count for name, count in nights.items() if contracts[name] == 37.5]
    assert max(of_full_timers) - min(of_full_timers) <= 3


def test_a_depot_with_too_little_work_for_its_contracts_still_minds_its_drivers():
    answer = assign(CASES / "whole-depot.xlsx", **DEPOT, **FEBRUARY, needs="none", skills="none")
    assert answer.cover.assigned == 556 and answer.cover.hours_short < 475
    assert share_of_single_days_off(answer) <= 0.1 and wishes_refused(answer) <= 1  # of 13


def test_a_licence_that_keeps_idle_drivers_from_empty_places_is_named_on_one_screen():
    said = in_brief(assign(CASES / "whole-depot.xlsx", **DEPOT, **FEBRUARY | {"time_limit": 3}))
    assert "Some drivers have little work but lack Bus" in said and len(said.splitlines()) <= 24
    assert "(Route)" in said and "comes from" not in said


def test_a_tight_week_is_filled():
    limits = {"rest": 11, "days_in_a_row": 5, "min_hours": 32, "max_hours": 32, "period": "week"}
    assert assign(CASES / "tight-week.csv", **limits).cover.assigned == 32
